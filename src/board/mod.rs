//! A board: the entity that plays a game, at its pace, from its title to its end.
//!
//! The logic is the playthrough of `tilecode-player`. `host` lets it work on a board, and the systems here call it.

mod act;
mod clock;
mod control;
mod host;
mod loading;
mod progress;
mod save;
mod settings;
#[cfg_attr(browser, path = "store/browser.rs")]
#[cfg_attr(not(browser), path = "store/disk.rs")]
mod store;

use bevy::{prelude::*, time::TimeSystems};
use tilecode_player::{ButtonQueue, Clock, History, Phase};

pub(crate) use act::lacks;
pub use act::{Act, ActRefused};
#[cfg(feature = "input")]
pub(crate) use clock::Hold;
pub use control::{Action, Control};
pub(crate) use host::BoardParts;
#[cfg(all(feature = "render", feature = "input"))]
pub(crate) use host::fail;
#[cfg(all(feature = "render", feature = "input", feature = "solver"))]
pub(crate) use host::wait_for_move;
pub use host::{BoardFailed, RoundPlayed};
#[cfg(all(feature = "render", feature = "input"))]
pub(crate) use loading::reload;
pub use save::Save;
pub use settings::Board;

/// The plugin's systems, for an app to order its own against or to give run conditions.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// #[derive(Resource)]
/// struct OpenMenu;
///
/// fn hold_boards_in_menus(app: &mut App) {
///     app.configure_sets(FixedUpdate, BoardSystems::Clock.run_if(not(resource_exists::<OpenMenu>)));
/// }
#[doc = in_rig!(plays_with(hold_boards_in_menus))]
/// ```
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BoardSystems {
    /// In `PreUpdate`: turns keys into buttons and [`Control`]s.
    Input,
    /// In `PreUpdate`, after `Input`: starts games, obeys [`Control`]s, and plays single steps.
    Control,
    /// In `FixedUpdate`: plays the rounds that are due. While it is kept from running, boards hear no keys or clicks.
    Clock,
    /// In `PostUpdate`: brings the picture, the camera and the sound up to date.
    Draw,
}

pub(crate) fn plugin(app: &mut App) {
    let control = (
        loading::follow_states,
        // It comes first, so that an app sees a board resuming in the frame in which it hears of its level's start.
        clock::resume_runs,
        loading::start_games,
        act::send_early_acts,
        control::obey,
        control::answer_screens,
        clock::play_steps,
    );
    app.add_message::<Control>()
        .add_message::<RoundPlayed>()
        .add_message::<BoardFailed>()
        .add_message::<ActRefused>()
        .register_type::<Board>()
        .register_type::<ButtonQueue>()
        .register_type::<Clock>()
        .register_type::<History>()
        .register_type::<Phase>()
        .init_resource::<clock::FrameWork>()
        .init_resource::<clock::ClockRan>()
        .configure_sets(
            PreUpdate,
            (BoardSystems::Input, BoardSystems::Control.after(bevy::asset::AssetTrackingSystems)).chain(),
        )
        .add_systems(First, clock::begin_frame.after(TimeSystems))
        .add_systems(PreUpdate, control.chain().in_set(BoardSystems::Control))
        .add_systems(FixedFirst, clock::begin_fixed_step)
        .add_systems(FixedUpdate, clock::play_due_rounds.in_set(BoardSystems::Clock))
        .add_systems(RunFixedMainLoop, clock::answer_taps.in_set(RunFixedMainLoopSystems::AfterFixedMainLoop))
        .add_systems(PostUpdate, loading::follow_states.before(BoardSystems::Draw))
        .add_observer(progress::save_discarded);

    let save = progress::save_boards;
    // Closing a window asks the app to exit only there.
    #[cfg(feature = "render")]
    let save = save.after(bevy::window::ExitSystems);
    app.add_systems(Last, save);
}
