//! An app's own look, motion and HUD, as they are handed to the renderer.

use bevy::{camera::visibility::RenderLayers, prelude::*, sprite::Anchor};
use bevy_ecs_tilemap::tiles::TileVisible;
use bevy_tilecode::{
    core::{self, SpriteKindId},
    prelude::*,
};

use super::{
    Rig, column,
    drawing::{drawn, stage},
    walk, walk_with,
};

impl Rig {
    fn of<C: Component + Clone>(&self, entity: Entity) -> C {
        self.app.world().get::<C>(entity).unwrap().clone()
    }

    fn insert(&mut self, entity: Entity, bundle: impl Bundle) {
        self.world().entity_mut(entity).insert(bundle);
        self.wait(20);
    }

    /// The pictures that are no sprite's: the HUD, and what lingers of sprites.
    fn props(&mut self) -> Vec<(Sprite, Transform)> {
        let mut props = self.world().query_filtered::<(&Sprite, &Transform), Without<OnBoard>>();
        props.iter(self.app.world()).map(|(sprite, place)| (sprite.clone(), *place)).collect()
    }
}

fn with_no_hud(maps: &[&str], more: impl Bundle) -> Rig {
    stage(default()).with((Board::from_game(walk(maps)).without_title(), Hud::none(), more))
}

#[test]
fn what_an_app_sets_on_a_sprite_stays_when_it_or_its_board_moves() {
    let mut rig = drawn(walk(&["@..c"]));
    let (board, cat, coin) = (rig.board, rig.sprite("cat"), rig.sprite("coin"));
    let image = rig.world().resource_mut::<Assets<Image>>().add(Image::default());
    rig.world().get_mut::<Transform>(cat).unwrap().scale = Vec3::splat(2.0);
    rig.insert(
        cat,
        (Sprite { image: image.clone(), custom_size: Some(Vec2::ONE), ..default() }, RenderLayers::layer(3)),
    );
    rig.insert(coin, Visibility::Hidden);
    rig.play("R . .");
    rig.insert(board, (Transform::from_scale(Vec3::ZERO), Visibility::Hidden, RenderLayers::layer(1)));
    assert_eq!(rig.of::<Visibility>(cat), Visibility::Hidden);
    rig.insert(board, (Transform::from_xyz(100.0, 0.0, 0.0).with_scale(Vec3::splat(3.0)), Visibility::Inherited));

    assert_eq!((rig.x_of("cat"), rig.of::<Transform>(cat).scale), (100.0 - 24.0, Vec3::splat(6.0)));
    assert_eq!((rig.of::<Sprite>(cat).image, rig.of::<Sprite>(cat).custom_size), (image, Some(Vec2::ONE)));
    assert_eq!([cat, coin].map(|it| rig.of::<Visibility>(it)), [Visibility::Inherited, Visibility::Hidden]);
    assert_eq!([cat, coin].map(|it| rig.of::<RenderLayers>(it)), [3, 1].map(RenderLayers::layer));
}

#[test]
fn a_sprite_at_rest_keeps_its_place_and_its_picture_under_a_new_transform_and_a_tint() {
    let mut rig = with_no_hud(&["@."], ());
    rig.wait(20);
    let cat = rig.sprite("cat");
    let image = rig.of::<Sprite>(cat).image;
    rig.insert(cat, Transform::from_scale(Vec3::splat(2.0)));
    assert_eq!((rig.x_of("cat"), rig.of::<Transform>(cat).scale.x), (-8.0, 2.0));
    rig.insert(cat, Sprite { color: Color::BLACK, ..default() });
    assert_eq!((rig.of::<Sprite>(cat).image, rig.of::<Sprite>(cat).color), (image, Color::BLACK));
}

#[test]
fn a_sprite_that_loses_a_bundle_still_has_all_that_it_needs_to_be_seen() {
    let mut rig = stage(default());
    rig.app.register_kind_with("coin", |_: In<Entity>| (Anchor::TOP_LEFT, RenderLayers::layer(3)));
    let mut rig = rig.with((Board::from_game(walk(&["@c"])), RenderLayers::layer(1)));
    let sprite = rig.sprite("coin");
    rig.act(|act| act.send(sprite, core::Command::Become(SpriteKindId(2))));
    rig.wait(20);
    assert_eq!((rig.of::<Anchor>(sprite), rig.of::<RenderLayers>(sprite)), (Anchor::CENTER, RenderLayers::layer(1)));
}

#[test]
fn a_label_is_hidden_with_its_sprite() {
    let mut game = walk(&["@."]);
    game.sprites[0].label = "7".into();
    let mut rig = stage(default()).with((Board::from_game(game).without_title(), Hud::none()));
    rig.wait(20);
    assert_eq!(rig.props().len(), 1);
    rig.insert(rig.sprite("cat"), Visibility::Hidden);
    assert_eq!(rig.props().len(), 0);
}

#[test]
fn a_sprite_that_is_a_child_of_its_board_gets_the_boards_place_once() {
    let mut rig = with_no_hud(&["@."], Transform::from_xyz(100.0, 0.0, 0.0).with_scale(Vec3::splat(2.0)));
    let (board, cat) = (rig.board, rig.sprite("cat"));
    rig.insert(cat, ChildOf(board));
    assert_eq!((rig.x_of("cat"), rig.of::<Transform>(cat).scale), (-8.0, Vec3::ONE));
    rig.world().entity_mut(cat).remove::<ChildOf>();
    rig.wait(20);
    assert_eq!((rig.x_of("cat"), rig.of::<Transform>(cat).scale), (84.0, Vec3::splat(2.0)));
}

