use tilecode_core::{BackgroundId, Color, Level, Position, SpriteKindId, edit};

use super::*;
use crate::{Keys, context::HISTORY_BYTES, slots};

/// The selected level: `@` for a sprite, and else the background's number.
fn map(child: &Child) -> Vec<String> {
    let level = &child.game().levels[child.handheld.context.selected.level.index()];
    let tile = |at| match level.sprites_at(at).next() {
        Some(_) => '@',
        None => char::from(b'0' + level.background(at).unwrap().0),
    };
    (0..level.height()).map(|y| (0..level.width()).map(|x| tile(Position::new(x, y))).collect()).collect()
}

#[test]
#[rustfmt::skip]
fn holding_a_draws_a_line_which_one_undo_takes_back() {
    let mut child = Child::in_new_game();
    child.choose("Map").tap("B").choose("wall").tap("R R R");
    let before = map(&child);
    for keys in ["A", "AD", "A", "AD", "A", "AR", "."] {
        child.handheld.update(keys.parse().unwrap(), 10);
    }
    assert_eq!(map(&child)[..5], [
        "1111111111",
        "1000100001",
        "1000100001",
        "10@0110001",
        "1000000001",
    ]);
    child.tap("B").choose("Undo");
    assert_eq!(map(&child), before);
}

#[test]
fn a_held_direction_runs_the_cursor_on() {
    let mut child = Child::in_new_game();
    child.choose("Map");
    (0..=48).for_each(|_| child.handheld.update(Key::Right.into(), 10));
    child.handheld.update(Keys::NONE, 500);
    assert_eq!(child.handheld.help(), "5, 1: grass");
}

#[test]
fn levels_are_added_resized_filled_and_deleted() {
    let mut child = Child::in_new_game();
    child.choose("Map").tap("B").choose("Choose or add a level / Add a level / Size and edge / Width").tap("L U U A");
    child.choose("Height").tap("D D D D D A B").choose("hero").tap("A L A B").choose("Take sprites away").tap("A B");
    child.choose("Fill").tap("B").choose("wall").tap("A");
    assert_eq!(map(&child), ["111", "1@1"]);
    child.tap("B").choose("Choose or add a level / Delete level 2 / Yes");
    assert_eq!(child.game().levels.len(), 1);
    child.choose("Undo");
    assert_eq!(map(&child), ["111", "1@1"]);
}

#[test]
fn a_picture_is_painted_and_undone() {
    let mut child = Child::in_new_game();
    let before = child.game().clone();
    child.choose("Paint").tap("B").choose("Purple").tap("R A");
    assert_eq!(child.game().sprites[0].art.picture.get(8, 7).name(), "purple");
    assert_eq!(child.frame().get(27 + 8 * 6 + 2, 16 + 7 * 6 + 2), Color::new(10));
    child.tap("B B").choose("Undo");
    assert_eq!(*child.game(), before);
}

#[test]
fn undo_does_not_reach_into_another_editor_but_outlasts_playing() {
    let mut child = Child::in_new_game();
    child.choose("Paint").tap("A").back_to(Role::Home).choose("Map").tap("B").go_to("Nothing to undo");
    child.choose("wall").tap("A B").choose("Play this level").tap("R B B").choose("Undo").go_to("Nothing to undo");
    assert_eq!(child.game().levels, edit::starter(&GALLERY).levels);
}

#[test]
fn the_history_is_bounded() {
    let mut child = Child::in_new_game();
    child.choose("Paint").tap("B B").go_to("Turn the picture").tap(&"A ".repeat(300)).go_to("Undo");
    let steps =
        (0..300).take_while(|_| child.handheld.context.can_undo() && child.tap("A").role() == Role::Paint).count();
    assert!((20..=HISTORY_BYTES / 128).contains(&steps), "{steps}");
}

#[test]
fn a_kind_takes_a_picture_with_its_frames_and_name_and_is_deleted_after_a_question() {
    let mut child = Child::in_new_game();
    child.choose("hero / bird / wall / Delete this background").sees("Delete wall, and with it").choose("Yes");
    let game = child.game();
    assert_eq!((game.sprites[0].name.as_str(), game.sprites[0].frames.len(), game.backgrounds.len()), ("bird", 1, 1));
}

#[test]
fn the_settings_change_the_title_the_speed_the_camera_and_a_counter() {
    let mut child = Child::in_new_game();
    child.choose("Settings / Name your game").tap("A A A A").choose("C / a / t / Done");
    child.choose("How fast / fast / What the camera / whole map");
    child.choose("Lives, coins / New: lives / Starts at 0").tap("U U U A").choose("Reset in each level");
    let (game, lives) = (child.game(), &child.game().counters[0]);
    assert_eq!((game.title.as_str(), game.round_ms, game.follow), ("My Cat", 100, None));
    assert_eq!((lives.name.as_str(), lives.start, lives.shown, lives.kept), ("lives", 3, true, true));
}

#[test]
fn a_game_that_reaches_a_limit_gets_a_message_and_is_kept() {
    let mut game = edit::starter(&GALLERY);
    let mut large = Level::new("", 64, 48, BackgroundId(0));
    large.set_sprites(large.positions().step_by(4).map(|at| (at, SpriteKindId(0))).collect::<Vec<_>>());
    game.levels = [large].into();
    let mut child = Child::in_game(game);
    child.choose("Map").tap("B").choose("Size and edge / Width").tap("U A").sees("at most 3072").tap("A");
    for _ in 0..100 {
        let before = child.game().clone();
        if child.choose("Choose or add a level / Copy level").role() == Role::Popup {
            child.sees("No room");
            assert_eq!(*child.game(), before);
            assert_eq!(slots::fits(&before), Ok(()));
            child.back_to(Role::Load).choose("Slot 1");
            return assert_eq!(*child.game(), before);
        }
    }
    panic!("100 of the largest levels cannot fit");
}

#[test]
fn every_recipe_fits_beside_all_the_others() {
    let mut child = Child::in_new_game();
    child.choose("Add a sprite / door");
    for answers in [
        "Can be pushed",
        "Falls",
        "Slides",
        "Is collected",
        "Opens with a key / A new key",
        "Chases",
        "Patrols / Up",
        "Hurts on touch",
        "Is shot / A new missile / Up",
        "Talks / Done",
        "Leads to another room / Level 1",
        "Is the goal",
        "Must all be gone",
    ] {
        let before = child.game().rules.len();
        child.choose(&format!("door / What does it do? / {answers}"));
        assert!(child.game().rules.len() > before && child.role() == Role::Home, "{answers}: {}", child.reads());
    }
}

#[test]
fn recipes_add_rules_as_one_step_and_ask_their_questions() {
    let mut child = Child::in_new_game();
    child.choose("Add a sprite / door");
    let before = child.game().clone();
    child.choose("door / What does it do? / Opens with a key").sees("Which key opens it?").choose("A new key");
    assert_eq!((child.game().rules.len(), &*child.game().counters[0].name, child.role()), (4, "keys", Role::Home));
    child.choose("Undo");
    assert_eq!(*child.game(), before);
    child.choose("door / What does it do? / Talks / Done");
    child.choose("door / What does it do? / Is shot / A new missile / Up");
    child.choose("door / What does it do? / Leads to another room / Level 1");
    assert_eq!(child.game().rules.len(), 8);
    assert_eq!(child.choose("door / What does it do? / Is shot").game().rules.len(), 4);
    assert!(!child.choose("hero / What does it do?").reads().contains("Chases"));
}
