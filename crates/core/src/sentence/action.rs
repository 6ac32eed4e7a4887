//! The second half of a sentence: the commands.

use alloc::{format, string::String, vec::Vec};

use super::{naming::Naming, words};
use crate::{Command, Expr, Glow, Owner, Row, SoundId, SpriteKindId, Steer, TokenId, Who};

/// Tells commands one after another, and remembers which sprite "it" would mean.
pub(super) struct Actions<'a> {
    naming: &'a Naming<'a>,
    phrases: Vec<String>,
    /// The sprite that was named last.
    last: Option<Who>,
    /// Whether the center has yet to be named, as "each boulder".
    each: bool,
    /// The witness of the row being told; none for the game.
    row: Option<Who>,
    /// What this row spawned last.
    spawned: Option<SpriteKindId>,
    /// Whether a portal or an `at` has given the row another tile.
    elsewhere: bool,
}

impl<'a> Actions<'a> {
    pub fn new(naming: &'a Naming<'a>) -> Self {
        let phrases = Vec::new();
        Self { naming, phrases, last: None, each: false, row: None, spawned: None, elsewhere: false }
    }

    pub fn alone(naming: &'a Naming<'a>, command: &Command) -> String {
        Self::new(naming).phrase(command)
    }

    /// Lets "it" mean a sprite that the condition named.
    pub fn recall(&mut self, who: Who) {
        self.last = Some(who);
    }

    pub fn introduce_each(&mut self) {
        self.each = true;
    }

    /// Whether the center was to be introduced, and no command has named it.
    pub fn is_center_unnamed(&self) -> bool {
        self.each
    }

    pub fn add_row(&mut self, who: Option<Who>, commands: &[Command]) {
        (self.row, self.spawned, self.elsewhere) = (who, None, false);
        for command in commands {
            let phrase = self.phrase(command);
            self.phrases.push(phrase);
        }
    }

    pub fn finish(self) -> String {
        if self.phrases.is_empty() { "do nothing".into() } else { words::list(&self.phrases, "and") }
    }

    fn phrase(&mut self, command: &Command) -> String {
        let (naming, game) = (self.naming, self.naming.game);
        let sound = |id: &SoundId| words::name(&game.sounds, id.index(), |sound| &sound.name);
        let counter = |counter| naming.expression(&Expr::Counter(counter));
        let tile = |x, y| format!("({}, {})", naming.expression(x), naming.expression(y));
        match command {
            Command::Move(direction) => format!("move{} {}", self.sprite(), words::direction(*direction)),
            Command::Stop => format!("stop{}", self.sprite()),
            Command::Destroy => format!("destroy{}", self.witness()),
            Command::Paint(background) => format!("paint {}{}", words::kind(game, *background), self.tile("under")),
            Command::Spawn(kind) => self.spawn(*kind),
            Command::Portal(background) => self.leave(format!("pick a free {} tile", words::kind(game, *background))),
            Command::At(x, y) => self.leave(format!("pick the tile at {}", tile(x, y))),
            Command::Block(kind) => format!("block every {} for a round", words::kind(game, *kind)),
            Command::Score(points @ 0..) => format!("score {}", words::count(points.unsigned_abs(), "point")),
            Command::Score(points) => format!("take away {}", words::count(points.unsigned_abs(), "point")),
            Command::Win => "win".into(),
            Command::Lose => "lose".into(),
            Command::Toward(steer) => self.steer("toward", steer),
            Command::Away(steer) => self.steer("away from", steer),
            Command::Forward => format!("move{} forward", self.sprite()),
            Command::Jump(x, y) => format!("{}jump to {}", self.make(), tile(x, y)),
            Command::Become(kind) => format!("{}become {}", self.make(), words::a(words::kind(game, *kind))),
            Command::Color(Some(color)) => format!("color{} {}", self.sprite(), color.name()),
            Command::Color(None) => format!("{}go back to its own color", self.make()),
            Command::Glow(Glow::Off) => format!("{}stop glowing", self.make()),
            Command::Glow(Glow::Own) => format!("{}glow", self.make()),
            Command::Glow(Glow::With(color)) => format!("{}glow {}", self.make(), color.name()),
            Command::Set(target, value) => format!("set {} to {}", counter(*target), naming.expression(value)),
            Command::Add(target, Expr::Number(amount @ ..0)) => {
                format!("take {} from {}", amount.unsigned_abs(), counter(*target))
            }
            Command::Add(target, value) => format!("add {} to {}", naming.expression(value), counter(*target)),
            Command::SwitchTo(page) => format!("switch{} to {}", self.sprite(), words::page(game, *page)),
            Command::Grab(who) => format!("{}grab {}", self.make(), self.other(*who)),
            Command::Give(who) => format!("{}give what it holds to {}", self.make(), self.other(*who)),
            Command::Drop => format!("{}drop what it holds", self.make()),
            Command::Say(text) => format!("{}say \"{text}\"", self.make()),
            Command::Show(text) if text.is_empty() => "hide the banner".into(),
            Command::Show(text) => format!("show \"{text}\""),
            Command::Sound(id) => format!("play the {} sound", sound(id)),
            Command::Loop(id) => format!("loop the {} sound", sound(id)),
            Command::Silence => "end the looping sound".into(),
            Command::SayValues(words) => format!("{}say \"{}\"", self.make(), naming.template(words)),
            Command::ShowValues(words) => format!("show \"{}\"", naming.template(words)),
            Command::Message(words) => format!("show the message \"{}\"", naming.template(words)),
            Command::Slide(x, y) => format!("{}slide to {}", self.make(), tile(x, y)),
            Command::Travel(id, x, y) => {
                format!("take{} to {} in {}", self.sprite(), tile(x, y), words::level(game, *id))
            }
            Command::Checkpoint => "set a checkpoint".into(),
            Command::Emit(name) => format!("tell the app \"{name}\""),
            Command::GoTo(id) => format!("go to {}", words::level(game, *id)),
            Command::Restart => "restart the level".into(),
            Command::Again => "run a hidden round".into(),
            Command::Throw(token, owner, arguments) => self.token("throw", *token, *owner, arguments),
            Command::Dispose(token, owner) => self.token("dispose of", *token, *owner, &[]),
        }
    }

