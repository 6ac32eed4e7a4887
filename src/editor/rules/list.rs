//! The list of rules or of handlers, with its filters.

use bevy_egui::egui::{Align, Align2, FontId, Layout, Popup, Rect, Response, RichText, ScrollArea, Stroke, Ui, vec2};
use tilecode_core::{
    Event, Game, KindSet, Rule, SpriteKindId, check,
    edit::{Edit, Item, List},
    table::Word,
};

use super::{RulesTab, Sheet, card, handler, header, rule, state::Filter, symbols};
use crate::editor::{
    dialogs::{Dialog, Example},
    edit_context::{EditContext, Tab},
    icons::{self, Icon},
    session::Debugger,
    theme, widgets,
};

const FILTERS_HEIGHT: f32 = 124.0;

const SECTIONS: [(List, Icon, &str); 7] = [
    (List::Rules, icons::RULES, "All rules"),
    (List::Counters, symbols::COUNTER, "Counters"),
    (List::Fields, symbols::FIELD, "Fields"),
    (List::Pages, symbols::PAGE, "Pages"),
    (List::Tokens, symbols::TOKEN, "Tokens"),
    (List::Handlers, symbols::JOIN, "Handlers"),
    (List::Functions, symbols::FUNCTION, "Functions"),
];

impl Filter {
    fn rules(&self, game: &Game) -> Vec<usize> {
        let mut passes = false;
        let shown = game.rules.iter().enumerate().filter(|(_, rule)| {
            if rule.depth == 0 {
                passes = self.kind.is_none_or(|kind| rule.center_kinds().contains(kind))
                    && self.sort.is_none_or(|sort| rule.event.definition().tag == sort);
            }
            passes
        });
        shown.map(|(index, _)| index).collect()
    }

    fn show(&mut self, ui: &mut Ui, game: &Game) {
        self.kind.take_if(|kind| kind.index() >= game.sprites.len());
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
            for (index, sprite) in game.sprites.iter().enumerate() {
                let (kind, label) = (SpriteKindId(index as u8), format!("Only the rules of {}", sprite.name));
                if widgets::picture_button(ui, game, &sprite.art, 28.0, &label, self.kind == Some(kind)).clicked() {
                    self.kind = Some(kind).filter(|_| self.kind != Some(kind));
                }
            }
            if game.sprites.len() > 4 {
                ui.end_row()
            } else {
                ui.add_space(8.0)
            }
            for sort in Event::TABLE {
                let (is_on, label) =
                    (self.sort == Some(sort.tag), format!("Only {} rules", sort.caption.to_lowercase()));
                let is_used = game.rules.iter().any(|rule| rule.depth == 0 && rule.event.definition().tag == sort.tag);
                if (is_on || is_used)
                    && widgets::icon_toggle(ui, symbols::event((sort.start)()), &label, is_on).clicked()
                {
                    self.sort = Some(sort.tag).filter(|_| !is_on);
                }
            }
        });
    }

    /// A rule that the list would show.
    fn new_rule(&self, game: &Game) -> Rule {
        let mut new = Rule::new(Event::Change, self.kind.map_or_else(|| rule::likely_center(game), KindSet::of));
        if let Some(sort) = self.sort {
            rule::change_event(game, &mut new, (Event::TABLE[usize::from(sort)].start)());
        }
        new
    }
}

