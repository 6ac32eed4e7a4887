//! Boards in a headless app, through the public API.

mod acts;
#[cfg(feature = "render")]
mod camera;
mod clock;
#[cfg(feature = "render")]
mod drawing;
mod events;
mod hud;
mod lasting;
mod loading;
#[cfg(feature = "render")]
mod looks;
mod outfits;
mod queue;
#[cfg(feature = "serde")]
mod saves;
mod screens;

use std::time::Duration;

use bevy::{ecs::component::Mutable, prelude::*, time::TimeUpdateStrategy};
use bevy_tilecode::{bundled, files, prelude::*};

/// The text of a game in which a cat walks. A coin scores, the fish wins, and the ghost loses.
pub fn walk_text(extra_rules: &str, levels: &str) -> String {
    let meet = |kind: &str, commands: &str| {
        let when = format!(r#"{{ Center: (include: ["cat"], direction: Right), Right: ["{kind}"] }}"#);
        format!("(on: Smash, derive: AllTurns, when: {when}, do: {{ Right: [{commands}] }}),")
    };
    let coin = meet("coin", r#"Destroy, Score(10), Add("coins", 1), Add("here", 1)"#);
    let (fish, ghost) = (meet("fish", "Win"), meet("ghost", "Lose"));
    format!(
        r#"Game(
            version: 1,
            title: "Walk",
            backgrounds: [(name: "grass", art: Gallery("grass")), (name: "wall", art: Gallery("brick"))],
            sprites: [
                (name: "cat", art: Gallery("cat"), facing: Flip), (name: "coin", art: Gallery("apple")),
                (name: "fish", art: Gallery("fish")), (name: "ghost", art: Gallery("rock"), pace: 4),
            ],
            counters: [(name: "coins", kept: true), (name: "here")],
            rules: [
                (on: Press(Right), derive: AllTurns, when: {{ Center: ["cat"], Right: ["grass"] }}, do: {{ Center: [Move(Right)] }}),
                {coin} {fish} {ghost} {extra_rules}
            ],
            legend: {{
                '#': ["wall"], '.': ["grass"], '@': ["grass", "cat"],
                'c': ["grass", "coin"], 'f': ["grass", "fish"], 'g': ["grass", "ghost"],
            }},
            levels: [{levels}],
        )"#
    )
}

pub fn walk_with(extra_rules: &str, levels: &str) -> Game {
    files::read_game(walk_text(extra_rules, levels).as_bytes(), bundled::gallery()).unwrap().game
}

/// The game with a level of one row for each map.
pub fn walk(maps: &[&str]) -> Game {
    walk_with("", &maps.iter().map(|map| format!(r#"(map: ["{map}"]),"#)).collect::<String>())
}

pub const LONG_ROAD: &str = "@.......................................";

#[derive(Resource, Default)]
struct Rounds(Vec<RoundPlayed>);

#[derive(Resource)]
struct Heard<E: Event>(Vec<E>);

pub fn column(x: u16) -> Position {
    Position::new(x, 0)
}

/// An app whose frames all take the same time, and one board in it.
pub struct Rig {
    pub app: App,
    pub board: Entity,
    frame: Duration,
}

impl Rig {
    /// An app with these plugins before ours, and no board yet.
    pub fn empty(frames_a_second: u32, plugins: impl FnOnce(&mut App)) -> Self {
        let (mut app, frame) = (App::new(), Duration::from_secs(1) / frames_a_second);
        plugins(app.add_plugins(MinimalPlugins));
        if !app.is_plugin_added::<TileCodePlugin>() {
            app.add_plugins(TileCodePlugin::default());
        }
        app.insert_resource(TimeUpdateStrategy::ManualDuration(frame))
            .init_resource::<Rounds>()
            .add_observer(|round: On<RoundPlayed>, mut rounds: ResMut<Rounds>| rounds.0.push(*round));
        app.finish();
        app.update();
        Self { app, board: Entity::PLACEHOLDER, frame }
    }

    pub fn with(mut self, board: impl Bundle) -> Self {
        self.board = self.world().spawn(board).id();
        self.app.update();
        self
    }

    pub fn new(board: impl Bundle) -> Self {
        Self::empty(100, |_| {}).with(board)
    }

    /// A board that plays at once.
    pub fn playing(maps: &[&str]) -> Self {
        Self::new(Board::from_game(walk(maps)).without_title())
    }

    pub fn world(&mut self) -> &mut World {
        self.app.world_mut()
    }

    pub fn get<C: Component>(&self) -> &C {
        self.app.world().get(self.board).unwrap()
    }

    pub fn get_mut<C: Component<Mutability = Mutable>>(&mut self) -> Mut<'_, C> {
        self.app.world_mut().get_mut(self.board).unwrap()
    }

    pub fn status(&self) -> &bevy_tilecode::core::Status {
        self.get::<BoardState>().status()
    }

    pub fn wait(&mut self, milliseconds: u64) {
        for _ in 0..Duration::from_millis(milliseconds).div_duration_f64(self.frame).round() as u32 {
            self.app.update();
        }
    }

    pub fn control(&mut self, action: Action) {
        let control = Control::new(self.board, action);
        self.world().write_message(control);
        self.app.update();
    }

    pub fn act(&mut self, parts: impl FnOnce(Act) -> Act) {
        parts(Act::on(self.board)).apply(self.app.world_mut());
    }

    /// From now on, keeps each event of a sort that is triggered.
    pub fn listen<E: Event + Clone>(&mut self) {
        self.world().insert_resource(Heard::<E>(Vec::new()));
        self.world().add_observer(|event: On<E>, mut heard: ResMut<Heard<E>>| heard.0.push(event.clone()));
    }

    /// Those that were kept since it was last asked.
    pub fn take<E: Event>(&mut self) -> Vec<E> {
        std::mem::take(&mut self.world().resource_mut::<Heard<E>>().0)
    }

    /// The first row, with the initial of each tile's first sprite or else `.` or `#`.
    pub fn row(&self) -> String {
        let state = self.get::<BoardState>();
        let letter = |thing| match state.game().kind_name(*self.app.world().get::<Kind>(thing).unwrap()).unwrap() {
            "grass" => '.',
            "wall" => '#',
            "cat" => '@',
            name => name.chars().next().unwrap(),
        };
        let tiles = (0..state.width()).map(|x| Position::new(x, 0));
        tiles.map(|at| letter(state.sprites_at(at).next().or(state.tile(at)).unwrap())).collect()
    }

    /// Feeds these rounds, and runs until they are played.
    pub fn play(&mut self, words: &str) {
        let rounds = files::read_inputs(words.as_bytes()).unwrap();
        let frames = 1_000 * rounds.len();
        self.get_mut::<ButtonQueue>().feed(rounds);
        assert!((0..frames).any(|_| self.is_fed_after_a_frame()), "{words} was not played: {:?}", self.get::<Phase>());
    }

    fn is_fed_after_a_frame(&mut self) -> bool {
        self.app.update();
        self.get::<ButtonQueue>().fed() == 0
    }

    /// The buttons of the board's rounds so far, leaving out those with none at either end.
    pub fn heard(&self) -> String {
        let rounds = self.app.world().resource::<Rounds>().0.iter().filter(|round| round.board == self.board);
        let words: Vec<String> = rounds.map(|round| round.buttons.to_string()).collect();
        words.join(" ").trim_matches(['.', ' ']).into()
    }

    /// The board's first sprite of a kind.
    pub fn sprite(&self, kind: &str) -> Entity {
        let state = self.get::<BoardState>();
        state.first_of(state.game().kind(kind).and_then(Kind::sprite).unwrap()).unwrap()
    }

    /// The cat's column.
    pub fn cat(&self) -> u16 {
        self.app.world().get::<Position>(self.sprite("cat")).unwrap().x
    }

    pub fn entities(&mut self) -> usize {
        let world = self.world();
        world.query_filtered::<(), Without<bevy::ecs::resource::IsResource>>().iter(world).count()
    }
}
