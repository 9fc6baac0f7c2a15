//! Meanings under a rule that only moves the parts of a structure.

use smallvec::SmallVec;

use super::value::{Machine, Value};
use crate::logic::Formula;

/// What the variables of a rule mean in one use of it.
pub(super) struct Instance<'a> {
    machine: &'a Machine,
    meanings: SmallVec<[(&'a Formula, Value<'a>); 6]>,
}

impl<'a> Instance<'a> {
    pub(super) fn new(machine: &'a Machine) -> Self {
        Self { machine, meanings: SmallVec::new() }
    }

    /// Learns from a side of the rule, which means `value`.
    pub(super) fn learn(&mut self, pattern: &'a Formula, value: Value<'a>) {
        match pattern.operands() {
            [] => self.meanings.push((pattern, value)),
            [inner] => self.learn(inner, value),
            parts => {
                let [first, second] = self.machine.split(value);
                self.learn(&parts[0], first);
                self.learn(&parts[1], second);
            }
        }
    }

    /// What another side of the rule means.
    pub(super) fn of(&self, pattern: &Formula) -> Value<'a> {
        match pattern.operands() {
            // Nothing looks at the meaning of a structural constant, so any will do.
            [] => self.meanings.iter().find(|(own, _)| *own == pattern).unwrap_or(&self.meanings[0]).1,
            [inner] => self.of(inner),
            parts => self.machine.pair(self.of(&parts[0]), self.of(&parts[1])),
        }
    }
}
