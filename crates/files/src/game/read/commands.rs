//! Commands and events, and the operands and expressions in them.

use tilecode_core::{
    Button, Command, Event, Expr, Game, Glow, Limits, Owner, Steer, Template, Who,
    expression::{self, ParseError, Scope},
    table::{Definition, Effect, Operand, OperandMut, Word},
};

use super::names::{self, KnownNames};
use crate::syntax::{Keyword, Read, RonValue, Shape};
use crate::words::Way;

pub(super) fn row(value: RonValue, scope: &Scope, names: &mut KnownNames) -> Read<Vec<Command>> {
    value.list(Limits::ROW_COMMANDS, "commands in a row", |item| {
        let unknown = || item.not_among("command", first_forms::<Command>().map(Definition::name));
        let definition = first_forms().find(|definition| definition.name() == item.name());
        let mut command: Command = word(item, definition.ok_or_else(unknown)?, scope, names)?;
        if let Some(text) = item.children().next().filter(|_| command.words().is_some()) {
            command.set_words(words(text, scope, names)?);
        }
        Ok(command)
    })
}

/// The words of a table, without those that are written as an earlier one is.
fn first_forms<W: Word>() -> impl Iterator<Item = &'static Definition<W>> {
    W::TABLE.iter().filter(|definition| !definition.has(Effect::OtherForm))
}

/// What a command says or shows. Braces hold values only from version 2 on.
fn words(value: RonValue, scope: &Scope, names: &mut KnownNames) -> Read<Template> {
    let template = parsed(value, scope, expression::parse_template);
    if names.version > 1 {
        return template;
    }
    if template.is_ok_and(|template| template.plain().is_none()) {
        let advice = "in version 1 these braces are shown as they are; for a value, write `version: 2`";
        names.warnings.push(value.fault(advice));
    }
    Ok(Template::from(&*value.text()?))
}

pub(super) fn event(value: RonValue, scope: &Scope, names: &mut KnownNames) -> Read<Event> {
    if let (name, [any]) = (value.name(), &value.children().take(2).collect::<Vec<_>>()[..])
        && ["Press", "Held", "Release"].contains(&name)
    {
        match (name, (any.shape(), any.name()) == (Shape::Word, "Any")) {
            ("Press", true) => return Ok(Event::PressAny),
            ("Press", false) => _ = word_or::<Button>(*any, "button", &["Any"])?,
            (_, true) => return Err(any.fault("only `Press` takes `Any`")),
            (_, false) => {}
        }
    }
    let unknown = || {
        // The message lists the events of buttons together.
        let mut events = Vec::from_iter(first_forms::<Event>());
        events.sort_by_key(|event| event.labels != ["button"]);
        value.not_among("event", events.into_iter().map(Definition::name))
    };
    let definition = first_forms::<Event>().find(|definition| definition.name() == value.name());
    let definition = definition.filter(|event| value.shape() == Shape::Word || !event.labels.is_empty());
    word(value, definition.ok_or_else(unknown)?, scope, names)
}

/// Reads `Name(a, b)`. A sprite's name, arguments and an owner may be left out, and then keep their starting values.
/// An owner is written last, wherever it stands among the operands.
fn word<W: Word>(value: RonValue, definition: &Definition<W>, scope: &Scope, names: &mut KnownNames) -> Read<W> {
    let (mut word, given) = ((definition.start)(), value.arguments(definition.example));
    let count = |test: fn(&Operand) -> bool| word.operands().filter(test).count();
    let (all, owners) = (definition.labels.len(), count(|operand| matches!(operand, Operand::Owner(_))));
    let required = all - owners - count(|operand| matches!(operand, Operand::Who(_) | Operand::Arguments(_)));
    // The brackets after `Toward` hold the fields of its one operand.
    let has_fields = count(|operand| matches!(operand, Operand::Steer(_))) > 0;
    let mut values = if has_fields { vec![value] } else { given.between(required, all)? };
    let mut owner = values.pop_if(|last| owners > 0 && last.shape() == Shape::Word);
    if owner.is_some_and(|owner| owner.name() != "Game") || !(required..=all - owners).contains(&values.len()) {
        return Err(given.misused());
    }
    let mut values = values.into_iter();
    for operand in word.operands_mut() {
        let value = if matches!(operand, OperandMut::Owner(_)) { owner.take() } else { values.next() };
        value.map_or(Ok(()), |value| read_operand(operand, value, scope, names))?;
    }
    Ok(word)
}

