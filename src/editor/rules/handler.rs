//! The editor of one join handler.

use bevy_egui::egui::{Ui, vec2};
use tilecode_core::{
    Game, Handler, HandlerRow, Join, Limits, TokenId, Who,
    check::Site,
    edit::{Item, List},
    expression::{self, Scope},
};

use super::{OpenPart, RulesTab, Sheet, commands, draft::DraftEdits, fields, header, symbols};
use crate::editor::{edit_context::EditContext, field::Field, icons, widgets};

/// Adds a handler of one token, and the token if the game has none. False if that was refused.
pub(super) fn add(editing: &mut EditContext) -> bool {
    let mut draft = DraftEdits::new(editing);
    if draft.game.tokens.is_empty() {
        draft.add_new(List::Tokens);
    }
    let mut handler = Handler::default();
    add_join(&draft.game, &mut handler);
    draft.add(handler.into());
    draft.commit(editing)
}

pub(super) fn show(ui: &mut Ui, editing: &mut EditContext, tab: &mut RulesTab) {
    let (mut draft, index) = (DraftEdits::new(editing), tab.handler);
    let (game, item) = (draft.game.clone(), Item::handler(index));
    let Some(old) = game.handlers.get(index) else {
        widgets::heading(ui, "No handlers yet");
        let text = "A handler is a rule between sprites that are anywhere on the board. Rules throw tokens, and a handler \
            fires when the tokens that it joins are in the pool.";
        widgets::hint(ui, text);
        return;
    };
    let mut handler = old.clone();
    let order = header::show(ui, editing, &mut draft, item, &mut handler.note);
    let removal = fields::card(ui, |ui| {
        let removal = joins(ui, &mut draft, &mut handler);
        let scope = Scope::handler(&game, &old.joins);
        fields::line(ui, "Only if", |ui| fields::guard(ui, &mut draft, &scope, &mut handler.guard));
        removal
    });
    fields::card(ui, |ui| {
        rows(ui, &game, &mut tab.sheet, index, &mut handler);
        fields::line(ui, "Directions", |ui| fields::derive(ui, &mut handler.derive));
    });
    if let OpenPart::End(Site::Handler(at, row)) | OpenPart::Command(Site::Handler(at, row), _) = tab.sheet.focus
        && let Some(commands) = handler.rows.get_mut(row).filter(|_| at == index)
    {
        tab.sheet
            .details(ui, |ui, sheet| commands::details(ui, &mut draft, sheet, &row_name(row), &mut commands.commands));
    }

    if let Some(Err(name)) = removal.map(|removal| remove(&game, &mut handler, removal)) {
        editing.complain(format!(
            "The handler still uses the name {name}. Take it out of the condition and the rows first."
        ));
    }
    draft.replace(index, old, handler);
    draft.commit(editing);
    if let Some(order) = order {
        header::obey(editing, tab, item, order);
    }
}

/// Gives what the user wants removed: an argument, or an owner to stand for its whole join.
fn joins(ui: &mut Ui, draft: &mut DraftEdits, handler: &mut Handler) -> Option<Who> {
    widgets::heading(ui, "When these tokens are in the pool");
    let (game, has_several) = (draft.game.clone(), handler.joins.len() > 1);
    let mut removal = None;
    for (place, join) in (0u8..).zip(&mut handler.joins) {
        let number = place + 1;
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
            name_field(ui, draft, &format!("Name for the owner of token {number}"), "anyone", &mut join.owner);
            ui.label("has thrown");
            let tokens = fields::names(&game, List::Tokens).map(|(index, name)| (TokenId(index as u8), name));
            fields::menu(ui, &format!("Token {number}"), &mut join.token, tokens.collect());
            for (index, name) in join.arguments.iter_mut().enumerate() {
                name_field(ui, draft, &format!("Name for argument {} of token {number}", index + 1), "any", name);
            }
            let count = join.arguments.len();
            if count > 0
                && widgets::icon_button(ui, icons::MINUS, format!("Remove the last argument of token {number}"))
                    .clicked()
            {
                removal = Some(Who::Argument(place, count as u8 - 1));
            }
            if count < Limits::ARGUMENTS
                && widgets::icon_button(ui, icons::PLUS, format!("Add an argument to token {number}")).clicked()
            {
                join.arguments.push(String::new());
            }
            join.keep ^=
                widgets::icon_toggle(ui, symbols::BLOCK, format!("Keep token {number} in the pool"), join.keep)
                    .clicked();
            if has_several && widgets::icon_button(ui, icons::CLOSE, format!("Remove token {number}")).clicked() {
                removal = Some(Who::Owner(place));
            }
        });
    }
    if handler.joins.len() < Limits::JOINS && widgets::button(ui, symbols::JOIN, "Join another token").clicked() {
        add_join(&game, handler);
    }
    removal
}

