//! What an app hears of a round. All are written at the end of [`RoundSet::Apply`](crate::RoundSet::Apply).
//!
//! Each is also triggered: on its sprite if it is about one, and else on its board.

use bevy::prelude::*;
use tilecode_core::{BackgroundId, Direction, Kind, LevelId, Outcome, Position, SoundId, Source, SpriteKindId};

/// How many messages of one sort a frame can always have. See [`make_room`].
const MOST_IN_A_FRAME: usize = 1 << 16;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Spawned>()
        .add_message::<Destroyed>()
        .add_message::<Smashed>()
        .add_message::<Painted>()
        .add_message::<Scored>()
        .add_message::<Ended>()
        .add_message::<LevelStarted>()
        .add_message::<SoundPlayed>()
        .add_message::<Told>()
        .add_message::<Emitted>()
        .add_message::<Undone>();
}

/// Writes a message if the app has that sort, and triggers it.
pub(crate) fn tell<M: Message + Clone + for<'a> Event<Trigger<'a>: Default>>(world: &mut World, message: M) {
    if is_observed::<M>(world) {
        world.trigger(message.clone());
    }
    make_room::<M>(world);
    if let Some(mut messages) = world.get_resource_mut::<Messages<M>>() {
        messages.write(message);
    }
}

/// Drops the oldest messages of a sort once a frame has far more of them than the world has entities.
///
/// Bevy drops old messages only between frames, and one frame can hold a thousand hidden rounds.
pub(super) fn make_room<M: Message>(world: &mut World) {
    let most = MOST_IN_A_FRAME + 4 * world.entities().len() as usize;
    let messages = world.get_resource_mut::<Messages<M>>();
    if let Some(mut messages) = messages.filter(|it| it.iter_current_update_messages().len() >= most) {
        messages.update();
        // Bevy keeps a message of its own for each component of a despawned entity.
        world.clear_trackers();
    }
}

pub(super) fn is_observed<E: Event>(world: &World) -> bool {
    let observers = world.event_key::<E>().and_then(|key| world.observers().try_get_observers(key));
    observers.is_some_and(|it| !(it.global_observers().is_empty() && it.entity_observers().is_empty()))
}

/// Whether the app listens for a message that is only made on demand.
pub(super) fn is_wanted<M: Message + Event>(world: &World) -> bool {
    is_observed::<M>(world) || world.contains_resource::<Messages<M>>()
}

/// A command made a sprite.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn label(new: On<Spawned>, mut commands: Commands) {
///     commands.entity(new.entity).insert(Name::new("newcomer"));
/// }
#[doc = in_rig!(observes(label))]
/// ```
#[derive(Message, EntityEvent, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Spawned {
    /// The board.
    pub board: Entity,
    /// The new sprite.
    pub entity: Entity,
    /// Its kind.
    pub kind: SpriteKindId,
    /// Its tile at the round's end.
    pub position: Position,
}

/// A command destroyed a sprite.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn mourn(gone: On<Destroyed>, names: Query<&Name>) {
///     // An observer can still read the sprite.
///     info!("{} is gone", names.get(gone.entity).unwrap());
/// }
#[doc = in_rig!(observes(mourn))]
/// ```
#[derive(Message, EntityEvent, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Destroyed {
    /// The board.
    pub board: Entity,
    /// The sprite, which is despawned; [`Entity::PLACEHOLDER`] for one that did not outlast the round of its making.
    pub entity: Entity,
    /// Its kind.
    pub kind: SpriteKindId,
    /// Its last tile.
    pub position: Position,
    /// The way it moved there in this round.
    pub direction: Direction,
}

/// A smash rule fired. Its sprites are named as in [`Destroyed`], and may be despawned by now.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn report(smash: On<Smashed>) {
///     info!("{:?} ran into {:?} at {:?}", smash.kind, smash.hit, smash.position);
/// }
#[doc = in_rig!(observes(report))]
/// ```
#[derive(Message, EntityEvent, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Smashed {
    /// The board.
    pub board: Entity,
    /// The moving sprite.
    pub entity: Entity,
    /// Its kind.
    pub kind: SpriteKindId,
    /// The sprite that it ran into; none for a background.
    pub other: Option<Entity>,
    /// The kind that it ran into.
    pub hit: Kind,
    /// The tile ahead of it.
    pub position: Position,
    /// The rule.
    pub source: Source,
}

/// A command gave a tile another background.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn sparkle(paint: On<Painted>, boards: Query<(&BoardState, &GlobalTransform)>) {
///     let (state, place) = boards.get(paint.board).unwrap();
///     info!("sparks at {}", state.tile_to_world(place, paint.position));
/// }
#[doc = in_rig!(observes(sparkle))]
/// ```
#[derive(Message, EntityEvent, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Painted {
    /// The board.
    #[event_target]
    pub board: Entity,
    /// The tile.
    pub position: Position,
    /// Its new background.
    pub background: BackgroundId,
}

