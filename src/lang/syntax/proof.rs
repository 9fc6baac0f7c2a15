//! Proof terms and the names of rules.

use smallvec::SmallVec;

use super::ast::{At, Head, Ident, RawProof};
use super::cursor::{Cursor, name_length};
use super::spelling::connective_in_name;
use crate::lang::fault::{Checked, Fault, code, listed};
use crate::logic::{Connective, Family, MAX_HEIGHT, Rule, Symmetry};

/// Words that mean something of their own in a proof, or at the start of a line under one.
pub(in crate::lang) const RESERVED: &[&str] =
    &["ax", "ax′", "cut", "cut′", "auto", "mirror", "dual", "tidy", "proofs", "reading", "readings"];

/// Something shaped like the name of a rule.
pub(super) struct RuleName {
    pub(super) length: usize,
    family: Family,
    connectives: SmallVec<[Connective; 2]>,
}

impl RuleName {
    pub(super) fn at_start_of(text: &str) -> Option<Self> {
        let family = match text.as_bytes().first()? {
            b'r' => Family::Residuation,
            b'm' => Family::Monotonicity,
            b'd' => Family::Distributivity,
            _ => return None,
        };
        let mut name = Self { length: 1, family, connectives: SmallVec::new() };
        while let Some((length, connective)) = connective_in_name(&text[name.length..]) {
            name.length += length;
            name.connectives.push(connective);
        }
        // `d₁` and `m₁₀` are ordinary names.
        let ordinary = name_length(text);
        (name.length > ordinary || (name.length == ordinary && name.rule().is_some())).then_some(name)
    }

    fn rule(&self) -> Option<Rule> {
        Rule::named(self.family, &self.connectives)
    }

    /// The rules that share most of this name.
    fn relatives(&self) -> Vec<Rule> {
        let likeness = |rule: &Rule| {
            let schema = rule.schema();
            let shared =
                schema.connectives.iter().filter(|connective| self.connectives.contains(connective)).count();
            2 * shared + usize::from(schema.family == self.family)
        };
        let best = Rule::all().map(|rule| likeness(&rule)).max();
        Rule::all().filter(|rule| Some(likeness(rule)) == best).collect()
    }
}

impl Cursor<'_> {
    pub(super) fn rule(&mut self) -> Checked<Option<At<Rule>>> {
        if self.rest().starts_with("ax") && self.peek_name() == "ax" {
            return Ok(Some(At { it: Rule::Axiom, range: self.advance(2) }));
        }
        let Some(name) = RuleName::at_start_of(self.rest()) else { return Ok(None) };
        let range = self.advance(name.length);
        match name.rule() {
            Some(it) => Ok(Some(At { it, range })),
            None => {
                Err(Fault::malformed(&range, format!("there is no rule {}", code(self.slice(range.clone()))))
                    .hint(format!("did you mean {}?", listed(name.relatives().iter().map(code), "or"))))
            }
        }
    }

    /// The name of a new proof, sentence or hypothesis.
    pub(super) fn proof_name(&mut self) -> Checked<Ident> {
        let is_rule = RuleName::at_start_of(self.rest()).is_some_and(|name| name.rule().is_some());
        let name = self.name("a name")?;
        if is_rule || RESERVED.contains(&&*name.it) {
            let message =
                format!("{} has a meaning of its own in proofs, and cannot be a name", code(&name.it));
            return Err(Fault::malformed(&name.range, message));
        }
        Ok(name)
    }

    pub(super) fn proof(&mut self) -> Checked<RawProof> {
        self.scoped(|cursor| {
            cursor.deepen(MAX_HEIGHT, "proof")?;
            let mut proof = cursor.simple_proof()?;
            while cursor.rest().starts_with(|next: char| next == '(' || next == '?' || next.is_alphabetic()) {
                proof.arguments.push(cursor.simple_proof()?);
            }
            Ok(proof)
        })
    }

    fn simple_proof(&mut self) -> Checked<RawProof> {
        let opening = self.position();
        if !self.eat("(") {
            return Ok(RawProof { head: self.head()?, arguments: Vec::new() });
        }
        let mut proof = self.proof()?;
        if self.eat(":") {
            let sequent = self.sequent()?;
            proof = RawProof {
                head: At { range: sequent.range.clone(), it: Head::Ascribed(Box::new(sequent)) },
                arguments: vec![proof],
            };
        }
        self.close(opening)?;
        Ok(proof)
    }

    fn head(&mut self) -> Checked<At<Head>> {
        if let Some(At { it, range }) = self.rule()? {
            return Ok(At { it: Head::Rule(it), range });
        }
        if self.rest().starts_with('?') {
            return Ok(At { it: Head::Hole, range: self.advance(1) });
        }
        let At { it: name, range } = self.name("a proof")?;
        let it = match &*name {
            "ax′" => Head::Identity,
            "cut" | "cut′" => Head::Cut,
            "auto" => Head::Auto,
            "mirror" => Head::Symmetry(Symmetry::Mirror),
            "dual" => Head::Symmetry(Symmetry::Dual),
            "tidy" => Head::Tidy,
            "r" | "m" | "d" if connective_in_name(self.rest()).is_some() => {
                return Err(Fault::malformed(&range, "the name of a rule has no space in it"));
            }
            _ => Head::Name(name),
        };
        Ok(At { it, range })
    }
}
