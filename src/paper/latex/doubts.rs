//! The macros and environments of a paper with which a tree may not be what it reads as.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::paper::tex::{is_sign, opens_tree, scan, starts_definition};

/// Commands that add a line to a tree or a table, besides those that open one.
const STEPS: [&str; 10] = [
    "\\hypo",
    "\\Hypo",
    "\\Infer",
    "\\UIC",
    "\\BIC",
    "\\TIC",
    "\\hline",
    "\\cline",
    "\\cmidrule",
    "\\hrulefill",
];

#[derive(Default)]
pub(super) struct Doubts {
    /// The text of each macro, and both halves of each environment.
    texts: FxHashMap<String, String>,
    /// Those that may have been given another meaning, in a way that only TeX can follow.
    changed: FxHashSet<String>,
    /// Those with a definition in an argument, which TeX may make after a later one.
    deferred: FxHashSet<String>,
    /// The commands that trees have used.
    pub(super) used: BTreeSet<String>,
    /// Each tree looks at what it uses, so all of them together are held to a limit.
    bytes_read: usize,
}

const MAX_BYTES_READ: usize = 50_000_000;

/// The commands and the names of the environments in `tex`, each with whether it is being defined there.
fn mentions(tex: &str) -> impl Iterator<Item = (&str, bool)> {
    let mut is_defined = false;
    scan::tokens(tex).filter(|(_, token)| token.starts_with('\\')).map(move |(at, token)| {
        let defines = starts_definition(token) || matches!(token, "\\let" | "\\edef" | "\\xdef");
        let environment = scan::environment_name(&tex[at + token.len()..]).filter(|_| token == "\\begin");
        (environment.map_or(token, |(name, _)| name), std::mem::replace(&mut is_defined, defines))
    })
}

fn draws(command: &str) -> bool {
    let is_setting = command.starts_with("\\always") || command.ends_with("AlignProof");
    opens_tree(command) && !is_setting
        || STEPS.contains(&command)
        || command.trim_end_matches('C').ends_with("aryInf")
}

impl Doubts {
    /// Takes note of a definition. It `is_followed` if it is known to be made here, and is of a kind that is expanded.
    pub(super) fn add(&mut self, name: &str, text: &str, is_followed: bool) {
        let earlier = self.texts.insert(name.to_owned(), text.to_owned());
        if (!is_followed || self.deferred.contains(name))
            && earlier.map_or_else(|| is_sign(name), |own| own != text)
        {
            self.changed.insert(name.to_owned());
        }
        self.changed
            .extend(mentions(text).filter(|(_, is_defined)| *is_defined).map(|(own, _)| own.to_owned()));
    }

    pub(super) fn defer(&mut self, name: &str) {
        self.deferred.insert(name.to_owned());
    }

    /// Why `trees` cannot be read.
    pub(super) fn about(&mut self, trees: &str) -> Option<String> {
        // With each text, the environment that it is a part of. Those are not expanded.
        let (mut pending, mut seen) = (vec![(trees, None)], FxHashSet::default());
        while let Some((tex, environment)) = pending.pop() {
            self.bytes_read += tex.len();
            if self.bytes_read > MAX_BYTES_READ {
                return Some("the macros of this paper's trees are past the limit on size".into());
            }
            for (name, _) in mentions(tex).filter(|(_, is_defined)| !is_defined) {
                let text = self.texts.get(name);
                match environment {
                    Some(own) if draws(name) => {
                        return Some(format!("the environment `{own}` draws lines of its own"));
                    }
                    None if self.changed.contains(name)
                        && name.starts_with('\\')
                        && (text.is_some() || is_sign(name)) =>
                    {
                        return Some(format!("only TeX can tell which meaning `{name}` has here"));
                    }
                    _ => {}
                }
                let environment = environment.or(Some(name).filter(|own| !own.starts_with('\\')));
                if seen.insert((name, environment.is_some())) {
                    self.used.extend((environment.is_none() && scan::is_word(name)).then(|| name.to_owned()));
                    pending.extend(text.map(|own| (own.as_str(), environment)));
                }
            }
        }
        None
    }
}
