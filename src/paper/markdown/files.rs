//! The files that links and images name.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::reader::Reader;
use crate::diagnostic::{Diagnostic, Span};
use crate::paper::reference::{Destination, LinkId, Pending};
use crate::paper::world::{FileError, beside, has_extension, is_paper};

impl Reader<'_> {
    /// Links to papers and anchors wait until all papers are read.
    pub(super) fn link(&mut self, url: &str, span: Span) -> LinkId {
        if url.is_empty() || url == "#" || url.starts_with('/') || has_scheme(url) {
            return self.links.settled(Destination::Url(url.to_owned()));
        }
        let (address, anchor) =
            url.split_once('#').map_or((url, None), |(address, anchor)| (address, Some(anchor)));
        let anchor = anchor.filter(|anchor| !anchor.is_empty()).map(percent_decoded);
        let address = percent_decoded(address.split('?').next().unwrap_or_default());
        let path = (!address.is_empty()).then(|| beside(self.world, self.source.path(), &address));
        let found = path.as_ref().map_or(Ok(()), |path| self.world.identity(path).map(drop));
        match path {
            Some(path)
                if found.is_ok()
                    && path.extension().is_some()
                    && !is_paper(&path)
                    && !address.ends_with('/') =>
            {
                self.assets.push(path.clone());
                self.links.settled(Destination::File { path, url: url.to_owned() })
            }
            path => self.links.pending(Pending { url: url.to_owned(), path, anchor, found, span }),
        }
    }

    pub(super) fn image_file(&mut self, url: &str, span: &Span) -> Option<PathBuf> {
        if url.starts_with("//") || has_scheme(url) && !url.starts_with("file:") {
            return None;
        }
        let name =
            percent_decoded(url.trim_start_matches("file://").split(['#', '?']).next().unwrap_or_default());
        let path = beside(self.world, self.source.path(), &name);
        let is_picture = path.extension().is_some() && !has_extension(&path, "tex");
        let error = match self.world.identity(&path) {
            Ok(_) if is_picture => {
                self.assets.push(path.clone());
                return Some(path);
            }
            Ok(_) => FileError::Unreadable("it is no picture".into()),
            Err(FileError::Outside) if self.is_site_address(&path) => FileError::NotFound,
            Err(error) => error,
        };
        let report = if error == FileError::Outside { Diagnostic::error } else { Diagnostic::warning };
        self.remarks
            .push(error.explain(report(span.clone(), format!("the image `{name}` cannot be used: {error}"))));
        None
    }

    /// Whether an absolute path is one like `/img/a.png`, rather than a place on this computer.
    fn is_site_address(&self, path: &Path) -> bool {
        const SYSTEM_FOLDERS: [&str; 9] =
            ["etc", "home", "Users", "root", "tmp", "var", "usr", "proc", "dev"];
        let own = self.world.identity(self.source.path()).unwrap_or_default();
        let is_local = |top: &OsStr| {
            SYSTEM_FOLDERS.iter().any(|folder| top == *folder) || own.iter().nth(1) == Some(top)
        };
        path.has_root() && !path.iter().nth(1).is_some_and(is_local)
    }
}

fn has_scheme(url: &str) -> bool {
    url.split_once(':').is_some_and(|(scheme, _)| {
        scheme.starts_with(|c: char| c.is_ascii_alphabetic())
            && scheme.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
    })
}

fn percent_decoded(text: &str) -> String {
    percent_encoding::percent_decode_str(text).decode_utf8().map_or_else(|_| text.to_owned(), Into::into)
}
