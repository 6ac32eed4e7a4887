//! What a rule may have beyond its picture: a guard, a sense, a page, once, and nesting. Each shows when asked for.

use bevy_egui::egui::{Ui, vec2};
use tilecode_core::{Event, KindSet, PageId, Rule, Sense, SenseVerb, edit::List, expression::Scope};

use super::{nesting::Nesting, sense};
use crate::editor::{
    icons::{self, Icon},
    rules::{Sheet, draft::Draft, fields, symbols},
    widgets,
};

pub const GUARD_HELP: &str = "Counters, fields, x and y, + - * / %, == != < <= > >=, && || !, \
    abs, min, max, random, distance, touching, has, count, changed and exists.";

pub fn show(ui: &mut Ui, draft: &mut Draft, sheet: &mut Sheet, index: usize, rule: &mut Rule) -> Option<Nesting> {
    let game = draft.game.clone();
    sheet.wants_guard |= rule.guard.is_some();
    if sheet.wants_guard {
        let is_kept = part(ui, "Only if", "Remove the condition", |ui| {
            ui.horizontal_wrapped(|ui| fields::guard(ui, draft, &Scope::rule(&game), &mut rule.guard));
            widgets::hint(ui, GUARD_HELP);
        });
        if !is_kept {
            (sheet.wants_guard, rule.guard) = (false, None);
        }
    }
    rule.sense.take_if(|sense| {
        let title = format!("It {}", tilecode_core::sentence::sense(&game, sense));
        !part(ui, &title, "Remove the sense", |ui| sense::show(ui, draft, sense))
    });
    rule.page.take_if(|page| {
        !part(ui, "Only on a page", "Remove the page", |ui| fields::named(ui, draft, List::Pages, &mut page.0))
    });
    let offers = ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
        let more = widgets::chip(ui, icons::MORE, "More options", sheet.shows_extras);
        sheet.shows_extras ^= more.on_hover_text("Conditions, senses, pages, once and nesting").clicked();
        if sheet.shows_extras || rule.once {
            let once = widgets::chip(ui, symbols::ONCE, "Once", rule.once);
            rule.once ^= once.on_hover_text("After it has acted, it rests until it has failed to match").clicked();
        }
        sheet.shows_extras.then(|| offers(ui, draft, sheet, index, rule)).flatten()
    });
    offers.inner
}

/// A card that can be closed. False if it was.
fn part(ui: &mut Ui, title: &str, close: &str, add: impl FnOnce(&mut Ui)) -> bool {
    let mut is_kept = true;
    fields::card(ui, |ui| {
        fields::title(ui, title, |ui| is_kept = !widgets::icon_button(ui, icons::CLOSE, close).clicked());
        ui.push_id(close, add);
    });
    is_kept
}

fn offers(ui: &mut Ui, draft: &mut Draft, sheet: &mut Sheet, index: usize, rule: &mut Rule) -> Option<Nesting> {
    let game = draft.game.clone();
    let outermost = std::iter::successors(Some(index), |&inner| game.parent_of(inner)).last().unwrap_or(index);
    let event = game.rules[outermost].event;
    let has_sprite = event != Event::Start && (event != Event::Never || rule.depth == 0);
    let mut offer = |icon: Icon, name: &str, help: &str| widgets::button(ui, icon, name).on_hover_text(help).clicked();

    if !sheet.wants_guard && offer(symbols::GUARD, "Add a condition", "Fire only if something holds, such as lives > 0")
    {
        sheet.wants_guard = true;
    }
    if has_sprite
        && rule.sense.is_none()
        && offer(icons::EYE, "Add a sense", "Look for the nearest sprite of a kind, to chase or flee it")
    {
        let other = (fields::all_kinds(&game).only_sprites() - rule.center_kinds()).sprites().next();
        rule.sense = Some(Sense::new(SenseVerb::See, other.map(KindSet::of).unwrap_or_default()));
    }
    if has_sprite
        && rule.page.is_none()
        && offer(symbols::PAGE, "Add a page", "Fire only while the sprite is on one page")
    {
        if game.pages.is_empty() {
            draft.add_new(List::Pages);
        }
        rule.page = Some(PageId(0));
    }
    Nesting::ALL.into_iter().filter(|nesting| nesting.is_possible(&game, index)).fold(None, |clicked, nesting| {
        let (icon, name, help) = nesting.words();
        offer(icon, name, help).then_some(nesting).or(clicked)
    })
}
