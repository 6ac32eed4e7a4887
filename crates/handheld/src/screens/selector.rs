//! The rule selector: the events of one kind in four quadrants, lit where there are rules.

use alloc::{boxed::Box, format, vec::Vec};

use tilecode_core::{Button, Color, Direction, DirectionTest, Event, Game, Kind, Place};

use super::{
    kinds::Sort,
    map, play,
    rule::{self, Trigger, listing},
};
use crate::{
    context::ScreenContext,
    draw::{Font, Rect, colors::*, icons},
    popups,
    ui::{self, BAR, Go, Layer, Role, Screen, Shelf, Step, Ui, VIEW, capitalized, kind_name},
};

const OTHERS: [(Place, Event); 8] = [
    (Place::AboveLeft, Event::Never),
    (Place::Above, Event::Always),
    (Place::AboveRight, Event::Every(5)),
    (Place::Left, Event::Start),
    (Place::Center, Event::Created),
    (Place::Right, Event::Destroyed),
    (Place::Below, Event::Release(Button::A)),
    (Place::BelowRight, Event::PressAny),
];
const BESIDE_THE_PAD: [(Place, Event); 4] = [
    (Place::AboveLeft, Event::Click),
    (Place::AboveRight, Event::AltClick),
    (Place::BelowLeft, Event::Held(Button::A)),
    (Place::BelowRight, Event::Press(Button::B)),
];

pub(super) fn screen(context: &ScreenContext) -> Box<dyn Layer> {
    ui::layer(Selector, Focus::Kind(context.selected.subject))
}

struct Selector;

#[derive(Clone, Copy, PartialEq)]
enum Focus {
    Map,
    Play,
    All,
    Undo,
    Kind(Kind),
    MoreKinds,
    Trigger(Trigger),
}

/// A name, a color, and triggers by their place.
type Quadrant = (&'static str, Color, Vec<(Place, Trigger)>);

fn quadrants() -> [Quadrant; 4] {
    let around =
        |event| Direction::MOVES.map(|way| (way.place(), Trigger::new(event, DirectionTest::Is(way)))).to_vec();
    let mut change = around(Event::Change);
    let tests = [DirectionTest::Any, DirectionTest::Is(Direction::Resting), DirectionTest::Moving];
    let places = [Place::Center, Place::BelowLeft, Place::BelowRight];
    change.extend(places.into_iter().zip(tests.map(|test| Trigger::new(Event::Change, test))));
    let pad = Button::ALL.map(|button| (button.direction().place(), Event::Press(button)));
    let press = pad.into_iter().chain(BESIDE_THE_PAD).map(|(place, event)| (place, event.into())).collect();
    let mut smash = around(Event::Smash);
    smash.push((Place::Center, Trigger::new(Event::Push, DirectionTest::Is(Direction::Right))));
    let other = OTHERS.map(|(place, event)| (place, event.into())).to_vec();
    [("change", CYAN, change), ("press", GREEN, press), ("smash", ORANGE, smash), ("other", PINK, other)]
}

/// The kinds that can have rules, with the sprite kinds first.
fn subjects(game: &Game) -> impl Iterator<Item = Kind> + use<> {
    Sort::Sprite.kinds(game).chain(Sort::Background.kinds(game))
}

/// The rules of a kind that have a view with this trigger.
fn rules_with(game: &Game, kind: Kind, trigger: Trigger) -> impl Iterator<Item = usize> {
    rule::of_kind(game, kind).filter(move |&index| trigger.fires(&game.rules[index]))
}

fn show_trigger(ui: &mut Ui<Focus>, area: Rect, trigger: Trigger, context: &ScreenContext) {
    let count = rules_with(context.game(), context.selected.subject, trigger).count();
    let rules = match count {
        0 => "new rule".into(),
        1 => "1 rule".into(),
        _ => format!("{count} rules"),
    };
    let (icon, label) = (trigger.icon(), format!("{}: {rules}", capitalized(&trigger.name())));
    ui.canvas.pad(area, if count > 0 { BLUE } else { PLUM });
    if count > 0 {
        ui.canvas.picture(&icon, area.x + 2, area.y - 2);
    } else {
        ui.canvas.silhouette(&icon, area.x + 2, area.y - 2, MAUVE);
    }
    ui.spot(area, Focus::Trigger(trigger), label);
}

impl Screen for Selector {
    type Focus = Focus;
    const ROLE: Role = Role::Rules;

    fn show(&self, ui: &mut Ui<Focus>, context: &ScreenContext) {
        let (game, kind) = (context.game(), context.selected.subject);
        ui.canvas.fill(VIEW, BLACK);
        ui.tool(0, &icons::MAP, Focus::Map, "Map");
        ui.tool(1, &icons::PLAY, Focus::Play, "Play this level");
        ui.canvas.label(Font::Large, &kind_name(game, kind), Rect { x: 34, width: 92, ..BAR }, YELLOW);
        ui.tool(8, &icons::READ, Focus::All, "Read all the rules");
        ui.undo(Focus::Undo, context);
        ui.canvas.fill(Rect::new(0, BAR.bottom(), 22, 96), TEAL);
        let shelf = Shelf { cells: 5, chosen: kind, kind: Focus::Kind, more: Focus::MoreKinds };
        ui.shelf(shelf, &subjects(game).collect::<Vec<_>>(), |place| Rect::tile(3, 20 + place * 18), game);
        for (index, (name, color, mut triggers)) in (0..).zip(quadrants()) {
            triggers.retain(|(_, trigger)| trigger.suits(kind));
            let (left, top) = (25 + index % 2 * 69, BAR.bottom() + index / 2 * 48);
            ui.canvas.label(
                Font::Small,
                name,
                Rect::new(left, top, 62, 8),
                if triggers.is_empty() { PLUM } else { color },
            );
            for (place, trigger) in triggers {
                let (dx, dy) = place.offset();
                show_trigger(ui, Rect::new(left + (dx + 1) * 21, top + 9 + (dy + 1) * 13, 20, 12), trigger, context);
            }
        }
    }

    fn act(&mut self, focus: &mut Focus, context: &mut ScreenContext) -> Step {
        let choose = |kind: Kind, context: &mut ScreenContext| {
            context.selected.subject = kind;
            Ok(Go::Done)
        };
        context.selected.rule = None;
        Ok(Go::Open(match *focus {
            Focus::Map => map::screen(),
            Focus::Play => play::selected_level(context)?,
            Focus::All => listing::all(context, rule::screen)?,
            Focus::Kind(kind) => return choose(kind, context),
            Focus::MoreKinds => popups::kinds("Whose rules?", subjects(context.game()), choose),
            Focus::Undo => {
                context.undo();
                return Ok(Go::Stay);
            }
            Focus::Trigger(trigger) => {
                let first = rules_with(context.game(), context.selected.subject, trigger).next();
                context.selected.rule = first;
                if first.is_none() {
                    rule::add(trigger, context)?;
                }
                rule::screen()
            }
        }))
    }

    fn menu(&self, focus: Focus, _: &ScreenContext) -> Option<Focus> {
        matches!(focus, Focus::Kind(_) | Focus::MoreKinds | Focus::Trigger(_)).then_some(Focus::Map)
    }
}
