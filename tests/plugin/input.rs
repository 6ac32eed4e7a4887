//! From the keyboard to the buttons of each round.

use bevy::{
    input::{
        ButtonState, InputPlugin,
        keyboard::{Key, KeyboardInput},
    },
    prelude::*,
};
use bevy_tilecode::{leafwing::prelude::*, prelude::*};

use crate::board::{LONG_ROAD, Rig, walk};

fn road() -> Board {
    Board::from_game(walk(&[LONG_ROAD])).without_title()
}

fn keyboard(frames_a_second: u32, board: impl Bundle) -> Rig {
    Rig::empty(frames_a_second, |app| _ = app.add_plugins(InputPlugin)).with(board)
}

impl Rig {
    fn send_key(&mut self, key_code: KeyCode, state: ButtonState, repeat: bool) {
        let (logical_key, window) = (Key::Dead(None), Entity::PLACEHOLDER);
        self.world().write_message(KeyboardInput { key_code, logical_key, state, text: None, repeat, window });
    }

    fn hold_key(&mut self, key: KeyCode, milliseconds: u64) {
        self.send_key(key, ButtonState::Pressed, false);
        self.wait(milliseconds);
        self.send_key(key, ButtonState::Released, false);
    }
}

#[test]
fn a_tap_shorter_than_a_round_moves_once_whenever_it_comes() {
    for frames_a_second in [20, 240] {
        let mut rig = keyboard(frames_a_second, road());
        let taps = [0, 10, 50, 100, 145].into_iter().flat_map(|length| (0..7).map(move |delay| (length, delay * 25)));
        for ((length, delay), moves) in taps.zip(1..) {
            rig.wait(delay);
            rig.hold_key(KeyCode::ArrowRight, length);
            rig.wait(450);
            assert_eq!(rig.cat(), moves, "a tap of {length} ms at {frames_a_second} frames a second");
        }
    }
}

#[test]
fn a_held_key_repeats_in_each_round_until_it_is_let_go() {
    for frames_a_second in [20, 240] {
        let mut rig = keyboard(frames_a_second, road());
        rig.hold_key(KeyCode::KeyD, 1_550);
        rig.wait(1_000);
        assert!((9..=10).contains(&rig.cat()), "{}", rig.heard());
        assert!(rig.heard().ends_with("R R R R R R R R"), "{}", rig.heard());
    }
}

#[test]
fn taps_within_one_frame_all_count_in_their_order() {
    let mut rig = keyboard(20, road());
    for key in [KeyCode::ArrowUp, KeyCode::ArrowRight, KeyCode::ArrowRight, KeyCode::Space, KeyCode::ArrowLeft] {
        rig.hold_key(key, 0);
    }
    rig.wait(1_000);
    assert_eq!(rig.heard(), "U R RA L");
}

#[test]
fn a_key_that_comes_up_and_goes_down_within_a_frame_counts_once_more() {
    let mut rig = keyboard(20, road());
    rig.hold_key(KeyCode::ArrowRight, 50);
    rig.hold_key(KeyCode::ArrowRight, 100);
    rig.wait(1_000);
    assert_eq!(rig.cat(), 2);
}

#[test]
fn the_systems_own_key_repeat_adds_no_taps() {
    let mut rig = keyboard(100, road());
    rig.send_key(KeyCode::ArrowRight, ButtonState::Pressed, false);
    for _ in 0..5 {
        rig.wait(20);
        rig.send_key(KeyCode::ArrowRight, ButtonState::Pressed, true);
    }
    rig.send_key(KeyCode::ArrowRight, ButtonState::Released, false);
    rig.wait(1_000);
    assert_eq!(rig.cat(), 1);
}

#[test]
fn keys_can_be_remapped_also_to_chords() {
    let chord = ButtonlikeChord::new([KeyCode::ShiftLeft, KeyCode::KeyL]);
    let mut rig = keyboard(100, (road(), InputMap::new([(Action::Right, KeyCode::KeyL)]).with(Action::A, chord)));
    rig.hold_key(KeyCode::ArrowRight, 50);
    rig.hold_key(KeyCode::KeyL, 50);
    rig.wait(100);
    rig.send_key(KeyCode::ShiftLeft, ButtonState::Pressed, false);
    rig.hold_key(KeyCode::KeyL, 50);
    rig.wait(500);
    assert_eq!(rig.heard(), "R A");
}

