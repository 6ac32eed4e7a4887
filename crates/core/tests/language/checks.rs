//! Errors, warnings, statistics, and what editors may offer.

use tilecode_core::{
    check::{Problem, Site},
    *,
};
use tilecode_testkit::Scene;

const NO_SUCH: u8 = 9;

fn game(rules: &str, handlers: &str) -> Game {
    Scene::with_handlers("cdar#", rules, handlers).flat.into_game()
}

fn lines(problems: Vec<Problem>) -> String {
    problems.iter().map(Problem::to_string).collect::<Vec<_>>().join("\n")
}

/// After the change, a valid game has one error, which starts so.
#[track_caller]
fn assert_error(start: &str, change: impl FnOnce(&mut Game)) {
    let mut game = game("(on: Always, CAT)", "(join: ['a.p(i)'], do: {'a': [Win]})");
    change(&mut game);
    let found = lines(check::errors(&game, &Limits::DESKTOP));
    assert!(found.starts_with(start) && found.lines().count() == 1, "{found}");
}

#[track_caller]
fn assert_refused(event: Event, command: Command, start: &str) {
    assert_error(&format!("rule 1, command 1 of the center row: {start}"), |game| {
        game.rules[0].event = event;
        game.rules[0].row_mut(Row::Center).push(command);
    });
}

#[test]
fn a_command_that_its_rule_may_not_have_is_an_error() {
    for command in [Command::Move(Direction::Up), Command::Forward, Command::Toward(Steer::default())] {
        assert_refused(Event::Smash, command, "a smash rule cannot move a sprite");
    }
    for command in [Command::Destroy, Command::Spawn(SpriteKindId(0)), Command::Paint(BackgroundId(0))] {
        assert_refused(Event::Never, command, "a never rule has no ");
    }
    assert_refused(Event::Change, Command::Stop, "only a smash rule can stop a sprite");
    assert_refused(Event::Change, Command::Move(Direction::Resting), "a move needs a direction");
    assert_error("handler 1, command 2 of row 1: only a smash rule", |game| {
        game.handlers[0].rows[0].commands.push(Command::Stop)
    });
    assert_error("rule 1, command 1 of the left row: a start rule has only", |game| {
        game.rules[0].event = Event::Start;
        game.rules[0].row_mut(Row::Left).push(Command::Win);
    });
}

#[test]
fn every_index_must_be_in_its_list() {
    let set = |value| Command::Set(CounterRef::Score, value);
    for (command, sort) in [
        (Command::Paint(BackgroundId(NO_SUCH)), "background"),
        (Command::Become(SpriteKindId(NO_SUCH)), "sprite kind"),
        (Command::SwitchTo(PageId(NO_SUCH)), "page"),
        (Command::Loop(SoundId(NO_SUCH)), "sound"),
        (Command::GoTo(LevelId(NO_SUCH.into())), "level"),
        (Command::Dispose(TokenId(NO_SUCH), Owner::Game), "token"),
        (Command::Add(CounterRef::Global(CounterId(NO_SUCH)), Expr::Number(1)), "counter"),
        (set(Expr::Changed(CounterRef::Field(Who::SELF, FieldId(NO_SUCH)))), "field"),
        (set(Expr::Not(Box::new(Expr::Count(SpriteKindId(NO_SUCH))))), "sprite kind"),
        (set(Expr::Exists(None, TokenId(NO_SUCH))), "token"),
    ] {
        assert_refused(Event::Always, command, &format!("the game has no {sort} number 10"));
    }
    let (background, sprite) = (BackgroundId(NO_SUCH), SpriteKindId(NO_SUCH));
    assert_error("rule 1, above tile: the game has no", |game| {
        game.rules[0].when_mut(Place::Above).also.insert(sprite)
    });
    assert_error("rule 1, sense: the game", |game| {
        game.rules[0].sense = Some(Sense::new(SenseVerb::See, KindSet::of(sprite)))
    });
    assert_error("rule 1: the game has no page", |game| game.rules[0].page = Some(PageId(NO_SUCH)));
    assert_error("handler 1, join 1: the game has no token", |game| game.handlers[0].joins[0].token = TokenId(NO_SUCH));
    assert_error("level 1, tile (3, 0): the game has no background", |game| {
        game.levels[0].tiles_mut()[3..].fill(background)
    });
    assert_error("level 1, tile (1, 0): the game", |game| game.levels[0].set_sprites_at(Position::new(1, 0), [sprite]));
    assert_error("legend symbol 1: the game has no background", |game| game.legend[0].background = background);
    assert_error("field 1: the game has no sprite kind", |game| game.fields[0].kinds.insert(sprite));
    assert_error("the game: the game has no sprite kind", |game| game.follow = Some(sprite));
}

