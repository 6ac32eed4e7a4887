//! The list of problems that a check makes, and the small tests from which every check is built.

use alloc::vec::Vec;

use super::{Cause, Item, Limit, Location, Part};

/// An error or a warning.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(not(exported_page), error("{location}: {cause}"))]
// Only a game with no errors is exported, so the page's player need not carry the words for each.
#[cfg_attr(exported_page, error("the game in this page has an error, which `tilecode check` will name"))]
#[non_exhaustive]
pub struct Problem {
    /// Where it is.
    pub location: Location,
    /// What is wrong.
    pub cause: Cause,
}

/// Whether something is in order, and if not, why.
pub(super) type Checked = Result<(), Cause>;

pub(super) fn require(holds: bool, otherwise: Cause) -> Checked {
    if holds { Ok(()) } else { Err(otherwise) }
}

pub(super) fn at_most(count: usize, most: usize, limit: Limit) -> Checked {
    require(count <= most, Cause::TooMany { limit, most })
}

/// Requires an index to be in a list of things of one `sort`.
pub(super) fn in_list<T>(list: &[T], index: usize, sort: &'static str) -> Checked {
    require(index < list.len(), Cause::Missing { sort, number: index + 1 })
}

#[derive(Default)]
pub(super) struct Findings(pub Vec<Problem>);

impl Findings {
    pub fn note(&mut self, item: Item, part: Part, checked: Checked) {
        if let Err(cause) = checked {
            self.0.push(Problem { location: Location { item, part }, cause });
        }
    }

    /// The part of a list that is within its limit. The first entry past that is a problem.
    pub fn limited<'a, T>(&mut self, list: &'a [T], most: usize, limit: Limit, item: fn(usize) -> Item) -> &'a [T] {
        self.note(item(most), Part::Whole, at_most(list.len(), most, limit));
        &list[..list.len().min(most)]
    }
}
