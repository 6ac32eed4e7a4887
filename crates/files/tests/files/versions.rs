//! Version 2 of the stored formats, and how a game gets its version. The samples must open for ever.

use tilecode_core::*;
use tilecode_files::{read_game, read_replay, write_game, write_replay};

use crate::{game_with, read};

const GAME: &str = include_str!("samples/version-2.ron");
const PACKED: &[u8] = include_bytes!("samples/version-2.bin");
const REPLAY: &str = include_str!("samples/version-2.replay.ron");

#[test]
fn the_sample_of_version_2_is_written_as_it_was_read() {
    assert_eq!(write_game(&read(GAME).unwrap()).unwrap(), GAME.replace("\r\n", "\n"));
}

#[test]
fn the_packed_sample_of_version_2_is_that_game() {
    assert_eq!(pack::unpack(PACKED, 1 << 20).unwrap(), read(GAME).unwrap());
    assert_eq!(pack::pack(&read(GAME).unwrap()), PACKED);
}

/// The sample is less its style and its scripts.
#[test]
fn the_page_with_a_game_of_version_2_has_that_game() {
    assert_eq!(pack::pack(&read(include_str!("samples/version-2.html")).unwrap()), PACKED);
}

/// It starts in a room that an earlier run left, so it also holds the form of remembered levels to its promise.
#[test]
fn the_replay_of_version_2_plays_as_it_did() {
    let replay = read_replay(REPLAY.as_bytes()).unwrap();
    assert!(!replay.setup.carried.as_ref().unwrap().rooms.is_empty());
    assert_eq!(replay.play(&read(GAME).unwrap()).unwrap(), replay.result);
    assert_eq!(write_replay(&replay), REPLAY.replace("\r\n", "\n"));
}

#[test]
fn a_game_is_written_with_the_first_version_that_holds_it() {
    let rule = |rule: &str| format!("rules: [({rule})]");
    for (fields, version) in [
        (rule(r#"on: Never, when: { Center: ["hero"] }, do: { Center: [Show("{{}}"), Win] }"#), 1),
        (rule("on: Release(B)"), 2),
        (rule("when: Game"), 2),
        (rule(r#"on: Never, when: { Center: ["wall"] }"#), 2),
        (rule("on: Never, nested: [(do: { Center: [At(0, 0)] })]"), 2),
        (rule(r#"guard: "count(wall)""#), 2),
        (rule("do: { Center: [Checkpoint] }"), 2),
        (r#"levels: [(remember: true, map: ["@"])]"#.into(), 2),
    ] {
        let game = read(&game_with(&format!("version: 2, {fields}"))).unwrap();
        assert!(write_game(&game).unwrap().contains(&format!("version: {version},")), "{fields}");
        assert_eq!(pack::pack(&game)[3], version, "{fields}");
    }
}

#[test]
fn braces_are_plain_in_version_1_and_stay_so_when_the_game_moves_on() {
    let text =
        game_with(r#"rules: [(on: Press(B), when: Game, do: { Center: [Show("{score}"), Message("}{"), Win] })]"#);
    let loaded = read_game(text.as_bytes(), &crate::gallery()).unwrap();
    assert_eq!(
        loaded.game.rules[0].row(Row::Center)[..2],
        [Command::Show("{score}".into()), Command::Message("}{".into())]
    );
    assert!(matches!(&loaded.warnings[..], [only] if only.to_string().contains("write `version: 2`")));
    assert!(write_game(&loaded.game).unwrap().contains(r#"Show("{{score}}"), Message("}}{{")"#));
}
