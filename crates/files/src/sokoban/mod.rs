//! Sokoban levels, in the text of `.xsb` and `.sok` files and in the XML of `.slc` files.

mod lines;
mod moves;
mod passage;
mod run_length;
mod slc;
mod sok;
mod titles;

use tilecode_core::{Edge, Game, Level, Limits};

pub use self::moves::{read_moves, write_moves};
use crate::{
    error::{Error, ErrorKind, Fault, diagnostics},
    game::{Format, Loaded},
    legend::MapReader,
    syntax::Read,
    text::{FILE_LIMIT, decode_leniently},
};

const KEEPERS: [char; 2] = ['@', '+'];
/// More notes than this are only counted.
const MOST_NOTES: usize = 20;

/// The game `into`, with the levels of a Sokoban file in place of its own. [`read_sokoban`] gives notes too.
pub fn import_sokoban(bytes: &[u8], into: &Game) -> Result<Game, Error> {
    read_sokoban(bytes, into).map(|loaded| loaded.game)
}

/// The game `into`, with the levels of a Sokoban file in place of its own, and notes on what was left out or assumed.
///
/// The maps are read through the game's legend, which needs those of `# @ + $ * .` and the space that they use.
pub fn read_sokoban(bytes: &[u8], into: &Game) -> Result<Loaded, Error> {
    let (text, encoding_note) = decode_leniently(bytes)?;
    let mut collection = Collection::default();
    let read = if slc::is_slc(&text) { slc::read } else { sok::read };
    let levels = read(&text, &mut collection).and_then(|()| collection.levels(into));
    let mut game = into.clone();
    game.levels = levels.map_err(|fault| fault.within(&text))?;
    Error::unless_valid(&game)?;
    let unlisted = collection.notes.drain(collection.notes.len().min(MOST_NOTES)..).count();
    let notes = diagnostics(&text, collection.notes).into_iter().map(|note| note.to_string());
    let notes = encoding_note.map(String::from).into_iter().chain(notes);
    let notes = notes.chain((unlisted > 0).then(|| format!("and {unlisted} more notes"))).collect();
    Ok(Loaded { game, format: Format::Sokoban, warnings: Vec::new(), notes, has_comments: false })
}

/// Whether a file seems to hold Sokoban levels, though perhaps with mistakes, and no game.
pub fn is_sokoban(bytes: &[u8]) -> bool {
    decode_leniently(bytes).is_ok_and(|(text, _)| {
        let is_game = text.contains("Game(") || text.contains("backgrounds:") && text.contains("legend:");
        slc::is_slc(&text) || !is_game && text.lines().any(lines::betrays_sokoban)
    })
}

/// A row of a map, in the symbols `# @ + $ * .` and the space.
struct Row {
    symbols: String,
    /// Where it starts in the text.
    offset: usize,
    /// Whether each symbol is one byte of the text.
    is_literal: bool,
}

impl Row {
    fn offset_of(&self, column: usize) -> usize {
        self.offset + if self.is_literal { column.min(self.symbols.len()) } else { 0 }
    }
}

#[derive(Default)]
struct Puzzle {
    name: String,
    /// At least one.
    rows: Vec<Row>,
}

impl Puzzle {
    /// The column and the row of each keeper.
    fn keepers(&self) -> impl Iterator<Item = (usize, usize)> {
        self.rows.iter().zip(0..).flat_map(|(row, y)| row.symbols.match_indices(KEEPERS).map(move |(x, _)| (x, y)))
    }
}

/// What has been read of a file.
#[derive(Default)]
struct Collection {
    puzzles: Vec<Puzzle>,
    notes: Vec<Fault>,
    /// How many symbols all rows have, since run lengths let a small file hold very many.
    symbols: usize,
}

