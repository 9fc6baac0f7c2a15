//! The parts of one line of a tree: its antecedent, its term and its formula.

use std::ops::Range;

use super::tokens::{Kind, Notation, Part, Token, characters, extent};
use crate::logic::Signified;
use crate::paper::tex::{Figure, Mark, Shape, Unread};

/// The most marks in a line, its abbreviations written out.
pub(super) const MAX_MARKS: usize = 10_000;

/// What ties a hypothesis to the step that discharges it.
#[derive(Clone, Debug)]
pub(super) struct Index {
    /// Empty for square brackets alone.
    pub(super) text: String,
    pub(super) place: Range<usize>,
}

impl Index {
    pub(super) fn is_given(&self) -> bool {
        !self.text.is_empty()
    }
}

pub(super) struct Line {
    /// The `γ` of `γ := Γ ⊢ A`.
    pub(super) abbreviation: Option<String>,
    /// What stands before a turnstile.
    pub(super) antecedent: Option<Vec<Mark>>,
    /// What a colon parts from the formula: a term, a variable or words.
    pub(super) beside: Vec<Mark>,
    pub(super) formula: Vec<Token>,
    pub(super) index: Option<Index>,
}

/// The sign that all sequents of a tree have for `⊢`, if that is an arrow.
pub(super) fn arrow_of(figure: &Figure, notation: &Notation<'_>) -> Option<char> {
    fn is_turnstile(figure: &Figure, arrow: char) -> bool {
        let is_top = figure.premises.iter().all(|own| own.premises.is_empty());
        let has = |sign| figure.line.iter().any(|own| own.is(sign));
        (has(arrow) || is_top || is_dots(&figure.line))
            && !has('⊢')
            && !has('⇐')
            && figure.premises.iter().all(|own| is_turnstile(own, arrow))
    }
    ['⇒', '→'].into_iter().find(|&arrow| {
        // After a binder, it is in a term.
        let at = figure
            .line
            .iter()
            .take_while(|own| !"λ∀∃".chars().any(|binder| own.is(binder)))
            .position(|own| own.is(arrow));
        at.is_some_and(|at| notation.symbol(&figure.line[at..], Part::Sequent).is_none())
            && is_turnstile(figure, arrow)
    })
}

pub(super) fn is_dots(marks: &[Mark]) -> bool {
    characters(marks).is_some_and(|own| own != "." && own.chars().all(|own| "⋮⋯….·".contains(own)))
}

/// Whether the marks only say where something is derived.
pub(super) fn is_reference(marks: &[Mark]) -> bool {
    let mut inner = marks.iter().filter(|own| !own.is_space() && !own.is('(') && !own.is(')'));
    matches!((inner.next(), inner.next()), (Some(Mark { shape: Shape::Reference, .. }), None))
}

/// The marks as the words of a phrase, if they have nothing that formulas and terms are made with.
pub(super) fn as_words(marks: &[Mark]) -> Option<Token> {
    let piece = |mark: &Mark| match &mark.shape {
        Shape::Name(name, _) => Some(name.clone()),
        Shape::Space => Some(" ".to_owned()),
        Shape::Sign(sign)
            if "'-.,?!_;".contains(*sign)
                || !sign.is_ascii() && !('←'..='⯿').contains(sign) && !"λ·•“”„‟".contains(*sign) =>
        {
            Some(sign.to_string())
        }
        _ => None,
    };
    let text = marks.iter().map(piece).collect::<Option<String>>()?.trim().to_owned();
    (!text.is_empty() && (text.len() == 1 || !text.starts_with(['!', '?']))).then(|| Token {
        text,
        kind: Kind::Word,
        place: extent(marks),
    })
}

