//! The kernel: the only code that can make a [`Derivation`].
//!
//! To trust a derivation, read this file and the rules of its system in `tables.rs`. The kernel
//! knows no calculus. It is given a [`ProofSystem`], takes a step only if that is an instance of
//! one of the system's rules, of a lemma or of a hypothesis, and records the system in the result.
//!
//! No paper has to rely on lemmas or cuts: each proof is also rebuilt here without them.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet, FxHasher};
use smallvec::SmallVec;

use super::annotation::{Annotation, Name};
use super::connective::{Operator, Operators, Side};
use super::names::{Kind, RuleName, System};

/// A formula, a structure of formulas, or a schema of either. Clones share their parts.
#[derive(Clone, Debug)]
pub(crate) struct Formula(Arc<FormulaNode>);

#[derive(Clone, Debug)]
struct FormulaNode {
    shape: Shape,
    /// It has no logical force, and equality ignores it.
    annotation: Annotation,
    operators: Operators,
    hash: u64,
    size: u32,
    depth: u32,
}

/// The outermost layer of a formula.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Atom(Name),
    /// In a lemma, it stands for any formula; in a focused one, for any positive formula.
    Variable(Name),
    /// A variable of a rule.
    Metavariable(Name, Domain),
    Compound(Operator, SmallVec<[Formula; 2]>),
}

/// What a variable of a rule stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Domain {
    Structures,
    Formulas,
    Atoms,
    Positive,
    Negative,
    /// The formulas that are like the one that has the same letter.
    Alike,
}

impl Formula {
    pub(crate) fn new(shape: Shape) -> Self {
        let mut hasher = FxHasher::default();
        shape.hash(&mut hasher);
        let (mut operators, mut size, mut depth) = (Operators::NONE, 1u32, 1);
        if let Shape::Compound(operator, operands) = &shape {
            assert_eq!(operands.len(), operator.tonicities().len(), "arity of {operator:?}");
            operators = Operators::of(*operator);
            for operand in operands {
                operators = operators.with(operand.0.operators);
                size = size.saturating_add(operand.0.size);
                depth = depth.max(operand.0.depth + 1);
            }
        }
        let (annotation, hash) = (Annotation::default(), hasher.finish());
        Self(Arc::new(FormulaNode { shape, annotation, operators, hash, size, depth }))
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.0.shape
    }

    pub(crate) fn annotation(&self) -> &Annotation {
        &self.0.annotation
    }

    pub(crate) fn annotated(&self, annotation: Annotation) -> Self {
        Self(Arc::new(FormulaNode { annotation, shape: self.0.shape.clone(), ..*self.0 }))
    }

    /// All the operators in it.
    pub(crate) fn operators(&self) -> Operators {
        self.0.operators
    }

    /// The number of atoms, variables and operators.
    pub(crate) fn size(&self) -> usize {
        self.0.size as usize
    }

    pub(crate) fn depth(&self) -> usize {
        self.0.depth as usize
    }

    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self == other
            || matches!((self.shape(), other.shape()), (Shape::Compound(a, own), Shape::Compound(b, others))
                if a.is_like(*b) && own.iter().zip(others).all(|(own, other)| own.is_like(other)))
    }
}

impl PartialEq for Formula {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        #[inline(never)]
        fn equal(one: &Shape, other: &Shape) -> bool {
            one == other
        }
        Arc::ptr_eq(&self.0, &other.0) || (self.0.hash == other.0.hash && equal(self.shape(), other.shape()))
    }
}

impl Eq for Formula {}

impl Hash for Formula {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

/// `left ⊢ right`, over formulas or over anything that stands for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Sequent<F = Formula> {
    pub(crate) left: F,
    pub(crate) right: F,
}

/// An inference rule. Clones are the same rule.
pub(crate) type Rule = Arc<Schema>;

/// What a rule allows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Schema {
    pub(crate) name: RuleName,
    /// Its place among the rules of its system.
    pub(crate) index: usize,
    pub(crate) premises: Vec<Sequent>,
    pub(crate) conclusion: Sequent,
}

/// One calculus in one style of proof.
#[derive(Debug)]
pub(crate) struct ProofSystem {
    pub(crate) style: System,
    /// All that its sequents may hold.
    pub(crate) operators: Operators,
    pub(crate) rules: Vec<Rule>,
    /// The same rules, for those who look for one. The kernel does not.
    pub(super) by_kind: FxHashMap<Kind, SmallVec<[Rule; 1]>>,
    pub(crate) negative_atoms: Vec<Name>,
}

impl ProofSystem {
    pub(crate) fn is_positive(&self, formula: &Formula) -> bool {
        match formula.shape() {
            Shape::Atom(name) => !self.negative_atoms.contains(name),
            Shape::Compound(Operator::Logical(connective, _), _) => connective.facts().home == Side::Left,
            _ => true,
        }
    }

