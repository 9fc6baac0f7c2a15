//! The statement `rule`: its sequents, as rows of the kernel's table.

use std::ops::Range;
use std::sync::Arc;

use super::formulas::is_variable;
use super::postulates::in_mode;
use super::state::Environment;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::{self, Declaration, ModeRange, StatedLine, StatedRule};
use crate::lang::syntax::RESERVED;
use crate::lang::syntax::ast::{At, Ident, RawFormula, RawLine, RawRange, RawSchema};
use crate::logic::{
    Annotation, Calculus, Definition, Domain, FeatureValue, Formula, Kind, Mode, Operator, ProofSystem,
    RuleName, STRUCTURE_LETTERS, Schema, Sequent, Shape, Side, Style, System,
};
use crate::search::Theory;

/// The most rows that a grammar adds, the most premises of one, and the most symbols in one side of its sequents.
pub(super) const MAX_RULES: usize = 1_000;
const MAX_PREMISES: usize = 8;
const MAX_SIDE_SIZE: usize = 500;

fn is_structure_letter(name: &str) -> bool {
    is_variable(name) && name.starts_with(STRUCTURE_LETTERS)
}

/// `formula` with the variables of a rule for its capitals.
pub(super) fn schematic(formula: &Formula) -> Formula {
    formula.map_atoms(&mut |atom| match atom.shape() {
        Shape::Variable(name) => {
            Formula::metavariable(name.clone(), Domain::Formulas).with_label(atom.label().cloned())
        }
        _ => atom.clone(),
    })
}

fn contexts(sequent: &Sequent) -> Vec<char> {
    fn of(side: &Formula) -> Vec<char> {
        let own = if let Some(Operator::Context(number)) = side.operator() {
            Some(STRUCTURE_LETTERS[usize::from(number)])
        } else {
            None
        };
        own.into_iter().chain(side.operands().iter().flat_map(of)).collect()
    }
    [of(&sequent.left), of(&sequent.right)].concat()
}

