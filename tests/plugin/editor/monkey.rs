//! Clicks and keys at random, in random games.

use bevy_egui::egui::{Key, PointerButton, accesskit::Role, pos2};
use bevy_tilecode::core::{Limits, check};
use egui_kittest::kittest::{NodeT, Queryable};
use tilecode_testkit::Dice;

use super::Rig;

/// These would leave the game, or start long work.
const SPARED: [&str; 6] = ["Menu", "Start screen", "Save", "Solve", "Solve all", "More for this run"];

fn act(rig: &mut Rig, dice: &mut Dice) {
    match dice.below(10) {
        0 => rig.key(dice.pick(&[Key::ArrowLeft, Key::Space, Key::Escape, Key::Enter, Key::Comma, Key::G, Key::E])),
        1 => rig.ctrl(dice.pick(&[Key::Z, Key::Y, Key::Num1, Key::Num2, Key::Num3, Key::Num4])),
        2 => {
            let points = [(); 2].map(|()| pos2(dice.below(1280) as f32, 100.0 + dice.below(620) as f32));
            rig.drag(dice.pick(&[PointerButton::Primary, PointerButton::Secondary]), &points);
        }
        _ => {
            let is_offered = |label: &String| !SPARED.contains(&label.as_str());
            let buttons = rig.harness.query_all_by_role(Role::Button);
            let buttons = buttons.filter(|node| node.accesskit_node().label().as_ref().is_some_and(is_offered));
            let buttons: Vec<_> = buttons.collect();
            buttons[dice.below(buttons.len())].click();
            rig.frames(1);
        }
    }
}

#[test]
fn whatever_is_clicked_the_game_stays_valid_and_undo_gives_back_the_first() {
    for seed in 0..2 {
        let (mut rig, mut dice) = (Rig::open(tilecode_testkit::extended(seed)), Dice::new(seed));
        let (first, mut changes) = (rig.game(), 0);
        for _ in 0..120 {
            let before = rig.game();
            act(&mut rig, &mut dice);
            assert_eq!(check::errors(&rig.game(), &Limits::DESKTOP), [], "seed {seed}");
            changes += usize::from(rig.game() != before);
        }
        assert!(changes > 0, "seed {seed}");
        [Key::Escape; 3].into_iter().for_each(|key| rig.key(key));
        while !rig.node("Undo").accesskit_node().is_disabled() && changes < 300 {
            rig.ctrl(Key::Z);
            changes += 1;
        }
        assert_eq!(rig.game(), first, "seed {seed}");
    }
}
