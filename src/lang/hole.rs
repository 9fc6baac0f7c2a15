//! The goal at a `?`, and the steps that could be taken there.

use std::fmt;

use crate::logic::{Sequent, Style};

#[derive(Clone, Debug)]
pub(crate) struct Hole {
    pub(super) goal: Sequent,
    /// How its goal is written.
    pub(super) style: Style,
    /// They are listed only for the hole that an editor asks about.
    pub(super) steps: Vec<NextStep>,
}

/// A rule that fits a goal, and what it leaves to prove. The kernel has not seen it.
#[derive(Clone, Debug)]
pub(super) struct NextStep {
    /// As it is written after `by`.
    pub(super) rule: String,
    pub(super) premises: Vec<Sequent>,
}

impl fmt::Display for Hole {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.style.sequent(&self.goal).fmt(f)
    }
}
