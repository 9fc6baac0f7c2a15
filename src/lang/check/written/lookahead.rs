//! What the steps above a step of a proof term say of its premises: the formulas that the conclusion does
//! not fix, such as a cut formula, and how many leaves each antecedent has. It is only a proposal, which
//! checking then holds to account.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow::Continue;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::alternatives::{Failure, Listing};
use super::steps::{Justification, Proving};
use super::trial::Trial;
use super::unification::{Flow, Open, OpenSequent, Reader, Unifier, Variable};
use super::ways::{Line, Way, each_way};
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::syntax::ast::{Head, RawProof};
use crate::logic::{Combinator, Domain, Formula, Kind, Operator, Sequent, Shape, Symmetry, System};

/// By the place of a term.
pub(super) type Widths = FxHashMap<Range<usize>, Option<usize>>;

/// How many leaves the antecedent of a term has, structural constants aside, if its rules tell.
pub(super) fn width(proving: Proving<'_>, known: &mut Widths, raw: &RawProof) -> Option<usize> {
    fn leaves(structure: &Formula) -> usize {
        match structure.shape() {
            Shape::Compound(Operator::Structural(..) | Operator::Context(_), parts) => {
                parts.iter().map(leaves).sum()
            }
            Shape::Metavariable(_, Domain::Structures) => 0,
            _ => usize::from(Combinator::of(structure).is_none()),
        }
    }
    if !proving.context.theory().system.is_one_sided() {
        return None;
    }
    if let Some(width) = known.get(&raw.head.range) {
        return *width;
    }
    let above: Vec<Option<usize>> =
        raw.arguments.iter().map(|argument| width(proving, known, argument)).collect();
    let above = above.into_iter().sum::<Option<usize>>();
    let own = match proving.cited_with(raw, raw.arguments.len()).ok()?.first() {
        Some(Justification::Rule(rule)) if matches!(rule.name.kind, Kind::Own(_)) => None,
        Some(Justification::Rule(rule)) => above.and_then(|above| {
            (above + leaves(&rule.conclusion.left))
                .checked_sub(rule.premises.iter().map(|own| leaves(&own.left)).sum())
        }),
        Some(Justification::Lemma(lemma)) => Some(leaves(&lemma.derivation().conclusion().left)),
        Some(Justification::Hypothesis(own)) => Some(leaves(&own.sequent.left)),
        _ => above.filter(|_| !raw.arguments.is_empty()),
    };
    known.insert(raw.head.range.clone(), own);
    own
}

/// Whether each premise has as many leaves as its argument needs.
pub(super) fn has_widths(way: &Way, raw: &RawProof, known: &Widths) -> bool {
    way.premises.iter().zip(&raw.arguments).all(|(premise, argument)| {
        let wanted = known.get(&argument.head.range).copied().flatten();
        wanted.is_none_or(|wanted| premise.needed.left.width(false).is_none_or(|own| own == wanted))
    })
}

/// The sequents that the arguments of a step are said to prove.
pub(super) fn ascriptions(proving: Proving<'_>, raw: &RawProof) -> Checked<Vec<Option<Line>>> {
    let line = |(place, argument): (usize, &RawProof)| match &argument.head.it {
        Head::Ascribed(sequent) => Line::read(proving, sequent, place).map(Some),
        _ => Ok(None),
    };
    raw.arguments.iter().enumerate().map(line).collect()
}

fn is_unknown(sequent: &OpenSequent) -> bool {
    sequent.find(Variable::is_schematic).is_some()
}

fn are_known(parts: &[Open]) -> bool {
    parts.iter().all(|own| own.find(Variable::is_schematic).is_none())
}

/// Unification can double a formula at each step, so each is paid for by its size before it is looked at.
fn spend_on<'o>(unifier: &mut Unifier<'_>, parts: impl IntoIterator<Item = &'o Open>) -> Flow {
    parts.into_iter().try_for_each(|part| unifier.spend(part.size_up_to(unifier.tries_left())))
}

/// A term and what it is to prove.
type Task<'a> = (&'a RawProof, OpenSequent);

struct Lookahead<'a, 'w> {
    proving: Proving<'a>,
    widths: &'w Widths,
    /// The furthest step that did not fit.
    clash: RefCell<Option<(Range<usize>, Sequent)>>,
    /// What kept a step from being looked at.
    fault: RefCell<Option<Fault>>,
    is_stuck: Cell<bool>,
}

