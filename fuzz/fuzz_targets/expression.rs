//! Expressions, in a rule and in a handler.
#![no_main]

use tilecode_core::expression::{Scope, parse, parse_counter, parse_who, print, print_counter, print_who};
use tilecode_fuzz::SAMPLE;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for scope in [Scope::rule(&SAMPLE), Scope::handler(&SAMPLE, &SAMPLE.handlers[0].joins)] {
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
