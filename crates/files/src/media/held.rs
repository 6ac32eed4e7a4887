//! Files that are in memory, as those that a user hands to a web page are.

use std::{collections::BTreeMap, io, path::Path};

use super::tidy_path;
use crate::{error::Error, text::check_size};

/// Files by their paths.
#[derive(Debug, Default)]
pub struct HeldFiles(BTreeMap<String, Vec<u8>>);

impl FromIterator<(String, Vec<u8>)> for HeldFiles {
    fn from_iter<I: IntoIterator<Item = (String, Vec<u8>)>>(files: I) -> Self {
        Self(files.into_iter().map(|(path, bytes)| (tidy_path(&path), bytes)).collect())
    }
}

impl HeldFiles {
    /// The bytes of a file, within the limit of [`read_file`](crate::read_file).
    ///
    /// The case of a path need not match. Nor need its folders, since a browser gives chosen files without them.
    pub fn read(&self, path: &Path) -> Result<Vec<u8>, Error> {
        let wanted = tidy_path(&path.to_string_lossy());
        let alike = |key: fn(&str) -> &str| {
            let wanted = key(&wanted).to_lowercase();
            self.0.iter().find(|(path, _)| key(path).to_lowercase() == wanted).map(|(_, bytes)| bytes)
        };
        let found = self.0.get(&wanted).or_else(|| alike(|path| path)).or_else(|| alike(last_name));
        let missing = || io::Error::new(io::ErrorKind::NotFound, "choose or drop it with the file that names it");
        let bytes = found.ok_or_else(|| Error::io("find it", path, &missing()))?;
        check_size(bytes.len()).map_err(|error| error.in_file(path))?;
        Ok(bytes.clone())
    }
}

fn last_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}
