//! `tilecode solve`.

use std::{path::PathBuf, time::Duration};

use clap::Args;
use indicatif::{HumanBytes, HumanCount};
use tilecode_core::{Buttons, Chance, Command, Event, Game, LevelId, Setup};
use tilecode_files::{write_inputs, write_moves};
use tilecode_solver::{Answer, FoundHalt, Limit, Luck, Options, Progress, Solution, solve};

use crate::{
    flags::{Start, Threads, seconds},
    output::{Done, Failure, counted, print_aside, say, with_spinner},
    replays::ReplayWriter,
    source::GameArgument,
};

/// With no `--time`, the time for a level that draws by chance, and for each level of `--all`.
const USUAL_TIME: Duration = Duration::from_secs(15);

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    game: GameArgument,
    #[command(flatten)]
    start: Start,
    /// Find any win, which is often far quicker than the shortest
    #[arg(long)]
    any: bool,
    /// Print a table of all the levels, and fail unless each can be won
    #[arg(long, conflicts_with_all = ["level", "record"])]
    all: bool,
    /// Print the win in LURD notation, as `run --moves` and Sokoban programs read it
    #[arg(long, conflicts_with = "all")]
    moves: bool,
    /// Give up after this many seconds [default: 15 with chance or --all, and else no limit]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time: Option<Duration>,
    /// Give up when the states take this many MiB
    #[arg(long, value_name = "MIB", default_value_t = Options::default().memory >> 20)]
    memory: usize,
    #[command(flatten)]
    threads: Threads,
    /// Save the winning run as a replay
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,
}

impl Solve {
    pub fn perform(&self) -> Done {
        let source = self.game.source()?;
        let game = source.load()?.game;
        let (setup, replay_writer) = (self.start.setup(&game)?, ReplayWriter::new(self.record.as_deref(), &source)?);
        if !game.commands().any(|command| *command == Command::Win) {
            return Err("no inputs can win, since no rule or handler has the command `Win`".into());
        }
        if self.all {
            return self.table(&game, setup);
        }
        let solution = search(&game, &setup, &self.options())?;
        match &solution.halt {
            Some(halt) if solution.answer == Answer::Unwinnable => return Err(halting(halt).into()),
            Some(halt) => say(format_args!("warning: {}", halting(halt))),
            None => {}
        }
        say(effort(&solution));
        let terms = terms(&game, &setup, solution.luck);
        let verdict = match solution.answer {
            Answer::Wins(inputs) => {
                let claim = if solution.is_shortest { "the fewest" } else { "perhaps not the fewest," };
                say(format_args!("won in {}: {claim} {terms}", counted(inputs.len(), "round")));
                solution
                    .luck
                    .needed()
                    .into_iter()
                    .for_each(|seeds| say(format_args!("it needs luck: {}", odds(seeds))));
                let moves = self.moves.then(|| write_moves(&game, &setup, &inputs));
                if moves == Some(None) {
                    say("note: LURD has only arrows, and this win waits or presses something else, so it is in words");
                }
                print_aside(moves.flatten().unwrap_or_else(|| write_inputs(&inputs)).trim_end())?;
                return replay_writer.map_or(Ok(()), |replay_writer| replay_writer.save(&game, &setup, inputs));
            }
            Answer::Unwinnable if solution.luck == Luck::Any => {
                format!("it cannot be won, with any luck: no inputs can win {terms}, and the search was complete")
            }
            Answer::Unwinnable => format!("no inputs can win {terms}: the search was complete"),
            Answer::GaveUp(limit) => self.giving_up(limit),
        };
        say(verdict);
        Err(Failure::Reported)
    }

    fn options(&self) -> Options {
        let mut options = Options::default();
        options.time = self.time.or(self.all.then_some(USUAL_TIME));
        options.time_with_chance = Some(self.time.unwrap_or(USUAL_TIME));
        options.memory = self.memory.saturating_mul(1 << 20);
        (options.any_win, options.threads) = (self.any, self.threads.count());
        options
    }

    fn giving_up(&self, limit: Limit) -> String {
        let time = self.time.unwrap_or(USUAL_TIME);
        let advice = if self.any || self.all { "" } else { "; --any may find a longer win" };
        match limit {
            Limit::Memory => format!("gave up at the memory limit of {} MiB (--memory){advice}", self.memory),
            Limit::Time => format!("gave up at the time limit of {time:?} (--time){advice}"),
            Limit::Chance => format!("gave up after {time:?} (--time): chance keeps leading to new states{advice}"),
            _ => format!("gave up: {limit}"),
        }
    }

