//! Lines and the sequents of rules as open sequents.

use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::Arc;

use smallvec::SmallVec;

use super::open::{Kind, Open, OpenSequent, Origin, Variable};
use super::rows::Brackets;
use crate::logic::{Domain, Formula, Kind as RuleKind, Operator, Schema, Sequent, Shape, System};
use crate::search::Phrase;

/// Reads the sequents of one line, or of one use of a rule, which then share their variables.
pub(in crate::lang) struct Reader<'a> {
    brackets: &'a Brackets,
    system: System,
    origin: Origin,
    /// `None` where a variable stands for itself, as in a line or a hypothesis.
    variables: Option<SmallVec<[(Formula, Open); 4]>>,
    /// Those that have been read, by their letters.
    contexts: [Option<Variable>; 4],
    /// The items that a rule of the paper's own only moves. Each occurrence has a variable, so that it can have its own words.
    moved: Vec<(Formula, Open)>,
    /// That variable, if any, for each item of its antecedents that is still to be read.
    items: VecDeque<Option<Open>>,
}

impl<'a> Reader<'a> {
    pub(in crate::lang) fn of_line(brackets: &'a Brackets, system: System, origin: Origin) -> Self {
        let (contexts, moved, items) = Default::default();
        Self { brackets, system, origin, variables: None, contexts, moved, items }
    }

    pub(in crate::lang) fn of_schema(brackets: &'a Brackets, system: System) -> Self {
        Self { variables: Some(SmallVec::new()), ..Self::of_line(brackets, system, Origin::Goal) }
    }

    pub(in crate::lang) fn of_rule(brackets: &'a Brackets, system: System, rule: &Schema) -> Self {
        let mut reader = Self::of_schema(brackets, system);
        if matches!(rule.name.kind, RuleKind::Own(_)) && system.is_one_sided() {
            let (below, sources) = (rule.conclusion.left.items(), rule.sources().concat());
            let variable = |(place, own): (usize, &&Formula)| {
                let is_alone =
                    own.domain().is_some() && below.iter().filter(|other| *other == own).count() == 1;
                let domain =
                    own.domain().filter(|own| *own == Domain::Structures).unwrap_or(Domain::Formulas);
                let is_needed = !is_alone && (own.domain().is_some() || sources.contains(&Some(place)));
                is_needed.then(|| Open::Variable(Variable::new(Kind::Schematic(own.unnamed(), domain))))
            };
            let variables: Vec<_> = below.iter().enumerate().map(variable).collect();
            let above = sources.iter().map(|own| variables[(*own)?].clone());
            reader.items = variables.iter().cloned().chain(above).collect();
            reader.moved = below
                .iter()
                .zip(variables)
                .filter_map(|(own, variable)| Some((own.unnamed(), variable?)))
                .collect();
            reader.origin = Origin::OwnRule;
        }
        reader
    }

    /// The contexts that have been read, each around `part`.
    pub(in crate::lang) fn around(&self, part: &Formula) -> [Option<Open>; 4] {
        self.contexts.clone().map(|own| Some(Open::Around(own?, [Open::Known(part.clone())].into())))
    }

    /// What each formula that is only moved must be.
    pub(in crate::lang) fn moved(&mut self) -> Vec<[Open; 2]> {
        self.moved.clone().into_iter().map(|(formula, variable)| [variable, self.formula(&formula)]).collect()
    }

    /// Each variable that has been read for a formula which is like another, with that other.
    pub(in crate::lang) fn alike(&self) -> Vec<[Open; 2]> {
        let all = self.variables.as_deref().unwrap_or_default();
        let model = |(formula, own): &(Formula, Open)| {
            let is_model = |(other, _): &&(Formula, Open)| {
                other != formula && other.variable_name() == formula.variable_name()
            };
            Some([own.clone(), all.iter().find(is_model)?.1.clone()])
        };
        all.iter().filter(|(own, _)| own.domain() == Some(Domain::Alike)).filter_map(model).collect()
    }

