//! The settings of one command or event: a field for each of its operands.

use bevy_egui::egui::Ui;
use tilecode_core::{
    Button, Command, CounterId, CounterRef, Direction, Expr, FieldId, Game, Glow, Kind, KindSet, Limits, Owner,
    SoundId, Template, Who,
    check::Site,
    edit::{Item, List},
    expression::{self, Scope},
    sentence,
    table::{Operand, OperandMut, Word},
};

use super::site::{other_sprites, scope, sprite_names};
use crate::editor::{
    icons,
    rules::{draft::DraftEdits, fields, lists, symbols},
    widgets,
};

/// Whether a new command needs more said about it. A move was chosen with its direction.
pub fn has_any(command: &Command) -> bool {
    command.operands().any(|operand| !matches!(operand, Operand::Direction(_)))
}

/// A text takes the form that fits what is typed, so its command is edited as a whole.
pub fn command(ui: &mut Ui, draft: &mut DraftEdits, site: Site, command: &mut Command) {
    let Some(mut words) = command.words() else { return show(ui, draft, site, command) };
    let game = draft.game.clone();
    template(ui, draft, &scope(&game, site), &fields::capital(command.definition().labels[0]), &mut words);
    if command.words().as_ref() != Some(&words) {
        command.set_words(words);
    }
}

fn template(ui: &mut Ui, draft: &mut DraftEdits, scope: &Scope, label: &str, words: &mut Template) {
    fields::line(ui, label, |ui| fields::template(ui, draft, [label, ""], scope, words));
    fields::line(ui, "", |ui| drop(widgets::hint(ui, "A value goes in braces, as in {score}, and \\n starts a line.")));
}

pub fn show(ui: &mut Ui, draft: &mut DraftEdits, site: Site, word: &mut impl Word) {
    for (label, operand) in word.definition().labels.iter().zip(word.operands_mut()) {
        field(ui, draft, site, &fields::capital(label), operand);
    }
}

fn field(ui: &mut Ui, draft: &mut DraftEdits, site: Site, label: &str, operand: OperandMut) {
    let game = draft.game.clone();
    let (scope, all) = (scope(&game, site), fields::all_kinds(&game));
    match operand {
        OperandMut::Direction(way) => fields::line(ui, label, |ui| direction(ui, way)),
        OperandMut::Button(picked) => button(ui, picked),
        OperandMut::Rounds(rounds) => {
            let stepper = |ui: &mut Ui| fields::number(ui, draft, "Rounds between firings", rounds, 1..=u32::MAX);
            ui.vertical(|ui| ui.horizontal_wrapped(stepper));
        }
        OperandMut::Background(id) => {
            *id = kind(ui, &game, all.only_backgrounds(), (*id).into()).background().unwrap_or(*id);
        }
        OperandMut::Sprite(id) => *id = kind(ui, &game, all.only_sprites(), (*id).into()).sprite().unwrap_or(*id),
        OperandMut::Number(it) => {
            fields::line(ui, label, |ui| fields::number(ui, draft, label, it, i32::MIN..=i32::MAX))
        }
        OperandMut::Steer(steer) => {
            who(ui, &scope, other_sprites(&game, site), &mut steer.target);
            fields::line(ui, "Only over", |ui| {
                fields::kinds(ui, &game, "Step onto", all.only_backgrounds(), &mut steer.onto)
            });
            fields::line(ui, "", |ui| drop(ui.checkbox(&mut steer.no_turning_back, "Never turn back")));
        }
        OperandMut::Who(other) => who(ui, &scope, other_sprites(&game, site), other),
        OperandMut::Value(amount) => value(ui, draft, &scope, label, amount),
        OperandMut::Color(color) => _ = fields::line(ui, label, |ui| widgets::color_picker(ui, color)),
        OperandMut::Glow(picked) => glow(ui, picked),
        OperandMut::Counter(target) => counter(ui, draft, site, target),
        OperandMut::Page(page) => fields::named(ui, draft, List::Pages, &mut page.0),
        OperandMut::Text(text) | OperandMut::Name(text) => {
            fields::line(ui, label, |ui| fields::text(ui, draft, label, "", text));
        }
        OperandMut::Template(words) => template(ui, draft, &scope, label, words),
        OperandMut::Sound(picked) => sound(ui, draft, picked),
        OperandMut::Level(level) => {
            fields::line(ui, label, |ui| fields::menu(ui, "Level to go to", level, fields::levels(&game).collect()));
        }
        OperandMut::Token(token) => fields::named(ui, draft, List::Tokens, &mut token.0),
        OperandMut::Owner(picked) => owner(ui, picked),
        OperandMut::Arguments(values) => arguments(ui, draft, &scope, values),
    }
}

