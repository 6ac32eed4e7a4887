//! Results go to standard output and messages to standard error. Neither may panic, as `println!` does.

use std::{
    fmt::Display,
    io::{self, Write},
    path::Path,
    process::ExitCode,
    sync::mpsc,
    thread,
    time::Duration,
};

use indicatif::ProgressBar;
use same_file::Handle;

pub type Done<T = ()> = Result<T, Failure>;

/// Why a command ends early.
pub enum Failure {
    /// Bad input or a failed check, in one line or more.
    Error(String),
    /// The same, and the user has been told.
    Reported,
    /// Whoever read the results has stopped, as `head` does.
    ClosedPipe,
}

impl<E: Display> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Error(error.to_string())
    }
}

impl Failure {
    pub fn report(self) -> ExitCode {
        match self {
            Self::Error(message) => message.lines().for_each(|line| say(format_args!("error: {line}"))),
            Self::Reported => {}
            Self::ClosedPipe => return ExitCode::SUCCESS,
        }
        ExitCode::FAILURE
    }
}

/// Prints a line of the results.
pub fn print(line: impl Display) -> Done {
    let mut out = io::stdout().lock();
    writeln!(out, "{line}").and_then(|()| out.flush()).map_err(|cause| match cause.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => format!("cannot write to standard output: {cause}").into(),
    })
}

/// Prints a line for a command that has more to do than to print, and so goes on when nobody reads.
pub fn print_aside(line: impl Display) -> Done {
    match print(line) {
        Err(Failure::ClosedPipe) => Ok(()),
        other => other,
    }
}

/// Prints a message. If that fails, there is nowhere left to say so.
pub fn say(message: impl Display) {
    writeln!(io::stderr(), "{message}").ok();
}

/// Does some work, and shows how it is going while standard error is a terminal.
pub fn with_spinner<T>(message: impl Fn() -> String + Send, work: impl FnOnce() -> T) -> T {
    let (working, ended) = mpsc::channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            let spinner = ProgressBar::new_spinner();
            while ended.recv_timeout(Duration::from_millis(100)) == Err(mpsc::RecvTimeoutError::Timeout) {
                spinner.set_message(message());
                spinner.tick();
            }
            spinner.finish_and_clear();
        });
        let _ends_the_spinner = working;
        work()
    })
}

/// `1 level`, `2 levels`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Refuses to write over a file that the command reads, which for `-` is standard input.
pub fn keep_apart(output: &Path, input: &Path) -> Done {
    // Opening a pipe could wait for ever, so only plain files are compared.
    let file = |path: &Path| Handle::from_path(Some(path).filter(|path| path.is_file())?).ok();
    let read = if input == "-" { Handle::stdin().ok() } else { file(input) };
    if read.is_some() && read == file(output) {
        return Err(
            format!("{} would be overwritten while it is being read; name another file", output.display()).into()
        );
    }
    Ok(())
}
