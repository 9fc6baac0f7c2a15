//! The author's own trees: each is read in the grammar in force, written as a `derivation`, and checked as one.

mod antecedents;
mod discharge;
mod ellipsis;
mod finding;
mod import;
mod label;
mod lexicon;
mod line;
mod reader;
mod step;
mod structure;
mod tokens;
mod verdict;

pub(super) use self::antecedents::Abbreviations;
use self::finding::Finding;
pub(in crate::paper) use self::import::as_lg;
use self::tokens::Notation;
use crate::diagnostic::{Diagnostic, Excerpt};
use crate::lang::{Scope, TreeChecker};
use crate::logic::System;
use crate::paper::parse::{Code, OwnTrees};
use crate::paper::tex::{Figure, Unread};

/// Checks the content of one `lgcheck`.
pub(super) fn check(
    code: &Code,
    trees: &OwnTrees,
    scope: &mut Scope,
    abbreviations: &mut Abbreviations,
) -> Vec<Diagnostic> {
    let whole = |message: String| Diagnostic::error(code.span.clone(), format!("not read: {message}"));
    if trees.found.is_empty() {
        let hint =
            "it reads the trees of bussproofs, proof.sty, ebproof, prftree and mathpartir, and CCG tables";
        return vec![whole("this `lgcheck` holds no tree".into()).hint(hint)];
    }
    let mut findings = Vec::new();
    for found in &trees.found {
        findings.extend(found.clone().err().map(Finding::from));
        for figure in found.iter().flatten() {
            let checked =
                scope.with_trees(trees.system, |checker| tree(figure, &code.text, checker, abbreviations));
            match checked {
                Ok(Ok(())) => {}
                Ok(Err(_))
                    if trees.system.is_none()
                        && let Some(other) = other_system(figure, scope, abbreviations) =>
                {
                    let unread = Unread::new(
                        &figure.place,
                        format!("this is a tree in {other}, which is not the system in force"),
                    );
                    findings
                        .push(unread.hint(format!("give `lgcheck` the flag `{}`", other.keyword())).into());
                }
                Ok(Err(own)) => findings.extend(own),
                Err(lack) => {
                    return vec![whole("this grammar has no proofs in that system".into()).hint(lack)];
                }
            }
        }
    }
    findings.into_iter().map(|own| own.within(&code.text)).collect()
}

fn tree(
    figure: &Figure,
    text: &Excerpt,
    checker: &mut TreeChecker<'_>,
    abbreviations: &mut Abbreviations,
) -> Result<(), Vec<Finding>> {
    let mut step = reader::read(figure, &Notation::of(checker), abbreviations)?;
    let held = verdict::judge(&mut step, checker)?;
    checker
        .keep(held, &text.span(figure.place.clone()))
        .map_err(|message| Unread::new(&figure.place, message).into())
}

/// A system in which the tree holds.
fn other_system(figure: &Figure, scope: &mut Scope, abbreviations: &Abbreviations) -> Option<System> {
    let holds = |checker: &mut TreeChecker<'_>| {
        let step = reader::read(figure, &Notation::of(checker), &mut abbreviations.clone());
        step.is_ok_and(|step| verdict::as_it_stands(&step, checker).is_some())
    };
    let own = scope.with_trees(None, |checker| checker.system()).ok();
    let others = [System::Natural, System::Gentzen, System::Algebraic, System::Display, System::Focused];
    others
        .into_iter()
        .find(|&system| Some(system) != own && scope.with_trees(Some(system), holds) == Ok(true))
}
