//! A paper's derivations as an Agda module, so that they can be checked without trusting lgbook.

mod names;
mod syntax;

use std::collections::BTreeSet;
use std::fmt::{self, Write};

use self::names::{Kind, Names, without_underscores};
use self::syntax::Syntax;
use crate::lang::{Derivations, Evidence};
use crate::logic::{
    Agreement, Calculus, Derivation, Domain, Failure, Formula, Given, Hypothesis, Kind as RuleKind, Name,
    Operator, ProofSystem, Rule, STRUCTURE_LETTERS, Sequent, Shape, Step, System, hole_of,
};

const HEADER: &str = "\
{-# OPTIONS --safe #-}

-- Written by `lgbook export agda`. Save it as Paper.agda, and run `agda Paper.agda`.
-- Compare the type _⊢_ with the rules that you expect, and each statement with the paper.

module _ where
";

/// The derivations in one system of one calculus.
struct Group<'d> {
    calculus: &'d Calculus,
    system: System,
    evidence: Vec<Evidence>,
}

impl<'d> Group<'d> {
    /// Every system erases to the algebraic one, unless the calculus is the paper's own.
    fn new(calculus: &'d Calculus, system: System) -> Self {
        Self {
            calculus,
            system: if calculus.is_custom() { system } else { System::Algebraic },
            evidence: Vec::new(),
        }
    }
}

/// The whole module, with one inside it for each calculus if there are several. It needs no library.
pub(crate) fn module(derivations: &Derivations) -> Result<String, Failure> {
    let mut groups: Vec<Group<'_>> = Vec::new();
    for evidence in &derivations.evidence {
        let own = Group::new(&evidence.calculus, evidence.derivation.system().style);
        let known = groups.iter().position(|other| {
            other.calculus.definition() == own.calculus.definition() && other.system == own.system
        });
        groups.extend(known.is_none().then_some(own));
        let index = known.unwrap_or(groups.len() - 1);
        groups[index].evidence.push(if evidence.calculus.is_custom() {
            evidence.clone()
        } else {
            algebraic(evidence)?
        });
    }
    groups.extend(groups.is_empty().then(|| Group::new(&derivations.calculus, derivations.system)));
    let mut text = HEADER.to_owned();
    for (number, group) in (1..).zip(&groups) {
        let own = Module::of(group).expect("writing to a string cannot fail");
        if groups.len() == 1 {
            return Ok(text + &own);
        }
        text.push_str(&format!("\nmodule Calculus{number} where\n"));
        own.lines().for_each(|line| text.extend([if line.is_empty() { "" } else { "  " }, line, "\n"]));
    }
    Ok(text)
}

/// Each instance of an atom with features is an atom of its own.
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

struct Module<'g> {
    text: String,
    syntax: Syntax,
    calculus: &'g Calculus,
    system: &'g ProofSystem,
}

/// What the constructor of a rule is given before its premises.
struct Parameters<'r> {
    contexts: Vec<u8>,
    /// Those that its conclusion lacks, which Agda could not always infer.
    variables: Vec<&'r Formula>,
}

impl<'r> Parameters<'r> {
    fn of(rule: &'r Rule) -> Self {
        let mut leaves = Leaves::default();
        leaves.add_sequent(&rule.conclusion);
        let (below, mut variables) = (rule.conclusion.atoms(), Vec::new());
        for own in rule.premises.iter().flat_map(Sequent::atoms).filter(|own| own.variable_name().is_some()) {
            variables.extend((!below.contains(&own) && !variables.contains(&own)).then_some(own));
        }
        Self { contexts: leaves.contexts.into_iter().collect(), variables }
    }

    /// Each variable for a formula that is like another, after that other.
    fn alike(&self) -> impl Iterator<Item = [Formula; 2]> {
        let alike = self.variables.iter().filter(|own| own.domain() == Some(Domain::Alike));
        alike.filter_map(|&own| {
            Some([Formula::metavariable(own.variable_name()?.clone(), Domain::Formulas), own.clone()])
        })
    }
}

/// Whether a step changes nothing that Agda sees.
fn is_idle(kind: RuleKind) -> bool {
    matches!(kind, RuleKind::Repetition | RuleKind::Lexicon)
}

