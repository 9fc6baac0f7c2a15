//! Proofs that formulas contradict each other, and their checker.
//!
//! A proof lists instances of quantifiers and of the laws of equality and of counting. The checker itself
//! turns each into clauses, whose variables stand for subformulas at closed terms, so every clause is
//! true in every model of the formulas. What is left is propositional.

use super::budget::{Budget, OutOfSteps};
use super::formula::{Formula, Individual, Language, Map, Node, NodeId, Set, Sort, Symbol};
use super::propagation::{Clause, Literal, refutes};

/// The most numerals in one use of the pigeonhole principle, whose clauses double with each.
pub(super) const MAX_COMPARED: usize = 8;

/// A closed term, by its place among those that have been made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct TermId(pub(super) usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Head {
    Symbol(Symbol),
    /// From the values of a quantifier's free variables to a counterexample, where it has one.
    Counterexample(NodeId),
    /// Likewise to one of the exceptions that make a numeral false. They differ, and are numbered from 0.
    Exception(NodeId, usize),
    /// The witness of the use of the pigeonhole principle that has this number.
    Surplus(Sort, usize),
    /// No sort is empty.
    Any(Sort),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct ClosedTerm {
    pub(super) head: Head,
    pub(super) arguments: Vec<TermId>,
}

/// What a propositional variable says.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Statement {
    Atom(Symbol, Vec<TermId>),
    Equal([TermId; 2]),
    /// With the values of its free variables.
    Compound(NodeId, Vec<TermId>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Step {
    /// Makes a term, and says nothing.
    Term(ClosedTerm),
    /// The universal statement that is this variable holds of a term. If that is its counterexample,
    /// the converse is true too. Of a numeral it says only that its exceptions are such, if it is false.
    Instance(usize, TermId),
    /// If the numeral that is this variable holds, these are not more exceptions than it allows.
    Exceptions(usize, Vec<TermId>),
    /// If the false ones among these numerals need more exceptions than the true ones allow, then some
    /// individual is an exception to more of the false ones than of the true ones.
    Pigeonhole(Vec<Literal>, usize),
    /// If each is equal to the next, the first is equal to the last.
    Chain(Vec<TermId>),
    /// A function has equal values at equal arguments.
    Congruence([TermId; 2]),
    /// The atom that is the first variable implies the second, if their arguments are equal.
    Substitution([usize; 2]),
}

#[derive(Clone, Debug)]
pub(super) struct Certificate {
    pub(super) steps: Vec<Step>,
    /// Each follows by unit propagation.
    pub(super) learnt: Vec<Clause>,
}

impl Head {
    /// `None` if it makes no individual.
    pub(super) fn sort(self, language: &Language) -> Option<Sort> {
        match self {
            Self::Symbol(symbol) => language.signature(symbol).result,
            Self::Counterexample(node) | Self::Exception(node, _) => match language.node(node) {
                Node::Forall { sort, .. } | Node::AllBut { sort, .. } => Some(*sort),
                _ => None,
            },
            Self::Surplus(sort, _) | Self::Any(sort) => Some(sort),
        }
    }
}

impl Certificate {
    /// Whether it shows that the closed `formulas` have no model.
    pub(super) fn refutes(
        &self,
        language: &Language,
        formulas: &[Formula],
        budget: &mut Budget,
    ) -> Result<bool, OutOfSteps> {
        let (mut consequences, _) = Consequences::of(language, formulas);
        Ok(self.steps.iter().all(|step| consequences.take(step).is_some())
            && refutes(consequences.statements.len(), &consequences.clauses, &self.learnt, budget)?)
    }
}

/// The clauses that the steps so far have drawn from some formulas.
pub(super) struct Consequences<'a> {
    language: &'a Language,
    pub(super) terms: Set<ClosedTerm>,
    /// By variable, each with the literals of its immediate parts.
    pub(super) statements: Map<Statement, Vec<Literal>>,
    pub(super) clauses: Vec<Clause>,
}

/// What a step has made.
pub(super) enum Made {
    Term(TermId),
    Instance(Literal),
    Law,
}

impl<'a> Consequences<'a> {
    /// With the literal of each formula.
    pub(super) fn of(language: &'a Language, formulas: &[Formula]) -> (Self, Vec<Literal>) {
        let mut made =
            Self { language, terms: Set::default(), statements: Map::default(), clauses: Vec::new() };
        let literals: Vec<_> = formulas.iter().map(|&formula| made.literal(formula, &[])).collect();
        made.clauses.extend(literals.iter().map(|&literal| vec![literal]));
        (made, literals)
    }

