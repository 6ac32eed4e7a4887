//! An app's bundles for kinds.

use bevy::prelude::*;
use bevy_tilecode::{
    core::{self, SpriteKindId},
    prelude::*,
};

use super::{Rig, column, walk};

#[derive(Component, Default)]
struct Shiny;

#[derive(Component, Default)]
struct Scaly;

#[derive(Component)]
struct Part(&'static str);

fn rig() -> Rig {
    let mut rig = Rig::empty(100, |_| {});
    rig.app
        .register_kind::<Shiny>("coin")
        .register_kind_with("coin", |_: In<Entity>| (Name::new("Penny"), children![Part("glint")]))
        .register_kind_with("coin", |_: In<Entity>| children![Part("rim")])
        .register_kind_with("fish", |_: In<Entity>| (Scaly, children![Part("fin")]))
        .register_kind::<Scaly>("wall");
    rig.with(Board::from_game(walk(&["@c.#"])).without_title())
}

fn describe(rig: &mut Rig, entity: Entity) -> String {
    let (world, thing) = (rig.app.world(), rig.app.world().entity(entity));
    let parts = thing.get::<Children>().into_iter().flatten().map(|&child| world.get::<Part>(child).unwrap().0);
    let mut words: Vec<_> = parts.chain(thing.contains::<Shiny>().then_some("shiny")).collect();
    words.extend(thing.contains::<Scaly>().then_some("scaly").into_iter().chain(thing.get().map(Name::as_str)));
    words.sort_unstable();
    words.join(" ")
}

#[test]
fn a_sprite_changes_its_bundles_with_its_kind_and_keeps_what_else_it_has() {
    let mut rig = rig();
    let coin = rig.sprite("coin");
    rig.world().spawn((Part("hat"), ChildOf(coin)));
    assert_eq!(describe(&mut rig, coin), "Penny glint hat rim shiny");
    let entities = rig.entities();
    rig.act(|act| act.send(coin, core::Command::Become(SpriteKindId(2))));
    assert_eq!(describe(&mut rig, coin), "fin fish hat scaly");
    rig.act(|act| act.send(coin, core::Command::Become(SpriteKindId(3))));
    assert_eq!(describe(&mut rig, coin), "ghost hat");
    (0..2).for_each(|_| rig.control(Action::Undo));
    assert_eq!(describe(&mut rig, coin), "Penny glint hat rim shiny");
    // The one more is Bevy's record of the system that carries acts out.
    assert_eq!(rig.entities(), entities + 1);
}

#[test]
fn tiles_and_the_apps_own_sprites_get_them_too() {
    let mut rig = rig();
    let [grass, wall] = [2, 3].map(|x| rig.get::<BoardState>().tile(column(x)).unwrap());
    rig.act(|act| act.paint("wall", column(2)).paint("grass", column(3)));
    assert_eq!([grass, wall].map(|tile| describe(&mut rig, tile)), ["scaly", ""]);
    let board = rig.board;
    let fish = rig.world().spawn((OnBoard(board), Kind::Sprite(SpriteKindId(2)), column(3), Name::new("Wanda"))).id();
    rig.app.update();
    assert_eq!(describe(&mut rig, fish), "Wanda fin scaly");
}
