//! A parsed text, as a flat list of nodes.

use crate::error::Fault;

/// The result of reading a part of a text.
pub(crate) type Read<T> = Result<T, Fault>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// `Left`, `true`.
    Word,
    Number,
    Text,
    Letter,
    List,
    /// `{ key: value }`. Its children are keys and values in turn.
    Map,
    /// `Name(a, b)`, where the name may be left out.
    Tuple,
    /// `Name(field: value)`, where the name may be left out. Its children are field names and values in turn.
    Struct,
    /// `Name(a, field: value)`, which plain RON lacks. Its children are `a`, and then field names and values in turn.
    Mixed,
}

/// A value. Its descendants follow it in the list of nodes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub shape: Shape,
    /// Its bytes in the text.
    pub start: u32,
    pub end: u32,
    /// The first node that is not inside it.
    pub after: u32,
}

/// A parsed text.
pub(crate) struct SyntaxTree<'a> {
    pub(super) text: &'a str,
    pub(super) nodes: Vec<Node>,
    pub has_comments: bool,
}
