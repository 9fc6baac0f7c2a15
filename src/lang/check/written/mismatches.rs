//! Saying why a step does not give its sequent, and which rule would.

use std::ops::ControlFlow::{Break, Continue};
use std::ops::Range;

use super::steps::{self, Justification, Proving};
use super::trial::Trial;
use super::unification::{Kind as Unknown, Open, OpenSequent, Stop, Unifier, Variable};
use super::ways::{Line, Way, each_way};
use crate::lang::check::context::Context;
use crate::lang::check::environment::state::Named;
use crate::lang::check::explain;
use crate::lang::fault::{Fault, code, listed};
use crate::lang::syntax::ast::{RawProof, RawTree};
use crate::logic::{
    Bindings, Domain, Formula, Kind, LambdaStep, Name, Operator, Operators, Rule, Sequent, Shape, Side,
    System,
};

/// The most ways to apply a rule among which the nearest to the written premises is sought.
const MAX_COMPARED: usize = 500;
/// The most rules, or entries of a word, that a hint goes through.
const MAX_LISTED: usize = 12;

/// A step that would give a line, if the premise in one line under it were another.
struct NearMiss<'s> {
    step: &'s Justification,
    line: usize,
    needed: Sequent,
}

/// The orders in which the lines may be the premises. Only the algebraic system has one.
pub(super) fn orders(step: &Justification, lines: &[Line], system: System) -> Vec<Vec<Option<Line>>> {
    let is_free = lines.len() == 2 && system != System::Algebraic && matches!(step, Justification::Rule(_));
    let own = lines.iter().cloned().map(Some);
    [own.clone().collect()].into_iter().chain(is_free.then(|| own.rev().collect())).collect()
}

/// The first `cap` ways in which `step` can give `goal`, whatever is written above it.
pub(super) fn ways(proving: Proving<'_>, step: &Justification, goal: &OpenSequent, cap: usize) -> Vec<Way> {
    let mut left = cap;
    let found = Trial::brief(proving).list(&(0..0), |unifier, keep| {
        each_way(proving, unifier, step, goal, &[], &mut |unifier, way| {
            unifier.solve(way.alike.clone(), &mut |_| {
                left -= 1;
                keep(way.resolved())?;
                if left == 0 { Break(Stop::Enough) } else { Continue(()) }
            })
        })
    });
    found.items
}

/// The error for a step of a term that does not fit. Of the rules that do, it names the `replacements`,
/// which would make the premises right too, if there are such.
pub(super) fn wrong_term(
    proving: Proving<'_>,
    steps: &[Justification],
    raw: &RawProof,
    goal: &OpenSequent,
    replacements: impl Fn() -> Vec<String>,
) -> Fault {
    let (context, shown) = (proving.context, &goal.map(Open::shown));
    let fault = wrong_conclusion(context, steps, shown, &raw.head.range);
    match &steps[0] {
        Justification::Lemma(_) => return fault.hints(fitting_lemma(context, shown)),
        Justification::Hypothesis(_) => return fault,
        Justification::Rule(rule) if rule.name.kind == Kind::Axiom && shown.left == shown.right => {
            return fault.hint("`ax` is for atoms; `ax′` fits the goal");
        }
        _ => {}
    }
    let mending = replacements();
    let fault = fault.hints(raw.arguments.is_empty().then(|| entries_hint(proving, goal)).flatten());
    fault.hint(explain::fit_hint(if mending.is_empty() { fitting(proving, goal) } else { mending }))
}

/// The formulas of the word that is the whole antecedent.
pub(super) fn entries_hint(proving: Proving<'_>, goal: &OpenSequent) -> Option<String> {
    let (word, Open::Variable(variable)) = (goal.left.word()?, goal.left.find(|_| true)?) else {
        return None;
    };
    let Unknown::Word(entries, _) = variable.kind() else { return None };
    let formulas = entries
        .iter()
        .take(MAX_LISTED)
        .map(|entry| code(proving.context.source_style().formula(&entry.formula.anonymous())));
    let others = (entries.len() > MAX_LISTED).then(|| format!("one of {} more", entries.len() - MAX_LISTED));
    Some(format!("{} is {}", code(word), listed(formulas.chain(others), "or")))
}