/// The ways to fill in the unknown formulas of `way`, which is of the head of `raw`.
pub(super) fn complete<'a>(
    trial: &mut Trial<'a>,
    way: Way,
    raw: &'a RawProof,
) -> Result<Listing<Way>, Failure<'a>> {
    let mut unknowns: Vec<Open> = Vec::new();
    for side in way.premises.iter().flat_map(|own| [&own.needed.left, &own.needed.right]) {
        side.each_unbound(&mut |variable, part| {
            unknowns.extend(variable.is_schematic().then(|| part.clone()))
        });
    }
    if unknowns.is_empty() {
        return Ok(Listing::one(way));
    }
    let (widths, range) = (std::mem::take(&mut trial.widths), &raw.head.range);
    let lookahead = Lookahead::new(trial.proving, &widths);
    let tasks: Vec<Task<'a>> =
        raw.arguments.iter().zip(way.premises.iter().map(|own| own.needed.clone())).collect();
    let mut seen: Vec<Vec<Formula>> = Vec::new();
    let values = trial.list(range, |unifier, keep| {
        lookahead.run(unifier, tasks, &unknowns, &mut |unifier| {
            // Where only one of two formulas that must be alike is known, the other is taken to be the same.
            let (open, mut is_known) =
                (way.alike.iter().filter(|pair| !are_known(&pair[..])).cloned().collect(), false);
            unifier.solve(open, &mut |unifier| {
                is_known = are_known(&unknowns);
                if !is_known {
                    return Continue(());
                }
                unifier.choose(&|| unknowns.iter().find_map(|own| own.find(|_| true)), &mut |unifier| {
                    unifier.spend(seen.len())?;
                    let values: Vec<Formula> = unknowns.iter().map(|own| own.formula().unnamed()).collect();
                    if seen.contains(&values) || !way.may_be_alike() {
                        return Continue(());
                    }
                    seen.push(values.clone());
                    keep(values)
                })
            })?;
            lookahead.is_stuck.set(lookahead.is_stuck.get() || !is_known);
            Continue(())
        })
    });
    let mut ways = trial.list(range, |unifier, keep| {
        values.items.iter().try_for_each(|values| {
            let equations = unknowns
                .iter()
                .zip(values)
                .map(|(unknown, value)| [unknown.clone(), Open::Known(value.clone())]);
            unifier.solve(equations.collect(), &mut |_| keep(way.resolved()))
        })
    });
    let Lookahead { clash, fault, is_stuck, .. } = lookahead;
    let (clash, context) = (clash.into_inner(), trial.proving.context);
    ways.doubt =
        fault.into_inner().or(is_stuck.get().then(|| uninferred(raw))).or(values.doubt).or(ways.doubt);
    trial.widths = widths;
    if !ways.is_none() {
        return Ok(ways);
    }
    let (range, goal) = clash.unwrap_or_else(|| (range.clone(), way.premises[0].needed.generalised()));
    let fault = Fault::wrong(
        &range,
        format!("{} does not give this sequent", code(&context.cleaned.text[range.clone()])),
    );
    Err(fault.label(format!("the goal has the form {}", context.quote(&goal))).into())
}

/// The instances of `goal` that `raw` may prove, with every entry and bracket chosen.
pub(super) fn instances<'a>(
    trial: &mut Trial<'a>,
    raw: &'a RawProof,
    goal: &OpenSequent,
) -> Listing<Sequent> {
    if goal.find(|_| true).is_none() {
        return Listing::one(goal.map(Open::formula));
    }
    let widths = Widths::default();
    let lookahead = Lookahead::new(trial.proving, &widths);
    let mut found = trial.list(&raw.head.range, |unifier, keep| {
        let mut close = |unifier: &mut Unifier<'a>, _: Vec<Task<'a>>| {
            unifier.choose(&|| goal.find(|_| true), &mut |_| keep(goal.map(Open::formula)))
        };
        lookahead.expand(unifier, raw, goal, &mut close)
    });
    found.doubt = lookahead.fault.into_inner().or(found.doubt);
    found
}

fn uninferred(raw: &RawProof) -> Fault {
    let unknown = match raw.head.it {
        Head::Rule(rule) if rule.kind == Kind::Cut => "the cut formula",
        Head::Rule(_) => "the premises of this rule",
        _ => "the premises of this lemma",
    };
    Fault::malformed(&raw.head.range, format!("{unknown} cannot be inferred"))
        .hint("give the sequent of a premise, as in `(f : A ⊢ B)`")
}

impl<'a, 'w> Lookahead<'a, 'w> {
    fn new(proving: Proving<'a>, widths: &'w Widths) -> Self {
        Self {
            proving,
            widths,
            clash: RefCell::default(),
            fault: RefCell::default(),
            is_stuck: Cell::default(),
        }
    }

