//! A level with its words in the pixel font, as the handheld and a GIF show it.

mod level;
mod pages;
mod placing;
mod playback;
mod status;
mod words;

pub use level::{draw_level, legible_side, said};
pub use pages::Page;
pub use placing::{place_banner, place_bubble};
pub use playback::Playback;
pub use status::{draw_high_score, has_tall_strip};
pub use words::{draw_end_card, draw_message};