/// A round changed the score.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn cheer(scored: On<Scored>) {
///     info!("{} points, which makes {}", scored.points, scored.score);
/// }
#[doc = in_rig!(observes(cheer))]
/// ```
#[derive(Message, EntityEvent, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scored {
    /// The board.
    #[event_target]
    pub board: Entity,
    /// What the round added.
    pub points: i32,
    /// The score now.
    pub score: i32,
}

/// A round won or lost the level, or passed a limit.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn judge(ended: On<Ended>) {
///     info!("{}", if ended.outcome == Outcome::Won { "Well done" } else { "Bad luck" });
/// }
#[doc = in_rig!(observes(judge))]
/// ```
#[derive(Message, EntityEvent, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ended {
    /// The board.
    #[event_target]
    pub board: Entity,
    /// How it ended.
    pub outcome: Outcome,
}

/// A level began, with all new tiles and sprites.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn head_start(started: On<LevelStarted>, mut commands: Commands) {
///     commands.queue(Act::on(started.board).add("score", 5).joined());
/// }
#[doc = in_rig!(observes(head_start))]
/// ```
#[derive(Message, EntityEvent, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LevelStarted {
    /// The board.
    #[event_target]
    pub board: Entity,
    /// The level.
    pub level: LevelId,
}

/// A command plays a sound once. It is sent with or without the `audio` feature.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn subtitle(played: On<SoundPlayed>, boards: Query<&BoardState>) {
///     info!("[{}]", boards.get(played.board).unwrap().game().sounds[played.sound.index()].name);
/// }
#[doc = in_rig!(observes(subtitle))]
/// ```
#[derive(Message, EntityEvent, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SoundPlayed {
    /// The board.
    #[event_target]
    pub board: Entity,
    /// One of the game's sounds.
    pub sound: SoundId,
}

/// A `Message` command has words for the player. A board that is not bare shows them itself, and waits.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::Told;
///
/// fn read_aloud(told: On<Told>) {
///     info!("{}", told.text);
/// }
#[doc = in_rig!(observes(read_aloud))]
/// ```
#[derive(Message, EntityEvent, Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Told {
    /// The board.
    #[event_target]
    pub board: Entity,
    /// The words, with their values filled in.
    pub text: String,
}

/// An `Emit` command calls to the app.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn open_shop(call: On<Emitted>, mut clocks: Query<&mut Clock>) {
///     if call.name == "shop" {
///         clocks.get_mut(call.board).unwrap().pause();
///     }
/// }
#[doc = in_rig!(observes(open_shop))]
/// ```
#[derive(Message, EntityEvent, Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Emitted {
    /// The board.
    #[event_target]
    pub board: Entity,
    /// The name that the rule gave.
    pub name: String,
    /// The row's sprite, if it has one. It is named as in [`Destroyed`], and may be despawned by now.
    pub entity: Option<Entity>,
    /// Its kind.
    pub kind: Option<SpriteKindId>,
    /// The row's tile, if it has one.
    pub position: Option<Position>,
}

/// A board has gone to another position with no round: by an undo, a return to a checkpoint, a restored snapshot, or a
/// saved run that was taken up.
///
/// No other message tells what that has changed. So whatever is kept from messages should be read anew from the board.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn correct_score(undone: On<Undone>) {
///     info!("the score is {} again", undone.score);
/// }
#[doc = in_rig!(observes(correct_score))]
/// ```
#[derive(Message, EntityEvent, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Undone {
    /// The board.
    #[event_target]
    pub board: Entity,
    /// The level now.
    pub level: LevelId,
    /// The score now.
    pub score: i32,
}

/// A sprite's move was stopped, by a rule or by the edge.
///
/// It is only made while it is observed, or once the app has called `add_message::<Stopped>()`.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn shake(bump: On<Stopped>) {
///     info!("{} bumped on its way {:?}", bump.entity, bump.direction);
/// }
#[doc = in_rig!(observes(shake))]
/// ```
#[derive(Message, EntityEvent, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stopped {
    /// The board.
    pub board: Entity,
    /// The sprite.
    pub entity: Entity,
    /// Its kind.
    pub kind: SpriteKindId,
    /// Its tile.
    pub position: Position,
    /// The way that it was going.
    pub direction: Direction,
    /// What stopped it first.
    pub source: Source,
}

/// A rule or a handler fired.
///
/// It is only made while it is observed, or once the app has called `add_message::<RuleFired>()`. Rounds are then
/// slower, as they are while [recording](crate::BoardState::set_recording).
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn trace(fired: On<RuleFired>, boards: Query<&BoardState>) {
///     info!("{} fired", fired.source.describe(boards.get(fired.board).unwrap().game()));
/// }
#[doc = in_rig!(observes(trace))]
/// ```
#[derive(Message, EntityEvent, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RuleFired {
    /// The board.
    #[event_target]
    pub board: Entity,
    /// The rule or the handler.
    pub source: Source,
    /// The sprite at its center, if that was on the board.
    pub entity: Option<Entity>,
    /// The tile at its center.
    pub position: Option<Position>,
}
