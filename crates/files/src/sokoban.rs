//! Sokoban levels in the usual `.xsb` notation.

use tilecode_core::{Game, Level, Limits};

use crate::{
    error::{Error, ErrorKind, Fault},
    legend::MapReader,
    syntax::Read,
    text::{decode, offset_in},
};

const KEEPERS: [char; 2] = ['@', '+'];
/// Other spellings of the floor, for places where spaces get lost.
const FLOORS: [char; 4] = [' ', '-', '_', '\u{a0}'];

/// The game `into`, with the levels of a Sokoban file in place of its own.
///
/// The maps are read through the game's legend, which needs those of `# @ + $ * .` and the space that they use.
/// A level is named by the lines before it, or by a line `Title:` after it.
pub fn import_sokoban(bytes: &[u8], into: &Game) -> Result<Game, Error> {
    let text = decode(bytes)?;
    let mut game = into.clone();
    game.levels = read_levels(&text, into).map_err(|fault| fault.within(&text))?;
    Error::unless_valid(&game)?;
    Ok(game)
}

fn read_levels(text: &str, into: &Game) -> Read<Vec<Level>> {
    let mut maps = MapReader::new(&into.legend);
    let mut read = |puzzle: Puzzle| {
        if !puzzle.rows.iter().any(|row| row.contains(KEEPERS)) {
            let message = "this level has no keeper (`@`, or `+` on a goal), or a blank line cuts it in two";
            return Err(Fault::new(offset_in(text, puzzle.rows[0]), message));
        }
        let indent = puzzle.rows.iter().map(|row| row.len() - row.trim_start_matches(' ').len()).min().unwrap_or(0);
        let rows: Vec<_> = puzzle.rows.iter().map(|row| row[indent..].replace(FLOORS, " ")).collect();
        let mut level = maps.level(puzzle.name, &rows).map_err(|fault| {
            let row = &puzzle.rows[fault.row][indent..];
            let byte = row.char_indices().nth(fault.byte).map_or(row.len(), |(byte, _)| byte);
            Fault::new(offset_in(text, row) + byte, fault.message).of_kind(fault.kind)
        })?;
        level.edge = into.levels.first().map(|first| first.edge).unwrap_or_default();
        Ok(level)
    };
    let levels: Vec<_> = split(text)?.into_iter().map(&mut read).collect::<Read<_>>()?;
    if levels.is_empty() {
        return Err(Fault::new(0, "there are no Sokoban levels here: a level is rows of `# @ + $ * .` and spaces"));
    }
    Ok(levels)
}

struct Puzzle<'a> {
    name: String,
    rows: Vec<&'a str>,
}

/// Cuts the file into its levels, at blank lines and at text.
fn split(text: &str) -> Read<Vec<Puzzle<'_>>> {
    let mut puzzles: Vec<Puzzle> = Vec::new();
    let (mut heading, spacing) = (Heading::default(), spacing(text));
    for (blanks, line) in lines(text) {
        let after_gap = blanks > spacing;
        if !is_row(text, line)? {
            heading.read(line, after_gap, puzzles.last_mut());
        } else if let Some(puzzle) = puzzles.last_mut().filter(|_| !heading.seen && !after_gap) {
            puzzle.push(text, line)?;
        } else if puzzles.len() < Limits::DESKTOP.levels as usize {
            puzzles.push(Puzzle { name: heading.take_name(), rows: vec![line] });
        } else {
            return Err(too_many(text, line, "levels", Limits::DESKTOP.levels));
        }
    }
    Ok(puzzles)
}

/// The lines that are not blank, each with the number of blank ones before it.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut blanks = 0;
    text.lines().map(str::trim_end).filter_map(move |line| {
        blanks += usize::from(line.is_empty());
        (!line.is_empty()).then(|| (std::mem::take(&mut blanks), line))
    })
}

/// How many blank lines stand between the rows of one map. It is 0 unless the file is double-spaced.
fn spacing(text: &str) -> usize {
    let has_plain_row = lines(text).any(|(_, line)| line.contains('#') && !line.contains(KEEPERS));
    if has_plain_row { lines(text).skip(1).map(|(blanks, _)| blanks).min().unwrap_or(0) } else { 0 }
}

fn too_many(text: &str, line: &str, what: &str, most: u32) -> Fault {
    Fault::new(offset_in(text, line), format!("too many {what}: the limit is {most}")).of_kind(ErrorKind::TooLarge)
}

impl<'a> Puzzle<'a> {
    fn push(&mut self, text: &str, row: &'a str) -> Read<()> {
        let side = Limits::DESKTOP.map_side;
        if self.rows.len() == usize::from(side) {
            return Err(too_many(text, row, "rows in a map", side.into()));
        }
        self.rows.push(row);
        Ok(())
    }
}

/// Whether a line is a row of a map. A line that is nearly a row is reported, and not taken for a title.
fn is_row(text: &str, line: &str) -> Read<bool> {
    let body = line.trim_start_matches(|letter: char| letter.is_whitespace() || FLOORS.contains(&letter));
    let is_walled = body.starts_with(['#', '*']) && line.matches('#').count() > 1;
    match line.char_indices().find(|&(_, letter)| !"#@+$*.".contains(letter) && !FLOORS.contains(&letter)) {
        None => Ok(line.contains('#') || line.contains('*') && line.contains(['@', '+', '$', '.', ' '])),
        Some((byte, letter)) if is_walled && !has_word(line) => Err(Fault::new(
            offset_in(text, line) + byte,
            format!("{letter:?} is no Sokoban symbol: use `# @ + $ * .` and spaces"),
        )),
        Some(_) => Ok(false),
    }
}

fn has_word(line: &str) -> bool {
    line.split(|letter: char| !letter.is_alphabetic()).any(|word| word.chars().count() > 2)
}

/// The text between two levels.
#[derive(Default)]
struct Heading<'a> {
    seen: bool,
    /// The first lines of its last paragraph.
    lines: Vec<&'a str>,
    /// From a line `Title:` that stands apart from the level before.
    title: Option<&'a str>,
    is_apart: bool,
}

impl<'a> Heading<'a> {
    /// More lines than this are a description, and no name.
    const MOST_LINES: usize = 2;

    fn read(&mut self, line: &'a str, after_gap: bool, previous: Option<&mut Puzzle>) {
        self.seen = true;
        self.is_apart |= after_gap;
        let line = line.trim_start_matches([';', ' ', '\t']);
        let is_quoted = line.starts_with('\'');
        if after_gap && !is_quoted {
            self.lines.clear();
        }
        match (line.split_once(':'), previous) {
            (Some((key, title)), Some(previous)) if key.eq_ignore_ascii_case("title") && !self.is_apart => {
                previous.name = title.trim().to_owned();
            }
            (Some((key, title)), _) if key.eq_ignore_ascii_case("title") => self.title = Some(title.trim()),
            (Some((key, _)), _) if key.chars().all(char::is_alphabetic) => {}
            _ if line.is_empty() || self.lines.len() > Self::MOST_LINES => {}
            _ => self.lines.push(if is_quoted { line.trim_matches('\'') } else { line }),
        }
    }

    fn take_name(&mut self) -> String {
        let Self { lines, title, .. } = std::mem::take(self);
        let from_lines = || if lines.len() > Self::MOST_LINES { String::new() } else { lines.join(" ") };
        title.map_or_else(from_lines, str::to_owned)
    }
}
