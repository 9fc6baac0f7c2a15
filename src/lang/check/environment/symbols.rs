//! The statement `symbol`.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::state::{DeclaredSymbol, Environment};
use crate::diagnostic::{Diagnostic, Excerpt};
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::import::Importer;
use crate::lang::syntax::Cleaned;
use crate::lang::syntax::ast::{RawSignified, RawSymbol};
use crate::logic::{Glyph, Mode, Name, Signified};

/// The most symbols in one paper, and the most characters in the text of one.
const MAX_SYMBOLS: usize = 200;
const MAX_SYMBOL_LENGTH: usize = 40;

impl Environment {
    pub(in crate::lang) fn declare_symbol(
        &mut self,
        raw: &RawSymbol,
        cleaned: &Cleaned,
        original: &Excerpt,
        importer: &dyn Importer,
    ) -> Checked<()> {
        let range = &raw.signified.range;
        let glyph = glyph(raw, cleaned, original.text(), importer)?;
        let all = match &raw.signified.it {
            RawSignified::Sign(signified) => vec![signified.clone()],
            RawSignified::Name(name) => self.named_by(&name.it),
        };
        let is_second =
            |own: &DeclaredSymbol| own.grammar == self.grammar.name && all.contains(&own.signified);
        match self.symbols.iter().find(|own| is_second(own)) {
            // A paper and its imports may each declare the same symbol.
            Some(first) if first.glyph == glyph => return Ok(()),
            Some(first) => {
                let message = format!("{} already has a symbol", code(&cleaned.text[range.clone()]));
                return Err(Fault::malformed(range, message)
                    .label(format!("that is {}", code(&first.glyph.text)))
                    .hint("keep one of them, or start a `grammar` for the other"));
            }
            None if self.symbols.len() >= MAX_SYMBOLS => {
                return Err(Fault::malformed(
                    range,
                    format!("this is past the limit of {MAX_SYMBOLS} symbols"),
                ));
            }
            None => {}
        }
        let (before, known) = (self.grammar.style.symbolism, self.symbols.len());
        let negation =
            (all == [Signified::Turnstile { derivable: true }]).then(|| self.negation(&glyph, importer));
        let mut symbolism = negation
            .flatten()
            .map_or(before, |own| before.with(Signified::Turnstile { derivable: false }, own));
        for signified in all {
            self.admit_takeover(&signified, &glyph, &raw.text.range)?;
            symbolism = symbolism.with(signified.clone(), glyph.clone());
            let span = original.span(cleaned.locate(range, original.text()));
            self.symbols.push(DeclaredSymbol {
                signified,
                glyph: glyph.clone(),
                grammar: self.grammar.name.clone(),
                span,
            });
        }
        self.grammar.style.symbolism = symbolism;
        self.check_symbols(&raw.text.range).inspect_err(|_| {
            self.grammar.style.symbolism = before;
            self.symbols.truncate(known);
        })
    }

    /// The atom, constant and rule of this name. Until one is declared, it may be any of them.
    fn named_by(&self, name: &Name) -> Vec<Signified> {
        let all = [
            Signified::Atom(name.clone()),
            Signified::Constant(name.clone()),
            Signified::Rule(name.clone(), None),
        ];
        let known: Vec<_> = all.iter().filter(|own| self.is_declared(own)).cloned().collect();
        if known.is_empty() { all.into() } else { known }
    }

    /// A turnstile that is one character is struck through for `⊬`, unless that has a symbol of its own.
    fn negation(&self, turnstile: &Glyph, importer: &dyn Importer) -> Option<Glyph> {
        let struck = |text: &str| {
            let struck: String = text.chars().chain(['\u{338}']).nfc().collect();
            (struck.chars().count() == 1).then(|| Name::from(struck))
        };
        if self.symbols.iter().any(|own| {
            own.grammar == self.grammar.name && own.signified == Signified::Turnstile { derivable: false }
        }) {
            return None;
        }
        let text = struck(&turnstile.typed).unwrap_or_else(|| "⊬".into());
        let math = turnstile.math.as_ref().filter(|math| math.characters.chars().count() == 1);
        let math = math.and_then(|math| importer.math(&format!("\\not{}", math.latex)).ok());
        Some(Glyph { typed: text.clone(), text, math })
    }

    /// An error for each symbol that stands for a name or a mode which no grammar has.
    pub(in crate::lang) fn idle_symbols(&mut self) -> Vec<Diagnostic> {
        let mut idle = self.symbols.clone();
        for grammar in self.grammar_names() {
            self.resume(&grammar);
            let is_name = |name: &Name| self.named_by(name).iter().any(|own| self.is_declared(own));
            let has_lambda_rule = self.grammar.theory.calculus.modes().any(|own| own == Mode::CONTINUATION);
            idle.retain(|own| match &own.signified {
                Signified::Atom(name) | Signified::Constant(name) => !is_name(name),
                Signified::Rule(name, _) => &**name == "λ" && !has_lambda_rule,
                other => !self.is_declared(other),
            });
        }
        idle.dedup_by(|one, other| one.span.range == other.span.range);
        let error = |own: DeclaredSymbol| {
            Diagnostic::error(own.span, "this is never declared, so its symbol stands for nothing").hint(
                "a name has to be that of an atom, a type, a constant or a rule, and a mode that of a `mode`",
            )
        };
        idle.into_iter().filter(|_| self.errors == 0).map(error).collect()
    }
}

fn glyph(raw: &RawSymbol, cleaned: &Cleaned, original: &str, importer: &dyn Importer) -> Checked<Glyph> {
    let text = cleaned.quoted(&raw.text.range, original);
    let typed = Cleaned::new(text).text;
    let is_unfit = |own: char| own.is_whitespace() || own.is_control() || "()$`".contains(own);
    let flaw = match text.chars().count() {
        _ if text.contains("--") => Some("`--` starts a comment".to_owned()),
        _ if typed.contains('·') && typed != "·" => Some("dots mark the structural connectives".to_owned()),
        _ if typed.is_empty() => Some("it is empty".to_owned()),
        _ if typed.contains(is_unfit) => {
            Some("it holds a space, a round bracket, a dollar or a backtick".to_owned())
        }
        length => (length > MAX_SYMBOL_LENGTH)
            .then(|| format!("it is past the limit of {MAX_SYMBOL_LENGTH} characters")),
    };
    if let Some(flaw) = flaw {
        return Err(Fault::malformed(
            &(raw.text.range.start - 1..raw.text.range.end + 1),
            "this cannot be typed as a symbol",
        )
        .label(flaw)
        .hint(
            "the quotes hold what you type; math for the page goes after them, as in `\"-o\" $\\multimap$`",
        ));
    }
    let math = |range: &Range<usize>| {
        let math = importer.math(original[cleaned.locate(range, original)].trim_matches(['$', '＄']).trim());
        let math = math.and_then(|math| match math.characters.chars().count() {
            0 => Err("it shows nothing".to_owned()),
            1..=MAX_SYMBOL_LENGTH => Ok(math),
            _ => Err(format!("it is past the limit of {MAX_SYMBOL_LENGTH} characters")),
        });
        math.map_err(|reason| Fault::malformed(range, "this math cannot be a symbol").label(reason))
    };
    Ok(Glyph {
        text: text.nfc().collect::<String>().into(),
        typed: typed.into(),
        math: raw.math.as_ref().map(math).transpose()?,
    })
}
