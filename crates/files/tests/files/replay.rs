//! Recorded runs.

use tilecode_core::{Buttons, Game, LevelId, Outcome, Setup};
use tilecode_files::{ErrorKind, Replay, game_reference, read_inputs, read_replay, write_replay};

use crate::{encodings::assert_same_however_saved, game_with, read};

/// A replay of version 1. It must play for ever: never edit it.
const SAMPLE: &str = include_str!("samples/version-1.replay.ron");

/// Each step to the right scores, and two of them win.
fn walk() -> Game {
    let fields = r#"counters: [(name: "lives", start: 3, kept: true)],
        rules: [
            (on: Press(Right), when: { Center: "hero" }, do: { Center: [Move(Right), Score(10)] }),
            (on: Always, when: { Center: "hero" }, guard: "x == 2", do: { Center: [Win] }),
        ],
        levels: [(map: ["@"]), (map: ["@  "])]"#;
    read(&game_with(fields)).unwrap()
}

#[test]
fn the_sample_of_version_1_plays_and_is_written_as_it_was_read() {
    let replay = read_replay(SAMPLE.as_bytes()).unwrap();
    assert_eq!(replay.play(&walk()).unwrap(), replay.result);
    assert_eq!(write_replay(&replay), SAMPLE.replace("\r\n", "\n"));
    assert!(ron::from_str::<ron::Value>(SAMPLE).is_ok());
    assert_same_however_saved(SAMPLE, |bytes| read_replay(bytes).unwrap());
}

#[test]
fn a_recording_ends_with_the_game() {
    let replay = Replay::record("walk", &walk(), &Setup::new(LevelId(1)), read_inputs(b"R R . L L").unwrap()).unwrap();
    assert_eq!((replay.inputs.len(), replay.result.outcome, replay.result.score), (3, Outcome::Won, 20));
    assert_eq!(read_replay(write_replay(&replay).as_bytes()).unwrap(), replay);
}

#[test]
fn the_state_is_compared_only_where_it_is_given() {
    let mut replay = Replay::record("walk", &walk(), &Setup::new(LevelId(1)), vec![Buttons::NONE]).unwrap();
    let mut repainted = walk();
    repainted.levels[1].tiles_mut()[2].0 = 1;
    let actual = replay.play(&repainted).unwrap();
    assert!(!replay.result.agrees_with(&actual));
    replay.result.state = None;
    assert!(replay.result.agrees_with(&actual));
    replay.result.score = 1;
    assert!(!replay.result.agrees_with(&actual));
}

#[test]
fn a_mistake_has_its_place() {
    let error = |good, bad| read_replay(SAMPLE.replace(good, bad).as_bytes()).unwrap_err();
    assert_eq!(error("version: 1", "video: 1, version: 3").kind(), ErrorKind::NewerVersion);
    assert!(error("RA", "RX").to_string().starts_with("line 8, column 22: 'X' is not a button"));
    assert!(error("level: 2", "level: 0").to_string().starts_with("line 4, column 12: expected a whole number from 1"));
    assert!(error("Won", "Win").to_string().ends_with("did you mean `Won`?"));
}

#[test]
fn a_game_is_found_from_the_replays_folder() {
    assert_eq!(game_reference("games/a.ron", "games/replays/a.replay.ron"), "../a.ron");
    assert_eq!(game_reference("games/a.ron", "a.replay.ron"), "games/a.ron");
    let replay = read_replay(SAMPLE.as_bytes()).unwrap();
    assert_eq!(replay.game_path("runs/a.replay.ron"), std::path::Path::new("runs/../walk.ron"));
}
