//! Statements that add to the environment.

use std::ops::Range;
use std::path::Path;

use super::environment::{Environment, Named, Setting, declared_twice};
use super::formulas::BUILT_IN_SORTS;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::Declaration;
use crate::lang::syntax::ast::{Ident, RawDeclaration};
use crate::logic::{Calculus, Derivation, Formula, Label, Name};

impl Environment {
    pub(in crate::lang) fn declare(
        &mut self,
        raw: &RawDeclaration,
        range: &Range<usize>,
        file: &Path,
    ) -> Checked<Declaration> {
        Ok(match raw {
            RawDeclaration::Atoms(names, ty) => {
                let ty = ty.as_ref().map(|ty| self.ty(ty)).transpose()?;
                let names = add_each(names, "an atom or type", |name| {
                    let is_new = !self.formulas.contains_key(name);
                    if is_new {
                        self.formulas.insert(name.clone(), Formula::atom(name.clone()));
                        self.model.atoms.extend(ty.clone().map(|ty| (name.clone(), ty)));
                    }
                    is_new
                })?;
                Declaration::Atoms { names, ty: ty.map(|ty| ty.notation()) }
            }
            RawDeclaration::Sorts(names) => Declaration::Sorts(add_each(names, "a semantic type", |name| {
                !BUILT_IN_SORTS.contains(&&**name) && self.sorts.insert(name.clone())
            })?),
            RawDeclaration::Constants(names, ty) => {
                let ty = self.ty(ty)?;
                let names = add_each(names, "a constant", |name| {
                    !self.constants.contains_key(name)
                        && self.constants.insert(name.clone(), ty.clone()).is_none()
                })?;
                Declaration::Constants { names, ty: ty.notation() }
            }
            RawDeclaration::Type(name, formula) => {
                let formula = self.formula(formula)?;
                if self.formulas.contains_key(&name.it) {
                    return Err(declared_twice(name, "an atom or type"));
                }
                self.formulas.insert(name.it.clone(), formula.with_label(Some(Label::Type(name.it.clone()))));
                Declaration::Type { name: name.it.clone(), formula }
            }
            RawDeclaration::Word(word, formula, meaning) => {
                self.declare_word(word, self.formula(formula)?, meaning.as_ref())?
            }
            RawDeclaration::Answer(ty) => {
                let ty = self.ty(ty)?;
                self.settle(Setting::Answer, ty != self.model.answer, range, file)?;
                self.model.answer = ty;
                Declaration::Answer(self.model.answer.notation())
            }
            RawDeclaration::Semantics(semantics) => {
                self.settle(Setting::Semantics, *semantics != self.model.semantics, range, file)?;
                self.model.semantics = *semantics;
                Declaration::Semantics(*semantics)
            }
            RawDeclaration::Calculus(calculus) => {
                self.settle(Setting::Calculus, *calculus != self.calculus, range, file)?;
                if std::mem::replace(&mut self.calculus, *calculus) != *calculus {
                    self.keep_within(*calculus, range)?;
                }
                Declaration::Calculus(*calculus)
            }
        })
    }

    /// A paper and the files that it imports may each make a setting, if they agree.
    fn settle(
        &mut self,
        setting: Setting,
        is_change: bool,
        range: &Range<usize>,
        file: &Path,
    ) -> Checked<()> {
        let what = match setting {
            Setting::Calculus => "the calculus",
            Setting::Semantics => "the semantics",
            Setting::Answer => "the answer type",
        };
        let has_meanings = || self.words.values().flatten().any(|entry| entry.meaning.is_some());
        let files = self.settings.entry(setting).or_default();
        if let Some(earlier) = files.iter().find(|earlier| is_change || *earlier == file) {
            let place =
                if earlier == file { "above".to_owned() } else { format!("in {}", earlier.display()) };
            return Err(Fault::malformed(range, format!("{what} is already declared {place}"))
                .label("a paper has one"));
        }
        if is_change && setting != Setting::Calculus && has_meanings() {
            return Err(Fault::malformed(
                range,
                format!("{what} must be declared before any word that has a meaning"),
            ));
        }
        files.push(file.to_owned());
        Ok(())
    }

    /// Checks what was declared or imported before the calculus was chosen.
    fn keep_within(&self, calculus: Calculus, range: &Range<usize>) -> Checked<()> {
        let in_formula = |formula: &Formula| {
            calculus.foreign_connective(formula).map(|connective| code(connective.facts().symbol))
        };
        let in_proof = |proof: &Derivation| {
            let sequent = proof.conclusion();
            in_formula(&sequent.left)
                .or_else(|| in_formula(&sequent.right))
                .or_else(|| calculus.foreign_rule(proof).map(code))
        };
        let types = self.formulas.iter().map(|(name, formula)| (name, in_formula(formula)));
        let words = self
            .words
            .iter()
            .map(|(word, entries)| (word, entries.iter().find_map(|entry| in_formula(&entry.formula))));
        let proofs = self.named.iter().map(|(name, named)| match named {
            Named::Theorem(theorem) => (name, in_proof(&theorem.cut_free)),
            Named::Sentence(sentence) => {
                (name, sentence.witness.as_ref().and_then(|found| in_proof(&found.derivation)))
            }
        });
        match types.chain(words).chain(proofs).filter_map(|(name, foreign)| Some((name, foreign?))).min() {
            Some((name, foreign)) => Err(Fault::wrong(
                range,
                format!("{} uses {foreign}, which is not in the calculus {calculus}", code(name)),
            )),
            None => Ok(()),
        }
    }
}

/// Calls `add`, which tells whether a name was new, on all of them before reporting one that was not.
fn add_each(names: &[Ident], kind: &str, mut add: impl FnMut(&Name) -> bool) -> Checked<Vec<Name>> {
    let repeated: Vec<&Ident> = names.iter().filter(|name| !add(&name.it)).collect();
    match repeated.first() {
        Some(name) => Err(declared_twice(name, kind)),
        None => Ok(names.iter().map(|name| name.it.clone()).collect()),
    }
}
