//! The pictures of a map, each the size of a tile and made once.

use std::collections::HashMap;

use tilecode_core::{Art, Bitmap, Dot, Flip, MediaFile, SheetCell};

use super::{invalid, too_large};
use crate::{
    error::{Error, ErrorKind},
    media::{Folder, MediaStore, Unread, failure, tidy_path},
};

/// The most pictures on the way to a game, their most pixels together, and the most images.
const MOST_PICTURES: usize = 60_000;
const MOST_PIXELS: usize = 48 << 20;
const MOST_IMAGES: usize = 1_024;

/// The place of a picture among those made.
pub(super) type PictureId = usize;

/// What tells one cell from another.
type CellKey = (String, Option<(u16, u16)>, [(u16, u16); 3], Flip, Option<[u8; 3]>);

/// Where a cell's corner is on a tile, how large it is drawn, and what its colors and alpha are multiplied by.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Placing {
    pub corner: (i64, i64),
    pub size: (u32, u32),
    pub tint: [u8; 4],
}

pub(super) const NO_TINT: [u8; 4] = [u8::MAX; 4];

pub(super) fn tinted(color: [u8; 4], tint: [u8; 4]) -> [u8; 4] {
    std::array::from_fn(|at| (u16::from(color[at]) * u16::from(tint[at]) / 255) as u8)
}

pub(super) struct Pictures {
    pub tile: u8,
    folder: Folder,
    store: MediaStore,
    images: usize,
    /// Each, and whether it hides all that is behind it.
    made: Vec<(Art, bool)>,
    cut: HashMap<(CellKey, Placing), Option<PictureId>>,
    drawn: HashMap<Bitmap, PictureId>,
    blended: HashMap<Vec<(PictureId, u8)>, PictureId>,
}

impl Pictures {
    pub fn new(tile: u8, folder: Folder) -> Self {
        let (store, made, cut, drawn, blended) = Default::default();
        Self { tile, folder, store, images: 0, made, cut, drawn, blended }
    }

    pub fn art(&self, id: PictureId) -> &Art {
        &self.made[id].0
    }

    pub fn is_opaque(&self, id: PictureId) -> bool {
        self.made[id].1
    }

    /// Reads an image, unless it has been read, and gives it with its size.
    pub fn image(&mut self, path: &str) -> Result<(MediaFile, (u32, u32)), Error> {
        let path = tidy_path(path);
        if self.store.file(&path).is_none() {
            self.images += 1;
            if self.images > MOST_IMAGES {
                return Err(too_large(format!("a map may name at most {MOST_IMAGES} images")));
            }
            self.store.add(&path, self.folder.read(&path));
        }
        let kind = self.store.unread(&path).map_or(ErrorKind::Invalid, Unread::kind);
        let size = self.store.sheet(&path).map_err(|message| Error::new(kind, message))?.size();
        Ok((self.store.file(&path).cloned().unwrap_or_default(), size))
    }

    /// The art of a sprite: a cell of any size, fitted to a tile.
    pub fn fitted(&mut self, cell: &SheetCell) -> Result<Art, Error> {
        self.store.cut(cell, self.tile).map_err(invalid)
    }

