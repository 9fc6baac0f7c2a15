//! Statements that add names to a grammar.

use std::sync::Arc;

use super::formulas::BUILT_IN_SORTS;
use super::state::{Environment, declared_twice};
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::Declaration;
use crate::lang::syntax::ast::{Ident, RawAtom, RawDeclaration, RawType};
use crate::logic::{Formula, Name, Signified};
use crate::meaning::{Infix, Type};

/// The atoms, types or constants of one declaration.
pub(super) struct DeclaredNames<'r> {
    pub(super) kind: fn(Name) -> Signified,
    pub(super) names: Vec<&'r Ident>,
}

impl<'r> DeclaredNames<'r> {
    pub(super) fn of(raw: &'r RawDeclaration) -> Option<Self> {
        Some(match raw {
            RawDeclaration::Atoms(atoms, _) => {
                Self { kind: Signified::Atom, names: atoms.iter().map(|own| &own.name).collect() }
            }
            RawDeclaration::Type(name, ..) => Self { kind: Signified::Atom, names: vec![name] },
            RawDeclaration::Constants { names, .. } => {
                Self { kind: Signified::Constant, names: names.iter().collect() }
            }
            _ => return None,
        })
    }
}

impl Environment {
    pub(in crate::lang) fn declare(&mut self, raw: &RawDeclaration) -> Checked<Vec<Declaration>> {
        let declaration = match raw {
            RawDeclaration::Feature(name, values) => self.declare_feature(name, values)?,
            RawDeclaration::Atoms(atoms, ty) => self.declare_atoms(atoms, ty.as_ref())?,
            RawDeclaration::Sorts(names) => Declaration::Sorts(add_each(names, "a semantic type", |name| {
                !BUILT_IN_SORTS.contains(&&**name) && self.grammar.sorts.insert(name.clone())
            })?),
            &RawDeclaration::Constants { names: ref written, ref ty, is_extensional } => {
                let (ty, constants) = (self.ty(ty)?, &mut self.grammar.constants);
                written.iter().try_for_each(|name| check_constant(name, &ty, is_extensional))?;
                let names = add_each(written, "a constant", |name| {
                    !constants.contains_key(name) && constants.insert(name.clone(), ty.clone()).is_none()
                })?;
                self.grammar.special_constants.extend(
                    names.iter().filter(|name| name.starts_with('λ') || Infix::of(name).is_some()).cloned(),
                );
                self.grammar.extensional.extend(names.iter().filter(|_| is_extensional).cloned());
                written.iter().try_for_each(|name| self.check_distinct(&name.it, &name.range))?;
                let names = names.iter().map(|name| self.grammar.style.constant(name)).collect();
                Declaration::Constants { names, ty: ty.notation(), is_extensional }
            }
            RawDeclaration::Type(name, parameters, formula) => {
                self.declare_type(name, parameters, formula)?
            }
            RawDeclaration::Word(raw) => {
                return raw.texts.iter().map(|word| self.declare_word(word, raw)).collect();
            }
        };
        if let Some(DeclaredNames { kind, names }) = DeclaredNames::of(raw) {
            names.into_iter().try_for_each(|name| self.check_name(&kind(name.it.clone()), &name.range))?;
        }
        Ok(vec![declaration])
    }

    fn declare_atoms(&mut self, raw: &[RawAtom], ty: Option<&RawType>) -> Checked<Declaration> {
        let ty = ty.map(|ty| self.ty(ty)).transpose()?;
        let atoms = raw.iter().map(|atom| self.declared_atom(atom)).collect::<Checked<_>>()?;
        let mut features = raw.iter().map(|atom| &atom.features);
        add_each(raw.iter().map(|atom| &atom.name), "an atom or type", |name| {
            let (grammar, features) = (&mut self.grammar, features.next().filter(|own| !own.is_empty()));
            let is_new = !grammar.formulas.contains_key(name);
            if is_new {
                grammar.formulas.insert(name.clone(), Formula::atom(name.clone()));
                if let Some(ty) = &ty {
                    Arc::make_mut(&mut grammar.theory).model.atoms.insert(name.clone(), ty.clone());
                }
                if let Some(features) = features {
                    grammar
                        .atom_features
                        .insert(name.clone(), features.iter().map(|own| own.it.clone()).collect());
                    self.most_features = self.most_features.max(features.len());
                }
            }
            is_new
        })?;
        Ok(Declaration::Atoms { atoms, ty: ty.map(|ty| ty.notation()) })
    }
}

/// Calls `add`, which tells whether a name was new, on all of them before reporting one that was not.
fn add_each<'a>(
    names: impl IntoIterator<Item = &'a Ident>,
    kind: &str,
    mut add: impl FnMut(&Name) -> bool,
) -> Checked<Vec<Name>> {
    let (new, repeated): (Vec<&Ident>, Vec<&Ident>) = names.into_iter().partition(|name| add(&name.it));
    match repeated.first() {
        Some(name) => Err(declared_twice(name, kind)),
        None => Ok(new.iter().map(|name| name.it.clone()).collect()),
    }
}

fn check_constant(name: &Ident, ty: &Type, is_extensional: bool) -> Checked<()> {
    let (arguments, _) = ty.uncurried();
    let flaw = if Infix::of(&name.it).is_some() && arguments.len() < 2 {
        "an infix constant takes two arguments"
    } else if is_extensional && matches!(ty, Type::Sort(_)) {
        "only a function can be extensional"
    } else {
        return Ok(());
    };
    Err(Fault::malformed(&name.range, flaw).label(format!("this has type {}", code(ty.notation()))))
}
