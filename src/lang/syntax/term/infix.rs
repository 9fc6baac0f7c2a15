//! Infix constants: their names in a declaration, and their place in a term.

use super::{MAX_TERM_DEPTH, Term, infixed, operator_spellings};
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::syntax::ast::{At, Ident};
use crate::lang::syntax::cursor::Cursor;
use crate::logic::joins_name;
use crate::meaning::Infix;

/// What statements and terms use for their own structure.
const PUNCTUATION: &str = "()[]{}.,:;\"\\|`$'⊢⊬⊨⊧⊭";

impl Cursor<'_> {
    /// A name, or a sign in brackets.
    pub(in crate::lang::syntax) fn constant_name(&mut self) -> Checked<Ident> {
        let opening = self.position();
        if !self.eat("(") {
            return self.name("a name").map_err(|fault| {
                fault.hint("an infix constant is declared in brackets, as in `const (≤) : d → d → t`")
            });
        }
        let sign = self
            .rest()
            .split(|end: char| end.is_whitespace() || end.is_control() || end == ')')
            .next()
            .unwrap_or("");
        if Infix::of(sign).is_none() {
            return Err(self.expected("a sign such as `≤` or `+`"));
        }
        let name = self.name_of_length(sign.len())?;
        if sign.contains(|own| PUNCTUATION.contains(own)) || operator_spellings().any(|(own, _)| own == sign)
        {
            return Err(Fault::malformed(
                &name.range,
                format!("{} already has a meaning in terms", code(sign)),
            )
            .hint("choose another sign"));
        }
        self.close(opening).map(|()| name)
    }

    /// The longest infix constant that stands here, unless it is only the start of an operator or of a name.
    pub(super) fn peek_infix(&self) -> Option<(usize, &str)> {
        let signs =
            self.input.special_constants.iter().map(|own| &**own).filter(|own| Infix::of(own).is_some());
        if let Some((length, symbol)) = self.term_command() {
            return signs.into_iter().find(|own| *own == symbol).map(|own| (length, own));
        }
        let rest = self.rest();
        let is_whole = |sign: &&str| {
            rest.strip_prefix(sign)
                .is_some_and(|after| !sign.ends_with(joins_name) || !after.starts_with(joins_name))
                && !operator_spellings().any(|(own, _)| own.len() > sign.len() && rest.starts_with(own))
        };
        signs.filter(is_whole).map(|own| (own.len(), own)).max()
    }

    pub(super) fn eat_infix(&mut self, kind: Infix) -> Option<Ident> {
        let (length, sign) = self.peek_infix().filter(|(_, sign)| Infix::of(sign) == Some(kind))?;
        Some(At { it: sign.into(), range: self.advance(length) })
    }

    /// Applications, with one kind of operation between them.
    pub(super) fn operations(&mut self) -> Checked<Term> {
        self.scoped(|cursor| {
            let (mut left, mut first) = (cursor.application()?, None);
            while let Some(sign) = cursor.eat_infix(Infix::Operation) {
                let first = first.get_or_insert_with(|| sign.it.clone());
                if *first != sign.it {
                    let message = format!("{} after {} needs brackets", code(&sign.it), code(first));
                    return Err(Fault::malformed(&sign.range, message));
                }
                cursor.deepen(MAX_TERM_DEPTH, "term")?;
                left = infixed(sign, [left, cursor.application()?]);
            }
            Ok(left)
        })
    }
}
