//! Sokoban levels through a game's legend.

use tilecode_core::{Edge, Game};
use tilecode_files::{import_sokoban, is_sokoban, read_inputs, read_moves, read_sokoban, write_map};

use crate::{game_with, read, shared};

pub fn warehouse() -> Game {
    let fields = r#"backgrounds: [(name: "floor", art: Pixels([])), (name: "wall", art: Pixels([])), (name: "goal", art: Pixels([]))],
        legend: { ' ': "floor", '#': "wall", '.': "goal", '@': ["floor", "hero"], '+': ["goal", "hero"],
                  '$': ["floor", "crate"], '*': ["goal", "crate"] }"#;
    read(&game_with(fields)).unwrap()
}

/// Each level as `name=row/row`.
fn levels(text: &str) -> Vec<String> {
    let game = import_sokoban(text.as_bytes(), &warehouse()).unwrap();
    game.levels.iter().map(|level| format!("{}={}", level.name, write_map(&game, level).0.join("/"))).collect()
}

#[test]
fn levels_are_named_by_the_lines_before_them() {
    let text = "; My set\n; by me\n\n; 1\n\n####\n#+*#\n####\n\n; 2\n'Duh!'\n\n ###\n#@$.#\n ###\n";
    assert_eq!(levels(text), ["1=####/#+*#/####", "2 Duh!= ### /#@$.#/ ### "]);
}

#[test]
fn a_title_line_names_the_level_that_it_touches() {
    let text = "###\n#@#\n###\nTitle: One\nAuthor: Me\n\nTitle: Two\n###\n#+#\n###";
    assert_eq!(levels(text), ["One=###/#@#/###", "Two=###/#+#/###"]);
}

#[test]
fn blank_lines_alone_part_levels() {
    assert_eq!(levels("###\n#@#\n###\n\n#@$.#\n\n###\n#+#\n###"), ["=###/#@#/###", "=#@$.#", "=###/#+#/###"]);
}

#[test]
fn indents_and_other_floors_change_nothing() {
    assert_eq!(levels("    -###\n    #@_-#\n    -###"), levels(" ###\n#@  #\n ###"));
}

const ROOM: &str = "#####\n#@$.#\n#####";

/// The names of the levels in a text in which `%` stands for a map.
fn names(text: &str) -> Vec<String> {
    levels(&text.replace('%', ROOM)).iter().map(|level| level.split('=').next().unwrap().into()).collect()
}

fn notes(bytes: impl AsRef<[u8]>) -> Vec<String> {
    read_sokoban(bytes.as_ref(), &warehouse()).unwrap().notes
}

#[test]
fn other_notations_give_the_same_map() {
    let spellings = [
        "5#\n#@$.#\n5#",
        "5#|#@$.#|5#|",
        "2(##)#|#@$.#\n(2(#)3#)",
        "#####\n#pb.#\n#####",
        "##### ; top\n#@$.#;middle\n##### ; level one",
        "##### // top\n#@$.#\n#####",
        ">\n> #####\n> #@$.#\n> #####\n>",
        "\t#####\n\t#@$.#\n\t#####",
        "#####\n#@$.#\n#####\nComment: The backgrounds are a legend.",
        "<SokobanLevels><Level><L>#####</L><L>#&#64;$.#</L><L><![CDATA[#####]]></L></Level></SokobanLevels>",
    ];
    for text in spellings {
        assert_eq!(levels(text), levels(ROOM), "{text}");
        assert!(is_sokoban(text.as_bytes()), "{text}");
    }
    assert_eq!(levels("####\n#PB#\n####"), ["=####/#+*#/####"]);
    assert!(is_sokoban(b"No keeper\n#####\n# $.#\n#####") && !is_sokoban(b"gaem(levels: [(map: [\n\"#@$.#\",\n"));
    assert!(!is_sokoban(crate::EVERYTHING.as_bytes()) && !is_sokoban(b"# Notes\nWrite to me@example.org"));
}

#[test]
fn a_row_needs_no_wall_unless_it_parts_two_levels() {
    assert_eq!(levels("-###\n____\n4-\n#@.#\n-$--"), ["= ###/    /    /#@.#/ $  "]);
    assert_eq!(names("One\n-----\n%\n-----\n%\n-----"), ["One", ""]);
}

