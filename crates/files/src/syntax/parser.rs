//! From text to a tree, in one pass.

use super::{
    Node, Read, Shape, SyntaxTree,
    literal::{self, syntax},
};
use crate::error::{ErrorKind, Fault};

/// The deepest nesting of brackets. A game needs about 16.
const MOST_DEPTH: usize = 64;
/// The marks of left to right and of right to left, which RON counts as white space.
const DIRECTION_MARKS: [char; 2] = ['\u{200e}', '\u{200f}'];

pub(super) fn parse(text: &str) -> Read<SyntaxTree<'_>> {
    let mut parser = RonParser { text, at: 0, depth: 0, nodes: Vec::new(), has_comments: false };
    parser.skip_attributes()?;
    if parser.rest().is_empty() {
        return Err(syntax(0, "the file is empty"));
    }
    parser.value()?;
    if !parser.rest().is_empty() {
        return Err(parser.expected("the end of the file"));
    }
    Ok(SyntaxTree { text, nodes: parser.nodes, has_comments: parser.has_comments })
}

/// The word at the start of a text, and its length with any `r#` before it.
pub(super) fn leading_word(text: &str) -> (&str, usize) {
    let rest = text.strip_prefix("r#").unwrap_or(text);
    let length = rest.find(|letter: char| !letter.is_alphanumeric() && letter != '_').unwrap_or(rest.len());
    (&rest[..length], text.len() - rest.len() + length)
}

/// After each step, its position is past any white space and comments.
struct RonParser<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
    nodes: Vec<Node>,
    has_comments: bool,
}

