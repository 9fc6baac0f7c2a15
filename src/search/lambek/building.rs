//! From a linking to its natural deduction. Proofs that share a premise share its derivation.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::abstraction::gap_of;
use super::arranging::{bracket, divide, isolate};
use super::contraction::{Whole, discharged};
use super::drafts::{Draft, Drafter};
use super::fitting::Place;
use super::forest::{Inference, Proof, Proofs, Step};
use super::matching::{instance, matches};
use super::occurrences::{At, Form};
use super::patterns::{Pattern, Rewrite};
use super::plans::{Plan, Planner, seeds};
use super::rewriting::{Move, Reason};
use super::setting::Setting;
use super::structures::{Shape, Structure};
use crate::logic::{Failure, LambdaStep, Path, Sequent, joined};
use crate::search::budget::Stopped;
use crate::search::phrase::{Entry, Parse};

/// A derivation, with those of the arguments that its parts hold.
#[derive(Clone)]
pub(super) struct Built {
    pub(super) draft: Draft,
    held: Vec<(At, Draft)>,
}

pub(super) struct Builder<'a> {
    pub(super) drafter: Drafter<'a>,
    pub(super) proofs: Proofs,
    pub(super) planner: Planner,
    built: FxHashMap<(Proof, usize), Built>,
    /// The arrangements that are known to be parses of the phrase.
    parses: FxHashSet<Structure>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(setting: &'a Setting<'a>, slack: i32) -> Self {
        Self {
            drafter: Drafter::new(setting),
            proofs: Proofs::default(),
            planner: Planner::new(slack),
            built: FxHashMap::default(),
            parses: FxHashSet::default(),
        }
    }

    pub(super) fn plans(&mut self, proof: Proof) -> Result<Rc<[Plan]>, Stopped> {
        self.planner.plans(&mut self.drafter.rewriter, &self.proofs, proof)
    }

    /// The derivation of the phrase. There is none if it takes more slack.
    pub(super) fn finished(&mut self, proof: Proof) -> Result<Option<Draft>, Stopped> {
        let setting = self.drafter.setting();
        let (plans, closure) = (self.plans(proof)?, &mut self.planner.closure);
        let (plan, moves) = if plans.first().is_some_and(|plan| self.parses.contains(&plan.seed.structure)) {
            (0, Vec::new())
        } else {
            let Some(state) = closure.fitting(&mut self.drafter.rewriter, &seeds(&plans))? else {
                return Ok(None);
            };
            closure.way_to(&self.drafter.rewriter, state)
        };
        let mut built = self.built(proof, plan)?;
        self.make_all(&mut built, &moves)?;
        let mut draft = built.draft;
        if !self.parses.contains(&draft.antecedent) {
            bracket(&mut self.drafter, &mut draft, &mut Path::new(), Place::One(&setting.brackets.whole))?;
            self.parses.insert(draft.antecedent);
        }
        for step in setting.brackets.reductions.iter().rev() {
            self.drafter.abstract_over(&mut draft, step)?;
        }
        let Draft { derivation, antecedent } = draft;
        let conclusion = Sequent::new(derivation.conclusion().left.clone(), setting.problem.goal.clone());
        let derivation = derivation.restated(conclusion, derivation.premises().iter().cloned().collect())?;
        Ok(Some(Draft { derivation, antecedent }))
    }

    /// An arrangement of entries and constants.
    pub(super) fn parse(&self, arrangement: Structure) -> Parse {
        let Setting { occurrences, operators, .. } = self.drafter.setting();
        match self.drafter.shape(arrangement) {
            Shape::Unary(op, inner) => Parse::Joined(operators.get(op), Arc::new([self.parse(inner)])),
            Shape::Binary(op, parts) => {
                Parse::Joined(operators.get(op), Arc::new(parts.map(|part| self.parse(part))))
            }
            Shape::Constant(own) => {
                Parse::Word(Arc::new(Entry { formula: own.formula(), meaning: None, pure_arity: 0 }))
            }
            Shape::Leaf(at) if let Some((_, entry)) = &occurrences[at].entry => {
                Parse::Word(Arc::clone(entry))
            }
            _ => unreachable!("a parse has no hypotheses"),
        }
    }

    /// The derivation that follows one of the plans of a proof.
    pub(super) fn built(&mut self, proof: Proof, index: usize) -> Result<Built, Stopped> {
        if let Some(known) = self.built.get(&(proof, index)) {
            return Ok(known.clone());
        }
        let (plans, Inference { step, premises }) = (self.plans(proof)?, self.proofs[proof].clone());
        let plan = &plans[index];
        let mut above =
            |index: usize| premises.get(index).map(|&own| self.built(own, plan.premises[index])).transpose();
        let built = match (step, above(0)?, above(1)?) {
            (Step::Discharge(at), Some(mut built), _) => {
                self.make_all(&mut built, &plan.moves)?;
                self.discharge(&mut built.draft, at)?;
                built
            }
            (Step::Combine(at), Some(first), second) => {
                let premises: Vec<&Draft> =
                    [&first].into_iter().chain(&second).map(|own| &own.draft).collect();
                let draft = self.drafter.logical(at, &premises)?;
                let held =
                    first.held.into_iter().chain(second.into_iter().flat_map(|own| own.held)).collect();
                let mut built = Built { draft, held };
                self.reduce(&mut built)?;
                self.make_all(&mut built, &plan.moves)?;
                built
            }
            (Step::Hold(at), Some(left), Some(right)) => {
                let is_first =
                    matches!(self.drafter.setting().occurrences[at].form, Form::Slash { side: 0, .. });
                let argument = if is_first { left.draft } else { right.draft };
                let held = left.held.into_iter().chain(right.held).chain([(at, argument)]).collect();
                Built { draft: self.drafter.axiom(plan.seed.structure)?, held }
            }
            _ => Built { draft: self.drafter.axiom(plan.seed.structure)?, held: Vec::new() },
        };
        self.drafter.rewriter.structures.spend(4 * built.held.len())?;
        self.built.insert((proof, index), built.clone());
        Ok(built)
    }

    fn discharge(&mut self, draft: &mut Draft, at: At) -> Result<(), Stopped> {
        let drafter = &mut self.drafter;
        if let Form::Slash { op, side, argument, .. } = drafter.setting().occurrences[at].form {
            let form = drafter.form(draft.antecedent);
            let structures = &mut drafter.rewriter.structures;
            let hypothesis = structures.of(Shape::Leaf(argument));
            if structures.operands(op, form).is_none() {
                let gap = gap_of(structures, draft.antecedent, hypothesis).ok_or(Failure::Refused)?;
                drafter.abstract_over(draft, &LambdaStep { scope: Path::new(), gap, raises: false })?;
            } else {
                let first = if side == 0 { Some(hypothesis) } else { discharged(structures, at, form) };
                divide(drafter, draft, &[], first.ok_or(Failure::Refused)?)?;
            }
        }
        *draft = drafter.logical(at, &[draft])?;
        Ok(())
    }

    fn make_all(&mut self, built: &mut Built, moves: &[Move]) -> Result<(), Stopped> {
        for &own in moves {
            self.make(built, own)?;
            self.reduce(built)?;
        }
        Ok(())
    }

    fn reduce(&mut self, built: &mut Built) -> Result<(), Stopped> {
        loop {
            let form = self.drafter.form(built.draft.antecedent);
            let Some(reduction) = self.drafter.rewriter.reduction(form) else { return Ok(()) };
            self.make(built, reduction)?;
        }
    }

    fn make(&mut self, Built { draft, held }: &mut Built, own: Move) -> Result<(), Stopped> {
        let drafter = &mut self.drafter;
        let path = isolate(drafter, draft, own.redex)?;
        match own.reason {
            Reason::Lambda => drafter.apply_lambda(draft, &path),
            Reason::Postulate(index) => {
                let rewrite = &drafter.setting().postulates.rewrites[index as usize];
                use_postulate(drafter, draft, &path, rewrite, own)
            }
            Reason::Elimination => {
                let whole = Whole::of(&drafter.rewriter.structures, own.redex).ok_or(Failure::Refused)?;
                if whole.parts.len() == 2 {
                    divide(drafter, draft, &path, whole.parts[0])?;
                }
                let (leaf, steps) = whole.origin(&mut drafter.rewriter.structures);
                let mut head = drafter.axiom(leaf)?;
                for (at, _) in steps {
                    let argument = held
                        .iter()
                        .position(|(slash, _)| *slash == at)
                        .map(|index| held.swap_remove(index).1);
                    head = match (drafter.setting().occurrences[at].form, &argument) {
                        (Form::Slash { side: 0, .. }, Some(argument)) => {
                            drafter.logical(at, &[argument, &head])
                        }
                        (_, Some(argument)) => drafter.logical(at, &[&head, argument]),
                        (_, None) => drafter.logical(at, &[&head]),
                    }?;
                }
                drafter.eliminate(draft, &path, whole.at, head)
            }
        }
    }
}

