//! The ways in which a step can give a goal, and having the kernel take one.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::Arc;

use smallvec::SmallVec;

use super::lambda::{self, Abstraction};
use super::steps::{Justification, Proving};
use super::unification::{Flow, Kind as Unknown, Open, OpenSequent, Origin, Reader, Stop, Unifier, Variable};
use crate::lang::check::sequents;
use crate::lang::fault::Checked;
use crate::lang::syntax::ast::RawSequent;
use crate::logic::{
    Built, Derivation, Failure, Formula, Kind, LambdaStep, Mode, Path, Premises, Sequent, Step, System, holes,
};

/// A premise as its author wrote it.
#[derive(Clone)]
pub(super) struct Line {
    /// Its place among the lines under the step.
    pub(super) place: usize,
    pub(super) sequent: OpenSequent,
    /// Whether it says anything about features.
    pub(super) has_features: bool,
}

impl Line {
    pub(super) fn read(proving: Proving<'_>, raw: &RawSequent, place: usize) -> Checked<Self> {
        let stated = sequents::stated(proving.context, raw)?;
        let mut reader = Reader::of_line(proving.brackets, proving.context.theory().system, Origin::Premise);
        Ok(Self { place, sequent: reader.line(&stated.sides), has_features: stated.written.has_features() })
    }
}

#[derive(Clone)]
pub(super) struct Premise {
    /// As the step has it, with the words of the goal.
    pub(super) needed: OpenSequent,
    pub(super) line: Option<Line>,
}

/// One way to give a goal. The kernel has not seen it yet.
#[derive(Clone)]
pub(super) struct Way {
    pub(super) step: Justification,
    pub(super) premises: SmallVec<[Premise; 2]>,
    goal: OpenSequent,
    /// The antecedent of the goal as the step has it, where commas may be rearranged in silence.
    arranged: Option<Open>,
    /// The contexts of the rule, each around [`Formula::hole`].
    contexts: [Option<Open>; 4],
    /// Formulas that must be the same but for their modalities, and need not be equal.
    pub(super) alike: Vec<[Open; 2]>,
    abstraction: Option<Abstraction>,
}

/// A derivation, with what the lines of its premises say about features.
pub(super) struct Taken {
    pub(super) derivation: Derivation,
    pub(super) lines: SmallVec<[(Derivation, Sequent); 2]>,
}

/// Shows `visit` each way in which `step` gives `goal`. `lines` has those of its premises that are written, in the step's order.
pub(super) fn each_way<'u>(
    proving: Proving<'_>,
    unifier: &mut Unifier<'u>,
    step: &Justification,
    goal: &OpenSequent,
    lines: &[Option<Line>],
    visit: &mut dyn FnMut(&mut Unifier<'u>, &Way) -> Flow,
) -> Flow {
    let (brackets, system) = (proving.brackets, proving.context.theory().system);
    let line = |premise: usize| lines.get(premise).and_then(Option::as_ref);
    let mut attempt = |mut reader: Reader<'_>,
                       conclusion: &Sequent,
                       premises: &mut dyn Iterator<Item = &Sequent>,
                       abstraction: Option<Abstraction>| {
        let conclusion = reader.sequent(conclusion);
        let premises = premises
            .enumerate()
            .map(|(index, own)| Premise { needed: reader.sequent(own), line: line(index).cloned() });
        let way = Way {
            step: step.clone(),
            premises: premises.collect(),
            goal: goal.clone(),
            arranged: (!proving.context.system().laxity().is_strict()).then(|| conclusion.left.clone()),
            contexts: reader.around(&Formula::hole()),
            alike: reader.alike(),
            abstraction,
        };
        unifier.solve(way.equations(conclusion, reader.moved(), system), &mut |unifier| {
            if way.may_be_alike() && !way.confuses_names() { visit(unifier, &way) } else { Continue(()) }
        })
    };
    let schema = || Reader::of_schema(brackets, system);
    match step {
        Justification::Rule(rule) => attempt(
            Reader::of_rule(brackets, system, rule),
            &rule.conclusion,
            &mut rule.premises.iter(),
            None,
        ),
        Justification::Lemma(lemma) => attempt(
            schema(),
            lemma.derivation().conclusion(),
            &mut lemma.hypotheses().iter().map(|own| &own.sequent),
            None,
        ),
        Justification::Hypothesis(own) => attempt(
            Reader::of_line(brackets, system, Origin::Goal),
            &own.sequent,
            &mut std::iter::empty(),
            None,
        ),
        Justification::Lambda => {
            let (candidates, are_all) = lambda::candidates(goal, line(0).map(|own| &own.sequent));
            for abstraction in candidates {
                let [conclusion, premise] = abstraction.schema();
                attempt(schema(), &conclusion, &mut [&premise].into_iter(), Some(abstraction))?;
            }
            if are_all { Continue(()) } else { Break(Stop::OutOfTries) }
        }
        Justification::Ascription => {
            let premises = [Premise { needed: goal.clone(), line: line(0).cloned() }].into_iter().collect();
            let arranged = (!proving.context.system().laxity().is_strict()).then(|| goal.left.clone());
            let way = Way {
                step: step.clone(),
                premises,
                goal: goal.clone(),
                arranged,
                contexts: Default::default(),
                alike: Vec::new(),
                abstraction: None,
            };
            let Some(line) = line(0) else { return visit(unifier, &way) };
            unifier.equate(goal, &line.sequent, &mut |unifier| visit(unifier, &way))
        }
    }
}

