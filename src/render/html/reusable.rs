//! A derivation as `lg` source that a reader can paste into a paper of their own.

use crate::logic::{Derivation, Hypothesis, Kind, Spelt, Step, Style, System};

/// Words are written out as their formulas, so a tree of modest size can have a far longer source.
const MAX_BYTES: usize = 500_000;

/// A `proof` or `derivation` statement, unless it is too long. It assumes the declarations and lemmas of its page.
pub(super) fn statement(name: &str, derivation: &Derivation, style: Style) -> Option<String> {
    let is_term = derivation.system().style == System::Algebraic;
    let style = Style { has_words: !is_term, ..style };
    let mut out = format!("{} {name}", if is_term { "proof" } else { "derivation" });
    let mut hypotheses = Vec::new();
    assumed(derivation, &mut hypotheses);
    for Hypothesis { name, sequent } in hypotheses {
        put!(out, " ({name} : {})", style.sequent(&sequent));
    }
    if !is_term {
        put!(out, "\n{}", derivation.outline(style, 1));
        return (out.len() <= MAX_BYTES).then_some(out);
    }
    put!(out, " : {} =\n  ", style.sequent(derivation.conclusion()));
    term(derivation, style, &mut out)?;
    Some(out)
}

fn assumed(derivation: &Derivation, found: &mut Vec<Hypothesis>) {
    match derivation.step() {
        Step::Hypothesis(name) if found.iter().all(|known| known.name != *name) => {
            found.push(Hypothesis { name: name.clone(), sequent: derivation.conclusion().clone() });
        }
        _ if derivation.has_hypotheses() => {
            derivation.premises().iter().for_each(|above| assumed(above, found))
        }
        _ => {}
    }
}

/// The conclusion of a cut or a lemma does not fix its premises, so those are given their sequents.
fn term(derivation: &Derivation, style: Style, out: &mut String) -> Option<()> {
    put!(*out, "{}", derivation.step().spelt(style.symbolism));
    for premise in derivation.premises() {
        let annotated = derivation.kind().is_none_or(|kind| kind == Kind::Cut);
        let bracketed = annotated || !premise.premises().is_empty();
        out.push_str(if bracketed { " (" } else { " " });
        term(premise, style, out)?;
        if annotated {
            put!(*out, " : {}", style.sequent(premise.conclusion()));
        }
        out.push_str(if bracketed { ")" } else { "" });
    }
    (out.len() <= MAX_BYTES).then_some(())
}
