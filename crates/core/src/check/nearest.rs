//! What was meant by a wrong name.

use alloc::{vec, vec::Vec};

use crate::Game;

/// Only this many letters of a name are compared, so that a huge name takes no long time.
const LETTERS: usize = 48;

/// Words that mean the same, of which each list of the language has one.
const COUNTERPARTS: [&str; 14] = [
    "up above top north",
    "down below bottom south",
    "left west",
    "right east",
    "center middle self",
    "none off",
    "aboveleft upleft topleft leftabove leftup lefttop northwest",
    "aboveright upright topright rightabove rightup righttop northeast",
    "belowleft downleft bottomleft leftbelow leftdown leftbottom southwest",
    "belowright downright bottomright rightbelow rightdown rightbottom southeast",
    "do then",
    "destroy remove delete kill die",
    "spawn create make",
    "show print display",
];

/// The candidate that was likely meant by `name`: its counterpart, one that is a few slips away, or one that it starts.
///
/// ```
/// use tilecode_core::check::likely;
///
/// assert_eq!(likely("Down", ["Left", "Above", "Below"]), Some("Below"));
/// assert_eq!(likely("Remove", ["Move", "Destroy"]), Some("Destroy"));
/// assert_eq!(likely("UpLeft", ["Left", "Up"]), None);
/// assert_eq!(likely("on", ["c", "door"]), None);
/// ```
pub fn likely<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let (typed, candidates) = (letters(name), Vec::from_iter(candidates));
    let has = |words: &str, word: &str| words.split(' ').any(|known| known.eq_ignore_ascii_case(word));
    let same = COUNTERPARTS.into_iter().find(|words| has(words, name)).unwrap_or_default();
    let is_near = |candidate: &&str| {
        // `UpLeft` is no slip for `Left`.
        let means_otherwise = !same.is_empty() && COUNTERPARTS.into_iter().any(|words| has(words, candidate));
        let candidate = letters(candidate);
        !means_otherwise && usize::from(slips(&typed, &candidate)) * 3 <= typed.len().max(candidate.len())
    };
    let shares_start = |candidate: &&str| {
        let candidate = letters(candidate);
        // A word of the language, such as `AboveLeft`, is no unfinished or overlong form of another.
        same.is_empty()
            && typed.len().min(candidate.len()) > 2
            && typed.iter().zip(&candidate).all(|(one, other)| one == other)
    };
    let among = |test: &dyn Fn(&&'a str) -> bool| nearest(name, candidates.iter().copied().filter(test));
    among(&|candidate| has(same, candidate)).or_else(|| among(&is_near)).or_else(|| among(&shares_start))
}

/// What sort of thing a game has by this name, in words for a message.
pub fn sort_named(game: &Game, name: &str) -> Option<&'static str> {
    let sorts = [
        ("background", game.backgrounds.iter().any(|it| it.name == name)),
        ("sprite kind", game.sprites.iter().any(|it| it.name == name)),
        ("counter", game.counters.iter().any(|it| it.name == name)),
        ("field", game.fields.iter().any(|it| it.name == name)),
        ("function", game.functions.iter().any(|it| it.name == name)),
        ("page", game.pages.iter().any(|it| it == name)),
        ("token", game.tokens.iter().any(|it| it == name)),
    ];
    sorts.into_iter().find(|sort| sort.1).map(|sort| sort.0)
}

fn letters(name: &str) -> Vec<char> {
    name.chars().take(LETTERS).map(|letter| letter.to_ascii_lowercase()).collect()
}

/// The candidate that the fewest slips of the hand would turn into `name`, whatever its case; the first of equals.
///
/// ```
/// assert_eq!(tilecode_core::check::nearest("Bolder", ["miner", "boulder"]), Some("boulder"));
/// ```
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = letters(name);
    let named = candidates.into_iter().filter(|candidate| !candidate.is_empty());
    named.min_by_key(|candidate| slips(&name, &letters(candidate)))
}

/// Edit distance, in which swapping two neighbors is one edit.
fn slips(from: &[char], to: &[char]) -> u8 {
    let width = to.len() + 1;
    let mut table = vec![0u8; (from.len() + 1) * width];
    for i in 0..=from.len() {
        for j in 0..=to.len() {
            let back = |rows: usize, columns: usize| table[(i - rows) * width + j - columns];
            table[i * width + j] = if i == 0 || j == 0 {
                (i + j) as u8
            } else {
                let plain = (back(1, 1) + u8::from(from[i - 1] != to[j - 1])).min(back(1, 0).min(back(0, 1)) + 1);
                let swapped = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
                if swapped { plain.min(back(2, 2) + 1) } else { plain }
            };
        }
    }
    table[table.len() - 1]
}
