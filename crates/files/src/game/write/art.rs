//! Pictures and scenery.

use std::collections::HashMap;

use tilecode_core::{Art, Bitmap, Decoration, Dot, Game, Level, Picture, Position, SceneryLayer, SheetCell};

use crate::{
    legend::spare_letters,
    notation::{PIXELS, write_color},
    syntax::layout::{self, StructWriter, call, column, list, text},
};

pub(super) fn art(game: &Game, art: &Art) -> String {
    match (&art.gallery, art.cell()) {
        (Some(name), _) => call("Gallery", [text(name)]),
        (_, Some(cell)) => image(game, cell),
        _ => match art.bitmap().dots() {
            &[only] if only.color().is_none() => call("Color", [text(&write_color(&only.rgba(&[])))]),
            _ => pixels(game, &art.bitmap()),
        },
    }
}

fn image(game: &Game, cell: &SheetCell) -> String {
    let lengths = |lengths: (u16, u16), usual: u16| match lengths {
        _ if cell.at.is_none() || lengths == (usual, usual) => None,
        (x, y) if x == y => Some(x.to_string()),
        pair => Some(format!("{pair:?}")),
    };
    let flips =
        [(cell.flip.diagonal, "Diagonal"), (cell.flip.horizontal, "Horizontal"), (cell.flip.vertical, "Vertical")];
    let fields = StructWriter::default()
        .optional("at", cell.at.map(|at| format!("{at:?}")))
        .optional("size", lengths(cell.size, game.tile_size.into()))
        .optional("margin", lengths(cell.margin, 0))
        .optional("spacing", lengths(cell.spacing, 0))
        .filled("flip", list(flips.iter().filter(|flip| flip.0).map(|flip| flip.1.to_owned())))
        .optional("clear", cell.clear.map(|color| text(&write_color(&color))));
    fields.led_by("Image", text(&cell.file.path))
}

fn pixels(game: &Game, bitmap: &Bitmap) -> String {
    let mut spare = spare_letters().filter(|&letter| letter != '.' && !letter.is_ascii_hexdigit());
    let (mut letters, mut colors) = (HashMap::new(), Vec::new());
    let mut letter = |&dot: &Dot| match dot.color() {
        Some(color) => char::from(PIXELS[usize::from(color.index())]),
        None => *letters.entry(dot).or_insert_with(|| {
            let letter = spare.next().unwrap_or_default();
            colors.push((layout::letter(letter), text(&write_color(&dot.rgba(&[])))));
            letter
        }),
    };
    let side = bitmap.side();
    let rows = column(bitmap.dots().chunks(side).map(|row| text(&row.iter().map(&mut letter).collect::<String>())));
    let size = (side != Picture::SIZE && side != usize::from(game.tile_size)).then_some(side);
    StructWriter::default().optional("size", size).filled("colors", layout::map(colors)).led_by("Pixels", rows)
}

pub(super) fn scenery(game: &Game) -> String {
    layout::map(game.scenery.iter().map(|it| (layout::letter(it.letter), art(game, &it.art))))
}

pub(super) fn layer(game: &Game, level: &Level, layer: &SceneryLayer) -> String {
    let letter =
        |x, y| layer.get(Position::new(x, y)).map_or(Decoration::BLANKS[0], |index| game.scenery[index].letter);
    let rows = (0..level.height()).map(|y| text(&(0..level.width()).map(|x| letter(x, y)).collect::<String>()));
    let fields = StructWriter::default().text("name", &layer.name).flag("over", layer.over);
    fields.unless("opacity", layer.opacity, 100).with("map", column(rows)).bare()
}
