//! Agda has one name space where `lg` has several.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::{Connective, Mode, Name, Operator, ProofSystem, Rule, RuleName};

/// Agda's own words, and the names that the module defines.
const TAKEN: &str = "abstract codata coinductive constructor data do eta-equality field forall hiding import in inductive \
    infix infixl infixr instance interleaved let macro module mutual no-eta-equality opaque open overlap pattern postulate \
    primitive private public quote quoteTerm record renaming rewrite syntax tactic to unfolding unquote unquoteDecl \
    unquoteDef using variable where with λ Atom Formula el ax′ cut Structure Context hole same ≈ ⌜ ⌝ ⟦ ⟧ [ ] ⊢ | → ? ∀ : = ->";

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Atom,
    Variable,
    Hypothesis,
}

pub(super) struct Names {
    taken: FxHashSet<String>,
    /// For each wish, the number to try next.
    numbers: FxHashMap<String, usize>,
    declared: FxHashMap<(Kind, Name), String>,
    operators: FxHashMap<Operator, String>,
    /// In the order of the system.
    rules: Vec<String>,
}

/// To Agda an underscore marks an operand.
pub(super) fn without_underscores(name: &str) -> String {
    name.replace('_', "‿")
}

/// `⊗`, or `⊗[v]` in a mode.
fn in_mode(name: &str, mode: Mode) -> String {
    mode.name().map_or_else(|| name.to_owned(), |mode| format!("{name}[{}]", without_underscores(mode)))
}

impl Names {
    pub(super) fn new(operators: &[Operator], system: &ProofSystem) -> Self {
        let taken = TAKEN.split_whitespace().map(str::to_owned).collect();
        let (numbers, declared, rules) = Default::default();
        let mut names = Self { taken, numbers, declared, operators: FxHashMap::default(), rules };
        for &operator in operators {
            let Some((connective, mode)) = operator.connective() else { continue };
            let name = in_mode(connective.facts().spelling, mode);
            let name = match (operator, connective) {
                (_, Connective::Own(_)) => names.fresh_constructor(&name, "op"),
                (Operator::Structural(..), _) => names.fresh(&format!("·{name}·")),
                _ => names.fresh(&name),
            };
            names.operators.insert(operator, name);
        }
        for rule in &system.rules {
            let name = match &rule.name.word {
                Some(word) => names.fresh_constructor(word, "rule"),
                None => in_mode(&RuleName::from(rule.name.kind).with_arrows().to_string(), rule.name.mode),
            };
            names.taken.insert(name.clone());
            names.rules.push(name);
        }
        names
    }

    /// One that would hide a variable gets `suffix`.
    fn fresh_constructor(&mut self, wish: &str, suffix: &str) -> String {
        let is_letter = wish.chars().filter(|own| !own.is_numeric() && *own != '′').count() == 1
            && wish.starts_with(char::is_alphabetic);
        let is_hiding = is_letter && (wish.chars().count() == 1 || wish.starts_with(char::is_uppercase));
        self.fresh(&if is_hiding { format!("{wish}-{suffix}") } else { wish.to_owned() })
    }

    pub(super) fn fresh(&mut self, wish: &str) -> String {
        // To Agda `Set₁` is a universe, and `1` or `-1` a number.
        let is_universe = ["Set", "SSet", "Prop"].iter().any(|sort| wish.starts_with(sort));
        let is_number = wish.trim_start_matches('-').starts_with(|first: char| first.is_ascii_digit());
        let plain = without_underscores(wish).replace('\\', "∖").replace('@', "＠").replace("--", "−−");
        let wish = [if is_number { "№" } else { "" }, &plain, if is_universe { "′" } else { "" }].concat();
        let number = self.numbers.entry(wish.clone()).or_default();
        loop {
            *number += 1;
            let name = if *number == 1 { wish.clone() } else { format!("{wish}·{number}") };
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }

    pub(super) fn declare(&mut self, kind: Kind, name: &Name) -> String {
        if let Some(known) = self.declared.get(&(kind, name.clone())) {
            return known.clone();
        }
        let fresh = self.fresh(name);
        self.declared.insert((kind, name.clone()), fresh.clone());
        fresh
    }

    /// The variables of a rule are never declared, and keep their names.
    pub(super) fn of(&self, kind: Kind, name: &Name) -> String {
        self.declared.get(&(kind, name.clone())).cloned().unwrap_or_else(|| without_underscores(name))
    }

    pub(super) fn operator(&self, operator: Operator) -> &str {
        &self.operators[&operator]
    }

    pub(super) fn rule(&self, rule: &Rule) -> &str {
        &self.rules[rule.index]
    }
}