impl Environment {
    pub(super) fn add_rule(&mut self, raw: &RawSchema, definition: &mut Definition) -> Checked<Declaration> {
        if self.grammar.progress.has_failed_calculus {
            return Err(Fault::inherited());
        }
        if let Some(extra) = raw.premises.get(MAX_PREMISES) {
            return Err(Fault::malformed(
                &extra.sequent.range,
                format!("this is past the limit of {MAX_PREMISES} premises"),
            ));
        }
        let line = |own: &RawLine| {
            Ok(Sequent::new(
                self.pattern(&own.sequent.left, Side::Left)?,
                self.pattern(&own.sequent.right, Side::Right)?,
            ))
        };
        let written: Vec<Sequent> = raw.lines().map(line).collect::<Checked<_>>()?;
        self.check_variables(written.iter().flat_map(|own| [&own.left, &own.right]), &raw.name.range)?;
        let ranges: Vec<_> =
            raw.ranges.iter().map(|own| self.formula_range(own, &written)).collect::<Checked<_>>()?;
        let name =
            |number: usize| RuleName { word: Some(raw.name.it.clone()), ..Kind::Own(number as u16).into() };
        let (mut added, mut terms) = (Vec::new(), None);
        // With its first rule, the grammar may get another default system and semantics.
        let mut trial = Definition { rules: Vec::new(), ..definition.clone() };
        for lines in self.rule_instances(raw, &written, &ranges)? {
            // Only a name can tell equal formulas apart.
            let below = lines[0].left.named_formulas();
            let mut kept = |own: &Formula| {
                if below.iter().filter(|other| **other == own).count() > 1 {
                    own.clone()
                } else {
                    own.unnamed()
                }
            };
            let mut premises: Vec<Sequent> =
                lines.iter().map(|own| own.map(|side| side.map_named(&mut kept))).collect();
            let schema = Schema {
                name: name(definition.rules.len()),
                index: 0,
                conclusion: premises.remove(0),
                premises,
            };
            if trial.rules.is_empty() {
                trial.rules.push(Arc::new(schema.clone()));
            }
            added.push((lines, schema));
        }
        let mut theory = Theory { calculus: Calculus::new(trial), ..Theory::clone(&self.grammar.theory) };
        self.grammar.choices.resolve(&mut theory);
        self.check_rule_name(&raw.name, &added[0].1, theory.calculus.system(theory.system))?;
        let place = |line: usize| {
            raw.lines().nth(line).map_or(raw.name.range.clone(), |own| own.sequent.range.clone())
        };
        let mut clauses = Vec::new();
        for (lines, schema) in added {
            self.check_shape(&schema, theory.system, &place)?;
            let (clause, stated) = self.clause(raw, &lines, &schema, &theory)?.unzip();
            terms = terms.or(stated);
            let is_same = |own: &Arc<Schema>| own.name.word == schema.name.word && own.says_the_same(&schema);
            let known = |own: &Arc<Schema>| {
                if let Kind::Own(number) = own.name.kind { theory.model.clauses.get(&number) } else { None }
            };
            // A paper and its imports may each state the same rule.
            if !definition.rules.iter().any(|own| is_same(own) && known(own) == clause.as_ref()) {
                clauses.extend(clause.map(|own| (definition.rules.len() as u16, own)));
                definition.rules.push(Arc::new(Schema { name: name(definition.rules.len()), ..schema }));
            }
        }
        if definition.rules.len() > MAX_RULES {
            return Err(too_many_rules(&raw.name.range));
        }
        Arc::make_mut(&mut self.grammar.theory).model.clauses.extend(clauses);
        let mut terms = terms.unwrap_or_default().into_iter();
        let mut premises: Vec<_> =
            written.into_iter().map(|sequent| StatedLine { sequent, term: terms.next() }).collect();
        let style = Style { has_lambdas: false, ..theory.calculus.system(theory.system).notation() };
        let (conclusion, mode_ranges) = (premises.remove(0), raw.mode_ranges.clone());
        Ok(Declaration::Rule(Box::new(StatedRule {
            name: name(0),
            premises,
            conclusion,
            style,
            ranges,
            mode_ranges,
        })))
    }

    /// A side of a rule as it is written, with plain variables for its formulas.
    fn pattern(&self, raw: &RawFormula, side: Side) -> Checked<Formula> {
        let refused = |range: &Range<usize>, what: &str| {
            Err(Fault::malformed(range, format!("a rule cannot hold {what}")))
        };
        match raw {
            RawFormula::Name(name)
                if is_structure_letter(&name.it) && !self.grammar.formulas.contains_key(&name.it) =>
            {
                Ok(Formula::metavariable(name.it.clone(), Domain::Structures))
            }
            RawFormula::Phrase(own) => refused(&own.range, "words"),
            RawFormula::Abstraction(own, _) => refused(&own.range, "a λ"),
            RawFormula::Combinator(own) => Ok(own.it.formula()),
            RawFormula::Hypothesis(name, _) if side == Side::Right => {
                refused(&name.range, "a hypothesis in a succedent")
            }
            RawFormula::Hypothesis(name, formula) => Ok(self.formula(formula)?.assumed_as(name.it.clone())),
            RawFormula::Compound(At { it: own @ (Operator::Context(_) | Operator::Focus), .. }, inner) => {
                Ok(Formula::compound(*own, [self.pattern(&inner[0], side)?]))
            }
            RawFormula::Compound(At { it: own @ Operator::Structural(..), range }, parts) => {
                self.structural(*own, parts, side, range, |part, side| self.pattern(part, side))
            }
            _ => self.formula(raw),
        }
    }

    fn formula_range(
        &self,
        RawRange { variable, formulas }: &RawRange,
        written: &[Sequent],
    ) -> Checked<item::Range> {
        let own = Formula::variable(variable.it.clone());
        if !written.iter().flat_map(Sequent::atoms).any(|atom| *atom == own) {
            return Err(Fault::malformed(
                &variable.range,
                format!("{} stands for no formula of this rule", code(&variable.it)),
            ));
        }
        Ok(item::Range {
            variable: own,
            formulas: formulas.iter().map(|raw| self.formula(raw)).collect::<Checked<_>>()?,
        })
    }

