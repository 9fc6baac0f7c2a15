//! A paper's derivations as an Agda module, so that they can be checked without trusting lgbook.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Write};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::lang::{Derivations, Evidence};
use crate::logic::{Agreement, Given};
use crate::logic::{
    Calculus, Combinator, Connective, Derivation, Failure, Fixity, Formula, Hypothesis, Kind as RuleKind,
    Mode, Name, Rule, RuleName, Sequent, Shape, Step, System,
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

/// The whole module, with one inside it for each calculus if there are several. It needs no library.
pub(crate) fn module(derivations: &Derivations) -> Result<String, Failure> {
    let mut groups: Vec<(&Calculus, Vec<Evidence>)> = Vec::new();
    for evidence in &derivations.evidence {
        let known =
            groups.iter().position(|(calculus, _)| calculus.definition() == evidence.calculus.definition());
        groups.extend(known.is_none().then(|| (&evidence.calculus, Vec::new())));
        let index = known.unwrap_or(groups.len() - 1);
        groups[index].1.push(algebraic(evidence)?);
    }
    groups.extend(groups.is_empty().then(|| (&derivations.calculus, Vec::new())));
    let mut text = HEADER.to_owned();
    for (number, (calculus, evidence)) in (1..).zip(&groups) {
        let mut module = Module { text: String::new(), names: Names::new(calculus) };
        module.write(calculus, evidence).expect("writing to a string cannot fail");
        if groups.len() == 1 {
            return Ok(text + &module.text);
        }
        text.push_str(&format!("\nmodule Calculus{number} where\n"));
        module
            .text
            .lines()
            .for_each(|line| text.extend([if line.is_empty() { "" } else { "  " }, line, "\n"]));
    }
    Ok(text)
}

/// Every system erases to the algebraic one. Each instance of an atom with features is an atom of its own.
fn algebraic(evidence: &Evidence) -> Result<Evidence, Failure> {
    let Evidence { calculus, derivation, hypotheses, .. } = evidence;
    let erased = calculus.algebraic(derivation)?;
    let derivation = match erased.conclusion().has_features() && hypotheses.is_empty() {
        true => Agreement::of(&erased, Given::default())?
            .map_err(|_| Failure::Refused)?
            .solved(&erased)?
            .grounded()?,
        false => erased,
    };
    let erased = |own: &Hypothesis| Hypothesis { name: own.name.clone(), sequent: own.sequent.erased() };
    Ok(Evidence { derivation, hypotheses: hypotheses.iter().map(erased).collect(), ..evidence.clone() })
}

struct Module {
    text: String,
    names: Names,
}

impl Module {
    fn write(&mut self, calculus: &Calculus, evidence: &[Evidence]) -> fmt::Result {
        let leaves: Vec<Leaves> = evidence.iter().map(Leaves::of).collect();
        let sides = calculus.postulates().iter().flat_map(|postulate| postulate.sides.atoms());
        let constants = sides.filter(|atom| Combinator::of(atom).is_some()).filter_map(Formula::leaf_name);
        writeln!(self.text, "\ndata Atom : Set where")?;
        for atom in BTreeSet::from_iter(leaves.iter().flat_map(|leaves| &leaves.atoms).chain(constants)) {
            writeln!(self.text, "  {} : Atom", self.names.declare(Kind::Atom, atom))?;
        }
        self.write_calculus(calculus)?;
        writeln!(self.text, "\n-- The derivations of the paper, in cut-free form.")?;
        evidence
            .iter()
            .zip(&leaves)
            .try_for_each(|(evidence, leaves)| self.write_derivation(evidence, leaves))
    }

    fn write_calculus(&mut self, calculus: &Calculus) -> fmt::Result {
        let Self { text, names } = self;
        writeln!(text, "\ndata Formula : Set where\n  el : Atom → Formula")?;
        for (connective, mode) in connectives(calculus) {
            let operands = "Formula → ".repeat(connective.facts().operands.len());
            writeln!(
                text,
                "  {} : {operands}Formula",
                applied(connective, mode, |_| "_").to_string().replace(' ', "")
            )?;
        }
        writeln!(
            text,
            "\ninfix 1 _⊢_\n\n-- The calculus {calculus}.\ndata _⊢_ : Formula → Formula → Set where"
        )?;
        let rules = &calculus.system(System::Algebraic).rules;
        for rule in rules.iter().filter(|rule| !matches!(rule.name.kind, RuleKind::Identity | RuleKind::Cut))
        {
            let sequents: Vec<&Sequent> = rule.premises.iter().chain([&rule.conclusion]).collect();
            let mut leaves = Leaves::default();
            sequents.iter().for_each(|sequent| leaves.add_sequent(sequent));
            let bound: Vec<String> = leaves.variables.iter().map(|name| without_underscores(name)).collect();
            let statement: Vec<String> =
                sequents.iter().map(|each| sequent(each, names).to_string()).collect();
            match rule.name.kind {
                RuleKind::Axiom => writeln!(text, "  ax : ∀ {{A}} → el A ⊢ el A")?,
                _ => writeln!(
                    text,
                    "  {} : ∀ {{{}}} → {}",
                    names.rule(rule),
                    bound.join(" "),
                    statement.join(" → ")
                )?,
            }
        }
        writeln!(text, "\nax′ : ∀ {{A}} → A ⊢ A\nax′ {{el _}} = ax")?;
        rules.iter().try_for_each(|rule| match rule.name.kind {
            RuleKind::Monotonicity(connective) => {
                let pattern = applied(connective, rule.name.mode, |_| "_");
                writeln!(
                    text,
                    "ax′ {{{pattern}}} = {}{}",
                    names.rule(rule),
                    " ax′".repeat(rule.premises.len())
                )
            }
            _ => Ok(()),
        })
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

fn connectives(calculus: &Calculus) -> impl Iterator<Item = (Connective, Mode)> {
    calculus
        .modes()
        .flat_map(|mode| calculus.definition().base.connectives.iter().map(move |&own| (own, mode)))
}

/// To Agda an underscore marks an operand.
fn without_underscores(name: &str) -> String {
    name.replace('_', "‿")
}

/// `⊗`, or `⊗[v]` in a mode.
fn spelt(name: impl Display, mode: Mode) -> String {
    mode.name().map_or_else(|| name.to_string(), |mode| format!("{name}[{}]", without_underscores(mode)))
}

/// A connective with its operands, by their positions.
fn applied<D: Display>(connective: Connective, mode: Mode, operand: impl Fn(usize) -> D) -> impl Display {
    let (fixity, symbol) = (connective.facts().fixity, spelt(connective.facts().spelling, mode));
    fmt::from_fn(move |f| match fixity {
        Fixity::Infix => write!(f, "{} {symbol} {}", operand(0), operand(1)),
        Fixity::Prefix => write!(f, "{symbol} {}", operand(0)),
        Fixity::Postfix => write!(f, "{} {symbol}", operand(0)),
    })
}

fn write_formula(f: &mut fmt::Formatter<'_>, formula: &Formula, names: &Names) -> fmt::Result {
    let (Some(connective), operands) = (formula.connective(), formula.operands()) else {
        return match formula.shape() {
            Shape::Atom(name) => write!(f, "el {}", names.of(Kind::Atom, name)),
            _ => formula.variable_name().map_or(Ok(()), |name| f.write_str(&names.of(Kind::Variable, name))),
        };
    };
    let operand = |index: usize| {
        let (open, close) = if operands[index].connective().is_some() { ("(", ")") } else { ("", "") };
        fmt::from_fn(move |f| {
            write!(f, "{open}{}{close}", fmt::from_fn(|f| write_formula(f, &operands[index], names)))
        })
    };
    applied(connective, formula.mode(), operand).fmt(f)
}

fn sequent(sequent: &Sequent, names: &Names) -> impl Display {
    let Sequent { left, right } = sequent.map(|side| fmt::from_fn(move |f| write_formula(f, side, names)));
    fmt::from_fn(move |f| write!(f, "{left} ⊢ {right}"))
}

fn term(derivation: &Derivation, names: &Names) -> String {
    let head = match (derivation.step(), derivation.premises()) {
        (Step::Hypothesis(name), _) => names.of(Kind::Hypothesis, name),
        (Step::Rule(rule, _), [first, _]) if rule.name.kind == RuleKind::Cut => {
            format!("cut ({})", fmt::from_fn(|f| write_formula(f, &first.conclusion().right, names)))
        }
        (Step::Rule(rule, _), _) => names.rule(rule).to_owned(),
        (Step::Lemma(_), _) => unreachable!("a cut-free form has no lemmas"),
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
            Shape::Variable(name) | Shape::Metavariable(name, _) => drop(self.variables.insert(name.clone())),
            Shape::Compound(_, operands) => operands.iter().for_each(|operand| self.add(operand)),
        }
    }

    fn add_cuts(&mut self, derivation: &Derivation) {
        if let (Some(RuleKind::Cut), [first, _]) = (derivation.kind(), derivation.premises()) {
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
    /// In the order of the algebraic system.
    rules: Vec<String>,
}

impl Names {
    fn new(calculus: &Calculus) -> Self {
        let operators =
            connectives(calculus).map(|(connective, mode)| spelt(connective.facts().spelling, mode));
        let taken = TAKEN.split_whitespace().map(str::to_owned).chain(operators).collect();
        let mut names =
            Self { taken, numbers: FxHashMap::default(), declared: FxHashMap::default(), rules: Vec::new() };
        for rule in &calculus.system(System::Algebraic).rules {
            let name = spelt(RuleName::from(rule.name.kind).with_arrows(), rule.name.mode);
            let name = match &rule.name.word {
                // A constructor of one letter would hide a variable.
                Some(word) if word.chars().count() == 1 => names.fresh(&format!("{word}-rule")),
                Some(word) => names.fresh(word),
                None => name,
            };
            names.taken.insert(name.clone());
            names.rules.push(name);
        }
        names
    }

    fn fresh(&mut self, wish: &str) -> String {
        // To Agda `Set₁` is a universe.
        let is_universe = ["Set", "SSet", "Prop"].iter().any(|sort| wish.starts_with(sort));
        let wish = without_underscores(wish).replace('\\', "∖") + if is_universe { "′" } else { "" };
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
    fn of(&self, kind: Kind, name: &Name) -> String {
        self.declared.get(&(kind, name.clone())).cloned().unwrap_or_else(|| without_underscores(name))
    }

    fn rule(&self, rule: &Rule) -> &str {
        &self.rules[rule.index]
    }
}
