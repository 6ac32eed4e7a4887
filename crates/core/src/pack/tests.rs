use alloc::{boxed::Box, format, string::ToString, vec, vec::Vec};

use proptest::{prelude::*, test_runner::RngSeed};

use super::*;
use crate::*;

/// [`everything`], as version 1 packed it. It must open for ever.
const VERSION_1: &[u8] = include_bytes!("version-1.bin");
const BUDGET: usize = 1 << 16;

fn art(seed: usize) -> Art {
    Art::from_gallery(format!("art-{seed}"), Picture::from_fn(|x, y| Color::new((x * seed + y) as u8)))
}

fn sound() -> Sound {
    let notes = vec![Note::new(Some(60), 400), Note::new(None, 15)];
    Sound { gallery: Some("coin".into()), ..Sound::new("ding", Wave::Square, notes) }
}

fn every_expression() -> Vec<Expr> {
    use Operator::*;
    let number = |number| Box::new(Expr::Number(number));
    let mut all = vec![
        Expr::Counter(CounterRef::Score),
        Expr::Counter(CounterRef::Global(CounterId(1))),
        Expr::Changed(CounterRef::Field(Who::New, FieldId(2))),
        Expr::X(Who::Owner(1)),
        Expr::Y(Who::Argument(2, 3)),
        Expr::Negate(number(i32::MIN)),
        Expr::Not(number(i32::MAX)),
        Expr::Distance(Who::SELF, Who::IT),
        Expr::Touching(Who::IT, Who::New),
        Expr::Has(number(-1), number(64), BackgroundId(3).into()),
        Expr::Has(number(0), number(1), SpriteKindId(4).into()),
        Expr::Count(SpriteKindId(5)),
        Expr::Exists(None, TokenId(6)),
        Expr::Exists(Some(Who::IT), TokenId(7)),
    ];
    all.extend(Row::ALL.map(|row| Expr::Name(Who::Row(row))));
    all.extend(
        [Function::Abs, Function::Min, Function::Max, Function::Random].map(|f| Expr::Call(f, vec![*number(2)])),
    );
    let comparisons = [Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual];
    let operators = [Add, Subtract, Multiply, Divide, Remainder, And, Or].into_iter().chain(comparisons);
    all.extend(operators.map(|operator| Expr::Binary(operator, number(1), number(2))));
    all
}

fn every_command() -> Vec<Command> {
    use Command::*;
    let (background, kind, color) = (BackgroundId(1), SpriteKindId(2), crate::Color::new(3));
    let steer = Steer { target: Who::New, onto: KindSet::of(background), no_turning_back: true };
    let mut all = vec![Stop, Destroy, Paint(background), Spawn(kind), Portal(background), Block(kind), Score(-300)];
    all.extend([Win, Lose, Toward(steer), Away(Steer::default()), Forward, Become(kind), Color(Some(color))]);
    all.extend([Jump(Expr::Number(1), Expr::Number(2)), At(Expr::Number(3), Expr::Number(4)), Color(None)]);
    all.extend([Set(CounterRef::Score, Expr::Number(5)), Add(CounterRef::Score, Expr::Number(6))]);
    all.extend([
        SwitchTo(PageId(1)),
        Grab(Who::IT),
        Give(Who::New),
        Drop,
        Say("こんにちは".into()),
        Show("مرحبا".into()),
    ]);
    all.extend([Sound(SoundId(1)), Loop(SoundId(2)), Silence, GoTo(LevelId(4_000)), Restart, Again]);
    all.extend([Throw(TokenId(1), Owner::Game, every_expression()), Dispose(TokenId(2), Owner::Sprite)]);
    all.extend([crate::Glow::Off, crate::Glow::Own, crate::Glow::With(color)].map(Glow));
    all.extend(Direction::ALL.map(Move));
    all
}

