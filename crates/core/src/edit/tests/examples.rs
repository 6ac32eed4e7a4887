//! What each edit does.

use alloc::{string::String, vec::Vec};

use super::*;

fn edited(edits: impl IntoIterator<Item = Edit>) -> Game {
    let mut editor = editor();
    edits.into_iter().for_each(|edit| editor.apply(edit).unwrap());
    editor.into_game()
}

fn refusal(edit: Edit) -> String {
    editor().apply(edit).unwrap_err().to_string()
}

fn draw(area: Area, ink: Ink) -> Edit {
    Edit::Draw { level: FIRST, area, ink }
}

/// The first map, with the initial of each tile's first sprite or, failing that, of its background.
fn map(game: &Game) -> Vec<String> {
    let level = &game.levels[0];
    let letter = |at| {
        let kind = level.sprites_at(at).next().map_or(level.background(at).unwrap().into(), Kind::Sprite);
        match game.kind_name(kind).unwrap() {
            "grass" => '.',
            "wall" => '#',
            name => name.chars().next().unwrap(),
        }
    };
    (0..level.height()).map(|y| (0..level.width()).map(|x| letter(Position::new(x, y))).collect()).collect()
}

#[test]
fn a_flood_stops_at_a_wall() {
    let game = edited([
        draw(Area::Line(Position::new(3, 1), Position::new(7, 5)), Ink::Background(WALL)),
        draw(Area::Flood(Position::new(1, 1)), Ink::Background(BackgroundId(2))),
        draw(Area::Rectangle(Position::new(99, 0), Position::new(8, 1)), Ink::Sprite(APPLE)),
    ]);
    let expected = ["########aa", "#ss#....aa", "#sss#....#", "#shssa...#", "#sssss#..#", "#ssssss#.#", "##########"];
    assert_eq!(map(&game), expected);
}

#[test]
fn a_sprite_replaces_others_unless_it_is_stacked() {
    let at = Position::new(5, 3);
    let after =
        |ink| edited([draw(Area::Point(at), ink)]).levels[0].sprites_at(at).map(|kind| kind.0).collect::<Vec<_>>();
    assert_eq!(after(Ink::Sprite(HERO)), [0]);
    assert_eq!(after(Ink::Stack(HERO)), [0, 1, 2]);
    assert_eq!(after(Ink::Stack(APPLE)), [1, 2]);
    assert_eq!(after(Ink::Erase), []);
}

#[test]
fn resizing_shifts_crops_and_fills() {
    let game = edited([Edit::Resize { level: FIRST, width: 4, height: 5, shift: (1, -3), fill: BackgroundId(2) }]);
    assert_eq!(map(&game), ["s#.h", "s#..", "s#..", "s###", "ssss"]);
}

#[test]
fn paint_moves_a_pixel_and_drops_the_gallery_name() {
    let dot = Art::from_gallery("dot", Picture::from_fn(|x, y| Color::new(u8::from((x, y) == (3, 0)))));
    let paint = |change| Edit::Paint { kind: HERO.into(), frame: 0, change };
    for (change, at) in [
        (Paint::FlipHorizontal, (12, 0)),
        (Paint::FlipVertical, (3, 15)),
        (Paint::TurnRight, (15, 3)),
        (Paint::TurnLeft, (0, 12)),
        (Paint::Shift(Direction::Up), (3, 15)),
        (Paint::Shift(Direction::Right), (4, 0)),
    ] {
        let game = edited([paint(Paint::Art(dot.clone())), paint(change)]);
        assert_eq!(game.sprites[0].art, Art::new(Picture::from_fn(|x, y| Color::new(u8::from((x, y) == at)))));
    }
}

#[test]
fn references_follow_a_move() {
    let named = List::ALL.iter().filter(|&&list| list.is_named() && list != List::Functions);
    let game = edited(named.map(|&list| Edit::Move(Item::new(list, 0), 1)));
    let (hero, apple, grass, wall) = (APPLE, HERO, WALL, GRASS);
    assert_eq!((game.kind("hero"), game.follow), (Some(hero.into()), Some(hero)));
    assert_eq!(game.levels[1].background(Position::new(0, 0)), Some(wall));
    assert_eq!(game.levels[1].sprites()[0], (Position::new(2, 3), hero));
    assert_eq!(game.legend[2], Symbol::new('@', grass, vec![hero]));
    assert_eq!(game.fields[1].kinds, KindSet::of(apple));
    let [walk, plant, chase, nested, leave] = &game.rules[..] else { panic!() };
    assert_eq!(walk.when(Place::Right).exclude, KindSet::of(wall));
    assert_eq!(
        plant.row(Row::Center),
        [Command::Sound(SoundId(0)), Command::Portal(BackgroundId(2)), Command::Spawn(apple)]
    );
    assert!(matches!(plant.row(Row::Right)[1], Command::Set(CounterRef::Field(_, FieldId(1)), _)));
    assert_eq!((chase.page, chase.sense.as_ref().unwrap().kinds), (Some(PageId(0)), KindSet::of(hero)));
    assert_eq!(nested.guard, Some(Expr::Counter(CounterRef::Global(CounterId(0)))));
    assert_eq!(leave.row(Row::Center), [Command::GoTo(LevelId(0))]);
    assert_eq!(game.handlers[0].joins[0].token, TokenId(1));
    assert_eq!((game.levels[1].next, &game.backgrounds[0].frame), (Some(LevelId(0)), &nested.guard));
    assert!(game.functions[0].body.any(&mut |term| *term == Expr::Around(apple.into())));
    assert!(editor().apply(Edit::Move(Item::new(List::Functions, 0), 1)).is_err());
}

