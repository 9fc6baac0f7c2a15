//! The claims under a proof or a sentence.

use std::ops::Range;

use num_bigint::BigUint;

use super::equivalence;
use crate::diagnostic::counted;
use crate::lang::check::context::Context;
use crate::lang::check::environment::record::Finding;
use crate::lang::check::explain;
use crate::lang::check::verdicts::readings;
use crate::lang::check::verdicts::readings::why_meaningless;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::syntax::ast::{At, Claim, RawMeaning};
use crate::meaning::Term;
use crate::search::{Interpretation, Parse, Problem};

/// The most readings that an error lists.
const MAX_LISTED: usize = 30;

/// What claims stand under.
pub(in crate::lang) enum Subject<'a> {
    /// A proof, with its reading or the reason that it has none. With a `doubt`, it might be read so as to have another.
    Proof { reading: Result<&'a Term, String>, parse: &'a Parse, doubt: Option<&'a Fault> },
    /// A sentence, with one parse that has a proof, if there is such.
    Sentence(Option<&'a Parse>),
}

/// What checking the claims has brought to light.
#[derive(Default)]
pub(in crate::lang) struct Findings {
    pub(in crate::lang) faults: Vec<Fault>,
    pub(in crate::lang) proofs: Option<BigUint>,
    /// How many readings there are up to equivalence, if that was claimed.
    pub(in crate::lang) classes: Option<usize>,
    /// All readings of the phrase, if a claim needed them.
    pub(in crate::lang) readings: Option<Vec<Interpretation>>,
    /// The terms of `reading` claims that hold, with their author's variable names.
    pub(in crate::lang) claimed: Vec<Term>,
    pub(in crate::lang) excluded: Vec<Term>,
    /// Whether the search for readings has failed: one error says so for all claims.
    has_no_answer: bool,
    pub(in crate::lang) warnings: Vec<Fault>,
}

impl Findings {
    /// What a later statement must not falsify.
    pub(super) fn recorded(&self) -> Vec<Finding> {
        let readings = self.readings.as_ref().map(|_| Finding::Readings { are_claimed: true });
        self.proofs.as_ref().map(|_| Finding::Proofs).into_iter().chain(readings).collect()
    }
}

/// The claims that say which reading a proof has, and so choose among the ways to read it. One that cannot be read is reported with the others.
pub(super) struct Stipulated(Vec<Stipulation>);

struct Stipulation {
    term: Term,
    is_asserted: bool,
    is_exact: bool,
    range: Range<usize>,
}

impl Stipulated {
    pub(super) fn new(context: &Context<'_>, claims: &[At<Claim>], problem: &Problem) -> Self {
        let stipulation = |claim: &At<Claim>| {
            let (raw, is_asserted, is_exact) = match &claim.it {
                Claim::Reading(raw) => (raw, true, true),
                Claim::NoReading(raw) => (raw, false, true),
                Claim::Equivalent { meaning, is_asserted } => (meaning, *is_asserted, false),
                _ => return None,
            };
            Some(Stipulation {
                term: claimed_term(context, raw, problem).ok()?,
                is_asserted,
                is_exact,
                range: claim.range.clone(),
            })
        };
        Self(claims.iter().filter_map(stipulation).collect())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn readings(&self) -> Vec<Term> {
        self.0.iter().filter(|own| own.is_asserted && own.is_exact).map(|own| own.term.clone()).collect()
    }

    pub(super) fn hold_of(&self, context: &Context<'_>, reading: &Term, problem: &Problem) -> Checked<bool> {
        for Stipulation { term, is_asserted, is_exact, range } in &self.0 {
            let is_met = if *is_exact {
                term == reading
            } else {
                equivalence::equivalent(context, term, &[reading], problem, range)?.is_some()
            };
            if is_met != *is_asserted {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

pub(in crate::lang) fn claims(
    context: &Context<'_>,
    claims: &[At<Claim>],
    problem: &Problem,
    subject: &Subject<'_>,
) -> Findings {
    let mut findings = Findings::default();
    for claim in claims {
        if let Err(fault) = judge(context, claim, problem, subject, &mut findings) {
            let is_of_reading =
                matches!(claim.it, Claim::Reading(_) | Claim::NoReading(_) | Claim::Equivalent { .. });
            findings.faults.push(match subject {
                Subject::Proof { doubt: Some(doubt), .. } if is_of_reading && fault.is_wrong() => {
                    Fault::undecided(&claim.range, "the proof may be read in more ways than were tried, and none of those meets this claim")
                        .hints([doubt.0.message.trim_start_matches("undecided: ").to_owned()].into_iter().chain(doubt.0.hints.clone()))
                }
                _ => fault,
            });
        }
    }
    if let (Some(claim), Some([_, ..])) = (
        claims.iter().find(|own| !matches!(own.it, Claim::Proofs(_) | Claim::Overgenerated)),
        findings.readings.as_deref(),
    ) {
        findings.warnings.extend(readings::uncounted_entry(context, problem, &claim.range));
    }
    findings
}

fn judge(
    context: &Context<'_>,
    claim: &At<Claim>,
    problem: &Problem,
    subject: &Subject<'_>,
    findings: &mut Findings,
) -> Checked<()> {
    let range = &claim.range;
    let closed = || problem.closed().map_err(|reason| explain::stopped(reason, problem, range));
    if matches!(claim.it, Claim::Readings(_) | Claim::Classes(_)) {
        closed()?;
    }
    let (raw, is_asserted) = match &claim.it {
        Claim::Proofs(claimed) => {
            let count = problem.count().map_err(|reason| explain::stopped(reason, problem, range))?;
            if count != *claimed {
                return Err(miscount(range, &count, claimed, "proof"));
            }
            findings.proofs = Some(count);
            return Ok(());
        }
        Claim::Readings(claimed) => {
            let readings = terms(readings_for(context, claim, problem, subject, findings)?);
            if BigUint::from(readings.len()) == *claimed {
                return Ok(());
            }
            let fault = miscount(range, &readings.len().into(), claimed, "reading")
                .hints(listing(context, &readings));
            return Err(equivalence::suggest_classes(context, fault, claimed, &readings, problem));
        }
        Claim::Classes(claimed) => {
            let readings = terms(readings_for(context, claim, problem, subject, findings)?);
            let classes = equivalence::classes(context, &readings, problem, range)?;
            if BigUint::from(classes.len()) != *claimed {
                let firsts: Vec<_> = classes.iter().map(|class| readings[class[0]]).collect();
                let mut fault = miscount(range, &classes.len().into(), claimed, "reading");
                fault.0.message.insert_str(0, "up to equivalence ");
                return Err(fault.hints(listing(context, &firsts)));
            }
            findings.classes = Some(classes.len());
            return Ok(());
        }
        // It has decided what the sentence was checked for.
        Claim::Overgenerated => return Ok(()),
        Claim::Reading(raw) => (raw, true),
        Claim::NoReading(raw) => (raw, false),
        Claim::Equivalent { meaning, is_asserted } => (meaning, *is_asserted),
    };
    if let Subject::Proof { reading: Err(reason), .. } = subject {
        return Err(Fault::malformed(range, "this proof has no reading").label(reason));
    }
    let (term, range) = (claimed_term(context, raw, problem)?, &raw.term.range);
    let (readings, judged) = match subject {
        Subject::Proof { reading: Ok(reading), .. } => {
            (vec![*reading], judge_proof(context, reading, &term, is_asserted, range))
        }
        _ => {
            let readings = readings_for(context, claim, problem, subject, findings)?;
            (terms(readings), judge_sentence(context, readings, &term, is_asserted, range))
        }
    };
    let judged = match (&claim.it, judged) {
        (Claim::Equivalent { .. }, _) => {
            judge_equivalence(context, term, &readings, is_asserted, problem, range)
        }
        (_, Err(fault)) if is_asserted => {
            Err(equivalence::suggest_equivalence(context, fault, &term, &readings, problem))
        }
        (_, judged) => judged.map(|()| term),
    };
    let is_absent = judged.as_ref().map_or_else(|fault| is_asserted && fault.is_wrong(), |_| !is_asserted);
    if is_absent && matches!(subject, Subject::Sentence(_)) {
        closed().map_err(|fault| fault.hints(listing(context, &readings)))?;
    }
    if is_asserted { &mut findings.claimed } else { &mut findings.excluded }.push(judged?);
    Ok(())
}

/// The reading that is equivalent to `term`, or `term` itself if the claim is that none is.
fn judge_equivalence(
    context: &Context<'_>,
    term: Term,
    readings: &[&Term],
    is_asserted: bool,
    problem: &Problem,
    range: &Range<usize>,
) -> Checked<Term> {
    match (is_asserted, equivalence::equivalent(context, &term, readings, problem, range)?) {
        (true, Some(reading)) => Ok(if *reading == term { term } else { reading.clone() }),
        (true, None) => {
            Err(Fault::wrong(range, "no reading is equivalent to this").hints(listing(context, readings)))
        }
        (false, Some(reading)) => Err(Fault::wrong(range, "a reading is equivalent to this")
            .label(format!("that is {}", code(context.environment.printed(reading))))),
        (false, None) => Ok(term),
    }
}

pub(in crate::lang) fn claimed_term(
    context: &Context<'_>,
    raw: &RawMeaning,
    problem: &Problem,
) -> Checked<Term> {
    let model = &problem.theory.model;
    if let Some(untyped) = model.untyped(&problem.goal) {
        return Err(context.environment.untyped(untyped, &raw.term.range, "this cannot be a reading"));
    }
    context.environment.reading(raw, &problem.goal).map_err(Fault::into_slip)
}

fn readings_for<'f>(
    context: &Context<'_>,
    claim: &At<Claim>,
    problem: &Problem,
    subject: &Subject<'_>,
    findings: &'f mut Findings,
) -> Checked<&'f [Interpretation]> {
    if findings.has_no_answer || context.environment.grammar.progress.has_failed_model {
        return Err(Fault::inherited());
    }
    let readings = match findings.readings.take() {
        Some(known) => known,
        None => problem.found_readings().map_err(|reason| {
            findings.has_no_answer = true;
            explain::stopped(reason, problem, &claim.range)
        })?,
    };
    let readings = findings.readings.insert(readings);
    let (Subject::Proof { parse, .. } | Subject::Sentence(Some(parse))) = subject else {
        return Ok(readings);
    };
    // Without meanings, `no reading` would hold of any term at all.
    if readings.is_empty()
        && !matches!(&claim.it, Claim::Readings(claimed) | Claim::Classes(claimed) if *claimed == BigUint::ZERO)
    {
        findings.has_no_answer = true;
        return Err(Fault::malformed(&claim.range, "this has proofs, but no readings")
            .label(why_meaningless(context, parse, None, problem)));
    }
    Ok(readings)
}

fn miscount(range: &Range<usize>, found: &BigUint, claimed: &BigUint, noun: &str) -> Fault {
    let verb = if *found == BigUint::from(1u8) { "is" } else { "are" };
    let claimed = crate::lang::fault::shorten(&claimed.to_string(), 100);
    Fault::wrong(range, format!("there {verb} {}, not {claimed}", counted(found, noun)))
}

fn terms(readings: &[Interpretation]) -> Vec<&Term> {
    readings.iter().map(|reading| &reading.term).collect()
}

fn listing(context: &Context<'_>, readings: &[&Term]) -> Option<String> {
    let lines = readings
        .iter()
        .take(MAX_LISTED)
        .map(|reading| format!("reading {}", context.environment.printed(reading)));
    let rest = (readings.len() > MAX_LISTED).then(|| format!("-- and {} more", readings.len() - MAX_LISTED));
    (!readings.is_empty()).then(|| explain::pasteable("the readings are:", lines.chain(rest)))
}

fn judge_proof(
    context: &Context<'_>,
    reading: &Term,
    term: &Term,
    is_asserted: bool,
    range: &Range<usize>,
) -> Checked<()> {
    match (is_asserted, reading == term) {
        (true, false) => Err(Fault::wrong(range, "this is not the reading of the proof")
            .label(format!("its reading is {}", code(context.environment.printed(reading))))
            .hint(explain::pasteable(
                "this claim holds:",
                [format!("reading {}", context.environment.printed(reading))],
            ))),
        (false, true) => Err(Fault::wrong(range, "this is the reading of the proof")),
        _ => Ok(()),
    }
}

fn judge_sentence(
    context: &Context<'_>,
    readings: &[Interpretation],
    term: &Term,
    is_asserted: bool,
    range: &Range<usize>,
) -> Checked<()> {
    match (is_asserted, readings.iter().find(|reading| reading.term == *term)) {
        (true, None) => {
            let label = match readings {
                [] => "it has none".to_owned(),
                [only] => format!("its one reading is {}", code(context.environment.printed(&only.term))),
                [one, other] => format!(
                    "its readings are {} and {}",
                    code(context.environment.printed(&one.term)),
                    code(context.environment.printed(&other.term))
                ),
                _ => format!("it has {} others", readings.len()),
            };
            Err(Fault::wrong(range, "this is not a reading of the sentence")
                .label(label)
                .hints(listing(context, &terms(readings))))
        }
        (false, Some(reading)) => Err(Fault::wrong(range, "this is a reading of the sentence")
            .label(format!("it has the proof {}", context.environment.quote(&reading.derivation)))),
        _ => Ok(()),
    }
}
