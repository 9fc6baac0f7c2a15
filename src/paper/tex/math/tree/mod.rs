//! The authors' own proof trees, in the notations of `bussproofs`, `ebproof`, `proof.sty`, `prftree` and `mathpartir`.

pub(super) mod bussproofs;
pub(super) mod ebproof;
mod layout;
pub(super) mod nested;
pub(super) mod prftree;
mod steps;

pub(crate) use self::steps::Bar;
pub(super) use self::steps::{MAX_STEPS, Part, Tree};
use super::error::{MathError, Result};
use crate::paper::tex::macros::Downwards;
use crate::paper::tex::scan;

/// What LaTeX calls ebproof's `prooftree`, as bussproofs has an environment of that name too.
pub(super) const EBPROOF: &str = "lgprooftree";

/// The tree that `tex` starts with, if any, and the rest.
pub(super) fn read(tex: &str, downwards: Downwards) -> Result<Option<(Tree<'_>, &str)>> {
    Ok(Some(match scan::token(tex) {
        command if nested::opens(command) => nested::read(tex)?,
        command if prftree::opens(command) => prftree::read(tex)?,
        command if bussproofs::may_open(command) && scan::uses(tex, &["\\DisplayProof"]) => {
            bussproofs::read(tex, downwards.bussproofs)?
        }
        command if bussproofs::opens(command) || command == "\\hypo" => {
            let hint = "put it between `\\begin{prooftree}` and `\\end{prooftree}`";
            return Err(MathError::at(command, "this tree is never set", hint));
        }
        "\\begin" => match scan::environment(tex) {
            Some(own)
                if own.name == EBPROOF || own.name.starts_with("prooftree") && ebproof::is_body(own.body) =>
            {
                (ebproof::read(own.body, downwards.ebproof)?, own.rest)
            }
            Some(own) if own.name == "prooftree" => match bussproofs::read(own.body, downwards.bussproofs)? {
                (tree, _) if !scan::uses(own.body, &["\\DisplayProof"]) => (tree, own.rest),
                _ => return Err(steps::unknown("\\DisplayProof", "`prooftree`")),
            },
            _ => return Ok(None),
        },
        _ => return Ok(None),
    }))
}

/// Whether a tree that is no environment may start with this command.
pub(crate) fn opens_tree(command: &str) -> bool {
    nested::opens(command) || prftree::opens(command) || bussproofs::may_open(command)
}

/// The length of the tree that `tex` starts with, if that is no environment.
pub(crate) fn tree_length(tex: &str) -> Option<usize> {
    let command = scan::token(tex);
    if nested::opens(command) {
        return nested::Inference::read(tex).ok().map(|inference| tex.len() - inference.rest.len());
    }
    if prftree::opens(command) {
        return prftree::Inference::read(tex).ok().map(|inference| tex.len() - inference.rest.len());
    }
    let ends = |(_, token): &(usize, &str)| matches!(*token, "\\DisplayProof" | "\\DP");
    let (at, end) = scan::tokens(Some(tex).filter(|_| bussproofs::may_open(command))?).find(ends)?;
    Some(at + end.len())
}
