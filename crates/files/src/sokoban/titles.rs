//! Which of the text between the maps is a title, and whose. Some files have it before a map, and some after.

use super::{
    lines::{Line, Role},
    moves::is_moves,
};

/// More lines than this are a description, and no name.
const MOST_LINES: usize = 2;
/// What a line `Key: value` may start with that is no name.
const KEYS: &str = "author boxes collection comment copyright created date description difficulty e-mail email homepage \
    id moves note optimizer pushes set size solution solver source time title url web";

/// The text before a map, or after the last.
pub(super) struct Passage<'a> {
    pub lines: &'a [Line<'a>],
    pub touches_next: bool,
}

/// The name of each map. There is one passage more than there are maps.
pub(super) fn names(passages: &[Passage]) -> Vec<String> {
    let [header, between @ .., tail] = passages else { return Vec::new() };
    let is_header_bare = header.titles().next().is_none() && header.name_of_next(true).is_none();
    let titles_follow = tail.titles().next().is_some() || is_header_bare;
    let first_leads = tail.titles().next().is_none() && header.titles().any(|(at, _)| header.touches_next(at));
    let names_follow = tail.name_of_previous().is_some()
        && between.first().map_or(is_header_bare, |first| first.name_of_previous().is_some());

    let mut names = vec![None; passages.len() - 1];
    let mut titles_lead = false;
    for (index, passage) in passages.iter().enumerate().skip(1) {
        let mut titles = passage.titles().peekable();
        let is_previous = |&(at, _): &(usize, &str)| {
            if passage.touches_next(at) {
                passage.touches_previous(at) && !first_leads
            } else {
                passage.touches_previous(at) || titles_follow
            }
        };
        if let Some((_, title)) = titles.next_if(is_previous) {
            names[index - 1] = Some(title.to_owned());
        }
        if let Some((name, (_, title))) = names.get_mut(index).zip(titles.last()) {
            (*name, titles_lead) = (Some(title.to_owned()), true);
        }
    }
    for (index, name) in names.iter_mut().enumerate().filter(|(_, name)| name.is_none()) {
        *name = if names_follow {
            passages[index + 1].name_of_previous()
        } else {
            passages[index].name_of_next(index == 0)
        };
    }
    // A title at the top may be that of the whole collection.
    if let Some((at, title)) = header.titles().last().filter(|_| tail.titles().next().is_none()) {
        let is_levels = header.touches_next(at) || names[0].is_none() && (titles_lead || between.is_empty());
        let has_own = between.first().is_some_and(|next| next.titles().any(|it| next.touches_previous(it.0)));
        if is_levels && (!has_own || first_leads && titles_lead) {
            names[0] = Some(title.to_owned());
        }
    }
    names.into_iter().map(Option::unwrap_or_default).collect()
}

impl<'a> Passage<'a> {
    /// The first two lines `Title:`, and the last, each with its index.
    fn titles(&self) -> impl Iterator<Item = (usize, &'a str)> {
        let title = |(at, line): (usize, &Line<'a>)| {
            let (key, title) = words(line)?.split_once(':')?;
            key.trim_end().eq_ignore_ascii_case("title").then(|| (at, title.trim()))
        };
        let all: Vec<_> = self.lines.iter().enumerate().filter_map(title).collect();
        let last = all.len().saturating_sub(1);
        all.into_iter().enumerate().filter(move |&(nth, _)| nth < 2 || nth == last).map(|(_, title)| title)
    }

    fn touches_previous(&self, at: usize) -> bool {
        !self.lines[..=at].iter().any(|line| line.is_apart)
    }

    fn touches_next(&self, at: usize) -> bool {
        self.touches_next && !self.lines[at + 1..].iter().any(|line| line.is_apart)
    }

    /// The name in a line that hangs under the map before, and stands apart from the next.
    fn name_of_previous(&self) -> Option<String> {
        let count = self.lines.iter().take_while(|line| !line.is_apart).count();
        name_in(&self.lines[..count], false).filter(|_| count == self.lines.len() && !self.touches_next)
    }

    /// The name in the last paragraph.
    fn name_of_next(&self, is_header: bool) -> Option<String> {
        let start = self.lines.iter().rposition(|line| line.is_apart);
        let hangs_under_previous = start.is_none() && !is_header && !self.touches_next && self.lines.len() > 1;
        let mut recent = self.lines.iter().rev().filter_map(words);
        match (recent.next(), recent.next()) {
            _ if hangs_under_previous => None,
            (Some(last), before) if last.len() > 1 && last.starts_with('\'') && last.ends_with('\'') => {
                let number = before.filter(|line| line.parse::<u32>().is_ok());
                Some(number.into_iter().chain([last.trim_matches('\'')]).collect::<Vec<_>>().join(" "))
            }
            _ => name_in(&self.lines[start.unwrap_or(0)..], is_header || start.is_some() && self.touches_next),
        }
    }
}

/// What a line says, if it has words or a number.
fn words<'a>(line: &Line<'a>) -> Option<&'a str> {
    let words = line.text.trim_start_matches([';', ' ', '\t']);
    let is_ornament = words.chars().all(|letter| letter.is_ascii_punctuation() || letter == ' ');
    (line.role != Role::Comment && !is_ornament).then_some(words)
}

/// The name that a paragraph gives. What comes before a solution is the name of that, and `Key: value` after it is a
/// note on it. One line that `heads_map` is no solution, even if it reads `D`.
fn name_in(paragraph: &[Line], heads_map: bool) -> Option<String> {
    let is_word = |line: &str| line.len() > 2 && line[1..].starts_with('u') && line[1..].bytes().all(|it| it >= b'a');
    let is_solution = |line: &str| is_moves(line) && !(paragraph.len() == 1 && (heads_map || is_word(line)));
    let after_solutions = paragraph.rsplit(|line| is_solution(line.text.trim_start())).next()?;
    let lines: Vec<_> = after_solutions.iter().filter_map(words).collect();
    let key = |line: &str| {
        let key = line.split_once(':')?.0;
        key.chars().all(|it| it.is_alphabetic() || " -/".contains(it)).then(|| key.to_lowercase())
    };
    let is_known = |key: String| KEYS.split(' ').any(|known| key.split([' ', '/']).next() == Some(known));
    let (keyed, plain): (Vec<&str>, Vec<&str>) = lines.iter().partition(|line| key(line).is_some());
    let name = match plain.is_empty() && (heads_map || after_solutions.len() == paragraph.len()) {
        true => keyed.into_iter().filter(|it| !key(it).is_some_and(is_known)).collect(),
        false => plain,
    };
    (1..=MOST_LINES).contains(&name.len()).then(|| name.join(" "))
}
