//! The committed player against the source. If a test fails after a change, run `.ci/web player`.

mod wasm;

use std::{fs, path::Path};

use tilecode_core::{Buttons, Chance, Click, Flat, Game, Outcome, Setup, Snapshot, pack::pack};
use tilecode_files::{load_game, load_replay, parse_gallery, write_inputs, write_page};
use tilecode_testkit::{Dice, classic, extended, inputs, modern};
use tilecode_web::{Page, Room};
use wasm::Wasm;

const GAMES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../games");
const STALE: &str = "the committed player differs from the source: run `.ci/web player`";

fn game(path: impl AsRef<Path>) -> Game {
    let asset = |name| fs::read_to_string(format!("{GAMES}/../assets/{name}.txt")).unwrap();
    let gallery = parse_gallery(&asset("backgrounds"), &asset("sprites"), &asset("sounds")).unwrap();
    load_game(Path::new(GAMES).join(path), &gallery).unwrap().game
}

/// Asserts that a run ends in the same state and hash in the player as here, and gives that state.
fn assert_same_run(wasm: &mut Wasm, game: &Game, setup: &Setup, inputs: &[Buttons]) -> Snapshot {
    let mut flat = Flat::new(game, setup).unwrap();
    for &buttons in inputs {
        if flat.status().outcome == Outcome::Playing {
            flat.step(buttons);
        }
    }
    let state = flat.snapshot();
    let cycle = setup.chance == Chance::Cycle;
    let numbers = [u32::from(setup.level.0) + 1, (setup.seed >> 32) as u32, setup.seed as u32, cycle.into()];
    wasm.call("open", pack(game), &[0]).unwrap();
    let expected = format!("{}\n{}", state.trace_line(game), state.hash());
    assert_eq!(wasm.text("run", write_inputs(inputs), &numbers), expected, "{}, {setup:?}: {STALE}", game.title);
    state
}

#[test]
fn every_bundled_replay_ends_in_the_same_state() {
    let (mut wasm, mut played) = (Wasm::new(), 0);
    for path in fs::read_dir(Path::new(GAMES).join("replays")).unwrap().map(|entry| entry.unwrap().path()) {
        let replay = load_replay(&path).unwrap();
        let game = game(replay.game_path(&path));
        let state = assert_same_run(&mut wasm, &game, &replay.setup, &replay.inputs);
        assert_eq!(tilecode_files::RunResult::of(&game, &state), replay.result, "{}", path.display());
        played += 1;
    }
    assert!(played >= 80, "only {played} replays were found");
}

#[test]
fn random_games_with_every_feature_end_in_the_same_state() {
    let (mut wasm, mut rounds) = (Wasm::new(), 0);
    for seed in 0..200 {
        let make = [classic, extended, extended, modern, modern][seed as usize % 5];
        let (game, mut setup) = (make(seed), Setup::default());
        (setup.seed, setup.chance) = (seed << 30, if seed % 2 == 0 { Chance::Random } else { Chance::Cycle });
        let inputs = while_light(&game, &setup, inputs(seed, 24));
        rounds += assert_same_run(&mut wasm, &game, &setup, &inputs).status().rounds;
    }
    assert!(rounds > 1_600, "the games end too soon to show much: {rounds} rounds");
}

/// Cuts the inputs before a round that would keep an interpreter busy for long.
fn while_light(game: &Game, setup: &Setup, inputs: Vec<Buttons>) -> Vec<Buttons> {
    let mut narrow = setup.clone();
    (narrow.limits.sprites, narrow.limits.work) = (150, 20_000);
    let mut flat = Flat::new(game, &narrow).unwrap();
    let is_light = |buttons: &Buttons| {
        flat.step(*buttons);
        flat.status().outcome != Outcome::Halted
    };
    inputs.into_iter().take_while(is_light).collect()
}

