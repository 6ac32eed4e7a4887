//! Puts rules inside one another, and takes them out.

use tilecode_core::{
    Event, Game, KindSet, Limits, Place, Rule,
    edit::{Edit, Item},
    table::{Effect, Word},
};

use super::event::change_event;
use crate::editor::{
    edit_context::EditContext,
    icons::{self, Icon},
    rules::{
        RulesTab,
        draft::{DraftEdits, report_removed},
        header, picture, symbols,
    },
};

#[derive(Clone, Copy)]
pub enum Nesting {
    AddInside,
    Nest,
    Unnest,
}

impl Nesting {
    pub const ALL: [Self; 3] = [Self::AddInside, Self::Nest, Self::Unnest];

    /// Its button's icon, name and tooltip.
    pub fn words(self) -> (Icon, &'static str, &'static str) {
        match self {
            Self::AddInside => (icons::PLUS, "Add a nested rule", "A rule that is tried only when this one matches"),
            Self::Nest => (symbols::NEST, "Nest in the rule above", "Try this rule only when the one above it matches"),
            Self::Unnest => (symbols::UNNEST, "Unnest", "Take this rule out of the one around it"),
        }
    }

    pub fn is_possible(self, game: &Game, index: usize) -> bool {
        let (item, depth) = (Item::rule(index), game.rules[index].depth);
        let has_room = game.rules[header::extent(game, item)].iter().all(|rule| rule.depth < Limits::RULE_DEPTH);
        match self {
            Self::AddInside => depth < Limits::RULE_DEPTH,
            Self::Nest => has_room && header::siblings(game, item).0.is_some(),
            Self::Unnest => depth > 0,
        }
    }

    pub fn apply(self, editing: &mut EditContext, tab: &mut RulesTab, index: usize) {
        let mut draft = DraftEdits::new(editing);
        let game = draft.game.clone();
        let family = header::extent(&game, Item::rule(index));
        let (selected, removed) = match self {
            Self::AddInside => {
                let mut rule = Rule::new(Event::Always, KindSet::EMPTY);
                rule.depth = game.rules[index].depth + 1;
                draft.push(Edit::Insert(family.end, rule.into()));
                (family.end, 0)
            }
            Self::Nest => (index, draft.rewrite_rules(|rules| nest(&game, &mut rules[family]))),
            Self::Unnest => {
                // The rule moves after its later siblings, or they would become nested in it.
                let end = game.parent_of(index).map_or(family.end, |parent| game.nested_in(parent).end);
                let center = picture::center(&game, index);
                let removed = draft.rewrite_rules(|rules| {
                    rules[index].when_mut(Place::Center).include = center;
                    rules[index].for_game = center.is_empty() && rules[index].depth == 1;
                    rules[family.clone()].iter_mut().for_each(|rule| rule.depth -= 1);
                    rules[index..end].rotate_left(family.len());
                });
                (end - family.len(), removed)
            }
        };
        if draft.commit(editing) {
            report_removed(editing, removed);
            tab.select(Item::rule(selected));
        }
    }
}

fn nest(game: &Game, family: &mut [Rule]) {
    family.iter_mut().for_each(|rule| rule.depth += 1);
    let first = &mut family[0];
    first.for_game = false;
    change_event(game, first, if first.event.has(Effect::Nests) { first.event } else { Event::Always });
}
