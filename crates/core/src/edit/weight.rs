//! How much memory a patch holds, so that a history can keep within a limit.

use alloc::{string::String, vec::Vec};

use super::Entry;
use super::patch::{GameSetting, Patch};
use crate::{
    Art, Command, Expr, Handler, Rule, Sense, SenseVerb, Template,
    table::{Operand, Word},
};

/// The bytes of a patch and of what it owns.
pub(super) fn of_patch(patch: &Patch) -> usize {
    size_of::<Patch>()
        + match patch {
            Patch::Insert(_, entry) | Patch::Replace(_, entry) => size_of::<Entry>() + of_entry(entry),
            Patch::Name(_, text) | Patch::GameSetting(GameSetting::Title(text) | GameSetting::About(text)) => {
                text.capacity()
            }
            Patch::Legend(legend) => of_list(legend, |symbol| symbol.sprites.capacity()),
            Patch::Art(_, _, art) => size_of::<Art>() + of_art(art),
            Patch::Tiles(_, runs) => of_list(runs, |_| 0),
            Patch::Sprites { removed, added, .. } => of_list(removed, |_| 0) + of_list(added, |_| 0),
            Patch::Remove(_) | Patch::Rotate(..) | Patch::GameSetting(_) | Patch::Edge(..) | Patch::Links(..) => 0,
        }
}

fn of_list<T>(list: &Vec<T>, owned: impl Fn(&T) -> usize) -> usize {
    list.capacity() * size_of::<T>() + list.iter().map(owned).sum::<usize>()
}

fn of_entry(entry: &Entry) -> usize {
    match entry {
        Entry::Background(kind) => of_kind(&kind.name, &kind.art, &kind.frames, &kind.label, &kind.frame),
        Entry::Sprite(kind) => {
            let turned: usize = kind.turned.get().into_iter().flatten().map(|frames| of_list(frames, of_art)).sum();
            turned + of_kind(&kind.name, &kind.art, &kind.frames, &kind.label, &kind.frame)
        }
        Entry::Function(function) => {
            function.name.capacity() + of_list(&function.parameters, String::capacity) + of_expression(&function.body)
        }
        Entry::Level(level) => {
            let scenery = 2 * level.tiles().len() * level.scenery().len();
            level.name.capacity() + size_of_val(level.tiles()) + size_of_val(level.sprites()) + scenery
        }
        Entry::Rule(rule) => of_rule(rule),
        Entry::Handler(handler) => of_handler(handler),
        Entry::Counter(counter) => counter.name.capacity(),
        Entry::Field(field) => field.name.capacity(),
        Entry::Page(name) | Entry::Token(name) => name.capacity(),
        Entry::Sound(sound) => {
            sound.name.capacity() + sound.gallery.as_ref().map_or(0, String::capacity) + of_list(&sound.notes, |_| 0)
        }
    }
}

fn of_kind(name: &String, art: &Art, frames: &Vec<Art>, label: &Template, frame: &Option<Expr>) -> usize {
    name.capacity()
        + of_art(art)
        + of_list(frames, of_art)
        + of_template(label)
        + frame.as_ref().map_or(0, of_expression)
}

fn of_template(template: &Template) -> usize {
    of_list(&template.words, String::capacity) + of_list(&template.values, of_expression)
}

fn of_art(art: &Art) -> usize {
    art.gallery.as_ref().map_or(0, String::capacity) + art.drawing.get().map_or(0, |it| size_of_val(it.bitmap.dots()))
}

fn of_rule(rule: &Rule) -> usize {
    let heard = if let Some(Sense { verb: SenseVerb::Hear(text, _), .. }) = &rule.sense { text.capacity() } else { 0 };
    let commands: usize = rule.commands().map(|command| size_of::<Command>() + of_command(command)).sum();
    rule.note.capacity() + heard + rule.guard.as_ref().map_or(0, of_expression) + commands
}

fn of_handler(handler: &Handler) -> usize {
    handler.note.capacity()
        + of_list(&handler.joins, |join| join.owner.capacity() + of_list(&join.arguments, String::capacity))
        + handler.guard.as_ref().map_or(0, of_expression)
        + of_list(&handler.rows, |row| of_list(&row.commands, of_command))
}

fn of_command(command: &Command) -> usize {
    use Operand::*;
    let owned = command.operands().map(|operand| match operand {
        Text(text) | Name(text) => text.capacity(),
        Template(words) => of_template(words),
        Value(value) => of_expression(value),
        Arguments(values) => of_list(values, of_expression),
        Direction(_) | Button(_) | Number(_) | Rounds(_) | Color(_) | Glow(_) | Owner(_) | Background(_)
        | Sprite(_) | Page(_) | Sound(_) | Level(_) | Token(_) | Who(_) | Steer(_) | Counter(_) => 0,
    });
    owned.sum()
}

fn of_expression(expression: &Expr) -> usize {
    expression.children().map(|child| size_of::<Expr>() + of_expression(child)).sum()
}
