//! Kinds, counters, fields and sounds.

use tilecode_core::{Art, Background, Counter, Field, Gallery, Game, Limits, Picture, Sound, SpriteKind};

use super::names;
use crate::{
    error::unknown,
    notation::{read_notes, read_pixels},
    syntax::{Read, RonValue, Shape},
};

/// A kind without its label and frame, which may name what is declared later: see `expressions`.
pub(super) fn background(value: RonValue, gallery: &Gallery) -> Read<Background> {
    let [name, first, frames, ..] = value.fields("Background", ["name", "art", "frames", "label", "frame"])?;
    let mut kind = Background::new(name.required()?.string()?, art(first.required()?, gallery)?);
    kind.frames = frames.list(Limits::FRAMES, |frame| art(frame, gallery))?;
    Ok(kind)
}

pub(super) fn sprite_kind(value: RonValue, gallery: &Gallery) -> Read<SpriteKind> {
    let [name, first, frames, facing, pace, conflicts, color, ..] =
        value.fields("Sprite", ["name", "art", "frames", "facing", "pace", "conflicts", "color", "label", "frame"])?;
    let mut kind = SpriteKind::new(name.required()?.string()?, art(first.required()?, gallery)?);
    kind.frames = frames.list(Limits::FRAMES, |frame| art(frame, gallery))?;
    kind.facing = facing.or_default(RonValue::word)?;
    kind.pace = pace.or(1, |pace| pace.number_in(1, u8::MAX))?;
    kind.conflicts = conflicts.or_default(RonValue::word)?;
    kind.color = color.optional(RonValue::word)?;
    Ok(kind)
}

fn art(value: RonValue, gallery: &Gallery) -> Read<Art> {
    match value.name() {
        "Gallery" => {
            let name = value.arguments(r#"Gallery("rock")"#).one()?;
            let text = name.text()?;
            let known = gallery.backgrounds.iter().chain(&gallery.sprites).filter_map(|art| art.gallery.as_deref());
            gallery.art(&text).cloned().ok_or_else(|| name.fault(unknown("gallery picture", &text, known)))
        }
        "Pixels" => {
            let rows = value.arguments(r#"Pixels(["....22..........", …])"#).one()?;
            let mut picture = Picture::default();
            for (y, row) in rows.list(Picture::SIZE, "rows in a picture", Ok)?.into_iter().enumerate() {
                read_pixels(&row.text()?, y, &mut picture).map_err(|fault| row.relocate(fault))?;
            }
            Ok(Art::new(picture))
        }
        "" => Err(value.expected(r#"`Gallery("name")` or `Pixels([…])`"#)),
        _ => Err(value.not_among("sort of art", ["Gallery", "Pixels"])),
    }
}

pub(super) fn counter(value: RonValue) -> Read<Counter> {
    let [name, start, shown, kept] = value.fields("Counter", ["name", "start", "shown", "kept"])?;
    let mut counter = Counter::new(name.required()?.string()?);
    counter.start = start.or_default(RonValue::integer)?;
    counter.shown = shown.or_default(RonValue::flag)?;
    counter.kept = kept.or_default(RonValue::flag)?;
    Ok(counter)
}

pub(super) fn field(value: RonValue, game: &Game) -> Read<Field> {
    let [name, kinds, start] = value.fields("Field", ["name", "kinds", "start"])?;
    let mut field = Field::new(name.required()?.string()?, names::kinds(kinds.required()?, game)?);
    field.start = start.or_default(RonValue::integer)?;
    Ok(field)
}

pub(super) fn sound(value: RonValue, gallery: &Gallery) -> Read<Sound> {
    if value.shape() == Shape::Text {
        return gallery_sound(value, gallery);
    }
    let [name, source, wave, notes] = value.fields("Sound", ["name", "gallery", "wave", "notes"])?;
    let name = name.required()?.string()?;
    match (source.optional(|source| gallery_sound(source, gallery))?, wave.value.or(notes.value)) {
        (Some(_), Some(own)) => Err(own.fault("a sound from the gallery has no `wave` or `notes` of its own")),
        (Some(mut sound), None) => {
            sound.name = name;
            Ok(sound)
        }
        (None, _) => {
            let text = notes.required()?;
            let notes = read_notes(&text.text()?).map_err(|fault| text.relocate(fault))?;
            Ok(Sound::new(name, wave.or_default(RonValue::word)?, notes))
        }
    }
}

fn gallery_sound(name: RonValue, gallery: &Gallery) -> Read<Sound> {
    let text = name.text()?;
    let known = gallery.sounds.iter().filter_map(|sound| sound.gallery.as_deref());
    gallery.sound(&text).cloned().ok_or_else(|| name.fault(unknown("gallery sound", &text, known)))
}
