//! Playing a game's runs as the handheld would, and measuring them.

use tilecode_core::{Buttons, Carried, Chance, Game, LevelId, Outcome, Setup, pack};
use tilecode_handheld::{Frame, Player, slots};

use crate::{digest::digest, heap, machine::instructions};

/// A packed game, and runs of it.
pub struct Trial {
    pub name: &'static str,
    pub game: &'static [u8],
    pub runs: &'static [Run],
}

pub struct Run {
    pub level: LevelId,
    pub seed: u64,
    pub chance: Chance,
    pub carried: Option<(i32, &'static [i32])>,
    pub inputs: &'static str,
    /// What the desktop got.
    pub digest: u64,
}

/// The most that a trial took of each thing.
#[derive(Default)]
pub struct Cost {
    pub rounds: usize,
    /// The most sprites that the game is allowed.
    pub sprites: u32,
    /// Gaps between blocks count.
    pub heap: usize,
    pub round: u32,
    pub frame: u32,
}

impl Run {
    fn setup(&self, game: &Game) -> Setup {
        let mut setup = Setup::new(self.level);
        (setup.seed, setup.chance, setup.limits) = (self.seed, self.chance, slots::limits(game));
        setup.carried = self.carried.map(|(score, counters)| Carried::new(score, counters.into()));
        setup
    }

    fn inputs(&self) -> impl Iterator<Item = Buttons> {
        self.inputs.split_ascii_whitespace().map(|word| word.parse().expect("the build script wrote buttons"))
    }
}

impl Trial {
    /// Checks that every state of every run has the desktop's hash.
    pub fn compare(&self) {
        let game = slots::unpack(self.game).expect("the game fits");
        for (index, run) in self.runs.iter().enumerate() {
            let digest = digest(&game, &run.setup(&game), run.inputs());
            assert_eq!(digest, run.digest, "{}: run {} differs from the desktop's", self.name, index + 1);
        }
    }

    /// Unpacks the game and plays its runs, drawing a frame half way through each round's glide.
    pub fn measure(&self) -> Cost {
        let (mut cost, mut frame, mut promised) = (Cost::default(), Frame::new(), 0);
        let peak = heap::peak(|| {
            let game = slots::unpack(self.game).expect("the game fits");
            assert!(heap::used() <= pack::measure(&game).memory, "{}: the game is larger than measured", self.name);
            (promised, cost.sprites) = (slots::memory(&game), slots::limits(&game).sprites);
            for run in self.runs {
                let mut player = Player::new(&game, &run.setup(&game)).expect("the level starts");
                for buttons in run.inputs() {
                    cost.rounds += usize::from(player.flat().status().outcome == Outcome::Playing);
                    cost.round = cost.round.max(instructions(|| player.step(buttons)));
                    player.pass(u32::from(game.round_ms) / 2);
                    cost.frame = cost.frame.max(instructions(|| player.draw(core::hint::black_box(&mut frame))));
                }
            }
        });
        let (name, held) = (self.name, peak.held);
        assert!(held <= promised, "{name}: held {held} bytes of heap, and was to need at most {promised}");
        Cost { heap: peak.reach, ..cost }
    }
}
