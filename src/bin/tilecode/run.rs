//! `tilecode run`.

use std::{path::PathBuf, sync::Arc};

use clap::Args;
use tilecode_core::{Flat, Game, Level, Position, Snapshot, SpriteView};
use tilecode_files::{RunResult, write_map};

use crate::{
    flags::{Inputs, Start},
    host::{Host, HostChoice},
    output::{Done, print, print_aside},
    replays::ReplayWriter,
    source::GameArgument,
};

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    game: GameArgument,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    start: Start,
    /// Where the state is kept. Both give the same results
    #[arg(long, value_enum, default_value_t)]
    host: HostChoice,
    /// Print the state after every round, and not only after the last
    #[arg(long)]
    trace: bool,
    /// Print a state as a map in the game's legend, with its banner and speech, and not as JSON. Print messages too
    #[arg(long)]
    show: bool,
    /// Save the run as a replay
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,
}

impl Run {
    pub fn perform(&self) -> Done {
        let source = self.game.source()?;
        let game = Arc::new(source.load()?.game);
        let setup = self.start.setup(&game)?;
        let inputs = self.inputs.read(&game, &setup)?;
        let replay_writer = ReplayWriter::new(self.record.as_deref(), &source)?;
        self.record.iter().try_for_each(|file| self.inputs.protect_from(file))?;
        let say = |text: String| if replay_writer.is_some() { print_aside(text) } else { print(text) };
        let print_state =
            |state: &Snapshot| say(if self.show { drawn(&game, state)? } else { state.trace_line(&game) });

        let (mut host, mut played) = (Host::start(self.host, game.clone(), &setup)?, Vec::new());
        host.play(inputs, |host, buttons| {
            played.extend(replay_writer.is_some().then_some(buttons));
            if self.show {
                host.take_messages().into_iter().try_for_each(|text| say(format!("message: {}", one_line(&text))))?;
            }
            if self.trace { print_state(&host.snapshot()?) } else { Ok(()) }
        })?;
        let last = host.snapshot()?;
        if !self.trace {
            print_state(&last)?;
        }
        if let Some(replay_writer) = &replay_writer {
            replay_writer.save(&game, &setup, played)?;
        }
        match &last.status().halt {
            Some(halt) => Err(format!("the game halted: {}", halt.describe(&game)).into()),
            None => Ok(()),
        }
    }
}

/// A state for people: the result so far, the counters, the map, any symbols that the legend lacks, and what is said.
fn drawn(game: &Game, state: &Snapshot) -> Done<String> {
    let flat = Flat::restore(game, state)?;
    let mut level = Level::new("", flat.width(), flat.height(), Default::default());
    level.positions().for_each(|at| level.set_background(at, flat.background(at).unwrap_or_default()));
    level.set_sprites(flat.sprites().map(|sprite| (sprite.position, sprite.kind)));
    let (rows, added) = write_map(game, &level);

    let counters = game.counters.iter().zip(&state.status().counters);
    let counters: String = counters.map(|(counter, value)| format!(", {} {value}", counter.name)).collect();
    let symbols = added.iter().map(|symbol| {
        let sprites: Vec<_> = symbol.sprites.iter().filter_map(|&kind| game.kind_name(kind)).collect();
        let on = if sprites.is_empty() { String::new() } else { sprites.join(" and ") + " on " };
        format!("{} is {on}{}", symbol.letter, game.kind_name(symbol.background).unwrap_or_default())
    });
    let banner = flat.status().banner.map(|text| format!("banner: {}", one_line(flat.text(text))));
    let speech = flat.sprites().filter_map(|SpriteView { kind, position: Position { x, y }, speech, .. }| {
        Some(format!("{} at {x},{y} says: {}", game.kind_name(kind)?, one_line(flat.text(speech?))))
    });
    let lines = [format!("{}{counters}", RunResult::of(game, state))]
        .into_iter()
        .chain(rows)
        .chain(symbols)
        .chain(banner)
        .chain(speech);
    Ok(lines.collect::<Vec<_>>().join("\n"))
}

/// A game's words on one line, with nothing in them that a terminal would act on.
fn one_line(text: &str) -> String {
    text.chars()
        .map(|letter| if letter.is_control() { letter.escape_default().collect() } else { String::from(letter) })
        .collect()
}
