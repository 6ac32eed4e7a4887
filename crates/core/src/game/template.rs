//! Texts with values in them.

use alloc::{string::String, vec::Vec};

use super::Expr;

/// A text with expressions in it, which a file writes as `"You have {coins} coins."`.
///
/// [`expression::parse_template`](crate::expression::parse_template) reads that notation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Template {
    /// The words before each value, and then any that follow the last.
    pub(crate) words: Vec<String>,
    pub(crate) values: Vec<Expr>,
}

impl Template {
    /// Adds words at its end.
    pub fn push_words(&mut self, words: &str) {
        match self.words.get_mut(self.values.len()) {
            Some(last) => last.push_str(words),
            None => self.words.extend((!words.is_empty()).then(|| words.into())),
        }
    }

    /// Adds a value at its end.
    pub fn push_value(&mut self, value: Expr) {
        self.words.resize(self.values.len() + 1, String::new());
        self.values.push(value);
    }

    /// Whether it has neither words nor values.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// Its text, if it has no values.
    pub fn plain(&self) -> Option<&str> {
        self.values.is_empty().then(|| self.words.first().map_or("", String::as_str))
    }

    /// Each stretch of words, with the value that follows it.
    pub fn parts(&self) -> impl Iterator<Item = (&str, Option<&Expr>)> {
        self.words.iter().enumerate().map(|(index, words)| (words.as_str(), self.values.get(index)))
    }

    /// Its expressions.
    pub fn values(&self) -> &[Expr] {
        &self.values
    }

    /// Its expressions.
    pub fn values_mut(&mut self) -> &mut [Expr] {
        &mut self.values
    }
}

/// These very words, braces included.
impl From<&str> for Template {
    fn from(words: &str) -> Self {
        let mut template = Self::default();
        template.push_words(words);
        template
    }
}
