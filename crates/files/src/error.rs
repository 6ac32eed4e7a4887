//! What went wrong with a file, and where.

use std::{
    fmt, io,
    path::{Path, PathBuf},
};

use tilecode_core::check;

/// A place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spot {
    /// The line, from 1.
    pub line: usize,
    /// The letter in that line, from 1.
    pub column: usize,
}

/// One error or warning. It is displayed as `file:line:column: message`, without the parts that are not known.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The file that it is about.
    pub file: Option<PathBuf>,
    /// The place in that file.
    pub spot: Option<Spot>,
    /// What is wrong.
    pub message: String,
}

impl Diagnostic {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { file: None, spot: None, message: message.into() }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, self.spot) {
            (Some(file), Some(spot)) => write!(f, "{}:{}:{}: ", file.display(), spot.line, spot.column)?,
            (Some(file), None) => write!(f, "{}: ", file.display())?,
            (None, Some(spot)) => write!(f, "line {}, column {}: ", spot.line, spot.column)?,
            (None, None) => {}
        }
        f.write_str(&self.message)
    }
}

/// The sort of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// There is no such file.
    NotFound,
    /// The system could not read or write the file.
    Io,
    /// The text is not well formed.
    Syntax,
    /// The text is well formed, but what it says is wrong.
    Invalid,
    /// The file was written for a later version of the format.
    NewerVersion,
    /// Something is past a limit.
    TooLarge,
    /// An export holds several games: see [`export_names`](crate::export_names).
    SeveralGames,
    /// It names a file outside its own folder: see [`Folder::allowing_outside`](crate::Folder::allowing_outside).
    OutsideFolder,
}

/// Why a file could not be read or written. It is displayed as one line for each [`Diagnostic`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    diagnostics: Vec<Diagnostic>,
}

impl Error {
    /// More errors than this are not worth reading, and cost time to find.
    pub(crate) const MOST: usize = 20;

    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, diagnostics: vec![Diagnostic::new(message)] }
    }

    pub(crate) fn io(action: &str, path: &Path, cause: &io::Error) -> Self {
        let kind = if cause.kind() == io::ErrorKind::NotFound { ErrorKind::NotFound } else { ErrorKind::Io };
        Self::new(kind, format!("cannot {action}: {cause}")).in_file(path)
    }

    pub(crate) fn at(text: &str, mut faults: Vec<Fault>) -> Self {
        faults.truncate(Self::MOST);
        let kind = faults.first().map_or(ErrorKind::Invalid, |fault| fault.kind);
        Self { kind, diagnostics: diagnostics(text, faults) }
    }

    /// Fails if the game breaks a rule of the language. For a game that has no text to point into.
    pub(crate) fn unless_valid(game: &tilecode_core::Game) -> Result<(), Self> {
        let problems = check::errors(game, &tilecode_core::Limits::DESKTOP);
        let diagnostics: Vec<_> =
            problems.iter().take(Self::MOST).map(|problem| Diagnostic::new(problem.to_string())).collect();
        if diagnostics.is_empty() { Ok(()) } else { Err(Self { kind: ErrorKind::Invalid, diagnostics }) }
    }

    /// The sort of error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Each thing that is wrong, in the order of the file: at least one.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The same error, naming the file that the bytes came from.
    #[must_use]
    pub fn in_file(mut self, path: impl AsRef<Path>) -> Self {
        name_file(&mut self.diagnostics, path.as_ref());
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<_> = self.diagnostics.iter().map(Diagnostic::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}

impl std::error::Error for Error {}

pub(crate) fn name_file(diagnostics: &mut [Diagnostic], path: &Path) {
    for diagnostic in diagnostics {
        diagnostic.file = Some(path.to_owned());
    }
}

/// A message about a byte of the text. Its line and column are worked out only when it is reported.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub kind: ErrorKind,
    pub offset: usize,
    pub message: String,
}

impl Fault {
    pub fn new(offset: usize, message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Invalid, offset, message: message.into() }
    }

    pub fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// The same fault in a text that has so many more bytes at its start.
    pub fn after(self, bytes: usize) -> Self {
        Self { offset: bytes + self.offset, ..self }
    }

    pub fn within(self, text: &str) -> Error {
        Error::at(text, vec![self])
    }
}

/// Finds the line and column of every fault in one pass over the text.
pub(crate) fn diagnostics(text: &str, mut faults: Vec<Fault>) -> Vec<Diagnostic> {
    faults.sort_by_key(|fault| fault.offset);
    let mut letters = text.char_indices().peekable();
    let mut spot = Spot { line: 1, column: 1 };
    let locate = |fault: Fault| {
        while let Some((_, letter)) = letters.next_if(|&(offset, _)| offset < fault.offset) {
            spot = match letter {
                '\n' => Spot { line: spot.line + 1, column: 1 },
                _ => Spot { column: spot.column + 1, ..spot },
            };
        }
        Diagnostic { file: None, spot: Some(spot), message: fault.message }
    };
    faults.into_iter().map(locate).collect()
}

/// The start of a text that may be far too long for a message.
pub(crate) fn excerpt(text: &str) -> String {
    let mut letters = text.chars();
    let mut start = String::new();
    for letter in letters.by_ref().take(48) {
        if letter.is_control() { start.extend(letter.escape_debug()) } else { start.push(letter) }
    }
    start + if letters.next().is_some() { "…" } else { "" }
}

/// The end of a path that may be far too long for a message.
pub(crate) fn excerpt_of_path(path: &str) -> String {
    let start = path.char_indices().nth_back(119).map_or(0, |(start, _)| start);
    let end: String = path[start..].chars().map(|letter| if letter.is_control() { '?' } else { letter }).collect();
    if start > 0 { format!("…{end}") } else { end }
}

/// Says that `name` is no `what`, and offers the valid name that was likely meant, or else all of them.
pub(crate) fn unknown<'a>(what: &str, name: &str, valid: impl IntoIterator<Item = &'a str>) -> String {
    const MOST_LISTED: usize = 20;
    let (name, valid) = (excerpt(name), Vec::from_iter(valid.into_iter().filter(|name| !name.is_empty())));
    let advice = match check::likely(&name, valid.iter().copied()) {
        Some(likely) => format!("; did you mean `{}`?", excerpt(likely)),
        None if valid.is_empty() => "; there is none to name".into(),
        None if valid.len() > MOST_LISTED => String::new(),
        None => format!("; the choices are: {}", valid.iter().map(|name| excerpt(name)).collect::<Vec<_>>().join(", ")),
    };
    format!("unknown {what} `{name}`{advice}")
}