    /// `None` if the step is not a valid one.
    pub(super) fn take(&mut self, step: &Step) -> Option<Made> {
        let term = |id: &TermId| self.terms.get_index(id.0).cloned();
        let (antecedents, consequence) = match step {
            Step::Term(new) => {
                let is_made = new.arguments.iter().all(|argument| term(argument).is_some());
                return is_made.then(|| Made::Term(self.term(new.clone())));
            }
            Step::Instance(variable, term) => return self.instance(*variable, *term).map(Made::Instance),
            Step::Exceptions(numeral, terms) => return self.exceptions(*numeral, terms).map(|()| Made::Law),
            Step::Pigeonhole(numerals, number) => {
                return self.pigeonhole(numerals, *number).map(|()| Made::Law);
            }
            Step::Chain(terms) => {
                let ends = [*terms.first()?, *terms.last()?];
                (self.equations(&terms[1..], &terms[..terms.len() - 1])?, self.equation(ends))
            }
            Step::Congruence(sides) => {
                let (left, right) = (term(&sides[0])?, term(&sides[1])?);
                (left.head == right.head).then_some(())?;
                (self.equations(&left.arguments, &right.arguments)?, self.equation(*sides))
            }
            Step::Substitution(atoms) => {
                let [from, to] = atoms.map(|atom| Some(self.statements.get_index(atom)?.0.clone()));
                let (Statement::Atom(one, left), Statement::Atom(other, right)) = (from?, to?) else {
                    return None;
                };
                (one == other).then_some(())?;
                let mut antecedents = self.equations(&left, &right)?;
                antecedents.push(Literal::positive(atoms[0]));
                (antecedents, Literal::positive(atoms[1]))
            }
        };
        self.clauses.push(antecedents.into_iter().map(|literal| !literal).chain([consequence]).collect());
        Some(Made::Law)
    }

    fn instance(&mut self, quantifier: usize, id: TermId) -> Option<Literal> {
        let (whole, instance) = (Literal::positive(quantifier), self.body(quantifier, id)?);
        let ((node, free), term) = (self.compound_of(quantifier)?, &self.terms[id.0]);
        let own_head = (term.arguments == free).then_some(term.head);
        match (self.numeral(quantifier)?, own_head) {
            ((0, _), _) => {
                self.clauses.push(vec![!whole, instance]);
                self.clauses
                    .extend((own_head == Some(Head::Counterexample(node))).then(|| vec![whole, !instance]));
            }
            ((allowed, _), Some(Head::Exception(own, number))) if own == node && number <= allowed => {
                let arguments = term.arguments.clone();
                self.clauses.push(vec![whole, !instance]);
                for earlier in 0..number {
                    let other = self.term(ClosedTerm {
                        head: Head::Exception(node, earlier),
                        arguments: arguments.clone(),
                    });
                    let same = self.equation([id, other]);
                    self.clauses.push(vec![whole, !same]);
                }
            }
            _ => {}
        }
        Some(instance)
    }

    fn exceptions(&mut self, numeral: usize, terms: &[TermId]) -> Option<()> {
        (terms.len() > self.numeral(numeral)?.0).then_some(())?;
        let mut clause = vec![!Literal::positive(numeral)];
        for (index, &term) in terms.iter().enumerate() {
            clause.push(self.body(numeral, term)?);
            clause.extend(terms[..index].iter().map(|&other| self.equation([term, other])));
        }
        self.clauses.push(clause);
        Some(())
    }

    fn pigeonhole(&mut self, numerals: &[Literal], number: usize) -> Option<()> {
        let (mut allowed, mut needed) = (0, 0);
        for numeral in numerals {
            let (exceptions, _) = self.numeral(numeral.variable())?;
            if numeral.is_positive() { allowed += exceptions } else { needed += exceptions + 1 }
        }
        (needed > allowed && numerals.len() <= MAX_COMPARED).then_some(())?;
        let head = Head::Surplus(self.numeral(numerals[0].variable())?.1, number);
        let (witness, is_new) = self.terms.insert_full(ClosedTerm { head, arguments: Vec::new() });
        is_new.then_some(())?;
        // More of these hold than there are true numerals: one among any that are as many as the false ones.
        let agreements = numerals
            .iter()
            .map(|own| Some(self.body(own.variable(), TermId(witness))?.signed(own.is_positive())));
        let agreements = agreements.collect::<Option<Vec<_>>>()?;
        let false_ones = numerals.iter().filter(|own| !own.is_positive()).count();
        for subset in (0_usize..1 << numerals.len()).filter(|own| own.count_ones() as usize == false_ones) {
            let chosen =
                (0..numerals.len()).filter(|index| subset >> index & 1 == 1).map(|index| agreements[index]);
            self.clauses.push(numerals.iter().map(|&own| !own).chain(chosen).collect());
        }
        Some(())
    }

