//! New levels.

use std::time::Duration;

use tilecode_core::{Flat, Game, Level, Outcome, Position, Setup};
use tilecode_solver::{Progress, Suggestion, Wishes, suggest};

use crate::{bundled, solve_within};

fn suggestions(game: &Game, tries: u64, locked: &[Position]) -> Vec<Suggestion> {
    let mut wishes = Wishes::default();
    (wishes.tries, wishes.time, wishes.locked) = (tries, Duration::MAX, locked.into());
    suggest(game, &Setup::default(), &wishes, &Progress::default()).unwrap()
}

fn kinds(level: &Level) -> Vec<u8> {
    let mut kinds: Vec<u8> = level.sprites().iter().map(|sprite| sprite.1.0).collect();
    kinds.sort_unstable();
    kinds
}

#[test]
fn the_offers_are_harder_have_the_same_sprites_and_win_as_they_say() {
    let mut game = bundled::game("warehouse");
    let (original, before) = (game.levels[0].clone(), solve_within(&game, &Setup::default(), 1 << 22).answer.moves());
    let found = suggestions(&game, 400, &[]);
    assert!(found.len() > 1 && found.is_sorted_by_key(|it| std::cmp::Reverse(it.moves)));
    assert!(Some(found[0].moves) > before);
    for suggestion in found {
        assert_eq!(kinds(&suggestion.level), kinds(&original));
        game.levels[0] = suggestion.level;
        let mut flat = Flat::new(&game, &Setup::default()).unwrap();
        suggestion.inputs.iter().for_each(|&buttons| flat.step(buttons));
        assert_eq!(flat.status().outcome, Outcome::Won);
        assert_eq!(solve_within(&game, &Setup::default(), 1 << 22).answer.moves(), Some(suggestion.moves));
    }
}

#[test]
fn locked_tiles_and_the_border_stay() {
    let game = bundled::game("warehouse");
    let original = &game.levels[0];
    let locked: Vec<_> = original.positions().filter(|at| at.x < original.width() / 2).collect();
    let found = suggestions(&game, 200, &locked);
    assert!(!found.is_empty());
    for Suggestion { level, .. } in found {
        for at in original.positions().filter(|at| locked.contains(at) || at.y == 0) {
            assert!(
                level.background(at) == original.background(at) && level.sprites_at(at).eq(original.sprites_at(at))
            );
        }
    }
    assert_eq!(suggestions(&game, 40, &original.positions().collect::<Vec<_>>()), []);
}
