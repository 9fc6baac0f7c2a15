//! A whole written proof: of the derivations that its steps allow, the first whose features agree and
//! that means what its author says.

use std::ops::ControlFlow::{Break, Continue};
use std::ops::Range;
use std::sync::Arc;

use super::alternatives::{Alternatives, Failure, Listing, too_many_ways};
use super::entries::{self, Ended, Requirement, Word};
use super::line_terms::{self, Likeness};
use super::steps::Proving;
use super::trial::{Candidate, Extent, Proved, Trial};
use super::unification::{Brackets, OpenSequent, Origin, Reader};
use super::{auto, lemmas, terms, trees};
use crate::lang::as_written::AsWritten;
use crate::lang::check::context::Context;
use crate::lang::check::explain;
use crate::lang::check::sequents::Stated;
use crate::lang::check::verdicts::{derivability, nl_lambda};
use crate::lang::fault::{Checked, Fault};
use crate::lang::item::{Evidence, ProofTerm};
use crate::lang::syntax::ast::{Head, RawProof, RawTheorem};
use crate::logic::{Derivation, Formula, Hypothesis, Label, Operator, Sequent};
use crate::meaning::Term;
use crate::search::{Entry, Parse};

type ReadingTest<'c> = &'c dyn Fn(&Term) -> Checked<bool>;

/// What the claims under a proof say of its reading.
pub(in crate::lang) struct Claimed<'c> {
    /// The terms that it is said to be.
    pub(in crate::lang) terms: Vec<Term>,
    /// Whether it meets them all, if there are any.
    pub(in crate::lang) test: Option<ReadingTest<'c>>,
}

/// A written proof that the kernel has accepted, features and all.
pub(in crate::lang) struct Accepted {
    pub(in crate::lang) parse: Parse,
    pub(in crate::lang) written: Derivation,
    pub(in crate::lang) as_written: AsWritten,
    pub(in crate::lang) cut_free: Derivation,
    pub(in crate::lang) evidence: Evidence,
    pub(in crate::lang) reading: Option<Term>,
    /// If that is not as claimed: why another way to read the proof might be.
    pub(in crate::lang) doubt: Option<Fault>,
}

struct Selection<'a> {
    proving: Proving<'a>,
    raw: &'a RawTheorem,
    stated: &'a Stated,
    claimed: &'a Claimed<'a>,
    /// The first that holds, but not with the claimed reading.
    unclaimed: Option<Accepted>,
    /// Why others might have that reading.
    doubt: Option<Fault>,
    failures: Alternatives<'a, ()>,
}

pub(in crate::lang) fn check(
    context: &Context<'_>,
    raw: &RawTheorem,
    stated: &Stated,
    hypotheses: &[Hypothesis],
    claimed: &Claimed<'_>,
) -> Result<Accepted, Vec<Fault>> {
    let proving = Proving { context, hypotheses, brackets: &Brackets::of(context.theory()) };
    let mut selection = Selection {
        proving,
        raw,
        stated,
        claimed,
        unclaimed: None,
        doubt: None,
        failures: Alternatives::new(),
    };
    let accepted = match raw.bare_auto() {
        Some(auto) => selection.among_found(auto)?,
        None => selection.among_written()?,
    };
    let Selection { unclaimed, doubt, failures, .. } = selection;
    accepted.or(unclaimed.map(|own| Accepted { doubt, ..own })).ok_or_else(|| {
        failures
            .finish()
            .and_then(Result::err)
            .expect("a candidate that is not accepted has failed")
            .into_faults()
    })
}

