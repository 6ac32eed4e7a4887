//! Each recipe does what it says: alone, beside each other one, and on one kind with each other one.

use bevy_tilecode::{
    bundled,
    core::{
        Background, Button, Buttons, Command, Direction, Event, Flat, Game, Kind, KindSet, Level, LevelId, Limits,
        Outcome, Place, Position, Row, Rule, Setup, SpriteKind, SpriteKindId, check,
        edit::{
            Cast, Edit, Editor,
            recipes::{Answers, Choice, Recipe, recipes},
            starter,
        },
    },
};
use tilecode_testkit::buttons;

/// A map, the buttons, and what comes of them. `h` is the hero, `T` the kind that has the recipe, `o` the other kind of
/// a question, `L` and `M` backgrounds, and `#` a wall.
type Trial = (&'static str, &'static str, &'static str);

const TRIALS: [(&str, &[Trial]); 16] = [
    ("walks", &[("T..# h###", "R R R", "..T# h###")]),
    ("is solid", &[("h.T.", "R R R", ".hT.")]),
    ("can be pushed", &[("hT..#", "R R R R", "..hT#"), ("hTT.#", "R", "hTT.#")]),
    ("falls", &[("T#h .## .## ###", ". . . . . . . . .", ".#h .## T## ###")]),
    ("slides", &[("hT...#", ". .", "hT...#"), ("hT...#", "B . . . .", "h...T#")]),
    ("is slippery", &[("hLL..", "R . . . .", ".LLh.")]),
    ("is collected", &[("hT.T", "R", ".h.T 10")]),
    ("opens with a key", &[("ohT.T", "R R", "ohT.T"), ("ohT.T", "L R R R R R R", "...hT")]),
    ("chases", &[("h#..T", ". . . . . . . . . . . .", "h#T..")]),
    ("patrols", &[("h#T..#", ". . . .", "h#..T#"), ("h#..T#", ". . . .", "h#T..#")]),
    ("hurts on touch", &[("hT", "R", "lost")]),
    ("is shot", &[("h..T#T", "A . . . . A . . . . .", "h...#T 10")]),
    ("talks", &[("hT", "R", "hT Good day")]),
    ("leads to another room", &[("hT", "R", "room")]),
    ("is the goal", &[("hT", "R", "won")]),
    ("must all be gone", &[("hT", "", "hT"), ("h.", ". .", "h."), ("Th", "B .", "won")]),
];

fn recipe(name: &str) -> Recipe<'static> {
    recipes(bundled::recipes()).find(|recipe| recipe.name == name).unwrap()
}

fn pairs() -> impl Iterator<Item = (&'static str, &'static [Trial], &'static str)> {
    TRIALS.into_iter().flat_map(|(name, trials)| TRIALS.map(|(other, _)| (name, trials, other)))
}

/// The sprite kind of this name or, for the recipe that only backgrounds can have, the background that goes with it.
fn holder(game: &Game, kind: &str, name: &str) -> Kind {
    game.kind(if name == "is slippery" { if kind == "U" { "M" } else { "L" } } else { kind }).unwrap()
}

/// A game in the making. The name of each kind begins with its letter.
#[derive(Clone)]
struct Making(Editor);

impl Making {
    fn new() -> Self {
        let mut game = starter(bundled::gallery());
        game.sprites.extend(["T", "U", "o", "p"].map(|name| SpriteKind::new(name, Default::default())));
        // Button B gives the first of them a shove on the hero's right, and destroys it on the left.
        let mut shove = Rule::new(Event::Press(Button::B), KindSet::of(SpriteKindId(0)));
        shove.when_mut(Place::Right).include = KindSet::of(SpriteKindId(1));
        shove.row_mut(Row::Right).push(Command::Move(Direction::Right));
        let mut strike = Rule::new(Event::Press(Button::B), KindSet::of(SpriteKindId(0)));
        strike.when_mut(Place::Left).include = KindSet::of(SpriteKindId(1));
        strike.row_mut(Row::Left).push(Command::Destroy);
        game.rules.extend([shove, strike]);
        game.backgrounds.extend(["L", "M"].map(|name| Background::new(name, Default::default())));
        game.levels.push(Level::new("Room", 1, 1, Default::default()));
        Self(Editor::new(game, Limits::DESKTOP).unwrap())
    }