    fn spawn(&mut self, kind: SpriteKindId) -> String {
        let phrase = format!("spawn {}{}", words::a(words::kind(self.naming.game, kind)), self.tile("on"));
        (self.spawned, self.last) = (Some(kind), None);
        phrase
    }

    fn leave(&mut self, phrase: String) -> String {
        self.elsewhere = true;
        phrase
    }

    fn steer(&mut self, way: &str, steer: &Steer) -> String {
        let mut phrase = format!("move{} {way} {}", self.sprite(), self.other(steer.target));
        if !steer.onto.is_empty() {
            phrase += &format!(" over {}", words::kinds(self.naming.game, steer.onto));
        }
        if steer.no_turning_back {
            phrase += " without turning back";
        }
        phrase
    }

    fn token(&mut self, verb: &str, token: TokenId, owner: Owner, arguments: &[Expr]) -> String {
        let mut token = String::from(words::name(&self.naming.game.tokens, token.index(), |name| name));
        if !arguments.is_empty() {
            let arguments: Vec<String> = arguments.iter().map(|argument| self.naming.expression(argument)).collect();
            token += &format!("({})", arguments.join(", "));
        }
        match owner {
            Owner::Sprite => format!("{}{verb} {token}", self.make()),
            Owner::Game => format!("{verb} {token} for the game"),
        }
    }

    /// " the miner", or " it" if that was named last.
    fn name(&mut self, who: Who, noun: String) -> String {
        if self.last.replace(who) == Some(who) && self.naming.uses_pronouns() {
            " it".into()
        } else if who == Who::SELF && core::mem::take(&mut self.each) {
            format!(" each {}", self.naming.center())
        } else {
            format!(" {noun}")
        }
    }

    fn witness(&mut self) -> String {
        self.row.map_or_else(String::new, |who| self.name(who, self.naming.name(who)))
    }

    /// The witness or, after a spawn, the new sprite.
    fn sprite(&mut self) -> String {
        match self.spawned {
            Some(kind) => self.name(Who::New, format!("the new {}", words::kind(self.naming.game, kind))),
            None => self.witness(),
        }
    }

    /// "make the miner ", to stand before what the sprite does.
    fn make(&mut self) -> String {
        let sprite = self.sprite();
        if sprite.is_empty() { sprite } else { format!("make{sprite} ") }
    }

    /// A second sprite in a phrase, after which "it" could mean either.
    fn other(&mut self, who: Who) -> String {
        self.last = None;
        self.naming.name(who)
    }

    /// " above the ship", or the row's own tile after `preposition`.
    fn tile(&mut self, preposition: &str) -> String {
        let side = match self.row {
            _ if self.elsewhere => return " there".into(),
            None => return String::new(),
            Some(Who::SELF) if self.naming.is_for_tiles() => return " there".into(),
            Some(Who::Row(Row::Left)) => "to the left of",
            Some(Who::Row(Row::Right)) => "to the right of",
            Some(Who::Row(Row::Above)) => "above",
            Some(Who::Row(Row::Below)) => "below",
            Some(_) => return format!(" {preposition}{}", self.witness()),
        };
        format!(" {side}{}", self.name(Who::SELF, self.naming.name(Who::SELF)))
    }
}
