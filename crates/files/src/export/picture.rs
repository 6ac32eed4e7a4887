//! An export's run-length pictures, which also hold its maps.

use tilecode_core::{Color, Picture};

pub(super) struct Bitmap {
    /// The width and the height.
    pub size: (u8, u8),
    /// Column by column.
    pub values: Vec<u8>,
}

impl Bitmap {
    pub fn decode(bytes: &[u8]) -> Result<Self, String> {
        let &[width, height, ref runs @ ..] = bytes else {
            return Err("the buffer is cut short".to_owned());
        };
        let wanted = usize::from(width) * usize::from(height);
        let given: usize = runs.iter().map(|run| usize::from(run >> 4)).sum();
        if wanted == 0 {
            return Err(format!("a size of {width}×{height} is out of range"));
        }
        if given != wanted {
            let fault = if given < wanted { "cut short" } else { "too long" };
            return Err(format!("the buffer is {fault}: it has {given} values, and {width}×{height} needs {wanted}"));
        }
        let values = runs.iter().flat_map(|run| std::iter::repeat_n(run & 15, usize::from(run >> 4))).collect();
        Ok(Self { size: (width, height), values })
    }

    pub fn picture(&self) -> Result<Picture, String> {
        match self.size {
            (16, 16) => Ok(Picture::from_fn(|x, y| Color::new(self.values[x * Picture::SIZE + y]))),
            (width, height) => Err(format!("a picture is 16×16, and this one is {width}×{height}")),
        }
    }
}
