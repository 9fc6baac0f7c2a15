//! Resolving a sequent whose sides may be structures with phrases in them.

use std::ops::Range;

use super::context::{Context, is_antecedent};
use super::environment::phrases::Quoted;
use super::environment::state::declared_twice;
use super::examples::SilentWords;
use super::schemas::{Instantiation, schemas};
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::{Gap, Goal, Open, Searched, Subject};
use crate::lang::syntax::ast::RawTheorem;
use crate::lang::syntax::ast::{At, Ident, RawFormula, RawSequent};
use crate::logic::Hypothesis;
use crate::logic::{
    Formula, Label, MAX_FORMULA_SIZE, Name, Operator, Operators, RING, Sequent, Side, System, abstracted,
};
use crate::search::{Phrase, Problem};

/// A sequent as it was written, in which entries and brackets may be left to choose.
pub(in crate::lang) struct Stated {
    pub(super) sides: Sequent<Phrase>,
    /// Present if its antecedent ends in a stop that is a word. Then `sides` has it either way.
    pub(super) stop: Option<Stop>,
    /// For the page: each phrase is one word.
    pub(super) written: Sequent,
    /// Whether it is words and formulas under commas and angle brackets, with a formula to derive.
    pub(super) is_phrasal: bool,
    /// The schemas among its words. `sides` has instances in their place.
    pub(super) schemas: Vec<Formula>,
    system: System,
}

/// An antecedent with its final stop, and without.
pub(super) struct Stop {
    pub(super) with: Phrase,
    pub(super) without: Phrase,
}

impl Stated {
    /// The sequent with the first choice wherever one is left.
    pub(in crate::lang) fn first(&self) -> Sequent {
        let sequent = self.sides.map(|side| side.first_parse().structure());
        if self.system == System::Algebraic { sequent.erased() } else { sequent }
    }

    pub(super) fn has_phrase(&self) -> bool {
        self.written.left.has_words() || self.written.right.has_words()
    }
}

/// The phrases and the variables of λs in a structure stand there as atoms with these names.
const PHRASE: char = '"';
const BOUND: char = '\\';

impl Formula {
    /// Whether it merely stands for a quoted phrase, which is its word.
    pub(crate) fn is_phrase(&self) -> bool {
        self.leaf_name().is_some_and(|name| name.starts_with(PHRASE))
    }
}

struct Resolver<'a> {
    context: &'a Context<'a>,
    phrases: Vec<Quoted>,
    bound: Vec<Name>,
    hypotheses: Vec<Name>,
}

impl Resolver<'_> {
    fn structure(&mut self, raw: &RawFormula, side: Side, is_outermost: bool) -> Checked<Formula> {
        let (environment, system) = (self.context.environment, self.context.theory().system);
        match raw {
            RawFormula::Phrase(text) => {
                self.phrases.push(environment.phrase(text)?);
                let label = Label::Word(self.context.phrase_as_written(text).into(), 0);
                Ok(Formula::atom(format!("{PHRASE}{}", self.phrases.len() - 1)).with_label(Some(label)))
            }
            RawFormula::Hypothesis(name, formula) => {
                if self.hypotheses.contains(&name.it) {
                    return Err(Fault::malformed(
                        &name.range,
                        format!("{} names two hypotheses", code(&name.it)),
                    ));
                }
                self.hypotheses.push(name.it.clone());
                Ok(environment.formula(formula)?.assumed_as(name.it.clone()))
            }
            RawFormula::Name(name) if self.bound.contains(&name.it) => {
                Ok(Formula::atom(format!("{BOUND}{}", name.it)))
            }
            RawFormula::Combinator(own) => Ok(own.it.formula()),
            RawFormula::Abstraction(variable, body) => {
                self.bound.push(variable.it.clone());
                let body = self.structure(body, side, false)?;
                self.bound.pop();
                abstraction(variable, &body)
            }
            RawFormula::Compound(At { it: Operator::Focus, range }, inner) => {
                let inner = self.structure(&inner[0], side, false)?;
                if system != System::Focused {
                    return Err(Fault::malformed(range, format!("{system} has no focus"))
                        .hint("`semantics polarised` has"));
                }
                if !is_outermost || !inner.operators().are_logical() {
                    return Err(Fault::wrong(range, "only a formula that is a whole side can be in focus"));
                }
                Ok(Formula::compound(Operator::Focus, [inner]))
            }
            RawFormula::Compound(At { it: operator @ Operator::Structural(..), range }, parts) => environment
                .structural(*operator, parts, side, range, |part, side| self.structure(part, side, false)),
            _ => environment.formula(raw),
        }
    }

    /// `form` says what to make of a phrase that ends in a stop which is a word, given it with and without that.
    fn phrase(&self, structure: &Formula, form: fn(&Phrase, &Phrase) -> Phrase) -> Phrase {
        let number = || structure.leaf_name()?.strip_prefix(PHRASE)?.parse::<usize>().ok();
        match structure.operator().filter(|_| !structure.operators().are_logical()) {
            Some(Operator::COMMA) if structure.operands()[1].label() == Some(&Label::Unbracketed) => {
                Phrase::Row(row(structure).into_iter().map(|item| self.phrase(item, form)).collect())
            }
            Some(operator) => Phrase::Joined(
                operator,
                structure.operands().iter().map(|part| self.phrase(part, form)).collect(),
            ),
            None => number().map_or_else(
                || Phrase::of_formula(structure.clone()),
                |number| match &self.phrases[number] {
                    Quoted { whole, unstopped: Some(unstopped) } => form(whole, unstopped),
                    Quoted { whole, .. } => whole.clone(),
                },
            ),
        }
    }
}

