//! Pandoc's Markdown rewritten as CommonMark, after the files that it includes have been put in.
//!
//! The CommonMark parser cannot be extended, so what it would misread is replaced beforehand by
//! something that has the same place in the structure: a `:::` line by a rule, `a.` by `1)`, math by
//! one letter. Each replacement leaves a mark, and every offset can be mapped back.

mod affixes;
mod directives;
mod edit;
mod front_matter;
mod html;
mod includes;
mod prepared;
mod ruled;
mod scanner;
mod signs;
mod spaces;
mod tex_examples;
mod tex_spans;
mod trial;
mod variables;

pub(super) use edit::{Dialect, LETTER, Mark};
pub(super) use includes::{MAX_INCLUDE_DEPTH, MAX_INCLUDES, Reader, expand};
pub(super) use prepared::{Marked, Prepared};
pub(super) use spaces::respaced;
pub(super) use variables::filled_in;

use self::edit::Edit;
use self::trial::TrialParse;
use crate::diagnostic::Excerpt;

/// Lines are judged by their looks alone; a trial parse then tells which of them were code, and
/// where TeX may start.
pub(super) fn prepare(written: &Excerpt, dialect: Dialect, mathjax: bool) -> Prepared<'_> {
    let text = written.text();
    let mut edits = scanner::edits(text, dialect);
    let first = Prepared::with_edits(written, &edits);
    let has_tex = dialect != Dialect::Foreign && tex_spans::may_hold_tex(text);
    let affixes = if dialect == Dialect::Foreign { Vec::new() } else { affixes::edits(text) };
    if edits.is_empty() && affixes.is_empty() && !has_tex {
        return first;
    }
    let trial = TrialParse::of(&first);
    edits.retain(|edit| !trial.is_verbatim(edit));
    let (tex, unread_math) =
        if has_tex { tex_spans::edits(text, &trial, mathjax) } else { Default::default() };
    let is_prose = |edit: &Edit| trial.is_prose(edit.range.start) || trial.is_prose(edit.range.start - 1);
    edits.extend(affixes.into_iter().filter(is_prose).chain(tex));
    edits.sort_by_key(|edit| edit.range.start);
    let mut prepared = Prepared::with_edits(written, &edits);
    prepared.unread_math = unread_math;
    prepared
}
