//! `handheld`, `pack` and `unpack`.

use std::fs;

use super::{Desk, WALK, assert_has};

#[test]
fn games_come_back_from_the_flash_with_their_names_and_notes() {
    let desk = Desk::new();
    desk.ok("pack walk.ron hello walk.ron -o a.bin");
    assert_eq!(desk.ok("unpack a.bin -o out").lines().count(), 3);
    assert_eq!(desk.read("out/walk.ron"), desk.ok("import walk.ron"));
    assert_eq!(desk.read("out/walk-2.ron"), desk.read("out/walk.ron"));
}

#[test]
fn unpacking_stays_in_its_folder_and_overwrites_nothing() {
    let desk = Desk::new();
    desk.write("a.ron", WALK.replace("\"Walk\"", "\"../Walk\""));
    desk.write("out/walk.ron", "mine");
    desk.ok("pack a.ron -o a.bin");
    for _ in 0..2 {
        assert_eq!(desk.ok("unpack a.bin -o out").replace('\\', "/"), "out/walk-2.ron\n");
    }
    assert_eq!((desk.read("walk.ron").as_str(), desk.read("out/walk.ron").as_str()), (WALK, "mine"));
}

#[test]
fn a_damaged_slot_is_reported_and_the_others_are_written() {
    let desk = Desk::new();
    desk.ok("pack hello walk.ron -o a.bin");
    let mut image = fs::read(desk.path("a.bin")).unwrap();
    image[tilecode_handheld::slots::slot_range(0).start + 40] ^= 1;
    desk.write("a.bin", image);
    assert_has(&desk.fails("unpack a.bin -o out"), "slot 1");
    assert!(desk.path("out/walk.ron").exists());
}

#[test]
fn what_does_not_fit_is_refused_and_nothing_is_written() {
    let desk = Desk::new();
    desk.write("big.ron", WALK.replace("\"@.F\"", &vec![format!("\"{}\"", ".".repeat(300)); 300].join(",")));
    assert_has(&desk.fails("pack walk.ron big.ron -o a.bin"), "big.ron: ");
    assert_has(&desk.fails(&format!("pack {} -o a.bin", "hello ".repeat(9))), "8 slots");
    assert!(!desk.path("a.bin").exists());
}

#[test]
fn keys_change_the_screenshot_and_the_flash_keeps_the_game() {
    let desk = Desk::new();
    desk.ok("handheld walk.ron --flash a.bin --keys . --screenshot home.png");
    desk.ok("handheld walk.ron --flash a.bin --keys A+. --screenshot next.png");
    let picture = |name| fs::read(desk.path(name)).unwrap();
    assert_eq!(picture("home.png")[16..24], [0, 0, 0, 160, 0, 0, 0, 120]);
    assert_ne!(picture("home.png"), picture("next.png"));
    assert_eq!(desk.ok("unpack a.bin -o out").lines().count(), 1);
}

#[test]
fn a_file_that_is_no_flash_image_is_left_alone() {
    let desk = Desk::new();
    assert_has(&desk.fails("handheld --flash walk.ron --keys A"), "walk.ron: ");
    assert_has(&desk.fails("handheld --keys X"), "--keys: ");
    assert_eq!(desk.read("walk.ron"), WALK);
}
