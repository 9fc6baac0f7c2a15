//! What checking leaves for the page. All of it has been verified, or is marked as no proof.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use num_bigint::BigUint;

use super::entailment_items::{Argument, Exported, Proposition, Strength};
use super::linking::Linking;
use super::phrase_text::PhraseText;
use super::refused::WrittenStep;
use crate::logic::{
    Calculus, Derivation, Formula, Hypothesis, Inference, Lemma, Mode, Name, Operator, Rule, RuleName,
    Sequent, Step, Style, Symbolism, System,
};
use crate::meaning::{Notation, Semantics, Token};

/// What a negative claim or a count is about, if the page must say so.
pub(crate) type Searched = Option<Subject>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    /// Another than the grammar's own.
    Calculus(&'static str),
    /// The rules as their author lists them, and so without a cut that they may not admit.
    ListedRules,
}

impl Subject {
    pub(super) fn of(calculus: &Calculus) -> Searched {
        calculus.searched_as().map(Self::Calculus).or(calculus.lists_rules().then_some(Self::ListedRules))
    }
}

/// Why a list of readings may be incomplete. The page must say so.
pub(crate) type Open = Option<Gap>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Gap {
    /// Only some instances of this word were tried.
    Schema(Name),
    /// Search in these rules need not end.
    Rules,
}

/// An item or a span, with the notation that is in force where it stands.
#[derive(Clone, Debug)]
pub(crate) struct Printable<T> {
    pub(crate) it: T,
    pub(crate) symbolism: Symbolism,
}

/// The typeset result of a statement, or of a run of declarations.
#[derive(Clone, Debug)]
pub(crate) enum Item {
    /// Declarations that follow one another.
    Declarations(Vec<Declaration>),
    /// `show lexicon`.
    Lexicon(Vec<Declaration>),
    /// A `proof` or `derivation` statement: the place that uses of the lemma link to.
    Proof(Proof),
    /// `show NAME` of a proof: the same again.
    Recalled(Proof),
    /// `assert`: the named proof and `other` are one derivation once both are made cut-free.
    Equality { name: Name, other: ProofTerm },
    /// `refute`.
    Refutation(Goal, Searched),
    /// A `sentence` statement: a numbered example.
    Sentence(Arc<Sentence>),
    /// `show NAME` of a sentence: the same again, under no new number.
    RecalledSentence(Arc<Sentence>),
    /// `show cutfree`.
    CutFree { name: Name, drawing: Drawing },
    /// `show readings`: `shown` may be fewer than `total`, and the page must then say so.
    Readings { shown: Vec<Notation>, total: usize, open: Open },
    /// `show tree`: the proof, or one for each reading of the sentence, up to a cap. There would be `total`.
    Trees { name: Name, shown: Vec<ShownProof>, total: usize, open: Open },
    /// `show links`: of the proof, or of one for each reading of the sentence.
    Links { name: Name, shown: Vec<(Linking, Option<Notation>)>, total: usize, open: Open },
    /// `show natural` and the like: the proof, or one for each reading of the sentence.
    Translated { name: Name, shown: Vec<ShownProof>, total: usize, open: Open },
    /// `show steps`: `start` has cuts, and each rewrite removes one or makes it smaller.
    Steps { name: Name, start: Drawing, rewrites: Vec<Rewrite> },
    /// `show term`: the derivation is set as a proof term, not as a tree.
    Term { name: Name, derivation: Derivation },
    /// `show cps`: the normal form of the proof's translation, with its type.
    Cps { name: Name, term: Notation, ty: Notation },
    /// `show proofs`: `shown` may be fewer than `total`, and the page must then say so.
    Proofs { name: Name, shown: Vec<ShownProof>, total: BigUint, searched: Searched },
    /// `show rules`. With `only_lambdas`, the rules for structural constants may only make up λ steps.
    Rules { rules: Vec<Rule>, style: Style, only_lambdas: bool },
    /// `axiom`.
    Axiom(Name, Proposition),
    /// `inference`.
    Argument(Box<Argument>),
    /// `show entailments`.
    Strength(Strength),
    /// Why a `fails` block was refused.
    Refusal(Refusal),
    /// A proof with holes, whose other steps are right.
    Unfinished(WrittenStep),
}

