//! Asking the kernel for steps, within limits on size.

use std::sync::Arc;

use smallvec::SmallVec;

use super::annotation::Name;
use super::connective::Mode;
use super::formula::map_few;
use super::kernel::{
    Bindings, Derivation, Formula, Hypothesis, Lemma, Path, Premises, ProofSystem, Refused, Rule, Sequent,
    Shape, Step,
};
use super::names::{Kind, System};

/// The most atoms and connectives in one formula, with abbreviations written out.
pub(crate) const MAX_FORMULA_SIZE: usize = 10_000;
/// The deepest nesting in one formula, with abbreviations written out.
pub(crate) const MAX_FORMULA_DEPTH: usize = 500;
/// The most steps in one derivation.
pub(crate) const MAX_STEPS: usize = 100_000;
/// The most steps on one branch of a derivation.
pub(crate) const MAX_HEIGHT: usize = 2_000;
/// The most steps that are built on the way to one cut-free derivation.
pub(crate) const MAX_WORK: usize = 500_000;

/// Why a derivation was not made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    /// The kernel refused a step: the code that proposed it is at fault.
    Refused,
    TooManySteps,
    TooHigh,
    FormulaTooLarge,
    /// The result might have been small, but the way to it was too long.
    TooMuchWork,
}

impl From<Refused> for Failure {
    fn from(_: Refused) -> Self {
        Self::Refused
    }
}

/// A derivation, or why there is none.
pub(crate) type Built = Result<Derivation, Failure>;

/// The steps that may still be built.
pub(super) struct Effort(usize);

impl Effort {
    pub(super) fn new() -> Self {
        Self(MAX_WORK)
    }

    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Failure> {
        self.0 = self.0.checked_sub(steps).ok_or(Failure::TooMuchWork)?;
        Ok(())
    }
}

impl From<&Rule> for Step {
    fn from(rule: &Rule) -> Self {
        Self::Rule(Arc::clone(rule), Path::new())
    }
}

impl ProofSystem {
    /// Those of this kind, in any mode.
    pub(crate) fn rules_of(&self, kind: Kind) -> &[Rule] {
        self.by_kind.get(&kind).map_or(&[], |rules| rules)
    }

    /// The first rule of this kind and mode.
    pub(crate) fn rule(&self, kind: Kind, mode: Mode) -> Result<&Rule, Failure> {
        self.rules_of(kind).iter().find(|rule| rule.name.mode == mode).ok_or(Failure::Refused)
    }

    /// The rule of this system for a postulate that is `rule` in `other`, a system of the same calculus.
    pub(crate) fn same_postulate(&self, rule: &Rule, other: &Self) -> &Rule {
        &self.rules[self.rules.len() - (other.rules.len() - rule.index)]
    }

    pub(crate) fn conclude(self: &Arc<Self>, step: Step, conclusion: Sequent, premises: Premises) -> Built {
        // Residuation can gather both sides of a sequent on one.
        if conclusion.left.size().saturating_add(conclusion.right.size()) > 2 * MAX_FORMULA_SIZE {
            return Err(Failure::FormulaTooLarge);
        }
        let derivation = Derivation::new(self, step, conclusion, premises)?;
        if derivation.size() > MAX_STEPS {
            Err(Failure::TooManySteps)
        } else if derivation.depth() > MAX_HEIGHT {
            Err(Failure::TooHigh)
        } else {
            Ok(derivation)
        }
    }

    /// Applies a rule that has premises forwards, with its hole at `hole`.
    pub(crate) fn apply_at(
        self: &Arc<Self>,
        rule: &Rule,
        hole: &[u8],
        premises: impl IntoIterator<Item = Derivation>,
    ) -> Built {
        let premises: Premises = premises.into_iter().collect();
        let mut bindings = Bindings::new(self, hole);
        if !rule
            .premises
            .iter()
            .zip(&premises)
            .all(|(wanted, found)| bindings.fit(wanted, found.conclusion()))
        {
            return Err(Failure::Refused);
        }
        let conclusion = bindings.sequent(&rule.conclusion);
        drop(bindings);
        self.conclude(Step::Rule(Arc::clone(rule), hole.into()), conclusion, premises)
    }

    /// Applies the rule of this kind and mode forwards.
    pub(crate) fn apply(
        self: &Arc<Self>,
        kind: Kind,
        mode: Mode,
        hole: &[u8],
        premises: impl IntoIterator<Item = Derivation>,
    ) -> Built {
        self.apply_at(self.rule(kind, mode)?, hole, premises)
    }