    fn compound_of(&self, variable: usize) -> Option<(NodeId, &[TermId])> {
        let (Statement::Compound(node, free), _) = self.statements.get_index(variable)? else { return None };
        Some((*node, free))
    }

    /// How many exceptions the numeral that is this variable allows, and of which sort. A universal allows none.
    fn numeral(&self, variable: usize) -> Option<(usize, Sort)> {
        match *self.language.node(self.compound_of(variable)?.0) {
            Node::Forall { sort, .. } => Some((0, sort)),
            Node::AllBut { exceptions, sort, .. } => Some((exceptions, sort)),
            _ => None,
        }
    }

    /// What the universal or numeral that is this variable says of a term.
    fn body(&mut self, quantifier: usize, id: TermId) -> Option<Literal> {
        let (node, free) = self.compound_of(quantifier)?;
        let (Node::Forall { variable, sort, body } | Node::AllBut { variable, sort, body, .. }) =
            *self.language.node(node)
        else {
            return None;
        };
        (self.terms.get_index(id.0)?.head.sort(self.language) == Some(sort)).then_some(())?;
        let mut values = vec![id; variable + 1];
        for (&own, &value) in self.language.free_variables(node).iter().zip(free) {
            values[own] = value;
        }
        Some(self.literal(body, &values))
    }

    fn literal(&mut self, formula: Formula, values: &[TermId]) -> Literal {
        let literal = match self.language.node(formula.node) {
            Node::Atom(symbol, arguments) => {
                let arguments = arguments.iter().map(|argument| self.denotation(argument, values)).collect();
                Literal::positive(
                    self.statements.insert_full(Statement::Atom(*symbol, arguments), Vec::new()).0,
                )
            }
            Node::Equal(sides) => {
                let sides = sides.each_ref().map(|side| self.denotation(side, values));
                self.equation(sides)
            }
            Node::And(parts) => self.compound(formula.node, parts, values, |whole, parts| {
                let unless = parts.iter().map(|&part| !part).chain([whole]).collect();
                parts.iter().map(|&part| vec![!whole, part]).chain([unless]).collect()
            }),
            Node::Iff(parts) => self.compound(formula.node, parts, values, |whole, parts| {
                let (left, right) = (parts[0], parts[1]);
                let clauses = [
                    [!whole, !left, right],
                    [!whole, left, !right],
                    [whole, left, right],
                    [whole, !left, !right],
                ];
                clauses.map(Vec::from).into()
            }),
            Node::Forall { .. } | Node::AllBut { .. } => {
                self.compound(formula.node, &[], values, |_, _| Vec::new())
            }
        };
        literal.signed(formula.is_positive)
    }

    fn compound(
        &mut self,
        node: NodeId,
        parts: &[Formula],
        values: &[TermId],
        define: fn(Literal, &[Literal]) -> Vec<Clause>,
    ) -> Literal {
        let statement = Statement::Compound(node, self.language.free_values(node, values));
        if let Some(variable) = self.statements.get_index_of(&statement) {
            return Literal::positive(variable);
        }
        let parts: Vec<_> = parts.iter().map(|&part| self.literal(part, values)).collect();
        let whole = Literal::positive(self.statements.len());
        self.clauses.extend(define(whole, &parts));
        self.statements.insert(statement, parts);
        whole
    }

    fn equation(&mut self, [left, right]: [TermId; 2]) -> Literal {
        let statement = Statement::Equal([left.min(right), left.max(right)]);
        let (variable, known) = self.statements.insert_full(statement, Vec::new());
        self.clauses.extend((known.is_none() && left == right).then(|| vec![Literal::positive(variable)]));
        Literal::positive(variable)
    }

    fn equations(&mut self, left: &[TermId], right: &[TermId]) -> Option<Vec<Literal>> {
        let is_made = left.iter().chain(right).all(|term| term.0 < self.terms.len());
        (is_made && left.len() == right.len())
            .then(|| left.iter().zip(right).map(|(&left, &right)| self.equation([left, right])).collect())
    }

    fn denotation(&mut self, individual: &Individual, values: &[TermId]) -> TermId {
        match individual {
            Individual::Variable(variable) => values[*variable],
            Individual::Apply(symbol, arguments) => {
                let arguments = arguments.iter().map(|argument| self.denotation(argument, values)).collect();
                self.term(ClosedTerm { head: Head::Symbol(*symbol), arguments })
            }
        }
    }

    fn term(&mut self, term: ClosedTerm) -> TermId {
        TermId(self.terms.insert_full(term).0)
    }
}