    /// A level whose shortest win is out of reach is still searched for any, since the status says if each can be won.
    fn table(&self, game: &Game, mut setup: Setup) -> Done {
        let names: Vec<String> = game.levels.iter().map(|level| level.name.replace(char::is_control, " ")).collect();
        let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0).clamp(4, 32);
        print_aside(format_args!("level  {:width$}  moves  rounds     states  seconds  answer", "name"))?;
        let mut won = 0;
        for (number, name) in (1..).zip(&names) {
            setup.level = LevelId((number - 1) as u16);
            let mut options = self.options();
            let mut solution = search(game, &setup, &options)?;
            if !self.any && matches!(solution.answer, Answer::GaveUp(_)) {
                options.any_win = true;
                solution = search(game, &setup, &options)?;
            }
            let (answer, rounds) = match (&solution.answer, solution.luck) {
                (Answer::Wins(inputs), luck) => {
                    let claim = if solution.is_shortest { "won, the shortest" } else { "won" };
                    let luck = luck.needed().map(|seeds| format!("; {}", odds(seeds))).unwrap_or_default();
                    (format!("{claim}{luck}"), Some(inputs.len()))
                }
                _ if let Some(halt) = &solution.halt => (halt.to_string(), None),
                (Answer::Unwinnable, Luck::Any) => ("cannot be won, with any luck".into(), None),
                (Answer::Unwinnable, Luck::ThisSeed) => (format!("cannot be won with seed {}", setup.seed), None),
                (Answer::Unwinnable, _) => ("cannot be won".into(), None),
                (Answer::GaveUp(limit), _) => (self.giving_up(*limit), None),
            };
            won += usize::from(rounds.is_some());
            let [moves, rounds] =
                [solution.answer.moves(), rounds].map(|it| it.map_or("-".into(), |it| it.to_string()));
            let (states, seconds) = (solution.states, solution.elapsed.as_secs_f64());
            print_aside(format_args!(
                "{number:5}  {name:width$.width$}  {moves:>5}  {rounds:>6}  {states:9}  {seconds:7.2}  {answer}"
            ))?;
        }
        say(format_args!("{won} of {} can be won", counted(names.len(), "level")));
        if won == names.len() { Ok(()) } else { Err(Failure::Reported) }
    }
}

fn search(game: &Game, setup: &Setup, options: &Options) -> Done<Solution> {
    let progress = Progress::default();
    let message = || {
        let (states, memory) = (HumanCount(progress.states()), HumanBytes(progress.bytes() as u64));
        let depth = if options.any_win { String::new() } else { format!("{} rounds deep, ", progress.depth()) };
        format!("{depth}{states} states, {memory}")
    };
    Ok(with_spinner(message, || solve(game, setup, options, &progress))?)
}

/// Why a level halts, and how to see it happen.
pub fn halting(halt: &FoundHalt) -> String {
    match &halt.inputs[..] {
        [Buttons::NONE] => format!("the game {halt}"),
        inputs => format!("the game {halt}\nthese inputs lead there: {}", write_inputs(inputs).trim_end()),
    }
}

fn odds(seeds: u32) -> String {
    format!("the same inputs win under {seeds} of {} seeds", Luck::SEEDS)
}

/// The runs among which an answer holds.
fn terms(game: &Game, setup: &Setup, luck: Luck) -> String {
    let hears = |test: fn(&Event) -> bool| game.rules.iter().any(|rule| test(&rule.event));
    let button = if hears(|event| matches!(event, Event::Held(_))) {
        "an arrow, A and B (pressed or held)"
    } else if hears(|event| matches!(event, Event::Release(_))) {
        "one button (pressed or held)"
    } else {
        "one button"
    };
    let click = if hears(|event| matches!(event, Event::Click | Event::AltClick)) { ", one click" } else { "" };
    let inputs = format!("with {button}{click} or none in a round");
    match setup.chance {
        _ if luck == Luck::Any => inputs,
        Chance::Random => format!("{inputs}, and seed {}", setup.seed),
        chance => format!("{inputs}, and chance `{chance}`"),
    }
}

fn effort(solution: &Solution) -> String {
    let (states, seconds) = (solution.states, solution.elapsed.as_secs_f64());
    let (rate, size) = (states as f64 / seconds.max(1e-6), solution.bytes as u64 / states.max(1));
    format!(
        "searched {} in {seconds:.2} s: {rate:.0} states a second, {size} bytes a state",
        counted(states as usize, "state")
    )
}
