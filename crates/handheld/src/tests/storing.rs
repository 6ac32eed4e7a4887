use std::{cell::Cell, rc::Rc};

use embedded_storage::nor_flash::{ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash};

use super::*;
use crate::{
    Keys, OpenError,
    slots::{self, SLOTS, SlotState},
};

fn saved<F: NorFlash + Clone>(child: &Child<F>, slot: usize) -> Game {
    Slots::new(child.handheld.slots().flash().clone()).load(slot).unwrap()
}

#[test]
fn a_game_made_by_buttons_alone_is_won_and_is_still_there_after_a_reboot() {
    let mut child = Child::in_new_game();
    child.choose("Add a sprite / apple / Map").tap("R R R D D A R A").back_to(Role::Home);
    child.choose("Rules / Smash, going right / Right: / apple / Done");
    child.choose("Right row: add / Destroy / Right row: add / Score").tap("A");
    child.choose("Flip or turn / In all four directions").tap("B");
    child.choose("apple / None is left / Center row: add / Win").back_to(Role::Home);
    child.choose("Play").tap("A R R").sees("10").tap("R .").sees("You win!").sees("Score: 20");
    let made = child.game().clone();

    let mut child = child.reboot();
    child.sees("My game").choose("Slot 1");
    assert_eq!(*child.game(), made);
    child.choose("Play").sees("Play Back 20").tap("A R R R .").sees("You win!");
}

#[test]
fn a_change_of_screen_saves_and_so_does_a_pause() {
    let mut child = Child::in_new_game();
    child.choose("Paint").tap("A");
    assert_ne!(saved(&child, 0), *child.game());
    child.back_to(Role::Home);
    assert_eq!(saved(&child, 0), *child.game());
    child.choose("Map").tap("A").handheld.update(Keys::NONE, 5_000);
    assert_eq!(saved(&child, 0), *child.game());
}

#[test]
fn looking_around_writes_nothing() {
    let mut child = Child::in_new_game();
    let changes = child.handheld.slots().flash().changes();
    for screen in ["Map", "Paint", "Rules", "Play"] {
        child.choose(screen).back_to(Role::Home);
    }
    assert_eq!(child.back_to(Role::Load).handheld.slots().flash().changes(), changes);
}

#[test]
fn copying_and_deleting_ask_first() {
    let mut child = Child::new();
    child.choose("Slot 2 / Rockfall").back_to(Role::Load);
    child.choose("Copy a game / 2: Rockfall / 5: Empty / No");
    assert_eq!(child.handheld.context.states[4], SlotState::Empty);
    child.choose("5: Empty / Yes / Delete a game / 2: Rockfall").tap("A");
    assert_eq!([saved(&child, 1), saved(&child, 4)], [bundled("rockfall"), bundled("rockfall")]);
    child.choose("2: Rockfall / Yes");
    assert_eq!(child.reboot().handheld.context.states[1], SlotState::Empty);
}

#[test]
fn a_damaged_slot_is_shown_as_such_and_can_be_deleted() {
    let mut child = Child::in_new_game();
    child.back_to(Role::Load).choose("Slot 2 / Snake");
    let mut slots = child.handheld.into_slots();
    slots.flash_mut().image_mut()[slots::slot_range(0).start + 40] ^= 1;
    let mut child = Child::with(slots);
    child.sees("Damaged").choose("Slot 1 / Try the save before").sees("No earlier save").tap("A");
    child.choose("Slot 1 / Delete it / Yes").sees("Empty").choose("Slot 2");
    assert_eq!(*child.game(), bundled("snake"));
}

#[test]
fn the_load_screen_keeps_only_the_start_of_a_long_title() {
    let mut game = bundled("hello");
    game.title = "é".repeat(10_000);
    let mut child = Child::in_game(game.clone()).reboot();
    assert!(matches!(&child.handheld.context.states[0], SlotState::Game(cover) if cover.title == "é".repeat(48)));
    assert_eq!(*child.choose("Slot 1").game(), game);
}

#[test]
fn help_stays_off_after_a_reboot() {
    let mut child = Child::new();
    child.sees("start a game here").choose("Settings / Show this line").tap("B");
    assert!(!child.reboot().reads().contains("start a game here"));
}

#[test]
fn opening_a_game_finds_its_slot_and_overwrites_none() {
    let mut child = Child::new();
    let titled = |number: usize| {
        let mut game = bundled("hello");
        game.title = number.to_string();
        game
    };
    for number in (0..SLOTS).chain([3]) {
        child.handheld.open(titled(number)).unwrap();
        assert_eq!((child.handheld.context.slot, child.role()), (Some(number), Role::Home));
    }
    assert_eq!(child.handheld.open(titled(SLOTS)), Err(OpenError::Full));
    assert_eq!(child.role(), Role::Load);
}

/// A flash that refuses to be changed while it is worn out.
#[derive(Clone, Default)]
struct Worn {
    flash: MemoryFlash,
    is_worn: Rc<Cell<bool>>,
}

impl Worn {
    fn writable(&mut self) -> Result<&mut MemoryFlash, NorFlashErrorKind> {
        if self.is_worn.get() { Err(NorFlashErrorKind::Other) } else { Ok(&mut self.flash) }
    }
}

impl ErrorType for Worn {
    type Error = NorFlashErrorKind;
}

impl ReadNorFlash for Worn {
    const READ_SIZE: usize = MemoryFlash::READ_SIZE;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        self.flash.read(offset, bytes)
    }

    fn capacity(&self) -> usize {
        self.flash.capacity()
    }
}

impl NorFlash for Worn {
    const WRITE_SIZE: usize = MemoryFlash::WRITE_SIZE;
    const ERASE_SIZE: usize = MemoryFlash::ERASE_SIZE;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        self.writable()?.erase(from, to)
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        self.writable()?.write(offset, bytes)
    }
}

#[test]
fn a_game_that_cannot_be_saved_stays_open() {
    let flash = Worn::default();
    let is_worn = flash.is_worn.clone();
    let mut child = Child::with(Slots::new(flash));
    child.choose("Slot 1 / New game / Add a sprite / apple");
    is_worn.set(true);
    child.choose("Play").sees("Not saved").tap("A B").sees("Not saved").tap("A B").sees("lose your").choose("No");
    is_worn.set(false);
    child.back_to(Role::Load);
    assert_eq!(saved(&child, 0).sprites[1].name, "apple");
}

#[test]
fn a_slot_whose_start_is_zeroed_is_damaged_and_not_empty() {
    for zeroed in [12, 24, 64, 512, 4096] {
        let mut slots = slots::Slots::new(slots::MemoryFlash::new());
        slots.save(0, &bundled("hello")).unwrap();
        slots.flash_mut().image_mut()[..zeroed].fill(0);
        assert_eq!(slots.load(0), Err(slots::SlotError::Damaged));
    }
}

#[test]
fn a_chain_that_is_too_long_for_the_stack_does_not_fit() {
    use tilecode_core::{Expr, Operator};

    let fits = |links: i32| {
        let mut game = bundled("hello");
        let link = |chain, number| Expr::binary(Operator::Or, chain, Expr::Number(number));
        game.rules[0].guard = Some((0..links).fold(Expr::Number(0), link));
        slots::fits(&game).is_ok()
    };
    assert!(fits(31) && !fits(32));
}