    #[inline]
    pub(crate) fn is_in(&self, domain: Domain, formula: &Formula) -> bool {
        let is_formula = formula.operators().are_logical();
        match domain {
            Domain::Structures => !formula.operators().has_focus(),
            Domain::Formulas | Domain::Alike => is_formula,
            Domain::Atoms => matches!(formula.shape(), Shape::Atom(_)),
            Domain::Positive => is_formula && self.is_positive(formula),
            Domain::Negative => is_formula && !self.is_positive(formula),
        }
    }
}

/// The way from the root of a structure to a part of it: which operand to enter at each level.
pub(crate) type Path = SmallVec<[u8; 16]>;

/// `holes` has a path for each context, with `u8::MAX` between them.
pub(crate) fn hole_of(holes: &[u8], context: u8) -> &[u8] {
    holes.split(|&turn| turn == u8::MAX).nth(context.into()).unwrap_or_default()
}

/// What the variables of a rule or lemma stand for in one use of it.
#[derive(Clone)]
pub(crate) struct Bindings<'a> {
    system: &'a ProofSystem,
    pub(super) holes: &'a [u8],
    /// For each context, a structure that is that context everywhere but at its hole.
    pub(super) contexts: [Option<&'a Formula>; 4],
    pub(super) values: SmallVec<[(&'a Formula, &'a Formula); 4]>,
}

impl<'a> Bindings<'a> {
    pub(crate) fn new(system: &'a ProofSystem, holes: &'a [u8]) -> Self {
        Self { system, holes, contexts: [None; 4], values: SmallVec::new() }
    }

    /// Extends the bindings so that they turn `general` into `specific`, if that can be done.
    pub(crate) fn fit(&mut self, general: &'a Sequent, specific: &'a Sequent) -> bool {
        self.bind(&general.left, &specific.left) && self.bind(&general.right, &specific.right)
    }

    #[inline(always)]
    pub(crate) fn bind(&mut self, general: &'a Formula, specific: &'a Formula) -> bool {
        match general.shape() {
            Shape::Metavariable(_, domain) => self.assign(general, *domain, specific),
            _ => self.bind_parts(general, specific),
        }
    }

    fn bind_parts(&mut self, general: &'a Formula, specific: &'a Formula) -> bool {
        let domain = if self.system.style == System::Focused { Domain::Positive } else { Domain::Formulas };
        match (general.shape(), specific.shape()) {
            (Shape::Variable(_), _) => self.assign(general, domain, specific),
            (Shape::Compound(Operator::Context(letter), inner), _) => {
                let context = *self.contexts[usize::from(*letter)].get_or_insert(specific);
                let part = part_in(context, specific, hole_of(self.holes, *letter));
                part.is_some_and(|part| self.bind(&inner[0], part))
            }
            (Shape::Compound(wanted, generals), Shape::Compound(found, specifics)) => {
                wanted == found && generals.iter().zip(specifics).all(|(g, s)| self.bind(g, s))
            }
            _ => general == specific,
        }
    }

    #[inline(always)]
    fn assign(&mut self, general: &'a Formula, domain: Domain, specific: &'a Formula) -> bool {
        if let Some(value) = self.value(general) {
            return value == specific;
        }
        self.values.push((general, specific));
        self.system.is_in(domain, specific)
    }

    #[inline]
    pub(crate) fn value(&self, variable: &Formula) -> Option<&'a Formula> {
        self.values.iter().find(|(bound, _)| *bound == variable).map(|&(_, value)| value)
    }

    fn are_alike(&self) -> bool {
        self.values.iter().all(|&(variable, value)| {
            let Shape::Metavariable(name, Domain::Alike) = variable.shape() else { return true };
            let model = self.value(&Formula::new(Shape::Metavariable(name.clone(), Domain::Formulas)));
            model.is_some_and(|model| model.is_like(value))
        })
    }
}

/// The part of `structure` at `path`, if the way there is structural and all else is as in `context`.
fn part_in<'a>(context: &Formula, structure: &'a Formula, path: &[u8]) -> Option<&'a Formula> {
    let Some((&first, rest)) = path.split_first() else { return Some(structure) };
    let (Shape::Compound(wanted @ Operator::Structural(..), around), Shape::Compound(found, parts)) =
        (context.shape(), structure.shape())
    else {
        return None;
    };
    let entered = usize::from(first);
    let agrees = |index: usize| index == entered || around[index] == parts[index];
    if wanted != found || !(0..parts.len()).all(agrees) {
        return None;
    }
    part_in(around.get(entered)?, parts.get(entered)?, rest)
}

/// A tree of steps, each of which was checked when it was made. Clones share their parts.
#[derive(Clone, Debug)]
pub(crate) struct Derivation(Arc<DerivationNode>);

#[derive(Debug)]
struct DerivationNode {
    system: Arc<ProofSystem>,
    step: Step,
    conclusion: Sequent,
    premises: Premises,
    size: u32,
    depth: u32,
    has_hypotheses: bool,
}

/// The derivations above a step.
pub(crate) type Premises = SmallVec<[Derivation; 2]>;

