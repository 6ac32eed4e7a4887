//! The command menu: puts a command in a row, in place of the one that is there.

use alloc::{boxed::Box, format, string::String, vec::Vec};

use tilecode_core::{
    Command, Direction, Expr, KindSet, Picture, Row,
    check::{self, Site},
    sentence,
    table::{Operand, Word},
};

use super::{
    faces,
    marks::{self, Target},
    menus::finish,
    names::{self, NUMBERS},
};
use crate::{
    context::ScreenContext,
    draw::icons,
    popups,
    ui::{Go, Layer, Step, badged, capitalized, noted},
};

/// The icon and the label of a command in the menu, and the question that asks for its kind or its number.
/// The menu leaves out the commands that are not here.
fn offer(command: &Command) -> Option<(Picture, &'static str, &'static str)> {
    Some(match command {
        Command::Stop => (icons::STOP, "Stop the sprite", ""),
        Command::Destroy => (icons::BOOM, "Destroy the sprite", ""),
        Command::Toward(_) => (icons::TOWARD, "Go toward what it sees", ""),
        Command::Away(_) => (icons::AWAY, "Go away from what it sees", ""),
        Command::Paint(_) => (icons::BRUSH, "Paint the tile", "Paint it with"),
        Command::Spawn(_) => (badged(&icons::SPARKLE, &icons::SMALL_PLUS), "Make a sprite", "Make a"),
        Command::Portal(_) => (icons::PORTAL, "Portal: go on at some other tile", "A free tile of"),
        Command::Block(_) => (icons::BAN, "Block a sprite's rules for a round", "Block the rules of"),
        Command::Score(_) => (icons::STAR, "Score points", "How many points?"),
        Command::Win => (icons::CUP, "Win", ""),
        Command::Lose => (icons::SKULL, "Lose", ""),
        Command::Add(..) => (noted(&icons::COUNTER, "+"), "Add to a counter", "Add how much?"),
        Command::Set(..) => (noted(&icons::COUNTER, "="), "Set a counter", "Set it to"),
        Command::SwitchTo(_) => (icons::PAGE, "Switch to a page", ""),
        Command::Sound(_) => (icons::NOTE, "Play a sound", ""),
        _ => return None,
    })
}

/// The commands of the first menu or, with `more`, those about counters, pages and sounds.
fn offered(more: bool) -> impl Iterator<Item = Command> {
    let is_more = |operand: Operand| matches!(operand, Operand::Counter(_) | Operand::Page(_) | Operand::Sound(_));
    let all = Command::TABLE.iter().map(|definition| (definition.start)());
    all.filter(move |command| offer(command).is_some() && command.operands().any(is_more) == more)
}

/// The plain number in a command.
fn number(command: &Command) -> Option<i32> {
    command.operands().find_map(|operand| match operand {
        Operand::Number(&number) | Operand::Value(&Expr::Number(number)) => Some(number),
        _ => None,
    })
}

#[derive(Clone)]
enum Choice {
    Remove,
    Put(Command),
    More,
}

impl Choice {
    fn describe(&self, _: &ScreenContext) -> (Picture, String) {
        match self {
            Self::Remove => (icons::TRASH, "Take this command out".into()),
            Self::More => (icons::MORE, "More: counters, pages, sounds".into()),
            Self::Put(Command::Move(way)) => {
                (icons::pointing(&icons::ARROW, *way), format!("Move {}", sentence::direction(*way)))
            }
            Self::Put(command) => offer(command).map(|(icon, label, _)| (icon, label.into())).unwrap_or_default(),
        }
    }
}

/// A place in a row of the selected rule.
#[derive(Clone, Copy)]
struct Slot {
    row: Row,
    at: usize,
}

