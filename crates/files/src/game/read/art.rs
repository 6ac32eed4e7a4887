//! Pictures: from the gallery, drawn in letters, of one color, or cut from an image.

use std::collections::HashMap;

use tilecode_core::{Art, Bitmap, Decoration, Dot, Flip, Gallery, Limits, MediaFile, Picture, SheetCell};

use crate::{
    error::unknown,
    media::{MediaStore, tidy_path},
    notation::{read_color, read_pixels},
    syntax::{Read, RonValue, Shape, StructField},
};

/// The most pixels of all the pictures in a file, which could otherwise fill the memory with a few words each.
const MOST_PIXELS: usize = 32 << 20;

/// Where the file names each cell, and each recording.
#[derive(Default)]
pub(crate) struct Mentions {
    pub cells: Vec<(SheetCell, usize)>,
    pub recordings: Vec<(String, usize)>,
}

pub(super) struct ArtReader<'a> {
    pub gallery: &'a Gallery,
    pub tile: u8,
    pub mentions: Mentions,
    pixels: usize,
}

impl<'a> ArtReader<'a> {
    pub fn new(gallery: &'a Gallery, tile: u8) -> Self {
        Self { gallery, tile, mentions: Mentions::default(), pixels: 0 }
    }

    pub fn art(&mut self, value: RonValue) -> Read<Art> {
        let art = match value.name() {
            "Gallery" => self.named(value.arguments(r#"Gallery("rock")"#).one()?)?,
            "Pixels" => self.drawn(value)?,
            "Image" => self.cut(value)?,
            "Color" => {
                let dot = Dot::from_rgba(color(value.arguments(r##"Color("#3070c0")"##).one()?)?);
                Art::from_bitmap(Bitmap::from_fn(1, |_, _| dot))
            }
            "" => return Err(value.expected(r#"`Gallery("name")`, `Image("file.png")` or `Pixels([…])`"#)),
            _ => return Err(value.not_among("sort of art", ["Gallery", "Pixels", "Image", "Color"])),
        };
        self.pixels += if art.cell().is_some() { self.tile.into() } else { art.bitmap().side() }.pow(2);
        if self.pixels > MOST_PIXELS { Err(value.past_limit(MOST_PIXELS, "pixels in all pictures")) } else { Ok(art) }
    }

    /// One picture, or a list of frames.
    pub fn frames(&mut self, value: RonValue) -> Read<Vec<Art>> {
        match value.shape() {
            Shape::List => value.list(Limits::FRAMES + 1, "frames", |frame| self.art(frame)),
            _ => Ok(vec![self.art(value)?]),
        }
    }

    pub fn scenery(&mut self, value: RonValue) -> Read<Vec<Decoration>> {
        if let Some((extra, _)) = value.entries()?.nth(Limits::DECORATIONS) {
            return Err(extra.past_limit(Limits::DECORATIONS, "pictures of scenery"));
        }
        value.entries()?.map(|(letter, art)| Ok(Decoration::new(letter.letter()?, self.art(art)?))).collect()
    }

    /// A recording that has not been read yet.
    pub fn recording(&mut self, path: RonValue) -> Read<MediaFile> {
        let file = unread_file(path)?;
        self.mentions.recordings.push((file.path.clone(), path.offset()));
        Ok(file)
    }

    fn named(&self, name: RonValue) -> Read<Art> {
        let (gallery, text) = (self.gallery, name.text()?);
        let known = gallery.backgrounds.iter().chain(&gallery.sprites).filter_map(|art| art.gallery.as_deref());
        gallery.art(&text).cloned().ok_or_else(|| name.fault(unknown("gallery picture", &text, known)))
    }

    fn drawn(&self, value: RonValue) -> Read<Art> {
        let (rows, [_, size, colors]) =
            value.led_fields(r#"Pixels(["....22..........", …])"#, ["rows", "size", "colors"])?;
        let first = rows.items()?.next().map(RonValue::text).transpose()?;
        let is_usual = first.is_none_or(|row| row.chars().count() == Picture::SIZE);
        let side = size
            .or(if is_usual { Picture::SIZE } else { self.tile.into() }, |size| size.number_in(1, Bitmap::MOST_SIDE))?;
        let mut letters = HashMap::new();
        for (letter, rgba) in colors.optional(RonValue::entries)?.into_iter().flatten() {
            if letters.insert(letter.letter()?, Dot::from_rgba(color(rgba)?)).is_some() {
                return Err(letter.repeated());
            }
        }
        let mut bitmap = Bitmap::from_fn(side, |_, _| Dot::CLEAR);
        for (y, row) in rows.list(side, "rows in a picture", Ok)?.into_iter().enumerate() {
            read_pixels(&row.text()?, y, &letters, &mut bitmap).map_err(|fault| row.relocate(fault))?;
        }
        Ok(Art::from_bitmap(bitmap))
    }

    /// It is a placeholder until the image is read.
    fn cut(&mut self, value: RonValue) -> Read<Art> {
        let names = ["file", "at", "size", "margin", "spacing", "flip", "clear"];
        let (path, [_, at, size, margin, spacing, flip, clear]) =
            value.led_fields(r#"Image("sheet.png", at: (1, 0))"#, names)?;
        let mut cell = SheetCell::new(unread_file(path)?, at.optional(|at| pair(at, 0))?, self.tile);
        if let Some(extra) = [size, margin, spacing].iter().find_map(|it| it.value).filter(|_| cell.at.is_none()) {
            return Err(extra.fault("this is about the cells of a sheet, so say which: `at: (column, row)`"));
        }
        let lengths = |field: StructField, default, least| {
            field.or(default, |it| match it.shape() {
                Shape::Number => it.number_in(least, u16::MAX).map(|both| (both, both)),
                _ => pair(it, least),
            })
        };
        (cell.size, cell.margin) = (lengths(size, cell.size, 1)?, lengths(margin, (0, 0), 0)?);
        cell.spacing = lengths(spacing, (0, 0), 0)?;
        cell.flip = flip.or_default(flips)?;
        cell.clear = clear.optional(opaque_color)?;
        self.mentions.cells.push((cell.clone(), value.offset()));
        Ok(MediaStore::placeholder(cell))
    }
}

fn unread_file(path: RonValue) -> Read<MediaFile> {
    let tidy = tidy_path(&path.text()?);
    if tidy.is_empty() { Err(path.expected("the name of a file")) } else { Ok(MediaFile::new(tidy, Vec::new())) }
}

fn pair(value: RonValue, least: u16) -> Read<(u16, u16)> {
    match (value.shape(), value.name(), &value.children().take(3).collect::<Vec<_>>()[..]) {
        (Shape::Tuple, "", [x, y]) => Ok((x.number_in(least, u16::MAX)?, y.number_in(least, u16::MAX)?)),
        _ => Err(value.expected("two numbers in brackets, across and then down, such as `(1, 0)`")),
    }
}

fn flips(value: RonValue) -> Read<Flip> {
    let mut flip = Flip::default();
    for word in if value.shape() == Shape::List { value.children().collect() } else { vec![value] } {
        *match (word.shape(), word.name()) {
            (Shape::Word, "Diagonal") => &mut flip.diagonal,
            (Shape::Word, "Horizontal") => &mut flip.horizontal,
            (Shape::Word, "Vertical") => &mut flip.vertical,
            _ => return Err(word.not_among("flip", ["Horizontal", "Vertical", "Diagonal"])),
        } = true;
    }
    Ok(flip)
}

fn color(value: RonValue) -> Read<[u8; 4]> {
    let rgba = value.text().ok().and_then(|text| read_color(&text));
    rgba.ok_or_else(|| value.expected(r##"a color in hexadecimal digits, such as "#3070c0""##))
}

pub(super) fn opaque_color(value: RonValue) -> Read<[u8; 3]> {
    match color(value)? {
        [red, green, blue, 255] => Ok([red, green, blue]),
        _ => Err(value.fault("this color can have no alpha: write six digits")),
    }
}
