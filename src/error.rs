//! The one error type: a kind for programs, a message for people, and the place in the input.

use std::fmt;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// What went wrong, in terms that a program can act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, or does not suit the question.
    Input,
    /// The job is larger than a limit.
    Limit,
    /// A file could not be read or written.
    Io,
    /// A checkpoint is damaged, in use, or of another job.
    Checkpoint,
    /// The computation was cancelled before it ended.
    Cancelled,
    /// A fault in resultope itself: an invariant is broken, or a result failed its own check.
    Internal,
}

/// Why a call gave no result. Its `Display` form names the cause, and shows the offending line if there is one.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    file: Option<String>,
    place: Option<Place>,
    is_closed_pipe: bool,
}

/// A stretch of one line of input, and what to write there.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub line: usize,
    pub excerpt: String,
    pub column: usize,
    pub width: usize,
    pub remedy: String,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), file: None, place: None, is_closed_pipe: false }))
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn cancelled() -> Self {
        Self::new(ErrorKind::Cancelled, "stopped before the end")
    }

    /// A broken invariant or a failed self-check. `message` says which; the rest tells the user that it is our fault.
    pub(crate) fn internal(message: impl Into<String>) -> Self {
        let message = message.into();
        Self::new(
            ErrorKind::Internal,
            format!("{message}; this is a fault in resultope, please report it with the input"),
        )
    }

    /// `action` completes "cannot …".
    pub(crate) fn io(action: impl fmt::Display, cause: &std::io::Error) -> Self {
        let mut error = Self::new(ErrorKind::Io, format!("cannot {action}: {cause}"));
        error.0.is_closed_pipe = cause.kind() == std::io::ErrorKind::BrokenPipe;
        error
    }

    /// Sets the place, unless a closer one is known.
    pub(crate) fn at(mut self, place: Place) -> Self {
        self.0.place.get_or_insert(place);
        self
    }

    pub(crate) fn without_place(mut self) -> Self {
        self.0.place = None;
        self
    }

    pub(crate) fn in_file(mut self, name: &str) -> Self {
        self.0.file.get_or_insert_with(|| name.to_owned());
        self
    }

    /// Whether a write failed because the reader of a pipe has left, as `head` does.
    ///
    /// ```
    /// # use resultope::*;
    /// let (reader, writer) = std::io::pipe()?;
    /// drop(reader);
    /// assert!(Output::stream(writer).write_text("a line\n").unwrap_err().is_closed_pipe());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_closed_pipe(&self) -> bool {
        self.0.is_closed_pipe
    }

    /// The kind of failure.
    ///
    /// ```
    /// # use resultope::*;
    /// assert_eq!("x = (t".parse::<System>().unwrap_err().kind(), ErrorKind::Input);
    /// ```
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The line of the input at fault, counted from 1.
    ///
    /// ```
    /// # use resultope::*;
    /// assert_eq!("x = t \n y = (t".parse::<System>().unwrap_err().line(), Some(2));
    /// ```
    pub fn line(&self) -> Option<usize> {
        self.0.place.as_ref().map(|place| place.line)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { message, file, place, .. } = &*self.0;
        match (file, place) {
            (Some(file), Some(place)) => write!(out, "{file}, line {}: ", place.line)?,
            (None, Some(place)) => write!(out, "line {}: ", place.line)?,
            (Some(file), None) => write!(out, "{file}: ")?,
            (None, None) => {}
        }
        out.write_str(message)?;
        if let Some(Place { excerpt, column, width, remedy, .. }) = place {
            let caret = format!("{}{} {remedy}", " ".repeat(*column), "^".repeat(*width));
            write!(out, "\n  {excerpt}\n  {}", caret.trim_end())?;
        }
        Ok(())
    }
}

impl std::error::Error for Error {}
