//! Maps as text: from a legend and rows of letters to a level, and back.

use std::collections::{HashMap, HashSet};

use tilecode_core::{BackgroundId, Game, Level, Limits, Position, SpriteKindId, Symbol, letters::letters_of};

use crate::{error::ErrorKind, text::FILE_LIMIT};

/// What is wrong with a map, and where.
pub(crate) struct MapFault {
    pub kind: ErrorKind,
    pub row: usize,
    /// The byte in that row.
    pub byte: usize,
    pub message: String,
}

fn too_large(row: usize, what: &str, most: usize) -> MapFault {
    MapFault { kind: ErrorKind::TooLarge, row, byte: 0, message: format!("too many {what}: the limit is {most}") }
}

/// Whether a letter only says how the one before it is drawn, as that after the heart in `❤️` does.
pub(crate) fn is_variation_selector(letter: char) -> bool {
    matches!(letter, '\u{fe00}'..='\u{fe0f}')
}

/// Makes the levels of one file.
pub(crate) struct MapReader<'a> {
    legend: &'a [Symbol],
    /// Nearly every letter is ASCII, and hashing each would be most of the time of loading.
    ascii: [Option<&'a Symbol>; 128],
    others: HashMap<char, &'a Symbol>,
    /// A total over all levels so far. Without it, padded rows and tall stacks would let a small file fill the memory.
    tiles: usize,
    sprites: usize,
}

impl<'a> MapReader<'a> {
    pub fn new(legend: &'a [Symbol]) -> Self {
        let others: HashMap<_, _> = legend.iter().map(|symbol| (symbol.letter, symbol)).collect();
        let ascii = std::array::from_fn(|code| others.get(&char::from(code as u8)).copied());
        Self { legend, ascii, others, tiles: 0, sprites: 0 }
    }

    pub fn level(&mut self, name: String, rows: &[impl AsRef<str>]) -> Result<Level, MapFault> {
        let (width, height) = self.measure(rows)?;
        let mut level = Level::new(name, width as u16, height as u16, BackgroundId(0));
        let (mut sprites, most_sprites) = (Vec::new(), Limits::DESKTOP.sprites as usize);
        for (y, row) in rows.iter().map(AsRef::as_ref).enumerate() {
            let letters: Vec<_> = self.letters(row).collect();
            let padded = letters.into_iter().chain(std::iter::repeat((row.len(), ' ')));
            for (x, (byte, letter)) in padded.take(width).enumerate() {
                let symbol = self.symbol(letter).ok_or_else(|| match byte < row.len() {
                    true => self.unknown_symbol(y, byte, letter),
                    false => self.uneven_row(rows, y),
                })?;
                level.tiles_mut()[y * width + x] = symbol.background;
                if sprites.len() + symbol.sprites.len() > most_sprites {
                    return Err(MapFault { byte, ..too_large(y, "sprites in a level", most_sprites) });
                }
                self.sprites += symbol.sprites.len();
                sprites.extend(symbol.sprites.iter().map(|&kind| (Position::new(x as u16, y as u16), kind)));
            }
            if self.sprites > FILE_LIMIT {
                return Err(too_large(y, "sprites in all levels together", FILE_LIMIT));
            }
        }
        level.set_sprites(sprites);
        Ok(level)
    }

    fn measure(&mut self, rows: &[impl AsRef<str>]) -> Result<(usize, usize), MapFault> {
        let side = usize::from(Limits::DESKTOP.map_side);
        if rows.len() > side {
            return Err(too_large(side, "rows in a map", side));
        }
        let mut width = 0;
        for (y, row) in rows.iter().map(AsRef::as_ref).enumerate() {
            if let Some((byte, _)) = self.letters(row).nth(side) {
                return Err(MapFault { byte, ..too_large(y, "columns in a map", side) });
            }
            width = width.max(self.letters(row).count());
        }
        self.tiles += width * rows.len();
        if self.tiles > FILE_LIMIT {
            return Err(too_large(0, "tiles in all levels together", FILE_LIMIT));
        }
        Ok((width, rows.len()))
    }

    fn symbol(&self, letter: char) -> Option<&'a Symbol> {
        self.ascii.get(letter as usize).copied().unwrap_or_else(|| self.others.get(&letter).copied())
    }

    /// The letters of a row that stand for tiles, each with its byte. An `e` and its accent are the legend's `é`.
    fn letters(&self, row: &str) -> impl Iterator<Item = (usize, char)> {
        let is_known = |letter| self.symbol(letter).is_some();
        let is_literal = row.is_ascii() || row.chars().all(|letter| is_known(letter) || is_variation_selector(letter));
        let literal = row.char_indices().filter(move |&(_, letter)| !is_variation_selector(letter) || is_known(letter));
        let (literal, composed) = if is_literal { (Some(literal), None) } else { (None, Some(letters_of(row))) };
        literal.into_iter().flatten().chain(composed.into_iter().flatten())
    }

    fn unknown_symbol(&self, row: usize, byte: usize, letter: char) -> MapFault {
        let known: Vec<_> = self.legend.iter().take(32).map(|symbol| format!("{:?}", symbol.letter)).collect();
        let known = if known.is_empty() { "is empty".into() } else { format!("has {}", known.join(" ")) };
        let message = format!("{letter:?} is not in the legend, which {known}");
        MapFault { kind: ErrorKind::Invalid, row, byte, message }
    }

    /// The fault of a map whose row `short` cannot be padded. The row to blame is one that differs from most.
    fn uneven_row(&self, rows: &[impl AsRef<str>], short: usize) -> MapFault {
        let widths: Vec<usize> = rows.iter().map(|row| self.letters(row.as_ref()).count()).collect();
        let alike = |&width: &usize| (widths.iter().filter(|&&other| other == width).count(), width);
        let usual = widths.iter().copied().max_by_key(alike).unwrap_or(0);
        let row = widths.iter().position(|&width| width != usual).unwrap_or(short);
        let text = rows[row].as_ref();
        let (byte, message) = match self.letters(text).nth(usual) {
            Some((byte, _)) => {
                (byte, format!("this row is longer than the rest: it has {} tiles, not {usual}", widths[row]))
            }
            None => {
                (text.len(), "this row is short, so it is padded with spaces, but the legend has no ' '".to_owned())
            }
        };
        MapFault { kind: ErrorKind::Invalid, row, byte, message }
    }
}

