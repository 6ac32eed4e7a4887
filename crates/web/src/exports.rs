//! The functions that the script calls. `page/src/engine.ts` is their other side.
//!
//! Only numbers can be passed. So the script writes any text or bytes to the place that `input` gives before a call,
//! and reads the answer from `output` after it. A call returns whether it succeeded; if not, the answer is the reason.
#![expect(unsafe_code, reason = "an exported name must not be mangled; there is no unsafe block")]

use std::cell::RefCell;

use tilecode_core::{Chance, Click};
use tilecode_player::playthrough::ProgressError;

use crate::{Page, Room};

#[derive(Default)]
struct Program {
    input: Vec<u8>,
    output: Vec<u8>,
    page: Option<Page>,
}

thread_local! {
    static PROGRAM: RefCell<Program> = RefCell::default();
}

/// Does something with the open page and the input, and makes what that gives the output.
fn answer<T: Into<Vec<u8>>>(act: impl FnOnce(&mut Page, &[u8]) -> Result<T, String>) -> bool {
    PROGRAM.with_borrow_mut(|Program { input, output, page }| {
        let answer = page.as_mut().ok_or_else(|| "no game is open".to_owned()).and_then(|page| act(page, input));
        let has_succeeded = answer.is_ok();
        *output = answer.map_or_else(String::into_bytes, Into::into);
        has_succeeded
    })
}

fn text(input: &[u8]) -> &str {
    str::from_utf8(input).unwrap_or_default()
}

#[unsafe(no_mangle)]
extern "C" fn input(length: usize) -> *mut u8 {
    PROGRAM.with_borrow_mut(|program| {
        program.input = vec![0; length];
        program.input.as_mut_ptr()
    })
}

#[unsafe(no_mangle)]
extern "C" fn output() -> *const u8 {
    PROGRAM.with_borrow(|program| program.output.as_ptr())
}

#[unsafe(no_mangle)]
extern "C" fn output_length() -> usize {
    PROGRAM.with_borrow(|program| program.output.len())
}

#[unsafe(no_mangle)]
extern "C" fn page_open(entropy: u32) -> bool {
    PROGRAM.with_borrow_mut(|program| {
        let opened = Page::open(&std::mem::take(&mut program.input), entropy);
        program.output = opened.as_ref().map_or_else(String::clone, Page::describe).into();
        program.page = opened.ok();
        program.page.is_some()
    })
}

#[unsafe(no_mangle)]
extern "C" fn page_levels() -> bool {
    answer(|page, _| Ok(page.levels()))
}

#[unsafe(no_mangle)]
extern "C" fn page_set_button(is_down: u32) -> bool {
    answer(|page, letters| {
        text(letters).chars().for_each(|letter| page.set_button(letter, is_down != 0));
        Ok("")
    })
}

#[unsafe(no_mangle)]
extern "C" fn page_click(is_alt: u32, x: i32, y: i32) -> bool {
    answer(|page, _| {
        page.click(if is_alt == 0 { Click::Main } else { Click::Alt }, x, y);
        Ok("")
    })
}

#[unsafe(no_mangle)]
extern "C" fn page_obey() -> bool {
    answer(|page, word| {
        page.obey(text(word));
        Ok("")
    })
}

#[unsafe(no_mangle)]
extern "C" fn page_frame(ms: u32, most_rounds: u32) -> bool {
    answer(|page, _| Ok(page.frame(ms, most_rounds)))
}

#[unsafe(no_mangle)]
extern "C" fn page_draw(width: u32, height: u32, ratio_percent: u32) -> bool {
    let room = Room { size: [width as f32, height as f32], ratio: ratio_percent.max(1) as f32 / 100.0 };
    answer(|page, _| Ok(page.draw(room)))
}

#[unsafe(no_mangle)]
extern "C" fn page_pixels() -> bool {
    answer(|page, _| Ok(page.pixels().to_vec()))
}

#[unsafe(no_mangle)]
extern "C" fn page_samples(sound: usize) -> bool {
    answer(|page, _| Ok(page.samples(sound)))
}

#[unsafe(no_mangle)]
extern "C" fn page_recording(sound: usize) -> bool {
    answer(|page, _| Ok(page.recording(sound).to_vec()))
}

#[unsafe(no_mangle)]
extern "C" fn page_recognizes() -> bool {
    answer(|page, saved| Ok(page.recognizes(saved).to_string()))
}

#[unsafe(no_mangle)]
extern "C" fn page_load_progress() -> bool {
    answer(|page, saved| {
        Ok(match page.load_progress(saved) {
            Ok(()) => "loaded",
            Err(ProgressError::Damaged) => "damaged",
            Err(ProgressError::Newer(_)) => "newer",
        })
    })
}

#[unsafe(no_mangle)]
extern "C" fn page_progress() -> bool {
    answer(|page, stored| Ok(page.progress(stored)))
}

#[unsafe(no_mangle)]
extern "C" fn page_state() -> bool {
    answer(|page, _| page.state())
}

#[unsafe(no_mangle)]
extern "C" fn page_run(level: u32, seed_high: u32, seed_low: u32, takes_turns: u32) -> bool {
    let seed = u64::from(seed_high) << 32 | u64::from(seed_low);
    let chance = if takes_turns == 0 { Chance::Random } else { Chance::Cycle };
    answer(|page, words| page.run(text(words), level, seed, chance))
}
