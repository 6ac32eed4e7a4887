//! Our reader against the `ron` crate: what that reads or prints means the same here.

use proptest::{prelude::*, sample::select, test_runner::RngSeed};
use ron::{extensions::Extensions, ser::PrettyConfig};
use serde::{Deserialize, Serialize};

use crate::read;

/// A game file, as a tool that knows nothing of this crate would model it.
#[derive(Debug, Serialize, Deserialize)]
struct Game {
    version: u32,
    title: String,
    round_ms: u16,
    follow: Option<String>,
    backgrounds: Vec<Background>,
    sprites: Vec<Sprite>,
    counters: Vec<Counter>,
    legend: std::collections::BTreeMap<char, Vec<String>>,
    levels: Vec<Level>,
}

#[derive(Debug, Serialize, Deserialize)]
struct Background {
    name: String,
    art: Art,
}

#[derive(Debug, Serialize, Deserialize)]
struct Sprite {
    name: String,
    art: Art,
}

#[derive(Debug, Serialize, Deserialize)]
enum Art {
    Pixels(Vec<String>),
}

#[derive(Debug, Serialize, Deserialize)]
struct Counter {
    name: String,
    start: i32,
    shown: bool,
}

#[derive(Debug, Serialize, Deserialize)]
struct Level {
    map: Vec<String>,
}

/// A file in which each `~` is a place for white space.
const SKELETON: &str = r#"~HEAD~Game~(~version~:~1~,~title:~TITLE~,round_ms:~ROUND~,follow:~Some~(~"hero"~)~,
    backgrounds:[~(name:"floor",art:Pixels~(~[~]~,~)~)~,~],sprites:[Sprite(r#name:"hero",art:r#Pixels([]))],
    counters:[(name:"n",start:START,shown:true)],legend:{~LETTER~:~["floor"]~,'@':["floor","hero"],~},
    levels:[(map:["@"])]~,~)~"#;

fn pieces(pieces: &'static [&'static str], most: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(select(pieces), 0..=most).prop_map(|pieces| pieces.concat())
}

fn spelled() -> impl Strategy<Value = String> {
    const SPACES: &[&str] = &[
        " ",
        "\n",
        "\r\n",
        "\t",
        "\x0b",
        "\x0c",
        "\u{85}",
        "\u{200e}",
        "\u{200f}",
        "\u{2028}",
        "// ]\"\n",
        "/* /* ' */ */",
    ];
    const TEXT: &[&str] = &[
        "a",
        "é",
        "🐱",
        "'",
        r"\'",
        r#"\""#,
        r"\\",
        r"\n",
        r"\r",
        r"\t",
        r"\0",
        r"\x41",
        r"\xc3\xa9",
        r"\xF0\x9F\x90\xB1",
        r"\u{e9}",
        r"\u{01F431}",
        "\\\n",
        "\\\r\n \t\n",
        "\n",
        " b",
        "//",
        "#",
    ];
    const HEADS: &[&str] =
        &["#![enable(implicit_some)]", "#~!~[~enable~(~unwrap_newtypes~,~)~]", r#"#![type = "a]b"]"#];
    let title = (pieces(TEXT, 6), any::<bool>())
        .prop_map(|(text, is_raw)| if is_raw { format!("r###\"{text}\"###") } else { format!("\"{text}\"") });
    let round =
        select(&["200", "+200", "0xC8", "0o310", "0b1100_1000", "2_0_0_", "200u16", "0200", "b'a'", r"b'\xc8'"][..]);
    let start = select(&["0", "-0", "-5", "-0x10", "-2147483648", "7i32", r"b'\''", r"b'\n'"][..]);
    let letter =
        select(&["'.'", "\x27'\x27", r"'\''", "'\"'", r"'\\'", r"'\x2e'", r"'\u{2764}'", "'é'", "'\t'", "' '"][..]);
    let spaces = prop::collection::vec(pieces(SPACES, 2), 80);
    (pieces(HEADS, 2), title, round, start, letter, spaces).prop_map(|(head, title, round, start, letter, spaces)| {
        let text = SKELETON.replace("HEAD", &head).replace("ROUND", round).replace("START", start);
        let text = text.replace("LETTER", letter).replace("TITLE", &title);
        text.split('~').zip(spaces).flat_map(|(part, space)| [part.to_owned(), space]).collect()
    })
}

fn style() -> impl Strategy<Value = PrettyConfig> {
    (any::<[bool; 7]>(), 0..16_usize, 0..6_usize).prop_map(|(on, extensions, depth)| {
        PrettyConfig::new()
            .struct_names(on[0])
            .enumerate_arrays(on[1])
            .escape_strings(on[2])
            .number_suffixes(on[3])
            .compact_arrays(on[4])
            .compact_maps(on[5])
            .compact_structs(on[6])
            .depth_limit(depth)
            .extensions(Extensions::from_bits_truncate(extensions))
    })
}

fn assert_means(text: &str, theirs: &Game) {
    let ours = read(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!((ours.round_ms, ours.counters[0].start), (theirs.round_ms, theirs.counters[0].start), "{text}");
    assert!(theirs.legend.keys().all(|letter| ours.legend.iter().any(|symbol| symbol.letter == *letter)), "{text}");
    // A line's end is the same however it is saved, and whatever spaces stand before it.
    let plain = |text: &str| {
        let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
        text.split('\n').map(|line| line.trim_end_matches([' ', '\t'])).collect::<Vec<_>>().join("\n")
    };
    assert_eq!(plain(&ours.title), plain(&theirs.title), "{text}");
}

#[test]
fn what_the_ron_crate_reads_and_prints_is_read_alike() {
    let config =
        ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(19), failure_persistence: None, ..Default::default() };
    let accepted = std::cell::Cell::new(0);
    proptest!(config, |(text in spelled(), style in style())| {
        if let Ok(theirs) = ron::from_str::<Game>(&text) {
            accepted.set(accepted.get() + 1);
            assert_means(&text, &theirs);
            assert_means(&ron::to_string(&theirs).unwrap(), &theirs);
            // A zero byte that is not escaped marks a file that is no text.
            if style.escape_strings || !theirs.title.contains('\0') {
                assert_means(&ron::ser::to_string_pretty(&theirs, style).unwrap(), &theirs);
            }
        }
    });
    assert!(accepted.get() > 100, "the crate accepted only {}", accepted.get());
}
