use super::*;
use crate::Keys;

/// The buttons that solve the first level of `warehouse`, but for its last push.
const NEARLY: &str = "L D D R R R R L L U U R";

fn in_warehouse() -> Child {
    let mut child = Child::in_game(bundled("warehouse"));
    child.choose("Play").tap("A");
    child
}

/// The pixels that a pause leaves in view.
fn level_of(child: &Child) -> Vec<tilecode_core::Color> {
    let frame = child.frame();
    (0..86).flat_map(|y| frame.row(y)).collect()
}

#[test]
fn the_pause_menu_undoes_and_restarts_and_undo_reaches_across_the_restart() {
    let mut child = in_warehouse();
    let start = level_of(&child);
    let after_one = level_of(child.tap("L ."));
    let after_two = level_of(child.tap("D ."));
    child.tap("B").sees("Paused Go on Undo Restart Levels Go on Leave");
    assert_eq!(level_of(child.tap("R R A")), start);
    assert_eq!(level_of(child.tap("B R A")), after_two);
    assert_eq!(level_of(child.tap("A")), after_one);
    assert_eq!(child.tap("B").role(), Role::Home);
}

#[test]
fn after_a_power_cut_in_a_pause_or_at_rest_the_title_offers_to_continue() {
    for pauses in [true, false] {
        let mut child = in_warehouse();
        let left = level_of(child.tap(NEARLY).tap(". . . ."));
        child.handheld.update(if pauses { Key::B.into() } else { Keys::NONE }, if pauses { 0 } else { 5_000 });
        let mut child = child.reboot();
        child.choose("Slot 1 / Play").sees("Continue Levels New game");
        assert_eq!(level_of(child.tap("A")), left);
        child.tap("R .").sees("Level complete! 13 moves");
        child.reboot().choose("Slot 1 / Play").tap("R A").sees("13 moves");
    }
}

#[test]
fn a_quick_press_after_the_last_push_does_not_spoil_the_solved_board() {
    assert_eq!(in_warehouse().tap(NEARLY).tap("R R").frame(), in_warehouse().tap(NEARLY).tap("R .").frame());
}

#[test]
fn a_trial_from_an_editor_leaves_the_progress_alone() {
    let mut child = in_warehouse();
    let left = level_of(child.tap("L ."));
    child.back_to(Role::Home).choose("Rules / Play").tap("R R D").back_to(Role::Home);
    assert_eq!(level_of(child.choose("Play").tap("A")), left);
}

#[test]
fn damaged_progress_is_set_aside_with_a_message() {
    let mut child = in_warehouse();
    child.tap("L B B");
    let mut slots = child.handheld.into_slots();
    slots.save_progress(0, &[1, 0xff]).unwrap();
    Child::with(slots).choose("Slot 1 / Play").sees("Your last save was damaged").tap("A L B B A").sees("Continue");
}

#[test]
fn progress_of_a_later_release_is_left_as_it_is() {
    let mut slots = in_warehouse().handheld.into_slots();
    slots.save_progress(0, &[9, 7]).unwrap();
    let mut child = Child::with(slots);
    child.choose("Slot 1 / Play").sees("Progress is not kept").tap("A L B B");
    assert_eq!(child.handheld.into_slots().progress(0), Ok(Some([9, 7].into())));
}

#[test]
fn every_sample_has_heap_for_undo() {
    for name in SAMPLES {
        std::println!("{name}");
        let mut child = Child::in_game(bundled(name));
        child.choose("Play").tap("A D R B").sees("Undo");
    }
}
