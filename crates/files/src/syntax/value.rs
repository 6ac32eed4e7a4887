//! Reading plain values from the tree.

use std::{borrow::Cow, fmt::Display};

use super::{Node, Read, Shape, SyntaxTree, literal, parser::leading_word};
use crate::{
    error::{ErrorKind, Fault, excerpt, unknown},
    legend::is_variation_selector,
};

/// A type whose values are spelled as bare words. One table serves reading and writing.
pub(crate) trait Keyword: Copy + PartialEq + 'static {
    /// What to call it in a message.
    const WHAT: &'static str;
    const WORDS: &'static [(&'static str, Self)];

    fn spelled(word: &str) -> Option<Self> {
        Self::WORDS.iter().find(|entry| entry.0 == word).map(|entry| entry.1)
    }

    fn spelling(self) -> &'static str {
        Self::WORDS.iter().find(|entry| entry.1 == self).map_or("Unknown", |entry| entry.0)
    }
}

/// A value in a tree.
#[derive(Clone, Copy)]
pub(crate) struct RonValue<'a> {
    tree: &'a SyntaxTree<'a>,
    index: usize,
}

impl<'a> RonValue<'a> {
    /// The value at a node. `Some(x)` is the same as `x`.
    pub(super) fn new(tree: &'a SyntaxTree<'a>, index: usize) -> Self {
        let value = Self { tree, index };
        let is_some = value.shape() == Shape::Tuple && value.name() == "Some";
        if is_some { value.only_child().unwrap_or(value) } else { value }
    }

    fn node(self) -> Node {
        self.tree.nodes[self.index]
    }

