//! What an app does to a board between rounds.

use bevy::prelude::*;
use tilecode_core::{self as core, CounterRef, Deed, DeedRow, Expr, Game, Kind, Outcome, Position, check::likely};
use tilecode_player::Phase;

use super::host::playthrough;
use crate::{
    Board, BoardState, BoardWorld,
    ecs::{IndexedAs, Member, is_resuming, probe, tell, when_idle},
};

/// Changes a board from any system or observer, in a way that is undone, saved and replayed as a press is.
///
/// It is a Bevy command. It needs no round, so it also works in a pause, at the title and after an undo. If it is sent
/// during a round, it follows that round, and if the board is still loading, it waits for the level. Once a level is won
/// or lost, it is refused.
///
/// Its parts take effect together, with the usual messages. Push and smash rules answer a move at once, and the other
/// rules see the change in the next round. If any part cannot be done, none is, and [`ActRefused`] tells why.
///
/// ```
/// use bevy::prelude::*;
/// use bevy_tilecode::{bundled, prelude::*};
///
/// let mut app = App::new();
/// app.add_plugins((MinimalPlugins, TileCodePlugin::default()));
/// let board = app.world_mut().spawn(Board::from_game(bundled::game("warehouse").unwrap())).id();
/// app.update();
///
/// app.world_mut().commands().queue(Act::on(board).spawn("crate", Position::new(1, 1)).add("score", 5));
/// app.update();
/// assert_eq!(app.world().get::<BoardState>(board).unwrap().counter("score"), Some(5));
/// assert!(app.world().get::<History>(board).unwrap().is_whole());
/// ```
#[derive(Clone, Debug)]
#[must_use = "it does nothing until it is queued"]
pub struct Act {
    board: Entity,
    parts: Vec<Part>,
    is_joined: bool,
}

#[derive(Clone, Debug)]
enum Part {
    Spawn(String, Position),
    Paint(String, Position),
    Count(fn(CounterRef, Expr) -> core::Command, String, i32),
    Row(Option<Entity>, Vec<core::Command>),
}

/// An [`Act`] did nothing. The reason is also logged, unless the board was taking up a saved run, which has its acts.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::ActRefused;
///
/// fn complain(refused: On<ActRefused>) {
///     assert!(refused.reason.contains("no sprite kind named `dog`"));
/// }
#[doc = in_rig!(observes(complain))]
/// ```
#[derive(Message, EntityEvent, Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ActRefused {
    /// The board.
    #[event_target]
    pub board: Entity,
    /// Why, as a sentence for the programmer.
    pub reason: String,
}

impl Act {
    /// An act on this board, with nothing in it yet.
    pub fn on(board: Entity) -> Self {
        Self { board, parts: Vec::new(), is_joined: false }
    }

    /// Makes a sprite of the kind with this name.
    pub fn spawn(self, kind: impl Into<String>, at: Position) -> Self {
        self.with(Part::Spawn(kind.into(), at))
    }

    /// Gives a tile the background with this name.
    pub fn paint(self, background: impl Into<String>, at: Position) -> Self {
        self.with(Part::Paint(background.into(), at))
    }

    /// Sets the global counter with this name, or the score for `"score"`.
    pub fn set(self, counter: impl Into<String>, value: i32) -> Self {
        self.with(Part::Count(core::Command::Set, counter.into(), value))
    }

    /// Adds to the global counter with this name, or to the score for `"score"`.
    #[allow(clippy::should_implement_trait, reason = "it is named after the command")]
    pub fn add(self, counter: impl Into<String>, amount: i32) -> Self {
        self.with(Part::Count(core::Command::Add, counter.into(), amount))
    }

    /// Sends a command to a sprite or a tile of the board.
    pub fn send(self, entity: Entity, command: core::Command) -> Self {
        self.send_row(entity, &[command])
    }

    /// Runs a row of commands with a sprite as its witness, or on a tile. After a spawn, they go to the new sprite.
    pub fn send_row(self, entity: Entity, commands: &[core::Command]) -> Self {
        self.with(Part::Row(Some(entity), commands.into()))
    }

    /// Sends a command that needs no sprite or tile, such as a win.
    pub fn send_to_game(self, command: core::Command) -> Self {
        self.with(Part::Row(None, vec![command]))
    }

    /// Has it undone together with the press or the act before it. Use it for what the player did not choose, such as
    /// an answer to a rule.
    pub fn joined(self) -> Self {
        Self { is_joined: true, ..self }
    }

    fn with(mut self, part: Part) -> Self {
        self.parts.push(part);
        self
    }

