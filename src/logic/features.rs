//! Features on atoms. Proofs are found and written without them, and then the atoms that a proof
//! identifies are unified. The kernel checks the result with each instance as an atom of its own.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::annotation::{Annotation, FeatureValue, Name};
use super::connective::{Side, Tonicity};
use super::construct::{Built, Failure};
use super::kernel::{Derivation, Formula, Hypothesis, Lemma, Sequent, Shape, Step};
use super::links::{Link, Occurrences, class_of};

/// A value of a feature, and who asks for it.
#[derive(Clone, Debug)]
pub(crate) struct Demand {
    pub(crate) value: Name,
    /// `None` for the goal, or a formula that is written out.
    pub(crate) word: Option<Name>,
    /// Whether the word has the value itself, and does not want it of an argument.
    pub(crate) is_own: bool,
}

/// Two values that a proof would make equal.
#[derive(Clone, Debug)]
pub(crate) struct Clash {
    pub(crate) atom: Name,
    /// Which of the atom's features.
    pub(crate) feature: usize,
    pub(crate) demands: [Demand; 2],
}

/// One feature of one occurrence of an atom.
pub(crate) type Slot = (usize, usize);

#[derive(Default)]
struct Unifier {
    same: FxHashMap<Slot, Slot>,
    demands: FxHashMap<Slot, Demand>,
    /// How many features each atom is seen to have.
    arities: FxHashMap<Name, usize>,
    /// The written formulas that were taken in, each with its numbered twin.
    taken: FxHashSet<[Address; 2]>,
    solutions: FxHashMap<[Address; 2], Formula>,
}

/// Tells the clones of a formula from its equals, as long as it lives. The lines of a derivation share
/// most of their parts, and so each part is worked on once.
pub(super) type Address = *const Shape;

pub(super) fn address(formula: &Formula) -> Address {
    formula.shape()
}

type Unified = Result<(), Box<Clash>>;

impl Unifier {
    fn find(&self, mut slot: Slot) -> Slot {
        while let Some(&next) = self.same.get(&slot) {
            slot = next;
        }
        slot
    }

    fn demand(&mut self, atom: &Name, slot: Slot, demand: Demand) -> Unified {
        let known = self.demands.entry(self.find(slot)).or_insert_with(|| demand.clone());
        if known.value == demand.value {
            return Ok(());
        }
        Err(Box::new(Clash { atom: atom.clone(), feature: slot.1, demands: [known.clone(), demand] }))
    }

    fn unify(&mut self, atom: &Name, one: Slot, other: Slot) -> Unified {
        let (from, to) = (self.find(one), self.find(other));
        if from == to {
            return Ok(());
        }
        self.same.insert(from, to);
        self.demands.remove(&from).map_or(Ok(()), |demand| self.demand(atom, one, demand))
    }

