//! Random play of random games.

use bevy_tilecode::prelude::*;
use tilecode_core::{Button, Flat, Snapshot};
use tilecode_testkit::{Dice, classic, extended, modern};

use super::Player;

/// The history, played again with every round, leads to the board as it is.
pub fn assert_is_replay(player: &Player) {
    let readout = player.readout();
    let mut flat = Flat::new(readout.game, readout.parts.history.setup()).unwrap();
    readout.parts.history.inputs().iter().for_each(|&buttons| flat.step(buttons));
    assert_eq!(flat.snapshot().hash(), player.snapshot().hash());
}

/// A board that is asleep would stay as it is if its rounds were played.
fn assert_sleeps_soundly(player: &Player) {
    let (game, before) = (player.readout().game, player.snapshot());
    let all_but_rounds = |state: &Snapshot| state.trace_line(game).replacen(&state.status().rounds.to_string(), "", 1);
    let mut flat = Flat::restore(game, &before).unwrap();
    (0..20).for_each(|_| flat.step(Buttons::NONE));
    assert_eq!(all_but_rounds(&flat.snapshot()), all_but_rounds(&before));
}

#[test]
fn both_hosts_agree_and_the_history_is_always_a_replay() {
    const ACTIONS: [Action; 6] =
        [Action::Undo, Action::Undo, Action::Confirm, Action::Restart, Action::Levels, Action::NextLevel];
    let mut sleepers = 0;
    for seed in 0..60 {
        let mut game = [classic, extended, modern][seed as usize % 3](seed);
        game.round_ms = 20;
        let (mut dice, mut players) = (Dice::new(seed), Player::both(&game));
        for step in 0..25 {
            let (action, button) = (dice.one_in(3).then(|| dice.pick(&ACTIONS)), dice.pick(Button::EVERY));
            let pause = dice.pick(&[0, 10, 100]);
            for player in &mut players {
                if let Some(action) = action { player.ask(action) } else { player.tap(button) }.wait(pause);
                assert_is_replay(player);
                if player.phase() == Phase::Playing && player.card().is_empty() && player.readout().stands_still() {
                    assert_sleeps_soundly(player);
                    sleepers += 1;
                }
            }
            let [flat, board] = players.each_ref().map(|it| (it.snapshot().hash(), it.phase(), it.card(), it.wins()));
            assert_eq!(flat, board, "seed {seed}, step {step}");
        }
    }
    assert!(sleepers > 20, "only {sleepers} boards came to rest");
}