/// Shows `visit` the premises, with what their lines can tell of the formulas that the goal leaves unknown.
fn informed<'u>(unifier: &mut Unifier<'u>, pairs: &[[&Open; 2]], visit: &mut dyn FnMut(&mut Unifier<'u>)) {
    let Some((&[needed, written], rest)) = pairs.split_first() else { return visit(unifier) };
    let mut fits = false;
    if needed.find(Variable::is_schematic).is_some() {
        let _ = unifier.solve(vec![[needed.clone(), written.clone()]], &mut |unifier| {
            fits = true;
            informed(unifier, rest, visit);
            Break(Stop::Enough)
        });
    }
    if !fits {
        informed(unifier, rest, visit);
    }
}

/// Of the ways in which `steps` can give the goal, the one whose premises differ least from the lines.
fn near_miss<'s>(
    proving: Proving<'_>,
    steps: &'s [Justification],
    goal: &OpenSequent,
    lines: &[Line],
) -> Option<NearMiss<'s>> {
    let mut nearest: Option<(usize, NearMiss<'s>)> = None;
    let system = proving.context.system();
    for step in steps.iter().filter(|step| step.premise_count() == lines.len()) {
        let ways = ways(proving, step, goal, MAX_COMPARED);
        for (order, way) in orders(step, lines, system.style)
            .iter()
            .flat_map(|order| ways.iter().map(move |way| (order, way)))
        {
            let pairs: Vec<_> =
                way.premises.iter().map(|own| &own.needed).zip(order.iter().flatten()).collect();
            let sides = [Side::Right, Side::Left].into_iter().flat_map(|side| {
                pairs.iter().map(move |(needed, line)| [needed.side(side), line.sequent.side(side)])
            });
            informed(
                &mut Unifier::new(proving.brackets, system, false, 20_000),
                &sides.collect::<Vec<_>>(),
                &mut |unifier| {
                    let wrong = pairs.iter().filter(|(needed, line)| {
                        unifier.equate(needed, &line.sequent, &mut |_| Break(Stop::Enough))
                            != Break(Stop::Enough)
                    });
                    let wrong: Vec<_> =
                        wrong.map(|(needed, line)| (needed.map(Open::shown), *line)).collect();
                    let distance = wrong
                        .iter()
                        .map(|(needed, line)| 1 + distance(needed, &line.sequent.map(Open::shown)))
                        .sum();
                    if let Some((needed, line)) = wrong
                        .into_iter()
                        .next()
                        .filter(|_| nearest.as_ref().is_none_or(|known| distance < known.0))
                    {
                        nearest = Some((distance, NearMiss { step, line: line.place, needed }));
                    }
                },
            );
        }
    }
    nearest.map(|(_, miss)| miss)
}

/// For a line without `by` that no rule gives: the rule that its author probably meant.
pub(super) fn nearest_rule(proving: Proving<'_>, goal: &OpenSequent, lines: &[Line]) -> Vec<String> {
    let (context, steps) = (proving.context, steps::inferable(proving.context).collect::<Vec<_>>());
    let Some(NearMiss { step, line, needed }) = near_miss(proving, &steps, goal, lines) else {
        return Vec::new();
    };
    let (wanted, found) = (context.quote(&needed), lines[line].sequent.map(Open::shown));
    let nearest = format!(
        "{} comes nearest: it needs {wanted} where the premise is {}",
        context.environment.quote(step),
        context.quote(&found)
    );
    [nearest]
        .into_iter()
        .chain(difference(context, &needed, &found, "the premise"))
        .chain(schema_hint(context, step))
        .collect()
}

