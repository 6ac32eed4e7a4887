//! Recorded runs.

use std::{
    fmt,
    path::{Component, Path, PathBuf},
};

use base64::{Engine, engine::general_purpose::STANDARD};
use tilecode_core::{
    Buttons, Carried, Chance, Deed, Flat, Game, LevelId, Limits, Outcome, Setup, Snapshot, StartError, pack,
};

use crate::{
    disk::{folder_of, read_file, save},
    error::Error,
    inputs,
    syntax::{
        Keyword, Read, RonValue, Shape, SyntaxTree,
        layout::{self, StructWriter},
    },
    text::{check_size, decode},
};

/// The latest version. A replay is written with the first that can hold it.
const VERSION: u32 = 2;

/// A recorded run of one level, and how it ended.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Replay {
    /// The path of the game from the replay's folder, or the name of a bundled game.
    pub game: String,
    /// The level, the seed, the chance and what was carried in. Its limits are not stored.
    pub setup: Setup,
    /// The buttons of each round.
    pub inputs: Vec<Buttons>,
    /// What an app did between those rounds.
    pub deeds: Vec<Deed>,
    /// How it ended.
    pub result: RunResult,
}

impl Replay {
    /// Plays `inputs` and records the result. `name` is what the replay will call the game: see [`game_reference`].
    pub fn record(
        name: impl Into<String>,
        game: &Game,
        setup: &Setup,
        inputs: Vec<Buttons>,
    ) -> Result<Self, StartError> {
        Self::record_with_deeds(name, game, setup, inputs, Vec::new())
    }

    /// As [`Self::record`], for a run in which an app acted too.
    pub fn record_with_deeds(
        name: impl Into<String>,
        game: &Game,
        setup: &Setup,
        mut inputs: Vec<Buttons>,
        deeds: Vec<Deed>,
    ) -> Result<Self, StartError> {
        let (result, played) = run(game, setup, &inputs, &deeds)?;
        inputs.truncate(played);
        Ok(Self { game: name.into(), setup: setup.clone(), inputs, deeds, result })
    }

    /// Plays it again on the flat host.
    pub fn play(&self, game: &Game) -> Result<RunResult, StartError> {
        Ok(run(game, &self.setup, &self.inputs, &self.deeds)?.0)
    }

    /// The file of its game, if that is no bundled one, given the replay's own file.
    pub fn game_path(&self, replay_file: impl AsRef<Path>) -> PathBuf {
        folder_of(replay_file.as_ref()).join(self.game.replace('\\', "/"))
    }
}

/// The result, and how many of the inputs came before the game's end.
fn run(game: &Game, setup: &Setup, inputs: &[Buttons], deeds: &[Deed]) -> Result<(RunResult, usize), StartError> {
    let (mut flat, mut played) = (Flat::new(game, setup)?, 0);
    for (rounds, deed) in Deed::among(deeds, inputs) {
        for &buttons in rounds {
            played += usize::from(flat.status().outcome == Outcome::Playing);
            flat.step(buttons);
        }
        deed.into_iter().for_each(|deed| flat.act(deed));
    }
    Ok((RunResult::of(game, &flat.snapshot()), played))
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RunResult {
    /// Whether it was won, lost, halted or is still being played.
    pub outcome: Outcome,
    /// The rounds done.
    pub rounds: u64,
    /// The score.
    pub score: i32,
    /// The 64-bit FNV-1a hash of the last line of the trace. A replay written by hand may have none.
    pub state: Option<u64>,
}

impl RunResult {
    /// The result of a run that has come to this state.
    pub fn of(game: &Game, snapshot: &Snapshot) -> Self {
        let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        let state = snapshot.trace_line(game).bytes().fold(0xcbf2_9ce4_8422_2325, mix);
        let status = snapshot.status();
        Self { outcome: status.outcome, rounds: status.rounds, score: status.score, state: Some(state) }
    }

    /// Whether `actual` is all that this result says.
    pub fn agrees_with(&self, actual: &Self) -> bool {
        *self == Self { state: self.state.and(actual.state), ..*actual }
    }
}

impl fmt::Display for RunResult {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plural = if self.rounds == 1 { "" } else { "s" };
        write!(f, "{} after {} round{plural}, score {}", self.outcome, self.rounds, self.score)
    }
}

/// What a replay that is saved as `replay_file` calls the game in `game_file`: the path from its own folder.
pub fn game_reference(game_file: impl AsRef<Path>, replay_file: impl AsRef<Path>) -> String {
    let real = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or_else(|_| path.into());
    let (game, folder) = (real(game_file.as_ref()), real(folder_of(replay_file.as_ref())));
    let shared = game.components().zip(folder.components()).take_while(|(left, right)| left == right).count();
    if shared == 0 {
        return game.to_string_lossy().into_owned();
    }
    let steps = folder.components().skip(shared).map(|_| Component::ParentDir).chain(game.components().skip(shared));
    steps.map(|step| step.as_os_str().to_string_lossy()).collect::<Vec<_>>().join("/")
}

/// Reads a replay, in any encoding.
pub fn read_replay(bytes: &[u8]) -> Result<Replay, Error> {
    let text = decode(bytes)?;
    SyntaxTree::parse(&text, VERSION).and_then(|tree| replay(tree.root())).map_err(|fault| fault.within(&text))
}

/// Reads the replay in a file.
pub fn load_replay(path: impl AsRef<Path>) -> Result<Replay, Error> {
    read_replay(&read_file(&path)?).map_err(|error| error.in_file(path))
}

