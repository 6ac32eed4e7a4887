//! What the text between two maps has that could name one of them.

use super::{
    lines::{Line, Role},
    moves::is_moves,
};

/// More lines than this are a description, and only the first of them can be a name.
const MOST_LINES: usize = 2;
/// The most letters of a name that heads a description.
const MOST_LETTERS: usize = 40;
/// The words by which a line `Key: value` is known to be no name.
const KEYS: &str = "author boxes collection comment copyright created date description difficulty e-mail email homepage \
    id modified moves note optimizer pushes saved set size snapshot solution solver source time title url web";

/// The text before a map, or after the last.
pub(super) struct Passage<'a> {
    /// Its lines `Title:`.
    pub titles: Vec<Title<'a>>,
    /// Its paragraphs that have more than notes, comments and solutions.
    pub named: Vec<Paragraph<'a>>,
}

pub(super) struct Title<'a> {
    pub text: &'a str,
    pub touches_previous: bool,
    pub touches_next: bool,
    /// Whether a later paragraph of the passage could name the next map.
    pub precedes_name: bool,
}

pub(super) struct Paragraph<'a> {
    /// The lines that could be a name. There is at least one.
    lines: Vec<&'a str>,
    pub touches_previous: bool,
    pub touches_next: bool,
    pub is_last: bool,
    pub is_one_line: bool,
}

impl<'a> Passage<'a> {
    /// `touches_next` tells whether a map follows with no blank line before it.
    pub fn new(lines: &[Line<'a>], is_header: bool, touches_next: bool) -> Self {
        let is_joined =
            |first: &Line, second: &Line| !second.is_apart || [first.role, second.role] == [Role::Comment; 2];
        let (mut titles, mut named, mut heads_solution) = (Vec::new(), Vec::new(), false);
        let paragraphs: Vec<_> = lines.chunk_by(is_joined).collect();
        for (index, &paragraph) in paragraphs.iter().enumerate().rev() {
            let is_last = index + 1 == paragraphs.len();
            let touches_previous = index == 0 && !is_header && !paragraph[0].is_apart;
            let (touches_next, precedes_name) = (is_last && touches_next, !named.is_empty());
            let own = paragraph.iter().rev().filter_map(title).map(|text| Title {
                text,
                touches_previous,
                touches_next,
                precedes_name,
            });
            let before = titles.len();
            titles.extend(own);
            let solution = last_solution(paragraph, is_header || touches_next && !touches_previous);
            let lines = name_lines(paragraph, solution, touches_next && !touches_previous);
            let is_taken = titles.len() > before && !is_header || heads_solution && !touches_previous;
            if !lines.is_empty() && !is_taken {
                named.push(Paragraph {
                    lines,
                    touches_previous,
                    touches_next,
                    is_last,
                    is_one_line: paragraph.len() == 1,
                });
            }
            heads_solution = solution.is_some() && words(&paragraph[0]).is_some_and(is_moves);
        }
        titles.reverse();
        named.reverse();
        Self { titles, named }
    }
}

impl Paragraph<'_> {
    pub fn name(&self) -> Option<String> {
        name_in(&self.lines, self.touches_next)
    }

    /// The name in its last lines, which are no more than another paragraph has.
    pub fn name_like(&self, other: &Self) -> Option<String> {
        let has_heading = self.touches_next && other.touches_next && !self.lines.last().is_some_and(|it| is_quoted(it));
        let heading = if has_heading { self.lines.len().saturating_sub(other.lines.len()) } else { 0 };
        name_in(&self.lines[heading..], self.touches_next)
    }
}

fn name_in(lines: &[&str], heads_map: bool) -> Option<String> {
    match lines {
        [before @ .., last] if is_quoted(last) => {
            let number = before.last().filter(|line| line.parse::<u32>().is_ok()).copied();
            Some(number.into_iter().chain([last.trim_matches('\'')]).collect::<Vec<_>>().join(" "))
        }
        _ if lines.len() <= MOST_LINES => Some(lines.join(" ")),
        _ => Some(lines[0].into()).filter(|first: &String| heads_map && first.chars().count() <= MOST_LETTERS),
    }
}

fn is_quoted(line: &str) -> bool {
    line.len() > 1 && line.starts_with('\'') && line.ends_with('\'')
}

/// What a line says, if it has words or a number.
fn words<'a>(line: &Line<'a>) -> Option<&'a str> {
    let words = line.text.trim_start_matches([';', ' ', '\t']);
    let is_ornament = words.chars().all(|letter| letter.is_ascii_punctuation() || letter == ' ');
    (!matches!(line.role, Role::Comment | Role::Row) && !is_ornament).then_some(words)
}

fn title<'a>(line: &Line<'a>) -> Option<&'a str> {
    let (key, title) = words(line)?.split_once(':')?;
    Some(title.trim()).filter(|title| !title.is_empty() && key.trim_end().eq_ignore_ascii_case("title"))
}

/// The last line of moves. One line that `heads_map` is none, even if it reads `D`.
fn last_solution(paragraph: &[Line], heads_map: bool) -> Option<usize> {
    let is_word = |line: &str| line.len() > 2 && line[1..].starts_with('u') && line[1..].bytes().all(|it| it >= b'a');
    let is_solution = |line: &str| is_moves(line) && !(paragraph.len() == 1 && (heads_map || is_word(line)));
    paragraph.iter().rposition(|line| words(line).is_some_and(is_solution))
}

/// What comes before a solution is the name of that, and `Key: value` after it is a note on it.
fn name_lines<'a>(paragraph: &[Line<'a>], solution: Option<usize>, heads_map: bool) -> Vec<&'a str> {
    let key = |line: &'a str| {
        let key = line.split_once(':')?.0;
        key.chars().all(|it| it.is_alphabetic() || " -/".contains(it)).then_some(key)
    };
    let is_known =
        |key: &str| key.split([' ', '/']).any(|word| KEYS.split(' ').any(|it| it.eq_ignore_ascii_case(word)));
    let lines = paragraph[solution.map_or(0, |last| last + 1)..].iter().filter_map(words);
    let (keyed, plain): (Vec<&str>, Vec<&str>) = lines.partition(|line| key(line).is_some());
    match plain.is_empty() && (heads_map || solution.is_none()) {
        true => keyed.into_iter().filter(|line| !key(line).is_some_and(is_known)).take(1).collect(),
        false => plain,
    }
}
