//! The terms that an author states on the lines of a tree.

use std::ops::Range;

use crate::lang::as_written::StatedTerm;
use crate::lang::check::context::Context;
use crate::lang::check::explain;
use crate::lang::check::hypothesis_names::hypotheses;
use crate::lang::check::node_terms::{Meanings, WordUse, term_of};
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::syntax::ast::{At, RawTerm};
use crate::lang::syntax::names_in;
use crate::logic::{Derivation, Formula, Name, expanded};
use crate::meaning::{Index, Semantics, Term, Type, normalise};

/// While terms are compared, these start the constants that stand for a hypothesis with a name, one
/// without, and a word whose entry is not yet chosen. No author's constant starts so.
const NAMED: char = '#';
const UNNAMED: char = '?';
const UNCHOSEN: char = '!';

pub(in crate::lang) const OTHER_TERM: &str = "this is not the term of this line";

/// The most ways to give types to the free variables of one term.
const MAX_TYPINGS: usize = 1_000;

/// How the meaning of a proof compares with a stated term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Likeness {
    Same,
    /// That depends on the word with this number.
    Awaits(usize),
    /// Whatever the words that are not yet chosen mean.
    Differs,
}

/// Stands for the meaning of the word with this number.
pub(super) fn unchosen(word: usize) -> Term {
    Term::Constant(format!("{UNCHOSEN}{word}").into())
}

/// Checks the term that a line states.
pub(super) fn check(
    context: &Context<'_>,
    raw: &At<RawTerm>,
    derivation: &Derivation,
) -> Checked<StatedTerm> {
    let range = &raw.range;
    let meaning_of = |word: &Formula| {
        let (entry, text) = (context.environment.entry_of(word, range)?, word.word().map_or("", |text| text));
        entry.meaning.clone().ok_or_else(|| Fault::malformed(range, format!("{} has no meaning", code(text))))
    };
    admit(context, derivation, range)?;
    let own = meaning(context, derivation, &meaning_of, range)?;
    for Typed { closed, free, normal } in typings(context, raw, derivation)? {
        let mut naming = Vec::new();
        if likeness(&own, &normal, &mut naming) == Likeness::Same {
            let place = |name: &Name| {
                let unnamed = naming.iter().find(|[_, stated]| stated.strip_prefix(UNNAMED) == Some(name));
                let unnamed = unnamed.and_then(|[own, _]| own.strip_prefix(UNNAMED)?.parse().ok());
                unnamed.or_else(|| hypotheses(derivation).position(|leaf| leaf.hypothesis() == Some(name)))
            };
            return Ok(StatedTerm {
                closed,
                free: free.iter().map(|name| (name.clone(), place(name))).collect(),
            });
        }
    }
    let (constants, mut spare) =
        (&context.environment.grammar.constants, spare_names(context, raw, derivation).into_iter());
    let mut fresh =
        (1..).map(|number| Name::from(format!("x{number}"))).filter(|name| !constants.contains_key(name));
    let name = |leaf: &Formula| leaf.hypothesis().cloned().or_else(|| spare.next()).or_else(|| fresh.next());
    let names: Vec<Name> = hypotheses(derivation).filter_map(name).collect();
    let own =
        context.environment.printed_open(&evaluate(context, derivation, &meaning_of, &names, range)?, &names);
    Err(Fault::wrong(range, OTHER_TERM).label(format!("its term is {}", code(own))))
}

/// Whether the line could have its term, if its words took other entries with the same formulas.
pub(super) fn may_hold(context: &Context<'_>, raw: &At<RawTerm>, derivation: &Derivation) -> bool {
    let meaning_of = |word: &Formula| {
        Ok(match &context.environment.entries_like(word, &raw.range)?[..] {
            [only] => only.meaning.clone().unwrap_or_else(|| unchosen(0)),
            _ => unchosen(0),
        })
    };
    let likeness = || {
        admit(context, derivation, &raw.range)?;
        Ok::<_, Fault>(compare(
            &meaning(context, derivation, &meaning_of, &raw.range)?,
            &stated(context, raw, derivation)?,
        ))
    };
    !likeness().is_ok_and(|likeness| likeness == Likeness::Differs)
}

