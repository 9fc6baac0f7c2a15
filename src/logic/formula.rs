//! Building formulas and structures, and taking them apart.

use std::sync::Arc;

use smallvec::SmallVec;

use super::annotation::{Annotation, Assumed, FeatureValue, Label, Name};
use super::connective::{Connective, Mode, Operator, Side};
use super::kernel::{Bindings, Domain, Formula, Path, Sequent, Shape, hole_of};

impl Formula {
    pub(crate) fn atom(name: impl Into<Name>) -> Self {
        Self::new(Shape::Atom(name.into()))
    }

    pub(crate) fn variable(name: impl Into<Name>) -> Self {
        Self::new(Shape::Variable(name.into()))
    }

    /// A variable of a rule.
    pub(crate) fn metavariable(name: impl Into<Name>, domain: Domain) -> Self {
        Self::new(Shape::Metavariable(name.into(), domain))
    }

    /// What stands for the hole in the formula of a context. No author's atom has this name.
    pub(crate) fn hole() -> Self {
        Self::atom("[]")
    }

    /// Whether its atoms say the same about their features as those of `other`, which equality ignores.
    pub(crate) fn has_features_of(&self, other: &Self) -> bool {
        self.atoms().into_iter().map(Self::features).eq(other.atoms().into_iter().map(Self::features))
    }

    /// Whether both are clones of one formula, annotations and all.
    pub(crate) fn is(&self, other: &Self) -> bool {
        std::ptr::eq(self.shape(), other.shape())
    }

    /// What it stands for, if it is a variable of a rule.
    pub(crate) fn domain(&self) -> Option<Domain> {
        if let Shape::Metavariable(_, domain) = self.shape() { Some(*domain) } else { None }
    }

    pub(crate) fn compound(operator: impl Into<Operator>, operands: impl IntoIterator<Item = Self>) -> Self {
        Self::new(Shape::Compound(operator.into(), operands.into_iter().collect()))
    }

    pub(crate) fn operator(&self) -> Option<Operator> {
        if let Shape::Compound(operator, _) = self.shape() { Some(*operator) } else { None }
    }

    /// Its main connective, if that is logical.
    pub(crate) fn connective(&self) -> Option<Connective> {
        if let Operator::Logical(connective, _) = self.operator()? { Some(connective) } else { None }
    }

    /// The mode of its main connective, logical or structural.
    pub(crate) fn mode(&self) -> Mode {
        self.operator().and_then(Operator::connective).map_or(Mode::UNMARKED, |(_, mode)| mode)
    }

    /// Whether its main connective is structural.
    pub(crate) fn is_structure(&self) -> bool {
        matches!(self.operator(), Some(Operator::Structural(..)))
    }

    pub(crate) fn operands(&self) -> &[Self] {
        if let Shape::Compound(_, operands) = self.shape() { operands } else { &[] }
    }

    /// The name of an atom or variable.
    pub(crate) fn leaf_name(&self) -> Option<&Name> {
        if let Shape::Atom(name) = self.shape() { Some(name) } else { self.variable_name() }
    }

    pub(crate) fn variable_name(&self) -> Option<&Name> {
        if let Shape::Variable(name) | Shape::Metavariable(name, _) = self.shape() {
            Some(name)
        } else {
            None
        }
    }

    pub(crate) fn label(&self) -> Option<&Label> {
        self.annotation().label.as_ref()
    }

    /// The word that this occurrence stands for.
    pub(crate) fn word(&self) -> Option<&Name> {
        if let Label::Word(text, _) = self.label()? { Some(text) } else { None }
    }

    /// What stands for the parameters of the `type` that this occurrence is called by.
    pub(crate) fn arguments(&self) -> Vec<&Self> {
        let Some(Label::Type(own)) = self.label() else { return Vec::new() };
        own.parameters.iter().filter_map(|parameter| self.part(parameter.0.first()?)).collect()
    }

    /// Whether it is called by a `type` whose arguments say what it is. In a proof, the copies of one may differ in features.
    pub(crate) fn is_abbreviated(&self) -> bool {
        let Some(Label::Type(own)) = self.label() else { return false };
        let features = |path: &[u8]| -> Vec<_> {
            self.part(path).into_iter().flat_map(Self::atoms).map(Self::features).collect()
        };
        let mut copies = own.parameters.iter().flat_map(|parameter| parameter.0.windows(2));
        copies.all(|pair| features(&pair[0]) == features(&pair[1]))
    }

    /// The path to each occurrence of `part`.
    pub(crate) fn paths_to(&self, part: &Self) -> Vec<Vec<u8>> {
        let within = |(index, operand): (u8, &Self)| {
            operand.paths_to(part).into_iter().map(move |path| [vec![index], path].concat())
        };
        if self == part { vec![Vec::new()] } else { (0..).zip(self.operands()).flat_map(within).collect() }
    }

    pub(crate) fn has_variables(&self) -> bool {
        self.variable_name().is_some() || self.operands().iter().any(Self::has_variables)
    }

