//! The maps of Tiled and of LDtk, which is JSON.
#![no_main]

use std::sync::LazyLock;

use tempfile::TempDir;
use tilecode_files::{MapImport, write_game};
use tilecode_fuzz::GALLERY;

static FOLDER: LazyLock<TempDir> = LazyLock::new(|| {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("sheet.png"), include_bytes!("../../games/lanterns.png")).unwrap();
    folder
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let path = FOLDER.path().join(if bytes.starts_with(b"{") { "map.ldtk" } else { "map.tmx" });
    std::fs::write(&path, bytes).unwrap();
    if let Ok(imported) = MapImport::new(&GALLERY).load(&path) {
        write_game(&imported.game).unwrap();
    }
});
