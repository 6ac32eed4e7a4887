//! What an app can do with the entities of a board, and in its `Round` schedule.

use std::sync::Arc;

use bevy::{
    ecs::schedule::{LogLevel, ScheduleBuildSettings},
    prelude::*,
};
use bevy_tilecode::{
    Fields, Order,
    core::{BackgroundId, Chance, Command, FieldId, Flat, Mind, Setup, Source, SpriteKindId, TokenId, Value},
    prelude::*,
};
use tilecode_testkit::{Dice, Scene, buttons, extended, inputs};

use crate::hosts::headless;

const CAT: SpriteKindId = SpriteKindId(0);
const DOG: SpriteKindId = SpriteKindId(1);
const WALL: BackgroundId = BackgroundId(1);
const WALK: &str =
    "(when: {Center: ['cat'], Right: (include: ['floor'], exclude: ['dog'])}, do: {Center: [Move(Right)]})";

/// A [`Scene`] on the Bevy host.
struct Stage {
    app: App,
    board: Entity,
    scene: Scene,
}

impl Stage {
    fn new(scene: Scene) -> Self {
        let (mut app, mut setup) = (headless(), Setup::default());
        setup.chance = Chance::Cycle;
        let board = app.world_mut().spawn_empty().id();
        app.world_mut().start_board(board, Arc::new(scene.flat.game().clone()), &setup).unwrap();
        Self { app, board, scene }
    }

    fn world(&mut self) -> &mut World {
        self.app.world_mut()
    }

    fn state(&self) -> &BoardState {
        self.app.world().get(self.board).unwrap()
    }

    fn first(&self, kind: SpriteKindId) -> Entity {
        self.state().first_of(kind).unwrap()
    }

    fn play(&mut self, words: &str) -> String {
        buttons(words).into_iter().for_each(|round| self.app.world_mut().step_board(self.board, round));
        let snapshot = self.app.world().snapshot_board(self.board).unwrap();
        self.scene.flat = Flat::restore(self.scene.flat.game().clone(), &snapshot).unwrap();
        self.scene.map()
    }

    fn heard<M: Message>(&mut self) -> Vec<M> {
        self.world().resource_mut::<Messages<M>>().drain().collect()
    }

    fn orders(&self, entity: Entity) -> Vec<Order> {
        self.app.world().get::<CommandLog>(entity).unwrap().entries().iter().map(|entry| entry.order).collect()
    }

    fn send_to_cat(&mut self, set: RoundSet, command: Command) {
        let send = move |mut round: RoundCommands| {
            let cat = round.state().unwrap().first_of(CAT).unwrap();
            round.send(cat, command.clone());
        };
        self.app.add_systems(Round, send.in_set(set));
    }
}

#[test]
fn the_plugins_systems_run_in_one_order() {
    let mut stage = Stage::new(Scene::new("c.", WALK));
    let settings = ScheduleBuildSettings { ambiguity_detection: LogLevel::Error, ..default() };
    stage.app.get_schedule_mut(Round).unwrap().set_build_settings(settings);
    assert_eq!(stage.play("."), ".c");
}

#[test]
fn a_log_lists_the_last_rounds_commands_and_the_move_that_won() {
    let rules = "(on: Press(A), CAT, do: {Center: [Move(Right), Move(Down), Paint('water')]}),
                 (on: Smash, when: {Center: (include: ['cat'], direction: Right), Right: ['wall']}, do: {Center: [Stop]})";
    let mut stage = Stage::new(Scene::new("c#/..", rules));
    let (cat, tile) = (stage.first(CAT), stage.state().tile(Position::new(0, 0)).unwrap());
    assert_eq!(stage.play("A"), "[~c]#/..");
    assert_eq!(stage.orders(cat), [Order::Move(Direction::Right), Order::Move(Direction::Down), Order::Stop]);
    assert_eq!(stage.orders(tile), [Order::Paint(BackgroundId(2))]);
    let log = stage.world().get::<CommandLog>(cat).unwrap();
    assert_eq!((log.winner(), log.entries()[2].source), (Some(Direction::Right), Source::Rule { rule: 1, view: 0 }));
    stage.play(".");
    assert_eq!((stage.orders(cat), stage.orders(tile)), (vec![], vec![]));
}

#[test]
fn an_apps_move_is_resolved_with_those_of_the_rules() {
    let mut stage = Stage::new(Scene::new("c../...", WALK));
    stage.send_to_cat(RoundSet::Change, Command::Move(Direction::Down));
    assert_eq!([stage.play("."), stage.play(".")], [".c./...", ".../.c."]);
}

