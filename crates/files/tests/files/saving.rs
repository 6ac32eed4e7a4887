//! Saving loses nothing, and a title never picks a folder.

use std::fs;

use tilecode_files::{ErrorKind, file_stem, load_game, save, save_game};

use crate::{EVERYTHING, gallery, read};

#[test]
fn a_save_replaces_the_file_and_leaves_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let (path, game) = (folder.path().join("Mon Jeu é.RON"), read(EVERYTHING).unwrap());
    save(&path, b"old").unwrap();
    save_game(&path, &game).unwrap();
    assert_eq!(load_game(&path, &gallery()).unwrap().game, game);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_failed_save_keeps_the_old_file_and_says_why() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.ron");
    save(&path, b"old").unwrap();
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    assert!(save(&path, b"new").unwrap_err().to_string().ends_with("a.ron: cannot save it: the file is read-only"));
    assert_eq!(fs::read(&path).unwrap(), b"old");
    assert!(save(folder.path(), b"").unwrap_err().to_string().ends_with("it is a folder"));
    assert!(save(folder.path().join("no/a"), b"").unwrap_err().to_string().contains("there is no folder"));
}

#[cfg(unix)]
#[test]
fn a_save_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    symlink("file", &link).unwrap();
    save(&link, b"old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    save(&link, b"new").unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read(&file).unwrap(), b"new");
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_missing_file_is_named() {
    let error = load_game("no such.ron", &gallery()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotFound);
    assert!(error.to_string().starts_with("no such.ron: cannot read it: "));
}

#[test]
fn a_title_becomes_a_plain_name() {
    let cases = [
        ("Rock Fall 2", "rock-fall-2"),
        ("../../etc/games", "etc-games"),
        ("C:\\Games\\a.ron", "c-games-a-ron"),
        ("..", "game"),
        ("", "game"),
        ("-rf\0", "rf"),
        ("NUL", "nul-game"),
        ("com1", "com1-game"),
        ("倉庫番", "倉庫番"),
    ];
    for (title, stem) in cases {
        assert_eq!(file_stem(title), stem);
    }
    assert!(file_stem(&"𐐀".repeat(999)).len() < 240);
}

#[test]
fn a_save_clears_away_drafts_that_nobody_is_writing() {
    let folder = tempfile::tempdir().unwrap();
    let [abandoned, busy, users] = [".saving-aB3dE5", ".saving-123456", ".saving-notes.txt"].map(|name| {
        std::fs::write(folder.path().join(name), "").unwrap();
        folder.path().join(name)
    });
    let writer = std::fs::File::open(&busy).unwrap();
    writer.lock().unwrap();
    tilecode_files::save(folder.path().join("a.ron"), b"new").unwrap();
    assert_eq!([abandoned, busy, users].map(|path| path.exists()), [false, true, true]);
}

#[test]
#[cfg(unix)]
fn a_file_keeps_its_owner() {
    use std::os::unix::fs::{MetadataExt, chown};

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.ron");
    std::fs::write(&path, "old").unwrap();
    // Only root can give a file away. For anyone else it stays their own.
    chown(&path, Some(1234), Some(5678)).ok();
    let owner = || path.metadata().map(|file| (file.uid(), file.gid())).unwrap();
    let before = owner();
    tilecode_files::save(&path, b"new").unwrap();
    assert_eq!(owner(), before);
}
