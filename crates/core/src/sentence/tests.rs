use alloc::{string::String, vec, vec::Vec};

use crate::{sentence, *};

const WALL: BackgroundId = BackgroundId(0);
const SPACE: BackgroundId = BackgroundId(1);
const MINER: SpriteKindId = SpriteKindId(0);
const BOULDER: SpriteKindId = SpriteKindId(1);
const EGG: SpriteKindId = SpriteKindId(2);
const LIVES: CounterRef = CounterRef::Global(CounterId(0));

fn game() -> Game {
    let mut game = Game::new("Words");
    game.backgrounds = ["wall", "space"].map(|name| Background::new(name, Art::default())).into();
    game.sprites = ["miner", "boulder", "egg"].map(|name| SpriteKind::new(name, Art::default())).into();
    game.counters.push(Counter::new("lives"));
    game.pages = vec!["calm".into(), "scared".into()];
    game.tokens = vec!["hit".into(), "tick".into()];
    game.sounds.push(Sound::new("ding", Wave::Square, Vec::new()));
    game.levels = vec![Level::new("Cave", 1, 1, SPACE), Level::new("", 1, 1, SPACE)];
    game
}

fn rule(event: Event, center: SpriteKindId, rows: &[(Row, Command)]) -> Rule {
    let mut rule = Rule::new(event, KindSet::of(center));
    for (row, command) in rows {
        rule.row_mut(*row).push(command.clone());
    }
    rule
}

fn said(rule: &Rule) -> String {
    sentence::rule(&game(), rule)
}

fn lives_left() -> Expr {
    Expr::binary(Operator::Greater, Expr::Counter(LIVES), Expr::Number(0))
}

#[test]
fn a_lone_center_is_called_it() {
    let mut fall = rule(Event::Change, BOULDER, &[(Row::Center, Command::Move(Direction::Down))]);
    assert_eq!(said(&fall), "When something changes near a boulder, move it down");
    fall.when_mut(Place::Center).direction = DirectionTest::Is(Direction::Resting);
    assert_eq!(said(&fall), "When a boulder is resting, move it down");
    fall.when_mut(Place::Below).include = KindSet::of(SPACE);
    assert_eq!(said(&fall), "When a resting boulder has space below, move it down");
}

#[test]
fn like_tiles_are_told_together_and_like_sprites_apart() {
    let mut tumble = rule(Event::Change, BOULDER, &[(Row::Center, Command::Move(Direction::Left))]);
    tumble.derive = Derive::FlipHorizontal;
    tumble.when_mut(Place::Below).include = KindSet::of(BOULDER);
    for place in [Place::Left, Place::BelowLeft] {
        *tumble.when_mut(place) = Predicate { exclude: KindSet::of(MINER), ..Predicate::including(KindSet::of(SPACE)) };
    }
    tumble.row_mut(Row::Below).push(Command::Destroy);
    assert_eq!(
        said(&tumble),
        "When a boulder has a boulder below and space but no miner to the left and below left, \
         move the first boulder left and destroy the boulder below (also with left and right swapped)"
    );
}

#[test]
fn every_event_opens_a_sentence() {
    let opening = |event| said(&rule(event, EGG, &[(Row::Center, Command::Win)]));
    assert_eq!(opening(Event::Press(Button::A)), "When A is pressed, win");
    assert_eq!(opening(Event::Release(Button::Up)), "When up is released, win");
    assert_eq!(opening(Event::Never), "When there is no egg, win");
    assert_eq!(opening(Event::Always), "In every round, for each egg, win");
    assert_eq!(opening(Event::Created), "When an egg is created, win");
    assert_eq!(opening(Event::Destroyed), "When an egg is destroyed, win");
    assert_eq!(opening(Event::Start), "When the level starts, win");
    let hatch = rule(Event::Every(5), EGG, &[(Row::Center, Command::Become(MINER)), (Row::Center, Command::Forward)]);
    assert_eq!(said(&hatch), "Every 5 rounds, make each egg become a miner and move it forward");
}

#[test]
fn a_smash_runs_into_the_tile_ahead() {
    let mut eat = rule(Event::Smash, MINER, &[(Row::Right, Command::Destroy), (Row::Right, Command::Score(10))]);
    eat.when_mut(Place::Center).direction = DirectionTest::Is(Direction::Right);
    assert!(said(&eat).starts_with("When a miner moving right runs into (nothing chosen yet), "));
    eat.when_mut(Place::Right).include = KindSet::of(EGG) | KindSet::of(WALL);
    assert_eq!(said(&eat), "When a miner moving right runs into wall or an egg, destroy the egg and score 10 points");
}

#[test]
fn a_never_rule_denies_its_whole_pattern() {
    let mut done = rule(Event::Never, BOULDER, &[(Row::Center, Command::Win)]);
    done.when_mut(Place::Center).also = KindSet::of(SPACE);
    done.guard = Some(lives_left());
    assert_eq!(said(&done), "When no boulder is on space and lives > 0, win");
}

#[test]
fn a_row_follows_its_portal_and_its_spawn() {
    let lay = [Command::Spawn(EGG), Command::Move(Direction::Up), Command::Portal(SPACE), Command::Paint(WALL)];
    assert_eq!(
        said(&rule(Event::Press(Button::A), MINER, &lay.map(|command| (Row::Above, command)))),
        "When A is pressed, spawn an egg above the miner, move the new egg up, pick a free space tile \
         and paint wall there"
    );
}

