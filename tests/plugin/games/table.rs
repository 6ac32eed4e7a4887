//! A bundled game's rules on a small map, played and read back as text.

use bevy_tilecode::bundled;
use tilecode_core::{Flat, Game, Kind, Level, Outcome, Position, Setup, SpriteView};
use tilecode_files::read_inputs;
use tilecode_handheld::slots;

pub struct Table(pub Flat<Game>);

impl Table {
    /// The game with its first level replaced by `map`.
    pub fn new(name: &str, map: &[&str]) -> Self {
        Self::with(name, map, 0, |_| {})
    }

    /// The same with a seed, after an edit of the game.
    pub fn with(name: &str, map: &[&str], seed: u64, edit: impl FnOnce(&mut Game)) -> Self {
        let mut game = bundled::game(name).unwrap();
        let mut level = Level::new("Test", map[0].len() as u16, map.len() as u16, game.legend[0].background);
        level.edge = game.levels[0].edge;
        for at in level.positions() {
            let letter = char::from(map[usize::from(at.y)].as_bytes()[usize::from(at.x)]);
            let symbol = game.legend.iter().find(|symbol| symbol.letter == letter).unwrap();
            level.set_background(at, symbol.background);
            level.set_sprites_at(at, symbol.sprites.iter().copied());
        }
        game.levels[0] = level;
        edit(&mut game);
        Self::start(game, seed)
    }

    /// The first level of a game, within the handheld's limits.
    pub fn start(game: Game, seed: u64) -> Self {
        let mut setup = Setup::default();
        (setup.seed, setup.limits) = (seed, slots::limits(&game));
        Self(Flat::new(game, &setup).unwrap())
    }

    pub fn play(&mut self, inputs: &str) -> &mut Self {
        for buttons in read_inputs(inputs.as_bytes()).unwrap() {
            self.0.step(buttons);
        }
        self
    }

    pub fn wait(&mut self, rounds: usize) -> &mut Self {
        self.play(&". ".repeat(rounds))
    }

    /// Waits until `done`, which must be within 200 rounds.
    #[track_caller]
    pub fn wait_until(&mut self, done: impl Fn(&Self) -> bool) -> &mut Self {
        assert!((0..200).any(|_| done(self.wait(1))), "it never came to that: {:#?}", self.map());
        self
    }

    /// The board in the symbols of the legend, with `?` where none fits.
    pub fn map(&self) -> Vec<String> {
        let letter = |at| {
            let sprites: Vec<_> = self.0.sprites_at(at).map(|sprite| sprite.kind).collect();
            let mut symbols = self.0.game().legend.iter();
            let symbol =
                symbols.find(|symbol| Some(symbol.background) == self.0.background(at) && symbol.sprites == sprites);
            symbol.map_or('?', |symbol| symbol.letter)
        };
        (0..self.0.height()).map(|y| (0..self.0.width()).map(|x| letter(Position::new(x, y))).collect()).collect()
    }

    pub fn sprites(&self, kind: &str) -> Vec<SpriteView> {
        let kind = self.0.game().kind(kind).unwrap();
        self.0.sprites().filter(|sprite| Kind::Sprite(sprite.kind) == kind).collect()
    }

    /// The tiles of the sprites of a kind, in board order.
    pub fn places(&self, kind: &str) -> Vec<(u16, u16)> {
        self.sprites(kind).iter().map(|sprite| (sprite.position.x, sprite.position.y)).collect()
    }

    pub fn count(&self, kind: &str) -> usize {
        self.sprites(kind).len()
    }

    pub fn counter(&self, name: &str) -> i32 {
        self.0.status().counters[self.0.game().counters.iter().position(|counter| counter.name == name).unwrap()]
    }

    pub fn score(&self) -> i32 {
        self.0.status().score
    }

    pub fn outcome(&self) -> Outcome {
        self.0.status().outcome
    }
}
