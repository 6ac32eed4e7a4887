mod fit;
mod power;
mod progress;

use core::ops::Range;

use alloc::{string::ToString, vec::Vec};

use tilecode_core::{Art, Background, BackgroundId, Color, Level, Picture, Position, SpriteKind, SpriteKindId};

use super::*;

/// A small game whose packed length grows with `padding`.
fn game(title: &str, padding: usize) -> Game {
    let mut game = Game::new(title);
    game.about = "x".repeat(padding);
    game.backgrounds.push(Background::new("floor", Art::default()));
    game.sprites.push(SpriteKind::new("猫", Art::new(Picture::from_fn(|x, y| Color::new((x ^ y) as u8)))));
    game.levels.push(Level::new("Première", 10, 7, BackgroundId(0)));
    game.levels[0].set_sprites([(Position::new(3, 4), SpriteKindId(0))]);
    game
}

fn with_saves(saves: &[(usize, &str)]) -> Slots<MemoryFlash> {
    let mut slots = Slots::with_progress(MemoryFlash::new().enlarged());
    saves.iter().for_each(|&(slot, title)| slots.save(slot, &game(title, 0)).unwrap());
    slots
}

fn scored(slot: usize, score: i32) -> Settings {
    let mut settings = Settings { help: false, ..Settings::default() };
    settings.high_scores[slot] = score;
    settings
}

/// Does what `espflash write-bin` does with a part of another image.
fn write_from_outside(slots: &mut Slots<MemoryFlash>, from: &Slots<MemoryFlash>, range: Range<usize>) {
    slots.flash_mut().image_mut()[range.clone()].copy_from_slice(&from.flash().image()[range]);
}

/// Changes the first region of slot 0, and gives it the checksum that fits.
fn forge(slots: &mut Slots<MemoryFlash>, at: usize, bytes: &[u8]) {
    let image = slots.flash_mut().image_mut();
    image[at..][..bytes.len()].copy_from_slice(bytes);
    let length = u32::from_le_bytes(image[20..24].try_into().unwrap()) as usize;
    let checksum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&image[12..24 + length]);
    image[8..12].copy_from_slice(&checksum.to_le_bytes());
}

#[test]
fn each_slot_keeps_its_own_game_of_the_largest_size() {
    let largest = |slot: usize| game(&slot.to_string(), SLOT_BYTES - pack::measure(&game("0", 0)).bytes - 3);
    assert_eq!(pack::measure(&largest(0)).bytes, SLOT_BYTES);
    let mut slots = Slots::new(MemoryFlash::new());
    for slot in (0..SLOTS).rev() {
        slots.save(slot, &largest(9)).unwrap();
        slots.save(slot, &largest(slot)).unwrap();
    }
    slots.save_settings(&scored(7, -5)).unwrap();
    for slot in 0..SLOTS {
        assert!(slots.load(slot) == Ok(largest(slot)));
        assert_eq!(slots.state(slot), SlotState::Game(Cover::of(&largest(slot))));
    }
    assert_eq!(slots.settings(), scored(7, -5));
    assert_eq!(slots.save(SLOTS, &game("", 0)), Err(SlotError::NoSuchSlot(SLOTS)));
}

#[test]
fn erased_or_foreign_flash_is_empty_and_can_be_used() {
    for fill in [|_| 0xff, |_| 0, |at: usize| (at * 31 / 7) as u8] {
        let image: Vec<u8> = (0..IMAGE_BYTES).map(fill).collect();
        let mut slots = Slots::new(MemoryFlash::from_image(&image).unwrap());
        assert!((0..SLOTS).all(|slot| slots.state(slot) == SlotState::Empty));
        assert_eq!((slots.settings(), slots.flash().changes()), (Settings::default(), 0));
        slots.save(2, &game("new", 0)).unwrap();
        assert_eq!(slots.load(2), Ok(game("new", 0)));
    }
}

#[test]
fn saving_what_is_there_does_not_wear_the_flash() {
    let mut slots = with_saves(&[(0, "same")]);
    slots.save_settings(&scored(0, 1)).unwrap();
    let before = slots.flash().changes();
    slots.save(0, &game("same", 0)).unwrap();
    slots.save_settings(&scored(0, 1)).unwrap();
    assert_eq!(slots.flash().changes(), before);
}

#[test]
fn deleting_empties_one_slot_and_its_high_score() {
    let mut slots = with_saves(&[(0, "kept"), (1, "old"), (1, "gone")]);
    slots.save_settings(&scored(1, 70)).unwrap();
    slots.delete(1).unwrap();
    assert_eq!((slots.load(1), slots.settings()), (Err(SlotError::Empty), scored(1, 0)));
    assert_eq!(slots.load(0), Ok(game("kept", 0)));
}

