//! The editor with no mouse, and on a small screen.

use bevy_egui::egui::{Event, Key, Modifiers, Rect, pos2, vec2};
use bevy_tilecode::bundled;
use egui_kittest::kittest::{NodeT, Queryable};

use super::Rig;

/// Tabs to a widget, and presses Space on it.
#[track_caller]
fn press(rig: &mut Rig, label: &str) {
    for _ in 0..200 {
        if rig.harness.query_all_by_label(label).any(|node| node.is_focused()) {
            return rig.key(Key::Space);
        }
        rig.harness.key_press(Key::Tab);
        rig.frames(2);
    }
    panic!("Tab does not lead to {label:?} among {:?}", rig.labels());
}

fn keys(rig: &mut Rig, keys: &[Key]) {
    keys.iter().for_each(|&key| rig.key(key));
}

#[test]
fn a_game_is_made_drawn_painted_and_won_by_keys() {
    use Key::*;
    let mut rig = Rig::new();
    ["New game", "Add a sprite", "flag picture", "Is the goal"].into_iter().for_each(|label| press(&mut rig, label));
    keys(&mut rig, &[F2, ArrowRight, ArrowRight, ArrowDown, ArrowDown, Space]);
    keys(&mut rig, &[PageUp, PageUp, L, ArrowRight, Space, ArrowRight, ArrowRight, Space, B, ArrowUp]);
    let space =
        |pressed| Event::Key { key: Space, physical_key: None, pressed, repeat: false, modifiers: Modifiers::NONE };
    rig.harness.event(space(true));
    keys(&mut rig, &[ArrowRight, ArrowRight]);
    rig.harness.event(space(false));
    keys(&mut rig, &[ArrowRight]);
    assert_eq!(rig.map(0)[1..4], ["#....###.#", "#.f###...#", "#.h......#"]);
    rig.assert_shows("Round 0");

    keys(&mut rig, &[Escape, ArrowUp]);
    rig.assert_shows("You win!");

    let before = rig.game().backgrounds[1].art.clone();
    rig.ctrl(Num2);
    keys(&mut rig, &[F2, E, Space]);
    assert_ne!(rig.game().backgrounds[1].art, before);
}

fn focused(rig: &Rig) -> String {
    let focused = rig.harness.query_all_by(|node| node.is_focused()).filter_map(|node| node.accesskit_node().label());
    focused.collect()
}

#[test]
fn the_arrows_go_from_button_to_button_and_the_focus_comes_back_from_dialogs_and_menus() {
    use Key::*;
    let mut rig = Rig::with_new_game();
    press(&mut rig, "Add a sprite");
    keys(&mut rig, &[ArrowDown, ArrowRight, ArrowRight]);
    assert_eq!(
        focused(&rig),
        format!(
            "{} picture",
            bundled::gallery()
                .sprites
                .iter()
                .filter_map(|art| art.gallery.as_deref())
                .filter(|name| !name.ends_with("-2"))
                .nth(2)
                .unwrap()
        )
    );
    keys(&mut rig, &[Enter]);
    assert_eq!(focused(&rig), "Walks");
    keys(&mut rig, &[ArrowDown, Space, ArrowRight]);
    assert_eq!(focused(&rig), "Up");
    keys(&mut rig, &[Space]);
    assert!(rig.is_selected("Patrols"));

    press(&mut rig, "Edge");
    keys(&mut rig, &[ArrowDown, ArrowDown, Enter]);
    assert_eq!((rig.game().levels[0].edge, focused(&rig)), (bevy_tilecode::core::Edge::Wrap, "Edge".into()));
    assert!(!rig.shows("A sprite that leaves the map"));

    let width = rig.node("Tiles").rect().width();
    keys(&mut rig, &[F2, Plus, ArrowRight, ArrowDown, Space]);
    assert!(rig.node("Tiles").rect().width() > width);
    rig.ctrl(Z);
    assert_eq!(focused(&rig), "The map (F2)");
    rig.assert_shows("Round 0");
    keys(&mut rig, &[Escape, ArrowRight]);
    rig.assert_shows("Playing");
}

#[test]
fn enter_presses_the_main_button_of_a_dialog_unless_another_has_the_focus() {
    let mut rig = Rig::with_new_game();
    rig.clicks(&["Art", "wall", "Delete this background"]);
    press(&mut rig, "Cancel");
    assert_eq!(rig.game().backgrounds.len(), 2);
    rig.click("Delete this background");
    rig.key(Key::Enter);
    assert_eq!(rig.game().backgrounds.len(), 1);
    rig.assert_shows("Round 0");
}

/// The buttons that stick out sideways, or lie over one another.
fn misplaced(rig: &Rig) -> Vec<String> {
    let screen = Rect::from_min_size(pos2(0.0, 0.0), vec2(1024.0, 600.0));
    let buttons = rig.harness.query_all_by_role(bevy_egui::egui::accesskit::Role::Button);
    let buttons: Vec<_> =
        buttons.map(|node| (node.accesskit_node().label().unwrap_or_default(), node.rect().shrink(1.0))).collect();
    let is_beside = |(_, rect): &&(String, Rect)| rect.left() < 0.0 || rect.right() > screen.right();
    let in_a_row =
        |rect: &Rect, other: &Rect| rect != other && rect.center().y == other.center().y && rect.intersects(*other);
    let is_covered = |(_, rect): &&(String, Rect)| buttons.iter().any(|(_, other)| in_a_row(rect, other));
    buttons.iter().filter(|it| is_beside(it) || is_covered(it)).map(|it| it.0.clone()).collect()
}

#[test]
fn at_1024_by_600_no_button_sticks_out_or_covers_its_neighbor() {
    let mut rig = Rig::open(bundled::game("lanterns").unwrap());
    rig.harness.set_size(vec2(1024.0, 600.0));
    for step in ["Map", "What does it do?", "Select, move and copy (M)", "Suggest", "Art", "Rules", "Sounds", "Game"] {
        rig.click(step);
        assert_eq!(misplaced(&rig), [""; 0], "{step}");
    }
}
