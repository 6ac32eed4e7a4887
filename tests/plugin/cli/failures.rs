//! Bad usage, bad input and a hostile system.

use std::process::Stdio;

use super::{Folder, Ran, WALK, assert_has};

#[test]
fn bad_usage_has_status_2() {
    for line in ["fly", "run", "run walk.ron --level 0", "run walk.ron --chance maybe", "pack walk.ron", "test"] {
        assert_eq!(Folder::new().run(line).status, Some(2), "{line}");
    }
}

#[test]
fn bad_input_has_status_1_and_names_the_cause() {
    let folder = Folder::new();
    folder.write("a.XSB", "#####\n#@$x#\n#####");
    assert_has(&folder.fails("run missing.ron"), "missing.ron: cannot read it");
    assert_has(&folder.fails("run rockfal"), "did you mean `rockfall`?");
    assert_has(&folder.fails("run walk.ron --level 70000"), "there is no level 70000: the game has 2");
    assert_has(&folder.fails("run walk.ron --inputs walk.ron"), "walk.ron:1:1: 'G' is not a button");
    assert_has(&folder.fails("import a.XSB -o a.ron"), "a.XSB:2:4: 'x' is no Sokoban symbol");
}

#[test]
fn a_file_comes_before_a_bundled_game_and_a_folder_after() {
    let folder = Folder::new();
    let bundled = folder.ok("check snake");
    folder.write("snake/notes", "");
    folder.write("hello", WALK);
    assert_eq!(folder.ok("check snake"), bundled);
    assert_eq!(folder.ok("check hello"), folder.ok("check walk.ron"));
}

#[test]
fn no_command_writes_over_its_own_input() {
    let folder = Folder::new();
    for line in ["import walk.ron -o", "pack walk.ron -o", "gif walk.ron -o", "run walk.ron --record"] {
        assert_has(&folder.fails(&format!("{line} ./walk.ron")), "would be overwritten");
    }
    assert_eq!(folder.read("walk.ron"), WALK);
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let folder = Folder::new();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    for line in ["run walk.ron --rounds 99999999999 --trace", "check walk.ron", "import hello", "--help"] {
        let ran = Ran::of(folder.command(line).stdout(writer.try_clone().unwrap()));
        assert_eq!((ran.status, &*ran.err), (Some(0), ""), "{line}");
    }
    let unheard = folder.command("check missing.ron").stdout(Stdio::null()).stderr(writer).status();
    assert_eq!(unheard.unwrap().code(), Some(1));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_gets_a_message_and_leaves_the_old_file() {
    let folder = Folder::new();
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    assert_has(&Ran::of(folder.command("run walk.ron").stdout(full)).failed(), "cannot write to standard output");

    // A limit on the size of files fails a write half way, as a full disk does.
    folder.write("out/a.ron", "old");
    let script = r#"trap "" XFSZ; ulimit -f 1; exec "$0" import rockfall -o out/a.ron"#;
    let mut limited = std::process::Command::new("sh");
    limited.current_dir(folder.path("")).args(["-c", script, env!("CARGO_BIN_EXE_tilecode")]);
    assert_has(&Ran::of(&mut limited).failed(), "out/a.ron: cannot save it");
    assert_eq!((folder.read("out/a.ron").as_str(), folder.path("out").read_dir().unwrap().count()), ("old", 1));
}

#[test]
fn a_place_that_cannot_be_written_is_found_before_the_run() {
    let ran = Folder::new().run("run walk.ron --record missing/a.replay.ron");
    assert_eq!(ran.out, "");
    assert_has(&ran.failed(), "there is no folder missing");
}

#[cfg(target_os = "linux")]
#[test]
fn with_no_window_it_points_to_what_works() {
    let folder = Folder::new();
    assert_has(&folder.fails("play walk.ron"), "tilecode run");
    assert_has(&folder.fails(""), if cfg!(feature = "editor") { "tilecode run" } else { "--features editor" });
}
