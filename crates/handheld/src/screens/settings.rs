//! The settings: help and, in a game, its title, speed, camera and counters.

use alloc::{
    boxed::Box,
    format,
    string::{String, ToString},
    vec::Vec,
};

use tilecode_core::{
    Counter, Picture, SpriteKindId,
    edit::{Edit, Entry},
};

use super::{kinds::Sort, rule::names};
use crate::{
    desk::Desk,
    draw::{Font, Rect, colors::*, icons},
    popups::{self, Menu},
    ui::{self, Go, Layer, Role, Screen, Step, Ui, kind_name, kind_picture},
};

const SPEEDS: [(&str, u16); 5] = [("very slow", 500), ("slow", 250), ("normal", 150), ("fast", 100), ("very fast", 60)];

pub(super) fn screen() -> Box<dyn Layer> {
    ui::layer(Settings, Focus::Help)
}

struct Settings;

#[derive(Clone, Copy, PartialEq)]
enum Focus {
    Help,
    Title,
    Speed,
    Camera,
    Counters,
    Undo,
}

impl Screen for Settings {
    type Focus = Focus;
    const ROLE: Role = Role::Home;

    fn show(&self, ui: &mut Ui<Focus>, desk: &Desk) {
        let game = desk.game();
        ui.backdrop();
        ui.canvas.picture(&icons::GEAR, 0, 0);
        ui.canvas.write(Font::Large, "Settings", 19, 2, WHITE);
        let mut line = |focus: Focus, icon: &Picture, name: &str, value: &str, help: &str| {
            let area = Rect::new(4, 19 + focus as i32 * 18, 152, 16);
            ui.canvas.pad(area, BLACK);
            ui.canvas.picture(icon, area.x + 2, area.y);
            ui.canvas.text(name, area.x + 21, area.y + 4, WHITE);
            ui.canvas.within(area.inset(2)).text(value, area.x + 68, area.y + 4, GREEN);
            ui.spot(area, focus, help);
        };
        line(
            Focus::Help,
            &icons::BULB,
            "Help",
            if desk.settings.help { "on" } else { "off" },
            "Show this line of help",
        );
        if desk.slot.is_some() {
            let speed = SPEEDS.iter().find(|(_, ms)| *ms == game.round_ms);
            let speed = speed.map_or_else(|| format!("{} ms", game.round_ms), |(name, _)| String::from(*name));
            line(Focus::Title, &icons::PENCIL, "Title", &game.title, "Name your game");
            line(Focus::Speed, &icons::CLOCK, "Speed", &speed, "How fast the game runs");
            line(Focus::Camera, &icons::CAMERA, "Camera", &followed(&game.follow, desk).1, "What the camera follows");
            line(
                Focus::Counters,
                &icons::COUNTER,
                "Counters",
                &game.counters.len().to_string(),
                "Lives, coins and such",
            );
            ui.undo(Focus::Undo, desk);
        }
    }

    fn act(&mut self, focus: &mut Focus, desk: &mut Desk) -> Step {
        match *focus {
            Focus::Help => desk.settings.help ^= true,
            Focus::Undo => desk.undo(),
            Focus::Title => {
                let rename = |title, desk: &mut Desk| desk.edit(Edit::Title(title)).map(|()| Go::Done);
                return Ok(Go::Open(popups::keyboard("Title", desk.game().title.clone(), rename)));
            }
            Focus::Speed => return Ok(Go::Open(speeds(desk))),
            Focus::Camera => return Ok(Go::Open(cameras(desk))),
            Focus::Counters => return Ok(Go::Open(names::global_counter(desk, |id, desk| counter(id.index(), desk)))),
        }
        Ok(Go::Stay)
    }
}

fn speeds(desk: &Desk) -> Box<dyn Layer> {
    let now = SPEEDS.iter().position(|(_, ms)| *ms <= desk.game().round_ms).unwrap_or(0);
    let set = |(_, ms), desk: &mut Desk| desk.edit(Edit::RoundMs(ms)).map(|()| Go::Done);
    popups::list("Speed", (SPEEDS.to_vec(), now), |&(name, _), _| (icons::CLOCK, name.into()), set)
}

fn followed(kind: &Option<SpriteKindId>, desk: &Desk) -> (Picture, String) {
    let game = desk.game();
    kind.map_or((icons::MAP, "whole map".into()), |kind| (kind_picture(game, kind), kind_name(game, kind)))
}

fn cameras(desk: &Desk) -> Box<dyn Layer> {
    let choices: Vec<_> = Sort::Sprite.kinds(desk.game()).map(|kind| kind.sprite()).chain([None]).collect();
    let follow = |kind, desk: &mut Desk| desk.edit(Edit::Follow(kind)).map(|()| Go::Done);
    popups::list("The camera follows", (choices, 0), followed, follow)
}

fn counter(index: usize, desk: &mut Desk) -> Step {
    let change = move |desk: &mut Desk, change: &dyn Fn(&mut Counter)| {
        let mut changed = desk.game().counters[index].clone();
        change(&mut changed);
        desk.edit(Edit::Replace(index, Entry::Counter(changed)))?;
        counter(index, desk)
    };
    let Counter { name, start, shown, kept, .. } = desk.game().counters[index].clone();
    let set_start = move |start, desk: &mut Desk| change(desk, &|counter| counter.start = start);
    let menu = Menu::default()
        .with(&icons::FLAG, format!("Starts at {start}"), move |_| {
            Ok(Go::Open(popups::number("Starts at", start, names::NUMBERS, set_start)))
        })
        .with(&icons::EYE, if shown { "Shown in play" } else { "Hidden in play" }, move |desk| {
            change(desk, &|counter| counter.shown ^= true)
        })
        .with(&icons::MAP, if kept { "Kept between levels" } else { "Reset in each level" }, move |desk| {
            change(desk, &|counter| counter.kept ^= true)
        });
    Ok(Go::Instead(menu.titled(name)))
}
