use alloc::{
    boxed::Box,
    format,
    string::{String, ToString},
    vec,
    vec::Vec,
};

use proptest::{prelude::*, sample::select, test_runner::RngSeed};

use super::{words::*, *};
use crate::*;

fn game() -> Game {
    let mut game = Game::new("");
    game.backgrounds = ["wall", "the king's road", "2"].map(|name| Background::new(name, Art::default())).into();
    game.sprites = ["ghost", "self"].map(|name| SpriteKind::new(name, Art::default())).into();
    game.counters = ["power", "count", "जीवन्"].map(Counter::new).into();
    game.fields = ["hp", "fuel"].map(|name| Field::new(name, KindSet::EMPTY)).into();
    game.tokens = vec!["ship".into(), "shot".into()];
    game
}

/// Their arguments hide `x` and the field `fuel`.
fn joins() -> Vec<Join> {
    vec![Join::new(TokenId(0), "a"), Join { arguments: vec!["x".into(), "fuel".into()], ..Join::new(TokenId(1), "b") }]
}

fn expressions(names: Vec<Who>) -> impl Strategy<Value = Expr> {
    let who = select(names);
    let counter = prop_oneof![
        Just(CounterRef::Score),
        (0..3u8).prop_map(|id| CounterRef::Global(CounterId(id))),
        (who.clone(), 0..2u8).prop_map(|(who, id)| CounterRef::Field(who, FieldId(id))),
    ];
    let leaf = prop_oneof![
        prop_oneof![-3..4, any::<i32>(), Just(i32::MIN)].prop_map(Expr::Number),
        counter.clone().prop_map(Expr::Counter),
        counter.prop_map(Expr::Changed),
        (who.clone(), 0..3usize).prop_map(|(who, sort)| [Expr::Name, Expr::X, Expr::Y][sort](who)),
        (who.clone(), who.clone(), 0..2usize).prop_map(|(a, b, sort)| [Expr::Distance, Expr::Touching][sort](a, b)),
        (0..2u8).prop_map(|id| Expr::Count(SpriteKindId(id))),
        (proptest::option::of(who), 0..2u8).prop_map(|(who, id)| Expr::Exists(who, TokenId(id))),
    ];
    leaf.prop_recursive(6, 40, 2, |inner| {
        let pair = (inner.clone(), inner.clone());
        prop_oneof![
            2 => (inner, 0..2usize).prop_map(|(value, sort)| [Expr::Negate, Expr::Not][sort](Box::new(value))),
            5 => (select(&OPERATORS[..]), pair.clone()).prop_map(|(operator, (a, b))| Expr::binary(operator.1, a, b)),
            1 => (select(&NUMERIC_FUNCTIONS[..]), pair.clone())
                .prop_map(|((_, function), (a, b))| Expr::Call(function, [a, b][..function.arity()].into())),
            1 => (select(game().kinds().collect::<Vec<_>>()), pair)
                .prop_map(|(kind, (x, y))| Expr::Has(Box::new(x), Box::new(y), kind)),
        ]
    })
}

const PIECES: [&str; 24] = [
    "(",
    ")",
    ",",
    ".",
    "-",
    "!",
    "<",
    "==",
    "&&",
    "*",
    " ",
    "'",
    "1",
    "99999999999",
    "x",
    "it",
    "hp",
    "min(",
    "has(",
    "count(",
    "exists(",
    "ghost",
    "é",
    "\u{a0}",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1_000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_rules_expression_is_read_as_it_was_printed(expr in expressions(SPRITES.map(|name| name.1).into())) {
        let game = game();
        let scope = Scope::rule(&game);
        prop_assert_eq!(parse(&print(&expr, &scope), &scope), Ok(expr));
    }

    #[test]
    fn a_handlers_expression_is_read_as_it_was_printed(
        expr in expressions(vec![Who::SELF, Who::New, Who::Owner(1), Who::Argument(1, 0), Who::Argument(1, 1)])
    ) {
        let (game, joins) = (game(), joins());
        let scope = Scope::handler(&game, &joins);
        prop_assert_eq!(parse(&print(&expr, &scope), &scope), Ok(expr));
    }

    #[test]
    fn any_text_gives_a_tree_or_a_place_in_it(pieces in proptest::collection::vec(select(&PIECES[..]), 0..8)) {
        let (game, text) = (game(), pieces.concat());
        let scope = Scope::rule(&game);
        match parse(&text, &scope) {
            Ok(expr) => prop_assert_eq!(parse(&print(&expr, &scope), &scope), Ok(expr)),
            Err(error) => prop_assert!(text.is_char_boundary(error.offset)),
        }
    }
}

fn reprint(text: &str) -> Result<String, ParseError> {
    let game = game();
    parse(text, &Scope::rule(&game)).map(|expr| print(&expr, &Scope::rule(&game)))
}

