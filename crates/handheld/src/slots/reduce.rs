//! A game with its own art and sounds, as the handheld can hold it.

use alloc::{borrow::Cow, format, string::String, vec::Vec};

use tilecode_core::{Art, Bitmap, Direction, Facing, Game, Sound};

/// The game with each picture in 16×16 pixels of the handheld's colors, and without its scenery, its art for each
/// direction and its recordings. It plays as it did. This is what is saved in a slot: see [`losses`].
pub fn reduced(game: &Game) -> Cow<'_, Game> {
    // On the device a game cannot have any of these, and so the code that follows is left out.
    if cfg!(target_os = "none") || !game.has_own_look() && game.files().is_empty() {
        return Cow::Borrowed(game);
    }
    let mut game = game.clone();
    let palette = core::mem::take(&mut game.palette);
    (game.tile_size, game.scenery) = (Game::DEFAULT_TILE_SIZE, Vec::new());
    game.levels.iter_mut().for_each(|level| level.set_scenery(Vec::new()));
    for kind in &mut game.sprites {
        Direction::MOVES.into_iter().for_each(|way| kind.set_art_toward(way, Vec::new()));
        kind.facing = if kind.facing == Facing::Drawn { Facing::Flip } else { kind.facing };
    }
    game.change_art(|art| {
        let picture = art.bitmap().in_palette(&palette).reduced();
        if !art.is_plain() || picture != art.picture {
            *art = Art::new(picture);
        }
    });
    for sound in game.sounds.iter_mut().filter(|sound| sound.recording().is_some()) {
        *sound = Sound::new(core::mem::take(&mut sound.name), sound.wave, Vec::new());
    }
    Cow::Owned(game)
}

/// What a game loses when it is [`reduced`], as a line for each sort of thing.
pub fn losses(game: &Game) -> Vec<String> {
    let is_changed = |art: &&Art| {
        let whole = art.bitmap().in_palette(&game.palette);
        let kept = Bitmap::from(&whole.reduced()).in_palette(&[]);
        kept != whole.resized(kept.side()) || kept.resized(whole.side()) != whole
    };
    let pictures = game.kinds().flat_map(|kind| game.frames(kind)).filter(is_changed).count();
    let layers: usize = game.levels.iter().map(|level| level.scenery().len()).sum();
    let turned =
        game.sprites.iter().filter(|kind| Direction::MOVES.iter().any(|&way| !kind.art_toward(way).is_empty()));
    let recordings = game.sounds.iter().filter(|sound| sound.recording().is_some());
    let counted = |count: usize, one: &str, many: &str| {
        (count > 0).then(|| format!("{count} {}", if count == 1 { one } else { many }))
    };
    let named = |names: Vec<&str>| (!names.is_empty()).then(|| names.join(", "));
    let lines = [
        counted(pictures, "picture is", "pictures are")
            .map(|it| format!("{it} reduced to 16×16 pixels in the handheld's 15 colors")),
        counted(layers, "layer of scenery is", "layers of scenery are").map(|it| format!("{it} left out")),
        named(turned.map(|kind| &*kind.name).collect())
            .map(|it| format!("the art for each direction is left out of: {it}")),
        named(recordings.map(|sound| &*sound.name).collect()).map(|it| format!("the recordings are left out of: {it}")),
    ];
    lines.into_iter().flatten().collect()
}
