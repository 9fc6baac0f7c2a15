//! No symbol makes two different things look the same, in the source or on the page.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::appearances::{Appearance, look};
use super::formulas::is_variable;
use super::state::{Environment, Named};
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::syntax::Place;
use crate::lang::syntax::ast::Ident;
use crate::logic::{
    Connective, Fixity, Form, Formula, Glyph, Mode, Name, Signified, Spelt, Symbolism, joins_name,
};

/// `None` for an operand.
fn fixity(signified: &Signified) -> Option<Fixity> {
    match signified {
        Signified::Logical(own, _) | Signified::Structural(own, _) => {
            Some(own.facts().fixity).filter(|own| !matches!(own, Fixity::Applied | Fixity::Constant))
        }
        Signified::Operator(own) if "∀∃ι¬□◇".contains(&**own) => Some(Fixity::Prefix),
        Signified::Operator(_) | Signified::Turnstile { .. } => Some(Fixity::Infix),
        Signified::Atom(_) | Signified::Constant(_) | Signified::Rule(..) => None,
    }
}

fn bracket_fixity(look: &str) -> Option<Fixity> {
    match look {
        "(" => Some(Fixity::Prefix),
        ")" => Some(Fixity::Postfix),
        _ => None,
    }
}

fn described(signified: Option<&Signified>) -> String {
    let standard = Symbolism::default();
    let sign = |own: &Connective, mode: &Option<Mode>, form| {
        code(standard.sign(*own, mode.unwrap_or_default(), form).bare())
    };
    match signified {
        None => "a part of the language".to_owned(),
        Some(Signified::Logical(own, mode)) => format!("the connective {}", sign(own, mode, Form::Alone)),
        Some(Signified::Structural(Connective::Product, None | Some(Mode::UNMARKED))) => {
            "the comma".to_owned()
        }
        Some(Signified::Structural(own, mode)) => {
            let form = if *own == Connective::Product { Form::Structural } else { Form::Dotted };
            format!("the structural connective {}", sign(own, mode, form))
        }
        Some(Signified::Turnstile { derivable }) => code(standard.turnstile(*derivable)),
        Some(Signified::Operator(own)) => format!("the operator {}", code(own)),
        Some(Signified::Atom(name)) => format!("the formula {}", code(name)),
        Some(Signified::Constant(name)) => format!("the constant {}", code(name)),
        Some(Signified::Rule(name, _)) => format!("the rule or proof {}", code(name)),
    }
}

fn clash(range: &Range<usize>, text: &str, signified: &Signified, other: &str) -> Fault {
    Fault::malformed(
        range,
        format!("{} would stand both for {} and for {other}", code(text), described(Some(signified))),
    )
    .label("a reader could not tell what was checked")
}

/// Whether an author may have a spelling that is only read, and never printed, for something else.
fn may_take(signified: &Signified, spelling: &str) -> bool {
    matches!(
        (signified, spelling),
        (Signified::Turnstile { derivable: true }, "⇒")
            | (Signified::Structural(Connective::Product, _), "·")
    )
}

impl Environment {
    /// Holds the symbols in force against each other, against those of the other grammars, and against all names.
    pub(in crate::lang) fn check_symbols(&self, range: &Range<usize>) -> Checked<()> {
        let symbolism = self.grammar.style.symbolism;
        if self.all_symbols().next().is_none() {
            return Ok(());
        }
        let declared = self.all_symbols().flat_map(|(own, glyph)| self.appearances(own, glyph));
        let mut known: FxHashMap<(Place, String), Vec<Appearance>> = FxHashMap::default();
        for own in self.standard_appearances().into_iter().chain(declared) {
            known.entry((own.place, own.look.clone())).or_default().push(own);
        }
        for (signified, glyph) in symbolism.symbols().filter(|(own, _)| self.may_occur(own)) {
            for own in self.appearances(signified, glyph) {
                let meets = |other: &&Appearance| {
                    let is_typed_alike = own.is_typed
                        && other.is_typed
                        && (other.is_printed || !may_take(signified, &glyph.typed));
                    (is_typed_alike || (own.is_printed && other.is_printed))
                        && other.signified != own.signified
                        && other.signified.as_ref().is_none_or(|other| self.may_occur(other))
                };
                let alike =
                    |look: &str| known.get(&(own.place, look.to_owned())).into_iter().flatten().filter(meets);
                let text = if own.is_typed { &glyph.text } else { glyph.shown() };
                if let Some(other) = alike(&own.look).next() {
                    return Err(clash(range, text, signified, &described(other.signified.as_ref())).hint(match other.is_printed {
                        true => "give one of them another symbol",
                        false => "the standard spellings are still read: type another text, and put the math for the page after it, as in `\"&\" $\\bullet$`",
                    }));
                }
                let fixities = |look: &str| {
                    alike(look)
                        .filter_map(|other| {
                            other.signified.as_ref().filter(|own| self.is_in_calculus(own)).map(fixity)
                        })
                        .chain(bracket_fixity(look).map(Some))
                        .collect()
                };
                if own.place != Place::Proof && is_compound(&own.look, &fixities) {
                    return Err(clash(range, text, signified, "the symbols that it is made of")
                        .hint("choose another symbol"));
                }
            }
        }
        self.check_rule_names(range)?;
        let names = self.grammars().flat_map(|grammar| {
            let atoms = grammar.formulas.keys().cloned().map(Signified::Atom);
            atoms.chain(grammar.constants.keys().cloned().map(Signified::Constant))
        });
        let proofs = self.named.keys().map(|name| Signified::Rule(name.clone(), None));
        names.chain(proofs).try_for_each(|named| self.keep_from_symbols(&named, range))
    }

