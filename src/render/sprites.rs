//! Gives sprites their pictures, and sets those that moved on their way.

use bevy::{ecs::entity::EntityHashMap, prelude::*};
use tilecode_core::{Direction, Kind, Mind, Position};

use super::{
    appearances::Appearances,
    depth,
    follow::Followed,
    images::ImageCache,
    stage::Stage,
    tiles::Floor,
    tween::{Remnant, Tween},
};
use crate::{BoardState, Destroyed, OnBoard, Order, RoundCommands};

/// The most sprites that are seen to leave in one frame. In a larger crowd the others just vanish.
const MOST_REMNANTS: usize = 128;
/// The most speech bubbles at once.
const MOST_SPEAKERS: usize = 64;
/// Where a held thing is, from the center of a holder that looks to the right, and its side. Both are in tiles.
const HAND: Vec2 = Vec2::new(0.4375, -0.1875);
const HELD_SIDE: f32 = 0.625;

/// Where a sprite is drawn, in the board's units.
#[derive(Component, Clone, Copy)]
pub(super) struct Drawn {
    /// Where it is now, and where it will come to rest.
    pub point: Vec2,
    pub rest: Vec2,
    pub z: f32,
    pub way: Option<Tween>,
    /// It is in [`DirtySprites::gliding`].
    pub gliding: bool,
    /// It is in [`DirtySprites::changed`].
    noted: bool,
    /// It has moved by steps or slides since the last frame, and not only by a jump.
    walked: bool,
}

/// The few sprites of a board that need work in this frame.
#[derive(Component, Default)]
pub(super) struct DirtySprites {
    changed: Vec<Entity>,
    removed: Vec<(Entity, Drawn, Sprite)>,
    pub gliding: Vec<Entity>,
    pub speakers: Vec<Entity>,
    /// The one that the camera follows, and the center of the tile on which there last was one.
    pub player: Option<Entity>,
    pub last_seen: Option<Vec2>,
}

impl DirtySprites {
    pub fn note(&mut self, sprite: Entity, drawn: Option<&mut Drawn>) {
        if drawn.is_none_or(|drawn| !std::mem::replace(&mut drawn.noted, true)) {
            self.changed.push(sprite);
        }
    }
}

/// Runs in each round, hidden or not, since a frame may have many.
pub(super) fn note_moves(
    round: RoundCommands,
    mut boards: Query<(&Stage, &mut DirtySprites)>,
    mut sprites: Query<(&mut Drawn, &Direction)>,
) {
    let Ok((stage, mut dirty)) = boards.get_mut(round.board()) else { return };
    let Some(state) = round.state().filter(|state| stage.generation == Some(state.generation())) else { return };
    for &sprite in state.moved() {
        let Ok((mut drawn, &direction)) = sprites.get_mut(sprite) else {
            dirty.note(sprite, None);
            continue;
        };
        let slid = || round.log(sprite).is_some_and(|log| log.entries().iter().any(|it| it.order == Order::Slide));
        drawn.walked |= direction != Direction::Resting || slid();
        dirty.note(sprite, Some(&mut drawn));
    }
}

/// Hears of paints, and of what the app spawns or replaces between rounds.
pub(super) fn note_replaced(
    inserted: On<Insert, (Kind, Position)>,
    mut things: Query<(&OnBoard, &Kind, Option<&mut Drawn>)>,
    mut boards: Query<(&mut DirtySprites, &mut Floor)>,
) {
    let Ok((on_board, kind, mut drawn)) = things.get_mut(inserted.entity) else { return };
    let Ok((mut dirty, mut floor)) = boards.get_mut(on_board.0) else { return };
    match kind {
        Kind::Sprite(_) => dirty.note(inserted.entity, drawn.as_deref_mut()),
        Kind::Background(_) => floor.replaced.push(inserted.entity),
    }
}

