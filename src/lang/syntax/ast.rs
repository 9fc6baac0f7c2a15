//! Statements as they were written. Ranges are in the cleaned text of their block.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;

use crate::lang::fault::Fault;
use crate::lang::item::ModeRange;
use crate::logic::{
    self, Base, Combination, Combinator, Fixity, Kind, Mode, Name, Signified, Symmetry, System,
};
use crate::meaning::{Operator, Semantics};

/// Something with its place.
#[derive(Clone, Debug)]
pub(in crate::lang) struct At<T> {
    pub(in crate::lang) it: T,
    pub(in crate::lang) range: Range<usize>,
}

pub(in crate::lang) type Ident = At<Name>;

/// A formula, or a structure.
#[derive(Clone, Debug)]
pub(in crate::lang) enum RawFormula {
    Name(Ident),
    /// An atom with values for its features.
    Featured(Ident, Vec<RawValue>),
    /// A `type` with its arguments.
    Applied(Ident, Vec<RawFormula>),
    /// A comma has more than two operands in a row whose brackets are left open.
    Compound(At<logic::Operator>, Vec<RawFormula>),
    /// The text between the quotes. Only the lexicon can tell where its words end.
    Phrase(Ident),
    /// `x : np`.
    Hypothesis(Ident, Box<RawFormula>),
    Combinator(At<Combinator>),
    /// `λx. Γ[x]`.
    Abstraction(Ident, Box<RawFormula>),
}

/// `sg`, or `num=sg`.
#[derive(Clone, Debug)]
pub(in crate::lang) struct RawValue {
    pub(in crate::lang) feature: Option<Ident>,
    pub(in crate::lang) value: Ident,
}

#[derive(Debug)]
pub(in crate::lang) struct RawSequent {
    pub(in crate::lang) left: RawFormula,
    pub(in crate::lang) right: RawFormula,
    pub(in crate::lang) range: Range<usize>,
}

/// The name of a rule. Its mode may be left out.
#[derive(Clone, Copy, Debug)]
pub(in crate::lang) struct RawRule {
    pub(in crate::lang) kind: Kind,
    pub(in crate::lang) mode: Option<Mode>,
}

#[derive(Debug)]
pub(in crate::lang) enum RawType {
    Name(Ident),
    Function(Box<[RawType; 2]>),
    Pair(Box<[RawType; 2]>),
}

#[derive(Debug)]
pub(in crate::lang) enum RawPattern {
    Name(Name),
    Pair(Box<[At<RawPattern>; 2]>),
    Typed(Box<At<RawPattern>>, RawType),
}

#[derive(Debug)]
pub(in crate::lang) enum RawTerm {
    Name(Name),
    Operator(Operator),
    /// An operator without its operands.
    Alone(Operator),
    Reading(Box<RawReading>),
    Lambda(At<RawPattern>, Box<At<RawTerm>>),
    Apply(Box<[At<RawTerm>; 2]>),
    Pair(Box<[At<RawTerm>; 2]>),
}

/// What stands first in a proof term.
#[derive(Debug)]
pub(in crate::lang) enum Head {
    Rule(RawRule),
    Auto,
    Hole,
    /// `…`.
    Several,
    Symmetry(Symmetry),
    Tidy,
    /// A hypothesis or a lemma, or else a rule that is called by a word.
    Name(Name),
    /// `(f : A ⊢ B)`, with `f` as the one argument.
    Ascribed(Box<RawSequent>),
}

#[derive(Debug)]
pub(in crate::lang) struct RawProof {
    pub(in crate::lang) head: At<Head>,
    pub(in crate::lang) arguments: Vec<RawProof>,
}

/// A line of a `derivation`, with the lines indented under it.
#[derive(Debug)]
pub(in crate::lang) struct RawTree {
    pub(in crate::lang) sequent: RawSequent,
    /// The term before its succedent.
    pub(in crate::lang) term: Option<At<RawTerm>>,
    pub(in crate::lang) by: Option<RawProof>,
    pub(in crate::lang) premises: Vec<RawTree>,
}

#[derive(Debug)]
pub(in crate::lang) enum Claim {
    Proofs(BigUint),
    Readings(BigUint),
    Reading(RawMeaning),
    NoReading(RawMeaning),
    /// The sentence is starred, but has a proof.
    Overgenerated,
    /// `readings N up to equivalence`.
    Classes(BigUint),
    /// `reading T up to equivalence`, or `no reading`.
    Equivalent {
        meaning: RawMeaning,
        is_asserted: bool,
    },
}