#[test]
fn an_app_can_move_a_sprite_that_is_asleep_and_stop_one_that_moves() {
    let mut asleep = Stage::new(Scene::new("c..", ""));
    asleep.play(". .");
    asleep.send_to_cat(RoundSet::Press, Command::Move(Direction::Right));
    assert_eq!(asleep.play("."), ".c.");
    for set in [RoundSet::Begin, RoundSet::Change, RoundSet::Smash] {
        let mut stopped = Stage::new(Scene::new("c..", WALK));
        stopped.send_to_cat(set, Command::Stop);
        assert_eq!(stopped.play(". ."), "c..");
    }
}

#[test]
fn a_command_that_comes_too_late_or_names_what_the_game_lacks_does_nothing() {
    let mut stage = Stage::new(Scene::new("c..", ""));
    stage.send_to_cat(RoundSet::Smash, Command::Move(Direction::Right));
    stage.send_to_cat(RoundSet::Apply, Command::Destroy);
    stage.send_to_cat(RoundSet::Change, Command::Spawn(SpriteKindId(200)));
    stage.send_to_cat(RoundSet::Change, Command::GoTo(LevelId(9)));
    assert_eq!(stage.play(". ."), "c..");
}

#[test]
fn an_app_throws_tokens_that_handlers_join() {
    let handler = "(join: ['c.p(points)'], do: {Game: [Add('score', 'points')], 'c': [Throw('q')]})";
    let mut stage = Stage::new(Scene::with_handlers("c", "", handler));
    let throw = |mut round: RoundCommands| {
        let cat = round.state().unwrap().first_of(CAT);
        assert!(round.throw(TokenId(0), cat, [Value::Number(7)]));
        assert!(!round.throw(TokenId(9), cat, []));
    };
    let read =
        |round: RoundCommands| assert_eq!(round.tokens().iter().map(|it| it.name).collect::<Vec<_>>(), [TokenId(1)]);
    stage.app.add_systems(Round, (throw.in_set(RoundSet::Change), read.in_set(RoundSet::Ignite)));
    stage.play(". .");
    assert_eq!(stage.state().status().score, 14);
}

#[test]
fn an_app_hears_what_a_round_did() {
    let rules = "(CAT, do: {Center: [Move(Right)]}),
        (on: Smash, when: {Center: (include: ['cat'], direction: Right), Right: ['dog']},
         do: {Center: [Spawn('apple'), Paint('water'), Score(5), Sound('beep'), Win], Right: [Destroy]})";
    let mut stage = Stage::new(Scene::new("cd", rules));
    let (cat, dog) = (stage.first(CAT), stage.first(DOG));
    stage.play(". .");
    let apple = stage.first(SpriteKindId(2));
    let smashes: Vec<_> = stage.heard::<Smashed>().iter().map(|it| (it.entity, it.other, it.hit)).collect();
    assert_eq!(smashes, [(cat, Some(dog), DOG.into())]);
    assert_eq!(stage.heard::<Spawned>().iter().map(|it| it.entity).collect::<Vec<_>>(), [apple]);
    assert_eq!(stage.heard::<Destroyed>().iter().map(|it| it.entity).collect::<Vec<_>>(), [dog]);
    assert_eq!(stage.heard::<Scored>().iter().map(|it| it.points).collect::<Vec<_>>(), [5]);
    assert_eq!(stage.heard::<Ended>().iter().map(|it| it.outcome).collect::<Vec<_>>(), [Outcome::Won]);
    assert_eq!((stage.heard::<Painted>().len(), stage.heard::<SoundPlayed>().len()), (1, 1));
    assert!(stage.world().get_entity(dog).is_err());
}

#[test]
fn pages_fields_speech_and_holding_are_components() {
    let rules = "(CAT, sense: Bump, do: {Center: [Set('hp', 3), Grab, Say('Hi'), SwitchTo('two')]})";
    let mut stage = Stage::new(Scene::new("cd", rules));
    let (cat, dog) = (stage.first(CAT), stage.first(DOG));
    stage.play(".");
    let mind = *stage.world().get::<Mind>(cat).unwrap();
    assert_eq!((mind.page().0, stage.state().text(mind.speech().unwrap())), (1, "Hi"));
    assert_eq!(stage.state().entity(mind.holds().unwrap()), Some(dog));
    assert_eq!(stage.world().get::<Fields>(cat).unwrap().get(FieldId(0)), 3);
}