    /// The sequents of a rule, once for each choice that its `for` allows.
    fn rule_instances(
        &self,
        raw: &RawSchema,
        written: &[Sequent],
        ranges: &[item::Range],
    ) -> Checked<Vec<Vec<Sequent>>> {
        let counts = ranges
            .iter()
            .map(|own| own.formulas.len())
            .chain(raw.mode_ranges.iter().map(|own| own.modes.len()));
        if counts.fold(1, usize::saturating_mul) > MAX_RULES {
            return Err(too_many_rules(&raw.name.range));
        }
        let changed = |lines: &[Sequent], change: &dyn Fn(&Formula) -> Formula| {
            lines.iter().map(|own| own.map(change)).collect::<Vec<_>>()
        };
        let (mut all, mut implied) = (vec![self.with_implied_features(written, &mut 0)], 1_000_000);
        for item::Range { variable, formulas } in ranges {
            let values: Vec<_> = formulas.iter().map(|own| self.agreeing(own, &mut implied)).collect();
            let put = |side: &Formula, value: &Formula| {
                side.map_atoms(&mut |own| match own.hypothesis() {
                    _ if own != variable => own.clone(),
                    Some(name) => value.assumed_as(name.clone()),
                    None => value.clone(),
                })
            };
            all = all
                .iter()
                .flat_map(|lines| values.iter().map(|value| changed(lines, &|side| put(side, value))))
                .collect();
            if let Some(line) = all.iter().flat_map(|lines| lines.iter().position(is_too_large)).next() {
                return Err(too_large(raw, line));
            }
        }
        for ModeRange { variable, modes } in &raw.mode_ranges {
            if changed(written, &|side| in_mode(side, *variable, Mode::UNMARKED)) == written {
                let message =
                    format!("{} is no mode of this rule", code(variable.name().unwrap_or_default()));
                return Err(Fault::malformed(&raw.name.range, message));
            }
            all = all
                .iter()
                .flat_map(|lines| {
                    modes.iter().map(|mode| changed(lines, &|side| in_mode(side, *variable, *mode)))
                })
                .collect();
        }
        match written.iter().position(is_too_large) {
            Some(line) => Err(too_large(raw, line)),
            None => Ok(all.iter().map(|lines| changed(lines, &schematic)).collect()),
        }
    }

    /// A formula that a rule writes whole in several places has the same features in all.
    fn with_implied_features(&self, lines: &[Sequent], implied: &mut usize) -> Vec<Sequent> {
        let mut seen: Vec<(Formula, usize)> = Vec::new();
        let mut shared = |formula: &Formula| {
            let known = seen.iter().find(|(own, _)| own == formula && own.has_features_of(formula));
            match known.map(|(_, first)| *first) {
                Some(mut first) => self.agreeing(formula, &mut first),
                None => {
                    seen.push((formula.clone(), *implied));
                    self.agreeing(formula, implied)
                }
            }
        };
        lines.iter().map(|own| own.map(|side| side.map_named(&mut shared))).collect()
    }

    /// `formula` with a new variable for each feature that it leaves open, so that its copies agree.
    pub(super) fn agreeing(&self, formula: &Formula, implied: &mut usize) -> Formula {
        formula.map_atoms(&mut |atom| {
            let Some(features) = atom.leaf_name().and_then(|name| self.grammar.atom_features.get(name))
            else {
                return atom.clone();
            };
            let value = |place: usize| match atom.features().get(place) {
                None | Some(FeatureValue::Any) => {
                    FeatureValue::implied(std::mem::replace(implied, *implied + 1))
                }
                Some(stated) => stated.clone(),
            };
            atom.annotated(Annotation {
                features: Some(Arc::new((0..features.len()).map(value).collect())),
                ..atom.annotation().clone()
            })
        })
    }

