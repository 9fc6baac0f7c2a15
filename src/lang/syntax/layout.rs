//! What lines and their indentation say: where statements, claims and premises start.

use std::ops::Range;

use memchr::memchr_iter;

use super::ast::RawTree;
use super::cursor::Cursor;
use super::input::Input;
use crate::lang::fault::{Checked, Fault};
use crate::logic::{MAX_HEIGHT, Signified};

const TAB_STOP: usize = 4;

/// The words that start a claim, after a `no` if there is one.
pub(super) const CLAIMS: &[&str] = &["proofs", "readings", "reading"];
/// A claim of one word.
pub(super) const OVERGENERATED: &str = "overgenerated";

/// A line that is not blank, or several that belong together.
#[derive(Clone)]
pub(in crate::lang) struct Line {
    pub(super) indent: usize,
    /// Without the white space at either end.
    pub(super) range: Range<usize>,
}

pub(super) fn lines(text: &str) -> Vec<Line> {
    let mut start = 0;
    let ends = memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    let line = |end: usize| {
        let line = &text[start..end];
        let margin = &line[..line.len() - line.trim_ascii_start().len()];
        let indent = margin.bytes().fold(0, |column, space| {
            if space == b'\t' { (column / TAB_STOP + 1) * TAB_STOP } else { column + 1 }
        });
        let range = start + margin.len()..start + line.trim_ascii_end().len();
        start = end + 1;
        (range.start < range.end).then_some(Line { indent, range })
    };
    ends.filter_map(line).collect()
}

/// The lines of each statement. A block that is indented as a whole has its margin there.
pub(in crate::lang) fn statements(text: &str) -> Vec<Vec<Line>> {
    let lines = lines(text);
    let margin = lines.iter().map(|line| line.indent).min().unwrap_or(0);
    lines.chunk_by(|_, next| next.indent > margin).map(<[Line]>::to_vec).collect()
}

/// Whether these lines start as a proof, a sentence or a refutation does.
pub(in crate::lang) fn is_assertion(text: &str, lines: &[Line]) -> bool {
    ["proof ", "derivation ", "sentence ", "refute "]
        .iter()
        .any(|keyword| text[extent(lines)].starts_with(keyword))
}

pub(super) fn extent(lines: &[Line]) -> Range<usize> {
    lines.first().map_or(0, |first| first.range.start)..lines.last().map_or(0, |last| last.range.end)
}

fn has_turnstile(text: &str) -> bool {
    text.contains(['⊢', '⊬']) || text.contains("|-")
}

/// The author's turnstile may be an arrow of terms too, so only what has to be a sequent is asked this.
fn is_sequent(input: &Input<'_>, text: &str) -> bool {
    let mut symbols = input.symbolism.symbols();
    has_turnstile(text)
        || symbols
            .any(|(own, glyph)| matches!(own, Signified::Turnstile { .. }) && text.contains(&*glyph.typed))
}

/// The lines of a statement itself, and those of each claim under it.
pub(super) fn split_claims<'a>(input: &Input<'_>, lines: &'a [Line]) -> (&'a [Line], Vec<&'a [Line]>) {
    let text = |line: &Line| &input.text[line.range.clone()];
    let is_sentence = Cursor::new(input, &lines[0].range).peek_name() == "sentence";
    let goal = lines.iter().find(|line| is_sentence && is_sequent(input, text(line)));
    let starts_claim = |before: &Line, line: &Line| {
        let mut cursor = Cursor::new(input, &line.range);
        // Where a formula or a term has to go on, the word is a name like any other.
        if cursor.rest() == OVERGENERATED {
            return goal.is_some_and(|goal| goal.range.start < line.range.start)
                && text(before).ends_with(|last: char| last.is_alphanumeric() || ")]'′".contains(last));
        }
        cursor.eat_keyword("no");
        CLAIMS.contains(&cursor.peek_name()) && !has_turnstile(cursor.rest())
    };
    let mut chunks = lines.chunk_by(|before, line| !starts_claim(before, line));
    (chunks.next().unwrap_or_default(), chunks.collect())
}

/// Reads the lines of a `derivation`. A line without a turnstile continues the one before.
pub(super) fn tree(input: &Input<'_>, lines: &[Line]) -> Checked<RawTree> {
    let mut steps: Vec<Line> = Vec::new();
    let mut is_complete = true;
    for line in lines {
        let starts_step = is_sequent(input, &input.text[line.range.clone()]);
        match steps.last_mut() {
            Some(step) if !(starts_step && is_complete) => {
                (step.range.end, is_complete) = (line.range.end, is_complete || starts_step)
            }
            _ => {
                steps.push(line.clone());
                is_complete = starts_step;
            }
        }
    }
    let mut steps = steps.as_slice();
    let tree = subtree(input, &mut steps, 1)?;
    match steps.first() {
        Some(extra) => Err(Fault::malformed(&extra.range, "a derivation has one conclusion")
            .hint("indent premises under the sequent that they give")),
        None => Ok(tree),
    }
}

fn subtree(input: &Input<'_>, steps: &mut &[Line], height: usize) -> Checked<RawTree> {
    let line = steps.split_off_first().expect("callers have seen a line");
    if height > MAX_HEIGHT {
        return Err(Fault::malformed(
            &line.range,
            format!("this derivation is nested deeper than the limit of {MAX_HEIGHT} levels"),
        ));
    }
    let mut cursor = Cursor::new(input, &line.range);
    let (sequent, term) = cursor.line()?;
    let by = if cursor.eat_keyword("by") { Some(cursor.proof()?) } else { None };
    cursor.end("the step")?;
    let mut premises = Vec::new();
    while steps.first().is_some_and(|next| next.indent > line.indent) {
        premises.push(subtree(input, steps, height + 1)?);
    }
    Ok(RawTree { sequent, term, by, premises })
}
