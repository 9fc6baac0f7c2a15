//! Finite models, and the truth of formulas in them. A countermodel counts only once it has passed here.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::budget::{Budget, OutOfSteps};
use super::formula::{Formula, Individual, Language, Node, Sort, Symbol};

/// The individuals of each sort are numbered from 0.
#[derive(Clone)]
pub(super) struct Interpretation {
    /// By sort.
    pub(super) sizes: Vec<usize>,
    /// By symbol, its value at each tuple where that is not 0. A predicate has 1 for true.
    pub(super) tables: Vec<FxHashMap<Vec<usize>, usize>>,
}

impl Interpretation {
    pub(super) fn value(&self, symbol: Symbol, arguments: &[usize]) -> usize {
        self.tables[symbol.0].get(arguments).copied().unwrap_or(0)
    }

    /// Whether it is an interpretation of `language` in which all of `formulas` are true.
    pub(super) fn satisfies(
        &self,
        language: &Language,
        formulas: &[Formula],
        budget: &mut Budget,
    ) -> Result<bool, OutOfSteps> {
        let stays_inside = language.symbols.values().zip(&self.tables).all(|(signature, table)| {
            let values = signature.result.map_or(2, |sort| self.sizes[sort.0]);
            table.values().all(|&value| value < values)
        });
        let names_elements = language.elements.iter().all(|(&symbol, &own)| self.value(symbol, &[]) == own);
        if !stays_inside || !names_elements || self.sizes.contains(&0) {
            return Ok(false);
        }
        let mut evaluator = Evaluator { interpretation: self, language, budget, values: Vec::new() };
        evaluator.all(formulas)
    }
}

struct Evaluator<'a> {
    interpretation: &'a Interpretation,
    language: &'a Language,
    budget: &'a mut Budget,
    /// By variable.
    values: Vec<usize>,
}

impl Evaluator<'_> {
    fn all(&mut self, formulas: &[Formula]) -> Result<bool, OutOfSteps> {
        for &formula in formulas {
            if !self.holds(formula)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn holds(&mut self, formula: Formula) -> Result<bool, OutOfSteps> {
        self.budget.spend(1)?;
        let of_node = match self.language.node(formula.node) {
            Node::Atom(symbol, arguments) => self.applied(*symbol, arguments)? == 1,
            Node::Equal([left, right]) => self.denotation(left)? == self.denotation(right)?,
            Node::And(parts) => self.all(parts)?,
            Node::Iff([left, right]) => self.holds(*left)? == self.holds(*right)?,
            &Node::Forall { sort, body, .. } => self.all_but(0, sort, body)?,
            &Node::AllBut { exceptions, sort, body, .. } => self.all_but(exceptions, sort, body)?,
        };
        Ok(of_node == formula.is_positive)
    }

    fn all_but(&mut self, exceptions: usize, sort: Sort, body: Formula) -> Result<bool, OutOfSteps> {
        let (mut found, mut individuals) = (0, 0..self.interpretation.sizes[sort.0]);
        while found <= exceptions
            && let Some(individual) = individuals.next()
        {
            self.values.push(individual);
            found += usize::from(!self.holds(body)?);
            self.values.pop();
        }
        Ok(found <= exceptions)
    }

    fn denotation(&mut self, individual: &Individual) -> Result<usize, OutOfSteps> {
        match individual {
            Individual::Variable(variable) => Ok(self.values[*variable]),
            Individual::Apply(symbol, arguments) => self.applied(*symbol, arguments),
        }
    }

    fn applied(&mut self, symbol: Symbol, arguments: &[Individual]) -> Result<usize, OutOfSteps> {
        self.budget.spend(1 + arguments.len() / 4)?;
        let arguments = arguments.iter().map(|argument| self.denotation(argument));
        let arguments: SmallVec<[_; 8]> = arguments.collect::<Result<_, _>>()?;
        Ok(self.interpretation.value(symbol, &arguments))
    }
}
