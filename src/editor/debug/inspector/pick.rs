//! The tile or the sprite that is being inspected.

use bevy_egui::egui::{Align, Label, Layout, RichText, Ui};
use tilecode_core::{Kind, Position, SpriteId};

use crate::editor::{debug::context::PanelContext, icons, rules::fields, session::ReplayedRound, widgets};

/// What was clicked. A sprite is followed as it moves; once it is gone, its last tile is left.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Inspected {
    pub position: Position,
    pub sprite: Option<SpriteId>,
}

/// The tile and the sprites on it, to pick among.
pub(super) fn choose(ui: &mut Ui, panel: &PanelContext, round: &ReplayedRound, pick: Inspected) -> Option<Inspected> {
    let (game, Position { x, y }) = (&panel.edition.game, pick.position);
    let tile = (Kind::from(round.after.background(pick.position)?), None);
    let gone =
        pick.sprite.filter(|&sprite| round.after.sprite(sprite).is_none()).and_then(|sprite| round.sprite(sprite));
    let sprites = round.after.sprites_at(pick.position).take(5).chain(gone).map(|it| (it.kind.into(), Some(it.id)));
    let (mut chosen, mut title) = (Some(pick), String::new());
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        for (kind, sprite) in [tile].into_iter().chain(sprites) {
            let (name, is_picked) = (game.kind_name(kind).unwrap_or_default(), sprite == pick.sprite);
            let art = game.art(kind).cloned().unwrap_or_default();
            if widgets::picture_button(ui, game, &art, 38.0, format!("Inspect the {name}"), is_picked).clicked() {
                chosen = Some(Inspected { sprite, ..pick });
            }
            if is_picked {
                title = format!("{} at {x}, {y}", fields::capital(name));
            }
        }
        ui.add_space(4.0);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if widgets::icon_button(ui, icons::CLOSE, "Stop inspecting").clicked() {
                chosen = None;
            }
            let title = Label::new(RichText::new(title).strong()).truncate();
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(title));
        });
    });
    chosen
}
