//! [`Keyed`], and its list of the sprites that go into a key.

use alloc::{sync::Arc, vec::Vec};

use super::{
    bits::width_of,
    guess::Guesser,
    homes::Homes,
    layout::{Group, KeyLayout, common_multiple},
    needs::Needs,
    survey::Survey,
};
use crate::{
    BackgroundId, Button, Buttons, Chance, Click, Command, Flat, Game, LevelId, Notice, Outcome, SpriteId,
    engine::{
        ReadSprites,
        compile::gate,
        state::{Cell, Fork, set_bits},
    },
    index::Index,
};

/// A sprite that the key lists.
#[derive(Clone, Copy)]
pub(super) struct Listed {
    /// The key by which the list is sorted: its group in the top byte, and below that its order within the group.
    pub(super) rank: u64,
    pub(super) id: SpriteId,
}

impl Listed {
    #[inline]
    pub(super) fn new(id: SpriteId, group: u8, order: u64) -> Self {
        Self { rank: u64::from(group) << 56 | order, id }
    }

    /// Splits off the first sprites of a list, which are those of a group.
    #[inline]
    pub(super) fn take_group<'a>(sprites: &mut &'a [Self], group: usize) -> &'a [Self] {
        let members;
        (members, *sprites) =
            sprites.split_at(sprites.iter().take_while(|it| (it.rank >> 56) as usize == group).count());
        members
    }
}

/// A level in play whose state can be written as a key, and set from one. Its clones share their keys.
///
/// Neither allocates, once the lists have grown to the size of the states.
#[derive(Clone)]
pub struct Keyed<'g> {
    pub(super) flat: Flat<&'g Game>,
    pub(super) layout: KeyLayout,
    cycle: u64,
    /// The sprites that a key lists, in its order.
    pub(super) sprites: Vec<Listed>,
    /// The next value of `sprites`, while a key is being loaded.
    pub(super) loaded: Vec<Listed>,
    /// For each sprite's id, its place in `sprites`.
    pub(super) places: Vec<usize>,
    /// The background of each cell when this level starts.
    pub(super) start_tiles: (Option<LevelId>, Vec<BackgroundId>),
    /// The cells that may have another background than that.
    pub(super) painted: Vec<Cell>,
    pub(super) homes: Homes,
    pub(super) needs: Option<Arc<Needs>>,
    pub(super) guesser: Guesser,
}

impl<'g> Keyed<'g> {
    /// Takes a level with no hidden round due. Keys hold the rounds done modulo `cycle`: see [`Self::longer_cycle`].
    pub fn new(mut flat: Flat<&'g Game>, cycle: u64) -> Self {
        let game = flat.game;
        // Texts are numbered as they are first said, which must not differ from one clone to the next.
        for command in game.commands() {
            if let Command::Say(text) = command {
                flat.engine.state.texts.intern(text);
            }
        }
        let survey = Survey::of(&flat);
        let (layout, needs) = (KeyLayout::new(&flat, &survey, cycle), Needs::of(&flat, &survey));
        let (sprites, loaded, places, start_tiles, painted, homes, guesser) = Default::default();
        let mut keyed =
            Self { flat, layout, cycle, sprites, loaded, places, start_tiles, painted, homes, needs, guesser };
        keyed.list_all();
        keyed
    }

    /// Has draws come out as [`Self::step_forked`] is told, so that no key depends on the seed.
    #[must_use]
    pub fn with_any_luck(mut self) -> Self {
        self.flat.engine.state.memory.chance = Chance::Cycle;
        self
    }

    /// How many rounds have drawn from the seed.
    pub fn draws(&self) -> u64 {
        self.flat.engine.state.memory.rounds_that_drew
    }

