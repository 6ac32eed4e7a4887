//! What the tables of commands and events are made of.
//!
//! Each command and event is defined once, beside its enum. Files, the packed format, the checks and the editors read
//! that definition and loop over the word's operands, so none of them names the word.

pub use super::operand::{Operand, OperandMut};

/// A command or an event.
pub trait Word: Sized + 'static {
    /// Every word of this type, in the order of their tags.
    const TABLE: &'static [Definition<Self>];

    /// Its row of the table.
    fn definition(&self) -> &'static Definition<Self>;

    /// Its operands, in the order in which they are packed.
    fn operands(&self) -> impl Iterator<Item = Operand<'_>>;

    /// The same operands, to be changed.
    fn operands_mut(&mut self) -> impl Iterator<Item = OperandMut<'_>>;

    /// Whether the table gives it this effect.
    #[inline]
    fn has(&self, effect: Effect) -> bool {
        self.definition().has(effect)
    }
}

/// One row of a table.
pub struct Definition<W> {
    /// Its byte in the packed format, and its place in the table. Stored games depend on it.
    pub tag: u8,
    /// What it acts on or, for an event, what it is tried for.
    pub subject: Subject,
    /// How it is written in a file.
    pub example: &'static str,
    /// Its name in an editor.
    pub caption: &'static str,
    /// One line about it, for an editor.
    pub help: &'static str,
    /// What each operand is called in an editor.
    pub labels: &'static [&'static str],
    /// Makes the word with each operand at its starting value, without allocating.
    pub start: fn() -> W,
    /// One bit for each [`Effect`].
    pub(super) effects: u32,
}

impl<W> Definition<W> {
    /// Its name in a file.
    pub fn name(&self) -> &'static str {
        self.example.split_once('(').map_or(self.example, |(name, _)| name)
    }

    /// Whether the table gives it this effect.
    #[inline]
    pub const fn has(&self, effect: Effect) -> bool {
        self.effects & 1 << effect as u32 != 0
    }

    /// Whether a command goes in the log of its sprite or tile. Steps are logged as the moves that they come to
    /// instead.
    #[inline]
    pub const fn is_logged(&self) -> bool {
        !matches!(self.subject, Subject::Game | Subject::Row) && !self.has(Effect::Steps)
    }
}

/// What a word is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// The game as a whole. It needs no sprite and no tile.
    Game,
    /// The row, whose tile it chooses.
    Row,
    /// The row's tile.
    Tile,
    /// The row's witness, also after a spawn.
    Witness,
    /// The row's witness or, after a spawn, the newest sprite.
    Sprite,
}

/// What the checks, the editors and the bound on memory need to know about a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// It logs moves on the sprite, and reports and logs show it as those moves.
    Steps,
    /// It sends the sprite straight to a tile.
    Jumps,
    /// It cancels a move.
    Stops,
    /// It changes a tile's background.
    Paints,
    /// It makes a sprite, which the rest of the row is about.
    Spawns,
    /// It searches the board for a free tile. If there is none, the rest of the row is skipped.
    Searches,
    /// It proposes a change to the sprite, and one proposal wins at the end of the round.
    Proposes,
    /// It changes the sprite's [`Mind`](crate::Mind).
    ChangesMind,
    /// It makes one sprite hold another.
    Grabs,
    /// It puts a token in the pool.
    Throws,
    /// It brings into play the kind, page or token that it names.
    Introduces,
    /// It does more if it runs twice in a round.
    AddsUp,
    /// It wins or loses.
    Ends,
    /// It starts the level that it names.
    Travels,
    /// It starts this level again.
    Restarts,
    /// It is only seen or heard: no rule can tell that it ran.
    Cosmetic,
    /// It can make a sprite glide from further away than the tile behind it.
    Glides,
    /// Its words stay up until the player has read them.
    Waits,
    /// It takes its sprite to another level.
    Carries,
    /// It has the playthrough keep a copy of the level.
    Saves,
    /// It is written with the name of an earlier word, and what stands in its brackets tells the two apart.
    OtherForm,
    /// A rule for tiles can have the event.
    ForTiles,
    /// A rule of the game's own can have the event.
    ForGame,
    /// The event can be one more condition of a nested rule.
    Nests,
    /// The event is about a move, so its *When* reads only the center and the tile ahead.
    LooksAhead,
    /// The event needs to know when the sprite was made or came to its page.
    ReadsAge,
    /// The event fires for a sprite that has been destroyed.
    AfterDeath,
}

/// Every exported page carries its player, which is built with `--cfg exported_page` to leave out what only editors show.
pub(super) const fn for_editors(words: &'static str) -> &'static str {
    if cfg!(exported_page) { "" } else { words }
}

/// The most operands that a word has.
const OPERANDS: usize = 3;

/// Gives the operands of every word one type, so that the arms of a `match` can return them.
pub(super) fn padded<T, const N: usize>(operands: [T; N]) -> [Option<T>; OPERANDS] {
    const { assert!(N <= OPERANDS, "a word has more operands than `OPERANDS`") };
    let mut operands = operands.into_iter();
    core::array::from_fn(|_| operands.next())
}

/// Implements [`Word`] from rows of this form. An operand with no starting value starts at its default.
///
/// ```text
/// tag Variant(label: Operand = starting value, …) on Subject [Effect, …]
///     "example", "caption", "help";
/// ```
macro_rules! table {
    (@start) => { Default::default() };
    (@start $value:expr) => { $value };
    ($type:ident: $(
        $tag:literal $variant:ident $(($($label:ident: $sort:ident $(= $start:expr)?),+))?
        on $subject:ident [$($effect:ident),*] $example:literal, $caption:literal, $help:literal;
    )+) => { const _: () = {
        use super::table::{Definition, Effect, Operand, OperandMut, Subject, Word, for_editors, padded};

        let mut place = 0;
        $(assert!($tag == place, "tags count up from 0, and a new word takes the next"); place += 1;)+
        let _ = place;

        impl Word for $type {
            const TABLE: &'static [Definition<Self>] = &[$(Definition {
                tag: $tag,
                subject: Subject::$subject,
                example: $example,
                caption: for_editors($caption),
                help: for_editors($help),
                labels: &[$($(stringify!($label)),+)?],
                start: || Self::$variant $(($(table!(@start $($start)?)),+))?,
                effects: 0 $(| 1 << Effect::$effect as u32)*,
            }),+];

            #[inline]
            fn definition(&self) -> &'static Definition<Self> {
                &Self::TABLE[match self { $(Self::$variant { .. } => $tag,)+ }]
            }

            fn operands(&self) -> impl Iterator<Item = Operand<'_>> {
                match self {
                    $(Self::$variant $(($($label),+))? => padded([$($(Operand::$sort($label)),+)?]),)+
                }.into_iter().flatten()
            }

            fn operands_mut(&mut self) -> impl Iterator<Item = OperandMut<'_>> {
                match self {
                    $(Self::$variant $(($($label),+))? => padded([$($(OperandMut::$sort($label)),+)?]),)+
                }.into_iter().flatten()
            }
        }
    }; };
}

pub(super) use table;
