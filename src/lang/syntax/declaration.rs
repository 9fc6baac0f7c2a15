//! The statements that declare something, and those that settle the logic of a grammar.

use std::sync::Arc;

use super::ast::{At, Body, Ident, RawAtom, RawDeclaration, RawMeaning, RawSequent, RawSetting, RawWord};
use super::cursor::{Cursor, label_length};
use super::input::Input;
use super::keywords::{FIRST_KEYWORDS, keywords};
use crate::lang::fault::{Checked, Fault, code, listed};
use crate::logic::{BASES, Base, Fixity, Name, System};
use crate::meaning::Semantics;

const MAX_WORD_LENGTH: usize = 1_000;

const POSTULATE_SHAPE: &str = "a postulate is written as in `postulate P : A ⊗ ◇B ⊢ ◇B ⊗ A`";
const QUOTE_IT: &str = "a word that is not a plain name goes in quotes";

const SEMANTICS: &[(&str, Semantics)] = &[
    ("cbv", Semantics::CallByValue),
    ("cbn", Semantics::CallByName),
    ("direct", Semantics::Direct),
    ("polarised", Semantics::Polarised),
    ("polarized", Semantics::Polarised),
];

/// How a word is looked up: with one kind of apostrophe, and single spaces.
pub(in crate::lang) fn word_key(text: &str) -> Name {
    text.replace('′', "'").split_whitespace().collect::<Vec<_>>().join(" ").into()
}