#[test]
fn any_decayed_byte_of_a_save_is_told_and_harms_no_other_slot() {
    let first = slot_range(1).start;
    let cases = [(&[(1, "last")][..], first, None), (&[(1, "prev"), (1, "last")], first + SLOT_REGION, Some("prev"))];
    for (saves, region, earlier) in cases {
        let mut slots = with_saves(&[&[(0, "left"), (2, "right")], saves].concat());
        for at in region + 4..region + 24 + pack::measure(&game("last", 0)).bytes {
            slots.flash_mut().image_mut()[at] ^= 0x10;
            assert_eq!((slots.state(1), slots.load(1)), (SlotState::Damaged, Err(SlotError::Damaged)), "byte {at}");
            assert_eq!((slots.load(0), slots.load(2)), (Ok(game("left", 0)), Ok(game("right", 0))));
            slots.flash_mut().image_mut()[at] ^= 0x10;
        }
        slots.flash_mut().image_mut()[region + 40] ^= 1;
        assert_eq!(slots.recover(1).ok(), earlier.map(|title| game(title, 0)));
        slots.save(1, &game("prev", 0)).unwrap();
        assert_eq!(slots.load(1), Ok(game("prev", 0)));
    }
}

#[test]
fn a_newer_version_stays_until_it_is_deleted() {
    // The version of the region, and that of the game in it.
    for version_at in [12, 27] {
        let mut slots = with_saves(&[(0, "future")]);
        forge(&mut slots, version_at, &[9]);
        let before = slots.flash().changes();
        assert_eq!((slots.state(0), slots.load(0)), (SlotState::Newer, Err(SlotError::Newer)));
        assert_eq!((slots.save(0, &game("mine", 0)), slots.flash().changes()), (Err(SlotError::Newer), before));
        slots.delete(0).unwrap();
        assert_eq!(slots.save(0, &game("mine", 0)), Ok(()));
    }
}

#[test]
fn settings_that_later_firmware_added_are_kept() {
    let mut slots = with_saves(&[]);
    SETTINGS.write(slots.flash_mut(), &[7; 40]).unwrap();
    slots.save_settings(&scored(0, 1)).unwrap();
    assert_eq!(SETTINGS.read(slots.flash_mut()).unwrap()[33..], [7; 7]);
}

#[test]
fn the_sequence_number_may_wrap() {
    let mut slots = with_saves(&[(0, "old")]);
    forge(&mut slots, 16, &[0xff; 4]);
    slots.save(0, &game("new", 0)).unwrap();
    assert_eq!(slots.load(0), Ok(game("new", 0)));
}

#[test]
fn an_image_of_another_size_is_refused() {
    assert!(MemoryFlash::from_image(b"Game()").unwrap_err().to_string().contains("it has 6 bytes"));
}

/// A frozen image leaves out what is erased: it is each other page of 256 bytes, after its number in two bytes.
fn thaw(pages: &[u8], length: usize) -> MemoryFlash {
    let mut flash = MemoryFlash::from_image(&alloc::vec![0xff; length]).unwrap();
    for page in pages.chunks(258) {
        let start = usize::from(u16::from_le_bytes([page[0], page[1]])) * 256;
        flash.image_mut()[start..start + 256].copy_from_slice(&page[2..]);
    }
    flash
}

#[test]
fn the_frozen_image_of_version_1_opens() {
    let flash = thaw(include_bytes!("version-1.pages"), 0x92000);
    for mut slots in [Slots::new(flash.clone()), Slots::with_progress(flash.enlarged())] {
        assert_eq!((slots.load(0), slots.load(7)), (Ok(game("second", 0)), Ok(game("last", 0))));
        assert_eq!((slots.state(1), slots.state(3)), (SlotState::Empty, SlotState::Empty));
        assert_eq!((slots.settings(), slots.progress(7)), (scored(7, 1_200), Ok(None)));
    }
}

#[test]
fn the_frozen_image_with_progress_opens() {
    let mut slots = Slots::with_progress(thaw(include_bytes!("version-1-progress.pages"), 0xa2000));
    assert_eq!((slots.load(0), slots.progress(0)), (Ok(game("edited", 0)), Ok(Some(b"second".to_vec()))));
    assert_eq!((slots.load(7), slots.progress(7)), (Ok(game("last", 0)), Ok(Some(b"won".to_vec()))));
    assert_eq!((slots.settings(), slots.progress(1)), (scored(7, 1_200), Ok(None)));
}

#[test]
fn the_frozen_image_with_a_game_of_version_2_opens() {
    let game = Slots::with_progress(thaw(include_bytes!("version-2.pages"), 0xa2000)).load(0).unwrap();
    let packed = super::unpack(include_bytes!("../../../../files/tests/files/samples/version-2.bin")).unwrap();
    assert_eq!((game.rules, game.functions, game.levels), (packed.rules, packed.functions, packed.levels));
}
