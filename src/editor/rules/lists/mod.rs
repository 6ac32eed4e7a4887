//! The names that rules use: counters, fields, pages, tokens, sounds and functions.

mod sound;

use bevy_egui::egui::{Align, Layout, RichText, Ui};
use tilecode_core::{
    Counter, Field,
    edit::{Item, List},
    expression::Scope,
};

pub(super) use self::sound::{add_sound, gallery_menu};
use super::{RulesTab, draft::DraftEdits, fields, header};
use crate::editor::{
    dialogs::{Browser, Dialog, Purpose},
    edit_context::EditContext,
    icons,
    session::Debugger,
    theme, widgets,
};

const WIDEST: f32 = 760.0;

pub(super) fn show(ui: &mut Ui, editing: &mut EditContext, tab: &mut RulesTab, debugger: &mut Debugger, list: List) {
    ui.set_max_width(ui.available_width().min(WIDEST));
    let mut draft = DraftEdits::new(editing);
    let game = draft.game.clone();
    ui.label(RichText::new(purpose(list)).color(theme::FAINT));
    ui.horizontal(|ui| {
        let is_new = widgets::primary_button(ui, icons::PLUS, format!("New {}", list.noun())).clicked();
        if list == List::Sounds {
            let new = is_new.then(|| add_sound(&mut draft, None));
            tab.sound = gallery_menu(ui, &mut draft).or(new).unwrap_or(tab.sound);
            if widgets::button(ui, icons::FOLDER, "From a file…").clicked() {
                editing.dialog = Some(Dialog::Browse(Browser::new("Add a WAV or Ogg file", "", Purpose::Sound)));
            }
        } else if is_new {
            draft.add_new(list);
        }
    });
    let mut order = None;
    for item in (0..list.len(&game)).map(|index| Item::new(list, index)) {
        let entry = |ui: &mut Ui| {
            ui.horizontal(|ui| {
                fields::rename(ui, &mut draft, item);
                summary(ui, &mut draft, tab, debugger, item);
                let buttons =
                    ui.with_layout(Layout::right_to_left(Align::Center), |ui| header::buttons(ui, &game, item));
                order = buttons.inner.map(|order| (item, order)).or(order);
            });
            match list {
                List::Fields => field_kinds(ui, &mut draft, item.index, &game.fields[item.index]),
                List::Functions => function(ui, &mut draft, item.index),
                List::Sounds if tab.sound == item.index => sound::show(ui, &mut draft, item.index),
                _ => {}
            }
        };
        ui.push_id(item, |ui| fields::card(ui, entry));
    }
    draft.commit(editing);
    if let Some((item, order)) = order {
        header::obey(editing, tab, item, order);
    }
}

fn purpose(list: List) -> &'static str {
    match list {
        List::Counters => "A counter is a number for the whole game, such as lives. The score is always there.",
        List::Fields => "A field is a number of which each sprite has its own, such as health.",
        List::Pages => "Each sprite is on one page, the first at its making. A rule may be for one page only.",
        List::Tokens => "Rules throw tokens into a pool, and handlers fire on the tokens that they find there.",
        List::Functions => {
            "A function is a name for an expression. It may use its parameters, and the functions above it."
        }
        _ => "A sound is a few notes or a recording, which a command can play once or in a loop.",
    }
}

/// What stands beside an entry's name.
fn summary(ui: &mut Ui, draft: &mut DraftEdits, tab: &mut RulesTab, debugger: &mut Debugger, item: Item) {
    let (game, index) = (draft.game.clone(), item.index);
    match item.list {
        List::Counters => counter(ui, draft, index, &game.counters[index]),
        List::Fields => {
            let mut field = game.fields[index].clone();
            start(ui, draft, &field.name, &mut field.start);
            draft.replace(index, &game.fields[index], field);
        }
        List::Pages if index == 0 => drop(widgets::hint(ui, "New sprites are on this page.")),
        List::Sounds => sound::summary(ui, &game, tab, debugger, index),
        _ => {}
    }
}

fn start(ui: &mut Ui, draft: &mut DraftEdits, name: &str, start: &mut i32) {
    ui.label(RichText::new("starts at").color(theme::FAINT));
    fields::number(ui, draft, &format!("Start of {name}"), start, i32::MIN..=i32::MAX);
}

fn counter(ui: &mut Ui, draft: &mut DraftEdits, index: usize, old: &Counter) {
    let (mut counter, name) = (old.clone(), &old.name);
    start(ui, draft, name, &mut counter.start);
    counter.shown ^= widgets::icon_toggle(ui, icons::EYE, format!("Show {name} on the screen"), old.shown).clicked();
    counter.kept ^=
        widgets::icon_toggle(ui, icons::MAP, format!("Keep {name} from level to level"), old.kept).clicked();
    draft.replace(index, old, counter);
}

fn field_kinds(ui: &mut Ui, draft: &mut DraftEdits, index: usize, old: &Field) {
    let (mut field, game) = (old.clone(), draft.game.clone());
    let (verb, sprites) = (format!("Give {} to", old.name), fields::all_kinds(&game).only_sprites());
    fields::line(ui, "Kinds with it", |ui| fields::kinds(ui, &game, &verb, sprites, &mut field.kinds));
    draft.replace(index, old, field);
}

fn function(ui: &mut Ui, draft: &mut DraftEdits, index: usize) {
    let game = draft.game.clone();
    let old = &game.functions[index];
    let (mut function, scope) = (old.clone(), Scope::function(&game, index, &old.parameters));
    let [parameters, value] = ["Parameters", "Value"].map(|part| format!("{part} of {}", old.name));
    fields::line(ui, "Parameters", |ui| fields::parameters(ui, draft, &parameters, &mut function.parameters));
    fields::line(ui, "Value", |ui| fields::expression(ui, draft, &value, &scope, &mut function.body));
    draft.replace(index, old, function);
}