pub(super) fn admit(context: &Context<'_>, derivation: &Derivation, range: &Range<usize>) -> Checked<()> {
    let theory = context.theory();
    if let Some(rule) = theory.model.termless(derivation) {
        return Err(Fault::malformed(range, "this line has no term")
            .label(explain::termless(rule.name.word.as_ref())));
    }
    if theory.model.semantics == Semantics::Direct
        && theory.system.is_one_sided()
        && !derivation.has_hypotheses()
    {
        return Ok(());
    }
    Err(Fault::malformed(range, "this line has no term").hint(
        "terms are for natural deduction and Gentzen’s sequents under `semantics direct`, without hypotheses",
    ))
}

/// What a line means, in the form that [`compare`] takes.
pub(super) fn meaning(
    context: &Context<'_>,
    derivation: &Derivation,
    meaning_of: &dyn Fn(&Formula) -> Checked<Term>,
    range: &Range<usize>,
) -> Checked<Term> {
    let name = |(place, leaf): (usize, &Formula)| match leaf.hypothesis() {
        Some(name) => format!("{NAMED}{name}").into(),
        None => format!("{UNNAMED}{place}").into(),
    };
    evaluate(
        context,
        derivation,
        meaning_of,
        &hypotheses(derivation).enumerate().map(name).collect::<Vec<_>>(),
        range,
    )
}

fn evaluate(
    context: &Context<'_>,
    derivation: &Derivation,
    meaning_of: &dyn Fn(&Formula) -> Checked<Term>,
    names: &[Name],
    range: &Range<usize>,
) -> Checked<Term> {
    let antecedent = &derivation.conclusion().left;
    let words = antecedent.leaves().into_iter().filter_map(|leaf| Some((WordUse::of(leaf)?, leaf)));
    let words: Meanings = words.map(|(word, leaf)| Ok((word, meaning_of(leaf)?))).collect::<Checked<_>>()?;
    let proof = expanded(derivation).map_err(|failure| explain::unbuilt(failure, range))?;
    term_of(&proof, &context.theory().model, antecedent, &words, names, &[])
        .map_err(|_| explain::unevaluated(range))
}

/// The free names of a term that are no constants and no hypotheses, as many as the line has hypotheses without a name.
fn spare_names(context: &Context<'_>, raw: &At<RawTerm>, derivation: &Derivation) -> Vec<Name> {
    fn uses(term: &Term, index: usize) -> bool {
        let inner = index + usize::from(matches!(term, Term::Lambda(..)));
        *term == Term::Variable(Index(index)) || term.parts().iter().any(|part| uses(part, inner))
    }
    let unnamed = hypotheses(derivation).filter(|leaf| leaf.hypothesis().is_none()).count();
    if unnamed == 0 {
        return Vec::new();
    }
    let (environment, model) = (context.environment, &context.theory().model);
    let mut names = names_in(&context.cleaned.text[raw.range.clone()]);
    names.retain(|name| {
        !environment.is_predefined(name) && hypotheses(derivation).all(|leaf| leaf.hypothesis() != Some(name))
    });
    let free: Vec<_> =
        named(context, derivation).chain(names.iter().map(|name| (name.clone(), None))).collect();
    // The text also has the names of bound variables and of types.
    if let Ok(closed) = environment.open_term(raw, &free, &model.direct(&derivation.conclusion().right)) {
        let (body, mut index) = (free.iter().fold(&closed, |term, _| &term.parts()[0]), names.len());
        names.retain(|_| {
            index -= 1;
            uses(body, index)
        });
        names.truncate(unnamed);
    }
    names
}

fn named<'d>(
    context: &'d Context<'_>,
    derivation: &'d Derivation,
) -> impl Iterator<Item = (Name, Option<Type>)> + 'd {
    let model = &context.theory().model;
    hypotheses(derivation).filter_map(|leaf| Some((leaf.hypothesis()?.clone(), Some(model.direct(leaf)))))
}

/// A stated term, with types for its free variables.
struct Typed {
    /// With a λ for each of `free`.
    closed: Term,
    free: Vec<Name>,
    /// In the form that [`compare`] takes.
    normal: Term,
}

/// The normal forms that a stated term may have.
pub(super) fn stated(
    context: &Context<'_>,
    raw: &At<RawTerm>,
    derivation: &Derivation,
) -> Checked<Vec<Term>> {
    Ok(typings(context, raw, derivation)?.into_iter().map(|own| own.normal).collect())
}

