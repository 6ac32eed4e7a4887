//! Entities last through an undo.

use bevy::prelude::*;
use bevy_tilecode::{core, prelude::*};

use super::{Rig, column, walk};

#[derive(Component)]
struct Mine;

#[derive(Resource, Default)]
struct Spawns(usize);

fn count_spawns(rig: &mut Rig) {
    rig.app.init_resource::<Spawns>().add_observer(|_: On<Add, OnBoard>, mut spawns: ResMut<Spawns>| spawns.0 += 1);
}

#[test]
fn an_undo_keeps_entities_components_and_observers_and_brings_back_only_what_is_gone() {
    let mut rig = Rig::playing(&["@.c."]);
    let (cat, tile) = (rig.sprite("cat"), rig.get::<BoardState>().tile(column(3)));
    let generation = rig.get::<BoardState>().generation();
    rig.world().entity_mut(cat).insert(Mine).observe(|hit: On<Smashed>, mut commands: Commands| {
        commands.entity(hit.entity).remove::<Mine>();
    });
    rig.play("R");
    count_spawns(&mut rig);
    rig.control(Action::Undo);
    assert_eq!((rig.sprite("cat"), rig.cat(), rig.world().entity(cat).contains::<Mine>()), (cat, 0, true));

    rig.play("R R");
    assert!(!rig.world().entity(cat).contains::<Mine>());
    rig.listen::<Undone>();
    rig.control(Action::Undo);
    let coin = rig.sprite("coin");
    assert_eq!(rig.take::<Undone>().iter().map(|undone| undone.score).collect::<Vec<_>>(), [0]);
    rig.control(Action::Undo);
    assert_eq!((rig.row().as_str(), rig.sprite("coin"), rig.world().resource::<Spawns>().0), ("@.c.", coin, 1));
    assert_eq!((rig.get::<BoardState>().tile(column(3)), rig.get::<BoardState>().generation()), (tile, generation));
}

#[test]
fn an_undo_after_a_hundred_bumps_is_one_change_and_spawns_nothing() {
    let mut rig = Rig::playing(&["@.#"]);
    rig.play(&"R ".repeat(101));
    count_spawns(&mut rig);
    rig.listen::<Undone>();
    rig.control(Action::Undo);
    assert_eq!((rig.cat(), rig.take::<Undone>().len(), rig.world().resource::<Spawns>().0), (0, 1, 0));
}

#[test]
fn a_sprite_that_became_another_kind_is_the_same_but_one_that_took_its_id_is_not() {
    let mut rig = Rig::playing(&["@.c."]);
    let coin = rig.sprite("coin");
    rig.act(|act| act.send(coin, core::Command::Become(core::SpriteKindId(2))));
    assert_eq!(rig.world().get::<Name>(coin).unwrap().as_str(), "fish");
    rig.control(Action::Undo);
    assert_eq!((rig.sprite("coin"), rig.world().get::<Name>(coin).unwrap().as_str()), (coin, "coin"));

    let id = rig.get::<BoardState>().sprite_id(coin);
    rig.act(|act| act.send(coin, core::Command::Destroy));
    rig.act(|act| act.spawn("coin", column(3)).joined());
    let other = rig.sprite("coin");
    assert_eq!(rig.get::<BoardState>().sprite_id(other), id);
    rig.control(Action::Undo);
    assert_eq!((rig.row().as_str(), rig.world().get_entity(other).is_ok()), ("@.c.", false));
}

#[test]
fn tiles_and_the_world_convert_both_ways_wherever_the_board_is() {
    let rig = Rig::new(Board::from_game(walk(&["@..."])));
    let state = rig.get::<BoardState>();
    assert_eq!(state.tile_to_world(&GlobalTransform::IDENTITY, column(0)), Vec3::new(-24.0, 0.0, 0.0));
    let place =
        Transform::from_xyz(5.0, -9.0, 2.0).with_rotation(Quat::from_rotation_x(1.0)).with_scale(Vec3::splat(3.0));
    let there_and_back = |at| state.world_to_tile(&place.into(), state.tile_to_world(&place.into(), at));
    assert_eq!([3, 4].map(column).map(there_and_back), [Some(column(3)), None]);
    assert_eq!(state.world_to_tile(&GlobalTransform::from_scale(Vec3::ZERO), Vec3::ZERO), None);
}

#[test]
fn a_level_is_found_by_its_name() {
    let game = super::walk_with("", r#"(name: "Lawn", map: ["@"]), (name: "Cellar", map: ["@#"])"#);
    assert_eq!(Rig::new(Board::from_game(game.clone()).at_level_named("Cellar")).row(), "@#");
    let failed = Phase::Failed("the game has no level named `Seller`; the closest is `Cellar`".into());
    assert_eq!(Rig::new(Board::from_game(game).at_level_named("Seller")).get::<Phase>(), &failed);
}

#[test]
fn every_component_of_the_plugin_on_a_board_or_a_sprite_that_apps_can_name_is_reflected() {
    let rig = Rig::playing(&["@"]);
    let types = rig.app.world().resource::<AppTypeRegistry>().read();
    let reflects = |entity, name| {
        let component = types.get_with_short_type_path(name).and_then(|it| it.data::<ReflectComponent>());
        component
            .unwrap_or_else(|| panic!("{name} is not registered"))
            .reflect(rig.app.world().entity(entity))
            .is_some()
    };
    for name in ["Board", "BoardState", "ButtonQueue", "Clock", "History", "Phase"] {
        assert!(reflects(rig.board, name), "{name}");
    }
    for name in ["CommandLog", "Direction", "Kind", "Mind", "OnBoard", "Position"] {
        assert!(reflects(rig.sprite("cat"), name), "{name}");
    }
    let optional = ["Fields", "Hud", "BoardCamera", "Motion", "OwnLook"];
    assert!(!optional[..if cfg!(feature = "render") { 5 } else { 2 }].iter().any(|name| reflects(rig.board, name)));
}