/// Makes a move whose redex stands at `path`.
fn use_postulate(
    drafter: &mut Drafter<'_>,
    draft: &mut Draft,
    path: &[u8],
    rewrite: &Rewrite,
    own: Move,
) -> Result<(), Stopped> {
    let structures = &mut drafter.rewriter.structures;
    let mut options = matches(structures, rewrite, own.redex)?.into_iter();
    let forms = options.find(|bindings| instance(structures, &rewrite.target, bindings) == own.replacement);
    let forms = forms.ok_or(Failure::Refused)?;
    let mut arrangements = forms.clone();
    let mut pending = vec![(&rewrite.source, joined(path, &[]))];
    while let Some((pattern, path)) = pending.pop() {
        match pattern {
            Pattern::Variable(number) => {
                arrangements[*number] = drafter.rewriter.structures.part(draft.antecedent, &path)
            }
            Pattern::Unary(..) => {}
            Pattern::Binary(_, parts) => {
                let first = instance(&mut drafter.rewriter.structures, &parts[0], &forms);
                divide(drafter, draft, &path, first)?;
            }
        }
        pending.extend((0..).zip(pattern.parts()).map(|(operand, part)| (part, joined(&path, &[operand]))));
    }
    let target = as_written(drafter, &rewrite.target, &arrangements);
    drafter.rewrite(draft, path, rewrite.postulate, target)
}

/// The instance of a pattern, with the pattern's own brackets.
fn as_written(drafter: &mut Drafter<'_>, pattern: &Pattern, arrangements: &[Structure]) -> Structure {
    let shape = match pattern {
        Pattern::Variable(number) => return arrangements[*number],
        Pattern::Unary(op, inner) => Shape::Unary(*op, as_written(drafter, inner, arrangements)),
        Pattern::Binary(op, parts) => {
            Shape::Binary(*op, parts.each_ref().map(|part| as_written(drafter, part, arrangements)))
        }
    };
    drafter.rewriter.structures.of(shape)
}
