//! What a line of a Sokoban file is: a row of a map, or text.

use super::KEEPERS;
use crate::{error::Fault, syntax::Read, text::offset_in};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Row,
    /// Symbols with no wall, as `-----` or `1.`. Only what is around them tells whether they are a row.
    Unwalled,
    Text,
    /// In a block of comment, or after `::`. It is neither a row nor a title.
    Comment,
}

/// A line that is not blank. A row's has no `; comment`.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub text: &'a str,
    pub role: Role,
    /// Whether a blank line parts it from the one before.
    pub is_apart: bool,
}

/// The usual symbol for a letter of a map.
pub(super) fn symbol(letter: char) -> Option<char> {
    Some(match letter {
        '#' | '@' | '+' | '$' | '*' | '.' | ' ' => letter,
        '-' | '_' | '\u{a0}' => ' ',
        'p' => '@',
        'P' => '+',
        'b' => '$',
        'B' => '*',
        _ => return None,
    })
}

pub(super) fn no_symbol(letter: char, offset: usize) -> Fault {
    Fault::new(offset, format!("{letter:?} is no Sokoban symbol: use `# @ + $ * .` and spaces"))
}

fn is_notation(letter: char) -> bool {
    symbol(letter).is_some() || letter.is_ascii_digit() || "()|".contains(letter)
}

pub(super) fn has_keeper(line: &str) -> bool {
    line.chars().filter_map(symbol).any(|symbol| KEEPERS.contains(&symbol))
}

/// Whether a line tells that its file holds Sokoban levels. The rows of a game's map are in quotes.
pub(super) fn betrays_sokoban(line: &str) -> bool {
    let row = without_comment(without_mail_quote(line));
    let has_keeper_among_walls = row.contains(['#', '*']) && has_keeper(row) && (!has_word(row) || row.contains("#|"));
    !row.contains('"') && has_keeper_among_walls || row.contains("###") && row.chars().all(is_notation)
}

/// Whether a row is one stretch of wall, so that nothing beyond it can be in play.
pub(super) fn is_solid_wall(row: &str) -> bool {
    row.trim_matches(|it: char| it.is_ascii_digit() || symbol(it) == Some(' ')).chars().all(|it| it == '#')
}

/// Whether a line has a count before one of these symbols.
pub(super) fn has_count_of(line: &str, symbols: &[u8]) -> bool {
    line.as_bytes().windows(2).any(|pair| pair[0].is_ascii_digit() && symbols.contains(&pair[1]))
}

/// Whether symbols with no wall could be a row, as `*****` could. A title such as `#1` or `* 2 *` could not.
pub(super) fn might_be_row(line: &Line) -> bool {
    let is_numbered = line.text.ends_with(|it: char| it.is_ascii_digit()) || has_count_of(line.text, b" ");
    line.role == Role::Unwalled && line.text.contains(['#', '*', '$', '@']) && !is_numbered
}

fn without_comment(line: &str) -> &str {
    line.split(';').next().and_then(|line| line.split("//").next()).unwrap_or_default().trim_end()
}

fn without_mail_quote(line: &str) -> &str {
    let marks = line.len() - line.trim_start_matches(['>', ' ']).len();
    &line[line[..marks].rfind('>').map_or(0, |last| last + 1)..]
}

fn has_word(line: &str) -> bool {
    let is_word = |word: &str| word.chars().count() > 2 && !word.chars().all(is_notation);
    line.split(|letter: char| !letter.is_alphabetic()).any(is_word)
}

/// Whether a line that is not read as a row starts as one would, or has one in it.
pub(super) fn looks_like_row(line: &str) -> bool {
    let mut stretches = line.trim_start_matches([';', ':', ' ', '\t']).split(|it| !is_notation(it));
    let start = stretches.next().unwrap_or_default();
    let has_piece = |stretch: &str| stretch.contains(['@', '$']);
    start.matches(['#', '@', '$']).count() > 2
        || has_piece(start) && start.contains(['#', '.'])
        || stretches.any(|stretch| stretch.matches('#').count() + usize::from(has_piece(stretch)) > 2)
}

/// The lines of a file that are not blank.
pub(super) fn lines(text: &str) -> Read<Vec<Line<'_>>> {
    let (mut lines, mut comment_start, spacing) = (Vec::<Line>::new(), None, spacing(text));
    for (blanks, line) in with_blanks_before(text) {
        let key = line.trim_start().split(':').next().unwrap_or_default();
        let role = if line.trim_start().starts_with("::") { Role::Comment } else { Role::Text };
        lines.push(Line { text: line, role, is_apart: blanks > spacing });
        // With no end, `Comment:` is a line like any other.
        if key.eq_ignore_ascii_case("comment") {
            comment_start = Some(lines.len() - 1);
        } else if ["comment-end", "comment_end", "comment end"].iter().any(|end| key.eq_ignore_ascii_case(end)) {
            let start = comment_start.take().unwrap_or(lines.len() - 1);
            lines[start..].iter_mut().for_each(|line| line.role = Role::Comment);
        }
    }
    for line in lines.iter_mut().filter(|line| line.role == Role::Text) {
        let row = without_comment(line.text);
        line.role = role(row).map_err(|fault| fault.after(offset_in(text, row)))?;
        line.text = if line.role == Role::Row { row } else { line.text };
    }
    part_packed_levels(&mut lines);
    match mistyped_letter(&lines) {
        Some((letter, rest)) => Err(no_symbol(letter, offset_in(text, rest))),
        None => Ok(lines),
    }
}

