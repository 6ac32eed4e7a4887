//! Choosing a ready-made picture, for a new kind or an old one.

use bevy_egui::egui::{ScrollArea, Ui, Vec2};
use tilecode_core::{Art, Color, Kind, Picture};

use super::browser::{Browser, Purpose};
use super::picture_use::{PictureUse, apply};
use super::{buttons::answer, dialog::Dialog};
use crate::bundled;
use crate::editor::edit_context::{EditContext, Tab};
use crate::editor::{icons, widgets};

/// What the gallery adds to a picture's name for its second frame.
const SECOND_FRAME: &str = "-2";

/// What can be chosen besides a picture.
#[derive(Clone, Copy)]
enum Other {
    Draw,
    Image,
    Cancel,
}

/// False once it is done.
pub(super) fn show(ui: &mut Ui, editing: &mut EditContext, choice: PictureUse) -> bool {
    let (gallery, game) = (bundled::gallery(), editing.game());
    let (title, pictures) = match choice {
        PictureUse::NewBackground => ("Add a background", &gallery.backgrounds),
        PictureUse::NewSprite => ("Add a sprite", &gallery.sprites),
        PictureUse::Frame(Kind::Background(_), _) => ("Choose a picture", &gallery.backgrounds),
        PictureUse::Frame(..) | PictureUse::NextFrame(_) => ("Choose a picture", &gallery.sprites),
    };
    let is_new = !matches!(choice, PictureUse::Frame(..));
    ui.heading(title);
    widgets::hint(ui, "Pick one. You can paint over it afterward, under Art.");
    let mut picked = None;
    let height = ui.ctx().content_rect().height() - 200.0;
    ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
        ui.spacing_mut().item_spacing = Vec2::splat(4.0);
        ui.horizontal_wrapped(|ui| {
            for art in pictures {
                let name = art.gallery.as_deref().unwrap_or_default();
                if !(is_new && name.ends_with(SECOND_FRAME)) {
                    let button = widgets::picture_button(ui, &game, art, 56.0, format!("{name} picture"), false);
                    picked = picked.or(button.clicked().then_some(art));
                }
            }
        });
    });
    let offers = [
        (icons::PENCIL, "Draw my own", Other::Draw),
        (icons::FOLDER, "From an image…", Other::Image),
        (icons::CLOSE, "Cancel", Other::Cancel),
    ];
    match (picked, answer(ui, &offers[usize::from(!is_new)..])) {
        (Some(art), _) => take(editing, choice, art.clone()),
        (None, Some(Other::Draw)) => {
            let color = if choice == PictureUse::NewBackground { Color::WHITE } else { Color::CLEAR };
            take(editing, choice, Art::new(Picture::from_fn(|_, _| color)));
            editing.tab = Tab::Art;
        }
        (None, Some(Other::Image)) => {
            editing.dialog = Some(Dialog::Browse(Browser::new("Choose a PNG image", "", Purpose::Image(choice))));
        }
        (None, Some(Other::Cancel)) => {}
        (None, None) => return true,
    }
    false
}

fn take(editing: &mut EditContext, choice: PictureUse, art: Art) {
    let second = art.gallery.as_ref().and_then(|name| bundled::gallery().art(&format!("{name}{SECOND_FRAME}")));
    apply(editing, choice.edit(&editing.game(), art, second.into_iter().cloned().collect()));
}
