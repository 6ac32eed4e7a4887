//! The Hint key of `tilecode play`: a search from the position in play, whose first move is told.

use std::time::Duration;

use bevy::prelude::*;
use tilecode_core::{Buttons, Click, Command, Flat, Game, Outcome, Snapshot};
use tilecode_solver::{Answer, Options, Progress, solve_from};

use crate::{
    BoardState, BoardSystems, BoardWorld, Clock, LevelStarted, Phase, RoundPlayed, Undone, background::Job, board,
    hud::Advice,
};

/// How long the shortest win is looked for, and then any.
const TIMES: [Duration; 2] = [Duration::from_secs(1), Duration::from_secs(8)];

#[derive(Component, Default)]
struct Hints {
    search: Option<Job<Option<Answer>>>,
    /// The rest of the last win that was found. To follow it keeps one hint from undoing another.
    plan: Vec<Buttons>,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, (ask, answer).chain().after(BoardSystems::Control))
        .add_observer(|started: On<LevelStarted>, state: Query<&BoardState>, mut commands: Commands| {
            let can_be_won = |state: &BoardState| state.game().commands().any(|command| *command == Command::Win);
            match state.get(started.board).is_ok_and(can_be_won) {
                true => commands.entity(started.board).insert((Hints::default(), Advice(None))),
                false => commands.entity(started.board).remove::<(Hints, Advice)>(),
            };
        })
        .add_observer(|undone: On<Undone>, mut boards: Query<(&mut Hints, &mut Advice)>| {
            boards.get_mut(undone.board).iter_mut().for_each(|(hints, advice)| hints.forget(advice));
        })
        .add_observer(|round: On<RoundPlayed>, mut boards: Query<(&mut Hints, &mut Advice)>| {
            if let Some((mut hints, mut advice)) = boards.get_mut(round.board).ok().filter(|_| round.buttons.is_move())
            {
                hints.forget(&mut advice);
                let followed = hints.plan.iter().position(|buttons| buttons.is_move()).map_or(0, |first| first + 1);
                hints.plan.drain(..followed);
            }
        });
}

impl Hints {
    /// Drops what was said, or is being worked out, about a position that is past.
    fn forget(&mut self, advice: &mut Advice) {
        (self.search, advice.0) = (None, None);
    }
}

fn ask(world: &mut World, boards: &mut QueryState<(Entity, &Hints, &Phase, &Clock)>) {
    if !world.resource::<ButtonInput<KeyCode>>().just_pressed(KeyCode::KeyH) {
        return;
    }
    let is_ready = |(_, hints, phase, clock): &(Entity, &Hints, &Phase, &Clock)| {
        hints.search.is_none() && matches!(phase, Phase::Playing | Phase::Waiting) && !clock.is_paused()
    };
    boards.iter(world).find(is_ready).map(|found| found.0).and_then(|board| start_search(world, board));
}

fn start_search(world: &mut World, board: Entity) -> Option<()> {
    board::wait_for_move(world, board)?;
    let (game, position) = (world.get::<BoardState>(board)?.game().clone(), world.snapshot_board(board)?);
    let mut hints = world.get_mut::<Hints>(board)?;
    let plan = hints.plan.clone();
    hints.search = Some(Job::start(move |progress| search(&game, &position, plan, progress)).ok()?);
    world.get_mut::<Advice>(board)?.0 = Some("Thinking...".into());
    Some(())
}

fn search(game: &Game, position: &Snapshot, plan: Vec<Buttons>, progress: &Progress) -> Option<Answer> {
    let solve = |any_win: bool| {
        let mut options = Options::default();
        (options.any_win, options.time) = (any_win, Some(TIMES[usize::from(any_win)]));
        solve_from(game, position, &options, progress).ok().map(|solution| solution.answer)
    };
    let mut planned = Flat::restore(game, position).ok()?;
    plan.iter().for_each(|&buttons| planned.step(buttons));
    match solve(false)? {
        Answer::GaveUp(_) if planned.status().outcome == Outcome::Won => Some(Answer::Wins(plan)),
        Answer::GaveUp(_) => solve(true),
        known => Some(known),
    }
}

fn answer(mut boards: Query<(&mut Hints, &mut Advice, &mut Phase)>) {
    for (mut hints, mut advice, mut phase) in &mut boards {
        let Some(job) = hints.search.take_if(|job| job.is_done()) else { continue };
        advice.0 = Some(match job.result().flatten() {
            Some(Answer::Wins(inputs)) => {
                // A level that stands still until the next move would never get through the wait.
                if *phase == Phase::Waiting && inputs.first().is_none_or(|first| !first.is_move()) {
                    *phase = Phase::Playing;
                }
                hints.plan = inputs;
                first_move(&hints.plan)
            }
            Some(Answer::Unwinnable) => "From here it cannot be won. Undo, or restart".into(),
            _ => "No way to win was found in time".into(),
        });
    }
}