impl Module<'_> {
    fn of(Group { calculus, system, evidence }: &Group<'_>) -> Result<String, fmt::Error> {
        let (system, leaves) =
            (calculus.system(*system), evidence.iter().map(Leaves::of).collect::<Vec<_>>());
        let mut all = Leaves::default();
        system.rules.iter().flat_map(|rule| rule.sequents()).for_each(|own| all.add_sequent(own));
        let own = calculus.definition().operators.iter().filter(|own| matches!(own, Operator::Logical(..)));
        let logical = calculus
            .definition()
            .base
            .connectives
            .iter()
            .copied()
            .chain(own.filter_map(|own| Some(own.connective()?.0)));
        let logical =
            calculus.modes().flat_map(|mode| logical.clone().map(move |own| Operator::Logical(own, mode)));
        let mut operators: Vec<Operator> = logical.collect();
        for &own in [&all].into_iter().chain(&leaves).flat_map(|own| &own.structural) {
            operators.extend((!operators.contains(&own)).then_some(own));
        }
        let (names, has_structures) = (Names::new(&operators, system), system.style != System::Algebraic);
        let mut module = Module {
            text: String::new(),
            syntax: Syntax { names, operators, has_structures },
            calculus,
            system,
        };
        writeln!(module.text, "\ndata Atom : Set where")?;
        for atom in BTreeSet::from_iter(leaves.iter().chain([&all]).flat_map(|leaves| &leaves.atoms)) {
            writeln!(module.text, "  {} : Atom", module.syntax.names.declare(Kind::Atom, atom))?;
        }
        module.write_calculus()?;
        let form = if calculus.is_custom() { "without lemmas" } else { "in cut-free form" };
        writeln!(module.text, "\n-- The derivations of the paper, {form}.")?;
        evidence
            .iter()
            .zip(&leaves)
            .try_for_each(|(evidence, leaves)| module.write_derivation(evidence, leaves))?;
        Ok(module.text)
    }

    fn write_calculus(&mut self) -> fmt::Result {
        let Self { text, syntax, calculus, system } = self;
        syntax.write_types(text)?;
        if calculus.definition().base.is_combinatory() {
            syntax.write_likeness(text)?;
        }
        let side = if syntax.has_structures { "Structure" } else { "Formula" };
        writeln!(
            text,
            "\ninfix 1 _⊢_\n\n-- The calculus {calculus}.\ndata _⊢_ : {side} → {side} → Set where"
        )?;
        let is_derived = |kind| kind == RuleKind::Cut || kind == RuleKind::Identity && system.has_cut();
        for rule in system.rules.iter().filter(|rule| !is_derived(rule.name.kind) && !is_idle(rule.name.kind))
        {
            if rule.name.kind == RuleKind::Axiom {
                writeln!(text, "  ax : ∀ {{A}} → el A ⊢ el A")?;
                continue;
            }
            let (parameters, mut leaves) = (Parameters::of(rule), Leaves::default());
            leaves.add_sequent(&rule.conclusion);
            let contexts =
                parameters.contexts.iter().map(|&own| STRUCTURE_LETTERS[usize::from(own)].to_string());
            let mut bound: Vec<String> =
                contexts.chain(parameters.variables.iter().map(|own| syntax.variable(own))).collect();
            let inferred: Vec<String> =
                leaves.variables.iter().map(|name| without_underscores(name)).collect();
            bound.extend((!inferred.is_empty()).then(|| format!("{{{}}}", inferred.join(" "))));
            let bound = (!bound.is_empty()).then(|| format!("∀ {}", bound.join(" ")));
            let alike = parameters
                .alike()
                .map(|[one, other]| format!("{} ≈ {}", syntax.variable(&one), syntax.variable(&other)));
            let sequents = rule.premises.iter().chain([&rule.conclusion]).map(|own| syntax.sequent(own));
            writeln!(
                text,
                "  {} : {}",
                syntax.names.rule(rule),
                bound.into_iter().chain(alike).chain(sequents).collect::<Vec<_>>().join(" → ")
            )?;
        }
        if !system.has_cut() {
            return Ok(());
        }
        writeln!(text, "\nax′ : ∀ {{A}} → A ⊢ A\nax′ {{el _}} = ax")?;
        system.rules.iter().try_for_each(|rule| {
            let RuleKind::Monotonicity(connective) = rule.name.kind else { return Ok(()) };
            let pattern = syntax.applied(
                Operator::Logical(connective, rule.name.mode),
                &vec!["_".to_owned(); rule.premises.len()],
            );
            writeln!(
                text,
                "ax′ {{{pattern}}} = {}{}",
                syntax.names.rule(rule),
                " ax′".repeat(rule.premises.len())
            )
        })
    }

    fn write_derivation(&mut self, evidence: &Evidence, leaves: &Leaves) -> fmt::Result {
        let name = self.syntax.names.fresh(&evidence.name);
        let variables: Vec<String> =
            leaves.variables.iter().map(|name| self.syntax.names.declare(Kind::Variable, name)).collect();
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
            parameters.push(format!(" {}", self.syntax.names.declare(Kind::Hypothesis, &hypothesis.name)));
            write!(statement, "{} → ", self.syntax.sequent(&hypothesis.sequent))?;
        }
        let gap = if leaves.has_cuts { "" } else { "\n" };
        writeln!(
            self.text,
            "{gap}{name} : {statement}{}",
            self.syntax.sequent(evidence.derivation.conclusion())
        )?;
        writeln!(self.text, "{name}{} = {}", parameters.concat(), self.term(&evidence.derivation))
    }

    fn term(&self, derivation: &Derivation) -> String {
        let syntax = &self.syntax;
        let mut parts = match derivation.step() {
            Step::Hypothesis(name) => vec![syntax.names.of(Kind::Hypothesis, name)],
            Step::Rule(rule, _) if is_idle(rule.name.kind) => return self.term(&derivation.premises()[0]),
            Step::Rule(rule, holes) => {
                [vec![syntax.names.rule(rule).to_owned()], self.arguments(rule, holes, derivation)].concat()
            }
            Step::Lemma(_) => unreachable!("a cut-free form has no lemmas"),
        };
        let premise = |own: String| if own.contains(' ') { format!("({own})") } else { own };
        parts.extend(derivation.premises().iter().map(|own| premise(self.term(own))));
        parts.join(" ")
    }

    /// The [`Parameters`] of the last step of a derivation.
    fn arguments(&self, rule: &Rule, holes: &[u8], derivation: &Derivation) -> Vec<String> {
        let (syntax, parameters, parts) = (&self.syntax, Parameters::of(rule), derivation.parts());
        let part = |is_it: &dyn Fn(&Formula) -> bool| {
            parts.iter().find(|own| is_it(own.pattern)).map(|own| own.part)
        };
        let contexts = parameters.contexts.iter().filter_map(|&letter| {
            Some(syntax.context(
                part(&|own| own.operator() == Some(Operator::Context(letter)))?,
                hole_of(holes, letter),
            ))
        });
        let value = |variable: &Formula| part(&|own| own == variable);
        let variables =
            parameters.variables.iter().filter_map(|own| Some(syntax.argument(value(own)?, own.domain()?)));
        let alike = parameters
            .alike()
            .filter_map(|[one, other]| Some(syntax.proof_of_likeness(value(&one)?, value(&other)?)));
        contexts.chain(variables).chain(alike).collect()
    }
}