#[test]
fn rules_see_the_sprites_that_an_app_spawns_moves_changes_and_despawns() {
    let mut stage = Stage::new(Scene::new("c.....", WALK));
    let board = stage.board;
    let dog = stage.world().spawn((OnBoard(board), Kind::from(DOG), Position::new(2, 0))).id();
    assert_eq!(stage.play(". . . ."), ".cd...");
    stage.world().entity_mut(dog).insert(Position::new(3, 0));
    assert_eq!(stage.play(". . . ."), "..cd..");
    stage.world().despawn(dog);
    assert_eq!(stage.play("."), "...c..");
    let cat = stage.first(CAT);
    stage.world().entity_mut(cat).insert(Kind::from(DOG));
    assert_eq!(stage.play(". ."), "...d..");
}

#[test]
fn rules_see_a_background_that_an_app_replaces() {
    let mut stage = Stage::new(Scene::new("c#..", WALK));
    assert_eq!(stage.play(". ."), "c#..");
    let [wall, far] = [1, 3].map(|x| stage.state().tile(Position::new(x, 0)).unwrap());
    stage.world().entity_mut(wall).insert(Kind::from(BackgroundId(0)));
    stage.world().entity_mut(far).insert(Kind::from(WALL));
    assert_eq!(stage.play(". . ."), "..c#");
}

#[test]
fn what_a_board_cannot_have_is_put_back_or_left_out() {
    let mut stage = Stage::new(Scene::new("c#", ""));
    let (board, cat, wall) = (stage.board, stage.first(CAT), stage.state().tile(Position::new(1, 0)).unwrap());
    stage.world().entity_mut(cat).insert(Position::new(9, 9));
    stage.world().entity_mut(cat).insert(Kind::from(WALL));
    stage.world().despawn(wall);
    stage.world().spawn((OnBoard(board), Kind::from(SpriteKindId(15)), Position::new(0, 0)));
    assert_eq!(stage.play("."), "c#");
    assert_eq!(stage.world().get(cat), Some(&Position::new(0, 0)));
    let wall = stage.state().tile(Position::new(1, 0)).unwrap();
    assert_eq!(stage.world().get(wall), Some(&Kind::from(WALL)));
}

#[test]
fn a_board_despawned_in_its_own_round_leaves_nothing() {
    let mut stage = Stage::new(Scene::new("c..", WALK));
    let despawn = |round: RoundCommands, mut commands: Commands| commands.entity(round.board()).despawn();
    stage.app.add_systems(Round, despawn.in_set(RoundSet::Change));
    let board = stage.board;
    stage.world().step_board(board, Buttons::NONE);
    assert_eq!(stage.world().query::<&Kind>().iter(stage.app.world()).count(), 0);
}

#[test]
fn the_id_of_a_held_sprite_that_an_app_despawns_can_go_to_another() {
    let rules =
        "(CAT, sense: Bump(kinds: ['dog']), do: {Center: [Grab]}), (on: Press(A), CAT, do: {Right: [Spawn('rock')]})";
    let mut stage = Stage::new(Scene::new("cd", rules));
    stage.play(".");
    let (board, dog, game) = (stage.board, stage.first(DOG), stage.state().game().clone());
    stage.world().despawn(dog);
    let snapshot = stage.world().snapshot_board(board).unwrap();
    stage.world().restore_board(board, game, &snapshot).unwrap();
    assert_eq!(stage.play("A ."), "cr");
}

#[test]
fn a_sprite_that_an_observer_spawns_is_not_taken_for_one_that_the_round_destroyed() {
    let mut stage = Stage::new(Scene::new("c..", "(CAT, do: {Center: [Destroy], Right: [Spawn('rock')]})"));
    let board = stage.board;
    stage.app.add_observer(move |added: On<Add, Kind>, kinds: Query<&Kind>, mut commands: Commands| {
        if kinds.get(added.entity) == Ok(&SpriteKindId(3).into()) {
            commands.spawn((OnBoard(board), Kind::from(DOG), Position::new(2, 0)));
        }
    });
    assert_eq!(stage.play(". ."), ".rd");
    assert_eq!(stage.world().query::<&Mind>().iter(stage.app.world()).count(), 2);
}

#[derive(Resource)]
struct Meddler(Dice);

