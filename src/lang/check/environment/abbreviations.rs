//! The statement `type`, and the parameters of what it declares.

use std::sync::Arc;

use super::formulas::is_variable;
use super::state::{Environment, declared_twice};
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::Declaration;
use crate::lang::syntax::ast::{Ident, RawFormula};
use crate::logic::{Abbreviation, Formula, Label, Parameter};

impl Environment {
    pub(super) fn declare_type(
        &mut self,
        name: &Ident,
        parameters: &[Ident],
        raw: &RawFormula,
    ) -> Checked<Declaration> {
        let is_taken = |own: &&Ident| !is_variable(&own.it) || self.grammar.formulas.contains_key(&own.it);
        if let Some(own) = parameters.iter().find(is_taken) {
            return Err(Fault::malformed(&own.range, format!("{} cannot be a parameter", code(&own.it)))
                .hint("a parameter is one capital letter that is not declared as an atom or type"));
        }
        let formula = self.formula(raw)?;
        if self.grammar.formulas.contains_key(&name.it) {
            return Err(declared_twice(name, "an atom or type"));
        }
        let mut paths = Vec::new();
        for own in parameters {
            let copies = Parameter(formula.paths_to(&Formula::variable(own.it.clone())));
            if copies.0.iter().all(Vec::is_empty) {
                return Err(Fault::malformed(
                    &own.range,
                    format!("the parameter {} is no part of this formula", code(&own.it)),
                )
                .hint("use it under a connective, or take it out"));
            }
            if paths.contains(&copies) {
                return Err(declared_twice(own, "a parameter"));
            }
            paths.push(copies);
        }
        let abbreviated = formula.with_label(Some(Label::Type(Arc::new(Abbreviation {
            name: name.it.clone(),
            parameters: paths,
        }))));
        self.grammar.formulas.insert(name.it.clone(), abbreviated.clone());
        Ok(Declaration::Type { abbreviated, formula })
    }
}
