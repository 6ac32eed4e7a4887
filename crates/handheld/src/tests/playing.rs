use tilecode_core::{Art, Button, Buttons, Color, Picture, Setup};

use super::*;
use crate::{Keys, Player};

/// A game of plain squares: a red hero, a yellow coin, and green grass.
fn squares(more: &str, hero: &str, rules: &str, maps: &[&str]) -> Game {
    let square = |digit: &str| format!("Pixels({:?})", [&digit.repeat(16); 16]);
    let levels: Vec<_> = maps.iter().map(|map| format!("(map: {:?})", map.split(' ').collect::<Vec<_>>())).collect();
    let text = format!(
        r#"Game(version: 1, title: "Squares", {more}
            backgrounds: [(name: "grass", art: {})],
            sprites: [(name: "hero", art: {}, {hero}), (name: "coin", art: {})],
            rules: [(on: Press(Right), derive: AllTurns, when: {{Center: (include: ["hero"])}}, do: {{Center: [Move(Right)]}}), {rules}],
            legend: {{'.': ["grass"], '@': ["grass", "hero"], 'o': ["grass", "coin"]}}, levels: [{}])"#,
        square("7"),
        square("2"),
        square("5"),
        levels.join(",")
    );
    tilecode_files::read_game(text.as_bytes(), &GALLERY).unwrap_or_else(|error| panic!("{error}")).game
}

