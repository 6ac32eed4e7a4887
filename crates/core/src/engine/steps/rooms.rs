//! Entering a level, which may be one that is remembered.

use alloc::vec::Vec;

use crate::{
    Direction, Game, Glide, KindSet, LevelId, Limits, Look, Mind, Position, SpriteId, SpriteKindId, Token, Value,
    engine::{LevelSink, Round, state::EngineState},
    index::Index,
    pack::room::{self, Argument, Heading, Part, RoomSprite, RoomToken, TileRun},
    play::{Hands, SavedSprite, Voice},
};

/// How the game comes to a level.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Arrival {
    /// A run starts there, as after the win of another level.
    Start,
    Alone,
    /// A sprite of this kind travels there.
    With(SpriteKindId),
}

/// Whether these bytes are a whole room of this level, with nothing in it that the game lacks.
pub fn room_fits(game: &Game, limits: &Limits, level: LevelId, bytes: &[u8]) -> bool {
    let Some(level) = game.levels.get(level.index()).filter(|level| level.remember) else { return false };
    let mut tiles_left = level.tiles().len();
    let read = room::read(bytes, &mut |part| {
        let fits = match part {
            Part::Heading(Heading { width, height, sprites, tokens, looping, .. }) => {
                (width, height) == (level.width(), level.height())
                    && sprites <= limits.present
                    && tokens <= limits.tokens
                    && looping.is_none_or(|sound| sound.index() < game.sounds.len())
            }
            Part::Tiles(TileRun { length, background, .. }) => {
                tiles_left = tiles_left.checked_sub(length as usize)?;
                background.is_none_or(|background| background.index() < game.backgrounds.len())
            }
            Part::Sprite(RoomSprite { kind, x, y, fields, page, voice, .. }) => {
                kind.index() < game.sprites.len()
                    && level.contains(Position::new(x, y))
                    && [0, game.fields.len()].contains(&fields.len())
                    && page.index() < game.pages.len().max(1)
                    && usize::from(voice) < Voice::ALL.len()
            }
            Part::Token(RoomToken { name, .. }) => name.index() < game.tokens.len(),
        };
        fits.then_some(())
    });
    read.is_some() && tiles_left == 0
}

impl<H: LevelSink> Round<'_, H> {
    /// Lays a level out as it was left or, if it is not remembered, as the game has it.
    pub(crate) fn enter_level(&mut self, level: LevelId, arrival: Arrival) {
        let arriving = if let Arrival::With(kind) = arrival { KindSet::of(kind) } else { KindSet::EMPTY };
        // The game may have been edited since, and then the level starts afresh.
        let fits = |bytes: &Vec<u8>| room_fits(self.game, &self.state.memory.limits, level, bytes);
        let Some(bytes) = self.state.status.rooms.take(level).filter(fits) else {
            return self.load_level(level, arriving);
        };
        // A traveler takes the place of those of its kind, unless it is the one that left them here.
        let (mut left_by, mut stays) = (KindSet::EMPTY, Vec::new());
        room::read(&bytes, &mut |part| {
            match part {
                Part::Heading(heading) => left_by = heading.left_by.into_iter().collect(),
                Part::Sprite(sprite) => stays.push((!(arriving - left_by).contains(sprite.kind), sprite.dying)),
                Part::Tiles(_) | Part::Token(_) => {}
            }
            Some(())
        });
        self.load_room(level, &bytes, &stays);
        // After a win nobody travels, and a level that its player walked out of would have none.
        if arrival == Arrival::Start && left_by.sprites().all(|kind| self.state.grid.counts[kind.index()] == 0) {
            self.place_sprites(level, left_by);
        }
    }

    /// `stays` tells of each sprite whether it is put on the board, and whether it is dying.
    fn load_room(&mut self, level: LevelId, bytes: &[u8], stays: &[(bool, bool)]) {
        let map = &self.game.levels[level.index()];
        let mut runs = room::runs(bytes).flat_map(|run| core::iter::repeat_n(run, run.length as usize));
        let tiles = map.positions().zip(&mut runs).filter_map(|(at, run)| run.background.or(map.background(at)));
        self.start_map(map.width(), map.height(), map.edge, tiles);
        self.reset_status(level);
        let awake = room::runs(bytes).flat_map(|run| core::iter::repeat_n(run.awake, run.length as usize));
        self.wake_tiles(awake);

        let named = |place: Option<u32>| {
            place.filter(|&place| stays.get(place as usize) == Some(&(true, false))).map(|it| SpriteId(it as Index))
        };
        let mut places = (0..).map(SpriteId);
        room::read(bytes, &mut |part| {
            match part {
                Part::Heading(heading) => self.load_heading(&heading),
                Part::Tiles(_) => {}
                Part::Sprite(sprite) => {
                    let id = places.next()?;
                    let hands = named(sprite.holds).map(Hands::Holds).or(named(sprite.held_by).map(Hands::HeldBy));
                    if stays[id.index()].0 {
                        self.load_room_sprite(id, &sprite, hands.unwrap_or_default());
                    }
                }
                Part::Token(RoomToken { owner: owner @ Some(_), .. }) if named(owner).is_none() => {}
                Part::Token(RoomToken { name, owner, arguments }) => {
                    let value = |it: &Argument| it.number.map_or(named(it.sprite).into(), Value::Number);
                    self.state.pool.throw(Token::new(name, named(owner), arguments.iter().map(value)));
                }
            }
            Some(())
        });
        self.finish_loading();
    }

    fn load_heading(&mut self, heading: &Heading) {
        let EngineState { status, memory, texts, .. } = self.state;
        let counters = status.counters.iter_mut().zip(&heading.counters).zip(&self.game.counters);
        counters.filter(|(_, counter)| !counter.kept).for_each(|((value, left_at), _)| *value = *left_at);
        status.banner = (!heading.banner.is_empty()).then(|| texts.intern(&heading.banner));
        (status.looping, memory.blocked) = (heading.looping, heading.blocked);
        (memory.spent, memory.started, memory.entered) =
            (heading.spent, true, memory.entered.wrapping_sub(heading.age));
    }

    fn load_room_sprite(&mut self, id: SpriteId, sprite: &RoomSprite, hands: Hands) {
        let RoomSprite { kind, x, y, direction, awake, dying, color, glow, .. } = *sprite;
        let voice = Voice::ALL[usize::from(sprite.voice)];
        let mind = Mind {
            spent: sprite.spent,
            entered: self
                .rules
                .first_mind(Mind::default(), kind, self.state.status.rounds)
                .entered
                .wrapping_sub(sprite.age),
            changed_fields: sprite.changed_fields,
            hands,
            text: if voice == Voice::Silent { Default::default() } else { self.state.texts.intern(&sprite.speech) },
            speech_left: sprite.speech_left,
            remembered: sprite.remembered,
            voice,
            page: sprite.page,
            look: Look { color, glow, facing: sprite.turned.unwrap_or(Direction::Right) },
            glide: Glide { round: sprite.glide_round, of: sprite.glide_of },
            fresh: sprite.fresh,
        };
        let saved = SavedSprite { id, kind, position: Position::new(x, y), direction, mind, awake, dying };
        self.load_saved_sprite(saved, &sprite.fields);
    }
}
