//! An app's `Save`, as RON and in a binary format of serde. What is read is taken up by a board of entities.
//!
//! An input is a run, and the damage to do to its save.
#![no_main]

use std::{cell::RefCell, time::Duration};

use bevy::{prelude::*, time::TimeUpdateStrategy};
use bevy_tilecode::{core::SpriteKindId, prelude::*};
use tilecode_fuzz::{SAMPLES, buttons, damaged};

/// A save may ask for a million rounds, which a board plays again over many frames.
const MOST_FRAMES: usize = 4;

thread_local! {
    static APP: RefCell<App> = RefCell::new({
        let mut app = App::new();
        app.add_plugins((MinimalPlugins, TileCodePlugin::default()));
        app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_millis(250))).finish();
        app
    });
}

fn play(app: &mut App, board: Entity, rounds: &[u8]) {
    app.world_mut().get_mut::<ButtonQueue>(board).unwrap().feed(rounds.iter().copied().map(buttons));
    for _ in 0..MOST_FRAMES {
        app.update();
        if app.world().get::<ButtonQueue>(board).unwrap().fed() == 0 {
            break;
        }
    }
}

/// The save of a run in which the app has acted, and perhaps changed the board around its history.
fn save_of_run(app: &mut App, board: Board, rounds: &[u8], meddles: bool) -> Option<Save> {
    let board = app.world_mut().spawn(board).id();
    play(app, board, rounds);
    Act::on(board).add("score", 5).send_to_game(bevy_tilecode::core::Command::Checkpoint).apply(app.world_mut());
    if meddles {
        app.world_mut().spawn((OnBoard(board), Kind::Sprite(SpriteKindId(0)), Position::new(1, 1)));
        play(app, board, &[0]);
    }
    let save = Save::of(app.world(), board);
    app.world_mut().despawn(board);
    save
}

fn take_up(app: &mut App, board: Board, rounds: &[u8]) {
    let board = app.world_mut().spawn(board).id();
    play(app, board, rounds);
    for action in [Action::Undo, Action::Restart] {
        if let Some(save) = Save::of(app.world(), board) {
            assert_eq!(ron::from_str::<Save>(&ron::to_string(&save).unwrap()).unwrap(), save);
        }
        app.world_mut().write_message(Control::new(board, action));
        app.update();
    }
    app.world_mut().despawn(board);
}

libfuzzer_sys::fuzz_target!(|input: ([bool; 3], [u8; 6], &[u8])| {
    let ([is_newer, meddles, is_text], rounds, patches) = input;
    let board = Board::from_game(SAMPLES[usize::from(is_newer)].clone()).without_title();
    APP.with_borrow_mut(|app| {
        let Some(save) = save_of_run(app, board.clone(), &rounds[..4], meddles) else { return };
        let read = match is_text {
            true => ron::de::from_bytes(&damaged(ron::to_string(&save).unwrap().into(), patches)).ok(),
            false => postcard::from_bytes(&damaged(postcard::to_allocvec(&save).unwrap(), patches)).ok(),
        };
        read.into_iter().for_each(|save| take_up(app, board.clone().resuming(save), &rounds[4..]));
    });
});