/// Lines that each hold a whole level need no blank line between them.
fn part_packed_levels(lines: &mut [Line]) {
    let is_whole = |line: &Line| line.role == Role::Row && line.text.contains('|') && has_keeper(line.text);
    (1..lines.len()).for_each(|at| lines[at].is_apart |= is_whole(&lines[at - 1]) && is_whole(&lines[at]));
}

/// The first letter of a word that stands between walls in the middle of one keeper's map, and its line from there on.
fn mistyped_letter<'a>(lines: &[Line<'a>]) -> Option<(char, &'a str)> {
    let is_walled =
        |line: &Line| line.role != Role::Comment && line.text.trim_start().starts_with('#') && line.text.ends_with('#');
    let is_in_map = |line: &Line| line.role == Role::Row || is_walled(line);
    let blocks = lines.chunk_by(|first, second| is_in_map(first) && is_in_map(second) && !second.is_apart);
    let keepers = |block: &[Line]| block.iter().filter(|line| line.role == Role::Row && has_keeper(line.text)).count();
    let inner = blocks.filter(|block| keepers(block) == 1).flat_map(|block| block.windows(3));
    let mut cuts = inner.filter(|three| [0, 1, 2].map(|at| three[at].role) == [Role::Row, Role::Text, Role::Row]);
    let line = cuts.next()?[1].text;
    line.char_indices().find(|&(_, letter)| !is_notation(letter)).map(|(byte, letter)| (letter, &line[byte..]))
}

/// A line that is nearly a row is reported, and not taken for a title.
fn role(line: &str) -> Read<Role> {
    let has_run_of_floor = has_count_of(line, b"-_") && !line.ends_with(|it: char| it.is_ascii_digit());
    let is_run = line.contains('#') && (has_count_of(line, b"#(") || has_run_of_floor);
    let has_walls = line.matches('#').count() > 1 || is_run;
    if let Some((byte, letter)) = line.char_indices().find(|&(_, letter)| !is_notation(letter)) {
        let body = line.trim_start_matches(|it: char| it.is_whitespace() || it.is_ascii_digit() || "-_".contains(it));
        let is_nearly = has_walls && body.starts_with(['#', '*']) && !has_word(line);
        return if is_nearly { Err(no_symbol(letter, byte)) } else { Ok(Role::Text) };
    }
    // `#1`, `#1 - #2` and `* 2 *` are titles, and so is `# 3 #`.
    let has_digits = line.contains(|letter: char| letter.is_ascii_digit());
    let is_plain_row = line.contains('#') || line.contains('*') && line.contains(['@', '+', '$', '.', ' ']);
    let is_numbered = line.trim_matches(['#', ' ']).parse::<u32>().is_ok() && line.contains("# ")
        || line.split('#').skip(1).all(|rest| rest.starts_with(|letter: char| letter.is_ascii_digit()));
    let is_packed = line.contains('|') && line.contains('*') && has_keeper(line);
    Ok(match line {
        "" => Role::Text,
        _ if has_walls && !is_numbered || is_plain_row && !has_digits || is_packed => Role::Row,
        _ => Role::Unwalled,
    })
}

/// Each line that is not blank, without what a mail program or an indent of tabs has put before every row.
fn with_blanks_before(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let rows = || text.lines().filter(|line| line.contains("##") || has_count_of(line, b"#"));
    let is_mail = rows().any(|row| row.starts_with('>'));
    let tabs = |line: &str| line.bytes().take_while(|&byte| byte == b'\t').count();
    let (indent, mut blanks) = (rows().map(tabs).min().unwrap_or(0), 0);
    text.lines().filter_map(move |line| {
        // A byte-order mark is where another file was joined on.
        let own = line.trim_start_matches('\u{feff}');
        let rest = if is_mail { without_mail_quote(own) } else { &own[tabs(own).min(indent)..] }.trim_end();
        blanks += usize::from(rest.is_empty() || own != line);
        (!rest.is_empty()).then(|| (std::mem::take(&mut blanks), rest))
    })
}

/// How many blank lines stand between the rows of one map. It is 0 unless the file is double-spaced.
fn spacing(text: &str) -> usize {
    let lines = || with_blanks_before(text);
    let has_plain_row = lines().any(|(_, line)| line.contains('#') && !has_keeper(line));
    if has_plain_row { lines().skip(1).map(|(blanks, _)| blanks).min().unwrap_or(0) } else { 0 }
}
