//! SLC files: XML with a `<Level Id="…">` for each level, and an `<L>` for each of its rows.

use quick_xml::{
    Reader,
    events::{BytesStart, Event},
};

use super::{Collection, Puzzle};
use crate::{
    error::{ErrorKind, Fault},
    syntax::Read,
};

pub(super) fn is_slc(text: &str) -> bool {
    text.trim_start().starts_with('<') && (text.contains("<SokobanLevels") || text.contains("<L>"))
}

pub(super) fn read(text: &str, collection: &mut Collection) -> Read<()> {
    let mut reader = Reader::from_str(text);
    reader.expand_empty_elements(true);
    // The level and the row that are open, and where that row starts.
    let (mut level, mut row) = (None::<Puzzle>, None::<(usize, String)>);
    loop {
        let offset = reader.buffer_position();
        let malformed = |cause: &dyn std::fmt::Display| {
            Fault::new(offset, format!("this is no well-formed XML: {cause}")).of_kind(ErrorKind::Syntax)
        };
        match (reader.read_event().map_err(|cause| malformed(&cause))?, &mut row) {
            (Event::Start(tag), _) if tag.local_name().as_ref() == b"Level" => {
                level = match level {
                    None => Some(Puzzle { name: name_of(&tag), rows: Vec::new() }),
                    Some(_) => return Err(Fault::new(offset, "this `<Level>` stands inside another")),
                };
            }
            (Event::Start(tag), _) if tag.local_name().as_ref() == b"L" => {
                row = Some((reader.buffer_position(), String::new()));
            }
            (Event::Text(part), Some((_, row))) => *row += &part.unescape().map_err(|cause| malformed(&cause))?,
            (Event::Text(stray), None) if level.is_some() && stray.contains(&b'#') => {
                let message = "this looks like part of a map, but it stands in no `<L>`";
                collection.notes.push(Fault::new(offset + stray.len() - stray.trim_ascii_start().len(), message));
            }
            (Event::CData(part), Some((_, row))) => *row += &String::from_utf8_lossy(&part),
            (Event::End(tag), Some((start, symbols))) if tag.local_name().as_ref() == b"L" => {
                let puzzle = level.as_mut().ok_or_else(|| Fault::new(*start, "this row stands in no `<Level>`"))?;
                collection.add_rows(puzzle, symbols.trim_end(), *start)?;
                row = None;
            }
            (Event::End(tag), _) if tag.local_name().as_ref() == b"Level" => match level.take() {
                Some(puzzle) if !puzzle.rows.is_empty() => collection.add(puzzle)?,
                _ => collection.notes.push(Fault::new(offset, "this level has no rows, and is left out")),
            },
            (Event::Eof, _) if level.is_some() => return Err(malformed(&"the file ends inside a level")),
            (Event::Eof, _) => return Ok(()),
            _ => {}
        }
    }
}

/// An entity that only the file's DTD knows stays as it is written.
fn name_of(level: &BytesStart) -> String {
    let id = level.try_get_attribute("Id").ok().flatten();
    let name =
        id.map(|id| id.unescape_value().unwrap_or_else(|_| String::from_utf8_lossy(&id.value)).trim().to_owned());
    name.unwrap_or_default()
}