impl Item {
    pub(crate) fn is_sentence(&self) -> bool {
        matches!(self, Self::Sentence(_) | Self::RecalledSentence(_))
    }

    /// Whether it has derivations, rules or a wrong proof to draw.
    pub(crate) fn has_trees(&self) -> bool {
        matches!(
            self,
            Self::Rules { .. } | Self::Refusal(Refusal { tree: Some(_), .. }) | Self::Unfinished(_)
        ) || !self.drawings().is_empty()
    }

    /// The derivations that it has as trees.
    pub(crate) fn drawings(&self) -> Vec<&Drawing> {
        match self {
            Self::Proof(proof) | Self::Recalled(proof) => vec![&proof.drawing],
            Self::Sentence(sentence) | Self::RecalledSentence(sentence) => match &sentence.analysis {
                Analysis::Underivable => Vec::new(),
                Analysis::Derivable(drawing) | Analysis::Unlisted(drawing) => vec![drawing],
                Analysis::Readings { shown, .. } => shown.iter().map(|reading| &reading.drawing).collect(),
            },
            Self::CutFree { drawing, .. } => vec![drawing],
            Self::Steps { start, rewrites, .. } => {
                [start].into_iter().chain(rewrites.iter().map(|rewrite| &rewrite.result)).collect()
            }
            Self::Proofs { shown, .. } | Self::Trees { shown, .. } | Self::Translated { shown, .. } => {
                shown.iter().map(|proof| &proof.drawing).collect()
            }
            _ => Vec::new(),
        }
    }

    pub(super) fn drawings_mut(&mut self) -> Vec<&mut Drawing> {
        match self {
            Self::Proof(proof) | Self::Recalled(proof) => vec![&mut proof.drawing],
            Self::Sentence(sentence) | Self::RecalledSentence(sentence) => {
                match &mut Arc::make_mut(sentence).analysis {
                    Analysis::Underivable => Vec::new(),
                    Analysis::Derivable(drawing) | Analysis::Unlisted(drawing) => vec![drawing],
                    Analysis::Readings { shown, .. } => {
                        shown.iter_mut().map(|reading| &mut reading.drawing).collect()
                    }
                }
            }
            Self::CutFree { drawing, .. } => vec![drawing],
            Self::Steps { start, rewrites, .. } => {
                [start].into_iter().chain(rewrites.iter_mut().map(|rewrite| &mut rewrite.result)).collect()
            }
            Self::Proofs { shown, .. } | Self::Trees { shown, .. } | Self::Translated { shown, .. } => {
                shown.iter_mut().map(|proof| &mut proof.drawing).collect()
            }
            _ => Vec::new(),
        }
    }
}

