//! TeX math as LaTeX that compiles, and as MathML.
//!
//! A formula's macros are expanded, [`portable`] rewrites what only MathJax takes, and [`mathml`] converts that.

mod array;
mod columns;
mod commands;
mod converter;
mod equation;
mod error;
mod figures;
mod mathml;
mod portable;
mod table;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use equation::{Display, Numbered};
pub(crate) use error::MathError;
pub(crate) use figures::{Expansion, Figure, Font, Mark, Shape, Sought, Unread, is_sign, marks_of};
pub(crate) use tree::{Bar, opens_tree, tree_length};

use super::macros::Macros;
use super::scan::{self, MAX_DEPTH};

/// The tokens of one formula once its macros are expanded, white space aside.
const MAX_TOKENS: usize = 10_000;
/// bussproofs looks for this command itself, whatever the author has made it mean.
const TURNSTILE: &str = "\\fCenter";

/// A formula for all formats.
#[derive(Debug)]
pub(crate) struct Converted {
    /// As written, if there is no MathML.
    pub(crate) latex: String,
    pub(crate) mathml: Result<String, MathError>,
    /// Each `\ref`, `\cite` and the like in it, with its argument.
    pub(crate) mentions: Vec<String>,
}

impl Converted {
    pub(crate) fn inline(tex: &str, macros: &Macros) -> Self {
        Self::new(tex, None, "<math>", macros)
    }

    pub(crate) fn display(display: &Display, macros: &Macros) -> Self {
        Self::new(&display.tex, display.environment.as_deref(), "<math display=\"block\">", macros)
    }

    fn new(tex: &str, environment: Option<&str>, opening: &str, macros: &Macros) -> Self {
        let mut builder = mathml::Builder::new(macros.downwards);
        let mut convert = || {
            let rewritten = |tex: &str| {
                let expanded = macros.expand_all_but(&scan::uncommented(tex), TURNSTILE)?;
                check_size(&expanded)?;
                Ok::<_, MathError>((portable::formula(&expanded, environment.is_some()), expanded))
            };
            let (latex, expanded) = rewritten(tex)?;
            let mut convertible =
                environment.map_or_else(|| Ok(latex.clone()), |own| Ok::<_, MathError>(rewritten(own)?.0))?;
            if convertible.contains(TURNSTILE) {
                convertible = convertible.replace(TURNSTILE, &format!("{} ", macros.expand(TURNSTILE)?));
                check_size(&convertible)?;
            }
            let mathml = format!("{opening}{}</math>", builder.convert(&convertible)?);
            if element_depth(&mathml) > 4 * MAX_DEPTH {
                return Err(MathError::TooLarge);
            }
            Ok((
                if latex == expanded {
                    tex.to_owned()
                } else {
                    with_macros(tex, latex, environment.is_some(), macros)
                },
                mathml,
            ))
        };
        match convert() {
            Ok((latex, mathml)) => Self { latex, mathml: Ok(mathml), mentions: builder.mentions },
            Err(error) => Self { latex: tex.to_owned(), mathml: Err(error), mentions: Vec::new() },
        }
    }
}

/// The MathML of a formula that refers to nothing.
pub(crate) fn to_mathml(tex: &str, display: bool, macros: &Macros) -> Result<String, MathError> {
    let converted = if display {
        Converted::display(&Display::new(tex, None), macros)
    } else {
        Converted::inline(tex, macros)
    };
    match converted.mentions.first() {
        Some(mention) => Err(MathError::at(mention, "it refers to something", "leave that out")),
        None => converted.mathml,
    }
}

/// The rewriting of `tex` that keeps the author's macros, if that comes to the same as `latex`.
fn with_macros(tex: &str, latex: String, is_environment: bool, macros: &Macros) -> String {
    let tex = scan::uncommented(tex);
    let kept = check_size(&tex).ok().map(|()| portable::formula(&tex, is_environment));
    kept.filter(|kept| macros.expand_all_but(kept, TURNSTILE).is_ok_and(|own| own == latex)).unwrap_or(latex)
}

/// Whether `tex` starts with an environment or a tree that is math also without dollars.
pub(crate) fn is_bare_math(tex: &str) -> bool {
    let Some(scan::Environment { name, .. }) = scan::environment(tex) else {
        return tree_length(tex).is_some();
    };
    equation::is_math_environment(name)
        || array::needs_math(name)
        || matches!(name, "prooftree" | "prooftree*" | "mathpar")
}

/// Whether bare math is set apart also in the middle of a line, as no tree of ebproof is.
pub(crate) fn is_display(tex: &str) -> bool {
    scan::environment(tex).is_some_and(|own| own.name != "prooftree" || !tree::ebproof::is_body(own.body))
}

/// The lines of a formula in running text, which `\\` breaks as it does the text.
pub(crate) fn inline_lines(tex: &str) -> Vec<&str> {
    let lines = scan::split(tex, "\\\\").into_iter().flat_map(|line| scan::split(line, "\\newline"));
    let lines: Vec<_> = lines.collect();
    let is_whole = |line: &&str| {
        let count = |command| scan::tokens(line).filter(|(_, token)| *token == command).count();
        count("\\left") == count("\\right") && scan::split(line, "&").len() == 1
    };
    if lines.len() > 1 && lines.iter().all(is_whole) { lines } else { vec![tex] }
}

fn check_size(tex: &str) -> Result<(), MathError> {
    let mut depth = 0_usize;
    for (count, (_, token)) in scan::tokens(tex).filter(|(_, token)| !token.trim().is_empty()).enumerate() {
        match token {
            "{" | "\\left" | "\\begin" => depth += 1,
            "}" | "\\right" | "\\end" => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_DEPTH || count > MAX_TOKENS {
            return Err(MathError::TooLarge);
        }
    }
    Ok(())
}

fn element_depth(xml: &str) -> usize {
    let (mut depth, mut deepest) = (0_usize, 0);
    for tag in xml.split('<').skip(1) {
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.contains("/>") {
            depth += 1;
            deepest = deepest.max(depth);
        }
    }
    deepest
}
