//! Why a rule fired for a sprite, or did not.

use std::sync::Arc;

use bevy_egui::egui::{Label, RichText, Sense, Stroke, StrokeKind, Ui, Vec2, vec2};
use tilecode_core::{Buttons, Event, Flat, Game, Place, Row, Rule, SpriteId, SpriteView, Verdict, edit::Item};

use super::{Desk, Memo, Round, link, reasons::Case};
use crate::editor::{
    debug::round::State,
    rules::{card, picture},
    theme, widgets,
};

/// How many rules are offered by their pictures. Any other can be picked in the list.
const MOST_OFFERED: usize = 30;

#[derive(Default)]
pub(super) struct Explanation {
    /// The round that it is about; none for the one to come.
    round: Option<usize>,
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
    desk: &mut Desk,
    round: &Arc<Round>,
    sprite: &SpriteView,
    memo: &mut Memo<(usize, SpriteId, u64), Explanation>,
) {
    let (game, index) = (desk.edition.game.clone(), desk.rules.selected_rule());
    if index >= game.rules.len() {
        return;
    }
    let explanation =
        memo.get(round, (index, sprite.id, desk.bench.version()), || explain(desk, round, index, sprite.id));
    ui.add_space(2.0);
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 5.0;
        widgets::heading(ui, if explanation.round.is_some() { "What it did with" } else { "What it will do with" });
        link(ui, desk, Item::rule(index));
        widgets::heading(ui, explanation.round.map_or("next".into(), |round| format!("in round {round}")));
    });
    explanation.views.iter().for_each(|finding| show_finding(ui, &game, finding));
    others(ui, desk, &game, sprite);
}

fn show_finding(ui: &mut Ui, game: &Game, finding: &Finding) {
    ui.horizontal(|ui| {
        let (rect, _) = ui.allocate_exact_size(Vec2::splat(picture::SMALL + 6.0), Sense::hover());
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

/// The rules for the sprite's kind, to ask about.
fn others(ui: &mut Ui, desk: &mut Desk, game: &Game, sprite: &SpriteView) {
    let is_for_it =
        |&index: &usize| picture::witness(game, index, Row::Center).is_some_and(|kinds| kinds.contains(sprite.kind));
    let offered: Vec<usize> = (0..game.rules.len()).filter(is_for_it).take(MOST_OFFERED).collect();
    if offered.iter().all(|&index| index == desk.rules.selected_rule()) {
        return;
    }
    widgets::heading(ui, "Ask about another of its rules");
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
        for index in offered {
            let (item, label) = (Item::rule(index), format!("Ask about rule {}", index + 1));
            let response =
                widgets::tile(ui, Vec2::splat(picture::SMALL + 12.0), &label, index == desk.rules.selected_rule());
            picture::framed(
                ui.painter(),
                response.rect.shrink(6.0),
                game,
                &picture::with_center(game, index, &game.rules[index]),
            );
            if response.on_hover_text(format!("{label}\n{}", card::sentence(game, item))).clicked() {
                desk.rules.select(item);
            }
        }
    });
}

/// About the last round, if that was played with this very rule and had the sprite. Else about the next.
fn explain(desk: &Desk, round: &Round, index: usize, sprite: SpriteId) -> Explanation {
    let is_same_game = round.edition.plays_like(desk.edition);
    if round.number > 0 && is_same_game && round.before.sprite(sprite).is_some() {
        let views = findings(&round.before, &desk.edition.game, index, sprite, round.buttons, true);
        return Explanation { round: Some(round.number), views };
    }
    let mut state = round.after.snapshot();
    if !is_same_game {
        state.wake_all();
    }
    let Ok(next) = Flat::restore(desk.edition.game.clone(), &state) else { return Explanation::default() };
    Explanation { round: None, views: findings(&next, &desk.edition.game, index, sprite, Buttons::NONE, false) }
}

fn findings(
    state: &State,
    game: &Game,
    index: usize,
    sprite: SpriteId,
    buttons: Buttons,
    is_past: bool,
) -> Vec<Finding> {
    let views = picture::with_center(game, index, &game.rules[index]).views().collect::<Vec<_>>();
    let verdicts = state.explain(index, sprite, buttons);
    let mut findings: Vec<Finding> = Vec::new();
    for (number, (view, &verdict)) in views.into_iter().zip(&verdicts).enumerate() {
        let case = Case { state, game, view: &view, sprite, is_past };
        let mut words = case.reason(verdict);
        // That a button was not pressed is seldom news, so go on to what the press would meet.
        let mut cause = verdict;
        if let Verdict::NotPressed(button) = verdict {
            cause = state.explain(index, sprite, Buttons::press(button)).get(number).copied().unwrap_or(verdict);
            words += &case.if_pressed(cause);
        }
        let place = if let Verdict::Tile(place, _) = cause { Some(place) } else { None };
        if findings.iter().all(|other| other.words != words || verdict == Verdict::Fires) {
            findings.push(Finding { fires: verdict == Verdict::Fires, view, words, place });
        }
    }
    // The view whose button was pressed comes first.
    findings.sort_by_key(|finding| {
        let was_pressed = matches!(finding.view.event, Event::Press(button) if buttons.is_pressed(button));
        (!finding.fires, !was_pressed)
    });
    findings
}
