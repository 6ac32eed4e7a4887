//! Writing RON that reads well in a diff: short things on one line, long things with an item to a line.

use std::fmt::{Display, Write};

use super::Keyword;

/// The longest group that stays on one line. It leaves room for a field's name and a few indents.
const WIDTH: usize = 96;

pub(crate) fn text(text: &str) -> String {
    quoted(text.chars(), '"')
}

pub(crate) fn letter(letter: char) -> String {
    quoted([letter].into_iter(), '\'')
}

fn quoted(letters: impl Iterator<Item = char>, quote: char) -> String {
    let mut out = String::from(quote);
    for letter in letters {
        match letter {
            '\n' => out.push_str("\\n"),
            _ if letter == quote || letter == '\\' => out.extend(['\\', letter]),
            _ if letter.is_control() || letter == '\u{feff}' => out.extend(letter.escape_unicode()),
            _ => out.push(letter),
        }
    }
    out.push(quote);
    out
}

/// `[a, b]`, on one line if it is short.
pub(crate) fn list(items: impl IntoIterator<Item = String>) -> String {
    group("[", Vec::from_iter(items), "]")
}

/// `[a, b]`, with an item to a line.
pub(crate) fn column(items: impl IntoIterator<Item = String>) -> String {
    lines("[", &Vec::from_iter(items), "]")
}

/// `{ key: value }`, with an entry to a line if there are several.
pub(crate) fn map(entries: impl IntoIterator<Item = (impl Display, String)>) -> String {
    let entries: Vec<_> = entries.into_iter().map(|(key, value)| format!("{key}: {value}")).collect();
    match &entries[..] {
        [only] if fits(&entries) => format!("{{ {only} }}"),
        _ => lines("{", &entries, "}"),
    }
}

/// `Name(a, b)`.
pub(crate) fn call(name: &str, arguments: impl IntoIterator<Item = String>) -> String {
    format!("{name}({})", Vec::from_iter(arguments).join(", "))
}

fn fits(items: &[String]) -> bool {
    items.iter().map(|item| item.len() + 2).sum::<usize>() <= WIDTH && !items.iter().any(|item| item.contains('\n'))
}

fn group(open: &str, items: Vec<String>, close: &str) -> String {
    if fits(&items) { format!("{open}{}{close}", items.join(", ")) } else { lines(open, &items, close) }
}

fn lines(open: &str, items: &[String], close: &str) -> String {
    let mut out = String::from(open);
    for item in items {
        item.lines().for_each(|line| out.extend(["\n    ", line]));
        out.push(',');
    }
    let _ = write!(out, "{}{close}", if items.is_empty() { "" } else { "\n" });
    out
}

/// The fields of a struct. Those that have their default are left out.
#[derive(Default)]
pub(crate) struct StructWriter(Vec<String>);

impl StructWriter {
    pub fn with(mut self, name: &str, value: impl Display) -> Self {
        self.0.push(format!("{name}: {value}"));
        self
    }

    pub fn optional(self, name: &str, value: Option<impl Display>) -> Self {
        match value {
            Some(value) => self.with(name, value),
            None => self,
        }
    }

    pub fn unless<T: Display + PartialEq>(self, name: &str, value: T, default: T) -> Self {
        self.optional(name, (value != default).then_some(value))
    }

    pub fn flag(self, name: &str, value: bool) -> Self {
        self.unless(name, value, false)
    }

    pub fn word<T: Keyword + Default>(self, name: &str, value: T) -> Self {
        self.unless(name, value.spelling(), T::default().spelling())
    }

    pub fn text(self, name: &str, value: &str) -> Self {
        self.optional(name, (!value.is_empty()).then(|| text(value)))
    }

    /// A list or a map that is already laid out.
    pub fn filled(self, name: &str, value: String) -> Self {
        self.optional(name, (value != "[]" && value != "{}").then_some(value))
    }

    /// `(fields)`, on one line if it is short.
    pub fn bare(self) -> String {
        group("(", self.0, ")")
    }

    /// `Name(fields)`, or `Name` alone if there are none.
    pub fn variant(self, name: &str) -> String {
        if self.0.is_empty() { name.to_owned() } else { format!("{name}{}", self.bare()) }
    }

    /// `Name(first, fields)`.
    pub fn led_by(self, name: &str, first: String) -> String {
        call(name, [first].into_iter().chain(self.0))
    }

    /// `Name(fields)`, with a field to a line.
    pub fn block(self, name: &str) -> String {
        lines(&format!("{name}("), &self.0, ")")
    }
}
