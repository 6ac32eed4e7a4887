//! What rules and handlers do.

use alloc::{string::String, vec::Vec};

use super::{
    BackgroundId, Color, CounterRef, Direction, Expr, Glow, LevelId, Owner, PageId, SoundId, SpriteKindId, Steer,
    Template, TokenId, Who,
    table::{Word, table},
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
    /// A [`Jump`](Self::Jump) that is seen to glide, and turns the sprite's face.
    Slide(Expr, Expr),
    /// Shows a text in a box, and has the player wait for A. No round passes meanwhile.
    Message(Template),
    /// A [`Say`](Self::Say) whose text has values in it.
    SayValues(Template),
    /// A [`Show`](Self::Show) whose text has values in it.
    ShowValues(Template),
    /// A [`GoTo`](Self::GoTo) that takes the sprite along, with its fields and its load, to the tile at `x`, `y`.
    Travel(LevelId, Expr, Expr),
    /// Makes the end of this round the place to which a loss and the player's restart return.
    Checkpoint,
    /// Does nothing in the game. An app or a page hears this name, with the row's sprite and tile.
    Emit(String),
}

const ZERO: Expr = Expr::Number(0);

table! { Command:
    0 Move(direction: Direction = Direction::Right) on Sprite [Steps] "Move(Left)", "Move", "Step to the next tile";
    1 Stop on Sprite [Stops] "Stop", "Stop", "Cancel the sprite's move";
    2 Destroy on Witness [] "Destroy", "Destroy", "Take the sprite off the board";
    3 Paint(kind: Background) on Tile [Paints, Introduces] r#"Paint("floor")"#, "Paint", "Change the tile's background";
    4 Spawn(kind: Sprite) on Tile [Spawns, Introduces, AddsUp]
        r#"Spawn("egg")"#, "Spawn", "Make a new sprite on the tile";
    5 Portal(kind: Background) on Row [Searches]
        r#"Portal("floor")"#, "Portal", "Do the rest of the row on a free tile, picked by chance";
    6 Block(kind: Sprite) on Game []
        r#"Block("hen")"#, "Block", "Keep a kind from following its rules in the next round";
    7 Score(points: Number = 10) on Game [AddsUp] "Score(10)", "Score", "Add points";
    8 Win on Game [Ends] "Win", "Win", "Win the level";
    9 Lose on Game [Ends] "Lose", "Lose", "Lose the level";
    10 Toward(sprite: Steer) on Sprite [Steps] "Toward", "Toward", "Step toward another sprite";
    11 Away(sprite: Steer) on Sprite [Steps] "Away", "Away", "Step away from another sprite";
    12 Forward on Sprite [Steps] "Forward", "Forward", "Move the way it last moved";
    13 Jump(column: Value = ZERO, row: Value = ZERO) on Sprite [Jumps, Proposes]
        r#"Jump("x + 2", 0)"#, "Jump", "Go straight to a tile";
    14 At(column: Value = ZERO, row: Value = ZERO) on Row []
        r#"At(3, "y")"#, "At", "Do the rest of the row on a given tile";
    15 Become(kind: Sprite) on Sprite [Proposes, Introduces] r#"Become("hen")"#, "Become", "Turn into another kind";
    16 Color(color: Color = Some(Color::new(2))) on Sprite [Proposes, ChangesMind]
        "Color(Blue)", "Color", "Change the sprite's color";
    17 Glow(glow: Glow = Glow::Own) on Sprite [Proposes, ChangesMind] "Glow(Red)", "Glow", "Start or stop glowing";
    18 Set(counter: Counter = CounterRef::Score, value: Value = ZERO) on Game []
        r#"Set("lives", 3)"#, "Set", "Set a counter";
    19 Add(counter: Counter = CounterRef::Score, value: Value = Expr::Number(1)) on Game [AddsUp]
        r#"Add("lives", -1)"#, "Add", "Add to a counter, or take from it";
    20 SwitchTo(page: Page) on Sprite [ChangesMind, Introduces]
        r#"SwitchTo("fleeing")"#, "Switch page", "Follow the rules of another page";
    21 Grab(sprite: Who) on Sprite [ChangesMind, Grabs]
        r#"Grab("it")"#, "Grab", "Take hold of a sprite that is within one tile";
    22 Give(sprite: Who) on Sprite [ChangesMind]
        r#"Give("it")"#, "Give", "Hand what it holds to a sprite that is within one tile";
    23 Drop on Sprite [ChangesMind] "Drop", "Drop", "Let go of what it holds";
    24 Say(words: Text) on Sprite [ChangesMind] r#"Say("Hello")"#, "Say", "Show a speech bubble";
    25 Show(words: Text) on Game [Cosmetic] r#"Show("Game over")"#, "Banner", "Show words across the board";
    26 Sound(sound: Sound) on Game [Cosmetic] r#"Sound("coin")"#, "Sound", "Play a sound";
    27 Loop(sound: Sound) on Game [Cosmetic] r#"Loop("siren")"#, "Loop", "Play a sound over and over";
    28 Silence on Game [Cosmetic] "Silence", "Silence", "End the sound that loops";
    29 GoTo(level: Level) on Game [Travels] r#"GoTo("Cellar")"#, "Go to level", "Start a level after this round";
    30 Restart on Game [Restarts] "Restart", "Restart level", "Start this level afresh after this round";
    31 Again on Game [Glides] "Again", "Again", "Run a hidden round right after this one";
    32 Throw(token: Token, owner: Owner, argument: Arguments) on Game [Throws, Introduces]
        r#"Throw("shot", ["x", 2], Game)"#, "Throw", "Put a token in the pool, for handlers to join";
    33 Dispose(token: Token, owner: Owner) on Game []
        r#"Dispose("shot", Game)"#, "Dispose", "Take a token out of the pool";
    34 Slide(column: Value = ZERO, row: Value = ZERO) on Sprite [Jumps, Proposes, Glides]
        r#"Slide("x + 1", "y - 1")"#, "Slide", "Glide straight to a tile";
    35 Message(words: Template) on Game [Cosmetic, Waits]
        r#"Message("You have {score} points.")"#, "Message", "Show words in a box, and wait for A";
    36 SayValues(words: Template) on Sprite [ChangesMind, OtherForm] r#"Say("{fuel}")"#, "Say", "Show a speech bubble";
    37 ShowValues(words: Template) on Game [Cosmetic, OtherForm]
        r#"Show("{lives} lives")"#, "Banner", "Show words across the board";
    38 Travel(level: Level, column: Value = ZERO, row: Value = ZERO) on Sprite [Travels, Carries]
        r#"Travel("Cellar", 1, "y")"#, "Travel", "Take the sprite to a tile of another level";
    39 Checkpoint on Game [Cosmetic, Saves] "Checkpoint", "Checkpoint", "Return here after a loss or a restart";
    40 Emit(name: Name) on Game [Cosmetic] r#"Emit("shop")"#, "Emit", "Tell the app or the page that plays the game";
}

