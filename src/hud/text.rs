//! All that a HUD says, as plain values.

use bevy::prelude::*;
use tilecode_core::{LevelId, Position};

use super::HudPart;
use crate::Action;

/// All that the plugin would draw over a board, with the words of its [`Hud`](crate::Hud).
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::{HudText, prelude::*};
///
/// fn top_line(hud: HudReader, board: Single<Entity, With<Board>>) {
///     let HudText { level_name, numbers, .. } = hud.read(*board).unwrap();
///     info!("{level_name}: {numbers:?}");
/// }
#[doc = in_rig!(runs(top_line))]
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct HudText {
    /// Which level it is, such as "2/5". It is empty in a game where that means nothing.
    pub level_number: String,
    /// The level's name, or else the game's title.
    pub level_name: String,
    /// The names and values of the shown counters, and then of the score if the game has one.
    pub numbers: Vec<(String, i32)>,
    /// What the keys do in play.
    pub hints: Vec<KeyHint>,
    /// The words of a `Show`.
    pub banner: Option<String>,
    /// Why the level stands still with no card over it.
    pub note: Option<String>,
    /// The sprites that have a bubble, and their words. It lists at most 64.
    pub speech: Vec<(Entity, String)>,
    /// The tile of the cursor with which a d-pad clicks.
    pub cursor: Option<Position>,
    /// The box over the level.
    pub card: Option<HudCard>,
}

/// A box over the level: the title, a pause, the level menu, a message, a level's end or a failure.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::{HudCard, prelude::*};
///
/// fn own_card(hud: HudReader, board: Single<Entity, With<Board>>) {
///     if let Some(HudCard { part: HudPart::Message, text, .. }) = hud.read(*board).unwrap().card {
///         info!("someone says: {text}");
///     }
/// }
#[doc = in_rig!(runs(own_card))]
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HudCard {
    /// Which of those it is.
    pub part: HudPart,
    /// Its first line.
    pub heading: String,
    /// What it says below that.
    pub text: String,
    /// What it offers.
    pub choices: Vec<KeyHint>,
    /// In the level menu, each level's name and how it was won, which is empty if it never was.
    pub levels: Vec<(String, String)>,
    /// In the level menu, the level that is selected.
    pub selected: Option<LevelId>,
    /// It is a message about the level before, so the one that has started behind it should not be seen yet.
    pub hides_level: bool,
}

/// Some keys, and what they do.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::{KeyHint, prelude::*};
///
/// fn help(hud: HudReader, board: Single<Entity, With<Board>>) {
///     for KeyHint { keys, does, .. } in hud.read(*board).unwrap().hints {
///         info!("{}: {does}", keys.join(" "));
///     }
/// }
#[doc = in_rig!(runs(help))]
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct KeyHint {
    /// What is written on the keys. The arrows are "Left", "Up", "Right" and "Down". It is empty if the board hears none.
    pub keys: Vec<String>,
    /// What they do.
    pub does: String,
    /// What a [`Control`](crate::Control) asks for to do the same, if it is one thing.
    pub action: Option<Action>,
}
