//! From a derivation as written to one in primitive rules alone.

use std::sync::Arc;

use super::calculus::Calculus;
use super::construct::{Built, Effort, Failure, MAX_HEIGHT};
use super::kernel::{Bindings, Derivation, Formula, Lemma, Premises, Step};
use super::names::{Kind, System};
use super::translate::{contracted, has_detour};
use super::{cut, substitution};

/// The cut-free forms that are known already, so that a lemma is not expanded at every use.
pub(crate) type Known<'a> = &'a dyn Fn(&Arc<Lemma>) -> Option<Derivation>;

/// The result of one rewrite somewhere in a derivation.
pub(crate) struct Rewritten {
    pub(crate) cut_formula: Formula,
    pub(crate) result: Derivation,
}

impl Calculus {
    /// Expands lemmas and `ax′`, and eliminates cuts and detours. What remains beside primitive rules
    /// is `ax′` on variables, hypotheses, and the cuts that wait for those.
    pub(crate) fn cut_free(&self, derivation: &Derivation, known: Known<'_>) -> Built {
        if self.is_custom() {
            return Expander { known, keep_cuts: true, effort: Effort::new() }.run(derivation);
        }
        let style = derivation.system().style;
        let keep_cuts = !matches!(style, System::Algebraic | System::Gentzen);
        let plain = Expander { known, keep_cuts, effort: Effort::new() }.run(derivation)?;
        let is_redex = |step: &Derivation| has_detour(step).is_some();
        if keep_cuts && plain.find(&is_redex).is_some() { self.normalised(&plain) } else { Ok(plain) }
    }

    /// A natural deduction by way of Gentzen's calculus, and a display proof by way of the algebraic system.
    fn normalised(&self, derivation: &Derivation) -> Built {
        let (style, goal) = (derivation.system().style, derivation.conclusion());
        let normal = match style {
            System::Display if derivation.has_hypotheses() => return Ok(derivation.clone()),
            System::Display => {
                self.cut_free(&self.translate(derivation, System::Algebraic, goal.erased())?, &|_| None)?
            }
            _ => self.translate(derivation, System::Gentzen, goal.clone())?,
        };
        self.translate(&normal, style, goal.clone())
    }

    /// Rewrites the topmost, leftmost cut or detour that need not wait. Lemmas must be expanded.
    pub(crate) fn rewrite_once(&self, derivation: &Derivation) -> Result<Option<Rewritten>, Failure> {
        for (index, premise) in derivation.premises().iter().enumerate() {
            if let Some(Rewritten { cut_formula, result }) = self.rewrite_once(premise)? {
                let mut premises: Premises = derivation.premises().iter().cloned().collect();
                premises[index] = result;
                let result = derivation.restated(derivation.conclusion().clone(), premises)?;
                return Ok(Some(Rewritten { cut_formula, result }));
            }
        }
        let Some(first) = has_detour(derivation) else { return Ok(None) };
        let (second, goal) =
            (&derivation.premises()[derivation.premises().len() - 1], derivation.conclusion());
        let result = match derivation.system().style {
            System::Algebraic => cut::reduce(first, second)?,
            System::Gentzen => substitution::reduce(first, second, derivation.hole())?,
            _ if derivation.has_hypotheses() => None,
            System::Display => {
                let erased = self.translate(derivation, System::Algebraic, goal.erased())?;
                let reduced = cut::reduce(&erased.premises()[0], &erased.premises()[1])?;
                reduced.map(|reduced| self.translate(&reduced, System::Display, goal.clone())).transpose()?
            }
            System::Natural | System::Focused => Some(self.normalised(derivation)?),
        };
        Ok(result.map(|result| Rewritten { cut_formula: first.conclusion().right.anonymous(), result }))
    }

    /// A proof in natural deduction or Gentzen's calculus as a textbook gives it: it does not take a
    /// formula apart only to put it together again.
    pub(crate) fn shortened(&self, derivation: &Derivation) -> Built {
        let (style, goal) = (derivation.system().style, derivation.conclusion());
        if !style.is_one_sided() {
            return Ok(derivation.clone());
        }
        let long = self.translate(derivation, System::Natural, goal.clone())?;
        let short = contracted(&long)?;
        if short.is(&long) { Ok(derivation.clone()) } else { self.translate(&short, style, goal.clone()) }
    }
}

