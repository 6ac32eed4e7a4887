//! How an app's own system acts as a rule.

use bevy::{ecs::system::SystemParam, prelude::*};
use tilecode_core::{Buttons, Command, Position, SpriteId, Token, TokenId, Value};

use super::{
    BoardState, CommandLog,
    components::{IndexedAs, Member},
    host::StepRunner,
};

/// Sends commands from a system in the [`Round`](crate::Round) schedule, as a rule would.
///
/// They go to the same logs as the rules' commands, and are resolved with them. Each method tells whether what it
/// sent can take effect. A command that names what the game lacks is logged as an error, and does nothing.
///
/// No replay has these commands, so the board's `History` is then no longer whole. Outside a round, use
/// [`Act`](crate::Act).
///
/// It writes [`BoardState`] and [`CommandLog`], so read those through [`Self::state`] and [`Self::log`].
///
/// ```
/// use bevy::prelude::*;
/// use bevy_tilecode::{core::Command, prelude::*};
///
/// /// The player loses after 500 rounds.
/// fn time_limit(mut round: RoundCommands) {
///     if round.state().is_some_and(|state| state.status().rounds >= 500) {
///         round.send_to_game(Command::Lose);
///     }
/// }
///
/// App::new()
///     .add_plugins((MinimalPlugins, TileCodePlugin::default()))
///     .add_systems(Round, time_limit.in_set(RoundSet::Change));
/// ```
#[derive(SystemParam)]
pub struct RoundCommands<'w, 's> {
    runner: StepRunner<'w, 's>,
    members: Query<'w, 's, &'static Member>,
}

impl RoundCommands<'_, '_> {
    /// The board whose round this is. A query sees the sprites of all boards: compare their `OnBoard` with this.
    pub fn board(&self) -> Entity {
        self.runner.active.board
    }

    /// The buttons of this round.
    pub fn buttons(&self) -> Buttons {
        self.runner.active.buttons
    }

    /// The state of that board; none if a system has despawned it in this round.
    pub fn state(&self) -> Option<&BoardState> {
        self.runner.boards.get(self.board()).ok()
    }

    /// What a tile or a sprite has been sent so far.
    pub fn log(&self, entity: Entity) -> Option<&CommandLog> {
        self.runner.sprites.logs.get(entity).ok()
    }

    /// Sends a command to a sprite or a tile of this board.
    pub fn send(&mut self, entity: Entity, command: Command) -> bool {
        self.send_row(entity, &[command])
    }

    /// Runs a row of commands with a sprite as its witness, or on a tile. After a spawn, they go to the new sprite.
    pub fn send_row(&mut self, entity: Entity, commands: &[Command]) -> bool {
        match self
            .members
            .get(entity)
            .ok()
            .filter(|member| member.board == self.board())
            .map(|member| member.indexed_as)
        {
            Some(IndexedAs::Sprite(id)) => self.run(Some(id), None, commands),
            Some(IndexedAs::Tile(at)) => self.run(None, Some(at), commands),
            None => false,
        }
    }

    /// Sends a command that needs no sprite or tile, such as a win or a score.
    pub fn send_to_game(&mut self, command: Command) -> bool {
        self.run(None, None, &[command])
    }

    /// Puts a token in the pool, in place of any with that name and owner. With no owner, it is the game's.
    pub fn throw(&mut self, name: TokenId, owner: Option<Entity>, arguments: impl IntoIterator<Item = Value>) -> bool {
        let id = owner.and_then(|owner| self.state()?.sprite_id(owner));
        let token = Token::new(name, id, arguments);
        let is_thrown = id.is_some() == owner.is_some() && self.runner.run(|it| it.throw_for_app(token)) == Some(true);
        self.note_effect(is_thrown)
    }

    /// The pool as it is now: by name, then oldest first.
    pub fn tokens(&self) -> Vec<Token> {
        self.state().map(BoardState::tokens).unwrap_or_default()
    }

    fn run(&mut self, sprite: Option<SpriteId>, tile: Option<Position>, commands: &[Command]) -> bool {
        if self.state().is_none_or(|state| !state.engine.in_round()) {
            warn_once!("a command was sent outside a round: put the system in a `RoundSet` before `Apply`");
        }
        let sent = self.runner.run(|round| round.send(sprite, tile, commands)).unwrap_or(Ok(false));
        self.note_effect(sent.unwrap_or_else(|cause| {
            error!("a system sent a command that this game cannot run: {cause}");
            false
        }))
    }

    fn note_effect(&mut self, took_effect: bool) -> bool {
        self.runner.boards.get_mut(self.board()).iter_mut().for_each(|state| state.was_sent_to |= took_effect);
        took_effect
    }
}
