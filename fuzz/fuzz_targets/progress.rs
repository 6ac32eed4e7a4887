//! Saved progress, in the bytes of the handheld and a web page, and in the RON of a desktop.
//! What is read is also taken up in a game.
#![no_main]

use tilecode_fuzz::SAMPLES;
use tilecode_player::{
    flat_play::FlatPlay,
    playthrough::{Options, Progress, Request},
};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let from_text = || ron::de::from_bytes::<Progress>(bytes).ok()?.checked().ok();
    let Some(progress) = Progress::from_bytes(bytes).ok().or_else(from_text) else { return };
    assert_eq!(Progress::from_bytes(&progress.to_bytes()).as_ref(), Ok(&progress));
    for game in SAMPLES.iter() {
        let mut play = FlatPlay::new(game, Options::default(), 0);
        play.load_progress(progress.clone());
        play.obey(Request::Confirm);
        play.frame(100, 1);
        play.progress().iter().for_each(|saved| drop(Progress::from_bytes(&saved.to_bytes()).unwrap()));
    }
});
