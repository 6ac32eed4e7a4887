//! The board beside the editor, kept in step with its timeline and with the game being edited.

use std::{collections::BTreeSet, sync::Arc, time::Duration};

use bevy::prelude::{Entity, Mut, World};
use tilecode_core::{
    Buttons, Firing, Flat, Game, LevelId, Outcome, Position, Setup, Snapshot, StartError, Status, edit::Cast,
};
use web_time::Instant;

use super::{
    edition::{Edition, RuleKey},
    recorder::RoundRecorder,
    round::ReplayedRound,
    timeline::Timeline,
};
use crate::{BoardState, BoardWorld, ButtonQueue, Clock};

/// How long a frame may spend on reaching a round. A longer way takes several frames.
const SEEK_BUDGET: Duration = Duration::from_millis(40);

/// A larger map keeps its entities when it starts again, since it does so with each touch of the brush.
const MOST_TILES_ANEW: usize = 1_024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Motion {
    /// It stands still until the player's first key.
    Ready,
    Playing,
    /// It plays the inputs that lie ahead on the timeline.
    Replaying,
    /// It stands still, and a key plays one round.
    Paused,
}

/// One try at a level.
pub(crate) struct Run {
    board: Entity,
    edition: Arc<Edition>,
    pub timeline: Timeline,
    motion: Motion,
    status: Status,
    /// The round to which the cursor is on its way.
    goal: Option<usize>,
    /// Which of the last round's hidden rounds the board shows, if it stands among them.
    part: Option<u32>,
    round: Option<Arc<ReplayedRound>>,
}

type Started = Result<(), StartError>;

/// A game in which the first player of a level stands on another tile.
fn with_player_on(game: &Game, level: LevelId, at: Position) -> Game {
    let (players, mut game) = (Cast::of(game).players, game.clone());
    if let Some(level) = game.levels.get_mut(level.index()) {
        let mut sprites = level.sprites().to_vec();
        sprites.iter_mut().find(|sprite| players.contains(sprite.1)).into_iter().for_each(|player| player.0 = at);
        level.set_sprites(sprites);
    }
    game
}

impl Run {
    /// The player may start `from` another tile than the level's own.
    pub fn start(
        world: &mut World,
        board: Entity,
        edition: Arc<Edition>,
        setup: Setup,
        from: Option<Position>,
    ) -> Result<Self, StartError> {
        let game = &edition.game;
        let is_large = game.levels.get(setup.level.index()).is_some_and(|level| level.tiles().len() > MOST_TILES_ANEW);
        let keeps_entities = is_large && world.get::<BoardState>(board).is_some();
        let snapshot = match from {
            Some(at) => Flat::new(&with_player_on(game, setup.level, at), &setup)?.snapshot(),
            None => Flat::new(&**game, &setup)?.snapshot(),
        };
        if !keeps_entities {
            world.start_board(board, game.clone(), &setup)?;
        }
        if keeps_entities || from.is_some() {
            world.restore_board(board, game.clone(), &snapshot)?;
        }
        world.entity_mut(board).insert((RoundRecorder::new(edition.clone()), Clock::paused(), ButtonQueue::default()));
        let (status, timeline) = (snapshot.status().clone(), Timeline::new(setup, edition.clone(), snapshot));
        Ok(Self { board, edition, timeline, motion: Motion::Ready, status, goal: None, part: None, round: None })
    }

    pub fn motion(&self) -> Motion {
        self.motion
    }

    pub fn is_moving(&self) -> bool {
        matches!(self.motion, Motion::Playing | Motion::Replaying)
    }

    pub fn status(&self) -> &Status {
        &self.status
    }

    pub fn has_ended(&self) -> bool {
        self.status.outcome != Outcome::Playing
    }

    pub fn part(&self) -> Option<u32> {
        self.part
    }

    /// The round that the board shows, or is about to.
    pub fn position(&self) -> usize {
        self.goal.unwrap_or(self.timeline.cursor())
    }

