//! The flat host: a game in play in plain arrays, for wherever there is no ECS.

use alloc::vec::Vec;
use core::borrow::Borrow;

use crate::{
    Appearance, BackgroundId, Buttons, Deed, FieldId, Game, HandlerVerdict, Notice, Position, Report, Setup, Snapshot,
    SpriteId, SpriteKindId, SpriteView, StartError, Status, TextId, Token, Verdict,
    engine::{Arrays, Center, Engine, Probe, ReadSprites},
    table::Effect,
};

/// A level in play, with no ECS. `G` is a [`Game`], a reference to one, or a smart pointer.
///
/// ```
/// use tilecode_core::*;
///
/// let mut game = Game::new("Walk");
/// game.backgrounds.push(Background::new("floor", Art::default()));
/// game.sprites.push(SpriteKind::new("walker", Art::default()));
/// let mut rule = Rule::new(Event::Press(Button::Right), KindSet::of(SpriteKindId(0)));
/// rule.row_mut(Row::Center).push(Command::Move(Direction::Right));
/// game.rules.push(rule);
/// let mut level = Level::new("", 3, 1, BackgroundId(0));
/// level.set_sprites([(Position::new(0, 0), SpriteKindId(0))]);
/// game.levels.push(level);
///
/// let mut flat = Flat::new(&game, &Setup::default())?;
/// flat.step(Buttons::press(Button::Right));
/// assert_eq!(flat.sprites().next().unwrap().position, Position::new(1, 0));
/// # Ok::<(), StartError>(())
/// ```
#[derive(Clone)]
pub struct Flat<G> {
    pub(crate) game: G,
    pub(crate) engine: Engine,
    pub(crate) arrays: Arrays,
}

impl<G: Borrow<Game>> Flat<G> {
    /// Checks the game, and starts a level of it.
    pub fn new(game: G, setup: &Setup) -> Result<Self, StartError> {
        let mut arrays = Arrays::default();
        let engine = Engine::start(game.borrow(), setup, &mut arrays)?;
        Ok(Self { game, engine, arrays })
    }

    /// Checks the game, and goes on from a snapshot. The game may have been edited since, if its kinds are still there.
    pub fn restore(game: G, snapshot: &Snapshot) -> Result<Self, StartError> {
        let mut arrays = Arrays::default();
        let engine = Engine::restore(game.borrow(), snapshot, &mut arrays)?;
        Ok(Self { game, engine, arrays })
    }

    /// Plays a round and the hidden rounds after it. Once the game has ended it does nothing.
    pub fn step(&mut self, buttons: Buttons) {
        self.engine.clear_step();
        self.engine.round(self.game.borrow(), &mut self.arrays).step(buttons);
    }

    /// Plays one round. While [`Status::again`] is set that is a hidden round, which has no buttons.
    pub fn step_once(&mut self, buttons: Buttons) {
        self.engine.clear_step();
        self.engine.round(self.game.borrow(), &mut self.arrays).play(buttons);
    }

    /// Carries out what an app did between two rounds, and plays the hidden rounds that it asks for.
    pub fn act(&mut self, deed: &Deed) {
        self.engine.clear_step();
        let mut round = self.engine.round(self.game.borrow(), &mut self.arrays);
        round.finish_hidden();
        round.act(deed);
        round.finish_hidden();
    }

    /// The game being played.
    pub fn game(&self) -> &Game {
        self.game.borrow()
    }

    /// Ends the play, and gives the game back.
    pub fn into_game(self) -> G {
        self.game
    }

    /// The score, outcome and counters.
    pub fn status(&self) -> &Status {
        self.engine.status()
    }

    /// The number of columns.
    pub fn width(&self) -> u16 {
        self.engine.size().0
    }

    /// The number of rows.
    pub fn height(&self) -> u16 {
        self.engine.size().1
    }

    /// The background of a tile on the map.
    pub fn background(&self, at: Position) -> Option<BackgroundId> {
        self.engine.background(at)
    }

    /// All the sprites, in board order.
    pub fn sprites(&self) -> impl Iterator<Item = SpriteView> {
        self.engine.occupied().flat_map(|at| self.sprites_at(at))
    }

