//! The places in a proof where a `?` or an `auto` stands, and how a step is written in their stead.

use std::ops::Range;

use crate::diagnostic::{line_end, line_start};
use crate::lang::check::context::Context;
use crate::lang::syntax::ast::{Head, RawProof, RawTheorem, RawTree};
use crate::logic::System;

const INDENT: &str = "  ";

/// A `?` or an `auto`. All ranges are in the cleaned text.
pub(super) struct Site {
    pub(super) range: Range<usize>,
    pub(super) is_hole: bool,
    layout: Layout,
}

enum Layout {
    /// Alone after the `by` of a line that has this sequent.
    Line(Range<usize>),
    /// The whole of a `proof`, in a system whose terms leave too much unsaid. It becomes a `derivation`.
    Statement {
        header: Range<usize>,
        sequent: Range<usize>,
    },
    Term {
        is_argument: bool,
    },
}

/// New text for a range of a block as it was written.
pub(super) struct Replacement {
    pub(super) range: Range<usize>,
    pub(super) text: String,
}

/// One step or many, in both forms.
pub(super) struct Filling {
    pub(super) rule: String,
    /// The lines of the premises, of which the nearest are not indented.
    pub(super) lines: Vec<String>,
    pub(super) term: String,
}

/// In the order of the text. `start` is that of the statement.
pub(super) fn sites(context: &Context<'_>, theorem: &RawTheorem, start: usize) -> Vec<Site> {
    let mut sites = Vec::new();
    if context.cleaned.text[start..].starts_with("derivation") {
        in_tree(&theorem.tree, &mut sites);
    } else if let Some(term) = &theorem.tree.by {
        let sequent = theorem.tree.sequent.range.clone();
        let layout = match context.theory().system {
            System::Algebraic => Layout::Term { is_argument: false },
            _ => Layout::Statement { header: start..sequent.start, sequent },
        };
        in_term(term, layout, &mut sites);
    }
    sites
}

fn in_tree(tree: &RawTree, sites: &mut Vec<Site>) {
    if let Some(term) = tree.by.as_ref().filter(|_| tree.premises.is_empty()) {
        in_term(term, Layout::Line(tree.sequent.range.clone()), sites);
    }
    tree.premises.iter().for_each(|premise| in_tree(premise, sites));
}

fn in_term(term: &RawProof, layout: Layout, sites: &mut Vec<Site>) {
    if matches!(term.head.it, Head::Hole | Head::Auto) {
        sites.push(Site {
            range: term.head.range.clone(),
            is_hole: matches!(term.head.it, Head::Hole),
            layout,
        });
    }
    let is_argument = !matches!(term.head.it, Head::Ascribed(_));
    term.arguments.iter().for_each(|own| in_term(own, Layout::Term { is_argument }, sites));
}

impl Site {
    /// Whether the premises of a step are written here, and not only its rule.
    pub(super) fn has_lines(&self) -> bool {
        !matches!(self.layout, Layout::Term { .. })
    }

    pub(super) fn filled(
        &self,
        context: &Context<'_>,
        Filling { rule, lines, term }: &Filling,
    ) -> Replacement {
        let original = context.original;
        let locate = |range: &Range<usize>| context.cleaned.locate(range, original);
        let own = locate(&self.range);
        let end = line_end(original, own.end);
        let rest = &original[own.end..end];
        let under =
            |margin: &str| String::from_iter(lines.iter().map(|line| format!("\n{margin}{INDENT}{line}")));
        match &self.layout {
            Layout::Line(sequent) => {
                let margin = margin_at(original, locate(sequent).start);
                Replacement { range: own.start..end, text: format!("{rule}{rest}{}", under(margin)) }
            }
            Layout::Statement { .. } if lines.is_empty() => Replacement { range: own, text: rule.clone() },
            Layout::Statement { header, sequent } => {
                let (header, sequent) = (locate(header), &original[locate(sequent)]);
                let margin = format!("{}{INDENT}", margin_at(original, header.start));
                let name =
                    original[header.clone()].trim_start_matches("proof").trim_end().trim_end_matches(':');
                let (name, sequent) = (on_one_line(name), on_one_line(sequent));
                let text =
                    format!("derivation {name}\n{margin}{sequent}   by {rule}{rest}{}", under(&margin));
                Replacement { range: header.start..end, text }
            }
            Layout::Term { is_argument: true } if term.contains(' ') => {
                Replacement { range: own, text: format!("({term})") }
            }
            Layout::Term { .. } => Replacement { range: own, text: term.clone() },
        }
    }
}

/// The white space that starts the line of `offset`.
pub(super) fn margin_at(text: &str, offset: usize) -> &str {
    let line = &text[line_start(text, offset)..offset];
    &line[..line.len() - line.trim_start().len()]
}

fn on_one_line(text: &str) -> String {
    text.lines().map(str::trim).collect::<Vec<_>>().join(" ")
}