#[test]
fn names_must_be_unique_and_fit_for_expressions() {
    assert_error("sprite kind 1: the name `wall` is already taken", |game| game.sprites[0].name = "wall".into());
    assert_error("field 1: the name `n` is already taken", |game| game.fields[0].name = "n".into());
    assert_error("page 2: it needs a name", |game| game.pages[1].clear());
    assert_error("counter 1: `my lives` cannot be written", |game| game.counters[0].name = "my lives".into());
    assert_error("counter 1: `x` already has a meaning", |game| game.counters[0].name = "x".into());
    assert_error("handler 1, join 1: `it` already has a meaning", |game| game.handlers[0].joins[0].owner = "it".into());
    assert_error("handler 1, join 1: the name `i` is already", |game| game.handlers[0].joins[0].owner = "i".into());
    assert_error("handler 1, join 1: the name `n` is already", |game| game.handlers[0].joins[0].owner = "n".into());
    assert_error("legend symbol 2: the legend already has", |game| game.legend.push(game.legend[0].clone()));
}

#[test]
fn a_name_must_exist_where_it_stands() {
    let read = |who| Command::Set(CounterRef::Score, Expr::X(who));
    assert_refused(Event::Start, read(Who::SELF), "`x` means nothing here: a start rule has no sprite");
    assert_refused(Event::Always, read(Who::Owner(0)), "it uses an owner or an argument that no join has named");
    assert_error("handler 1, guard: `x` means nothing", |game| game.handlers[0].guard = Some(Expr::X(Who::SELF)));
    assert_error("handler 1, row 1: it uses an owner", |game| game.handlers[0].rows[0].who = Some(Who::Argument(0, 1)));
}

#[test]
fn what_has_no_meaning_is_an_error() {
    assert_error("the game: it needs at least one level", |game| game.levels.clear());
    assert_error("the game: the length of a round must be at least 1", |game| game.round_ms = 0);
    assert_error("sprite kind 2: the pace must be at least 1", |game| game.sprites[1].pace = 0);
    assert_error("rule 1: the number of rounds of `every`", |game| game.rules[0].event = Event::Every(0));
    assert_error("rule 1: it is nested, but", |game| game.rules[0].depth = 1);
    assert_error("level 1: it needs at least one tile", |game| game.levels[0] = Level::new("", 0, 3, BackgroundId(0)));
    assert_error("handler 1: it needs at least one token", |game| game.handlers[0] = Handler::default());
    assert_error("rule 1, guard: a function has 0 arguments", |game| {
        game.rules[0].guard = Some(Expr::Call(Function::Abs, vec![]))
    });
    assert_error("rule 1, center tile: this rule is for sprites", |game| {
        game.rules[0].when_mut(Place::Center).include.insert(BackgroundId(1));
    });
}