/// One for each way in which the free variables of a stated term can have the types of the unnamed hypotheses.
fn typings(context: &Context<'_>, raw: &At<RawTerm>, derivation: &Derivation) -> Checked<Vec<Typed>> {
    let (model, range) = (&context.theory().model, &raw.range);
    let (ty, mut free) =
        (model.direct(&derivation.conclusion().right), named(context, derivation).collect::<Vec<_>>());
    let (named, mut forms, mut last) = (free.len(), Vec::new(), None);
    free.extend(spare_names(context, raw, derivation).into_iter().map(|name| (name, None)));
    let constant = |(place, (name, _)): (usize, &(Name, _))| {
        Term::Constant(format!("{}{name}", if place < named { NAMED } else { UNNAMED }).into())
    };
    let constants: Vec<Term> = free.iter().enumerate().map(constant).collect();
    let unnamed = hypotheses(derivation).filter(|leaf| leaf.hypothesis().is_none());
    let mut pending = vec![(free, unnamed.map(|leaf| model.direct(leaf)).collect::<Vec<_>>())];
    for _ in 0..MAX_TYPINGS {
        let Some((free, types)) = pending.pop() else {
            return last.filter(|_| forms.is_empty()).map_or(Ok(forms), Err);
        };
        match (context.environment.open_term(raw, &free, &ty), free.iter().position(|(_, ty)| ty.is_none())) {
            (Err(fault), _) if fault.is_wrong() => last = Some(fault),
            (Err(fault), _) => return Err(fault),
            (Ok(closed), None) => {
                let applied = constants.iter().cloned().fold(closed.clone(), Term::apply);
                let normal = normalise(&applied).map_err(|_| explain::unevaluated(range))?;
                forms.push(Typed { closed, free: free.into_iter().map(|(name, _)| name).collect(), normal });
            }
            (Ok(_), Some(next)) => {
                for place in (0..types.len()).filter(|&place| !types[..place].contains(&types[place])) {
                    let (mut free, mut types) = (free.clone(), types.clone());
                    free[next].1 = Some(types.remove(place));
                    pending.push((free, types));
                }
            }
        }
    }
    Err(Fault::undecided(range, "there are too many ways to take the variables of this term for hypotheses")
        .hint("name the hypotheses, as in `x : np`"))
}

/// A free variable of a stated form may be any one hypothesis that has no name.
pub(super) fn compare(own: &Term, forms: &[Term]) -> Likeness {
    let each = forms.iter().map(|form| likeness(own, form, &mut Vec::new()));
    each.reduce(|one, other| if one == Likeness::Differs || other == Likeness::Same { other } else { one })
        .unwrap_or(Likeness::Differs)
}

fn likeness<'t>(own: &'t Term, stated: &'t Term, naming: &mut Vec<[&'t Name; 2]>) -> Likeness {
    let mut head = own;
    while let Term::Apply(_) | Term::Project(..) = head {
        head = &head.parts()[0];
    }
    if let Some(word) = unchosen_word(head) {
        return Likeness::Awaits(word);
    }
    let is_alike = match (own, stated) {
        (Term::Constant(a), Term::Constant(b)) if a.starts_with(UNNAMED) && b.starts_with(UNNAMED) => {
            naming.push([a, b]);
            naming.iter().all(|[one, other]| (*one == a) == (*other == b))
        }
        (Term::Lambda(..), Term::Lambda(..))
        | (Term::Apply(_), Term::Apply(_))
        | (Term::Pair(_), Term::Pair(_)) => true,
        (Term::Project(a, _), Term::Project(b, _)) => a == b,
        // η may yet contract it.
        (Term::Lambda(..) | Term::Pair(_), _) => {
            return first_unchosen(own).map_or(Likeness::Differs, Likeness::Awaits);
        }
        _ => own == stated,
    };
    let mut whole = if is_alike { Likeness::Same } else { Likeness::Differs };
    for (own, stated) in own.parts().iter().zip(stated.parts()) {
        whole = match whole {
            Likeness::Differs => break,
            Likeness::Same => likeness(own, stated, naming),
            _ if likeness(own, stated, naming) == Likeness::Differs => Likeness::Differs,
            awaits => awaits,
        };
    }
    whole
}

fn unchosen_word(term: &Term) -> Option<usize> {
    let Term::Constant(name) = term else { return None };
    name.strip_prefix(UNCHOSEN)?.parse().ok()
}

fn first_unchosen(term: &Term) -> Option<usize> {
    unchosen_word(term).or_else(|| term.parts().iter().find_map(first_unchosen))
}
