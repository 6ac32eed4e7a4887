//! The player's input in one round.

use alloc::string::{String, ToString};
use core::{fmt, ops::BitOr, str::FromStr};

use super::{Direction, Position};

/// A button that rules can hear.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Button {
    /// Left on the d-pad.
    Left,
    /// Up on the d-pad.
    Up,
    /// Right on the d-pad.
    Right,
    /// Down on the d-pad.
    Down,
    /// The action button.
    A,
    /// The second action button.
    B,
}

impl Button {
    /// The five of TileCode: the d-pad and A.
    pub const ALL: [Self; 5] = [Self::Left, Self::Up, Self::Right, Self::Down, Self::A];
    /// Every button that there is.
    pub const EVERY: &[Self] = &[Self::Left, Self::Up, Self::Right, Self::Down, Self::A, Self::B];

    /// The way it points; resting for A and B.
    pub const fn direction(self) -> Direction {
        match self {
            Self::Left => Direction::Left,
            Self::Up => Direction::Up,
            Self::Right => Direction::Right,
            Self::Down => Direction::Down,
            Self::A | Self::B => Direction::Resting,
        }
    }

    /// Its capital letter in a list of inputs.
    pub const fn letter(self) -> char {
        match self {
            Self::A => 'A',
            Self::B => 'B',
            _ => self.direction().letter(),
        }
    }

    pub(crate) const fn bit(self) -> u8 {
        1 << self as u8
    }
}

/// A way to point at a tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Click {
    /// The left mouse button, or a touch.
    Main,
    /// The right mouse button, or a long touch.
    Alt,
}

impl Click {
    pub(crate) const BOTH: [Self; 2] = [Self::Main, Self::Alt];

    /// Its sign in a list of inputs.
    const fn sign(self) -> char {
        match self {
            Self::Main => '@',
            Self::Alt => '%',
        }
    }

    /// Its bit among [`Buttons::pressed`], above those of the buttons.
    const fn bit(self) -> u8 {
        1 << (Button::EVERY.len() + self as usize)
    }
}

const CLICK_BITS: u8 = Click::Main.bit() | Click::Alt.bit();

/// The buttons of one round, and at most one click.
///
/// As text it is one word: a capital letter of `LURDAB` for a press, a small one for a button that is only held down,
/// and last `@3,4` for a click on that tile or `%3,4` for the other click. A round with none of them is `.`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Buttons {
    /// The buttons that were pressed, and the click. A handheld remembers thousands of rounds, so they share a byte.
    pressed: u8,
    /// Pressed or held.
    pub(crate) down: u8,
    tile: Position,
}

impl Buttons {
    /// No button.
    pub const NONE: Self = Self { pressed: 0, down: 0, tile: Position::new(0, 0) };

    /// A press of one button.
    pub const fn press(button: Button) -> Self {
        Self { pressed: button.bit(), ..Self::hold(button) }
    }

    /// One button held down, which counts as no press.
    pub const fn hold(button: Button) -> Self {
        Self { down: button.bit(), ..Self::NONE }
    }

    /// A click on a tile.
    pub const fn click(click: Click, tile: Position) -> Self {
        Self { pressed: click.bit(), down: 0, tile }
    }

    /// The click and its tile, if there was one.
    pub fn clicked(self) -> Option<(Click, Position)> {
        Click::BOTH.into_iter().find(|click| self.pressed & click.bit() != 0).map(|click| (click, self.tile))
    }

    /// Whether the button was pressed.
    pub const fn is_pressed(self, button: Button) -> bool {
        self.pressed & button.bit() != 0
    }

    /// Whether the button was pressed or is held.
    pub const fn is_down(self, button: Button) -> bool {
        self.down & button.bit() != 0
    }

    /// Whether any button was pressed.
    pub const fn any_pressed(self) -> bool {
        self.presses() != 0
    }

