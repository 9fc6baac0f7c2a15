//! The `lg` of a paper, set aside to be checked.

use std::ops::Range;

use crate::diagnostic::{Diagnostic, Excerpt, Span};
use crate::logic::System;
use crate::paper::ast::{CodeId, LgBlock};
use crate::paper::tex::{Expansion, Figure, Macros, Sought, Unread};
use crate::paper::text::flags::{Flag, Flags};
use crate::paper::text::ranges::holds;

/// All `lg` that the parser met, whether or not it has a place in the tree.
#[derive(Default)]
pub(crate) struct LgText {
    /// In source order, except that a caption follows its block and the front matter comes last.
    pub(crate) code: Vec<Code>,
    pub(crate) coverage: Coverage,
    /// What is wrong with fences and flags, or may keep `lg` from being seen.
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Whether text was skipped for nesting too deep.
    pub(crate) is_incomplete: bool,
    /// Those of the whole paper, for the math of symbols.
    pub(crate) macros: Macros,
}

/// A block or a span.
pub(crate) struct Code {
    /// Without the fences, or the backticks and the `lg:`.
    pub(crate) text: Excerpt,
    pub(crate) kind: CodeKind,
    pub(crate) written_flags: Vec<WrittenFlag>,
    /// With the fences or backticks.
    pub(crate) span: Span,
}

/// A flag on the fence of a block.
pub(crate) struct WrittenFlag {
    pub(crate) flag: Flag,
    pub(crate) span: Span,
}

pub(crate) enum CodeKind {
    Block(Flags),
    Span,
    /// The author's own trees, in TeX. They have no place in the document tree.
    Trees(Box<OwnTrees>),
}

/// The content of an `lgcheck`.
pub(crate) struct OwnTrees {
    /// Unless it is that of the grammar.
    pub(crate) system: Option<System>,
    /// The conclusions of each tree or table. Their places are in the text of the [`Code`].
    pub(crate) found: Vec<Result<Vec<Figure>, Unread>>,
}

/// The ranges of the source in which what looks like `lg` needs no report.
#[derive(Default)]
pub(crate) struct Coverage {
    pub(crate) accounted: Vec<Range<usize>>,
    /// Code spans, which excuse a span in them but not a block.
    pub(crate) spans: Vec<Range<usize>>,
    /// Code without a fence, which may be an example but may also be a slip.
    pub(crate) indented: Vec<Range<usize>>,
}

impl Code {
    /// Whether it stands in one of `ranges`, which are in order and do not overlap.
    pub(crate) fn is_within(&self, ranges: &[Range<usize>]) -> bool {
        holds(ranges, self.span.range.end.saturating_sub(1))
    }
}

impl LgText {
    pub(super) fn block(
        &mut self,
        text: Excerpt,
        flags: Flags,
        written_flags: Vec<WrittenFlag>,
        span: Span,
    ) -> LgBlock {
        let code = self.add(Code { text, kind: CodeKind::Block(flags), written_flags, span: span.clone() });
        let Flags { switches, wide, landscape, .. } = flags;
        LgBlock { code, source: None, switches, wide, landscape, items: Vec::new(), span }
    }

    pub(super) fn span(&mut self, text: Excerpt, span: Span) -> CodeId {
        self.add(Code { text, kind: CodeKind::Span, written_flags: Vec::new(), span })
    }

    /// `text` is the content of an `lgcheck`, `flags` are parted by commas or spaces, and `macros` hold where it stands.
    pub(crate) fn trees(&mut self, text: Excerpt, flags: &Excerpt, macros: &Macros, span: Span) {
        let (mut system, mut start) = (None, 0);
        for flag in flags.text().split([',', ' ', '\t', '\n']) {
            let place = flags.span(start..start + flag.len());
            start += flag.len() + 1;
            let message = match system_named(flag) {
                None if flag.trim().is_empty() => continue,
                None => format!("unknown flag `{flag}` on `lgcheck`"),
                Some(own) if *system.get_or_insert(own) == own => continue,
                Some(_) => "this `lgcheck` names two systems".to_owned(),
            };
            let names = System::ALL.map(System::keyword).join("`, `");
            self.diagnostics
                .push(Diagnostic::error(place, message).hint(format!("it takes one of `{names}`")));
        }
        let found = Expansion::new(text.text(), macros)
            .map_or_else(|endless| vec![Err(endless)], |own| own.figures(Sought::Everything));
        let kind = CodeKind::Trees(Box::new(OwnTrees { system, found }));
        self.add(Code { text, kind, written_flags: Vec::new(), span });
    }

    fn add(&mut self, code: Code) -> CodeId {
        self.code.push(code);
        CodeId(self.code.len() - 1)
    }
}

/// The system that a flag of `lgcheck` names.
pub(super) fn system_named(flag: &str) -> Option<System> {
    let flag = if flag.eq_ignore_ascii_case("prawitz") { "natural" } else { flag };
    System::ALL.into_iter().find(|own| own.keyword().eq_ignore_ascii_case(flag))
}

impl Coverage {
    pub(super) fn account(&mut self, span: &Span) {
        self.accounted.push(span.range.clone());
    }

    /// Its last backtick may have been meant to open a span.
    pub(super) fn account_span(&mut self, span: &Span) {
        self.spans.push(span.range.start..span.range.end.saturating_sub(1));
    }

    pub(super) fn indented(&mut self, span: Span) {
        self.indented.push(span.range);
    }
}
