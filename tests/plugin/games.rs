//! The bundled games: their files, their replays, and their mechanics on small maps.

mod arcade;
mod classics;
mod modern;
mod mogemoge;
mod stacker;
mod table;

use std::{
    collections::BTreeSet,
    fs,
    path::{Path, PathBuf},
};

use bevy_tilecode::bundled;
use tilecode_core::{Command, LevelId, Outcome, check, table::Effect};
use tilecode_files::{Replay, load_replay, read_game};
use tilecode_handheld::slots;

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("games")
}

/// The names of the files in `folder` that end in `suffix`, without it.
fn stems(folder: &Path, suffix: &str) -> BTreeSet<String> {
    let names = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names.filter_map(|name| name.strip_suffix(suffix).map(String::from)).collect()
}

/// A game's replays, each with its label.
fn replays(name: &str) -> Vec<(String, Replay)> {
    let folder = folder().join("replays");
    let load = |stem: String| {
        let label = stem.strip_prefix(name)?.strip_prefix('.')?.to_owned();
        Some((label, load_replay(folder.join(format!("{stem}.replay.ron"))).unwrap()))
    };
    stems(&folder, ".replay.ron").into_iter().filter_map(load).collect()
}

#[test]
fn the_bundled_games_are_the_files_in_the_games_folder() {
    let mut names: Vec<_> = bundled::names().collect();
    names.sort_unstable();
    assert_eq!(names, Vec::from_iter(stems(&folder(), ".ron")));
    assert_eq!(bundled::game("no such game"), None);
}

#[test]
fn every_game_loads_without_warnings() {
    for name in bundled::names() {
        let loaded = read_game(bundled::source(name).unwrap().as_bytes(), bundled::gallery()).unwrap();
        let warnings: Vec<_> = loaded.warnings.iter().map(ToString::to_string).collect();
        assert!(warnings.is_empty(), "{name}: {warnings:#?}");
    }
}

#[test]
fn every_game_explains_itself_and_has_sounds() {
    for name in bundled::names() {
        let game = bundled::game(name).unwrap();
        assert!(!game.title.is_empty() && !game.about.is_empty() && !game.sounds.is_empty(), "{name}");
        assert!(game.rules.iter().all(|rule| rule.depth > 0 || !rule.note.is_empty()), "{name}: a rule has no note");
        assert!(game.handlers.iter().all(|handler| !handler.note.is_empty()), "{name}: a handler has no note");
        assert!(game.levels.iter().all(|level| !level.name.is_empty()), "{name}: a level has no name");
    }
}

#[test]
fn every_game_fits_the_handheld_and_plays_the_same_within_its_limits() {
    for name in bundled::names() {
        let game = bundled::game(name).unwrap();
        assert_eq!(slots::fits(&game).err(), None, "{name}");
        // A checkpoint is a copy of the level, and so leaves room for fewer.
        assert!(slots::limits(&game).sprites >= if game.uses(Effect::Saves) { 256 } else { 1_000 }, "{name}");
        for (label, mut replay) in replays(name) {
            replay.setup.limits = slots::limits(&game);
            assert!(replay.result.agrees_with(&replay.play(&game).unwrap()), "{name}.{label}");
        }
    }
}

#[test]
fn every_replay_gives_its_result() {
    let mut played = 0;
    for name in bundled::names() {
        let game = bundled::game(name).unwrap();
        for (label, replay) in replays(name) {
            assert_eq!(replay.game, format!("../{name}.ron"));
            let actual = replay.play(&game).unwrap();
            assert!(replay.result.agrees_with(&actual), "{name}.{label}: {actual}, not {}", replay.result);
            played += 1;
        }
    }
    assert_eq!(played, stems(&folder().join("replays"), "").len(), "a replay belongs to no game");
}

#[test]
fn every_level_has_a_winning_replay() {
    for name in bundled::names() {
        let wins = replays(name).into_iter().filter(|(_, replay)| replay.result.outcome == Outcome::Won);
        let won: Vec<LevelId> = wins.map(|(_, replay)| replay.setup.level).collect();
        let game = bundled::game(name).unwrap();
        // The rooms of one adventure are won together, and a toy is never won.
        let can_win = game.commands().any(|command| *command == Command::Win);
        for index in 0..if game.uses(Effect::Carries) { 1 } else { game.levels.len() * usize::from(can_win) } {
            assert!(won.iter().any(|level| level.index() == index), "{name}, level {}", index + 1);
        }
    }
}

#[test]
fn every_game_that_can_be_lost_has_a_losing_replay() {
    for name in bundled::names() {
        let game = bundled::game(name).unwrap();
        let in_rules = game.rules.iter().flat_map(|rule| rule.commands());
        let mut commands = in_rules.chain(game.handlers.iter().flat_map(|handler| handler.commands()));
        let can_lose = commands.any(|command| *command == Command::Lose);
        let has_loss = replays(name).iter().any(|(_, replay)| replay.result.outcome == Outcome::Lost);
        assert_eq!(has_loss, can_lose, "{name}");
    }
}

#[test]
fn the_docs_count_each_games_rules_handlers_and_levels() {
    let docs = fs::read_to_string(folder().join("../docs/games.md")).unwrap();
    for name in bundled::names() {
        let game = bundled::game(name).unwrap();
        let counts = check::statistics(&game);
        let row = format!("| `{name}` | {} | {} | {} |", counts.base_rules, counts.handlers, game.levels.len());
        assert!(docs.contains(&row), "docs/games.md lacks the row {row}");
    }
}