    /// Takes in what the atoms of a whole sequent say. `classes` has the class of each.
    fn sequent<'a>(
        &mut self,
        sequent: &'a Sequent,
        scope: &mut Scope<'a>,
        classes: &mut dyn Iterator<Item = usize>,
    ) -> Unified {
        self.read(&sequent.left, true, scope, classes)?;
        self.read(&sequent.right, false, scope, classes)
    }

    fn read<'a>(
        &mut self,
        formula: &'a Formula,
        is_own: bool,
        outer: &mut Scope<'a>,
        classes: &mut dyn Iterator<Item = usize>,
    ) -> Unified {
        if outer.skips_words && formula.word().is_some() {
            classes.nth(formula.atoms().len() - 1);
            return Ok(());
        }
        let mut own = formula.word().map(|word| Scope { word: Some(word), ..Scope::default() });
        let scope = own.as_mut().unwrap_or(outer);
        if let Shape::Compound(operator, operands) = formula.shape() {
            return operands.iter().zip(operator.tonicities()).try_for_each(|(operand, tonicity)| {
                self.read(operand, is_own == (*tonicity == Tonicity::Up), scope, classes)
            });
        }
        let (Some(class), Some(atom)) = (classes.next(), formula.leaf_name()) else { return Ok(()) };
        for (feature, value) in formula.features().iter().enumerate() {
            self.arities.insert(atom.clone(), formula.features().len());
            match value {
                FeatureValue::Any => {}
                FeatureValue::Fixed(value) => {
                    let demand = Demand { value: value.clone(), word: scope.word.cloned(), is_own };
                    self.demand(atom, (class, feature), demand)?;
                }
                FeatureValue::Shared(name) => {
                    let first = *scope.shared.entry(name).or_insert((class, feature));
                    self.unify(atom, (class, feature), first)?;
                }
            }
        }
        Ok(())
    }

    /// Takes in the values that `written` gives to the atoms of `numbered`, which has its shape.
    fn part(&mut self, written: &Formula, numbered: &Formula, classes: &[usize]) -> Unified {
        if !self.taken.insert([written, numbered].map(address)) {
            return Ok(());
        }
        for (feature, value) in written.features().iter().enumerate() {
            if let (FeatureValue::Fixed(value), Some(name)) = (value, written.leaf_name()) {
                self.arities.insert(name.clone(), written.features().len());
                let demand = Demand { value: value.clone(), word: None, is_own: false };
                self.demand(name, (class_of(numbered, classes), feature), demand)?;
            }
        }
        let mut operands = written.operands().iter().zip(numbered.operands());
        operands.try_for_each(|(written, numbered)| self.part(written, numbered, classes))
    }

    fn line(&mut self, written: &Sequent, numbered: &Sequent, classes: &[usize]) -> Unified {
        self.part(&written.left, &numbered.left, classes)?;
        self.part(&written.right, &numbered.right, classes)
    }

    /// Takes in what a lemma says of the atoms of one use of it. `general` is a sequent of the lemma, and `numbered` its instance.
    fn instance<'l>(&mut self, general: &'l Formula, numbered: &'l Formula, lemma: &mut Use<'l>) -> Unified {
        let (classes, features) = (lemma.classes, 0..lemma.width);
        let slot = |atom: &Formula, feature: usize| (class_of(atom, classes), feature);
        match general.shape() {
            Shape::Compound(_, parts) => parts
                .iter()
                .zip(numbered.operands())
                .try_for_each(|(one, other)| self.instance(one, other, lemma)),
            Shape::Atom(name) => features.into_iter().try_for_each(|feature| {
                let Agreement { unifier, occurrences } = lemma.agreement;
                let own = unifier.find((class_of(general, &occurrences.classes), feature));
                let slot = slot(numbered, feature);
                if let Some(&arity) = unifier.arities.get(name) {
                    self.arities.insert(name.clone(), arity);
                }
                match unifier.demands.get(&own) {
                    Some(demand) => self.demand(name, slot, demand.clone()),
                    None => self.unify(name, slot, *lemma.slots.entry(own).or_insert(slot)),
                }
            }),
            _ => {
                let first = *lemma.variables.entry(general).or_insert(numbered);
                first.atoms().into_iter().zip(numbered.atoms()).try_for_each(|(one, other)| {
                    let Some(name) = one.leaf_name() else { return Ok(()) };
                    features
                        .clone()
                        .try_for_each(|feature| self.unify(name, slot(one, feature), slot(other, feature)))
                })
            }
        }
    }

    fn solved_part(&mut self, written: &Formula, numbered: &Formula, classes: &[usize]) -> Formula {
        let key = [written, numbered].map(address);
        if let Some(known) = self.solutions.get(&key) {
            return known.clone();
        }
        let solved = match written.leaf_name().and_then(|name| self.arities.get(name)) {
            Some(&arity) => {
                let class = class_of(numbered, classes);
                let value = |feature: usize| match self.demands.get(&self.find((class, feature))) {
                    Some(demand) => FeatureValue::Fixed(demand.value.clone()),
                    None => FeatureValue::Any,
                };
                let features = Some(Arc::new((0..arity).map(value).collect()));
                written.annotated(Annotation { features, ..written.annotation().clone() })
            }
            None if !written.features().is_empty() => written.without_features(),
            None => {
                let mut others = numbered.operands().iter();
                written.map_operands(|own| self.solved_part(own, others.next().unwrap_or(own), classes))
            }
        };
        self.solutions.insert(key, solved.clone());
        solved
    }

    fn solved(&mut self, written: &Derivation, numbered: &Derivation, classes: &[usize]) -> Built {
        let conclusion = Sequent::new(Side::Left, Side::Right).map(|&side| {
            self.solved_part(written.conclusion().side(side), numbered.conclusion().side(side), classes)
        });
        let premises = written.premises().iter().zip(numbered.premises());
        let premises = premises.map(|(written, numbered)| self.solved(written, numbered, classes));
        written.restated(conclusion, premises.collect::<Result<_, _>>()?)
    }
}

