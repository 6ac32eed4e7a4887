//! Files as people save them.

use std::fmt::Debug;

use tilecode_files::{import_sokoban, read_game, read_inputs};

use crate::{EVERYTHING, export::export, gallery, sokoban::warehouse};

fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let text = &text.replace("\r\n", "\n");
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    vec![
        ("UTF-8 with a mark and CRLF", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE with no mark", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE with no mark", utf16(text, u16::to_be_bytes)),
        ("Windows-1252", text.chars().map(|letter| u8::try_from(letter).unwrap()).collect()),
        ("CR", text.replace('\n', "\r").into()),
        ("trailing spaces", text.replace('\n', " \t \n").into()),
        ("blank lines", format!("\n\n{}\n \n", text.replace('\n', "\n\n")).into()),
        ("no last line end", text.trim_end().into()),
    ]
}

pub fn assert_same_however_saved<T: PartialEq + Debug>(text: &str, read: impl Fn(&[u8]) -> T) {
    let expected = read(text.as_bytes());
    for (name, bytes) in variants(text) {
        assert_eq!(read(&bytes), expected, "{name}");
    }
}

#[test]
fn games_and_exports() {
    for text in [EVERYTHING, &export("Café", &["202622000116230400060002"])] {
        assert_same_however_saved(text, |bytes| read_game(bytes, &gallery()).unwrap().game);
    }
}

#[test]
fn sokoban_levels() {
    let text = "; Entrée\n\n####\n#@$.#\n#  ##\n####\n\n; Deux\n ###\n##.#\n#@$#\n####\n";
    assert_same_however_saved(text, |bytes| import_sokoban(bytes, &warehouse()).unwrap());
}

#[test]
fn inputs() {
    assert_same_however_saved("L R\n. UA u\n", |bytes| read_inputs(bytes).unwrap());
}

#[test]
fn a_guessed_code_page_is_noted() {
    let (_, bytes) = variants(EVERYTHING).into_iter().find(|(name, _)| *name == "Windows-1252").unwrap();
    assert_eq!(
        read_game(&bytes, &gallery()).unwrap().notes,
        ["the file is not in UTF-8, so it was read as Windows-1252"]
    );
}

#[test]
fn damaged_utf8_is_not_taken_for_a_code_page() {
    let bytes = ["Game(title: \"éé\n".as_bytes(), b"ab\xff\")"].concat();
    let message = read_game(&bytes, &gallery()).unwrap_err().to_string();
    assert_eq!(message, "line 2, column 3: the file is in UTF-8, but the bytes here are no letter of it");
}

#[test]
fn what_is_no_text_is_refused() {
    assert!(read_inputs(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR").unwrap_err().to_string().contains("no text file"));
    assert!(read_inputs(b"\xff\xfe\0\0L\0\0\0").unwrap_err().to_string().contains("UTF-32"));
}
