//! A constant with its arguments, as a symbol applied to individuals.

use super::reader::{Bound, Elimination, Polarity, Reader, Translated, spine};
use crate::entailment::budget::Undecided;
use crate::entailment::formula::{Formula, Individual, Node, Signature, Symbol};
use crate::entailment::shape::Shape;
use crate::logic::Name;
use crate::meaning::{Binder, Component, Index, Instance, Level, Operator, Term, Type, Value};

/// An argument of a higher type.
pub(super) struct Structure<'a> {
    pub(super) shape: Shape,
    pub(super) fillers: Vec<Value<'a>>,
}

/// What is noted while a shape is read back from a value.
struct Draft<'a> {
    holes: Vec<(Name, Value<'a>)>,
    instances: Vec<Type>,
    structures: Vec<(Type, Shape)>,
    direct: Vec<usize>,
    /// The level of the outermost inner variable that has been met.
    outermost: usize,
    is_in_structure: bool,
    /// If each argument is to be left as a hole, also one of a higher type: those arguments.
    tabulated: Option<Vec<(Value<'a>, Type)>>,
}

impl<'a> Draft<'a> {
    fn new() -> Self {
        let (holes, instances, structures, direct, tabulated) = Default::default();
        Self {
            holes,
            instances,
            structures,
            direct,
            outermost: usize::MAX,
            is_in_structure: false,
            tabulated,
        }
    }

    fn hole(&mut self, sort: &Name, value: Value<'a>) -> Term {
        self.holes.push((sort.clone(), value));
        Shape::hole()
    }

    fn shape(&self, term: Term, first_hole: usize, first_instance: usize) -> Shape {
        let holes = self.holes[first_hole..].iter().map(|(sort, _)| sort.clone()).collect();
        Shape { term, holes, instances: self.instances[first_instance..].to_vec() }
    }
}

impl<'a> Reader<'a, '_> {
    pub(super) fn atom(&mut self, value: Value<'a>, polarity: Polarity) -> Translated<Formula> {
        if let Some(known) = self.tabulated_truth(value, polarity)? {
            return Ok(known);
        }
        let (symbol, arguments) = self.symbol(value)?;
        Ok(self.shared.language.add(Node::Atom(symbol, arguments)))
    }

    pub(super) fn individual(&mut self, value: Value<'a>) -> Translated<Individual> {
        if let Some(variable) = self.variable(value) {
            return Ok(Individual::Variable(variable));
        }
        if let Some(known) = self.tabulated_individual(value)? {
            return Ok(known);
        }
        let (symbol, arguments) = self.symbol(value)?;
        Ok(Individual::Apply(symbol, arguments))
    }

    pub(super) fn individuals(&mut self, values: &[Value<'a>]) -> Translated<Vec<Individual>> {
        values.iter().map(|&value| self.individual(value)).collect()
    }

    pub(super) fn structure(&mut self, value: Value<'a>, ty: &Type) -> Translated<Structure<'a>> {
        let mut draft = Draft::new();
        let term = self.argument(value, ty, &mut draft)?;
        Ok(Structure {
            shape: draft.shape(term, 0, 0),
            fillers: draft.holes.iter().map(|own| own.1).collect(),
        })
    }

    /// That of a constant or variable with all that it takes.
    pub(super) fn type_of(&mut self, value: Value<'a>) -> Translated<Type> {
        Ok(self.neutral(value, &mut Draft::new())?.1)
    }

    fn variable(&self, value: Value<'a>) -> Option<usize> {
        let Value::Variable(Level(level)) = value else { return None };
        if let Bound::Individual { variable, .. } = self.bound[level] { Some(variable) } else { None }
    }

    fn symbol(&mut self, value: Value<'a>) -> Translated<(Symbol, Vec<Individual>)> {
        let is_description = matches!(spine(value).0, Value::Symbol(Term::Operator(Operator::Iota, _)));
        let tabulated = (self.shared.tables.is_some() && !is_description).then(Vec::new);
        let mut draft = Draft { tabulated, ..Draft::new() };
        let (term, ty) = self.neutral(value, &mut draft)?;
        if let Some(arguments) = draft.tabulated {
            return self.tabulated_symbol(term, &arguments, &ty);
        }
        let (shape, language) = (draft.shape(term, 0, 0), &mut self.shared.language);
        if self.shared.tables.as_ref().is_some_and(|tables| tables.is_open(&shape)) {
            return Err(Undecided::HigherType(ty));
        }
        let result = match &ty {
            Type::Sort(sort) if !ty.is_truth() => Some(language.sort(sort)),
            _ => None,
        };
        let arguments = shape.holes.iter().map(|sort| language.sort(sort)).collect();
        let signature = Signature { arguments, result, structures: draft.structures, direct: draft.direct };
        let symbol = Symbol(language.symbols.insert_full(shape, signature).0);
        Ok((
            symbol,
            draft.holes.iter().map(|&(_, filler)| self.individual(filler)).collect::<Translated<_>>()?,
        ))
    }

    /// A constant, operator or inner variable with all that it takes, and the type of that.
    fn neutral(&mut self, value: Value<'a>, draft: &mut Draft<'a>) -> Translated<(Term, Type)> {
        self.spend()?;
        let (head, eliminations) = spine(value);
        let (mut term, mut ty) = self.head(head, draft).ok_or(Undecided::Unconfirmed)?;
        for elimination in eliminations {
            (term, ty) = match (elimination, &ty) {
                (Elimination::Apply(argument), Type::Function(parts)) => {
                    (Term::apply(term, self.argument(argument, &parts[0], draft)?), parts[1].clone())
                }
                (Elimination::Project(component), Type::Pair(parts)) => (
                    Term::Project(component, Box::new(term)),
                    parts[usize::from(component == Component::Second)].clone(),
                ),
                _ => return Err(Undecided::Unconfirmed),
            };
        }
        Ok((term, ty))
    }

    fn head(&self, head: Value<'a>, draft: &mut Draft<'a>) -> Option<(Term, Type)> {
        let constant = |name: &Name| {
            let witness = || Some(self.shared.witnesses.get(name)?.ty.clone());
            Some((Term::Constant(name.clone()), self.constants.get(name).cloned().or_else(witness)?))
        };
        match head {
            Value::Symbol(Term::Constant(name)) => constant(name),
            Value::Symbol(term @ Term::Operator(operator, Instance(instance))) => {
                draft.instances.extend(instance.clone());
                Some((term.clone(), operator.type_at(instance.as_ref())?))
            }
            Value::Variable(Level(level)) => match &self.bound[level] {
                Bound::Witness(name) => constant(name),
                Bound::Inner(ty) => {
                    draft.outermost = draft.outermost.min(level);
                    Some((Term::Variable(Index(self.bound.len() - 1 - level)), ty.clone()))
                }
                Bound::Individual { .. } => None,
            },
            _ => None,
        }
    }

    /// The η-long form of an argument, with holes for the largest individuals that can be taken out.
    fn argument(&mut self, value: Value<'a>, ty: &Type, draft: &mut Draft<'a>) -> Translated<Term> {
        let (holes, instances) = (draft.holes.len(), draft.instances.len());
        match ty {
            Type::Pair(parts) => {
                let [first, second] = self.machine.split(value);
                Ok(Term::Pair(Box::new([
                    self.argument(first, &parts[0], draft)?,
                    self.argument(second, &parts[1], draft)?,
                ])))
            }
            _ if let Some(arguments) = &mut draft.tabulated => {
                arguments.push((value, ty.clone()));
                Ok(Shape::hole())
            }
            Type::Sort(sort) if !ty.is_truth() => {
                if !draft.is_in_structure {
                    draft.direct.push(holes);
                } else if self.variable(value).is_none() {
                    let outer = std::mem::replace(&mut draft.outermost, usize::MAX);
                    let (term, _) = self.neutral(value, draft)?;
                    let is_bound_inside = draft.outermost < self.bound.len();
                    draft.outermost = draft.outermost.min(outer);
                    if is_bound_inside {
                        return Ok(term);
                    }
                    draft.holes.truncate(holes);
                    draft.instances.truncate(instances);
                }
                Ok(draft.hole(sort, value))
            }
            _ if !draft.is_in_structure => {
                draft.is_in_structure = true;
                let term = self.argument(value, ty, draft)?;
                draft.is_in_structure = false;
                draft.structures.push((ty.clone(), draft.shape(term.clone(), holes, instances)));
                Ok(term)
            }
            Type::Function(parts) => self.with(Bound::Inner(parts[0].clone()), |reader, variable| {
                let body = reader.argument(reader.machine.apply(value, variable)?, &parts[1], draft)?;
                Ok(Term::Lambda(Binder::Unnamed, Box::new(body)))
            }),
            Type::Sort(_) => Ok(self.neutral(value, draft)?.0),
        }
    }
}