    fn with(mut self, kind: &str, name: &str) -> Self {
        let game = self.0.game();
        let other = game.kind(if kind == "T" { "o" } else { "p" }).and_then(Kind::sprite).map(Choice::Known);
        let (way, words, level) = (Some(Direction::Right), Some("Good day".into()), Some(Choice::Known(LevelId(1))));
        let asks_for_sprite =
            recipe(name).next_question(&Answers { sprite: None, way, words: words.clone(), level: level.clone() });
        let answers = Answers { sprite: other.filter(|_| asks_for_sprite.is_some()), way, words, level };
        let kind = holder(game, kind, name);
        assert!(recipe(name).suits(&Cast::of(game), kind), "{name}");
        self.0.apply(recipe(name).edit(game, kind, answers).unwrap()).unwrap();
        assert!(recipe(name).is_on(self.0.game(), kind), "{name}");
        self
    }

    fn without(mut self, kind: &str, name: &str) -> Self {
        let kind = holder(self.0.game(), kind, name);
        self.0.apply(recipe(name).removal(self.0.game(), kind).unwrap()).unwrap();
        assert!(!recipe(name).is_on(self.0.game(), kind), "{name}");
        self
    }

    fn game(&self, map: &str) -> Game {
        let (mut game, rows) = (self.0.game().clone(), map.split(' ').collect::<Vec<_>>());
        let mut level = Level::new("Trial", rows[0].len() as u16, rows.len() as u16, Default::default());
        level.edge = game.levels[0].edge;
        for at in level.positions() {
            let letter = &rows[usize::from(at.y)][usize::from(at.x)..][..1];
            match game
                .kind(match letter {
                    "h" => "hero",
                    "#" => "wall",
                    "." => "grass",
                    name => name,
                })
                .unwrap()
            {
                Kind::Background(background) => level.set_background(at, background),
                Kind::Sprite(kind) => level.set_sprites_at(at, [kind]),
            }
        }
        game.levels[0] = level;
        game
    }

    fn play(&self, map: &str, inputs: &str) -> String {
        let game = self.game(map);
        let mut flat = Flat::new(&game, &Setup::default()).unwrap();
        buttons(inputs).into_iter().for_each(|round: Buttons| flat.step(round));
        let letter = |at: Position| {
            let kind = flat.sprites_at(at).next().map_or(flat.background(at).unwrap().into(), |it| Kind::from(it.kind));
            game.kind_name(kind).unwrap().replace("grass", ".").replace("wall", "#").remove(0)
        };
        let (status, level) = (flat.status(), &game.levels[0]);
        match status.outcome {
            Outcome::Playing if status.level == LevelId(0) => {
                let rows =
                    (0..level.height()).map(|y| (0..level.width()).map(|x| letter(Position::new(x, y))).collect());
                let said = flat.sprites().filter_map(|it| Some(flat.text(it.speech?).to_owned()));
                rows.chain((status.score != 0).then(|| status.score.to_string()))
                    .chain(said)
                    .collect::<Vec<_>>()
                    .join(" ")
            }
            Outcome::Playing => "room".into(),
            outcome => format!("{outcome:?}").to_lowercase(),
        }
    }

    #[track_caller]
    fn passes(&self, (map, inputs, expected): Trial) {
        assert_eq!(self.play(map, inputs), expected, "{map} after {inputs:?}");
    }
}

#[test]
fn each_does_what_it_says_as_one_step_and_only_once() {
    assert!(recipes(bundled::recipes()).map(|recipe| recipe.name).eq(TRIALS.map(|trial| trial.0)));
    for (name, trials) in TRIALS {
        let mut making = Making::new().with("T", name);
        trials.iter().for_each(|&trial| making.passes(trial));
        assert!(bundled::gallery().art(recipe(name).picture).is_some(), "{name}");
        assert_eq!(making.clone().with("T", name).0.game(), making.0.game(), "{name}");
        let warnings = check::warnings(&making.game("hToL#"));
        assert!(warnings.iter().all(|warning| warning.cause == check::Cause::NoEnd), "{name}: {warnings:?}");
        making.0.undo();
        assert_eq!(making.0.game(), Making::new().0.game(), "{name}");
    }
}