/// The letters that are made up for a legend, the plainest first. None is written from right to left or joins another.
pub(crate) fn spare_letters() -> impl Iterator<Item = char> {
    let ascii = "#.,:;-=+*%&~^!?<>/|@$".chars().chain('a'..='z').chain('A'..='Z').chain('0'..='9');
    let narrow = ('À'..='ʯ').chain('Α'..='ҁ').chain('Ҋ'..='ԯ').chain('Ḁ'..='ỿ').chain('ᐁ'..='ᙬ');
    ascii.chain(narrow.chain('一'..='龥').filter(|letter| letter.is_alphabetic()))
}

/// Gives each tile its letter, and makes up symbols for those that have none.
pub(crate) struct MapWriter<'a> {
    game: &'a Game,
    pub legend: Vec<Symbol>,
    bare: HashMap<BackgroundId, char>,
    stacks: HashMap<(BackgroundId, Vec<SpriteKindId>), char>,
    taken: HashSet<char>,
    spare: Box<dyn Iterator<Item = char>>,
}

impl<'a> MapWriter<'a> {
    pub fn new(game: &'a Game) -> Self {
        let spare = spare_letters().chain('À'..=char::MAX);
        let (bare, stacks, taken) = Default::default();
        let mut writer = Self { game, legend: Vec::new(), bare, stacks, taken, spare: Box::new(spare) };
        game.legend.iter().for_each(|symbol| writer.add(symbol.clone()));
        writer
    }

    fn add(&mut self, symbol: Symbol) {
        if symbol.sprites.is_empty() {
            self.bare.entry(symbol.background).or_insert(symbol.letter);
        }
        self.stacks.entry((symbol.background, symbol.sprites.clone())).or_insert(symbol.letter);
        self.taken.insert(symbol.letter);
        self.legend.push(symbol);
    }

    /// The letter of a tile with these sprites, in order of kind. None once all of Unicode is used up.
    fn letter(&mut self, background: BackgroundId, sprites: Vec<SpriteKindId>) -> Option<char> {
        let key = (background, sprites);
        if let Some(&letter) = self.stacks.get(&key) {
            return Some(letter);
        }
        let name = key.1.first().and_then(|&kind| self.game.kind_name(kind));
        let likely = name.into_iter().flat_map(letters_for_sprite);
        let letter = likely.chain(&mut self.spare).find(|letter| !self.taken.contains(letter))?;
        self.add(Symbol::new(letter, key.0, key.1));
        Some(letter)
    }

    pub fn rows(&mut self, level: &Level) -> Option<Vec<String>> {
        let width = usize::from(level.width());
        let mut letters = vec![None; level.tiles().len()];
        for stack in level.sprites().chunk_by(|first, second| first.0 == second.0) {
            let tile = usize::from(stack[0].0.y) * width + usize::from(stack[0].0.x);
            letters[tile] = Some(self.letter(level.tiles()[tile], stack.iter().map(|sprite| sprite.1).collect())?);
        }
        let mut letter = |(&stack, &background): (&Option<char>, &BackgroundId)| {
            stack.or_else(|| self.bare.get(&background).copied()).or_else(|| self.letter(background, Vec::new()))
        };
        let rows = letters.chunks(width.max(1)).zip(level.tiles().chunks(width.max(1)));
        rows.map(|(stacks, tiles)| stacks.iter().zip(tiles).map(&mut letter).collect()).collect()
    }
}

/// Letters that recall a sprite's name, and then any others. Backgrounds get punctuation, so that sprites stand out.
fn letters_for_sprite(name: &str) -> impl Iterator<Item = char> {
    let number = name.chars().next_back().filter(char::is_ascii_digit);
    let initial = name.chars().next().filter(char::is_ascii_alphabetic);
    let initials = initial.into_iter().flat_map(|letter| [letter.to_ascii_lowercase(), letter.to_ascii_uppercase()]);
    number.into_iter().chain(initials).chain('A'..='Z')
}

/// Adds a symbol to the legend for each tile of a level that has none, as [`write_game`](crate::write_game) does.
pub fn complete_legend(game: &mut Game) {
    let mut writer = MapWriter::new(game);
    for level in &game.levels {
        writer.rows(level);
    }
    game.legend = writer.legend;
}

/// A level as rows of letters, and the symbols that it needed beyond the game's legend.
pub fn write_map(game: &Game, level: &Level) -> (Vec<String>, Vec<Symbol>) {
    let mut writer = MapWriter::new(game);
    (writer.rows(level).unwrap_or_default(), writer.legend.split_off(game.legend.len()))
}
