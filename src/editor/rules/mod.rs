//! The Rules tab: rules and handlers as pictures and sentences, and the names that they use.

mod card;
pub(super) mod commands;
mod draft;
pub(super) mod fields;
mod handler;
pub(super) mod header;
mod list;
mod lists;
mod neighborhood;
pub(super) mod picture;
mod rule;
mod state;
pub(super) mod symbols;

use bevy_egui::egui::{CentralPanel, Frame, Margin, Panel, ScrollArea, Ui};
use tilecode_core::edit::{Item, List};

pub(super) use self::draft::DraftEdits;
pub(super) use self::neighborhood::{start_from, start_from_map};
pub(crate) use self::state::RulesTab;
use self::state::{OpenPart, Sheet};
use super::{edit_context::EditContext, field, session::Debugger, theme};

/// The Sounds tab.
pub(super) fn show_sounds(ui: &mut Ui, editing: &mut EditContext, tab: &mut RulesTab, debugger: &mut Debugger) {
    let area = ScrollArea::vertical().content_margin(Margin::symmetric(16, 12)).auto_shrink(false);
    area.show(ui, |ui| lists::show(ui, editing, tab, debugger, List::Sounds));
}

pub(super) fn show(ui: &mut Ui, editing: &mut EditContext, tab: &mut RulesTab, debugger: &mut Debugger) {
    let game = editing.game();
    tab.rule = tab.rule.min(game.rules.len().saturating_sub(1));
    tab.handler = tab.handler.min(game.handlers.len().saturating_sub(1));
    let section = tab.section.unwrap_or(List::Rules);
    let has_cards = matches!(section, List::Rules | List::Handlers);
    let width = if has_cards { (ui.available_width() * 0.35).clamp(236.0, 420.0) } else { 160.0 };
    Panel::left("rule list").resizable(false).exact_size(width).frame(theme::panel()).show(ui, |ui| {
        if has_cards {
            list::show(ui, editing, tab, debugger, section);
        } else {
            list::sections(ui, &game, tab);
        }
    });
    CentralPanel::default().frame(Frame::new().fill(theme::BACKDROP)).show(ui, |ui| {
        // Each rule has its own scroll position, and its own half-typed text.
        ui.push_id((section, if section == List::Rules { tab.rule } else { tab.handler }), |ui| {
            ScrollArea::vertical().content_margin(Margin::symmetric(12, 8)).auto_shrink(false).show(ui, |ui| {
                let item = Item::new(section, if section == List::Rules { tab.rule } else { tab.handler });
                header::mistyped(ui, tab, item);
                let is_mistyped = field::finds_mistake(&ui.ctx().clone(), || match section {
                    List::Rules => rule::show(ui, editing, tab),
                    List::Handlers => handler::show(ui, editing, tab),
                    _ => lists::show(ui, editing, tab, debugger, section),
                });
                let focus = tab.sheet.focus;
                if is_mistyped && has_cards {
                    tab.mistyped.insert(item, focus);
                } else if tab.mistyped.get(&item) == Some(&focus) {
                    tab.mistyped.remove(&item);
                }
            })
        });
    });
}
