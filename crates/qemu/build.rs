//! Packs the games to try, and plays them on the desktop for the states that QEMU must reach.

#[path = "../esp32/bundle.rs"]
mod bundle;
#[path = "src/digest.rs"]
mod digest;
mod worst;

use std::path::Path;

use bundle::Fallible;
use tilecode_core::{Buttons, Game, Setup, pack};
use tilecode_handheld::slots;

const RANDOM_GAMES: u64 = 100;

fn main() -> Fallible<()> {
    println!("cargo::rustc-link-arg=-T{}/link.x", std::env::var("CARGO_MANIFEST_DIR")?);
    println!("cargo::rerun-if-changed=link.x");
    let gallery = bundle::gallery()?;
    let games = bundle::games(&gallery)?;
    let bundled = games.iter().map(|(path, game)| replayed(path, game)).collect::<Fallible<Vec<_>>>()?;
    let random = (0..RANDOM_GAMES).map(|seed| {
        let game = tilecode_testkit::extended(seed);
        let mut setup = Setup::default();
        (setup.seed, setup.limits) = (seed, slots::limits(&game));
        trial(&format!("seed {seed}"), &game, &[run(&game, &setup, &tilecode_testkit::inputs(seed, 30))])
    });
    let worst = worst::games().into_iter().map(|game| {
        let mut setup = Setup::default();
        setup.limits = slots::limits(&game);
        trial(&game.title, &game, &[run(&game, &setup, &[Buttons::NONE; worst::ROUNDS])])
    });

    let mut source = bundle::constants(&gallery, &games)?;
    for (name, trials) in [("BUNDLED", bundled), ("RANDOM", random.collect()), ("WORST", worst.collect())] {
        source += &format!("pub const {name}: &[Trial] = &[{}];\n", trials.join(",\n"));
    }
    bundle::write(&source)
}

/// A bundled game's trial: all its replays, and some random buttons.
fn replayed(path: &Path, game: &Game) -> Fallible<String> {
    let mut runs = vec![run(game, &Setup::default(), &tilecode_testkit::inputs(1, 100))];
    for file in bundle::files("games/replays", ".replay.ron")? {
        let replay = tilecode_files::load_replay(&file)?;
        if replay.game_path(&file).file_stem() == path.file_stem() {
            runs.push(run(game, &replay.setup, &replay.inputs));
        }
    }
    Ok(trial(&path.file_stem().unwrap_or_default().to_string_lossy(), game, &runs))
}

/// Source code for a `Trial`.
fn trial(name: &str, game: &Game, runs: &[String]) -> String {
    format!("Trial {{ name: {name:?}, game: {}, runs: &[{}] }}", bundle::literal(&pack::pack(game)), runs.join(", "))
}

/// Source code for a `Run`.
fn run(game: &Game, setup: &Setup, inputs: &[Buttons]) -> String {
    let Setup { level, seed, chance, carried, .. } = setup;
    let carried =
        carried.as_ref().map_or("None".into(), |kept| format!("Some(({}, &{:?}))", kept.score, kept.counters));
    let digest = digest::digest(game, setup, inputs.iter().copied());
    let inputs = inputs.iter().map(Buttons::to_string).collect::<Vec<_>>().join(" ");
    format!(
        "Run {{ level: {level:?}, seed: {seed}, chance: Chance::{chance:?}, carried: {carried}, inputs: {inputs:?}, \
         digest: {digest} }}"
    )
}
