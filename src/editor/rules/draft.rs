//! Widgets change a copy of a rule or a handler. This turns the copy into one edit.

use std::sync::Arc;

use bevy_egui::egui::{Response, Ui};
use tilecode_core::{
    Expr, Game, Limits, NamedFunction, Rule,
    check::{self, Part},
    edit::{Edit, EditError, Entry, Item, List, fresh_name},
};

use crate::editor::{
    edit_context::EditContext,
    field::{Field, refuse},
};

/// The edits that widgets ask for in one frame, besides the changes that they make to their copy.
pub(crate) struct DraftEdits {
    /// The game as the frame found it.
    pub game: Arc<Game>,
    edits: Vec<Edit>,
    /// The field that is being typed in. Its keystrokes make one step, and it shows its own errors.
    pub typing: Option<Response>,
}

impl DraftEdits {
    pub fn new(editing: &EditContext) -> Self {
        Self { game: editing.game(), edits: Vec::new(), typing: None }
    }

    pub fn push(&mut self, edit: Edit) {
        self.edits.push(edit);
    }

    /// Shows a field, and gives its new value. If the game refuses that, the field says why.
    pub(in crate::editor) fn typed<T>(
        &mut self,
        ui: &mut Ui,
        field: Field,
        parse: impl Fn(&str) -> Result<T, String>,
    ) -> Option<T> {
        let (value, widget) = field.show(ui, parse)?;
        self.typing = Some(widget);
        Some(value)
    }

    /// Shows a field for the name of an item.
    pub(in crate::editor) fn rename(&mut self, ui: &mut Ui, label: &str, item: Item, width: f32) {
        let field = Field::new(label, item.name(&self.game).unwrap_or_default()).hint("Name").width(width);
        if let Some(name) = self.typed(ui, field, |text| Ok(text.trim().to_owned())) {
            self.push(Edit::Rename(item, name));
        }
    }

    /// Adds to the end of a list, and gives the index.
    pub fn add(&mut self, entry: Entry) -> usize {
        let list = entry.list();
        let pending = self.edits.iter().filter(|edit| matches!(edit, Edit::Add(added) if added.list() == list)).count();
        self.push(Edit::Add(entry));
        list.len(&self.game) + pending
    }

    /// Adds a counter, a field, a function, a page or a token under a name that is free.
    pub fn add_new(&mut self, list: List) -> usize {
        let game = self.game.clone();
        // Sprites begin on the first page, so one page alone would mean nothing.
        if list == List::Pages && game.pages.is_empty() {
            self.add(Entry::Page(fresh_name(&game, "start")));
        }
        let name = fresh_name(&game, list.noun());
        self.add(match list {
            List::Counters => tilecode_core::Counter::new(name).into(),
            List::Fields => {
                tilecode_core::Field::new(name, game.kinds().filter_map(|kind| kind.sprite()).collect()).into()
            }
            List::Functions => NamedFunction::new(name, Vec::new(), Expr::Number(0)).into(),
            List::Pages => Entry::Page(name),
            _ => Entry::Token(name),
        })
    }

    /// Puts the copy in place of the entry at an index, if it differs.
    pub fn replace<T: PartialEq + Into<Entry>>(&mut self, index: usize, old: &T, new: T) {
        if *old != new {
            self.push(Edit::Replace(index, new.into()));
        }
    }

    /// Changes rules in ways that may leave commands or guards where they cannot stand, and takes those out.
    /// Gives their number.
    pub fn rewrite_rules(&mut self, change: impl FnOnce(&mut [Rule])) -> usize {
        let old = self.game.clone();
        let mut game = Game::clone(&old);
        change(&mut game.rules);
        let errors = check::errors(&game, &Limits::DESKTOP);
        let mut removed = 0;
        for problem in errors.iter().rev() {
            let check::Item::Rule(index) = problem.location.item else { continue };
            match (problem.location.part, game.rules.get_mut(index)) {
                (Part::Command(row, place), Some(rule)) if place < rule.row(row).len() => {
                    rule.row_mut(row).remove(place);
                }
                (Part::Guard, Some(rule)) => rule.guard = None,
                _ => continue,
            }
            removed += 1;
        }
        for (index, rule) in game.rules.into_iter().enumerate() {
            self.replace(index, &old.rules[index], rule);
        }
        removed
    }

    /// Makes the edits, as one step. False if they were refused.
    pub fn commit(self, editing: &mut EditContext) -> bool {
        if self.edits.is_empty() {
            return true;
        }
        let edit = Edit::All(self.edits);
        let Some(field) = self.typing else { return editing.edit(edit) };
        match editing.try_edit_from(&field, edit) {
            Ok(()) => return true,
            Err(EditError::Invalid(problem)) => refuse(&field, problem.cause.to_string()),
            Err(error) => refuse(&field, error.to_string()),
        }
        false
    }
}

/// Tells the user what [`DraftEdits::rewrite_rules`] took out.
pub(super) fn report_removed(editing: &mut EditContext, removed: usize) {
    match removed {
        0 => {}
        1 => editing.say("One command or condition no longer fits, and was taken out. Undo brings it back."),
        _ => editing
            .say(format!("{removed} commands or conditions no longer fit, and were taken out. Undo brings them back.")),
    }
}