    /// Takes steps until what is `wanted` is known, or no step is left that could tell more.
    fn run(
        &self,
        unifier: &mut Unifier<'a>,
        mut tasks: Vec<Task<'a>>,
        wanted: &[Open],
        visit: &mut dyn FnMut(&mut Unifier<'a>) -> Flow,
    ) -> Flow {
        spend_on(unifier, tasks.iter().flat_map(|(_, goal)| [&goal.left, &goal.right]))?;
        tasks.retain(|(raw, goal)| !matches!(raw.head.it, Head::Auto | Head::Hole) && is_unknown(goal));
        spend_on(unifier, wanted)?;
        if tasks.is_empty() || are_known(wanted) {
            return visit(unifier);
        }
        // A succedent that is wholly unknown leaves most to choose.
        let is_vague = |(_, goal): &Task<'a>| {
            self.proving.context.theory().system.is_one_sided()
                && matches!(goal.right.exposed(), Open::Variable(_))
        };
        let (raw, goal) = tasks.remove(tasks.iter().position(|task| !is_vague(task)).unwrap_or(0));
        self.expand(unifier, raw, &goal, &mut |unifier, mut above| {
            above.extend(tasks.iter().cloned());
            self.run(unifier, above, wanted, visit)
        })
    }

    /// Shows `visit` what is left to prove after each way to take the last step of `raw`.
    fn expand(
        &self,
        unifier: &mut Unifier<'a>,
        raw: &'a RawProof,
        goal: &OpenSequent,
        visit: &mut dyn FnMut(&mut Unifier<'a>, Vec<Task<'a>>) -> Flow,
    ) -> Flow {
        let read = || {
            let steps = self.proving.cited_with(raw, raw.arguments.len())?;
            match &raw.head.it {
                Head::Ascribed(sequent) => {
                    Ok((vec![Justification::Ascription], vec![Some(Line::read(self.proving, sequent, 0)?)]))
                }
                _ => Ok((steps.into_vec(), ascriptions(self.proving, raw)?)),
            }
        };
        let (steps, lines) = match read() {
            Ok(read) => read,
            Err(fault) => {
                self.fault.borrow_mut().get_or_insert(fault);
                return Continue(());
            }
        };
        let mut fits = false;
        let mut visit = |unifier: &mut Unifier<'a>, above: Vec<Task<'a>>| {
            fits = true;
            visit(unifier, above)
        };
        match raw.head.it {
            Head::Auto | Head::Hole => visit(unifier, Vec::new())?,
            Head::Tidy => visit(unifier, vec![(&raw.arguments[0], goal.clone())])?,
            Head::Symmetry(symmetry) => {
                self.reflect(unifier, symmetry, &raw.arguments[0], goal, &mut |unifier| {
                    visit(unifier, Vec::new())
                })?
            }
            _ => steps.iter().try_for_each(|step| {
                each_way(self.proving, unifier, step, goal, &lines, &mut |unifier, way| match has_widths(
                    way,
                    raw,
                    self.widths,
                ) {
                    true => visit(
                        unifier,
                        raw.arguments.iter().zip(way.premises.iter().map(|own| own.needed.clone())).collect(),
                    ),
                    false => Continue(()),
                })
            })?,
        }
        if !fits && self.clash.borrow().as_ref().is_none_or(|(known, _)| known.start < raw.head.range.start) {
            *self.clash.borrow_mut() = Some((raw.head.range.clone(), goal.generalised()));
        }
        Continue(())
    }

    /// Makes `goal` the image of the most general sequent that `raw` proves, as far as that can be told.
    fn reflect(
        &self,
        unifier: &mut Unifier<'a>,
        symmetry: Symmetry,
        raw: &'a RawProof,
        goal: &OpenSequent,
        visit: &mut dyn FnMut(&mut Unifier<'a>) -> Flow,
    ) -> Flow {
        let (brackets, system) = (self.proving.brackets, self.proving.context.theory().system);
        let cites_proof = || {
            let steps = self.proving.cited(&raw.head).unwrap_or_default();
            matches!(steps[..], [Justification::Lemma(_) | Justification::Hypothesis(_)])
                && raw.arguments.is_empty()
        };
        if system == System::Focused || (system.is_one_sided() && !cites_proof()) {
            return visit(unifier);
        }
        let domain = if system == System::Algebraic { Domain::Formulas } else { Domain::Structures };
        let any =
            Sequent::new("X", "Y").map(|name| Formula::new(Shape::Metavariable((*name).into(), domain)));
        let general = Reader::of_schema(brackets, system).sequent(&any);
        self.run(
            unifier,
            vec![(raw, general.clone())],
            &[general.left.clone(), general.right.clone()],
            &mut |unifier| {
                let image =
                    Reader::of_schema(brackets, system).sequent(&symmetry.sequent(&general.generalised()));
                unifier.equate(&image, goal, visit)
            },
        )
    }
}
