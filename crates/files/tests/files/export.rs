//! Exports of Microsoft's TileCode, made up here from its format.

use tilecode_core::*;
use tilecode_files::{ErrorKind, Format, export_names, load_game, read_game, read_game_named, write_game};

use crate::{gallery, read, shared};

/// Pressing right moves sprite 0 onto background 1; in all four directions.
const WALK: &str = "202622000116230400060002";

/// An export with four kinds of each sort, a map of 3×2, and these rules.
pub fn export(name: &str, rules: &[&str]) -> String {
    let buffer = |key: &str, digits: &str| format!("settings.writeBuffer(prefix+\"{key}\", hex`\n{digits}`);\n");
    let number = |key, value| format!("settings.writeNumber(prefix+\"{key}\",{value});\n");
    let picture = format!("10101012{}e0", "f0".repeat(16));
    let mut text = format!("function create{name}(prefix: string) {{\n");
    text += "if (settings.exists(prefix+\"VersionS\")) return;\nsettings.writeString(prefix+\"VersionS\",\"4.0.0\");\n";
    text += &(buffer("WBackM", "03021051") + &buffer("WSpriteM", "03022f103f"));
    for sort in ["Back", "Sprite"] {
        text += &number(format!("{sort}N"), "4");
        text.extend((0..4).map(|kind| buffer(&format!("{sort}I{kind}"), &picture)));
    }
    text.extend(rules.iter().enumerate().map(|(index, rule)| buffer(&format!("RuleB{}", index * 5), rule)));
    text + &number("HighN".into(), "undefined") + &number("PlayerN".into(), "-1") + "}\n"
}

#[test]
fn an_export_becomes_a_game() {
    let loaded = read_game(export("HelloWorld", &[WALK]).as_bytes(), &gallery()).unwrap();
    let game = loaded.game;
    assert_eq!((loaded.format, game.title.as_str(), game.follow), (Format::Export, "Hello World", None));
    assert_eq!(game.sprites[3].art.picture.get(0, 1), Color::new(2));
    assert_eq!(game.levels[0].tiles(), [0, 1, 1, 1, 1, 1].map(BackgroundId));
    assert_eq!(game.levels[0].sprites(), [(Position::new(1, 0), SpriteKindId(0))]);
    let mut walk = Rule::new(Event::Press(Button::Right), KindSet::of(SpriteKindId(0)));
    walk.derive = Derive::AllTurns;
    walk.when_mut(Place::Right).include = KindSet::of(BackgroundId(1));
    walk.row_mut(Row::Center).push(Command::Move(Direction::Right));
    assert_eq!(game.rules, [walk]);
    assert_eq!(read(&write_game(&game).unwrap()).unwrap(), game);
}

#[test]
fn rules_are_sorted_by_number() {
    let game = read(&export("A", &["001022000106", "101022000106", "201022000106"])).unwrap();
    let events: Vec<_> = game.rules.iter().map(|rule| rule.event).collect();
    assert_eq!(events, [Button::Left, Button::Up, Button::Right].map(Event::Press));
}

#[test]
fn what_a_console_adds_changes_nothing() {
    let plain = export("A", &[WALK]);
    let noisy = [
        format!("(index):12 Loading {{ok}}\n{plain}// base rules: 1\nundefined\nfunction createElement(tag) {{}}"),
        plain.replace('\n', "\n      "),
        plain.replace('\n', "\nVM41:7 "),
        plain.replace('\n', " pxtsim.js:1:204\n"),
        plain.replace(WALK, "20262\n2000116230400060002"),
        plain.replace("}\n", "// settings.writeNumber(prefix+\"BackN\",8);\n}"),
    ];
    for text in noisy {
        assert_eq!(read(&text).unwrap(), read(&plain).unwrap(), "{text}");
    }
}

#[test]
fn one_of_several_games_is_picked_by_name() {
    let text = export("Empty", &[]) + &export("LongWalk", &[WALK]) + &export("Empty", &[WALK, WALK]);
    let error = read(&text).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::SeveralGames);
    assert!(error.to_string().ends_with("pick one of Empty, LongWalk, Empty-2"), "{error}");
    assert_eq!(export_names(text.as_bytes()), ["Empty", "LongWalk", "Empty-2"]);
    let rules = |name| read_game_named(text.as_bytes(), name, &gallery()).map(|loaded| loaded.game.rules.len());
    assert_eq!((rules("Empty"), rules("long-walk"), rules("Empty-2")), (Ok(0), Ok(1), Ok(2)));
    assert!(rules("LongWlak").unwrap_err().to_string().contains("did you mean `LongWalk`?"));
}