    /// Holds a connective of the paper's own against all else that a sequent may hold. It may have the symbol of one that
    /// the calculus lacks.
    pub(super) fn check_connective(&self, connective: Connective, range: &Range<usize>) -> Checked<()> {
        let (signified, text) = (Signified::Logical(connective, None), connective.facts().symbol);
        let declared = self.all_symbols().flat_map(|(own, glyph)| self.appearances(own, glyph));
        let mut others: Vec<_> = self.standard_appearances().into_iter().chain(declared).collect();
        others.retain(|other| {
            other.place == Place::Sequent
                && !matches!(other.signified, Some(Signified::Logical(own, _)) if own == connective)
                && other.signified.as_ref().is_none_or(|own| self.is_in_calculus(own) && self.may_occur(own))
        });
        let own = look(text);
        let mut names = self.grammar.formulas.keys().filter(|name| look(name) == own);
        let alike = others.iter().find(|other| other.look == own).map(|other| other.signified.clone());
        if let Some(other) = alike.or_else(|| Some(Some(Signified::Atom(names.next()?.clone())))) {
            return Err(
                clash(range, text, &signified, &described(other.as_ref())).hint("choose another symbol")
            );
        }
        let fixities = |part: &str| {
            others
                .iter()
                .filter(|other| other.look == part)
                .filter_map(|other| other.signified.as_ref())
                .map(fixity)
                .collect()
        };
        if is_compound(&own, &fixities) {
            return Err(clash(range, text, &signified, "the symbols that it is made of")
                .hint("choose another symbol"));
        }
        Ok(())
    }

    /// The name of a rule is made of the symbols of its connectives, and so may come to be that of another rule, or of a proof.
    fn check_rule_names(&self, range: &Range<usize>) -> Checked<()> {
        let is_in_names = |(own, _): (&Signified, _)| {
            matches!(own, Signified::Logical(..) | Signified::Rule(..)) && self.may_occur(own)
        };
        if !self.symbolism().symbols().any(is_in_names) {
            return Ok(());
        }
        let mut known = FxHashMap::default();
        for name in self.rule_names() {
            let text = name.spelt(self.symbolism()).to_string();
            let standard = name.spelt(Symbolism::default()).to_string();
            let proof = self
                .named
                .get_key_value(text.as_str())
                .filter(|_| text != standard)
                .map(|(own, _)| own.to_string());
            if let Some(other) =
                known.insert(text.clone(), standard.clone()).filter(|other| *other != standard).or(proof)
            {
                let message = format!(
                    "{} would be the name both of {} and of {}",
                    code(text),
                    code(standard),
                    code(other)
                );
                return Err(Fault::malformed(range, message).hint("choose another symbol, or another name"));
            }
        }
        Ok(())
    }

    /// Holds a new atom or constant against the symbols of all grammars. One that was waiting for it comes into force.
    pub(super) fn check_name(&self, named: &Signified, range: &Range<usize>) -> Checked<()> {
        let mut connectives = self.grammar.theory.calculus.definition().connectives();
        if let Signified::Atom(name) = named
            && let Some(own) = connectives.find(|own| own.is_own() && look(own.facts().symbol) == look(name))
        {
            return self.check_connective(own, range);
        }
        self.symbolism()
            .glyph(named)
            .map_or_else(|| self.keep_from_symbols(named, range), |_| self.check_symbols(range))
    }

    fn keep_from_symbols(&self, named: &Signified, range: &Range<usize>) -> Checked<()> {
        let (Signified::Atom(name) | Signified::Constant(name) | Signified::Rule(name, _)) = named else {
            return Ok(());
        };
        match self.symbol_like(name, named) {
            Some((signified, glyph)) => {
                let text = if look(&glyph.text) == look(name) { &glyph.text } else { glyph.shown() };
                Err(clash(range, text, signified, &described(Some(named)))
                    .hint("rename one of them, or choose another symbol"))
            }
            None => Ok(()),
        }
    }

    /// Those of the paper's grammars, and the book's.
    fn all_symbols(&self) -> impl Iterator<Item = (&'static Signified, &'static Glyph)> {
        let mut seen = FxHashSet::default();
        let symbolisms = self.grammars().map(|own| own.style.symbolism).filter(|own| own.has_symbols());
        symbolisms.filter(move |own| seen.insert(*own)).flat_map(Symbolism::symbols)
    }

