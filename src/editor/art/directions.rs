//! A sprite's own pictures for the ways that it can look.

use bevy_egui::egui::{Ui, Vec2};
use tilecode_core::edit::Edit;
use tilecode_core::{Art, Direction, Facing, Limits, SpriteKindId};

use super::tab::ArtTab;
use crate::editor::edit_context::EditContext;
use crate::editor::{icons, theme, widgets};

pub(super) fn show(ui: &mut Ui, editing: &mut EditContext, tab: &mut ArtTab, id: SpriteKindId) {
    let (game, current) = (editing.game(), tab.frame(editing));
    let kind = &game.sprites[id.index()];
    widgets::heading(ui, "Its own art for each way");
    // The pictures of each way follow the frames, and those of the ways before it.
    let mut first = kind.frames.len() + 1;
    for (way, name) in Direction::MOVES.into_iter().zip(["left", "up", "right", "down"]) {
        let mut frames = kind.art_toward(way).to_vec();
        let places = first..first + frames.len();
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = Vec2::splat(2.0);
            widgets::sign(ui, icons::arrow(way), theme::FAINT);
            for (number, (place, art)) in (1..).zip(places.clone().zip(&frames)) {
                if widgets::picture_button(
                    ui,
                    &game,
                    art,
                    36.0,
                    format!("Going {name}, frame {number}"),
                    place == current,
                )
                .clicked()
                {
                    tab.frame.0 = place;
                }
            }
            if frames.len() <= Limits::FRAMES
                && widgets::icon_button(ui, icons::PLUS, format!("Add art for going {name}")).clicked()
            {
                let model = || Art::from_bitmap(kind.art.bitmap().faced(Facing::Drawn, way));
                frames.push(frames.last().cloned().unwrap_or_else(model));
                tab.frame.0 = places.end;
            } else if places.contains(&current)
                && widgets::icon_button(ui, icons::TRASH, "Delete this picture").clicked()
            {
                frames.remove(current - first);
            }
        });
        if frames.len() != places.len() {
            let mut kind = kind.clone();
            kind.facing = Facing::Drawn;
            kind.set_art_toward(way, frames);
            editing.edit(Edit::Replace(id.index(), kind.into()));
        }
        first = places.end;
    }
}
