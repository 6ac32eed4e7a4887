//! Expressions and texts with values in them, in a rule and in a handler, and the headings of functions.
#![no_main]

use tilecode_core::expression::*;
use tilecode_fuzz::SAMPLES;

libfuzzer_sys::fuzz_target!(|text: &str| {
    parse_heading(text).err().into_iter().for_each(|error| assert!(text.is_char_boundary(error.offset), "{error}"));
    for scope in SAMPLES.iter().flat_map(|game| [Scope::rule(game), Scope::handler(game, &game.handlers[0].joins)]) {
        match parse_template(text, &scope) {
            Ok(words) => assert_eq!(parse_template(&print_template(&words, &scope), &scope), Ok(words)),
            Err(error) => assert!(text.is_char_boundary(error.offset), "{error}"),
        }
        match parse(text, &scope) {
            Ok(tree) => assert_eq!(parse(&print(&tree, &scope), &scope), Ok(tree)),
            Err(error) => assert!(text.is_char_boundary(error.offset), "{error}"),
        }
        if let Ok(counter) = parse_counter(text, &scope) {
            assert_eq!(parse_counter(&print_counter(counter, &scope), &scope), Ok(counter));
        }
        if let Ok(who) = parse_who(text, &scope) {
            assert_eq!(parse_who(&print_who(who, &scope), &scope), Ok(who));
        }
    }
});
