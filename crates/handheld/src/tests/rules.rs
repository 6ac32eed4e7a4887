use tilecode_core::{
    Command, Derive, DirectionTest, Event, Kind, Place, Row, Rule, SpriteKindId,
    expression::{self, Scope},
    sentence,
};

use super::*;
use crate::{screens::Trigger, ui::capitalized};

const PLACES: [&str; 9] =
    ["Above left", "Left", "Below left", "Above", "Center", "Below", "Above right", "Right", "Below right"];

impl Child {
    fn name(&self, kind: impl Into<Kind>) -> String {
        self.game().kind_name(kind).unwrap().into()
    }

    fn last_rule(&self) -> String {
        sentence::rule(self.game(), self.game().rules.last().unwrap())
    }

    /// From the rule selector, makes a rule of the paper's language.
    fn make(&mut self, rule: &Rule) {
        let (first, count) = (rule.center_kinds().sprites().next().unwrap(), self.game().rules.len());
        if !self.handheld.top().spots(&self.handheld.context).iter().any(|spot| spot.label == self.name(first)) {
            self.choose("More kinds");
        }
        self.choose(&self.name(first)).choose(&format!("{}:", capitalized(&Trigger::of(rule).name())));
        if self.game().rules.len() == count {
            // The rule that opened may have the trigger only in a derived view.
            self.choose("Add a rule");
            if let Event::Press(_) = rule.event {
                self.choose("Press").choose(&capitalized(&Trigger::of(rule).name()));
            }
        }
        self.set_direction("Center", rule.when(Place::Center).direction);
        Place::ALL.into_iter().for_each(|place| self.mark(rule, place, first));
        for row in &Row::ALL[..5] {
            self.fill_row(rule, *row);
        }
        let derive = Derive::ALL.iter().position(|&derive| derive == rule.derive).unwrap();
        self.choose("Flip or turn").tap(&"R ".repeat(derive)).tap("A B");
    }

    fn mark(&mut self, rule: &Rule, place: Place, first: SpriteKindId) {
        let (mut wanted, name) = (*rule.when(place), PLACES[place as usize]);
        if place == Place::Center {
            wanted.include.remove(first);
        }
        for (mark, kinds) in [("Has one", wanted.include), ("Also has", wanted.also), ("Has none", wanted.exclude)] {
            for kind in kinds.iter() {
                self.choose(&format!("{name}:"));
                if rule.event != Event::Smash {
                    self.choose(mark);
                }
                self.choose(&self.name(kind)).tap("B");
            }
        }
        if wanted.direction != DirectionTest::Any && !wanted.include.only_sprites().is_empty() {
            self.set_direction(name, wanted.direction);
        }
    }

    fn set_direction(&mut self, place: &str, test: DirectionTest) {
        self.choose(&format!("{place} sprite")).choose(&match test {
            DirectionTest::Is(Direction::Resting) => "Resting".into(),
            DirectionTest::Is(direction) => format!("Going {}", sentence::direction(direction)),
            DirectionTest::Moving => "Moving".into(),
            DirectionTest::Any => "Moving or not".into(),
        });
    }

    fn fill_row(&mut self, rule: &Rule, row: Row) {
        let name = PLACES[row.place().unwrap() as usize];
        for command in rule.row(row) {
            self.go_to(&format!("{name} row:")).tap(&"R ".repeat(rule.row(row).len()));
            self.choose(&format!("{name} row: add a command"));
            self.choose(&match *command {
                Command::Move(direction) => format!("Move {}", sentence::direction(direction)),
                Command::Paint(kind) => format!("Paint / {}", self.name(kind)),
                Command::Portal(kind) => format!("Portal / {}", self.name(kind)),
                Command::Spawn(kind) => format!("Make a sprite / {}", self.name(kind)),
                Command::Block(kind) => format!("Block / {}", self.name(kind)),
                Command::Score(10) => "Score / A".into(),
                _ => format!("{command:?}"),
            });
        }
    }
}

/// Makes a game's rules anew, by buttons alone.
fn remake(mut game: Game) {
    let mut wanted = core::mem::take(&mut game.rules);
    for rule in &mut wanted {
        rule.note.clear();
        // A direction asks nothing where there is no sprite to ask it of.
        for place in Place::ALL
            .into_iter()
            .filter(|&place| rule.when(place).include.only_sprites().is_empty())
            .collect::<Vec<_>>()
        {
            rule.when_mut(place).direction = DirectionTest::Any;
        }
    }
    let mut child = Child::in_game(game);
    child.choose("Rules");
    for rule in &wanted {
        child.make(rule);
        assert_eq!(child.game().rules.last(), Some(rule));
    }
}

#[test]
#[ignore = "needs the games of Microsoft's TileCode in ../shared"]
fn every_rule_of_the_papers_three_games_can_be_made() {
    for name in ["mine-rocks", "apples-grow", "swap-sprites"] {
        remake(load(&format!("../shared/tilecode/games/{name}.txt")));
    }
}

