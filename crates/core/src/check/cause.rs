//! What can be wrong with a game, in words for its maker.

use alloc::string::String;
use core::fmt;

/// What is wrong. [`errors`](super::errors) gives some, and [`warnings`](super::warnings) the others.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each has its message")]
pub enum Cause {
    #[error("too many {limit}: the limit is {most}")]
    TooMany { limit: Limit, most: usize },
    #[error("it needs at least one {0}")]
    Needs(&'static str),
    #[error("the game has no {sort} number {number}")]
    Missing { sort: &'static str, number: usize },
    #[error("{0} must be at least 1")]
    Zero(&'static str),
    #[error("a note is too high: the highest is MIDI number 127")]
    Pitch,
    #[error("a tile has from 4 to 128 pixels along a side")]
    TileSize,
    #[error("a layer's opacity is from 0 to 100 percent")]
    Opacity,
    #[error("the scenery cannot use the letter {0:?}, which stands for nothing or for another picture")]
    LetterTaken(char),
    #[error("it needs a name")]
    Unnamed,
    #[error("the name `{0}` is already taken")]
    NameTaken(String),
    #[error("`{0}` cannot be written in an expression: use letters, digits and _, and start with a letter")]
    NotAWord(String),
    #[error("`{0}` already has a meaning in expressions: choose another name")]
    Reserved(String),
    #[error("the legend already has the symbol {0:?}")]
    SymbolTaken(char),
    #[error("`{0}` is a background, and only sprite kinds belong here")]
    NotASprite(String),
    #[error("`{0}` is a sprite kind, and only backgrounds belong here")]
    NotABackground(String),
    #[error("this rule is for sprites, so its center cannot include the background `{0}`: put that in `also`")]
    BackgroundAtCenter(String),
    #[error("this rule is for tiles, so its center cannot include the sprite kind `{0}`: put that in `also`")]
    SpriteAtCenter(String),
    #[error("its center is asked for backgrounds alone, so it is tried for tiles, and a tile has no such event")]
    EventNotForTiles,
    #[error("a rule of the game's own is tried on always, every or a button")]
    EventNotForGame,
    #[error("a rule for {0} has no page: only sprites are on one")]
    PageWithoutSprite(&'static str),
    #[error("a rule of the game's own has no center, so it cannot look at tiles or sense sprites")]
    GameLooks,
    #[error("a nested rule is tried for what its parent is, so it cannot be the game's own")]
    NestedForGame,
    #[error("it is nested, but there is no rule just before it to be nested in")]
    NoParent,
    #[error("a nested rule cannot be an `every` rule, since timers do not nest")]
    NestedEvery,
    #[error("a nested rule is tried whenever its parent matches, so its event must be always, a button or a click")]
    NestedEvent,
    #[error("a move needs a direction: left, up, right or down")]
    RestingMove,
    #[error("a smash rule cannot move a sprite, since the moves are settled by then; it can stop one")]
    MoveInSmash,
    #[error("only a smash rule can stop a sprite")]
    StopOutsideSmash,
    #[error("a never rule has no sprite for this command: it fires when there is none that matches")]
    NeedsSpriteInNever,
    #[error("a start rule has only the center's row")]
    RowInStart,
    #[error("a rule of the game's own has only the center's row")]
    RowInGameRule,
    #[error("`{name}` means nothing here: {reason}")]
    NameOutOfPlace { name: String, reason: &'static str },
    #[error("it uses an owner or an argument that no join has named")]
    NameNotJoined,
    #[error("a function has {given} arguments, but takes {takes}")]
    Arity { given: usize, takes: usize },
    #[error("a function can call only those before it")]
    LaterFunction,
    #[error("`beside` needs a side: left, above, right or below")]
    RestingSide,
    #[error("a label or a frame is worked out each time that it is drawn, so it cannot use `random`")]
    RandomInAppearance,

    #[error("it can never match, because its center is asked for no kind")]
    NoCenter,
    #[error("its center is asked for no kind, so it fires in every round, unless its condition stops it")]
    NeverWithoutCenter,
    #[error("it can never match, because it rules out all that this tile could have")]
    Contradiction,
    #[error("it can never match, because no level has `{0}` and no command makes it")]
    KindNeverThere(String),
    #[error("it can never match, because no command switches to the page `{0}`")]
    PageNeverEntered(String),
    #[error("it can never fire, because nothing throws the token `{0}`")]
    TokenNeverThrown(String),
    #[error("it can never fire: the center of a smash or push rule needs the direction left, up, right or down")]
    SmashWithoutMove,
    #[error("it can never fire: a smash rule needs something to hit on the tile ahead")]
    SmashIntoNothing,
    #[error("only sprites can be pushed, so the background `{0}` does nothing here")]
    PushIntoBackground(String),
    #[error("it can never fire: a push rule needs a sprite kind on the tile ahead")]
    PushIntoNothing,
    #[error("this has no effect, because the sprite that pushes has its move already")]
    PusherMoves,
    #[error("this has no effect, because that level has no tile at ({0}, {1})")]
    OffMap(i32, i32),
    #[error(
        "this is ignored: a smash or push rule looks only at the center's kinds and direction, and at what the tile ahead has"
    )]
    IgnoredInSmash,
    #[error("this is ignored, because a start rule has no sprite to look around")]
    IgnoredInStart,
    #[error("the direction asks nothing, because this tile is asked for no sprite kind")]
    DirectionAlone,
    #[error("it has no effect, because it has no commands")]
    NoCommands,
    #[error("two of its derived views are alike, so it will score or spawn more than once at a time")]
    ViewsAlike,
    #[error("this has no effect, because the row has no sprite: ask for a sprite kind on its tile, or spawn one first")]
    NoSprite,
    #[error("this has no effect, because the row has no tile: put `at` or `portal` before it")]
    NoTile,
    #[error("this has no effect, because a destroyed sprite cannot move")]
    MoveWhenDestroyed,
    #[error("`{name}` is never a sprite here: {reason}")]
    NameIsNothing { name: String, reason: &'static str },
    #[error("no kind at the center has the field `{0}`, so it reads as 0 and cannot be set")]
    FieldNotOwned(String),
    #[error("it cannot end, because no rule wins or loses")]
    NoEnd,
    #[error("these words are never seen: the same rule starts a level, which wipes them; show them in a start rule")]
    NeverSeen,
    #[error("the pixel font has no {0:?} (U+{code:04X}), so windows, GIFs and the handheld draw a box", code = *.0 as u32)]
    NotInFont(char),
    #[error("it always fires, unless its condition stops it, because nothing can match it: {0}")]
    AlwaysFires(String),
    #[error("a sprite makes one move in a round, so {0}; for a diagonal, use `slide`")]
    TwoMoves(&'static str),
    #[error("the same rule wins, which overrides this; to choose the level after a win, give this level a `next`")]
    EndOverrides,
    #[error("this has no effect: {0}")]
    Superseded(&'static str),
    #[error("these words are never seen, because their speaker is destroyed; use `show` or `message`")]
    SpeakerDestroyed,
    #[error("these words are more than a bubble holds, and it is gone before its pages have turned; use `message`")]
    LongSpeech,
    #[error("a never rule has no tile for this command: take one with `at` or `portal` first")]
    NeedsTileInNever,
}

/// One of the [`Limits`](crate::Limits) on a game's size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Limit {
    Backgrounds,
    SpriteKinds,
    Frames,
    Counters,
    Fields,
    Pages,
    Tokens,
    Sounds,
    Notes,
    Rules,
    Views,
    OnceRules,
    RuleDepth,
    RowCommands,
    Handlers,
    Joins,
    Arguments,
    ExpressionDepth,
    ExpressionTerms,
    Levels,
    MapSide,
    MapTiles,
    Sprites,
    Functions,
    Parameters,
    LabelLetters,
    Colors,
    Decorations,
    Layers,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Backgrounds => "backgrounds",
            Self::SpriteKinds => "sprite kinds",
            Self::Frames => "further frames",
            Self::Counters => "counters",
            Self::Fields => "fields",
            Self::Pages => "pages",
            Self::Tokens => "token names",
            Self::Sounds => "sounds",
            Self::Notes => "notes in a sound",
            Self::Rules => "rules",
            Self::Views => "rules, counting the derived ones",
            Self::OnceRules => "rules marked once",
            Self::RuleDepth => "levels of nested rules",
            Self::RowCommands => "commands in a row",
            Self::Handlers => "handlers",
            Self::Joins => "tokens joined by a handler",
            Self::Arguments => "arguments of a token",
            Self::ExpressionDepth => "levels of nesting in an expression and the functions that it calls",
            Self::ExpressionTerms => "terms in an expression and the functions that it calls",
            Self::Levels => "levels",
            Self::MapSide => "columns or rows in a map",
            Self::MapTiles => "tiles in a map",
            Self::Sprites => "sprites",
            Self::Functions => "functions",
            Self::Parameters => "parameters of a function",
            Self::Colors => "colors in the palette",
            Self::Decorations => "pictures of scenery",
            Self::Layers => "layers of scenery",
            Self::LabelLetters => "letters in a label",
        })
    }
}
