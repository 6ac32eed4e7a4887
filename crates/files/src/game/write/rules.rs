//! Rules and handlers.

use std::collections::HashSet;

use tilecode_core::{
    Event, Expr, Game, Handler, Join, Place, Predicate, Row, Rule, Sense, SenseVerb,
    expression::{self, Scope},
};

use super::commands::{WordWriter, kinds};
use crate::{
    error::{Error, ErrorKind},
    game::format::VERSION,
    syntax::{
        Keyword,
        layout::{StructWriter, call, column, list, map, text},
    },
};

/// Rules of one depth, each followed by those nested in it.
pub(super) fn rules(writer: &WordWriter, rules: &[Rule]) -> Result<String, Error> {
    let depth = rules.first().map_or(0, |first| first.depth);
    let families = rules.chunk_by(|_, next| next.depth > depth);
    Ok(column(families.map(|family| rule(writer, &family[0], &family[1..])).collect::<Result<Vec<_>, _>>()?))
}

fn rule(writer: &WordWriter, rule: &Rule, nested: &[Rule]) -> Result<String, Error> {
    let (game, scope) = (writer.game, Scope::rule(writer.game));
    let asked = Place::WORDS.iter().filter(|entry| *rule.when(entry.1) != Predicate::default());
    let tiles = map(asked.map(|&(word, place)| (word, predicate(game, rule.when(place)))));
    let rows = Row::WORDS.iter().filter(|entry| !rule.row(entry.1).is_empty());
    let rows = rows.map(|&(word, row)| (word, writer.row(rule.row(row), &scope)));
    // People look for the event first, so it is written even if it is the default, unless the rule is nested.
    let on = (rule.depth == 0 || rule.event != Event::Always).then(|| writer.word(&rule.event, &scope));
    let fields = StructWriter::default()
        .text("note", &rule.note)
        .optional("on", on)
        .word("derive", rule.derive)
        .optional("page", rule.page.map(|page| text(&game.pages[page.index()])))
        .flag("once", rule.once)
        .filled("when", if rule.for_game { "Game".into() } else { tiles })
        .optional("sense", rule.sense.as_ref().map(|each| sense(game, each)).transpose()?)
        .optional("guard", guard(rule.guard.as_ref(), &scope))
        .filled("do", map(rows))
        .filled("nested", rules(writer, nested)?);
    Ok(fields.block(""))
}

fn guard(guard: Option<&Expr>, scope: &Scope) -> Option<String> {
    guard.map(|guard| text(&expression::print(guard, scope)))
}

fn predicate(game: &Game, predicate: &Predicate) -> String {
    StructWriter::default()
        .filled("include", kinds(game, predicate.include))
        .filled("also", kinds(game, predicate.also))
        .filled("exclude", kinds(game, predicate.exclude))
        .word("direction", predicate.direction)
        .bare()
}

fn sense(game: &Game, sense: &Sense) -> Result<String, Error> {
    let (verb, fields) = match &sense.verb {
        SenseVerb::See => ("See", StructWriter::default()),
        SenseVerb::Bump => ("Bump", StructWriter::default()),
        SenseVerb::Got => ("Got", StructWriter::default()),
        SenseVerb::Hear(speech, moment) => ("Hear", StructWriter::default().text("text", speech).word("at", *moment)),
        other => return Err(unwritable(other)),
    };
    let fields = fields
        .filled("kinds", kinds(game, sense.kinds))
        .optional("color", sense.color.map(Keyword::spelling))
        .optional("within", sense.within)
        .filled("blocked_by", kinds(game, sense.blocked_by))
        .flag("me", sense.me)
        .flag("not", sense.not);
    Ok(fields.variant(verb))
}

pub(super) fn handlers(writer: &WordWriter) -> String {
    column(writer.game.handlers.iter().map(|each| handler(writer, each)))
}

fn handler(writer: &WordWriter, handler: &Handler) -> String {
    let scope = Scope::handler(writer.game, &handler.joins);
    let name = |who: Option<_>| who.map_or("Game".to_owned(), |who| text(&expression::print_who(who, &scope)));
    let rows = handler.rows.iter().map(|row| (name(row.who), writer.row(&row.commands, &scope)));
    let is_map = handler.rows.iter().map(|row| row.who).collect::<HashSet<_>>().len() == rows.len();
    let fields = StructWriter::default()
        .text("note", &handler.note)
        .word("derive", handler.derive)
        .with("join", list(handler.joins.iter().map(|each| join(writer.game, each))))
        .optional("guard", guard(handler.guard.as_ref(), &scope))
        .filled("do", if is_map { map(rows) } else { column(rows.map(|(name, row)| call("", [name, row]))) });
    fields.block("")
}

fn join(game: &Game, join: &Join) -> String {
    let token = &game.tokens[join.token.index()];
    if join.arguments.iter().any(String::is_empty) {
        let arguments = list(join.arguments.iter().map(|name| text(name)));
        let fields =
            StructWriter::default().text("token", token).text("owner", &join.owner).with("arguments", arguments);
        return fields.flag("keep", join.keep).bare();
    }
    let star = if join.keep { "*" } else { "" };
    let dot = if join.owner.is_empty() { "" } else { "." };
    let arguments = if join.arguments.is_empty() { String::new() } else { call("", join.arguments.iter().cloned()) };
    text(&format!("{star}{}{dot}{token}{arguments}", join.owner))
}

/// For a variant that a later `tilecode-core` has added.
fn unwritable(what: impl std::fmt::Debug) -> Error {
    Error::new(ErrorKind::NewerVersion, format!("version {VERSION} of the file format cannot hold {what:?}"))
}