/// The menu for a place in a row. A command that has no icon is shown as text, and left as it is.
pub(super) fn open(row: Row, at: usize, context: &ScreenContext) -> Box<dyn Layer> {
    let slot = Slot { row, at };
    match slot.command(context) {
        Some(command) if faces::command_icon(command, context.game()).is_none() => {
            popups::reading("This command says", capitalized(&sentence::command(context.game(), command, None)))
        }
        current => {
            let commands = slot.allowed(Direction::MOVES.map(Command::Move).into_iter().chain(offered(false)), context);
            let choices = current.map(|_| Choice::Remove).into_iter().chain(commands).chain([Choice::More]);
            popups::grid("Do", (choices.collect(), 0), Choice::describe, move |choice, context| {
                slot.pick(choice, context)
            })
        }
    }
}

impl Slot {
    fn command<'d>(self, context: &'d ScreenContext) -> Option<&'d Command> {
        context.rule()?.1.row(self.row).get(self.at)
    }

    fn allowed(self, commands: impl Iterator<Item = Command>, context: &ScreenContext) -> Vec<Choice> {
        let site = Site::Rule(context.selected.rule.unwrap_or(0), self.row);
        commands
            .filter(|command| check::allows_once_furnished(context.game(), site, command))
            .map(Choice::Put)
            .collect()
    }

    fn put(self, command: Option<Command>, context: &mut ScreenContext) -> Step {
        finish(context, |rule| {
            let row = rule.row_mut(self.row);
            row.splice(self.at.min(row.len())..(self.at + 1).min(row.len()), command);
        })
    }

    fn pick(self, choice: Choice, context: &mut ScreenContext) -> Step {
        match choice {
            Choice::Remove => self.put(None, context),
            Choice::Put(command) => self.ask(command, 0, context),
            Choice::More => {
                let pick = move |choice, context: &mut ScreenContext| self.pick(choice, context);
                Ok(Go::Open(popups::list("Do", (self.allowed(offered(true), context), 0), Choice::describe, pick)))
            }
        }
    }

    /// Asks for a command's operands from the `nth` on, a popup for each, and then puts it in the row.
    fn ask(self, command: Command, nth: usize, context: &mut ScreenContext) -> Step {
        use Operand::*;
        let Some(operand) = command.operands().nth(nth) else { return self.put(Some(command), context) };
        let question = offer(&command).map_or("", |offer| offer.2);
        let usual = self.command(context).and_then(number).or(number(&command)).unwrap_or(0);
        let unfinished = command.clone();
        let answer = move |value: Operand, context: &mut ScreenContext| {
            let mut command = unfinished.clone();
            command.operands_mut().skip(nth).take(1).for_each(|operand| operand.set(value));
            self.ask(command, nth + 1, context)
        };
        let kinds: KindSet = context.game().kinds().collect();
        let popup = match operand {
            Background(_) => {
                popups::kinds(question, kinds.backgrounds(), move |id, context| answer(Background(&id), context))
            }
            Sprite(_) => popups::kinds(question, kinds.sprites(), move |id, context| answer(Sprite(&id), context)),
            Number(_) => popups::number(question, usual, NUMBERS, move |it, context| answer(Number(&it), context)),
            Value(_) => {
                popups::number(question, usual, NUMBERS, move |it, context| answer(Value(&Expr::Number(it)), context))
            }
            Counter(_) => names::counter(context, move |counter, context| answer(Counter(&counter), context)),
            Page(_) => {
                names::page(false, context, move |page, context| answer(Page(&page.unwrap_or_default()), context))
            }
            Sound(_) => names::sound(context, move |sound, context| answer(Sound(&sound), context))?,
            Steer(new) => {
                // Turning toward into away keeps where the sprite may step.
                let old = self.command(context).and_then(|old| old.operands().next());
                let steer = if let Some(Steer(old)) = old { *old } else { *new };
                answer(Steer(&steer), context)?;
                return Ok(Go::Instead(marks::open(Target::Steps(self.row, self.at), context)));
            }
            // These keep the value that they have: a move, for one, was chosen with its direction.
            Direction(_) | Button(_) | Rounds(_) | Color(_) | Glow(_) | Owner(_) | Text(_) | Level(_) | Token(_)
            | Who(_) | Arguments(_) | Template(_) | Name(_) => return answer(operand, context),
        };
        Ok(if nth == 0 { Go::Open(popup) } else { Go::Instead(popup) })
    }
}