/// The variables of one use of an entry, or of a sequent outside its words.
#[derive(Default)]
struct Scope<'a> {
    word: Option<&'a Name>,
    shared: FxHashMap<&'a Name, Slot>,
    /// A line above the conclusion does not say which entries its words have.
    skips_words: bool,
}

/// One use of a lemma.
struct Use<'l> {
    agreement: &'l Agreement,
    classes: &'l [usize],
    width: usize,
    /// For each of the lemma's features and variables, what stands for it here.
    slots: FxHashMap<Slot, Slot>,
    variables: FxHashMap<&'l Formula, &'l Formula>,
}

/// What is said of the features of a derivation, beside its conclusion and its lemmas.
#[derive(Clone, Copy, Default)]
pub(crate) struct Given<'a> {
    /// They share their variables with the conclusion.
    pub(crate) hypotheses: &'a [Hypothesis],
    /// The lines as they were written, each with variables of its own, by their places in
    /// [`Derivation::steps`]. Without them, the values on all its own lines count.
    pub(crate) lines: Option<&'a [(usize, Sequent)]>,
    /// No atom of a lemma has more features.
    pub(crate) width: usize,
}

/// Which features of a derivation are equal, and the values that they must have.
pub(crate) struct Agreement {
    unifier: Unifier,
    occurrences: Occurrences,
}

/// `Err` outside is a limit, and `Err` inside a clash.
type Agreed<T> = Result<Result<T, Box<Clash>>, Failure>;

/// By its address, the agreement of each lemma that has been met.
type Lemmas = FxHashMap<*const Lemma, Rc<Agreement>>;

impl Agreement {
    pub(crate) fn of(derivation: &Derivation, given: Given<'_>) -> Agreed<Self> {
        let mut lemmas = Lemmas::default();
        // Not by recursion, as lemmas may cite one another to any depth.
        let mut pending: Vec<&Lemma> = lemmas_of(derivation).collect();
        while let Some(&lemma) = pending.last() {
            let before = pending.len();
            if !lemmas.contains_key(&std::ptr::from_ref(lemma)) {
                pending.extend(
                    lemmas_of(lemma.derivation())
                        .filter(|own| !lemmas.contains_key(&std::ptr::from_ref(*own))),
                );
                if pending.len() > before {
                    continue;
                }
                match Self::within(
                    lemma.derivation(),
                    Given { hypotheses: lemma.hypotheses(), lines: None, ..given },
                    &lemmas,
                )? {
                    Ok(own) => lemmas.insert(lemma, Rc::new(own)),
                    clash => return Ok(clash),
                };
            }
            pending.pop();
        }
        Self::within(derivation, given, &lemmas)
    }

    fn within(derivation: &Derivation, given: Given<'_>, lemmas: &Lemmas) -> Agreed<Self> {
        let mut agreement = Self { unifier: Unifier::default(), occurrences: Occurrences::of(derivation)? };
        Ok(agreement.take_in(derivation, given, lemmas).map(|()| agreement))
    }

