//! Commands.

use std::collections::HashMap;

use tilecode_core::{
    Command, CounterRef, Expr, Game, Glow, LevelId, Owner, SoundId, Steer, TokenId, Who,
    expression::{self, Scope},
};

use super::{kind, kinds, unwritable};
use crate::{
    error::Error,
    syntax::{
        Word,
        layout::{Fields, call, list, text},
    },
};

pub(super) struct Writer<'a> {
    pub game: &'a Game,
    /// How many levels have each name.
    level_names: HashMap<&'a str, usize>,
}

impl<'a> Writer<'a> {
    pub fn new(game: &'a Game) -> Self {
        let mut level_names = HashMap::new();
        game.levels.iter().for_each(|level| *level_names.entry(level.name.as_str()).or_default() += 1);
        Self { game, level_names }
    }

    pub fn row(&self, commands: &[Command], scope: &Scope) -> Result<String, Error> {
        Ok(list(commands.iter().map(|command| self.command(command, scope)).collect::<Result<Vec<_>, _>>()?))
    }

    fn command(&self, command: &Command, scope: &Scope) -> Result<String, Error> {
        let game = self.game;
        let counter = |counter: &CounterRef| text(&expression::print_counter(*counter, scope));
        let sound = |sound: &SoundId| text(&game.sounds[sound.index()].name);
        let with_other = |name: &str, who| other(who, scope).map_or(name.to_owned(), |who| call(name, [who]));
        Ok(match command {
            Command::Move(direction) => call("Move", [direction.spelling().into()]),
            Command::Stop => "Stop".into(),
            Command::Destroy => "Destroy".into(),
            Command::Paint(background) => call("Paint", [kind(game, *background)]),
            Command::Spawn(sprite) => call("Spawn", [kind(game, *sprite)]),
            Command::Portal(background) => call("Portal", [kind(game, *background)]),
            Command::Block(sprite) => call("Block", [kind(game, *sprite)]),
            Command::Score(points) => call("Score", [points.to_string()]),
            Command::Win => "Win".into(),
            Command::Lose => "Lose".into(),
            Command::Toward(steer) => self.steer(steer, scope).variant("Toward"),
            Command::Away(steer) => self.steer(steer, scope).variant("Away"),
            Command::Forward => "Forward".into(),
            Command::Jump(x, y) => call("Jump", [amount(x, scope), amount(y, scope)]),
            Command::At(x, y) => call("At", [amount(x, scope), amount(y, scope)]),
            Command::Become(sprite) => call("Become", [kind(game, *sprite)]),
            Command::Color(color) => call("Color", [color.map_or("None", Word::spelling).into()]),
            Command::Glow(Glow::Off) => "Glow(Off)".into(),
            Command::Glow(Glow::Own) => "Glow(Own)".into(),
            Command::Glow(Glow::With(color)) => call("Glow", [color.spelling().into()]),
            Command::Set(target, value) => call("Set", [counter(target), amount(value, scope)]),
            Command::Add(target, value) => call("Add", [counter(target), amount(value, scope)]),
            Command::SwitchTo(page) => call("SwitchTo", [text(&game.pages[page.index()])]),
            Command::Grab(who) => with_other("Grab", *who),
            Command::Give(who) => with_other("Give", *who),
            Command::Drop => "Drop".into(),
            Command::Say(speech) => call("Say", [text(speech)]),
            Command::Show(banner) => call("Show", [text(banner)]),
            Command::Sound(id) => call("Sound", [sound(id)]),
            Command::Loop(id) => call("Loop", [sound(id)]),
            Command::Silence => "Silence".into(),
            Command::GoTo(level) => call("GoTo", [self.level(*level)]),
            Command::Restart => "Restart".into(),
            Command::Again => "Again".into(),
            Command::Throw(token, owner, arguments) => call("Throw", self.token(*token, *owner, arguments, scope)),
            Command::Dispose(token, owner) => call("Dispose", self.token(*token, *owner, &[], scope)),
            other => return Err(unwritable(other)),
        })
    }

    fn steer(&self, steer: &Steer, scope: &Scope) -> Fields {
        let fields = Fields::default().optional("target", other(steer.target, scope));
        fields.filled("onto", kinds(self.game, steer.onto)).flag("no_turning_back", steer.no_turning_back)
    }

    /// By its name, if that tells it from the others.
    fn level(&self, level: LevelId) -> String {
        let name = self.game.levels[level.index()].name.as_str();
        if !name.is_empty() && self.level_names[name] == 1 { text(name) } else { (level.index() + 1).to_string() }
    }

    fn token(&self, token: TokenId, owner: Owner, arguments: &[Expr], scope: &Scope) -> Vec<String> {
        let mut parts = vec![text(&self.game.tokens[token.index()])];
        parts.extend((!arguments.is_empty()).then(|| list(arguments.iter().map(|argument| amount(argument, scope)))));
        parts.extend((owner == Owner::Game).then(|| "Game".to_owned()));
        parts
    }
}

fn amount(value: &Expr, scope: &Scope) -> String {
    if let Expr::Number(number) = value { number.to_string() } else { text(&expression::print(value, scope)) }
}

/// The name of a sprite, unless it is the default.
fn other(who: Who, scope: &Scope) -> Option<String> {
    (who != Who::IT).then(|| text(&expression::print_who(who, scope)))
}