fn replay(root: RonValue) -> Read<Replay> {
    let [version, game, level, seed, chance, carried, inputs, deeds, result] =
        root.fields("Replay", ["version", "game", "level", "seed", "chance", "carried", "inputs", "deeds", "result"])?;
    version.required()?.number_in(1, VERSION)?;
    let mut setup = Setup::new(level.or(LevelId(0), level_number)?);
    setup.seed = seed.or(0, |seed| seed.number_in(0, u64::MAX))?;
    setup.chance = chance.or(Chance::Random, RonValue::word)?;
    setup.carried = carried.optional(read_carried)?;
    let (inputs, result) = (buttons(inputs.required()?)?, run_result(result.required()?)?);
    Ok(Replay { game: game.required()?.string()?, setup, inputs, deeds: deeds.or(Vec::new(), read_deeds)?, result })
}

fn level_number(value: RonValue) -> Read<LevelId> {
    Ok(LevelId(value.number_in(1, Limits::DESKTOP.levels as u16)? - 1))
}

fn read_carried(value: RonValue) -> Read<Carried> {
    let [score, counters, rooms] = value.fields("Carried", ["score", "counters", "rooms"])?;
    let mut carried = Carried::new(score.or(0, RonValue::integer)?, counters.list(Limits::NAMES, RonValue::integer)?);
    for (level, letters) in rooms.optional(RonValue::entries)?.into_iter().flatten() {
        let bytes = STANDARD.decode(&*letters.text()?).map_err(|_| letters.expected("a remembered level in Base64"))?;
        carried.rooms.insert(level_number(level)?, bytes);
    }
    Ok(carried)
}

fn read_deeds(value: RonValue) -> Read<Vec<Deed>> {
    let bytes = STANDARD.decode(&*value.text()?).ok();
    bytes.and_then(|bytes| pack::unpack_deeds(&bytes).ok()).ok_or_else(|| value.expected("an app's deeds in Base64"))
}

fn buttons(value: RonValue) -> Read<Vec<Buttons>> {
    let line = |line: RonValue| inputs::read_words(&line.text()?).map_err(|fault| line.relocate(fault));
    if value.shape() == Shape::Text {
        return line(value);
    }
    value.items()?.try_fold(Vec::new(), |mut all, item| {
        all.extend(line(item)?);
        Ok(all)
    })
}

fn run_result(value: RonValue) -> Read<RunResult> {
    let [outcome, rounds, score, state] = value.fields("RunResult", ["outcome", "rounds", "score", "state"])?;
    let hash = |hash: RonValue| u64::from_str_radix(&hash.text()?, 16).map_err(|_| hash.expected("16 hex digits"));
    Ok(RunResult {
        outcome: outcome.required()?.word()?,
        rounds: rounds.required()?.number_in(0, u64::MAX)?,
        score: score.required()?.integer()?,
        state: state.optional(hash)?,
    })
}

/// Writes a replay's file, whole or not at all.
pub fn save_replay(path: impl AsRef<Path>, replay: &Replay) -> Result<(), Error> {
    let text = write_replay(replay);
    check_size(text.len()).map_err(|error| error.in_file(&path))?;
    save(path, text.as_bytes())
}

/// The text of a replay's file.
pub fn write_replay(replay: &Replay) -> String {
    let Replay { game, setup, inputs, deeds, result } = replay;
    let carried = setup.carried.as_ref().map(|carried| {
        let counters = layout::list(carried.counters.iter().map(i32::to_string));
        let rooms =
            carried.rooms.iter().map(|(level, bytes)| (level.index() + 1, layout::text(&STANDARD.encode(bytes))));
        let fields = StructWriter::default().with("score", carried.score).filled("counters", counters);
        fields.filled("rooms", layout::map(rooms)).bare()
    });
    let has_rooms = setup.carried.as_ref().is_some_and(|carried| !carried.rooms.is_empty());
    let version =
        inputs.iter().map(|buttons| buttons.version()).fold(1 + u8::from(has_rooms || !deeds.is_empty()), u8::max);
    let result = StructWriter::default()
        .with("outcome", result.outcome.spelling())
        .with("rounds", result.rounds)
        .with("score", result.score)
        .optional("state", result.state.map(|hash| format!("\"{hash:016x}\"")));
    let fields = StructWriter::default()
        .with("version", version)
        .with("game", layout::text(game))
        .with("level", setup.level.index() + 1)
        .with("seed", setup.seed)
        .unless("chance", setup.chance.spelling(), Chance::Random.spelling())
        .optional("carried", carried)
        .with("inputs", layout::list(inputs::lines(inputs).map(|line| layout::text(&line))))
        .optional("deeds", (!deeds.is_empty()).then(|| layout::text(&STANDARD.encode(pack::pack_deeds(deeds)))))
        .with("result", result.bare());
    fields.block("Replay") + "\n"
}

/// Whether a file is meant to be a replay, even if it has mistakes.
pub fn is_replay(bytes: &[u8]) -> bool {
    const FIELDS: [&str; 3] = ["game", "inputs", "result"];
    decode(bytes).is_ok_and(|text| match SyntaxTree::parse(&text, u32::MAX) {
        Ok(tree) => {
            tree.root().name() == "Replay" || FIELDS.iter().filter_map(|name| tree.root().field(name)).count() > 1
        }
        Err(_) => {
            text.lines().any(|line| line.starts_with("Replay"))
                || FIELDS.iter().all(|name| text.contains(&format!("{name}:")))
        }
    })
}
