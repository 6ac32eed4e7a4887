//! Rows of commands, in rules and handlers alike.

mod face;
mod palette;
pub(super) mod settings;
mod site;

use bevy_egui::egui::{Ui, vec2};
use tilecode_core::{
    Command, Game, Row,
    check::Site,
    sentence,
    table::{Effect, Word},
};

pub(crate) use self::face::{Face, HEIGHT};
pub(super) use self::site::joined_names;
use self::site::{handler, scope};
use super::{OpenPart, Sheet, draft::DraftEdits, fields};
use crate::editor::{icons, theme, widgets};

/// The commands of a row, and a button to add one. `name` tells the rows apart, as in "above".
pub(super) fn row(ui: &mut Ui, game: &Game, sheet: &mut Sheet, site: Site, name: &str, commands: &mut Vec<Command>) {
    let list = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
        let mut removed = None;
        for (index, command) in commands.iter().enumerate() {
            let (words, focus) =
                (sentence::command(game, command, handler(game, site)), OpenPart::Command(site, index));
            let face = Face::of(game, &scope(game, site), command);
            let response = face.button(ui, game, &format!("Command {name}: {words}"), sheet.focus == focus);
            if response.clicked() {
                sheet.focus = focus;
            }
            removed = response.secondary_clicked().then_some(index).or(removed);
            response.on_hover_text(format!("{}\nRight-click to remove", fields::capital(&words)));
        }
        let (label, is_open) = (format!("Add a command {name}"), sheet.focus == OpenPart::End(site));
        let add = if is_likely_first(game, site) {
            Face::plain(icons::PLUS, "Add a command".into()).button(ui, game, &label, is_open)
        } else {
            let add = widgets::tile(ui, vec2(HEIGHT, HEIGHT), &label, is_open);
            let color = if is_open || add.hovered() { theme::TEXT } else { theme::FAINT };
            icons::PLUS.paint(ui.painter(), add.rect.shrink(10.0), color);
            add
        };
        if let Some(index) = removed {
            commands.remove(index);
        }
        if add.on_hover_text(label).clicked() || removed.is_some() {
            sheet.focus = OpenPart::End(site);
        }
    };
    ui.vertical(|ui| ui.horizontal_wrapped(list));
}

/// Whether the rule has no commands yet, and this row is the likeliest to get the first.
fn is_likely_first(game: &Game, site: Site) -> bool {
    let Site::Rule(index, row) = site else { return false };
    let Some(rule) = game.rules.get(index).filter(|rule| rule.commands().next().is_none()) else { return false };
    // A smash is mostly about the sprite that is hit.
    let is_hit = |row: &Row| {
        let has_witness = row.place().is_some_and(|place| !rule.when(place).include.only_sprites().is_empty());
        rule.event.has(Effect::LooksAhead) && *row != Row::Center && has_witness
    };
    row == Row::ALL.into_iter().find(is_hit).unwrap_or(Row::Center)
}

/// The card for the row that has the focus: the settings of a command, or the commands to choose from.
pub(super) fn details(ui: &mut Ui, draft: &mut DraftEdits, sheet: &mut Sheet, name: &str, commands: &mut Vec<Command>) {
    fields::card(ui, |ui| match sheet.focus {
        OpenPart::Command(site, index) if index < commands.len() => {
            ui.push_id((site, index), |ui| command(ui, draft, sheet, site, index, commands));
        }
        OpenPart::Command(site, _) | OpenPart::End(site) => {
            if let Some(command) = palette::show(ui, draft, sheet, site, name) {
                sheet.focus = if settings::has_any(&command) {
                    OpenPart::Command(site, commands.len())
                } else {
                    OpenPart::End(site)
                };
                commands.push(command);
            }
        }
        _ => {}
    });
}

fn command(
    ui: &mut Ui,
    draft: &mut DraftEdits,
    sheet: &mut Sheet,
    site: Site,
    index: usize,
    commands: &mut Vec<Command>,
) {
    let game = draft.game.clone();
    let (mut is_removed, mut swapped) = (false, None);
    fields::title(ui, &sentence::command(&game, &commands[index], handler(&game, site)), |ui| {
        is_removed = widgets::icon_button(ui, icons::TRASH, "Remove this command").clicked();
        if index + 1 < commands.len() && widgets::icon_button(ui, icons::RIGHT, "Run this command later").clicked() {
            swapped = Some(index + 1);
        }
        if index > 0 && widgets::icon_button(ui, icons::LEFT, "Run this command earlier").clicked() {
            swapped = Some(index - 1);
        }
    });
    settings::command(ui, draft, site, &mut commands[index]);
    if is_removed {
        commands.remove(index);
        sheet.focus = OpenPart::End(site);
    } else if let Some(other) = swapped {
        commands.swap(index, other);
        sheet.focus = OpenPart::Command(site, other);
    }
}