/// The items of a row whose brackets are left open.
fn row(comma: &Formula) -> Vec<&Formula> {
    let (first, rest) = (&comma.operands()[0], &comma.operands()[1]);
    [vec![first], if rest.label() == Some(&Label::Unbracketed) { row(rest) } else { vec![rest] }].concat()
}

/// `λvariable. body`, in combinators.
fn abstraction(variable: &Ident, body: &Formula) -> Checked<Formula> {
    let (name, range) = (code(&variable.it), &variable.range);
    let gap = Formula::atom(format!("{BOUND}{}", variable.it));
    let mut places = body.places();
    places.retain(|path| body.part(path) == Some(&gap));
    let [path] = places.as_slice() else {
        return Err(Fault::malformed(
            range,
            format!("this λ must bind {name} exactly once, as a leaf of its structure"),
        ));
    };
    let encoded = abstracted(body, path).ok_or_else(|| {
        let crosses_ring =
            (0..path.len()).any(|depth| body.part(&path[..depth]).and_then(Formula::operator) == Some(RING));
        let fault = Fault::wrong(range, format!("this λ cannot reach {name}"))
            .hint("the way to its variable crosses only `·` and λ");
        fault.label(if crosses_ring {
            "it stands inside a `∘`"
        } else {
            "it stands inside an island, and nothing crosses a ◇ or another mode"
        })
    })?;
    if encoded.size() > MAX_FORMULA_SIZE {
        let message = format!("in combinators, this has more than the limit of {MAX_FORMULA_SIZE} symbols");
        return Err(Fault::malformed(range, message));
    }
    Ok(encoded)
}

fn resolver<'a>(context: &'a Context<'a>) -> Checked<Resolver<'a>> {
    if context.environment.grammar.progress.has_failed_calculus {
        return Err(Fault::inherited());
    }
    Ok(Resolver { context, phrases: Vec::new(), bound: Vec::new(), hypotheses: Vec::new() })
}

/// A structure on its own, for the page.
pub(super) fn structure(context: &Context<'_>, raw: &RawFormula) -> Checked<Formula> {
    resolver(context)?
        .structure(raw, Side::Left, true)
        .or_else(|fault| resolver(context)?.structure(raw, Side::Right, true).map_err(|_| fault))
}

pub(in crate::lang) fn stated(context: &Context<'_>, raw: &RawSequent) -> Checked<Stated> {
    instantiated(context, with_schemas(context, raw)?, &raw.range)
}

