//! Trees in the notation of `bussproofs`.

use super::steps::{Bar, Part, Step, Tree, argument, unknown};
use crate::paper::tex::math::array::Baseline;
use crate::paper::tex::math::error::{MathError, Result};
use crate::paper::tex::scan;
use crate::paper::tex::symbols::SIZES;

/// By their number of premises. With a `C` after it, each takes text, and without it math.
const STEPS: [&str; 6] =
    ["\\Axiom", "\\UnaryInf", "\\BinaryInf", "\\TrinaryInf", "\\QuaternaryInf", "\\QuinaryInf"];

/// What the package defines only when it is asked to.
pub(in crate::paper::tex::math) const ABBREVIATIONS: [(&str, &str); 11] = [
    ("\\AXC", "\\AxiomC"),
    ("\\UIC", "\\UnaryInfC"),
    ("\\BIC", "\\BinaryInfC"),
    ("\\TIC", "\\TrinaryInfC"),
    ("\\AX", "\\Axiom"),
    ("\\UI", "\\UnaryInf"),
    ("\\BI", "\\BinaryInf"),
    ("\\TI", "\\TrinaryInf"),
    ("\\LL", "\\LeftLabel"),
    ("\\RL", "\\RightLabel"),
    ("\\DP", "\\DisplayProof"),
];

pub(in crate::paper::tex::math) fn opens(command: &str) -> bool {
    matches!(command, "\\AxiomC" | "\\Axiom" | "\\AXC" | "\\AX")
}

/// The same, or a setting that may stand before the first axiom.
pub(in crate::paper::tex::math) fn may_open(command: &str) -> bool {
    opens(command)
        || matches!(
            command,
            "\\rootAtTop"
                | "\\alwaysRootAtTop"
                | "\\LeftLabel"
                | "\\RightLabel"
                | "\\bottomAlignProof"
                | "\\centerAlignProof"
        )
        || command.strip_prefix("\\always").and_then(line).is_some()
}

/// Whether the argument of `command` is text.
pub(in crate::paper::tex::math) fn takes_text(command: &str) -> bool {
    matches!(command, "\\LeftLabel" | "\\RightLabel")
        || command.strip_suffix('C').is_some_and(|own| STEPS.contains(&own))
}

/// Whether `command` is followed by math between dollars.
pub(in crate::paper::tex::math) fn takes_dollars(command: &str) -> bool {
    STEPS.contains(&command)
}

/// Reads up to `\DisplayProof` or the end, and gives the rest.
pub(in crate::paper::tex::math) fn read(mut tex: &str, is_downwards: bool) -> Result<(Tree<'_>, &str)> {
    let (mut tree, mut next) = (Tree::new(Baseline::Middle), Step::default());
    tree.is_downwards = is_downwards;
    let (mut usual, mut bar) = (Bar::Solid, None);
    loop {
        tex = tex.trim_start();
        let command = scan::token(tex);
        tex = &tex[command.len()..];
        match command {
            "" | "\\DisplayProof" => return Ok((tree.finished()?, tex)),
            "\\LeftLabel" | "\\RightLabel" => {
                let label;
                (label, tex) = argument(command, tex)?;
                *(if command == "\\LeftLabel" { &mut next.left } else { &mut next.right }) =
                    Some(Part::Text(label));
            }
            "\\hspace" | "\\vspace" | "\\kernHyps" | "\\insertBetweenHyps" => tex = argument(command, tex)?.1,
            "\\bottomAlignProof" => tree.baseline = Baseline::LastRow,
            "\\rootAtTop" | "\\alwaysRootAtTop" | "\\rootAtBottom" | "\\alwaysRootAtBottom" => {
                tree.turn(command, command.ends_with("Top"))?
            }
            "\\centerAlignProof" | "\\normalAlignProof" | "\\EnableBpAbbreviations" => {}
            _ if SIZES.contains(&command) => {}
            _ if let Some(own) = command.strip_prefix("\\always").and_then(line) => usual = own,
            _ if let Some(own) = command.strip_prefix('\\').and_then(line) => bar = Some(own),
            _ => {
                let premises = STEPS.iter().position(|own| *own == command.trim_end_matches('C'));
                let premises = premises.ok_or_else(|| unknown(command, "bussproofs"))?;
                let conclusion;
                (conclusion, tex) = conclusion_after(command, tex)?;
                let step = match premises {
                    0 => Step::hypothesis(conclusion),
                    _ => Step {
                        premises,
                        conclusion,
                        bar: bar.take().unwrap_or(usual),
                        ..std::mem::take(&mut next)
                    },
                };
                tree.push(command, step)?;
            }
        }
    }
}

fn conclusion_after<'a>(command: &str, tex: &'a str) -> Result<(Part<'a>, &'a str)> {
    if takes_text(command) {
        return argument(command, tex).map(|(own, rest)| (Part::Text(own), rest));
    }
    let (math, rest) = scan::inline_math(tex.trim_start()).ok_or_else(|| {
        MathError::at(command, format!("`{command}` takes math between dollars"), "add a `C` to its name")
    })?;
    Ok((Part::Math(math), rest))
}

fn line(name: &str) -> Option<Bar> {
    Some(match name.strip_suffix("Line")? {
        "no" | "No" => Bar::None,
        "single" | "Single" | "solid" | "Solid" => Bar::Solid,
        "double" | "Double" => Bar::Double,
        "dashed" | "Dashed" => Bar::Dashed,
        "dotted" | "Dotted" => Bar::Dotted,
        _ => return None,
    })
}
