//! A key has all that can affect the future.

use std::ops::Range;

use tilecode_core::{engine::key::Keyed, *};
use tilecode_testkit::{Dice, Scene, inputs};

use crate::{bundled, random};

fn key_of(keyed: &mut Keyed<'_>) -> Vec<u32> {
    let mut key = Vec::new();
    keyed.write(&mut key);
    key
}

fn board_of(flat: &Flat<&Game>) -> (Vec<Option<BackgroundId>>, Vec<(Position, SpriteKindId)>) {
    let tiles = flat.game().levels[flat.status().level.index()].positions().map(|at| flat.background(at));
    (tiles.collect(), flat.sprites().map(|sprite| (sprite.position, sprite.kind)).collect())
}

/// Plays a run straight through, and plays each of its rounds again from the key, over some other state.
fn follow(game: &Game, setup: &Setup, run: &[Buttons], name: &str) {
    let mut straight = Keyed::new(Flat::new(game, setup).unwrap(), u64::MAX);
    let (mut loaded, mut keys) = (straight.clone(), vec![key_of(&mut straight)]);
    // A room holds details that a key leaves out, so there the keys come from a run that is loaded before each round.
    let (has_rooms, mut whole) = (game.levels.iter().any(|level| level.remember), straight.flat().clone());
    for (round, (&buttons, detour)) in run.iter().zip(inputs(!setup.seed, run.len())).enumerate() {
        loaded.load(&keys[round * 7 % 11 % keys.len()]);
        loaded.step(detour);
        loaded.load(&keys[round]);
        assert_eq!(key_of(&mut loaded.clone()), keys[round], "{name}, before round {round}");
        if has_rooms {
            straight.load(&keys[round]);
        }
        let outcome = straight.step(buttons);
        whole.step(buttons);
        assert_eq!(
            (outcome, board_of(straight.flat())),
            (whole.status().outcome, board_of(&whole)),
            "{name}, round {round}"
        );
        assert_eq!(loaded.step(buttons), outcome, "{name}, round {round}");
        if outcome != Outcome::Playing {
            return;
        }
        keys.push(key_of(&mut straight));
        assert_eq!(key_of(&mut loaded), keys[round + 1], "{name}, after round {round}");
    }
}

/// Adds so many sprites of some kinds to the levels that keys leave out those at rest.
fn crowd(game: &mut Game, seed: u64) {
    let mut dice = Dice::new(seed);
    for level in &mut game.levels {
        let (tiles, mut sprites) = (level.positions().collect::<Vec<_>>(), level.sprites().to_vec());
        let kinds: Vec<_> = sprites.iter().take(2).map(|sprite| sprite.1).collect();
        sprites.extend(kinds.into_iter().flat_map(|kind| [kind; 24]).map(|kind| (dice.pick(&tiles), kind)));
        level.set_sprites(sprites);
    }
}

fn follow_random_games(seeds: Range<u64>) {
    for seed in seeds {
        let (mut game, mut setup) = random::game(seed);
        if seed % 3 == 0 {
            crowd(&mut game, seed);
        }
        if seed % 4 == 0 {
            // Rounds that halt halfway must leave nothing behind for the next load.
            setup.limits.waiting = 4;
        }
        follow(&game, &setup, &inputs(seed, 30), &format!("seed {seed}"));
    }
}

#[test]
fn a_loaded_key_goes_on_as_its_state_did() {
    follow_random_games(0..300);
}

#[test]
#[ignore = "slow without a release build"]
fn a_loaded_key_goes_on_as_its_state_did_in_many_games() {
    follow_random_games(300..30_000);
}

#[test]
fn a_key_is_as_long_as_what_has_changed() {
    let rules = "(on: Press(Right), CAT, do: {Center: [Move(Right), Paint('water')]}),
        (on: Smash, when: {Center: (include: ['cat'], direction: Right), Right: ['apple']}, do: {Right: [Destroy]}),
        (when: {Center: ['rock'], Below: ['water']}, do: {Center: [Move(Down)]})";
    let lengths = [30, 1_000].map(|width| {
        let game = Scene::new(&format!(".{}/c{}", "r".repeat(width), "a".repeat(width)), rules).flat.into_game();
        let mut keyed = Keyed::new(Flat::new(&game, &Setup::default()).unwrap(), 1);
        (0..3).for_each(|_| _ = keyed.step(Button::Right.into()));
        key_of(&mut keyed).len()
    });
    assert!(lengths[1] <= lengths[0] + 1, "{lengths:?}");
}

#[test]
fn keys_follow_the_bundled_games() {
    let files = std::fs::read_dir(bundled::in_workspace("games")).unwrap().map(|entry| entry.unwrap().file_name());
    let names: Vec<_> = files.filter_map(|file| Some(file.to_str()?.strip_suffix(".ron")?.to_owned())).collect();
    assert!(!names.is_empty());
    for name in names {
        let game = bundled::game(&name);
        for level in (0..game.levels.len() as u16).map(LevelId) {
            follow(&game, &Setup::new(level), &inputs(level.0.into(), 60), &format!("{name}, {level:?}"));
        }
    }
}
