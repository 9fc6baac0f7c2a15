//! Proof terms and the names of rules.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::ast::{At, Head, Ident, RawProof, RawRule};
use super::cursor::{Cursor, name_length};
use super::input::{Input, Place};
use super::spelling::{Spellings, Table, connective_in_name};
use crate::lang::fault::{Checked, Fault, code};
use crate::logic::{
    Combination, Connective, Kind, MAX_HEIGHT, Mode, RuleName, Side, Signified, Spelt, Symmetry, System,
};

/// Words that mean something of their own in a proof, or at the start of a line under one.
pub(in crate::lang) const RESERVED: &[&str] =
    &["ax", "ax′", "cut", "cut′", "auto", "mirror", "dual", "tidy", "proofs", "reading", "readings"];

/// Something shaped like the name of a rule that has connectives in it.
pub(super) struct SpeltRule {
    pub(super) length: usize,
    letter: char,
    connectives: SmallVec<[Connective; 2]>,
    mode: Option<Mode>,
}

/// The rules that are written with a symbol of their own.
#[rustfmt::skip]
const SYMBOLS: Spellings<Kind> = &Table::new(&[
    ("ax⁺", Kind::FocusedAxiom(Side::Right)), ("ax+", Kind::FocusedAxiom(Side::Right)),
    ("ax⁻", Kind::FocusedAxiom(Side::Left)), ("ax-", Kind::FocusedAxiom(Side::Left)),
    ("⇀", Kind::Focus(Side::Right)), ("[>", Kind::Focus(Side::Right)),
    ("↼", Kind::Focus(Side::Left)), ("<]", Kind::Focus(Side::Left)),
    ("⇁", Kind::Defocus(Side::Right)), ("]>", Kind::Defocus(Side::Right)),
    ("↽", Kind::Defocus(Side::Left)), ("<[", Kind::Defocus(Side::Left)),
]);

/// The algebraic rules that have connectives in their names.
fn algebraic_kinds() -> impl Iterator<Item = Kind> {
    System::Algebraic.kinds().filter(|kind| !kind.connectives().is_empty())
}

impl SpeltRule {
    pub(super) fn at_start_of(text: &str, input: &Input<'_>) -> Option<Self> {
        let prefix = text.chars().next().filter(|first| matches!(first, 'r' | 'm' | 'd'));
        if prefix.is_none()
            && text.starts_with(|first: char| first.is_ascii_alphabetic())
            && !input.symbolism.has_symbols()
        {
            return None;
        }
        let mut name = Self {
            length: usize::from(prefix.is_some()),
            letter: ' ',
            connectives: SmallVec::new(),
            mode: None,
        };
        while prefix.is_some() || name.connectives.is_empty() {
            let Some((length, connective, mode)) = input.connective_in_name(&text[name.length..]) else {
                break;
            };
            name.length += length;
            name.connectives.push(connective);
            name.mode = mode.or(name.mode);
            name.take_mode(text, input);
        }
        let Some(letter) = prefix else {
            let rest = &text[name.length..];
            let suffix = if name.mode.is_some() { rest.trim_start_matches(' ') } else { rest };
            name.letter = suffix.chars().next().filter(|letter| matches!(letter, 'E' | 'I' | 'L' | 'R'))?;
            name.length = text.len() - suffix.len() + 1;
            name.take_mode(text, input);
            return (!name.connectives.is_empty() && name_length(&text[name.length..]) == 0).then_some(name);
        };
        name.letter = letter;
        // `d₁` and `m₁₀` are ordinary names.
        let ordinary = name_length(text);
        (name.length > ordinary || (name.length == ordinary && name.kind().is_some())).then_some(name)
    }

    fn take_mode(&mut self, text: &str, input: &Input<'_>) {
        if !(input.modes.is_empty() || self.connectives.is_empty())
            && let Some((length, mode)) = input.mode(&text[self.length..])
        {
            (self.length, self.mode) = (self.length + length, Some(mode));
        }
    }

    fn kind(&self) -> Option<Kind> {
        let kind = match (self.letter, self.connectives.as_slice()) {
            ('E', &[own]) => return Some(Kind::Elimination(own)),
            ('I', &[own]) => return Some(Kind::Introduction(own)),
            ('L', &[own]) => return Some(Kind::Logical(Side::Left, own)),
            ('R', &[own]) => return Some(Kind::Logical(Side::Right, own)),
            ('m', &[own]) => return Some(Kind::Monotonicity(own)),
            ('r', &[from, to]) => Kind::Residuation(from, to),
            ('d', &[one, other]) => Kind::Distributivity(one, other),
            _ => return None,
        };
        static KINDS: LazyLock<FxHashSet<Kind>> = LazyLock::new(|| algebraic_kinds().collect());
        KINDS.contains(&kind).then_some(kind)
    }

    /// The rules that share most of this name.
    fn relatives(&self) -> Vec<RuleName> {
        let likeness = |kind: &Kind| {
            let shared = kind.connectives().iter().filter(|own| self.connectives.contains(own)).count();
            2 * shared + usize::from(RuleName::from(*kind).unmarked().starts_with(self.letter))
        };
        let best = algebraic_kinds().map(|kind| likeness(&kind)).max();
        algebraic_kinds().filter(|kind| Some(likeness(kind)) == best).map(RuleName::from).collect()
    }
}

