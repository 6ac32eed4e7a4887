//! The `tilecode` command, run as a user runs it.

mod art;
mod failures;
mod handheld;
mod import;
mod ordinary;
mod replays;
mod run;
mod shared;
mod solve;

use std::{fs, path::PathBuf, process::Command};

use tempfile::TempDir;

/// A hero walks, scores for each step, and wins a round after reaching the flag. Level 2 has a wall in the way.
const WALK: &str = r##"Game(
    version: 1,
    title: "Walk",
    backgrounds: [(name: "grass", art: Gallery("grass")), (name: "wall", art: Gallery("brick"))],
    sprites: [(name: "hero", art: Gallery("hero")), (name: "flag", art: Gallery("flag"))],
    rules: [
        (
            note: "Ходи.",
            on: Press(Right),
            derive: AllTurns,
            when: { Center: ["hero"], Right: ["grass"] },
            do: { Center: [Move(Right), Score(1)] },
        ),
        (when: { Center: (include: ["flag"], also: ["hero"]) }, do: { Center: [Win] }),
    ],
    legend: { '.': ["grass"], '#': ["wall"], '@': ["grass", "hero"], 'F': ["grass", "flag"] },
    levels: [(map: ["@.F"]), (map: ["@#F"])],
)"##;

/// A folder that has `walk.ron` in it.
struct Folder(TempDir);

#[derive(Debug)]
struct Ran {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("walk.ron", WALK);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Arguments are parted by spaces, and `+` is a space inside one. There is no display.
    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tilecode"));
        command.current_dir(&self.0).args(line.split_whitespace().map(|word| word.replace('+', " ")));
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        command
    }

    fn run(&self, line: &str) -> Ran {
        Ran::of(&mut self.command(line))
    }

    /// The results of a command that succeeds.
    #[track_caller]
    fn ok(&self, line: &str) -> String {
        self.run(line).done()
    }

    /// The messages of a command that ends with status 1.
    #[track_caller]
    fn fails(&self, line: &str) -> String {
        self.run(line).failed()
    }
}

impl Ran {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }

    #[track_caller]
    fn done(self) -> String {
        assert_eq!(self.status, Some(0), "{self:?}");
        self.out
    }

    #[track_caller]
    fn failed(self) -> String {
        assert_eq!(self.status, Some(1), "{self:?}");
        self.err
    }
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "`{part}` is not in:\n{text}");
}
