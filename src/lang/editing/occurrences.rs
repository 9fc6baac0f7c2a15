//! The names in a statement or a span, each with the kinds that it may have.

use std::ops::Range;

use super::index::NameKind;
use crate::lang::check::context::Context;
use crate::lang::check::written::steps::rules_called;
use crate::lang::syntax::ast::{
    Assertion, At, Body, Claim, Head, Ident, RawDeclaration, RawFormula, RawPattern, RawProof, RawRange,
    RawReading, RawSchema, RawSequent, RawSetting, RawSignified, RawSpan, RawTerm, RawTree, RawType, Show,
    Statement,
};
use crate::lang::syntax::names_in;
use crate::logic::Name;

pub(super) struct Occurrence {
    pub(super) name: Ident,
    /// The first that is in scope counts.
    pub(super) kinds: &'static [NameKind],
    pub(super) usage: Usage,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Usage {
    Declaration,
    Use,
    /// Its declaration may come further down.
    Ahead,
}

pub(super) fn in_statement(context: &Context<'_>, statement: &Statement) -> Vec<Occurrence> {
    let mut walk = Walk { context, bound: Vec::new(), found: Vec::new() };
    statement.body.iter().for_each(|body| walk.body(body));
    statement.subtrees.iter().for_each(|own| walk.phrase(&own.words));
    walk.found
}

pub(super) fn in_span(context: &Context<'_>, span: &RawSpan) -> Vec<Occurrence> {
    let mut walk = Walk { context, bound: Vec::new(), found: Vec::new() };
    match span {
        RawSpan::Formula(formula) => walk.formula(formula),
        RawSpan::Sequent { sequent, .. } | RawSpan::Question(sequent) => walk.sequent(sequent),
        RawSpan::Reading(name, _) | RawSpan::Proofs(name) | RawSpan::Readings(name) => {
            walk.add(name, &[NameKind::Proof], Usage::Ahead)
        }
    }
    walk.found
}

struct Walk<'a> {
    context: &'a Context<'a>,
    /// The variables of the term at hand.
    bound: Vec<Name>,
    found: Vec<Occurrence>,
}