#[test]
fn a_half_made_or_pointless_rule_gets_one_warning() {
    let smash = "on: Smash, do: {Center: [Stop]}, when:";
    for (rule, warning) in [
        ("CAT", "rule 1: it has no effect, because it has no commands"),
        ("do: {Center: [Win]}", "rule 1, center tile: it can never match, because its center is asked for no kind"),
        ("TREE, do: {Center: [Win]}", "it can never match, because no level has `tree` and no command makes it"),
        ("CAT, page: 'two', do: {Center: [Win]}", "no command switches to the page `two`"),
        ("on: Press(A), when: {Center: ['cat'], Left: (include: ['dog'], exclude: ['dog'])}", "it rules out all"),
        ("on: Press(A), when: {Center: ['cat'], Left: (direction: Up)}", "left tile: the direction asks nothing"),
        (&format!("{smash} {{Center: ['cat']}}"), "needs the direction left, up, right or down"),
        (&format!("{smash} {{Center: (include: ['cat'], direction: Up)}}"), "needs something to hit"),
        (
            &format!("{smash} {{Center: (include: ['cat'], direction: Up), Above: ['dog'], Left: ['dog']}}"),
            "is ignored",
        ),
        (
            "CAT, do: {Left: [Move(Left)]}",
            "command 1 of the left row: this has no effect, because the row has no sprite",
        ),
        ("CAT, do: {Center: [Toward]}", "`it` is never a sprite here: the rule has no sense that finds one"),
        ("CAT, do: {Center: [Set('new.hp', 1), Spawn('dog'), Set('new.hp', 1)]}", "command 1 of the center row: `new`"),
        ("on: Start, do: {Center: [Spawn('dog')]}", "the row has no tile"),
        ("on: Destroyed, CAT, do: {Center: [Forward]}", "a destroyed sprite cannot move"),
        (
            "on: Push, when: {Center: (include: ['cat'], direction: Up), Above: ['wall']}, do: {Center: [Win]}",
            "only sprites can be pushed",
        ),
        (
            "on: Push, when: {Center: (include: ['cat'], direction: Up), Above: ['dog']}, do: {Center: [Move(Up)]}",
            "has its move already",
        ),
        ("when: {Center: ['floor']}, do: {Center: [Destroy]}", "the row has no sprite"),
        ("when: {Center: ['floor']}, guard: 'hp > x', do: {Center: [Win]}", "the rule is tried for tiles"),
        ("CAT, do: {Center: [Travel(1, 40, 0)]}", "that level has no tile at (40, 0)"),
        ("CAT, derive: AllTurns, do: {Center: [Score(1)]}", "two of its derived views are alike"),
    ] {
        let found = lines(check::warnings(&game(&format!("({rule}), (on: Never, CAT, do: {{Center: [Lose]}})"), "")));
        assert!(found.contains(warning) && found.lines().count() == 1, "{rule}: {found}");
    }
}

#[test]
fn a_game_that_cannot_end_and_a_handler_that_cannot_fire_get_warnings() {
    assert_eq!(
        lines(check::warnings(&game("(on: Press(A), CAT)", "(join: ['q'])"))),
        "handler 1, join 1: it can never fire, because nothing throws the token `q`\n\
         the game: it cannot end, because no rule wins or loses"
    );
}

#[test]
fn statistics_count_as_the_papers_table_does() {
    let rule = "(derive: AllTurns, when: {Center: ['cat'], BelowLeft: ['wall'], Above: (direction: Up)},
        do: {Center: [Win], Right: [Paint('wall'), Spawn('dog')]}, nested: [(derive: FlipVertical)])";
    let line = |handlers| check::statistics(&game(rule, handlers)).to_string();
    assert_eq!(line(""), "2 base rules, 10 derived rules, 3 tile predicates, 3 commands");
    assert!(line("(join: ['p'], do: {Game: [Win]}), (join: ['q'])").ends_with("4 commands, 2 handlers"));
}

#[test]
fn editors_are_offered_what_can_have_an_effect() {
    let game = game("(CAT, do: {Left: [Spawn('dog')]}), (on: Never, CAT)", "(join: ['a.p'], do: {Game: [Win]})");
    let can_move = |site| check::allows(&game, site, &Command::Move(Direction::Up));
    assert_eq!([Row::Left, Row::Center, Row::Right].map(|row| can_move(Site::Rule(0, row))), [true, true, false]);
    assert_eq!([Site::Rule(1, Row::Center), Site::Handler(0, 0), Site::Rule(7, Row::Center)].map(can_move), [false; 3]);
    assert_eq!(
        [Who::New, Who::IT].map(|who| check::allows_name(&game, Site::Rule(0, Row::Center), who)),
        [true, false]
    );
    assert_eq!([0, 1].map(|rule| check::allows_row(&game, rule, Row::Left)), [true, false]);
    assert!(check::allows_predicate(&game.rules[0], Place::Center).backgrounds);
    assert!(!check::allows_predicate(&Rule::new(Event::Created, KindSet::EMPTY), Place::Center).backgrounds);
}