impl Line {
    pub(super) fn read(
        figure: &Figure,
        arrow: Option<char>,
        notation: &Notation<'_>,
    ) -> Result<Self, Unread> {
        if figure.line.len() > MAX_MARKS {
            return Err(Unread::new(
                &figure.place,
                format!("this line is past the limit of {MAX_MARKS} symbols"),
            ));
        }
        let mut marks = figure.line.clone();
        let is_leaf = figure.premises.is_empty() && notation.grammar.system().is_one_sided();
        let index = if is_leaf { take_brackets(&mut marks) } else { None };
        // `:=` and `::` are colons, but for one that names an antecedent.
        let defines =
            marks.windows(2).position(|pair| pair[0].is(':') && (pair[1].is('=') || pair[1].is(':')));
        defines.into_iter().for_each(|at| _ = marks.remove(at + 1));
        let turnstile = (0..marks.len()).find_map(|at| match notation.symbol(&marks[at..], Part::Sequent) {
            _ if marks[at].is_space() => None,
            Some((count, Signified::Turnstile { derivable: true }, _)) => Some(at..at + count),
            _ => (marks[at].is('⊢') || arrow.is_some_and(|own| marks[at].is(own))).then_some(at..at + 1),
        });
        let names = |at: &usize| {
            figure.line.iter().any(|own| own.is('=')) && turnstile.as_ref().is_some_and(|own| *at < own.start)
        };
        let abbreviation = defines.filter(names).and_then(|at| characters(&marks[..at]));
        let start = defines.filter(|_| abbreviation.is_some()).map_or(0, |at| at + 1);
        let antecedent = turnstile.as_ref().map(|own| marks[start..own.start].to_vec());
        let (beside, formula) = around_colon(&marks[turnstile.map_or(0, |own| own.end)..], notation);
        let formula = notation.tokens(formula, Part::Sequent)?;
        if formula.is_empty() {
            return Err(Unread::new(&figure.place, "this line has no formula"));
        }
        Ok(Self { abbreviation, antecedent, beside: beside.to_vec(), formula, index })
    }
}

/// Takes the square brackets off a hypothesis, as in `[np]^1` and `[x]^1 : np`, and gives their index.
fn take_brackets(marks: &mut Vec<Mark>) -> Option<Index> {
    let opens =
        |at: &usize| marks[*at].is('[') && !(*at > 0 && matches!(marks[at - 1].shape, Shape::Name(..)));
    let (start, mut depth) = ((0..marks.len()).find(opens)?, 0);
    let end = (start..marks.len()).find(|&at| {
        depth += i32::from(marks[at].is('[')) - i32::from(marks[at].is(']'));
        depth == 0
    })?;
    let index = match marks.get(end + 1) {
        _ if end == start + 1 => return None,
        Some(Mark { shape: Shape::Script { marks: index, .. }, .. }) => {
            let text = characters(index)?.trim_matches(['(', ')']).to_owned();
            Index { text, place: extent(index) }
        }
        _ => Index { text: String::new(), place: marks[start].place.clone() },
    };
    marks.drain(end..=end + usize::from(index.is_given()));
    marks.remove(start);
    Some(index)
}

/// What stands beside the formula, and the formula. CCG has its terms after the colon, and other grammars before it.
fn around_colon<'m>(marks: &'m [Mark], notation: &Notation<'_>) -> (&'m [Mark], &'m [Mark]) {
    let is_colon = |own: &Mark| own.is(':');
    let (Some(first), Some(last)) = (marks.iter().position(is_colon), marks.iter().rposition(is_colon))
    else {
        return (&[], marks);
    };
    let likeness = |marks: &[Mark]| {
        let tokens =
            notation.tokens(marks, Part::Sequent).ok().filter(|own| !own.iter().any(|own| own.is(&["λ"])))?;
        let mut names = tokens.iter().filter(|own| own.kind == Kind::Name);
        let has_atom =
            names.any(|own| notation.grammar.is_formula(own.text.split('[').next().unwrap_or_default()));
        Some((tokens.iter().any(|own| own.is(&["/", "\\"])), has_atom))
    };
    let (before, after) = (likeness(&marks[..first]), likeness(&marks[last + 1..]));
    match before > after || before == after && notation.grammar.symbolism().is_result_first {
        true => (&marks[first + 1..], &marks[..first]),
        false => (&marks[..last], &marks[last + 1..]),
    }
}
