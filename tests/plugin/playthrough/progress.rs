//! Leaving, and coming back.

use std::{fs, path::Path};

use bevy_tilecode::prelude::*;
use tilecode_core::Command;
use tilecode_player::playthrough::{Progress, ProgressError};

use super::{Player, on_a, on_both, puzzle};

const MAPS: &str = "cr~|c..r.~|c.r~";
const FROZEN_RON: &str = include_str!("version-1.ron");
const FROZEN_BYTES: &[u8] = include_bytes!("version-1.bin");

/// Wins the first level, and makes three moves in the second.
fn play_a_while(mut player: Player) -> Player {
    assert_eq!(player.taps("A R A R R R").row(), "...cr");
    player
}

fn files_in(folder: &Path) -> Vec<(String, String)> {
    let read =
        |entry: fs::DirEntry| (entry.file_name().into_string().unwrap(), fs::read_to_string(entry.path()).unwrap());
    let mut files: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| read(entry.unwrap())).collect();
    files.sort();
    files
}

#[test]
fn continue_gives_the_very_board_that_was_left_with_its_score_and_its_undo() {
    let game = puzzle(MAPS, "");
    on_both(&game, |player| {
        let player = play_a_while(player);
        let left = player.snapshot();
        // A visit to the title alone loses nothing.
        let mut player = player.come_back(&game).come_back(&game);
        assert_eq!(
            (player.card().as_str(), player.wins().as_str()),
            ("Push | Continue, Levels, New game", "1 move, -, -")
        );
        assert_eq!((player.taps("A").snapshot(), player.phase()), (left, Phase::Waiting));
        assert_eq!(player.ask(Action::Undo).row(), "..cr");
        assert!(player.taps("R R").card().contains("Score: 10 | 4 moves"));
        assert_eq!(player.come_back(&game).taps("A").level(), 3);
    });
}

#[test]
fn a_new_game_starts_at_the_first_level_and_keeps_the_wins() {
    let game = puzzle(MAPS, "");
    on_both(&game, |player| {
        let mut player = play_a_while(player).come_back(&game);
        assert_eq!((player.ask(Action::Restart).level(), player.wins().as_str()), (1, "1 move, -, -"));
        assert_eq!(player.come_back(&game).card(), "Push | Play, Levels");
    });
}

#[test]
fn a_save_of_a_game_that_has_changed_starts_its_level_afresh_and_keeps_the_wins() {
    let changes = [
        (puzzle(MAPS, &on_a("Score(1)")), 2, "1 move, -, -"),
        (puzzle("c.r~|cr~|c..r.~", ""), 3, "-, 1 move, -"),
        (puzzle("cr~.|c..r..~", ""), 2, "1 move, -"),
    ];
    for (changed, level, wins) in changes {
        on_both(&puzzle(MAPS, ""), |player| {
            let mut player = play_a_while(player).come_back(&changed);
            assert_eq!(
                (player.taps("A").row().as_str(), player.level(), player.wins().as_str()),
                ("c..r", level, wins)
            );
        });
    }
    on_both(&puzzle(MAPS, ""), |player| {
        assert_eq!(play_a_while(player).come_back(&puzzle("cr~", "")).card(), "Push | Play");
    });
}

#[test]
fn progress_of_version_1_still_opens_whole() {
    let mut game = puzzle(MAPS, "");
    game.rules[0].row_mut(tilecode_core::Row::Center).push(Command::Score(1));
    let flat = Player::flat(&game, Progress::from_bytes(FROZEN_BYTES).unwrap());
    for mut player in [flat, Player::board_with_file(&game, FROZEN_RON)] {
        assert_eq!((player.taps("A").row().as_str(), player.wins().as_str()), ("...cr", "1 move, -, -"));
        assert_eq!((player.level(), player.snapshot().status().score), (2, 9));
    }
}

#[test]
fn bytes_that_are_cut_short_or_newer_are_refused() {
    for length in 0..FROZEN_BYTES.len() {
        assert_eq!(Progress::from_bytes(&FROZEN_BYTES[..length]), Err(ProgressError::Damaged));
    }
    assert_eq!(Progress::from_bytes(&[9, 0xff]), Err(ProgressError::Newer(9)));
}

#[test]
fn a_damaged_file_is_set_aside_with_a_message() {
    let game = puzzle(MAPS, "");
    let changed = |from: &str, to: &str| FROZEN_RON.replace(from, to);
    let cut = FROZEN_RON[..FROZEN_RON.len() / 2].to_owned();
    let with_rooms = include_str!("version-2.ron").replace("version: 2", "version: 1");
    for text in [
        String::new(),
        cut,
        with_rooms,
        changed("level: 2", "level: 0"),
        changed(" R ", " X "),
        changed(" R ", " R*9999999 "),
    ] {
        let player = Player::board_with_file(&game, &text);
        assert_eq!(
            player.card(),
            "Push | Your save was damaged, and is set aside as progress.ron.damaged-1. | Play, Levels"
        );
        let files = files_in(play_a_while(player).leave().path());
        assert!(files[0].1.contains("moves: 1"), "{files:?}");
        assert_eq!(files[1], ("progress.ron.damaged-1".into(), text));
    }
}

#[test]
fn a_file_of_a_later_release_is_left_as_it_is() {
    let text = "Progress(version: 9, stars: [(level: 1, kind: Gold)])";
    let player = Player::board_with_file(&puzzle(MAPS, ""), text);
    assert!(player.card().contains("Progress is not kept: it was saved as version 9"), "{}", player.card());
    assert_eq!(files_in(play_a_while(player).leave().path()), [("progress.ron".into(), text.into())]);
}

#[test]
fn a_board_saves_when_it_rests_and_when_it_is_despawned_and_loses_no_win_of_another() {
    let game = puzzle(MAPS, "");
    let [_, mut player] = Player::both(&game);
    let Player::Board(rig, folder) = player.taps("A").ask(Action::NextLevel).taps("R").wait(1_000) else {
        unreachable!()
    };
    let file = folder.path().join("progress.ron");
    let presses = || fs::read_to_string(&file).unwrap().split_once("inputs:").unwrap().1.matches('R').count();
    assert_eq!(presses(), 1);

    fs::write(&file, FROZEN_RON).unwrap();
    rig.play("R .");
    let board = rig.board;
    rig.world().despawn(board);
    assert_eq!(presses(), 2);
    assert_eq!(Player::board_with_file(&game, &fs::read_to_string(&file).unwrap()).wins(), "1 move, -, -");
}

#[test]
fn progress_of_version_2_still_opens_whole() {
    let rules = "(on: Press(B), CAT, do: {Left: [Spawn('rock')], Center: [Travel(2, 0, 0)]}),
        (on: Click, CAT, do: {Center: [Score(3)]}), (on: Release(A), CAT, do: {Center: [Travel(1, 2, 0)]}),
        (when: {Center: (include: ['cat'], also: ['water'])}, do: {Center: [Win]})";
    let mut game = super::stroll(".c.|c~|c.", rules);
    game.levels[0].remember = true;
    let flat = Player::flat(&game, Progress::from_bytes(include_bytes!("version-2.bin")).unwrap());
    for mut player in [flat, Player::board_with_file(&game, include_str!("version-2.ron"))] {
        assert_eq!((player.taps("A").row().as_str(), player.level(), player.snapshot().status().score), (".c", 3, 3));
        assert_eq!(player.taps("A").row(), "r.c");
    }
}
