//! Changing the pictures of kinds.

use alloc::{boxed::Box, vec::Vec};

use super::change::{Change, EditResult};
use super::patch::Patch;
use super::{Area, EditError, Entry, Item, Paint};
use crate::{Art, Bitmap, Dot, Kind, Position};

impl Change<'_> {
    pub(super) fn paint(&mut self, kind: Kind, frame: usize, change: Paint) -> EditResult {
        self.require(kind)?;
        let old = self.game.pictures(kind).nth(frame).ok_or(EditError::MissingFrame(frame))?;
        let new = change.applied_to(old, self.game.tile_size.into());
        if new != *old {
            self.patch(Patch::Art(kind, frame, Box::new(new)));
        }
        Ok(())
    }

    pub(super) fn add_frame(&mut self, kind: Kind, art: Art) -> EditResult {
        self.change_frames(kind, |_, further| {
            further.push(art);
            Ok(())
        })
    }

    pub(super) fn delete_frame(&mut self, kind: Kind, frame: usize) -> EditResult {
        self.change_frames(kind, |first, further| {
            match frame {
                _ if frame > further.len() => return Err(EditError::MissingFrame(frame)),
                _ if further.is_empty() => return Err(EditError::LastFrame),
                0 => *first = further.remove(0),
                _ => drop(further.remove(frame - 1)),
            }
            Ok(())
        })
    }

    fn change_frames(&mut self, kind: Kind, change: impl FnOnce(&mut Art, &mut Vec<Art>) -> EditResult) -> EditResult {
        self.require(kind)?;
        let item = Item::from(kind);
        let mut entry = item.cloned(self.game);
        match &mut entry {
            Entry::Background(kind) => change(&mut kind.art, &mut kind.frames)?,
            Entry::Sprite(kind) => change(&mut kind.art, &mut kind.frames)?,
            _ => {}
        }
        self.replace(item.index, entry)
    }
}

impl Paint {
    fn applied_to(self, art: &Art, side: usize) -> Art {
        let old = art.bitmap().resized(side);
        let side = old.side();
        let moved = |from: &dyn Fn(usize, usize) -> (usize, usize)| {
            Bitmap::from_fn(side, |x, y| {
                let (x, y) = from(x, y);
                old.get(x, y)
            })
        };
        let bitmap = match self {
            Self::Art(art) => return art,
            Self::Pencil(area, color) => colored(&old, area, color.into()),
            Self::Brush(area, dot) => colored(&old, area, dot),
            Self::FlipHorizontal => moved(&|x, y| (side - 1 - x, y)),
            Self::FlipVertical => moved(&|x, y| (x, side - 1 - y)),
            Self::TurnRight => moved(&|x, y| (y, side - 1 - x)),
            Self::TurnLeft => moved(&|x, y| (side - 1 - y, x)),
            Self::Shift(direction) => {
                let (dx, dy) = direction.offset();
                let back = |at: usize, step: i32| (at as i32 - step).rem_euclid(side as i32) as usize;
                moved(&|x, y| (back(x, dx), back(y, dy)))
            }
        };
        if bitmap == old { art.clone() } else { Art::from_bitmap(bitmap) }
    }
}

fn colored(old: &Bitmap, area: Area, dot: Dot) -> Bitmap {
    let (mut bitmap, side) = (old.clone(), old.side() as u16);
    let pixel = |at: Position| old.get(at.x.into(), at.y.into());
    let cells = area.cells(side, side, |seed, at| pixel(seed) == pixel(at));
    cells.iter().for_each(|at| bitmap.set(at.x.into(), at.y.into(), dot));
    bitmap
}
