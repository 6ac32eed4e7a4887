//! The messages that wait to be read, page by page.

use alloc::{string::String, vec::Vec};

use super::News;
use crate::draw::Font;

/// The most lines on a page.
const LINES: usize = 5;

/// The messages of the last step. Every player has the same pages, which are those that fit the handheld's box.
#[derive(Clone, Debug, Default)]
pub struct Dialog {
    /// The last message first.
    messages: Vec<String>,
    /// The bytes of the current message that have been read.
    read: usize,
    hides_level: bool,
}

impl Dialog {
    /// The width of a line in the small font.
    pub const WIDTH: i32 = 144;

    /// The messages of a step.
    pub fn of(news: &News) -> Self {
        let messages = news.messages.iter().rev().map(|text| text.trim()).filter(|text| !text.is_empty());
        Self { messages: messages.map(String::from).collect(), read: 0, hides_level: news.left_after_message }
    }

    /// The page that is up.
    pub fn page(&self) -> Option<&str> {
        self.messages.last().map(|text| first_page(&text[self.read..]))
    }

    /// Whether play waits for the player to read.
    pub fn is_open(&self) -> bool {
        !self.messages.is_empty()
    }

    /// Whether the words come before a change of level, so that the new one should not be seen yet.
    pub fn hides_level(&self) -> bool {
        self.hides_level
    }

    /// Goes on to the next page, or past the last.
    pub fn turn_page(&mut self) {
        let Some((text, page)) = self.messages.last().zip(self.page()) else { return };
        self.read = text.len() - text[self.read + page.len()..].trim_start().len();
        if self.read == text.len() {
            self.messages.pop();
            self.read = 0;
        }
    }
}

/// As much of a text as fits a page. An empty line ends it, and so does the last full sentence if more must follow.
fn first_page(text: &str) -> &str {
    let end_of = |line: &str| line.as_ptr().addr() - text.as_ptr().addr() + line.len();
    let fitting =
        &text[..Font::Small.lines(text, Dialog::WIDTH).take(LINES).last().map_or(0, |(line, _)| end_of(line))];
    let sentence_end = || {
        let ends = fitting.match_indices(['.', '!', '?']).map(|(at, _)| at + 1);
        ends.rev().find(|&end| text[end..].starts_with(char::is_whitespace)).filter(|&end| end > fitting.len() / 2)
    };
    let end = fitting.find("\n\n").or_else(|| (fitting.len() < text.len()).then(sentence_end).flatten());
    &text[..end.unwrap_or(fitting.len())]
}

#[cfg(test)]
mod tests {
    use alloc::{string::ToString, vec};

    use super::*;

    fn pages(messages: &[&str]) -> Vec<String> {
        let mut dialog =
            Dialog::of(&News { messages: messages.iter().map(|it| it.to_string()).collect(), ..News::default() });
        core::iter::from_fn(|| dialog.page().map(String::from).inspect(|_| dialog.turn_page())).collect()
    }

    #[test]
    fn an_empty_line_starts_a_page_and_an_empty_message_has_none() {
        assert_eq!(pages(&["One\nline.\n\nTwo. ", " \n", "Three"]), vec!["One\nline.", "Two.", "Three"]);
    }

    #[test]
    fn a_long_message_breaks_after_sentences_and_loses_nothing() {
        let text = "The door is shut, and the key is with the cook. ".repeat(12);
        let pages = pages(&[&text]);
        assert!(pages.len() > 2 && pages.iter().all(|page| page.ends_with("cook.")), "{pages:?}");
        assert_eq!(pages.join(" "), text.trim());
        assert_eq!(self::pages(&[&"é".repeat(999)]).concat(), "é".repeat(999));
    }
}
