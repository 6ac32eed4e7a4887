//! Checkpoints, rooms that remember, and where a win leads.

use bevy_tilecode::prelude::*;

use super::{on_a, on_both, random::assert_is_replay, stroll};

const DROWN: &str = "(when: {Center: (include: ['cat'], also: ['water'])}, do: {Center: [Lose]}),";

#[test]
fn a_loss_and_a_restart_return_to_the_checkpoint_also_after_a_night_off() {
    let game = stroll("c..~", &format!("{DROWN} {}", on_a("Checkpoint")));
    on_both(&game, |mut player| {
        assert_eq!(player.taps("A R A R").ask(Action::Restart).row(), ".c");
        assert_eq!(player.taps("R R").phase(), Phase::Ended(Outcome::Lost));
        assert_eq!(player.taps("A").row(), ".c");
        assert_is_replay(&player);
        let mut player = player.come_back(&game);
        assert_eq!(player.taps("A R").row(), "..c");
        assert_eq!(player.ask(Action::Restart).row(), ".c");
    });
}

#[test]
fn an_undo_past_a_checkpoint_forgets_it() {
    on_both(&stroll("c...", &on_a("Checkpoint, Score(1)")), |mut player| {
        assert_eq!(player.taps("A R A").ask(Action::Undo).taps("R").ask(Action::Restart).row(), "c");
    });
}

#[test]
fn undo_and_saved_progress_reach_across_rooms() {
    let rules = "(on: Press(B), CAT, do: {Center: [Spawn('rock')]}),
        (on: Press(A), CAT, guard: 'count(dog) == 0', do: {Center: [Travel(2, 0, 0)]}),
        (on: Press(A), CAT, guard: 'count(dog) > 0', do: {Center: [Travel(1, 2, 0)]}),";
    let mut game = stroll("c..|.d", rules);
    game.levels[0].remember = true;
    on_both(&game, |mut player| {
        assert_eq!(player.taps("A B A").row(), "cd");
        let mut player = player.come_back(&game);
        assert_eq!(player.taps("A A").row(), "r.c");
        assert_eq!(player.ask(Action::Undo).row(), "cd");
        assert_eq!((player.ask(Action::Undo).row(), player.level()), ("cr".into(), 1));
    });
}

#[test]
fn a_win_leads_to_the_level_that_is_named_and_its_rooms_go_along() {
    let rules =
        format!("{} (on: Press(B), CAT, do: {{Left: [Spawn('rock')], Center: [Travel(3, 0, 0)]}}),", on_a("Win"));
    let mut game = stroll(".c|c|c", &rules);
    (game.levels[0].remember, game.levels[2].next) = (true, Some(LevelId(0)));
    on_both(&game, |mut player| {
        assert!(player.taps("A B A").card().starts_with("Level complete!"));
        assert_eq!((player.taps("A").level(), player.row()), (1, "rc".into()));
    });
}