impl Collection {
    /// Adds to a puzzle the rows that stand in one line, which starts at `offset`.
    fn add_rows(&mut self, puzzle: &mut Puzzle, line: &str, offset: usize) -> Read<()> {
        let side = usize::from(Limits::DESKTOP.map_side);
        let expanded = run_length::expand(line, side * (side + 1), "tiles in a map").map_err(|it| it.after(offset))?;
        self.symbols += expanded.len();
        if self.symbols > FILE_LIMIT {
            return Err(too_many(offset, "tiles in all levels together", FILE_LIMIT));
        }
        let is_literal = expanded == line && line.is_ascii() && !line.contains('|');
        for row in expanded.strip_suffix('|').unwrap_or(&expanded).split('|') {
            if puzzle.rows.len() == side {
                return Err(too_many(offset, "rows in a map", side));
            }
            let symbol = |(byte, letter)| {
                lines::symbol(letter)
                    .ok_or_else(|| lines::no_symbol(letter, offset + if is_literal { byte } else { 0 }))
            };
            puzzle.rows.push(Row { symbols: row.char_indices().map(symbol).collect::<Read<_>>()?, offset, is_literal });
        }
        Ok(())
    }

    fn add(&mut self, puzzle: Puzzle) -> Read<()> {
        let (offset, most) = (puzzle.rows[0].offset, Limits::DESKTOP.levels as usize);
        if puzzle.keepers().next().is_none() {
            let message = "this level has no keeper (`@`, or `+` on a goal), or a line that is no row cuts it in two";
            return Err(Fault::new(offset, message));
        }
        if self.puzzles.len() == most {
            return Err(too_many(offset, "levels", most));
        }
        if let Some((x, y)) = puzzle.keepers().nth(1) {
            let number = self.puzzles.len() + 1;
            let message =
                format!("level {number} has a second keeper; if these are two levels, part them by a blank line");
            self.notes.push(Fault::new(puzzle.rows[y].offset_of(x), message));
        }
        self.puzzles.push(puzzle);
        Ok(())
    }

    fn levels(&mut self, into: &Game) -> Read<Vec<Level>> {
        if self.puzzles.is_empty() {
            return Err(Fault::new(0, "there are no Sokoban levels here: a level is rows of `# @ + $ * .` and spaces"));
        }
        let mut maps = MapReader::new(&into.legend);
        let read = |(puzzle, number): (&Puzzle, usize)| {
            let indents = puzzle.rows.iter().filter_map(|row| row.symbols.find(|symbol| symbol != ' '));
            let indent = indents.min().unwrap_or(0);
            let rows: Vec<_> = puzzle.rows.iter().map(|row| row.symbols.get(indent..).unwrap_or_default()).collect();
            let mut level = maps.level(puzzle.name.clone(), &rows).map_err(|fault| {
                Fault::new(puzzle.rows[fault.row].offset_of(indent + fault.byte), fault.message).of_kind(fault.kind)
            })?;
            level.edge = into.levels.first().map(|first| first.edge).unwrap_or_default();
            let keeper = puzzle.keepers().next().filter(|_| level.edge != Edge::Wrap);
            if let Some((x, y)) = keeper.and_then(|(x, y)| way_out(&rows, level.width().into(), (x - indent, y))) {
                level.edge = Edge::Stop;
                let message = format!("the wall of level {number} has a gap, so the map's edge stops what gets here");
                self.notes.push(Fault::new(puzzle.rows[y].offset_of(indent + x), message));
            }
            Ok(level)
        };
        self.puzzles.iter().zip(1..).map(read).collect()
    }
}

/// The tile at the map's edge that is the fewest steps from `start`, unless walls shut that in.
fn way_out(rows: &[&str], width: usize, start: (usize, usize)) -> Option<(usize, usize)> {
    let (mut seen, mut queue) = (vec![false; width * rows.len()], std::collections::VecDeque::from([start]));
    while let Some((x, y)) = queue.pop_front() {
        if rows[y].as_bytes().get(x) == Some(&b'#') || std::mem::replace(&mut seen[y * width + x], true) {
            continue;
        }
        if x == 0 || y == 0 || x + 1 == width || y + 1 == rows.len() {
            return Some((x, y));
        }
        queue.extend([(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)]);
    }
    None
}

fn too_many(offset: usize, what: &str, most: usize) -> Fault {
    Fault::new(offset, format!("too many {what}: the limit is {most}")).of_kind(ErrorKind::TooLarge)
}
