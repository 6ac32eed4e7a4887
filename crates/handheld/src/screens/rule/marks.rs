//! Marking kinds: what a tile must and must not have, what a sprite sees, and where it may step.

use alloc::{boxed::Box, format};

use tilecode_core::{Command, Event, Kind, KindSet, Picture, Place, Row, Rule, check};

use super::trigger::place_name;
use crate::{
    context::ScreenContext,
    draw::{Rect, TILE, colors::*, icons},
    popups::card,
    ui::{self, Go, Layer, Role, Screen, Step, Ui, kind_name, kind_picture},
};

const COLUMNS: i32 = 8;
const PITCH: i32 = TILE + 2;

/// The paper's Include, Include′ and Exclude: the icon, the badge, the name and the help of each.
static MARKS: [(&Picture, &Picture, &str, &str); 3] = [
    (&icons::CHECK, &icons::SMALL_CHECK, "has", "Has one of these"),
    (&icons::ALSO, &icons::SMALL_ALSO, "also has", "Also has one of these"),
    (&icons::BAN, &icons::SMALL_BAN, "has no", "Has none of these"),
];

/// The sets of the selected rule that are being marked.
#[derive(Clone, Copy)]
pub(super) enum Target {
    Tile(Place),
    Seen,
    /// The backgrounds of a toward or away command.
    Steps(Row, usize),
}

impl Target {
    /// One set for each mark that it has.
    fn sets(self, rule: &mut Rule) -> [Option<&mut KindSet>; 3] {
        match self {
            Self::Tile(place) => {
                let (others, predicate) = (check::allows_predicate(rule, place).others, rule.when_mut(place));
                [
                    Some(&mut predicate.include),
                    others.then_some(&mut predicate.also),
                    others.then_some(&mut predicate.exclude),
                ]
            }
            Self::Seen => [rule.sense.as_mut().map(|sense| &mut sense.kinds), None, None],
            Self::Steps(row, at) => match rule.row_mut(row).get_mut(at) {
                Some(Command::Toward(steer) | Command::Away(steer)) => [Some(&mut steer.onto), None, None],
                _ => [None, None, None],
            },
        }
    }

    fn offers(self, kind: Kind, context: &ScreenContext) -> bool {
        match self {
            Self::Tile(_) => {
                kind.sprite().is_some() || context.rule().is_none_or(|(_, rule)| rule.event != Event::Push)
            }
            Self::Seen => kind.sprite().is_some(),
            Self::Steps(..) => kind.background().is_some(),
        }
    }
}

pub(super) fn open(target: Target, context: &ScreenContext) -> Box<dyn Layer> {
    let first = context.game().kinds().find(|&kind| target.offers(kind, context));
    ui::layer(Marks { target, mark: 0 }, first.map_or(Focus::Done, Focus::Kind))
}

struct Marks {
    target: Target,
    /// The mark that A puts on a kind.
    mark: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Focus {
    Mark(usize),
    Kind(Kind),
    Done,
}

impl Marks {
    fn toggle(&self, kind: Kind, context: &mut ScreenContext) -> Step {
        let Some(mut rule) = context.rule().map(|(_, rule)| rule.clone()) else { return Ok(Go::Done) };
        let at_center = matches!(self.target, Target::Tile(Place::Center));
        let is_for_tiles = rule.center_kinds().is_empty();
        let is_other_sort = at_center && kind.background().is_some() != is_for_tiles;
        let mark = match self.mark {
            0 if is_other_sort && self.target.sets(&mut rule)[1].is_none() => {
                return Err("the center of a smash or push rule is always a sprite".into());
            }
            // The center's Include says whose rule it is, and Include′ can ask for the other sort.
            0 if is_other_sort => 1,
            mark => mark,
        };
        for (index, set) in self.target.sets(&mut rule).into_iter().enumerate() {
            match set {
                Some(set) if index == mark && !set.contains(kind) => set.insert(kind),
                Some(set) => set.remove(kind),
                None => {}
            }
        }
        if at_center && rule.when(Place::Center).include.is_empty() {
            let sort = if is_for_tiles { "background" } else { "sprite" };
            return Err(format_args!("a rule needs a {sort} in its center. Mark another one first").into());
        }
        context.edit_rule(|old| *old = rule).map(|()| Go::Stay)
    }
}

impl Screen for Marks {
    type Focus = Focus;
    const ROLE: Role = Role::Popup;

    fn show(&self, ui: &mut Ui<Focus>, context: &ScreenContext) {
        let (game, mut rule) = (context.game(), context.rule().map(|(_, rule)| rule.clone()).unwrap_or_default());
        let sets = self.target.sets(&mut rule).map(|set| set.copied());
        let title = match self.target {
            Target::Tile(place) => format!("{}: this tile {}...", place_name(place), MARKS[self.mark].2),
            Target::Seen => "It looks for (none: any sprite)".into(),
            Target::Steps(..) => "It may step on (none: anything)".into(),
        };
        let kinds = || game.kinds().filter(|&kind| self.target.offers(kind, context));
        let rows = (kinds().count() as i32 + COLUMNS - 1) / COLUMNS;
        let inside = card(&mut ui.canvas, &title, COLUMNS * PITCH, (rows + 1) * PITCH + 2);
        for (index, (icon, _, _, help)) in MARKS.into_iter().enumerate().filter(|_| sets[1].is_some()) {
            let area = Rect::new(inside.x + 1 + index as i32 * PITCH, inside.y + 1, TILE, TILE);
            ui.cell(area, if index == self.mark { TEAL } else { BLACK }, icon, Focus::Mark(index), help);
        }
        let done = Rect::new(inside.right() - 35, inside.y + 1, 34, TILE);
        ui.canvas.pad(done, TEAL);
        ui.canvas.label(crate::draw::Font::Small, "Done", done, WHITE);
        ui.spot(done, Focus::Done, "Done");
        for (place, kind) in (0..).zip(kinds()) {
            let area = Rect::tile(inside.x + 1 + place % COLUMNS * PITCH, inside.y + 3 + (place / COLUMNS + 1) * PITCH);
            ui.cell(area, PLUM, &kind_picture(game, kind), Focus::Kind(kind), kind_name(game, kind));
            if let Some(mark) = sets.iter().position(|set| set.is_some_and(|set| set.contains(kind))) {
                ui.canvas.picture(MARKS[mark].1, area.x + 8, area.y + 8);
            }
        }
    }

    fn act(&mut self, focus: &mut Focus, context: &mut ScreenContext) -> Step {
        match *focus {
            Focus::Mark(mark) => self.mark = mark,
            Focus::Kind(kind) => return self.toggle(kind, context),
            Focus::Done => return Ok(Go::Done),
        }
        Ok(Go::Stay)
    }
}
