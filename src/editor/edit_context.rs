//! What the tabs and the play panel work on: the open game, and what is selected in it.

use std::{collections::HashMap, path::Path, sync::Arc};

use bevy_egui::egui::{Context, Id, Response};
use tilecode_core::check::{self, Problem};
use tilecode_core::edit::{Cast, Edit, EditError, Item, List};
use tilecode_core::{BackgroundId, Game, Kind, LevelId, Position, SpriteKindId};

use super::dialogs::{Browser, Dialog, Purpose};
use super::storage::Document;
use super::toasts::Toast;
use super::work::Workers;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tab {
    Map,
    Art,
    Rules,
    Sounds,
    Game,
}

/// What the user is looking at.
#[derive(Clone, Copy, PartialEq)]
struct Spot {
    tab: Tab,
    level: LevelId,
    kind: Kind,
    item: Item,
}

pub(crate) struct EditContext {
    /// Always one of the game's.
    pub(crate) level: LevelId,
    /// Always one of the game's.
    pub(crate) kind: Kind,
    pub(crate) tab: Tab,
    /// The list that the Rules or Sounds tab shows, and its entry. The tab keeps this up to date, unless it is to follow.
    pub(super) item: Item,
    pub(super) is_item_new: bool,
    /// Set to have the Map tab offer its recipes.
    pub(super) wants_recipes: bool,
    /// The tile of a level on which the player starts, in place of its own.
    start: Option<(LevelId, Position)>,
    /// Where the step that led to each version of the game was made, so that undo and redo can go there.
    spots: HashMap<u64, Spot>,
    /// With the version that it is about.
    cast: (u64, Cast),
    pub(super) document: Document,
    pub(super) workers: Workers,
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
    pub(super) fn new(document: Document, workers: Workers) -> Self {
        let warnings = (document.revision(), check::warnings(document.game()));
        let kind = BackgroundId(u8::from(document.game().backgrounds.len() > 1)).into();
        let (dialog, toasts) = (None, Vec::new());
        Self {
            level: LevelId(0),
            kind,
            tab: Tab::Map,
            item: Item::new(List::Rules, 0),
            is_item_new: false,
            wants_recipes: false,
            start: None,
            spots: HashMap::new(),
            cast: (document.revision(), Cast::of(document.game())),
            document,
            workers,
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

    /// Who is who, as of the last pass.
    pub(crate) fn cast(&self) -> Cast {
        self.cast.1
    }

    /// Goes to a rule or a handler.
    pub(crate) fn open_rule(&mut self, item: Item) {
        (self.tab, self.item, self.is_item_new) = (Tab::Rules, item, true);
    }

    /// The tile on which the player starts, if that is not the level's own.
    pub(crate) fn start_tile(&self) -> Option<Position> {
        let is_valid =
            |&(id, at): &(LevelId, Position)| id == self.level && self.document.game().levels[id.index()].contains(at);
        self.start.filter(is_valid).map(|(_, at)| at)
    }

    pub(crate) fn play_from(&mut self, at: Position) {
        match self.game().levels[self.level.index()]
            .sprites()
            .iter()
            .any(|sprite| self.cast().players.contains(sprite.1))
        {
            true => self.start = Some((self.level, at)),
            false => self.complain("This level has no player to put there."),
        }
    }

    pub(crate) fn play_from_the_start(&mut self) {
        self.start = None;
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
        let undone = self.document.editor().version();
        if self.document.change(|editor| editor.undo()) {
            self.go_to_step(undone);
        }
    }

    pub(super) fn redo(&mut self) {
        self.end_stroke();
        if self.document.change(|editor| editor.redo()) {
            self.go_to_step(self.document.editor().version());
        }
    }

    fn go_to_step(&mut self, version: u64) {
        if let Some(&Spot { tab, level, kind, item }) = self.spots.get(&version) {
            // The level of an edit in another tab is no part of it, and to change it would end the run on the board.
            self.level = if tab == Tab::Map { level } else { self.level };
            self.is_item_new =
                matches!(tab, Tab::Rules | Tab::Sounds) && std::mem::replace(&mut self.item, item) != item;
            (self.tab, self.kind) = (tab, kind);
        }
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
        if self.cast.0 != self.version() {
            self.cast = (self.version(), Cast::of(self.document.game()));
        }
        let dragging = ctx.input(|input| input.pointer.any_down());
        if !dragging && self.stroke.is_some_and(|widget| !ctx.memory(|memory| memory.has_focus(widget))) {
            self.end_stroke();
        }
        if !(dragging && self.stroke.is_some()) && self.warnings.0 != self.version() {
            self.warnings = (self.version(), check::warnings(self.document.game()));
        }
    }

    fn apply(&mut self, edit: Edit) -> Result<(), EditError> {
        let (before, spot) =
            (self.version(), Spot { tab: self.tab, level: self.level, kind: self.kind, item: self.item });
        self.document.change(|editor| editor.apply(edit))?;
        if self.version() != before {
            self.spots.insert(self.document.editor().version(), spot);
        }
        self.keep_selection_valid();
        Ok(())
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