#[test]
fn a_rule_moves_and_is_copied_with_its_nested_rules() {
    let order = |edit| {
        let rules = edited([edit]).rules;
        rules.iter().map(|rule| rich_game().rules.iter().position(|old| old == rule).unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(order(Edit::Move(Item::rule(2), 0)), [2, 3, 0, 1, 4]);
    assert_eq!(order(Edit::Move(Item::rule(1), 2)), [0, 2, 3, 1, 4]);
    assert_eq!(order(Edit::Move(Item::rule(4), 3)), [0, 1, 4, 2, 3]);
    assert_eq!(order(Edit::Copy(Item::rule(2))), [0, 1, 2, 3, 2, 3, 4]);
    assert_eq!(order(Edit::Delete(Item::rule(2))), [0, 1, 4]);
    assert_eq!(editor().apply(Edit::Move(Item::rule(3), 0)), Err(EditError::NotSiblings));
}

#[test]
fn a_copy_gets_a_fresh_name() {
    let game = edited([Edit::Copy(FIRST.into()), Edit::Copy(APPLE.into()), Edit::Copy(APPLE.into())]);
    assert_eq!(game.levels[1].name, "Level 2");
    assert_eq!([&game.sprites[2].name, &game.sprites[3].name], ["apple3", "apple2"]);
}

#[test]
fn a_delete_says_first_what_it_takes() {
    let mut editor = editor();
    let mut losses = |item: Item| editor.losses(item).unwrap().to_string();
    assert_eq!(losses(APPLE.into()), "1 rule, 2 functions, 1 label or frame, 3 commands and 1 sprite on maps");
    assert_eq!(losses(WALL.into()), "1 rule, 30 tiles of maps and its mention in 2 rules");
    assert_eq!(losses(PageId(1).into()), "2 rules");
    assert_eq!(losses(TokenId(0).into()), "1 handler and 1 command");
    assert_eq!(losses(SoundId(0).into()), "nothing");
    assert_eq!((editor.game(), editor.can_undo()), (&rich_game(), false));

    let game = edited([Edit::Delete(APPLE.into())]);
    assert_eq!(map(&game)[3], "#.h..g...#");
    let plant: Vec<_> = game.rules[1].commands().cloned().collect();
    assert_eq!(plant, [Command::Sound(SoundId(1)), Command::Portal(BackgroundId(2)), Command::Destroy]);
}

#[test]
fn a_refusal_names_its_cause() {
    let copies = |count| Edit::All(vec![Edit::Copy(HERO.into()); count]);
    assert_eq!(edited([copies(61)]).sprites.len(), 64);
    assert_eq!(refusal(copies(62)), "a game can have at most 64 sprite kinds");
    assert_eq!(refusal(Edit::All(vec![Edit::Delete(FIRST.into()); 2])), "a game needs at least one level");
    assert_eq!(refusal(Edit::Delete(Item::rule(9))), "there is no rule 10");
    assert!(refusal(Edit::Rename(APPLE.into(), "wall".into())).contains("wall"));
    let huge = Edit::Resize { level: FIRST, width: 1_025, height: 1, shift: (0, 0), fill: WALL };
    assert_eq!(refusal(huge), "a map has from 1 to 1024 columns and rows, and at most 1048576 tiles");
}

#[test]
fn a_changed_sound_is_no_longer_the_gallerys() {
    let coin = Sound { gallery: Some("coin".into()), ..rich_game().sounds.remove(0) };
    let replace = |sound: &Sound| Edit::Replace(0, sound.clone().into());
    assert_eq!(edited([replace(&coin)]).sounds[0], coin);
    let softer = Sound { wave: Wave::Triangle, ..coin.clone() };
    assert_eq!(edited([replace(&coin), replace(&softer)]).sounds[0].gallery, None);
}

#[test]
fn the_history_of_a_stroke_is_small() {
    let mut editor = editor();
    editor.begin_stroke();
    for pixel in 0..256 {
        let change = Paint::Pencil(Area::Point(Position::new(pixel % 16, pixel / 16)), Color::WHITE);
        editor.apply(Edit::Paint { kind: HERO.into(), frame: 0, change }).unwrap();
    }
    assert!(editor.history_bytes() < 400, "{}", editor.history_bytes());
    assert!(editor.undo() && !editor.undo());
    assert_eq!(editor.game(), &rich_game());
}
