//! The six buttons.

use core::{ops::BitOr, str::FromStr};

use tilecode_core::Button;

/// One of the handheld's six buttons.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Key {
    /// Left on the d-pad.
    Left,
    /// Up on the d-pad.
    Up,
    /// Right on the d-pad.
    Right,
    /// Down on the d-pad.
    Down,
    /// Acts.
    A,
    /// Goes back, except in a game that has a use for it.
    B,
}

impl Key {
    /// All six.
    pub const ALL: [Self; 6] = [Self::Left, Self::Up, Self::Right, Self::Down, Self::A, Self::B];

    /// Its letter in a word of keys: one of `LURDAB`.
    pub const fn letter(self) -> char {
        ['L', 'U', 'R', 'D', 'A', 'B'][self as usize]
    }

    /// What every game hears of it. Only some hear B.
    pub fn button(self) -> Option<Button> {
        Button::ALL.get(self as usize).copied()
    }
}

/// A set of buttons. As text it is one word: letters of `LURDAB`, or `.` for none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Keys(u8);

impl Keys {
    /// No button.
    pub const NONE: Self = Self(0);

    /// Whether it has this button.
    pub const fn contains(self, key: Key) -> bool {
        self.0 & 1 << key as u8 != 0
    }

    pub(crate) const fn has_a_and_b(self) -> bool {
        self.contains(Key::A) && self.contains(Key::B)
    }

    /// Its buttons, in the order of [`Key::ALL`].
    pub fn iter(self) -> impl Iterator<Item = Key> {
        Key::ALL.into_iter().filter(move |&key| self.contains(key))
    }
}

impl From<Key> for Keys {
    fn from(key: Key) -> Self {
        Self(1 << key as u8)
    }
}

impl BitOr for Keys {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl FromIterator<Key> for Keys {
    fn from_iter<I: IntoIterator<Item = Key>>(keys: I) -> Self {
        keys.into_iter().fold(Self::NONE, |set, key| set | key.into())
    }
}

/// A letter that stands for none of the handheld's buttons.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is not a button of the handheld: use L, U, R, D, A or B, or . for none")]
pub struct UnknownKey(pub char);

impl FromStr for Keys {
    type Err = UnknownKey;

    fn from_str(word: &str) -> Result<Self, UnknownKey> {
        if word == "." {
            return Ok(Self::NONE);
        }
        let named = |letter: char| Key::ALL.into_iter().find(|key| key.letter() == letter).ok_or(UnknownKey(letter));
        word.chars().map(named).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_names_its_buttons() {
        assert_eq!("RB".parse(), Ok(Keys::from_iter([Key::Right, Key::B])));
        assert_eq!(".".parse(), Ok(Keys::NONE));
        assert_eq!("RX".parse::<Keys>(), Err(UnknownKey('X')));
    }
}
