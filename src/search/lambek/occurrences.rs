//! The subformulas of the entries and of the goal, each occurrence on its own. A proof in long normal
//! form has one step for each connective: an elimination for an input, and an introduction for an output.

use std::ops::Index;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::operators::{Op, Operand, Operators};
use super::tally::Tally;
use crate::logic::{Combinator, Connective, Failure, FeatureValue, Formula, Name, Operator, Shape};
use crate::search::budget::{Budget, KEEP, Stopped};
use crate::search::phrase::Entry;

/// The number of an occurrence. It is greater than that of any formula around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct At(u32);

impl At {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Form {
    /// An atom or a variable, by the number of its name.
    Atom(usize),
    /// The argument is the operand `side` of the product whose residual this is.
    Slash {
        op: Op,
        side: Operand,
        argument: At,
        result: At,
    },
    Product {
        op: Op,
        parts: [At; 2],
    },
    Diamond {
        op: Op,
        inner: At,
    },
    Box {
        op: Op,
        inner: At,
    },
}

impl Form {
    pub(super) fn op(self) -> Option<Op> {
        match self {
            Self::Atom(_) => None,
            Self::Slash { op, .. }
            | Self::Product { op, .. }
            | Self::Diamond { op, .. }
            | Self::Box { op, .. } => Some(op),
        }
    }
}

/// What an atom says about one feature, unless that is "any".
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Feature {
    Value(u32),
    /// The feature in this place of the atom that a proof ends in.
    Concluded(u32),
    Variable(u32),
}

/// Each with its place among the features of the atom.
type Features = SmallVec<[(u32, Feature); 2]>;

pub(super) struct Occurrence {
    pub(super) formula: Formula,
    pub(super) form: Form,
    pub(super) parent: Option<At>,
    /// The entry or goal that it is a part of.
    pub(super) whole: At,
    /// Whether residuation would bring it to the left of the turnstile.
    pub(super) is_input: bool,
    /// Its atoms, as if it were an input.
    pub(super) tally: Tally,
    pub(super) features: Features,
    /// For an output atom, the first that has its name and the same values for its features.
    pub(super) like: At,
    /// For a whole entry, the position of its word.
    pub(super) entry: Option<(u32, Arc<Entry>)>,
}

impl Occurrence {
    fn values(&self) -> impl Iterator<Item = (u32, Feature)> {
        self.features.iter().copied().filter(|(_, feature)| matches!(feature, Feature::Value(_)))
    }

    /// Whether two atoms have different values for a feature.
    pub(super) fn clashes(&self, other: &Self) -> bool {
        self.values().any(|(place, value)| other.values().any(|own| own.0 == place && own.1 != value))
    }
}

pub(super) struct Occurrences {
    all: Vec<Occurrence>,
    pub(super) goal: At,
    /// The entries of each word.
    pub(super) words: Vec<Vec<At>>,
    /// For each variable of a feature, the entry that has it, unless the whole sequent shares it.
    pub(super) owners: Vec<Option<At>>,
}

impl Index<At> for Occurrences {
    type Output = Occurrence;

    fn index(&self, at: At) -> &Occurrence {
        &self.all[at.index()]
    }
}

impl Occurrences {
    pub(super) fn new<'f>(
        words: &'f [Vec<Arc<Entry>>],
        goal: &'f Formula,
        operators: &mut Operators,
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        let largest =
            words.iter().filter_map(|entries| entries.iter().map(|entry| entry.formula.size()).max());
        if largest.sum::<usize>() + goal.size() > Tally::MAX_ATOMS {
            return Err(Failure::FormulaTooLarge.into());
        }
        let (atoms, values, variables, demands) = Default::default();
        let mut reader = Reader { all: Vec::new(), atoms, values, variables, demands, operators, budget };
        let goal = reader.read(goal, None, false, None)?;
        let mut read_entry = |position: u32, entry: &'f Arc<Entry>| {
            let at = reader.read(&entry.formula, None, true, None)?;
            reader.all[at.index()].entry = Some((position, Arc::clone(entry)));
            Ok(at)
        };
        let words =
            (0..).zip(words).map(|(position, own)| own.iter().map(|own| read_entry(position, own)).collect());
        let words = words.collect::<Result<_, Stopped>>()?;
        let owner = |(word, _): &(Option<At>, &Name)| word.map(|word| reader.all[word.index()].whole);
        let owners =
            reader.variables.iter().map(|variable| owner(variable).filter(|&whole| whole != goal)).collect();
        Ok(Self { all: reader.all, goal, words, owners })
    }

    pub(super) fn iter(&self) -> impl DoubleEndedIterator<Item = (At, &Occurrence)> {
        self.all.iter().enumerate().map(|(index, occurrence)| (At(index as u32), occurrence))
    }

    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    /// The inputs whose eliminations lead to the input `at`, the nearest first. The last is an entry or
    /// a hypothesis.
    pub(super) fn spine(&self, at: At) -> impl Iterator<Item = At> {
        let above = |&at: &At| self[at].parent.filter(|&parent| self[parent].is_input);
        std::iter::successors(above(&at), above)
    }

    /// That of the word, for an input that eliminations lead to from an entry.
    pub(super) fn position(&self, at: At) -> Option<u32> {
        let head = self.spine(at).last().unwrap_or(at);
        self[head].entry.as_ref().map(|(position, _)| *position)
    }

    /// The slashes and boxes whose eliminations lead to a product. Its two parts share their arguments.
    pub(super) fn above_products(&self) -> impl Iterator<Item = Form> {
        let products =
            self.iter().filter(|(_, own)| own.is_input && matches!(own.form, Form::Product { .. }));
        let above = products.flat_map(|(at, _)| self.spine(at)).map(|at| self[at].form);
        above.filter(|form| matches!(form, Form::Slash { .. } | Form::Box { .. }))
    }

    /// Whether an introduction discharges it.
    pub(super) fn is_hypothesis(&self, at: At) -> bool {
        self[at].is_input && self[at].parent.is_some_and(|parent| !self[parent].is_input)
    }
}

