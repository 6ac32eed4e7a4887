//! A player's hands and eyes, on either host.

use std::{fs, sync::Arc};

use bevy::prelude::*;
use bevy_tilecode::prelude::*;
use tempfile::TempDir;
use tilecode_core::{Button, Click, Snapshot};
use tilecode_player::{
    flat_play::FlatPlay,
    playthrough::{Options, Parts, Progress, Readout, Request},
};

use crate::board::Rig;

const FRAME_MS: u64 = 10;

pub enum Player {
    Flat(Box<FlatPlay<Arc<Game>>>),
    /// The folder has the board's progress.
    Board(Box<Rig>, TempDir),
}

/// Runs a test from the title of a game, once on each host.
pub fn on_both(game: &Game, test: impl Fn(Player)) {
    for player in Player::both(game) {
        println!("on {}", if matches!(player, Player::Flat(_)) { "the flat host" } else { "a board" });
        test(player);
    }
}

impl Player {
    pub fn both(game: &Game) -> [Self; 2] {
        [Self::flat(game, Progress::default()), Self::board(game, tempfile::tempdir().unwrap())]
    }

    pub fn flat(game: &Game, progress: Progress) -> Self {
        let mut play = FlatPlay::new(Arc::new(game.clone()), Options::default(), 0);
        play.load_progress(progress);
        Self::Flat(Box::new(play))
    }

    pub fn board(game: &Game, folder: TempDir) -> Self {
        let mut rig = Rig::empty(1_000 / FRAME_MS as u32, |_| {});
        rig.app.insert_resource(Time::<Fixed>::from_duration(std::time::Duration::from_millis(FRAME_MS)));
        let board = Board::from_game(game.clone()).keeping_progress_in(folder.path().join("progress.ron"));
        Self::Board(Box::new(rig.with(board)), folder)
    }

    /// A board whose file of progress has this text.
    pub fn board_with_file(game: &Game, text: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("progress.ron"), text).unwrap();
        Self::board(game, folder)
    }

    /// Leaves, and comes back to a game that may have changed.
    pub fn come_back(self, game: &Game) -> Self {
        match self {
            Self::Flat(play) => Self::flat(game, Progress::from_bytes(&play.progress().unwrap().to_bytes()).unwrap()),
            board => Self::board(game, board.leave()),
        }
    }

    /// Closes a board's app, and gives the folder of its progress.
    pub fn leave(self) -> TempDir {
        let Self::Board(mut rig, folder) = self else { panic!("the flat host has no folder") };
        rig.world().write_message(AppExit::Success);
        rig.app.update();
        folder
    }

    pub fn wait(&mut self, ms: u64) -> &mut Self {
        match self {
            Self::Flat(play) => (0..ms / FRAME_MS).for_each(|_| play.frame(FRAME_MS as u32, usize::MAX)),
            Self::Board(rig, _) => rig.wait(ms),
        }
        self
    }

    /// Taps a button, and lets a frame pass.
    pub fn tap(&mut self, button: Button) -> &mut Self {
        match self {
            Self::Flat(play) => [true, false].into_iter().for_each(|is_down| play.set_button(button, is_down)),
            Self::Board(rig, _) => rig.get_mut::<ButtonQueue>().tap(button),
        }
        self.wait(FRAME_MS)
    }

    /// Clicks a tile of the first row, and waits for more than half a second.
    pub fn click(&mut self, x: u16) -> &mut Self {
        match self {
            Self::Flat(play) => play.click(Click::Main, Position::new(x, 0)),
            Self::Board(rig, _) => rig.get_mut::<ButtonQueue>().click(Click::Main, Position::new(x, 0)),
        }
        self.wait(700)
    }

    /// Taps the button of each word, and waits for more than half a second after each.
    pub fn taps(&mut self, words: &str) -> &mut Self {
        for word in words.split_whitespace() {
            let button = Button::EVERY.iter().copied().find(|&button| Buttons::press(button).to_string() == word);
            self.tap(button.unwrap()).wait(700);
        }
        self
    }

    /// Asks for what is no button, and lets a frame pass.
    pub fn ask(&mut self, action: Action) -> &mut Self {
        match self {
            Self::Flat(play) => {
                play.obey(match action {
                    Action::Pause => Request::Pause,
                    Action::Restart => Request::Restart,
                    Action::Undo => Request::Undo,
                    Action::Levels => Request::Levels,
                    Action::NextLevel => Request::NextLevel,
                    _ => Request::Confirm,
                });
                self.wait(FRAME_MS);
            }
            Self::Board(rig, _) => rig.control(action),
        }
        self
    }

    pub fn readout(&self) -> Readout<'_> {
        match self {
            Self::Flat(play) => play.readout().unwrap(),
            Self::Board(rig, _) => {
                let (state, phase, clock, queue) = (rig.get::<BoardState>(), rig.get(), rig.get(), rig.get());
                let parts = Parts { phase, clock, queue, history: rig.get(), session: rig.get() };
                Readout { game: state.game(), status: state.status(), parts }
            }
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        match self {
            Self::Flat(play) => play.level().unwrap().0.snapshot(),
            Self::Board(rig, _) => rig.app.world().snapshot_board(rig.board).unwrap(),
        }
    }

    pub fn phase(&self) -> Phase {
        self.readout().parts.phase.clone()
    }

    /// The level's number, from 1.
    pub fn level(&self) -> u16 {
        self.readout().status.level.0 + 1
    }

    /// The initials of the sprites in a map of one row, with a dot for each tile before the last that has none.
    pub fn row(&self) -> String {
        let mut row = String::new();
        for sprite in self.snapshot().sprites() {
            row += &".".repeat(usize::from(sprite.position.x).saturating_sub(row.len()));
            row += &self.readout().game.sprites[sprite.kind.index()].name[..1];
        }
        row
    }

    /// The card's heading, its lines and its choices, parted by bars.
    pub fn card(&self) -> String {
        let Some(card) = self.readout().card([]) else { return String::new() };
        let choices = card.choices.iter().map(|choice| choice.label).collect::<Vec<_>>().join(", ");
        [&*card.heading].into_iter().chain(card.text.lines()).chain([&*choices]).collect::<Vec<_>>().join(" | ")
    }

    /// For each level, the moves in which it was won, or a dash.
    pub fn wins(&self) -> String {
        let rows = (0..).map_while(|level| self.readout().level_row(LevelId(level)));
        rows.map(|row| row.won_in.unwrap_or("-".into())).collect::<Vec<_>>().join(", ")
    }
}