fn every_rule() -> Vec<Rule> {
    use Event::*;
    let kinds = |index: u8| KindSet::of(BackgroundId(index)) | KindSet::of(SpriteKindId(15 - index));
    let events = [Change, Smash, Never, Always, Every(70_000), Created, Destroyed, Start, Release(Button::A)];
    let events = events.into_iter().chain(Button::ALL.map(Press));
    let mut rules: Vec<_> = events.map(|event| Rule::new(event, kinds(0))).collect();
    rules.iter_mut().zip(Derive::ALL).for_each(|(rule, derive)| rule.derive = derive);
    let heard = [Moment::Start, Moment::End].map(|moment| SenseVerb::Hear("Эй".into(), moment));
    for (rule, verb) in rules.iter_mut().zip([SenseVerb::See, SenseVerb::Bump, SenseVerb::Got].into_iter().chain(heard))
    {
        let (color, within) = (Some(Color::WHITE), Some(300));
        rule.sense = Some(Sense { verb, kinds: kinds(1), color, within, blocked_by: kinds(2), me: true, not: false });
    }
    rules[5].sense = Some(Sense { not: true, ..Sense::default() });
    let rule = &mut rules[1];
    (rule.note, rule.guard) = ("A note".into(), Some(Expr::Number(1)));
    (rule.page, rule.once, rule.depth) = (Some(PageId(0)), true, 3);
    for (index, place) in (0..).zip(Place::ALL) {
        let direction =
            [DirectionTest::Any, DirectionTest::Moving, DirectionTest::Is(Direction::Up)][index as usize % 3];
        *rule.when_mut(place) = Predicate { include: kinds(index), also: kinds(9), exclude: kinds(15), direction };
    }
    for row in Row::ALL {
        rule.row_mut(row).push(Command::Score(row as i32));
    }
    rules
}

fn level(edge: Edge) -> Level {
    let mut level = Level::new("Höhle", 200, 3, BackgroundId(1));
    level.edge = edge;
    level.set_background(Position::new(7, 1), BackgroundId(15));
    level.set_sprites(
        [(0, 0, 1), (5, 2, 0), (5, 2, 9), (199, 2, 3)].map(|(x, y, k)| (Position::new(x, y), SpriteKindId(k))),
    );
    level
}

/// Every field and variant of version 1. It is not meant to be played.
fn everything() -> Game {
    let sprite = |facing, conflicts| {
        let plain = SpriteKind::new("猫", art(1));
        SpriteKind { frames: vec![Art::default()], facing, pace: 200, conflicts, color: Some(Color::BLACK), ..plain }
    };
    let join = Join { keep: true, arguments: vec!["n".into()], ..Join::new(TokenId(1), "a") };
    let rows = vec![HandlerRow::new(Some(Who::Owner(0)), every_command()), HandlerRow::default()];
    Game {
        title: "Everything 🎮".into(),
        about: "Two\nlines".into(),
        round_ms: 1_000,
        speech_rounds: 7,
        follow: Some(SpriteKindId(1)),
        backgrounds: vec![Background { frames: vec![art(3)], ..Background::new("wall", art(2)) }],
        sprites: vec![
            sprite(Facing::Fixed, Conflicts::Chance),
            sprite(Facing::Flip, Conflicts::Earliest),
            sprite(Facing::Turn, Conflicts::Chance),
        ],
        counters: vec![
            Counter { start: -3, shown: true, ..Counter::new("a") },
            Counter { kept: true, ..Counter::new("b") },
        ],
        fields: vec![Field { start: 9, ..Field::new("fuel", KindSet::of(SpriteKindId(1))) }],
        pages: vec!["calm".into(), "".into()],
        tokens: vec!["hit".into()],
        sounds: [Wave::Square, Wave::Triangle, Wave::Saw, Wave::Noise].map(|wave| Sound { wave, ..sound() }).into(),
        rules: every_rule(),
        handlers: vec![Handler {
            note: "Both".into(),
            joins: vec![join],
            guard: Some(Expr::Number(0)),
            rows,
            ..Handler::default()
        }],
        legend: vec![Symbol::new('█', BackgroundId(1), vec![SpriteKindId(0), SpriteKindId(2)])],
        levels: vec![level(Edge::Remove), level(Edge::Stop), level(Edge::Wrap), Level::new("", 0, 9, BackgroundId(0))],
        ..Game::new("")
    }
}

fn gallery() -> Gallery {
    Gallery { backgrounds: vec![art(1)], sprites: vec![art(2), art(3)], sounds: vec![sound()], files: Vec::new() }
}

#[test]
fn every_part_of_a_game_comes_back() {
    let bytes = pack(&everything());
    assert_eq!(measure(&everything()).bytes, bytes.len());
    assert_eq!(unpack(&bytes, BUDGET), Ok(everything()));
}

#[test]
fn the_frozen_sample_of_version_1_opens() {
    assert_eq!(unpack(VERSION_1, BUDGET), Ok(everything()));
}

/// Saved progress knows its game by a checksum of these bytes.
#[test]
fn a_game_of_version_1_is_packed_as_it_was() {
    let mut game = everything();
    // The sample has backgrounds at its centers, which no valid game of version 1 had.
    assert_eq!(pack(&game)[4..], VERSION_1[4..]);
    game.rules.clear();
    assert_eq!(pack(&game)[..4], VERSION_1[..4]);
}

