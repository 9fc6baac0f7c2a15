//! Having a tree checked, and finding the topmost step that does not hold.
//!
//! The checker reads a tree from its conclusion, and so would blame the step under a slip. Here each subtree is checked by itself.

use super::finding::Finding;
use super::label::Label;
use super::step::{Reach, Step};
use crate::lang::{Ground, Held, Objection, TreeChecker};
use crate::logic::{Kind, RuleName, Spelt};
use crate::paper::tex::Unread;

/// The name of each tree, as in an export.
const NAME: &str = "tree";

struct Judge<'j> {
    checker: &'j TreeChecker<'j>,
    findings: Vec<Finding>,
    /// Once a term has failed, those under it are left out, as they would fail with it.
    has_failed_term: bool,
}

/// The derivation, if all that the tree shows holds. It may fail without a finding after an error in its grammar.
pub(super) fn judge(step: &mut Step, checker: &TreeChecker<'_>) -> Result<Held, Vec<Finding>> {
    if let Some(held) = as_it_stands(step, checker) {
        return Ok(held);
    }
    let mut judge = Judge { checker, findings: Vec::new(), has_failed_term: false };
    judge.subtree(step).filter(|_| judge.findings.is_empty()).ok_or(judge.findings)
}

/// The derivation, if the tree holds with no further look at its labels or at single steps.
pub(super) fn as_it_stands(step: &Step, checker: &TreeChecker<'_>) -> Option<Held> {
    let needs_look = |own: &&Step| {
        matches!(own.term, Some(Err(_)))
            || !own.flaws.is_empty()
            || !own.label.as_ref().is_ok_and(|label| own.reach == Reach::OneStep || label.is_empty())
    };
    if step.all().iter().any(needs_look) {
        None
    } else {
        checker.check(&step.derivation(NAME, checker.system()).lg).ok()
    }
}

/// An objection to a step.
struct Refusal {
    ground: Ground,
    finding: Finding,
}

