//! Gives sprites their pictures, and sets those that moved on their way.

use bevy::{ecs::entity::EntityHashMap, prelude::*};
use tilecode_core::{Direction, Kind, Mind, Position};
use tilecode_player::scene::Follower;

use super::{
    Motion, Removal,
    appearances::Appearances,
    depth,
    images::ImageCache,
    pose::{Pose, Ties},
    stage::Stage,
    style::LookedAfter,
    tween::{Remnant, Tween},
};
use crate::{BoardState, Destroyed, OnBoard, RoundCommands, ecs::Occasion};

/// The most sprites that are seen to leave in one frame. In a larger crowd the others just vanish.
pub(super) const MOST_REMNANTS: usize = 128;
/// Where a held thing is, from the center of a holder that looks to the right, and its side. Both are in tiles.
const HAND: Vec2 = Vec2::new(0.4375, -0.1875);
const HELD_SIDE: f32 = 0.625;

/// Where a sprite is drawn, in the board's units.
#[derive(Component, Clone, Copy)]
#[require(Pose)]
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
    pub walked: bool,
    /// The app has put it under its board in the hierarchy.
    pub descends: bool,
    /// The game's picture, as it was last given to it.
    image: Option<AssetId<Image>>,
}

impl Drawn {
    /// Whether a `Sprite` has the game's picture, and not one of the app's.
    pub fn has_given(&self, sprite: &Sprite) -> bool {
        self.image == Some(sprite.image.id())
    }

    fn is_held(&self) -> bool {
        self.z >= depth::HELD
    }
}

/// A sprite that was despawned, as it was last seen.
pub(super) struct Leaver {
    pub entity: Entity,
    pub drawn: Drawn,
    pub sprite: Sprite,
    pub pose: Transform,
    pub motion: Option<Motion>,
}

/// The few sprites of a board that need work in this frame.
#[derive(Component, Default)]
pub(super) struct DirtySprites {
    changed: Vec<Entity>,
    pub removed: Vec<Leaver>,
    /// What has changed them, if that was more than rounds.
    pub occasion: Occasion,
    pub gliding: Vec<Entity>,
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
    fn way(&self, before: Option<&Drawn>, stage: &Stage, occasion: Occasion, easing: EaseFunction) -> Option<Tween> {
        let behind = self.rest - step(self.direction, stage);
        let from = match before {
            Some(before) if before.rest == self.rest => return before.way,
            _ if occasion == Occasion::Restore => before?.point,
            Some(before) if stage.map.contains(behind) => {
                let changes_hands = self.is_held || before.is_held();
                let is_near = before.rest.distance(self.rest) < 3.0 * stage.tile();
                (before.walked || changes_hands && is_near).then_some(before.rest)?
            }
            _ => (self.direction != Direction::Resting).then_some(behind)?,
        };
        // Only a round keeps to the clock.
        let (lead, rounds) = match occasion {
            Occasion::Round => (stage.lead + f64::from(self.rounds.0), self.rounds.1.into()),
            Occasion::Deed | Occasion::Restore => (0.0, 1.0),
        };
        Some(Tween { from, to: self.rest, start: stage.now - lead, rounds, easing })
    }
}

/// Runs before each round, since the followed sprite may become another kind in a round that is never drawn.
pub(super) fn note_followed(round: RoundCommands, mut boards: Query<&mut Follower>) {
    if let Some((mut follower, state)) = boards.get_mut(round.board()).ok().zip(round.state()) {
        follower.look_at(state.game(), &state.engine);
    }
}

/// What a board keeps for drawing its sprites.
type SpriteCaches = (&'static mut DirtySprites, &'static mut ImageCache, &'static mut Follower, &'static Appearances);