    /// A symbol for something other than `named` that looks like `name`.
    fn symbol_like(&self, name: &str, named: &Signified) -> Option<(&Signified, &Glyph)> {
        // `notation primed` adds a prime.
        let plain = |text: &str| match named {
            Signified::Constant(_) => look(text).trim_end_matches('\'').to_owned(),
            _ => look(text),
        };
        let mut others = self
            .all_symbols()
            .filter(|(own, _)| *own != named && Place::of(own) == Place::of(named))
            .peekable();
        others.peek()?;
        let name = plain(name);
        others.find(|(own, glyph)| {
            [&glyph.typed, glyph.shown()].iter().any(|text| plain(text) == name) && self.may_occur(own)
        })
    }

    /// A piece is cited as a lemma or a rule is, and so cannot have the name of one.
    pub(in crate::lang) fn admit_piece(&self, name: &Ident) -> Checked<()> {
        let rule = Signified::Rule(name.it.clone(), None);
        if self.named.contains_key(&name.it) || self.is_declared(&rule) {
            return Err(clash(&name.range, &name.it, &rule, "a piece").hint("give the piece another name"));
        }
        self.keep_from_symbols(&rule, &name.range)
    }

    /// As [`Self::check_name`], for a variable. One that a symbol of this grammar is typed as cannot be written.
    pub(in crate::lang) fn check_variable(
        &self,
        name: &Name,
        kind: fn(Name) -> Signified,
        range: &Range<usize>,
    ) -> Checked<()> {
        self.symbol_like(name, &kind("".into())).map_or(Ok(()), |(signified, _)| {
            Err(clash(range, name, signified, "a variable").hint("give the variable another name"))
        })
    }

    /// A symbol may take a letter from the variables, or the place of another spelling, only before that is in use.
    pub(super) fn admit_takeover(
        &self,
        signified: &Signified,
        glyph: &Glyph,
        range: &Range<usize>,
    ) -> Checked<()> {
        let looks = [look(&glyph.typed), look(glyph.shown())];
        let mut variables =
            self.formulas_so_far().flat_map(Formula::atoms).filter_map(Formula::variable_name);
        if Place::of(signified) == Place::Sequent
            && looks.iter().any(|own| is_variable(own))
            && let Some(variable) = variables.find(|own| looks.contains(&look(own)))
        {
            return Err(
                clash(range, variable, signified, "a variable above").hint("give the variable another name")
            );
        }
        let taken = (may_take(signified, &glyph.typed) || &*glyph.typed == "·").then_some(glyph);
        if let Some(changed) = self.symbolism().glyph(signified).filter(|own| *own != glyph).or(taken)
            && self.has_formulas()
        {
            return Err(Fault::malformed(
                range,
                format!("{} would have one meaning above, and another below", code(&changed.text)),
            )
            .hint("put this before the first type, word, proof or claim of its grammar"));
        }
        Ok(())
    }

    fn formulas_so_far(&self) -> impl Iterator<Item = &Formula> {
        let claims = self.grammars().flat_map(|grammar| &grammar.record.claims).map(|own| &own.claim.problem);
        let sides = claims.flat_map(|own| {
            own.phrase.words().into_iter().flatten().map(|entry| &entry.formula).chain([&own.goal])
        });
        let proofs = self
            .named
            .values()
            .filter_map(|own| if let Named::Theorem(own) = own { Some(&own.item.lemma) } else { None });
        let lines = proofs.flat_map(|lemma| lemma.derivation().steps()).map(|step| step.conclusion());
        let declared = self
            .grammars()
            .flat_map(|own| own.formulas.values().chain(own.lexicon.iter().map(|row| row.formula())));
        sides.chain(lines.flat_map(|line| [&line.left, &line.right])).chain(declared)
    }

    fn is_in_calculus(&self, signified: &Signified) -> bool {
        !matches!(signified, Signified::Logical(own, _) if !self.grammar.theory.calculus.has_connective(*own))
    }
}

/// Whether `look` is several symbols and names in an order that a formula or term could have. `fixities` tells what a part can be.
fn is_compound(look: &str, fixities: &dyn Fn(&str) -> Vec<Option<Fixity>>) -> bool {
    // For each length, whether parts of that length can end so that an operator comes next, or an operand.
    let mut reached = vec![[false; 2]; look.len() + 1];
    reached[0] = [true; 2];
    let ends = || look.char_indices().map(|(at, own)| at + own.len_utf8());
    for (start, _) in look.char_indices() {
        for end in ends().filter(|&end| end > start && end - start < look.len()) {
            let part = &look[start..end];
            let is_name = part.starts_with(char::is_alphabetic) && part.chars().all(joins_name);
            let stands_apart =
                !(look[..start].ends_with(char::is_alphabetic) && part.starts_with(char::is_alphabetic));
            for fixity in fixities(part).into_iter().chain(is_name.then_some(None)).filter(|_| stands_apart) {
                let starts_operand = matches!(fixity, None | Some(Fixity::Prefix));
                let wants_operand = matches!(fixity, Some(Fixity::Prefix | Fixity::Infix));
                reached[end][usize::from(wants_operand)] |= reached[start][usize::from(starts_operand)];
            }
        }
    }
    reached[look.len()].contains(&true)
}