fn name_field(ui: &mut Ui, draft: &mut DraftEdits, label: &str, hint: &str, name: &mut String) {
    if let Some(typed) =
        draft.typed(ui, Field::new(label, name.clone()).hint(hint).width(68.0), |text| Ok(text.trim().into()))
    {
        *name = typed;
    }
}

/// Adds a join and a row for its owner, whose name is the first letter that is free.
fn add_join(game: &Game, handler: &mut Handler) {
    let joined = handler.joins.iter().flat_map(|join| join.arguments.iter().chain([&join.owner]));
    let taken: Vec<&String> = joined.chain(game.counters.iter().map(|counter| &counter.name)).collect();
    let name = ('a'..='w').map(String::from).find(|name| !taken.contains(&name));
    if name.is_some() {
        handler.rows.push(HandlerRow::new(Some(Who::Owner(handler.joins.len() as u8)), Vec::new()));
    }
    handler.joins.push(Join::new(TokenId(0), name.unwrap_or_default()));
}

/// Takes out a join or its last argument, with the empty rows for it. Fails with a name of it that is still used.
fn remove(game: &Game, handler: &mut Handler, removal: Who) -> Result<(), String> {
    let is_gone = |who: Who| who == removal || matches!((removal, who), (Who::Owner(a), Who::Argument(b, _)) if a == b);
    let (mut changed, mut used) = (handler.clone(), None);
    changed.rows.retain(|row| !row.commands.is_empty() || !row.who.is_some_and(is_gone));
    let mut renumber = |who: &mut Who| {
        used = used.or(Some(*who).filter(|&who| is_gone(who)));
        if let (Who::Owner(gone), Who::Owner(place) | Who::Argument(place, _)) = (removal, who) {
            *place -= u8::from(*place > gone);
        }
    };
    changed.guard.iter_mut().for_each(|guard| guard.visit_names_mut(&mut renumber));
    for row in &mut changed.rows {
        row.who.iter_mut().for_each(&mut renumber);
        row.commands.iter_mut().for_each(|command| command.visit_names_mut(&mut renumber));
    }
    match (used, removal) {
        (Some(who), _) => return Err(expression::print_who(who, &Scope::handler(game, &handler.joins))),
        (None, Who::Owner(place)) => drop(changed.joins.remove(place.into())),
        (None, Who::Argument(place, _)) => drop(changed.joins[usize::from(place)].arguments.pop()),
        (None, _) => {}
    }
    *handler = changed;
    Ok(())
}

fn row_name(row: usize) -> String {
    format!("in row {}", row + 1)
}

fn rows(ui: &mut Ui, game: &Game, sheet: &mut Sheet, index: usize, handler: &mut Handler) {
    widgets::heading(ui, "Do");
    let scope = Scope::handler(game, &game.handlers[index].joins);
    let named =
        commands::joined_names(&game.handlers[index]).map(|who| (Some(who), expression::print_who(who, &scope)));
    let addressees: Vec<_> = named.chain([(None, "the game".to_owned())]).collect();
    let mut removed = None;
    for (place, row) in handler.rows.iter_mut().enumerate() {
        ui.horizontal_top(|ui| {
            if widgets::icon_button(ui, icons::CLOSE, format!("Remove row {}", place + 1)).clicked() {
                removed = Some(place);
            }
            fields::menu(ui, &format!("Whom row {} is for", place + 1), &mut row.who, addressees.clone());
            commands::row(ui, game, sheet, Site::Handler(index, place), &row_name(place), &mut row.commands);
        });
    }
    if let Some(place) = removed {
        handler.rows.remove(place);
        sheet.focus = OpenPart::default();
    }
    if widgets::button(ui, icons::PLUS, "Add a row").clicked() {
        sheet.focus = OpenPart::End(Site::Handler(index, handler.rows.len()));
        handler.rows.push(HandlerRow::default());
    }
}