    /// What is left to prove if `rule` gives `goal`. Labels carry over from the goal. A variable that
    /// the conclusion lacks, such as a cut formula, is left standing.
    pub(crate) fn premises_for(
        &self,
        rule: &Rule,
        hole: &[u8],
        goal: &Sequent,
    ) -> Option<SmallVec<[Sequent; 2]>> {
        let mut bindings = Bindings::new(self, hole);
        let fits = bindings.fit(&rule.conclusion, goal);
        fits.then(|| map_few(&rule.premises, |premise| bindings.sequent(premise)))
    }

    /// Closes `goal` by the first axiom that fits it: `ax` for an atom, say, and `ax′` for anything else.
    pub(crate) fn axiom(self: &Arc<Self>, goal: Sequent) -> Built {
        let mut axioms = self.rules.iter().take_while(|rule| rule.premises.is_empty());
        let axiom =
            axioms.find(|rule| Bindings::new(self, &[]).fit(&rule.conclusion, &goal)).ok_or(Refused)?;
        self.conclude(axiom.into(), goal, Premises::new())
    }

    /// `A ⊢ A`. The algebraic system has it by monotonicity, down to atoms and variables.
    pub(crate) fn identity(self: &Arc<Self>, formula: &Formula) -> Built {
        if formula.size() > MAX_FORMULA_SIZE || formula.depth() > MAX_HEIGHT {
            return Err(Failure::FormulaTooLarge);
        }
        let goal = Sequent::new(formula.clone(), formula.anonymous());
        let Some(connective) = formula.connective().filter(|_| self.style == System::Algebraic) else {
            return self.axiom(goal);
        };
        let rule = self.rule(Kind::Monotonicity(connective), formula.mode())?;
        let premises =
            formula.operands().iter().map(|operand| self.identity(operand)).collect::<Result<_, _>>()?;
        self.conclude(rule.into(), goal, premises)
    }
}

impl Lemma {
    /// The name of the steps that `by …` leaves out. No author's proof has it.
    pub(crate) const ELISION: &str = "…";

    pub(crate) fn name(&self) -> &Name {
        &self.name
    }

    pub(crate) fn is_elision(&self) -> bool {
        *self.name == *Self::ELISION
    }

    /// Its hypotheses, with the annotations that come up to them from `goal`, which must be its own conclusion.
    fn hypotheses_under(
        &self,
        goal: &Sequent,
        mut fresh: &mut dyn FnMut(&Formula) -> Formula,
    ) -> Result<SmallVec<[Sequent; 2]>, Failure> {
        let steps = self.derivation().reannotated(goal.clone(), &mut fresh)?;
        let assumed = |own: &Hypothesis| {
            let found =
                steps.find(&|step| matches!(step.step(), Step::Hypothesis(name) if *name == own.name));
            found.map(|step| step.conclusion().clone()).ok_or(Failure::Refused)
        };
        self.hypotheses().iter().map(assumed).collect()
    }
}

impl Derivation {
    /// Whether both are clones of one derivation.
    pub(crate) fn is(&self, other: &Self) -> bool {
        std::ptr::eq(self.conclusion(), other.conclusion())
    }

    pub(crate) fn rule(&self) -> Option<&Rule> {
        if let Step::Rule(rule, _) = self.step() { Some(rule) } else { None }
    }

    pub(crate) fn kind(&self) -> Option<Kind> {
        self.rule().map(|rule| rule.name.kind)
    }

    /// The mode of its last rule.
    pub(crate) fn mode(&self) -> Mode {
        self.rule().map_or(Mode::UNMARKED, |rule| rule.name.mode)
    }

    /// Where in the antecedent its last rule applies. Only a paper's own rule can have several such places.
    pub(crate) fn hole(&self) -> &[u8] {
        if let Step::Rule(_, hole) = self.step() { hole } else { &[] }
    }

    /// Its last step, taken forwards from other premises.
    pub(crate) fn on(&self, premises: impl IntoIterator<Item = Self>) -> Built {
        self.system().apply_at(self.rule().ok_or(Refused)?, self.hole(), premises)
    }

    /// Its last step, to a conclusion and from premises that are the same but for their annotations.
    pub(crate) fn restated(&self, conclusion: Sequent, premises: Premises) -> Built {
        self.system().conclude(self.step().clone(), conclusion, premises)
    }

    /// A cut that stays a cut: `self` proves the formula at `hole` in the antecedent of `second`.
    pub(crate) fn cut_into(self, second: Self, hole: &[u8]) -> Built {
        Arc::clone(self.system()).apply(Kind::Cut, Mode::UNMARKED, hole, [self, second])
    }

