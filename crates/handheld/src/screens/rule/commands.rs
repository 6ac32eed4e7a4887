//! The command menu: puts a command in a row, in place of the one that is there.

use alloc::{boxed::Box, format, string::String, vec::Vec};

use tilecode_core::{
    BackgroundId, Command, CounterRef, Direction, Expr, Kind, Picture, Row, SpriteKindId, Steer,
    check::{self, Site},
    sentence,
};

use super::{
    faces,
    marks::{self, Target},
    menus::finish,
    names::{self, NUMBERS},
};
use crate::{
    desk::Desk,
    draw::icons,
    popups,
    screens::kinds::Sort,
    ui::{Go, Layer, Step, badged, capitalized, noted},
};

#[derive(Clone, Copy, PartialEq)]
enum Choice {
    Remove,
    Move(Direction),
    Stop,
    Destroy,
    Toward,
    Away,
    Paint,
    Spawn,
    Portal,
    Block,
    Score,
    Win,
    Lose,
    More,
    Add,
    Set,
    Page,
    Sound,
}

impl Choice {
    /// A command that is allowed wherever this choice is. It names nothing that a game may lack.
    fn probe(self) -> Command {
        match self {
            Self::Move(direction) => Command::Move(direction),
            Self::Stop => Command::Stop,
            Self::Destroy => Command::Destroy,
            Self::Toward => Command::Toward(Steer::default()),
            Self::Away => Command::Away(Steer::default()),
            Self::Paint => Command::Paint(BackgroundId(0)),
            Self::Spawn => Command::Spawn(SpriteKindId(0)),
            Self::Portal => Command::Portal(BackgroundId(0)),
            Self::Block => Command::Block(SpriteKindId(0)),
            Self::Page => Command::Color(None),
            Self::Lose => Command::Lose,
            _ => Command::Win,
        }
    }

    fn describe(&self, _: &Desk) -> (Picture, String) {
        let (icon, label) = match *self {
            Self::Move(way) => {
                return (icons::pointing(&icons::ARROW, way), format!("Move {}", sentence::direction(way)));
            }
            Self::Remove => (icons::TRASH, "Take this command out"),
            Self::Stop => (icons::STOP, "Stop the sprite"),
            Self::Destroy => (icons::BOOM, "Destroy the sprite"),
            Self::Toward => (icons::TOWARD, "Go toward what it sees"),
            Self::Away => (icons::AWAY, "Go away from what it sees"),
            Self::Paint => (icons::BRUSH, "Paint the tile"),
            Self::Spawn => (badged(&icons::SPARKLE, &icons::SMALL_PLUS), "Make a sprite"),
            Self::Portal => (icons::PORTAL, "Portal: go on at some other tile"),
            Self::Block => (icons::BAN, "Block a sprite's rules for a round"),
            Self::Score => (icons::STAR, "Score points"),
            Self::Win => (icons::CUP, "Win"),
            Self::Lose => (icons::SKULL, "Lose"),
            Self::More => (icons::MORE, "More: counters, pages, sounds"),
            Self::Add => (noted(&icons::COUNTER, "+"), "Add to a counter"),
            Self::Set => (noted(&icons::COUNTER, "="), "Set a counter"),
            Self::Page => (icons::PAGE, "Switch to a page"),
            Self::Sound => (icons::NOTE, "Play a sound"),
        };
        (icon, label.into())
    }
}

/// A place in a row of the selected rule.
#[derive(Clone, Copy)]
struct Slot {
    row: Row,
    at: usize,
}

/// The menu for a place in a row. A command that has no icon is shown as text, and left as it is.
pub(super) fn open(row: Row, at: usize, desk: &Desk) -> Box<dyn Layer> {
    use Choice::*;
    let slot = Slot { row, at };
    match slot.command(desk) {
        Some(command) if faces::command_icon(command, desk.game()).is_none() => {
            popups::reading("This command says", capitalized(&sentence::command(desk.game(), command, None)))
        }
        current => {
            let rest = [Stop, Destroy, Toward, Away, Paint, Spawn, Portal, Block, Score, Win, Lose, More];
            let choices = current.map(|_| Remove).into_iter().chain(Direction::MOVES.map(Move)).chain(rest);
            popups::grid("Do", (slot.allowed(choices, desk), 0), Choice::describe, move |choice, desk| {
                slot.pick(choice, desk)
            })
        }
    }
}

