//! A proof tree, whatever its notation.

use crate::paper::tex::math::array::Baseline;
use crate::paper::tex::math::error::{MathError, Result};
use crate::paper::tex::scan;

pub(in crate::paper::tex::math) const MAX_STEPS: usize = 200;

/// Each step follows those of its premises.
#[derive(Debug)]
pub(in crate::paper::tex::math) struct Tree<'a> {
    pub(in crate::paper::tex::math) steps: Vec<Step<'a>>,
    pub(super) baseline: Baseline,
    /// Whether the root is at the top.
    pub(super) is_downwards: bool,
    /// How many subtrees are not yet the premise of a step.
    open: usize,
}

#[derive(Debug, Default)]
pub(in crate::paper::tex::math) struct Step<'a> {
    pub(in crate::paper::tex::math) premises: usize,
    pub(in crate::paper::tex::math) conclusion: Part<'a>,
    pub(in crate::paper::tex::math) bar: Bar,
    pub(in crate::paper::tex::math) left: Option<Part<'a>>,
    pub(in crate::paper::tex::math) right: Option<Part<'a>>,
}

/// A conclusion or a label, as the piece of TeX that was written for it.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::paper::tex::math) enum Part<'a> {
    Math(&'a str),
    /// Math in which an `&` only aligns it with its neighbours.
    Aligned(&'a str),
    /// Math that the package puts in square brackets.
    Discharged(&'a str),
    Text(&'a str),
    SmallCaps(&'a str),
    /// For steps that are left out.
    #[default]
    Dots,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Bar {
    #[default]
    None,
    Solid,
    Double,
    Dashed,
    Dotted,
}

impl Part<'_> {
    pub(super) fn math(self) -> String {
        match self {
            Self::Math(tex) => tex.to_owned(),
            Self::Aligned(tex) => scan::split(tex, "&").join(" "),
            Self::Discharged(tex) => format!("[{tex}]"),
            Self::Text(tex) => format!("\\text{{{tex}}}"),
            Self::SmallCaps(tex) => format!("\\textsc{{{tex}}}"),
            Self::Dots => "\\vdots".to_owned(),
        }
    }
}

impl<'a> Step<'a> {
    pub(super) fn hypothesis(conclusion: Part<'a>) -> Self {
        Self { conclusion, ..Self::default() }
    }
}

impl<'a> Tree<'a> {
    pub(super) fn new(baseline: Baseline) -> Self {
        Self { steps: Vec::new(), baseline, is_downwards: false, open: 0 }
    }

    /// `command` is what gives the direction.
    pub(super) fn turn(&mut self, command: &str, is_downwards: bool) -> Result<()> {
        if is_downwards != self.is_downwards && self.steps.iter().any(|step| step.premises > 0) {
            return Err(MathError::at(
                command,
                "this tree changes its direction",
                "move this before its first step",
            ));
        }
        self.is_downwards = is_downwards;
        Ok(())
    }

    /// `command` is what makes the step.
    pub(super) fn push(&mut self, command: &str, step: Step<'a>) -> Result<()> {
        if self.steps.len() == MAX_STEPS {
            let message = format!("this tree has more than {MAX_STEPS} steps");
            return Err(MathError::at("", message, "split it into several"));
        }
        self.open = 1 + self.open.checked_sub(step.premises).ok_or_else(|| {
            let message =
                format!("`{command}` needs {} premises, and the tree has {} there", step.premises, self.open);
            MathError::at(command, message, "write each premise before the step that uses it")
        })?;
        self.steps.push(step);
        Ok(())
    }

    /// Steps that are left out: dots with a label, and under them the conclusion.
    pub(super) fn push_ellipsis(&mut self, command: &str, step: Step<'a>) -> Result<()> {
        let dots = Step { conclusion: Part::Dots, bar: Bar::None, ..step };
        let conclusion = Step { premises: 1, ..Step::hypothesis(step.conclusion) };
        self.push(command, dots)?;
        self.push(command, conclusion)
    }

    pub(super) fn finished(self) -> Result<Self> {
        let message = format!("this tree has {} conclusions", self.open);
        let hint = "end it with a step that takes all its subtrees as premises";
        if self.open == 1 { Ok(self) } else { Err(MathError::at("", message, hint)) }
    }
}

pub(super) fn argument<'a>(command: &str, tex: &'a str) -> Result<(&'a str, &'a str)> {
    scan::argument(tex).ok_or_else(|| MathError::no_argument(command))
}

/// The inside of `[…]`, if there is one, and the rest. A macro in a label may have left brackets of its own there.
pub(super) fn label(tex: &str) -> (Option<&str>, &str) {
    let (Some(mut inside), mut rest) = scan::optional(tex) else { return (None, tex) };
    let (start, mut piece, mut open) = (tex.len() - tex.trim_start().len() + 1, inside, 0);
    loop {
        open += scan::split(piece, "[").len() - 1;
        let Some((more, after)) = scan::up_to(rest, "]").filter(|_| open > 0) else {
            return (Some(inside), rest);
        };
        (piece, inside, rest, open) = (more, &tex[start..tex.len() - after.len() - 1], after, open - 1);
    }
}

/// The entries of `[key=value, flag]`. A flag's value is empty.
pub(super) fn options(list: Option<&str>) -> impl Iterator<Item = (&str, &str)> {
    scan::split(list.unwrap_or_default(), ",").into_iter().map(|entry| {
        let (key, value) = scan::up_to(entry, "=").unwrap_or((entry, ""));
        (key.trim(), value.trim())
    })
}

pub(super) fn unknown(what: &str, package: &str) -> MathError {
    let message = format!("`{what}` cannot be set in a tree of {package}");
    MathError::at(what, message, "leave it out, or put the tree in a `{=latex}` block for LaTeX alone")
}