#[test]
fn each_still_does_beside_each_other_whichever_comes_first() {
    for (name, trials, other) in pairs() {
        for making in [Making::new().with("T", name).with("U", other), Making::new().with("U", other).with("T", name)] {
            for &(map, inputs, expected) in trials {
                // The other kind is walled in below, so that it is not yet all gone.
                let walls = "#".repeat(map.split(' ').next().unwrap().len());
                let cell = format!(" {walls} U{}", &walls[1..]);
                let result = making.play(&format!("{map}{cell}"), inputs).replace(&cell, "");
                // Two kinds that must be gone must both be.
                let is_shared = (name, other, expected) == ("must all be gone", "must all be gone", "won");
                assert_eq!(result, if is_shared { ".h" } else { expected }, "{name}, beside one that {other}");
            }
        }
    }
}

#[test]
fn any_two_on_one_kind_leave_a_game_that_runs_and_has_both() {
    for (first, _, second) in pairs().filter(|pair| ![pair.0, pair.2].contains(&"is slippery")) {
        let making = Making::new().with("T", first);
        let kind = making.0.game().kind("T").unwrap();
        if recipe(second).suits(&Cast::of(making.0.game()), kind) {
            let making = making.with("T", second);
            assert!(recipe(first).is_on(making.0.game(), kind), "{first}, {second}");
            assert_ne!(making.play("#oh.T.# #.....#", "L R R A R R D . . R U"), "halted", "{first}, {second}");
        } else {
            assert_eq!(first, "walks");
        }
    }
}

#[test]
fn they_work_together_in_either_order() {
    let pairs: [([(&str, &str); 2], Trial); 22] = [
        ([("T", "can be pushed"), ("L", "is slippery")], ("hTL...", "R . . .", ".hLT..")),
        ([("T", "leads to another room"), ("U", "must all be gone")], ("hTU", "R . . .", "room")),
        ([("T", "can be pushed"), ("T", "slides")], ("hT...#", "R . . . .", ".h..T#")),
        ([("T", "can be pushed"), ("T", "falls")], ("hT. ##. ###", "R . .", ".h. ##T ###")),
        ([("T", "can be pushed"), ("U", "is solid")], ("hT.U", "R R R", ".hTU")),
        ([("T", "can be pushed"), ("U", "opens with a key")], ("hT.U", "R R R", ".hTU")),
        ([("T", "falls"), ("T", "is collected")], ("T . h #", ". . . .", ". . h # 10")),
        ([("T", "falls"), ("T", "hurts on touch")], ("T . h #", ". .", "lost")),
        ([("T", "falls"), ("T", "is solid")], ("Th T# .# ##", ". . . .", ".h T# T# ##")),
        ([("T", "falls"), ("T", "patrols")], ("T..h .### ####", ". .", "...h T### ####")),
        ([("T", "chases"), ("T", "hurts on touch")], ("h.T", ". . . . . .", "lost")),
        ([("T", "chases"), ("T", "hurts on touch")], ("hT", ". . R", "lost")),
        ([("T", "chases"), ("U", "is solid")], ("hU.T", ". . . . . . . . .", "hUT.")),
        ([("T", "chases"), ("L", "is solid")], ("hL.T", "R . . . . . . . .", "hLT.")),
        ([("T", "chases"), ("T", "is shot")], ("h....T", "A . . . . .", "h..... 10")),
        ([("T", "patrols"), ("T", "hurts on touch")], ("#T.h#", ". . . .", "lost")),
        ([("T", "patrols"), ("U", "can be pushed")], ("h#T.U", ". . . . . .", "h#T.U")),
        ([("T", "is solid"), ("T", "hurts on touch")], ("hT", "R", "lost")),
        ([("T", "is collected"), ("T", "must all be gone")], ("hT", "R .", "won")),
        ([("T", "is shot"), ("U", "is solid")], ("h.UT", "A . . . .", "h.UT")),
        ([("hero", "slides"), ("T", "is collected")], ("h.T..#", "R . . . . .", "....h# 10")),
        ([("T", "walks"), ("U", "is the goal")], ("TU h#", "R", "won")),
    ];
    for ([first, second], trial) in pairs {
        for [first, second] in [[first, second], [second, first]] {
            Making::new().with(first.0, first.1).with(second.0, second.1).passes(trial);
        }
    }
}

