//! Statements and claims. One that cannot be read does not stop the next.

use std::ops::Range;

use super::ast::{
    Assertion, At, Body, Claim, Head, Ident, Provides, RawFormula, RawSentence, RawSequent, RawTheorem,
    RawTree, Show, Space, Statement, View,
};
use super::cursor::Cursor;
use super::entailment::before_up_to_equivalence;
use super::input::Input;
use super::keywords::{VIEWS, is_keyword, keywords};
use super::layout::{self, CLAIMS, Line, OVERGENERATED};
use super::subtrees;
use crate::diagnostic::nearest;
use crate::lang::fault::{Checked, Fault, code, listed};
use crate::logic::Side;

const MAX_HYPOTHESES: usize = 1_000;
/// The signs of acceptability, and how many of them have room in an example's margin.
const JUDGEMENTS: [char; 4] = ['*', '?', '#', '%'];
const MAX_JUDGEMENTS: usize = 2;

/// The statement that `lines` hold, or several if all but the first are wrongly indented.
pub(in crate::lang) fn parse_statement(input: &Input<'_>, lines: &[Line]) -> Vec<Statement> {
    let whole = statement(input, lines);
    let is_read = whole.body.is_ok() && whole.faults.is_empty();
    (!is_read).then(|| wrongly_indented(input, lines)).flatten().unwrap_or_else(|| vec![whole])
}