fn read_operand(operand: OperandMut, value: RonValue, scope: &Scope, names: &mut KnownNames) -> Read<()> {
    let game = names.game;
    match operand {
        OperandMut::Direction(direction) => *direction = value.word::<Way>()?.0,
        OperandMut::Button(button) => *button = value.word()?,
        OperandMut::Number(number) => *number = value.integer()?,
        OperandMut::Rounds(rounds) => *rounds = value.number_in(1, u32::MAX)?,
        OperandMut::Color(color) => *color = value.optional(|it| word_or(it, "color", &["None"]))?,
        OperandMut::Glow(picked) => *picked = glow(value)?,
        OperandMut::Owner(owner) => *owner = Owner::Game,
        OperandMut::Text(text) | OperandMut::Name(text) => *text = value.string()?,
        OperandMut::Template(words) => *words = Template::from(&*value.text()?),
        OperandMut::Background(id) => *id = names::background(value, game)?,
        OperandMut::Sprite(id) => *id = names::sprite(value, game)?,
        OperandMut::Page(id) => *id = names::page(value, game)?,
        OperandMut::Sound(id) => *id = names.sound(value)?,
        OperandMut::Level(id) => *id = names.level(value)?,
        OperandMut::Token(id) => *id = names::token(value, game)?,
        OperandMut::Who(who) => *who = parsed(value, scope, expression::parse_who)?,
        OperandMut::Steer(picked) => *picked = steer(value, scope, game)?,
        OperandMut::Counter(counter) => *counter = parsed(value, scope, expression::parse_counter)?,
        OperandMut::Value(amount) => *amount = expression(value, scope)?,
        OperandMut::Arguments(all) => *all = value.list(Limits::ARGUMENTS, "arguments", |it| expression(it, scope))?,
    }
    Ok(())
}

/// Text that one of the expression parsers reads.
pub(super) fn parsed<T>(value: RonValue, scope: &Scope, parse: fn(&str, &Scope) -> Result<T, ParseError>) -> Read<T> {
    parse(&value.text()?, scope).map_err(|error| value.fault_inside(error.offset, error.to_string()))
}

pub(super) fn expression(value: RonValue, scope: &Scope) -> Read<Expr> {
    match value.shape() {
        Shape::Number => value.integer().map(Expr::Number),
        Shape::Text => parsed(value, scope, expression::parse),
        _ => Err(value.expected("an expression in double quotes, or a number")),
    }
}

fn steer(value: RonValue, scope: &Scope, game: &Game) -> Read<Steer> {
    let [target, onto, no_turning_back] = value.variant_fields(["target", "onto", "no_turning_back"])?;
    let mut steer = Steer::default();
    steer.target = target.or(Who::IT, |name| parsed(name, scope, expression::parse_who))?;
    steer.onto = onto.or_default(|list| names::kinds(list, game))?;
    steer.no_turning_back = no_turning_back.or_default(RonValue::flag)?;
    Ok(steer)
}

fn glow(value: RonValue) -> Read<Glow> {
    match (value.name(), value.shape()) {
        ("Off", Shape::Word) => Ok(Glow::Off),
        ("Own", Shape::Word) => Ok(Glow::Own),
        _ => word_or(value, "glow", &["Off", "Own"]).map(Glow::With),
    }
}

/// A word in a place that also takes some `others`, so that a mistake is shown all of its choices.
fn word_or<T: Keyword>(value: RonValue, what: &str, others: &[&'static str]) -> Read<T> {
    value.word().map_err(|_| value.not_among(what, others.iter().copied().chain(T::WORDS.iter().map(|entry| entry.0))))
}
