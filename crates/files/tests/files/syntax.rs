//! The many ways in which RON, and our short forms, say one thing.

use tilecode_core::Color;
use tilecode_files::{has_comments, read_game};

use crate::{EVERYTHING, gallery, game_with, read};

#[test]
fn other_spellings_mean_the_same() {
    let same = [
        (r#"title: "a\"b""#, r##"title: r#"a"b"#"##),
        (r#"title: "é\n\\A""#, r#"r#title: "\u{e9}\n\\\x41""#),
        (r#"title: "a\n b""#, "title: \"a \t\n b\""),
        ("round_ms: 200", "round_ms /* a /* nested */ comment */ : // why\n 0xc8"),
        ("round_ms: 1000", "round_ms:\u{a0}+1_000u16"),
        (r#"follow: "crate""#, r#"follow: Some("crate")"#),
        (r#"counters: [(name: "a")]"#, r#"counters: [Counter(name: "a", start: 0, shown: false,),]"#),
        ("rules: [()]", "rules: [Rule(on: Change, derive: None, guard: None, sense: None, when: {}, do: {})]"),
        (r#"rules: [(when: { Left: (include: ["hero"]) })]"#, r#"rules: [(when: { Left: ["hero"] })]"#),
        (r#"rules: [(when: { Left: (include: ["hero"]) })]"#, r#"rules: [(when: { Left: "hero" })]"#),
        ("rules: [(do: { Left: [Toward, Grab] })]", r#"rules: [(do: { Left: [Toward((target: "it")), Grab("it")] })]"#),
        (r#"rules: [(do: { Left: [Add("score", 2)] })]"#, r#"rules: [(do: { Left: [Add("score", "2",)] })]"#),
        (
            r#"sounds: ["coin"], rules: [(do: { Left: [Sound("coin")] })]"#,
            r#"rules: [(do: { Left: [Sound("coin")] })]"#,
        ),
        (r#"sounds: [(name: "a", notes: "A#4:9")]"#, r#"sounds: [(name: "a", notes: " bb4:9 ")]"#),
        (r###"levels: [(map: ["##", "# "])]"###, r###"levels: [(map: ["##", "#"])]"###),
        (
            r#"tokens: ["t"], handlers: [(join: [" * o . t ( a , b ) "])]"#,
            r#"tokens: ["t"], handlers: [(join: [(token: "t", owner: "o", arguments: ["a", "b"], keep: true)])]"#,
        ),
    ];
    for (plain, other) in same {
        assert_eq!(read(&game_with(other)).unwrap(), read(&game_with(plain)).unwrap(), "{other}");
    }
}

#[test]
fn attributes_and_the_games_own_name_are_optional() {
    let bare = EVERYTHING.replacen("Game(", "#![enable(implicit_some)]\n#![enable(unwrap_newtypes)]\n(", 1);
    assert_eq!(read(&bare).unwrap(), read(EVERYTHING).unwrap());
}

#[test]
fn rows_left_out_of_a_picture_are_clear() {
    let sprites = r#"sprites: [(name: "hero", art: Pixels(["....22..........", /* 16 rows */])), (name: "crate", art: Pixels([]))]"#;
    let picture = read(&game_with(sprites)).unwrap().sprites[0].art.picture;
    assert_eq!((picture.get(4, 0), picture.get(4, 1)), (Color::new(2), Color::CLEAR));
}

#[test]
fn comments_are_told_from_slashes_in_strings() {
    for (fields, expected) in [(r#"title: "a // b /* c */""#, false), (r#"title: "" /* c */"#, true)] {
        let text = game_with(fields);
        assert_eq!(has_comments(text.as_bytes()), expected);
        assert_eq!(read_game(text.as_bytes(), &gallery()).unwrap().has_comments, expected);
    }
    assert!(has_comments(format!("{EVERYTHING}// the end").as_bytes()));
}

#[test]
fn a_warning_has_its_place() {
    let text = game_with("rules: [\n  (when: { Center: [\"hero\"] }),\n]");
    let loaded = read_game(text.as_bytes(), &gallery()).unwrap().in_file("a.ron");
    assert!(
        loaded.warnings.iter().any(|warning| warning.to_string().starts_with("a.ron:3:3: ")),
        "{:?}",
        loaded.warnings
    );
}

#[test]
fn a_variation_selector_or_an_accent_is_no_tile() {
    let with = |key: &str, row: &str| {
        read(&game_with(&format!(r#"legend: {{ '{key}': "floor" }}, levels: [(map: ["❤❤", "{row}"])]"#))).unwrap()
    };
    assert_eq!(with("❤\u{fe0f}", "❤\u{fe0f}❤\u{fe0e}"), with("❤", "❤❤"));
    let accented =
        |row| read(&game_with(&format!(r#"legend: {{ 'é': "floor" }}, levels: [(map: ["{row}"])]"#))).unwrap();
    assert_eq!(accented("e\u{301}é"), accented("éé"));
}

#[test]
fn a_long_chain_is_read_written_packed_and_worked_out() {
    let chain = format!("0{}", " + 2 - 1".repeat(249));
    let game =
        read(&game_with(&format!(r#"rules: [(on: Start, do: {{ Center: [Add("score", "{chain}")] }})]"#))).unwrap();
    assert_eq!(read(&tilecode_files::write_game(&game).unwrap()).unwrap(), game);
    let unpacked = tilecode_core::pack::unpack(&tilecode_core::pack::pack(&game), usize::MAX).unwrap();
    let mut level = tilecode_core::Flat::new(&unpacked, &Default::default()).unwrap();
    level.step(Default::default());
    assert_eq!(level.status().score, 249);
    assert!(
        tilecode_core::check::errors_on_device(&game, &Default::default())[0].to_string().contains("levels of nesting")
    );
}

#[test]
fn a_file_that_is_no_text_is_called_what_it_is() {
    let files: [(&[u8], _); 3] =
        [(b"\x89PNG\r\n\x1a\n\0", "a picture"), (b"RIFF\0\0\0\0WAVE", "a recording"), (b"PK\x03\x04", "an archive")];
    for (bytes, what) in files {
        assert!(read_game(bytes, &gallery()).unwrap_err().to_string().starts_with(&format!("this is {what}")));
    }
}
