//! The files that were last opened or saved.

use std::fs;
use std::path::{Path, PathBuf};

const HEADER: &str = "tilecode recent files, version 1";
const MOST: usize = 6;

/// Stored as a header and then one path a line, the newest first.
#[derive(Default)]
pub(in crate::editor) struct Recent {
    list: Option<PathBuf>,
    paths: Vec<PathBuf>,
}

impl Recent {
    pub(in crate::editor) fn load(data_folder: Option<&Path>) -> Self {
        let mut recent = Self { list: data_folder.map(|folder| folder.join("recent.txt")), paths: Vec::new() };
        recent.read();
        recent
    }

    pub(in crate::editor) fn paths(&self) -> &[PathBuf] {
        &self.paths
    }

    pub(in crate::editor) fn add(&mut self, path: &Path) {
        // Another window may have added to the list.
        self.read();
        self.paths.retain(|known| known != path);
        self.paths.insert(0, path.into());
        self.paths.truncate(MOST);
        if let Some(list) = &self.list {
            let lines = self.paths.iter().filter_map(|path| path.to_str()).filter(|line| !line.contains('\n'));
            let text: String = [HEADER].into_iter().chain(lines).flat_map(|line| [line, "\n"]).collect();
            // The list is a convenience: failing to store it is not worth a message.
            let _ = list.parent().map(fs::create_dir_all);
            let _ = tilecode_files::save(list, text.as_bytes());
        }
    }

    fn read(&mut self) {
        let text = self.list.as_ref().and_then(|list| fs::read_to_string(list).ok()).unwrap_or_default();
        let mut lines = text.lines();
        if lines.next() == Some(HEADER) {
            self.paths = lines.map(PathBuf::from).filter(|path| path.is_file()).take(MOST).collect();
        }
    }
}
