//! The terms of a rule. Their types are checked once, with a sort of its own for each variable.

use std::ops::Range;

use super::state::Environment;
use crate::lang::check::explain;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::syntax::ast::{At, Ident, RawLine, RawSchema, RawTerm};
use crate::logic::{Domain, Formula, Name, Schema, Sequent};
use crate::meaning::{Binder, Clause, Index, Machine, Notation, Semantics, Term, Type, normalise};
use crate::search::Theory;

/// Where a formula that a premise names has its meaning from.
#[derive(Clone, Copy)]
enum Origin {
    /// This argument of the premise's term.
    Argument(usize),
    /// The formula at this place among those that the conclusion names.
    Conclusion(usize),
}

/// How the terms of a rule bear on its clause.
struct Wiring {
    /// A function of the terms of the premises, and then of `hypotheses`.
    conclusion: Term,
    premises: Vec<Vec<Origin>>,
    /// The places of those formulas of the conclusion that have names.
    hypotheses: Vec<usize>,
}

/// A term that is a name applied to names. `M(x, y)` is `M x y`.
fn spine(term: &At<RawTerm>) -> Checked<Vec<Ident>> {
    match &term.it {
        RawTerm::Name(name) => Ok(vec![At { it: name.clone(), range: term.range.clone() }]),
        RawTerm::Apply(parts) if !matches!(parts[1].it, RawTerm::Apply(_)) => {
            Ok([spine(&parts[0])?, spine(&parts[1])?].concat())
        }
        RawTerm::Pair(parts) => Ok([spine(&parts[0])?, spine(&parts[1])?].concat()),
        _ => Err(Fault::malformed(
            &term.range,
            "the term of a premise is a new name, applied to the hypotheses that the premise names",
        )
        .hint("as in `Γ[x : A, y : B] ⊢ M x y : C`")),
    }
}

/// For each formula that this premise names, its place among those that the conclusion names, if it is only moved.
fn moved_from(rule: &Schema, premise: usize) -> Vec<Option<usize>> {
    let is_formula = |own: &&Formula| own.domain() != Some(Domain::Structures);
    let (below, sources) = (rule.conclusion.left.items(), rule.sources().swap_remove(premise));
    let above =
        rule.premises[premise].left.items().into_iter().zip(sources).filter(|(own, _)| is_formula(own));
    above.map(|(_, source)| Some(below[..source?].iter().copied().filter(is_formula).count())).collect()
}

/// A structure in a premise that the conclusion does not have just once.
fn meaningless_structure(rule: &Schema) -> Option<&Formula> {
    let (below, mut above) =
        (rule.conclusion.left.items(), rule.premises.iter().flat_map(|own| own.left.items()));
    above.find(|own| {
        own.domain() == Some(Domain::Structures) && below.iter().filter(|other| *other == own).count() != 1
    })
}

/// That of a rule without terms, if it only rearranges its antecedent or is the axiom.
fn implied(rule: &Schema) -> Option<Wiring> {
    let (conclusion, below) = (
        Term::Lambda(Binder::Unnamed, Box::new(Term::Variable(Index(0)))),
        rule.conclusion.left.named_formulas(),
    );
    match &rule.premises[..] {
        [] if below == [&rule.conclusion.right] => {
            Some(Wiring { conclusion, premises: Vec::new(), hypotheses: vec![0] })
        }
        [premise] if premise.right == rule.conclusion.right && meaningless_structure(rule).is_none() => {
            let origins = moved_from(rule, 0).into_iter().map(|own| own.map(Origin::Conclusion));
            Some(Wiring {
                conclusion,
                premises: vec![origins.collect::<Option<_>>()?],
                hypotheses: Vec::new(),
            })
        }
        _ => None,
    }
}

impl Wiring {
    fn clause(&self, rule: &Schema, range: &Range<usize>) -> Checked<Clause> {
        let m = &Machine::default();
        let clause = Clause::of(m, rule, |premises, named| {
            let mut value = m.evaluate(&self.conclusion)?;
            for (&premise, origins) in premises.iter().zip(&self.premises) {
                let count = origins.iter().filter(|own| matches!(own, Origin::Argument(_))).count();
                let body = m.keep(move |arguments: &[_]| {
                    origins.iter().try_fold(premise, |function, origin| match *origin {
                        Origin::Argument(place) => m.apply(function, arguments[place]),
                        Origin::Conclusion(place) => m.apply(function, named[place]),
                    })
                });
                value = m.apply(value, m.function_of_several(count, &[], body)?)?;
            }
            self.hypotheses.iter().try_fold(value, |value, &place| m.apply(value, named[place]))
        });
        clause.map_err(|_| explain::unevaluated(range))
    }
}

/// Whether an operator in it is used at a type that differs from one instance of the rule to the next.
fn has_open_instance(term: &Term) -> bool {
    fn is_open(ty: &Type) -> bool {
        match ty {
            Type::Sort(name) => name.starts_with('⌈'),
            Type::Function(parts) | Type::Pair(parts) => parts.iter().any(is_open),
        }
    }
    term.instance().is_some_and(is_open) || term.parts().iter().any(has_open_instance)
}