/// What a derivation's statement and term mention.
#[derive(Default)]
struct Leaves {
    atoms: BTreeSet<Name>,
    variables: BTreeSet<Name>,
    contexts: BTreeSet<u8>,
    structural: Vec<Operator>,
    has_cuts: bool,
}

impl Leaves {
    fn of(evidence: &Evidence) -> Self {
        let mut leaves = Self::default();
        leaves.add_sequent(evidence.derivation.conclusion());
        evidence.hypotheses.iter().for_each(|hypothesis| leaves.add_sequent(&hypothesis.sequent));
        for step in evidence.derivation.steps() {
            let is_cut = step.kind() == Some(RuleKind::Cut);
            leaves.has_cuts |= is_cut;
            // Only there can a premise have something new.
            if is_cut || evidence.calculus.is_custom() {
                step.premises().iter().for_each(|premise| leaves.add_sequent(premise.conclusion()));
            }
        }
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
            Shape::Compound(Operator::Context(letter), _) => drop(self.contexts.insert(*letter)),
            Shape::Compound(own @ Operator::Structural(..), _) if !self.structural.contains(own) => {
                self.structural.push(*own)
            }
            Shape::Compound(..) => {}
        }
        formula.operands().iter().for_each(|operand| self.add(operand));
    }
}
