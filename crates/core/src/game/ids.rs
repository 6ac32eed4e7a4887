//! Indices into the lists of a game.

macro_rules! id {
    ($(#[$doc:meta])* $name:ident($raw:ty)) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
        #[cfg_attr(feature = "bevy", derive(bevy_reflect::Reflect), reflect(no_auto_register))]
        pub struct $name(pub $raw);

        impl $name {
            /// Its place in the list, from 0.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id!(/** One of [`Game::backgrounds`](super::Game::backgrounds). */ BackgroundId(u8));
id!(/** One of [`Game::sprites`](super::Game::sprites). */ SpriteKindId(u8));
id!(/** One of [`Game::counters`](super::Game::counters). */ CounterId(u8));
id!(/** One of [`Game::fields`](super::Game::fields). */ FieldId(u8));
id!(/** One of [`Game::pages`](super::Game::pages). */ PageId(u8));
id!(/** One of [`Game::tokens`](super::Game::tokens). */ TokenId(u8));
id!(/** One of [`Game::sounds`](super::Game::sounds). */ SoundId(u8));
id!(/** One of [`Game::functions`](super::Game::functions). */ FunctionId(u8));
id!(/** One of [`Game::levels`](super::Game::levels). */ LevelId(u16));
