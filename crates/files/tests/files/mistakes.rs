//! Bad files, and the messages that they get.

use tilecode_files::ErrorKind;

use crate::{game_with, read};

/// Each case in the table is some fields of a game, or after `!` a whole file, and then a line `=> message`.
#[test]
fn each_mistake_gets_its_message() {
    let mut lines = include_str!("samples/mistakes.txt").lines().filter(|line| !line.is_empty());
    let mut wrong = Vec::new();
    while let (Some(case), Some(expected)) = (lines.next(), lines.next()) {
        let text = case.strip_prefix('!').map_or_else(|| game_with(case), str::to_owned);
        let message = read(&text).map_or_else(|error| error.in_file("a").to_string(), |_| "no error".to_owned());
        if expected != format!("=> {message}") {
            wrong.push(format!("{case}\n=> {message}"));
        }
    }
    assert!(wrong.is_empty(), "these messages differ from the table:\n{}", wrong.join("\n"));
}

#[test]
fn a_newer_version_is_refused_before_anything_else() {
    for text in ["Game(shaders: [], version: 3)", "Game(version: 3, a: <new>)", "Game(\n  a: <new>,\n  version: 3,\n)"]
    {
        let error = read(text).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::NewerVersion);
        assert!(error.to_string().contains("version 3"), "{error}");
    }
}

#[test]
fn a_mistake_in_one_rule_does_not_hide_the_others() {
    let error = read(&game_with("rules: [\n(on: Pres),\n(),\n(noet: \"\")],\nlevels: [(map: [\"?\"])]")).unwrap_err();
    let lines: Vec<_> = error.diagnostics().iter().map(|diagnostic| diagnostic.spot.unwrap().line).collect();
    assert_eq!(lines, [3, 5, 6]);
}

#[test]
fn a_file_cut_off_anywhere_is_an_error() {
    let text = game_with(r#"title: "é\u{e9}" /* c */, rules: [(on: Press(A))]"#);
    for (end, _) in text.char_indices().skip("Game(".len()) {
        assert_eq!(read(&text[..end]).unwrap_err().kind(), ErrorKind::Syntax, "{}", &text[..end]);
    }
}
