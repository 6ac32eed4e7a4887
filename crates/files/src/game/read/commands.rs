//! Commands, and the expressions in them.

use tilecode_core::{
    Color, Command, CounterRef, Expr, Game, Glow, Limits, Owner, Steer, Who,
    expression::{self, ParseError, Scope},
};

use super::names::{self, Names};
use crate::syntax::{Arguments, Read, Shape, Value, Word};

/// How each command is written.
#[rustfmt::skip]
const USAGES: [&str; 34] = [
    "Move(Left)", "Stop", "Destroy", r#"Paint("floor")"#, r#"Spawn("egg")"#, r#"Portal("floor")"#, r#"Block("hen")"#,
    "Score(10)", "Win", "Lose", "Toward", "Away", "Forward", r#"Jump("x + 2", 0)"#, r#"At(3, "y")"#, r#"Become("hen")"#,
    "Color(Blue)", "Glow(Red)", r#"Set("lives", 3)"#, r#"Add("lives", -1)"#, r#"SwitchTo("fleeing")"#, r#"Grab("it")"#,
    r#"Give("it")"#, "Drop", r#"Say("Hello")"#, r#"Show("Game over")"#, r#"Sound("coin")"#, r#"Loop("siren")"#,
    "Silence", r#"GoTo("Cellar")"#, "Restart", "Again", r#"Throw("shot", ["x", 2], Game)"#, r#"Dispose("shot", Game)"#,
];

fn name_in(usage: &str) -> &str {
    usage.split('(').next().unwrap_or(usage)
}

pub(super) fn row(value: Value, scope: &Scope, names: &mut Names) -> Read<Vec<Command>> {
    value.list(Limits::ROW_COMMANDS, "commands in a row", |item| command(item, scope, names))
}

fn command(value: Value, scope: &Scope, names: &mut Names) -> Read<Command> {
    let (name, game) = (value.name(), names.game);
    let usage = USAGES.into_iter().find(|usage| name_in(usage) == name);
    let given = value.arguments(usage.ok_or_else(|| value.not_among("command", USAGES.map(name_in)))?);
    let bare = |command| given.exactly::<0>().map(|_| command);
    Ok(match name {
        "Move" => Command::Move(given.one()?.word()?),
        "Stop" => bare(Command::Stop)?,
        "Destroy" => bare(Command::Destroy)?,
        "Paint" => Command::Paint(names::background(given.one()?, game)?),
        "Spawn" => Command::Spawn(names::sprite(given.one()?, game)?),
        "Portal" => Command::Portal(names::background(given.one()?, game)?),
        "Block" => Command::Block(names::sprite(given.one()?, game)?),
        "Score" => Command::Score(given.one()?.integer()?),
        "Win" => bare(Command::Win)?,
        "Lose" => bare(Command::Lose)?,
        "Toward" => Command::Toward(steer(value, scope, game)?),
        "Away" => Command::Away(steer(value, scope, game)?),
        "Forward" => bare(Command::Forward)?,
        "Jump" => tile(given, scope, Command::Jump)?,
        "At" => tile(given, scope, Command::At)?,
        "Become" => Command::Become(names::sprite(given.one()?, game)?),
        "Color" => Command::Color(given.one()?.optional(Value::word)?),
        "Glow" => Command::Glow(glow(given.one()?)?),
        "Set" => assignment(given, scope, Command::Set)?,
        "Add" => assignment(given, scope, Command::Add)?,
        "SwitchTo" => Command::SwitchTo(names::page(given.one()?, game)?),
        "Grab" => Command::Grab(who_or_it(given.between(0, 1)?.pop(), scope)?),
        "Give" => Command::Give(who_or_it(given.between(0, 1)?.pop(), scope)?),
        "Drop" => bare(Command::Drop)?,
        "Say" => Command::Say(given.one()?.string()?),
        "Show" => Command::Show(given.one()?.string()?),
        "Sound" => Command::Sound(names.sound(given.one()?)?),
        "Loop" => Command::Loop(names.sound(given.one()?)?),
        "Silence" => bare(Command::Silence)?,
        "GoTo" => Command::GoTo(names.level(given.one()?)?),
        "Restart" => bare(Command::Restart)?,
        "Again" => bare(Command::Again)?,
        _ => token_command(name == "Throw", given, scope, game)?,
    })
}

/// Text that one of the expression parsers reads.
pub(super) fn parsed<T>(value: Value, scope: &Scope, parse: fn(&str, &Scope) -> Result<T, ParseError>) -> Read<T> {
    parse(&value.text()?, scope).map_err(|error| value.fault_inside(error.offset, error.to_string()))
}

pub(super) fn expression(value: Value, scope: &Scope) -> Read<Expr> {
    match value.shape() {
        Shape::Number => value.integer().map(Expr::Number),
        Shape::Text => parsed(value, scope, expression::parse),
        _ => Err(value.expected("an expression in double quotes, or a number")),
    }
}

fn who_or_it(value: Option<Value>, scope: &Scope) -> Read<Who> {
    value.map_or(Ok(Who::IT), |name| parsed(name, scope, expression::parse_who))
}

fn tile(given: Arguments, scope: &Scope, make: fn(Expr, Expr) -> Command) -> Read<Command> {
    let [x, y] = given.exactly()?;
    Ok(make(expression(x, scope)?, expression(y, scope)?))
}

fn assignment(given: Arguments, scope: &Scope, make: fn(CounterRef, Expr) -> Command) -> Read<Command> {
    let [counter, amount] = given.exactly()?;
    Ok(make(parsed(counter, scope, expression::parse_counter)?, expression(amount, scope)?))
}

fn steer(value: Value, scope: &Scope, game: &Game) -> Read<Steer> {
    let [target, onto, no_turning_back] = value.variant_fields(["target", "onto", "no_turning_back"])?;
    let mut steer = Steer::default();
    steer.target = who_or_it(target.value, scope)?;
    steer.onto = onto.or_default(|list| names::kinds(list, game))?;
    steer.no_turning_back = no_turning_back.or_default(Value::flag)?;
    Ok(steer)
}

fn glow(value: Value) -> Read<Glow> {
    match (value.name(), value.shape()) {
        ("Off", Shape::Word) => Ok(Glow::Off),
        ("Own", Shape::Word) => Ok(Glow::Own),
        _ => value.word().map(Glow::With).map_err(|_| {
            value.not_among("glow", ["Off", "Own"].into_iter().chain(Color::WORDS.iter().map(|entry| entry.0)))
        }),
    }
}

fn token_command(is_throw: bool, given: Arguments, scope: &Scope, game: &Game) -> Read<Command> {
    let mut values = given.between(1, 3)?;
    let owner = match values.pop_if(|last| last.shape() == Shape::Word) {
        Some(word) if word.name() == "Game" => Owner::Game,
        Some(_) => return Err(given.misused()),
        None => Owner::Sprite,
    };
    match (is_throw, &values[..]) {
        (false, &[token]) => Ok(Command::Dispose(names::token(token, game)?, owner)),
        (true, &[token]) => Ok(Command::Throw(names::token(token, game)?, owner, Vec::new())),
        (true, &[token, list]) => {
            let arguments = list.list(Limits::ARGUMENTS, "arguments", |argument| expression(argument, scope));
            Ok(Command::Throw(names::token(token, game)?, owner, arguments?))
        }
        _ => Err(given.misused()),
    }
}