pub(super) fn note_removed(
    removed: On<Remove, Drawn>,
    sprites: Query<(&OnBoard, &Drawn, &Sprite)>,
    mut boards: Query<&mut DirtySprites>,
) {
    if let Ok((on_board, drawn, sprite)) = sprites.get(removed.entity)
        && let Ok(mut dirty) = boards.get_mut(on_board.0)
        && dirty.removed.len() < MOST_REMNANTS
    {
        dirty.removed.push((removed.entity, *drawn, sprite.clone()));
    }
}

/// One step, in the board's units.
fn step(direction: Direction, stage: &Stage) -> Vec2 {
    let (dx, dy) = direction.offset();
    Vec2::new(dx as f32, -dy as f32) * stage.tile()
}

/// How a sprite stands after the last round. A held one takes its holder's motion.
struct Stance {
    rest: Vec2,
    direction: Direction,
    /// The rounds since it set out, and those that its way takes.
    rounds: (u8, u8),
    is_held: bool,
}

type Facts<'w, 's> = Query<'w, 's, (Entity, &'static Kind, &'static Position, &'static Direction, &'static Mind)>;

impl Stance {
    fn of(sprite: Entity, facts: &Facts, stage: &Stage, state: &BoardState) -> Option<Self> {
        let own = facts.get(sprite).ok()?;
        let holder = own.4.held_by().and_then(|holder| facts.get(state.entity(holder)?).ok());
        let (_, _, &position, &direction, mind) = holder.unwrap_or(own);
        let side = if mind.look().facing == Direction::Left { -1.0 } else { 1.0 };
        let hand = holder.map_or(Vec2::ZERO, |_| (HAND * Vec2::new(side, 1.0) * stage.tile()).round());
        let glide = mind.glide(direction);
        let rounds = (glide.round, glide.of.max(1));
        Some(Self { rest: stage.center_of(position) + hand, direction, rounds, is_held: holder.is_some() })
    }

    /// The way here from where the sprite was drawn, or none after a jump.
    fn way(&self, before: Option<&Drawn>, stage: &Stage) -> Option<Tween> {
        let behind = self.rest - step(self.direction, stage);
        let from = match before {
            Some(before) if before.rest == self.rest => return before.way,
            Some(before) if stage.map.contains(behind) => {
                let changes_hands = self.is_held || before.z >= depth::HELD;
                let is_near = before.rest.distance(self.rest) < 3.0 * stage.tile();
                (before.walked || changes_hands && is_near).then_some(before.rest)?
            }
            _ => (self.direction != Direction::Resting).then_some(behind)?,
        };
        let start = stage.now - stage.lead - f64::from(self.rounds.0);
        Some(Tween { from, to: self.rest, start, rounds: self.rounds.1.into() })
    }
}

/// What a board keeps for drawing its sprites.
type SpriteCaches = (&'static mut DirtySprites, &'static mut ImageCache, &'static mut Followed, &'static Appearances);