/// Lines that make no sense as one statement may be several, of which all but the first are indented.
fn wrongly_indented(input: &Input<'_>, lines: &[Line]) -> Option<Vec<Statement>> {
    let keyword =
        |line: &Line| Some(Cursor::new(input, &line.range).peek_name()).filter(|name| is_keyword(name));
    let mut statements = Vec::new();
    for own in lines.chunk_by(|_, next| keyword(next).is_none()) {
        let mut next = statement(input, own);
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

fn statement(input: &Input<'_>, lines: &[Line]) -> Statement {
    let (lines, subtrees, mut faults) = subtrees::split(input, lines);
    let range = layout::extent(&lines);
    let (own, claim_lines) = layout::split_claims(input, &lines);
    let mut claims = Vec::new();
    let mut cursor = Cursor::new(input, &layout::extent(own));
    let keyword = cursor.peek_name();
    let takes_claims = matches!(keyword, "proof" | "derivation" | "sentence");
    if takes_claims {
        for lines in claim_lines {
            claim(input, &layout::extent(lines))
                .map_or_else(|fault| faults.push(fault), |claim| claims.push(claim));
        }
    } else {
        cursor = Cursor::new(input, &range);
    }
    let provides = cursor.clone().provides();
    let body =
        if keyword == "derivation" { derivation(input, own, claims) } else { cursor.statement(claims) };
    Statement { body, provides, subtrees, faults, range }
}

fn claim(input: &Input<'_>, range: &Range<usize>) -> Checked<At<Claim>> {
    let plain = || Cursor::new(input, range).claim();
    let Some(before) = before_up_to_equivalence(&input.text[range.clone()]) else { return plain() };
    let it = match Cursor::new(input, &(range.start..range.start + before.len())).claim().map(|own| own.it) {
        Ok(Claim::Readings(count)) => Claim::Classes(count),
        _ if input.has_equivalence_constants => return plain(),
        Ok(Claim::Reading(meaning)) => Claim::Equivalent { meaning, is_asserted: true },
        Ok(Claim::NoReading(meaning)) => Claim::Equivalent { meaning, is_asserted: false },
        other => return other.and_then(|_| plain()),
    };
    Ok(At { it, range: range.clone() })
}

fn derivation(input: &Input<'_>, lines: &[Line], claims: Vec<At<Claim>>) -> Checked<Body> {
    let mut header = Cursor::new(input, &lines[0].range);
    header.eat_keyword("derivation");
    let (name, hypotheses) = (header.proof_name()?, header.hypotheses()?);
    header.eat(":");
    header.end("the line").map_err(|fault| fault.hint("the conclusion goes on the next line, indented"))?;
    if lines.len() == 1 {
        return Err(Fault::malformed(&name.range, "this derivation is empty")
            .hint("the conclusion goes on the next line, indented"));
    }
    let tree = layout::tree(input, &lines[1..])?;
    Ok(Body::Assertion(Assertion::Theorem(RawTheorem { name, hypotheses, tree, claims })))
}

impl Cursor<'_> {
    /// What the statement declares, as far as can be told whatever else is wrong with it.
    fn provides(mut self) -> Provides {
        let Ok(written) = self.name("") else { return Provides::Nothing };
        let meant =
            keywords().find(|keyword| **keyword == *written.it).or_else(|| nearest(&written.it, keywords()));
        let (space, takes_many) = match meant {
            Some("import") => return Provides::Anything,
            Some("axiom") => return Provides::Axiom,
            Some("answer" | "semantics") => return Provides::Model,
            Some(
                "calculus" | "grammar" | "symbol" | "system" | "mode" | "postulate" | "external" | "negative"
                | "connective" | "structure" | "rule" | "combinators" | "raise",
            ) => {
                return Provides::Calculus;
            }
            Some("atom") => {
                let atoms = self.atoms().unwrap_or_default();
                return Provides::Names(Space::Formula, atoms.into_iter().map(|atom| atom.name.it).collect());
            }
            Some("word") => {
                let words = self.words().unwrap_or_default();
                return Provides::Names(Space::Word, words.into_iter().map(|word| word.it).collect());
            }
            Some("feature") => (Space::Feature, false),
            Some("type") => (Space::Formula, false),
            Some("sort") => (Space::Sort, true),
            Some("const" | "extensional") => {
                self.eat_keyword("const");
                let names = self.constant_names().unwrap_or_default();
                return Provides::Names(Space::Constant, names.into_iter().map(|name| name.it).collect());
            }
            Some("proof" | "derivation" | "sentence") | None => (Space::Proof, false),
            Some(_) => return Provides::Nothing,
        };
        let names = self.names().unwrap_or_default().into_iter().map(|name| name.it);
        Provides::Names(space, names.take(if takes_many { usize::MAX } else { 1 }).collect())
    }

    fn statement(&mut self, claims: Vec<At<Claim>>) -> Checked<Body> {
        let keyword = self.name("a statement")?;
        let body = match &*keyword.it {
            "import" => match self.quoted()? {
                Some(path) => Body::Import(path),
                None if self.peek_name() == self.rest() => Body::Library(self.name("a path in quotes")?),
                None => return Err(self.expected("a path in quotes")),
            },
            "proof" => Body::Assertion(Assertion::Theorem(self.theorem(claims)?)),
            "sentence" => Body::Assertion(Assertion::Sentence(self.sentence(claims)?)),
            "refute" => Body::Assertion(Assertion::Refutation(self.sequent()?)),
            "show" => Body::Assertion(Assertion::Show(self.show()?)),
            "axiom" => self.axiom()?,
            "inference" => self.inference()?,
            "notation" => self.notation()?,
            "symbol" => self.symbol_statement()?,
            "assert" => {
                let name = self.name("the name of a proof")?;
                self.expect("=")?;
                Body::Assertion(Assertion::Equality(name, self.proof()?))
            }
            _ => self.declaration(&keyword)?,
        };
        let next = self.peek_name();
        self.end("the statement").map_err(|fault| {
            if is_keyword(next) {
                fault.hint("a statement starts on a line of its own, at the left margin")
            } else if CLAIMS.contains(&next) || next == OVERGENERATED {
                fault.hint("a claim stands on a line of its own, indented under a proof or a sentence")
            } else {
                fault.suggest(next, CLAIMS.iter().copied().chain([OVERGENERATED]))
            }
        })?;
        Ok(body)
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
        let tree = RawTree { sequent, term: None, by: Some(self.proof()?), premises: Vec::new() };
        Ok(RawTheorem { name, hypotheses, tree, claims })
    }

    fn sentence(&mut self, claims: Vec<At<Claim>>) -> Checked<RawSentence> {
        let shape = |fault: Fault| fault.or_hint("a sentence is written `sentence NAME : \"the words\" ⊢ s`");
        let name = self.proof_name().map_err(shape)?;
        self.expect(":").map_err(shape)?;
        let judgement = self.judgement()?;
        let (start, left) = (self.position(), self.side(Side::Left)?);
        let derives = self.turnstile()?.it;
        let sequent = self.rest_of_sequent(start, left)?;
        if !matches!(sequent.left, RawFormula::Phrase(_)) {
            return Err(Fault::malformed(&sequent.range, "a sentence has a phrase in quotes on its left")
                .hint("for a formula, write `proof NAME : SEQUENT = auto`"));
        }
        Ok(RawSentence { name, judgement, derives, sequent, claims })
    }

    fn judgement(&mut self) -> Checked<String> {
        let rest = self.rest();
        let signs = &rest[..rest.len() - rest.trim_start_matches(JUDGEMENTS).len()];
        if signs.is_empty() {
            return Ok(String::new());
        }
        let range = self.advance(signs.len());
        if signs.len() > MAX_JUDGEMENTS {
            return Err(Fault::malformed(&range, "a judgement has one sign or two")
                .hint("as in `*`, `?`, `??`, `?*`, `#` and `%`"));
        }
        Ok(signs.to_owned())
    }

    fn claim(&mut self) -> Checked<At<Claim>> {
        let start = self.position();
        let is_denied = self.eat_keyword("no");
        let keyword = self.name("a claim")?;
        let may_lift = !self.input.has_lift_constant;
        let it = match (&*keyword.it, is_denied) {
            ("reading", false) => Claim::Reading(self.meaning(may_lift)?),
            ("reading", true) => Claim::NoReading(self.meaning(may_lift)?),
            ("proofs", false) => Claim::Proofs(self.number()?.it),
            (OVERGENERATED, false) => Claim::Overgenerated,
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
                let not_a_rule = self.expected("the name of a rule");
                let head = self.head()?;
                rules.push(
                    Some(head)
                        .filter(|own| matches!(own.it, Head::Rule(_) | Head::Name(_)))
                        .ok_or(not_a_rule)?,
                );
                self.eat(",");
            }
            return Ok(Show::Rules(rules));
        }
        let first = self.name("something to show")?;
        if self.rest().is_empty() {
            return Ok(Show::Named(View::Itself, first, None));
        }
        let Some(&(_, view)) = VIEWS.iter().find(|(name, _)| **name == *first.it) else {
            return Err(Fault::malformed(
                &first.range,
                format!("{} is not a way to show a proof", code(&first.it)),
            )
            .suggest(&first.it, VIEWS.iter().map(|(name, _)| *name).chain(["rules"]))
            .or_hint(format!("the ways are {}", listed(VIEWS.iter().map(|(name, _)| code(name)), "and"))));
        };
        let name = self.name("a name")?;
        let has_number =
            matches!(view, View::Each(_)) && self.rest().starts_with(|next: char| next.is_ascii_digit());
        Ok(Show::Named(view, name, has_number.then(|| self.number()).transpose()?))
    }
}