/// A row in a table of declarations.
#[derive(Clone, Debug)]
pub(crate) enum Declaration {
    Feature {
        name: Name,
        values: Vec<Name>,
    },
    /// Each atom has the names of its features for their values.
    Atoms {
        atoms: Vec<Formula>,
        ty: Option<Notation>,
    },
    Sorts(Vec<Name>),
    Answer(Notation),
    Constants {
        names: Vec<Token>,
        ty: Notation,
        is_extensional: bool,
    },
    /// `abbreviated` is `formula` under its new name.
    Type {
        abbreviated: Formula,
        formula: Formula,
    },
    /// If `lifted`, the meaning is the argument of `lift`.
    Word {
        text: Name,
        formula: Formula,
        ranges: Vec<Range>,
        meaning: Option<Notation>,
        lifted: bool,
    },
    Import(String),
    Grammar {
        name: Name,
        extends: Option<Name>,
    },
    Calculus(&'static str),
    SlashOrder {
        is_result_first: bool,
    },
    Semantics(Semantics),
    System(System),
    Modes(Vec<Mode>),
    Postulate {
        name: Name,
        sides: Sequent,
        both_ways: bool,
        /// Whether it is written with `→` or `↔`, and not with a turnstile.
        has_arrow: bool,
        ranges: Vec<ModeRange>,
    },
    External(Vec<Operator>),
    Negative(Vec<Name>),
    /// A connective over its operands, or a structural constant.
    Connective {
        formula: Formula,
        ty: Option<Notation>,
    },
    Rule(Box<StatedRule>),
    Combinators(Vec<Rule>),
    Raise {
        formula: Formula,
        results: Vec<Formula>,
    },
}

/// A rule as its author wrote it.
#[derive(Clone, Debug)]
pub(crate) struct StatedRule {
    pub(crate) name: RuleName,
    pub(crate) premises: Vec<StatedLine>,
    pub(crate) conclusion: StatedLine,
    pub(crate) style: Style,
    pub(crate) ranges: Vec<Range>,
    pub(crate) mode_ranges: Vec<ModeRange>,
}

#[derive(Clone, Debug)]
pub(crate) struct StatedLine {
    pub(crate) sequent: Sequent,
    pub(crate) term: Option<Notation>,
}

/// The formulas for which a variable in a word's formula stands.
#[derive(Clone, Debug)]
pub(crate) struct Range {
    pub(crate) variable: Formula,
    pub(crate) formulas: Vec<Formula>,
}

/// The modes for which a variable in a postulate stands.
#[derive(Clone, Debug)]
pub(crate) struct ModeRange {
    pub(crate) variable: Mode,
    pub(crate) modes: Vec<Mode>,
}

/// A derivation, and how it is to be drawn.
#[derive(Clone, Debug)]
pub(crate) struct Drawing {
    /// With `is_prawitz` or `terms`, each of its hypotheses has a name.
    pub(crate) derivation: Derivation,
    pub(crate) style: Style,
    pub(crate) is_prawitz: bool,
    /// Then each step has its [`gaps`](super::gaps), and `is_prawitz` is false.
    pub(crate) is_table: bool,
    /// None, or one for each [`Inference`](crate::logic::Inference), each before those of its premises.
    pub(crate) terms: Vec<Notation>,
    /// By the number of the lowest step of a subtree, in that same order.
    pub(crate) treatments: BTreeMap<usize, Treatment>,
    /// The steps whose premises stand in the order opposite to their rule's.
    pub(crate) swapped: BTreeSet<usize>,
    pub(crate) offers: Offers,
}

/// What an author asks for a subtree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Treatment {
    /// It stands apart under this name.
    Named(Name),
    /// Its conclusion stands under dots.
    Abbreviated,
}

/// The flags that can change a drawing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Offers {
    pub(crate) prawitz: bool,
    pub(crate) terms: bool,
    pub(crate) combinators: bool,
    pub(crate) fold: bool,
}

impl Drawing {
    /// How many steps a reader sees.
    pub(crate) fn steps(&self) -> usize {
        Self::steps_of(&self.derivation, self.style)
    }

    pub(crate) fn steps_of(derivation: &Derivation, style: Style) -> usize {
        let premises = Inference::of(derivation, style).premises;
        1 + premises.iter().map(|premise| Self::steps_of(premise, style)).sum::<usize>()
    }
}

impl From<Derivation> for Drawing {
    fn from(derivation: Derivation) -> Self {
        let (terms, treatments, swapped, offers) = Default::default();
        Self {
            style: derivation.system().notation(),
            derivation,
            is_prawitz: false,
            is_table: false,
            terms,
            treatments,
            swapped,
            offers,
        }
    }
}

/// A named proof, and what was claimed of it.
#[derive(Clone, Debug)]
pub(crate) struct Proof {
    pub(crate) lemma: Arc<Lemma>,
    pub(crate) drawing: Drawing,
    /// Present if it proves a phrase whose words all have meanings.
    pub(crate) reading: Option<Notation>,
    /// How many proofs its sequent has, if that was claimed.
    pub(crate) proofs: Option<BigUint>,
    pub(crate) searched: Searched,
}

/// A proof term that has been checked.
#[derive(Clone, Debug)]
pub(crate) struct ProofTerm {
    pub(crate) head: Operation,
    pub(crate) arguments: Vec<ProofTerm>,
}

