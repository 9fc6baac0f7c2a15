//! Declarations as rows of a table.

use super::display::{Row, Segment, Text, piece, words};
use super::notation::{Mark, Piece, Run};
use crate::lang::{Declaration, Range};
use crate::logic::{Form, Label, Operator, Signified, Symbolism};
use crate::meaning::{Notation, Semantics, Token};

pub(super) fn row(declaration: &Declaration, symbolism: Symbolism) -> Row {
    let row = |kind, subject, value| Row { kind, subject, value, meaning: None };
    let typed = |ty: &Notation| (':', Run::term(ty));
    match declaration {
        Declaration::Feature { name, values } => {
            let values = separated(values.iter().map(|value| Piece::Upright(value.clone()).into()));
            row("feature", vec![words(name.to_string())], Some(('=', values)))
        }
        Declaration::Atoms { atoms, ty } => {
            row("atom", listed(atoms.iter().map(|own| Run::formula(own, symbolism))), ty.as_ref().map(typed))
        }
        Declaration::Sorts(names) => {
            row("sort", listed(names.iter().map(|name| Piece::Token(Token::Sort(name.clone())).into())), None)
        }
        Declaration::Answer(ty) => row("answer", vec![Segment::Math(Run::term(ty))], None),
        Declaration::Constants { names, ty } => row(
            "constant",
            listed(names.iter().map(|name| Piece::Token(name.clone()).into())),
            Some(typed(ty)),
        ),
        Declaration::Type { name, formula } => {
            let formula = formula
                .with_label(formula.label().filter(|label| **label != Label::Type(name.clone())).cloned());
            let value = Run::formula(&formula, symbolism);
            let name = Run::formula(&formula.with_label(Some(Label::Type(name.clone()))), symbolism);
            row("type", vec![Segment::Math(name)], Some(('=', value)))
        }
        Declaration::Word { text, formula, ranges, meaning, lifted } => {
            let word = Piece::Word { text: text.clone(), formula: formula.clone(), symbolism };
            let meaning = meaning.as_ref().map(|term| if *lifted { lift(term) } else { Run::term(term) });
            let value = Run(Run::formula(formula, symbolism)
                .0
                .into_iter()
                .chain(ranges.iter().flat_map(|own| range(own, symbolism)))
                .collect());
            Row { meaning, ..row("word", vec![piece(word)], Some((':', value))) }
        }
        Declaration::Import(path) => row("import", vec![Segment::Code(path.clone())], None),
        Declaration::Grammar { name, extends } => {
            let parent = extends
                .iter()
                .flat_map(|parent| [words(", which extends "), piece(Piece::Lemma(parent.clone()))]);
            row("grammar", [piece(Piece::Lemma(name.clone()))].into_iter().chain(parent).collect(), None)
        }
        Declaration::Calculus(name) => row("calculus", vec![piece(Piece::Keyword(name))], None),
        Declaration::Semantics(semantics) => {
            let name = match semantics {
                Semantics::CallByValue => "call-by-value",
                Semantics::CallByName => "call-by-name",
                Semantics::Direct => "direct",
                Semantics::Polarised => "polarised",
            };
            row("semantics", vec![words(name)], None)
        }
        Declaration::System(system) => {
            row("system", vec![words(system.to_string().trim_start_matches("the ").to_owned())], None)
        }
        Declaration::Modes(modes) => row(
            "mode",
            vec![words(modes.iter().filter_map(|mode| mode.name()).collect::<Vec<_>>().join(", "))],
            None,
        ),
        Declaration::Postulate { name, sides, both_ways } => {
            let relation =
                if *both_ways { Piece::Mark(Mark::BothWays) } else { Piece::turnstile(true, symbolism) };
            let value = Run::related(sides, relation, symbolism.into());
            let glyph = symbolism.glyph(&Signified::Rule(name.clone(), None));
            let name = glyph
                .map_or_else(|| Piece::Upright(name.clone()), |own| Piece::of_glyph(own, Piece::Upright));
            row("postulate", vec![piece(name)], Some((':', value)))
        }
        Declaration::External(operators) => {
            let signs = operators.iter().copied().filter_map(Operator::connective);
            let signs = signs
                .map(|(connective, mode)| Piece::Connective(symbolism.sign(connective, mode, Form::Alone)));
            row("external", listed(signs.map(Run::from)), None)
        }
        Declaration::Negative(names) if names.is_empty() => row("negative", vec![words("no atom")], None),
        Declaration::Negative(names) => {
            row("negative", listed(names.iter().map(|name| Piece::atom(name, symbolism).into())), None)
        }
    }
}

fn listed(items: impl Iterator<Item = Run>) -> Text {
    items.flat_map(|item| [words(", "), Segment::Math(item)]).skip(1).collect()
}

fn separated(items: impl Iterator<Item = Run>) -> Run {
    Run(items.flat_map(|item| [Piece::Mark(Mark::Comma)].into_iter().chain(item.0)).skip(1).collect())
}

/// ` for X in s, vp`.
fn range(Range { variable, formulas }: &Range, symbolism: Symbolism) -> Vec<Piece> {
    let keyword = |word| [Piece::Token(Token::Space), Piece::Keyword(word), Piece::Token(Token::Space)];
    [
        &keyword("for")[..],
        &Run::formula(variable, symbolism).0,
        &keyword("in"),
        &separated(formulas.iter().map(|own| Run::formula(own, symbolism))).0,
    ]
    .concat()
}

fn lift(term: &Notation) -> Run {
    let bracketed = term.0.len() > 1;
    let mut run = Run(vec![Piece::Keyword("lift"), Piece::Token(Token::Space)]);
    run.0.extend(bracketed.then_some(Piece::Token(Token::Open)));
    run.0.extend(Run::term(term).0);
    run.0.extend(bracketed.then_some(Piece::Token(Token::Close)));
    run
}
