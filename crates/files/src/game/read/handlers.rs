//! Join handlers.

use tilecode_core::{
    Game, Handler, HandlerRow, Join, Limits, Who,
    expression::{self, Scope},
};

use super::{
    commands,
    names::{self, KnownNames},
};
use crate::{
    syntax::{Read, RonValue, Shape},
    text::offset_in,
};

pub(super) fn handler(value: RonValue, names: &mut KnownNames) -> Read<Handler> {
    let [note, derive, joins, guard, rows] = value.fields("Handler", ["note", "derive", "join", "guard", "do"])?;
    let game = names.game;
    let mut handler = Handler::new(joins.required()?.list(Limits::JOINS, "tokens in a join", |item| join(item, game))?);
    let scope = Scope::handler(game, &handler.joins);
    handler.note = note.or_default(RonValue::string)?;
    handler.derive = derive.or_default(RonValue::word)?;
    handler.guard = guard.optional(|guard| commands::expression(guard, &scope))?;
    handler.rows = rows.or_default(|rows| self::rows(rows, &scope, names))?;
    Ok(handler)
}

fn join(value: RonValue, game: &Game) -> Read<Join> {
    if value.shape() == Shape::Text {
        return short_join(value, game);
    }
    let [token, owner, arguments, keep] = value.fields("Join", ["token", "owner", "arguments", "keep"])?;
    let mut join = Join::new(names::token(token.required()?, game)?, owner.or_default(RonValue::string)?);
    join.arguments = arguments.list(Limits::ARGUMENTS, RonValue::string)?;
    join.keep = keep.or_default(RonValue::flag)?;
    Ok(join)
}

/// `"*owner.token(a, b)"`.
fn short_join(value: RonValue, game: &Game) -> Read<Join> {
    let text = value.text()?;
    let kept = text.trim().strip_prefix('*');
    let body = kept.unwrap_or(text.trim());
    let (head, arguments) = body.split_once('(').unwrap_or((body, ")"));
    let arguments = arguments.strip_suffix(')').ok_or_else(|| value.expected(r#"a join like "*owner.token(a, b)""#))?;
    let (owner, token) = head.split_once('.').unwrap_or(("", head));
    let (owner, token) = (owner.trim(), token.trim());
    let id = names::token_named(token, game).map_err(|message| value.fault_inside(offset_in(&text, token), message))?;
    let mut join = Join::new(id, owner);
    join.keep = kept.is_some();
    if !arguments.trim().is_empty() {
        // One too many is enough for the check to refuse it.
        join.arguments = arguments.split(',').take(Limits::ARGUMENTS + 1).map(|name| name.trim().to_owned()).collect();
    }
    Ok(join)
}

fn rows(value: RonValue, scope: &Scope, names: &mut KnownNames) -> Read<Vec<HandlerRow>> {
    let mut rows: Vec<HandlerRow> = Vec::new();
    for (key, list) in addressed(value)? {
        let who = addressee(key, scope)?;
        if value.shape() == Shape::Map && rows.iter().any(|row| row.who == who) {
            return Err(key.repeated());
        }
        rows.push(HandlerRow::new(who, commands::row(list, scope, names)?));
    }
    Ok(rows)
}

/// The names and the rows of a handler's `do`: a map, or a list of pairs.
pub(super) fn addressed(value: RonValue) -> Read<Vec<(RonValue, RonValue)>> {
    if value.shape() != Shape::List {
        return Ok(value.entries()?.collect());
    }
    let pair = |item| match (RonValue::shape(item), &item.children().take(3).collect::<Vec<_>>()[..]) {
        (Shape::Tuple, &[name, row]) => Ok((name, row)),
        _ => Err(item.expected(r#"a name and its commands, as in `("a", [Destroy])`"#)),
    };
    value.items()?.map(pair).collect()
}

fn addressee(key: RonValue, scope: &Scope) -> Read<Option<Who>> {
    match key.shape() {
        Shape::Word if key.name() == "Game" => Ok(None),
        Shape::Text => match commands::parsed(key, scope, expression::parse_who) {
            Err(_) if key.text()? == "Game" => Err(key.fault("the game's own row is written `Game`, with no quotes")),
            Ok(Who::SELF) => Err(key.fault("a handler has no `self`: use `Game`, or a name from `join`")),
            who => who.map(Some),
        },
        _ => Err(key.expected("`Game`, or a name from `join` in double quotes")),
    }
}
