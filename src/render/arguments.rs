//! Axioms, inferences and countermodels as rows of a table.

use super::display::{Row, Segment, Text, piece, words};
use super::metrics::run_width;
use super::notation::{Piece, Run};
use crate::lang::{Argument, Proposition, ShownModel};
use crate::logic::Name;
use crate::meaning::{Notation, Token};

/// A wider inference, in ems, has each proposition on a line of its own.
const ONE_LINE: f32 = 24.0;

pub(super) const STRUCTURE_CAVEAT: &str =
    "Propositions and predicates that are arguments are told apart by their form.";

pub(super) fn axiom(name: &Name, proposition: &Proposition) -> Row {
    Row { kind: "axiom", subject: named(name), ..line(':', proposition) }
}

pub(super) fn inference(argument: &Argument) -> Vec<Row> {
    let turnstile = if argument.countermodel.is_some() { '⊭' } else { '⊨' };
    let signs = std::iter::once(':').chain(std::iter::repeat(Row::NO_SIGN));
    let mut rows: Vec<_> = signs.zip(&argument.premises).map(|(sign, premise)| line(sign, premise)).collect();
    rows.push(line(turnstile, &argument.conclusion));
    if let Some(run) = on_one_line(argument, turnstile) {
        rows = vec![Row { kind: "", subject: Vec::new(), value: Some((':', run)), meaning: None }];
    }
    (rows[0].kind, rows[0].subject) = ("inference", named(&argument.name));
    rows.extend(argument.countermodel.iter().flat_map(model));
    rows
}

/// Whether each table holds just axioms and valid inferences of one line.
pub(super) fn share_table(above: &[Row], below: &[Row]) -> bool {
    let is_short = |row: &Row| matches!(row.kind, "axiom" | "inference");
    above.first().is_some_and(is_short) && above.last().is_some_and(is_short) && below.len() == 1
}

fn named(name: &Name) -> Text {
    vec![piece(Piece::Lemma(name.clone()))]
}

fn line(sign: char, proposition: &Proposition) -> Row {
    let term = Run::term(&proposition.term);
    let (value, meaning) = match &proposition.phrase {
        Some(phrase) => (Piece::Phrase(phrase.clone()).into(), Some(term)),
        None => (term, None),
    };
    Row { kind: "", subject: Vec::new(), value: Some((sign, value)), meaning }
}

fn on_one_line(argument: &Argument, turnstile: char) -> Option<Run> {
    let term =
        |proposition: &Proposition| proposition.phrase.is_none().then(|| Run::term(&proposition.term).0);
    let premises = argument.premises.iter().map(term).collect::<Option<Vec<_>>>()?;
    let premises = premises.join(&[Token::Prefix(';'), Token::Space].map(Piece::Token)[..]);
    let run =
        Run([premises, vec![Piece::Token(Token::Infix(turnstile))], term(&argument.conclusion)?].concat());
    (!argument.premises.is_empty() && run_width(&run) <= ONE_LINE).then_some(run)
}

/// As many equations on each line as fit there.
fn model(model: &ShownModel) -> Vec<Row> {
    let (mut rows, mut used) = (Vec::<Row>::new(), 0.0);
    for [left, right] in &model.equations {
        let equation = Run::term(&Notation([&left.0[..], &[Token::Infix('=')], &right.0].concat()));
        let width = run_width(&equation) + 1.0;
        match rows.last_mut().filter(|_| used + width <= ONE_LINE) {
            Some(row) => row.subject.extend([words(",\u{2002} "), Segment::Math(equation)]),
            None => {
                rows.push(Row {
                    kind: "countermodel",
                    subject: vec![Segment::Math(equation)],
                    value: None,
                    meaning: None,
                });
                used = 0.0;
            }
        }
        used += width;
    }
    rows
}

/// What the reader of a countermodel must be told.
pub(super) fn remark(model: &ShownModel) -> Option<Text> {
    let caveat =
        [STRUCTURE_CAVEAT, "Where they are truth values or sets of worlds, the inference may be valid."];
    let sentences: Vec<_> = model
        .conventions
        .iter()
        .copied()
        .chain(caveat.into_iter().filter(|_| model.rests_on_structure))
        .collect();
    (!sentences.is_empty()).then(|| vec![words(sentences.join(" "))])
}