fn on_a(commands: &str) -> String {
    format!(r#"(on: Press(A), when: {{Center: (include: ["hero"])}}, do: {{Center: [{commands}]}})"#)
}

/// One row of the screen, with a letter for every fourth pixel.
fn row(player: &Player<Game>, y: usize) -> String {
    let mut frame = Frame::new();
    player.draw(&mut frame);
    let letter = |color: Color| match color.name() {
        "black" => ' ',
        "green" => '.',
        name => name.chars().next().unwrap(),
    };
    frame.row(y).step_by(4).map(letter).collect()
}

fn after(player: &mut Player<Game>, buttons: impl Into<Buttons>, ms: u32) -> String {
    player.step(buttons.into());
    player.pass(ms);
    row(player, 56)
}

fn player(game: Game) -> Player<Game> {
    Player::new(game, &Setup::default()).unwrap()
}

#[test]
fn a_sprite_glides_to_its_tile_within_the_round_and_over_the_others() {
    let mut player = player(squares("", "", "", &["@o.."]));
    assert_eq!(after(&mut player, Button::Right, 0).trim(), "rrrryyyy........");
    player.pass(75);
    assert_eq!(row(&player, 56).trim(), "..rrrryy........");
    player.pass(999);
    assert_eq!(row(&player, 56).trim(), "....rrrr........");
}

#[test]
fn a_slow_sprite_takes_its_pace_to_glide() {
    let mut player = player(squares("", "pace: 2", "", &["@..."]));
    player.step(Button::Right.into());
    assert_eq!(after(&mut player, Buttons::NONE, 150).trim(), "..rrrr..........");
    assert_eq!(after(&mut player, Buttons::NONE, 75).trim(), "...rrrr.........");
}

#[test]
fn the_camera_follows_to_the_edge_and_stays_when_its_sprite_is_gone() {
    let mut player = player(squares("", "", &on_a("Destroy"), &["o....@......o"]));
    assert_eq!(row(&player, 56), "yy................rrrr..................");
    (0..2).for_each(|_| player.step(Button::Right.into()));
    assert_eq!(after(&mut player, Button::Right, 150), "....................rrrr............yyyy");
    assert_eq!(after(&mut player, Button::A, 150), "....................................yyyy");
}

#[test]
fn with_nothing_to_follow_a_large_level_is_seen_at_half_size() {
    let mut game = squares("", "", "", &["o....@......o."]);
    game.follow = None;
    assert_eq!(row(&player(game), 56), "      yy........rr............yy..      ");
}

#[test]
fn a_sprite_shows_its_color_and_what_it_holds() {
    let grab = r#"(on: Press(A), when: {Center: (include: ["hero"])}, sense: See(kinds: ["coin"]), do: {Center: [Grab, Color(Blue)]})"#;
    let mut player = player(squares("", "", grab, &["@o"]));
    assert_eq!(after(&mut player, Button::A, 150).trim(), "bbbyy...");
}

#[test]
fn a_sprite_faces_the_way_it_went_glows_and_goes_through_its_frames() {
    let mut game = squares("", "facing: Flip", &on_a("Glow(White)"), &[".@"]);
    let right_half = |color| Art::new(Picture::from_fn(|x, _| if x < 9 { Color::CLEAR } else { Color::new(color) }));
    (game.sprites[0].art, game.sprites[0].frames) = (right_half(2), [right_half(8)].into());
    let mut player = player(game);
    assert_eq!(after(&mut player, Button::A, 0).trim(), "......wr");
    assert_eq!(after(&mut player, Button::Left, 150).trim(), "rr......");
    assert_eq!(after(&mut player, Buttons::NONE, 50).trim(), "bb......");
}

#[test]
fn speech_banners_counters_and_sounds_come_out() {
    let more = r#"counters: [(name: "lives", start: 3, shown: true), (name: "secret")],"#;
    let commands = r#"Say("Hi there"), Show("Look out"), Score(7), Sound("coin"), Loop("siren")"#;
    let mut child = Child::in_game(squares(more, "", &on_a(commands), &["@"]));
    assert_eq!(child.tap("A A A").reads(), "7 lives 3 Look out Hi there ");
    assert_eq!(child.handheld.sounds().map(|sound| sound.name.as_str()).collect::<Vec<_>>(), ["coin"]);
    assert_eq!(child.tap(".").handheld.sounds().count(), 0);
    assert_eq!(child.handheld.looping().unwrap().name, "siren");
    assert_eq!(child.tap("B").handheld.looping(), None);
}

#[test]
fn a_win_leads_to_the_next_level_and_a_loss_offers_it_again() {
    let lose = r#"(on: Never, when: {Center: (include: ["hero"])}, do: {Center: [Lose]})"#;
    let mut child = Child::in_game(squares("", "", &format!("{}, {lose}", on_a("Score(5), Win")), &["@", "@"]));
    child.tap("A").sees("Squares").tap("A A").sees("Level complete!").sees("Next level");
    child.tap("A R .").sees("Game over Score: 5").sees("Try again");
    child.tap("A A").sees("You win! New high score: 10").tap("A").sees("Squares").tap("A");
    assert_eq!(child.reads(), "0 10 ");
}

#[test]
fn a_button_that_is_still_being_mashed_does_not_skip_the_end_card() {
    let mut child = Child::in_game(squares("", "", &on_a("Win"), &["@"]));
    child.tap("A A");
    for keys in [Key::A.into(), Keys::NONE].repeat(3) {
        child.handheld.update(keys, 100);
    }
    child.handheld.update(Keys::NONE, 500);
    child.sees("You win!");
}

#[test]
fn a_game_that_passes_a_limit_in_play_halts_and_names_the_rule() {
    let mut child = Child::in_game(squares("", "", &on_a(r#"Spawn("hero")"#), &["@"]));
    let halted = (0..20).any(|_| child.tap("A").reads().contains("The game halted"));
    assert!(halted);
    child.sees("ule 2");
}

#[test]
fn a_long_text_on_the_title_card_scrolls_to_its_end() {
    let about: String = (1..=12).map(|line| format!("line {line}.\\n")).collect();
    let mut child = Child::in_game(squares(&format!(r#"about: "{about}","#), "", "", &["@"]));
    assert!(!child.choose("Play").sees("line 9.").reads().contains("line 10."));
    child.tap("D D D D D").sees("line 4.").sees("line 12.");
    child.tap("U U U").sees("line 1.");
}

#[test]
fn the_camera_stays_with_a_sprite_that_becomes_another_kind() {
    let walk = r#"(on: Press(Left), when: {Center: (include: ["coin"])}, do: {Center: [Move(Left)]})"#;
    let mut player =
        player(squares("", "", &format!("{}, {walk}", on_a(r#"Become("coin")"#)), &[&format!("{:.>30}", "@")]));
    [Button::A].into_iter().chain([Button::Left; 12]).for_each(|button| player.step(button.into()));
    assert_eq!(after(&mut player, Button::Left, 150), "..................yyyy..................");
}

#[test]
fn the_camera_goes_with_what_is_spawned_in_its_sprites_place_and_with_a_traveler() {
    let far = format!("{:.>30}", "@");
    let on = |button, commands| {
        format!(r#"(on: Press({button}), when: {{Center: ["coin"]}}, do: {{Center: [{commands}]}})"#)
    };
    let rules = [on("Left", "Move(Left)"), on("Up", "Travel(2, 20, 0)")].join(", ");
    let maps = [far.as_str(), &".".repeat(60)];
    let cases: [(&str, &[Button]); 3] = [
        (r#"Destroy, Spawn("coin")"#, &[Button::Left; 12]),
        (r#"Become("coin")"#, &[Button::Up]),
        (r#"Become("coin"), Travel(2, 20, 0)"#, &[]),
    ];
    for (change, buttons) in cases {
        let mut player = player(squares("", "", &format!("{}, {rules}", on_a(change)), &maps));
        [&Button::A].into_iter().chain(buttons).for_each(|&button| player.step(button.into()));
        assert_eq!(after(&mut player, Button::Left, 150), "..................yyyy..................", "{change}");
    }
}

#[test]
fn the_camera_finds_its_changed_sprite_again_in_a_level_that_was_remembered() {
    let leave = r#"(on: Press(Up), when: {Center: ["coin"]}, do: {Center: [GoTo(2)]}),
                   (on: Never, when: {Center: ["hero", "coin"]}, do: {Center: [GoTo(1)]})"#;
    let map = format!("{:.<60}", "..........@");
    let mut game = squares("", "", &format!("{}, {leave}", on_a(r#"Become("coin")"#)), &[&map, "."]);
    game.levels[0].remember = true;
    let mut player = player(game);
    [Button::A, Button::Up].into_iter().for_each(|button| player.step(button.into()));
    assert_eq!(after(&mut player, Button::Down, 150), "..................yyyy..................");
}

#[test]
fn neighbors_and_the_banner_hide_none_of_each_others_words() {
    let say = |kind, commands| format!(r#"(on: Press(A), when: {{Center: ["{kind}"]}}, do: {{Center: [{commands}]}})"#);
    let rules =
        [say("hero", r#"Say("Where is the key?"), Show("Find the door")"#), say("coin", r#"Say("Under the mat.")"#)];
    let mut child = Child::in_game(squares("", "", &rules.join(", "), &["@o"]));
    let read = child.tap("A A A").reads();
    assert!(["Where is the key?", "Find the door", "Under the mat."].iter().all(|it| read.contains(it)), "{read}");
}

#[test]
fn every_word_of_a_long_banner_or_speech_comes_up_in_time() {
    let words: Vec<_> = (1..=150).map(|number| format!("word{number:03}")).collect();
    for command in ["Show", "Say"] {
        let say = on_a(&format!(r#"{command}("{}")"#, words.join(" ")));
        let mut child = Child::in_game(squares("speech_rounds: 999,", "", &say, &["@"]));
        child.tap("A A A");
        let seen: String = (0..80).map(|_| child.tap(". . . . .").reads()).collect();
        assert!(words.iter().all(|word| seen.contains(word)) && seen.contains(" 2/"), "{seen}");
    }
}

#[test]
fn a_long_title_wraps() {
    for title in ["A Small Cat and One Fish", "The Very Long and Winding Adventure of a Small Cat Who Wanted One Fish"]
    {
        let mut game = squares("", "", "", &["@"]);
        game.title = title.into();
        let mut child = Child::in_game(game);
        let (home, before) = (child.frame(), child.choose("Play").sees(title).frame());
        let mut game = child.game().clone();
        game.title = title.replace("Fish", "Fist");
        let mut child = Child::in_game(game);
        assert_ne!(child.frame(), home);
        assert_ne!(child.choose("Play").frame(), before);
    }
}

#[test]
fn a_number_is_never_cut_however_many_counters_there_are() {
    for (count, start) in [(5, 300), (9, -2_000_000_000)] {
        let counters = |last: i32| -> String {
            let value = |number| if number == count { last } else { start };
            (1..=count)
                .map(|number| format!(r#"(name: "diamonds{number}", start: {}, shown: true),"#, value(number)))
                .collect()
        };
        let frames = [start, start + start.signum()].map(|last| {
            let mut child = Child::in_game(squares(&format!("counters: [{}],", counters(last)), "", "", &["@"]));
            child.tap("A A");
            (0..20).map(|_| child.tap(". . . . .").frame()).collect::<Vec<_>>()
        });
        assert!(frames[0] != frames[1], "the last digit of {count} counters is never seen");
    }
}

#[test]
fn the_end_card_repeats_what_it_hides() {
    let mut child = Child::in_game(squares("", "", &on_a(r#"Say("Code: 4711"), Show("Well done"), Win"#), &["@"]));
    child.tap("A A A").sees("You win! Well done Code: 4711");
}

#[test]
fn a_game_that_hears_b_has_its_menu_on_holding_a_and_b() {
    let mut child = Child::in_game(squares("", "", &on_a("Score(7)").replace("(A)", "(B)"), &["@."]));
    child.choose("Play").sees("Hold A and B").tap("A B B").sees("14");
    child.handheld.update("AB".parse().unwrap(), 100);
    assert!(!child.reads().contains("Paused"));
    child.handheld.update("AB".parse().unwrap(), 450);
    child.sees("Paused").tap(". A AB").sees("Paused").tap("B");
    assert_eq!(child.role(), Role::Home);
}

#[test]
fn the_cursor_clicks_with_a_and_makes_the_other_click_with_b() {
    Child::in_game(bundled("lights")).choose("Play").tap("A L U A R R D D A .").sees("Level complete!");
    let mut child = Child::in_game(bundled("mines"));
    child.choose("Play").tap("A A").sees("mines 9");
    let corners = ["L L L L U U U", "D D D D D D", "R R R R R R R R", "U U U U U U"];
    assert!(corners.iter().any(|way| child.tap(way).tap("B").reads().contains("mines 8")));
}

#[test]
fn a_message_waits_for_a() {
    let mut child = Child::in_game(squares("", "", &on_a(r#"Message("First."), Message("Second.")"#), &["@."]));
    child.choose("Play").tap("A A R").sees("First.").tap("A").sees("Second.").tap("A");
    assert!(!child.reads().contains("Second."));
}
