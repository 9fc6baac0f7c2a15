//! Putting a finished build on disk, whole or not at all.
//!
//! Changed files are first written under names of their own, where a full disk does no harm. Only then
//! are they renamed into place, and if one rename fails the others are undone.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

use rayon::prelude::*;

use super::manifest::{self, Listing, Manifest};
use super::{Error, Format, paths, workers};

/// The start of the name of each staged file or folder. They stand at the top of the output folder.
const STAGING: &str = ".lgbook-staging";

/// Files by their `/`-separated path.
pub(crate) type Tree = BTreeMap<String, Cow<'static, [u8]>>;

/// A build that has passed, and is still only in memory.
pub(crate) struct Output {
    pub(crate) folder: PathBuf,
    /// What was built, as the manifest calls it. Files that go among the author's own have no manifest.
    pub(crate) subject: Option<String>,
    pub(crate) formats: Vec<Format>,
    pub(crate) files: Tree,
}

/// A file that waits to be renamed.
struct Staged {
    target: PathBuf,
    new: PathBuf,
    /// What was at `target`, if anything.
    old: Option<PathBuf>,
}

impl Output {
    pub(crate) fn write(&self) -> Result<(), Error> {
        let mut made = Vec::new();
        let result =
            make_folder(&self.folder, &mut made).and_then(|()| workers::run(|| self.write_alone(&mut made)));
        if result.is_err() {
            made.iter().rev().for_each(|folder| drop(fs::remove_dir(folder)));
        }
        result
    }

    /// What to tell the author was built.
    pub(crate) fn places(&self) -> Vec<PathBuf> {
        match self.subject {
            Some(_) => self.formats.iter().map(|format| self.folder.join(format.name())).collect(),
            None => self.files.keys().map(|name| paths::shown(&self.folder.join(name))).collect(),
        }
    }

    fn write_alone(&self, made: &mut Vec<PathBuf>) -> Result<(), Error> {
        // Where folders cannot be locked, two builds at once are the caller's risk.
        let _lock = fs::File::open(&self.folder).and_then(|folder| folder.lock().map(|()| folder));
        let written: Listing =
            self.files.iter().map(|(path, bytes)| (path.clone(), manifest::checksum(bytes))).collect();
        let mut stale = Listing::new();
        let manifest = self.subject.as_ref().map(|subject| {
            let mut manifest = Manifest::read(&self.folder);
            stale = manifest.update(subject, &self.formats, &written);
            manifest.to_bytes()
        });
        let mut files = Vec::from_iter(manifest.as_deref().map(|bytes| (manifest::FILE_NAME, bytes)));
        files.extend(self.files.iter().map(|(path, bytes)| (path.as_str(), &bytes[..])));

        // A build that was killed may have left some.
        self.remove_staged();
        let result = self.stage(&files).and_then(|staged| commit(&staged, made));
        self.remove_staged();
        result?;
        stale.iter().try_for_each(|(path, &checksum)| self.remove(Path::new(path), checksum))
    }

    fn remove_staged(&self) {
        for entry in fs::read_dir(&self.folder).into_iter().flatten().flatten() {
            if entry.file_name().to_string_lossy().starts_with(STAGING) {
                drop(fs::remove_file(entry.path()).or_else(|_| fs::remove_dir_all(entry.path())));
            }
        }
    }

    fn stage(&self, files: &[(&str, &[u8])]) -> Result<Vec<Staged>, Error> {
        if let Some((path, _)) = files.iter().find(|(path, _)| !paths::only_descends(Path::new(path))) {
            return Err(Error::new(format!("cannot write `{path}`: it would be outside the output folder")));
        }
        let folders = BTreeSet::from_iter(files.iter().map(|(path, _)| paths::folder_of(Path::new(path))));
        if let Some(link) = folders.into_iter().find_map(|folder| self.link_on_the_way(folder)) {
            return Err(Error::new(format!("cannot write to `{}`: it is a symbolic link", link.display()))
                .hint("remove the link, or choose another folder with `--out`"));
        }
        let staged = files.par_iter().enumerate().map(|(index, (path, bytes))| {
            let target = self.folder.join(path);
            stage_file(&target, bytes, &self.folder.join(format!("{STAGING}-{index}")))
                .map_err(|cause| Error::io("write", &target, &cause))
        });
        staged.collect::<Vec<_>>().into_iter().filter_map(Result::transpose).collect()
    }

    /// A link inside the output folder could send writing and removal anywhere.
    fn link_on_the_way(&self, folder: &Path) -> Option<PathBuf> {
        let steps = folder.ancestors().filter(|step| !step.as_os_str().is_empty());
        steps.map(|step| self.folder.join(step)).find(|step| step.is_symlink())
    }

    /// Removes a file that is still as we wrote it, and the folders that this leaves empty.
    fn remove(&self, path: &Path, checksum: u32) -> Result<(), Error> {
        let file = self.folder.join(path);
        let is_ours = self.link_on_the_way(path).is_none()
            && file.is_file()
            && fs::read(&file).is_ok_and(|bytes| manifest::checksum(&bytes) == checksum);
        if is_ours {
            fs::remove_file(&file).map_err(|cause| Error::io("remove", &file, &cause))?;
            let folders = file.ancestors().skip(1).take_while(|folder| *folder != self.folder);
            drop(folders.into_iter().try_for_each(fs::remove_dir));
        }
        Ok(())
    }
}

/// A file that already holds `bytes` is left alone, so that `make` and `latexmk` see no change.
fn stage_file(target: &Path, bytes: &[u8], new: &Path) -> io::Result<Option<Staged>> {
    let present = fs::symlink_metadata(target).ok().filter(fs::Metadata::is_file);
    let same_size = present.as_ref().is_some_and(|file| file.len() == bytes.len() as u64);
    if same_size && fs::read(target).is_ok_and(|old| old == bytes) {
        return Ok(None);
    }
    fs::write(new, bytes)?;
    let old = present.map(|_| new.with_added_extension("old"));
    if let Some(old) = &old {
        fs::hard_link(target, old).or_else(|_| fs::copy(target, old).map(drop))?;
    }
    Ok(Some(Staged { target: target.to_owned(), new: new.to_owned(), old }))
}

fn commit(staged: &[Staged], made: &mut Vec<PathBuf>) -> Result<(), Error> {
    let folders = BTreeSet::from_iter(staged.iter().map(|file| paths::folder_of(&file.target)));
    folders.into_iter().try_for_each(|folder| make_folder(folder, made))?;
    for (index, file) in staged.iter().enumerate() {
        if let Err(cause) = fs::rename(&file.new, &file.target) {
            staged[..index].iter().for_each(undo);
            return Err(Error::io("write", &file.target, &cause));
        }
    }
    Ok(())
}

fn undo(file: &Staged) {
    drop(match &file.old {
        Some(old) => fs::rename(old, &file.target),
        None => fs::remove_file(&file.target),
    });
}

/// Makes `folder` and its parents, and notes which of them are new.
fn make_folder(folder: &Path, made: &mut Vec<PathBuf>) -> Result<(), Error> {
    let missing: Vec<_> = folder.ancestors().take_while(|step| !paths::or_here(step).exists()).collect();
    made.extend(missing.into_iter().rev().map(Path::to_owned));
    fs::create_dir_all(folder).map_err(|cause| Error::io("make the folder", folder, &cause))
}
