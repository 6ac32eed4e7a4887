//! The commands that may come next in a row.

use bevy_egui::egui::{Ui, vec2};
use tilecode_core::{
    Command, CounterId, CounterRef, Direction, Game, Who,
    check::{self, Site},
    edit::List,
    sentence,
    table::{Effect, Operand, OperandMut, Word},
};

use super::{face::Face, site::other_sprites};
use crate::editor::{
    icons,
    rules::{Sheet, draft::DraftEdits, fields, lists},
    widgets,
};

/// How many commands a beginner is offered: the first rows of the table, which are the paper's.
const BASIC: usize = 10;

/// Gives the command that was chosen.
pub fn show(ui: &mut Ui, draft: &mut DraftEdits, sheet: &mut Sheet, site: Site, row: &str) -> Option<Command> {
    let game = draft.game.clone();
    fields::title(ui, &format!("Choose a command {row}"), |ui| {
        sheet.shows_all_commands ^= widgets::chip(ui, icons::MORE, "More commands", sheet.shows_all_commands).clicked();
    });
    let other = other_sprites(&game, site).first().copied();
    let mut chosen = None;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
        let mut offer = |command: Command, caption: &str, label: &str, help: &str| {
            if check::allows_once_furnished(&game, site, &command)
                && Face::captioned(&command, caption).button(ui, &game, label, false).on_hover_text(help).clicked()
            {
                chosen = Some(command);
            }
        };
        let offered = Command::TABLE.iter().take(if sheet.shows_all_commands { usize::MAX } else { BASIC });
        for definition in offered.filter(|definition| !definition.has(Effect::OtherForm)) {
            let Some(mut command) = fitted((definition.start)(), &game, other) else { continue };
            if !command.operands().any(|operand| matches!(operand, Operand::Direction(_))) {
                offer(command, definition.caption, definition.caption, definition.help);
                continue;
            }
            for direction in Direction::MOVES {
                command.operands_mut().for_each(|operand| operand.set(Operand::Direction(&direction)));
                let label = format!("{} {}", definition.caption, sentence::direction(direction));
                offer(command.clone(), "", &label, &label);
            }
        }
    });
    if sheet.shows_all_commands && other.is_none() && check::allows(&game, site, &Command::Forward) {
        widgets::hint(ui, "To chase, flee, grab or give, a rule needs another sprite: add a sense under Extras.");
    }
    chosen.inspect(|command| furnish(draft, command))
}

/// Gives a new command the operands that it most likely wants. None if it needs another sprite and the row has none.
fn fitted(mut command: Command, game: &Game, other: Option<Who>) -> Option<Command> {
    for operand in command.operands_mut() {
        match operand {
            OperandMut::Who(who) => *who = other?,
            OperandMut::Steer(steer) => steer.target = other?,
            OperandMut::Counter(counter) if !game.counters.is_empty() => *counter = CounterRef::Global(CounterId(0)),
            OperandMut::Page(page) => page.0 = u8::from(game.pages.len() != 1),
            OperandMut::Text(text) => *text = "Hello!".into(),
            OperandMut::Template(words) => *words = "Hello!".into(),
            OperandMut::Name(name) => *name = "signal".into(),
            _ => {}
        }
    }
    Some(command)
}

/// Adds to the game any page, token or sound that a new command names and the game lacks.
fn furnish(draft: &mut DraftEdits, command: &Command) {
    for operand in command.operands() {
        match operand {
            Operand::Page(_) if draft.game.pages.is_empty() => drop(draft.add_new(List::Pages)),
            Operand::Token(_) if draft.game.tokens.is_empty() => drop(draft.add_new(List::Tokens)),
            Operand::Sound(_) if draft.game.sounds.is_empty() => {
                lists::add_sound(draft, crate::bundled::gallery().sounds.first());
            }
            _ => {}
        }
    }
}
