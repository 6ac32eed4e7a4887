//! Turns a recipe into the edits that take it from a kind.

use alloc::{collections::BTreeMap, vec::Vec};

use super::{
    Recipe, recipes,
    roles::{as_copied, change_sets, holders, of_the_sorts, roles_of, sets},
};
use crate::{
    Conflicts, Game, Kind, KindSet, Row, Rule,
    edit::{
        Cast, Edit, Item, List,
        references::{Reference, in_command, in_condition},
    },
};

struct Removal<'a> {
    book: &'a Game,
    game: &'a Game,
    kind: Kind,
    /// The rules that change, by their index. None for one that goes.
    changes: BTreeMap<usize, Option<Rule>>,
}

pub(super) fn edit(recipe: &Recipe, game: &Game, kind: Kind) -> Option<Edit> {
    let book = recipe.book;
    let is_kept = |other: &Recipe| other.name != recipe.name && other.role() == "this" && other.is_on(game, kind);
    let kept: Vec<Recipe> = recipes(book).filter(is_kept).collect();
    // A door that can also be pushed stays solid when it no longer opens.
    let leaves = recipe.role() == recipe.joins || kept.iter().all(|other| other.joins != recipe.joins);
    let mut removal = Removal { book, game, kind, changes: BTreeMap::new() };
    removal.leave(|model, role| role == "this" && recipe.owns(model) || leaves && role == recipe.joins);
    let has_holders =
        removal.rules().any(|(_, rule)| recipe.rules().any(|it| !holders(book, it, rule, "this").is_empty()));
    if recipe.role() == "this" && !has_holders {
        let own = removal.rules().filter(|(_, rule)| recipe.rules().any(|model| model.note == rule.note));
        let gone: Vec<_> = own.map(|(index, _)| (index, None)).collect();
        removal.changes.extend(gone);
    }
    let (before, after) = (Cast::of_rules(&game.rules), Cast::of_rules(removal.rules().map(|(_, rule)| rule)));
    // The other recipes read from the player's rules which backgrounds are walls.
    if removal.changes.is_empty() || before.players.contains(kind) && after.players.is_empty() {
        return None;
    }
    let is_lost = |before: KindSet, after: KindSet| (before - after).contains(kind);
    removal.leave(|_, role| match role {
        "player" => is_lost(before.players, after.players),
        "mover" => is_lost(before.movers | before.players, after.movers | after.players),
        _ => false,
    });
    let counters =
        removal.spare_counters().into_iter().rev().map(|index| Edit::Delete(Item::new(List::Counters, index)));
    let rules = removal.changes.into_iter().rev().map(|(index, rule)| match rule {
        Some(rule) => Edit::Replace(index, rule.into()),
        None => Edit::Delete(Item::rule(index)),
    });
    Some(Edit::All(rules.chain(counters).chain(without_habits(recipe, &kept, game, kind)).collect()))
}

/// The kind with the habits of the recipes that it keeps. A pace that the user has chosen stays.
fn without_habits(recipe: &Recipe, kept: &[Recipe], game: &Game, kind: Kind) -> Option<Edit> {
    let id = kind.sprite().filter(|_| !recipe.habits.is_empty())?;
    let mut sprite = game.sprites[id.index()].clone();
    if recipe.pace() == Some(sprite.pace) {
        sprite.pace = kept.iter().filter_map(Recipe::pace).max().unwrap_or(1);
    }
    if recipe.has_habit("earliest") && !kept.iter().any(|other| other.has_habit("earliest")) {
        sprite.conflicts = Conflicts::Chance;
    }
    Some(Edit::Replace(id.index(), sprite.into()))
}

/// The counters that a rule reads or changes.
fn counters_of(rule: &Rule) -> Vec<usize> {
    let (mut rule, mut counters) = (rule.clone(), Vec::new());
    let visit = &mut |reference: Reference<'_>| {
        if let Reference::One(List::Counters, index) = reference {
            counters.push(usize::from(*index));
        }
    };
    in_condition(&mut rule, visit);
    Row::ALL.into_iter().for_each(|row| rule.row_mut(row).iter_mut().for_each(|command| in_command(command, visit)));
    counters
}

impl Removal<'_> {
    /// The rules that stay, as they will be.
    fn rules(&self) -> impl Iterator<Item = (usize, &Rule)> {
        let rules = self.game.rules.iter().enumerate();
        rules.filter_map(|(index, old)| Some((index, self.changes.get(&index).map_or(Some(old), Option::as_ref)?)))
    }

    /// Takes the kind out of the game's copies of the book's rules, wherever it stands for a role that it loses. A rule
    /// that cannot do without it goes.
    fn leave(&mut self, loses: impl Fn(&Rule, &str) -> bool) {
        let (book, kind) = (self.book, self.kind);
        let changed = self.rules().filter_map(|(index, old)| {
            let model = book.rules.iter().find_map(|model| as_copied(model, old))?;
            let (mut rule, mut named, mut is_whole) = (old.clone(), sets(&model).into_iter(), true);
            change_sets(&mut rule, |set, is_needed| {
                let parts = of_the_sorts(KindSet::of(kind), named.next().unwrap_or_default());
                let is_lost = |part: Kind| roles_of(book, part).any(|role| loses(&model, role));
                if set.contains(kind) && !parts.is_empty() && parts.iter().all(is_lost) {
                    set.remove(kind);
                    is_whole &= !(is_needed && set.is_empty());
                }
            });
            (rule != *old).then(|| (index, is_whole.then_some(rule)))
        });
        let changed: Vec<_> = changed.collect();
        self.changes.extend(changed);
    }

    /// The counters of the rules that go, if nothing else can be using them.
    fn spare_counters(&self) -> Vec<usize> {
        let game = self.game;
        let has_only_rules = game.handlers.is_empty()
            && game.functions.is_empty()
            && game.kinds().all(|kind| game.label_and_frame(kind).is_none());
        let is_spare = |counter: &usize| {
            self.changes.keys().any(|&index| counters_of(&game.rules[index]).contains(counter))
                && !self.rules().any(|(_, rule)| counters_of(rule).contains(counter))
        };
        (0..game.counters.len()).filter(|_| has_only_rules).filter(is_spare).collect()
    }
}
