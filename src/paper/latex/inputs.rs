//! The files that a paper reads, and the limits on them.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::diagnostic::Source;
use crate::paper::decode::MAX_FILE_BYTES;
use crate::paper::prepare::{MAX_INCLUDE_DEPTH, MAX_INCLUDES};
use crate::paper::world::{FileError, World, beside};

/// Files that papers input from TeX's distribution.
const OF_TEX: [&str; 9] =
    ["glyphtounicode", "xy", "xypic", "epsf", "pictex", "tikz", "expex", "amssym", "prooftree"];
/// The endings of more such files, and of those that other programs make.
const NOT_THE_AUTHORS: [&str; 9] = ["sty", "def", "cfg", "fd", "dfu", "bbl", "ind", "toc", "aux"];

/// The file that TeX takes for `name`. It looks from the folder of the `paper`, whichever file names it.
pub(super) fn find(world: &dyn World, paper: &Path, name: &str) -> Result<Arc<Source>, FileError> {
    let mut names = [format!("{name}.tex"), name.to_owned()];
    if Path::new(name).extension().is_some() {
        names.reverse();
    }
    let [first, second] = names.map(|name| beside(world, paper, &name));
    world
        .source(&first)
        .or_else(|cause| if cause == FileError::NotFound { world.source(&second) } else { Err(cause) })
}

pub(super) struct Inputs<'a> {
    world: &'a dyn World,
    paper: &'a Path,
    /// The identities of the files that are being read.
    open: Vec<PathBuf>,
    /// The folders of the open `\import`s.
    pub(super) folders: Vec<String>,
    /// The names that the paper tests for, and so can do without.
    pub(super) optional: FxHashSet<String>,
    packages: FxHashSet<String>,
    count: usize,
    bytes: usize,
}

impl<'a> Inputs<'a> {
    pub(super) fn new(world: &'a dyn World, paper: &'a Source) -> Self {
        let open = Vec::from_iter(world.identity(paper.path()));
        let (folders, optional, packages) = Default::default();
        Self {
            world,
            paper: paper.path(),
            open,
            folders,
            optional,
            packages,
            count: 0,
            bytes: paper.text().len(),
        }
    }

    /// The file with its name from the paper's folder, or none if the paper does not need it. It must be closed.
    pub(super) fn open(&mut self, name: &str) -> Result<Option<(String, Arc<Source>)>, FileError> {
        self.count += 1;
        if self.count > MAX_INCLUDES + 1 {
            return Ok(None);
        }
        let path = Path::new(name.strip_suffix(".tex").unwrap_or(name));
        let is_optional = self.optional.contains(name.trim_end_matches(".tex"))
            || OF_TEX.iter().any(|own| path == Path::new(own))
            || path.extension().is_some_and(|ending| NOT_THE_AUTHORS.iter().any(|own| ending == *own));
        let names =
            self.folders.iter().rev().map(|folder| format!("{folder}{name}")).chain([name.to_owned()]);
        let mut found = names.map(|name| find(self.world, self.paper, &name).map(|file| (name, file)));
        match found.find(|own| !matches!(own, Err(FileError::NotFound))) {
            Some(found) => {
                let (name, file) = found?;
                self.admit(&file).map(|()| Some((name, file)))
            }
            None if is_optional => Ok(None),
            None => Err(FileError::NotFound),
        }
    }

    /// The same for a package beside the paper, the first time that it is asked for.
    pub(super) fn open_package(&mut self, name: &str) -> Option<Arc<Source>> {
        let is_new =
            name != "lgbook" && self.packages.len() < MAX_INCLUDES && self.packages.insert(name.to_owned());
        let file = is_new
            .then(|| self.world.source(&beside(self.world, self.paper, &format!("{name}.sty"))))?
            .ok()?;
        self.admit(&file).ok().map(|()| file)
    }

    pub(super) fn close(&mut self) {
        self.open.pop();
    }

    fn admit(&mut self, file: &Source) -> Result<(), FileError> {
        let identity = self.world.identity(file.path())?;
        let reason = if self.open.contains(&identity) {
            "the inputs form a cycle".to_owned()
        } else if self.open.len() > MAX_INCLUDE_DEPTH {
            format!("inputs are nested deeper than the limit of {MAX_INCLUDE_DEPTH} files")
        } else if self.count > MAX_INCLUDES {
            format!("the paper is past the limit of {MAX_INCLUDES} inputs")
        } else if self.bytes + file.text().len() > MAX_FILE_BYTES {
            self.count = MAX_INCLUDES + 1;
            format!("with what it inputs, the paper is past the limit of {} MiB", MAX_FILE_BYTES >> 20)
        } else {
            self.bytes += file.text().len();
            self.open.push(identity);
            return Ok(());
        };
        Err(FileError::Unreadable(reason))
    }
}
