//! Finds the maps among the lines of a text.

use std::ops::Range;

use super::{
    Collection, Puzzle,
    lines::{Line, Role, has_count_of, has_keeper, is_solid_wall, lines, looks_like_row, might_be_row},
    passage::Passage,
    titles,
};
use crate::{error::Fault, syntax::Read, text::offset_in};

pub(super) fn read(text: &str, collection: &mut Collection) -> Read<()> {
    let lines = lines(text)?;
    let (mut passages, mut end) = (Vec::new(), 0);
    for map in maps(&lines).into_iter().map(Some).chain([None]) {
        let between = &lines[end..map.as_ref().map_or(lines.len(), |map| map.start)];
        let (is_header, touches_next) = (end == 0, map.as_ref().is_some_and(|map| !lines[map.start].is_apart));
        passages.push(Passage::new(between, is_header, touches_next));
        let doubtful = doubtful_lines(between, !is_header, touches_next);
        collection.notes.extend(doubtful.map(|line| Fault::new(offset_in(text, line.text), why_left_out(line))));
        let Some(map) = map else { break };
        let mut puzzle = Puzzle::default();
        end = map.end;
        lines[map].iter().try_for_each(|it| collection.add_rows(&mut puzzle, it.text, offset_in(text, it.text)))?;
        collection.add(puzzle)?;
    }
    collection.puzzles.iter_mut().zip(titles::names(&passages)).for_each(|(puzzle, name)| puzzle.name = name);
    Ok(())
}

/// The lines between two maps that could be rows. Of several in a row, it is the first.
fn doubtful_lines<'a>(lines: &'a [Line], follows_map: bool, touches_next: bool) -> impl Iterator<Item = &'a Line<'a>> {
    let touches_map =
        move |at: usize| at == 0 && follows_map && !lines[0].is_apart || at + 1 == lines.len() && touches_next;
    let is_doubtful = move |at: usize| {
        lines[at].role == Role::Row && lines[at].text.contains('#')
            || looks_like_row(lines[at].text)
            || touches_map(at) && might_be_row(&lines[at])
    };
    (0..lines.len()).filter(move |&at| is_doubtful(at) && (at == 0 || !is_doubtful(at - 1))).map(|at| &lines[at])
}

fn why_left_out(line: &Line) -> String {
    let is_comment = line.role == Role::Comment || [";", "//"].iter().any(|it| line.text.trim_start().starts_with(it));
    let taken_for = if is_comment { "it is in a comment" } else { "it was taken for text" };
    format!("this looks like part of a map, but {taken_for}")
}

/// The lines of each map.
fn maps(lines: &[Line]) -> Vec<Range<usize>> {
    let is_symbols = |line: &Line| matches!(line.role, Role::Row | Role::Unwalled);
    let (mut maps, mut start) = (Vec::new(), 0);
    for block in lines.chunk_by(|first, second| is_symbols(first) && is_symbols(second) && !second.is_apart) {
        maps.extend(maps_in_block(block).into_iter().map(|map| start + map.start..start + map.end));
        start += block.len();
    }
    // A frame around a heading has nothing to play with.
    let has_pieces = |map: &Range<usize>| {
        lines[map.clone()].iter().any(|it| it.text.contains(['$', 'b', '.']) || has_keeper(it.text))
    };
    if maps.iter().any(has_pieces) {
        maps.retain(has_pieces);
    }
    maps
}

/// In lines of symbols that touch, those with no wall are rows, unless they stand between two keepers' maps or outside.
fn maps_in_block(block: &[Line]) -> Vec<Range<usize>> {
    let (mut maps, mut start, mut last_has_keeper) = (Vec::<Range<usize>>::new(), 0, false);
    for run in block.chunk_by(|first, second| first.role == second.role) {
        let (end, keeper) = (start + run.len(), run.iter().any(|line| has_keeper(line.text)));
        match maps.last_mut() {
            _ if run[0].role != Role::Row => {}
            Some(map) if !(keeper && last_has_keeper) => (map.end, last_has_keeper) = (end, keeper || last_has_keeper),
            _ => {
                maps.push(start..end);
                last_has_keeper = keeper;
            }
        }
        start = end;
    }
    // A map that has no wall at its top or its bottom goes on for as long as something stands there.
    let is_in_play = |line: &&Line| match line.text.contains(|letter: char| letter.is_ascii_digit()) {
        true => has_count_of(line.text, b"*$"),
        false => line.text.contains(['@', '+', '$', '.', '*']),
    };
    if let Some(first) = maps.first_mut().filter(|map| !is_solid_wall(block[map.start].text)) {
        first.start -= block[..first.start].iter().rev().take_while(is_in_play).count();
    }
    if let Some(last) = maps.last_mut().filter(|map| !is_solid_wall(block[map.end - 1].text)) {
        last.end += block[last.end..].iter().take_while(is_in_play).count();
    }
    let is_ruled = |line: &Line| ['#', '*'].iter().any(|&mark| line.text.chars().all(|it| it == mark || it == ' '));
    maps.retain(|map| map.len() > 1 || !is_ruled(&block[map.start]));
    maps
}
