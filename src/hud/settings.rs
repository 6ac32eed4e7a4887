//! Which parts of the HUD a board has, and the words that replace the plugin's own.

use bevy::{platform::collections::HashMap, prelude::*};

/// A part of what the plugin draws over a board.
///
/// ```
/// # use bevy::prelude::*;
/// use bevy_tilecode::prelude::*;
///
/// fn hide_hints(board: Single<Entity, With<Board>>, mut commands: Commands) {
///     commands.entity(*board).insert(Hud::all().without(HudPart::KeyHints));
/// }
#[doc = in_rig!(runs(hide_hints))]
/// ```
#[derive(Reflect, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[reflect(no_auto_register)]
#[non_exhaustive]
pub enum HudPart {
    /// The level's number and name, in the top bar.
    LevelName,
    /// The score and the shown counters, in the top bar.
    Numbers,
    /// The bottom bar, which names the keys.
    KeyHints,
    /// The words of a `Show`.
    Banner,
    /// Speech bubbles.
    Speech,
    /// The cursor with which a d-pad clicks.
    Cursor,
    /// The line that asks for a move after an undo.
    Note,
    /// The title card.
    Title,
    /// The card of a pause, and of the wait for a saved run.
    Pause,
    /// The level menu.
    Levels,
    /// The box of a `Message`.
    Message,
    /// The card at a level's end.
    End,
    /// The card that tells why a game cannot be played.
    Failure,
}

/// Chooses what the plugin draws over a board, and in which words. Without it, a board has every part.
///
/// A part that is off is only not drawn. The board still has undo and its keys, and still waits at its title, in a
/// message and at a level's end. A [`HudReader`](crate::HudReader) reads every part, so that the app can draw it.
///
/// ```
/// use bevy_tilecode::prelude::*;
///
/// let hud = Hud::all().without(HudPart::KeyHints).saying("Game over", "Verloren").saying("Score: {}", "{} Punkte");
/// assert!(hud.shows(HudPart::End) && !hud.shows(HudPart::KeyHints));
/// assert_eq!(hud.words_for("Game over\nScore: 120"), "Verloren\n120 Punkte");
/// ```
#[derive(Component, Reflect, Clone, Debug, Default, PartialEq, Eq)]
#[reflect(Component, Debug, Default, PartialEq, no_auto_register)]
pub struct Hud {
    /// Whether the parts are off, but for the exceptions.
    is_off: bool,
    exceptions: Vec<HudPart>,
    words: HashMap<String, String>,
}

impl Hud {
    /// Every part.
    pub fn all() -> Self {
        Self::default()
    }

    /// No part.
    pub fn none() -> Self {
        Self { is_off: true, ..Self::default() }
    }

    /// Turns a part on.
    #[must_use]
    pub fn with(mut self, part: HudPart) -> Self {
        self.set(part, true);
        self
    }

    /// Turns a part off.
    #[must_use]
    pub fn without(mut self, part: HudPart) -> Self {
        self.set(part, false);
        self
    }

    /// Turns a part on or off.
    pub fn set(&mut self, part: HudPart, is_shown: bool) {
        self.exceptions.retain(|&other| other != part);
        self.exceptions.extend((is_shown == self.is_off).then_some(part));
    }

    /// Whether a part is on.
    pub fn shows(&self, part: HudPart) -> bool {
        self.exceptions.contains(&part) == self.is_off
    }

    /// Shows `new` in place of each line that reads `old`, be it the plugin's or the game's.
    ///
    /// In `old`, each number may be written `{}`. Those numbers then fill the `{}` of `new`, in their order.
    #[must_use]
    pub fn saying(mut self, old: impl Into<String>, new: impl Into<String>) -> Self {
        self.words.insert(old.into(), new.into());
        self
    }

    /// A text as it is shown.
    pub fn words_for(&self, text: &str) -> String {
        if self.words.is_empty() {
            return text.into();
        }
        let line =
            |line: &str| self.words.get(line).cloned().or_else(|| self.with_numbers(line)).unwrap_or(line.into());
        text.split('\n').map(line).collect::<Vec<_>>().join("\n")
    }

    fn with_numbers(&self, mut line: &str) -> Option<String> {
        let (mut pattern, mut numbers) = (String::new(), Vec::new());
        while let Some(digit) = line.find(|letter: char| letter.is_ascii_digit()) {
            let start = line[..digit].strip_suffix('-').map_or(digit, str::len);
            let end = line.len() - line[digit..].trim_start_matches(|letter: char| letter.is_ascii_digit()).len();
            pattern.extend([&line[..start], "{}"]);
            numbers.push(&line[start..end]);
            line = &line[end..];
        }
        let (mut pieces, mut numbers) = (self.words.get(&(pattern + line))?.split("{}"), numbers.into_iter());
        let first = pieces.next()?.to_owned();
        Some(pieces.fold(first, |text, piece| text + numbers.next().unwrap_or_default() + piece))
    }
}