    pub fn queue<'w>(&self, world: &'w mut World) -> Option<Mut<'w, ButtonQueue>> {
        world.get_mut(self.board)
    }

    /// Puts the rounds that the board has played on the timeline. Gives the firing that met a breakpoint, if one did.
    pub fn catch_up(&mut self, world: &mut World) -> Option<Firing> {
        let mut recorder = world.get_mut::<RoundRecorder>(self.board)?;
        let hit = recorder.hit.take();
        for (buttons, firings) in std::mem::take(&mut recorder.rounds) {
            self.timeline.record(buttons, firings);
            self.round = None;
        }
        if self.timeline.wants_snapshot() && self.part.is_none() {
            self.timeline.keep(world.snapshot_board(self.board)?);
        }
        self.status = world.get::<BoardState>(self.board)?.status().clone();
        if self.is_moving() && (self.has_ended() || world.get::<Clock>(self.board)?.is_paused()) {
            self.pause(world);
        }
        hit
    }

    /// Tells the board what the frame has decided. Call it last.
    pub fn steer(&mut self, world: &mut World, speed: f32, breakpoints: &BTreeSet<RuleKey>) -> Started {
        if let Some(goal) = self.goal {
            let state = self.timeline.seek(goal, Some(Instant::now() + SEEK_BUDGET))?;
            self.show(world, &state, None)?;
            self.goal.take_if(|_| self.timeline.cursor() == goal || state.status().outcome != Outcome::Playing);
        }
        let mut board = world.entity_mut(self.board);
        if let Ok((mut state, mut clock, mut recorder)) =
            board.get_components_mut::<(&mut BoardState, &mut Clock, &mut RoundRecorder)>()
        {
            state.set_recording(true);
            clock.set_speed(speed);
            if self.is_moving() {
                clock.resume()
            } else {
                clock.pause()
            }
            recorder.edition = self.edition.clone();
            recorder.replaying = self.motion == Motion::Replaying;
            recorder.breakpoints.clone_from(breakpoints);
        }
        Ok(())
    }

    /// Whether an edit lets the run go on. Before its first round there is nothing to lose, so it starts afresh.
    pub fn survives(&self, edition: &Edition) -> bool {
        self.position() > 0 && edition.continues(&self.edition, [self.timeline.setup().level, self.status.level])
    }

    /// Has the next round follow an edited game.
    pub fn adopt(&mut self, world: &mut World, edition: Arc<Edition>) -> Started {
        let plays_alike = edition.plays_like(&self.edition);
        self.edition = edition;
        if !plays_alike {
            self.go_on(world)?;
        }
        // Going on may have made the board anew already, which is costly for a large one.
        let is_stale = |state: &BoardState| !Arc::ptr_eq(state.game(), &self.edition.game);
        match world.get(self.board).is_some_and(is_stale).then(|| world.snapshot_board(self.board)).flatten() {
            Some(state) => self.show(world, &state, self.part),
            None => Ok(()),
        }
    }

    pub fn play(&mut self, world: &mut World) -> Started {
        self.set_motion(world, Motion::Playing);
        self.go_on(world)
    }

    /// Plays the inputs ahead of the cursor with the rules as they are now.
    pub fn replay(&mut self, world: &mut World) -> Started {
        self.play(world)?;
        let ahead: Vec<Buttons> = self.timeline.inputs()[self.timeline.cursor()..].to_vec();
        self.motion = if ahead.is_empty() { Motion::Paused } else { Motion::Replaying };
        if let Some(mut queue) = self.queue(world) {
            queue.feed(ahead);
        }
        Ok(())
    }

    pub fn pause(&mut self, world: &mut World) {
        self.set_motion(world, Motion::Paused);
    }

    /// Plays one new round, with whatever buttons wait.
    pub fn play_one(&mut self, world: &mut World) -> Started {
        self.pause(world);
        self.go_on(world)?;
        if let Some(mut clock) = world.get_mut::<Clock>(self.board) {
            clock.step();
        }
        Ok(())
    }

    /// Goes one round along the timeline or, at its end, plays one more.
    pub fn step(&mut self, world: &mut World) -> Started {
        if self.position() >= self.timeline.inputs().len() {
            return self.play_one(world);
        }
        self.seek(world, self.position() + 1);
        Ok(())
    }

    pub fn seek(&mut self, world: &mut World, round: usize) {
        self.pause(world);
        self.goal = Some(round.min(self.timeline.inputs().len()));
    }

    /// Shows the state after one part of the last round: 0 for the round itself, and then each hidden round.
    pub fn show_part(&mut self, world: &mut World, part: Option<u32>) -> Started {
        self.pause(world);
        let round = ReplayedRound::at_cursor(&mut self.timeline, part)?;
        self.show(world, &round.after.snapshot(), part)?;
        self.round = Some(Arc::new(round));
        Ok(())
    }

    /// The round that led to the state on the board.
    pub fn round(&mut self) -> Result<Arc<ReplayedRound>, StartError> {
        let round = match self.round.take() {
            Some(round) => round,
            None => Arc::new(ReplayedRound::at_cursor(&mut self.timeline, self.part)?),
        };
        Ok(self.round.insert(round).clone())
    }

    fn set_motion(&mut self, world: &mut World, motion: Motion) {
        if std::mem::replace(&mut self.motion, motion) == Motion::Replaying
            && let Some(mut queue) = self.queue(world)
        {
            queue.clear();
        }
    }

    /// Makes the cursor the point from which new rounds follow.
    fn go_on(&mut self, world: &mut World) -> Started {
        if self.part.is_some() || self.goal.is_some() {
            let state = self.timeline.seek(self.position(), None)?;
            self.goal = None;
            self.show(world, &state, None)?;
        }
        match self.timeline.go_on(&self.edition, || world.snapshot_board(self.board)).cloned() {
            Some(state) => self.show(world, &state, None),
            None => Ok(()),
        }
    }

    fn show(&mut self, world: &mut World, state: &Snapshot, part: Option<u32>) -> Started {
        (self.status, self.part, self.round) = (state.status().clone(), part, None);
        world.restore_board(self.board, self.edition.game.clone(), state)
    }
}