/// What justifies a conclusion.
#[derive(Clone, Debug)]
pub(crate) enum Step {
    /// With the holes of its contexts.
    Rule(Rule, Path),
    /// An assumption, which the lemma around it must declare.
    Hypothesis(Name),
    /// An instance of an earlier proof. The premises prove its hypotheses.
    Lemma(Arc<Lemma>),
}

/// The kernel's refusal. Callers know the context, so they do the explaining.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Refused;

impl Derivation {
    /// Concludes `conclusion` from `premises`, if `system` has `step` and that allows it.
    pub(crate) fn new(
        system: &Arc<ProofSystem>,
        step: Step,
        conclusion: Sequent,
        premises: Premises,
    ) -> Result<Self, Refused> {
        let follows = match &step {
            Step::Rule(rule, holes) => {
                let mut bindings = Bindings::new(system, holes);
                system.rules.get(rule.index).is_some_and(|own| Arc::ptr_eq(own, rule))
                    && rule.premises.len() == premises.len()
                    && bindings.fit(&rule.conclusion, &conclusion)
                    && (rule.premises.iter().zip(&premises))
                        .all(|(wanted, found)| bindings.fit(wanted, found.conclusion()))
                    && bindings.are_alike()
            }
            Step::Hypothesis(_) => premises.is_empty(),
            Step::Lemma(lemma) => {
                Arc::ptr_eq(lemma.derivation.system(), system)
                    && lemma.instance(&conclusion, &premises).is_some()
            }
        };
        let operators = conclusion.left.operators().with(conclusion.right.operators());
        let is_within = operators.are_among(system.operators)
            && premises.iter().all(|premise| Arc::ptr_eq(premise.system(), system));
        if !(follows && is_within) {
            return Err(Refused);
        }
        let size = premises.iter().fold(1u32, |size, premise| size.saturating_add(premise.0.size));
        let depth = 1 + premises.iter().map(|premise| premise.0.depth).max().unwrap_or(0);
        let has_hypotheses = matches!(step, Step::Hypothesis(_)) || premises.iter().any(Self::has_hypotheses);
        let system = Arc::clone(system);
        Ok(Self(Arc::new(DerivationNode { system, step, conclusion, premises, size, depth, has_hypotheses })))
    }

    pub(crate) fn system(&self) -> &Arc<ProofSystem> {
        &self.0.system
    }

    pub(crate) fn step(&self) -> &Step {
        &self.0.step
    }

    pub(crate) fn conclusion(&self) -> &Sequent {
        &self.0.conclusion
    }

    pub(crate) fn premises(&self) -> &[Self] {
        &self.0.premises
    }

    /// The number of steps. A lemma counts as one.
    pub(crate) fn size(&self) -> usize {
        self.0.size as usize
    }

    pub(crate) fn depth(&self) -> usize {
        self.0.depth as usize
    }

    pub(crate) fn has_hypotheses(&self) -> bool {
        self.0.has_hypotheses
    }
}

/// A named assumption.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Hypothesis {
    pub(crate) name: Name,
    pub(crate) sequent: Sequent,
}

/// A named derivation that assumes nothing but its declared hypotheses.
#[derive(Debug)]
pub(crate) struct Lemma {
    pub(super) name: Name,
    hypotheses: Vec<Hypothesis>,
    derivation: Derivation,
}

impl Lemma {
    pub(crate) fn new(name: Name, hypotheses: Vec<Hypothesis>, of: Derivation) -> Result<Arc<Self>, Refused> {
        let is_closed = assumes_only(&of, &hypotheses.iter().collect());
        is_closed.then(|| Arc::new(Self { name, hypotheses, derivation: of })).ok_or(Refused)
    }

    pub(crate) fn hypotheses(&self) -> &[Hypothesis] {
        &self.hypotheses
    }

    /// The derivation as it was written, with its lemmas and cuts.
    pub(crate) fn derivation(&self) -> &Derivation {
        &self.derivation
    }

    /// The one substitution that turns this lemma into a step from `premises` to `conclusion`.
    pub(crate) fn instance<'a>(
        &'a self,
        conclusion: &'a Sequent,
        premises: &'a [Derivation],
    ) -> Option<Bindings<'a>> {
        let mut bindings = Bindings::new(self.derivation.system(), &[]);
        let fits = self.hypotheses.len() == premises.len()
            && bindings.fit(self.derivation.conclusion(), conclusion)
            && (self.hypotheses.iter().zip(premises))
                .all(|(hypothesis, premise)| bindings.fit(&hypothesis.sequent, premise.conclusion()));
        fits.then_some(bindings)
    }
}

fn assumes_only(derivation: &Derivation, declared: &FxHashSet<&Hypothesis>) -> bool {
    match derivation.step() {
        _ if !derivation.has_hypotheses() => true,
        Step::Hypothesis(name) => {
            declared.contains(&Hypothesis { name: name.clone(), sequent: derivation.conclusion().clone() })
        }
        _ => derivation.premises().iter().all(|premise| assumes_only(premise, declared)),
    }
}
