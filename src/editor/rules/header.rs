//! The top of a rule's or a handler's editor: its note, its sentence, its warnings, and what can be done with it whole.

use std::ops::Range;

use bevy_egui::egui::{Align, Label, Layout, Response, RichText, Ui};
use tilecode_core::{
    Game, check,
    edit::{Edit, Item, List},
    sentence,
};

use super::{RulesTab, draft::DraftEdits, fields};
use crate::editor::{edit_context::EditContext, icons, theme, widgets};

/// What a button asks to have done with an entry of a list.
#[derive(Clone, Copy)]
pub(super) enum EntryAction {
    MoveTo(usize),
    Copy,
    Delete,
}

/// "Rule 3".
pub fn name(item: Item) -> String {
    format!("{} {}", fields::capital(item.list.noun()), item.index + 1)
}

pub fn sentence(game: &Game, item: Item) -> String {
    match item.list {
        List::Handlers => game.handlers.get(item.index).map(|it| sentence::handler(game, it)).unwrap_or_default(),
        _ => sentence::rule_at(game, item.index),
    }
}

pub fn warnings(editing: &EditContext, item: Item) -> impl Iterator<Item = String> {
    let item = if item.list == List::Rules { check::Item::Rule(item.index) } else { check::Item::Handler(item.index) };
    let problems = editing.warnings().iter().filter(move |problem| problem.location.item == item);
    problems.map(|problem| problem.cause.to_string())
}

pub fn warning(ui: &mut Ui, text: &str) -> Response {
    let line = ui.horizontal_top(|ui| {
        widgets::sign(ui, icons::WARNING, theme::WARN);
        ui.add(Label::new(RichText::new(fields::capital(text)).size(13.0).color(theme::WARN)).wrap())
    });
    line.inner
}

/// Points to a field of the entry whose text was refused, while another part is open.
pub(super) fn mistyped(ui: &mut Ui, tab: &mut RulesTab, item: Item) {
    if let Some(&part) = tab.mistyped.get(&item).filter(|&&part| part != tab.sheet.focus)
        && widgets::button(ui, icons::WARNING, "Something that you typed was not taken. Show it").clicked()
    {
        tab.sheet.focus = part;
    }
}

pub(super) fn show(
    ui: &mut Ui,
    editing: &EditContext,
    draft: &mut DraftEdits,
    item: Item,
    note: &mut String,
) -> Option<EntryAction> {
    let order = ui.horizontal(|ui| {
        ui.label(RichText::new(name(item)).strong());
        let rest = ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let order = buttons(ui, &draft.game, item);
            ui.visuals_mut().extreme_bg_color = theme::PANEL;
            fields::text(ui, draft, "Note", "A note: what is it for?", note);
            order
        });
        rest.inner
    });
    ui.vertical(|ui| {
        // Room for three lines, so that what is below stays under the pointer as the words change.
        ui.set_min_height(56.0);
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.label(RichText::new(sentence(&draft.game, item) + ".").size(15.5).color(theme::TEXT));
        let all: Vec<String> = warnings(editing, item).map(|text| fields::capital(&text)).collect();
        match &all[..] {
            [] => {}
            [only] => drop(warning(ui, only)),
            [more @ .., last] => {
                drop(warning(ui, &format!("{last} (and {} more)", more.len())).on_hover_text(all.join("\n")))
            }
        }
    });
    order.inner
}

/// Delete, copy, down and up, from right to left.
pub(super) fn buttons(ui: &mut Ui, game: &Game, item: Item) -> Option<EntryAction> {
    let (name, (earlier, later)) = (name(item).to_lowercase(), siblings(game, item));
    let buttons = [
        (icons::TRASH, format!("Delete {name}"), Some(EntryAction::Delete)),
        (icons::COPY, format!("Copy {name}"), Some(EntryAction::Copy)),
        (icons::DOWN, format!("Move {name} down"), later.map(EntryAction::MoveTo)),
        (icons::UP, format!("Move {name} up"), earlier.map(EntryAction::MoveTo)),
    ];
    buttons.into_iter().fold(None, |clicked, (icon, label, order)| {
        if widgets::icon_clicked(ui, icon, &label, order.is_some()) { order } else { clicked }
    })
}

pub(super) fn obey(editing: &mut EditContext, tab: &mut RulesTab, item: Item, action: EntryAction) {
    let end = extent(&editing.game(), item).end;
    match action {
        EntryAction::MoveTo(to) => move_to(editing, tab, item, to),
        EntryAction::Copy if editing.edit(Edit::Copy(item)) => follow(tab, Item::new(item.list, end)),
        EntryAction::Copy => {}
        EntryAction::Delete => editing.ask_delete(item),
    }
}

pub(super) fn move_to(editing: &mut EditContext, tab: &mut RulesTab, item: Item, to: usize) {
    let game = editing.game();
    if editing.edit(Edit::Move(item, to)) {
        let is_sibling =
            |&other: &usize| item.list != List::Rules || game.parent_of(other) == game.parent_of(item.index);
        let to = std::iter::successors(Some(to), |&inner| game.parent_of(inner)).find(is_sibling).unwrap_or(to);
        let (moved, passed) = (extent(&game, item), extent(&game, Item::new(item.list, to)));
        follow(tab, Item::new(item.list, if to <= item.index { to } else { passed.end - moved.len() }));
    }
}

fn follow(tab: &mut RulesTab, item: Item) {
    match item.list {
        List::Rules | List::Handlers => tab.select(item),
        List::Sounds => tab.sound = item.index,
        _ => {}
    }
}

/// The index of an entry and, for a rule, those of the rules nested in it.
pub fn extent(game: &Game, item: Item) -> Range<usize> {
    item.index..if item.list == List::Rules { game.nested_in(item.index).end } else { item.index + 1 }
}

/// The entries before and after one, at its depth.
pub fn siblings(game: &Game, item: Item) -> (Option<usize>, Option<usize>) {
    let depth = |index: usize| if item.list == List::Rules { game.rules[index].depth } else { 0 };
    let is_sibling = |&index: &usize| depth(index) == depth(item.index);
    let earlier = (0..item.index).rfind(|&index| depth(index) <= depth(item.index));
    let later = Some(extent(game, item).end).filter(|&index| index < item.list.len(game));
    (earlier.filter(is_sibling), later.filter(is_sibling))
}
