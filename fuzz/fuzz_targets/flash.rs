//! The handheld's flash. An input is the damage to do to a game, to its progress and to the records that hold them.
//! The handheld is then switched on, and played.
#![no_main]

use std::sync::LazyLock;

use tilecode_core::pack::{PackedGallery, pack};
use tilecode_fuzz::{SAMPLES, damaged};
use tilecode_handheld::{
    Frame, Handheld, Key,
    slots::{self, IMAGE_BYTES, MemoryFlash, Slots, slot_range},
};

const SECTOR: usize = 4096;
/// A record's header, and the first of its contents.
const HEAD: usize = 32;

/// Each sample, packed, and the progress of a few moves in it.
static PLAYED: LazyLock<[(Vec<u8>, Vec<u8>); 2]> = LazyLock::new(|| {
    SAMPLES.each_ref().map(|game| {
        let mut handheld = switch_on(Slots::with_progress(MemoryFlash::new().enlarged()));
        handheld.open(game.clone()).unwrap();
        [Key::A, Key::A, Key::A, Key::Right, Key::Down].into_iter().for_each(|key| handheld.tap(key.into()));
        handheld.save();
        let mut slots = handheld.into_slots();
        (pack(&slots.load(0).unwrap()), slots.progress(0).unwrap().unwrap())
    })
});

fn switch_on(slots: Slots<MemoryFlash>) -> Handheld<'static, MemoryFlash> {
    Handheld::new(slots, PackedGallery::default(), &[])
}

libfuzzer_sys::fuzz_target!(|input: ([u8; 2], [u8; 12], &[u8])| {
    let ([sample, part], keys, patches) = input;
    let (game, progress) = PLAYED[usize::from(sample % 2)].clone();
    let patches_for = |wanted: u8| if part % 3 == wanted { patches } else { &[] };
    let Ok(game) = slots::unpack(&damaged(game, patches_for(0))) else { return };
    let mut slots = Slots::with_progress(MemoryFlash::new().enlarged());
    let saved = slots.save(0, &game).and_then(|()| slots.save_progress(0, &damaged(progress, patches_for(1))));
    if saved.is_err() {
        return;
    }
    // The two regions of the game, of the settings and of the progress.
    let regions =
        [0, slot_range(0).end / 2, IMAGE_BYTES - 2 * SECTOR, IMAGE_BYTES - SECTOR, IMAGE_BYTES, IMAGE_BYTES + SECTOR];
    for &[region, place, byte] in patches_for(2).as_chunks().0 {
        slots.flash_mut().image_mut()[regions[usize::from(region) % regions.len()] + usize::from(place) % HEAD] = byte;
    }
    let mut handheld = switch_on(slots);
    handheld.tap(Key::A.into());
    keys.into_iter().for_each(|key| handheld.tap(Key::ALL[usize::from(key) % Key::ALL.len()].into()));
    handheld.draw(&mut Frame::new());
    handheld.save();
});
