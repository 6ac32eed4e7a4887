//! What a rule may have beyond its picture: a guard, a sense, a page, once, and nesting. Each shows when asked for.

use bevy_egui::egui::{Popup, Ui, Vec2};
use tilecode_core::{
    Event, Game, KindSet, PageId, Rule, Sense, SenseVerb,
    edit::{Item, List},
    expression::{self, Scope},
    sentence,
};

use super::{nesting::Nesting, sense, whose::Whose};
use crate::editor::{
    icons::{self, Icon},
    rules::{OpenPart, Sheet, commands::Face, draft::DraftEdits, fields, symbols},
    widgets,
};

const GUARD_HELP: &str = "It may use counters, fields, x and y;  + - * / %;  == != < <= > >=;  && || !;  \
    and abs, min, max, random, distance, touching, has, count, around, beside, changed and exists.";

/// Offers what the rule does not have yet. Gives the change of nesting that was chosen.
pub fn menu(ui: &mut Ui, draft: &mut DraftEdits, sheet: &mut Sheet, index: usize, rule: &mut Rule) -> Option<Nesting> {
    let button = widgets::chip(ui, icons::PLUS, "Extras", false)
        .on_hover_text("Conditions, senses, pages, once, rules with no sprite, and nesting");
    Popup::menu(&button).width(220.0).show(|ui| offers(ui, draft, sheet, index, rule))?.inner
}

fn offers(ui: &mut Ui, draft: &mut DraftEdits, sheet: &mut Sheet, index: usize, rule: &mut Rule) -> Option<Nesting> {
    let game = draft.game.clone();
    let outermost = std::iter::successors(Some(index), |&inner| game.parent_of(inner)).last().unwrap_or(index);
    let (event, whose) = (game.rules[outermost].event, Whose::of(&game.rules[outermost]));
    let has_sprite = event != Event::Start && whose != Whose::Game && (event != Event::Never || rule.depth == 0);
    let mut offer =
        |icon: Icon, name: &str, help: &str| widgets::row(ui, icon, name, false).on_hover_text(help).clicked();

    if rule.guard.is_none()
        && offer(symbols::GUARD, "Add a condition", "Fire only if something holds, such as lives > 0")
    {
        sheet.focus = OpenPart::Guard;
    }
    if has_sprite
        && rule.sense.is_none()
        && offer(icons::EYE, "Add a sense", "Find the nearest sprite, to chase or flee it")
    {
        let other = (fields::all_kinds(&game).only_sprites() - rule.center_kinds()).sprites().next();
        rule.sense = Some(Sense::new(SenseVerb::See, other.map(KindSet::of).unwrap_or_default()));
        sheet.focus = OpenPart::Sense;
    }
    if has_sprite
        && whose == Whose::Sprites
        && rule.page.is_none()
        && offer(symbols::PAGE, "Add a page", "Fire only while the sprite is on one page")
    {
        if game.pages.is_empty() {
            draft.add_new(List::Pages);
        }
        (rule.page, sheet.focus) = (Some(PageId(0)), OpenPart::Page);
    }
    rule.once =
        rule.once || offer(symbols::ONCE, "Act only once", "After it acts, it rests until it has failed to match");
    for whose in Whose::ALL {
        let (icon, name, help) = whose.words();
        if whose.is_offered(&game, rule) && offer(icon, name, help) {
            whose.take(&game, rule);
        }
    }
    Nesting::ALL.into_iter().filter(|nesting| nesting.is_possible(&game, index)).fold(None, |clicked, nesting| {
        let (icon, name, help) = nesting.words();
        offer(icon, name, help).then_some(nesting).or(clicked)
    })
}

/// A button for each that the rule has.
pub fn chips(ui: &mut Ui, game: &Game, sheet: &mut Sheet, rule: &mut Rule) {
    let page = rule.page.map(|page| Item::from(page).name(game).unwrap_or_default().to_owned());
    let guard = rule.guard.as_ref().map(|guard| expression::print(guard, &Scope::rule(game)));
    let chips = [
        (OpenPart::Page, symbols::PAGE, "Page", page),
        (OpenPart::Sense, icons::EYE, "Sense", rule.sense.as_ref().map(|sense| sentence::sense(game, sense))),
        (OpenPart::Guard, symbols::GUARD, "Only if", guard),
    ];
    if !rule.once && chips.iter().all(|(.., words)| words.is_none()) {
        return;
    }
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(4.0);
        for (focus, icon, name, words) in chips {
            let Some(words) = words else { continue };
            let label = format!("{name}: {words}");
            if Face::plain(icon, words).button(ui, game, &label, sheet.focus == focus).on_hover_text(label).clicked() {
                sheet.focus = focus;
            }
        }
        if rule.once {
            let once = Face::plain(symbols::ONCE, "once".into()).button(ui, game, "Once", false);
            rule.once = !once.on_hover_text("It acts only once. Click to have it act each time.").clicked();
        }
    });
}

/// The card of the guard, sense or page that has the focus. False if the rule lacks it, or the user removes it.
pub fn details(ui: &mut Ui, draft: &mut DraftEdits, focus: OpenPart, rule: &mut Rule) -> bool {
    let game = draft.game.clone();
    match focus {
        OpenPart::Sense => {
            rule.sense.take_if(|sense| {
                let title = format!("It {}", sentence::sense(&game, sense));
                !card(ui, &title, "Remove the sense", |ui| sense::show(ui, draft, sense))
            });
            rule.sense.is_some()
        }
        OpenPart::Page => {
            rule.page.take_if(|page| {
                !card(ui, "Only on a page", "Remove the page", |ui| fields::named(ui, draft, List::Pages, &mut page.0))
            });
            rule.page.is_some()
        }
        _ => {
            let is_kept = card(ui, "Only if", "Remove the condition", |ui| {
                ui.horizontal_wrapped(|ui| fields::guard(ui, draft, &Scope::rule(&game), &mut rule.guard));
                widgets::hint(ui, GUARD_HELP);
            });
            rule.guard.take_if(|_| !is_kept);
            is_kept
        }
    }
}

/// False if the user removes what it is about.
fn card(ui: &mut Ui, title: &str, remove: &str, add: impl FnOnce(&mut Ui)) -> bool {
    let mut is_kept = true;
    fields::card(ui, |ui| {
        fields::title(ui, title, |ui| is_kept = !widgets::icon_button(ui, icons::TRASH, remove).clicked());
        add(ui);
    });
    is_kept
}
