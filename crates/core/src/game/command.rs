//! What rules and handlers do.

use alloc::{string::String, vec::Vec};

use super::{
    BackgroundId, Color, CounterRef, Direction, Expr, KindSet, LevelId, PageId, SoundId, SpriteKindId, TokenId, Who,
};

/// One thing that a row does.
///
/// *The sprite* is the row's witness or, after a spawn in the row, the newest sprite. Where there is none, a command
/// for it does nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Command {
    /// Logs a move on the sprite. Not in smash rules, and never `Resting`.
    Move(Direction),
    /// Cancels the sprite's move. Only in smash rules.
    Stop,
    /// Marks the row's witness, also after a spawn. It still moves and smashes in this round.
    Destroy,
    /// Logs a paint on the row's tile.
    Paint(BackgroundId),
    /// Makes a resting sprite on the row's tile. Later expressions of this firing know it as `new`.
    Spawn(SpriteKindId),
    /// Takes a free tile of this background by chance, as the row's tile. With none, the rest of the row is skipped.
    Portal(BackgroundId),
    /// Keeps sprites of this kind from being the center of rules in the next round.
    Block(SpriteKindId),
    /// Adds points to the score.
    Score(i32),
    /// Wins after this round.
    Win,
    /// Loses after this round. It beats a win.
    Lose,
    /// Logs on the sprite the steps that end nearest to another. Not in smash rules.
    Toward(Steer),
    /// Logs on the sprite the steps that end farthest from another. Not in smash rules.
    Away(Steer),
    /// Logs a move the way the sprite last moved. Not in smash rules.
    Forward,
    /// Sends the sprite straight to the tile at `x`, `y`, where it rests. It beats any move; nothing off the map.
    Jump(Expr, Expr),
    /// Takes the tile at `x`, `y` as the row's tile.
    At(Expr, Expr),
    /// Changes the sprite's kind. It keeps its fields, page, tokens and what it holds.
    Become(SpriteKindId),
    /// Colors the sprite; with none, it goes back to its kind's color.
    Color(Option<Color>),
    /// Makes the sprite glow, or stop glowing.
    Glow(Glow),
    /// Sets a counter, at once.
    Set(CounterRef, Expr),
    /// Adds to a counter, at once.
    Add(CounterRef, Expr),
    /// Puts the sprite on a page, skips its later rules in this round but for smash rules, and clears its once flags
    /// and timers. The first switch of a round wins.
    SwitchTo(PageId),
    /// The sprite takes hold of another that is within one tile and not held, and drops what it had.
    Grab(Who),
    /// The sprite hands what it holds to another that is within one tile and not held.
    Give(Who),
    /// The sprite lets go of what it holds.
    Drop,
    /// Shows a speech bubble over the sprite, unless it has one.
    Say(String),
    /// Shows a banner until the next one or the next level. An empty text takes it away.
    Show(String),
    /// Plays a sound once.
    Sound(SoundId),
    /// Plays a sound over and over, in place of any other that loops, until `Silence` or the level's end.
    Loop(SoundId),
    /// Ends the sound that loops.
    Silence,
    /// Starts that level after this round, unless the round wins or loses. The first of a round counts.
    GoTo(LevelId),
    /// Goes to the level that is being played.
    Restart,
    /// Has a hidden round follow this one at once.
    Again,
    /// Puts a token with these arguments in the pool, in place of any with that name and owner.
    Throw(TokenId, Owner, Vec<Expr>),
    /// Takes the token with that name and owner out of the pool.
    Dispose(TokenId, Owner),
}

impl Command {
    /// The expressions in it.
    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        let (first, rest): (Option<&Expr>, &[Expr]) = match self {
            Self::Jump(x, y) | Self::At(x, y) => (Some(x), core::slice::from_ref(y)),
            Self::Set(_, value) | Self::Add(_, value) => (Some(value), &[]),
            Self::Throw(_, _, arguments) => (None, arguments),
            _ => (None, &[]),
        };
        first.into_iter().chain(rest)
    }

    /// The expressions in it.
    pub fn expressions_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        let (first, rest): (Option<&mut Expr>, &mut [Expr]) = match self {
            Self::Jump(x, y) | Self::At(x, y) => (Some(x), core::slice::from_mut(y)),
            Self::Set(_, value) | Self::Add(_, value) => (Some(value), &mut []),
            Self::Throw(_, _, arguments) => (None, arguments),
            _ => (None, &mut []),
        };
        first.into_iter().chain(rest)
    }

    /// Calls `visit` for each name of a sprite in it, those in its expressions too.
    pub fn visit_names_mut(&mut self, visit: &mut impl FnMut(&mut Who)) {
        match self {
            Self::Toward(Steer { target: who, .. })
            | Self::Away(Steer { target: who, .. })
            | Self::Grab(who)
            | Self::Give(who)
            | Self::Set(CounterRef::Field(who, _), _)
            | Self::Add(CounterRef::Field(who, _), _) => visit(who),
            _ => {}
        }
        self.expressions_mut().for_each(|expression| expression.visit_names_mut(visit));
    }
}

/// Which steps a sprite weighs when it goes toward another, or away.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Steer {
    /// The other sprite.
    pub target: Who,
    /// The backgrounds onto which it may step; any if empty.
    pub onto: KindSet,
    /// Whether it leaves out the step against the way it last moved.
    pub no_turning_back: bool,
}

/// What a sprite glows with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Glow {
    /// It does not glow.
    Off,
    /// The color of its body.
    Own,
    /// This color.
    With(Color),
}

/// Whose token a command means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Owner {
    /// The row's sprite. In a start rule, a never rule or a handler's row for the game, the game until a spawn.
    #[default]
    Sprite,
    /// The game.
    Game,
}
