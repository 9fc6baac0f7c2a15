//! Kernel derivations, with their antecedents as structures whose leaves can be told apart.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::abstraction::{abstracted, applied, variable_of};
use super::occurrences::{At, Form};
use super::operators::Op;
use super::rewriting::Rewriter;
use super::setting::Setting;
use super::structures::{Shape, Structure};
use crate::logic::{
    Connective, Derivation, Failure, Formula, Kind, LambdaStep, Premises, ProofSystem, Rule, Sequent, Step,
    System,
};
use crate::search::budget::{KEEP, Stopped};

/// What a step of the kernel costs.
const STEP: usize = 3 * KEEP;

#[derive(Clone)]
pub(super) struct Draft {
    pub(super) derivation: Derivation,
    /// Its antecedent, in the arrangement that the kernel sees.
    pub(super) antecedent: Structure,
}

pub(super) struct Drafter<'a> {
    pub(super) rewriter: Rewriter<'a>,
    system: &'a Arc<ProofSystem>,
    formulas: FxHashMap<Structure, Formula>,
    forms: FxHashMap<Structure, Structure>,
    /// A derivation that ends in the λ step from one antecedent to another, to be copied.
    lambda_steps: FxHashMap<(Structure, Structure), Derivation>,
}

impl<'a> Drafter<'a> {
    pub(super) fn new(setting: &'a Setting<'a>) -> Self {
        let (formulas, forms, lambda_steps) = Default::default();
        let system = setting.problem.theory.calculus.system(System::Natural);
        Self { rewriter: Rewriter::new(setting), system, formulas, forms, lambda_steps }
    }

    pub(super) fn setting(&self) -> &'a Setting<'a> {
        self.rewriter.structures.setting
    }

    pub(super) fn shape(&self, structure: Structure) -> Shape {
        self.rewriter.structures[structure].shape
    }

    /// The one form of an arrangement.
    pub(super) fn form(&mut self, arrangement: Structure) -> Structure {
        if let Some(&known) = self.forms.get(&arrangement) {
            return known;
        }
        let form = match self.shape(arrangement) {
            Shape::Unary(op, inner) => {
                let inner = self.form(inner);
                self.rewriter.structures.enclosed(op, inner)
            }
            Shape::Binary(op, parts) => {
                let parts = parts.map(|part| self.form(part));
                self.rewriter.structures.joined(op, parts)
            }
            _ => return arrangement,
        };
        self.forms.insert(arrangement, form);
        form
    }

    fn formula(&mut self, arrangement: Structure) -> Formula {
        if let Some(known) = self.formulas.get(&arrangement) {
            return known.clone();
        }
        let Setting { occurrences, operators, .. } = self.setting();
        let formula = match self.shape(arrangement) {
            Shape::Leaf(at) | Shape::Part(at, _) => occurrences[at].formula.clone(),
            Shape::Constant(constant) => constant.formula(),
            Shape::Unary(op, inner) => Formula::compound(operators.get(op), [self.formula(inner)]),
            Shape::Binary(op, parts) => {
                Formula::compound(operators.get(op), parts.map(|part| self.formula(part)))
            }
            Shape::Words(..) | Shape::Argument(..) => unreachable!("an antecedent has formulas for leaves"),
        };
        self.formulas.insert(arrangement, formula.clone());
        formula
    }

    fn conclude(
        &mut self,
        step: Step,
        antecedent: Structure,
        right: Formula,
        premises: Premises,
    ) -> Result<Draft, Stopped> {
        let known = self.formulas.len();
        let conclusion = Sequent::new(self.formula(antecedent), right);
        self.rewriter.structures.spend(STEP * (1 + self.formulas.len() - known))?;
        Ok(Draft { derivation: self.system.conclude(step, conclusion, premises)?, antecedent })
    }

    pub(super) fn axiom(&mut self, leaf: Structure) -> Result<Draft, Stopped> {
        self.rewriter.structures.spend(STEP)?;
        Ok(Draft { derivation: self.system.identity(&self.formula(leaf))?, antecedent: leaf })
    }