    fn source(self) -> &'a str {
        &self.tree.text[self.offset()..self.node().end as usize]
    }

    pub fn shape(self) -> Shape {
        self.node().shape
    }

    pub fn offset(self) -> usize {
        self.node().start as usize
    }

    /// The word that it is, or that stands before its round brackets; else empty.
    pub fn name(self) -> &'a str {
        if matches!(self.shape(), Shape::Word | Shape::Tuple | Shape::Struct | Shape::Mixed) {
            leading_word(self.source()).0
        } else {
            ""
        }
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        let (tree, end) = (self.tree, self.node().after as usize);
        let inside = move |index: usize| (index < end).then_some(index);
        std::iter::successors(inside(self.index + 1), move |&index| inside(tree.nodes[index].after as usize))
            .map(move |index| Self::new(tree, index))
    }

    pub(super) fn only_child(self) -> Option<Self> {
        let first = self.tree.nodes.get(self.index + 1)?;
        (first.after == self.node().after).then(|| Self::new(self.tree, self.index + 1))
    }

    /// The keys and values of a map or a struct; none for anything else.
    pub fn pairs(self) -> impl Iterator<Item = (Self, Self)> {
        let has_pairs = matches!(self.shape(), Shape::Map | Shape::Struct | Shape::Mixed);
        let mut children = has_pairs.then(|| self.children().skip(usize::from(self.shape() == Shape::Mixed)));
        std::iter::from_fn(move || children.as_mut().and_then(|children| children.next().zip(children.next())))
    }

    /// The value of a struct's field, or of a map's key that is a word.
    pub fn field(self, name: &str) -> Option<Self> {
        // `((name: …))` is how serde writes a struct in a newtype.
        let body = self.only_child().filter(|_| self.shape() == Shape::Tuple).unwrap_or(self);
        body.pairs().find(|(key, _)| key.name() == name).map(|(_, value)| value)
    }

    pub fn fault(self, message: impl Into<String>) -> Fault {
        Fault::new(self.offset(), message)
    }

    pub fn expected(self, what: &str) -> Fault {
        let found = match self.shape() {
            Shape::List => "a list".to_owned(),
            Shape::Map => "`{…}`".to_owned(),
            Shape::Tuple | Shape::Struct | Shape::Mixed => format!("`{}(…)`", excerpt(self.name())),
            _ => format!("`{}`", excerpt(self.source())),
        };
        self.fault(format!("expected {what}, found {found}"))
    }

    pub fn text(self) -> Read<Cow<'a, str>> {
        match self.shape() {
            Shape::Text => Ok(literal::unquote(self.source())),
            _ => Err(self.expected("text in double quotes")),
        }
    }

    pub fn string(self) -> Read<String> {
        self.text().map(Cow::into_owned)
    }

    /// A fault at a byte of this string's [`text`](Self::text).
    pub fn fault_inside(self, byte: usize, message: impl Into<String>) -> Fault {
        let mut passed = 0;
        let found = literal::letters(self.source()).find(|(_, letter)| {
            passed += letter.len_utf8();
            passed > byte
        });
        Fault::new(self.offset() + found.map_or(self.source().len() - 1, |(offset, _)| offset), message)
    }

    /// Moves a fault in this string's text to its place in the file.
    pub fn relocate(self, fault: Fault) -> Fault {
        self.fault_inside(fault.offset, fault.message).of_kind(fault.kind)
    }

    /// One letter, in either sort of quotes.
    pub fn letter(self) -> Read<char> {
        let text = matches!(self.shape(), Shape::Letter | Shape::Text).then(|| literal::unquote(self.source()));
        let without_selector = |text: &str| text.strip_suffix(is_variation_selector)?.parse().ok();
        text.and_then(|text| text.parse().ok().or_else(|| without_selector(&text)))
            .ok_or_else(|| self.expected("one letter in quotes, such as '#'"))
    }

    pub fn flag(self) -> Read<bool> {
        self.source().parse().map_err(|_| self.expected("`true` or `false`"))
    }

    pub(super) fn whole(self) -> Option<i128> {
        (self.shape() == Shape::Number).then(|| literal::integer(self.source())).flatten()
    }

    pub fn number_in<T>(self, least: T, most: T) -> Read<T>
    where
        T: TryFrom<i128> + PartialOrd + Display,
    {
        let number = self.whole().and_then(|number| T::try_from(number).ok());
        let fitting = number.filter(|number| (&least..=&most).contains(&number));
        fitting.ok_or_else(|| {
            self.expected(&if least == most {
                format!("`{least}`")
            } else {
                format!("a whole number from {least} to {most}")
            })
        })
    }

    pub fn integer(self) -> Read<i32> {
        self.number_in(i32::MIN, i32::MAX)
    }

    pub fn word<T: Keyword>(self) -> Read<T> {
        let found = (self.shape() == Shape::Word).then(|| T::spelled(self.name())).flatten();
        found.ok_or_else(|| self.not_among(T::WHAT, T::WORDS.iter().map(|entry| entry.0)))
    }

    /// The fault of a value that is none of the format's words for this place.
    pub fn not_among(self, what: &str, words: impl IntoIterator<Item = &'static str>) -> Fault {
        let words = Vec::from_iter(words);
        match (self.text(), self.name()) {
            (Ok(text), _) if words.contains(&&*text) => self.fault(format!("write `{text}` without quotes")),
            (Ok(text), _) => self.fault(unknown(what, &text, words)),
            (_, "") => self.expected(&format!("the {what}, such as `{}`", words.first().unwrap_or(&""))),
            (_, name) if words.contains(&name) => self.fault(format!("write `{name}` without brackets")),
            (_, name) => self.fault(unknown(what, name, words)),
        }
    }

    /// Nothing for `None`.
    pub fn optional<T>(self, read: impl FnOnce(Self) -> Read<T>) -> Read<Option<T>> {
        if self.source() == "None" { Ok(None) } else { read(self).map(Some) }
    }

    pub fn items(self) -> Read<impl Iterator<Item = Self>> {
        if self.shape() == Shape::List { Ok(self.children()) } else { Err(self.expected("a list in `[ ]`")) }
    }

    /// A list of at most `most` things called `what`.
    pub fn list<T>(self, most: usize, what: &str, read: impl FnMut(Self) -> Read<T>) -> Read<Vec<T>> {
        match self.items()?.nth(most) {
            Some(extra) => Err(extra.past_limit(most, what)),
            None => self.items()?.map(read).collect(),
        }
    }

    pub fn past_limit(self, most: usize, what: &str) -> Fault {
        self.fault(format!("too many {what}: the limit is {most}")).of_kind(ErrorKind::TooLarge)
    }

    pub fn entries(self) -> Read<impl Iterator<Item = (Self, Self)>> {
        if self.shape() == Shape::Map { Ok(self.pairs()) } else { Err(self.expected("a map in `{ }`")) }
    }

    /// The entries of a map whose keys are words, none of them twice.
    pub fn entries_by_word<T: Keyword>(self) -> Read<Vec<(T, Self)>> {
        let mut entries = Vec::new();
        for (key, value) in self.entries()? {
            let word = key.word()?;
            if entries.iter().any(|&(earlier, _)| earlier == word) {
                return Err(key.repeated());
            }
            entries.push((word, value));
        }
        Ok(entries)
    }

    pub fn repeated(self) -> Fault {
        self.fault(format!("`{}` is given twice", excerpt(self.source())))
    }
}