/// The error for a line that the steps of one name do not give from the lines under it.
pub(super) fn wrong_step(
    proving: Proving<'_>,
    steps: &[Justification],
    tree: &RawTree,
    open: &OpenSequent,
    lines: &[Line],
    mending: Option<String>,
) -> Fault {
    let (context, goal) = (proving.context, &open.map(Open::shown));
    let range = tree.by.as_ref().map_or(&tree.sequent.range, |by| &by.head.range);
    let Some(NearMiss { step, line, needed }) = near_miss(proving, steps, open, lines) else {
        let fault = wrong_conclusion(context, steps, goal, range);
        let is_lemma = matches!(steps[0], Justification::Lemma(_));
        return fault
            .hints(mending.or_else(|| (!is_lemma).then(|| explain::fit_hint(fitting(proving, open)))));
    };
    let found = &lines[line].sequent.map(Open::shown);
    match step {
        Justification::Rule(rule)
            if rule.name.kind == Kind::Cut && !context.theory().system.is_one_sided() =>
        {
            let side = |side: Side| context.source_style().formula(goal.side(side)).to_string();
            let (left, right) = (side(Side::Left), side(Side::Right));
            let turnstile = context.environment.symbolism().turnstile(true);
            Fault::wrong(&tree.sequent.range, "`cut` does not give this sequent")
                .label(format!("it needs the premises `{left} {turnstile} X` and `X {turnstile} {right}`, for one formula `X`"))
        }
        Justification::Lambda => wrong_lambda(context, goal, found, range),
        _ => Fault::wrong(
            range,
            format!("{} does not give this sequent from these premises", context.environment.quote(step)),
        )
        .label(format!("it needs {}, but the premise is {}", context.quote(&needed), context.quote(found)))
        .hints(mending)
        .or_hint(format!("that is premise {} under this line", line + 1))
        .hints(difference(context, &needed, found, "the premise"))
        .hints(schema_hint(context, step))
        .hints(modality_hint(step, lines)),
    }
}

/// How many symbols of one differ from those of the other.
fn distance(one: &Sequent, other: &Sequent) -> usize {
    fn between(one: &Formula, other: &Formula) -> usize {
        match one.operator().filter(|&own| Some(own) == other.operator()) {
            _ if one == other => usize::from(other.word().is_some() && one.word() != other.word()),
            Some(_) => {
                one.operands().iter().zip(other.operands()).map(|(one, other)| between(one, other)).sum()
            }
            None => one.size().max(other.size()),
        }
    }
    between(&one.left, &other.left) + 2 * between(&one.right, &other.right)
}

/// The smallest part of `found` that is not as `wanted` has it. A variable of a rule wants nothing.
fn differing<'f>(wanted: &'f Formula, found: &'f Formula) -> Option<[&'f Formula; 2]> {
    let is_open =
        matches!(wanted.shape(), Shape::Metavariable(..) | Shape::Compound(Operator::Context(_), _));
    if is_open || (wanted == found && !wanted.is_structure()) {
        return (!is_open && found.word().is_some_and(|word| Some(word) != wanted.word()))
            .then_some([wanted, found]);
    }
    if wanted.operator().is_none()
        || wanted.operator() != found.operator()
        || wanted.label().or(found.label()).is_some()
    {
        return Some([wanted, found]);
    }
    let mut parts =
        wanted.operands().iter().zip(found.operands()).filter_map(|(wanted, found)| differing(wanted, found));
    parts.next().map(|first| if parts.next().is_some() { [wanted, found] } else { first })
}

/// Names the part that does not match.
fn difference(context: &Context<'_>, wanted: &Sequent, found: &Sequent, holder: &str) -> Option<String> {
    let on = |side: Side| Some((side, differing(wanted.side(side), found.side(side))?));
    let (side, [wanted, found]) = on(Side::Right).or_else(|| on(Side::Left))?;
    let [wanted, found] = [wanted, found].map(|part| code(context.source_style().formula(part)));
    let side = if side == Side::Left { "left" } else { "right" };
    (wanted != found).then(|| format!("on its {side}, {holder} has {found} where {wanted} is needed"))
}

