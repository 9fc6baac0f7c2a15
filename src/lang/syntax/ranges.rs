//! What follows `for`: the formulas or the modes that a variable stands for.

use std::ops::Range;

use super::ast::{At, RawRange};
use super::cursor::{Cursor, name_length};
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::ModeRange;
use crate::logic::Mode;

impl Cursor<'_> {
    /// Passes over all that stands before the first `for`, and tells where that is.
    pub(super) fn skip_to_ranges(&mut self) -> Range<usize> {
        let rest = self.rest();
        let is_keyword = |&(at, _): &(usize, &str)| {
            rest[..at].ends_with(char::is_whitespace) && name_length(&rest[at..]) == "for".len()
        };
        self.advance(rest.match_indices("for").find(is_keyword).map_or(rest.len(), |(at, _)| at))
    }

    pub(super) fn formula_range(&mut self) -> Checked<RawRange> {
        let variable = self.name("a variable")?;
        self.within()?;
        let mut formulas = vec![self.formula()?];
        while self.eat(",") {
            formulas.push(self.formula()?);
        }
        Ok(RawRange { variable, formulas })
    }

    /// What follows a `for` for a mode. The variable must be none of the modes that are `taken`.
    pub(super) fn mode_range(&mut self, taken: &[Mode]) -> Checked<ModeRange> {
        let variable = self.name("a variable for a mode")?;
        if taken.iter().any(|mode| mode.name() == Some(&variable.it)) {
            return Err(Fault::malformed(
                &variable.range,
                format!("{} is already a mode", code(&variable.it)),
            )
            .hint("give the variable another name"));
        }
        self.within()?;
        let mut modes = Vec::new();
        while modes.is_empty() || self.eat(",") || !(self.rest().is_empty() || self.peek_name() == "for") {
            let At { it: name, range } = self.name_or_number("a mode")?;
            let known = self.input.modes.iter().find(|mode| mode.name() == Some(&name));
            modes.push(*known.ok_or_else(|| self.unknown_mode(&name, &range))?);
        }
        Ok(ModeRange { variable: Mode::named(&variable.it), modes })
    }

    fn within(&mut self) -> Checked<()> {
        if self.eat_keyword("in") || self.eat("∈") { Ok(()) } else { Err(self.expected("`in`")) }
    }
}