/// The sequent before its schemas make way for their instances.
pub(super) fn with_schemas(context: &Context<'_>, raw: &RawSequent) -> Checked<Stated> {
    let mut resolver = resolver(context)?;
    let written = Sequent::new(
        resolver.structure(&raw.left, Side::Left, true)?,
        resolver.structure(&raw.right, Side::Right, true)?,
    );
    if written.left.operators().has_focus() && written.right.operators().has_focus() {
        return Err(Fault::wrong(&raw.range, "only one side of a sequent can be in focus"));
    }
    if written.left.size().max(written.right.size()) > 2 * MAX_FORMULA_SIZE {
        let message =
            format!("this sequent has more than the limit of {MAX_FORMULA_SIZE} atoms and connectives");
        return Err(Fault::malformed(&raw.range, message));
    }
    let is_phrasal =
        is_antecedent(&written.left) && written.right.operators().are_logical() && !written.right.has_words();
    context.environment.check_variables([&written.left, &written.right], &raw.range)?;
    let sides = written.map(|side| {
        resolver.phrase(side, |whole, unstopped| Phrase::Either(vec![whole.clone(), unstopped.clone()]))
    });
    let stop = resolver.phrases.iter().any(|own| own.unstopped.is_some()).then(|| Stop {
        with: resolver.phrase(&written.left, |whole, _| whole.clone()),
        without: resolver.phrase(&written.left, |_, unstopped| unstopped.clone()),
    });
    Ok(Stated { schemas: schemas(&sides), sides, stop, written, is_phrasal, system: context.theory().system })
}

pub(super) fn instantiated(context: &Context<'_>, stated: Stated, range: &Range<usize>) -> Checked<Stated> {
    if stated.schemas.is_empty() {
        return Ok(stated);
    }
    let instantiation = Instantiation::of(context, &stated.sides);
    let phrase = |own: &Phrase| instantiation.phrase(own, range);
    let stop = stated
        .stop
        .map(|own| Ok::<_, Fault>(Stop { with: phrase(&own.with)?, without: phrase(&own.without)? }));
    Ok(Stated {
        sides: Sequent::new(phrase(&stated.sides.left)?, phrase(&stated.sides.right)?),
        stop: stop.transpose()?,
        ..stated
    })
}

/// What search is asked about a sequent. A final stop that is a word counts if it is `stopped`.
pub(in crate::lang) fn problem(
    context: &Context<'_>,
    stated: &Stated,
    stopped: bool,
    range: &Range<usize>,
) -> Checked<Problem> {
    let method = context.theory().method();
    if !stated.is_phrasal {
        return Ok(context.problem_of(&fixed(stated, range)?, method));
    }
    let phrase =
        stated.stop.as_ref().map_or(&stated.sides.left, |own| if stopped { &own.with } else { &own.without });
    let problem = context.problem_with(phrase.clone(), stated.written.right.clone(), method);
    Ok(Problem { open: stated.schemas.first().cloned(), ..problem })
}

/// A sequent that leaves nothing to choose.
pub(super) fn sequent(context: &Context<'_>, raw: &RawSequent) -> Checked<Sequent> {
    fixed(&stated(context, raw)?, &raw.range)
}

fn fixed(stated: &Stated, range: &Range<usize>) -> Checked<Sequent> {
    if !stated.schemas.is_empty() || !stated.sides.left.is_fixed(true) || !stated.sides.right.is_fixed(true) {
        return Err(Fault::malformed(range, "this phrase must stand for one formula here")
            .hint("bracket it fully, and use words that are declared once, without variables"));
    }
    Ok(stated.first())
}

pub(super) fn goal(context: &Context<'_>, raw: &RawSequent, stated: &Stated) -> Goal {
    match &raw.left {
        RawFormula::Phrase(phrase) if stated.is_phrasal => Goal::Phrase {
            text: context.phrase_text(phrase, SilentWords::Shown),
            formula: stated.written.right.clone(),
        },
        _ => Goal::Sequent(stated.written.clone(), context.style_of(&raw.range)),
    }
}

impl Problem {
    pub(super) fn gap(&self) -> Open {
        let schema = self.open.as_ref().and_then(Formula::word).cloned().map(Gap::Schema);
        schema.or_else(|| self.obstacle().map(|_| Gap::Rules))
    }

    pub(super) fn subject(&self) -> Searched {
        Subject::of(&self.theory.calculus)
    }

    /// All the operators that its formulas hold.
    pub(super) fn operators(&self) -> Operators {
        let entries = self.phrase.words().into_iter().flatten();
        entries.fold(self.goal.operators(), |all, entry| all.with(entry.formula.operators()))
    }
}

pub(super) fn hypotheses(context: &Context<'_>, raw: &RawTheorem) -> Checked<Vec<Hypothesis>> {
    let mut hypotheses: Vec<Hypothesis> = Vec::new();
    for (name, stated) in &raw.hypotheses {
        if hypotheses.iter().any(|earlier| earlier.name == name.it) {
            return Err(declared_twice(name, "a hypothesis"));
        }
        hypotheses.push(Hypothesis { name: name.it.clone(), sequent: sequent(context, stated)? });
    }
    Ok(hypotheses)
}