fn modality_hint(step: &Justification, lines: &[Line]) -> Option<String> {
    let has_modality = |line: &Line| Operators::MODES.are_among(line.sequent.right.formula().operators());
    let is_combinatory =
        matches!(step, Justification::Rule(rule) if matches!(rule.name.kind, Kind::Combinatory(_)));
    (is_combinatory && lines.iter().any(has_modality)).then(|| {
        "`⋆` allows only application, `⋄` also the harmonic rules, and `×` also the crossed ones; in an argument, no `⋄` may meet a `×`".to_owned()
    })
}

fn schema_hint(context: &Context<'_>, step: &Justification) -> Option<String> {
    let Justification::Rule(rule) = step else { return None };
    let premises = listed(rule.premises.iter().map(|premise| context.quote(premise)), "and");
    (!rule.premises.is_empty()).then(|| {
        format!("{} takes {premises} to {}", context.environment.quote(step), context.quote(&rule.conclusion))
    })
}

/// The error for a goal that is no conclusion of the steps of one name.
fn wrong_conclusion(
    context: &Context<'_>,
    steps: &[Justification],
    goal: &Sequent,
    range: &Range<usize>,
) -> Fault {
    let has_mode = |step: &&Justification| matches!(step, Justification::Rule(rule) if [&goal.right, &goal.left].iter().any(|side| side.mode() == rule.name.mode));
    let step = steps.iter().find(has_mode).unwrap_or(&steps[0]);
    let rule = match step {
        Justification::Rule(rule) => rule,
        Justification::Lambda | Justification::Ascription => return wrong_lambda(context, goal, goal, range),
        Justification::Hypothesis(own) => {
            return wrong_sequent(context, &own.name, &own.sequent, goal, range);
        }
        Justification::Lemma(lemma) => {
            return wrong_sequent(context, lemma.name(), lemma.derivation().conclusion(), goal, range);
        }
    };
    let fault =
        Fault::wrong(range, format!("{} does not give this sequent", context.environment.quote(step)));
    if let Some(polarity) = wrong_polarity(context, rule, goal) {
        return fault.label(polarity).hints(schema_hint(context, step));
    }
    let of_atoms = if rule.name.kind == Kind::Axiom { " for an atom `a`" } else { "" };
    fault
        .label(format!(
            "it concludes {}{of_atoms}, but the goal is {}",
            context.quote(&rule.conclusion),
            context.quote(goal)
        ))
        .hints(difference(context, &rule.conclusion, goal, "the goal"))
        .hints(schema_hint(context, step))
}

/// Why a rule of the focused calculus does not take a formula, if its polarity is the cause.
fn wrong_polarity(context: &Context<'_>, rule: &Rule, goal: &Sequent) -> Option<String> {
    let (Kind::Focus(side) | Kind::Defocus(side) | Kind::FocusedAxiom(side)) = rule.name.kind else {
        return None;
    };
    let unfocused = |formula: &Formula| {
        if formula.operators().has_focus() { formula.operands()[0].clone() } else { formula.clone() }
    };
    let (wanted, formula) = (unfocused(rule.conclusion.side(side)), unfocused(goal.side(side)));
    let wants_positive = matches!(wanted.shape(), Shape::Metavariable(_, Domain::Positive));
    let [wanted, found] = if wants_positive { ["positive", "negative"] } else { ["negative", "positive"] };
    (formula.operators().are_logical() && context.system().is_positive(&formula) != wants_positive).then(
        || {
            format!(
                "it needs a formula of {wanted} polarity, but {} is {found}",
                context.environment.quote(&formula.anonymous())
            )
        },
    )
}

