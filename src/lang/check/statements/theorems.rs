//! The statements `proof`, `derivation` and `assert`.

use std::ops::Range;
use std::sync::Arc;

use super::claims;
use super::claims::Subject;
use super::outcome::Outcome;
use crate::lang::check::context::Context;
use crate::lang::check::drawings;
use crate::lang::check::environment::record::{Claim, Finding};
use crate::lang::check::environment::state::{Named, Theorem};
use crate::lang::check::explain;
use crate::lang::check::schemas;
use crate::lang::check::sequents::{self, Stated};
use crate::lang::check::verdicts::readings::why_meaningless;
use crate::lang::check::verdicts::{derivability, nl_lambda};
use crate::lang::check::written::lemmas;
use crate::lang::check::written::proof::{self, Accepted, Claimed};
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::{Item, Proof, Tally};
use crate::lang::settings::Look;
use crate::lang::syntax::ast::RawFormula;
use crate::lang::syntax::ast::{Head, Ident, RawProof, RawTheorem, RawTree};
use crate::logic::{Derivation, Failure, Formula, Hypothesis, Lemma, Name, Spelt, System, same_steps};
use crate::meaning::{Semantics, Term, direct};

pub(in crate::lang) fn theorem(context: &Context<'_>, raw: &RawTheorem) -> Result<Outcome, Vec<Fault>> {
    let has_schemas = context.environment.grammar.shapes.has_schemas;
    let written = if has_schemas { schemas::written_in(context, &raw.tree) } else { Vec::new() };
    let context = &Context { written: &written, ..*context };
    let (hypotheses, stated) =
        (sequents::hypotheses(context, raw)?, sequents::with_schemas(context, &raw.tree.sequent)?);
    if stated.schemas.is_empty() {
        return proved(context, raw, hypotheses, &stated);
    }
    let schemas = stated.schemas.clone();
    let doubt = |fault| schemas::doubted(context, fault, &raw.tree, &schemas);
    let doubted = |faults: Vec<Fault>| faults.into_iter().map(doubt).collect::<Vec<_>>();
    let stated = sequents::instantiated(context, stated, &raw.tree.sequent.range).map_err(doubt)?;
    // A line has fewer words than the conclusion to suggest an instance.
    let suggested = stated.sides.left.words().into_iter().flatten().map(|entry| &entry.formula);
    let all: Vec<_> = written.iter().chain(suggested).cloned().collect();
    let outcome =
        proved(&Context { written: &all, ..*context }, raw, hypotheses, &stated).map_err(doubted)?;
    Ok(Outcome { faults: doubted(outcome.faults), ..outcome })
}

fn proved(
    context: &Context<'_>,
    raw: &RawTheorem,
    hypotheses: Vec<Hypothesis>,
    stated: &Stated,
) -> Result<Outcome, Vec<Fault>> {
    let (range, look) = (&raw.name.range, look_of(context, &raw.tree));
    let sides = hypotheses
        .iter()
        .map(|own| &own.sequent)
        .chain([&stated.written])
        .flat_map(|own| [&own.left, &own.right]);
    context.environment.check_variables(sides.filter(|side| side.word().is_none()), range)?;
    if look.terms || context.look.terms {
        admit_variables(context, &raw.tree)?;
    }
    let problem = sequents::problem(context, stated, true, &raw.tree.sequent.range)?;
    let stipulated = claims::Stipulated::new(context, &raw.claims, &problem);
    let test = |reading: &Term| stipulated.hold_of(context, reading, &problem);
    let claimed = Claimed { terms: stipulated.readings(), test: (!stipulated.is_empty()).then_some(&test) };
    let Accepted { parse, written, as_written, cut_free, evidence, reading, doubt } =
        proof::check(context, raw, stated, &hypotheses, &claimed)?;
    let is_unstopped = stated.stop.as_ref().is_some_and(|stop| !stop.with.ends_as(&parse));
    if is_unstopped && raw.bare_auto().is_none() {
        derivability::admit_without_stop(&problem, &raw.tree.sequent.range)?;
    }
    let problem = if is_unstopped { sequents::problem(context, stated, false, range)? } else { problem };
    let mut reading = reading.ok_or_else(|| match stated.has_phrase() {
        false => "only a proof of a phrase has a reading".to_owned(),
        true if written.has_hypotheses() => "a proof that rests on hypotheses has no reading".to_owned(),
        true => why_meaningless(context, &parse, Some(&cut_free), &problem),
    });
    let lemma = Lemma::new(raw.name.it.clone(), hypotheses, written.clone())
        .map_err(|_| explain::unbuilt(Failure::Refused, range))?;
    let own = reading.as_ref().map_err(String::clone);
    let claims = claims::claims(
        context,
        &raw.claims,
        &problem,
        &Subject::Proof { reading: own, parse: &parse, doubt: doubt.as_ref() },
    );
    if let (Ok(reading), Some(claimed)) = (&mut reading, claims.claimed.first()) {
        reading.name_as(claimed);
    }
    let (searched, conceals) = (problem.subject(), context.environment.concealed_in(&written));
    let mut findings = claims.recorded();
    findings.extend(reading.is_ok().then(|| Finding::Reading(parse, cut_free.clone())));
    findings.extend(
        (context.theory().calculus.searched_as().is_some() && nl_lambda::lacks(context, &cut_free, range)?)
            .then_some(Finding::BeyondLambda),
    );
    let claim = Claim { problem: problem.clone(), range: range.clone(), findings };
    let item = Proof { lemma, drawing: written.into(), reading: None, proofs: claims.proofs, searched };
    let grammar = context.environment.grammar.name.clone();
    let theorem = Theorem { item, grammar, look, as_written, cut_free, problem, reading, conceals };
    Ok(Outcome {
        item: Some(Item::Proof(drawings::drawn(context, &theorem, range)?)),
        definition: Some((raw.name.clone(), Named::Theorem(Arc::new(theorem)))),
        tally: Tally { proofs: 1, claims: raw.claims.len() - claims.faults.len() },
        faults: claims.faults,
        evidence: vec![evidence],
        claims: vec![claim],
        warnings: claims.warnings,
        continues_table: false,
    })
}

