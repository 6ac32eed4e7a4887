//! The same game with the most kinds that a desktop allows.

use tilecode_core::{
    edit::{Edit, Editor, Entry},
    *,
};

/// The new number of a kind that was one of `count`. The last becomes 63, and the others keep their order. Where there
/// is room they lie 16 apart, so that a table which has only 16 places confuses them.
pub fn spread_to(index: usize, count: usize) -> usize {
    63 - (count - 1 - index) * (63 / count.max(2).saturating_sub(1)).min(16)
}

/// A game that plays as this one does, with unused kinds between its own.
pub fn spread(game: Game) -> Game {
    let mut edits = Vec::new();
    for (count, is_sprite) in [(game.backgrounds.len(), false), (game.sprites.len(), true)] {
        let places: Vec<usize> = (0..count).map(|index| spread_to(index, count)).collect();
        for place in (0..64).filter(|place| !places.contains(place)) {
            let entry: Entry = match is_sprite {
                true => SpriteKind::new(format!("unused sprite {place}"), Art::default()).into(),
                false => Background::new(format!("unused background {place}"), Art::default()).into(),
            };
            edits.push(Edit::Insert(place, entry));
        }
    }
    let mut editor = Editor::new(game, Limits::DESKTOP).unwrap();
    editor.apply(Edit::All(edits)).unwrap();
    editor.game().clone()
}