/// An axiom, a premise or a conclusion.
#[derive(Debug)]
pub(in crate::lang) enum RawReading {
    /// Without a number it is parsed as an application, which it may be.
    Named(Ident, Option<At<BigUint>>),
    /// The text between the quotes, and the whole sequent if it states its formula.
    Quoted(Ident, Option<RawSequent>),
}

#[derive(Debug)]
pub(in crate::lang) struct RawInference {
    pub(in crate::lang) name: Ident,
    pub(in crate::lang) premises: Vec<At<RawTerm>>,
    pub(in crate::lang) is_valid: bool,
    pub(in crate::lang) conclusion: At<RawTerm>,
    pub(in crate::lang) range: Range<usize>,
}

/// A `proof` or a `derivation`. The first is a tree of one line, whose `by` is the whole term.
#[derive(Debug)]
pub(in crate::lang) struct RawTheorem {
    pub(in crate::lang) name: Ident,
    pub(in crate::lang) hypotheses: Vec<(Ident, RawSequent)>,
    pub(in crate::lang) tree: RawTree,
    pub(in crate::lang) claims: Vec<At<Claim>>,
}

#[derive(Debug)]
pub(in crate::lang) struct RawSentence {
    pub(in crate::lang) name: Ident,
    /// The signs before its phrase, such as `*` or `??`.
    pub(in crate::lang) judgement: String,
    /// Whether it is written with `⊢`.
    pub(in crate::lang) derives: bool,
    pub(in crate::lang) sequent: RawSequent,
    pub(in crate::lang) claims: Vec<At<Claim>>,
}

#[derive(Debug)]
pub(in crate::lang) struct RawMeaning {
    pub(in crate::lang) term: At<RawTerm>,
    pub(in crate::lang) is_lifted: bool,
}

#[derive(Debug)]
pub(in crate::lang) enum RawDeclaration {
    Feature(Ident, Vec<Ident>),
    Atoms(Vec<RawAtom>, Option<RawType>),
    Sorts(Vec<Ident>),
    Constants {
        names: Vec<Ident>,
        ty: RawType,
        is_extensional: bool,
    },
    /// With its parameters.
    Type(Ident, Vec<Ident>, RawFormula),
    Word(RawWord),
}

#[derive(Debug)]
pub(in crate::lang) struct RawAtom {
    pub(in crate::lang) name: Ident,
    pub(in crate::lang) features: Vec<Ident>,
}

#[derive(Debug)]
pub(in crate::lang) struct RawWord {
    /// Each gets the same entries.
    pub(in crate::lang) texts: Vec<Ident>,
    pub(in crate::lang) formula: RawFormula,
    pub(in crate::lang) ranges: Vec<RawRange>,
    /// A grammar that inherits the word may have to check this again.
    pub(in crate::lang) meaning: Option<Arc<RawMeaning>>,
}

/// `for X in …`.
#[derive(Debug)]
pub(in crate::lang) struct RawRange {
    pub(in crate::lang) variable: Ident,
    pub(in crate::lang) formulas: Vec<RawFormula>,
}

#[derive(Debug)]
pub(in crate::lang) struct RawSymbol {
    pub(in crate::lang) signified: At<RawSignified>,
    pub(in crate::lang) text: Ident,
    /// With its dollars.
    pub(in crate::lang) math: Option<Range<usize>>,
}

#[derive(Debug)]
pub(in crate::lang) enum RawSignified {
    Sign(Signified),
    /// Of an atom, a constant or a rule.
    Name(Ident),
}