#[test]
fn random_play_gives_the_same_words_pixels_sounds_and_progress() {
    const WORDS: [&str; 9] = ["confirm", "confirm", "pause", "restart", "undo", "next", "levels", "2", "hide"];
    for (name, seed) in
        ["warehouse.ron", "rockfall.ron", "fetch.ron", "chomper.ron", "mines.ron", "dungeon.ron"].into_iter().zip(0..)
    {
        let (game, mut dice) = (game(name), Dice::new(seed));
        let (mut wasm, mut page) = (Wasm::new(), Page::open(&pack(&game), 7).unwrap());
        assert_eq!(wasm.text("open", pack(&game), &[7]), page.describe(), "{name}: {STALE}");
        for frame in 0..300 {
            let (word, letter, is_down) =
                (dice.pick(&WORDS), dice.pick(&['L', 'U', 'R', 'D', 'A', 'B']), dice.below(2) == 0);
            if frame % 20 == 0 {
                wasm.text("obey", word, &[]);
                page.obey(word);
            }
            wasm.text("set_button", letter.to_string(), &[is_down.into()]);
            page.set_button(letter, is_down);
            if frame % 7 == 0 {
                let [x, y] = [300, 200].map(|side| dice.below(side) as u32);
                wasm.text("click", "", &[is_down.into(), x, y]);
                page.click(if is_down { Click::Alt } else { Click::Main }, x as i32, y as i32);
            }
            assert_eq!(wasm.text("frame", "", &[70, 4]), page.frame(70, 4), "{name}: {STALE}");
            if frame % 60 == 59 {
                let room = Room { size: [300.0, 200.0], ratio: 1.0 };
                assert_eq!(wasm.text("draw", "", &[300, 200, 100]), page.draw(room), "{name}: {STALE}");
                assert!(wasm.call("pixels", "", &[]).unwrap() == page.pixels(), "{name}: {STALE}");
                assert_eq!(wasm.call("progress", "", &[]).unwrap(), page.progress(&[]), "{name}: {STALE}");
            }
        }
        assert_eq!(wasm.text("levels", "", &[]), page.levels(), "{name}: {STALE}");
        assert!(wasm.call("samples", "", &[0]).unwrap() == page.samples(0), "{name}: {STALE}");
    }
}

#[test]
fn bad_input_gets_a_reason_and_leaves_the_player_working() {
    let game = game("hello.ron");
    let mut wasm = Wasm::new();
    assert_eq!(wasm.call("state", "", &[]).unwrap_err(), "no game is open");
    assert_eq!(wasm.call("open", "rubbish", &[0]).unwrap_err(), "this is not packed TileCode data");
    let refusal = wasm.call("open", pack(&Game::new("Nothing")), &[0]).unwrap_err();
    assert_eq!(refusal, "the game in this page has an error, which `tilecode check` will name");

    wasm.call("open", pack(&game), &[0]).unwrap();
    assert_eq!(wasm.call("run", "R", &[9, 0, 0, 0]).unwrap_err(), "there is no level 9: the game has 1");
    assert!(wasm.call("run", "R RRU", &[1, 0, 0, 0]).unwrap_err().starts_with("word 2: a word is one round"));
    assert_eq!(wasm.text("load_progress", [1, 200], &[]), "damaged");
    assert_eq!(wasm.text("load_progress", [99], &[]), "newer");
    assert!(wasm.text("draw", "", &[0, 0, 0]).contains(r#""size":[1,1]"#));
    assert!(wasm.text("state", "", &[]).starts_with(r#"{"round":0,"#));
}

#[test]
fn the_page_of_rockfall_is_small_and_names_no_folder_of_its_builder() {
    let game = game("rockfall.ron");
    assert!(write_page(&game).unwrap().len() <= 300_000);
    let program = String::from_utf8_lossy(&wasm::program()).into_owned();
    assert!(program.contains("crates/core/src/") && !program.contains(".cargo") && !program.contains("/registry/"));
}
