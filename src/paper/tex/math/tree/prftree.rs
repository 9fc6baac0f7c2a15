//! Trees in the notation of `prftree`, where a step takes all the groups that follow it.

use super::steps::{Bar, Part, Step, Tree, argument, unknown};
use crate::paper::tex::math::array::Baseline;
use crate::paper::tex::math::error::Result;
use crate::paper::tex::scan;

pub(in crate::paper::tex::math) fn opens(command: &str) -> bool {
    matches!(
        command,
        "\\prftree"
            | "\\prfsummary"
            | "\\prfaxiom"
            | "\\prfbyaxiom"
            | "\\prfassumption"
            | "\\prfboundedassumption"
    )
}

/// One such command, taken apart.
pub(in crate::paper::tex::math) struct Inference<'a> {
    command: &'a str,
    /// The command with its options and labels.
    opening: &'a str,
    step: Step<'a>,
    is_summary: bool,
    /// The premises, and then the conclusion.
    formulas: Vec<&'a str>,
    pub(in crate::paper::tex::math) rest: &'a str,
}

impl<'a> Inference<'a> {
    pub(in crate::paper::tex::math) fn read(tex: &'a str) -> Result<Self> {
        let (command, mut rest) = tex.split_at(scan::token(tex).len());
        if rest.trim_start().starts_with('<') {
            return Err(unknown(&format!("{command}<"), "prftree"));
        }
        let bar = if command.ends_with("assumption") { Bar::None } else { Bar::Solid };
        let (mut step, mut is_summary) = (Step { bar, ..Step::default() }, command == "\\prfsummary");
        let (mut has_right, mut has_left) = (command == "\\prfbyaxiom", false);
        while let (Some(list), after) = scan::optional(rest) {
            rest = after;
            if command == "\\prfsummary" {
                step.right = Some(Part::Text(list));
                break;
            }
            for option in list.split(',').map(str::trim) {
                match option.trim_end_matches("line").trim_end() {
                    "r" | "rule" | "by rule" | "by" | "right" => has_right = true,
                    "l" | "label" | "left" => has_left = true,
                    "d" | "double" => step.bar = Bar::Double,
                    "dotted" => step.bar = Bar::Dotted,
                    "dashed" => step.bar = Bar::Dashed,
                    "no" => step.bar = Bar::None,
                    "summary" => is_summary = true,
                    "" | "s" | "single" | "straight" => {}
                    _ => return Err(unknown(option, "prftree")),
                }
            }
        }
        for (is_given, label) in [(has_right, &mut step.right), (has_left, &mut step.left)] {
            if is_given {
                let (own, after) = argument(command, rest)?;
                (*label, rest) = (Some(Part::Text(own)), after);
            }
        }
        let opening = &tex[..tex.len() - rest.len()];
        let (first, mut rest) = argument(command, rest)?;
        let mut formulas = vec![first];
        while let Some((next, after)) =
            scan::group(rest.trim_start()).filter(|_| matches!(command, "\\prftree" | "\\prfsummary"))
        {
            formulas.push(next);
            rest = after;
        }
        Ok(Self { command, opening, step, is_summary, formulas, rest })
    }

    /// The command again, with `rewrite` applied to each formula.
    pub(in crate::paper::tex::math) fn rewritten(&self, rewrite: impl Fn(&str) -> String) -> String {
        self.formulas.iter().fold(self.opening.to_owned(), |out, own| format!("{out}{{{}}}", rewrite(own)))
    }

    fn push_onto(mut self, tree: &mut Tree<'a>) -> Result<()> {
        let conclusion = self.formulas.pop().unwrap_or_default();
        for premise in self.formulas.iter().map(|own| own.trim_start()).filter(|own| !own.is_empty()) {
            let inner =
                Some(premise).filter(|own| opens(scan::token(own))).map(Inference::read).transpose()?;
            match inner.filter(|inner| inner.rest.trim().is_empty()) {
                Some(inner) => inner.push_onto(tree)?,
                None => tree.push(self.command, Step::hypothesis(Part::Math(premise)))?,
            }
            self.step.premises += 1;
        }
        self.step.conclusion = match self.command {
            "\\prfboundedassumption" => Part::Discharged(conclusion),
            _ => Part::Math(conclusion),
        };
        if self.is_summary {
            tree.push_ellipsis(self.command, self.step)
        } else {
            tree.push(self.command, self.step)
        }
    }
}

/// The tree that `tex` starts with, and the rest.
pub(super) fn read(tex: &str) -> Result<(Tree<'_>, &str)> {
    let (inference, mut tree) = (Inference::read(tex)?, Tree::new(Baseline::LastRow));
    let rest = inference.rest;
    inference.push_onto(&mut tree)?;
    Ok((tree, rest))
}