    /// The sprites on a tile, in board order.
    pub fn sprites_at(&self, at: Position) -> impl Iterator<Item = SpriteView> {
        self.engine.in_order_at(at, &self.arrays).filter_map(|sprite| self.sprite(sprite))
    }

    /// A sprite that is on the board.
    pub fn sprite(&self, sprite: SpriteId) -> Option<SpriteView> {
        self.engine.view(sprite, &self.arrays)
    }

    /// The sprite of a kind that is first by `x`, then `y`, then age.
    pub fn first_of(&self, kind: SpriteKindId) -> Option<SpriteView> {
        self.sprite(self.engine.first_of(kind)?)
    }

    /// A sprite's field; 0 if it has none.
    pub fn field(&self, sprite: SpriteId, field: FieldId) -> i32 {
        self.engine.field(self.game(), sprite, field, &self.arrays)
    }

    /// What the `frame` and the `label` of a sprite's kind come to.
    pub fn appearance(&self, sprite: SpriteId) -> Appearance {
        self.probe().appearance(Center::Sprite(sprite))
    }

    /// What the `frame` and the `label` of a tile's background come to.
    pub fn appearance_at(&self, at: Position) -> Appearance {
        self.probe().appearance(Center::Tile(at))
    }

    /// The pool: by name, then oldest first.
    pub fn tokens(&self) -> Vec<Token> {
        self.engine.tokens().collect()
    }

    /// The words of a banner, a bubble or a notice.
    pub fn text(&self, text: TextId) -> &str {
        self.engine.text(text)
    }

    /// What happened in the last step: the first [`Limits::waiting`](crate::Limits::waiting) things.
    pub fn notices(&self) -> &[Notice] {
        self.engine.notices()
    }

    /// The whole state.
    pub fn snapshot(&self) -> Snapshot {
        self.engine.snapshot(self.game(), &self.arrays)
    }

    /// Turns the keeping of a [`Report`] on or off. It is off at first, as it slows a round down.
    pub fn set_recording(&mut self, recording: bool) {
        self.engine.set_recording(recording);
    }

    /// The firings and commands of the last step, while recording.
    pub fn report(&self) -> &Report {
        self.engine.report()
    }

    /// What each view of a rule would do for a sprite in the next round, given these buttons.
    pub fn explain(&self, rule: usize, sprite: SpriteId, buttons: Buttons) -> Vec<Verdict> {
        self.engine.explain(self.game(), &self.arrays, rule, Center::Sprite(sprite), buttons)
    }

    /// As [`Self::explain`], for a tile. A rule that has no center gives the same answer for every tile.
    pub fn explain_at(&self, rule: usize, tile: Position, buttons: Buttons) -> Vec<Verdict> {
        self.engine.explain(self.game(), &self.arrays, rule, Center::Tile(tile), buttons)
    }

    /// What a handler would do in the next round, given these buttons.
    pub fn explain_handler(&self, handler: usize, buttons: Buttons) -> HandlerVerdict {
        self.engine.explain_handler(self.game(), &self.arrays, handler, buttons)
    }

    /// The level as a playthrough reads it.
    #[doc(hidden)]
    pub fn probe(&self) -> Probe<'_, impl ReadSprites> {
        Probe::new(self.game(), &self.engine, &self.arrays)
    }

    /// Has each step note how far sprites come in it, for a renderer.
    #[doc(hidden)]
    #[must_use]
    pub fn with_trails(mut self) -> Self {
        self.engine.state.trails.on = self.game().uses(Effect::Glides);
        self
    }

    /// The engine, from which a renderer reads the trails.
    #[doc(hidden)]
    pub fn engine(&self) -> &Engine {
        &self.engine
    }

    /// Has the draws to come follow another seed.
    #[doc(hidden)]
    pub fn reseed(&mut self, seed: u64) {
        self.engine.state.memory.seed = seed;
    }

    /// Has handlers search the whole pool for each join, as a baseline for tests and benchmarks.
    #[doc(hidden)]
    pub fn set_linear_pool(&mut self, linear: bool) {
        self.engine.set_linear_pool(linear);
    }
}
