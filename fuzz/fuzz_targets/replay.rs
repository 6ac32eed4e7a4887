//! Replays, lists of inputs, and solutions in LURD notation.
#![no_main]

use tilecode_files::{is_replay, read_inputs, read_moves, read_replay, write_inputs, write_replay};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let seems_one = is_replay(bytes);
    if let Ok(replay) = read_replay(bytes) {
        assert!(seems_one);
        assert_eq!(read_replay(write_replay(&replay).as_bytes()).unwrap(), replay);
    }
    for inputs in [read_inputs(bytes), read_moves(bytes)].into_iter().flatten().filter(|it| it.len() < 1_000) {
        assert_eq!(read_inputs(write_inputs(&inputs).as_bytes()).unwrap(), inputs);
    }
});
