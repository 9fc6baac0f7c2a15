//! What a grammar has chosen about its logic, and the defaults for the rest.

use std::path::PathBuf;

use rustc_hash::FxHashMap;

use crate::logic::{Calculus, Name, Operator, System};
use crate::meaning::Semantics;
use crate::search::Theory;

/// A kind of statement about the logic.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::lang) enum Setting {
    Calculus,
    Semantics,
    System,
    Answer,
    External,
    Negative,
    Mode(Name),
    Postulate(Name),
    /// A connective, a structural constant or a rule, by its number among all that are added.
    Addition(usize),
}

/// What has been stated about the logic, where the theory has a default.
#[derive(Clone, Default)]
pub(in crate::lang) struct Choices {
    pub(in crate::lang) semantics: Option<Semantics>,
    pub(in crate::lang) system: Option<System>,
    pub(in crate::lang) external: Option<Vec<Operator>>,
    /// The files that have made each setting in this scope.
    pub(in crate::lang) made: FxHashMap<Setting, Vec<PathBuf>>,
}

impl Choices {
    /// Works out the semantics and the system. A choice that the calculus lacks gives way to the default
    /// for now, as the calculus may yet be declared.
    pub(in crate::lang) fn resolve(&self, theory: &mut Theory) {
        let calculus = &theory.calculus;
        let is_direct =
            !calculus.is_plain() || calculus.is_custom() && calculus.definition().base.is_lambek();
        let default = if is_direct { Semantics::Direct } else { Semantics::CallByValue };
        let semantics = self.semantics.filter(|&own| has_semantics(calculus, own)).unwrap_or(default);
        let system = self.system.filter(|&own| has_system(calculus, semantics, own));
        theory.system = system.or(calculus.definition().base.system()).unwrap_or(semantics.system());
        theory.external =
            self.external.clone().filter(|_| semantics == Semantics::Direct).unwrap_or_default();
        if theory.external_products().next().is_none() {
            theory.external.insert(0, Operator::COMMA);
        }
        theory.model.negative_atoms = theory.calculus.definition().negative_atoms.clone();
        theory.model.semantics = semantics;
    }
}

fn has_semantics(calculus: &Calculus, semantics: Semantics) -> bool {
    let base = calculus.definition().base;
    if semantics == Semantics::Direct {
        base.is_lambek()
    } else {
        calculus.is_plain() && base.system().is_none()
    }
}

fn has_system(calculus: &Calculus, semantics: Semantics, system: System) -> bool {
    let has_polarities = semantics == Semantics::Polarised || calculus.definition().base.is_lambek();
    calculus.offers(system) && (system != System::Focused || has_polarities)
}
