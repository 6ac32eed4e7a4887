//! Draws the labels of tiles and sprites, each as a small picture that goes along with its owner.

use bevy::{ecs::entity::EntityHashMap, platform::collections::HashMap, prelude::*};
use tilecode_core::{Appearance, Color, Game, Kind, Look, Mind, Position};
use tilecode_player::draw::{self, Label};

use super::{OwnLook, appearances::Appearances, crisp_image, depth, sprites::Drawn, stage::Stage, view::View};

/// The least side of a tile on the screen at which labels are drawn, in pixels.
const LEAST_SIDE: f32 = 8.0;
/// Less than the gap between the `z` of two images of sprites.
const ABOVE_OWNER: f32 = 0.00001;

/// Words, and the plain color that they lie on.
type Wording = (String, Option<Color>);

/// The entity that shows the label of each owner.
#[derive(Component, Default)]
pub(super) struct Labels {
    shown: EntityHashMap<Entity>,
    images: HashMap<Wording, Handle<Image>>,
}

fn image_of((text, ground): &Wording) -> Image {
    let (pixels, width) = Label::new(text, draw::TILE).pixels(*ground);
    crisp_image(width as u32, draw::TILE as u32, pixels.into_flattened())
}

fn wording(game: &Game, kind: Kind, look: Look, Appearance { frame, label, .. }: &Appearance) -> Wording {
    (label.clone(), Label::plain_ground_of(&game.shown(kind, frame.unwrap_or(0), look)))
}

type Owner<'a> = (&'a Kind, &'a Position, Option<&'a Drawn>, Option<&'a Mind>, Option<&'a Visibility>);

pub(super) fn place_labels(
    mut commands: Commands,
    mut images: ResMut<Assets<Image>>,
    mut boards: Query<(&Stage, &View, Ref<Appearances>, &mut Labels)>,
    owners: Query<Owner, Without<OwnLook>>,
    mut labels: Query<(&mut Sprite, &mut Transform), Without<Kind>>,
) {
    for (stage, view, appearances, mut cache) in &mut boards {
        let Labels { shown: mut before, images: old_images } = std::mem::take(&mut *cache);
        let is_legible = view.zoom * stage.tile() >= LEAST_SIDE && !stage.has_own_look;
        for (&owner, appearance) in appearances.all.iter().filter(|(_, it)| is_legible && !it.label.is_empty()) {
            let seen = owners.get(owner).ok().filter(|(.., shown)| *shown != Some(&Visibility::Hidden));
            let Some(((&kind, &at, drawn, mind, _), game)) = seen.zip(stage.game.as_ref()) else { continue };
            let point =
                drawn.map_or(stage.center_of(at).extend(depth::TILE_LABELS), |it| it.point.extend(it.z + ABOVE_OWNER));
            // Whole pixels of the art, unless its tiles are too small for words.
            let scale = stage.tile() / draw::TILE as f32;
            let place = Transform::from_translation(point).with_scale(Vec3::splat(if scale < 1.0 {
                scale
            } else {
                scale.floor()
            }));
            let mut image = || {
                let words = wording(game, kind, mind.map(Mind::look).unwrap_or_default(), appearance);
                let image = old_images.get(&words).cloned();
                cache
                    .images
                    .entry(words)
                    .or_insert_with_key(|words| image.unwrap_or_else(|| images.add(image_of(words))))
                    .clone()
            };
            let label = match before.remove(&owner).and_then(|label| Some((label, labels.get_mut(label).ok()?))) {
                Some((label, (mut sprite, mut transform))) => {
                    transform.set_if_neq(place);
                    if appearances.is_changed() {
                        sprite.image = image();
                    }
                    label
                }
                None => commands.spawn((stage.prop(), Sprite::from_image(image()), place)).id(),
            };
            cache.shown.insert(owner, label);
        }
        if !appearances.is_changed() {
            cache.images.extend(old_images);
        }
        before.values().for_each(|&label| commands.entity(label).try_despawn());
    }
}