fn button(ui: &mut Ui, picked: &mut Button) {
    for &button in Button::EVERY {
        let name = match button.direction() {
            Direction::Resting => button.letter().to_string(),
            way => sentence::direction(way).into(),
        };
        if widgets::icon_toggle(ui, symbols::button(button), format!("Button {name}"), *picked == button).clicked() {
            *picked = button;
        }
    }
}

fn direction(ui: &mut Ui, picked: &mut Direction) {
    for way in Direction::MOVES {
        let label = format!("Move {}", sentence::direction(way));
        if widgets::icon_toggle(ui, icons::arrow(way), &label, *picked == way).clicked() {
            *picked = way;
        }
    }
}

fn kind(ui: &mut Ui, game: &Game, offered: KindSet, picked: Kind) -> Kind {
    fields::line(ui, "Kind", |ui| fields::kind(ui, game, "Choose", offered, KindSet::of(picked))).unwrap_or(picked)
}

fn who(ui: &mut Ui, scope: &Scope, names: Vec<Who>, picked: &mut Who) {
    let options = names.into_iter().map(|who| (who, expression::print_who(who, scope)));
    fields::line(ui, "Sprite", |ui| fields::choice(ui, picked, options));
}

fn value(ui: &mut Ui, draft: &mut DraftEdits, scope: &Scope, label: &str, value: &mut Expr) {
    fields::line(ui, label, |ui| fields::expression(ui, draft, label, scope, value));
}

fn glow(ui: &mut Ui, glow: &mut Glow) {
    fields::line(ui, "Glow", |ui| fields::choice(ui, glow, [(Glow::Off, "Off"), (Glow::Own, "In its own color")]));
    let mut color = if let Glow::With(color) = *glow { Some(color) } else { None };
    if fields::line(ui, "Or in", |ui| widgets::color_picker(ui, &mut color)) {
        *glow = color.map_or(Glow::Own, Glow::With);
    }
}

fn counter(ui: &mut Ui, draft: &mut DraftEdits, site: Site, picked: &mut CounterRef) {
    let game = draft.game.clone();
    let names = sprite_names(&game, site);
    let owner = match *picked {
        CounterRef::Field(who, _) => Some(who),
        _ => [Who::New, Who::SELF].into_iter().find(|who| names.contains(who)).or(names.first().copied()),
    };
    let globals =
        fields::names(&game, List::Counters).map(|(index, name)| (CounterRef::Global(CounterId(index as u8)), name));
    let own = fields::names(&game, List::Fields)
        .filter_map(|(index, name)| Some((CounterRef::Field(owner?, FieldId(index as u8)), name)));
    let before = *picked;
    fields::line(ui, "Counter", |ui| {
        fields::choice(ui, picked, [(CounterRef::Score, "score".to_owned())].into_iter().chain(globals).chain(own));
        if widgets::icon_button(ui, icons::PLUS, "New counter").clicked() {
            *picked = CounterRef::Global(CounterId(draft.add_new(List::Counters) as u8));
        }
    });
    match (before, picked) {
        (CounterRef::Global(id), _) => fields::line(ui, "Its name", |ui| fields::rename(ui, draft, Item::from(id))),
        (_, CounterRef::Field(picked, _)) => who(ui, &scope(&game, site), names, picked),
        _ => {}
    }
}

fn sound(ui: &mut Ui, draft: &mut DraftEdits, picked: &mut SoundId) {
    fields::line(ui, "Sound", |ui| {
        let sounds = fields::names(&draft.game, List::Sounds).map(|(index, name)| (SoundId(index as u8), name));
        fields::choice(ui, picked, sounds);
        if let Some(index) = lists::gallery_menu(ui, draft) {
            *picked = SoundId(index as u8);
        }
    });
}

fn owner(ui: &mut Ui, owner: &mut Owner) {
    fields::line(ui, "Owner", |ui| {
        fields::choice(ui, owner, [(Owner::Sprite, "The sprite"), (Owner::Game, "The game")])
    });
}

fn arguments(ui: &mut Ui, draft: &mut DraftEdits, scope: &Scope, values: &mut Vec<Expr>) {
    for (index, argument) in values.iter_mut().enumerate() {
        value(ui, draft, scope, &format!("Argument {}", index + 1), argument);
    }
    fields::line(ui, "", |ui| {
        if values.len() < Limits::ARGUMENTS && widgets::button(ui, icons::PLUS, "Add an argument").clicked() {
            values.push(Expr::Number(0));
        }
        if !values.is_empty() && widgets::button(ui, icons::MINUS, "Remove the last").clicked() {
            values.pop();
        }
    });
}
