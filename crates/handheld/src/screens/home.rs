//! A game's home screen: its kinds, and the way to each editor.

use alloc::{boxed::Box, format, vec::Vec};

use tilecode_core::{Kind, Limits};

use super::{
    kinds::{self, Sort},
    map, paint, selector, settings,
};
use crate::{
    chore::Chore,
    context::ScreenContext,
    draw::{Font, Rect, colors::*, icons},
    ui::{self, BAR, Go, Layer, Role, Screen, Step, Ui, kind_name, kind_picture},
};

const COLUMNS: usize = 8;
const PITCH: i32 = 19;

pub(crate) fn screen() -> Box<dyn Layer> {
    ui::layer(Home, Focus::Play)
}

struct Home;

#[derive(Clone, Copy, PartialEq)]
enum Focus {
    Map,
    Paint,
    Rules,
    Play,
    Settings,
    Undo,
    Kind(Kind),
    Add(Sort),
}

impl Screen for Home {
    type Focus = Focus;
    const ROLE: Role = Role::Home;

    fn show(&self, ui: &mut Ui<Focus>, context: &ScreenContext) {
        let game = context.game();
        ui.backdrop();
        ui.tool(0, &icons::MAP, Focus::Map, "Map");
        ui.tool(1, &icons::BRUSH, Focus::Paint, "Paint");
        ui.tool(2, &icons::RULES, Focus::Rules, "Rules");
        ui.tool(3, &icons::PLAY, Focus::Play, "Play");
        ui.tool(8, &icons::GEAR, Focus::Settings, "Settings");
        ui.undo(Focus::Undo, context);

        let rows = |sort: Sort| (sort.kinds(game).count() + 1).min(Limits::KINDS).div_ceil(COLUMNS) as i32;
        let all_rows = rows(Sort::Background) + rows(Sort::Sprite);
        // The title and the gap get what the kinds leave.
        let (title, gap) = [(26, 6), (17, 2), (0, 0)][all_rows as usize - 2];
        let heading = Rect::new(2, BAR.bottom(), 156, title);
        let lines: Vec<_> =
            Font::Small.lines(&game.title, heading.width).take((title / Font::Small.height()) as usize).collect();
        if lines.len() > 1 {
            let area = heading.centered(heading.width, lines.len() as i32 * Font::Small.height());
            ui.canvas.paragraph(&lines, area, YELLOW);
        } else {
            ui.canvas.within(heading).label(Font::Large, &game.title, heading, YELLOW);
        }
        let top = heading.bottom() + 1;
        show_kinds(ui, Sort::Background, top, context);
        show_kinds(ui, Sort::Sprite, top + 9 + rows(Sort::Background) * PITCH + gap, context);
    }

    fn act(&mut self, focus: &mut Focus, context: &mut ScreenContext) -> Step {
        Ok(Go::Open(match *focus {
            Focus::Map => map::screen(),
            Focus::Paint => paint::screen(),
            Focus::Rules => selector::screen(context),
            Focus::Play => return Ok(Go::Store(Chore::Play)),
            Focus::Settings => settings::screen(),
            Focus::Kind(kind) => kinds::change(kind, context),
            Focus::Add(sort) => kinds::add(sort, context),
            Focus::Undo => {
                context.undo();
                return Ok(Go::Stay);
            }
        }))
    }

    fn menu(&self, focus: Focus, _: &ScreenContext) -> Option<Focus> {
        matches!(focus, Focus::Kind(_) | Focus::Add(_)).then_some(Focus::Map)
    }
}

fn show_kinds(ui: &mut Ui<Focus>, sort: Sort, top: i32, context: &ScreenContext) {
    let game = context.game();
    ui.canvas.text(if sort == Sort::Sprite { "Sprites" } else { "Backgrounds" }, 5, top, WHITE);
    let cell =
        |place: usize| Rect::tile(5 + (place % COLUMNS) as i32 * PITCH, top + 10 + (place / COLUMNS) as i32 * PITCH);
    for (place, kind) in sort.kinds(game).enumerate() {
        ui.canvas.pad(cell(place).inset(-1), if sort == Sort::Sprite { TEAL } else { BLACK });
        ui.button(cell(place), &kind_picture(game, kind), Focus::Kind(kind), kind_name(game, kind));
    }
    let count = sort.kinds(game).count();
    if count < Limits::KINDS {
        ui.cell(cell(count), BLACK, &icons::PLUS, Focus::Add(sort), format!("Add a {}", sort.noun()));
    }
}
