//! `solve`.

use super::{Folder, WALK, assert_has};

#[test]
fn the_answer_is_inputs_that_win() {
    let folder = Folder::new();
    let ran = folder.run("solve walk.ron --seed 4 --record a.replay.ron");
    assert_has(&ran.err, "won in 3 rounds: the fewest with one button or none in a round, and seed 4");
    folder.write("inputs", ran.done());
    assert_has(&folder.ok("run walk.ron --inputs inputs"), r#""round":3,"score":2,"outcome":"won""#);
    folder.ok("test a.replay.ron");
}

#[test]
fn a_level_that_cannot_be_won_fails() {
    let folder = Folder::new();
    folder.write(
        "a.ron",
        WALK.replace("rules: [", "rules: [(on: Every(2), when: { Center: \"hero\" }, do: { Center: [Lose] }),"),
    );
    assert_has(&folder.fails("solve a.ron"), "the search was complete");
}

#[test]
fn a_game_that_nothing_wins_is_not_searched() {
    let folder = Folder::new();
    folder.write("a.ron", WALK.replace("[Win]", "[Lose]"));
    assert_has(&folder.fails("solve a.ron --all"), "no rule or handler has the command `Win`");
}

#[test]
fn a_halt_after_a_press_is_named_with_the_way_there() {
    let folder = Folder::new();
    folder.write(
        "b.ron",
        WALK.replace(
            "rules: [",
            r#"rules: [(on: Always, when: { Center: (include: "hero", also: "flag") }, do: { Center: [Again] }),"#,
        )
        .replace("[Win] }),", r#"[Say("Hi")] }), (when: { Center: "flag" }, guard: "x == 9", do: { Center: [Win] }),"#),
    );
    for command in ["solve b.ron", "suggest b.ron --time 0.1"] {
        let told = folder.fails(command);
        assert_has(&told, "the game halts in round 3: rule 1 passed the limit");
        assert_has(&told, "these inputs lead there: R R .");
    }
}

#[test]
fn a_level_that_halts_is_a_row_of_the_table() {
    let folder = Folder::new();
    let halts = r#"rules: [(on: Always, when: { Center: "hero", Right: "grass" }, do: { Center: [Again] }),"#;
    folder.write("a.ron", WALK.replace("rules: [", halts).replace("[Move(Right), ", "["));
    let table = folder.run("solve a.ron --all").out;
    assert!(table.contains("halts in its first round") && table.ends_with("cannot be won\n"), "{table}");
}

#[test]
fn the_terms_name_clicks() {
    assert_has(&Folder::new().run("solve lights").err, "with one button, one click or none in a round");
}

#[test]
fn giving_up_names_the_limit() {
    assert_has(&Folder::new().fails("solve rockfall --time 0"), "time limit");
    assert_has(&Folder::new().fails("solve rockfall --memory 0"), "memory limit");
}

#[test]
fn any_win_does_not_claim_to_be_the_shortest() {
    assert_has(&Folder::new().run("solve walk.ron --any").err, "perhaps not the fewest");
}

#[test]
fn the_table_fails_unless_every_level_can_be_won() {
    let folder = Folder::new();
    let ran = folder.run("solve walk.ron --all");
    let rows: Vec<Vec<&str>> = ran.out.lines().map(|line| line.split_whitespace().collect()).collect();
    assert_eq!((&rows[1][..3], &rows[2][..3]), (&["1", "2", "3"][..], &["2", "-", "-"][..]));
    assert!(ran.out.ends_with("cannot be won\n") && ran.status == Some(1), "{ran:?}");
    folder.write("a.ron", WALK.replace("@#F", "@F"));
    assert_eq!(folder.run("solve a.ron --all").status, Some(0));
}

#[test]
fn a_win_that_needs_luck_says_so() {
    let folder = Folder::new();
    folder.write("a.ron", WALK.replace("(when: { Center: (include", "(guard: \"random(2)\", when: { Center: (include"));
    assert_has(&folder.run("solve a.ron").err, "it needs luck: the same inputs win under");
}

#[test]
fn suggestions_follow_the_games_own_levels_and_can_be_won() {
    let folder = Folder::new();
    folder.write("a.ron", WALK.replace(r#"["@.F"]), (map: ["@#F"]"#, r#"["@F..", "....", "...."]"#));
    folder.ok("suggest a.ron --time 0.5 --count 2 --lock 0,0 -o b.ron");
    assert!(folder.ok("solve b.ron --all").lines().count() > 2);
    assert_has(&folder.read("b.ron"), " moves\"");
    assert_has(&folder.fails("suggest a.ron --lock 9,0"), "--lock 9,0 is off the map, which is 4×3");
    assert_has(&folder.fails("suggest a.ron -o a.ron"), "would be overwritten");
}