#[test]
fn operators_bind_as_in_arithmetic() {
    for (text, tidy) in [
        ("1+(2*3)", "1 + 2 * 3"),
        ("(1+2)*3", "(1 + 2) * 3"),
        ("(1-2)-3", "1 - 2 - 3"),
        ("1-(2-3)", "1 - (2 - 3)"),
        ("x -1", "x - 1"),
        ("(!x)||((y<1)&&true)", "!x || y < 1 && 1"),
        (" self . hp ", "hp"),
        ("has(x,y,\"wall\")", "has(x, y, wall)"),
        ("count + count(ghost)", "count + count(ghost)"),
    ] {
        assert_eq!(reprint(text).as_deref(), Ok(tidy));
    }
}

#[test]
fn a_mistake_has_its_place_and_its_cause() {
    for (text, offset, message) in [
        ("", 0, "expected a number or a name, but the expression ends here"),
        ("1 + powr", 4, "there is no counter or sprite named `powr`; did you mean `power`?"),
        ("it.fule", 3, "there is no field named `fule`; did you mean `fuel`?"),
        ("slef.hp", 0, "there is no sprite named `slef`; did you mean `self`?"),
        ("rnadom(2)", 0, "there is no function named `rnadom`; did you mean `random`?"),
        ("count(gost)", 6, "there is no background or sprite kind named `gost`; did you mean `ghost`?"),
        ("exists(it.shoot)", 10, "there is no token named `shoot`; did you mean `shot`?"),
        ("min(1)", 5, "this function is written `min(number, number)`"),
        ("abs(1, 2)", 5, "this function is written `abs(number)`"),
        ("x = 1", 2, "write `==` in place of `=`"),
        ("x and y", 2, "write `&&` in place of `and`"),
        ("not x", 0, "write `!` in place of `not`"),
        ("1 < x < 3", 6, "comparisons do not chain: write `a < b && b < c`"),
        ("(1 + 2", 6, "expected `)`, but the expression ends here"),
        ("1 + == 2", 4, "expected a number or a name, but found `==`"),
        ("count('ghost)", 13, "expected a closing quote, but the expression ends here"),
        ("2147483648", 0, "a number must be from -2147483648 to 2147483647"),
        ("1.5", 0, "numbers must be whole"),
    ] {
        let error = reprint(text).unwrap_err();
        assert_eq!((error.offset, error.to_string().as_str()), (offset, message), "{text}");
    }
}

#[test]
fn nesting_is_limited() {
    let depth = Limits::EXPRESSION_DEPTH;
    for (open, close) in [("!", ""), ("abs(", ")"), ("1 - (", ")"), ("(", " < 1)")] {
        let nested = |times: usize| reprint(&format!("{}x{}", open.repeat(times), close.repeat(times)));
        assert!(nested(depth - 1).is_ok(), "{open}");
        assert_eq!(nested(depth).unwrap_err().mistake, Mistake::TooDeep);
        assert_eq!(nested(100_000).unwrap_err().mistake, Mistake::TooDeep);
    }
    assert_eq!(reprint(&"(".repeat(100_000)).unwrap_err().mistake, Mistake::TooDeep);
}

#[test]
fn a_chain_is_no_nesting() {
    for link in [" + 1", " - 1", " * 2", " || x", " && x"] {
        let chain = |links: usize| format!("x{}", link.repeat(links));
        assert_eq!(reprint(&chain(499)).unwrap(), chain(499));
        assert_eq!(reprint(&chain(500)).unwrap_err().mistake, Mistake::TooLong);
        assert_eq!(reprint(&chain(100_000)).unwrap_err().mistake, Mistake::TooLong);
    }
}

#[test]
fn length_is_limited() {
    fn sum(numbers: usize) -> String {
        if numbers == 1 { "1".into() } else { format!("({} + {})", sum(numbers / 2), sum(numbers - numbers / 2)) }
    }
    assert!(reprint(&format!("!{}", sum(TERMS / 2))).is_ok());
    assert_eq!(reprint(&sum(TERMS / 2 + 1)).unwrap_err().mistake, Mistake::TooLong);
}

#[test]
fn counters_and_sprites_are_read_by_themselves() {
    let (game, joins) = (game(), joins());
    let (rule, handler) = (Scope::rule(&game), Scope::handler(&game, &joins));
    assert_eq!(parse_counter("hp", &rule), Ok(CounterRef::Field(Who::SELF, FieldId(0))));
    assert_eq!(parse_counter("b.fuel", &handler), Ok(CounterRef::Field(Who::Owner(1), FieldId(1))));
    assert_eq!(parse_counter("score + 1", &rule).unwrap_err().offset, 6);
    assert_eq!(parse_who("left", &rule), Ok(Who::Row(Row::Left)));
    assert!(parse_who("left", &handler).is_err());
}
