//! Rules and handlers as text, which shows all that icons do not.

use alloc::{boxed::Box, format, string::String, vec::Vec};

use tilecode_core::{Game, Picture, sentence};

use super::{conditions::Condition, faces, focus::subjects};
use crate::{
    context::ScreenContext,
    draw::icons,
    popups,
    ui::{Go, Layer, Trouble, kind_picture},
};

/// The longest text that is kept for reading, in bytes. The heap has no room for the longest possible.
const MOST_TEXT: usize = 2_048;

/// A rule's note and sentence, and the sentences of the rules nested in it.
pub(super) fn rule_text(game: &Game, index: usize) -> String {
    let sentences = (index..game.nested_in(index).end).map(|index| sentence::rule_at(game, index));
    text(&game.rules[index].note, sentences)
}

fn text(note: &str, sentences: impl Iterator<Item = String>) -> String {
    let mut text = format!("{note}\n");
    for sentence in sentences {
        if text.len() > MOST_TEXT {
            return text + "(and more)";
        }
        text += &format!("{sentence}.\n");
    }
    text
}

pub(super) fn has_more_than_icons(game: &Game, index: usize) -> bool {
    let rule = &game.rules[index];
    rule.once
        || rule.for_game
        || !game.nested_in(index).is_empty()
        || rule.commands().any(|command| faces::command_icon(command, game).is_none())
        || Condition::ALL.into_iter().any(|condition| condition.is_in(rule) && condition.icon(rule).is_none())
}

#[derive(Clone, Copy)]
enum Line {
    Rule(u16),
    Handler(u16),
}

/// A list of all the rules and handlers. A rule opens in `editor`, and a handler as text.
pub(in crate::screens) fn all(
    context: &ScreenContext,
    editor: fn() -> Box<dyn Layer>,
) -> Result<Box<dyn Layer>, Trouble> {
    let game = context.game();
    let rules =
        (0..game.rules.len()).filter(|&index| game.rules[index].depth == 0).map(|index| Line::Rule(index as u16));
    let lines: Vec<_> = rules.chain((0..game.handlers.len() as u16).map(Line::Handler)).collect();
    if lines.is_empty() {
        return Err("this game has no rules yet".into());
    }
    Ok(popups::list("All the rules", (lines, 0), describe, move |line, context| match line {
        Line::Rule(index) => {
            let kinds = subjects(&context.game().rules[usize::from(index)]);
            if !kinds.contains(context.selected.subject) {
                context.selected.subject = kinds.iter().next().unwrap_or(context.selected.subject);
            }
            context.selected.rule = Some(index.into());
            Ok(Go::Open(editor()))
        }
        Line::Handler(index) => {
            let handler = &context.game().handlers[usize::from(index)];
            let text = text(&handler.note, [sentence::handler(context.game(), handler)].into_iter());
            Ok(Go::Open(popups::reading("This handler says", text)))
        }
    }))
}

fn describe(line: &Line, context: &ScreenContext) -> (Picture, String) {
    let game = context.game();
    match *line {
        Line::Rule(index) => {
            let rule = &game.rules[usize::from(index)];
            let icon = subjects(rule).iter().next().map_or(faces::event(rule), |kind| kind_picture(game, kind));
            (icon, if rule.note.is_empty() { sentence::rule(game, rule) } else { rule.note.clone() })
        }
        Line::Handler(index) => {
            let handler = &game.handlers[usize::from(index)];
            (icons::LINK, if handler.note.is_empty() { sentence::handler(game, handler) } else { handler.note.clone() })
        }
    }
}