impl Walk<'_> {
    fn add(&mut self, name: &Ident, kinds: &'static [NameKind], usage: Usage) {
        self.found.push(Occurrence { name: name.clone(), kinds, usage });
    }

    fn uses(&mut self, name: &Ident, kinds: &'static [NameKind]) {
        self.add(name, kinds, Usage::Use);
    }

    fn declares<'n>(&mut self, names: impl IntoIterator<Item = &'n Ident>, kind: &'static [NameKind; 1]) {
        names.into_iter().for_each(|name| self.add(name, kind, Usage::Declaration));
    }

    fn body(&mut self, body: &Body) {
        match body {
            Body::Declaration(declaration) => self.declaration(declaration),
            Body::Setting(setting) => self.setting(setting),
            Body::Assertion(assertion) => self.assertion(assertion),
            Body::Grammar { name, extends } => {
                extends.iter().for_each(|parent| self.uses(parent, &[NameKind::Grammar]));
                let is_new = self.context.environment.find_grammar(&name.it).is_none();
                self.add(name, &[NameKind::Grammar], if is_new { Usage::Declaration } else { Usage::Use });
            }
            Body::Symbol(symbol) => {
                if let RawSignified::Name(name) = &symbol.signified.it {
                    self.add(name, &[NameKind::Formula, NameKind::Constant, NameKind::Rule], Usage::Ahead);
                }
            }
            Body::Axiom(_, term) => self.term(term),
            Body::Inference(raw) => {
                raw.premises.iter().chain([&raw.conclusion]).for_each(|own| self.term(own))
            }
            Body::Import(_) | Body::Library(_) | Body::Notation(_) => {}
        }
    }

    fn declaration(&mut self, declaration: &RawDeclaration) {
        match declaration {
            RawDeclaration::Feature(name, values) => {
                self.declares([name], &[NameKind::Feature]);
                self.declares(values, &[NameKind::Value]);
            }
            RawDeclaration::Atoms(atoms, ty) => {
                atoms
                    .iter()
                    .flat_map(|own| &own.features)
                    .for_each(|own| self.uses(own, &[NameKind::Feature]));
                ty.iter().for_each(|ty| self.ty(ty));
                self.declares(atoms.iter().map(|own| &own.name), &[NameKind::Formula]);
            }
            RawDeclaration::Sorts(names) => self.declares(names, &[NameKind::Sort]),
            RawDeclaration::Constants { names, ty, .. } => {
                self.ty(ty);
                self.declares(names, &[NameKind::Constant]);
            }
            RawDeclaration::Type(name, _, formula) => {
                self.formula(formula);
                self.declares([name], &[NameKind::Formula]);
            }
            RawDeclaration::Word(word) => {
                self.formula(&word.formula);
                self.ranges(&word.ranges);
                word.meaning.iter().for_each(|meaning| self.term(&meaning.term));
                self.declares(&word.texts, &[NameKind::Word]);
            }
        }
    }

    fn setting(&mut self, setting: &RawSetting) {
        match setting {
            RawSetting::Answer(ty) => self.ty(ty),
            RawSetting::Postulate { name, sides, .. } => {
                self.sequent(sides);
                self.declares([name], &[NameKind::Rule]);
            }
            RawSetting::Negative(names) => {
                names.iter().for_each(|name| self.add(name, &[NameKind::Formula], Usage::Ahead))
            }
            RawSetting::Connective(own) => own.ty.iter().for_each(|ty| self.ty(&ty.it)),
            RawSetting::Rule(rule) => self.rule(rule),
            RawSetting::Raise(formula, results) => {
                [formula].into_iter().chain(results).for_each(|own| self.formula(&own.it))
            }
            RawSetting::Calculus(_)
            | RawSetting::Semantics(_)
            | RawSetting::System(_)
            | RawSetting::Modes(_)
            | RawSetting::External(_)
            | RawSetting::Combinators(_) => {}
        }
    }

    /// All names in the terms of the premises are new.
    fn rule(&mut self, rule: &RawSchema) {
        let of_premises = rule.premises.iter().filter_map(|own| own.term.as_ref());
        self.bound =
            of_premises.flat_map(|term| names_in(&self.context.cleaned.text[term.range.clone()])).collect();
        rule.lines().for_each(|line| self.sequent(&line.sequent));
        rule.conclusion.term.iter().for_each(|term| self.term(term));
        self.ranges(&rule.ranges);
        self.declares([&rule.name], &[NameKind::Rule]);
    }

    fn assertion(&mut self, assertion: &Assertion) {
        match assertion {
            Assertion::Theorem(theorem) => {
                theorem.hypotheses.iter().for_each(|(_, sequent)| self.sequent(sequent));
                let hypotheses: Vec<_> = theorem.hypotheses.iter().map(|(name, _)| &name.it).collect();
                self.tree(&theorem.tree, &hypotheses);
                self.claims(&theorem.claims);
                self.declares([&theorem.name], &[NameKind::Proof]);
            }
            Assertion::Sentence(sentence) => {
                self.sequent(&sentence.sequent);
                self.claims(&sentence.claims);
                self.declares([&sentence.name], &[NameKind::Proof]);
            }
            Assertion::Equality(name, proof) => {
                self.uses(name, &[NameKind::Proof]);
                self.proof(proof, &[]);
            }
            Assertion::Refutation(sequent) => self.sequent(sequent),
            Assertion::Show(Show::Named(_, name, _)) => self.uses(name, &[NameKind::Proof]),
            Assertion::Show(Show::Rules(heads)) => heads.iter().for_each(|head| self.head(head, &[])),
            Assertion::Show(Show::Lexicon) => {}
        }
    }

    fn claims(&mut self, claims: &[At<Claim>]) {
        for claim in claims {
            if let Claim::Reading(meaning) | Claim::NoReading(meaning) | Claim::Equivalent { meaning, .. } =
                &claim.it
            {
                self.term(&meaning.term);
            }
        }
    }

    fn tree(&mut self, tree: &RawTree, hypotheses: &[&Name]) {
        self.sequent(&tree.sequent);
        tree.term.iter().for_each(|term| self.term(term));
        self.bound.clear();
        tree.by.iter().for_each(|proof| self.proof(proof, hypotheses));
        tree.premises.iter().for_each(|premise| self.tree(premise, hypotheses));
    }

    fn proof(&mut self, proof: &RawProof, hypotheses: &[&Name]) {
        self.head(&proof.head, hypotheses);
        proof.arguments.iter().for_each(|argument| self.proof(argument, hypotheses));
    }

    fn head(&mut self, head: &At<Head>, hypotheses: &[&Name]) {
        match &head.it {
            Head::Name(name) if !hypotheses.contains(&name) => {
                let is_rule = !rules_called(self.context, name).is_empty();
                let kinds: &[_] = if is_rule { &[NameKind::Rule] } else { &[NameKind::Proof] };
                self.uses(&named(name, &head.range), kinds);
            }
            Head::Ascribed(sequent) => self.sequent(sequent),
            _ => {}
        }
    }

    fn ranges(&mut self, ranges: &[RawRange]) {
        ranges.iter().flat_map(|own| &own.formulas).for_each(|formula| self.formula(formula));
    }

    fn sequent(&mut self, sequent: &RawSequent) {
        self.formula(&sequent.left);
        self.formula(&sequent.right);
    }

    fn phrase(&mut self, text: &Ident) {
        self.context.environment.words_in(text).iter().for_each(|word| self.uses(word, &[NameKind::Word]));
    }

    fn formula(&mut self, formula: &RawFormula) {
        match formula {
            RawFormula::Name(name) => self.uses(name, &[NameKind::Formula]),
            RawFormula::Featured(name, values) => {
                self.uses(name, &[NameKind::Formula]);
                for own in values {
                    own.feature.iter().for_each(|feature| self.uses(feature, &[NameKind::Feature]));
                    self.uses(&own.value, &[NameKind::Value]);
                }
            }
            RawFormula::Applied(name, parts) => {
                self.uses(name, &[NameKind::Formula]);
                parts.iter().for_each(|part| self.formula(part));
            }
            RawFormula::Compound(_, parts) => parts.iter().for_each(|part| self.formula(part)),
            RawFormula::Phrase(text) => self.phrase(text),
            RawFormula::Hypothesis(name, inner) => {
                self.bound.push(name.it.clone());
                self.formula(inner);
            }
            RawFormula::Abstraction(_, inner) => self.formula(inner),
            RawFormula::Combinator(_) => {}
        }
    }

    fn ty(&mut self, ty: &RawType) {
        match ty {
            RawType::Name(name) => self.uses(name, &[NameKind::Sort]),
            RawType::Function(parts) | RawType::Pair(parts) => parts.iter().for_each(|part| self.ty(part)),
        }
    }

    fn term(&mut self, term: &At<RawTerm>) {
        match &term.it {
            RawTerm::Name(name) if self.bound.contains(name) => {}
            RawTerm::Name(name) => self.uses(&named(name, &term.range), &[NameKind::Constant]),
            RawTerm::Reading(reading) => match &**reading {
                RawReading::Named(name, _) => self.uses(name, &[NameKind::Proof]),
                RawReading::Quoted(_, Some(sequent)) => self.sequent(sequent),
                RawReading::Quoted(text, None) => self.phrase(text),
            },
            RawTerm::Lambda(pattern, body) => {
                let outside = self.bound.len();
                self.pattern(&pattern.it);
                self.term(body);
                self.bound.truncate(outside);
            }
            RawTerm::Apply(parts) => match (&parts[0].it, &parts[1].it) {
                (RawTerm::Name(head), RawTerm::Name(name)) if self.is_keyword_reading(head) => {
                    self.uses(&named(name, &parts[1].range), &[NameKind::Proof])
                }
                _ => parts.iter().for_each(|part| self.term(part)),
            },
            RawTerm::Pair(parts) => parts.iter().for_each(|part| self.term(part)),
            RawTerm::Operator(_) | RawTerm::Alone(_) => {}
        }
    }

    /// `reading NAME` without a number is parsed as an application.
    fn is_keyword_reading(&self, name: &Name) -> bool {
        &**name == "reading"
            && !self.bound.contains(name)
            && !self.context.environment.grammar.constants.contains_key(name)
    }

    fn pattern(&mut self, pattern: &RawPattern) {
        match pattern {
            RawPattern::Name(name) => self.bound.push(name.clone()),
            RawPattern::Pair(parts) => parts.iter().for_each(|part| self.pattern(&part.it)),
            RawPattern::Typed(inner, ty) => {
                self.pattern(&inner.it);
                self.ty(ty);
            }
        }
    }
}

fn named(name: &Name, range: &Range<usize>) -> Ident {
    At { it: name.clone(), range: range.clone() }
}