    /// Whether the player made a move: a press or a click.
    pub const fn is_move(self) -> bool {
        self.pressed != 0
    }

    /// The first version of the stored formats that can hold it.
    #[doc(hidden)]
    pub const fn version(self) -> u8 {
        if self.is_down(Button::B) || self.pressed & CLICK_BITS != 0 { 2 } else { 1 }
    }

    /// A bit for each button that was pressed.
    pub(crate) const fn presses(self) -> u8 {
        self.pressed & !CLICK_BITS
    }
}

impl From<Button> for Buttons {
    fn from(button: Button) -> Self {
        Self::press(button)
    }
}

/// The buttons of both. Of two clicks, the first stays.
impl BitOr for Buttons {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        let (first, second) = if self.clicked().is_some() { (self, other) } else { (other, self) };
        Self { pressed: first.pressed | second.presses(), down: self.down | other.down, tile: first.tile }
    }
}

impl fmt::Display for Buttons {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::NONE {
            return f.write_str(".");
        }
        Button::EVERY.iter().filter(|&&button| self.is_down(button)).try_for_each(|&button| {
            let letter = button.letter();
            write!(f, "{}", if self.is_pressed(button) { letter } else { letter.to_ascii_lowercase() })
        })?;
        self.clicked().map_or(Ok(()), |(click, Position { x, y })| write!(f, "{}{x},{y}", click.sign()))
    }
}

/// A letter that stands for no button, or the sign of a click that has no tile or is one too many.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub struct UnknownButton(pub char);

impl fmt::Display for UnknownButton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            sign @ ('@' | '%') => write!(f, "a round has at most one click, with a column and a row as in {sign}3,4"),
            letter => write!(
                f,
                "{letter:?} is not a button: use L, U, R, D, A or B for a press, a small letter for a held button, \
                 @3,4 for a click, or . for none"
            ),
        }
    }
}

impl Buttons {
    /// Reads the word for one round as a person has typed it. A mistake is told with its offset in the word.
    #[doc(hidden)]
    pub fn from_typed(word: &str) -> Result<Self, (usize, String)> {
        let buttons: Self = word.parse().map_err(|error @ UnknownButton(letter)| {
            let message =
                if letter == '.' { "`.` is a word of its own: put spaces around it".into() } else { error.to_string() };
            (word.find(letter).unwrap_or(0), message)
        })?;
        // `RRU` is surely meant as three rounds. Reading it as one round would hide the mistake.
        if word.bytes().filter(u8::is_ascii_alphabetic).count() > buttons.down.count_ones() as usize {
            return Err((0, "a word is one round, and has each button once: put spaces between rounds".into()));
        }
        Ok(buttons)
    }
}

impl FromStr for Buttons {
    type Err = UnknownButton;

    fn from_str(word: &str) -> Result<Self, UnknownButton> {
        let (mut buttons, mut letters) = (Self::NONE, if word == "." { "" } else { word }.chars());
        while let Some(letter) = letters.next() {
            if let Some(click) = Click::BOTH.into_iter().find(|click| click.sign() == letter) {
                let rest = letters.as_str().trim_start_matches(|it: char| it == ',' || it.is_ascii_digit());
                let tile =
                    letters.as_str().strip_suffix(rest).and_then(tile_of).filter(|_| buttons.clicked().is_none());
                (buttons, letters) = (buttons | Self::click(click, tile.ok_or(UnknownButton(letter))?), rest.chars());
                continue;
            }
            let named = Button::EVERY.iter().find(|button| button.letter() == letter.to_ascii_uppercase());
            let &button = named.ok_or(UnknownButton(letter))?;
            buttons = buttons | if letter.is_ascii_uppercase() { Self::press(button) } else { Self::hold(button) };
        }
        Ok(buttons)
    }
}

fn tile_of(text: &str) -> Option<Position> {
    let (x, y) = text.split_once(',')?;
    Some(Position::new(x.parse().ok()?, y.parse().ok()?))
}
