//! Where the parts of a rule lie on the screen.

use alloc::{format, string::String, vec::Vec};

use tilecode_core::{Derive, Event, Game, Place, Row, Rule, check, sentence};

use super::{
    conditions::Condition,
    faces,
    focus::{Focus, neighbors, of_kind},
    listing, menus,
    trigger::{direction_name, place_name},
};
use crate::{
    context::ScreenContext,
    draw::{Font, Rect, TILE, colors::*, icons},
    ui::{BAR, Ui, badged, capitalized, first_shown},
};

const PITCH: i32 = TILE + 1;
const DO: Rect = Rect::new(56, BAR.bottom(), 104, 96);
/// How many commands of a row are seen at once.
const COMMANDS: usize = 4;

pub(super) fn show(ui: &mut Ui<Focus>, context: &ScreenContext) {
    ui.backdrop();
    ui.tool(0, &icons::MAP, Focus::Map, "Map");
    ui.tool(1, &icons::PLAY, Focus::Play, "Play this level");
    let Some((index, rule)) = context.rule() else { return };
    show_bar(ui, index, rule, context);
    show_when(ui, index, rule, context.game());
    show_do(ui, index, rule, context.game());
}

fn show_bar(ui: &mut Ui<Focus>, index: usize, rule: &Rule, context: &ScreenContext) {
    let (previous, next) = neighbors(index, context);
    let others = || of_kind(context.game(), context.selected.subject).filter(|&other| other != index);
    let (number, count) = (others().filter(|&other| other < index).count() + 1, others().count() + 1);
    let derived = rule.derive != Derive::None;
    let (icon, label) =
        if derived { menus::describe_derive(rule.derive) } else { (icons::FLIP, "Flip or turn this rule".into()) };
    ui.toggle(2, &icon, derived, Focus::Derive, label);
    let back = icons::pointing(&icons::NEXT, tilecode_core::Direction::Left);
    ui.tool_if(3, &back, previous.is_some(), Focus::Previous, "The rule before");
    ui.canvas.label(Font::Small, &format!("{number}/{count}"), Rect { x: 4 * TILE, width: 2 * TILE, ..BAR }, WHITE);
    ui.tool_if(6, &icons::NEXT, next.is_some(), Focus::Next, "The next rule");
    ui.tool(7, &icons::PLUS, Focus::Add, "Add a rule");
    ui.tool(8, &icons::TRASH, Focus::Delete, "Delete this rule");
    ui.undo(Focus::Undo, context);
}

fn when_cell(column: i32, y: i32) -> Rect {
    Rect::tile(3 + column * PITCH, y)
}

fn show_when(ui: &mut Ui<Focus>, index: usize, rule: &Rule, game: &Game) {
    ui.canvas.text(if rule.event == Event::Never { "When no" } else { "When" }, 3, BAR.bottom(), WHITE);
    ui.cell(when_cell(0, 24), BLUE, &faces::event(rule), Focus::Event, capitalized(&menus::event_name(rule)));
    let (read, label) = match listing::has_more_than_icons(game, index) {
        true => (badged(&icons::READ, &icons::SMALL_ALSO), "Read it: there is more than icons show"),
        false => (icons::READ, "Read this rule"),
    };
    ui.button(when_cell(2, 24), &read, Focus::Read, label);
    let row_in_focus = if let Focus::Witness(row) | Focus::Command(row, _) = ui.focus { row.place() } else { None };
    for place in Place::ALL {
        let ((dx, dy), asks) = (place.offset(), check::allows_predicate(rule, place));
        let area = when_cell(dx + 1, 42 + (dy + 1) * PITCH);
        if asks.sprites || asks.backgrounds {
            if rule.when(place).asks_nothing() {
                ui.canvas.outline(area, MAUVE);
            } else {
                ui.canvas.pad(area, TEAL);
            }
            faces::draw_predicate(&mut ui.canvas, area, rule.when(place), game);
            let label = format!("{}: {}", place_name(place), sentence::predicate(game, rule.when(place)));
            ui.spot(area, Focus::Tile(place), label);
        }
        if row_in_focus == Some(place) && rule.event != Event::Start && !rule.for_game {
            ui.canvas.outline(area.inset(-1), WHITE);
        }
    }
    let present: Vec<_> = Condition::ALL.into_iter().filter(|condition| condition.is_in(rule)).collect();
    for (column, &condition) in (0..).zip(&present) {
        let (icon, label) = condition.describe(rule, game);
        ui.cell(when_cell(column, 94), BLUE, &icon, Focus::Condition(condition), label);
    }
    if Condition::missing(rule).next().is_some() {
        ui.button(
            when_cell(present.len() as i32, 94),
            &icons::MORE,
            Focus::AddCondition,
            "Ask for more: counters, seeing, pages",
        );
    }
}

