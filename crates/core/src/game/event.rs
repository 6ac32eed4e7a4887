//! When rules are tried.

use super::{Button, table::table};

/// When a rule is tried.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Event {
    /// The button was pressed.
    Press(Button),
    /// A tile near the sprite changed. With a guard, a sense, a page, `once` or nested rules, it is tried in every round.
    #[default]
    Change,
    /// The sprite is about to move, in the center's direction, into something in the Include set of the tile ahead.
    Smash,
    /// No sprite or tile matches the *When*, sense and page. A guard must hold as well, and has no `self`.
    Never,
    /// In every round, for each sprite.
    Always,
    /// In the sprite's *n*-th round on its page, and in every *n*-th after that.
    Every(u32),
    /// In the sprite's first round, even if its kind is blocked.
    Created,
    /// In the round after the sprite's destruction, at its last tile, even if its kind is blocked.
    Destroyed,
    /// In a level's first round. It has no *When*, and only the center's row, which starts with no tile.
    Start,
    /// The button was down in the last round and is not now.
    Release(Button),
    /// Any button was pressed. It fires once, however many were.
    PressAny,
    /// The button was pressed, or is still down.
    Held(Button),
    /// The center's tile was clicked or touched.
    Click,
    /// The center's tile got the other click: the right mouse button, or a long touch.
    AltClick,
    /// The sprite has a move, in the center's direction, and the tile ahead has an included sprite with none.
    Push,
}

table! { Event:
    0 Press(button: Button = Button::Right) on Sprite [Nests, ForTiles, ForGame]
        "Press(Left)", "Press", "When the player presses a button";
    1 Change on Sprite [ForTiles] "Change", "Change", "When something changes next to the sprite";
    2 Smash on Sprite [LooksAhead] "Smash", "Smash", "When the sprite is about to run into something";
    3 Never on Game [] "Never", "Never", "When nothing matches the picture";
    4 Always on Sprite [Nests, ForTiles, ForGame] "Always", "Always", "In every round";
    5 Every(rounds: Rounds = 5) on Sprite [ReadsAge, ForTiles, ForGame]
        "Every(10)", "Timer", "In one round out of several";
    6 Created on Sprite [ReadsAge] "Created", "Created", "In the sprite's first round";
    7 Destroyed on Sprite [AfterDeath] "Destroyed", "Destroyed", "In the round after the sprite is destroyed";
    8 Start on Game [] "Start", "Start", "In the level's first round";
    9 Release(button: Button = Button::Right) on Sprite [Nests, ForTiles, ForGame]
        "Release(A)", "Release", "When the player lets go of a button";
    10 PressAny on Sprite [Nests, ForTiles, ForGame, OtherForm]
        "Press(Any)", "Any button", "When the player presses any button, which is how monsters take turns";
    11 Held(button: Button = Button::Right) on Sprite [Nests, ForTiles, ForGame]
        "Held(Left)", "Held", "In each round in which a button is down";
    12 Click on Sprite [Nests, ForTiles] "Click", "Click", "When the player clicks or touches the tile";
    13 AltClick on Sprite [Nests, ForTiles]
        "AltClick", "Other click", "When the player right-clicks the tile, or touches it for long";
    14 Push on Sprite [LooksAhead] "Push", "Push", "When the sprite is about to run into one that has no move";
}

impl Event {
    /// The one button that it is about, if there is one.
    pub fn button(self) -> Option<Button> {
        if let Self::Press(button) | Self::Release(button) | Self::Held(button) = self { Some(button) } else { None }
    }
}