    /// The level. What a key leaves out may be left over from any other state.
    pub fn flat(&self) -> &Flat<&'g Game> {
        &self.flat
    }

    /// Whether each of these buttons could make a difference. Holding a button counts only if it was already down.
    #[inline]
    pub fn hears(&self, buttons: Buttons) -> bool {
        let heard = self.flat.engine.rules.heard;
        let named = [gate::PRESSES, gate::RELEASES, gate::HOLDS].map(|sort| gate::buttons_among(heard, sort));
        // A player is offered B only where a rule names it.
        let any = if heard & gate::ANY_PRESS == 0 { 0 } else { !Button::B.bit() };
        let (pressable, down) = (named[0] | named[1] | named[2] | any, self.flat.engine.state.memory.buttons_down);
        buttons.presses() & !pressable == 0 && buttons.down & !buttons.presses() & !(self.layout.held & down) == 0
    }

    /// Whether a rule asks for a button that is down, so that a player may use two at once.
    pub fn hears_holds(&self) -> bool {
        self.flat.engine.rules.heard & gate::HOLDS != 0
    }

    /// Each click that a rule could hear: the main ones and then the others, in board order.
    pub fn clicks(&self) -> impl Iterator<Item = Buttons> {
        let grid = &self.flat.engine.state.grid;
        let heard = Click::BOTH.into_iter().zip(self.layout.clickable).filter(|(_, kinds)| !kinds.is_empty());
        heard.flat_map(move |(click, kinds)| {
            let cells = grid.cells().filter(move |&cell| grid.kinds(cell).meets(kinds));
            cells.map(move |cell| Buttons::click(click, grid.position(cell)))
        })
    }

    /// Plays a round and its hidden rounds.
    pub fn step(&mut self, buttons: Buttons) -> Outcome {
        self.flat.engine.state.dice.cycled = 0;
        if self.layout.homed.is_empty() {
            self.flat.step(buttons);
        } else {
            self.step_among_homes(buttons);
        }
        self.list_changes();
        self.flat.status().outcome
    }

    /// As [`Self::step`] [with any luck](Self::with_any_luck). It gives the fork back with what it has met.
    pub fn step_forked(&mut self, buttons: Buttons, fork: Fork) -> (Outcome, Fork) {
        self.flat.engine.state.dice.fork = fork;
        (self.step(buttons), self.flat.engine.state.dice.fork)
    }

    /// The cycle that keys need, if the last step has shown that theirs is too short.
    ///
    /// [`Chance::Cycle`](crate::Chance::Cycle) picks among three options by the count of rounds modulo 3. Keys that
    /// hold that count modulo 2 cannot tell the outcome, so they then need a cycle of 6.
    #[inline]
    pub fn longer_cycle(&self) -> Option<u64> {
        let lengths = set_bits(self.flat.engine.state.dice.cycled as usize);
        let most = usize::BITS as usize - 1;
        let lengths = lengths.map(|options| if options == most { u64::MAX } else { options as u64 });
        Some(lengths.fold(self.cycle, common_multiple)).filter(|&cycle| cycle != self.cycle)
    }

    /// Fills `sprites` and `painted` from the whole board.
    pub(super) fn list_all(&mut self) {
        let (state, (known, start_tiles)) = (&self.flat.engine.state, &mut self.start_tiles);
        let grid = &state.grid;
        if self.layout.tiles {
            if known.replace(state.status.level) != Some(state.status.level) {
                let level = &self.flat.game.levels[state.status.level.index()];
                let first = |cell| level.background(grid.position(cell)).unwrap_or(grid.background(cell));
                start_tiles.clear();
                start_tiles.extend(grid.cells().map(first));
            }
            self.painted.clear();
            self.painted.extend(grid.cells().filter(|&cell| grid.background(cell) != start_tiles[cell.index()]));
        }
        let taken = (0..Index::MAX).map(SpriteId).filter(|&id| grid.slot(id).is_some()).take(grid.present());
        self.sprites.clear();
        self.sprites.extend(taken.map(|id| Listed::new(id, 0, 0)));
        self.find_homes();
        self.rank_sprites();
    }

    /// Brings both lists up to date after a step, in a time that does not grow with the board.
    fn list_changes(&mut self) {
        let state = &self.flat.engine.state;
        if state.notices.len() >= state.memory.limits.waiting as usize {
            return self.list_all();
        }
        for notice in &state.notices {
            match *notice {
                // A sprite that is destroyed in the round of its making may still have rules to try.
                Notice::Spawned { sprite, .. } | Notice::Destroyed { sprite, .. } => {
                    self.sprites.push(Listed::new(sprite, 0, 0))
                }
                Notice::Painted { position, .. } => self.painted.extend(state.grid.cell(position)),
                Notice::LevelStarted(_) => return self.list_all(),
                _ => {}
            }
        }
        self.stir_homes();
        self.rank_sprites();
    }

    /// Sorts `sprites` as a key has them, and drops those that it does not have.
    fn rank_sprites(&mut self) {
        self.sprites.retain_mut(|listed| {
            let Some(slot) = self.flat.engine.state.grid.slot(listed.id) else { return false };
            let kind_layout = &self.layout.kinds[slot.kind.index()];
            let Some(group) = kind_layout.group else { return false };
            let order = match self.layout.groups[usize::from(group)] {
                Group::Alike(_) => {
                    (slot.cell().0 as u64) << 3
                        | kind_layout.direction.canonical(self.flat.arrays.direction(listed.id)) as u64
                }
                Group::Aged(_) | Group::Morphs => slot.serial.into(),
            };
            *listed = Listed::new(listed.id, group, order);
            true
        });
        self.sprites.sort_unstable_by_key(|listed| (listed.rank, listed.id));
        self.sprites.dedup_by_key(|listed| listed.id);
        self.settle_in_homes();
    }
}

/// The bits of the usual gap between so many sprites, in board order.
#[inline]
pub(super) fn gap_width(cells: usize, sprites: usize) -> u32 {
    width_of(cells).saturating_sub(width_of(sprites))
}