#[test]
fn crates_on_goals_may_stand_for_a_wall_and_a_counted_row_needs_only_one() {
    for text in ["*****\n*@$.*\n*****", "5*\n*@$.*\n5*", "5*|*@$.*|5*"] {
        assert_eq!(levels(text), ["=*****/*@$.*/*****"], "{text}");
        assert!(is_sokoban(text.as_bytes()), "{text}");
    }
    assert_eq!(levels("2-#\n5#\n#@$.#\n5#\n2-#"), ["=  #  /#####/#@$.#/#####/  #  "]);
}

#[test]
fn packed_levels_and_joined_files_need_no_blank_line() {
    assert_eq!(names("5#|#@$.#|5#\n5#|#@$.#|5#").len(), 2);
    assert_eq!(names("\u{feff}%\n\u{feff}%"), ["", ""]);
}

#[test]
fn levels_with_nothing_between_them_get_a_note() {
    let note = "line 5, column 2: level 1 has a second keeper; if these are two levels, part them by a blank line";
    assert_eq!(notes(format!("{ROOM}\n{ROOM}")), [note]);
}

#[test]
fn each_title_finds_its_level() {
    let cases: &[(&str, &[&str])] = &[
        ("%\n\nTitle: One\n\n%\n\nTitle: Two", &["One", "Two"]),
        ("Title: Set\n\n%\nTitle: One\n\n%\n\nTitle: Two", &["One", "Two"]),
        ("Title: One\n\n%\n\nTitle: Two\n\n%", &["One", "Two"]),
        ("Title: One\n%\nTitle: Two\n%", &["One", "Two"]),
        ("Title: Set\n\nOne\n\n%\n\nTwo\n\n%", &["One", "Two"]),
        ("Title: Set\nAuthor: Me\n\n%\n\n%", &["", ""]),
        ("Level 1\n; 1 push\n'Tiny'\n%", &["Tiny"]),
        ("; Lesson: pushing\n%\n\nLevel: 2\nAuthor: Me\n%", &["Lesson: pushing", "Level: 2"]),
        ("%\n\nSolution 1/1\nR\n\n%\n\nSolution 2/1\nrR", &["", ""]),
        ("%\nSolution\n3r2(ul)\nDD\n\nDull\n\n%", &["", "Dull"]),
        ("%\nSolution: rR\n\n%", &["", ""]),
        ("%\n\nSolution\nR\nFound by: me\n\n%", &["", ""]),
        ("%\n\nSolution\n\nR\n\nOptimizer: none\n\n%", &["", ""]),
        ("L1\n\n%\n\nL2\n\n%", &["L1", "L2"]),
        ("U\n\n%\n\nD\n%\n\nB.\n%", &["U", "D", "B."]),
        ("One\n%\nComment:\n%\nComment End:", &["One"]),
        ("%\n; 1\n\n%\n; 2", &["1", "2"]),
        ("#1\n%\n\n2.\n%\n\n# 3 #\n%\n\n2002-12-24\n%", &["#1", "2.", "# 3 #", "2002-12-24"]),
        (":: Notes\n\n%\n:: More\nTitle: One", &["One"]),
        ("One\n%\nComment:\nTitle: Old\n\nA draft\nComment-End:\n\n%", &["One", ""]),
        ("One\n%\nComment: Easy.\n\nTwo\n%", &["One", "Two"]),
        ("One\n\n%\n\nTwo\n\n%\n\nTitle: Second\n\nThree\n\n%", &["One", "Second", "Three"]),
        ("One\n\n%\nAn easy one\n\nTwo\n\n%\nA hard one", &["One", "Two"]),
        ("One\n%\nAn easy one\n\n%", &["One", ""]),
        ("; 1\n\n%\n; 2\n\n%\n; 3\n\n%", &["1", "2", "3"]),
        ("; Set\n\n%\n; 1\n\n%\n; 2\n\n; The end", &["1", "2"]),
        ("%\n; 1\n\n%\n; 2\n\n%", &["1", "2", ""]),
        ("%\n\n; 1\n\n%\n\n; 2", &["1", "2"]),
        ("%\n'One'\n%\n'Two'", &["One", "Two"]),
        ("%\n\n%\n\nThe end", &["", ""]),
        ("; Title: Set\n; Author: Me\n; One\n%\n\n; Two\n%", &["One", "Two"]),
        ("; Set\n; by me\n; One\n%\n\n; Two\n%", &["One", "Two"]),
        ("One\n%\nTitle:\n\nTwo\n%\nTitle:", &["One", "Two"]),
        ("%\nOne\n\nSolution\nR\n\n%\nTwo\n\nSolution\nR", &["One", "Two"]),
        ("One\n\nAuthor: Me\n\n%\n\nTwo\nComment:\nA\n\nB\nComment-End:\n%", &["One", "Two"]),
        ("Set\n\nAuthor: Me\n\n%\n\n%", &["", ""]),
        ("; One\n; Push it\n; to the right.\n%", &["One"]),
        ("****\nMaze: 1\nFile offset: 148C\nSize X: 5\nEnd: 14BD\n\n%", &["Maze: 1"]),
        ("%\n\nBest Solution: R\n\n%\n; Solution\n; R\n\nLast modified: 2001\n\n%", &["", "", ""]),
        ("One\n\n%\n\n#1 - #2\n\n%", &["One", "#1 - #2"]),
        ("<SokobanLevels><Title>Set</Title><Level Id='A &amp; B'><L>#@#</L></Level></SokobanLevels>", &["A & B"]),
    ];
    for &(text, expected) in cases {
        assert_eq!(names(text), expected, "{text}");
    }
}

