//! The whole handheld under random buttons, for the heap and the stack that editing and saving take.

use tilecode_core::pack::PackedGallery;
use tilecode_handheld::{
    Frame, Handheld, Key, Keys,
    slots::{self, MemoryFlash, Slots},
};

use crate::{bundle, heap};

pub const TAPS: usize = 1_000;

/// Opens a packed game, plays it a while and then presses anything. Returns the smallest heap that would have done.
pub fn press_buttons(game: &[u8], mut seed: u32) -> usize {
    let peak = heap::peak(|| {
        let gallery = PackedGallery::new(bundle::GALLERY).expect("the build script packed the gallery");
        let slots = Slots::with_progress(MemoryFlash::new().enlarged());
        let mut handheld = Handheld::new(slots, gallery, bundle::SAMPLES).with_recipes(bundle::RECIPES);
        handheld.open(slots::unpack(game).expect("the game fits")).expect("a slot is empty");
        let play = [Key::A.into(); 2].into_iter().chain([Keys::NONE; 40]);
        let random = (0..TAPS).map(|_| {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            Key::ALL[(seed >> 16) as usize % Key::ALL.len()].into()
        });
        let mut frame = Frame::new();
        for keys in play.chain(random) {
            handheld.tap(keys);
            handheld.draw(core::hint::black_box(&mut frame));
        }
        handheld.save();
    });
    peak.reach
}
