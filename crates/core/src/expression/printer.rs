//! From a tree to text, with no more parentheses than it needs. A name that the scope lacks is printed as `?`.

use alloc::{format, string::String, vec::Vec};

use super::{
    Scope,
    words::{COMPARISON, NUMERIC_FUNCTIONS, PREFIX, SIDES, SPRITES, goes_on_with, is_word, spelling},
};
use crate::{CounterRef, Expr, Kind, Limits, Who};

const UNKNOWN: &str = "?";

/// Writes an expression as [`parse`](super::parse) reads it.
pub fn print(expr: &Expr, scope: &Scope) -> String {
    term(expr, scope, 0, Limits::EXPRESSION_DEPTH)
}

/// Writes a counter as [`parse_counter`](super::parse_counter) reads it.
pub fn print_counter(counter: CounterRef, scope: &Scope) -> String {
    match counter {
        CounterRef::Score => "score".into(),
        CounterRef::Global(id) => scope.game.counters.get(id.index()).map_or(UNKNOWN, |counter| &counter.name).into(),
        CounterRef::Field(who, id) => {
            member(who, scope.game.fields.get(id.index()).map_or(UNKNOWN, |field| &field.name), scope)
        }
    }
}

/// Writes the name of a sprite as [`parse_who`](super::parse_who) reads it.
pub fn print_who(who: Who, scope: &Scope) -> String {
    scope.sprites().chain(SPRITES).find(|name| name.1 == who).map_or(UNKNOWN, |name| name.0).into()
}

/// Writes an expression where operators looser than `loosest` need parentheses, down to `depth` levels.
fn term(expr: &Expr, scope: &Scope, loosest: u8, depth: usize) -> String {
    let Some(depth) = depth.checked_sub(1) else { return "...".into() };
    let inner = |expr: &Expr, loosest: u8| term(expr, scope, loosest, depth);
    let call = |name: &str, arguments: &[Expr]| {
        format!("{name}({})", arguments.iter().map(|argument| inner(argument, 0)).collect::<Vec<_>>().join(", "))
    };
    let who = |who: &Who| print_who(*who, scope);
    match expr {
        Expr::Number(number) => format!("{number}"),
        Expr::Counter(counter) => print_counter(*counter, scope),
        Expr::Name(name) => who(name),
        Expr::X(name) => member(*name, "x", scope),
        Expr::Y(name) => member(*name, "y", scope),
        // Without the parentheses it would be read as one negative number.
        Expr::Negate(number) if matches!(**number, Expr::Number(_)) => format!("-({})", inner(number, 0)),
        Expr::Negate(value) => format!("-{}", inner(value, PREFIX)),
        Expr::Not(value) => format!("!{}", inner(value, PREFIX)),
        Expr::Binary(operator, ..) => {
            let binding = spelling(*operator).1;
            // A chain is taken apart from its end, in a loop, as it can be long.
            let (mut first, mut links) = (expr, Vec::new());
            while let Expr::Binary(operator, left, right) = first {
                links.push(format!(" {} {}", spelling(*operator).0, inner(right, binding + 1)));
                first = left;
                if !goes_on_with(*operator, left) {
                    break;
                }
            }
            links.push(inner(first, binding + u8::from(binding == COMPARISON)));
            let text: String = links.into_iter().rev().collect();
            if binding < loosest { format!("({text})") } else { text }
        }
        Expr::Call(function, arguments) => {
            let name = NUMERIC_FUNCTIONS.iter().find(|known| known.1 == *function).map_or(UNKNOWN, |known| known.0);
            call(name, arguments)
        }
        Expr::Apply(id, arguments) => {
            call(scope.game.functions.get(id.index()).map_or(UNKNOWN, |function| &function.name), arguments)
        }
        Expr::Beside(first, second, side) => {
            let side = SIDES.iter().find(|known| known.1 == *side).map_or(UNKNOWN, |known| known.0);
            format!("beside({}, {}, {side})", who(first), who(second))
        }
        Expr::Around(kind) => format!("around({})", kind_name(*kind, scope)),
        Expr::CountTiles(kind) => format!("count({})", kind_name(Kind::Background(*kind), scope)),
        Expr::Distance(first, second) => format!("distance({}, {})", who(first), who(second)),
        Expr::Touching(first, second) => format!("touching({}, {})", who(first), who(second)),
        Expr::Has(x, y, kind) => format!("has({}, {}, {})", inner(x, 0), inner(y, 0), kind_name(*kind, scope)),
        Expr::Count(kind) => format!("count({})", kind_name(Kind::Sprite(*kind), scope)),
        Expr::Changed(counter) => format!("changed({})", print_counter(*counter, scope)),
        Expr::Exists(owner, token) => {
            let owner = owner.map(|owner| who(&owner) + ".").unwrap_or_default();
            format!("exists({owner}{})", scope.game.tokens.get(token.index()).map_or(UNKNOWN, String::as_str))
        }
    }
}

/// `who.name`, leaving out `self.` unless a handler or a function has given the name another meaning.
fn member(who: Who, name: &str, scope: &Scope) -> String {
    if who == Who::SELF && !scope.names_sprite(name) {
        name.into()
    } else {
        format!("{}.{name}", print_who(who, scope))
    }
}

fn kind_name(kind: Kind, scope: &Scope) -> String {
    match scope.game.kind_name(kind) {
        Some(name) if !is_word(name) => format!("'{}'", name.replace('\'', "''")),
        name => name.unwrap_or(UNKNOWN).into(),
    }
}
