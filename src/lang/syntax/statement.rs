//! Statements and claims. One that cannot be read does not stop the next.

use super::ast::{
    Antecedent, Assertion, At, Body, Claim, Ident, Provides, RawDeclaration, RawMeaning, RawSentence,
    RawSequent, RawTheorem, RawTree, Show, Space, Statement, View,
};
use super::cursor::Cursor;
use super::layout::{self, CLAIMS, Line};
use crate::diagnostic::nearest;
use crate::lang::fault::{Checked, Fault, code};
use crate::logic::{Calculus, Name};
use crate::meaning::Semantics;

#[rustfmt::skip]
pub(super) const KEYWORDS: &[&str] = &[
    "atom", "sort", "answer", "const", "type", "word", "import", "calculus", "semantics",
    "proof", "derivation", "sentence", "assert", "refute", "show",
];

pub(super) const VIEWS: &[(&str, View)] = &[
    ("cutfree", View::CutFree),
    ("steps", View::Steps),
    ("term", View::Term),
    ("cps", View::Cps),
    ("proofs", View::Proofs),
];

const MAX_WORD_LENGTH: usize = 1_000;
const MAX_HYPOTHESES: usize = 1_000;

const QUOTE_IT: &str = "a word that is not a plain name goes in quotes";

pub(in crate::lang) fn parse_block(text: &str) -> impl Iterator<Item = Statement> {
    layout::statements(text).into_iter().flat_map(|lines| {
        let whole = statement(text, &lines);
        let is_read = whole.body.is_ok() && whole.faults.is_empty();
        let apart = if is_read { None } else { wrongly_indented(text, &lines) };
        let whole = apart.is_none().then_some(whole);
        apart.into_iter().flatten().chain(whole)
    })
}

/// Lines that make no sense as one statement may be several, of which all but the first are indented.
fn wrongly_indented(text: &str, lines: &[Line]) -> Option<Vec<Statement>> {
    let keyword =
        |line: &Line| Some(Cursor::new(text, &line.range).peek_name()).filter(|name| KEYWORDS.contains(name));
    let mut statements = Vec::new();
    for own in lines.chunk_by(|_, next| keyword(next).is_none()) {
        let mut next = statement(text, own);
        if !statements.is_empty() {
            let start = own[0].range.start;
            let fault =
                Fault::malformed(&(start..start + keyword(&own[0])?.len()), "this statement is indented");
            next.faults
                .push(fault.hint("a statement starts at the left margin; an indented line continues one"));
        }
        statements.push(Some(next).filter(|next| next.body.is_ok())?);
    }
    Some(statements)
}

fn statement(text: &str, lines: &[Line]) -> Statement {
    let range = layout::extent(lines);
    let (own, claim_lines) = layout::split_claims(text, lines);
    let (mut claims, mut faults) = (Vec::new(), Vec::new());
    let mut cursor = Cursor::new(text, &layout::extent(own));
    let keyword = cursor.peek_name();
    let takes_claims = matches!(keyword, "proof" | "derivation" | "sentence");
    if takes_claims {
        for lines in claim_lines {
            Cursor::new(text, &layout::extent(lines))
                .claim()
                .map_or_else(|fault| faults.push(fault), |claim| claims.push(claim));
        }
    } else {
        cursor = Cursor::new(text, &range);
    }
    let provides = cursor.clone().provides();
    let body = if keyword == "derivation" { derivation(text, own, claims) } else { cursor.statement(claims) };
    Statement { body, provides, faults, range }
}

fn derivation(text: &str, lines: &[Line], claims: Vec<At<Claim>>) -> Checked<Body> {
    let mut header = Cursor::new(text, &lines[0].range);
    header.eat_keyword("derivation");
    let (name, hypotheses) = (header.proof_name()?, header.hypotheses()?);
    header.eat(":");
    header.end("the line").map_err(|fault| fault.hint("the conclusion goes on the next line, indented"))?;
    if lines.len() == 1 {
        return Err(Fault::malformed(&name.range, "this derivation is empty")
            .hint("the conclusion goes on the next line, indented"));
    }
    let tree = layout::tree(text, &lines[1..])?;
    Ok(Body::Assertion(Assertion::Theorem(RawTheorem { name, hypotheses, tree, claims })))
}

/// How a word is looked up: with one kind of apostrophe, and single spaces.
pub(in crate::lang) fn word_key(text: &str) -> Name {
    text.replace('′', "'").split_whitespace().collect::<Vec<_>>().join(" ").into()
}