#[test]
fn a_hollow_first_kind_frames_the_second_on_the_cover() {
    let mut game = Game::new("");
    let frame = Picture::from_fn(|x, _| if x == 0 { Color::WHITE } else { Color::CLEAR });
    let pictures = [frame, Picture::from_fn(|_, _| Color::BLACK)];
    game.sprites.extend(pictures.map(|picture| SpriteKind::new("", crate::Art::new(picture))));
    let icon = cover(&pack(&game)).unwrap().icon;
    assert_eq!([icon.get(0, 8), icon.get(8, 8)], [Color::WHITE, Color::BLACK]);
    game.sprites.reverse();
    assert_eq!(Cover::of(&game).icon, pictures[1]);
}

#[test]
fn a_cover_is_read_without_the_rest() {
    assert_eq!(cover(&VERSION_1[..200]), Ok(Cover::of(&everything())));
    assert_eq!(cover(&pack(&Game::new(""))), Ok(Cover::default()));
}

#[test]
fn other_data_and_newer_versions_are_named() {
    assert_eq!(unpack(b"Game(version: 1)", BUDGET), Err(UnpackError::NotPacked));
    let newer = unpack(b"TCG\x03", BUDGET).unwrap_err();
    assert_eq!(newer, UnpackError::Newer(3));
    assert!(newer.to_string().contains("version 3"));
}

#[test]
fn a_game_cut_short_or_run_on_is_refused() {
    for length in 0..VERSION_1.len() {
        assert!(unpack(&VERSION_1[..length], BUDGET).is_err(), "{length} bytes");
    }
    let longer = [VERSION_1, &[0]].concat();
    assert_eq!(unpack(&longer, BUDGET), Err(UnpackError::Malformed { offset: VERSION_1.len() }));
}

#[test]
fn the_budget_holds_to_the_byte() {
    let mut game = Game::new("16 bytes of text");
    game.levels.push(Level::new("", 1_000, 1_000, BackgroundId(0)));
    let (bytes, needed) = (pack(&game), 16 + size_of::<Level>().next_multiple_of(8) + 1_000_000);
    assert!(bytes.len() < 50);
    assert_eq!(unpack(&bytes, needed - 1), Err(UnpackError::OverBudget(needed - 1)));
    assert_eq!(unpack(&bytes, needed), Ok(game));
}

#[test]
fn nesting_is_read_to_a_games_limit_and_refused_far_past_it() {
    let nested = |depth| {
        let value = (0..depth).fold(Expr::Number(1), |inner, _| Expr::Not(Box::new(inner)));
        let rows = vec![HandlerRow::new(None, vec![Command::Throw(TokenId(0), Owner::Game, vec![value])])];
        pack(&Game { handlers: vec![Handler { rows, ..Handler::default() }], ..Game::new("") })
    };
    assert!(unpack(&nested(Limits::EXPRESSION_DEPTH), BUDGET).is_ok());
    assert_eq!(unpack(&nested(wire::DEPTH), BUDGET), Err(UnpackError::TooDeep));
}

#[test]
fn a_gallery_is_read_in_place() {
    let bytes = pack_gallery(&gallery());
    let packed = PackedGallery::new(&bytes).unwrap();
    assert_eq!(packed.backgrounds().iter().collect::<Vec<_>>(), gallery().backgrounds);
    assert_eq!((packed.sprites().len(), packed.sprites().get(1), packed.sprites().get(2)), (2, Some(art(3)), None));
    assert_eq!(packed.sounds().get(0), Some(sound()));
    assert!((0..bytes.len()).all(|length| PackedGallery::new(&bytes[..length]).is_err()));
}

fn changed(mut bytes: Vec<u8>, changes: &[(usize, u8)]) -> Vec<u8> {
    let length = bytes.len();
    changes.iter().for_each(|&(at, byte)| bytes[at % length] = byte);
    bytes
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(2_000) })]

    #[test]
    fn changed_bytes_give_an_error_or_a_game_within_the_budget(changes in prop::collection::vec(any::<(usize, u8)>(), 1..4)) {
        let bytes = changed(VERSION_1.to_vec(), &changes);
        if let Ok(game) = unpack(&bytes, BUDGET) {
            prop_assert!(measure(&game).memory <= BUDGET);
            prop_assert_eq!(cover(&bytes), Ok(Cover::of(&game)));
            prop_assert_eq!(unpack(&pack(&game), BUDGET), Ok(game));
        }
        if let Ok(gallery) = PackedGallery::new(&changed(pack_gallery(&gallery()), &changes)) {
            prop_assert_eq!(gallery.sprites().iter().count(), gallery.sprites().len());
        }
    }
}
