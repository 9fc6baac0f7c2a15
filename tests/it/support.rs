//! A temporary folder to write a book in, and the real `lgbook` to run on it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fmt, fs};

use serde::Deserialize;
use tempfile::TempDir;

/// A paper with one proof that holds.
pub(crate) const GOOD: &str = "```lg\nproof right : A ⊗ (A \\ B) ⊢ B = r⇒⊗ (m⇒ ax′ ax′)\n```\n";
/// A paper with one error, at 2:27.
pub(crate) const WRONG: &str = "```lg\nproof wrong : A ⊗ B ⊢ B = ax\n```\n";

/// A folder that is removed when the test ends.
pub(crate) struct Book(TempDir);

impl Book {
    /// An empty folder.
    pub(crate) fn empty() -> Self {
        Self(tempfile::Builder::new().prefix("lgbook-").tempdir().unwrap())
    }

    /// A book whose papers go in `papers/`.
    pub(crate) fn new() -> Self {
        Self::empty().with("book.toml", "[book]\ntitle = \"A book\"\nsrc = \"papers\"\n")
    }

    pub(crate) fn with(self, path: &str, content: impl AsRef<[u8]>) -> Self {
        self.write(path, content);
        self
    }

    pub(crate) fn root(&self) -> &Path {
        self.0.path()
    }

    pub(crate) fn path(&self, path: &str) -> PathBuf {
        self.root().join(path)
    }

    pub(crate) fn write(&self, path: &str, content: impl AsRef<[u8]>) {
        let path = self.path(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    #[track_caller]
    pub(crate) fn read(&self, path: &str) -> String {
        match fs::read_to_string(self.path(path)) {
            Ok(text) => text,
            Err(error) => panic!("cannot read {path}: {error}"),
        }
    }

    pub(crate) fn has(&self, path: &str) -> bool {
        self.path(path).exists()
    }

    /// Every file below `folder`, by its path from there.
    pub(crate) fn snapshot(&self, folder: &str) -> BTreeMap<PathBuf, Vec<u8>> {
        let top = self.path(folder);
        let entries = walkdir::WalkDir::new(&top).into_iter().map(Result::unwrap);
        entries
            .filter(|entry| entry.file_type().is_file())
            .map(|file| (file.path().strip_prefix(&top).unwrap().to_owned(), fs::read(file.path()).unwrap()))
            .collect()
    }

    /// Any program, to be run in this folder and without the settings of the caller's environment.
    pub(crate) fn program(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(self.root())
            .env("NO_COLOR", "1")
            .env_remove("CI")
            .env_remove("LGBOOK_ALLOW")
            .env_remove("GITHUB_WORKSPACE")
            .env_remove("GITHUB_STEP_SUMMARY");
        command
    }

    /// `lgbook` with these arguments, to be run in this folder.
    pub(crate) fn command(&self, args: &[&str]) -> Command {
        let mut command = self.program(env!("CARGO_BIN_EXE_lgbook"));
        command.args(args);
        command
    }

    pub(crate) fn run(&self, args: &[&str]) -> Run {
        Run::of(&mut self.command(args))
    }

    /// What `lgbook check` finds here.
    pub(crate) fn findings(&self) -> Vec<Finding> {
        self.run(&["check", "--format", "json"]).findings()
    }
}

/// A finished process.
pub(crate) struct Run {
    /// Absent if a signal ended it.
    pub(crate) code: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Run {
    #[track_caller]
    pub(crate) fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self { code: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }

    #[track_caller]
    pub(crate) fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{self}");
        self
    }

    /// Asserts that standard output or standard error holds `text`.
    #[track_caller]
    pub(crate) fn says(self, text: &str) -> Self {
        assert!(self.stdout.contains(text) || self.stderr.contains(text), "`{text}` is not in:\n{self}");
        self
    }

    /// The objects that `--format json` printed.
    pub(crate) fn findings(&self) -> Vec<Finding> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "--- stdout\n{}--- stderr\n{}", self.stdout, self.stderr)
    }
}

/// A line of `--format json`.
#[derive(Debug, Deserialize, PartialEq, Eq)]
#[serde(deny_unknown_fields)]
pub(crate) struct Finding {
    pub(crate) file: String,
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) severity: String,
    pub(crate) message: String,
}

impl Finding {
    /// Such as `error papers/x.md:3:7`.
    pub(crate) fn place(&self) -> String {
        format!("{} {}:{}:{}", self.severity, self.file, self.line, self.column)
    }
}

/// A path in this project's checkout.
pub(crate) fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A fenced `lg` block.
pub(crate) fn lg(statements: &str) -> String {
    format!("```lg\n{statements}\n```\n")
}
