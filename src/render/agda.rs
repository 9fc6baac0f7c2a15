//! A paper's derivations as an Agda module, so that they can be checked without trusting lgbook.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Write};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::lang::{Dossier, Evidence};
use crate::logic::{
    Calculus, Connective, Derivation, Family, Fixity, Formula, Name, Pattern, Rule, Sequent, Shape, Step,
};

/// Agda's own words, and the names that the module defines.
const TAKEN: &str = "abstract codata coinductive constructor data do eta-equality field forall hiding import in inductive \
    infix infixl infixr instance interleaved let macro module mutual no-eta-equality opaque open overlap pattern postulate \
    primitive private public quote quoteTerm record renaming rewrite syntax tactic to unfolding unquote unquoteDecl \
    unquoteDef using variable where with λ Atom Formula el ax′ cut";

const HEADER: &str = "\
{-# OPTIONS --safe #-}

-- Written by `lgbook export agda`. Save it as Paper.agda, and run `agda Paper.agda`.
-- Compare the type _⊢_ with the rules that you expect, and each statement with the paper.

module _ where
";

/// The whole module. It needs no library.
pub(crate) fn module(dossier: &Dossier) -> String {
    let mut module = Module { text: HEADER.to_owned(), names: Names::new() };
    module.write(dossier.calculus, &dossier.evidence).expect("writing to a string cannot fail");
    module.text
}

struct Module {
    text: String,
    names: Names,
}

impl Module {
    fn write(&mut self, calculus: Calculus, evidence: &[Evidence]) -> fmt::Result {
        let leaves: Vec<Leaves> = evidence.iter().map(Leaves::of).collect();
        writeln!(self.text, "\ndata Atom : Set where")?;
        for atom in leaves.iter().flat_map(|leaves| &leaves.atoms).collect::<BTreeSet<_>>() {
            writeln!(self.text, "  {} : Atom", self.names.declare(Kind::Atom, atom))?;
        }
        write_calculus(&mut self.text, calculus)?;
        writeln!(self.text, "\n-- The derivations of the paper, in cut-free form.")?;
        evidence
            .iter()
            .zip(&leaves)
            .try_for_each(|(evidence, leaves)| self.write_derivation(evidence, leaves))
    }

    fn write_derivation(&mut self, evidence: &Evidence, leaves: &Leaves) -> fmt::Result {
        let name = self.names.fresh(&evidence.name);
        let variables: Vec<String> =
            leaves.variables.iter().map(|name| self.names.declare(Kind::Variable, name)).collect();
        let mut parameters: Vec<String> =
            variables.iter().map(|variable| format!(" {{{variable}}}")).collect();
        let mut statement = String::new();
        if !variables.is_empty() {
            write!(statement, "{{{} : Formula}} → ", variables.join(" "))?;
        }
        if leaves.has_cuts {
            writeln!(self.text, "\n-- A cut here waits for a hypothesis, so cut is one more.")?;
            statement.push_str("(∀ {A} B {C} → A ⊢ B → B ⊢ C → A ⊢ C) → ");
            parameters.push(" cut".to_owned());
        }
        for hypothesis in &evidence.hypotheses {
            parameters.push(format!(" {}", self.names.declare(Kind::Hypothesis, &hypothesis.name)));
            write!(statement, "{} → ", sequent(&hypothesis.sequent, &self.names))?;
        }
        let gap = if leaves.has_cuts { "" } else { "\n" };
        writeln!(
            self.text,
            "{gap}{name} : {statement}{}",
            sequent(evidence.derivation.conclusion(), &self.names)
        )?;
        writeln!(self.text, "{name}{} = {}", parameters.concat(), term(&evidence.derivation, &self.names))
    }
}

fn write_calculus(text: &mut String, calculus: Calculus) -> fmt::Result {
    let connectives = || Connective::all().filter(|&connective| calculus.has_connective(connective));
    writeln!(text, "\ndata Formula : Set where\n  el : Atom → Formula")?;
    for connective in connectives() {
        let operands = "Formula → ".repeat(connective.facts().operands.len());
        writeln!(
            text,
            "  {} : {operands}Formula",
            applied(connective, |_| "_").to_string().replace(' ', "")
        )?;
    }
    writeln!(text, "\ninfix 1 _⊢_\n\n-- The calculus {calculus}.\ndata _⊢_ : Formula → Formula → Set where")?;
    let generic = Names::new();
    for rule in Rule::all().filter(|&rule| calculus.has_rule(rule)) {
        let schema = rule.schema();
        let sequents: Vec<Sequent> = schema
            .premises
            .iter()
            .chain([&schema.conclusion])
            .map(|sequent| sequent.map(Pattern::generic))
            .collect();
        let mut leaves = Leaves::default();
        sequents.iter().for_each(|sequent| leaves.add_sequent(sequent));
        let bound: Vec<&str> = leaves.variables.iter().map(|name| &**name).collect();
        let statement: Vec<String> =
            sequents.iter().map(|each| sequent(each, &generic).to_string()).collect();
        match rule {
            Rule::Axiom => writeln!(text, "  ax : ∀ {{A}} → el A ⊢ el A")?,
            _ => writeln!(text, "  {rule} : ∀ {{{}}} → {}", bound.join(" "), statement.join(" → "))?,
        }
    }
    writeln!(text, "\nax′ : ∀ {{A}} → A ⊢ A\nax′ {{el _}} = ax")?;
    for (connective, rule) in
        connectives().filter_map(|each| Some((each, Rule::named(Family::Monotonicity, &[each])?)))
    {
        writeln!(
            text,
            "ax′ {{{}}} = {rule}{}",
            applied(connective, |_| "_"),
            " ax′".repeat(rule.schema().premises.len())
        )?;
    }
    Ok(())
}

