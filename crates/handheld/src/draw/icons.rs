//! The icons, read from `icons.txt` while compiling.

use tilecode_core::{Direction, Facing, Picture};

const SHEET: &[u8] = include_bytes!("icons.txt");

macro_rules! icons {
    ($margin:literal: $($name:ident)*) => {
        $(pub(crate) static $name: Picture = read(stringify!($name), $margin);)*
    };
}

// These are 12 pixels square, and lie in the middle of a tile.
icons!(2: MAP BRUSH RULES PLAY GEAR UNDO PLUS TRASH COPY NEXT MORE PENCIL BUCKET ERASER SIZE FILM READ);
icons!(2: CHECK ALSO BAN FLIP TURN ALL_TURNS ARROW RESTING MOVING ANY CHANGE PAD BUTTON_A RELEASE SMASH);
icons!(2: ALWAYS CLOCK SPARKLE FLAG LINK STOP BOOM PORTAL STAR CUP SKULL WARNING EYE COUNTER PAGE NOTE);
icons!(2: TOWARD AWAY CAMERA BULB);
// These are 8 pixels square, and lie in the top left corner.
icons!(0: SMALL_STAR SMALL_CUP SMALL_CHECK SMALL_ALSO SMALL_BAN SMALL_ARROW SMALL_RESTING SMALL_MOVING);
icons!(0: SMALL_PLUS SMALL_BRUSH SMALL_PORTAL SMALL_UP SMALL_A SMALL_B);

/// An icon that points to the right, turned to point another way.
pub(crate) fn pointing(icon: &Picture, direction: Direction) -> Picture {
    icon.faced(Facing::Turn, direction)
}

/// The icon under the line `= name`, moved right and down by `margin`.
const fn read(name: &str, margin: usize) -> Picture {
    let (mut bytes, mut at, mut x, mut y) = ([0; 128], start_of(name.as_bytes()), margin, margin);
    while at < SHEET.len() && SHEET[at] != b'=' {
        if SHEET[at] == b'\n' {
            (x, y) = (margin, y + 1);
        } else {
            if let Some(color) = (SHEET[at] as char).to_digit(16) {
                bytes[y * 8 + x / 2] |= (color as u8) << (x % 2 * 4);
            }
            x += 1;
        }
        at += 1;
    }
    Picture::from_bytes(bytes)
}

/// Where an icon's first row starts. A name that the sheet lacks runs off its end, which fails the build.
const fn start_of(name: &[u8]) -> usize {
    let mut at = 0;
    loop {
        if SHEET[at] == b'=' {
            let mut same = 0;
            while same < name.len() && SHEET[at + 2 + same] == name[same] {
                same += 1;
            }
            match SHEET[at + 2 + same] {
                b'\n' if same == name.len() => return at + same + 3,
                b'\r' if same == name.len() => return at + same + 4,
                _ => {}
            }
        }
        at += 1;
    }
}