#[test]
fn a_board_that_is_switched_off_lets_go_and_hears_nothing() {
    let mut rig = keyboard(100, road());
    rig.send_key(KeyCode::ArrowRight, ButtonState::Pressed, false);
    rig.wait(50);
    *rig.get_mut::<Controls>() = Controls::OFF;
    rig.hold_key(KeyCode::KeyR, 500);
    rig.hold_key(KeyCode::Space, 500);
    rig.wait(10);
    *rig.get_mut::<Controls>() = Controls::ON;
    rig.wait(500);
    assert_eq!((rig.heard().as_str(), rig.cat()), ("R", 1));
}

#[test]
fn keys_undo_restart_and_pause_but_not_on_a_bare_board() {
    for (board, expected) in [(road(), ([2, 0], true)), (road().bare(), ([3, 3], false))] {
        let mut rig = keyboard(100, board);
        rig.play("R R R");
        let mut cat_after = |key| {
            rig.hold_key(key, 0);
            rig.wait(20);
            rig.cat()
        };
        let cats = [cat_after(KeyCode::KeyZ), cat_after(KeyCode::KeyR)];
        cat_after(KeyCode::KeyP);
        assert_eq!((cats, rig.get::<Clock>().is_paused()), expected);
    }
}

#[test]
fn an_app_may_have_added_leafwing_itself() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash, Reflect)]
    #[reflect(no_auto_register)]
    struct Menu;
    impl Actionlike for Menu {
        fn input_control_kind(&self) -> InputControlKind {
            InputControlKind::Button
        }
    }
    let plugins = (InputPlugin, InputManagerPlugin::<Menu>::default(), InputManagerPlugin::<Action>::default());
    let mut rig = Rig::empty(100, |app| _ = app.add_plugins(plugins)).with(road());
    rig.hold_key(KeyCode::ArrowRight, 50);
    rig.wait(200);
    assert_eq!(rig.cat(), 1);
}

#[derive(Resource)]
struct InMenu(bool);

#[test]
fn keys_are_not_heard_while_the_app_holds_the_clock_off() {
    let hold: [fn(&mut World, bool); 2] = [
        |world, is_held| world.insert_resource(InMenu(is_held)),
        |world, is_held| {
            let mut time = world.resource_mut::<Time<Virtual>>();
            if is_held { time.pause() } else { time.unpause() }
        },
    ];
    for hold in hold {
        let mut rig = keyboard(100, road());
        let is_playing = |menu: Option<Res<InMenu>>| menu.is_none_or(|menu| !menu.0);
        rig.app.configure_sets(FixedUpdate, BoardSystems::Clock.run_if(is_playing));
        rig.play("R");
        hold(rig.world(), true);
        for key in [KeyCode::ArrowRight, KeyCode::ArrowRight, KeyCode::KeyR, KeyCode::Backspace] {
            rig.hold_key(key, 50);
        }
        hold(rig.world(), false);
        rig.wait(600);
        assert_eq!(rig.cat(), 1);
        rig.hold_key(KeyCode::ArrowRight, 50);
        rig.wait(300);
        assert_eq!(rig.cat(), 2);
    }
}

#[test]
fn no_key_ends_a_pause_that_the_app_made() {
    let mut rig = keyboard(100, road());
    rig.play("R");
    rig.get_mut::<Clock>().pause();
    for key in [KeyCode::Enter, KeyCode::KeyP, KeyCode::KeyR, KeyCode::Backspace] {
        rig.hold_key(key, 50);
    }
    assert_eq!((rig.get::<Clock>().is_paused(), rig.cat()), (true, 1));
    // The key with which the app's menu is closed is no move.
    rig.hold_key(KeyCode::ArrowRight, 10);
    rig.get_mut::<Clock>().resume();
    rig.wait(400);
    assert_eq!(rig.cat(), 1);
}

#[test]
fn a_hint_names_a_key_that_is_the_same_on_every_keyboard_or_else_what_is_written_on_it() {
    let undo_keys = |rig: &mut Rig| rig.hud().hints.into_iter().find(|hint| hint.does == "Undo").unwrap().keys;
    assert_eq!(undo_keys(&mut keyboard(100, road())), ["Backspace"]);

    let mut rig = keyboard(100, (road(), InputMap::new([(Action::Undo, KeyCode::KeyZ)])));
    let (key_code, logical_key, window) = (KeyCode::KeyZ, Key::Character("y".into()), Entity::PLACEHOLDER);
    let state = ButtonState::Pressed;
    rig.world().write_message(KeyboardInput { key_code, logical_key, state, text: None, repeat: false, window });
    rig.wait(10);
    assert_eq!(undo_keys(&mut rig), ["Y"]);
}
