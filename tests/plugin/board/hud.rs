//! Reading and rewording the HUD.

use bevy::{ecs::system::RunSystemOnce, prelude::*};
use bevy_tilecode::{HudText, prelude::*};

use super::{Rig, walk, walk_with};

impl Rig {
    pub fn hud(&mut self) -> HudText {
        let board = self.board;
        self.world().run_system_once(move |hud: HudReader| hud.read(board)).unwrap().unwrap()
    }
}

#[test]
fn all_that_it_shows_can_be_read_with_every_part_off_and_undo_still_on() {
    let speak = r#"(on: Press(A), when: { Center: ["cat"] }, do: { Center: [Say("Meow"), Show("Dinner")] }),"#;
    let game = walk_with(speak, r#"(name: "Lawn", map: ["@cf"]), (map: ["@"])"#);
    let mut rig = Rig::new((Board::from_game(game), Hud::none()));
    assert_eq!(rig.hud().card.map(|card| (card.part, card.heading)), Some((HudPart::Title, "Walk".into())));
    rig.play("A R");
    let text = rig.hud();
    assert_eq!((text.level_number.as_str(), text.level_name.as_str()), ("1/2", "Lawn"));
    assert_eq!((text.numbers, text.banner), (vec![("score".into(), 10)], Some("Dinner".into())));
    assert_eq!(text.speech, [(rig.sprite("cat"), "Meow".into())]);

    rig.control(Action::Undo);
    assert_eq!((rig.cat(), rig.hud().note.as_deref()), (0, Some("Move to go on")));
    rig.play("R R");
    rig.control(Action::Levels);
    let menu = rig.hud().card.unwrap();
    assert_eq!((menu.part, menu.selected, &menu.levels[1].0), (HudPart::Levels, Some(LevelId(0)), &"Level 2".into()));
    assert!(menu.levels[0].1.starts_with("Won in ") && menu.levels[1].1.is_empty());
}

#[test]
fn its_words_can_be_replaced_also_around_numbers() {
    let hud = Hud::all().saying("Game over", "Aus").saying("Score: {}", "{} Punkte").saying("Try again", "Nochmal");
    let mut rig = Rig::new((Board::from_game(walk(&["@cg"])).without_title(), hud.saying("score", "Punkte")));
    rig.play("R R");
    rig.wait(600);
    let (card, numbers) = [rig.hud()].map(|text| (text.card.unwrap(), text.numbers))[0].clone();
    assert_eq!([card.heading, card.text, numbers[0].0.clone()], ["Aus", "10 Punkte", "Punkte"]);
    assert_eq!((card.choices[0].does.as_str(), card.choices[0].action), ("Nochmal", Some(Action::Confirm)));

    let hud = Hud::all().saying("{} of {}", "{}/{}{}").saying("é{}", "{}");
    assert_eq!(["-3 of 12", "é-", "é7", "3 of"].map(|line| hud.words_for(line)), ["-3/12", "é-", "7", "3 of"]);
}

#[test]
fn only_the_players_own_pause_has_a_card() {
    let mut rig = Rig::playing(&["@"]);
    rig.control(Action::Pause);
    assert_eq!(rig.hud().card.map(|card| card.part), Some(HudPart::Pause));
    rig.get_mut::<Clock>().pause();
    assert_eq!(rig.hud().card, None);
}