impl Cursor<'_> {
    pub(super) fn declaration(&mut self, keyword: &Ident) -> Checked<Body> {
        Ok(Body::Declaration(match &*keyword.it {
            "atom" => {
                RawDeclaration::Atoms(self.atoms()?, if self.eat(":") { Some(self.ty()?) } else { None })
            }
            "sort" => RawDeclaration::Sorts(self.names()?),
            "const" | "extensional" => {
                let is_extensional = &*keyword.it == "extensional";
                if is_extensional && !self.eat_keyword("const") {
                    return Err(self.expected("`const`"));
                }
                let names = self.constant_names()?;
                self.expect(":")?;
                RawDeclaration::Constants { names, ty: self.ty()?, is_extensional }
            }
            "type" => {
                let name = self.name("a name")?;
                let parameters = if self.rest().starts_with('(') {
                    self.in_brackets(|own| own.name("a parameter"))?
                } else {
                    Vec::new()
                };
                self.expect("=")?;
                RawDeclaration::Type(name, parameters, self.formula()?)
            }
            "feature" => {
                let name = self.name("the name of a feature")?;
                self.expect("=")
                    .map_err(|fault| fault.hint("a feature is declared as in `feature num = sg pl`"))?;
                RawDeclaration::Feature(name, self.labels("a value")?)
            }
            "word" => RawDeclaration::Word(self.entry()?),
            "grammar" => {
                let name = self.name("the name of a grammar")?;
                let extends =
                    self.eat_keyword("extends").then(|| self.name("the name of a grammar")).transpose()?;
                return Ok(Body::Grammar { name, extends });
            }
            _ => return self.setting(keyword).map(Body::Setting),
        }))
    }

    fn setting(&mut self, keyword: &Ident) -> Checked<RawSetting> {
        Ok(match &*keyword.it {
            "answer" => RawSetting::Answer(self.ty()?),
            "calculus" => {
                let names = || listed(BASES.iter().map(|base| code(base.names[0])), "or");
                let base = Base::named(self.peek_name()).ok_or_else(|| self.expected(&names()))?;
                self.name("a calculus")?;
                RawSetting::Calculus(base)
            }
            "semantics" => {
                RawSetting::Semantics(self.one_of(SEMANTICS, "`cbv`, `cbn`, `direct` or `polarised`")?)
            }
            "system" => {
                let options = System::ALL.map(|system| (system.keyword(), system));
                RawSetting::System(self.one_of(&options, &listed(options.map(|(name, _)| code(name)), "or"))?)
            }
            "mode" => RawSetting::Modes(self.labels("a name or a number")?),
            "negative" => {
                RawSetting::Negative(if self.rest().is_empty() { Vec::new() } else { self.names()? })
            }
            "postulate" => self.postulate()?,
            "connective" | "structure" => {
                RawSetting::Connective(self.own_connective(&*keyword.it == "structure")?)
            }
            "rule" => RawSetting::Rule(Box::new(self.own_rule()?)),
            "combinators" => RawSetting::Combinators(self.combinators()?),
            "raise" => self.raise()?,
            "external" => {
                let mut connectives = Vec::new();
                while connectives.is_empty() || !self.rest().is_empty() {
                    let connective =
                        self.infix()?.map_or_else(|| self.connective(Fixity::Prefix), |own| Ok(Some(own)))?;
                    connectives.push(connective.ok_or_else(|| self.expected("a product or a diamond"))?);
                    self.eat(",");
                }
                RawSetting::External(connectives)
            }
            "proofs" | "readings" | "reading" | "no" => {
                return Err(Fault::malformed(&keyword.range, "this claim stands under nothing")
                    .hint("indent it under the proof or sentence that it is about"));
            }
            other => {
                return Err(Fault::malformed(&keyword.range, format!("expected a statement, found {}", code(other)))
                    .suggest(other, keywords())
                    .or_hint("a statement starts with a keyword such as `proof`; a line that continues one is indented"));
            }
        })
    }

    fn postulate(&mut self) -> Checked<RawSetting> {
        let shape = |fault: Fault| fault.or_hint(POSTULATE_SHAPE);
        let name = self.rule_name().map_err(shape)?;
        self.expect(":").map_err(shape)?;
        // The sides are read last, as the variables of `for` are modes in them.
        let (start, rest) = (self.position(), self.rest());
        let length = self.skip_to_ranges().len();
        let (mut ranges, mut input) = (Vec::new(), Input { has_open_rows: false, ..self.input.clone() });
        while self.eat_keyword("for") {
            let range = self.mode_range(&input.modes)?;
            input.modes.push(range.variable);
            ranges.push(range);
        }
        let has_arrow = ["→", "->", "↔", "⟷"]
            .iter()
            .any(|own| rest[..length].contains(own) && input.symbolism.typed_as(own).next().is_none());
        let (sides, both_ways) = Cursor::new(&input, &(start..start + length)).postulate_sides()?;
        Ok(RawSetting::Postulate { name, sides, both_ways, has_arrow, ranges })
    }

    /// Whether they are said to hold both ways.
    fn postulate_sides(&mut self) -> Checked<(RawSequent, bool)> {
        let start = self.position();
        let left = self.whole_structure()?;
        let both_ways = self.eat_any(&["⊣⊢", "-||-", "⊣ ⊢", "⟛", "↔", "⟷", "<->"]);
        if !both_ways && !self.eat_turnstile().map_or_else(|| self.eat_any(&["→", "->"]), |own| own.it) {
            return Err(self.expected("`⊢` or `⊣⊢`").or_hint(POSTULATE_SHAPE));
        }
        let right = self.whole_structure()?;
        self.end("the postulate")?;
        Ok((RawSequent { left, right, range: self.since(start) }, both_ways))
    }

    fn one_of<T: Copy>(&mut self, options: &[(&str, T)], what: &str) -> Checked<T> {
        let found = options.iter().find(|(name, _)| name.eq_ignore_ascii_case(self.peek_name()));
        let &(name, option) = found.ok_or_else(|| self.expected(what))?;
        self.advance(name.len());
        Ok(option)
    }

    /// Items with spaces or commas between them.
    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Checked<T>) -> Checked<Vec<T>> {
        let mut items = vec![item(self)?];
        let starts_statement =
            |cursor: &Self| FIRST_KEYWORDS.contains(&cursor.peek_name()) && cursor.starts_line();
        while self.eat(",") || !(label_length(self.rest()) == 0 || starts_statement(self)) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub(super) fn names(&mut self) -> Checked<Vec<Ident>> {
        self.list(|cursor| cursor.name("a name"))
    }

    pub(super) fn constant_names(&mut self) -> Checked<Vec<Ident>> {
        let mut names = self.list(Self::constant_name)?;
        while self.rest().starts_with('(') {
            names.extend(self.list(Self::constant_name)?);
        }
        Ok(names)
    }

    fn labels(&mut self, what: &str) -> Checked<Vec<Ident>> {
        self.list(|cursor| cursor.name_or_number(what))
    }

    pub(super) fn atoms(&mut self) -> Checked<Vec<RawAtom>> {
        self.list(|cursor| {
            Ok(RawAtom {
                name: cursor.name("a name")?,
                features: cursor.feature_list(|own| own.name_or_number("a feature"))?,
            })
        })
    }

    fn entry(&mut self) -> Checked<RawWord> {
        let texts = self.words()?;
        self.expect(":").map_err(|fault| fault.hint(QUOTE_IT))?;
        let (formula, mut ranges) = (self.formula()?, Vec::new());
        while self.eat_keyword("for") {
            ranges.push(self.formula_range()?);
        }
        let meaning = self.eat("=").then(|| self.meaning(true)).transpose()?.map(Arc::new);
        Ok(RawWord { texts, formula, ranges, meaning })
    }

    pub(super) fn words(&mut self) -> Checked<Vec<Ident>> {
        let mut words = vec![self.word()?];
        while self.eat(",")
            || (!self.is_adjacent()
                && self.rest().starts_with(|next: char| next == '"' || next.is_alphabetic()))
        {
            words.push(self.word()?);
        }
        Ok(words)
    }

    fn word(&mut self) -> Checked<Ident> {
        let At { it, range } = match self.quoted()? {
            Some(word) => word,
            None => self.name("a word").map_err(|fault| fault.hint(QUOTE_IT))?,
        };
        let it = word_key(&it);
        if it.is_empty() {
            Err(Fault::malformed(&range, "a word cannot be empty"))
        } else if it.chars().count() > MAX_WORD_LENGTH {
            let message = format!("this word is longer than the limit of {MAX_WORD_LENGTH} characters");
            Err(Fault::malformed(&range, message))
        } else {
            Ok(At { it, range })
        }
    }

    pub(super) fn meaning(&mut self, may_lift: bool) -> Checked<RawMeaning> {
        // Alone, `lift` is a constant: the meaning of the noun, say.
        let is_lifted = may_lift && self.rest() != "lift" && self.eat_keyword("lift");
        Ok(RawMeaning { term: self.term()?, is_lifted })
    }
}