impl Judge<'_> {
    fn check(&self, step: &Step) -> Result<Held, Box<Refusal>> {
        let text = step.derivation(NAME, self.checker.system());
        self.checker.check(&text.lg).map_err(|Objection { ground, range, message, label, mut hints }| {
            // These are about the way in which `lg` lays a tree out.
            hints.retain(|hint| !hint.contains("`by "));
            let upright = |text: String| {
                text.replace(" under it", " above it").replace(" under this line", " above this line")
            };
            let (message, hints) = (upright(message), hints.into_iter().map(upright).collect());
            let is_mistake = matches!(ground, Ground::Wrong | Ground::OtherTerm);
            let place = text.place(&range).unwrap_or(step.place.clone());
            Box::new(Refusal { ground, finding: Finding { is_mistake, place, message, label, hints } })
        })
    }

    fn subtree(&mut self, step: &mut Step) -> Option<Held> {
        let above: Vec<_> = step.premises.iter_mut().map(|premise| self.subtree(premise)).collect();
        let above: Vec<_> = above.into_iter().collect::<Option<_>>()?;
        if self.has_failed_term {
            step.drop_terms();
        }
        let unknown = step.label.clone().err().map(Finding::from);
        if !step.flaws.is_empty() {
            self.findings.extend(unknown.map_or(step.flaws.clone(), |own| vec![own]));
            return None;
        }
        self.findings.extend(unknown);
        let term = step.term.take();
        // Under a label that is not known, the step may be one of a rule that the grammar lacks.
        let held = match self.last_step(step, &above) {
            Ok(held) => held,
            Err(refusal) if refusal.ground == Ground::Wrong && step.label.is_err() => return None,
            Err(refusal) => {
                self.report(*refusal);
                return None;
            }
        };
        step.term = term;
        let finding = match &step.term {
            None => return Some(held),
            Some(Err(unread)) => Refusal { ground: Ground::Unreadable, finding: unread.clone().into() },
            Some(Ok(_)) => match self.check(step) {
                Ok(held) => return Some(held),
                // A term that is ill typed by our conventions may be well typed by the author's.
                Err(own) => Refusal {
                    finding: Finding { is_mistake: own.ground == Ground::OtherTerm, ..own.finding },
                    ..*own
                },
            },
        };
        self.report(finding);
        self.has_failed_term = true;
        step.drop_terms();
        Some(held)
    }

    fn report(&mut self, Refusal { ground, finding }: Refusal) {
        self.findings.extend((ground != Ground::Inherited).then_some(finding));
    }

    /// Checks a step whose premises hold, as they are derived `above`.
    fn last_step(&mut self, step: &mut Step, above: &[Held]) -> Result<Held, Box<Refusal>> {
        let mut refusal = match self.check(step) {
            Ok(held) => return Ok(self.with_named_rules(step, held, above)),
            Err(refusal) if refusal.ground != Ground::Wrong => return Err(refusal),
            Err(refusal) => refusal,
        };
        let label = step.label.clone().unwrap_or_default();
        refusal.finding.place = step.place.clone();
        if step.reach == Reach::OneStep {
            let written = std::mem::replace(&mut step.label, Ok(Label::default()));
            let is_other_rule = !label.rules.is_empty() && self.check(step).is_ok();
            (step.label, step.reach) = (written, Reach::Named);
            if is_other_rule {
                refusal.finding.place = label.place;
            } else if let Ok(held) = self.check(step)
                && self.is_several(&label, self.last_rules(&held, above))
            {
                return Ok(self.with_named_rules(step, held, above));
            }
            step.reach = Reach::OneStep;
        }
        if let Some(doubt) = step.doubt {
            refusal.finding =
                Unread::new(&step.place, "this step does not follow as it was understood").hint(doubt).into();
        }
        Err(refusal)
    }

    /// Whether a label of at most one rule may be meant for the steps that were `found`.
    fn is_several(&self, label: &Label, mut found: Vec<RuleName>) -> bool {
        let Some(named) = label.rules.first().filter(|own| !own.is_axiom()) else { return true };
        found.retain(|rule| !self.checker.is_silent(rule) && rule.kind != Kind::Cut);
        found.len() > 1 && found.iter().any(|rule| named.names(rule))
    }

    /// The rules that lead from the premises to the conclusion.
    fn last_rules(&self, held: &Held, above: &[Held]) -> Vec<RuleName> {
        let mut rules = held.rules();
        for rule in above.iter().flat_map(Held::rules) {
            rules.iter().rposition(|own| *own == rule).map(|at| rules.remove(at));
        }
        rules
    }

    /// Holds the label of several steps against those that search has found. There may be others, so it is never a mistake.
    fn with_named_rules(&mut self, step: &Step, held: Held, above: &[Held]) -> Held {
        let Some(label) =
            step.label.as_ref().ok().filter(|own| step.reach != Reach::OneStep && !own.is_empty())
        else {
            return held;
        };
        let found = self.last_rules(&held, above);
        let is_as_often = label.rules.iter().all(|own| {
            let named = label.rules.iter().filter(|other| other.name == own.name).count();
            let used = found.iter().filter(|rule| own.names(rule)).count();
            own.is_axiom() && step.premises.is_empty() || used == named || named == 1 && used > 1
        });
        let needs_no_name = |rule: &RuleName| {
            // Search puts premises in by cuts, and so may discharge another hypothesis than an index says.
            if rule.kind == Kind::Cut {
                return label.indices.is_empty();
            }

            step.reach == Reach::LeftOut
                || self.checker.is_silent(rule)
                || rule.kind == Kind::Lexicon
                || step.is_implicit && rule.kind.is_postulate()
        };
        if !is_as_often
            || !found.iter().all(|rule| needs_no_name(rule) || label.rules.iter().any(|own| own.names(rule)))
        {
            let shown = found.iter().filter(|rule| !self.checker.is_silent(rule));
            let names: Vec<_> =
                shown.map(|rule| format!("`{}`", rule.spelt(self.checker.symbolism()))).collect();
            let unread = Unread::new(
                &label.place,
                "this line follows, but the steps that were found are not those of its label",
            );
            self.findings.push(
                unread
                    .hint(format!(
                        "they are: {}",
                        if names.is_empty() { "none".into() } else { names.join(", ") }
                    ))
                    .into(),
            );
        }
        held
    }
}
