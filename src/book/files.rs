//! The one place where a book's files are read.

use std::collections::HashMap;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{fs, mem};

use super::boundary::Boundary;
use super::inputs::{Buffers, Inputs};
use super::{paths, plain_words};
use crate::diagnostic::{Diagnostic, Source};
use crate::paper::{FileError, MAX_FILE_BYTES, World, decode};

/// The size of the largest image or other file that is copied to the output.
const MAX_ASSET_BYTES: usize = 256 << 20;

/// Reads within a boundary, and notes what it was asked for.
#[derive(Debug)]
pub(crate) struct Files {
    shared: Arc<Shared>,
    inputs: Mutex<Inputs>,
    /// Of the encodings that had to be guessed.
    warnings: Mutex<Vec<Diagnostic>>,
}

#[derive(Debug)]
struct Shared {
    boundary: Boundary,
    buffers: Buffers,
    /// A lexicon or a bibliography that many papers name is read once.
    texts: Mutex<HashMap<PathBuf, Arc<Text>>>,
}

#[derive(Debug)]
struct Text {
    source: Result<Arc<Source>, FileError>,
    warnings: Vec<Diagnostic>,
    inputs: Inputs,
}

impl Files {
    pub(crate) fn within(boundary: Boundary, buffers: Buffers) -> Self {
        Self {
            shared: Arc::new(Shared { boundary, buffers, texts: Mutex::default() }),
            inputs: Mutex::default(),
            warnings: Mutex::default(),
        }
    }

    /// The same files, with inputs and warnings of their own.
    pub(crate) fn branch(&self) -> Self {
        Self { shared: Arc::clone(&self.shared), inputs: Mutex::default(), warnings: Mutex::default() }
    }

    pub(crate) fn boundary(&self) -> &Boundary {
        &self.shared.boundary
    }

    pub(crate) fn note(&self, path: &Path) {
        lock(&self.inputs).note(path);
    }

    pub(crate) fn take_inputs(&self) -> Inputs {
        mem::take(&mut lock(&self.inputs))
    }

    pub(crate) fn take_warnings(&self) -> Vec<Diagnostic> {
        mem::take(&mut lock(&self.warnings))
    }

    /// Whether a text that any branch has read is now different.
    pub(crate) fn are_outdated(&self) -> bool {
        let texts: Vec<_> = lock(&self.shared.texts).values().cloned().collect();
        texts.iter().any(|text| text.inputs.have_changed())
    }

    /// Reads a file that is copied as it is.
    pub(crate) fn asset(&self, path: &Path) -> Result<Vec<u8>, FileError> {
        self.note(path);
        self.read(path, MAX_ASSET_BYTES)
    }

    fn read(&self, path: &Path, limit: usize) -> Result<Vec<u8>, FileError> {
        let real = self.boundary().admit(path).ok_or(FileError::Outside)?;
        if let Some(text) = self.shared.buffers.get(&real) {
            return Ok(text.as_bytes().to_vec());
        }
        let file = fs::metadata(&real).map_err(explain)?;
        // Opening a pipe or a device could wait for ever.
        if !file.is_file() {
            let reason = if file.is_dir() { "it is a folder" } else { "it is not an ordinary file" };
            return Err(FileError::Unreadable(reason.into()));
        }
        let Some(size) = usize::try_from(file.len()).ok().filter(|&size| size <= limit) else {
            return Err(FileError::Unreadable(format!("it is larger than the limit of {} MiB", limit >> 20)));
        };
        let mut bytes = Vec::with_capacity(size);
        fs::File::open(&real)
            .and_then(|file| file.take(limit as u64).read_to_end(&mut bytes))
            .map_err(explain)?;
        Ok(bytes)
    }

    fn read_text(&self, path: &Path) -> Text {
        let mut inputs = Inputs::default();
        inputs.note(path);
        let text = self
            .read(path, MAX_FILE_BYTES)
            .and_then(|bytes| decode(path, &bytes).map_err(FileError::Unreadable));
        match text {
            Ok((source, warnings)) => Text { source: Ok(source), warnings, inputs },
            Err(cause) => Text { source: Err(cause), warnings: Vec::new(), inputs },
        }
    }
}

impl World for Files {
    fn source(&self, path: &Path) -> Result<Arc<Source>, FileError> {
        let path = paths::shown(path);
        let known = lock(&self.shared.texts).get(&path).cloned();
        let text = known.unwrap_or_else(|| {
            let text = Arc::new(self.read_text(&path));
            Arc::clone(lock(&self.shared.texts).entry(path).or_insert(text))
        });
        lock(&self.inputs).absorb(&text.inputs);
        lock(&self.warnings).extend_from_slice(&text.warnings);
        text.source.clone()
    }

    fn identity(&self, path: &Path) -> Result<PathBuf, FileError> {
        let real = self.boundary().admit(path).ok_or(FileError::Outside)?;
        lock(&self.inputs).note_presence(path);
        if !self.shared.buffers.contains_key(&real) {
            fs::metadata(&real).map_err(explain)?;
        }
        Ok(real)
    }
}

fn explain(cause: io::Error) -> FileError {
    match cause.kind() {
        io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => FileError::NotFound,
        _ => FileError::Unreadable(plain_words(&cause)),
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
