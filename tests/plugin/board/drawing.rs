//! What is handed to the renderer: transforms, images and tiles. These run with no GPU.

use bevy::{
    camera::{RenderTargetInfo, visibility::RenderLayers},
    ecs::change_detection::Tick,
    prelude::*,
};
use bevy_ecs_tilemap::tiles::{TilePos, TileTextureIndex};
use bevy_tilecode::{core::BackgroundId, prelude::*};

use super::{Rig, walk, walk_with};

pub fn stage(plugin: TileCodePlugin) -> Rig {
    let assets = AssetPlugin { watch_for_changes_override: Some(false), ..default() };
    Rig::empty(100, |app| _ = app.add_plugins(assets).init_asset::<Image>().add_plugins(plugin))
}

pub fn drawn(game: Game) -> Rig {
    stage(TileCodePlugin::default()).with(Board::from_game(game).without_title())
}

/// The cat's rule for button A.
pub fn on_a(rows: &str) -> String {
    format!(r#"(on: Press(A), when: {{ Center: ["cat"] }}, sense: See, do: {{ {rows} }}),"#)
}

impl Rig {
    pub fn x_of(&self, kind: &str) -> f32 {
        self.app.world().get::<Transform>(self.sprite(kind)).unwrap().translation.x
    }

    fn pixels_of(&self, kind: &str) -> Vec<u8> {
        let sprite = self.app.world().get::<Sprite>(self.sprite(kind)).unwrap();
        self.app.world().resource::<Assets<Image>>().get(&sprite.image).unwrap().data.clone().unwrap()
    }

    /// A camera on a screen of this size.
    pub fn camera(&mut self, width: u32, height: u32) -> Entity {
        let mut camera = Camera::default();
        camera.computed.target_info =
            Some(RenderTargetInfo { physical_size: UVec2::new(width, height), scale_factor: 1.0 });
        let camera = self.world().spawn((Camera2d, camera, Transform::from_xyz(7.0, 7.0, 0.0))).id();
        self.wait(20);
        camera
    }

    fn changed_since<C: Component>(&mut self, then: Tick) -> usize {
        let world = self.world();
        let mut things = world.query_filtered::<Ref<C>, With<OnBoard>>();
        things.iter(world).filter(|it| it.last_changed().is_newer_than(then, world.read_change_tick())).count()
    }
}

#[test]
fn a_sprite_glides_evenly_to_its_tile_and_never_stalls_between_rounds() {
    let mut rig = drawn(walk(&["@...."]));
    assert_eq!(rig.x_of("cat"), -32.0);
    rig.get_mut::<ButtonQueue>().feed(["R".parse().unwrap(); 4]);
    rig.wait(200);
    for _ in 0..25 {
        let before = rig.x_of("cat");
        rig.wait(20);
        assert!((1.0..=3.0).contains(&(rig.x_of("cat") - before)), "from {before} to {}", rig.x_of("cat"));
    }
    rig.wait(200);
    assert_eq!(rig.x_of("cat"), 32.0);
}

#[test]
fn a_slow_sprite_takes_its_pace_for_a_step() {
    let creep = r#"(on: Always, when: { Center: ["ghost"] }, do: { Center: [Move(Right)] }),"#;
    let mut rig = drawn(walk_with(creep, r#"(map: ["@.g.."])"#));
    rig.play(". . . . . .");
    assert!((7.0..=10.0).contains(&rig.x_of("ghost")), "{}", rig.x_of("ghost"));
}

#[test]
fn a_jump_does_not_glide_and_a_wrap_comes_in_from_the_edge() {
    let mut rig = drawn(walk_with(&on_a("Center: [Jump(4, 0)]"), r#"(edge: Wrap, map: ["@.c.."])"#));
    rig.play("A");
    assert_eq!(rig.x_of("cat"), 32.0);
    rig.play("R");
    rig.wait(60);
    let part = rig.app.world().get::<Sprite>(rig.sprite("cat")).unwrap().rect.unwrap();
    assert!((6.0..=10.0).contains(&part.width()) && part.max.x == 16.0, "{part:?}");
    assert_eq!(rig.x_of("cat"), -40.0 + part.width() / 2.0);
}

#[test]
fn a_held_thing_travels_with_its_holder() {
    let mut rig = drawn(walk_with(&on_a("Center: [Grab]"), r#"(map: ["..f@...."])"#));
    rig.play("A . R");
    let gap = rig.x_of("fish") - rig.x_of("cat");
    for _ in 0..20 {
        rig.wait(10);
        assert_eq!(rig.x_of("fish") - rig.x_of("cat"), gap);
    }
    assert_eq!((rig.x_of("cat"), gap), (8.0, 7.0));
}

#[test]
fn a_sprite_wears_its_facing_color_and_frames() {
    let mut game = walk_with(&on_a("Center: [Color(Blue), Glow(Red)]"), r#"(map: [".@.f"])"#);
    let (cat, coin) = (game.sprites[0].art.picture, game.sprites[1].art.clone());
    game.sprites[2].frames.push(coin);
    let mut rig = drawn(game);
    let rgba = |picture: bevy_tilecode::core::Picture| -> Vec<u8> {
        (0..256).flat_map(|index| picture.get(index % 16, index / 16).rgba()).collect()
    };
    assert_eq!(rig.pixels_of("cat"), rgba(cat));
    let first = rig.pixels_of("fish");
    rig.wait(200);
    assert_ne!(rig.pixels_of("fish"), first);
    rig.wait(200);
    assert_eq!(rig.pixels_of("fish"), first);

    rig.play("L A");
    let color = |index| Some(bevy_tilecode::core::Color::new(index));
    let dressed = cat.dressed(color(8), color(2)).faced(bevy_tilecode::core::Facing::Flip, Direction::Left);
    assert_eq!(rig.pixels_of("cat"), rgba(dressed));
}

#[test]
fn the_picture_follows_paints_and_what_the_app_replaces() {
    let mut rig = drawn(walk_with(&on_a(r#"Right: [Paint("wall")]"#), r#"(map: ["@...c"])"#));
    let [painted, replaced] = [1, 2].map(|x| rig.get::<BoardState>().tile(Position::new(x, 0)).unwrap());
    rig.play("A");
    let coin = rig.sprite("coin");
    rig.world().entity_mut(replaced).insert(Kind::Background(BackgroundId(1)));
    rig.world().entity_mut(coin).insert(Position::new(3, 0));
    rig.app.update();
    assert_eq!([painted, replaced].map(|tile| rig.app.world().get::<TileTextureIndex>(tile).unwrap().0), [1, 1]);
    assert_eq!(rig.x_of("coin"), 16.0);
}

#[test]
fn sprites_follow_a_board_that_is_moved_hidden_or_put_on_a_layer() {
    let mut rig = drawn(walk(&["@.."]));
    let place = Transform::from_xyz(100.0, 0.0, 0.0).with_scale(Vec3::splat(2.0));
    let (parent, board) = (rig.world().spawn((place, Visibility::Hidden)).id(), rig.board);
    rig.world().entity_mut(board).insert((ChildOf(parent), RenderLayers::layer(3)));
    rig.app.update();
    assert_eq!((rig.x_of("cat"), rig.app.world().get(rig.sprite("cat"))), (68.0, Some(&Visibility::Hidden)));
    let world = rig.world();
    assert!(world.query_filtered::<&RenderLayers, With<Sprite>>().iter(world).all(|on| *on == RenderLayers::layer(3)));
}

#[test]
fn tiles_and_sprites_at_rest_are_not_touched() {
    let rows = format!(r#""@{}", "#, ".".repeat(255)) + &format!(r#""{}", "#, "c.".repeat(128)).repeat(255);
    let mut rig = drawn(walk_with("", &format!("(map: [{rows}])")));
    rig.play(".");
    let then = rig.world().increment_change_tick();
    rig.play("R");
    rig.wait(50);
    let touched = (rig.changed_since::<Transform>(then), rig.changed_since::<Sprite>(then));
    assert_eq!((touched, rig.changed_since::<TileTextureIndex>(then)), ((1, 0), 0));
}

#[test]
fn a_drawn_board_leaves_no_entity_and_no_image_behind() {
    let mut rig = stage(TileCodePlugin::default());
    let before = rig.entities();
    let mut rig =
        rig.with(Board::from_game(walk_with(&on_a(r#"Center: [Say("Hi"), Show("Ho")]"#), r#"(map: ["@c.f"])"#)));
    rig.play("A R");
    let board = rig.board;
    rig.world().despawn(board);
    rig.wait(50);
    assert_eq!((rig.entities(), rig.world().resource::<Assets<Image>>().len()), (before, 0));
}

#[test]
fn no_screen_and_no_text_is_too_small_or_too_long() {
    let long = "猫 wordwithoutanybreak".repeat(10);
    let mut game = walk_with(&on_a(&format!(r#"Center: [Say("{long}"), Show("{long}"), Lose]"#)), r#"(map: ["@c"])"#);
    (game.title, game.about) = (long.clone(), long);
    for (width, height) in [(1, 1), (30, 500), (500, 30), (3_840, 2_160)] {
        let mut rig = stage(TileCodePlugin::default()).with(Board::from_game(game.clone()));
        rig.camera(width, height);
        rig.play("A");
        rig.wait(600);
        let images = rig.world().resource::<Assets<Image>>();
        assert!(images.len() >= 7 && images.iter().all(|(_, image)| (1..=2_048).contains(&image.size().max_element())));
    }
}

#[test]
fn a_system_that_is_not_ordered_against_the_drawing_may_spawn_and_restart_boards() {
    let mut rig = drawn(walk(&["@", "@c..f"]));
    let (board, game) = (rig.board, rig.get::<BoardState>().game().clone());
    let meddle = move |world: &mut World| {
        let level = LevelId(1 - world.get::<BoardState>(board).unwrap().status().level.0);
        world.start_board(board, game.clone(), &bevy_tilecode::core::Setup::new(level)).unwrap();
        world.spawn(Board::from_game(game.clone()));
    };
    // A long chain, so that its links fall between any systems that are not kept together.
    let link = || meddle.clone();
    let links =
        (link(), link(), link(), link(), link(), link(), link(), link(), link(), link(), link(), link(), link());
    rig.app.add_systems(PostUpdate, links.chain());
    rig.wait(30);
    let world = rig.world();
    let parents: Vec<Entity> = world.query::<&ChildOf>().iter(world).map(ChildOf::parent).collect();
    assert!(parents.len() > 26 && parents.iter().all(|&parent| world.get_entity(parent).is_ok()));
}

#[test]
fn after_any_play_of_random_games_the_picture_settles_on_the_state() {
    let actions = [Action::Undo, Action::Restart, Action::Confirm, Action::Undo, Action::NextLevel];
    let mut rig = stage(TileCodePlugin::default());
    rig.camera(640, 480);
    for seed in 0..60 {
        let mut game = tilecode_testkit::extended(seed);
        game.round_ms = [4, 10, 30][seed as usize % 3];
        rig = rig.with(Board::from_game(game.clone()));
        for (rounds, action) in tilecode_testkit::inputs(seed, 24).chunks(8).zip(&actions[seed as usize % 3..]) {
            rig.control(*action);
            rig.get_mut::<ButtonQueue>().feed(rounds.iter().copied());
            rig.wait(100);
        }
        rig.get_mut::<Clock>().pause();
        rig.get_mut::<Clock>().set_speed(Clock::FASTEST);
        rig.wait(30);

        let (board, state) = (rig.board, rig.get::<BoardState>());
        let size = Vec2::new(state.width().into(), state.height().into());
        let world = rig.world();
        for (kind, at, entity) in world.query::<(&Kind, &Position, EntityRef)>().iter(world) {
            let from_bottom = Vec2::new(at.x.into(), size.y - 1.0 - f32::from(at.y));
            if let Kind::Background(id) = kind {
                let index = game.backgrounds[..id.index()].iter().map(|kind| 1 + kind.frames.len() as u32).sum();
                assert_eq!(entity.get(), Some(&TileTextureIndex(index)), "seed {seed}");
                assert_eq!(entity.get::<TilePos>().map(Vec2::from), Some(from_bottom), "seed {seed}");
            } else if entity.get::<bevy_tilecode::core::Mind>().unwrap().held_by().is_none() {
                let center = (from_bottom + 0.5 - size / 2.0) * 16.0;
                assert_eq!(entity.get::<Transform>().unwrap().translation.truncate(), center, "seed {seed}");
            }
        }
        world.despawn(board);
    }
}

#[test]
fn a_slide_glides_where_a_jump_does_not() {
    let x_soon_after = |command: &str| {
        let mut rig = drawn(walk_with(&on_a(&format!("Center: [{command}(4, 0)]")), r#"(map: ["@...g"])"#));
        rig.play("A");
        rig.wait(60);
        rig.x_of("cat")
    };
    assert_eq!(x_soon_after("Jump"), 32.0);
    assert!((-20.0..10.0).contains(&x_soon_after("Slide")), "{}", x_soon_after("Slide"));
}

#[test]
fn labels_and_frames_follow_the_board() {
    let mut rig = drawn(bevy_tilecode::bundled::game("merge").unwrap());
    let label_places = |rig: &mut Rig| {
        let world = rig.world();
        let mut labels = world.query_filtered::<&Transform, (With<Sprite>, Without<OnBoard>)>();
        labels
            .iter(world)
            .filter(|it| (0.1..0.3).contains(&it.translation.z))
            .map(|it| it.translation.xy())
            .collect::<Vec<_>>()
    };
    rig.play(". L U L U R U L U L");
    rig.wait(300);
    let (labels, world) = (label_places(&mut rig), rig.world());
    let mut tiles = world.query::<(&Transform, &Sprite, &bevy_tilecode::Fields)>();
    let tiles: Vec<_> = tiles
        .iter(world)
        .map(|(at, sprite, fields)| (at.translation.xy(), sprite.image.id(), fields.clone()))
        .collect();
    assert!(tiles.len() == labels.len() && tiles.iter().all(|tile| labels.contains(&tile.0)));
    assert!(tiles.iter().any(|tile| tile.2 != tiles[0].2));
    let value = |fields: &bevy_tilecode::Fields| fields.get(default());
    assert!(tiles.iter().all(|tile| (tile.1 == tiles[0].1) == (value(&tile.2) == value(&tiles[0].2))));
}

#[test]
fn a_background_shows_the_frame_that_its_expression_picks() {
    let mut rig = drawn(bevy_tilecode::bundled::game("life").unwrap());
    let corner = |rig: &Rig| {
        let tile = rig.get::<BoardState>().tile(Position::new(19, 0)).unwrap();
        rig.app.world().get::<TileTextureIndex>(tile).unwrap().0
    };
    assert_eq!(corner(&rig), 0);
    rig.play("A");
    assert_eq!(corner(&rig), 1);
}

#[cfg(feature = "input")]
#[test]
fn the_mouse_and_a_finger_click_the_tile_under_them() {
    use bevy::input::{ButtonState, InputPlugin, mouse::MouseButtonInput, touch::TouchPhase};

    let assets = AssetPlugin { watch_for_changes_override: Some(false), ..default() };
    let rig = Rig::empty(100, |app| _ = app.add_plugins((assets, InputPlugin)).init_asset::<Image>());
    let mut rig = rig.with(Board::from_game(bevy_tilecode::bundled::game("mines").unwrap()).without_title());
    let (window, camera) =
        (rig.world().spawn((Window::default(), bevy::window::PrimaryWindow)).id(), rig.camera(800, 600));
    let point =
        |rig: &Rig, x| rig.app.world().get::<BoardCamera>(camera).unwrap().tile_rect(Position::new(x, 2)).center();
    for (x, button) in [(1, MouseButton::Left), (2, MouseButton::Right)] {
        let point = point(&rig, x);
        rig.world().get_mut::<Window>(window).unwrap().set_cursor_position(Some(point));
        rig.world().write_message(MouseButtonInput { button, state: ButtonState::Pressed, window });
        rig.wait(100);
    }
    for (x, milliseconds) in [(0, 50), (1, 600)] {
        for phase in [TouchPhase::Started, TouchPhase::Ended] {
            let position = point(&rig, x);
            rig.world().write_message(TouchInput { phase, position, window, force: None, id: 7 });
            rig.wait(milliseconds);
        }
    }
    assert_eq!(rig.heard().replace(". ", ""), "@1,2 %2,2 @0,2 %1,2");
}

#[test]
fn a_tile_is_as_many_units_as_it_has_pixels_and_scenery_lies_under_and_over_the_sprites() {
    let mut rig = drawn(bevy_tilecode::bundled::game("lanterns").unwrap());
    let camera = rig.camera(1088, 720);
    assert_eq!((rig.x_of("fox"), rig.pixels_of("fox").len()), (-6.0 * 24.0, 24 * 24 * 4));
    let aimed = rig.world().get::<BoardCamera>(camera).unwrap().clone();
    let tile = aimed.tile_rect(Position::new(3, 2));
    assert_eq!((tile.width(), aimed.tile_at(tile.center())), (48.0, Some(Position::new(3, 2))));

    let (fox, right) = (rig.sprite("fox"), rig.pixels_of("fox"));
    let z = rig.world().get::<Transform>(fox).unwrap().translation.z;
    let world = rig.world();
    let mut sprites = world.query::<(&Sprite, &Transform)>();
    let patches = sprites.iter(world).filter(|(sprite, _)| sprite.custom_size == Some(Vec2::new(15.0, 9.0) * 24.0));
    let mut sides: Vec<_> = patches.map(|(_, place)| place.translation.z > z).collect();
    sides.sort();
    assert_eq!(sides, [false, true]);

    rig.get_mut::<ButtonQueue>().feed(["U".parse().unwrap()]);
    rig.wait(400);
    let game = rig.get::<BoardState>().game().clone();
    let up = game.sprites[0].art_toward(Direction::Up).iter().map(|art| art.bitmap().rgba(&[])).collect::<Vec<_>>();
    assert!(up.contains(&rig.pixels_of("fox")) && !up.contains(&right));
}

#[test]
fn the_last_of_64_kinds_is_drawn_above_the_tiles_and_under_the_first() {
    let mut game = walk(&["@.f"]);
    let model = game.sprites[0].clone();
    game.sprites.resize(64, model);
    game.sprites.iter_mut().enumerate().skip(8).for_each(|(index, kind)| kind.name = format!("k{index}"));
    game.sprites[2..8].iter_mut().enumerate().for_each(|(index, kind)| kind.name = format!("j{index}"));
    game.levels[0].set_sprites_at(Position::new(1, 0), [bevy_tilecode::core::SpriteKindId(63)]);
    let rig = drawn(game);
    let z = |kind| rig.app.world().get::<Transform>(rig.sprite(kind)).unwrap().translation.z;
    assert!(0.05 < z("k63") && z("k63") < z("cat") && z("cat") < 0.3);
}
