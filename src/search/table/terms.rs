//! The term of a step, from those of its premises.

use std::ops::Range;

use smallvec::SmallVec;

use super::forest::{Forest, Step};
use super::rows::{Instance, Part, Pattern};
use super::setting::Setting;
use crate::logic::Domain;
use crate::meaning::{Clause, Level, Machine, Term, Value, direct};
use crate::search::budget::{Stopped, VISIT};

/// Where a token of a premise's antecedent has its meaning from.
#[derive(Clone, Copy)]
enum Origin {
    /// This token of the conclusion.
    Token(usize),
    /// This argument of the premise.
    Argument(usize),
    /// It is a structural connective.
    Nothing,
}

/// A term has a free variable for each token of its antecedent. In a chart it has none, as the words are in it.
pub(super) struct Terms<'s, 'b> {
    pub(super) setting: &'s Setting<'b>,
    /// For each row that the forest uses.
    clauses: Vec<Option<Clause>>,
    machine: Machine,
}

impl<'s, 'b> Terms<'s, 'b> {
    pub(super) fn new(setting: &'s Setting<'b>, forest: &Forest) -> Result<Self, Stopped> {
        let mut clauses = vec![None; setting.rows.len()];
        for edge in forest.reached().into_iter().flat_map(|node| forest.edges(node)) {
            let Step::Instance(number) = edge.step else { continue };
            let row = setting.instances[number as usize].row;
            if let (None, Some(rule)) = (&clauses[row], setting.rows[row].rule()) {
                if !setting.system.style.is_one_sided() {
                    return Err(Stopped::Termless(None));
                }
                let clause = direct::clause(rule, &setting.problem.theory.model)?;
                clauses[row] = Some(clause.ok_or_else(|| Stopped::Termless(rule.name.word.clone()))?);
            }
        }
        Ok(Self { setting, clauses, machine: Machine::default() })
    }

    /// Whether no rule can drop a part of a term, so that two terms differ if any of their parts do.
    pub(super) fn keep_all(&self) -> bool {
        fn uses(term: &Term, index: usize) -> bool {
            let inner = index + usize::from(matches!(term, Term::Lambda(..)));
            matches!(term, Term::Variable(own) if own.0 == index)
                || term.parts().iter().any(|part| uses(part, inner))
        }
        fn keeps(term: &Term) -> bool {
            let own = match term {
                Term::Lambda(_, body) => uses(body, 0),
                _ => !matches!(term, Term::Pair(_) | Term::Project(..)),
            };
            own && term.parts().iter().all(keeps)
        }
        self.clauses.iter().flatten().all(|clause| keeps(&clause.0))
    }

    /// `word` gives the meaning of a use.
    pub(super) fn of(
        &mut self,
        step: Step,
        premises: &[&Term],
        word: &dyn Fn(usize) -> Term,
    ) -> Result<Term, Stopped> {
        let (setting, m) = (self.setting, &self.machine);
        let term = match step {
            Step::Use(number) => word(number as usize),
            Step::Choice(number) if setting.choices[number as usize].uses.is_empty() => premises[0].clone(),
            Step::Choice(number) => {
                let choice = &setting.choices[number as usize];
                let words: Vec<Term> = choice.uses.iter().map(|&own| word(own)).collect();
                let mut words = words.iter();
                let token = |place: Option<usize>| {
                    place.and_then(|_| words.next()).map_or(Ok(m.identity()), |own| m.evaluate(own))
                };
                let tokens =
                    setting.tokens(choice.structure).into_iter().map(token).collect::<Result<Vec<_>, _>>()?;
                m.quote(m.evaluate_open(premises[0], tokens)?)?
            }
            Step::Instance(number) => self.of_instance(&setting.instances[number as usize], premises)?,
        };
        setting.spend(self.machine.reset() + term.size() * 2 * VISIT)?;
        Ok(term)
    }

    fn of_instance(&self, instance: &Instance, premises: &[&Term]) -> Result<Term, Stopped> {
        let (m, row, arena) = (&self.machine, &self.setting.rows[instance.row], &self.setting.arena);
        // The tokens of each structure, and of each context before and after its hole.
        let mut stretches: SmallVec<[[Option<Range<usize>>; 2]; 6]> =
            SmallVec::from_elem([None, None], row.slots);
        let (mut tokens, mut named) = (0, SmallVec::<[_; 2]>::new());
        for part in row.conclusion.left.parts(arena, false) {
            let own = tokens..tokens + part.extent(&instance.values, arena).tokens;
            tokens = own.end;
            match part {
                Part::Variable(slot, Domain::Structures) | Part::Before(slot) => {
                    stretches[slot][0].get_or_insert(own);
                }
                Part::After(slot) => stretches[slot][1] = Some(own),
                Part::Connective => {}
                _ => named.push(Value::Variable(Level(own.start))),
            }
        }
        let mut arities = SmallVec::<[usize; 2]>::new();
        let mut origins = |antecedent: &Pattern| {
            let (mut all, mut arity) = (SmallVec::<[Origin; 32]>::new(), 0);
            for part in antecedent.parts(arena, false) {
                let stretch = |slot: usize, half: usize| {
                    stretches[slot][half].clone().unwrap_or_default().map(Origin::Token)
                };
                match part {
                    Part::Variable(slot, Domain::Structures) | Part::Before(slot) => {
                        all.extend(stretch(slot, 0))
                    }
                    Part::After(slot) => all.extend(stretch(slot, 1)),
                    Part::Connective => all.push(Origin::Nothing),
                    _ => {
                        all.push(Origin::Argument(arity));
                        arity += 1;
                    }
                }
            }
            arities.push(arity);
            m.keep_all(&all)
        };
        let origins: SmallVec<[&[Origin]; 2]> = row.premises.iter().map(|own| origins(&own.left)).collect();
        let origins = m.keep_all(&origins);
        let clause = self.clauses[instance.row].as_ref().expect("each row of the forest has its clause");
        let value = clause.run(
            m,
            arities,
            move |index, arguments| {
                let value = |origin: &Origin| match *origin {
                    Origin::Token(place) => Value::Variable(Level(place)),
                    Origin::Argument(place) => arguments[place],
                    Origin::Nothing => m.identity(),
                };
                m.evaluate_open(premises[index], origins[index].iter().map(value))
            },
            named,
        )?;
        Ok(m.quote_open(value, Level(tokens))?)
    }
}