impl Way {
    /// The succedents come first, as they leave least to choose; then the antecedents that say most.
    fn equations(&self, conclusion: OpenSequent, moved: Vec<[Open; 2]>, system: System) -> Vec<[Open; 2]> {
        let written =
            || self.premises.iter().filter_map(|own| Some((&own.needed, &own.line.as_ref()?.sequent)));
        let reads_lines_first = match (&self.step, &self.abstraction) {
            (_, Some(abstraction)) => abstraction.raises,
            (Justification::Rule(rule), _) if rule.name.kind.is_postulate() => {
                system.is_one_sided() && (self.goal.has_rows() || !written().any(|(_, line)| line.has_rows()))
            }
            (Justification::Rule(rule), _) => {
                system.is_one_sided() && !matches!(rule.name.kind, Kind::Own(_))
            }
            _ => false,
        };
        let mut all = vec![[conclusion.right, self.goal.right.clone()]];
        let of_goal = [conclusion.left, self.goal.left.clone()];
        let (before, after) = if reads_lines_first { (None, Some(of_goal)) } else { (Some(of_goal), None) };
        all.extend(before);
        all.extend(moved);
        all.extend(written().map(|(needed, line)| [needed.right.clone(), line.right.clone()]));
        all.extend(written().map(|(needed, line)| [needed.left.clone(), line.left.clone()]));
        all.extend(after);
        all
    }

    /// Whether nothing that is known yet keeps the formulas that must be alike from being so.
    pub(super) fn may_be_alike(&self) -> bool {
        let is_open = |own: &Open| own.find(|_| true).is_some();
        self.alike
            .iter()
            .all(|[one, other]| is_open(one) || is_open(other) || one.formula().is_like(&other.formula()))
    }

    /// A rule of the paper's own may rename a hypothesis that it passes on, but not to the name of another.
    fn confuses_names(&self) -> bool {
        matches!(&self.step, Justification::Rule(rule) if matches!(rule.name.kind, Kind::Own(_))) && {
            let names = self.goal.left.hypotheses();
            self.premises.iter().flat_map(|own| &own.line).any(|line| line.sequent.left.renames_to(&names))
        }
    }

    /// A copy that keeps the values that its variables have now.
    pub(super) fn resolved(&self) -> Self {
        let premise = |Premise { needed, line }: &Premise| Premise {
            needed: needed.map(Open::resolved),
            line: line.as_ref().map(|line| Line { sequent: line.sequent.map(Open::resolved), ..*line }),
        };
        Self {
            step: self.step.clone(),
            premises: self.premises.iter().map(premise).collect(),
            goal: self.goal.map(Open::resolved),
            arranged: self.arranged.as_ref().map(Open::resolved),
            contexts: self.contexts.each_ref().map(|own| own.as_ref().map(Open::resolved)),
            alike: self.alike.iter().map(|pair| pair.each_ref().map(Open::resolved)).collect(),
            abstraction: self.abstraction.clone(),
        }
    }

    /// The same, where lines only served to find the way.
    pub(super) fn without_lines(mut self) -> Self {
        self.premises.iter_mut().for_each(|premise| premise.line = None);
        self
    }