struct Reader<'a, 'f> {
    all: Vec<Occurrence>,
    atoms: IndexSet<&'f Shape, FxBuildHasher>,
    values: IndexSet<&'f Name, FxBuildHasher>,
    /// Each with the word that it belongs to.
    variables: IndexSet<(Option<At>, &'f Name), FxBuildHasher>,
    demands: FxHashMap<(usize, Features), At>,
    operators: &'a mut Operators,
    budget: &'a Budget,
}

impl<'f> Reader<'_, 'f> {
    fn read(
        &mut self,
        formula: &'f Formula,
        parent: Option<At>,
        is_input: bool,
        word: Option<At>,
    ) -> Result<At, Stopped> {
        self.budget.spend(4 * KEEP)?;
        let at = At(self.all.len() as u32);
        let word = if formula.word().is_some() { Some(at) } else { word };
        let features = (0..).zip(formula.features()).filter_map(|(place, value)| match value {
            FeatureValue::Any => None,
            FeatureValue::Fixed(name) => {
                Some((place, Feature::Value(self.values.insert_full(name).0 as u32)))
            }
            FeatureValue::Shared(name) => {
                Some((place, Feature::Variable(self.variables.insert_full((word, name)).0 as u32)))
            }
        });
        let (features, whole) =
            (features.collect(), parent.map_or(at, |parent| self.all[parent.index()].whole));
        let (form, tally) = (Form::Atom(0), Tally::default());
        self.all.push(Occurrence {
            formula: formula.clone(),
            form,
            parent,
            whole,
            is_input,
            tally,
            features,
            like: at,
            entry: None,
        });
        let mut operand =
            |index: usize, is_input: bool| self.read(&formula.operands()[index], Some(at), is_input, word);
        let op = |reader: &mut Self, own: Connective| {
            reader.operators.number(Operator::Structural(own, formula.mode()))
        };
        let form = match formula.connective() {
            None if formula.operator().is_none() && Combinator::of(formula).is_none() => {
                Form::Atom(self.atoms.insert_full(formula.shape()).0)
            }
            Some(slash @ (Connective::Over | Connective::Under)) => {
                let side = usize::from(slash == Connective::Over);
                let (argument, result) = (operand(side, !is_input)?, operand(1 - side, is_input)?);
                Form::Slash { op: op(self, Connective::Product), side, argument, result }
            }
            Some(Connective::Product) => Form::Product {
                parts: [operand(0, is_input)?, operand(1, is_input)?],
                op: op(self, Connective::Product),
            },
            Some(Connective::Diamond) => {
                Form::Diamond { inner: operand(0, is_input)?, op: op(self, Connective::Diamond) }
            }
            Some(Connective::Box) => {
                Form::Box { inner: operand(0, is_input)?, op: op(self, Connective::Diamond) }
            }
            // Such as a structural constant within a formula.
            _ => return Err(Stopped::Inconclusive),
        };
        let of = |at: At| self.all[at.index()].tally;
        let tally = match form {
            Form::Atom(name) => Tally::of_atom(name),
            Form::Slash { argument, result, .. } => of(result) + -of(argument),
            Form::Product { parts, .. } => of(parts[0]) + of(parts[1]),
            Form::Diamond { inner, .. } | Form::Box { inner, .. } => of(inner),
        };
        let own = &mut self.all[at.index()];
        (own.form, own.tally) = (form, tally);
        if let (Form::Atom(name), false) = (form, is_input) {
            own.like = *self.demands.entry((name, own.values().collect())).or_insert(at);
        }
        Ok(at)
    }
}