    fn rule(&self, at: At) -> Result<&'a Rule, Failure> {
        let occurrence = &self.setting().occurrences[at];
        let kind: fn(Connective) -> Kind =
            if occurrence.is_input { Kind::Elimination } else { Kind::Introduction };
        self.system
            .rule(kind(occurrence.formula.connective().ok_or(Failure::Refused)?), occurrence.formula.mode())
    }

    /// The step for a connective that puts its premises together, or discharges a hypothesis or bracket
    /// that stands ready.
    pub(super) fn logical(&mut self, at: At, premises: &[&Draft]) -> Result<Draft, Stopped> {
        let occurrences = &self.setting().occurrences;
        let structures = &mut self.rewriter.structures;
        let antecedents: SmallVec<[Structure; 2]> =
            premises.iter().map(|premise| premise.antecedent).collect();
        let (antecedent, concluded) = match (occurrences[at].form, occurrences[at].is_input, &antecedents[..])
        {
            (Form::Slash { op, result, .. }, true, &[left, right]) => {
                (structures.of(Shape::Binary(op, [left, right])), result)
            }
            (Form::Product { op, .. }, false, &[left, right]) => {
                (structures.of(Shape::Binary(op, [left, right])), at)
            }
            (Form::Box { op, inner }, true, &[only]) => (structures.enclosed(op, only), inner),
            (Form::Diamond { op, .. }, false, &[only]) => (structures.enclosed(op, only), at),
            (Form::Slash { side, .. }, false, &[only]) => (structures.operand(only, u8::from(side == 0)), at),
            (Form::Box { .. }, false, &[only]) => (structures.operand(only, 0), at),
            _ => return Err(Failure::Refused.into()),
        };
        let premises = premises.iter().map(|premise| premise.derivation.clone()).collect();
        self.conclude(self.rule(at)?.into(), antecedent, occurrences[concluded].formula.anonymous(), premises)
    }

    /// A step that puts `part` at `path`. `beside` is its first premise, if it has two.
    fn within(
        &mut self,
        rule: &Rule,
        draft: &mut Draft,
        path: &[u8],
        part: Structure,
        beside: Option<Derivation>,
    ) -> Result<(), Stopped> {
        let antecedent = self.rewriter.structures.replaced(draft.antecedent, path, part);
        let (step, right) =
            (Step::Rule(Arc::clone(rule), path.into()), draft.derivation.conclusion().right.clone());
        *draft = self.conclude(
            step,
            antecedent,
            right,
            beside.into_iter().chain([draft.derivation.clone()]).collect(),
        )?;
        Ok(())
    }

    /// Eliminates the product or diamond `at`, whose parts stand at `path`.
    pub(super) fn eliminate(
        &mut self,
        draft: &mut Draft,
        path: &[u8],
        at: At,
        whole: Draft,
    ) -> Result<(), Stopped> {
        self.within(self.rule(at)?, draft, path, whole.antecedent, Some(whole.derivation))
    }

    /// Uses a postulate of the calculus, which makes `part` of what stands at `path`.
    pub(super) fn rewrite(
        &mut self,
        draft: &mut Draft,
        path: &[u8],
        postulate: usize,
        part: Structure,
    ) -> Result<(), Stopped> {
        let rules = &self.system.rules;
        let first = rules.len() - self.setting().problem.theory.calculus.postulates().len();
        self.within(&rules[first + postulate], draft, path, part, None)
    }

    /// `Δ ∘ λx. Γ[x]` for the `Γ[Δ]` that a λ step finds in an antecedent.
    pub(super) fn raised(
        &mut self,
        antecedent: Structure,
        LambdaStep { scope, gap, .. }: &LambdaStep,
    ) -> Structure {
        let structures = &mut self.rewriter.structures;
        let part = structures.part(antecedent, scope);
        let parts = [structures.part(part, gap), abstracted(structures, part, gap)];
        let raised = structures.of(Shape::Binary(Op::RING, parts));
        structures.replaced(antecedent, scope, raised)
    }

    /// Takes a λ step whose conclusion has the λ.
    pub(super) fn abstract_over(&mut self, draft: &mut Draft, step: &LambdaStep) -> Result<(), Stopped> {
        let antecedent = self.raised(draft.antecedent, step);
        self.lambda_step(draft, step, antecedent)
    }

    /// Takes the λ step that reduces what stands at `scope`.
    pub(super) fn apply_lambda(&mut self, draft: &mut Draft, scope: &[u8]) -> Result<(), Stopped> {
        let structures = &mut self.rewriter.structures;
        let redex = structures.part(draft.antecedent, scope);
        let gap = variable_of(structures, structures.operand(redex, 1)).ok_or(Failure::Refused)?;
        let reduced = applied(structures, redex).ok_or(Failure::Refused)?;
        let antecedent = structures.replaced(draft.antecedent, scope, reduced);
        self.lambda_step(draft, &LambdaStep { scope: scope.into(), gap, raises: true }, antecedent)
    }

    fn lambda_step(
        &mut self,
        draft: &mut Draft,
        step: &LambdaStep,
        antecedent: Structure,
    ) -> Result<(), Stopped> {
        /// The last steps of `model`, so many, on another premise.
        fn copied(model: &Derivation, steps: usize, premise: &Derivation) -> Result<Derivation, Failure> {
            let above =
                if steps > 1 { copied(&model.premises()[0], steps - 1, premise)? } else { premise.clone() };
            let conclusion =
                Sequent::new(model.conclusion().left.clone(), premise.conclusion().right.clone());
            model.restated(conclusion, std::iter::once(above).collect())
        }
        let (steps, key) = (step.gap.len() + 1, (draft.antecedent, antecedent));
        self.rewriter.structures.spend(STEP * steps)?;
        // The converse step needs no undoing: what stood above it is wanted again.
        if let Some(converse) = self.lambda_steps.get(&(antecedent, draft.antecedent))
            && let Some(above) = above_copy(&draft.derivation, converse, steps)
        {
            *draft = Draft { derivation: above.clone(), antecedent };
            return Ok(());
        }
        let derivation = match self.lambda_steps.get(&key) {
            Some(model) => copied(model, steps, &draft.derivation)?,
            None => {
                self.rewriter.structures.spend(KEEP * steps * (steps + step.scope.len()))?;
                let model = step.below(draft.derivation.clone())?;
                let conclusion = Sequent::new(self.formula(antecedent), model.conclusion().right.clone());
                let model = model.restated(conclusion, model.premises().iter().cloned().collect())?;
                self.lambda_steps.entry(key).or_insert(model).clone()
            }
        };
        *draft = Draft { derivation, antecedent };
        Ok(())
    }
}

/// What stands above the last steps of `derivation`, so many, if they were copied from `model`.
fn above_copy<'d>(derivation: &'d Derivation, model: &Derivation, steps: usize) -> Option<&'d Derivation> {
    if steps == 0 {
        return derivation.conclusion().left.is(&model.conclusion().left).then_some(derivation);
    }
    let is_same = derivation.kind() == Some(Kind::Combinator) && derivation.hole() == model.hole();
    is_same.then(|| above_copy(&derivation.premises()[0], &model.premises()[0], steps - 1))?
}