pub(super) fn show(ui: &mut Ui, editing: &mut EditContext, tab: &mut RulesTab, debugger: &mut Debugger, list: List) {
    ui.horizontal(|ui| {
        if widgets::primary_button(ui, icons::PLUS, format!("New {}", list.noun())).clicked() {
            add(editing, tab, list);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| other_lists(ui, &editing.game(), tab, list));
    });
    if list == List::Rules {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            if widgets::button(ui, icons::BULB, "Recipes")
                .on_hover_text("Pick what a kind does from pictures")
                .clicked()
            {
                (editing.tab, editing.wants_recipes) = (Tab::Map, true);
                editing.kind = tab.filter.kind.map_or(editing.kind, Into::into);
            }
            let tip = "Lay out a few tiles before and after, and get their rule";
            if widgets::button(ui, icons::EYE, "Show it").on_hover_text(tip).clicked() {
                editing.dialog = Some(Dialog::Example(Example::new(editing).into()));
            }
        });
    }
    let game = editing.game();
    let (shown, selected) = if list == List::Rules {
        // A game of many kinds must still have room for its rules.
        ScrollArea::vertical().id_salt("filters").max_height(FILTERS_HEIGHT).show(ui, |ui| tab.filter.show(ui, &game));
        (tab.filter.rules(&game), tab.rule)
    } else {
        ((0..game.handlers.len()).collect(), tab.handler)
    };
    for problem in editing.warnings().iter().filter(|problem| problem.location.item == check::Item::Game) {
        header::warning(ui, &problem.cause.to_string());
    }
    if shown.is_empty() && list.len(&game) > 0 {
        ui.label(RichText::new("No rule passes these filters.").color(theme::FAINT));
    }

    let (spacing, reveal) = (ui.spacing().item_spacing.y, std::mem::take(&mut tab.reveal));
    ScrollArea::vertical().id_salt(list).auto_shrink(false).show_rows(ui, card::HEIGHT, shown.len(), |ui, rows| {
        if let Some(row) = shown.iter().position(|&index| index == selected).filter(|_| reveal) {
            let offset = (row as f32 - rows.start as f32) * (card::HEIGHT + spacing);
            let spot = Rect::from_min_size(ui.cursor().min + vec2(0.0, offset), vec2(1.0, card::HEIGHT));
            ui.scroll_to_rect(spot, None::<Align>);
        }
        for &index in &shown[rows] {
            let item = Item::new(list, index);
            let response = card::show(ui, editing, debugger, item, index == selected);
            if (response.clicked() || response.drag_started()) && index != selected {
                tab.select(item);
            }
            reorder(ui, editing, tab, &response, item);
        }
    });
}

fn add(editing: &mut EditContext, tab: &mut RulesTab, list: List) {
    let new = Item::new(list, list.len(&editing.game()));
    let is_added = match list {
        List::Rules => editing.edit(Edit::Add(tab.filter.new_rule(&editing.game()).into())),
        _ => handler::add(editing),
    };
    if is_added {
        tab.select(new);
    }
}

/// A menu of all the lists and, in a game that has both, a short way between rules and handlers.
fn other_lists(ui: &mut Ui, game: &Game, tab: &mut RulesTab, list: List) {
    let more = widgets::chip(ui, icons::MENU, "Lists", false);
    let more = more.on_hover_text("Counters, fields, pages, tokens, handlers and functions");
    Popup::menu(&more).width(190.0).show(|ui| sections(ui, game, tab));
    let (other, icon, label) = match list {
        List::Rules => (List::Handlers, symbols::JOIN, "To the handlers"),
        _ => (List::Rules, icons::RULES, "To the rules"),
    };
    if other.len(game) > 0 && widgets::icon_button(ui, icon, label).clicked() {
        tab.select(Item::new(other, if other == List::Rules { tab.rule } else { tab.handler }));
    }
}

/// Lets a card be dragged to the place of another.
fn reorder(ui: &Ui, editing: &mut EditContext, tab: &mut RulesTab, card: &Response, item: Item) {
    card.dnd_set_drag_payload(item);
    let Some(dragged) = card.dnd_hover_payload::<Item>().filter(|dragged| **dragged != item) else { return };
    let y = if dragged.index < item.index { card.rect.bottom() + 2.0 } else { card.rect.top() - 2.0 };
    ui.painter().hline(card.rect.x_range(), y, Stroke::new(2.0, theme::ACCENT));
    if card.dnd_release_payload::<Item>().is_some() {
        header::move_to(editing, tab, *dragged, item.index);
    }
}

/// A line for each of the tab's lists.
pub(super) fn sections(ui: &mut Ui, game: &Game, tab: &mut RulesTab) {
    for (list, icon, name) in SECTIONS {
        let line = widgets::row(ui, icon, name, list == tab.section.unwrap_or(List::Rules));
        let (spot, count) = (line.rect.right_center() - vec2(10.0, 0.0), list.len(game));
        if count > 0 {
            ui.painter().text(spot, Align2::RIGHT_CENTER, count, FontId::proportional(13.0), theme::FAINT);
        }
        if line.clicked() {
            (tab.section, tab.sheet) = (Some(list), Sheet::default());
        }
    }
}