impl<'a> RonParser<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Steps over some bytes, and then over white space and comments.
    fn advance(&mut self, bytes: usize) -> Read<()> {
        self.at += bytes;
        loop {
            let rest = self.rest().trim_start_matches(|it: char| it.is_whitespace() || DIRECTION_MARKS.contains(&it));
            self.at = self.text.len() - rest.len();
            self.at += match rest.as_bytes() {
                [b'/', b'/', ..] => rest.find('\n').unwrap_or(rest.len()),
                [b'/', b'*', ..] => block_comment(rest).ok_or_else(|| syntax(self.at, "this comment has no `*/`"))?,
                _ => return Ok(()),
            };
            self.has_comments = true;
        }
    }

    fn eat(&mut self, mark: char) -> Read<bool> {
        let found = self.rest().starts_with(mark);
        if found {
            self.advance(1)?;
        }
        Ok(found)
    }

    /// `#![enable(..)]` and its like change nothing here: what they allow is always allowed.
    fn skip_attributes(&mut self) -> Read<()> {
        self.advance(0)?;
        while self.rest().starts_with('#') {
            let (start, no_attribute) = (self.at, self.expected("a value"));
            if !(self.eat('#')? && self.eat('!').unwrap_or(false)) {
                return Err(no_attribute);
            }
            while !self.eat(']')? {
                let letter = self.rest().chars().next().ok_or_else(|| syntax(start, "this attribute has no `]`"))?;
                let quoted = literal::quoted_length(self.rest()).transpose().map_err(|fault| fault.after(self.at))?;
                self.advance(quoted.unwrap_or(letter.len_utf8()))?;
            }
        }
        Ok(())
    }

    fn value(&mut self) -> Read<()> {
        let (start, rest) = (self.at, self.rest());
        if let Some(length) = literal::quoted_length(rest) {
            let length = length.map_err(|fault| fault.after(start))?;
            return self.leaf(if rest.starts_with('\'') { Shape::Letter } else { Shape::Text }, length);
        }
        if let Some((_, length)) = literal::byte(rest) {
            return self.leaf(Shape::Number, length);
        }
        match rest.chars().next() {
            Some('[') => self.group(start, Shape::List),
            Some('{') => self.group(start, Shape::Map),
            Some('(') => self.group(start, Shape::Tuple),
            Some('0'..='9' | '-' | '+') => {
                let tail = rest[1..].find(|letter: char| !letter.is_ascii_alphanumeric() && !"_.".contains(letter));
                self.leaf(Shape::Number, tail.map_or(rest.len(), |length| length + 1))
            }
            Some(letter) if letter.is_alphabetic() || letter == '_' => {
                self.leaf(Shape::Word, leading_word(rest).1)?;
                if self.rest().starts_with('(') {
                    self.nodes.pop();
                    self.group(start, Shape::Tuple)?;
                }
                Ok(())
            }
            _ => Err(self.expected("a value")),
        }
    }

    fn leaf(&mut self, shape: Shape, length: usize) -> Read<()> {
        let after = self.nodes.len() as u32 + 1;
        self.nodes.push(Node { shape, start: self.at as u32, end: (self.at + length) as u32, after });
        self.advance(length)
    }

    /// Starts at an opening bracket. Round brackets are taken for a tuple until a colon shows them to be a struct.
    fn group(&mut self, start: usize, mut shape: Shape) -> Read<()> {
        if self.depth == MOST_DEPTH {
            let message = format!("brackets may be nested at most {MOST_DEPTH} deep");
            return Err(Fault::new(self.at, message).of_kind(ErrorKind::TooLarge));
        }
        let (open, index) = (self.at, self.nodes.len());
        let close = match shape {
            Shape::List => ']',
            Shape::Map => '}',
            _ => ')',
        };
        self.nodes.push(Node { shape, start: start as u32, end: 0, after: 0 });
        self.depth += 1;
        self.advance(1)?;
        while !self.rest().starts_with(close) {
            if self.rest().is_empty() {
                return Err(syntax(open, format!("the file ends before the `{close}` that closes this bracket")));
            }
            let item = self.nodes.len();
            self.value()?;
            if shape == Shape::Tuple && item == index + 1 && self.rest().starts_with(':') {
                shape = Shape::Struct;
            }
            let is_second = self.nodes[index + 1].after as usize == item && self.nodes[item].shape == Shape::Word;
            if shape == Shape::Tuple && start < open && is_second && self.rest().starts_with(':') {
                shape = Shape::Mixed;
            }
            if matches!(shape, Shape::Map | Shape::Struct | Shape::Mixed) {
                self.keyed_value(shape, self.nodes[item])?;
            }
            if !self.eat(',')? && !self.rest().starts_with(close) && !self.rest().is_empty() {
                return Err(self.expected(&format!("`,` or `{close}`")));
            }
        }
        self.depth -= 1;
        self.nodes[index] =
            Node { shape, start: start as u32, end: self.at as u32 + 1, after: self.nodes.len() as u32 };
        self.advance(1)
    }

    fn keyed_value(&mut self, shape: Shape, key: Node) -> Read<()> {
        if shape != Shape::Map && key.shape != Shape::Word {
            return Err(syntax(key.start as usize, "expected the name of a field, without quotes"));
        }
        if !self.eat(':')? {
            return Err(self.expected("`:`"));
        }
        self.value()
    }

    fn expected(&self, what: &str) -> Fault {
        let found = match self.rest().chars().next() {
            None => "the end of the file".to_owned(),
            Some(curly @ ('“' | '”' | '„' | '‘' | '’')) => format!("`{curly}`; use straight quotes"),
            Some('#') => "`#`; a comment starts with `//`".to_owned(),
            Some(letter) if letter.is_alphanumeric() => {
                format!("`{}`", crate::error::excerpt(leading_word(self.rest()).0))
            }
            Some(letter) if letter.is_ascii_graphic() => format!("`{letter}`"),
            Some(letter) => format!("{letter:?}"),
        };
        syntax(self.at, format!("expected {what}, found {found}"))
    }
}

/// The length of the `/* */` at the start of a text. Such comments nest.
fn block_comment(text: &str) -> Option<usize> {
    let (bytes, mut at, mut depth) = (text.as_bytes(), 0, 0_usize);
    loop {
        match bytes.get(at..at + 2)? {
            b"/*" => (at, depth) = (at + 2, depth + 1),
            b"*/" if depth == 1 => return Some(at + 2),
            b"*/" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
}
