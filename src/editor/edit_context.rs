//! What the tabs and the play panel work on: the open game, and what is selected in it.

use std::{path::Path, sync::Arc};

use bevy_egui::egui::{Context, Id, Response};
use tilecode_core::check::{self, Problem};
use tilecode_core::edit::{Edit, EditError, Item};
use tilecode_core::{BackgroundId, Game, Kind, LevelId, SpriteKindId};

use super::dialogs::{Browser, Dialog, Purpose};
use super::storage::Document;
use super::toasts::Toast;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tab {
    Map,
    Art,
    Rules,
    Game,
}

pub(crate) struct EditContext {
    /// Always one of the game's.
    pub(crate) level: LevelId,
    /// Always one of the game's.
    pub(crate) kind: Kind,
    pub(crate) tab: Tab,
    pub(super) document: Document,
    /// For the studio to open.
    pub(super) dialog: Option<Dialog>,
    /// For the studio to show.
    pub(super) toasts: Vec<Toast>,
    pub(super) keys_are_free: bool,
    /// The widget whose edits are being made into one step.
    stroke: Option<Id>,
    /// With the version that they are about. They wait for the end of a stroke.
    warnings: (u64, Vec<Problem>),
}

impl EditContext {
    pub(super) fn new(document: Document) -> Self {
        let warnings = (document.revision(), check::warnings(document.game()));
        let kind = BackgroundId(u8::from(document.game().backgrounds.len() > 1)).into();
        let (dialog, toasts) = (None, Vec::new());
        Self {
            level: LevelId(0),
            kind,
            tab: Tab::Map,
            document,
            dialog,
            toasts,
            keys_are_free: true,
            stroke: None,

            warnings,
        }
    }

    pub(crate) fn game(&self) -> Arc<Game> {
        self.document.game().clone()
    }

    /// Grows with each change of the game.
    pub(crate) fn version(&self) -> u64 {
        self.document.revision()
    }

    pub(crate) fn warnings(&self) -> &[Problem] {
        &self.warnings.1
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        self.document.path()
    }

    /// A name for files that belong to the game.
    pub(crate) fn file_stem(&self) -> String {
        let stem = self.path().and_then(Path::file_stem).map(|stem| stem.to_string_lossy().into_owned());
        stem.unwrap_or_else(|| tilecode_files::file_stem(&self.document.game().title))
    }

    /// False while the keyboard is meant for a field, a dialog or a shortcut.
    pub(crate) fn keys_are_free(&self) -> bool {
        self.keys_are_free
    }

    /// Makes an edit as one step, or says why not.
    pub(crate) fn edit(&mut self, edit: Edit) -> bool {
        self.try_edit(edit).map_err(|error| self.refuse(&error)).is_ok()
    }

    pub(crate) fn try_edit(&mut self, edit: Edit) -> Result<(), EditError> {
        self.end_stroke();
        self.apply(edit)
    }

    /// As [`Self::edit`], but the step goes on while the widget keeps the focus or the pointer is down.
    pub(crate) fn edit_from(&mut self, widget: &Response, edit: Edit) -> bool {
        self.try_edit_from(widget, edit).map_err(|error| self.refuse(&error)).is_ok()
    }

    pub(super) fn try_edit_from(&mut self, widget: &Response, edit: Edit) -> Result<(), EditError> {
        if self.stroke.replace(widget.id) != Some(widget.id) {
            self.document.change(|editor| editor.begin_stroke());
        }
        self.apply(edit)
    }

    pub(super) fn end_stroke(&mut self) {
        self.stroke = None;
        self.document.change(|editor| editor.end_stroke());
    }

    pub(super) fn undo(&mut self) {
        self.end_stroke();
        self.document.change(|editor| editor.undo());
        self.keep_selection_valid();
    }

    pub(super) fn redo(&mut self) {
        self.end_stroke();
        self.document.change(|editor| editor.redo());
        self.keep_selection_valid();
    }

    /// Deletes an item, after asking if that takes anything else with it.
    pub(crate) fn ask_delete(&mut self, item: Item) {
        match self.document.change(|editor| editor.losses(item)) {
            Ok(losses) if losses.is_empty() => drop(self.edit(Edit::Delete(item))),
            Ok(losses) => self.dialog = Some(Dialog::Delete(item, losses)),
            Err(error) => self.refuse(&error),
        }
    }

    /// Asks where to put a file, and saves there the bytes that `contents` gives for that path.
    pub(crate) fn save_file_with(
        &mut self,
        title: &str,
        suggested_name: &str,
        contents: impl Fn(&Path) -> Vec<u8> + Send + Sync + 'static,
    ) {
        self.dialog = Some(Dialog::Browse(Browser::new(title, suggested_name, Purpose::Export(Box::new(contents)))));
    }

    pub(crate) fn say(&mut self, text: impl Into<String>) {
        self.toasts.push(Toast::news(text));
    }

    pub(crate) fn complain(&mut self, text: impl Into<String>) {
        self.toasts.push(Toast::complaint(text));
    }

    pub(super) fn refuse(&mut self, error: &EditError) {
        self.complain(format!("That can't be done: {error}."));
    }

    /// Ends a stroke that is over, and brings the warnings up to date.
    pub(super) fn end_pass(&mut self, ctx: &Context) {
        let dragging = ctx.input(|input| input.pointer.any_down());
        if !dragging && self.stroke.is_some_and(|widget| !ctx.memory(|memory| memory.has_focus(widget))) {
            self.end_stroke();
        }
        if !(dragging && self.stroke.is_some()) && self.warnings.0 != self.version() {
            self.warnings = (self.version(), check::warnings(self.document.game()));
        }
    }

    fn apply(&mut self, edit: Edit) -> Result<(), EditError> {
        self.document.change(|editor| editor.apply(edit)).inspect(|()| self.keep_selection_valid())
    }

    pub(super) fn keep_selection_valid(&mut self) {
        let game = self.document.game();
        self.level.0 = self.level.0.min(game.levels.len() as u16 - 1);
        self.kind = match self.kind {
            Kind::Sprite(_) if game.sprites.is_empty() => BackgroundId(0).into(),
            Kind::Background(id) => BackgroundId(id.0.min(game.backgrounds.len() as u8 - 1)).into(),
            Kind::Sprite(id) => SpriteKindId(id.0.min(game.sprites.len() as u8 - 1)).into(),
        };
    }
}