#[test]
fn a_background_can_be_solid_slippery_harmful_a_way_out_or_the_goal() {
    let (making, results) = (Making::new(), ["hL.", ".Lh", "lost", "room", "won"]);
    let (cast, ground) = (Cast::of(making.0.game()), making.0.game().kind("L").unwrap());
    let suited: Vec<_> = recipes(bundled::recipes()).filter(|recipe| recipe.suits(&cast, ground)).collect();
    assert_eq!(
        suited.iter().map(|it| making.clone().with("L", it.name).play("hL.", "R .")).collect::<Vec<_>>(),
        results
    );
}

#[test]
fn a_ghost_hurts_on_the_heros_tile_but_not_through_a_door() {
    let making = Making::new().with("T", "chases").with("T", "hurts on touch").with("U", "opens with a key");
    // The ghost steps in every third round.
    for trial in [("hUT", "R R R R R R", "hUT"), ("h.T", ". . R .", "lost"), ("h.T", ". . R L", "lost")] {
        making.passes(trial);
    }
}

#[test]
fn a_room_is_as_it_was_left() {
    let levels = Making::new().with("T", "leads to another room").0.into_game().levels;
    assert_eq!([levels[0].remember, levels[1].remember], [false, true]);
}

#[test]
fn one_that_is_taken_away_leaves_the_game_playing_as_if_it_had_never_been_there() {
    for (name, trials, other) in pairs() {
        let never = Making::new().with("U", other);
        let taken = Making::new().with("T", name).with("U", other).without("T", name);
        let (game, plain) = (taken.0.game(), never.0.game());
        assert!(game.sprites == plain.sprites && (game.counters == plain.counters || name == other), "{name}, {other}");
        assert!(recipe(other).is_on(game, holder(game, "U", other)), "{name}, {other}");
        // What served both kinds, such as the rule that picks up a key, stays.
        for &(map, inputs, _) in trials.iter().filter(|_| name != other) {
            assert_eq!(taken.play(map, inputs), never.play(map, inputs), "{name}, {other}");
        }
    }
}

#[test]
fn a_kind_keeps_what_its_other_recipes_need_and_the_last_player_keeps_walking() {
    let door = Making::new().with("T", "opens with a key").with("T", "can be pushed").without("T", "can be pushed");
    door.passes(("hT.", "R", "hT."));
    let guard = Making::new().with("T", "patrols").with("T", "chases").without("T", "chases");
    guard.passes(("h#T..#", ". . . .", "h#..T#"));
    Making::new().without("wall", "is solid").passes(("h#.", "R R", ".#h"));

    let game = Making::new().0.into_game();
    assert_eq!(recipe("walks").removal(&game, game.kind("hero").unwrap()), None);
    Making::new().with("T", "walks").without("hero", "walks").passes(("h.T.", "R", "h..T"));
}

#[test]
fn a_rule_that_was_changed_keeps_its_changes() {
    let mut making = Making::new().with("T", "chases");
    let stop = making.0.game().rules.iter().position(|rule| rule.note.starts_with("Is solid")).unwrap();
    let (mut rule, ghost) = (making.0.game().rules[stop].clone(), making.0.game().kind("T").unwrap());
    rule.when_mut(Place::Center).include.remove(ghost);
    making.0.apply(Edit::Replace(stop, rule.into())).unwrap();
    making.with("U", "is solid").passes(("hU.#T", "R . . . . .", "hUT#."));
}

#[test]
fn every_bundled_game_takes_every_recipe() {
    for game in bundled::names().filter_map(bundled::game).filter(|game| !game.sprites.is_empty()) {
        let (cast, kind) = (Cast::of(&game), game.kinds().last().unwrap());
        for recipe in recipes(bundled::recipes()).filter(|recipe| recipe.suits(&cast, kind)) {
            let sprite = Some(Choice::New(SpriteKind::new("2 odd-names", Default::default())));
            let answers = Answers {
                sprite,
                way: Some(Direction::Up),
                words: Some("{".into()),
                level: Some(Choice::Known(LevelId(0))),
            };
            let mut editor = Editor::new(game.clone(), Limits::DESKTOP).unwrap();
            editor
                .apply(recipe.edit(&game, kind, answers).unwrap())
                .unwrap_or_else(|error| panic!("{}, {}: {error}", game.title, recipe.name));
        }
    }
}
