//! The handheld's firmware: the heap, the flash and the main loop. The pins are in `boards/`.
#![no_std]
#![no_main]

extern crate alloc;

mod boards;
mod buttons;
mod display;
mod bundle {
    include!(concat!(env!("OUT_DIR"), "/bundle.rs"));
}

use alloc::boxed::Box;

use buttons::{Buttons, now_ms};
use esp_bootloader_esp_idf::partitions::{self, PartitionEntry};
use esp_hal::{clock::CpuClock, delay::Delay, ram};
use esp_storage::FlashStorage;
use tilecode_core::pack::PackedGallery;
use tilecode_handheld::{
    Frame, Handheld,
    device::{Monitor, PolledFlash},
    slots::{HEAP_BYTES, IMAGE_BYTES, Slots},
};

esp_bootloader_esp_idf::esp_app_desc!();

const FRAME_MS: u32 = 16;

#[esp_hal::main]
fn main() -> ! {
    let chip = esp_hal::init(esp_hal::Config::default().with_cpu_clock(CpuClock::max()));
    // What the bootloader leaves holds the two frames. The rest of it is spare, against gaps in the heap.
    esp_alloc::heap_allocator!(#[ram(reclaimed)] size: 64 * 1024);
    esp_alloc::heap_allocator!(size: HEAP_BYTES);

    let (display, switches, flash) = boards::open(chip);
    let buttons = Buttons::new(switches);
    let mut monitor = boxed(|| Monitor::new(display).expect("the display takes pixels"));
    let mut frame = boxed(Frame::new);

    let mut flash = FlashStorage::new(flash);
    let mut games = games_partition(&mut flash).as_flash_region(&mut flash);
    let games = games.as_nor_flash().expect("the games' partition is not encrypted");
    let slots = Slots::with_progress(PolledFlash::new(games, || buttons.read()));
    let gallery = PackedGallery::new(bundle::GALLERY).expect("the build script packed the gallery");
    let mut handheld = Handheld::new(slots, gallery, bundle::SAMPLES).with_recipes(bundle::RECIPES);

    let mut last_ms = now_ms();
    loop {
        let start_ms = now_ms();
        handheld.update(buttons.keys(), start_ms.wrapping_sub(last_ms));
        last_ms = start_ms;
        buttons.read();
        handheld.draw(&mut frame);
        monitor.show(&frame, || buttons.read()).expect("the display takes pixels");
        while now_ms().wrapping_sub(start_ms) < FRAME_MS {
            buttons.read();
        }
    }
}

/// A large value passes through the stack. Made in `main` itself, it would keep that room for ever.
#[inline(never)]
fn boxed<T>(make: impl FnOnce() -> T) -> Box<T> {
    Box::new(make())
}

fn games_partition(flash: &mut FlashStorage) -> PartitionEntry {
    let mut buffer = alloc::vec![0; partitions::PARTITION_TABLE_MAX_LEN];
    let table = partitions::read_partition_table(flash, &mut buffer).expect("the partition table can be read");
    let games = table.iter().find(|entry| entry.label_as_str() == "games" && entry.len() as usize >= IMAGE_BYTES);
    games.expect(
        "the partition table at 0x8000 has no room for games. Flash again with `cargo run --release` in crates/esp32, \
         which writes the table in partitions.csv. If you have changed that file, keep its `nvs` and `games` rows",
    )
}

/// Says why over USB, and starts again.
#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    esp_println::println!("{info}");
    Delay::new().delay_millis(2_000);
    esp_hal::system::software_reset()
}