pub(super) fn dress_sprites(
    mut commands: Commands,
    mut images: ResMut<Assets<Image>>,
    mut boards: Query<(Entity, &Stage, SpriteCaches, Ref<BoardState>)>,
    (facts, owners): (Facts, Query<(Entity, &OnBoard), With<Mind>>),
    mut dressed: Query<(Option<&mut Drawn>, Option<&mut Sprite>, Option<&Motion>)>,
    (looked_after, ties): (Query<(), LookedAfter>, Ties),
) {
    for (board, stage, (mut dirty, mut cache, mut follower, appearances), state) in &mut boards {
        let (mut changed, occasion) = (std::mem::take(&mut dirty.changed), std::mem::take(&mut dirty.occasion));
        if stage.news.entities {
            *dirty = DirtySprites::default();
        }
        if stage.news.entities || stage.news.game || stage.news.placed {
            changed = owners.iter().filter(|(_, owner)| owner.0 == board).map(|(sprite, _)| sprite).collect();
        }
        if state.is_changed() || !changed.is_empty() {
            dirty.player = follower.look_at(state.game(), &state.engine).and_then(|sprite| state.entity(sprite));
            let player = dirty.player.and_then(|player| facts.get(player).ok());
            dirty.last_seen = player.map(|(_, _, &at, ..)| stage.center_of(at)).or(dirty.last_seen);
        }
        // What is held goes along with its holder.
        let held = facts.iter_many(&changed).filter_map(|(.., mind)| state.entity(mind.holds()?));
        changed.extend(held.collect::<Vec<_>>());
        changed.sort_unstable();
        changed.dedup();

        let (mut newcomers, mut pictures, mut twins) = (Vec::new(), Vec::new(), 0);
        for (entity, kind, _, _, mind) in facts.iter_many(&changed) {
            let Some((kind, stance)) = kind.sprite().zip(Stance::of(entity, &facts, stage, &state)) else { continue };
            let Ok((old, old_sprite, motion)) = dressed.get_mut(entity) else { continue };
            let (before, easing) = (old.as_deref().copied(), motion.unwrap_or(&stage.motion).easing);
            let way =
                easing.filter(|_| !stage.news.entities).and_then(|it| stance.way(before.as_ref(), stage, occasion, it));
            let cached = cache.image(state.game(), (kind, appearances.frame(entity)), mind.look(), &mut images);
            let z = cached.z + if stance.is_held { depth::HELD } else { depth::SPRITES };
            let (rest, descends, image) = (stance.rest, ties.descends(entity, board), Some(cached.image.id()));
            let drawn =
                Drawn { point: rest, rest, z, way, gliding: true, noted: false, walked: false, descends, image };

            let custom_size = stance.is_held.then_some(Vec2::splat(HELD_SIDE * stage.tile()));
            let is_wanted = !(stage.has_own_look || looked_after.contains(entity));
            let picture = is_wanted.then(|| Sprite { image: cached.image, custom_size, ..default() });
            let picture = match old_sprite {
                Some(mut sprite) => renew(&mut sprite, picture, before.as_ref(), &drawn, commands.entity(entity)),
                None => picture.inspect(|picture| pictures.push((entity, picture.clone()))),
            };
            if let Some(((before, way), picture)) = before.zip(way).zip(picture)
                && (before.rest != rest && !stage.map.contains(way.from) && twins < MOST_REMNANTS)
            {
                let way = Tween { from: before.rest, to: before.rest + way.to - way.from, ..way };
                let twin = Remnant { board, way, removal: None, pose: default(), alpha: 1.0, is_ours: true };
                commands.spawn((stage.prop(), twin, picture));
                twins += 1;
            }

            if stage.news.entities || before.is_none_or(|before| !before.gliding) {
                dirty.gliding.push(entity);
            }
            match old {
                Some(mut old) if stage.layers == stage.layers_before && ties.has_layers(entity) => *old = drawn,
                _ => newcomers.push((entity, (drawn, ties.layers(entity, stage).clone()))),
            }
        }
        if !newcomers.is_empty() {
            commands.try_insert_batch(newcomers);
        }
        if !pictures.is_empty() {
            commands.try_insert_batch(pictures);
        }
    }
}

/// Has a `Sprite` show the game's `picture`, or takes it away if there is to be none, and gives what it shows of the
/// game's. One that the app has given an image or a size of its own is left alone, as is the tint of any.
fn renew(
    sprite: &mut Mut<Sprite>,
    picture: Option<Sprite>,
    before: Option<&Drawn>,
    now: &Drawn,
    mut entity: EntityCommands,
) -> Option<Sprite> {
    let is_given = before.is_some_and(|before| before.has_given(sprite));
    let is_mere_tint = sprite.image == Handle::default() && sprite.custom_size.is_none();
    if is_given && picture.is_none() {
        entity.try_remove::<Sprite>();
    }
    let picture = picture.filter(|_| is_given || is_mere_tint)?;
    if sprite.image != picture.image {
        sprite.image = picture.image.clone();
    }
    if now.is_held() || before.is_some_and(Drawn::is_held) {
        sprite.custom_size = picture.custom_size;
    }
    Some(picture)
}

/// Lets removed sprites finish their move while they leave.
pub(super) fn leave_remnants(
    mut commands: Commands,
    mut destroyed: MessageReader<Destroyed>,
    mut boards: Query<(Entity, &Stage, &mut DirtySprites)>,
) {
    let last_moves: EntityHashMap<_> = destroyed.read().map(|it| (it.entity, it)).collect();
    for (board, stage, mut dirty) in &mut boards {
        for Leaver { entity, drawn, sprite, pose, motion } in dirty.removed.drain(..) {
            let Motion { easing, removal } = motion.unwrap_or(stage.motion);
            if removal == Removal::Instant {
                continue;
            }
            let to = match last_moves.get(&entity) {
                // It came some way in hidden rounds.
                Some(last) if drawn.walked => stage.center_of(last.position),
                last => drawn.rest + last.map_or(Vec2::ZERO, |last| step(last.direction, stage)),
            };
            let (from, easing) = easing.map_or((to, EaseFunction::Linear), |easing| (drawn.point, easing));
            let way = Tween { from, to, start: stage.now - stage.lead, rounds: 1.0, easing };
            let (alpha, is_ours) = (sprite.color.alpha(), drawn.has_given(&sprite));
            commands.spawn((
                stage.prop(),
                Remnant { board, way, removal: Some(removal), pose, alpha, is_ours },
                sprite,
            ));
        }
    }
}
