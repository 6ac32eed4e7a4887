//! What lasts from level to level: the options, the progress and the menu.

use alloc::string::String;

use tilecode_core::{Carried, Game, LevelId, Setup};

use super::{
    Dialog, Traits,
    cursor::Cursor,
    progress::{Achievements, AppsPart, Rounds},
    rest::Rest,
};

/// How a game is played.
#[derive(Clone, Debug)]
pub struct Options {
    /// The first level, and the seed, chance and limits of every level.
    pub setup: Setup,
    /// Whether each try takes a new seed.
    pub fresh_seeds: bool,
    /// Whether the title is shown before play.
    pub title: bool,
    /// Whether it only plays rounds, every one of them, and leaves a level's end to the app.
    pub bare: bool,
    /// The most heap for undo; 0 for no undo.
    pub undo_bytes: usize,
    /// The most rounds of a run that are remembered. A longer run is no replay, and is continued from its start.
    pub most_rounds: usize,
    /// The most bytes of progress. A run whose buttons would take more is continued from its start too.
    pub saved_bytes: usize,
    /// Whether there is heap to try a round on a copy of the level.
    pub may_copy: bool,
    /// Whether the player has a mouse or a finger to click with.
    pub has_pointer: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            setup: Setup::default(),
            fresh_seeds: false,
            title: true,
            bare: false,
            undo_bytes: 256 << 20,
            most_rounds: usize::MAX,
            saved_bytes: usize::MAX,
            may_copy: true,
            has_pointer: true,
        }
    }
}

/// The part of a playthrough that apps do not see.
#[derive(Debug, Default)]
#[cfg_attr(feature = "bevy", derive(bevy_ecs::component::Component))]
pub struct Session {
    /// How the game is played.
    pub options: Options,
    /// What the title card says above the game's own text, such as that a save was damaged.
    pub notice: String,
    /// The score to beat; 0 where none is kept.
    pub high_score: i32,
    pub(super) traits: Traits,
    pub(super) rest: Rest,
    pub(super) dialog: Dialog,
    pub(super) cursor: Cursor,
    pub(super) achievements: Achievements,
    /// Whether leaving the title takes up the saved run.
    pub(super) offers_continue: bool,
    /// The rounds of the saved run that are still to be played again.
    pub(super) resuming: Rounds,
    pub(super) resuming_app: Option<AppsPart>,
    /// The level that is selected while the level menu is open.
    pub(super) menu: Option<LevelId>,
}

impl Session {
    /// A session in which nothing has been played.
    pub fn new(options: Options) -> Self {
        let mut session = Self { options, ..Self::default() };
        session.cursor.is_shown = !session.options.has_pointer;
        session
    }

    /// Takes note of which game is played. Where progress is saved, call it for each new game.
    pub fn identify(&mut self, game: &Game) {
        self.achievements.identify(game);
    }

    /// What the game has.
    pub fn traits(&self) -> Traits {
        self.traits
    }

    /// Whether the level stands still behind the level menu or a message.
    pub(super) fn is_covered(&self) -> bool {
        self.menu.is_some() || self.dialog.is_open()
    }

    pub(super) fn setup_for(&self, level: LevelId, carried: Option<Carried>) -> Setup {
        let mut setup = self.options.setup.clone();
        (setup.level, setup.carried) = (level, carried);
        setup
    }

    pub(super) fn leave_title(&mut self) {
        (self.offers_continue, self.resuming, self.resuming_app, self.menu, self.dialog) = Default::default();
    }
}
