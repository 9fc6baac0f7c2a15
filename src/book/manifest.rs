//! The list of files that lgbook wrote into an output folder. Only those are ever removed.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{Format, paths};

pub(crate) const FILE_NAME: &str = ".lgbook-manifest.json";

/// The files of one build, by their path from the output folder, each with its checksum.
pub(crate) type Listing = BTreeMap<String, u32>;

/// The subject of a build of a whole book. That of a lone paper is its file's name.
pub(crate) const WHOLE_BOOK: &str = ".";

/// A listing for each subject. A whole book replaces all that lgbook wrote before, whereas papers
/// that are built one by one into the same folder do not remove each other.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub(crate) struct Manifest(BTreeMap<String, Listing>);

impl Manifest {
    /// A damaged manifest counts as empty: at worst an old page then stays.
    pub(crate) fn read(out: &Path) -> Self {
        let path = out.join(FILE_NAME);
        let is_plain_file = fs::symlink_metadata(&path).is_ok_and(|found| found.is_file());
        let bytes = is_plain_file.then(|| fs::read(&path).ok()).flatten();
        bytes.and_then(|bytes| serde_json::from_slice(&bytes).ok()).unwrap_or_default()
    }

    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = serde_json::to_vec_pretty(self).expect("maps with string keys are valid JSON");
        bytes.push(b'\n');
        bytes
    }

    /// Notes what `subject` now consists of in `formats`, and gives the files that nothing needs any more.
    pub(crate) fn update(&mut self, subject: &str, formats: &[Format], written: &Listing) -> Listing {
        let rebuilt = |path: &str| {
            let path = Path::new(path);
            paths::only_descends(path) && formats.iter().any(|format| path.starts_with(format.name()))
        };
        let mut stale = Listing::new();
        for (_, listing) in self.0.iter_mut().filter(|(name, _)| *name == subject || subject == WHOLE_BOOK) {
            stale.extend(listing.extract_if(.., |path, _| rebuilt(path)));
        }
        self.0.entry(subject.to_owned()).or_default().extend(written.clone());
        self.0.retain(|_, listing| !listing.is_empty());
        for listing in self.0.values_mut() {
            stale.retain(|path, _| !listing.contains_key(path));
            for (path, checksum) in listing {
                *checksum = written.get(path).copied().unwrap_or(*checksum);
            }
        }
        stale
    }
}

pub(crate) fn checksum(bytes: &[u8]) -> u32 {
    crc32fast::hash(bytes)
}