impl Environment {
    /// The clause of one instance of `raw`, if it has one, with the terms of its lines if it states any. `lines` are the
    /// sequents of `rule` with the names of their hypotheses.
    pub(super) fn clause(
        &self,
        raw: &RawSchema,
        lines: &[Sequent],
        rule: &Schema,
        theory: &Theory,
    ) -> Checked<Option<(Clause, Vec<Notation>)>> {
        let has_terms = theory.system.is_one_sided() && theory.model.semantics == Semantics::Direct;
        let Some(first) = raw.lines().find_map(|own| own.term.as_ref()) else {
            let clause = implied(rule).filter(|_| has_terms).map(|own| own.clause(rule, &raw.name.range));
            return Ok(clause.transpose()?.map(|clause| (clause, Vec::new())));
        };
        if !has_terms {
            return Err(Fault::malformed(&first.range, "this rule cannot have terms")
                .hint("terms are for natural deduction and Gentzen’s sequents under `semantics direct`"));
        }
        let term_of = |line: &'_ RawLine| {
            line.term.as_ref().map(drop).ok_or_else(|| {
                Fault::malformed(&line.sequent.range, "this sequent has no term")
                    .hint("a rule states a term on each line, or on none")
            })
        };
        raw.lines().try_for_each(term_of)?;
        if let Some(own) = meaningless_structure(rule) {
            return Err(Fault::malformed(
                &first.range,
                format!("this rule cannot have terms, as nothing says what {} means", self.quote(own)),
            ));
        }
        let mut formulas = rule.sides().flat_map(Formula::named_formulas);
        if let Some(own) = formulas.find_map(|own| untyped_connective(own, theory)) {
            return Err(self.untyped(own, &first.range, "this rule cannot have terms"));
        }
        let (below, model) = (lines[0].left.named_formulas(), &theory.model);
        let (mut free, mut premises, mut shown) =
            (Vec::<(Name, Option<Type>)>::new(), Vec::new(), Vec::new());
        for (term, line) in raw.premises.iter().filter_map(|own| own.term.as_ref()).zip(&lines[1..]) {
            let (names, above, moved) =
                (spine(term)?, line.left.named_formulas(), moved_from(rule, premises.len()));
            let (name, arguments) = (&names[0], &names[1..]);
            if self.is_predefined(&name.it) || free.iter().any(|(own, _)| *own == name.it) {
                return Err(Fault::malformed(
                    &name.range,
                    format!("{} is taken, and the term of a premise is a new name", code(&name.it)),
                ));
            }
            let mut ty = model.direct(&line.right);
            for (place, argument) in arguments.iter().enumerate().rev() {
                let formula = above.iter().find(|own| own.hypothesis() == Some(&argument.it));
                let Some(formula) =
                    formula.filter(|_| arguments[..place].iter().all(|own| own.it != argument.it))
                else {
                    return Err(Fault::malformed(
                        &argument.range,
                        format!("{} is no further hypothesis of this premise", code(&argument.it)),
                    ));
                };
                ty = Type::function(model.direct(formula), ty);
            }
            let origin = |place: usize| match above[place].hypothesis() {
                Some(own) => (arguments
                    .iter()
                    .position(|argument| argument.it == *own)
                    .map(Origin::Argument))
                .filter(|_| above[..place].iter().all(|other| other.hypothesis() != Some(own)))
                .ok_or_else(|| {
                    Fault::malformed(
                        &term.range,
                        format!(
                            "this term must be applied once to each hypothesis of its premise, and so to {}",
                            code(own)
                        ),
                    )
                }),
                None => moved[place].map(Origin::Conclusion).ok_or_else(|| {
                    Fault::malformed(
                        &term.range,
                        format!("nothing says what {} means in this premise", self.quote(above[place])),
                    )
                    .hint("name it, and apply the term to that name, as in `Γ[x : A] ⊢ M x : C`")
                }),
            };
            premises.push((0..above.len()).map(origin).collect::<Checked<_>>()?);
            free.push((name.it.clone(), Some(ty)));
            let names: Vec<Name> = names.iter().map(|own| own.it.clone()).collect();
            shown.extend(
                names
                    .iter()
                    .cloned()
                    .map(Term::Constant)
                    .reduce(Term::apply)
                    .map(|own| self.printed_open(&own, &names)),
            );
        }
        let hypotheses: Vec<usize> =
            (0..below.len()).filter(|&place| below[place].hypothesis().is_some()).collect();
        for (name, formula) in
            hypotheses.iter().filter_map(|&place| Some((below[place].hypothesis()?, below[place])))
        {
            self.admit_variable(name, &raw.conclusion.sequent.range)?;
            if free.iter().any(|(own, _)| own == name) {
                return Err(Fault::malformed(
                    &raw.conclusion.sequent.range,
                    format!("{} names two things in this rule", code(name)),
                ));
            }
            free.push((name.clone(), Some(model.direct(formula))));
        }
        let term = raw.conclusion.term.as_ref().unwrap_or(first);
        let conclusion =
            self.open_term(term, &free, &model.direct(&lines[0].right)).map_err(Fault::into_slip)?;
        if has_open_instance(&conclusion) {
            return Err(Fault::malformed(
                &term.range,
                "this term has an operator at a type that depends on a variable of the rule",
            )
            .hint("list the formulas that the variable stands for, as in `for A in s, np`"));
        }
        let names: Vec<Name> = free.into_iter().map(|(name, _)| name).collect();
        let applied =
            normalise(&names.iter().cloned().map(Term::Constant).fold(conclusion.clone(), Term::apply));
        shown.insert(0, self.printed_open(&applied.map_err(|_| explain::unevaluated(&term.range))?, &names));
        Ok(Some((Wiring { conclusion, premises, hypotheses }.clause(rule, &term.range)?, shown)))
    }
}

fn untyped_connective<'f>(formula: &'f Formula, theory: &Theory) -> Option<&'f Formula> {
    let is_untyped = formula.connective().is_some_and(|own| !theory.model.has_type(own));
    if is_untyped {
        Some(formula)
    } else {
        formula.operands().iter().find_map(|own| untyped_connective(own, theory))
    }
}