/// The right side of an `assert`: each derivation of `goal` that the term may stand for, until `is_same` holds of one.
pub(in crate::lang) fn equal(
    context: &Context<'_>,
    raw: &RawProof,
    goal: &Sequent,
    hypotheses: &[Hypothesis],
    is_same: &dyn Fn(&Derivation) -> Checked<()>,
) -> Result<ProofTerm, Vec<Fault>> {
    fn searches(raw: &RawProof) -> bool {
        matches!(raw.head.it, Head::Auto) || raw.arguments.iter().any(searches)
    }
    let proving = Proving { context, hypotheses, brackets: &Brackets::of(context.theory()) };
    let goal = Reader::of_line(proving.brackets, context.theory().system, Origin::Goal).sequent(goal);
    let mut all = Alternatives::new();
    // Here `auto` is the one proof that it finds, or any two would be the same.
    for extent in [Extent::First].into_iter().chain((!searches(raw)).then_some(Extent::All)) {
        let Listing { items, doubt } =
            without_holes(terms::check(&mut Trial::new(proving, extent), raw, &goal))?;
        for own in items {
            let agreed = context.environment.solved(
                &own.derivation,
                hypotheses,
                &own.placed(&own.lines),
                &raw.head.range,
            );
            match agreed.and_then(|_| is_same(&own.derivation)) {
                Ok(()) => return Ok(terms::as_written(proving, raw)?),
                Err(fault) => all.add(Err::<Listing<()>, _>(fault.into())),
            }
        }
        all.doubt(doubt.filter(|_| extent == Extent::All));
    }
    Err(all.finish().and_then(Result::err).expect("there was a candidate").into_faults())
}

