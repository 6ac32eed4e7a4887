//! Expressions as text: `power > 0 && distance(self, it) < 5`.
//!
//! Parsing only resolves names. Whether a name means anything in its place is for [`check`](crate::check) to say.
//!
//! ```
//! use tilecode_core::{Counter, Game, expression::{Scope, parse, print}};
//!
//! let mut game = Game::new("Example");
//! game.counters.push(Counter::new("lives"));
//! let scope = Scope::rule(&game);
//! assert_eq!(print(&parse("(lives>0)&&x<3", &scope).unwrap(), &scope), "lives > 0 && x < 3");
//! assert_eq!(parse("1 + lifes", &scope).unwrap_err().offset, 4);
//! ```

mod error;
mod parser;
mod printer;
mod scope;
mod template;
#[cfg(test)]
mod tests;
mod words;

pub use error::{Mistake, ParseError};
pub use parser::{parse, parse_counter, parse_who};
pub use printer::{print, print_counter, print_who};
pub use scope::Scope;
pub use template::{parse_heading, parse_template, print_heading, print_template};
pub(crate) use words::{goes_on_with, is_built_in, is_keyword, is_word};

/// The most terms of one expression: numbers, names, operators and functions.
pub(crate) const TERMS: usize = 1_000;