impl Slot {
    fn command<'d>(self, desk: &'d Desk) -> Option<&'d Command> {
        desk.rule()?.1.row(self.row).get(self.at)
    }

    fn allowed(self, choices: impl IntoIterator<Item = Choice>, desk: &Desk) -> Vec<Choice> {
        let site = Site::Rule(desk.selected.rule.unwrap_or(0), self.row);
        choices.into_iter().filter(|choice| check::allows(desk.game(), site, &choice.probe())).collect()
    }

    fn put(self, command: Option<Command>, desk: &mut Desk) -> Step {
        finish(desk, |rule| {
            let row = rule.row_mut(self.row);
            row.splice(self.at.min(row.len())..(self.at + 1).min(row.len()), command);
        })
    }

    /// The number in the command that is there.
    fn number(self, desk: &Desk) -> Option<i32> {
        match *self.command(desk)? {
            Command::Score(number) | Command::Set(_, Expr::Number(number)) | Command::Add(_, Expr::Number(number)) => {
                Some(number)
            }
            _ => None,
        }
    }

    fn pick(self, choice: Choice, desk: &mut Desk) -> Step {
        Ok(Go::Open(match choice {
            Choice::Remove => return self.put(None, desk),
            Choice::Toward => return self.steer(Command::Toward, desk),
            Choice::Away => return self.steer(Command::Away, desk),
            Choice::Paint => {
                self.kind("Paint it with", Sort::Background, |kind| kind.background().map(Command::Paint), desk)
            }
            Choice::Portal => {
                self.kind("A free tile of", Sort::Background, |kind| kind.background().map(Command::Portal), desk)
            }
            Choice::Spawn => self.kind("Make a", Sort::Sprite, |kind| kind.sprite().map(Command::Spawn), desk),
            Choice::Block => {
                self.kind("Block the rules of", Sort::Sprite, |kind| kind.sprite().map(Command::Block), desk)
            }
            Choice::Score => {
                popups::number("How many points?", self.number(desk).unwrap_or(10), NUMBERS, move |points, desk| {
                    self.put(Some(Command::Score(points)), desk)
                })
            }
            Choice::More => {
                let choices = self.allowed([Choice::Add, Choice::Set, Choice::Page, Choice::Sound], desk);
                popups::list("Do", (choices, 0), Choice::describe, move |choice, desk| self.pick(choice, desk))
            }
            Choice::Add => self.counter("Add how much?", 1, Command::Add, desk),
            Choice::Set => self.counter("Set it to", 0, Command::Set, desk),
            Choice::Page => names::page(false, desk, move |page, desk| self.put(page.map(Command::SwitchTo), desk)),
            Choice::Sound => names::sound(desk, move |sound, desk| self.put(Some(Command::Sound(sound)), desk))?,
            Choice::Move(_) | Choice::Stop | Choice::Destroy | Choice::Win | Choice::Lose => {
                return self.put(Some(choice.probe()), desk);
            }
        }))
    }

    fn kind(self, title: &str, sort: Sort, command: fn(Kind) -> Option<Command>, desk: &Desk) -> Box<dyn Layer> {
        popups::kinds(title, sort.kinds(desk.game()), move |kind, desk| self.put(command(kind), desk))
    }

    fn counter(
        self,
        title: &'static str,
        usual: i32,
        command: fn(CounterRef, Expr) -> Command,
        desk: &Desk,
    ) -> Box<dyn Layer> {
        names::counter(desk, move |counter, desk| {
            let put = move |number, desk: &mut Desk| self.put(Some(command(counter, Expr::Number(number))), desk);
            Ok(Go::Instead(popups::number(title, self.number(desk).unwrap_or(usual), NUMBERS, put)))
        })
    }

    /// Turning toward into away keeps where the sprite may step.
    fn steer(self, command: fn(Steer) -> Command, desk: &mut Desk) -> Step {
        let steer = match self.command(desk) {
            Some(&(Command::Toward(steer) | Command::Away(steer))) => steer,
            _ => Steer::default(),
        };
        self.put(Some(command(steer)), desk)?;
        Ok(Go::Instead(marks::open(Target::Steps(self.row, self.at), desk)))
    }
}
