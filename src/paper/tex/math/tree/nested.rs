//! Trees whose premises stand within a command: `\infer` of `proof.sty`, and `\inferrule` of `mathpartir`.

use super::steps::{Bar, Part, Step, Tree, argument, label, options};
use crate::paper::tex::math::array::Baseline;
use crate::paper::tex::math::error::Result;
use crate::paper::tex::scan;

pub(in crate::paper::tex::math) fn opens(command: &str) -> bool {
    matches!(command, "\\infer" | "\\deduce" | "\\inferrule")
}

/// One such command, taken apart.
pub(in crate::paper::tex::math) struct Inference<'a> {
    command: &'a str,
    /// `*`, `=` or nothing.
    variant: &'a str,
    option: Option<&'a str>,
    conclusion: &'a str,
    premises: Vec<&'a str>,
    pub(in crate::paper::tex::math) rest: &'a str,
}

impl<'a> Inference<'a> {
    pub(in crate::paper::tex::math) fn read(tex: &'a str) -> Result<Self> {
        let (command, rest) = tex.split_at(scan::token(tex).len());
        let rest = rest.trim_start();
        let (variant, rest) = rest.split_at(usize::from(rest.starts_with(['*', '='])));
        let (option, rest) = label(rest);
        let (first, rest) = argument(command, rest)?;
        let (second, rest) = argument(command, rest)?;
        let (conclusion, premises) = match command {
            "\\inferrule" => (
                second,
                scan::split(first, "\\\\").into_iter().flat_map(|own| scan::split(own, "\\and")).collect(),
            ),
            _ => (first, scan::split(second, "&")),
        };
        Ok(Self { command, variant, option, conclusion, premises, rest })
    }

    /// The command again, with `rewrite` applied to its conclusion and to each premise.
    pub(in crate::paper::tex::math) fn rewritten(&self, mut rewrite: impl FnMut(&str) -> String) -> String {
        let Self { command, variant, .. } = self;
        let option = self.option.map(|option| format!("[{option}]")).unwrap_or_default();
        let conclusion = rewrite(self.conclusion);
        let premises: Vec<_> = self.premises.iter().map(|premise| rewrite(premise)).collect();
        match *command {
            "\\inferrule" => {
                format!("{command}{variant}{option}{{{}}}{{{conclusion}}}", premises.join("\\\\"))
            }
            _ => format!("{command}{variant}{option}{{{conclusion}}}{{{}}}", premises.join("&")),
        }
    }

    fn push_onto(&self, tree: &mut Tree<'a>) -> Result<()> {
        let mut step = Step { conclusion: Part::Math(self.conclusion), bar: Bar::Solid, ..Step::default() };
        for premise in self.premises.iter().map(|own| own.trim_start()).filter(|own| !own.is_empty()) {
            let inner =
                Some(premise).filter(|own| opens(scan::token(own))).map(Inference::read).transpose()?;
            match inner.filter(|inner| inner.rest.trim().is_empty()) {
                Some(inner) => inner.push_onto(tree)?,
                None => tree.push(self.command, Step::hypothesis(Part::Math(premise)))?,
            }
            step.premises += 1;
        }
        let label = self.option.map(Part::Math);
        let name = |name| Some(Part::SmallCaps(name));
        match (self.command, self.variant) {
            ("\\inferrule", "*") => {
                for (key, value) in options(self.option) {
                    match key.to_lowercase().as_str() {
                        "left" | "lab" => step.left = name(value),
                        "right" => step.right = name(value),
                        _ => {}
                    }
                }
            }
            ("\\inferrule", _) => step.left = self.option.and_then(name),
            // The label names the derivation that is left out, and stands in its place.
            ("\\deduce", _) => {
                if let Some(conclusion) = label {
                    tree.push(
                        self.command,
                        Step { premises: step.premises, ..Step::hypothesis(conclusion) },
                    )?;
                    step.premises = 1;
                }
                step.bar = Bar::None;
            }
            (_, "*") => return tree.push_ellipsis(self.command, Step { right: label, ..step }),
            (_, "=") => (step.bar, step.right) = (Bar::Double, label),
            _ => step.right = label,
        }
        tree.push(self.command, step)
    }
}

/// The tree that `tex` starts with, and the rest.
pub(super) fn read(tex: &str) -> Result<(Tree<'_>, &str)> {
    let inference = Inference::read(tex)?;
    let is_centred = inference.command == "\\inferrule";
    let mut tree = Tree::new(if is_centred { Baseline::Middle } else { Baseline::LastRow });
    inference.push_onto(&mut tree)?;
    Ok((tree, inference.rest))
}
