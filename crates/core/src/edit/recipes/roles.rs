//! Which kinds of a game have each role. Nothing stores that: it is read from the rules.

use alloc::vec::Vec;

use crate::{
    Command, Derive, Game, Kind, KindSet, Rule,
    edit::{
        Cast,
        references::{Reference, in_condition},
    },
};

pub(super) struct Roles<'a> {
    book: &'a Game,
    members: Vec<(&'a str, KindSet)>,
}

/// The roles whose members a kind of the book stands for. They must have all of them.
pub(super) fn roles_of(book: &Game, kind: Kind) -> impl Iterator<Item = &str> {
    book.kind_name(kind).unwrap_or_default().split(' ').filter(|&word| word != "ground")
}

/// The sets of kinds that a rule asks about, in a fixed order.
pub(super) fn sets(rule: &Rule) -> Vec<KindSet> {
    let mut sets = Vec::new();
    change_sets(&mut rule.clone(), |set, _| sets.push(*set));
    sets
}

/// Visits those sets. With each comes whether one of its kinds must be there.
pub(super) fn change_sets(rule: &mut Rule, mut change: impl FnMut(&mut KindSet, bool)) {
    in_condition(rule, &mut |reference| match reference {
        Reference::AnyOf(set) => change(set, true),
        Reference::NoneOf(set) => change(set, false),
        _ => {}
    });
}

/// Those of a set of the book's kinds that stand for just this role.
pub(super) fn standing_for(book: &Game, set: KindSet, role: &str) -> KindSet {
    set.iter().filter(|&kind| roles_of(book, kind).eq([role])).collect()
}

/// The kinds by which a rule of the book names a role, if it does.
pub(super) fn named(book: &Game, model: &Rule, role: &str) -> Option<KindSet> {
    let all = sets(model).into_iter().fold(KindSet::EMPTY, |all, set| all | set);
    Some(standing_for(book, all, role)).filter(|kinds| !kinds.is_empty())
}

/// A rule of the book, turned as a game's copy of it is. None if that is no copy of it.
pub(super) fn as_copied(model: &Rule, copy: &Rule) -> Option<Rule> {
    let moves = |rule: &Rule| rule.commands().filter(|it| matches!(it, Command::Move(_))).cloned().collect::<Vec<_>>();
    (model.note == copy.note).then(|| {
        let mut ways = Derive::AllTurns.turns().iter().map(|&turn| model.turned(turn));
        ways.find(|way| way.heading() == copy.heading() && moves(way) == moves(copy)).unwrap_or_else(|| model.clone())
    })
}

/// The kinds that a game's copy of a rule has where the book has a role.
pub(super) fn holders(book: &Game, model: &Rule, copy: &Rule, role: &str) -> KindSet {
    let pairs = as_copied(model, copy).into_iter().flat_map(|model| sets(&model).into_iter().zip(sets(copy)));
    pairs.fold(KindSet::EMPTY, |all, (named, kinds)| all | of_the_sorts(standing_for(book, named, role), kinds))
}

/// Those of the `kinds` that are sprites if any of `sorts` is, and backgrounds if any is.
pub(super) fn of_the_sorts(sorts: KindSet, kinds: KindSet) -> KindSet {
    let part = |part: fn(KindSet) -> KindSet| if part(sorts).is_empty() { KindSet::EMPTY } else { part(kinds) };
    part(KindSet::only_sprites) | part(KindSet::only_backgrounds)
}

impl<'a> Roles<'a> {
    pub fn of(book: &'a Game, game: &Game) -> Self {
        let mut roles = Self { book, members: Vec::new() };
        roles.take(Cast::of(game));
        for (model, copy) in book.rules.iter().flat_map(|model| game.rules.iter().map(move |copy| (model, copy))) {
            let named = book.kinds().filter(|_| model.note == copy.note).flat_map(|kind| roles_of(book, kind));
            for role in named.filter(|role| !matches!(*role, "this" | "other")) {
                roles.join(role, holders(book, model, copy, role));
            }
        }
        roles
    }

    pub fn take(&mut self, cast: Cast) {
        for (role, kinds) in [("player", cast.players), ("mover", cast.movers), ("solid", cast.walls)] {
            self.join(role, kinds);
        }
    }

    pub fn join(&mut self, role: &'a str, kinds: KindSet) {
        match self.members.iter_mut().find(|(known, _)| *known == role) {
            Some((_, members)) => *members |= kinds,
            None => self.members.extend((!role.is_empty()).then_some((role, kinds))),
        }
    }

    pub fn members(&self, role: &str) -> KindSet {
        self.members.iter().find(|(known, _)| *known == role).map_or(KindSet::EMPTY, |found| found.1)
    }

    /// The game's kinds for which these of the book stand.
    pub fn fill(&self, set: KindSet) -> KindSet {
        set.iter().fold(KindSet::EMPTY, |all, kind| {
            let members = roles_of(self.book, kind).map(|role| self.members(role)).reduce(|both, more| both & more);
            all | of_the_sorts(KindSet::of(kind), members.unwrap_or_default())
        })
    }
}
