//! Commands and events.

use std::collections::HashMap;

use tilecode_core::{
    Command, Expr, Game, Glow, Kind, KindSet, LevelId, Owner, Steer, Template, Who,
    expression::{self, Scope},
    table::{Operand, Word},
};

use crate::syntax::{
    Keyword,
    layout::{StructWriter, call, list, text},
};

pub(super) struct WordWriter<'a> {
    pub game: &'a Game,
    pub version: u8,
    /// How many levels have each name.
    level_names: HashMap<&'a str, usize>,
}

impl<'a> WordWriter<'a> {
    pub fn new(game: &'a Game) -> Self {
        let mut level_names = HashMap::new();
        game.levels.iter().for_each(|level| *level_names.entry(level.name.as_str()).or_default() += 1);
        Self { game, version: game.version(), level_names }
    }

    pub fn row(&self, commands: &[Command], scope: &Scope) -> String {
        list(commands.iter().map(|command| self.word(command, scope)))
    }

    /// A command or an event. It leaves out the operands that a reader would assume.
    pub fn word(&self, word: &impl Word, scope: &Scope) -> String {
        let (game, name) = (self.game, word.definition().name());
        if word.definition().labels.is_empty() {
            return word.definition().example.into();
        }
        let (mut parts, mut owner) = (Vec::new(), None);
        for operand in word.operands() {
            match operand {
                Operand::Direction(direction) => parts.push(direction.spelling().into()),
                Operand::Button(button) => parts.push(button.spelling().into()),
                Operand::Number(number) => parts.push(number.to_string()),
                Operand::Rounds(rounds) => parts.push(rounds.to_string()),
                Operand::Color(color) => parts.push(color.map_or("None", Keyword::spelling).into()),
                Operand::Glow(Glow::Off) => parts.push("Off".into()),
                Operand::Glow(Glow::Own) => parts.push("Own".into()),
                Operand::Glow(Glow::With(color)) => parts.push(color.spelling().into()),
                Operand::Owner(whose) => owner = (*whose == Owner::Game).then(|| "Game".into()),
                Operand::Text(words) if self.version > 1 => parts.push(template(&words.as_str().into(), scope)),
                Operand::Text(words) | Operand::Name(words) => parts.push(text(words)),
                Operand::Template(words) => parts.push(template(words, scope)),
                Operand::Background(id) => parts.push(kind(game, *id)),
                Operand::Sprite(id) => parts.push(kind(game, *id)),
                Operand::Page(id) => parts.push(text(&game.pages[id.index()])),
                Operand::Sound(id) => parts.push(text(&game.sounds[id.index()].name)),
                Operand::Level(id) => parts.push(self.level(*id)),
                Operand::Token(id) => parts.push(text(&game.tokens[id.index()])),
                Operand::Who(who) => parts.extend(other(*who, scope)),
                Operand::Steer(steer) => return self.steer(steer, scope).variant(name),
                Operand::Counter(counter) => parts.push(text(&expression::print_counter(*counter, scope))),
                Operand::Value(value) => parts.push(amount(value, scope)),
                Operand::Arguments(values) if values.is_empty() => {}
                Operand::Arguments(values) => parts.push(list(values.iter().map(|value| amount(value, scope)))),
            }
        }
        parts.extend(owner);
        if parts.is_empty() { name.into() } else { call(name, parts) }
    }

    fn steer(&self, steer: &Steer, scope: &Scope) -> StructWriter {
        let fields = StructWriter::default().optional("target", other(steer.target, scope));
        fields.filled("onto", kinds(self.game, steer.onto)).flag("no_turning_back", steer.no_turning_back)
    }

    /// By its name, if that tells it from the others.
    pub fn level(&self, level: LevelId) -> String {
        let name = self.game.levels[level.index()].name.as_str();
        if !name.is_empty() && self.level_names[name] == 1 { text(name) } else { (level.index() + 1).to_string() }
    }
}

pub(super) fn kind(game: &Game, kind: impl Into<Kind>) -> String {
    text(game.kind_name(kind).unwrap_or_default())
}

pub(super) fn kinds(game: &Game, set: KindSet) -> String {
    list(set.iter().map(|member| kind(game, member)))
}

pub(super) fn template(words: &Template, scope: &Scope) -> String {
    text(&expression::print_template(words, scope))
}

pub(super) fn amount(value: &Expr, scope: &Scope) -> String {
    if let Expr::Number(number) = value { number.to_string() } else { text(&expression::print(value, scope)) }
}

/// The name of a sprite, unless it is the default.
fn other(who: Who, scope: &Scope) -> Option<String> {
    (who != Who::IT).then(|| text(&expression::print_who(who, scope)))
}