/// Despawns, moves, changes or adds a sprite, now and then.
fn meddle(world: &mut World) {
    world.resource_scope(|world, mut meddler: Mut<Meddler>| {
        let dice = &mut meddler.0;
        let (board, state) = world.query::<(Entity, &BoardState)>().single(world).unwrap();
        let at = Position::new(dice.below(state.width().into()) as u16, dice.below(state.height().into()) as u16);
        let kind = Kind::from(SpriteKindId(dice.below(state.game().sprites.len()) as u8));
        let sprites: Vec<_> = world.query_filtered::<Entity, With<Mind>>().iter(world).collect();
        match (sprites.get(dice.below(sprites.len() + 1)), dice.below(12)) {
            (Some(&sprite), 0) => assert!(world.despawn(sprite)),
            (Some(&sprite), 1) => _ = world.entity_mut(sprite).insert(at),
            (Some(&sprite), 2) => _ = world.entity_mut(sprite).insert(kind),
            (Some(&sprite), 3) => _ = world.entity_mut(sprite).insert(Direction::ALL[dice.below(5)]),
            (_, 4) => _ = world.spawn((OnBoard(board), kind, at)),
            _ => {}
        }
    });
}

#[test]
fn the_index_stays_right_whatever_an_app_does_in_any_step() {
    use RoundSet::*;
    let mut app = headless();
    for set in [Begin, Never, Press, Change, Ignite, Resolve, Smash, Apply] {
        app.add_systems(Round, meddle.in_set(set));
    }
    let world = app.insert_resource(Meddler(Dice::new(1))).world_mut();
    let board = world.spawn_empty().id();
    for seed in 0..200 {
        let (game, mut setup) = (Arc::new(extended(seed)), Setup::default());
        (setup.limits.sprites, setup.limits.work) = (150, 5_000);
        world.start_board(board, game.clone(), &setup).unwrap();
        for buttons in inputs(seed, 16) {
            world.step_board_once(board, buttons);
            let snapshot = world.snapshot_board(board).unwrap();
            let indexed: Vec<_> =
                snapshot.sprites().map(|it| (it.position, Kind::from(it.kind), it.direction)).collect();
            let mut query = world.query_filtered::<(&Position, &Kind, &Direction), With<Mind>>();
            let mut components: Vec<_> = query.iter(world).map(|(&at, &kind, &way)| (at, kind, way)).collect();
            components.sort();
            assert_eq!(indexed, components, "seed {seed}");
            Flat::restore(&*game, &snapshot).unwrap().step_once(buttons);
        }
    }
}

#[test]
fn an_app_hears_messages_and_calls() {
    let rule = "(on: Press(A), CAT, do: {Center: [Message('Hello.'), Emit('shop')]})";
    let mut stage = Stage::new(Scene::new(".c", rule));
    let board = stage.board;
    stage.world().step_board(board, buttons("A")[0]);
    let cat = stage.world().get::<BoardState>(board).unwrap().first_of(CAT);
    let told: Vec<_> =
        stage.world().resource_mut::<Messages<bevy_tilecode::Told>>().drain().map(|it| it.text).collect();
    let calls = stage.world().resource_mut::<Messages<bevy_tilecode::Emitted>>().drain().collect::<Vec<_>>();
    assert_eq!(told, ["Hello."]);
    let calls: Vec<_> = calls.iter().map(|it| (&*it.name, it.entity, it.kind, it.position)).collect();
    assert_eq!(calls, [("shop", cat, Some(CAT), Some(Position::new(1, 0)))]);
}

#[test]
fn a_long_log_is_whole_and_the_same_whether_or_not_the_app_has_systems_between_the_steps() {
    let moves = "Move(Right), ".repeat(200);
    let rules = format!(
        "(on: Always, CAT, do: {{Center: [{moves}]}}), (on: Always, CAT, do: {{Center: [Glow(Red), {moves}]}})"
    );
    for has_system in [false, true] {
        let mut stage = Stage::new(Scene::new("c..", &rules));
        if has_system {
            let check =
                |logs: Query<&CommandLog>| assert!(logs.iter().any(|log| log.entries().len() == CommandLog::CAPACITY));
            stage.app.add_systems(Round, check.in_set(RoundSet::Change));
        }
        assert_eq!(stage.play(". ."), "..c");
        let log = stage.app.world().get::<CommandLog>(stage.first(CAT)).unwrap();
        let glow = log.entries().iter().position(|entry| entry.order == Order::Glow);
        assert_eq!(
            (log.entries().len(), glow, log.winner()),
            (CommandLog::CAPACITY, Some(200), Some(Direction::Right))
        );
    }
}

#[test]
fn messages_that_nobody_reads_do_not_pile_up_within_a_frame() {
    let rule = "(on: Always, CAT, do: {Center: [Again, Destroy, Spawn('cat')]})";
    let mut stage = Stage::new(Scene::new(&"c".repeat(200), rule));
    stage.app.world_mut().step_board(stage.board, default());
    let kept = stage.heard::<Destroyed>().len();
    assert!((65_536..140_000).contains(&kept), "{kept} of 200,000");
}
