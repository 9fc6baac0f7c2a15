//! Putting formulas for variables.

use rustc_hash::FxHashMap;

use super::formula::{Formula, Name, Sequent, Shape};

/// Formulas for some variables. The others stand for themselves.
#[derive(Clone, Debug, Default)]
pub(crate) struct Substitution(FxHashMap<Name, Formula>);

impl Substitution {
    /// Extends the substitution so that it turns `general` into `specific`, if that can be done.
    pub(crate) fn fit(&mut self, general: &Sequent, specific: &Sequent) -> bool {
        self.bind(&general.left, &specific.left) && self.bind(&general.right, &specific.right)
    }

    fn bind(&mut self, general: &Formula, specific: &Formula) -> bool {
        match (general.shape(), specific.shape()) {
            (Shape::Variable(name), _) => {
                self.0.entry(name.clone()).or_insert_with(|| specific.clone()) == specific
            }
            (Shape::Compound(wanted, generals), Shape::Compound(found, specifics)) => {
                wanted == found && generals.iter().zip(specifics).all(|(g, s)| self.bind(g, s))
            }
            _ => general == specific,
        }
    }

    pub(crate) fn is_identity(&self) -> bool {
        self.0.iter().all(|(name, formula)| matches!(formula.shape(), Shape::Variable(same) if same == name))
    }

    pub(crate) fn apply(&self, formula: &Formula) -> Formula {
        self.changed(formula).unwrap_or_else(|| formula.clone())
    }

    /// `None` where nothing changes, so that such parts keep their labels and stay shared.
    fn changed(&self, formula: &Formula) -> Option<Formula> {
        match formula.shape() {
            _ if self.0.is_empty() => None,
            Shape::Atom(_) => None,
            Shape::Variable(name) => self.0.get(name).cloned(),
            Shape::Compound(connective, operands) => {
                let changes: Vec<_> = operands.iter().map(|operand| self.changed(operand)).collect();
                changes.iter().any(Option::is_some).then(|| {
                    let operands = changes
                        .into_iter()
                        .zip(operands)
                        .map(|(new, old)| new.unwrap_or_else(|| old.clone()));
                    Formula::compound(*connective, operands)
                })
            }
        }
    }
}