#[test]
fn what_looks_like_a_map_and_is_left_out_gets_a_note() {
    let in_comment = "line 5, column 1: this looks like part of a map, but it is in a comment";
    assert_eq!(notes(format!("{ROOM}\nComment:\n{ROOM}\nComment-End:")), [in_comment]);
    assert_eq!(notes(format!("{ROOM}\n\n; #####\n; #@$.#")), [in_comment]);
    let as_text = "line 5, column 1: this looks like part of a map, but it was taken for text";
    assert_eq!(notes(format!("{ROOM}\n\n#@$.# is where it starts")), [as_text]);
    assert_eq!(notes(format!("{ROOM}\n\n// #####\n// #@$.#")), [in_comment]);
    assert_eq!(notes(format!("{ROOM}\n\n\"#####\",\n\"#@$.#\",")), [as_text]);
    assert_eq!(notes(format!("{ROOM}\n\nTwo: 5#|#@$.#|5#")), [as_text]);
    assert_eq!(notes(format!("{ROOM}\n\n#######\n#     #\n# Set #\n#######"))[0], as_text);
    let stray = "line 2, column 4: this looks like part of a map, but it stands in no `<L>`";
    assert_eq!(notes("<Level><L>###</L><L>#@#</L>\n<l># #</l><L>###</L></Level>"), [stray]);
    assert_eq!(notes(format!("{ROOM}\n\n##########")), [as_text]);
    assert_eq!(notes(format!("; One\n{ROOM}\n*****")), [as_text]);
    assert_eq!(notes(format!("#1\n{ROOM}\n\n* 2 *\n{ROOM}\n\n*****\n\n{ROOM}\n\n* * *")), [""; 0]);
    assert_eq!(notes(format!("; Level #1, by me@example.org, for $5.\n{ROOM}")), [""; 0]);
}

#[test]
fn a_gap_in_the_wall_is_closed_by_the_maps_edge() {
    let loaded = read_sokoban(format!("{ROOM}\n\n#####\n#@$\n#  .#\n#####").as_bytes(), &warehouse()).unwrap();
    assert_eq!(loaded.game.levels.iter().map(|level| level.edge).collect::<Vec<_>>(), [Edge::Remove, Edge::Stop]);
    assert_eq!(
        loaded.notes,
        ["line 6, column 4: the wall of level 2 has a gap, so the map's edge stops what gets here"]
    );
}

#[test]
fn stray_bytes_and_declared_encodings_are_read() {
    let name = |bytes: &[u8]| import_sokoban(bytes, &warehouse()).unwrap().levels[0].name.clone();
    let mixed = [b"; Zo\xc3\xab's caf\xe9\n", ROOM.as_bytes()].concat();
    assert_eq!(name(&mixed), "Zoë's café");
    assert_eq!(notes(mixed), ["some bytes of the file are not UTF-8, so they were read as Windows-1252"]);
    let xml = b"<?xml version='1.0' encoding='KOI8-R'?><Level Id='\xe4\xc1'><L>###</L><L>#@#</L><L>###</L></Level>";
    assert_eq!((name(xml), notes(xml)), ("Да".into(), vec![]));
}

