//! The settings of one command.

use bevy_egui::egui::Ui;
use tilecode_core::{
    Command, CounterId, CounterRef, Direction, Expr, FieldId, Game, Glow, Kind, KindSet, LevelId, Limits, Owner,
    SoundId, Who,
    check::Site,
    edit::{Item, List},
    expression::{self, Scope},
    sentence,
};

use super::{other_sprites, scope, sprite_names};
use crate::editor::{
    icons,
    rules::{draft::Draft, fields, lists},
    widgets,
};

/// Whether a new command needs more said about it. A move was chosen with its direction.
pub fn has_any(command: &Command) -> bool {
    use Command::*;
    !matches!(command, Move(_) | Stop | Destroy | Win | Lose | Forward | Drop | Silence | Restart | Again)
}

pub fn show(ui: &mut Ui, draft: &mut Draft, site: Site, command: &mut Command) {
    let game = draft.game.clone();
    let (scope, all) = (scope(&game, site), fields::all_kinds(&game));
    match command {
        Command::Move(way) => fields::line(ui, "Direction", |ui| direction(ui, way)),
        Command::Paint(id) | Command::Portal(id) => {
            *id = kind(ui, &game, all.only_backgrounds(), (*id).into()).background().unwrap_or(*id);
        }
        Command::Spawn(id) | Command::Block(id) | Command::Become(id) => {
            *id = kind(ui, &game, all.only_sprites(), (*id).into()).sprite().unwrap_or(*id);
        }
        Command::Score(points) => {
            fields::line(ui, "Points", |ui| fields::number(ui, draft, "Points", points, i32::MIN..=i32::MAX))
        }
        Command::Toward(steer) | Command::Away(steer) => {
            who(ui, &scope, other_sprites(&game, site), &mut steer.target);
            fields::line(ui, "Only over", |ui| {
                fields::kinds(ui, &game, "Step onto", all.only_backgrounds(), &mut steer.onto)
            });
            fields::line(ui, "", |ui| drop(ui.checkbox(&mut steer.no_turning_back, "Never turn back")));
        }
        Command::Grab(other) | Command::Give(other) => who(ui, &scope, other_sprites(&game, site), other),
        Command::Jump(x, y) | Command::At(x, y) => {
            value(ui, draft, &scope, "Column", x);
            value(ui, draft, &scope, "Row", y);
        }
        Command::Color(color) => _ = fields::line(ui, "Color", |ui| widgets::color_picker(ui, color)),
        Command::Glow(picked) => glow(ui, picked),
        Command::Set(target, amount) | Command::Add(target, amount) => {
            counter(ui, draft, site, target);
            value(ui, draft, &scope, "Value", amount);
        }
        Command::SwitchTo(page) => fields::named(ui, draft, List::Pages, &mut page.0),
        Command::Say(text) | Command::Show(text) => {
            fields::line(ui, "Words", |ui| fields::text(ui, draft, "Words", "", text))
        }
        Command::Sound(picked) | Command::Loop(picked) => sound(ui, draft, picked),
        Command::GoTo(level) => {
            let levels = fields::names(&game, List::Levels)
                .map(|(index, name)| (LevelId(index as u16), format!("{} {name}", index + 1)));
            fields::line(ui, "Level", |ui| fields::menu(ui, "Level to go to", level, levels.collect()));
        }
        Command::Throw(token, picked, values) => {
            fields::named(ui, draft, List::Tokens, &mut token.0);
            owner(ui, picked);
            arguments(ui, draft, &scope, values);
        }
        Command::Dispose(token, picked) => {
            fields::named(ui, draft, List::Tokens, &mut token.0);
            owner(ui, picked);
        }
        _ => {}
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

fn value(ui: &mut Ui, draft: &mut Draft, scope: &Scope, label: &str, value: &mut Expr) {
    fields::line(ui, label, |ui| fields::expression(ui, draft, label, scope, value));
}

fn glow(ui: &mut Ui, glow: &mut Glow) {
    fields::line(ui, "Glow", |ui| fields::choice(ui, glow, [(Glow::Off, "Off"), (Glow::Own, "In its own color")]));
    let mut color = if let Glow::With(color) = *glow { Some(color) } else { None };
    if fields::line(ui, "Or in", |ui| widgets::color_picker(ui, &mut color)) {
        *glow = color.map_or(Glow::Own, Glow::With);
    }
}

fn counter(ui: &mut Ui, draft: &mut Draft, site: Site, picked: &mut CounterRef) {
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

fn sound(ui: &mut Ui, draft: &mut Draft, picked: &mut SoundId) {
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

fn arguments(ui: &mut Ui, draft: &mut Draft, scope: &Scope, values: &mut Vec<Expr>) {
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