    fn check_rule_name(&self, name: &Ident, rule: &Schema, system: &ProofSystem) -> Checked<()> {
        let is_built_in = system.rules.iter().any(|own| {
            !matches!(own.name.kind, Kind::Own(_) | Kind::Postulate) && own.name.unmarked() == name.it
        });
        let is_reserved =
            RESERVED.contains(&&*name.it) || ["Ax", "Lex", "λ", "?", "…", "by"].contains(&&*name.it);
        match &*name.it {
            "cut" => Ok(()),
            "ax" | "Ax" if rule.is_identity() => Ok(()),
            _ if is_built_in || is_reserved => Err(Fault::malformed(
                &name.range,
                format!("{} has a meaning of its own in proofs, and cannot be a name", code(&name.it)),
            )
            .hints(is_built_in.then(|| "`calculus none` has no rules but the axiom".to_owned()))),
            _ => Ok(()),
        }
    }

    /// Checks that a rule is one of `system`. `place` tells where a sequent stands, by its number in [`Schema::sequents`].
    pub(super) fn check_shape(
        &self,
        rule: &Schema,
        system: System,
        place: &dyn Fn(usize) -> Range<usize>,
    ) -> Checked<()> {
        let name = self.quote(&rule.name);
        for (number, sequent) in rule.sequents().enumerate() {
            let fault = |message: String| Fault::malformed(&place(number), message);
            let is_formula = |side: &Formula| side.named_formulas() == [side];
            let operators = sequent.left.operators().with(sequent.right.operators());
            let lacks = match system {
                _ if operators.has_focus() && system != System::Focused => Some("a focus"),
                System::Algebraic if !is_formula(&sequent.left) => Some("structures"),
                System::Algebraic | System::Natural | System::Gentzen if !is_formula(&sequent.right) => {
                    Some("structures on the right")
                }
                _ => None,
            };
            if let Some(what) = lacks {
                return Err(fault(format!("{name} has {what}, which {system} lacks"))
                    .hint("`Γ`, `Δ`, `Θ` and `Σ` are structures, and other capitals are formulas")
                    .hint("a `system` statement above the rules chooses another: `gentzen` has structures on the left, and `display` on both sides"));
            }
            let formulas = [&sequent.left, &sequent.right].into_iter().flat_map(Formula::named_formulas);
            let mut letters = formulas
                .flat_map(Formula::atoms)
                .filter(|own| own.domain().is_some())
                .filter_map(Formula::leaf_name);
            if let Some(letter) = letters.find(|own| is_structure_letter(own)) {
                return Err(fault(format!(
                    "{} is a structure, and cannot stand inside a formula or have a name",
                    code(letter)
                )));
            }
            let own = contexts(sequent);
            for (index, letter) in own.iter().enumerate() {
                let structure = Formula::metavariable(letter.to_string(), Domain::Structures);
                let flaw = match () {
                    () if own[..index].contains(letter) => "stands twice in this sequent",
                    () if !contexts(&rule.conclusion).contains(letter) => "is not in the conclusion",
                    () if rule.sides().flat_map(Formula::atoms).any(|atom| *atom == structure) => {
                        "has the letter of a structure"
                    }
                    () => continue,
                };
                return Err(fault(format!("the context {} {flaw}", code(format_args!("{letter}[…]")))));
            }
        }
        Ok(())
    }
}

fn is_too_large(sequent: &Sequent) -> bool {
    sequent.left.size().max(sequent.right.size()) > MAX_SIDE_SIZE
}

fn too_large(raw: &RawSchema, line: usize) -> Fault {
    let range = raw.lines().nth(line).map_or(&raw.name.range, |own| &own.sequent.range);
    Fault::malformed(
        range,
        format!("a side of this sequent has more than the limit of {MAX_SIDE_SIZE} symbols"),
    )
}

pub(super) fn too_many_rules(range: &Range<usize>) -> Fault {
    Fault::malformed(range, format!("this is past the limit of {MAX_RULES} rules"))
}
