//! What can be wrong with the text of an expression.

use alloc::{format, string::String};

use crate::Limits;

/// A mistake in the text of an expression, and where it is. It displays as the message alone.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{mistake}")]
#[non_exhaustive]
pub struct ParseError {
    /// Where the mistake starts, in bytes from the start of the text.
    pub offset: usize,
    /// What is wrong.
    pub mistake: Mistake,
}

/// What is wrong with the text of an expression.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Mistake {
    /// Something else has to stand here.
    #[error("expected {wanted}, but {}", what_follows(found))]
    Expected {
        /// What could stand here.
        wanted: &'static str,
        /// What does; empty at the end of the text.
        found: String,
    },
    /// A name that the game does not have.
    #[error("there is no {sort} named `{name}`{}", suggestion(nearest.as_deref()))]
    Unknown {
        /// What sort of thing it has to name.
        sort: &'static str,
        /// The name as written.
        name: String,
        /// The valid name that was likely meant, if there is one.
        nearest: Option<String>,
    },
    /// An operator as another language spells it: the one found, and ours.
    #[error("write `{1}` in place of `{0}`")]
    Spelling(&'static str, &'static str),
    /// A function with too many arguments or too few, and how it is called.
    #[error("this function is written `{0}`")]
    Arguments(&'static str),
    /// One of the game's own functions with too many arguments or too few, and how it is called.
    #[error("this function is written `{0}`")]
    OwnArguments(String),
    /// A function that calls itself, or one that comes after it.
    #[error("a function can call only those before it, and `{0}` is not one of them")]
    LaterFunction(String),
    /// `a < b < c`.
    #[error("comparisons do not chain: write `a < b && b < c`")]
    ChainedComparison,
    /// A number that needs more than 32 bits.
    #[error("a number must be from {} to {}", i32::MIN, i32::MAX)]
    NumberTooLarge,
    /// A number with a decimal point.
    #[error("numbers must be whole")]
    Fraction,
    /// Past [`Limits::EXPRESSION_DEPTH`].
    #[error("the expression is nested too deeply: the limit is {} levels", Limits::EXPRESSION_DEPTH)]
    TooDeep,
    /// It has too many numbers, names and operators.
    #[error(
        "the expression is too long: the limit is {} terms, of which each number, name and operator is one",
        super::TERMS
    )]
    TooLong,
    /// The name of a kind, where a number has to stand.
    #[error("`{0}` is a kind, and has no value: `count({0})` is how many there are")]
    KindAsValue(String),
    /// A name that the game has for something else.
    #[error("`{name}` is a {is}, and a {needed} is needed here")]
    OtherSort {
        /// The name.
        name: String,
        /// What it names.
        is: &'static str,
        /// What has to stand here.
        needed: &'static str,
    },
}

fn what_follows(found: &str) -> String {
    if found.is_empty() { "the expression ends here".into() } else { format!("found `{found}`") }
}

fn suggestion(nearest: Option<&str>) -> String {
    nearest.map(|name| format!("; did you mean `{name}`?")).unwrap_or_default()
}
