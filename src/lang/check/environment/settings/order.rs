//! Where a setting may stand, and how often.

use std::ops::Range;
use std::path::Path;

use crate::lang::check::environment::choices::Setting;
use crate::lang::check::environment::state::Environment;
use crate::lang::fault::{Checked, Fault, code};

/// A statement being made.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub(super) range: &'a Range<usize>,
    pub(super) file: &'a Path,
}

impl Setting {
    fn noun(&self) -> String {
        match self {
            Self::Calculus => "the calculus".into(),
            Self::Semantics => "the semantics".into(),
            Self::System => "the system".into(),
            Self::Answer => "the answer type".into(),
            Self::External => "what is external".into(),
            Self::Negative => "which atoms are negative".into(),
            Self::Mode(name) => format!("the mode {}", code(name)),
            Self::Postulate(name) => format!("the postulate {}", code(name)),
            Self::Addition(_) => "a connective or rule".into(),
        }
    }
}

impl Environment {
    /// The first list in a scope replaces the default or what was inherited, and later ones add to it.
    pub(super) fn extend<T: Clone + PartialEq>(
        &mut self,
        setting: Setting,
        now: &[T],
        listed: &[T],
        place: Place<'_>,
    ) -> Checked<Vec<T>> {
        let mut all =
            if self.grammar.choices.made.contains_key(&setting) { now.to_vec() } else { Vec::new() };
        for item in listed {
            if !all.contains(item) {
                all.push(item.clone());
            }
        }
        if all != now {
            self.check_order(&setting, place.range)?;
        }
        self.grammar.choices.made.entry(setting).or_default();
        Ok(all)
    }

    /// A paper and the files that it imports may each make a setting, if they agree. One that `is_strict`
    /// must come before all that it could falsify.
    pub(super) fn settle(
        &mut self,
        setting: Setting,
        is_change: bool,
        is_strict: bool,
        Place { range, file }: Place<'_>,
    ) -> Checked<()> {
        let grammar = &self.grammar;
        let files = grammar.choices.made.get(&setting).map_or(&[][..], Vec::as_slice);
        if let Some(earlier) = files.iter().find(|earlier| is_change || *earlier == file) {
            let place =
                if earlier == file { "above".to_owned() } else { format!("in {}", earlier.display()) };
            let fault = Fault::malformed(range, format!("{} is already declared {place}", setting.noun()));
            return Err(match setting {
                Setting::Mode(_) | Setting::Postulate(_) => fault,
                _ => fault.label("a grammar has one").hint(self.new_scope_hint()),
            });
        }
        if is_change && is_strict {
            self.check_order(&setting, range)?;
        }
        let own_words = grammar.entries[grammar.inherited[1]..].iter();
        let has_meanings =
            || own_words.flat_map(|word| grammar.words[word].sources.last()).any(Option::is_some);
        if is_change && setting != Setting::Calculus && has_meanings() {
            let message = format!("{} must be declared before any word that has a meaning", setting.noun());
            return Err(Fault::malformed(range, message).hint(self.new_scope_hint()));
        }
        self.grammar.choices.made.entry(setting).or_default().push(file.to_owned());
        Ok(())
    }

    fn check_order(&self, setting: &Setting, range: &Range<usize>) -> Checked<()> {
        if !self.grammar.progress.is_sealed {
            return Ok(());
        }
        let message = format!("{} must be declared before the first word, proof or claim", setting.noun());
        Err(Fault::malformed(range, message)
            .label("here it could falsify what stands above")
            .hint(self.new_scope_hint()))
    }

    fn new_scope_hint(&self) -> String {
        match &*self.grammar.name {
            "" => "`grammar NAME` starts a scope with settings of its own, and `grammar NEXT extends NAME` goes on from one".into(),
            name => format!("`grammar NAME extends {name}` starts a scope that has all of this one, and settings of its own"),
        }
    }
}