    /// What a tile has of a cell, unless that is nothing. One that the cell fills exactly still names its image.
    pub fn part(&mut self, cell: &SheetCell, placing: Placing) -> Result<Option<PictureId>, Error> {
        let key =
            ((cell.file.path.clone(), cell.at, [cell.size, cell.margin, cell.spacing], cell.flip, cell.clear), placing);
        if let Some(&known) = self.cut.get(&key) {
            return Ok(known);
        }
        if self.cut.len() * self.side().pow(2) > 8 * MOST_PIXELS {
            return Err(too_many());
        }
        let (tile, side) = (u32::from(self.tile), self.side());
        let sheet = self.store.sheet(&cell.file.path).map_err(invalid)?;
        let area = sheet.area(cell).map_err(|cause| invalid(failure(&cell.file.path, &cause)))?;
        let own = if cell.flip.diagonal { (area[3], area[2]) } else { (area[2], area[3]) };
        let source = |at: usize, corner: i64, own: u32, drawn: u32| {
            u32::try_from(((at as i64 - corner) * i64::from(own)).div_euclid(drawn.max(1).into())).unwrap_or(u32::MAX)
        };
        let bitmap = Bitmap::from_fn(side, |x, y| {
            let (x, y) = (
                source(x, placing.corner.0, own.0, placing.size.0),
                source(y, placing.corner.1, own.1, placing.size.1),
            );
            Dot::from_rgba(tinted(sheet.cell_pixel(cell, area, x, y), placing.tint))
        });
        let is_exact = own == (tile, tile) && placing == Placing { corner: (0, 0), size: own, tint: NO_TINT };
        let id = match bitmap.dots().iter().all(|&dot| dot == Dot::CLEAR) {
            true => None,
            false if is_exact => Some(self.add(Art::from_cell(cell.clone(), bitmap))?),
            false => Some(self.drawn(bitmap)?),
        };
        self.cut.insert(key, id);
        Ok(id)
    }

    pub fn flat(&mut self, [red, green, blue]: [u8; 3]) -> Result<PictureId, Error> {
        self.drawn(Bitmap::from_fn(1, |_, _| Dot::from_rgba([red, green, blue, 255])))
    }

    /// One picture for several that lie on one another, the lowest first, each with its opacity in percent.
    pub fn blend(&mut self, stack: &[(PictureId, u8)]) -> Result<PictureId, Error> {
        if let [(only, 100)] = stack {
            return Ok(*only);
        }
        if let Some(&known) = self.blended.get(stack) {
            return Ok(known);
        }
        let side = stack.iter().map(|&(id, _)| self.art(id).bitmap().side()).max().unwrap_or(1);
        let layers: Vec<_> =
            stack.iter().map(|&(id, opacity)| (self.art(id).bitmap().resized(side), opacity)).collect();
        let bitmap = Bitmap::from_fn(side, |x, y| {
            let pixels = layers.iter().map(|(bitmap, opacity)| (bitmap.get(x, y).rgba(&[]), *opacity));
            Dot::from_rgba(pixels.fold([0; 4], lay_over))
        });
        if self.blended.len() * self.side().pow(2) > 4 * MOST_PIXELS {
            return Err(too_many());
        }
        let id = self.drawn(bitmap)?;
        self.blended.insert(stack.into(), id);
        Ok(id)
    }

    fn side(&self) -> usize {
        self.tile.into()
    }

    fn drawn(&mut self, bitmap: Bitmap) -> Result<PictureId, Error> {
        if let Some(&known) = self.drawn.get(&bitmap) {
            return Ok(known);
        }
        let id = self.add(Art::from_bitmap(bitmap.clone()))?;
        self.drawn.insert(bitmap, id);
        Ok(id)
    }

    fn add(&mut self, art: Art) -> Result<PictureId, Error> {
        if self.made.len() >= MOST_PICTURES.min(MOST_PIXELS / self.side().pow(2)) {
            return Err(too_many());
        }
        let is_opaque = art.bitmap().dots().iter().all(|dot| dot.rgba(&[])[3] == u8::MAX);
        self.made.push((art, is_opaque));
        Ok(self.made.len() - 1)
    }
}

fn too_many() -> Error {
    too_large("the map's tiles look too many different ways: put its layers on the grid, or leave some out")
}

fn lay_over(under: [u8; 4], (over, opacity): ([u8; 4], u8)) -> [u8; 4] {
    let top = u32::from(over[3]) * u32::from(opacity) / 100;
    let rest = u32::from(under[3]) * (255 - top) / 255;
    let mix = |at: usize| ((u32::from(over[at]) * top + u32::from(under[at]) * rest) / (top + rest).max(1)) as u8;
    [mix(0), mix(1), mix(2), (top + rest) as u8]
}