    pub(in crate::lang) fn line(&mut self, sides: &Sequent<Phrase>) -> OpenSequent {
        Sequent::new(
            self.phrase(&sides.left, self.has_leaves(true)),
            self.phrase(&sides.right, self.has_leaves(false)),
        )
    }

    pub(in crate::lang) fn sequent(&mut self, sequent: &Sequent) -> OpenSequent {
        Sequent::new(
            self.side(&sequent.left, self.has_leaves(true)),
            self.side(&sequent.right, self.has_leaves(false)),
        )
    }

    fn has_leaves(&self, is_left: bool) -> bool {
        self.system != System::Algebraic && (is_left || !self.system.is_one_sided())
    }

    fn leaf(&self, content: Open, has_leaves: bool) -> Open {
        if has_leaves {
            Open::Leaf(Variable::new(Kind::Leaf(self.origin)), Rc::new(content))
        } else {
            content
        }
    }

    fn phrase(&mut self, phrase: &Phrase, has_leaves: bool) -> Open {
        let mut all =
            |parts: &[Phrase]| parts.iter().map(|part| self.phrase(part, has_leaves)).collect::<Vec<_>>();
        match phrase {
            Phrase::Word(entries) if entries[0].formula.word().is_some() => self.leaf(
                Open::Variable(Variable::new(Kind::Word(Arc::clone(entries), self.origin))),
                has_leaves,
            ),
            Phrase::Word(entries) => self.leaf(Open::Known(entries[0].formula.clone()), has_leaves),
            Phrase::Row(items) => {
                let items = all(items);
                self.brackets.row(&items)
            }
            Phrase::Joined(operator, parts) => {
                let parts = all(parts);
                Open::joined(self.brackets.written(*operator), parts)
            }
            Phrase::Either(ways) => Open::Variable(Variable::new(Kind::Either(all(ways), self.origin))),
        }
    }

    fn side(&mut self, formula: &Formula, has_leaves: bool) -> Open {
        match formula.shape() {
            Shape::Compound(Operator::Context(letter), inner) => {
                let context = self.contexts[usize::from(*letter)]
                    .get_or_insert_with(|| Variable::new(Kind::Context))
                    .clone();
                Open::Around(context, [self.side(&inner[0], has_leaves)].into())
            }
            Shape::Compound(operator @ (Operator::Structural(..) | Operator::Focus), parts) => {
                Open::joined(*operator, parts.iter().map(|part| self.side(part, has_leaves)))
            }
            _ => {
                let moved = if has_leaves { self.items.pop_front().flatten() } else { None };
                let content = moved.unwrap_or_else(|| match self.origin {
                    Origin::OwnRule => self.formula(&formula.unnamed()),
                    _ => self.formula(formula),
                });
                self.leaf(content, has_leaves && formula.domain() != Some(Domain::Structures))
            }
        }
    }

    fn formula(&mut self, formula: &Formula) -> Open {
        let Some(variables) = &mut self.variables else { return Open::Known(formula.clone()) };
        let domain = match formula.shape() {
            Shape::Atom(_) => return Open::Known(formula.clone()),
            Shape::Metavariable(_, Domain::Alike) => Domain::Formulas,
            Shape::Metavariable(_, domain) => *domain,
            Shape::Variable(_) if self.system == System::Focused => Domain::Positive,
            Shape::Variable(_) => Domain::Formulas,
            Shape::Compound(operator, operands) => {
                let parts: Rc<[Open]> = operands.iter().map(|operand| self.formula(operand)).collect();
                let is_known = parts.iter().all(|part| matches!(part, Open::Known(_)));
                return if is_known { Open::Known(formula.clone()) } else { Open::Joined(*operator, parts) };
            }
        };
        if let Some((_, known)) = variables.iter().find(|(own, _)| own == formula) {
            return known.clone();
        }
        let new = Open::Variable(Variable::new(Kind::Schematic(formula.clone(), domain)));
        variables.push((formula.clone(), new.clone()));
        new
    }
}
