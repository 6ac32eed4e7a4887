//! The gallery's texts, and lists of inputs.

use tilecode_core::{Color, Note, Wave};
use tilecode_files::{parse_gallery, read_inputs, write_inputs};

#[test]
fn a_hash_is_a_comment_only_at_the_start_of_a_line() {
    let gallery = parse_gallery("", "", "# Sounds.\r\n\r\n= hum saw C#4:50 -:20\r\n").unwrap();
    let sound = gallery.sound("hum").unwrap();
    assert_eq!((sound.wave, &sound.notes[..]), (Wave::Saw, &[Note::new(Some(61), 50), Note::new(None, 20)][..]));
}

#[test]
fn pictures_go_by_name() {
    assert_eq!(crate::gallery().art("rock").unwrap().picture.get(15, 15), Color::new(11));
}

#[test]
fn a_mistake_in_the_gallery_has_its_place() {
    let message = |sprites, sounds| parse_gallery("", sprites, sounds).unwrap_err().to_string();
    assert_eq!(message("= a\n................\n= b", ""), "sprites:1:1: a picture has 16 rows, and this one has 1");
    assert_eq!(message("= a\n..x", ""), "sprites:2:3: 'x' is no color: use `.`, `1` to `9` or `a` to `f`");
    assert_eq!(message("", "= a saw\n= a saw"), "sounds:2:1: `a` is given twice");
    assert_eq!(message("", "= a sqare"), "sounds:1:5: unknown wave `sqare`; did you mean `Square`?");
}

#[test]
fn inputs_are_read_back_the_same() {
    let inputs = tilecode_testkit::inputs(1, 200);
    assert_eq!(read_inputs(write_inputs(&inputs).as_bytes()).unwrap(), inputs);
}

#[test]
fn a_mistake_in_the_inputs_has_its_place() {
    let message = |text: &str| read_inputs(text.as_bytes()).unwrap_err().to_string();
    assert!(message("L R\n. UX").starts_with("line 2, column 4: 'X' is not a button"));
    assert!(message("L RRU").starts_with("line 1, column 3: a word is one round"));
    assert!(message("L ...").starts_with("line 1, column 3: `.` is a word of its own"));
}