pub(super) fn dress_sprites(
    mut commands: Commands,
    mut images: ResMut<Assets<Image>>,
    mut boards: Query<(Entity, &Stage, SpriteCaches, Ref<BoardState>)>,
    (facts, owners): (Facts, Query<(Entity, &OnBoard), With<Mind>>),
    mut dressed: Query<(&mut Drawn, &mut Sprite)>,
) {
    for (board, stage, (mut dirty, mut cache, mut followed, appearances), state) in &mut boards {
        let mut changed = std::mem::take(&mut dirty.changed);
        if stage.news.entities {
            *dirty = DirtySprites::default();
        }
        if stage.news.entities || stage.news.game || stage.news.placed {
            changed = owners.iter().filter(|(_, owner)| owner.0 == board).map(|(sprite, _)| sprite).collect();
        }
        if state.is_changed() || !changed.is_empty() {
            dirty.player = followed.find(&state);
            let player = dirty.player.and_then(|player| facts.get(player).ok());
            dirty.last_seen = player.map(|(_, _, &at, ..)| stage.center_of(at)).or(dirty.last_seen);
        }
        // What is held goes along with its holder.
        let held = facts.iter_many(&changed).filter_map(|(.., mind)| state.entity(mind.holds()?));
        changed.extend(held.collect::<Vec<_>>());
        changed.sort_unstable();
        changed.dedup();

        let shown = (if stage.hidden { Visibility::Hidden } else { Visibility::Inherited }, stage.layers.clone());
        let (mut newcomers, mut twins) = (Vec::new(), 0);
        for (entity, kind, _, _, mind) in facts.iter_many(&changed) {
            let (Some(kind), Some(stance)) = (kind.sprite(), Stance::of(entity, &facts, stage, &state)) else {
                continue;
            };
            let cached = cache.image(state.game(), (kind, appearances.frame(entity)), mind.look(), &mut images);
            let before = dressed.get(entity).ok().map(|(drawn, _)| *drawn);
            let way = stance.way(before.as_ref(), stage).filter(|_| !stage.news.entities);
            let z = cached.z + if stance.is_held { depth::HELD } else { depth::SPRITES };
            let rest = stance.rest;
            let drawn = Drawn { point: rest, rest, z, way, gliding: true, noted: false, walked: false };
            let custom_size = stance.is_held.then_some(Vec2::splat(HELD_SIDE * stage.tile()));
            let sprite = Sprite { image: cached.image, custom_size, ..default() };

            let set_out = before.filter(|before| before.rest != rest && twins < MOST_REMNANTS);
            if let Some((before, way)) = set_out.zip(way).filter(|(_, way)| !stage.map.contains(way.from)) {
                let way = Tween { from: before.rest, to: before.rest + way.to - way.from, ..way };
                commands.spawn((stage.prop(), Remnant { board, way, shrinks: false }, sprite.clone()));
                twins += 1;
            }
            if stage.news.entities || before.is_none_or(|before| !before.gliding) {
                dirty.gliding.push(entity);
            }
            if mind.speech().is_some() && dirty.speakers.len() < MOST_SPEAKERS && !dirty.speakers.contains(&entity) {
                dirty.speakers.push(entity);
            }
            let Ok((mut old_drawn, mut old_sprite)) = dressed.get_mut(entity) else {
                newcomers.push((entity, (drawn, sprite, shown.clone())));
                continue;
            };
            *old_drawn = drawn;
            // The rest of the `Sprite` is the app's, which may tint it.
            if (&old_sprite.image, old_sprite.custom_size) != (&sprite.image, custom_size) {
                (old_sprite.image, old_sprite.custom_size) = (sprite.image, custom_size);
            }
            if stage.news.placed {
                commands.entity(entity).try_insert(shown.clone());
            }
        }
        if !newcomers.is_empty() {
            commands.try_insert_batch(newcomers);
        }
        dirty.speakers.retain(|&speaker| facts.get(speaker).is_ok_and(|(.., mind)| mind.speech().is_some()));
    }
}

/// Lets removed sprites finish their move while they shrink.
pub(super) fn leave_remnants(
    mut commands: Commands,
    mut destroyed: MessageReader<Destroyed>,
    mut boards: Query<(Entity, &Stage, &mut DirtySprites)>,
) {
    let last_moves: EntityHashMap<_> = destroyed.read().map(|it| (it.entity, it)).collect();
    for (board, stage, mut dirty) in &mut boards {
        for (entity, drawn, sprite) in dirty.removed.drain(..) {
            let to = match last_moves.get(&entity) {
                // It came some way in hidden rounds.
                Some(last) if drawn.walked => stage.center_of(last.position),
                last => drawn.rest + last.map_or(Vec2::ZERO, |last| step(last.direction, stage)),
            };
            let way = Tween { from: drawn.point, to, start: stage.now - stage.lead, rounds: 1.0 };
            commands.spawn((stage.prop(), Remnant { board, way, shrinks: true }, sprite));
        }
    }
}
