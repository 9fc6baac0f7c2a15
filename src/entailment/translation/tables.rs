//! Variables and arguments of higher types as tables, in the way that `tabulation` describes.
//!
//! A variable is unknown at an individual that is not observed, and is taken there as is worst for the
//! formula. So a formula may come out stronger than its term, never weaker: a model of the formulas
//! always gives one of the terms, for every instance of their quantifiers.

use super::atoms::Structure;
use super::candidates::individual_sort;
use super::reader::{Body, Bound, Elimination, Polarity, Reader, Translated, Witness, spine};
use super::tabulation::{FORMS, FirstOrder, TRUTH_VALUES, Table, Tables};
use crate::entailment::budget::Undecided;
use crate::entailment::formula::{Formula, Individual, Node, Signature, Symbol};
use crate::entailment::shape::Shape;
use crate::logic::Name;
use crate::meaning::{Level, Term, Type, Value, normalise};

/// The most values in one table.
const MAX_POINTS: usize = 64;

/// A value, and when it is taken.
struct Case {
    condition: Formula,
    value: Individual,
}

impl<'a, 's> Reader<'a, 's> {
    fn tables(&mut self) -> &mut Tables {
        self.shared.tables.as_mut().expect("only a tabulated problem has tables")
    }

    /// `body` of all tables. Some structure that no term names has any values, and the first form.
    pub(super) fn for_all_tables(
        &mut self,
        ty: &Type,
        polarity: Polarity,
        body: Body<'_, 'a, 's>,
    ) -> Translated<Formula> {
        let mut sorts = match FirstOrder::of(ty) {
            Some(function) => vec![function.result.clone(); self.points(&function)?.len()],
            None => Vec::new(),
        };
        let points = sorts.len();
        sorts.extend((polarity == Polarity::Assumed).then(|| FORMS.into()));
        let name = self.auxiliary(ty.clone());
        let was_in_instance = std::mem::replace(&mut self.is_in_instance, true);
        let formula = self.for_all(&sorts, &mut |reader, values| {
            let mut values = reader.individuals(values)?;
            let form = values.split_off(points).pop().unwrap_or_else(|| reader.element(FORMS, 0));
            reader.tables().variables.insert(name.clone(), Table { values, form });
            reader.with(Bound::Witness(name.clone()), |reader, variable| body(reader, variable, polarity))
        });
        self.is_in_instance = was_in_instance;
        formula
    }

    /// `value`, if it is a proposition that applies a variable.
    pub(super) fn tabulated_truth(
        &mut self,
        value: Value<'a>,
        polarity: Polarity,
    ) -> Translated<Option<Formula>> {
        let Some(cases) = self.cases(value)? else { return Ok(None) };
        self.shared.higher_quantifiers += 1;
        let is_assumed = polarity == Polarity::Assumed;
        let wanted = self.element(TRUTH_VALUES, usize::from(is_assumed));
        Ok(Some(self.is_known_as(cases, &wanted).signed(is_assumed)))
    }

    /// `value`, if it is an individual that applies a variable.
    pub(super) fn tabulated_individual(&mut self, value: Value<'a>) -> Translated<Option<Individual>> {
        let Some(cases) = self.cases(value)? else { return Ok(None) };
        let sort = individual_sort(&self.type_of(value)?).ok_or(Undecided::Unconfirmed)?;
        Ok(Some(self.defined_by(cases, &sort)))
    }