#[test]
fn moves_have_counts_and_groups() {
    assert_eq!(read_moves(b"r3R 2(u\n2l)D").unwrap(), read_inputs(b"R R R R U L L U L L D").unwrap());
    let message = |text: &str| read_moves(text.as_bytes()).unwrap_err().to_string();
    assert!(message("r x").starts_with("line 1, column 3: 'x' is no move"));
    assert!(message("r 3").starts_with("line 1, column 3: a count stands before"));
    assert_eq!(message("9999(9999r)"), "line 1, column 11: too many moves: the limit is 1000000");
}

#[test]
#[ignore = "needs the collections in ../shared"]
fn published_collections_are_read_as_they_are() {
    let read = |name: &str| {
        let loaded =
            read_sokoban(&std::fs::read(shared(&format!("sokoban/collections/{name}"))).unwrap(), &warehouse());
        let loaded = loaded.unwrap_or_else(|error| panic!("{name}: {error}"));
        (loaded.game.levels.into_iter().map(|level| level.name).collect::<Vec<_>>(), loaded.notes)
    };
    for (name, start) in read("Sokodries1.sok").0[26..].iter().zip(["Lock 1", "Lock 2", "The pump", "2-way street"]) {
        assert!(name.starts_with(start), "{name}");
    }
    assert_eq!(read("Parallelworlds.sok").0[0], "30-8-55");
    assert_eq!(read("microcosmos.txt").0[0], "MICROCOSMOS 01");
    let firsts = [
        ("Chrysalis_Collection_01.sok", 50, "The Tap"),
        ("sokogen-990602.txt", 78, "4 mp Jack 990505-01"),
        ("fmarques_kokoban.txt", 41, "The bubble"),
        ("100Boxes.slc", 10, "Connection"),
    ];
    for (file, count, first) in firsts {
        let names = read(file).0;
        assert_eq!((names.len(), &*names[0]), (count, first), "{file}");
    }
    assert!(read("fmarques_kokoban.txt").1[0].contains("Windows-1252"));
}

#[test]
fn a_mistake_has_its_place() {
    let message = |text: &str, game| import_sokoban(text.as_bytes(), &game).unwrap_err().to_string();
    assert!(message("####\n#@x#\n####", warehouse()).starts_with("line 2, column 3: 'x' is no Sokoban symbol"));
    assert!(message("#####\n#@$.#\n#xxx#\n#####", warehouse()).starts_with("line 3, column 2: 'x' is no Sokoban"));
    assert!(message("; 1\n###\n# #\n###", warehouse()).starts_with("line 2, column 1: this level has no keeper"));
    assert!(message("###\n#@#\n##3", warehouse()).starts_with("line 3, column 3: a count stands before"));
    assert!(message("3#|#@#|2(#", warehouse()).starts_with("line 1, column 9: this `(` has no `)`"));
    assert!(message("#@#|99999(99999(99999#))", warehouse()).ends_with("the limit is 1049600"));
    assert!(message("Hello", warehouse()).contains("there are no Sokoban levels"));
    let no_goals = read(&game_with("title: \"\"")).unwrap();
    assert!(message("  #@.#", no_goals).starts_with("line 1, column 5: '.' is not in the legend"));
}

#[test]
#[ignore = "needs Microban in ../shared"]
fn microban_is_read_as_it_is() {
    let text = std::fs::read_to_string(shared("sokoban/microban.xsb")).unwrap();
    let levels = levels(&text);
    assert_eq!(levels.len(), 155);
    for (index, level) in levels.iter().enumerate() {
        assert_eq!(level.split([' ', '=']).next().unwrap(), (index + 1).to_string());
    }
    assert_eq!(levels.concat().matches('#').count(), text.matches('#').count());
    crate::encodings::assert_same_however_saved(&text, |bytes| {
        let game = import_sokoban(bytes, &warehouse()).unwrap();
        game.levels.iter().map(|level| write_map(&game, level)).collect::<Vec<_>>()
    });
}
