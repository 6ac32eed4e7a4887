//! Messages as events, and those that are made on demand.

use bevy::prelude::*;
use bevy_tilecode::{core::Source, prelude::*};

use super::{Rig, column, walk_with};

#[derive(Resource, Default)]
struct Diary(Vec<String>);

fn note<E: EntityEvent>(words: &'static str) -> impl Fn(On<E>, ResMut<Diary>) {
    move |_, mut diary| diary.0.push(words.into())
}

fn rig(rules: &str, levels: &str) -> Rig {
    let mut rig = Rig::new(Board::from_game(walk_with(rules, levels)).without_title());
    rig.app.init_resource::<Diary>();
    rig
}

#[test]
fn each_message_can_be_observed_on_its_sprite_or_its_board() {
    let mut rig = rig("", r#"(map: ["@ccf"])"#);
    let (board, cat, coin) = (rig.board, rig.sprite("cat"), rig.sprite("coin"));
    rig.world().entity_mut(cat).observe(note::<Smashed>("smashed"));
    rig.world().entity_mut(board).observe(note::<Scored>("scored")).observe(note::<Ended>("ended"));
    rig.world().entity_mut(coin).observe(
        |gone: On<Destroyed>, names: Query<&Name>, mut commands: Commands, mut diary: ResMut<Diary>| {
            diary.0.push(format!("{} destroyed", names.get(gone.entity).unwrap()));
            commands.entity(gone.entity).insert(Name::new("still here"));
        },
    );
    rig.play("R R R");
    let expected = ["smashed", "coin destroyed", "scored", "smashed", "scored", "smashed", "ended"];
    assert_eq!(rig.world().resource::<Diary>().0, expected);
}

#[test]
fn a_level_that_a_rule_starts_has_its_entities_when_that_is_observed() {
    let rules = r#"(on: Press(A), when: { Center: ["cat"] }, do: { Center: [GoTo("Far")] }),"#;
    let mut rig = rig(rules, r#"(map: ["@"]), (name: "Far", map: ["@cc"])"#);
    rig.world().add_observer(|_: On<LevelStarted>, sprites: Query<&Direction>, mut diary: ResMut<Diary>| {
        diary.0.push(sprites.count().to_string());
    });
    rig.play("A");
    assert_eq!(rig.world().resource::<Diary>().0, ["3"]);
}

#[test]
fn stops_and_firings_are_told_only_on_demand() {
    let stop = r#"(on: Smash, when: { Center: (include: ["cat"], direction: Right), Right: ["coin"] }, do: { Center: [Stop] }),"#;
    let mut rig = rig(stop, r#"(map: ["@cc.c"])"#);
    rig.play("R");
    assert!(rig.get::<BoardState>().report().firings.is_empty());
    assert!(!rig.world().contains_resource::<Messages<Stopped>>());

    rig.app.add_message::<Stopped>();
    rig.listen::<RuleFired>();
    rig.play("R R");
    let (cat, stops): (_, Vec<_>) =
        (rig.sprite("cat"), rig.world().resource_mut::<Messages<Stopped>>().drain().collect());
    let stops: Vec<_> = stops.iter().map(|it| (it.entity, it.position, it.direction, it.source)).collect();
    assert_eq!(stops, [(cat, column(1), Direction::Right, Source::Rule { rule: 4, view: 0 })]);
    let fired: Vec<_> = rig.take::<RuleFired>().iter().map(|fired| (fired.source, fired.entity)).collect();
    assert_eq!(fired, [0, 0, 1, 4].map(|rule| (Source::Rule { rule, view: 0 }, Some(cat))));
}
