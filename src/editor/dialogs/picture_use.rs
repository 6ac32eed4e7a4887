//! What a picture that is chosen from the gallery or from an image is for.

use tilecode_core::edit::{Edit, Paint, fresh_name};
use tilecode_core::{Art, Background, BackgroundId, Game, Kind, SpriteKind, SpriteKindId};

use crate::editor::edit_context::{EditContext, Tab};

#[derive(Clone, Copy, PartialEq)]
pub(in crate::editor) enum PictureUse {
    NewBackground,
    NewSprite,
    /// In place of this picture of this kind.
    Frame(Kind, usize),
    /// As one more frame of this kind.
    NextFrame(Kind),
}

impl PictureUse {
    /// The kind that gets the art, and the edit that gives it. A new kind also gets `frames`.
    pub(super) fn edit(self, game: &Game, art: Art, frames: Vec<Art>) -> (Kind, Edit) {
        let name = |blank| fresh_name(game, art.gallery.as_deref().unwrap_or(blank));
        match self {
            Self::Frame(kind, frame) => (kind, Edit::Paint { kind, frame, change: Paint::Art(art) }),
            Self::NextFrame(kind) => (kind, Edit::AddFrame(kind, art)),
            Self::NewBackground => {
                let mut new = Background::new(name("ground"), art);
                new.frames = frames;
                (BackgroundId(game.backgrounds.len() as u8).into(), Edit::Add(new.into()))
            }
            Self::NewSprite => {
                let mut new = SpriteKind::new(name("thing"), art);
                new.frames = frames;
                (SpriteKindId(game.sprites.len() as u8).into(), Edit::Add(new.into()))
            }
        }
    }
}

/// Makes an edit, and selects its kind. False if it was refused.
pub(super) fn apply(editing: &mut EditContext, (kind, edit): (Kind, Edit)) -> bool {
    let is_new_sprite = kind.sprite().is_some() && editing.game().art(kind).is_none() && editing.tab == Tab::Map;
    editing.edit(edit).then(|| (editing.kind, editing.wants_recipes) = (kind, is_new_sprite)).is_some()
}