/// Checking goes on past a hole, so that one run tells of them all.
fn without_holes(proved: Proved<'_>) -> Result<Listing<Candidate<'_>>, Vec<Fault>> {
    let proved = proved.map_err(Failure::into_faults)?;
    if proved.items[0].holes.is_empty() { Ok(proved) } else { Err(proved.items[0].holes.clone()) }
}

impl<'a> Selection<'a> {
    fn add_doubt(&mut self, doubt: Option<Fault>) {
        self.doubt = self.doubt.take().or(doubt.clone());
        self.failures.doubt(doubt);
    }

    fn among_written(&mut self) -> Result<Option<Accepted>, Vec<Fault>> {
        let (proving, tree) = (self.proving, &self.raw.tree);
        let goal: OpenSequent =
            Reader::of_line(proving.brackets, proving.context.theory().system, Origin::Goal)
                .line(&self.stated.sides);
        let first = without_holes(trees::check(&mut Trial::new(proving, Extent::First), tree, &goal))?;
        if let Some(accepted) = self.consider(&first.items[0])? {
            return Ok(Some(accepted));
        }
        let all = match trees::check(&mut Trial::new(proving, Extent::All), tree, &goal) {
            Ok(all) => all,
            Err(failure) => Listing { items: Vec::new(), doubt: Some(failure.fault()) },
        };
        self.add_doubt(all.doubt);
        Ok(all.items.iter().find_map(|own| self.consider(own).transpose()).transpose()?)
    }

    /// A proof that is nothing but `auto` is a smallest one, or else one of each reading in turn.
    fn among_found(&mut self, auto: &Range<usize>) -> Checked<Option<Accepted>> {
        let (context, system) = (self.proving.context, self.proving.context.theory().system);
        let is_phrase =
            self.stated.is_phrasal && (self.stated.has_phrase() || !self.stated.sides.left.is_fixed(true));
        let problem = match is_phrase {
            true => derivability::problem(context, self.stated, auto)?,
            false => context.problem_of(&self.stated.first(), auto::method(context)),
        };
        let hint = auto::hypotheses_hint(self.proving);
        let found = derivability::smallest(context, &problem, auto)
            .map_err(|fault| if fault.is_wrong() { fault.hints(hint) } else { fault })?;
        let (stated, raw, claimed) = (self.stated, self.raw, self.claimed);
        let candidate = |proof: &Derivation| {
            let goal = if is_phrase { proof.conclusion().written_in(system) } else { stated.first() };
            let mut own = Candidate::from(
                problem
                    .present(proof, system, goal)
                    .map_err(|reason| explain::stopped(reason, &problem, auto))?,
            );
            own.terms.extend(raw.tree.term.iter().map(|term| (own.derivation.clone(), term)));
            own.inspected = (context.inspected == Some(auto.start)).then(|| own.derivation.clone());
            Ok::<_, Fault>(own)
        };
        if let Some(accepted) = self.consider(&candidate(&found.derivation)?)? {
            return Ok(Some(accepted));
        }
        let readings = if raw.tree.term.is_some() { auto::with_meanings(&problem) } else { problem.clone() }
            .found_readings();
        for reading in readings.map_err(|reason| explain::stopped(reason, &problem, auto))? {
            let is_wanted =
                raw.tree.term.is_some() || claimed.test.map_or(Ok(true), |test| test(&reading.term))?;
            if is_wanted && let Some(accepted) = self.consider(&candidate(&reading.derivation)?)? {
                return Ok(Some(accepted));
            }
        }
        Ok(None)
    }

    /// The candidate with entries under which all holds, the claims too.
    fn consider(&mut self, candidate: &Candidate<'a>) -> Checked<Option<Accepted>> {
        let (context, range) = (self.proving.context, &self.raw.name.range);
        let (derivation, lines) = (&candidate.derivation, candidate.placed(&candidate.lines));
        let mut words = entries::words_of(context, derivation.conclusion(), range)?;
        if words.iter().all(|word| word.entries.len() == 1) {
            return Ok(self.judge(self.accept(candidate, derivation, &lines)));
        }
        if let Some(claimed) = self.claimed.terms.first() {
            entries::prefer_mentioned(&mut words, claimed);
        }
        let unbuilt = |failure| explain::unbuilt(failure, range);
        let with = |formula: &dyn Fn(usize) -> Formula| derivation.with_words(formula).map_err(unbuilt);
        let unfeatured = with(&|place| match &words[place].entries[..] {
            [only] => only.formula.clone(),
            entries => entries[0].formula.without_features(),
        })?;
        let Ok(agreement) =
            context.environment.agreement(&unfeatured, self.proving.hypotheses, &lines, range)?
        else {
            // The features clash whatever is chosen.
            return Ok(self.judge(self.accept(candidate, derivation, &lines)));
        };
        let numbered = with(&|place| {
            words[place].entries[0].formula.with_label(Some(Label::Word("".into(), place as u32)))
        })?;
        let mut requirements = self.of_lines(candidate, &numbered);
        let of_lines = requirements.len();
        requirements.extend(self.of_claims(&numbered, &words)?);
        // Without the claims, it only remains to show which reading the proof has instead.
        for count in [requirements.len(), of_lines] {
            let is_for_claims = count == requirements.len();
            let ended =
                entries::each_choice(&words, &agreement, &requirements[..count], &mut |chosen| match self
                    .judge(
                        with(&|place| chosen[place].formula.clone())
                            .and_then(|own| self.accept(candidate, &own, &lines)),
                    ) {
                    None if is_for_claims || self.unclaimed.is_none() => Continue(()),
                    judged => Break(judged),
                });
            match ended {
                Break(Ended::With(accepted)) => return Ok(accepted),
                Break(Ended::OutOfChoices) => self.add_doubt(Some(too_many_ways(range))),
                Continue(()) => {}
            }
            if self.unclaimed.is_some() || of_lines == requirements.len() {
                break;
            }
        }
        Ok(None)
    }

    /// `numbered` has the place of each word for its label. A term that cannot be read requires nothing: it is reported later.
    fn of_lines(&self, candidate: &Candidate<'a>, numbered: &Derivation) -> Vec<Requirement<'a>> {
        let (context, steps) = (self.proving.context, numbered.steps());
        let requirement = |(place, raw): (usize, &'a _)| -> Option<Requirement<'a>> {
            let line = steps[place].clone();
            line_terms::admit(context, &line, &(0..0)).ok()?;
            let forms = line_terms::stated(context, raw, &line).ok()?;
            Some(Box::new(move |meaning| {
                let meaning_of = |word: &Formula| match word.label() {
                    Some(Label::Word(text, place)) if text.is_empty() => Ok(meaning(*place as usize)),
                    _ => Err(Fault::inherited()),
                };
                line_terms::meaning(context, &line, &meaning_of, &(0..0))
                    .map_or(Likeness::Same, |own| line_terms::compare(&own, &forms))
            }))
        };
        candidate.placed(&candidate.terms).into_iter().filter_map(requirement).collect()
    }

    fn of_claims(&self, numbered: &Derivation, words: &[Word]) -> Checked<Option<Requirement<'a>>> {
        let (theory, Some(claimed)) = (self.proving.context.theory(), self.claimed.terms.first()) else {
            return Ok(None);
        };
        let cut_free = lemmas::cut_free(self.proving.context, numbered, &self.raw.name.range)?;
        let (antecedent, formulas): (_, Vec<_>) = (
            numbered.conclusion().left.clone(),
            words.iter().map(|word| word.entries[0].formula.clone()).collect(),
        );
        Ok(Some(Box::new(move |meaning| {
            let entry = |word: &Formula| {
                let Some(&Label::Word(_, place)) = word.label() else { return Err(Fault::inherited()) };
                Ok(Arc::new(Entry {
                    formula: formulas[place as usize].clone(),
                    meaning: Some(meaning(place as usize)),
                    pure_arity: 0,
                }))
            };
            let reading = parse_of(&antecedent, &entry)
                .ok()
                .and_then(|parse| parse.reading(&cut_free, &theory.calculus, &theory.model).ok()?);
            reading.map_or(Likeness::Same, |own| line_terms::compare(&own, std::slice::from_ref(claimed)))
        })))
    }

    /// `derivation` is that of the candidate, with its entries chosen.
    fn accept(
        &self,
        candidate: &Candidate<'a>,
        derivation: &Derivation,
        lines: &[(usize, Sequent)],
    ) -> Checked<Accepted> {
        let (Proving { context, hypotheses, .. }, name) = (self.proving, &self.raw.name);
        let (environment, theory, range) = (context.environment, context.theory(), &name.range);
        let swapped = candidate.placed(&candidate.swapped).into_iter().map(|(place, ())| place).collect();
        let inspected = candidate.inspected.as_ref();
        let inspected =
            inspected.and_then(|own| candidate.derivation.steps().iter().position(|step| step.is(own)));
        let mut as_written = AsWritten { swapped, terms: Vec::new(), inspected };
        if !candidate.terms.is_empty() {
            let steps = derivation.steps();
            for (place, raw) in candidate.placed(&candidate.terms) {
                as_written.terms.push((place, line_terms::check(context, raw, steps[place])?));
            }
        }
        let written = environment.solved(derivation, hypotheses, lines, range)?;
        if written.system().style.is_one_sided() {
            nl_lambda::admit(context, &written, range)?;
        }
        let cut_free = lemmas::cut_free(context, &written, range)?;
        let evidence = derivability::evidence(context, name.it.clone(), &cut_free, hypotheses, range)?;
        let parse = match self.stated.is_phrasal {
            true => parse_of(&written.conclusion().left, &|word| environment.entry_of(word, range))?,
            false => Parse::of_formula(written.conclusion().left.clone()),
        };
        let reading = parse
            .reading(&cut_free, &theory.calculus, &theory.model)
            .map_err(|reason| explain::unread(reason, range))?;
        Ok(Accepted { parse, written, as_written, cut_free, evidence, reading, doubt: None })
    }

    /// Keeps what is worth reporting, unless the proof holds and is as claimed.
    fn judge(&mut self, outcome: Checked<Accepted>) -> Option<Accepted> {
        let accepted = outcome
            .map_err(|fault| match fault.is_wrong() {
                true => self.failures.add(Err(fault.into())),
                false => self.add_doubt(Some(fault)),
            })
            .ok()?;
        let Some(test) = self.claimed.test else { return Some(accepted) };
        match accepted.reading.as_ref().map_or(Ok(false), test) {
            Ok(true) => return Some(accepted),
            Ok(false) => {}
            Err(fault) => self.add_doubt(Some(fault)),
        }
        if self.unclaimed.as_ref().is_none_or(|known| known.reading.is_none() && accepted.reading.is_some()) {
            self.unclaimed = Some(accepted);
        }
        None
    }
}

/// The parse that an antecedent is, in any system.
fn parse_of(antecedent: &Formula, entry: &dyn Fn(&Formula) -> Checked<Arc<Entry>>) -> Checked<Parse> {
    match antecedent.operator().and_then(Operator::connective) {
        _ if antecedent.word().is_some() => entry(antecedent).map(Parse::Word),
        Some((connective, mode)) if antecedent.is_structure() || antecedent.has_words() => {
            let parts = antecedent.operands().iter().map(|part| parse_of(part, entry));
            Ok(Parse::Joined(Operator::Structural(connective, mode), parts.collect::<Checked<_>>()?))
        }
        _ => Ok(Parse::of_formula(antecedent.clone())),
    }
}