impl Cursor<'_> {
    /// The name of a rule, unless it is a word that a proof could have for its name.
    pub(super) fn rule(&mut self) -> Checked<Option<At<RawRule>>> {
        if self.input.system == System::Focused
            && let Some(At { it: kind, range }) = self.eat_spelt(SYMBOLS)
        {
            return Ok(Some(At { it: RawRule { kind, mode: None }, range }));
        }
        let Some(name) = SpeltRule::at_start_of(self.rest(), self.input) else { return Ok(None) };
        let range = self.advance(name.length);
        match name.kind() {
            Some(kind) => Ok(Some(At { it: RawRule { kind, mode: name.mode }, range })),
            None => {
                let (written, relatives) = (self.slice(range.clone()), name.relatives());
                let meant: Vec<_> =
                    relatives.iter().map(|own| own.spelt(self.input.symbolism).to_string()).collect();
                Err(Fault::malformed(&range, format!("there is no rule {}", code(written)))
                    .meaning(written, &meant))
            }
        }
    }

    /// The name of a new proof, sentence or hypothesis.
    pub(super) fn proof_name(&mut self) -> Checked<Ident> {
        self.new_name(Self::name)
    }

    /// The name of a new postulate.
    pub(super) fn rule_name(&mut self) -> Checked<Ident> {
        self.new_name(Self::name_with_signs)
    }

    fn new_name(&mut self, read: fn(&mut Self, &str) -> Checked<Ident>) -> Checked<Ident> {
        let rule = SpeltRule::at_start_of(self.rest(), self.input).filter(|name| name.kind().is_some());
        let symbol = self.peek_symbol(Place::Proof);
        let name = read(self, "a name")?;
        let is_rule = rule.is_some_and(|rule| rule.length >= name.range.len())
            || matches!(symbol, Some((length, Signified::Rule(own, _))) if length == name.range.len() && *own != name.it);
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
            while cursor.rest().starts_with(|next: char| next == '(' || next == '?' || next.is_alphabetic())
                || cursor.peek_symbol(Place::Proof).is_some()
                || cursor.clone().signed_rule().is_some()
            {
                proof.arguments.push(cursor.simple_proof()?);
            }
            Ok(proof)
        })
    }

    fn simple_proof(&mut self) -> Checked<RawProof> {
        let opening = self.position();
        // `(/)R` is a rule.
        if self.rest().as_bytes().get(2) == Some(&b')')
            && SpeltRule::at_start_of(self.rest(), self.input).is_some()
            || !self.eat("(")
        {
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

    /// A rule of the paper's own or of CCG, or a postulate whose name holds symbols.
    fn signed_rule(&mut self) -> Option<At<Head>> {
        if self.input.signed_names.is_empty() && !self.input.has_modalities() {
            return None;
        }
        let mut ahead = self.clone();
        let At { it: name, range } = ahead.name_of_length(self.peek_rule_name().len()).ok()?;
        let it = match Combination::named(&name).filter(|_| self.input.has_modalities()) {
            _ if self.input.signed_names.contains(&name) => Head::Name(name),
            combination => Head::Rule(RawRule { kind: Kind::Combinatory(combination?), mode: None }),
        };
        *self = ahead;
        Some(At { it, range })
    }

    /// A rule by the author's symbol for it.
    fn declared_rule(&mut self) -> Checked<Option<At<Head>>> {
        let start = self.position();
        let Some((length, Signified::Rule(name, mode))) = self.peek_symbol(Place::Proof) else {
            return Ok(None);
        };
        if SpeltRule::at_start_of(self.rest(), self.input).is_some_and(|rule| rule.length > length) {
            return Ok(None);
        }
        self.advance(length);
        let mode = mode.or(Some(self.mode()?).filter(|mode| *mode != Mode::UNMARKED));
        let mut kinds = System::ALL.into_iter().flat_map(System::kinds).filter(|kind| *kind != Kind::Lexicon);
        let kind = kinds.find(|kind| RuleName::from(*kind).unmarked() == *name);
        let kind = kind.filter(|_| !self.input.signed_names.contains(name));
        let it = kind.map_or_else(|| Head::Name(name.clone()), |kind| Head::Rule(RawRule { kind, mode }));
        Ok(Some(At { it, range: self.since(start) }))
    }

    pub(super) fn head(&mut self) -> Checked<At<Head>> {
        if let Some(head) = self.signed_rule().map_or_else(|| self.declared_rule(), |own| Ok(Some(own)))? {
            return Ok(head);
        }
        if let Some(dots) = ["…", "...", "⋯"].into_iter().find(|own| self.rest().starts_with(own)) {
            return Ok(At { it: Head::Several, range: self.advance(dots.len()) });
        }
        if let Some(At { it, range }) = self.rule()? {
            return Ok(At { it: Head::Rule(it), range });
        }
        if self.peek_name() == "ax" {
            return Ok(At {
                it: Head::Rule(RawRule { kind: Kind::Axiom, mode: None }),
                range: self.advance(2),
            });
        }
        if self.rest().starts_with('?') {
            return Ok(At { it: Head::Hole, range: self.advance(1) });
        }
        let At { it: name, range } = self.name("a proof")?;
        let it = match &*name {
            "ax′" => Head::Rule(RawRule { kind: Kind::Identity, mode: None }),
            "cut" | "cut′" => Head::Rule(RawRule { kind: Kind::Cut, mode: None }),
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
