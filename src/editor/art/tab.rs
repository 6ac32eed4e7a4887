//! What the Art tab remembers from pass to pass.

use bevy_egui::egui::Response;
use tilecode_core::edit::{Edit, Paint};
use tilecode_core::{Art, Color, Dot, Kind};

use crate::editor::{canvas::DrawingGrid, edit_context::EditContext};

pub(in crate::editor) struct ArtTab {
    pub(super) canvas: DrawingGrid,
    pub(super) color: Dot,
    /// The frame that is being painted, and whose it is.
    pub(super) frame: (usize, Option<Kind>),
    pub(super) shows_more: bool,
}

impl Default for ArtTab {
    fn default() -> Self {
        Self { canvas: DrawingGrid::default(), color: Color::new(2).into(), frame: (0, None), shows_more: false }
    }
}

impl ArtTab {
    /// The picture of the selected kind that is being painted.
    pub(super) fn frame(&mut self, editing: &EditContext) -> usize {
        let last = editing.game().pictures(editing.kind).count().saturating_sub(1);
        self.frame = (if self.frame.1 == Some(editing.kind) { self.frame.0.min(last) } else { 0 }, Some(editing.kind));
        self.frame.0
    }

    pub(super) fn art(&mut self, editing: &EditContext) -> Art {
        editing.game().pictures(editing.kind).nth(self.frame(editing)).cloned().unwrap_or_default()
    }

    /// Changes that picture, as a part of a widget's stroke if there is one.
    pub(super) fn paint(&mut self, editing: &mut EditContext, stroke: Option<&Response>, change: Paint) {
        let (before, edit) =
            (self.art(editing), Edit::Paint { kind: editing.kind, frame: self.frame(editing), change });
        match stroke {
            Some(widget) => editing.edit_from(widget, edit),
            None => editing.edit(edit),
        };
        if let Some(cell) = before.cell().filter(|_| self.art(editing).cell().is_none()) {
            editing.say(format!("This picture is now the game's own. {} stays as it is.", cell.file.path));
        }
    }
}
