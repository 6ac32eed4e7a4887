//! Both sides of each limit.

use tilecode_files::{ErrorKind, FILE_LIMIT, import_sokoban, load_game, read_file};

use crate::{gallery, game_with, read, sokoban::warehouse};

/// A game with `most` of something loads, and one more is refused with the limit named.
fn assert_limit(most: usize, fields: impl Fn(usize) -> String) {
    read(&game_with(&fields(most))).unwrap();
    let error = read(&game_with(&fields(most + 1))).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge, "{error}");
    assert!(error.diagnostics()[0].message.contains(&most.to_string()), "{error}");
}

fn numbered(count: usize, item: &str) -> String {
    (0..count).map(|index| item.replace('N', &index.to_string()) + ",").collect()
}

#[test]
fn kinds() {
    let kinds = |count| numbered(count - 2, r#"(name: "kN", art: Pixels([]))"#);
    let named = |name| format!(r#"(name: "{name}", art: Pixels([])),"#);
    assert_limit(64, |count| format!("backgrounds: [{}{}{}]", named("floor"), named("wall"), kinds(count)));
    assert_limit(64, |count| format!("sprites: [{}{}{}]", named("hero"), named("crate"), kinds(count)));
}

#[test]
fn maps() {
    assert_limit(1024, |count| format!("levels: [(map: [\"{}\"])]", "#".repeat(count)));
    assert_limit(1024, |count| format!("levels: [(map: [{}])]", numbered(count, "\"#\"")));
}

#[test]
fn sprites() {
    let full_rows = numbered(1023, &format!("\"{}\"", "1".repeat(1024)));
    let legend = r#"legend: { '1': ["floor", "hero"], '2': ["floor", "hero", "hero"] }"#;
    assert_limit(1 << 20, |count| {
        let last = if count > 1 << 20 { 2 } else { 1 };
        format!("{legend}, levels: [(map: [{full_rows} \"{}{last}\"])]", "1".repeat(1023))
    });
}

#[test]
fn rules_handlers_and_levels() {
    assert_limit(4096, |count| format!("rules: [{}]", numbered(count, "()")));
    assert_limit(4096, |count| format!("rules: [(nested: [{}])]", numbered(count - 1, "()")));
    assert_limit(4096, |count| format!("tokens: [\"t\"], handlers: [{}]", numbered(count, "(join: [\"t\"])")));
    assert_limit(4096, |count| format!("levels: [{}]", numbered(count, "(map: [\"@\"])")));
}

#[test]
fn names_notes_and_commands() {
    assert_limit(255, |count| format!("counters: [{}]", numbered(count, "(name: \"cN\")")));
    assert_limit(255, |count| format!("pages: [{}]", numbered(count, "\"pN\"")));
    assert_limit(64, |count| format!("sounds: [(name: \"a\", notes: \"{}\")]", "C4:1 ".repeat(count)));
    assert_limit(255, |count| format!("rules: [(do: {{ Center: [{}] }})]", numbered(count, "Win")));
}

#[test]
fn nesting() {
    assert_limit(4, |depth| format!("rules: [{}(){}]", "(nested: [".repeat(depth), "])".repeat(depth)));
    for bracket in ["(", "[", "{", "Some("] {
        assert!(read(&bracket.repeat(100_000)).unwrap_err().to_string().ends_with("nested at most 64 deep"));
    }
    let guard = format!("rules: [(guard: \"{}1\")]", "(".repeat(100_000));
    assert!(read(&game_with(&guard)).unwrap_err().to_string().contains("nested too deeply"));
}

#[test]
fn sokoban_levels() {
    let import = |count| import_sokoban("; a\n#@#\n".repeat(count).as_bytes(), &warehouse());
    assert_eq!(import(4096).unwrap().levels.len(), 4096);
    assert!(import(4097).unwrap_err().to_string().ends_with("too many levels: the limit is 4096"));
}

#[test]
fn the_size_of_a_file() {
    let mut text = game_with("title: \"\"") + "//";
    text += &"x".repeat(FILE_LIMIT - text.len());
    read(&text).unwrap();
    text.push('x');
    assert_eq!(read(&text).unwrap_err().to_string(), "a file may have at most 64 MiB");

    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(FILE_LIMIT as u64).unwrap();
    assert_eq!(read_file(file.path()).unwrap().len(), FILE_LIMIT);
    file.as_file().set_len(FILE_LIMIT as u64 + 1).unwrap();
    assert_eq!(load_game(file.path(), &gallery()).unwrap_err().kind(), ErrorKind::TooLarge);
}
