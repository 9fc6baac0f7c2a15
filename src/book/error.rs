//! Why a run could not be carried out at all.

use std::path::Path;
use std::{fmt, io};

use crate::diagnostic::{Diagnostic, Span};

/// A wrong call, a bad `book.toml`, or a file that cannot be read or written.
///
/// A wrong proof is not one of these: it is a [`Finding`](crate::Finding).
#[derive(Clone, Debug)]
pub struct Error {
    pub(crate) message: String,
    pub(crate) span: Option<Span>,
    pub(crate) hints: Vec<String>,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), span: None, hints: Vec::new() }
    }

    pub(crate) fn at(span: Span, message: impl Into<String>) -> Self {
        Self { span: Some(span), ..Self::new(message) }
    }

    /// `verb` says what could not be done to `path`: "read", "write".
    pub(crate) fn io(verb: &str, path: &Path, cause: &io::Error) -> Self {
        Self::new(format!("cannot {verb} `{}`: {}", path.display(), plain_words(cause)))
    }

    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hints.push(hint.into());
        self
    }

    /// The same as a diagnostic, if it is about a place in a file.
    pub(crate) fn located(&self) -> Option<Diagnostic> {
        let diagnostic = Diagnostic::error(self.span.clone()?, &self.message);
        Some(Diagnostic { hints: self.hints.clone(), ..diagnostic })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(span) = &self.span {
            let start = span.start();
            write!(f, "{}:{}:{}: ", span.source.path().display(), start.line, start.column)?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// What the system said, in lower case and without its error number.
pub(crate) fn plain_words(cause: &io::Error) -> String {
    if cause.kind() == io::ErrorKind::AlreadyExists {
        return "a file is in the way".into();
    }
    let text = cause.to_string();
    let mut letters = text.split(" (os error").next().unwrap_or_default().chars();
    letters.next().map(|first| first.to_lowercase().chain(letters).collect()).unwrap_or_default()
}
