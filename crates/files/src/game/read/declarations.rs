//! Kinds, counters, fields and sounds.

use tilecode_core::{Background, Counter, Direction, Field, Gallery, Game, Limits, Sound, SpriteKind};

use super::{art::ArtReader, names};
use crate::{
    error::unknown,
    game::format::usual_facing,
    notation::read_notes,
    syntax::{Read, RonValue, Shape},
};

/// A kind without its label and frame, which may name what is declared later: see `expressions`.
pub(super) fn background(value: RonValue, arts: &mut ArtReader) -> Read<Background> {
    let [name, first, frames, ..] = value.fields("Background", ["name", "art", "frames", "label", "frame"])?;
    let mut kind = Background::new(name.required()?.string()?, arts.art(first.required()?)?);
    kind.frames = frames.list(Limits::FRAMES, |frame| arts.art(frame))?;
    Ok(kind)
}

pub(super) fn sprite_kind(value: RonValue, arts: &mut ArtReader) -> Read<SpriteKind> {
    let names = ["name", "art", "frames", "toward", "facing", "pace", "conflicts", "color", "label", "frame"];
    let [name, first, frames, toward, facing, pace, conflicts, color, ..] = value.fields("Sprite", names)?;
    let mut kind = SpriteKind::new(name.required()?.string()?, arts.art(first.required()?)?);
    kind.frames = frames.list(Limits::FRAMES, |frame| arts.art(frame))?;
    for (direction, frames) in toward.or_default(RonValue::entries_by_word)? {
        if direction == Direction::Resting {
            return Err(frames.fault("a sprite at rest looks the way it last moved: use Left, Up, Right or Down"));
        }
        kind.set_art_toward(direction, arts.frames(frames)?);
    }
    kind.facing = facing.or(usual_facing(&kind), RonValue::word)?;
    kind.pace = pace.or(1, |pace| pace.number_in(1, u8::MAX))?;
    kind.conflicts = conflicts.or_default(RonValue::word)?;
    kind.color = color.optional(RonValue::word)?;
    Ok(kind)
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

pub(super) fn sound(value: RonValue, arts: &mut ArtReader) -> Read<Sound> {
    let gallery = arts.gallery;
    if value.shape() == Shape::Text {
        return gallery_sound(value, gallery);
    }
    let [name, source, file, wave, notes] = value.fields("Sound", ["name", "gallery", "file", "wave", "notes"])?;
    let name = name.required()?.string()?;
    if let Some(path) = file.value {
        return match source.value.or(wave.value).or(notes.value) {
            Some(own) => Err(own.fault("a sound from a file has no `gallery`, `wave` or `notes`")),
            None => Ok(Sound::from_file(name, arts.recording(path)?)),
        };
    }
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