    /// The same derivation, with the words and type names of `goal` carried up through it.
    pub(crate) fn relabelled(&self, goal: Sequent) -> Built {
        let goals = self.premises_under(&goal, &mut |formula| formula.map_leaves(&mut Formula::anonymous))?;
        let premises = self.premises().iter().zip(goals).map(|(premise, mut goal)| {
            // An elimination has its formula, with the names in it, from above.
            if matches!(self.kind(), Some(Kind::Elimination(_) | Kind::Combinatory(_)))
                || matches!(self.kind(), Some(Kind::Own(_))) && self.system().style == System::Natural
            {
                goal.right = premise.conclusion().right.anonymous();
            }
            premise.relabelled(goal)
        });
        let premises = premises.collect::<Result<_, _>>()?;
        self.restated(goal, premises)
    }

    /// The same derivation, with the annotations of `goal` carried up through it. `fresh` annotates
    /// what a premise has and its conclusion lacks, such as a cut formula.
    pub(crate) fn reannotated(&self, goal: Sequent, fresh: &mut impl FnMut(&Formula) -> Formula) -> Built {
        let goals = self.premises_under(&goal, fresh)?;
        let premises =
            self.premises().iter().zip(goals).map(|(premise, goal)| premise.reannotated(goal, fresh));
        let premises = premises.collect::<Result<_, _>>()?;
        self.restated(goal, premises)
    }

    /// The conclusions of its premises, with the annotations of `goal`.
    pub(crate) fn premises_under(
        &self,
        goal: &Sequent,
        fresh: &mut impl FnMut(&Formula) -> Formula,
    ) -> Result<SmallVec<[Sequent; 2]>, Failure> {
        let (rule, hole) = match self.step() {
            Step::Rule(rule, hole) => (rule, hole),
            Step::Lemma(lemma) if lemma.is_elision() => return lemma.hypotheses_under(goal, fresh),
            _ => {
                return Ok(self
                    .premises()
                    .iter()
                    .map(|premise| premise.conclusion().map(&mut *fresh))
                    .collect());
            }
        };
        let mut bindings = Bindings::new(self.system(), hole);
        if !bindings.fit(&rule.conclusion, goal) {
            return Err(Failure::Refused);
        }
        let known = bindings.values.len();
        if rule.name.kind.is_custom() || !rule.premises.iter().all(|wanted| bindings.fixes(&wanted.right)) {
            (rule.premises.iter().zip(self.premises()))
                .all(|(wanted, old)| bindings.fit(wanted, old.conclusion()));
        }
        let added: Vec<Formula> = bindings.values[known..].iter().map(|(_, value)| fresh(value)).collect();
        let mut bindings: Bindings<'_> = bindings;
        bindings.values[known..].iter_mut().zip(&added).for_each(|((_, value), new)| *value = new);
        if !rule.name.kind.is_custom() {
            return Ok(rule.premises.iter().map(|premise| bindings.sequent(premise)).collect());
        }
        let mut atom =
            |own: &Formula| if matches!(own.shape(), Shape::Atom(_)) { fresh(own) } else { own.clone() };
        let goals = rule.premises.iter().enumerate().map(|(number, wanted)| {
            let instance = wanted.map(|side| bindings.instance(&side.map_atoms(&mut atom)));
            if self.system().style.is_one_sided() {
                rule.carried(number, &instance, goal, hole)
            } else {
                instance
            }
        });
        Ok(goals.collect())
    }

    /// The same steps with each formula changed alike, checked against the rules of `system`. It must
    /// have no lemmas.
    pub(crate) fn replayed(&self, system: &Arc<ProofSystem>, change: &impl Fn(&Formula) -> Formula) -> Built {
        let step = match self.step() {
            Step::Rule(rule, hole) if !Arc::ptr_eq(self.system(), system) => {
                let is_same = |own: &&Rule| {
                    (own.name == rule.name || own.name.kind.is_postulate() || own.name.kind.is_custom())
                        && (own.conclusion == rule.conclusion && own.premises == rule.premises)
                };
                Step::Rule(Arc::clone(system.rules.iter().find(is_same).unwrap_or(rule)), hole.clone())
            }
            other => other.clone(),
        };
        let premises = self.premises().iter().map(|premise| premise.replayed(system, change));
        system.conclude(step, self.conclusion().map(change), premises.collect::<Result<_, _>>()?)
    }

    /// All its steps, of which a conclusion comes before its premises.
    pub(crate) fn steps(&self) -> Vec<&Self> {
        let (mut steps, mut pending) = (Vec::new(), vec![self]);
        while let Some(step) = pending.pop() {
            steps.push(step);
            pending.extend(step.premises().iter().rev());
        }
        steps
    }

    /// The first step, from the conclusion up, that is as wanted.
    pub(crate) fn find(&self, is_wanted: &impl Fn(&Self) -> bool) -> Option<&Self> {
        if is_wanted(self) {
            Some(self)
        } else {
            self.premises().iter().find_map(|above| above.find(is_wanted))
        }
    }
}
