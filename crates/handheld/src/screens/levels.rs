//! Choosing, adding and resizing levels.

use alloc::{
    boxed::Box,
    format,
    string::{String, ToString},
};

use tilecode_core::{
    BackgroundId, Edge, Level, LevelId, Picture,
    edit::{Edit, Entry},
};

use crate::{
    desk::Desk,
    draw::icons,
    popups::{self, Menu},
    slots::LIMITS,
    ui::{Go, Layer, Step, noted},
};

pub(super) fn selected<'d>(desk: &'d Desk) -> &'d Level {
    &desk.game().levels[desk.selected.level.index()]
}

#[derive(Clone, Copy)]
enum Choice {
    Level(LevelId),
    Add,
    Copy,
    Delete,
}

pub(super) fn choose(desk: &Desk) -> Box<dyn Layer> {
    let levels = (0..desk.game().levels.len() as u16).map(|index| Choice::Level(LevelId(index)));
    let choices = levels.chain([Choice::Add, Choice::Copy, Choice::Delete]).collect();
    popups::list("Levels", (choices, desk.selected.level.index()), describe, pick)
}

fn describe(choice: &Choice, desk: &Desk) -> (Picture, String) {
    let number = desk.selected.level.index() + 1;
    match *choice {
        Choice::Level(id) => {
            let (name, number) = (&desk.game().levels[id.index()].name, (id.index() + 1).to_string());
            (noted(&icons::MAP, &number), if name.is_empty() { format!("Level {number}") } else { name.clone() })
        }
        Choice::Add => (icons::PLUS, "Add a level".into()),
        Choice::Copy => (icons::COPY, format!("Copy level {number}")),
        Choice::Delete => (icons::TRASH, format!("Delete level {number}")),
    }
}

fn pick(choice: Choice, desk: &mut Desk) -> Step {
    let (current, count) = (desk.selected.level, desk.game().levels.len() as u16);
    desk.selected.level = match choice {
        Choice::Level(id) => id,
        Choice::Add => {
            let mut level = Level::new("", 10, 7, BackgroundId(0));
            level.edge = selected(desk).edge;
            desk.edit(Edit::Add(Entry::Level(level))).map(|()| LevelId(count))?
        }
        Choice::Copy => desk.edit(Edit::Copy(current.into())).map(|()| LevelId(current.0 + 1))?,
        Choice::Delete => {
            let delete = move |desk: &mut Desk| desk.edit(Edit::Delete(current.into())).map(|()| Go::Done);
            return Ok(Go::Open(popups::question(format!("Delete level {}?", current.0 + 1), delete)));
        }
    };
    Ok(Go::Done)
}

/// The selected level's width, height and edge.
pub(super) fn shape(desk: &Desk) -> Box<dyn Layer> {
    let level = selected(desk);
    let (width, height, sides) = (level.width(), level.height(), || 1..=i32::from(LIMITS.map_side));
    let (edge, next) = match level.edge {
        Edge::Stop => ("The edge stops sprites", Edge::Wrap),
        Edge::Wrap => ("The edge wraps around", Edge::Remove),
        _ => ("Sprites fall off the edge", Edge::Stop),
    };
    Menu::default()
        .with(&icons::SIZE, format!("Width: {width}"), move |_| {
            Ok(Go::Open(popups::number("Width", width.into(), sides(), move |to, desk| {
                resize(to as u16, height, desk)
            })))
        })
        .with(&icons::SIZE, format!("Height: {height}"), move |_| {
            Ok(Go::Open(popups::number("Height", height.into(), sides(), move |to, desk| {
                resize(width, to as u16, desk)
            })))
        })
        .with(&icons::SMASH, edge, move |desk| {
            desk.edit(Edit::Edge(desk.selected.level, next))?;
            Ok(Go::Instead(shape(desk)))
        })
        .titled("Size and edge")
}

fn resize(width: u16, height: u16, desk: &mut Desk) -> Step {
    desk.edit(Edit::Resize { level: desk.selected.level, width, height, shift: (0, 0), fill: BackgroundId(0) })?;
    Ok(Go::Instead(shape(desk)))
}
