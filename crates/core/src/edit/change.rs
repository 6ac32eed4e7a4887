//! An edit in progress, which can still be taken back.

use alloc::{boxed::Box, vec::Vec};

use super::patch::{GameSetting, Patch};
use super::{Edit, EditError, Item};
use crate::{Game, Limits, check};

pub(super) type EditResult = Result<(), EditError>;

/// Turns edits into patches and applies them. Dropped without [`Self::keep`], it takes them all back.
pub(super) struct Change<'a> {
    pub(super) game: &'a mut Game,
    pub(super) limits: &'a Limits,
    undo: Vec<Patch>,
}

impl<'a> Change<'a> {
    pub(super) fn new(game: &'a mut Game, limits: &'a Limits) -> Self {
        Self { game, limits, undo: Vec::new() }
    }

    pub(super) fn edit(&mut self, edit: Edit) -> EditResult {
        match edit {
            Edit::Add(entry) => self.insert(entry.list().len(self.game), entry),
            Edit::Insert(index, entry) => self.insert(index, entry),
            Edit::Replace(index, entry) => self.replace(index, entry),
            Edit::Rename(item, name) => self.rename(item, name),
            Edit::Move(item, to) => self.reorder(item, to),
            Edit::Copy(item) => self.copy(item),
            Edit::Delete(item) => self.delete(item).map(drop),
            Edit::Title(title) => self.set(GameSetting::Title(title)),
            Edit::About(about) => self.set(GameSetting::About(about)),
            Edit::RoundMs(ms) => self.set(GameSetting::RoundMs(ms)),
            Edit::SpeechRounds(rounds) => self.set(GameSetting::SpeechRounds(rounds)),
            Edit::Follow(kind) => self.set(GameSetting::Follow(kind)),
            Edit::TileSize(side) => self.set(GameSetting::TileSize(side)),
            Edit::Palette(colors) => self.set(GameSetting::Palette(colors)),
            Edit::Paint { kind, frame, change } => self.paint(kind, frame, change),
            Edit::AddFrame(kind, art) => self.add_frame(kind, art),
            Edit::DeleteFrame(kind, frame) => self.delete_frame(kind, frame),
            Edit::Draw { level, area, ink } => self.draw(level, area, ink),
            Edit::Resize { level, width, height, shift, fill } => self.resize(level, (width, height), shift, fill),
            Edit::Paste { level, shift, piece } => self.paste(level, shift, &piece),
            Edit::Edge(level, edge) => self.set_edge(level, edge),
            Edit::Remember(level, remember) => self.set_links(level, |links| links.0 = remember),
            Edit::Next(level, next) => self.set_links(level, |links| links.1 = next),
            Edit::All(edits) => edits.into_iter().try_for_each(|edit| self.edit(edit)),
        }
    }

    pub(super) fn patch(&mut self, patch: Patch) {
        self.undo.push(patch.apply(self.game));
    }

    pub(super) fn require(&self, item: impl Into<Item>) -> EditResult {
        let item = item.into();
        if item.index < item.list.len(self.game) { Ok(()) } else { Err(EditError::Missing(item)) }
    }

    pub(super) fn set(&mut self, setting: GameSetting) -> EditResult {
        let mut before = setting.clone();
        before.swap(self.game);
        if before != setting {
            self.undo.push(Patch::GameSetting(before));
        }
        Ok(())
    }

    /// Refuses a game with an error. Drawing checks its own work, so a stroke does not check the whole game again.
    pub(super) fn check(&self) -> EditResult {
        let brushwork = |patch: &Patch| matches!(patch, Patch::Art(..) | Patch::Tiles(..) | Patch::Sprites { .. });
        if self.undo.iter().all(brushwork) { Ok(()) } else { require_valid(self.game, self.limits) }
    }

    /// Lets the change stand, and gives the patches that take it back when applied from last to first.
    pub(super) fn keep(mut self) -> Vec<Patch> {
        core::mem::take(&mut self.undo)
    }
}

impl Drop for Change<'_> {
    fn drop(&mut self) {
        while let Some(patch) = self.undo.pop() {
            patch.apply(self.game);
        }
    }
}

pub(super) fn require_valid(game: &Game, limits: &Limits) -> EditResult {
    check::errors(game, limits).into_iter().next().map_or(Ok(()), |problem| Err(EditError::Invalid(Box::new(problem))))
}