/// A statement about the logic of a grammar.
#[derive(Debug)]
pub(in crate::lang) enum RawSetting {
    Calculus(&'static Base),
    Semantics(Semantics),
    System(System),
    Answer(RawType),
    Modes(Vec<Ident>),
    Postulate { name: Ident, sides: RawSequent, both_ways: bool, has_arrow: bool, ranges: Vec<ModeRange> },
    External(Vec<At<logic::Operator>>),
    Negative(Vec<Ident>),
    Connective(RawConnective),
    Rule(Box<RawSchema>),
    Combinators(Vec<At<Combination>>),
    Raise(At<RawFormula>, Vec<At<RawFormula>>),
}

/// A `connective`, or a `structure`.
#[derive(Debug)]
pub(in crate::lang) struct RawConnective {
    pub(in crate::lang) symbol: Ident,
    pub(in crate::lang) fixity: Fixity,
    pub(in crate::lang) operands: Vec<Ident>,
    pub(in crate::lang) ty: Option<At<RawType>>,
    pub(in crate::lang) is_structural: bool,
}

/// A `rule`.
#[derive(Debug)]
pub(in crate::lang) struct RawSchema {
    pub(in crate::lang) name: Ident,
    pub(in crate::lang) premises: Vec<RawLine>,
    pub(in crate::lang) conclusion: RawLine,
    pub(in crate::lang) ranges: Vec<RawRange>,
    pub(in crate::lang) mode_ranges: Vec<ModeRange>,
}

impl RawSchema {
    /// The conclusion, then the premises.
    pub(in crate::lang) fn lines(&self) -> impl Iterator<Item = &RawLine> {
        [&self.conclusion].into_iter().chain(&self.premises)
    }
}

/// A sequent of a rule, and the term before its succedent.
#[derive(Debug)]
pub(in crate::lang) struct RawLine {
    pub(in crate::lang) sequent: RawSequent,
    pub(in crate::lang) term: Option<At<RawTerm>>,
}

/// What `show` can say about a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::lang) enum View {
    Itself,
    CutFree,
    Steps,
    Term,
    Cps,
    Proofs,
    Readings,
    Entailments,
    /// A proof, or one for each reading of a sentence.
    Each(Form),
}

/// How `show` draws a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::lang) enum Form {
    Tree,
    In(System),
    Prawitz,
    Links,
}

#[derive(Debug)]
pub(in crate::lang) enum Show {
    /// With the number of one reading, if the view has a picture for each.
    Named(View, Ident, Option<At<BigUint>>),
    /// All rules of the calculus, if empty.
    Rules(Vec<At<Head>>),
    Lexicon,
}

/// A statement that declares nothing but, at most, its own name.
#[derive(Debug)]
pub(in crate::lang) enum Assertion {
    Theorem(RawTheorem),
    Sentence(RawSentence),
    Equality(Ident, RawProof),
    Refutation(RawSequent),
    Show(Show),
}

#[derive(Debug)]
pub(in crate::lang) enum Body {
    Declaration(RawDeclaration),
    Setting(RawSetting),
    Grammar {
        name: Ident,
        extends: Option<Ident>,
    },
    Import(Ident),
    /// An `import` by name, without quotes.
    Library(Ident),
    Notation(Vec<Ident>),
    Symbol(RawSymbol),
    Axiom(Ident, At<RawTerm>),
    Inference(Box<RawInference>),
    Assertion(Assertion),
}

/// The name spaces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::lang) enum Space {
    Formula,
    Feature,
    Sort,
    Constant,
    Word,
    Proof,
}

/// What later statements would have relied on, had this one held.
#[derive(Clone, Debug)]
pub(in crate::lang) enum Provides {
    Nothing,
    Names(Space, Vec<Name>),
    /// An import, which could have brought any name.
    Anything,
    /// `answer` or `semantics`, on which the type of every meaning depends.
    Model,
    /// A statement on which it depends what is derivable.
    Calculus,
    /// A premise of every later inference.
    Axiom,
}

#[derive(Debug)]
pub(in crate::lang) struct Statement {
    pub(in crate::lang) body: Result<Body, Fault>,
    pub(in crate::lang) provides: Provides,
    pub(in crate::lang) subtrees: Vec<RawSubtree>,
    /// Claims under it that could not be read.
    pub(in crate::lang) faults: Vec<Fault>,
    pub(in crate::lang) range: Range<usize>,
}

/// `piece NAME = "words"`, or without a name `abbreviate "words"`.
#[derive(Debug)]
pub(in crate::lang) struct RawSubtree {
    pub(in crate::lang) name: Option<Ident>,
    pub(in crate::lang) words: Ident,
}

/// The text of an `lg:` span.
#[derive(Debug)]
pub(in crate::lang) enum RawSpan {
    /// Also a structure, or a word.
    Formula(RawFormula),
    Sequent {
        sequent: RawSequent,
        is_derivable: bool,
    },
    /// A sequent that is posed, and not claimed.
    Question(RawSequent),
    Reading(Ident, Option<At<BigUint>>),
    Proofs(Ident),
    Readings(Ident),
}