#[test]
fn words_that_a_player_cannot_read_get_a_warning() {
    let warned = |commands: &str| {
        let game =
            game(&format!("(on: Press(A), CAT, do: {{Center: [{commands}]}}), (on: Start, do: {{Center: [Win]}})"), "");
        lines(check::warnings(&game)).replace("rule 1, command 1 of the center row: ", "")
    };
    assert_eq!(warned("Show('Wait… cafe\u{301} åäö € Ёж')"), "");
    assert!(warned("Say('a 猫')").starts_with("the pixel font has no '猫' (U+732B)"));
    assert!(warned("Say('Vie\u{323}\u{302}t')").starts_with("the pixel font has no 'ệ'"));
    assert!(warned("Show('Try again'), Restart").starts_with("these words are never seen"));
    assert!(warned("Say('Bye'), GoTo(1)").starts_with("these words are never seen"));
    assert_eq!(warned("Show(''), Restart"), "");

    let mut game = game("(on: Press(A), CAT, do: {Center: [Win]})", "");
    (game.title, game.levels[0].name) = ("🐈".into(), "ש".into());
    let places: Vec<_> = check::warnings(&game).iter().map(|problem| problem.location.to_string()).collect();
    assert_eq!(places, ["the game, title", "level 1"]);
}

#[test]
fn what_a_rule_itself_undoes_gets_a_warning() {
    let warned = |rule: &str| lines(check::warnings(&game(&format!("{rule}, (on: Start, do: {{Center: [Win]}})"), "")));
    let doing = |commands: &str| warned(&format!("(on: Press(A), CAT, do: {{Center: [{commands}]}})"));
    assert!(doing("Move(Right), Move(Down)").contains("command 2 of the center row: a sprite makes one move"));
    assert_eq!(doing("Move(Right), Spawn('cat'), Move(Down)"), "");
    assert!(doing("Win, GoTo(1)").ends_with("give this level a `next`"));
    assert!(doing("Restart, Lose").contains("which overrides this"));
    assert!(doing("Forward, Move(Up)").contains("one of these is taken by chance"));
    assert!(doing("Move(Up), Jump(0, 0)").contains("the jump or the slide beats the step"));
    assert!(
        doing("Win, Lose")
            .ends_with("command 1 of the center row: this has no effect: the same rule loses, and a loss beats a win")
    );
    assert!(doing("GoTo(1), Restart").contains("command 2 of the center row: this has no effect"));
    assert_eq!(doing("Move(Up), Move(Up), GoTo(1), GoTo(1)"), "");
    assert!(doing("Show('a'), Show('b')").contains("command 1 of the center row: this has no effect: a later banner"));
    assert!(doing("Say('a'), Say('b')").contains("command 2 of the center row: this has no effect: a sprite has one"));
    assert!(doing("Say('Bye'), Destroy").contains("their speaker is destroyed"));
    assert!(warned("(on: Destroyed, CAT, do: {Center: [Say('Bye')]})").contains("their speaker is destroyed"));
    assert!(doing(&format!("Say('{}')", "and on ".repeat(50))).contains("more than a bubble holds"));
    assert_eq!(doing("Destroy, Spawn('cat'), Say('Again'), Message('a'), Message('b'), Show('c')"), "");
    let nesting = |outer, inner| {
        warned(&format!(
            "(on: Press(A), CAT, do: {{Center: [{outer}]}}, nested: [(on: Always, do: {{Center: [{inner}]}})])"
        ))
    };
    assert!(nesting("Move(Up)", "Move(Down)").contains("by chance"));
    assert!(nesting("Win", "GoTo(1)").contains("overrides") && nesting("GoTo(1)", "Show('a')").contains("never seen"));
    assert_eq!([nesting("GoTo(1)", "Win"), nesting("Show('a')", "Show('b')")], ["", ""]);
    let handler = "(join: ['a.p'], do: {'a': [Move(Up), Move(Down), Win, GoTo(1)]})";
    let of_handler = lines(check::warnings(&game("(on: Press(A), CAT, do: {Center: [Throw('p')]})", handler)));
    assert!(of_handler.contains("makes one move") && of_handler.contains("which overrides this"), "{of_handler}");
    let never = warned("(on: Never, when: {Center: (include: ['cat'], exclude: ['cat'])}, do: {Center: [Lose]})");
    assert!(
        never.contains("it always fires") && never.ends_with("it rules out all that this tile could have"),
        "{never}"
    );
}

#[test]
fn a_game_with_no_sprites_follows_no_kind_but_the_first() {
    let mut game = game("", "");
    game.sprites.clear();
    game.legend.clear();
    game.levels.iter_mut().for_each(|level| level.set_sprites([]));
    let complains = |game: &Game| lines(check::errors(game, &Limits::DESKTOP)).contains("no sprite kind number 247");
    assert!(!complains(&game));
    game.follow = Some(SpriteKindId(246));
    assert!(complains(&game));
}
