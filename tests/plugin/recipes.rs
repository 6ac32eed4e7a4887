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
/// a question, `L` a background, and `#` a wall.
type Trial = (&'static str, &'static str, &'static str);

const TRIALS: [(&str, &[Trial]); 15] = [
    ("walks", &[("T..# h###", "R R R", "..T# h###")]),
    ("is solid", &[("h.T.", "R R R", ".hT.")]),
    ("can be pushed", &[("hT..#", "R R R R", "..hT#"), ("hTT.#", "R", "hTT.#")]),
    ("falls", &[("T#h .## .## ###", ". . . . . . . . .", ".#h .## T## ###")]),
    ("slides", &[("hT...#", ". .", "hT...#"), ("hT...#", "B . . . .", "h...T#")]),
    ("is collected", &[("hT.T", "R", ".h.T 10")]),
    ("opens with a key", &[("ohT.T", "R R", "ohT.T"), ("ohT.T", "L R R R R R R", "...hT")]),
    ("chases", &[("h#..T", ". . . . . . . . . . . .", "h#T..")]),
    ("patrols", &[("h#T..#", ". . . .", "h#..T#"), ("h#..T#", ". . . .", "h#T..#")]),
    ("hurts on touch", &[("hT", "R", "lost")]),
    ("is shot", &[("h..T#T", "A . . . . A . . . . .", "h...#T 10")]),
    ("talks", &[("hT", "R", "hT Good day")]),
    ("leads to another room", &[("hT", "R", "room")]),
    ("is the goal", &[("hT", "R", "won")]),
    ("must all be gone", &[("hT", "", "hT"), ("h.", ".", "won")]),
];

fn recipe(name: &str) -> Recipe<'static> {
    recipes(bundled::recipes()).find(|recipe| recipe.name == name).unwrap()
}

/// A game in the making. The name of each kind begins with its letter.
#[derive(Clone)]
struct Pantry(Editor);

impl Pantry {
    fn new() -> Self {
        let mut game = starter(bundled::gallery());
        game.sprites.extend(["T", "U", "o", "p"].map(|name| SpriteKind::new(name, Default::default())));
        // Button B gives the first of them a shove.
        let mut shove = Rule::new(Event::Press(Button::B), KindSet::of(SpriteKindId(0)));
        shove.when_mut(Place::Right).include = KindSet::of(SpriteKindId(1));
        shove.row_mut(Row::Right).push(Command::Move(Direction::Right));
        game.rules.push(shove);
        game.backgrounds.push(Background::new("L", Default::default()));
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
        let kind = game.kind(kind).unwrap();
        assert!(recipe(name).suits(&Cast::of(game), kind), "{name}");
        self.0.apply(recipe(name).edit(game, kind, answers).unwrap()).unwrap();
        assert!(recipe(name).is_on(self.0.game(), kind), "{name}");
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
        let mut pantry = Pantry::new().with("T", name);
        trials.iter().for_each(|&trial| pantry.passes(trial));
        assert!(bundled::gallery().art(recipe(name).picture).is_some(), "{name}");
        assert_eq!(pantry.clone().with("T", name).0.game(), pantry.0.game(), "{name}");
        let warnings = check::warnings(&pantry.game("hTo#"));
        assert!(warnings.iter().all(|warning| warning.cause == check::Cause::NoEnd), "{name}: {warnings:?}");
        pantry.0.undo();
        assert_eq!(pantry.0.game(), Pantry::new().0.game(), "{name}");
    }
}

#[test]
fn each_still_does_beside_each_other_whichever_comes_first() {
    for ((name, trials), (other, _)) in TRIALS.into_iter().flat_map(|first| TRIALS.map(|second| (first, second))) {
        for pantry in [Pantry::new().with("T", name).with("U", other), Pantry::new().with("U", other).with("T", name)] {
            for &(map, inputs, expected) in trials {
                // The other kind is walled in below, so that it is not yet all gone.
                let walls = "#".repeat(map.split(' ').next().unwrap().len());
                let cell = format!(" {walls} U{}", &walls[1..]);
                let result = pantry.play(&format!("{map}{cell}"), inputs).replace(&cell, "");
                // Two kinds that must be gone must both be.
                let is_shared = (name, other, expected) == ("must all be gone", "must all be gone", "won");
                assert_eq!(result, if is_shared { map } else { expected }, "{name}, beside one that {other}");
            }
        }
    }
}

#[test]
fn any_two_on_one_kind_leave_a_game_that_runs_and_has_both() {
    for ((first, _), (second, _)) in TRIALS.into_iter().flat_map(|first| TRIALS.map(|second| (first, second))) {
        let pantry = Pantry::new().with("T", first);
        let kind = pantry.0.game().kind("T").unwrap();
        if recipe(second).suits(&Cast::of(pantry.0.game()), kind) {
            let pantry = pantry.with("T", second);
            assert!(recipe(first).is_on(pantry.0.game(), kind), "{first}, {second}");
            assert_ne!(pantry.play("#oh.T.# #.....#", "L R R A R R D . . R U"), "halted", "{first}, {second}");
        } else {
            assert_eq!(first, "walks");
        }
    }
}

#[test]
fn they_work_together_in_either_order() {
    let pairs: [([(&str, &str); 2], Trial); 20] = [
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
            Pantry::new().with(first.0, first.1).with(second.0, second.1).passes(trial);
        }
    }
}

#[test]
fn a_background_can_be_solid_harmful_a_way_out_or_the_goal() {
    let (pantry, results) = (Pantry::new(), ["hL", "lost", "room", "won"]);
    let (cast, ground) = (Cast::of(pantry.0.game()), pantry.0.game().kind("L").unwrap());
    let suited: Vec<_> = recipes(bundled::recipes()).filter(|recipe| recipe.suits(&cast, ground)).collect();
    assert_eq!(suited.iter().map(|it| pantry.clone().with("L", it.name).play("hL", "R")).collect::<Vec<_>>(), results);
}

#[test]
fn a_rule_that_was_changed_keeps_its_changes() {
    let mut pantry = Pantry::new().with("T", "chases");
    let stop = pantry.0.game().rules.iter().position(|rule| rule.note.starts_with("Is solid")).unwrap();
    let (mut rule, ghost) = (pantry.0.game().rules[stop].clone(), pantry.0.game().kind("T").unwrap());
    rule.when_mut(Place::Center).include.remove(ghost);
    pantry.0.apply(Edit::Replace(stop, rule.into())).unwrap();
    pantry.with("U", "is solid").passes(("hU.#T", "R . . . . .", "hUT#."));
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
