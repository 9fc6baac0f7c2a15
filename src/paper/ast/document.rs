//! One paper, with everything checked, numbered and resolved.

use std::ops::Index;
use std::path::PathBuf;
use std::sync::Arc;

use super::bibliography::Bibliography;
use super::block::Block;
use super::extracts::Extracts;
use super::inline::{Inline, LinkId, ReferenceId};
use super::manuscript::Manuscript;
use super::meta::Meta;
use super::plain::plain_with;
use super::reference::{Destination, Links, Reference, Targets};
use super::words::Word;
use crate::diagnostic::Source;
use crate::lang::{Derivations, Tally};

/// One paper.
#[derive(Clone, Debug)]
pub(crate) struct Document {
    pub(crate) source: Arc<Source>,
    pub(crate) meta: Meta,
    pub(crate) blocks: Vec<Block>,
    /// The footnotes in the order of their marks: note 1 comes first.
    pub(crate) notes: Vec<Vec<Block>>,
    /// LaTeX for the preamble: the macros that the text defines, one definition to an element.
    pub(crate) macros: Vec<String>,
    pub(crate) bibliography: Bibliography,
    /// The images and other local files that the paper shows or links to, each once.
    pub(crate) assets: Vec<PathBuf>,
    /// How many of the notes belong to the title, the authors and the date.
    pub(crate) title_notes: usize,
    /// Whether solutions are left out, so that a lemma which the paper does not show may be one of them.
    pub(crate) without_solutions: bool,
    pub(crate) tally: Tally,
    /// Every derivation that was checked, for a second checker.
    pub(crate) derivations: Derivations,
    /// None unless the site has a playground.
    pub(crate) extracts: Arc<Extracts>,
    /// Present if the paper is written in LaTeX.
    pub(crate) manuscript: Option<Manuscript>,
    pub(in crate::paper) links: Links,
    pub(in crate::paper) references: Vec<Reference>,
    pub(in crate::paper) targets: Targets,
}

impl Document {
    /// What a list of papers calls this one: its title, else its first heading, else its file's name.
    pub(crate) fn name(&self) -> String {
        let heading = self.blocks.iter().find_map(|block| match block {
            Block::Heading(heading) => Some(&heading.content),
            _ => None,
        });
        let mut titles = std::iter::once(&self.meta.title).chain(heading).map(|title| self.plain(title));
        titles
            .find(|title| !title.is_empty())
            .unwrap_or_else(|| self.source.path().file_stem().unwrap_or_default().to_string_lossy().into())
    }

    /// The bare text of `inlines` on one line, without footnotes.
    pub(crate) fn plain(&self, inlines: &[Inline]) -> String {
        plain_with(inlines, &self.references)
    }

    /// Whether the example with this id is one of a footnote's own sequence.
    pub(crate) fn is_example_in_note(&self, id: &str) -> bool {
        self.targets.examples_in_notes.contains(id)
    }

    /// The name of each sentence that has a number, by the id of that number.
    pub(crate) fn sentence_names(&self) -> impl Iterator<Item = (&str, &str)> {
        let named = self.targets.named.iter();
        named.filter_map(|(key, target)| Some((target.id.as_str(), key.strip_prefix(' ')?)))
    }

    /// A word such as "Figure" in the paper's language.
    pub(crate) fn word(&self, word: Word) -> &'static str {
        word.in_language(&self.meta.language)
    }
}

impl Index<LinkId> for Document {
    type Output = Destination;

    fn index(&self, id: LinkId) -> &Destination {
        &self.links.destinations[id.0]
    }
}

impl Index<ReferenceId> for Document {
    type Output = Reference;

    fn index(&self, id: ReferenceId) -> &Reference {
        &self.references[id.0]
    }
}