    /// What is known of `value`, if it applies a variable.
    fn cases(&mut self, value: Value<'a>) -> Translated<Option<Vec<Case>>> {
        let Some(tables) = &self.shared.tables else { return Ok(None) };
        let (Value::Variable(Level(level)), eliminations) = spine(value) else { return Ok(None) };
        let Bound::Witness(name) = &self.bound[level] else { return Ok(None) };
        let Some(table) = tables.variables.get(name).cloned() else { return Ok(None) };
        let Some(function) = FirstOrder::of(&self.shared.witnesses[name].ty) else {
            return Ok(Some(Vec::new()));
        };
        let arguments: Vec<_> = eliminations.iter().filter_map(Elimination::argument).collect();
        let (arguments, mut cases) = (self.individuals(&arguments)?, Vec::new());
        'points: for (point, value) in self.points(&function)?.into_iter().zip(table.values) {
            let mut equations = Vec::new();
            for ((argument, sort), number) in arguments.iter().zip(&function.arguments).zip(point) {
                let element = self.element(sort, number);
                let language = &mut self.shared.language;
                match argument {
                    _ if *argument == element => {}
                    Individual::Apply(symbol, _) if language.elements.contains_key(symbol) => {
                        continue 'points;
                    }
                    _ => equations.push(language.add(Node::Equal([argument.clone(), element]))),
                }
            }
            cases.push(Case { condition: self.shared.language.and(equations), value });
        }
        Ok(Some(cases))
    }

    /// A constant, as a symbol applied to individuals and to the tables of its other arguments.
    pub(super) fn tabulated_symbol(
        &mut self,
        term: Term,
        arguments: &[(Value<'a>, Type)],
        result: &Type,
    ) -> Translated<(Symbol, Vec<Individual>)> {
        let types: Vec<_> = arguments.iter().map(|(_, ty)| ty.clone()).collect();
        let holes = types.iter().map(|ty| individual_sort(ty).unwrap_or_else(|| FORMS.into())).collect();
        let (shape, mut individuals, mut sorts) = (Shape::new(term, holes), Vec::new(), Vec::new());
        let has_forms = !self.shared.language.is_extensional(&shape);
        for (argument, ty) in arguments {
            if let Some(sort) = individual_sort(ty) {
                individuals.push(self.individual(*argument)?);
                sorts.push(sort);
                continue;
            }
            let Table { values, form } = self.table(*argument, ty, has_forms)?;
            sorts.extend(FirstOrder::of(ty).into_iter().flat_map(|own| vec![own.result; values.len()]));
            sorts.extend(has_forms.then(|| FORMS.into()));
            individuals.extend(values.into_iter().chain(has_forms.then_some(form)));
        }
        let symbol = self.declare(shape, &sorts, individual_sort(result).as_ref());
        self.tables().tabulation.arguments.insert(symbol, types);
        Ok((symbol, individuals))
    }

    fn table(&mut self, value: Value<'a>, ty: &Type, has_form: bool) -> Translated<Table> {
        let Structure { shape, fillers } = self.structure(value, ty)?;
        let form = if self.tables().is_open(&shape) {
            if let Term::Constant(name) = normalise(&shape.term)? {
                return Ok(self.tables().variables[&name].clone());
            }
            self.tables().open.extend(has_form.then(|| (ty.clone(), shape)));
            self.element(FORMS, 0)
        } else if !has_form {
            self.element(FORMS, 0)
        } else {
            let form_of = Shape {
                term: Term::apply(Term::Constant(FORMS.into()), shape.term.clone()),
                ..shape.clone()
            };
            let symbol = self.declare(form_of, &shape.holes, Some(&FORMS.into()));
            self.shared.language.symbols[symbol.0].structures = vec![(ty.clone(), shape.clone())];
            self.tables().closed.push((ty.clone(), shape, symbol));
            Individual::Apply(symbol, self.individuals(&fillers)?)
        };
        let Some(function) = FirstOrder::of(ty) else { return Ok(Table { values: Vec::new(), form }) };
        let points = self.points(&function)?;
        let values =
            points.iter().map(|point| self.value_at(value, &function.arguments, point, &function.result));
        Ok(Table { values: values.collect::<Translated<_>>()?, form })
    }

    fn value_at(
        &mut self,
        value: Value<'a>,
        sorts: &[Name],
        point: &[usize],
        result: &Name,
    ) -> Translated<Individual> {
        if let ([sort, sorts @ ..], [number, point @ ..]) = (sorts, point) {
            let name = self.element_name(sort, *number);
            return self.with(Bound::Witness(name), |reader, element| {
                reader.value_at(reader.machine.apply(value, element)?, sorts, point, result)
            });
        }
        if &**result != TRUTH_VALUES {
            return self.individual(value);
        }
        let cases = vec![
            Case { condition: self.formula(value, Polarity::Assumed)?, value: self.element(TRUTH_VALUES, 1) },
            Case { condition: !self.formula(value, Polarity::Denied)?, value: self.element(TRUTH_VALUES, 0) },
        ];
        Ok(self.defined_by(cases, result))
    }

    /// That one of `cases` applies, and gives `wanted`.
    fn is_known_as(&mut self, cases: Vec<Case>, wanted: &Individual) -> Formula {
        let language = &mut self.shared.language;
        let fails = |Case { condition, value }| {
            let is_wanted = language.add(Node::Equal([value, wanted.clone()]));
            !language.and([condition, is_wanted])
        };
        let failures: Vec<_> = cases.into_iter().map(fails).collect();
        !language.and(failures)
    }

    /// A new term with the value of the case that applies. The problem has no model unless one always does.
    fn defined_by(&mut self, cases: Vec<Case>, sort: &Name) -> Individual {
        let mut free = Vec::new();
        for Case { condition, value } in &cases {
            free.extend(self.shared.language.free_variables(condition.node));
            value.variables(&mut free);
        }
        free.sort();
        free.dedup();
        let scope = self.bound.iter().filter_map(|bound| match bound {
            Bound::Individual { sort, .. } => Some(sort.clone()),
            _ => None,
        });
        let scope: Vec<_> = scope.collect();
        let sorts: Vec<_> = free.iter().map(|&variable| scope[variable].clone()).collect();
        let name = self.auxiliary(Type::Sort(sort.clone()));
        let symbol = self.declare(Shape::new(Term::Constant(name), Vec::new()), &sorts, Some(sort));
        let term = Individual::Apply(symbol, free.into_iter().map(Individual::Variable).collect());
        let body = self.is_known_as(cases, &term);
        let definition = self.shared.language.for_all(0, &scope, body);
        self.tables().definitions.push(definition);
        term
    }

    /// What the auxiliary symbols mean; that there are two truth values; and that a structure has the
    /// first form if a term with variables may stand for it.
    pub(super) fn laws_of_tables(&mut self) -> Vec<Formula> {
        let first_form = self.element(FORMS, 0);
        let truth_values = [0, 1].map(|number| self.element(TRUTH_VALUES, number));
        let (Some(tables), language) = (&mut self.shared.tables, &mut self.shared.language) else {
            return Vec::new();
        };
        let neither = truth_values.map(|value| !language.add(Node::Equal([Individual::Variable(0), value])));
        let either = !language.and(neither);
        let mut laws = std::mem::take(&mut tables.definitions);
        laws.push(language.for_all(0, &[TRUTH_VALUES.into()], either));
        for (ty, closed, symbol) in &tables.closed {
            if tables.open.iter().any(|(own, open)| own == ty && tables.may_be_instance(ty, closed, open)) {
                let form =
                    Individual::Apply(*symbol, (0..closed.holes.len()).map(Individual::Variable).collect());
                let is_first = language.add(Node::Equal([form, first_form.clone()]));
                laws.push(language.for_all(0, &closed.holes, is_first));
            }
        }
        laws
    }

    fn points(&mut self, function: &FirstOrder) -> Translated<Vec<Vec<usize>>> {
        let observed = &self.tables().tabulation.observed;
        if function.arguments.iter().map(|sort| observed.count(sort)).fold(1, usize::saturating_mul)
            > MAX_POINTS
        {
            return Err(Undecided::TooLarge);
        }
        let points = observed.points(function);
        function.arguments.iter().for_each(|sort| _ = self.shared.language.sort(sort));
        points.iter().try_for_each(|_| self.spend())?;
        Ok(points)
    }

    /// The individual that has this number in its sort.
    fn element(&mut self, sort: &str, number: usize) -> Individual {
        let sort = Name::from(sort);
        let shape = Shape::new(Term::Constant(self.element_name(&sort, number)), Vec::new());
        let symbol = self.declare(shape, &[], Some(&sort));
        self.shared.language.elements.insert(symbol, number);
        Individual::Apply(symbol, Vec::new())
    }

    fn element_name(&mut self, sort: &Name, number: usize) -> Name {
        let name = Name::from(format!("{sort} {number}"));
        if self
            .shared
            .witnesses
            .insert(name.clone(), Witness { ty: Type::Sort(sort.clone()), is_dependent: false })
            .is_none()
        {
            self.element(sort, number);
        }
        name
    }

    fn auxiliary(&mut self, ty: Type) -> Name {
        let name = Name::from(format!("#{}", self.shared.witnesses.len()));
        self.shared.witnesses.insert(name.clone(), Witness { ty, is_dependent: false });
        name
    }

    fn declare(&mut self, shape: Shape, arguments: &[Name], result: Option<&Name>) -> Symbol {
        let language = &mut self.shared.language;
        let arguments = arguments.iter().map(|sort| language.sort(sort)).collect();
        let result = result.map(|sort| language.sort(sort));
        let signature = Signature { arguments, result, structures: Vec::new(), direct: Vec::new() };
        Symbol(language.symbols.insert_full(shape, signature).0)
    }
}