/// A connective with its operands, by their positions.
fn applied<D: Display>(connective: Connective, operand: impl Fn(usize) -> D) -> impl Display {
    let facts = connective.facts();
    fmt::from_fn(move |f| match facts.fixity {
        Fixity::Infix => write!(f, "{} {} {}", operand(0), facts.spelling, operand(1)),
        Fixity::Prefix => write!(f, "{} {}", facts.spelling, operand(0)),
        Fixity::Postfix => write!(f, "{} {}", operand(0), facts.spelling),
    })
}

fn write_formula(f: &mut fmt::Formatter<'_>, formula: &Formula, names: &Names) -> fmt::Result {
    match formula.shape() {
        Shape::Atom(name) => write!(f, "el {}", names.of(Kind::Atom, name)),
        Shape::Variable(name) => f.write_str(names.of(Kind::Variable, name)),
        Shape::Compound(connective, operands) => applied(*connective, |index| {
            let (open, close) = if operands[index].connective().is_some() { ("(", ")") } else { ("", "") };
            fmt::from_fn(move |f| {
                write!(f, "{open}{}{close}", fmt::from_fn(|f| write_formula(f, &operands[index], names)))
            })
        })
        .fmt(f),
    }
}

fn sequent(sequent: &Sequent, names: &Names) -> impl Display {
    sequent.map(|side| fmt::from_fn(move |f| write_formula(f, side, names)))
}

fn term(derivation: &Derivation, names: &Names) -> String {
    let head = match (derivation.step(), derivation.premises()) {
        (Step::Hypothesis(name), _) => names.of(Kind::Hypothesis, name).to_owned(),
        (Step::Cut, [first, _]) => {
            format!("cut ({})", fmt::from_fn(|f| write_formula(f, &first.conclusion().right, names)))
        }
        (step, _) => step.to_string(),
    };
    derivation.premises().iter().fold(head, |applied, premise| match premise.premises() {
        [] => format!("{applied} {}", term(premise, names)),
        _ => format!("{applied} ({})", term(premise, names)),
    })
}

/// What a derivation's statement and term mention.
#[derive(Default)]
struct Leaves {
    atoms: BTreeSet<Name>,
    variables: BTreeSet<Name>,
    has_cuts: bool,
}

impl Leaves {
    fn of(evidence: &Evidence) -> Self {
        let mut leaves = Self::default();
        leaves.add_sequent(evidence.derivation.conclusion());
        evidence.hypotheses.iter().for_each(|hypothesis| leaves.add_sequent(&hypothesis.sequent));
        leaves.add_cuts(&evidence.derivation);
        leaves
    }

    fn add_sequent(&mut self, sequent: &Sequent) {
        self.add(&sequent.left);
        self.add(&sequent.right);
    }

    fn add(&mut self, formula: &Formula) {
        match formula.shape() {
            Shape::Atom(name) => drop(self.atoms.insert(name.clone())),
            Shape::Variable(name) => drop(self.variables.insert(name.clone())),
            Shape::Compound(_, operands) => operands.iter().for_each(|operand| self.add(operand)),
        }
    }

    fn add_cuts(&mut self, derivation: &Derivation) {
        if let (Step::Cut, [first, _]) = (derivation.step(), derivation.premises()) {
            self.has_cuts = true;
            self.add(&first.conclusion().right);
        }
        derivation.premises().iter().for_each(|premise| self.add_cuts(premise));
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    Atom,
    Variable,
    Hypothesis,
}

/// Agda has one name space where `lg` has several.
struct Names {
    taken: FxHashSet<String>,
    /// For each wish, the number to try next.
    numbers: FxHashMap<String, usize>,
    declared: FxHashMap<(Kind, Name), String>,
}

impl Names {
    fn new() -> Self {
        let operators = Connective::all().map(|connective| connective.facts().spelling.to_owned());
        let taken = TAKEN
            .split_whitespace()
            .map(str::to_owned)
            .chain(Rule::all().map(|rule| rule.to_string()))
            .chain(operators);
        Self { taken: taken.collect(), numbers: FxHashMap::default(), declared: FxHashMap::default() }
    }

    fn fresh(&mut self, wish: &str) -> String {
        // To Agda an underscore marks an operand, and `Set₁` is a universe.
        let is_universe = ["Set", "SSet", "Prop"].iter().any(|sort| wish.starts_with(sort));
        let wish = wish.replace('_', "‿") + if is_universe { "′" } else { "" };
        let number = self.numbers.entry(wish.clone()).or_default();
        loop {
            *number += 1;
            let name = if *number == 1 { wish.clone() } else { format!("{wish}·{number}") };
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }

    fn declare(&mut self, kind: Kind, name: &Name) -> String {
        if let Some(known) = self.declared.get(&(kind, name.clone())) {
            return known.clone();
        }
        let fresh = self.fresh(name);
        self.declared.insert((kind, name.clone()), fresh.clone());
        fresh
    }

    /// The variables of a rule are never declared, and keep their names.
    fn of<'a>(&'a self, kind: Kind, name: &'a Name) -> &'a str {
        self.declared.get(&(kind, name.clone())).map_or(name, String::as_str)
    }
}
