//! Ordinary files and commands that must not go wrong in silence.

use std::fs::File;

use super::{Folder, Ran, WALK, assert_has};

const HALL: &str = "Hall\n8#|#@-$--.#|8#";

#[test]
fn sokoban_levels_are_played_under_the_rules_of_warehouse() {
    let folder = Folder::new();
    folder.write("hall.txt", HALL);
    assert_has(&folder.ok("import hall.txt"), "name: \"Hall\"");
    assert_eq!(folder.ok("solve hall.txt --moves"), "rRRR\n");
    assert_has(&folder.ok("run hall.txt --moves r3R"), "\"won\"");
    assert_has(&folder.ok("run hall.txt --moves r2R"), "\"playing\"");
    let too_many = folder.run("run hall.txt --moves r3Rlll --show");
    assert_has(&too_many.err, "the level ends after 4 moves of 7");
    assert_has(&too_many.out, "#    @*#");
    assert_has(&folder.run("gif hall.txt --moves r3R -o a.gif").err, "5 rounds");
    assert_has(&folder.fails("run hall.txt --moves r3"), "--moves:1:2: a count stands before");
}

#[test]
fn a_crate_cannot_be_pushed_through_a_gap_in_the_wall() {
    let folder = Folder::new();
    folder.write("open.xsb", "#####\n#@$\n#  .#\n#####");
    assert_has(&folder.run("import open.xsb --into warehouse").err, "the wall of level 1 has a gap");
    for command in ["run", "check", "import", "solve"] {
        assert_eq!(folder.run(&format!("{command} open.xsb")).err.matches("has a gap").count(), 1, "{command}");
    }
    assert_has(&folder.ok("run open.xsb --moves 5R"), "\"playing\"");
    assert_has(&folder.fails("solve open.xsb"), "win");
}

#[test]
fn a_gif_says_what_it_crops_and_why_the_game_halts() {
    let folder = Folder::new();
    folder.write("wide.ron", WALK.replace("@.F", &format!("@{}F", ".".repeat(40))));
    assert_has(&folder.run("gif wide.ron -o a.gif").err, "it shows 32×3 tiles");
    folder.write(
        "halts.ron",
        WALK.replace("rules: [", r#"rules: [(on: Always, when: { Center: ["hero"] }, do: { Center: [Again] }),"#),
    );
    assert_has(&folder.fails("gif halts.ron --keys R -o a.gif"), "rule 1");
}

#[test]
fn a_game_from_standard_input_is_not_overwritten() {
    let folder = Folder::new();
    let ran = Ran::of(folder.command("gif - -o walk.ron").stdin(File::open(folder.path("walk.ron")).unwrap()));
    assert_has(&ran.failed(), "would be overwritten");
    assert_eq!(folder.read("walk.ron"), WALK);
}

#[test]
fn a_replay_with_a_mistake_is_not_skipped() {
    let folder = Folder::new();
    folder.ok("run walk.ron --keys R --seed 3 --record a.ron");
    folder.write("b.ron", folder.read("a.ron").replace("seed", "sead"));
    folder.write("c.ron", folder.read("a.ron").replacen(',', "", 1));
    let ran = folder.run("test .");
    assert_has(&ran.out, "3 replays: 1 passed, 2 failed");
    assert_has(&ran.failed(), "did you mean `seed`?");
}

#[test]
fn commands_that_share_a_flash_file_lose_no_game() {
    let folder = Folder::new();
    let start = |game| folder.command(&format!("handheld {game} --flash c.bin --keys .")).spawn().unwrap();
    for mut command in ["hello", "snake", "walk.ron"].map(start) {
        assert!(command.wait().unwrap().success());
    }
    assert_eq!(folder.ok("unpack c.bin -o games").lines().count(), 3);
    assert!(!folder.path(".c.bin.lock").exists());
}
