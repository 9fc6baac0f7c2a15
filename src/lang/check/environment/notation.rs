//! The statement `notation`.

use std::ops::Range;

use super::lexicon::Row;
use super::state::Environment;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::Declaration;
use crate::lang::syntax::ast::Ident;
use crate::logic::{Name, Spelt, Symbolism};
use crate::meaning::{Face, Notation, Style, Term, Token};

impl Environment {
    pub(in crate::lang) fn symbolism(&self) -> Symbolism {
        self.grammar.style.symbolism
    }

    /// A formula, a rule or the like, as an error quotes it.
    pub(in crate::lang) fn quote(&self, quoted: &impl Spelt) -> String {
        code(quoted.spelt(self.symbolism()))
    }

    /// The hint for something that is wrong, but of which `outcome` holds if `\` is read the other way.
    pub(in crate::lang) fn other_slash_order(&self, outcome: &str) -> String {
        match self.symbolism().is_result_first {
            true => {
                format!("{outcome} if `A \\ B` has the result B, as it has without `notation result-first`")
            }
            false => {
                format!("{outcome} if `X \\ Y` has the result X, as in CCG: `notation result-first` says so")
            }
        }
    }

    /// The word among these words for `notation` that would turn `\` round.
    pub(in crate::lang) fn other_slash_order_in<'w>(&self, words: &'w [String]) -> Option<&'w str> {
        let turns = |style: Style| style.symbolism.is_result_first != self.symbolism().is_result_first;
        words.iter().map(String::as_str).find(|word| self.grammar.style.with([*word]).is_ok_and(turns))
    }

    /// Whether the grammar in force has formulas of its own, which were read in the notation as it is.
    pub(super) fn has_formulas(&self) -> bool {
        let grammar = &self.grammar;
        let mut own = grammar.formulas.values().skip(grammar.inherited[0]);
        grammar.progress.is_sealed
            || grammar.progress.has_spans
            || !grammar.record.refused.is_empty()
            || own.any(|formula| formula.operator().is_some())
    }

    /// A term in the style that is in force.
    pub(in crate::lang) fn printed(&self, term: &Term) -> Notation {
        term.notation_in(self.grammar.style)
    }

    /// The same, where the constants named `free` stand for variables.
    pub(in crate::lang) fn printed_open(&self, term: &Term, free: &[Name]) -> Notation {
        let mut notation = self.printed(term);
        for name in free {
            let constant = self.grammar.style.constant(name);
            notation
                .0
                .iter_mut()
                .filter(|token| **token == constant)
                .for_each(|token| *token = Token::Variable(name.clone()));
        }
        notation
    }

    /// The words so far, in the style that is in force.
    pub(in crate::lang) fn printed_lexicon(&self) -> Vec<Declaration> {
        let printed = |row: &Row| {
            let mut declaration = row.declaration.clone();
            if let Declaration::Word { meaning, .. } = &mut declaration {
                *meaning = row.written.as_ref().map(|term| self.printed(term));
            }
            declaration
        };
        self.grammar.lexicon.iter().map(|row| printed(row)).collect()
    }

    /// The page is told only of a new order of slashes, which a reader cannot see in a formula.
    pub(in crate::lang) fn choose_notation(
        &mut self,
        words: &[Ident],
        range: &Range<usize>,
    ) -> Checked<Option<Declaration>> {
        let style =
            self.grammar.style.with(words.iter().map(|word| &*word.it)).map_err(|(index, reason)| {
                Fault::malformed(&words[index].range, reason)
                    .suggest(&words[index].it, Style::words().filter(|own| **own != *words[index].it))
                    .or_hint(Style::USAGE)
            })?;
        let is_result_first = style.symbolism.is_result_first;
        let turns_slashes = is_result_first != self.symbolism().is_result_first;
        if turns_slashes && self.has_formulas() {
            return Err(Fault::malformed(range, "`\\` would have one meaning above, and another below")
                .label("this grammar already has formulas")
                .hint("put this before its first type, word, proof, claim or `lg:` span, or start a `grammar` for it"));
        }
        self.grammar.style = style;
        self.grammar.constants.keys().try_for_each(|name| self.check_distinct(name, range))?;
        Ok(turns_slashes.then_some(Declaration::SlashOrder { is_result_first }))
    }

    /// Under `notation primed`, `c` is printed as `c′` is.
    pub(in crate::lang) fn check_distinct(&self, constant: &Name, range: &Range<usize>) -> Checked<()> {
        if self.grammar.style.face != Face::Primed {
            return Ok(());
        }
        let (plain, constants) = (constant.strip_suffix('′').unwrap_or(constant), &self.grammar.constants);
        let primed = format!("{plain}′");
        if plain.ends_with('′') || !constants.contains_key(plain) || !constants.contains_key(primed.as_str())
        {
            return Ok(());
        }
        Err(Fault::malformed(
            range,
            format!("under `notation primed`, {} and {} would be printed alike", code(plain), code(primed)),
        )
        .hint("rename one of them"))
    }
}
