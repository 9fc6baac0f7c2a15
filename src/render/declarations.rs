//! Declarations as rows of a table.

use super::display::{Row, Segment, Text, piece, words};
use super::notation::{Mark, Piece, RuleLabel, Run};
use crate::lang::{Declaration, ModeRange, Range, StatedLine, StatedRule};
use crate::logic::{Form, Mode, Operator, Signified, Symbolism};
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
        Declaration::Constants { names, ty, is_extensional } => row(
            if *is_extensional { "extensional constant" } else { "constant" },
            listed(names.iter().map(|name| Piece::Token(name.clone()).into())),
            Some(typed(ty)),
        ),
        Declaration::Type { abbreviated, formula } => {
            let [name, value] = [abbreviated, formula].map(|own| Run::formula(own, symbolism));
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
        Declaration::SlashOrder { is_result_first } => row(
            "notation",
            vec![words(if *is_result_first { "result first" } else { "argument first" })],
            None,
        ),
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
        Declaration::Postulate { name, sides, both_ways, has_arrow, ranges } => {
            let relation = match (has_arrow, both_ways) {
                (true, true) => Piece::Token(Token::Infix('↔')),
                (true, false) => Piece::Token(Token::Infix('→')),
                (false, true) => Piece::Mark(Mark::BothWays),
                (false, false) => Piece::turnstile(true, symbolism),
            };
            let mut value = Run::related(sides, relation, symbolism.into());
            value.0.extend(ranges.iter().flat_map(mode_range));
            let glyph = symbolism.glyph(&Signified::Rule(name.clone(), None));
            let name = glyph
                .map_or_else(|| Piece::Upright(name.clone()), |own| Piece::of_glyph(own, Piece::Upright));
            row("postulate", vec![piece(name)], Some((':', value)))
        }
        Declaration::Connective { formula, ty } => {
            let kind = if formula.is_structure() { "structure" } else { "connective" };
            row(kind, vec![Segment::Math(Run::formula(formula, symbolism))], ty.as_ref().map(typed))
        }
        Declaration::Rule(rule) => {
            let name = Run(RuleLabel::name(&rule.name, symbolism));
            row("rule", vec![Segment::Math(name)], Some((':', stated_rule(rule, symbolism))))
        }
        Declaration::Combinators(rules) => row(
            "combinators",
            listed(rules.iter().map(|own| Run(RuleLabel::name(&own.name, symbolism)))),
            None,
        ),
        Declaration::Raise { formula, results } => {
            let results = separated(results.iter().map(|own| Run::formula(own, symbolism)));
            row("raise", vec![Segment::Math(Run::formula(formula, symbolism))], Some(('⇒', results)))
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

fn stated_rule(rule: &StatedRule, symbolism: Symbolism) -> Run {
    let style = rule.style.spelt(symbolism);
    let line = |StatedLine { sequent, term }: &StatedLine| {
        let term =
            term.iter().flat_map(|own| Run::term(own).0.into_iter().chain([Piece::Token(Token::Infix(':'))]));
        let left =
            Run::structure(&sequent.left, style).0.into_iter().chain([Piece::turnstile(true, symbolism)]);
        left.chain(term).chain(Run::structure(&sequent.right, style).0).collect::<Vec<_>>()
    };
    let mut pieces =
        rule.premises.iter().map(line).collect::<Vec<_>>().join(&Piece::Token(Token::Infix(';')));
    pieces.extend((!pieces.is_empty()).then_some(Piece::Token(Token::Infix('⟹'))));
    pieces.extend(line(&rule.conclusion));
    pieces.extend(
        rule.ranges
            .iter()
            .flat_map(|own| range(own, symbolism))
            .chain(rule.mode_ranges.iter().flat_map(mode_range)),
    );
    Run(pieces)
}

fn listed(items: impl Iterator<Item = Run>) -> Text {
    items.flat_map(|item| [words(", "), Segment::Math(item)]).skip(1).collect()
}

fn separated(items: impl Iterator<Item = Run>) -> Run {
    Run(items.flat_map(|item| [Piece::Mark(Mark::Comma)].into_iter().chain(item.0)).skip(1).collect())
}

fn range(Range { variable, formulas }: &Range, symbolism: Symbolism) -> Vec<Piece> {
    for_each(Run::formula(variable, symbolism), formulas.iter().map(|own| Run::formula(own, symbolism)))
}

fn mode_range(ModeRange { variable, modes }: &ModeRange) -> Vec<Piece> {
    let name = |mode: &Mode| Run::from(Piece::Upright(mode.name().unwrap_or_default().into()));
    for_each(name(variable), modes.iter().map(name))
}

/// ` for X in s, vp`.
fn for_each(variable: Run, values: impl Iterator<Item = Run>) -> Vec<Piece> {
    let keyword = |word| [Piece::Token(Token::Space), Piece::Keyword(word), Piece::Token(Token::Space)];
    [&keyword("for")[..], &variable.0, &keyword("in"), &separated(values).0].concat()
}

fn lift(term: &Notation) -> Run {
    let bracketed = term.0.len() > 1;
    let mut run = Run(vec![Piece::Keyword("lift"), Piece::Token(Token::Space)]);
    run.0.extend(bracketed.then_some(Piece::Token(Token::Open)));
    run.0.extend(Run::term(term).0);
    run.0.extend(bracketed.then_some(Piece::Token(Token::Close)));
    run
}