#[test]
fn a_kinds_own_image_or_mesh_replaces_ours_also_after_become() {
    let mut rig = stage(default());
    let square = (Sprite::from_color(Color::WHITE, Vec2::ONE), Transform::from_scale(Vec3::splat(0.5)));
    rig.app.register_kind_with("coin", move |_: In<Entity>| square.clone()).register_kind::<Mesh2d>("fish");
    let mut rig = rig.with((Board::from_game(walk(&["@c"])), Transform::from_scale(Vec3::splat(4.0))));
    let sprite = rig.sprite("coin");
    let looks = [2, 3, 1].map(|kind| {
        rig.act(|act| act.send(sprite, core::Command::Become(SpriteKindId(kind))));
        rig.wait(20);
        let is_ours = rig.world().get::<Sprite>(sprite).map(|sprite| sprite.image != Handle::default());
        (is_ours, rig.of::<Transform>(sprite).scale.x, rig.of::<Transform>(sprite).translation.x)
    });
    assert_eq!(looks, [(None, 4.0, 32.0), (Some(true), 4.0, 32.0), (Some(false), 2.0, 32.0)]);
}

#[test]
fn with_our_drawing_off_sprites_still_glide_however_small_the_board() {
    let mut rig = with_no_hud(&["@.."], (OwnLook, Transform::from_scale(Vec3::splat(1.0 / 16.0))));
    rig.play("R");
    rig.wait(60);
    assert!((-0.8..-0.2).contains(&rig.x_of("cat")), "{}", rig.x_of("cat"));
    assert_eq!(rig.world().query::<&Sprite>().iter(rig.app.world()).count(), 0);
    rig.app.world_mut().entity_mut(rig.board).remove::<OwnLook>();
    rig.wait(20);
    assert_eq!(rig.world().query::<&Sprite>().iter(rig.app.world()).count(), 1);
}

#[test]
fn easing_can_be_chosen_for_a_board_or_a_sprite_and_an_undo_glides_back() {
    let midway = |on_board: Motion, on_cat: Option<Motion>| {
        let mut rig = with_no_hud(&["@."], on_board);
        on_cat.into_iter().for_each(|motion| rig.insert(rig.sprite("cat"), motion));
        rig.play("R");
        rig.wait(60);
        let there = rig.x_of("cat");
        rig.wait(200);
        rig.control(Action::Undo);
        rig.wait(70);
        [there, rig.x_of("cat")]
    };
    let slow_start = Motion::eased(EaseFunction::QuinticIn);
    assert!(midway(default(), None).iter().all(|x| x.abs() <= 2.0), "{:?}", midway(default(), None));
    assert!(midway(slow_start, None).iter().all(|x| (7.0..=8.0).contains(&x.abs())));
    assert_eq!(midway(slow_start, Some(Motion::NONE)), [8.0, -8.0]);
}

#[test]
fn a_sprite_leaves_by_shrinking_by_fading_or_at_once() {
    let remnant = |removal| {
        let mut rig = with_no_hud(&["@c"], Motion::default().leaving_by(removal));
        rig.play("R");
        rig.wait(80);
        rig.props().pop().map(|(sprite, place)| (place.scale.x < 0.9, sprite.color.alpha() < 0.9))
    };
    let expected = [Some((true, false)), Some((false, true)), None];
    assert_eq!([Removal::Shrink, Removal::Fade, Removal::Instant].map(remnant), expected);
}

#[test]
fn a_tile_carries_children_and_can_have_a_look_of_its_own() {
    let mut rig = with_no_hud(&["@.."], ());
    let [plain, carrier, covered] = [0, 1, 2].map(|x| rig.get::<BoardState>().tile(column(x)).unwrap());
    rig.world().spawn((Transform::default(), ChildOf(carrier)));
    rig.insert(covered, Sprite::default());
    rig.insert(rig.board, Transform::from_xyz(100.0, 0.0, 0.0));
    assert_eq!([carrier, covered].map(|tile| rig.of::<Transform>(tile).translation.x), [100.0, 116.0]);
    assert_eq!([plain, carrier, covered].map(|tile| rig.of::<TileVisible>(tile).0), [true, true, false]);
    assert!(rig.world().get::<Transform>(plain).is_none());
}

#[test]
fn each_part_of_the_hud_can_be_off_and_a_bare_board_has_none() {
    let speak = r#"(on: Press(A), when: { Center: ["cat"] }, do: { Center: [Say("Meow"), Show("Dinner")] }),"#;
    let board = || Board::from_game(walk_with(speak, r#"(map: ["@c"])"#)).without_title();
    let pictures = |mut rig: Rig| {
        rig.play("A");
        rig.props().len()
    };
    assert_eq!(pictures(stage(default()).with(board().bare())), 0);
    let with = |hud: Hud| pictures(stage(default()).with((board(), hud)));
    for part in [HudPart::LevelName, HudPart::Numbers, HudPart::Banner, HudPart::Speech] {
        assert_eq!(with(Hud::none().with(part)), 1, "{part:?}");
    }
    assert_eq!(with(Hud::all()), with(Hud::all().without(HudPart::Speech)) + 1);
    assert_eq!(stage(default()).with((Board::from_game(walk(&["@"])), Hud::none())).props().len(), 0);
}
