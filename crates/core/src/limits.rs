//! How large a game may be.

/// How large a game may be on one host. Within them, a game's memory and the time of a round are bounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct Limits {
    /// The most backgrounds, and the most sprite kinds.
    pub kinds: u32,
    /// The most columns, and the most rows, of a map.
    pub map_side: u16,
    /// The most tiles of a map.
    pub map_tiles: u32,
    /// The most sprites alive.
    pub sprites: u32,
    /// The most sprites in a round, counting those just made and those destroyed in the last.
    pub present: u32,
    /// The most rules, and the most handlers.
    pub rules: u32,
    /// The most views: rules and those derived from them.
    pub views: u32,
    /// The most levels.
    pub levels: u32,
    /// The most fields.
    pub fields: u32,
    /// The most tokens in the pool.
    pub tokens: u32,
    /// The most commands of one sort, such as paints, that may wait for the end of a round.
    pub waiting: u32,
    /// The most firings of handlers in a round.
    pub firings: u32,
    /// The most work in a round and its hidden rounds. A unit is about one view tried, command run or sprite looked at.
    pub work: u32,
    /// The most messages that a round and its hidden rounds show. Further ones are left out.
    pub messages: u32,
    /// The most bytes in which levels are remembered.
    pub remembered: u32,
}

impl Limits {
    /// The backgrounds, and the sprite kinds, that every host has room for. A desktop has more: see [`Self::kinds`].
    pub const KINDS: usize = 16;
    /// The most global counters, and the most pages, token names, sounds and functions.
    pub const NAMES: usize = 255;
    /// The most further frames of a kind.
    pub const FRAMES: usize = 7;
    /// The least and the greatest side of a tile, in pixels.
    pub const TILE_SIZES: core::ops::RangeInclusive<u8> = 4..=128;
    /// The most colors of a game's palette.
    pub const PALETTE: usize = 15;
    /// The most pictures that scenery is made of.
    pub const DECORATIONS: usize = 4_096;
    /// The most layers of scenery in a level.
    pub const LAYERS: usize = 32;
    /// The most letters of a label, apart from its values.
    pub const LABEL_LETTERS: usize = 32;
    /// The most notes of a sound.
    pub const NOTES: usize = 64;
    /// The most commands in a row.
    pub const ROW_COMMANDS: usize = 255;
    /// The most rules marked `once`.
    pub const ONCE_RULES: usize = 64;
    /// The greatest depth of a nested rule.
    pub const RULE_DEPTH: u8 = 4;
    /// The greatest depth of an expression's tree.
    pub const EXPRESSION_DEPTH: usize = 32;
    /// The most tokens that a handler joins.
    pub const JOINS: usize = 4;
    /// The most arguments of a token or a function.
    pub const ARGUMENTS: usize = 4;
    /// The most hidden rounds in a row.
    pub const HIDDEN_ROUNDS: u32 = 1_000;

    /// The limits of a desktop.
    pub const DESKTOP: Self = Self {
        kinds: 64,
        map_side: 1_024,
        map_tiles: 1 << 20,
        sprites: 1 << 20,
        present: 3 << 20,
        rules: 4_096,
        views: 16_384,
        levels: 4_096,
        fields: 32,
        tokens: 1 << 21,
        waiting: 1 << 23,
        firings: 250_000,
        work: 1 << 26,
        messages: 1 << 12,
        remembered: 1 << 25,
    };

    /// [`Self::kinds`], or as many as a set has room for.
    pub(crate) fn most_kinds(&self) -> usize {
        (self.kinds as usize).min(crate::KindSet::ROOM)
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::DESKTOP
    }
}
