//! Rules and assumptions as patterns over the arena.

use smallvec::SmallVec;

use super::arena::{Arena, COMMA, Extent, Head, Id, Ids, Tag};
use crate::logic::{Domain, Formula, Operator, Rule, Sequent, Shape};
use crate::search::budget::Stopped;

/// The number of a variable or a context within its row.
pub(super) type Slot = usize;

/// For each slot, what it stands for. That of a context has a hole.
pub(super) type Values = SmallVec<[Option<Id>; 6]>;

#[derive(PartialEq, Eq)]
pub(super) enum Pattern {
    Variable(Slot, Domain),
    /// An atom of a rule, or a formula of an assumption, as it is written.
    Fixed(Id, Formula),
    Compound(Head, Box<[Pattern]>),
    Context(Slot, Box<Pattern>),
}

pub(super) enum Source {
    Rule(Rule),
    /// The one at this place, which may be used as an axiom.
    Assumption(usize, Sequent),
}

pub(super) struct Row {
    pub(super) source: Source,
    pub(super) premises: Vec<Sequent<Pattern>>,
    pub(super) conclusion: Sequent<Pattern>,
    pub(super) slots: usize,
    /// Each variable for formulas that are like another, with that other.
    pub(super) alike: Vec<[Slot; 2]>,
}

/// One use of a row. In a chart, only its formulas have values.
pub(super) struct Instance {
    pub(super) row: usize,
    pub(super) values: Values,
}

/// A stretch of a sequent, as a pattern sees it.
#[derive(Clone, Copy)]
pub(super) enum Part<'p> {
    Variable(Slot, Domain),
    /// What a context has before its hole, or after.
    Before(Slot),
    After(Slot),
    Fixed(&'p Formula),
    /// One that is structural, but no comma.
    Connective,
    /// A formula with a connective. What it holds follows, unless formulas are taken whole.
    Compound,
}

#[derive(PartialEq)]
enum Unknown<'f> {
    Variable(&'f Formula),
    Context(u8),
}

impl Row {
    pub(super) fn of_rule(rule: &Rule, arena: &mut Arena<'_>) -> Result<Self, Stopped> {
        let mut unknowns = Vec::new();
        let mut premises = Vec::new();
        for Sequent { left, right } in rule.sequents() {
            let left = Pattern::of_rule(left, &mut unknowns, arena)?;
            premises.push(Sequent::new(left, Pattern::of_rule(right, &mut unknowns, arena)?));
        }
        let model = |(slot, own): (Slot, &Unknown<'_>)| {
            let Unknown::Variable(own) = own else { return None };
            let name = own.variable_name().filter(|_| own.domain() == Some(Domain::Alike))?;
            let model = Formula::metavariable(name.clone(), Domain::Formulas);
            Some([slot, unknowns.iter().position(|other| *other == Unknown::Variable(&model))?])
        };
        let (alike, conclusion) =
            (unknowns.iter().enumerate().filter_map(model).collect(), premises.remove(0));
        Ok(Self { source: Source::Rule(rule.clone()), premises, conclusion, slots: unknowns.len(), alike })
    }

    pub(super) fn of_assumption(
        place: usize,
        sequent: &Sequent,
        arena: &mut Arena<'_>,
    ) -> Result<Self, Stopped> {
        let conclusion =
            Sequent::new(Pattern::stated(&sequent.left, arena)?, Pattern::stated(&sequent.right, arena)?);
        let source = Source::Assumption(place, sequent.clone());
        Ok(Self { source, premises: Vec::new(), conclusion, slots: 0, alike: Vec::new() })
    }

    pub(super) fn rule(&self) -> Option<&Rule> {
        if let Source::Rule(rule) = &self.source { Some(rule) } else { None }
    }
}