#[test]
fn every_part_of_the_papers_language_can_be_made() {
    let text = r#"Game(version: 1, title: "All",
        backgrounds: [(name: "wall", art: Gallery("brick")), (name: "space", art: Gallery("cave"))],
        sprites: [(name: "miner", art: Gallery("miner")), (name: "rock", art: Gallery("rock"))],
        rules: [
            (on: Change, derive: FlipHorizontal,
             when: {Center: (include: ["miner", "rock"], also: ["space"], direction: Resting),
                    Below: (include: ["rock"], direction: Moving), BelowLeft: (include: ["space"], exclude: ["rock"])},
             do: {Center: [Move(Left), Paint("wall"), Portal("space"), Spawn("rock"), Move(Up), Block("miner")]}),
            (on: Press(Right), derive: AllTurns, when: {Center: (include: ["miner"])}, do: {Left: [Spawn("rock")]}),
            (on: Press(Up), derive: TurnLeft, when: {Center: (include: ["miner"])}, do: {Center: [Lose]}),
            (on: Smash, derive: FlipVertical, when: {Center: (include: ["rock"], direction: Down), Below: (include: ["miner"])},
             do: {Center: [Stop], Below: [Destroy, Score(10)]}),
            (on: Smash, when: {Center: (include: ["rock"], direction: Up), Above: (include: ["wall"])}, do: {Center: [Stop]}),
            (on: Never, when: {Center: (include: ["rock"])}, do: {Center: [Win]}),
        ],
        legend: {'@': ["space", "miner"]}, levels: [(map: ["@"])])"#;
    remake(tilecode_files::read_game(text.as_bytes(), &GALLERY).unwrap().game);
}

#[test]
fn counters_seeing_pages_and_sounds_are_edited_by_icons() {
    let mut child = Child::in_new_game();
    child.choose("Add a sprite / dog / Rules / dog / In every round");
    child.choose("Ask for more / Compare a counter / New: lives / is more than").tap("U U A");
    child.choose("Ask for more / See a sprite / hero / Done / Sees / How far").tap("U U U A");
    child.choose("Ask for more / Only on one page / first");
    child.choose("Center row: add / Go toward / grass / Done");
    child.choose("Center row: add a command / More / Add to a counter / lives").tap("D D A");
    child.choose("It row: add / More / Set a counter / score").tap("R A");
    child.choose("It row: add / More / Switch to a page / New page");
    child.choose("It row: add / More / Play a sound / hurt");
    assert_eq!(child.handheld.sounds().map(|sound| sound.name.as_str()).collect::<Vec<_>>(), ["hurt"]);

    let (game, rule) = (child.game(), child.game().rules.last().unwrap());
    let sense = rule.sense.as_ref().unwrap();
    assert_eq!(expression::print(rule.guard.as_ref().unwrap(), &Scope::rule(game)), "lives > 2");
    assert_eq!((sense.kinds.sprites().next(), sense.within), (Some(SpriteKindId(0)), Some(3)));
    assert_eq!((rule.page, game.pages.join(" ")), (Some(Default::default()), "first second".into()));
    let text = format!("{:?}", rule.commands().collect::<Vec<_>>());
    let expected = "[Toward(Steer { target: Row(It), onto: KindSet(1), no_turning_back: false }), \
        Add(Global(CounterId(0)), Number(-1)), Set(Score, Number(10)), SwitchTo(PageId(1)), Sound(SoundId(0))]";
    assert_eq!(text, expected);
}

#[test]
fn what_icons_cannot_show_is_read_as_text_and_kept() {
    let mut game = tilecode_core::edit::starter(&GALLERY);
    game.rules[0].guard = Some(expression::parse("x + y < 9", &Scope::rule(&game)).unwrap());
    game.rules[0].row_mut(Row::Center).push(Command::Say("Olá, 猫".into()));
    let mut nested = Rule::new(Event::Always, Default::default());
    (nested.depth, *nested.row_mut(Row::Center)) = (1, [Command::Restart].into());
    game.rules.push(nested);
    let mut child = Child::in_game(game.clone());
    child.choose("Rules / Press right / If x + y < 9").sees("This rule asks").tap("A");
    child
        .choose("Center row: say")
        .sees("Olá, 猫")
        .tap("A")
        .choose("Read it: there is more")
        .sees("restart the level")
        .tap("A");
    child.choose("Left row: add / Win").back_to(Role::Load).choose("Slot 1");
    game.rules[0].row_mut(Row::Left).push(Command::Win);
    assert_eq!(*child.game(), game);
}

#[test]
fn rules_are_browsed_and_deleted_and_undo_shows_the_rule_that_it_changes() {
    let mut child = Child::in_new_game();
    let walk = child.last_rule();
    child.choose("Rules / Press A / Center row: add / Lose").sees("2/2");
    let lose = child.last_rule();
    child.choose("The rule before").sees("1/2").choose("Delete this rule").sees("1/1");
    assert_eq!(child.last_rule(), lose);
    child.choose("Undo").sees("1/2").tap("A").sees("2/2").tap("A").sees("smash");
    assert_eq!(child.last_rule(), walk);
}

#[test]
fn clicks_holds_pushes_and_rules_for_tiles_are_made_by_icons() {
    let mut child = Child::in_new_game();
    child.choose("Rules / Hold a button / Hold A / Hold B");
    assert_eq!(child.last_rule(), "When B is held, do nothing");
    child.back_to(Role::Home).choose("Rules / Push a sprite / Right: / hero / Done / Right row / Move right");
    assert_eq!(
        child.last_rule(),
        "When a hero moving right pushes a hero, move the right-hand hero right (in all four directions)"
    );
    child.back_to(Role::Home).choose("Rules / grass / Click it / Center row / Paint / wall");
    assert_eq!(child.last_rule(), "When a grass tile is clicked, paint wall there");
}

#[test]
fn the_words_that_have_no_icons_outlast_an_edit() {
    let mut child = Child::in_game(bundled("dungeon"));
    child.choose("Rules / Press B / Center row / Win");
    let (mut edited, original) = (child.reboot().choose("Slot 1").game().clone(), bundled("dungeon"));
    edited.rules.pop();
    assert_eq!((edited.rules, edited.functions, edited.levels), (original.rules, original.functions, original.levels));
}
