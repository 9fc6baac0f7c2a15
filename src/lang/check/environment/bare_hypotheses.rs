//! A tree may name a hypothesis without its formula, as a page does, where a line above gives that.

use rustc_hash::FxHashMap;

use super::formulas::is_variable;
use super::state::Environment;
use crate::lang::syntax::ast::{Assertion, Body, Ident, RawFormula, RawTree, Statement};
use crate::logic::{Name, Operator};

/// The named hypotheses of one line.
type Hypotheses = FxHashMap<Name, RawFormula>;

impl Environment {
    /// Writes `x : np` for each such `x`.
    pub(in crate::lang) fn complete_hypotheses(&self, statement: &mut Statement) {
        if let Ok(Body::Assertion(Assertion::Theorem(theorem))) = &mut statement.body
            && self.has_bare_names(&mut theorem.tree)
        {
            self.complete(&mut theorem.tree, &[]);
        }
    }

    fn has_bare_names(&self, tree: &mut RawTree) -> bool {
        let is_bare = |leaf: &mut RawFormula| matches!(leaf, RawFormula::Name(name) if self.is_bare(name));
        leaves(&mut tree.sequent.left).into_iter().any(is_bare)
            || tree.premises.iter_mut().any(|premise| self.has_bare_names(premise))
    }

    /// `x ⊢ np` is an axiom only if the line below has an `x` too, so that a misspelt atom is still reported as one.
    fn complete(&self, tree: &mut RawTree, below: &[Name]) -> Hypotheses {
        let is_axiom = tree.premises.is_empty() && matches!(tree.sequent.left, RawFormula::Name(_));
        let leaves = leaves(&mut tree.sequent.left);
        let names: Vec<Name> = leaves.iter().filter_map(|leaf| Some(name_of(leaf)?.it.clone())).collect();
        let above: Hypotheses = tree.premises.iter_mut().flat_map(|own| self.complete(own, &names)).collect();
        let mut hypotheses = Hypotheses::default();
        for leaf in leaves {
            if let RawFormula::Name(name) = leaf
                && self.is_bare(name)
                && let Some(formula) = above
                    .get(&name.it)
                    .or((is_axiom && below.contains(&name.it)).then_some(&tree.sequent.right))
            {
                *leaf = RawFormula::Hypothesis(name.clone(), Box::new(formula.clone()));
            }
            if let RawFormula::Hypothesis(name, formula) = leaf {
                hypotheses.insert(name.it.clone(), (**formula).clone());
            }
        }
        hypotheses
    }

    fn is_bare(&self, name: &Ident) -> bool {
        !(self.grammar.formulas.contains_key(&name.it)
            || is_variable(&name.it)
            || self.grammar.words.contains_key(&name.it))
    }
}

fn name_of(leaf: &RawFormula) -> Option<&Ident> {
    match leaf {
        RawFormula::Name(name) | RawFormula::Hypothesis(name, _) => Some(name),
        _ => None,
    }
}

fn leaves(structure: &mut RawFormula) -> Vec<&mut RawFormula> {
    let (mut leaves, mut parts) = (Vec::new(), vec![structure]);
    while let Some(part) = parts.pop() {
        if !matches!(part, RawFormula::Compound(own, _) if matches!(own.it, Operator::Structural(..))) {
            leaves.push(part);
        } else if let RawFormula::Compound(_, inner) = part {
            parts.extend(inner);
        }
    }
    leaves
}
