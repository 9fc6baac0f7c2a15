//! The groups and environments around the reader.

use super::found::Place;
use crate::diagnostic::Span;

/// Commands whose argument a class may keep, and set in a running head or at the end of a slide.
const TITLES: &str = r"\title \subtitle \thanks \part \chapter \addchap \section \addsec \subsection \subsubsection
    \paragraph \frametitle \framesubtitle \markboth \markright \endnote";

/// Any other environment may drop its body, as one for answers does.
const ALWAYS_SET: &str =
    "figure table subfigure center minipage landscape multicols tabular tabularx quote itemize enumerate
    exe xlist frame columns column block theorem lemma proposition definition example exercise proof";

#[derive(Default)]
pub(super) struct Surroundings {
    braces: usize,
    /// How many braces are open around the title that is being read.
    title: Option<usize>,
    /// Each open environment but `document`, with the place that it makes.
    environments: Vec<Place>,
    /// Those of a `\subfile` count too.
    documents: usize,
    is_preamble: bool,
    solution: Option<Solution>,
}

/// The outermost open one.
struct Solution {
    start: usize,
    opening: Span,
    depth: usize,
}

impl Surroundings {
    pub(super) fn place(&self) -> Place {
        let around = self.environments.last().copied().unwrap_or_default();
        Place {
            is_preamble: self.is_preamble,
            may_be_skipped: around.may_be_skipped || self.braces > 0,
            may_be_set_later: around.may_be_set_later
                || self.title.is_some()
                || self.is_preamble && self.braces > 0,
        }
    }

    /// How many groups are open that end the definitions in them. In the preamble, braces mostly hold arguments.
    pub(super) fn scopes(&self) -> usize {
        self.environments.len() + if self.is_in_document() { self.braces } else { 0 }
    }

    pub(super) fn is_in_argument(&self) -> bool {
        self.is_in_braces() && !self.is_in_document()
    }

    pub(super) fn is_in_braces(&self) -> bool {
        self.braces > 0
    }

    pub(super) fn is_in_group(&self) -> bool {
        self.braces + self.environments.len() > 0
    }

    pub(super) fn is_in_document(&self) -> bool {
        self.documents > 0
    }

    pub(super) fn start_preamble(&mut self) {
        self.is_preamble = !self.is_in_document();
    }

    /// `rest` is what follows `token`.
    pub(super) fn note(&mut self, token: &str, rest: &str) {
        match token {
            "{" => self.braces += 1,
            "}" => {
                self.braces = self.braces.saturating_sub(1);
                self.title.take_if(|around| self.braces <= *around && !rest.starts_with(['{', ']']));
            }
            _ if rest.starts_with(['{', '[', '*', '<', ' '])
                && TITLES.split_ascii_whitespace().any(|own| own == token) =>
            {
                self.title.get_or_insert(self.braces);
            }
            _ => {}
        }
    }

    /// `start` is where the environment starts in the expanded source, and `rest` what follows its name.
    pub(super) fn begin(&mut self, name: &str, start: usize, opening: Span, rest: &str) {
        if name == "document" {
            (self.documents, self.is_preamble) = (self.documents + 1, false);
            return;
        }
        let mut place = self.environments.last().copied().unwrap_or_default();
        place.may_be_skipped |=
            !ALWAYS_SET.split_ascii_whitespace().any(|own| own == name.trim_end_matches('*'));
        match name {
            "solution" => self.solution.get_or_insert(Solution { start, opening, depth: 0 }).depth += 1,
            "abstract" | "restatable" => place.may_be_set_later = true,
            "frame" => {
                let line = rest[..rest.floor_char_boundary(500)].lines().next().unwrap_or_default();
                // `\includeonlyframes` and `\againframe` go by the label.
                place.may_be_skipped |= line.starts_with('<') || line.contains("label=");
                place.may_be_set_later |= line.contains("label=");
                self.title = self.title.or(line.contains('{').then_some(self.braces));
            }
            _ => {}
        }
        self.environments.push(place);
    }

    /// Gives the start of the solution that ends here, if one does.
    pub(super) fn end(&mut self, name: &str) -> Option<usize> {
        if name == "document" {
            self.documents = self.documents.saturating_sub(1);
            return None;
        }
        self.environments.pop();
        self.solution.as_mut().filter(|_| name == "solution")?.depth -= 1;
        self.solution.take_if(|own| own.depth == 0).map(|own| own.start)
    }

    pub(super) fn open_solution(self) -> Option<(usize, Span)> {
        self.solution.map(|own| (own.start, own.opening))
    }
}