impl Cursor<'_> {
    /// What the statement declares, as far as can be told whatever else is wrong with it.
    fn provides(mut self) -> Provides {
        let Ok(written) = self.name("") else { return Provides::Nothing };
        let keywords = || KEYWORDS.iter().copied();
        let meant =
            keywords().find(|keyword| **keyword == *written.it).or_else(|| nearest(&written.it, keywords()));
        let (space, takes_many) = match meant {
            Some("import") => return Provides::Anything,
            Some("answer" | "semantics") => return Provides::Model,
            Some("word") => {
                return self
                    .word()
                    .map_or(Provides::Nothing, |word| Provides::Names(Space::Word, vec![word.it]));
            }
            Some("atom") => (Space::Formula, true),
            Some("type") => (Space::Formula, false),
            Some("sort") => (Space::Sort, true),
            Some("const") => (Space::Constant, true),
            Some("proof" | "derivation" | "sentence") | None => (Space::Proof, false),
            Some(_) => return Provides::Nothing,
        };
        let names = self.names().unwrap_or_default().into_iter().map(|name| name.it);
        Provides::Names(space, names.take(if takes_many { usize::MAX } else { 1 }).collect())
    }

    fn statement(&mut self, claims: Vec<At<Claim>>) -> Checked<Body> {
        let keyword = self.name("a statement")?;
        let body = match &*keyword.it {
            "import" => Body::Import(self.quoted()?.ok_or_else(|| self.expected("a path in quotes"))?),
            "proof" => Body::Assertion(Assertion::Theorem(self.theorem(claims)?)),
            "sentence" => Body::Assertion(Assertion::Sentence(self.sentence(claims)?)),
            "refute" => Body::Assertion(Assertion::Refutation(self.sequent()?)),
            "show" => Body::Assertion(Assertion::Show(self.show()?)),
            "assert" => {
                let name = self.name("the name of a proof")?;
                self.expect("=")?;
                Body::Assertion(Assertion::Equality(name, self.proof()?))
            }
            _ => Body::Declaration(self.declaration(&keyword)?),
        };
        let next = self.peek_name();
        self.end("the statement").map_err(|fault| {
            if KEYWORDS.contains(&next) {
                fault.hint("a statement starts on a line of its own, at the left margin")
            } else if CLAIMS.contains(&next) {
                fault.hint("a claim stands on a line of its own, indented under a proof or a sentence")
            } else {
                fault.suggest(next, CLAIMS.iter().copied())
            }
        })?;
        Ok(body)
    }

    fn declaration(&mut self, keyword: &Ident) -> Checked<RawDeclaration> {
        Ok(match &*keyword.it {
            "atom" => {
                RawDeclaration::Atoms(self.names()?, if self.eat(":") { Some(self.ty()?) } else { None })
            }
            "sort" => RawDeclaration::Sorts(self.names()?),
            "answer" => RawDeclaration::Answer(self.ty()?),
            "const" => {
                let names = self.names()?;
                self.expect(":")?;
                RawDeclaration::Constants(names, self.ty()?)
            }
            "type" => {
                let name = self.name("a name")?;
                self.expect("=")?;
                RawDeclaration::Type(name, self.formula()?)
            }
            "word" => {
                let word = self.word()?;
                self.expect(":").map_err(|fault| fault.hint(QUOTE_IT))?;
                RawDeclaration::Word(word, self.formula()?, self.meaning()?)
            }
            "calculus" => {
                let options = [
                    ("LG", Calculus::Lg),
                    ("LG0", Calculus::Lg0),
                    ("LG₀", Calculus::Lg0),
                    ("NL", Calculus::Nl),
                ];
                RawDeclaration::Calculus(self.one_of(&options, "`LG`, `LG0` or `NL`")?)
            }
            "semantics" => {
                let options = [("cbv", Semantics::CallByValue), ("cbn", Semantics::CallByName)];
                RawDeclaration::Semantics(self.one_of(&options, "`cbv` or `cbn`")?)
            }
            "proofs" | "readings" | "reading" | "no" => {
                return Err(Fault::malformed(&keyword.range, "this claim stands under nothing")
                    .hint("indent it under the proof or sentence that it is about"));
            }
            other => {
                return Err(Fault::malformed(&keyword.range, format!("expected a statement, found {}", code(other)))
                    .suggest(other, KEYWORDS.iter().copied())
                    .or_hint("a statement starts with a keyword such as `proof`; a line that continues one is indented"));
            }
        })
    }

    fn one_of<T: Copy>(&mut self, options: &[(&str, T)], what: &str) -> Checked<T> {
        let found = options.iter().find(|(name, _)| name.eq_ignore_ascii_case(self.peek_name()));
        let &(name, option) = found.ok_or_else(|| self.expected(what))?;
        self.advance(name.len());
        Ok(option)
    }

    fn names(&mut self) -> Checked<Vec<Ident>> {
        let mut names = vec![self.name("a name")?];
        let starts_statement = |cursor: &Self| KEYWORDS.contains(&cursor.peek_name()) && cursor.starts_line();
        while self.eat(",") || !(self.peek_name().is_empty() || starts_statement(self)) {
            names.push(self.name("a name")?);
        }
        Ok(names)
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

    fn meaning(&mut self) -> Checked<Option<RawMeaning>> {
        if !self.eat("=") {
            return Ok(None);
        }
        // Alone, `lift` is a constant: the meaning of the noun, say.
        let is_lifted = self.rest() != "lift" && self.eat_keyword("lift");
        Ok(Some(RawMeaning { term: self.term()?, is_lifted }))
    }

    fn hypotheses(&mut self) -> Checked<Vec<(Ident, RawSequent)>> {
        let mut hypotheses = Vec::new();
        while let (opening, true) = (self.position(), self.eat("(")) {
            let name = self.proof_name()?;
            if hypotheses.len() == MAX_HYPOTHESES {
                let message = format!("this proof has more than the limit of {MAX_HYPOTHESES} hypotheses");
                return Err(Fault::malformed(&name.range, message));
            }
            self.expect(":")?;
            hypotheses.push((name, self.sequent()?));
            self.close(opening)?;
        }
        Ok(hypotheses)
    }

    fn theorem(&mut self, claims: Vec<At<Claim>>) -> Checked<RawTheorem> {
        let (name, hypotheses) = (self.proof_name()?, self.hypotheses()?);
        self.expect(":")?;
        let sequent = self.sequent()?;
        self.expect("=")
            .map_err(|fault| fault.hint("a proof term follows the sequent; `= auto` has search find one"))?;
        let tree = RawTree { sequent, by: Some(self.proof()?), premises: Vec::new() };
        Ok(RawTheorem { name, hypotheses, tree, claims })
    }

    fn sentence(&mut self, claims: Vec<At<Claim>>) -> Checked<RawSentence> {
        let shape = |fault: Fault| fault.or_hint("a sentence is written `sentence NAME : \"the words\" ⊢ s`");
        let name = self.proof_name().map_err(shape)?;
        self.expect(":").map_err(shape)?;
        let is_starred = self.eat("*");
        let sequent = self.sequent()?;
        if let Antecedent::Formula(_) = sequent.left {
            return Err(Fault::malformed(&sequent.range, "a sentence has a phrase in quotes on its left")
                .hint("for a formula, write `proof NAME : SEQUENT = auto`"));
        }
        Ok(RawSentence { name, is_starred, sequent, claims })
    }

    fn claim(&mut self) -> Checked<At<Claim>> {
        let start = self.position();
        let is_denied = self.eat_keyword("no");
        let keyword = self.name("a claim")?;
        let it = match (&*keyword.it, is_denied) {
            ("reading", false) => Claim::Reading(self.term()?),
            ("reading", true) => Claim::NoReading(self.term()?),
            ("proofs", false) => Claim::Proofs(self.number()?.it),
            ("readings", false) => Claim::Readings(self.number()?.it),
            _ => return Err(Fault::malformed(&keyword.range, "expected `reading` after `no`")),
        };
        self.end("the claim")?;
        Ok(At { it, range: self.since(start) })
    }

    fn show(&mut self) -> Checked<Show> {
        if self.eat_keyword("lexicon") {
            return Ok(Show::Lexicon);
        }
        if self.eat_keyword("rules") {
            let mut rules = Vec::new();
            while !self.rest().is_empty() {
                rules.push(self.rule()?.ok_or_else(|| self.expected("the name of a rule"))?);
                self.eat(",");
            }
            return Ok(Show::Rules(rules));
        }
        let first = self.name("something to show")?;
        if self.rest().is_empty() {
            return Ok(Show::Named(View::Itself, first));
        }
        let Some(&(_, view)) = VIEWS.iter().find(|(name, _)| **name == *first.it) else {
            return Err(Fault::malformed(
                &first.range,
                format!("{} is not a way to show a proof", code(&first.it)),
            )
            .suggest(&first.it, VIEWS.iter().map(|(name, _)| *name).chain(["rules"]))
            .or_hint("the ways are `cutfree`, `steps`, `term`, `cps` and `proofs`"));
        };
        Ok(Show::Named(view, self.name("a name")?))
    }
}