fn wrong_lambda(context: &Context<'_>, goal: &Sequent, premise: &Sequent, range: &Range<usize>) -> Fault {
    let label = if goal.right != premise.right {
        "it leaves the succedent as it is".to_owned()
    } else if LambdaStep::all(&goal.left).any(|(_, above)| above == premise.left) {
        "the words of the premise are not those of this line".to_owned()
    } else {
        format!("one use of it does not lead from {} to {}", context.quote(premise), context.quote(goal))
    };
    Fault::wrong(range, "`λ` does not give this sequent from this premise").label(label).hint(
        "it trades `Γ[Δ]` and `Δ ∘ λx. Γ[x]`, where the way to Δ crosses only `·` and λ: `⟨…⟩` is an island",
    )
}

fn wrong_sequent(
    context: &Context<'_>,
    name: &Name,
    proved: &Sequent,
    goal: &Sequent,
    range: &Range<usize>,
) -> Fault {
    let display = context.theory().calculus.system(System::Display);
    let is_polarity =
        context.theory().system == System::Focused && Bindings::new(display, &[]).fit(proved, goal);
    Fault::wrong(range, format!("{} does not give this sequent", code(name)))
        .label(format!("it proves {}, but the goal is {}", context.quote(proved), context.quote(goal)))
        .hints(is_polarity.then(|| {
            "a variable is positive, so a focused lemma takes only positive formulas for it".to_owned()
        }))
}

fn fitting_lemma(context: &Context<'_>, goal: &Sequent) -> Option<String> {
    let fits = |named: &Named| match named {
        Named::Theorem(theorem) => {
            theorem.item.lemma.hypotheses().is_empty()
                && theorem.grammar == context.environment.grammar.name
                && theorem.item.lemma.instance(goal, &[]).is_some()
        }
        Named::Sentence(_) => false,
    };
    let names = context.environment.candidates(&context.environment.named).filter(|(_, named)| fits(named));
    names.map(|(name, _)| name).min().map(|name| format!("{} proves the goal", code(name)))
}

/// The names of the rules that fit the goal.
fn fitting(proving: Proving<'_>, goal: &OpenSequent) -> Vec<String> {
    let fitting = steps::inferable(proving.context).filter(|step| !ways(proving, step, goal, 1).is_empty());
    let mut names: Vec<String> = fitting.map(|step| step.name(proving.context)).collect();
    names.dedup();
    names.truncate(MAX_LISTED);
    names
}

/// What would be left to prove after each rule that fits.
pub(super) fn next_steps(proving: Proving<'_>, goal: &OpenSequent) -> Vec<String> {
    let (context, system) = (proving.context, proving.context.system());
    let is_primitive =
        system.axiom(goal.map(Open::formula)).is_ok_and(|own| own.kind() != Some(Kind::Identity));
    let identity =
        system.rules_of(Kind::Identity).iter().filter(|_| !is_primitive).cloned().map(Justification::Rule);
    let describe = |step: Justification| {
        // An elimination inside a context fits every sequent.
        let says_nothing = matches!(&step, Justification::Rule(rule) if rule.conclusion.left.operands().first().is_some_and(|own| own.operator().is_none()) && rule.conclusion.left.operators().has_context());
        let way = ways(proving, &step, goal, 1).pop().filter(|_| !says_nothing)?;
        let premises = way.premises.iter().map(|own| context.quote(&own.needed.map(Open::shown)));
        Some(match way.premises.len() {
            0 => format!("{} proves it", context.environment.quote(&step)),
            _ => format!("{} fits, and leaves {}", context.environment.quote(&step), listed(premises, "and")),
        })
    };
    let rules = steps::inferable(context).filter(|step| !matches!(step, Justification::Rule(rule) if rule.name.kind.is_custom() && !system.is_listed(rule)));
    let steps: Vec<String> = identity.chain(rules).filter_map(describe).take(MAX_LISTED).collect();
    if steps.is_empty() { vec![explain::fit_hint(Vec::new())] } else { steps }
}
