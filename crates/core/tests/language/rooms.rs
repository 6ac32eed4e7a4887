//! Travel, and levels that are remembered.

use tilecode_core::*;
use tilecode_testkit::{Dice, Scene, extended, inputs};

const RULES: &str = "(on: Press(Right), derive: FlipHorizontal, CAT, do: {Center: [Move(Right)]}),
    (on: Press(Up), CAT, do: {Center: [Travel(1, 0, 0)]}), (on: Press(Down), CAT, do: {Center: [Travel(2, 1, 0)]}),
    (on: Press(A), CAT, do: {Center: [Paint('water'), Add('hp', 1), Add('n', 1), Add('kept', 1), Throw('p'), Throw('q', Game)]}),
    (on: Start, do: {Center: [Score(1)]})";

fn rooms(maps: &str, more: &str) -> Scene {
    Scene::new(maps, &format!("{RULES}, {more}")).but(|game, _| game.levels[0].remember = true)
}

#[test]
fn a_traveler_keeps_its_fields_and_takes_the_place_of_its_kind() {
    let mut scene = rooms("c.|c.dc", "");
    assert_eq!(scene.play("A D"), ".cd.");
    assert_eq!((scene.flat.field(scene.the('c').id, FieldId(0)), scene.pool()), (1, String::new()));
}

#[test]
fn a_traveler_takes_its_load_along() {
    let mut scene = rooms("ca|a..", "(on: Press(B), CAT, sense: Bump, do: {Center: [Grab]})");
    assert_eq!(scene.maps("B D R U"), ["[ca].", "a[ca].", "a.[ca]", "[ca]."]);
    assert_eq!(scene.held('c'), Some('a'));
}

#[test]
fn only_a_level_that_remembers_is_as_it_was_left() {
    let mut scene = rooms(".c|..", "");
    assert_eq!(scene.play("A D A A U"), "c~");
    assert_eq!((scene.counter("n"), scene.counter("kept"), scene.pool()), (1, 3, "game.q()".into()));
    assert_eq!((scene.play(". D"), scene.flat.status().score), (".c".into(), 2));
}

#[test]
fn a_restart_forgets_the_level() {
    assert_eq!(rooms("c.|..", "(on: Press(B), when: Game, do: {Center: [Restart]})").play("R A D U B"), "c.");
}

#[test]
fn a_sprite_that_walks_off_the_map_can_travel_and_one_that_is_destroyed_cannot() {
    assert_eq!(rooms("c|d.c", "").play("LD"), "dc.");
    assert_eq!(rooms("c|d.c", "(on: Press(B), CAT, do: {Center: [Destroy]})").play("DB"), "d.c");
}

#[test]
fn a_traveler_that_returns_leaves_the_others_of_its_kind_alone() {
    let rules =
        "(on: Click, CAT, do: {Center: [Travel(2, 0, 0)]}), (on: Press(B), when: Game, do: {Center: [GoTo(2)]})";
    assert_eq!(rooms(".cc|.c", rules).play("@1,0 U"), "c.c");
    assert_eq!(rooms(".cc|.c", rules).play("B U"), "c..");
}

#[test]
fn a_win_hands_the_rooms_on_and_the_level_gets_its_player_back() {
    let mut scene = rooms(".c|..", "(on: Press(B), when: Game, do: {Center: [Win]})");
    scene.play("L A D B");
    let carried = scene.flat.status().carried();
    assert_eq!(scene.but(|_, setup| setup.carried = Some(carried)).map(), "~c");
}

#[test]
fn a_game_halts_if_its_rooms_outgrow_their_limit() {
    let mut scene = rooms("cddddddd|..", "").but(|_, setup| setup.limits.remembered = 20);
    assert_eq!(scene.play("D"), "cddddddd");
    assert_eq!(scene.flat.status().halt.map(|halt| halt.excess), Some(Excess::Remembered));
}

/// A level that leaves for itself must go on as if it had not left.
#[test]
fn a_room_holds_all_that_a_snapshot_does() {
    for seed in 0..150 {
        let mut game = extended(seed);
        let leaves = |command: &Command| {
            matches!(command, Command::GoTo(_) | Command::Travel(..) | Command::Restart | Command::Again)
        };
        game.rules
            .iter_mut()
            .for_each(|rule| Row::ALL.into_iter().for_each(|row| rule.row_mut(row).retain(|it| !leaves(it))));
        game.handlers
            .iter_mut()
            .flat_map(|handler| &mut handler.rows)
            .for_each(|row| row.commands.retain(|it| !leaves(it)));
        game.levels[0].remember = true;
        let mut leaving = game.clone();
        leaving.rules.push(Rule::new(Event::Never, KindSet::EMPTY));
        leaving
            .rules
            .iter_mut()
            .rev()
            .take(1)
            .for_each(|rule| rule.row_mut(Row::Center).push(Command::GoTo(LevelId(0))));
        // A counter's change is not news to a level that is entered.
        let asks_changes = format!("{game:?}").contains("Changed(");
        let [mut stays, mut leaves] = [&game, &leaving].map(|game| Flat::new(game, &Setup::default()).unwrap());
        for buttons in inputs(seed, if asks_changes { 1 } else { 20 }) {
            stays.step(buttons);
            leaves.step(buttons);
            assert_eq!(stays.snapshot().hash(), leaves.snapshot().hash(), "seed {seed}");
        }
    }
}

#[test]
fn a_damaged_room_is_refused_or_plays() {
    let mut scene =
        rooms("ca[dr]d|..", "(on: Always, DOG, sense: Bump, do: {Center: [Grab, Say('Hi'), Throw('s', ['it', 3])]})");
    scene.play("A . D");
    let (carried, mut dice, mut refused) = (scene.flat.status().carried(), Dice::new(1), 0);
    let bytes = carried.rooms.iter().next().unwrap().1;
    for _ in 0..3_000 {
        let (mut setup, mut carried, mut bytes) = (Setup::default(), carried.clone(), bytes.to_vec());
        let at = dice.below(bytes.len());
        bytes[at] = dice.pick(&[0, 1, 2, 3, 4, 9, 127, 255]);
        carried.rooms.insert(LevelId(0), bytes);
        setup.carried = Some(carried);
        match Flat::new(scene.flat.game(), &setup) {
            Ok(mut flat) => inputs(at as u64, 6).into_iter().for_each(|buttons| flat.step(buttons)),
            Err(error) => refused += usize::from(error == StartError::OtherRoom(LevelId(0))),
        }
    }
    assert!((1_000..2_900).contains(&refused), "{refused} were refused");
}
