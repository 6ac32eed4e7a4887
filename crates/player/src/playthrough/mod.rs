//! Playing a game from its title to its last win: all that surrounds the round.
//!
//! A [`Playthrough`] has the logic and no state. Its [`Host`] runs the level and keeps the parts, so that in Bevy each
//! part can be a component that apps read and write, also in the middle of a round.
//!
//! In each frame, a player hands its buttons to the [`ButtonQueue`] and its other keys to [`Playthrough::obey`]. It
//! then calls [`Playthrough::answer_screens`], plays the rounds that are due, and shows what the [`Readout`] says.

#[cfg(feature = "bevy")]
mod acts;
mod card;
mod clock;
mod cursor;
mod dialog;
mod driver;
mod history;
mod host;
mod levels;
mod news;
mod phase;
mod progress;
mod queue;
mod readout;
mod request;
mod rest;
mod rounds;
mod screens;
mod session;
mod traits;

#[cfg(feature = "bevy")]
pub use acts::ActingHost;
pub use card::{Card, CardKind, Choice, LevelRow};
pub use clock::{Clock, round_length};
pub use dialog::Dialog;
pub use driver::Playthrough;
pub use history::History;
pub use host::{Host, Parts};
pub use news::News;
pub use phase::Phase;
pub use progress::{Progress, ProgressError, game_checksum};
pub use queue::ButtonQueue;
pub use readout::Readout;
pub use request::Request;
pub use session::{Options, Session};
pub use traits::Traits;
