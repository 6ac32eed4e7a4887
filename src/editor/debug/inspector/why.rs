//! Why a rule fired for a sprite or a tile, or did not.

use std::sync::Arc;

use bevy_egui::egui::{Label, RichText, Sense, Sides, Stroke, StrokeKind, Ui, Vec2};
use tilecode_core::{Buttons, Flat, Game, Kind, Place, Rule, Turn, Verdict, edit::Item, engine::Center};

use super::{
    memo::Memo,
    parts::link,
    reasons::{Case, position},
};
use crate::editor::{
    debug::context::PanelContext,
    icons,
    rules::picture,
    session::{FlatState, ReplayedRound},
    theme, widgets,
};

/// The side of a view's picture. Four of them must fit under the game.
const PICTURE: f32 = 34.0;
/// The room for the heading and four views.
pub(super) const HEIGHT: f32 = 40.0 + 4.0 * (PICTURE + 10.0);

#[derive(Default)]
pub(super) struct Explanation {
    /// Whether it is about the last round, or else the one to come.
    is_past: bool,
    views: Vec<Finding>,
}

struct Finding {
    view: Rule,
    fires: bool,
    words: String,
    /// The tile that fails.
    place: Option<Place>,
}

pub(super) fn show(
    ui: &mut Ui,
    panel: &mut PanelContext,
    round: &Arc<ReplayedRound>,
    (center, kind): (Center, Kind),
    memo: &mut Memo<(usize, Center, u64), Explanation>,
) {
    let (game, index) = (panel.edition.game.clone(), panel.rules.selected_rule());
    if index >= game.rules.len() {
        return;
    }
    let explanation =
        memo.get(round, (index, center, panel.editing.version()), || explain(panel, round, index, center));
    let left = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = 5.0;
        widgets::heading(ui, if explanation.is_past { "Did" } else { "Will" });
        link(ui, panel, Item::rule(index));
        widgets::heading(ui, if explanation.is_past { "fire for it?" } else { "fire for it next?" });
    };
    let (_, other) = Sides::new().height(30.0).show(ui, left, |ui| other_rule(ui, &game, index, kind));
    other.into_iter().for_each(|other| panel.rules.select(Item::rule(other)));
    explanation.views.iter().for_each(|finding| show_finding(ui, &game, finding));
}

fn show_finding(ui: &mut Ui, game: &Game, finding: &Finding) {
    ui.horizontal(|ui| {
        let (rect, _) = ui.allocate_exact_size(Vec2::splat(PICTURE + 6.0), Sense::hover());
        let square = rect.shrink(3.0);
        picture::framed(ui.painter(), square, game, &finding.view);
        if let Some(place) = finding.place {
            ui.painter().rect_stroke(
                picture::cell(square, place),
                2.0,
                Stroke::new(2.0, theme::BAD),
                StrokeKind::Outside,
            );
        }
        let words =
            RichText::new(&finding.words).size(13.0).color(if finding.fires { theme::GOOD } else { theme::TEXT });
        ui.add(Label::new(words).wrap());
    });
}

/// Two buttons, from right to left, that go round the rules for the kind. Gives the rule to ask about.
fn other_rule(ui: &mut Ui, game: &Game, index: usize, kind: Kind) -> Option<usize> {
    let is_for_it = |&rule: &usize| picture::center(game, rule).contains(kind);
    let others = || (index + 1..game.rules.len()).chain(0..index);
    let buttons = [
        (icons::DOWN, "Ask about its next rule", others().find(is_for_it)),
        (icons::UP, "Ask about its previous rule", others().rfind(is_for_it)),
    ];
    buttons.into_iter().fold(
        None,
        |clicked, (icon, label, rule)| {
            if widgets::icon_clicked(ui, icon, label, rule.is_some()) { rule } else { clicked }
        },
    )
}

/// About the last round, if that was played with this very rule and had the sprite. Else about the next.
fn explain(panel: &PanelContext, round: &ReplayedRound, index: usize, center: Center) -> Explanation {
    let is_same_game = round.edition.plays_like(panel.edition);
    if round.number > 0 && is_same_game && position(&round.before, center).is_some() {
        let views = findings(&round.before, &panel.edition.game, index, center, round.buttons, true);
        return Explanation { is_past: true, views };
    }
    let mut state = round.after.snapshot();
    if !is_same_game {
        state.wake_all();
    }
    let Ok(next) = Flat::restore(panel.edition.game.clone(), &state) else { return Explanation::default() };
    Explanation { is_past: false, views: findings(&next, &panel.edition.game, index, center, Buttons::NONE, false) }
}

fn findings(
    state: &FlatState,
    game: &Game,
    index: usize,
    center: Center,
    buttons: Buttons,
    is_past: bool,
) -> Vec<Finding> {
    let views = picture::with_center(game, index, &game.rules[index]).views().collect::<Vec<_>>();
    let explain = |buttons| match center {
        Center::Sprite(id) => state.explain(index, id, buttons),
        Center::Tile(at) => state.explain_at(index, at, buttons),
    };
    let verdicts = explain(buttons);
    let mut findings: Vec<Finding> = Vec::new();
    for (number, (view, &verdict)) in views.into_iter().zip(&verdicts).enumerate() {
        // That a button was not pressed is seldom news, so go on to what the press would meet.
        let with_press = match verdict {
            Verdict::NotPressed(button) | Verdict::NotHeld(button) => Some(Buttons::press(button)),
            Verdict::NotClicked(click) => position(state, center).map(|at| Buttons::click(click, at)),
            _ => None,
        };
        let with_press = with_press.and_then(|buttons| explain(buttons).get(number).copied());
        let cause = with_press.unwrap_or(verdict);
        // A nested view turns with the rules around it, and the verdict is about one of the ways that it can lie.
        let mut ways = outer_turns(game, index).into_iter().map(|turn| view.turned(turn));
        let view = ways.find(|view| Case { state, game, view, center, is_past }.fits(cause)).unwrap_or(view);
        let case = Case { state, game, view: &view, center, is_past };
        let words = case.reason(verdict) + &with_press.map(|verdict| case.if_pressed(verdict)).unwrap_or_default();
        let place = if let Verdict::Tile(place, _) = cause { Some(place) } else { None };
        if findings.iter().all(|other| other.words != words || verdict == Verdict::Fires) {
            findings.push(Finding { fires: verdict == Verdict::Fires, view, words, place });
        }
    }
    // The view whose button was pressed comes first.
    findings.sort_by_key(|finding| {
        let was_pressed = finding.view.event.button().is_some_and(|button| buttons.is_down(button));
        (!finding.fires, !was_pressed)
    });
    findings
}

/// Each way in which the rules around a rule can turn it.
fn outer_turns(game: &Game, index: usize) -> Vec<Turn> {
    let parents = std::iter::successors(game.parent_of(index), |&inner| game.parent_of(inner));
    parents.fold(vec![Turn::NONE], |inner, parent| {
        let outer = game.rules[parent].derive.turns();
        outer.iter().flat_map(|&outer| inner.iter().map(move |inner| inner.then(outer))).collect()
    })
}
