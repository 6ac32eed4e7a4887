//! What the fuzz targets share. Each wants no panic, and that what was read can be written and read again.

use std::sync::LazyLock;

use tilecode_core::{Buttons, Gallery, Game};
use tilecode_files::{GameDraft, complete_legend, parse_gallery, read_game, write_game};

/// The bundled gallery.
pub static GALLERY: LazyLock<Gallery> = LazyLock::new(|| {
    let (backgrounds, sprites) =
        (include_str!("../../assets/backgrounds.txt"), include_str!("../../assets/sprites.txt"));
    parse_gallery(backgrounds, sprites, include_str!("../../assets/sounds.txt")).unwrap()
});

/// A game of each version. Together they have every sort of name.
pub static SAMPLES: LazyLock<[Game; 2]> = LazyLock::new(|| {
    let texts = [
        include_str!("../../crates/files/tests/files/samples/version-1.ron"),
        include_str!("../../crates/files/tests/files/samples/version-2.ron"),
    ];
    texts.map(|text| read_game(text.as_bytes(), &GALLERY).unwrap().game)
});

/// Panics unless a game without errors comes back from its text.
pub fn assert_round_trip(mut game: Game) {
    let text = write_game(&game).unwrap();
    let mut is_plain = true;
    game.change_art(|art| is_plain &= art.is_plain());
    if !is_plain || !game.files().is_empty() {
        // Its small pictures are made anew, and its files may be damaged, so only its text has to come back.
        let draft = GameDraft::read(text.as_bytes(), None, &GALLERY).unwrap();
        let (loaded, _) = draft.finish_with_placeholders(|_| Ok(Vec::new()));
        return assert_eq!(write_game(&loaded.game).unwrap(), text);
    }
    complete_legend(&mut game);
    assert_eq!(read_game(text.as_bytes(), &GALLERY).unwrap().game, game);
}

/// The buttons of a round that a byte stands for.
pub fn buttons(byte: u8) -> Buttons {
    const WORDS: [&str; 10] = [".", "R", "r", "L", "U", "D", "A", "B", "@1,1", "%1,0"];
    WORDS[usize::from(byte) % WORDS.len()].parse().unwrap()
}

/// The bytes after some patches. Each is its place in two bytes, whether to replace, insert or remove there, and the new byte.
pub fn damaged(mut bytes: Vec<u8>, patches: &[u8]) -> Vec<u8> {
    for &[low, high, sort, byte] in patches.as_chunks().0 {
        let Some(place) = usize::from(u16::from_le_bytes([low, high])).checked_rem(bytes.len()) else { break };
        match sort % 4 {
            0 => bytes.insert(place, byte),
            1 => _ = bytes.remove(place),
            _ => bytes[place] = byte,
        }
    }
    bytes
}
