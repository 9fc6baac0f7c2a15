//! Trees in the notation of `ebproof`.

use super::steps::{self, Bar, Part, Step, Tree, argument, options, unknown};
use crate::paper::tex::math::array::Baseline;
use crate::paper::tex::math::error::{MathError, Result};
use crate::paper::tex::scan;
use crate::paper::tex::symbols::SIZES;

/// Options that only adjust distances.
const SPACING: [&str; 9] = [
    "",
    "separation",
    "rule margin",
    "rule thickness",
    "rule separation",
    "rule dash length",
    "rule dash space",
    "label separation",
    "label axis",
];

/// Whether the `body` of a `prooftree` is ebproof's.
pub(in crate::paper::tex::math) fn is_body(body: &str) -> bool {
    scan::uses(body, &["\\hypo", "\\infer", "\\Hypo", "\\Infer"])
        && !scan::tokens(body).any(|(_, own)| super::bussproofs::opens(own))
}

pub(super) fn read(body: &str, is_downwards: bool) -> Result<Tree<'_>> {
    let (mut tree, mut usual) = (Tree::new(Baseline::Middle), Step { bar: Bar::Solid, ..Step::default() });
    tree.is_downwards = is_downwards;
    let (list, mut tex) = scan::optional(body);
    set(list, &mut usual, &mut tree)?;
    loop {
        tex = tex.trim_start();
        let command = scan::token(tex);
        tex = &tex[command.len()..];
        match command {
            "" => return tree.finished(),
            "\\set" => {
                let list;
                (list, tex) = argument(command, tex)?;
                set(Some(list), &mut usual, &mut tree)?;
            }
            "\\hypo" => {
                let conclusion;
                (conclusion, tex) = sequent(command, scan::optional(tex).1)?;
                tree.push(command, Step::hypothesis(conclusion))?;
            }
            "\\infer" => {
                let mut step = Step { bar: usual.bar, ..Step::default() };
                let (list, rest) = scan::optional(tex);
                set(list, &mut step, &mut tree)?;
                let (count, rest) = argument(command, rest)?;
                step.premises = count.trim().parse().map_err(|_| {
                    MathError::at(
                        command,
                        "`\\infer` lacks its number of premises",
                        "write `\\infer2{…}` for two",
                    )
                })?;
                let (label, rest) = steps::label(rest);
                step.right = label.map(Part::Text).or(step.right);
                (step.conclusion, tex) = sequent(command, rest)?;
                tree.push(command, step)?;
            }
            "\\ellipsis" => {
                let (label, rest) = argument(command, tex)?;
                let mut step = Step { premises: 1, right: Some(Part::Text(label)), ..Step::default() };
                (step.conclusion, tex) = sequent(command, rest)?;
                tree.push_ellipsis(command, step)?;
            }
            _ if SIZES.contains(&command) => {}
            _ => return Err(unknown(command, "ebproof")),
        }
    }
}

fn sequent<'a>(command: &str, tex: &'a str) -> Result<(Part<'a>, &'a str)> {
    argument(command, tex).map(|(math, rest)| (Part::Aligned(math), rest))
}

fn set<'a>(list: Option<&'a str>, step: &mut Step<'a>, tree: &mut Tree<'a>) -> Result<()> {
    for (key, value) in options(list) {
        match (key, value) {
            ("rule style", "no rule") | ("no rule", _) => step.bar = Bar::None,
            ("rule style", "simple") | ("simple", _) => step.bar = Bar::Solid,
            ("rule style", "double") | ("double", _) => step.bar = Bar::Double,
            ("rule style", "dashed") | ("dashed", _) => step.bar = Bar::Dashed,
            ("left label", label) => step.left = Some(Part::Text(label)),
            ("right label", label) => step.right = Some(Part::Text(label)),
            ("center", "false") => tree.baseline = Baseline::LastRow,
            ("center", _) => {}
            ("proof style", "upwards" | "downwards") => tree.turn(value, value == "downwards")?,
            _ if SPACING.contains(&key) => {}
            _ => return Err(unknown(key, "ebproof")),
        }
    }
    Ok(())
}
