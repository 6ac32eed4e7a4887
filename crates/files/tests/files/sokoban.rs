//! Sokoban levels through a game's legend.

use tilecode_core::Game;
use tilecode_files::{import_sokoban, write_map};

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

#[test]
fn a_mistake_has_its_place() {
    let message = |text: &str, game| import_sokoban(text.as_bytes(), &game).unwrap_err().to_string();
    assert!(message("####\n#@x#\n####", warehouse()).starts_with("line 2, column 3: 'x' is no Sokoban symbol"));
    assert!(message("; 1\n###\n# #\n###", warehouse()).starts_with("line 2, column 1: this level has no keeper"));
    assert!(message("###\n#@#\n##3", warehouse()).starts_with("line 3, column 3: '3' is no Sokoban symbol"));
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
