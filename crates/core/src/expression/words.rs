//! The words and signs of expressions, shared by the parser and the printer.

use crate::{Direction, Expr, Function, Operator, Row, Who};

/// The names of sprites that the language itself gives.
pub(super) const SPRITES: [(&str, Who); 7] = [
    ("self", Who::SELF),
    ("it", Who::IT),
    ("left", Who::Row(Row::Left)),
    ("right", Who::Row(Row::Right)),
    ("above", Who::Row(Row::Above)),
    ("below", Who::Row(Row::Below)),
    ("new", Who::New),
];

pub(super) const NUMERIC_FUNCTIONS: [(&str, Function); 4] =
    [("abs", Function::Abs), ("min", Function::Min), ("max", Function::Max), ("random", Function::Random)];

/// Each function, and how it is called.
pub(super) const FUNCTIONS: [(&str, &str); 12] = [
    ("abs", "abs(number)"),
    ("min", "min(number, number)"),
    ("max", "max(number, number)"),
    ("random", "random(number)"),
    ("distance", "distance(sprite, sprite)"),
    ("touching", "touching(sprite, sprite)"),
    ("has", "has(x, y, kind)"),
    ("count", "count(kind)"),
    ("changed", "changed(counter)"),
    ("exists", "exists(token)"),
    ("around", "around(kind)"),
    ("beside", "beside(sprite, sprite, side)"),
];

/// The sides that `beside` can ask for.
pub(super) const SIDES: [(&str, Direction); 4] =
    [("left", Direction::Left), ("above", Direction::Up), ("right", Direction::Right), ("below", Direction::Down)];

/// How tightly comparisons bind. Unlike the other operators, they do not chain.
pub(super) const COMPARISON: u8 = 3;
/// How tightly `-` and `!` bind what follows them.
pub(super) const PREFIX: u8 = 6;

/// Each operator's sign and how tightly it binds. A sign comes before any that it starts with.
pub(super) const OPERATORS: [(&str, Operator, u8); 13] = [
    ("||", Operator::Or, 1),
    ("&&", Operator::And, 2),
    ("==", Operator::Equal, COMPARISON),
    ("!=", Operator::NotEqual, COMPARISON),
    ("<=", Operator::LessOrEqual, COMPARISON),
    (">=", Operator::GreaterOrEqual, COMPARISON),
    ("<", Operator::Less, COMPARISON),
    (">", Operator::Greater, COMPARISON),
    ("+", Operator::Add, 4),
    ("-", Operator::Subtract, 4),
    ("*", Operator::Multiply, 5),
    ("/", Operator::Divide, 5),
    ("%", Operator::Remainder, 5),
];

/// The sign of an operator, and how tightly it binds.
pub(super) fn spelling(operator: Operator) -> (&'static str, u8) {
    OPERATORS.iter().find(|known| known.1 == operator).map_or(("?", 0), |known| (known.0, known.2))
}

/// Whether an operator goes on with a chain on its left, as the last one of `a + b - c` does. That is no nesting.
pub(crate) fn goes_on_with(operator: Operator, left: &Expr) -> bool {
    let binding = spelling(operator).1;
    binding != COMPARISON && matches!(left, Expr::Binary(earlier, ..) if spelling(*earlier).1 == binding)
}

/// Whether a letter may be part of a word. Many scripts need marks that are not alphabetic, so all of those pass.
pub(super) fn is_letter(letter: char) -> bool {
    if letter.is_ascii() {
        letter.is_ascii_alphanumeric() || letter == '_'
    } else {
        !letter.is_whitespace() && !letter.is_control()
    }
}

/// Whether a name can stand in an expression without quotes.
pub(crate) fn is_word(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_ascii_digit()) && name.chars().all(is_letter)
}

/// Whether a word has a meaning of its own wherever it stands.
pub(crate) fn is_keyword(word: &str) -> bool {
    matches!(word, "score" | "true" | "false") || SPRITES.iter().any(|&(name, _)| name == word)
}

/// Whether a word is the name of one of the language's own functions.
pub(crate) fn is_built_in(word: &str) -> bool {
    FUNCTIONS.iter().any(|&(name, _)| name == word)
}
