//! These tests work the handheld as a child does: they look for a spot by its line of help, and press buttons.

mod editing;
mod playing;
mod progress;
mod random;
mod rules;
mod sheet;
mod storing;

use alloc::{
    collections::VecDeque,
    format,
    string::{String, ToString},
    vec::Vec,
};
use std::{fs, path::PathBuf, sync::LazyLock};

use embedded_storage::nor_flash::NorFlash;
use tilecode_core::{
    Direction, Gallery, Game,
    pack::{self, PackedGallery},
};

use crate::{
    Frame, Handheld, Key,
    slots::{MemoryFlash, Slots},
    ui::{Role, next_spot},
};

const SAMPLES: [&str; 9] = ["hello", "warehouse", "rockfall", "snake", "jewels", "eggs", "fetch", "chomper", "stacker"];

fn workspace() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../..")
}

static GALLERY: LazyLock<Gallery> = LazyLock::new(|| {
    let read = |name| fs::read_to_string(workspace().join("assets").join(name)).unwrap();
    tilecode_files::parse_gallery(&read("backgrounds.txt"), &read("sprites.txt"), &read("sounds.txt")).unwrap()
});

fn load(path: &str) -> Game {
    tilecode_files::load_game(workspace().join(path), &GALLERY).unwrap().game
}

fn bundled(name: &str) -> Game {
    load(&format!("games/{name}.ron"))
}

struct Child<F = MemoryFlash> {
    handheld: Handheld<'static, F>,
}

impl Child {
    /// At the load screen of a new handheld.
    fn new() -> Self {
        Self::with(Slots::with_progress(MemoryFlash::new().enlarged()))
    }

    /// At the home screen of a new game.
    fn in_new_game() -> Self {
        let mut child = Self::new();
        child.choose("Slot 1 / New game");
        child
    }

    /// At the home screen of a game that was made elsewhere.
    fn in_game(game: Game) -> Self {
        let mut child = Self::new();
        child.handheld.open(game).unwrap();
        child
    }
}

impl<F: NorFlash> Child<F> {
    fn with(slots: Slots<F>) -> Self {
        static PACKED: LazyLock<(Vec<u8>, [&[u8]; SAMPLES.len()])> =
            LazyLock::new(|| (pack::pack_gallery(&GALLERY), SAMPLES.map(|name| &*pack::pack(&bundled(name)).leak())));
        static RECIPES: LazyLock<Vec<u8>> = LazyLock::new(|| pack::pack(&load("assets/recipes.ron")));
        Self {
            handheld: Handheld::new(slots, PackedGallery::new(&PACKED.0).unwrap(), &PACKED.1).with_recipes(&RECIPES),
        }
    }

    fn reboot(self) -> Self {
        Self::with(self.handheld.into_slots())
    }

    fn game(&self) -> &Game {
        self.handheld.context.game()
    }

    fn role(&self) -> Role {
        self.handheld.top().role()
    }

    fn frame(&self) -> Frame {
        let mut frame = Frame::new();
        self.handheld.draw(&mut frame);
        frame
    }

    /// The text that the screen shows, in the order of drawing, parted by spaces.
    fn reads(&self) -> String {
        let transcript = Default::default();
        self.handheld.draw_on(&mut Frame::new().canvas().with_transcript(&transcript));
        transcript.into_inner()
    }

    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut Self {
        assert!(self.reads().contains(text), "{text:?} is not in {:?}", self.reads());
        self
    }

    /// Taps the buttons of each word in turn.
    fn tap(&mut self, words: &str) -> &mut Self {
        words.split_whitespace().for_each(|word| self.handheld.tap(word.parse().unwrap()));
        self
    }

    /// Goes to each spot whose help starts with one of the labels, which are parted by slashes, and presses A there.
    #[track_caller]
    fn choose(&mut self, labels: &str) -> &mut Self {
        for label in labels.split(" / ") {
            self.go_to(label).tap("A");
        }
        self
    }

    /// Walks to a spot with the d-pad. One that is not seen is looked for further down.
    #[track_caller]
    fn go_to(&mut self, label: &str) -> &mut Self {
        for _ in 0..100 {
            let spots = self.handheld.top().spots(&self.handheld.context);
            let exact = spots.iter().position(|spot| spot.label == label);
            let goal = exact.or(spots.iter().position(|spot| spot.label.starts_with(label)));
            match goal.map(|goal| self.first_steps()[goal].unwrap_or_else(|| panic!("no way leads to {label:?}"))) {
                Some(Key::A) => return self,
                step => self.handheld.tap(step.unwrap_or(Key::Down).into()),
            }
        }
        panic!("no spot says {label:?} on a screen that reads {:?}", self.reads());
    }

    /// For each spot, the first button on the shortest way there: A for the cursor's own.
    fn first_steps(&self) -> Vec<Option<Key>> {
        let (top, context) = (self.handheld.top(), &self.handheld.context);
        let areas: Vec<_> = top.spots(context).iter().map(|spot| spot.area).collect();
        let cursor = top.draw(&mut crate::ui::nowhere(), context).expect("the cursor is on a spot").area;
        let mut steps: Vec<_> = areas.iter().map(|&area| (area == cursor).then_some(Key::A)).collect();
        let mut queue = VecDeque::from([(cursor, None)]);
        while let Some((from, first)) = queue.pop_front() {
            for (direction, key) in Direction::MOVES.into_iter().zip(Key::ALL) {
                if let Some(to) = next_spot(from, direction, areas.iter().copied()).filter(|&to| steps[to].is_none()) {
                    steps[to] = first.or(Some(key));
                    // On a map or a picture, the d-pad moves the pen.
                    queue.extend((areas[to].height < 64).then_some((areas[to], steps[to])));
                }
            }
        }
        steps
    }

    /// Presses B until a screen of this role is up.
    fn back_to(&mut self, role: Role) -> &mut Self {
        for _ in 0..12 {
            if self.role() != role {
                self.tap("B");
            }
        }
        assert_eq!(self.role(), role);
        self
    }
}