    /// The same formula with each of `values` for the variable at its place in `variables`.
    pub(crate) fn with_values(&self, variables: &[&Self], values: &[Self]) -> Self {
        self.map_atoms(&mut |atom| {
            variables.iter().position(|own| *own == atom).map_or(atom, |place| &values[place]).clone()
        })
    }

    pub(crate) fn has_words(&self) -> bool {
        self.word().is_some() || self.operands().iter().any(Self::has_words)
    }

    /// The same formula under another label, or under none. Its operands keep theirs.
    pub(crate) fn with_label(&self, label: Option<Label>) -> Self {
        if self.label() == label.as_ref() {
            return self.clone();
        }
        let abbreviation = match (&label, self.label()) {
            (Some(Label::Word(..)), Some(own @ Label::Type(_))) => Some(Arc::new(own.clone())),
            (Some(Label::Word(..)), _) => self.annotation().abbreviation.clone(),
            _ => None,
        };
        self.annotated(Annotation { label, abbreviation, features: self.annotation().features.clone() })
    }

    /// The same formula as neither a word nor a named hypothesis.
    pub(crate) fn anonymous(&self) -> Self {
        match self.label() {
            Some(Label::Word(..)) => self.with_label(self.annotation().abbreviation.as_deref().cloned()),
            Some(Label::Hypothesis(assumed)) => self.with_label(assumed.inner.clone()),
            _ => self.clone(),
        }
    }

    /// The name of the hypothesis that this occurrence is.
    pub(crate) fn hypothesis(&self) -> Option<&Name> {
        if let Label::Hypothesis(assumed) = self.label()? { Some(&assumed.name) } else { None }
    }

    pub(crate) fn assumed_as(&self, name: Name) -> Self {
        let inner = self.anonymous().label().cloned();
        self.with_label(Some(Label::Hypothesis(Arc::new(Assumed { name, inner }))))
    }

    pub(crate) fn features(&self) -> &[FeatureValue] {
        self.annotation().features.as_deref().map_or(&[], Vec::as_slice)
    }

    /// Whether an atom in it says anything about its features.
    pub(crate) fn has_features(&self) -> bool {
        !self.features().is_empty() || self.operands().iter().any(Self::has_features)
    }

    /// Its atoms and variables, from left to right.
    pub(crate) fn atoms(&self) -> Vec<&Self> {
        let mut atoms = Vec::new();
        self.collect_below(&|formula| formula.operator().is_some(), &mut atoms);
        atoms
    }

    /// The formulas that a structure holds together, from left to right.
    pub(crate) fn leaves(&self) -> Vec<&Self> {
        let mut leaves = Vec::new();
        self.collect_below(&Self::is_structure, &mut leaves);
        leaves
    }

    pub(super) fn collect_below<'a>(&'a self, is_inner: &impl Fn(&Self) -> bool, found: &mut Vec<&'a Self>) {
        if is_inner(self) {
            self.operands().iter().for_each(|operand| operand.collect_below(is_inner, found));
        } else {
            found.push(self);
        }
    }

    /// The same formula, with its annotation, over changed operands. Unchanged, it stays shared.
    pub(crate) fn map_operands(&self, change: impl FnMut(&Self) -> Self) -> Self {
        let Shape::Compound(operator, operands) = self.shape() else { return self.clone() };
        let changed: SmallVec<[Self; 2]> = map_few(operands, change);
        if changed.iter().zip(operands).all(|(new, old)| new.is(old)) {
            return self.clone();
        }
        let changed = Self::new(Shape::Compound(*operator, changed));
        if self.label().is_none() { changed } else { changed.annotated(self.annotation().clone()) }
    }

    pub(crate) fn map_atoms(&self, change: &mut impl FnMut(&Self) -> Self) -> Self {
        if self.operator().is_none() {
            change(self)
        } else {
            self.map_operands(|part| part.map_atoms(change))
        }
    }

    pub(crate) fn map_leaves(&self, change: &mut impl FnMut(&Self) -> Self) -> Self {
        if self.is_structure() { self.map_operands(|part| part.map_leaves(change)) } else { change(self) }
    }

    /// The formula that is left of a structure when its dots and its focus are erased.
    pub(crate) fn erased(&self) -> Self {
        match self.shape() {
            Shape::Compound(Operator::Structural(connective, mode), parts) => {
                Self::compound(Operator::Logical(*connective, *mode), parts.iter().map(Self::erased))
            }
            Shape::Compound(Operator::Focus, inner) => inner[0].erased(),
            _ => self.clone(),
        }
    }

    /// The formula that its text would be if `\` had its result on the other side.
    pub(crate) fn with_results_swapped(&self) -> Self {
        match (self.connective(), self.operator(), self.operands()) {
            (Some(Connective::Under), Some(operator), [argument, result]) => {
                Self::compound(operator, [result, argument].map(Self::with_results_swapped))
            }
            _ => self.map_operands(Self::with_results_swapped),
        }
    }

    /// Its main connective as a structural one.
    pub(crate) fn dotted(&self) -> Self {
        match self.shape() {
            Shape::Compound(Operator::Logical(connective, mode), operands) => {
                Self::compound(Operator::Structural(*connective, *mode), operands.iter().cloned())
            }
            _ => self.clone(),
        }
    }

    pub(crate) fn part(&self, path: &[u8]) -> Option<&Self> {
        path.iter().try_fold(self, |whole, &index| whole.operands().get(usize::from(index)))
    }

    /// The same structure with `part` at `path`, which must lead somewhere.
    pub(crate) fn replaced(&self, path: &[u8], part: Self) -> Self {
        let (Some((&first, rest)), Shape::Compound(operator, operands)) = (path.split_first(), self.shape())
        else {
            return part;
        };
        let mut operands = operands.clone();
        let entered = &mut operands[usize::from(first)];
        *entered = entered.replaced(rest, part);
        Self::new(Shape::Compound(*operator, operands))
    }

    /// The paths to all parts of a structure, its leaves included, outer and left ones first.
    pub(crate) fn places(&self) -> Vec<Path> {
        fn walk(structure: &Formula, path: &mut Path, found: &mut Vec<Path>) {
            found.push(path.clone());
            for (index, part) in (0..).zip(structure.operands()).filter(|_| structure.is_structure()) {
                path.push(index);
                walk(part, path, found);
                path.pop();
            }
        }
        let mut found = Vec::new();
        walk(self, &mut Path::new(), &mut found);
        found
    }
}