fn show_do(ui: &mut Ui<Focus>, index: usize, rule: &Rule, game: &Game) {
    ui.canvas.fill(DO, BLUE);
    let is_shown = |row: Row| !rule.row(row).is_empty() || check::allows_row(game, index, row);
    // If there is a row for `it`, the heading "Do" is left out to make room.
    let (top, pitch) = if is_shown(Row::It) { (DO.y, TILE) } else { (25, PITCH) };
    if top > DO.y {
        ui.canvas.text("Do", DO.x + 3, DO.y, WHITE);
    }
    for row in Row::ALL.into_iter().filter(|&row| is_shown(row)) {
        let y = top + row as i32 * pitch;
        show_witness(ui, row, y, rule, game);
        show_commands(ui, row, y, rule, game);
    }
}

/// A little map of where the row's tile is, and the sprite that its commands go to.
fn show_witness(ui: &mut Ui<Focus>, row: Row, y: i32, rule: &Rule, game: &Game) {
    let area = Rect::tile(DO.x + 13, y);
    let Some(place) = row.place() else {
        ui.canvas.text("it", DO.x + 3, y + 4, YELLOW);
        faces::draw_kinds(&mut ui.canvas, area, rule.sense.as_ref().map(|sense| sense.kinds).unwrap_or_default(), game);
        return ui.spot(area, Focus::Witness(row), "It: the sprite that is seen");
    };
    for dot in Place::ALL {
        let (dx, dy) = dot.offset();
        ui.canvas.fill(Rect::new(DO.x + 6 + dx * 3, y + 7 + dy * 3, 2, 2), if dot == place { YELLOW } else { BLACK });
    }
    let (predicate, sprites) = (rule.when(place), rule.when(place).include.only_sprites());
    if !sprites.is_empty() {
        faces::draw_kinds(&mut ui.canvas, area, sprites, game);
        faces::draw_direction(&mut ui.canvas, area, predicate.direction);
        if check::allows_predicate(rule, place).direction {
            let label = format!("{} sprite: {}", place_name(place), direction_name(predicate.direction));
            ui.spot(area, Focus::Witness(row), label);
        }
    }
}

fn show_commands(ui: &mut Ui<Focus>, row: Row, y: i32, rule: &Rule, game: &Game) {
    let commands = rule.row(row);
    let focus = match ui.focus {
        Focus::Command(focused, at) if focused == row => at,
        _ => 0,
    };
    let first = first_shown(commands.len() + 1, COMMANDS, focus);
    let cell = |place: usize| Rect::tile(DO.x + 32 + place as i32 * PITCH, y);
    for (place, at) in (first..=commands.len()).take(COMMANDS).enumerate() {
        let (area, name) = (cell(place), row.place().map_or("It", place_name));
        ui.canvas.pad(Rect { height: TILE - 1, ..area }, BLACK);
        let what: String =
            commands.get(at).map_or("add a command".into(), |command| sentence::command(game, command, None));
        match commands.get(at) {
            Some(command) => ui.canvas.picture(&faces::command(command, game), area.x, y),
            None => ui.canvas.label(Font::Small, "+", Rect { height: TILE - 2, ..area }, MAUVE),
        }
        ui.spot(area, Focus::Command(row, at), format!("{name} row: {what}"));
    }
    for (more, x) in [(first > 0, cell(0).x - 2), (first + COMMANDS <= commands.len(), cell(COMMANDS).x)] {
        if more {
            ui.canvas.fill(Rect::new(x, y + 4, 2, 8), WHITE);
        }
    }
}