    fn take_in(&mut self, derivation: &Derivation, given: Given<'_>, lemmas: &Lemmas) -> Unified {
        let (unifier, Occurrences { numbered, classes }) = (&mut self.unifier, &self.occurrences);
        let classes_of = |step: &Derivation| {
            step.conclusion()
                .atoms()
                .into_iter()
                .map(|atom| class_of(atom, classes))
                .collect::<Vec<_>>()
                .into_iter()
        };
        let (steps, mut scope) = (numbered.steps(), Scope::default());
        unifier.sequent(derivation.conclusion(), &mut scope, &mut classes_of(numbered))?;
        for (written, &step) in derivation.steps().into_iter().zip(&steps) {
            if given.lines.is_none() {
                unifier.line(written.conclusion(), step.conclusion(), classes)?;
            }
            match step.step() {
                Step::Hypothesis(name)
                    if let Some(own) = given.hypotheses.iter().find(|own| own.name == *name) =>
                {
                    unifier.sequent(&own.sequent, &mut scope, &mut classes_of(step))?;
                }
                Step::Rule(rule, _) if rule.name.kind.is_custom() => {
                    let mut scope = Scope::default();
                    for own in step.uses().iter().filter(|own| own.pattern.has_features()) {
                        unifier.read(
                            own.pattern,
                            false,
                            &mut scope,
                            &mut [class_of(own.part, classes)].into_iter(),
                        )?;
                    }
                }
                Step::Lemma(lemma) => {
                    let agreement = &lemmas[&Arc::as_ptr(lemma)];
                    let mut own = Use {
                        agreement,
                        classes,
                        width: given.width,
                        slots: FxHashMap::default(),
                        variables: FxHashMap::default(),
                    };
                    for (general, instance) in agreement.uses(lemma, step) {
                        unifier.instance(&general.left, &instance.left, &mut own)?;
                        unifier.instance(&general.right, &instance.right, &mut own)?;
                    }
                }
                _ => {}
            }
        }
        given.lines.unwrap_or_default().iter().try_for_each(|(place, line)| {
            unifier.sequent(
                line,
                &mut Scope { skips_words: true, ..Scope::default() },
                &mut classes_of(steps[*place]),
            )
        })
    }

    /// Of a lemma's own agreement: its conclusion and each use of a hypothesis, with what `step` has for those.
    fn uses<'s>(
        &'s self,
        lemma: &'s Lemma,
        step: &'s Derivation,
    ) -> impl Iterator<Item = (&'s Sequent, &'s Sequent)> {
        let numbered = &self.occurrences.numbered;
        let assumed =
            numbered.has_hypotheses().then(|| numbered.steps()).into_iter().flatten().filter_map(|own| {
                let Step::Hypothesis(name) = own.step() else { return None };
                let place = lemma.hypotheses().iter().position(|declared| declared.name == *name)?;
                Some((own.conclusion(), step.premises()[place].conclusion()))
            });
        [(numbered.conclusion(), step.conclusion())].into_iter().chain(assumed)
    }

    /// What stands for all features that are equal to this one of the nth atom of the conclusion.
    pub(crate) fn slot(&self, atom: usize, feature: usize) -> Slot {
        self.unifier.find((self.occurrences.classes[atom], feature))
    }

    pub(crate) fn value(&self, slot: Slot) -> Option<&Name> {
        self.unifier.demands.get(&slot).map(|demand| &demand.value)
    }

    /// The derivation that it is of, with on each atom the values that are forced.
    pub(crate) fn solved(mut self, derivation: &Derivation) -> Built {
        self.unifier.solved(derivation, &self.occurrences.numbered, &self.occurrences.classes)
    }
}

fn lemmas_of(derivation: &Derivation) -> impl Iterator<Item = &Lemma> {
    derivation
        .steps()
        .into_iter()
        .filter_map(|step| if let Step::Lemma(lemma) = step.step() { Some(&**lemma) } else { None })
}

impl Sequent {
    pub(crate) fn has_features(&self) -> bool {
        self.left.has_features() || self.right.has_features()
    }

    /// Why a proof with these links is none once features count.
    pub(crate) fn clash(&self, links: &[Link]) -> Option<Box<Clash>> {
        let mut classes: Vec<usize> = (0..self.atoms().len()).collect();
        links.iter().for_each(|link| classes[link.second] = link.first);
        Unifier::default().sequent(self, &mut Scope::default(), &mut classes.into_iter()).err()
    }
}

impl FeatureValue {
    pub(crate) fn fixed(&self) -> Option<&Name> {
        if let Self::Fixed(name) = self { Some(name) } else { None }
    }

    pub(crate) fn text(&self) -> &str {
        match self {
            Self::Any => "_",
            Self::Fixed(name) | Self::Shared(name) => name,
        }
    }
}