/// Maps operands or premises. For so few, collecting an iterator takes several times as long.
#[inline(always)]
pub(super) fn map_few<T, U>(items: &[T], mut change: impl FnMut(&T) -> U) -> SmallVec<[U; 2]> {
    if let [first, second] = items {
        return SmallVec::from_buf([change(first), change(second)]);
    }
    let mut changed = SmallVec::new();
    items.iter().for_each(|item| changed.push(change(item)));
    changed
}

/// The paths to the holes of a rule's contexts, as a step has them.
pub(crate) fn holes(paths: &[Path]) -> Path {
    let used = paths.iter().rposition(|path| !path.is_empty()).map_or(0, |last| last + 1);
    paths[..used].iter().flat_map(|path| [u8::MAX].iter().chain(path)).skip(1).copied().collect()
}

/// `first`, then `rest`.
pub(crate) fn joined(first: &[u8], rest: &[u8]) -> Path {
    first.iter().chain(rest).copied().collect()
}

impl<F> Sequent<F> {
    pub(crate) const fn new(left: F, right: F) -> Self {
        Self { left, right }
    }

    pub(crate) fn side(&self, side: Side) -> &F {
        match side {
            Side::Left => &self.left,
            Side::Right => &self.right,
        }
    }

    pub(crate) fn map<'a, G>(&'a self, mut convert: impl FnMut(&'a F) -> G) -> Sequent<G> {
        Sequent { left: convert(&self.left), right: convert(&self.right) }
    }
}

impl Sequent {
    pub(crate) fn erased(&self) -> Self {
        self.map(Formula::erased)
    }

    /// Its atoms and variables, from left to right.
    pub(crate) fn atoms(&self) -> Vec<&Formula> {
        [self.left.atoms(), self.right.atoms()].concat()
    }
}

impl Bindings<'_> {
    /// `general` with each bound variable replaced. Parts without one keep their labels.
    #[inline(always)]
    pub(crate) fn instance(&self, general: &Formula) -> Formula {
        match general.shape() {
            Shape::Compound(operator, operands) => self.compound(general, *operator, operands),
            _ => self.value(general).unwrap_or(general).clone(),
        }
    }

    fn compound(&self, general: &Formula, operator: Operator, operands: &[Formula]) -> Formula {
        if let Operator::Context(letter) = operator
            && let Some(context) = self.contexts[usize::from(letter)]
        {
            return context.replaced(hole_of(self.holes, letter), self.instance(&operands[0]));
        }
        let parts = map_few(operands, |part| self.instance(part));
        let is_same = parts.iter().zip(operands).all(|(new, old)| new.is(old));
        if is_same { general.clone() } else { Formula::new(Shape::Compound(operator, parts)) }
    }

    pub(crate) fn sequent(&self, general: &Sequent) -> Sequent {
        general.map(|side| self.instance(side))
    }

    /// Whether every variable of `general` is bound.
    pub(crate) fn fixes(&self, general: &Formula) -> bool {
        match general.shape() {
            Shape::Variable(_) | Shape::Metavariable(..) => self.value(general).is_some(),
            _ => general.operands().iter().all(|operand| self.fixes(operand)),
        }
    }

    pub(crate) fn is_identity(&self) -> bool {
        self.values.iter().all(|(variable, value)| variable == value)
    }
}