    fn into_deed(self, world: &World) -> Result<Deed, String> {
        let is_loaded = !matches!(world.get(self.board), Some(Phase::Failed(_)));
        let state = world.get::<BoardState>(self.board).filter(|_| is_loaded).ok_or("the board has no level")?;
        if state.status().outcome != Outcome::Playing {
            return Err("the level is over".into());
        }
        let mut deed = Deed::default();
        deed.is_joined = self.is_joined;
        deed.rows = self.parts.into_iter().map(|it| it.into_row(world, self.board, state)).collect::<Result<_, _>>()?;
        deed.check(state.game()).map_err(|cause| cause.to_string())?;
        Ok(deed)
    }
}

impl Part {
    fn into_row(self, world: &World, board: Entity, state: &BoardState) -> Result<DeedRow, String> {
        let game = state.game();
        let on_tile = |at: Position, command| match state.tile(at) {
            Some(_) => Ok(DeedRow { tile: Some(at), sprite: None, commands: vec![command] }),
            None => Err(format!("the map has no tile ({}, {})", at.x, at.y)),
        };
        match self {
            Self::Spawn(name, at) => on_tile(at, core::Command::Spawn(kind(game, &name, "sprite kind", Kind::sprite)?)),
            Self::Paint(name, at) => {
                on_tile(at, core::Command::Paint(kind(game, &name, "background", Kind::background)?))
            }
            Self::Count(command, name, value) => {
                let counter =
                    game.counter(&name).map(CounterRef::Global).or((name == "score").then_some(CounterRef::Score));
                let names = game.counters.iter().map(|counter| counter.name.as_str()).chain(["score"]);
                let counter = counter.ok_or_else(|| lacks("counter", &name, names))?;
                Ok(DeedRow { commands: vec![command(counter, Expr::Number(value))], ..default() })
            }
            Self::Row(None, commands) => Ok(DeedRow { commands, ..default() }),
            Self::Row(Some(entity), commands) => {
                let (tile, sprite) = address(world, board, entity).ok_or(format!("{entity} is not on the board"))?;
                Ok(DeedRow { tile: Some(tile), sprite, commands })
            }
        }
    }
}

/// An entity's tile and, for a sprite, its place among those there.
fn address(world: &World, board: Entity, entity: Entity) -> Option<(Position, Option<u32>)> {
    match world.get::<Member>(entity).filter(|member| member.board == board)?.indexed_as {
        IndexedAs::Tile(at) => Some((at, None)),
        IndexedAs::Sprite(id) => probe(world, board)?.place_of(id).map(|(at, nth)| (at, Some(nth))),
    }
}

fn kind<T>(game: &Game, name: &str, sort: &str, of_sort: fn(Kind) -> Option<T>) -> Result<T, String> {
    let names = game.kinds().filter(|&kind| of_sort(kind).is_some()).filter_map(|kind| game.kind_name(kind));
    game.kind(name).and_then(of_sort).ok_or_else(|| lacks(sort, name, names))
}

/// Says that a game has nothing of a sort by this name.
pub(crate) fn lacks<'a>(sort: &str, name: &str, names: impl Iterator<Item = &'a str>) -> String {
    let closest = likely(name, names).map(|closest| format!("; the closest is `{closest}`"));
    format!("the game has no {sort} named `{name}`{}", closest.unwrap_or_default())
}

/// The acts that were sent to a board before it had a level.
#[derive(Component, Default)]
pub(super) struct EarlyActs(Vec<Act>);

pub(super) fn send_early_acts(mut boards: Query<(&Phase, &mut EarlyActs), Changed<Phase>>, mut commands: Commands) {
    for (_, mut early) in boards.iter_mut().filter(|(phase, _)| **phase != Phase::Loading) {
        early.0.drain(..).for_each(|act| commands.queue(act));
    }
}

impl Command for Act {
    type Out = ();

    fn apply(self, world: &mut World) {
        when_idle(world, |world| {
            let board = self.board;
            if world.get(board) == Some(&Phase::Loading) {
                return world.entity_mut(board).entry::<EarlyActs>().or_default().get_mut().0.push(self);
            }
            let deed = match is_resuming(world, board) {
                true => Err("the board is taking up a saved run".into()),
                false => self.into_deed(world).inspect_err(|reason| warn!("an act on {board} is refused: {reason}")),
            };
            match deed {
                Ok(deed) if world.get::<Board>(board).is_some() => _ = playthrough(world, board).act(deed),
                Ok(deed) => world.act_on_board(board, &deed),
                Err(reason) => tell(world, ActRefused { board, reason }),
            }
            world.flush();
        });
    }
}