/// What stands first in a proof term.
#[derive(Clone, Debug)]
pub(crate) enum Operation {
    Step(Step),
    /// `auto`, `mirror`, `dual` or `tidy`, which leave no trace in a derivation; or `Lex` or `λ`.
    Keyword(&'static str),
}

impl From<&Derivation> for ProofTerm {
    fn from(derivation: &Derivation) -> Self {
        let inference = Inference::of(derivation, derivation.system().notation());
        let head = inference
            .keyword()
            .map_or_else(|| Operation::Step(inference.last.step().clone()), Operation::Keyword);
        Self { head, arguments: inference.premises.iter().map(Self::from).collect() }
    }
}

/// What a claim is about.
#[derive(Clone, Debug)]
pub(crate) enum Goal {
    Sequent(Sequent, Style),
    Phrase { text: PhraseText, formula: Formula },
}

/// A phrase with all that was found out about it.
#[derive(Clone, Debug)]
pub(crate) struct Sentence {
    pub(crate) name: Name,
    /// Such as `*` or `??`. It may be empty.
    pub(crate) judgement: String,
    pub(crate) text: PhraseText,
    pub(crate) formula: Formula,
    pub(crate) analysis: Analysis,
    /// How many proofs it has, if that was claimed.
    pub(crate) proofs: Option<BigUint>,
    /// How many readings it has up to equivalence, if that was claimed.
    pub(crate) classes: Option<usize>,
    /// The terms of its `no reading` claims.
    pub(crate) excluded: Vec<Notation>,
    pub(crate) open: Open,
    pub(crate) searched: Searched,
}

/// How a sentence came out.
#[derive(Clone, Debug)]
pub(crate) enum Analysis {
    /// It has no proof.
    Underivable,
    /// It has a proof, but some word has no meaning.
    Derivable(Drawing),
    /// It has a proof, and more readings than are worth the search when none is claimed.
    Unlisted(Drawing),
    /// `shown` are its first readings, in order. They may be fewer than `total`, and the page must
    /// then say so.
    Readings { shown: Vec<Reading>, total: usize },
}

/// A reading with a smallest proof of it.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub(crate) term: Notation,
    pub(crate) drawing: Drawing,
}

/// One of the proofs that `show proofs` lists.
#[derive(Clone, Debug)]
pub(crate) struct ShownProof {
    pub(crate) drawing: Drawing,
    pub(crate) reading: Option<Notation>,
}

/// One step of cut elimination.
#[derive(Clone, Debug)]
pub(crate) struct Rewrite {
    pub(crate) cut_formula: Formula,
    /// The whole derivation after the step.
    pub(crate) result: Drawing,
}

/// An error that a `fails` block was meant to have. In its texts, code stands between backticks.
#[derive(Clone, Debug)]
pub(crate) struct Refusal {
    /// The source of the refused statement.
    pub(crate) statement: String,
    /// Present if that is a proof with a wrong step, whose lines are known.
    pub(crate) tree: Option<WrittenStep>,
    pub(crate) message: String,
    pub(crate) detail: Option<String>,
}

/// The typeset result of an `lg:` span.
#[derive(Clone, Debug)]
pub(crate) enum Inline {
    /// Or a structure.
    Formula(Formula, Style),
    /// A word: the formulas of its entries, labelled with it.
    Entries(Vec<Formula>),
    Claim {
        goal: Goal,
        derivable: bool,
        searched: Searched,
    },
    /// It is well formed, and nothing more has been checked.
    Question(Goal),
    /// It would give away a solution that is left out.
    Withheld,
    Reading(Notation),
    Number(BigUint),
}

/// How much has been checked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    /// `proof` and `derivation` statements.
    pub(crate) proofs: usize,
    /// Assertions, refutations, sentences, claims under them, inline sequents and `fails` blocks.
    pub(crate) claims: usize,
}

/// A checked derivation in cut-free form, for a second checker to see.
#[derive(Clone, Debug)]
pub(crate) struct Evidence {
    /// Not unique: inline sequents share one.
    pub(crate) name: Name,
    pub(crate) calculus: Calculus,
    pub(crate) hypotheses: Vec<Hypothesis>,
    pub(crate) derivation: Derivation,
}

/// All the derivations that a paper rests on.
#[derive(Clone, Debug, Default)]
pub(crate) struct Derivations {
    /// Those in force at the paper's end.
    pub(crate) calculus: Calculus,
    pub(crate) system: System,
    pub(crate) evidence: Vec<Evidence>,
    pub(crate) inferences: Vec<Exported>,
    /// The proofs and sentences that have an error instead.
    pub(crate) failed: Vec<Name>,
}
