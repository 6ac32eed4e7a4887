//! The icons, read from `icons.txt` while compiling.

use tilecode_core::{Direction, Facing, Picture};
pub(crate) use tilecode_player::draw::icons::{CUP, SKULL, WARNING};
use tilecode_player::icons;

const SHEET: &[u8] = include_bytes!("icons.txt");

// These are 12 pixels square, and lie in the middle of a tile.
icons!(SHEET, 2: MAP BRUSH RULES PLAY GEAR UNDO PLUS TRASH COPY NEXT MORE PENCIL BUCKET ERASER SIZE FILM READ);
icons!(SHEET, 2: CHECK ALSO BAN FLIP TURN ALL_TURNS ARROW RESTING MOVING ANY CHANGE PAD BUTTON_A RELEASE SMASH);
icons!(SHEET, 2: ALWAYS CLOCK SPARKLE FLAG LINK STOP BOOM PORTAL STAR EYE COUNTER PAGE NOTE);
icons!(SHEET, 2: TOWARD AWAY CAMERA BULB BUTTON_B ANY_BUTTON CLICK PUSH);
// These are 8 pixels square, and lie in the top left corner.
icons!(SHEET, 0: SMALL_CHECK SMALL_ALSO SMALL_BAN SMALL_ARROW SMALL_RESTING SMALL_MOVING);
icons!(SHEET, 0: SMALL_PLUS SMALL_BRUSH SMALL_PORTAL SMALL_UP SMALL_A SMALL_B SMALL_HELD);

/// An icon that points to the right, turned to point another way.
pub(crate) fn pointing(icon: &Picture, direction: Direction) -> Picture {
    icon.faced(Facing::Turn, direction)
}