impl Command {
    /// The words that it says or shows, if it has any.
    pub fn words(&self) -> Option<Template> {
        match self {
            Self::Say(text) | Self::Show(text) => Some(text.as_str().into()),
            Self::SayValues(words) | Self::ShowValues(words) | Self::Message(words) => Some(words.clone()),
            _ => None,
        }
    }

    /// Gives other words to a command that has some. A `Say` or a `Show` takes the form that fits them.
    pub fn set_words(&mut self, words: Template) {
        *self = match (&*self, words.plain()) {
            (Self::Say(_) | Self::SayValues(_), Some(text)) => Self::Say(text.into()),
            (Self::Say(_) | Self::SayValues(_), None) => Self::SayValues(words),
            (Self::Show(_) | Self::ShowValues(_), Some(text)) => Self::Show(text.into()),
            (Self::Show(_) | Self::ShowValues(_), None) => Self::ShowValues(words),
            (Self::Message(_), _) => Self::Message(words),
            _ => return,
        };
    }

    /// The expressions in it.
    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        self.operands().flat_map(|operand| operand.name_and_expressions().1)
    }

    /// The expressions in it.
    pub fn expressions_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        self.operands_mut().flat_map(|operand| operand.name_and_expressions().1)
    }

    /// Calls `visit` for each name of a sprite in it, those in its expressions too.
    pub fn visit_names_mut(&mut self, visit: &mut impl FnMut(&mut Who)) {
        self.operands_mut().filter_map(|operand| operand.name_and_expressions().0).for_each(&mut *visit);
        self.expressions_mut().for_each(|expression| expression.visit_names_mut(visit));
    }
}
