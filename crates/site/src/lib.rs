//! The editor as a web page's program. Its script, in `crates/web/page/site`, calls the functions here.

#![cfg(target_family = "wasm")]

mod app;
mod host;
mod widgets;

use std::sync::Arc;

use bevy_tilecode::editor::{self, page::File};
use bevy_tilecode::files::{Folder, GameDraft, write_page};
use bevy_tilecode::{bundled, solver::Progress};
use wasm_bindgen::prelude::*;

/// Starts the editor on the page's canvas.
#[wasm_bindgen]
pub fn edit() {
    app::run();
}

/// Does a task in a worker, and gives its output.
#[wasm_bindgen]
pub fn work(name: &str, task: &[u8]) -> Option<Vec<u8>> {
    let progress = Progress::watched_by(|progress| {
        if !host::goes_on(progress.states() as f64, progress.depth()) {
            progress.cancel();
        }
    });
    editor::work(name, task, &progress)
}

/// The exported page of the game that is the first of these files.
#[wasm_bindgen(js_name = exportPage)]
pub fn export_page(files: JsValue) -> Result<String, JsError> {
    let mut files = serde_wasm_bindgen::from_value::<Vec<File>>(files)?.into_iter();
    let game = files.next().ok_or_else(|| JsError::new("there is no game in it"))?;
    let folder = Folder::among(Arc::new(files.map(|file| (file.path, file.bytes)).collect()), &game.path);
    let (loaded, _) =
        GameDraft::read(&game.bytes, None, bundled::gallery())?.finish_with_placeholders(|path| folder.read(path));
    Ok(write_page(&loaded.game)?)
}
