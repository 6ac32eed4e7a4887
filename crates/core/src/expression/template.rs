//! The notations around expressions: a text with values in braces, and the heading of a function.

use alloc::{format, string::String, vec::Vec};

use super::{Mistake, ParseError, Scope, parser::parse_until_brace, print};
use crate::{Limits, NamedFunction, Template};

/// Reads a text in which `{expression}` stands for a value, and `{{` and `}}` for braces.
///
/// ```
/// use tilecode_core::{Game, expression::{Scope, parse_template}};
///
/// let game = Game::new("Example");
/// assert_eq!(parse_template("{score * 2} points", &Scope::rule(&game)).unwrap().values().len(), 1);
/// assert_eq!(parse_template("{{score}}", &Scope::rule(&game)).unwrap().plain(), Some("{score}"));
/// ```
pub fn parse_template(text: &str, scope: &Scope) -> Result<Template, ParseError> {
    let (mut template, mut rest) = (Template::default(), text);
    while let Some(at) = rest.find(['{', '}']) {
        let (brace, after) = rest[at..].split_at(1);
        template.push_words(&rest[..at]);
        rest = if brace == "}" || after.starts_with('{') {
            template.push_words(brace);
            after.strip_prefix(brace).unwrap_or(after)
        } else {
            let (value, after) = parse_until_brace(text, after, scope)?;
            template.push_value(value);
            after
        };
    }
    template.push_words(rest);
    Ok(template)
}

/// Writes a text as [`parse_template`] reads it.
pub fn print_template(template: &Template, scope: &Scope) -> String {
    let mut text = String::new();
    for (words, value) in template.parts() {
        for letter in words.chars() {
            text.extend(core::iter::repeat_n(letter, if matches!(letter, '{' | '}') { 2 } else { 1 }));
        }
        text.extend(value.map(|value| format!("{{{}}}", print(value, scope))));
    }
    text
}

/// Reads `name(a, b)`, and gives the name and the parameters. Whether they can be names is for the checks to say.
pub fn parse_heading(text: &str) -> Result<(String, Vec<String>), ParseError> {
    let (name, parameters) = text.split_once('(').unwrap_or((text, ")"));
    let unclosed = ParseError { offset: text.len(), mistake: Mistake::Arguments("name(a, b)") };
    let parameters = parameters.trim().strip_suffix(')').ok_or(unclosed)?;
    // One too many is enough for the checks to refuse it.
    let names = parameters.split(',').filter(|_| !parameters.is_empty()).take(Limits::ARGUMENTS + 1);
    Ok((name.trim().into(), names.map(|name| name.trim().into()).collect()))
}

/// Writes a function's heading as [`parse_heading`] reads it.
pub fn print_heading(function: &NamedFunction) -> String {
    format!("{}({})", function.name, function.parameters.join(", "))
}