fn first_move(plan: &[Buttons]) -> String {
    let Some(wait) = plan.iter().position(|buttons| buttons.is_move()) else { return "Hint: just wait".into() };
    let deed = match plan[wait].clicked() {
        Some((click, at)) => {
            let click = if click == Click::Alt { "right-click" } else { "click" };
            format!("{click} column {}, row {}", at.x + 1, at.y + 1)
        }
        None => {
            let pressed = tilecode_core::Button::EVERY.iter().filter(|&&button| plan[wait].is_pressed(button));
            format!("press {}", pressed.map(|button| format!("{button:?}")).collect::<Vec<_>>().join(" and "))
        }
    };
    let deed = match wait {
        0 => deed,
        1 => format!("wait a round, then {deed}"),
        _ => format!("wait {wait} rounds, then {deed}"),
    };
    match plan.iter().filter(|buttons| buttons.is_move()).count() {
        1 => format!("Hint: {deed}. That wins"),
        moves => format!("Hint: {deed}. You can win in {moves} moves"),
    }
}

#[cfg(test)]
mod tests {
    use bevy::{ecs::system::RunSystemOnce, time::TimeUpdateStrategy};
    use tilecode_core::{Button, LevelId};

    use super::*;
    use crate::{Action, Board, ButtonQueue, Control, HudReader, TileCodePlugin, bundled};

    struct Table(App, Entity);

    impl Table {
        fn new(game: Game) -> Self {
            let mut app = App::new();
            app.add_plugins((MinimalPlugins, TileCodePlugin::default(), plugin))
                .init_resource::<ButtonInput<KeyCode>>()
                .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_millis(100)));
            let board = app.world_mut().spawn(Board::from_game(game).at_level(LevelId(0))).id();
            let mut table = Self(app, board);
            table.ask(Action::Confirm);
            table
        }

        fn frames(&mut self) {
            (0..6).for_each(|_| self.0.update());
        }

        fn ask(&mut self, action: Action) {
            self.frames();
            self.0.world_mut().write_message(Control::new(self.1, action));
            self.frames();
        }

        fn note(&mut self) -> Option<String> {
            let board = self.1;
            self.0.world_mut().run_system_once(move |hud: HudReader| hud.read(board).unwrap().note).unwrap()
        }

        fn hint(&mut self) -> String {
            self.0.world_mut().resource_mut::<ButtonInput<KeyCode>>().press(KeyCode::KeyH);
            self.0.update();
            self.0.world_mut().resource_mut::<ButtonInput<KeyCode>>().reset_all();
            while self.0.world().get::<Hints>(self.1).unwrap().search.is_some() {
                self.0.update();
            }
            self.note().unwrap()
        }

        fn press(&mut self, button: Button) {
            self.0.world_mut().get_mut::<ButtonQueue>(self.1).unwrap().tap(button);
            self.frames();
        }
    }

    #[test]
    fn to_follow_the_hints_wins_in_the_moves_that_the_first_one_names() {
        let mut table = Table::new(bundled::game("warehouse").unwrap());
        let first = table.hint();
        let moves: usize = first.split(' ').find_map(|word| word.parse().ok()).unwrap();
        for _ in 0..moves {
            let hint = table.hint();
            table.press(*Button::EVERY.iter().find(|button| hint.contains(&format!("press {button:?}"))).unwrap());
            assert_eq!(table.note(), None);
        }
        assert_eq!(table.0.world().get(table.1), Some(&Phase::Ended(Outcome::Won)));
    }

    #[test]
    fn a_crate_in_a_corner_is_hopeless_until_the_push_is_undone() {
        let game = tilecode_files::import_sokoban(
            b"######\n#.$ @#\n# $ .#\n#    #\n######",
            &bundled::game("warehouse").unwrap(),
        );
        let mut table = Table::new(game.unwrap());
        [Button::Left, Button::Down, Button::Left].into_iter().for_each(|button| table.press(button));
        assert_eq!(table.hint(), "From here it cannot be won. Undo, or restart");
        table.ask(Action::Undo);
        assert!(table.hint().starts_with("Hint: press "));
    }

    #[test]
    fn waits_and_clicks_are_told() {
        let click = Buttons::click(Click::Alt, tilecode_core::Position::new(0, 4));
        assert_eq!(first_move(&[click, Buttons::NONE]), "Hint: right-click column 1, row 5. That wins");
        let plan = [Buttons::NONE, Buttons::NONE, Button::A.into(), Button::Up.into()];
        assert_eq!(first_move(&plan), "Hint: wait 2 rounds, then press A. You can win in 2 moves");
    }
}
