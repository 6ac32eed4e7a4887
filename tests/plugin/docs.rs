//! Every RON example in the README and the manual loads.
//!
//! An example is a whole game, a whole replay, or a fragment: rules, handlers or fields of a game. A fragment is loaded
//! inside the last whole game above it, or the bundled game of the last `<!-- game: NAME -->`, or else `rockfall`.

use std::{fs, path::Path};

use bevy_tilecode::bundled;
use tilecode_files::{read_game, read_replay, write_game};

#[test]
fn every_ron_example_loads() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let (mut loaded, mut faults) = (0, Vec::new());
    for page in pages.chain([root.join("README.md")]) {
        for (line, result) in load_examples(&fs::read_to_string(&page).unwrap()) {
            loaded += 1;
            faults.extend(result.err().map(|fault| format!("{}:{line}: {fault}", page.display())));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(loaded >= 3, "only {loaded} examples were found");
}

#[test]
fn a_wrong_fragment_is_caught() {
    let page = "<!-- game: hello -->\n```ron\n(when: { Center: [\"unicorn\"] }),\n```\n```ron\nround_ms: 90,\n```";
    let results: Vec<_> = load_examples(page).into_iter().map(|(line, result)| (line, result.is_ok())).collect();
    assert_eq!(results, [(2, false), (5, true)]);
}

/// The line of each example, and whether it loads.
fn load_examples(page: &str) -> Vec<(usize, Result<(), String>)> {
    let bundled_text = |name| write_game(&bundled::game(name).expect("no such bundled game")).unwrap();
    let (mut around, mut results) = (bundled_text("rockfall"), Vec::new());
    let mut lines = page.lines().map(str::trim).zip(1..);
    while let Some((line, number)) = lines.next() {
        if let Some(name) = line.strip_prefix("<!-- game:").and_then(|rest| rest.strip_suffix("-->")) {
            around = bundled_text(name.trim());
        } else if line == "```ron" {
            let block: Vec<_> = lines.by_ref().map(|(line, _)| line).take_while(|&line| line != "```").collect();
            results.push((number, load(&block, &mut around).map_err(|error| error.to_string())));
        }
    }
    results
}

fn load(block: &[&str], around: &mut String) -> Result<(), tilecode_files::Error> {
    let game = |text: &str| read_game(text.as_bytes(), bundled::gallery()).map(|loaded| loaded.game);
    let (first, text) = (block.iter().find(|line| !line.starts_with("//")).unwrap_or(&""), block.join("\n"));
    if first.starts_with("Game(") {
        *around = write_game(&game(&text)?)?;
    } else if first.starts_with("Replay(") {
        read_replay(text.as_bytes())?;
    } else if first.starts_with('(') {
        let list = if text.contains("join:") { "handlers" } else { "rules" };
        game(&with_fields(around, &format!("{list}: [\n{text}\n]")))?;
    } else {
        game(&with_fields(around, &text))?;
    }
    Ok(())
}

/// A game as the writer lays it out, with `fields` in place of its own of those names.
fn with_fields(game: &str, fields: &str) -> String {
    let mut is_replaced = false;
    let kept = game.lines().filter(|&line| line != ")").filter(|line| {
        let name = line.strip_prefix("    ").filter(|rest| rest.starts_with(char::is_alphabetic));
        if let Some(name) = name.and_then(|rest| rest.split_inclusive(':').next()) {
            is_replaced = fields.split([' ', '\n']).any(|word| word == name);
        }
        !is_replaced
    });
    format!("{}\n{fields}\n)", kept.collect::<Vec<_>>().join("\n"))
}