impl Pattern {
    fn of_rule<'f>(
        formula: &'f Formula,
        unknowns: &mut Vec<Unknown<'f>>,
        arena: &mut Arena<'_>,
    ) -> Result<Self, Stopped> {
        let mut slot = |own: Unknown<'f>| {
            unknowns.iter().position(|known| *known == own).unwrap_or_else(|| {
                unknowns.push(own);
                unknowns.len() - 1
            })
        };
        Ok(match formula.shape() {
            Shape::Atom(_) => Self::Fixed(arena.add(formula, false)?, formula.clone()),
            Shape::Compound(Operator::Context(letter), inner) => Self::Context(
                slot(Unknown::Context(*letter)),
                Box::new(Self::of_rule(&inner[0], unknowns, arena)?),
            ),
            Shape::Compound(operator, operands) => {
                let parts = operands
                    .iter()
                    .map(|own| Self::of_rule(own, unknowns, arena))
                    .collect::<Result<_, _>>()?;
                Self::Compound(arena.head(*operator), parts)
            }
            _ => {
                Self::Variable(slot(Unknown::Variable(formula)), formula.domain().unwrap_or(Domain::Formulas))
            }
        })
    }

    fn stated(formula: &Formula, arena: &mut Arena<'_>) -> Result<Self, Stopped> {
        let is_whole =
            Tag::of(formula).is_some() || formula.operators().are_logical() && !formula.has_words();
        Ok(match formula.operator().filter(|_| !is_whole) {
            Some(operator) => {
                let parts = formula
                    .operands()
                    .iter()
                    .map(|own| Self::stated(own, arena))
                    .collect::<Result<_, _>>()?;
                Self::Compound(arena.head(operator), parts)
            }
            None => Self::Fixed(arena.add(formula, false)?, formula.clone()),
        })
    }

    /// Whether an instance may be a comma.
    pub(super) fn may_be_several(&self) -> bool {
        matches!(self, Self::Variable(_, Domain::Structures) | Self::Compound(COMMA, _) | Self::Context(..))
    }

    /// Its parts from left to right, down to its atoms and variables, or else to its formulas.
    pub(super) fn parts(&self, arena: &Arena<'_>, enters_formulas: bool) -> SmallVec<[Part<'_>; 8]> {
        fn collect<'p>(
            pattern: &'p Pattern,
            arena: &Arena<'_>,
            enters: bool,
            parts: &mut SmallVec<[Part<'p>; 8]>,
        ) {
            match pattern {
                Pattern::Variable(slot, domain) => parts.push(Part::Variable(*slot, *domain)),
                Pattern::Fixed(_, formula) => parts.push(Part::Fixed(formula)),
                Pattern::Context(slot, inner) => {
                    parts.push(Part::Before(*slot));
                    collect(inner, arena, enters, parts);
                    parts.push(Part::After(*slot));
                }
                Pattern::Compound(head, inner) => {
                    let is_formula = matches!(arena.operator(*head), Some(Operator::Logical(..)));
                    parts.extend((*head != COMMA).then_some(if is_formula {
                        Part::Compound
                    } else {
                        Part::Connective
                    }));
                    inner
                        .iter()
                        .filter(|_| enters || !is_formula)
                        .for_each(|own| collect(own, arena, enters, parts));
                }
            }
        }
        let mut parts = SmallVec::new();
        collect(self, arena, enters_formulas, &mut parts);
        parts
    }

    /// Its variables and contexts, as often as it has them.
    pub(super) fn slots(&self, arena: &Arena<'_>) -> impl Iterator<Item = Slot> + use<'_> {
        self.parts(arena, true).into_iter().filter_map(|part| match part {
            Part::Variable(slot, _) | Part::Before(slot) => Some(slot),
            _ => None,
        })
    }

    /// All its slots must have values.
    pub(super) fn instance(&self, values: &[Option<Id>], arena: &mut Arena<'_>) -> Result<Id, Stopped> {
        let value = |slot: Slot| values[slot].expect("a pattern is instantiated once its slots have values");
        match self {
            Self::Variable(slot, _) => Ok(value(*slot)),
            Self::Fixed(id, _) => Ok(*id),
            Self::Context(slot, inner) => {
                let inner = inner.instance(values, arena)?;
                arena.filled(value(*slot), inner)
            }
            Self::Compound(head, parts) => {
                let parts =
                    parts.iter().map(|own| own.instance(values, arena)).collect::<Result<Ids, _>>()?;
                arena.joined(*head, &parts)
            }
        }
    }
}

impl Part<'_> {
    /// Of a variable or a half of a context. One without a value takes up nothing.
    pub(super) fn extent(self, values: &[Option<Id>], arena: &Arena<'_>) -> Extent {
        let (Self::Variable(slot, _) | Self::Before(slot) | Self::After(slot)) = self else {
            return Extent { tokens: 1, atoms: 0 };
        };
        values[slot].map_or_else(Extent::default, |value| {
            let whole = arena[value].extent;
            match self {
                Self::Before(_) => arena.before_hole(value),
                Self::After(_) => {
                    let before = arena.before_hole(value);
                    Extent { tokens: whole.tokens - before.tokens, atoms: whole.atoms - before.atoms }
                }
                _ => whole,
            }
        })
    }
}