#[test]
fn leftovers_are_dropped_with_a_note() {
    let cases = [
        ("011022010006", "the rule, which has no sprite at its center", None),
        ("011022010106", "the backgrounds in the center's Include", Some("011022000106")),
        ("012022000106110100160400", "the commands on a corner", Some("01202200010611010006")),
        ("01202200010611010000", "the direction on a corner", Some("01202200010611010006")),
        ("021022000106", "the rule: a smash with no direction never fires", None),
        ("02202200010221010006", "the conditions that a smash rule does not test", Some("021022000102")),
        ("0210220001120000", "a move in a smash rule", Some("021022000102")),
        ("0110220001160004", "a stop outside a smash rule", Some("011022000106")),
        ("0310220001160300", "a command that needs a sprite or a tile, in a never rule", Some("031022000106")),
        ("012022000106230000160300", "a destroy on a tile with no sprite", Some("011022000106")),
        (
            "01202200010623000036000002010000",
            "a move or a stop on a tile with no sprite",
            Some("0120220001062300002602010000"),
        ),
    ];
    for (rule, note, tidy) in cases {
        let loaded = read_game(export("A", &[rule]).as_bytes(), &gallery()).unwrap();
        assert_eq!(loaded.notes, [format!("RuleB0: dropped {note}")]);
        assert_eq!(loaded.game, read(&export("A", tidy.as_slice())).unwrap(), "{note}");
    }
}

#[test]
fn a_mistake_names_its_key() {
    let cases = [
        ("4.0.0", "3.0.0", "`VersionS`: only version 4.0.0 can be read, not 3.0.0"),
        ("\"HighN\"", "\"BackN\"", "`BackN`: it is given twice"),
        ("\"HighN\"", "\"RuleB00\"", "`RuleB00`: it is given twice"),
        ("\"BackI2\"", "\"BackI7\"", "the key `BackI2` is missing"),
        ("\"BackN\",4", "\"BackN\",5", "`BackN`: the number of kinds must be 4, 8 or 12"),
        ("-1", "4", "`PlayerN`: 4 is out of range, from -1 to 3"),
        ("03021051", "03021041", "`WBackM`: the buffer is cut short: it has 5 values, and 3×2 needs 6"),
        ("03021051", "03021054", "`WBackM`: kind 4 is out of range"),
        ("03021051", "02031051", "`WSpriteM`: it is not of the same size as `WBackM`"),
        ("03021051", "0302105", "`WBackM`: the buffer is cut short: it has an odd number of digits"),
        ("03021051", "0302105x", "`WBackM`: 'x' is no hex digit"),
        (WALK, "2026220001162304000600", "`RuleB0`: the buffer is cut short"),
        (WALK, "01202200010622000106", "`RuleB0`: the tile in column 2, row 2 is given twice"),
        (WALK, "0110220001160204", "`RuleB0`: sprite kind 4 is out of range"),
        (WALK, "0110220001160700", "`RuleB0`: command 7 is out of range"),
        (WALK, "501022000106", "`RuleB0`: button 5 is out of range"),
    ];
    for (good, bad, message) in cases {
        let error = read(&export("A", &[WALK]).replace(good, bad)).unwrap_err();
        assert_eq!(error.diagnostics()[0].message, message);
    }
}

#[test]
fn an_export_cut_off_anywhere_says_so() {
    let text = export("A", &[WALK]);
    for end in text.find('{').unwrap()..text.rfind('}').unwrap() {
        let error = read(&text[..end]).unwrap_err();
        assert!(error.to_string().contains("cut off"), "{end}: {error}");
    }
    assert!(read(&text[20..]).unwrap_err().to_string().contains("cut off"));
}

#[test]
#[ignore = "needs TileCode's games in ../shared"]
fn tilecodes_own_games_are_read_written_and_read_the_same() {
    let files: Vec<_> = std::fs::read_dir(shared("tilecode/games")).unwrap().collect();
    assert_eq!(files.len(), 15);
    for file in files {
        let game = load_game(file.unwrap().path(), &gallery()).unwrap().game;
        assert_eq!(read(&write_game(&game).unwrap()).unwrap(), game);
    }
}
