//! What is written is read back the same.

use proptest::{prelude::*, test_runner::RngSeed};
use tilecode_core::{table::Word, *};
use tilecode_files::{ErrorKind, complete_legend, write_game};

use crate::{EVERYTHING, game_with, read};

fn assert_round_trip(mut game: Game) {
    let text = write_game(&game).unwrap();
    assert!(ron::from_str::<ron::Value>(&text).is_ok(), "not RON:\n{text}");
    let again = read(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    complete_legend(&mut game);
    assert_eq!(again, game, "{text}");
    assert_eq!(write_game(&again).unwrap(), text);
}

#[test]
fn the_sample_of_version_1_is_written_as_it_was_read() {
    assert_eq!(write_game(&read(EVERYTHING).unwrap()).unwrap(), EVERYTHING.replace("\r\n", "\n"));
}

#[test]
fn the_sample_of_version_1_means_what_it_says() {
    let game = read(EVERYTHING).unwrap();
    let (hero, ghost) = (SpriteKindId(0), SpriteKindId(1));
    assert_eq!((game.title.as_str(), game.round_ms, game.follow), ("Café \"Noir\"", 100, Some(ghost)));
    assert_eq!(game.sprites[0].art.picture.get(2, 0).name(), "red");
    assert_eq!(game.sprites[1].color.map(Color::name), Some("blue"));
    assert_eq!(game.sounds[2].notes, [Note::new(Some(60), 50), Note::new(None, 20), Note::new(Some(78), 100)]);
    assert_eq!(game.rules.iter().map(|rule| rule.depth).collect::<Vec<_>>(), [0, 0, 0, 0, 1, 2, 0, 0, 0, 0, 0]);
    assert_eq!(game.rules[0].when(Place::Right).exclude, KindSet::of(BackgroundId(1)));
    assert_eq!(game.rules[10].row(Row::Center)[..2], [Command::GoTo(LevelId(0)), Command::GoTo(LevelId(1))]);
    assert_eq!(game.handlers[0].joins.iter().map(|join| join.keep).collect::<Vec<_>>(), [true, false]);
    assert_eq!(game.handlers[1].rows[1].who, Some(Who::Argument(0, 1)));
    let at = |x| Position::new(x, 0);
    assert_eq!(game.levels[0].sprites(), [(at(1), hero), (at(3), ghost), (at(3), ghost)]);
}

#[test]
fn the_example_of_each_word_reads_as_that_word() {
    let names = r#"backgrounds: [(name: "floor", art: Gallery("cave"))], legend: { '.': ["floor"] },
        sprites: [(name: "hen", art: Gallery("rock")), (name: "egg", art: Gallery("rock"))],
        levels: [(name: "Cellar", map: ["."])], counters: [(name: "lives")], version: 2,
        fields: [(name: "fuel", kinds: ["hen"])], pages: ["fleeing"], tokens: ["shot"],
        sounds: [(name: "siren", notes: "A4:90")]"#;
    let game = |rule: String| read(&game_with(&format!("{names}, rules: [({rule})]"))).unwrap();
    for event in Event::TABLE {
        let game = game(format!("on: {}", event.example));
        assert_eq!(game.rules[0].event.definition().tag, event.tag);
        assert_round_trip(game);
    }
    for command in Command::TABLE {
        let event = if (command.start)().has(table::Effect::Stops) { "Smash" } else { "Always" };
        let game = game(format!("on: {event}, do: {{ Center: [{}] }}", command.example));
        assert_eq!(game.rules[0].row(Row::Center)[0].definition().tag, command.tag);
        assert_round_trip(game);
    }
}

#[test]
fn random_games_survive() {
    for seed in 0..150 {
        assert_round_trip(tilecode_testkit::classic(seed));
        assert_round_trip(tilecode_testkit::extended(seed));
        assert_round_trip(tilecode_testkit::modern(seed));
    }
}

#[test]
fn each_color_has_the_name_that_the_palette_gives_it() {
    for color in Color::all() {
        let mut game = read(EVERYTHING).unwrap();
        game.sprites[1].color = Some(color);
        assert!(write_game(&game).unwrap().to_lowercase().contains(&format!("earliest, color: {})", color.name())));
    }
}

#[test]
fn the_legend_grows_past_the_alphabet_and_keeps_its_own_symbols() {
    let mut game = read(&game_with("title: \"\"")).unwrap();
    let own = game.legend.clone();
    game.levels[0] = Level::new("", 20, 20, BackgroundId(1));
    for at in game.levels[0].positions() {
        let stack = [vec![SpriteKindId(0); at.x.into()], vec![SpriteKindId(1); at.y.into()]];
        game.levels[0].set_sprites_at(at, stack.concat());
    }
    assert_round_trip(game.clone());
    complete_legend(&mut game);
    assert_eq!((&game.legend[..4], game.legend.len()), (&own[..], 403));
}

#[test]
fn a_game_that_could_not_be_read_again_is_not_written() {
    let mut game = read(EVERYTHING).unwrap();
    game.pages.clear();
    assert_eq!(write_game(&game).unwrap_err().kind(), ErrorKind::Invalid);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_survives(text in "(?s).{0,12}|[ \t\r\n\\\\\"'\0{}]{0,8}", letter: char) {
        let mut game = read(EVERYTHING).unwrap();
        game.title.clone_from(&text);
        game.backgrounds[1].name = format!("{text}!");
        game.rules[0].row_mut(Row::Center).push(Command::Say(text));
        game.levels[0].remember = u32::from(letter) % 2 == 0;
        game.legend.retain(|symbol| symbol.letter != letter);
        game.legend[0].letter = letter;
        assert_round_trip(game);
    }

    #[test]
    fn no_damage_to_a_file_causes_a_panic(at in 0..EVERYTHING.len(), cut in 0..9_usize, patch in "[(){}\\[\\]:,'\"\\\\/*#ré0-]{0,3}") {
        let mut bytes = EVERYTHING.as_bytes().to_vec();
        bytes.splice(at..(at + cut).min(bytes.len()), patch.bytes());
        match tilecode_files::read_game(&bytes, &crate::gallery()) {
            Ok(loaded) => assert_round_trip(loaded.game),
            Err(error) => prop_assert!(error.diagnostics()[0].spot.is_some(), "{error}"),
        }
    }
}