#[test]
fn a_nested_rule_names_what_its_parent_sensed() {
    let mut chase = rule(Event::Always, BOULDER, &[(Row::Center, Command::Toward(Steer::default()))]);
    chase.sense = Some(Sense { within: Some(5), ..Sense::new(SenseVerb::See, KindSet::of(MINER)) });
    (chase.page, chase.once) = (Some(PageId(0)), true);
    let mut bite = rule(Event::Always, BOULDER, &[(Row::It, Command::Destroy)]);
    (bite.depth, bite.guard) = (1, Some(lives_left()));
    let game = Game { rules: vec![chase, bite], ..game() };
    assert_eq!(
        sentence::rule_at(&game, 0),
        "In every round, if a boulder is on page \"calm\" and sees a miner within 5 tiles, \
         move the boulder toward the miner (once)"
    );
    assert_eq!(sentence::rule_at(&game, 1), "And if lives > 0, destroy the miner");
    assert_eq!(sentence::rule_at(&game, 2), "");
}

#[test]
fn a_guard_keeps_its_meaning_beside_an_and() {
    let mut outer = rule(Event::Press(Button::A), MINER, &[]);
    let either = Expr::binary(Operator::Or, lives_left(), Expr::X(Who::SELF));
    outer.guard = Some(Expr::binary(Operator::And, either, Expr::Y(Who::SELF)));
    let mut inner = rule(Event::Always, MINER, &[]);
    inner.depth = 1;
    let game = Game { rules: vec![outer, inner], ..game() };
    assert_eq!(sentence::rule_at(&game, 0), "When A is pressed and (lives > 0 || x) and y, try the nested rules");
}

#[test]
fn a_way_is_not_mistaken_for_a_side() {
    let mut follow = rule(Event::Change, EGG, &[(Row::Left, Command::Move(Direction::Right))]);
    follow.when_mut(Place::Left).include = KindSet::of(EGG);
    follow.when_mut(Place::Left).direction = DirectionTest::Is(Direction::Up);
    assert_eq!(said(&follow), "When an egg has an egg (moving up) to the left, move the left-hand egg right");
}

#[test]
fn a_sense_tells_each_filter() {
    let told = |sense| sentence::sense(&game(), &sense);
    let any = |verb| Sense::new(verb, KindSet::EMPTY);
    assert_eq!(told(Sense { not: true, ..any(SenseVerb::Got) }), "does not hold a sprite");
    assert_eq!(told(Sense { color: Some(Color::new(4)), ..any(SenseVerb::Bump) }), "bumps into an orange sprite");
    assert_eq!(told(Sense { me: true, ..any(SenseVerb::See) }), "sees itself");
    assert_eq!(
        told(Sense { blocked_by: KindSet::of(WALL), ..any(SenseVerb::Hear("hi".into(), Moment::End)) }),
        "hears a sprite finish saying \"hi\" with no wall in between"
    );
}

#[test]
fn a_handler_uses_its_own_names() {
    let hit = Join { arguments: vec!["by".into()], ..Join::new(TokenId(0), "ship") };
    let mut handler = Handler::new(vec![hit, Join { keep: true, ..Join::new(TokenId(1), "") }]);
    handler.guard = Some(Expr::Touching(Who::Owner(0), Who::Argument(0, 0)));
    handler.rows.push(HandlerRow::new(Some(Who::Owner(0)), vec![Command::Destroy]));
    handler.rows.push(HandlerRow::new(None, vec![Command::Throw(TokenId(1), Owner::Sprite, Vec::new())]));
    assert_eq!(
        sentence::handler(&game(), &handler),
        "When ship has thrown hit(by), tick has been thrown (kept) and touching(ship, by), destroy ship and throw tick"
    );
}

#[test]
fn a_command_by_itself_names_no_sprite() {
    let steer = Steer { onto: KindSet::of(SPACE), no_turning_back: true, ..Steer::default() };
    for (command, words) in [
        (Command::Stop, "stop"),
        (Command::Paint(WALL), "paint wall"),
        (Command::Block(EGG), "block every egg for a round"),
        (Command::Score(i32::MIN), "take away 2147483648 points"),
        (Command::Away(steer), "move away from it over space without turning back"),
        (Command::Jump(Expr::Number(1), Expr::Y(Who::IT)), "jump to (1, it.y)"),
        (Command::At(Expr::Number(1), Expr::Number(2)), "pick the tile at (1, 2)"),
        (Command::Color(None), "go back to its own color"),
        (Command::Glow(Glow::With(Color::WHITE)), "glow white"),
        (Command::Set(LIVES, Expr::Number(3)), "set lives to 3"),
        (Command::Add(LIVES, Expr::Number(-1)), "take 1 from lives"),
        (Command::SwitchTo(PageId(1)), "switch to page \"scared\""),
        (Command::Give(Who::IT), "give what it holds to it"),
        (Command::Say("hi".into()), "say \"hi\""),
        (Command::Show(String::new()), "hide the banner"),
        (Command::Loop(SoundId(0)), "loop the ding sound"),
        (Command::GoTo(LevelId(0)), "go to level \"Cave\""),
        (Command::GoTo(LevelId(1)), "go to level 2"),
        (Command::Throw(TokenId(0), Owner::Game, vec![Expr::Number(2)]), "throw hit(2) for the game"),
        (Command::Dispose(TokenId(0), Owner::Sprite), "dispose of hit"),
    ] {
        assert_eq!(sentence::command(&game(), &command, None), words);
    }
}

#[test]
fn a_name_that_the_game_lacks_is_a_question_mark() {
    let broken = rule(Event::Created, EGG, &[(Row::Center, Command::Sound(SoundId(9)))]);
    assert_eq!(sentence::rule(&Game::new(""), &broken), "When a ? is created, play the ? sound");
}