    /// What is to be proved for a premise. A line is printed as it was written, but an algebraic one shows the words that come up from below.
    pub(super) fn goal_of<'w>(&self, premise: &'w Premise, system: System) -> &'w OpenSequent {
        let is_repeated = matches!(self.step, Justification::Ascription) && self.arranged.is_none();
        match &premise.line {
            Some(line) if !(is_repeated || system == System::Algebraic && premise.needed.has_words()) => {
                &line.sequent
            }
            _ => &premise.needed,
        }
    }

    /// A part that stands twice in the premises and still has a choice, which they must make alike.
    pub(super) fn shared_choice(&self) -> Option<Open> {
        let (mut seen, mut found) = (Vec::<Variable>::new(), None);
        for side in self.premises.iter().flat_map(|own| [&own.needed.left, &own.needed.right]) {
            side.each_unbound(&mut |variable, part| match seen.iter().any(|own| own.is(variable)) {
                _ if found.is_some()
                    || matches!(variable.kind(), Unknown::Schematic(..) | Unknown::Context) => {}
                true => found = Some(part.clone()),
                false => seen.push(variable.clone()),
            });
        }
        found
    }

    /// Has the kernel take the step, from a proof of an instance of each premise's goal.
    pub(super) fn take(&self, proving: Proving<'_>, proofs: &[&Derivation]) -> Result<Taken, Failure> {
        let (system, brackets) = (proving.context.system(), proving.brackets.strict());
        let equations = self.premises.iter().zip(proofs).flat_map(|(premise, proof)| {
            let (goal, proved) = (self.goal_of(premise, system.style), proof.conclusion());
            [
                [goal.right.clone(), Open::Known(proved.right.clone())],
                [goal.left.clone(), Open::Known(proved.left.clone())],
            ]
        });
        let mut taken = Err(Failure::Refused);
        let _ = Unifier::new(&brackets, system, false, usize::MAX).solve(equations.collect(), &mut |_| {
            let lines = self.premises.iter().zip(proofs).filter_map(|(premise, &proof)| {
                let line = premise.line.as_ref().filter(|line| line.has_features)?;
                Some((proof.clone(), line.sequent.map(Open::formula)))
            });
            taken =
                self.build(proving, proofs).map(|derivation| Taken { derivation, lines: lines.collect() });
            Break(Stop::Enough)
        });
        taken
    }

    fn build(&self, proving: Proving<'_>, proofs: &[&Derivation]) -> Built {
        let system = proving.context.system();
        let goal = self.goal.map(Open::formula);
        let rearranged = |proof: Derivation, from: &Open, to: &Open| {
            if !system.laxity().commutes {
                return proof.rearranged(&to.formula());
            }
            let mut leaves = Vec::new();
            proof.permuted(&from.arrangement(&mut leaves), &to.arrangement(&mut leaves))
        };
        let premise = |(premise, &proof): (&Premise, &&Derivation)| match &premise.line {
            // The repetition marks which arrangement of the line its author wrote.
            Some(line) if self.arranged.is_some() => {
                let repetition = system.rule(Kind::Repetition, Mode::UNMARKED)?.into();
                let repeated = system.conclude(
                    repetition,
                    proof.conclusion().clone(),
                    Premises::from_iter([proof.clone()]),
                )?;
                rearranged(repeated, &line.sequent.left, &premise.needed.left)
            }
            _ => Ok(proof.clone()),
        };
        let mut premises: Premises =
            self.premises.iter().zip(proofs).map(premise).collect::<Result<_, _>>()?;
        let conclusion = self
            .arranged
            .as_ref()
            .map_or_else(|| goal.clone(), |own| Sequent::new(own.formula(), goal.right.clone()));
        let taken = match (&self.step, self.abstraction.clone()) {
            (_, Some(Abstraction { gap, raises })) => {
                LambdaStep { scope: self.holes()?, gap, raises }.below(premises.remove(0))?
            }
            (Justification::Rule(rule), _) => {
                system.conclude(Step::Rule(Arc::clone(rule), self.holes()?), conclusion, premises)?
            }
            (Justification::Lemma(lemma), _) => {
                system.conclude(Step::Lemma(Arc::clone(lemma)), conclusion, premises)?
            }
            (Justification::Hypothesis(own), _) => {
                system.conclude(Step::Hypothesis(own.name.clone()), conclusion, premises)?
            }
            _ if self.arranged.is_none() => return Ok(premises.remove(0)),
            _ => premises.remove(0),
        };
        let whole = match (&self.step, &self.arranged) {
            (Justification::Lambda | Justification::Ascription, _) => taken,
            (_, Some(arranged)) => rearranged(taken, arranged, &self.goal.left)?,
            (_, None) => return Ok(taken),
        };
        whole.restated(goal, whole.premises().iter().cloned().collect())
    }

    fn holes(&self) -> Result<Path, Failure> {
        let path = |context: &Option<Open>| {
            let Some(context) = context.as_ref().map(Open::formula) else { return Ok(Path::new()) };
            let hole = Formula::hole();
            context
                .places()
                .into_iter()
                .find(|path| context.part(path) == Some(&hole))
                .ok_or(Failure::Refused)
        };
        Ok(holes(&self.contexts.iter().map(path).collect::<Result<SmallVec<[_; 4]>, _>>()?))
    }
}