/// Expands lemmas and `ax′`, and leaves the cuts.
pub(crate) fn expanded(derivation: &Derivation) -> Built {
    Expander { known: &|_| None, keep_cuts: true, effort: Effort::new() }.run(derivation)
}

/// Whether two cut-free forms of one sequent take the same steps.
pub(crate) fn same_steps(one: &Derivation, other: &Derivation) -> bool {
    let same = match (one.step(), other.step()) {
        (Step::Rule(a, here), Step::Rule(b, there)) => {
            let same_cut = || one.premises()[0].conclusion() == other.premises()[0].conclusion();
            a.index == b.index && here == there && (a.name.kind != Kind::Cut || same_cut())
        }
        (Step::Hypothesis(a), Step::Hypothesis(b)) => a == b,
        _ => false,
    };
    same && one.premises().iter().zip(other.premises()).all(|(a, b)| same_steps(a, b))
}

struct Expander<'a> {
    known: Known<'a>,
    keep_cuts: bool,
    effort: Effort,
}

/// The use of a lemma whose derivation is being expanded.
struct Instance<'a> {
    lemma: &'a Lemma,
    bindings: Bindings<'a>,
    arguments: &'a [Derivation],
}

impl Expander<'_> {
    fn run(mut self, derivation: &Derivation) -> Built {
        let is_derived = |step: &Derivation| matches!(step.kind(), None | Some(Kind::Identity | Kind::Cut));
        if derivation.find(&is_derived).is_none() {
            return Ok(derivation.clone());
        }
        let result = self.expand(derivation, None, 0)?;
        if result.conclusion() == derivation.conclusion() { Ok(result) } else { Err(Failure::Refused) }
    }

    fn expand(&mut self, derivation: &Derivation, within: Option<&Instance<'_>>, depth: usize) -> Built {
        // Lemmas that only cite one another deepen the recursion without adding a step.
        if depth > 2 * MAX_HEIGHT {
            return Err(Failure::TooHigh);
        }
        self.effort.spend(1)?;
        let mut premises = Premises::new();
        for premise in derivation.premises() {
            premises.push(self.expand(premise, within, depth + 1)?);
        }
        let conclusion = || match within {
            Some(instance) => instance.bindings.sequent(derivation.conclusion()),
            None => derivation.conclusion().clone(),
        };
        let system = derivation.system();
        match (derivation.step(), within) {
            (Step::Rule(rule, hole), _) => match rule.name.kind {
                Kind::Identity if system.style == System::Algebraic && system.has_cut() => {
                    let formula = conclusion().left;
                    self.effort.spend(formula.size())?;
                    system.identity(&formula)
                }
                Kind::Cut if !self.keep_cuts => {
                    let [first, second] = premises.into_inner().map_err(|_| Failure::Refused)?;
                    match system.style {
                        System::Algebraic => cut::eliminate(first, second, &mut self.effort),
                        _ => substitution::substitute(&first, &second, hole, &mut self.effort),
                    }
                }
                kind if (premises.is_empty() || kind.is_custom()) && within.is_some() => {
                    derivation.restated(conclusion(), premises)
                }
                _ if premises.iter().zip(derivation.premises()).all(|(new, old)| new.is(old)) => {
                    Ok(derivation.clone())
                }
                _ if within.is_some() => derivation.on(premises),
                _ => derivation.restated(conclusion(), premises),
            },
            (Step::Hypothesis(_), None) => Ok(derivation.clone()),
            (Step::Hypothesis(name), Some(instance)) => {
                let index = instance.lemma.hypotheses().iter().position(|declared| declared.name == *name);
                index.map(|index| instance.arguments[index].clone()).ok_or(Failure::Refused)
            }
            (Step::Lemma(lemma), _) => {
                let conclusion = conclusion();
                let bindings = lemma.instance(&conclusion, &premises).ok_or(Failure::Refused)?;
                // A cut on a variable is rewritten anew for each formula put in its place.
                let unchanged = premises.is_empty() && bindings.is_identity();
                if let Some(known) = unchanged.then(|| (self.known)(lemma)).flatten() {
                    return Ok(known);
                }
                let instance = Instance { lemma, bindings, arguments: &premises };
                self.expand(lemma.derivation(), Some(&instance), depth + 1)
            }
        }
    }
}
