//! Quantifiers over propositions, predicates and functions.

use super::candidates::{Demand, Range, exhausted_domain};
use super::reader::{Body, Bound, Polarity, Reader, Translated, Witness};
use crate::entailment::formula::{Formula, Language, Node, Symbol};
use crate::logic::Name;
use crate::meaning::{Level, Term, Type, Value, normalise};

impl<'a, 's> Reader<'a, 's> {
    pub(super) fn higher_universal(
        &mut self,
        ty: &Type,
        polarity: Polarity,
        body: Body<'_, 'a, 's>,
    ) -> Translated<Formula> {
        self.shared.higher_quantifiers += 1;
        if self.shared.tables.is_some() && (polarity == Polarity::Assumed || self.is_in_instance) {
            return self.for_all_tables(ty, polarity, body);
        }
        if polarity == Polarity::Denied || self.is_probing {
            return self.at_witness(ty, polarity, body);
        }
        let was_in_instance = std::mem::replace(&mut self.is_in_instance, true);
        let demand = self.demand(ty, body)?;
        match demand.range {
            Range::Guarded => {}
            Range::Extensional if ty.is_truth() => {}
            Range::Extensional => self.shared.approximate(ty, exhausted_domain(ty)),
            Range::Open => self.shared.approximate(ty, 0),
        }
        let mut instances = Vec::new();
        for candidate in self.candidates.iter().filter(|candidate| candidate.demand == demand) {
            let function = self.machine.evaluate(&candidate.function)?;
            instances.push(self.for_all(&candidate.shape.holes, &mut |reader, fillers| {
                body(reader, reader.apply_all(function, fillers)?, Polarity::Assumed)
            })?);
        }
        self.is_in_instance = was_in_instance;
        self.shared.demands.insert(demand);
        Ok(self.shared.language.and(instances))
    }

    /// `body` of a new constant, which may depend on every individual in scope.
    fn at_witness(&mut self, ty: &Type, polarity: Polarity, body: Body<'_, 'a, 's>) -> Translated<Formula> {
        let (mut individuals, mut whole) = (Vec::new(), ty.clone());
        for (level, bound) in self.bound.iter().enumerate().rev() {
            if let Bound::Individual { sort, .. } = bound {
                individuals.insert(0, Value::Variable(Level(level)));
                whole = Type::function(Type::Sort(sort.clone()), whole);
            }
        }
        let name = self.witness(whole);
        self.with(Bound::Witness(name), |reader, witness| {
            body(reader, reader.apply_all(witness, &individuals)?, polarity)
        })
    }

    fn witness(&mut self, ty: Type) -> Name {
        let is_dependent = self.is_in_instance;
        let count = &mut self.shared.witness_counts[usize::from(is_dependent)];
        *count += 1;
        let mut name = format!("{}{count}", if is_dependent { 'ψ' } else { 'φ' });
        while self.constants.contains_key(&*name) {
            name.push('′');
        }
        let name = Name::from(name);
        self.shared.witnesses.insert(name.clone(), Witness { ty, is_dependent });
        name
    }

    /// Tries `body` on a new constant, to see which instances matter.
    fn demand(&mut self, ty: &Type, body: Body<'_, 'a, 's>) -> Translated<Demand> {
        let (mark, name) = (self.shared.language.mark(), self.witness(ty.clone()));
        self.is_probing = true;
        let formula =
            self.with(Bound::Witness(name.clone()), |reader, any| body(reader, any, Polarity::Assumed))?;
        self.is_probing = false;
        let (language, constant) = (&self.shared.language, Term::Constant(name.clone()));
        let is_variable = |head: &Term| matches!(head, Term::Constant(own) if self.shared.witnesses.get(own).is_some_and(|own| own.is_dependent));
        let (mut takers, mut guards) = (Vec::new(), Vec::new());
        for (index, (shape, signature)) in language.symbols.iter().enumerate().skip(mark.symbols) {
            for (_, structure) in
                signature.structures.iter().filter(|(_, own)| own.mentions(&|own| *own == name))
            {
                takers.push(shape.head().clone());
                if !language.is_extensional(shape)
                    && !is_variable(shape.head())
                    && normalise(&structure.term)? == constant
                {
                    guards.push(Symbol(index));
                }
            }
        }
        let range = match takers.is_empty() {
            true => Range::Extensional,
            false if value_without(language, &guards, formula) == Some(true) => Range::Guarded,
            false => Range::Open,
        };
        self.shared.language.truncate(mark);
        takers.sort();
        takers.dedup();
        let is_selective = range == Range::Guarded || (range == Range::Open && self.shared.is_selective);
        Ok(Demand { ty: ty.clone(), range, takers: is_selective.then_some(takers) })
    }
}

/// The truth value of `formula`, if it follows from `guards` being false of everything.
fn value_without(language: &Language, guards: &[Symbol], formula: Formula) -> Option<bool> {
    let value = |part: &Formula| value_without(language, guards, *part);
    let of_node = match language.node(formula.node) {
        Node::Atom(symbol, _) => guards.contains(symbol).then_some(false),
        Node::Equal(_) | Node::AllBut { .. } => None,
        Node::And(parts) => {
            let values: Vec<_> = parts.iter().map(value).collect();
            if values.contains(&Some(false)) {
                Some(false)
            } else {
                (!values.contains(&None)).then_some(true)
            }
        }
        Node::Iff([left, right]) => Some(value(left)? == value(right)?),
        Node::Forall { body, .. } => value(body),
    };
    Some(of_node? == formula.is_positive)
}