fn admit_variables(context: &Context<'_>, tree: &RawTree) -> Checked<()> {
    fn admit(context: &Context<'_>, structure: &RawFormula) -> Checked<()> {
        match structure {
            RawFormula::Hypothesis(name, _) => context.environment.admit_variable(&name.it, &name.range),
            RawFormula::Compound(_, parts) => parts.iter().try_for_each(|part| admit(context, part)),
            RawFormula::Abstraction(_, body) => admit(context, body),
            _ => Ok(()),
        }
    }
    admit(context, &tree.sequent.left)?;
    tree.premises.iter().try_for_each(|premise| admit_variables(context, premise))
}

/// A tree whose author writes terms or combinators is drawn with them.
fn look_of(context: &Context<'_>, tree: &RawTree) -> Look {
    let hides_lambdas =
        context.system().notation().has_lambdas && !context.style_of(&tree.sequent.range).has_lambdas;
    let own = Look {
        terms: tree.term.is_some(),
        combinators: hides_lambdas && !context.look.combinators,
        ..Look::default()
    };
    tree.premises.iter().fold(own, |look, premise| look.with(look_of(context, premise)))
}

pub(in crate::lang) fn equality(
    context: &Context<'_>,
    name: &Ident,
    raw: &RawProof,
) -> Result<Outcome, Vec<Fault>> {
    let (range, theory) = (&raw.head.range, context.theory());
    let theorem = context.environment.theorem(name)?;
    let lemma = lemmas::adopted(context, theorem, &name.range)?;
    let own = lemmas::adopted_proof(theorem, &lemma);
    let unbuilt = |failure| explain::unbuilt(failure, range);
    let erased = |proof: &Derivation| theory.calculus.algebraic(proof).map_err(unbuilt);
    let compare = |other: &Derivation| {
        let cut_free = lemmas::cut_free(context, other, range)?;
        let is_same = match theory.system {
            System::Algebraic | System::Focused => same_steps(own, &cut_free),
            _ if theory.calculus.is_custom() => {
                let has_term = |proof: &Derivation| theory.has_terms(proof) && !proof.has_hypotheses();
                let term = |proof: &Derivation| {
                    direct::term(proof, &theory.model).map_err(|_| explain::unevaluated(range))
                };
                if has_term(own) && has_term(&cut_free) {
                    term(own)? == term(&cut_free)?
                } else {
                    same_steps(own, &cut_free)
                }
            }
            _ if theory.model.semantics == Semantics::Direct && !own.has_hypotheses() => {
                own.links().map_err(unbuilt)? == cut_free.links().map_err(unbuilt)?
            }
            _ => same_steps(&erased(own)?, &erased(&cut_free)?),
        };
        if is_same {
            return Ok(());
        }
        let [own, cut_free] = [own, &cut_free].map(|proof| proof.spelt(context.environment.symbolism()));
        let forms = [format!("{} = {own}", name.it), format!("this term = {cut_free}")];
        Err(Fault::wrong(range, format!("this is not the same derivation as {}", code(&name.it)))
            .label("both prove the sequent, but by other steps")
            .hint(explain::pasteable("their cut-free forms are:", forms)))
    };
    if let (Head::Name(cited), []) = (&raw.head.it, &raw.arguments[..])
        && let Some(Named::Theorem(other)) = context.environment.named.get(cited)
        && other.grammar == theorem.grammar
        && let Some(word) = other_entry(
            &lemma.derivation().conclusion().left,
            &other.item.lemma.derivation().conclusion().left,
        )
    {
        let fault = Fault::wrong(range, format!("this is not the same derivation as {}", code(&name.it)));
        return Err(fault.label(format!("they use different entries of {}", code(word))).into());
    }
    let other = proof::equal(context, raw, lemma.derivation().conclusion(), lemma.hypotheses(), &compare)?;
    Ok(Outcome::claim(Item::Equality { name: name.it.clone(), other }))
}

/// A word that two antecedents have at one place, with different entries.
fn other_entry<'f>(one: &'f Formula, other: &Formula) -> Option<&'f Name> {
    match one.word() {
        Some(word) => (other.word() == Some(word) && one.label() != other.label()).then_some(word),
        None => one.operands().iter().zip(other.operands()).find_map(|(one, other)| other_entry(one, other)),
    }
}

impl RawTree {
    /// Whether each lemma, hypothesis and rule that it calls by a word `is_known`.
    pub(in crate::lang) fn cites_only(&self, is_known: &impl Fn(&Name) -> bool) -> bool {
        fn cites_only(term: &RawProof, is_known: &impl Fn(&Name) -> bool) -> bool {
            !matches!(&term.head.it, Head::Name(name) if !is_known(name))
                && term.arguments.iter().all(|own| cites_only(own, is_known))
        }
        self.by.iter().all(|term| cites_only(term, is_known))
            && self.premises.iter().all(|own| own.cites_only(is_known))
    }
}

impl RawTheorem {
    /// Where `auto` stands, if it is the whole proof.
    pub(in crate::lang) fn bare_auto(&self) -> Option<&Range<usize>> {
        let by = self.tree.by.as_ref()?;
        let is_bare =
            matches!(by.head.it, Head::Auto) && by.arguments.is_empty() && self.tree.premises.is_empty();
        is_bare.then_some(&by.head.range)
    }
}
