//! The rules of every system, and the calculi. A row has a name, the premises and the conclusion.
//!
//! `A`, `B`, `C` and `D` are formulas, `a` is an atom, `P` a positive formula and `N` a negative one.
//! `Γ`, `Δ`, `X`, `Y`, `Z` and `W` are structures, and `Γ[Δ]` is a structure with `Δ` somewhere in it.
//! A calculus has the rows whose connectives it has, once for each of its modes.

use super::connective::Connective::{
    self, Box, Coproduct, Diamond, LeftDifference, LeftDualGalois, LeftGalois, Over, Product,
    RightDifference, RightDualGalois, RightGalois, Under,
};
use super::connective::Mode;
use super::connective::Side::{Left, Right};
use super::names::Kind::{
    self, Association, Axiom, Combinator, Commutation, Cut, Defocus, Distributivity, Elimination, Focus,
    FocusedAxiom, Identity, Introduction, Lexicon, Logical, Monotonicity, Repetition, Residuation,
};
use super::names::System;

/// A rule: what it is, its premises with `;` between them, and its conclusion.
pub(super) struct Row(pub(super) Kind, pub(super) &'static str, pub(super) &'static str);

#[rustfmt::skip]
pub(super) const ALGEBRAIC_AXIOMS: &[Row] = &[
    Row(Axiom,    "",              "a ⊢ a"),
    Row(Identity, "",              "A ⊢ A"),
    Row(Cut,      "A ⊢ B ; B ⊢ C", "A ⊢ C"),
];

/// The display and focused systems have these too, between dots and on structures.
#[rustfmt::skip]
pub(super) const RESIDUATIONS: &[Row] = &[
    Row(Residuation(Under, Product),                  "B ⊢ A \\ C", "A ⊗ B ⊢ C"),
    Row(Residuation(Product, Under),                  "A ⊗ B ⊢ C",  "B ⊢ A \\ C"),
    Row(Residuation(Over, Product),                   "A ⊢ C / B",  "A ⊗ B ⊢ C"),
    Row(Residuation(Product, Over),                   "A ⊗ B ⊢ C",  "A ⊢ C / B"),
    Row(Residuation(LeftDifference, Coproduct),       "B ⦸ C ⊢ A",  "C ⊢ B ⊕ A"),
    Row(Residuation(Coproduct, LeftDifference),       "C ⊢ B ⊕ A",  "B ⦸ C ⊢ A"),
    Row(Residuation(Coproduct, RightDifference),      "C ⊢ B ⊕ A",  "C ⊘ A ⊢ B"),
    Row(Residuation(RightDifference, Coproduct),      "C ⊘ A ⊢ B",  "C ⊢ B ⊕ A"),
    Row(Residuation(Box, Diamond),                    "A ⊢ □B",     "◇A ⊢ B"),
    Row(Residuation(Diamond, Box),                    "◇A ⊢ B",     "A ⊢ □B"),
    Row(Residuation(RightGalois, LeftGalois),         "B ⊢ A⁰",     "A ⊢ ₀B"),
    Row(Residuation(LeftGalois, RightGalois),         "A ⊢ ₀B",     "B ⊢ A⁰"),
    Row(Residuation(RightDualGalois, LeftDualGalois), "B¹ ⊢ A",     "₁A ⊢ B"),
    Row(Residuation(LeftDualGalois, RightDualGalois), "₁A ⊢ B",     "B¹ ⊢ A"),
];

#[rustfmt::skip]
pub(super) const MONOTONICITIES: &[Row] = &[
    Row(Monotonicity(Product),         "A ⊢ B ; C ⊢ D", "A ⊗ C ⊢ B ⊗ D"),
    Row(Monotonicity(Under),           "A ⊢ B ; C ⊢ D", "B \\ C ⊢ A \\ D"),
    Row(Monotonicity(Over),            "A ⊢ B ; C ⊢ D", "A / D ⊢ B / C"),
    Row(Monotonicity(Coproduct),       "A ⊢ B ; C ⊢ D", "A ⊕ C ⊢ B ⊕ D"),
    Row(Monotonicity(LeftDifference),  "C ⊢ D ; A ⊢ B", "D ⦸ A ⊢ C ⦸ B"),
    Row(Monotonicity(RightDifference), "A ⊢ B ; C ⊢ D", "A ⊘ D ⊢ B ⊘ C"),
    Row(Monotonicity(Diamond),         "A ⊢ B",         "◇A ⊢ ◇B"),
    Row(Monotonicity(Box),             "A ⊢ B",         "□A ⊢ □B"),
    Row(Monotonicity(LeftGalois),      "B ⊢ A",         "₀A ⊢ ₀B"),
    Row(Monotonicity(RightGalois),     "B ⊢ A",         "A⁰ ⊢ B⁰"),
    Row(Monotonicity(LeftDualGalois),  "B ⊢ A",         "₁A ⊢ ₁B"),
    Row(Monotonicity(RightDualGalois), "B ⊢ A",         "A¹ ⊢ B¹"),
];

/// The display and focused systems have these too, between dots and on structures.
#[rustfmt::skip]
pub(super) const DISTRIBUTIVITIES: &[Row] = &[
    Row(Distributivity(LeftDifference, Over),   "A ⊗ B ⊢ C ⊕ D", "C ⦸ A ⊢ D / B"),
    Row(Distributivity(LeftDifference, Under),  "A ⊗ B ⊢ C ⊕ D", "C ⦸ B ⊢ A \\ D"),
    Row(Distributivity(RightDifference, Under), "A ⊗ B ⊢ C ⊕ D", "B ⊘ D ⊢ A \\ C"),
    Row(Distributivity(RightDifference, Over),  "A ⊗ B ⊢ C ⊕ D", "A ⊘ D ⊢ C / B"),
];

#[rustfmt::skip]
pub(super) const NATURAL: &[Row] = &[
    Row(Identity,              "",                          "A ⊢ A"),
    Row(Cut,                   "Δ ⊢ A ; Γ[A] ⊢ C",          "Γ[Δ] ⊢ C"),
    Row(Repetition,            "Γ ⊢ C",                     "Γ ⊢ C"),
    Row(Elimination(Over),     "Γ ⊢ A / B ; Δ ⊢ B",         "Γ, Δ ⊢ A"),
    Row(Introduction(Over),    "Γ, B ⊢ A",                  "Γ ⊢ A / B"),
    Row(Elimination(Under),    "Δ ⊢ B ; Γ ⊢ B \\ A",        "Δ, Γ ⊢ A"),
    Row(Introduction(Under),   "B, Γ ⊢ A",                  "Γ ⊢ B \\ A"),
    Row(Elimination(Product),  "Δ ⊢ A ⊗ B ; Γ[A, B] ⊢ C",   "Γ[Δ] ⊢ C"),
    Row(Introduction(Product), "Γ ⊢ A ; Δ ⊢ B",             "Γ, Δ ⊢ A ⊗ B"),
    Row(Elimination(Diamond),  "Δ ⊢ ◇A ; Γ[⟨A⟩] ⊢ C",       "Γ[Δ] ⊢ C"),
    Row(Introduction(Diamond), "Γ ⊢ A",                     "⟨Γ⟩ ⊢ ◇A"),
    Row(Elimination(Box),      "Γ ⊢ □A",                    "⟨Γ⟩ ⊢ A"),
    Row(Introduction(Box),     "⟨Γ⟩ ⊢ A",                   "Γ ⊢ □A"),
];

#[rustfmt::skip]
pub(super) const GENTZEN: &[Row] = &[
    Row(Identity,                "",                 "A ⊢ A"),
    Row(Cut,                     "Δ ⊢ A ; Γ[A] ⊢ C", "Γ[Δ] ⊢ C"),
    Row(Repetition,              "Γ ⊢ C",            "Γ ⊢ C"),
    Row(Lexicon,                 "Γ ⊢ C",            "Γ ⊢ C"),
    Row(Logical(Left, Over),     "Δ ⊢ B ; Γ[A] ⊢ C", "Γ[A / B, Δ] ⊢ C"),
    Row(Logical(Right, Over),    "Γ, B ⊢ A",         "Γ ⊢ A / B"),
    Row(Logical(Left, Under),    "Δ ⊢ B ; Γ[A] ⊢ C", "Γ[Δ, B \\ A] ⊢ C"),
    Row(Logical(Right, Under),   "B, Γ ⊢ A",         "Γ ⊢ B \\ A"),
    Row(Logical(Left, Product),  "Γ[A, B] ⊢ C",      "Γ[A ⊗ B] ⊢ C"),
    Row(Logical(Right, Product), "Γ ⊢ A ; Δ ⊢ B",    "Γ, Δ ⊢ A ⊗ B"),
    Row(Logical(Left, Diamond),  "Γ[⟨A⟩] ⊢ C",       "Γ[◇A] ⊢ C"),
    Row(Logical(Right, Diamond), "Γ ⊢ A",            "⟨Γ⟩ ⊢ ◇A"),
    Row(Logical(Left, Box),      "Γ[A] ⊢ C",         "Γ[⟨□A⟩] ⊢ C"),
    Row(Logical(Right, Box),     "⟨Γ⟩ ⊢ A",          "Γ ⊢ □A"),
];

#[rustfmt::skip]
pub(super) const DISPLAY_AXIOMS: &[Row] = &[
    Row(Identity, "",              "A ⊢ A"),
    Row(Cut,      "X ⊢ A ; A ⊢ Y", "X ⊢ Y"),
];

/// The rules that turn a connective into its structural twin, in the display and focused systems.
#[rustfmt::skip]
pub(super) const REWRITES: &[Row] = &[
    Row(Logical(Left, Product),         "A ·⊗· B ⊢ Y",  "A ⊗ B ⊢ Y"),
    Row(Logical(Right, Under),          "X ⊢ A ·\\· B", "X ⊢ A \\ B"),
    Row(Logical(Right, Over),           "X ⊢ A ·/· B",  "X ⊢ A / B"),
    Row(Logical(Right, Coproduct),      "X ⊢ A ·⊕· B",  "X ⊢ A ⊕ B"),
    Row(Logical(Left, RightDifference), "A ·⊘· B ⊢ Y",  "A ⊘ B ⊢ Y"),
    Row(Logical(Left, LeftDifference),  "A ·⦸· B ⊢ Y",  "A ⦸ B ⊢ Y"),
    Row(Logical(Left, Diamond),         "·◇·A ⊢ Y",     "◇A ⊢ Y"),
    Row(Logical(Right, Box),            "X ⊢ ·□·A",     "X ⊢ □A"),
    Row(Logical(Right, LeftGalois),     "X ⊢ ·₀·A",     "X ⊢ ₀A"),
    Row(Logical(Right, RightGalois),    "X ⊢ A·⁰·",     "X ⊢ A⁰"),
    Row(Logical(Left, LeftDualGalois),  "·₁·A ⊢ Y",     "₁A ⊢ Y"),
    Row(Logical(Left, RightDualGalois), "A·¹· ⊢ Y",     "A¹ ⊢ Y"),
];

#[rustfmt::skip]
pub(super) const DISPLAY_MONOTONICITIES: &[Row] = &[
    Row(Logical(Right, Product),         "X ⊢ A ; Y ⊢ B", "X ·⊗· Y ⊢ A ⊗ B"),
    Row(Logical(Left, Under),            "X ⊢ A ; B ⊢ Y", "A \\ B ⊢ X ·\\· Y"),
    Row(Logical(Left, Over),             "A ⊢ X ; Y ⊢ B", "A / B ⊢ X ·/· Y"),
    Row(Logical(Left, Coproduct),        "A ⊢ X ; B ⊢ Y", "A ⊕ B ⊢ X ·⊕· Y"),
    Row(Logical(Right, RightDifference), "X ⊢ A ; B ⊢ Y", "X ·⊘· Y ⊢ A ⊘ B"),
    Row(Logical(Right, LeftDifference),  "A ⊢ X ; Y ⊢ B", "X ·⦸· Y ⊢ A ⦸ B"),
    Row(Logical(Right, Diamond),         "X ⊢ A",         "·◇·X ⊢ ◇A"),
    Row(Logical(Left, Box),              "A ⊢ Y",         "□A ⊢ ·□·Y"),
    Row(Logical(Left, LeftGalois),       "X ⊢ A",         "₀A ⊢ ·₀·X"),
    Row(Logical(Left, RightGalois),      "X ⊢ A",         "A⁰ ⊢ X·⁰·"),
    Row(Logical(Right, LeftDualGalois),  "A ⊢ Y",         "·₁·Y ⊢ ₁A"),
    Row(Logical(Right, RightDualGalois), "A ⊢ Y",         "Y·¹· ⊢ A¹"),
];

#[rustfmt::skip]
pub(super) const FOCUSING: &[Row] = &[
    Row(FocusedAxiom(Right), "",        "P ⊢ [P]"),
    Row(FocusedAxiom(Left),  "",        "[N] ⊢ N"),
    Row(Focus(Right),        "X ⊢ [P]", "X ⊢ P"),
    Row(Focus(Left),         "[N] ⊢ Y", "N ⊢ Y"),
    Row(Defocus(Right),      "X ⊢ N",   "X ⊢ [N]"),
    Row(Defocus(Left),       "P ⊢ Y",   "[P] ⊢ Y"),
];

#[rustfmt::skip]
pub(super) const FOCUSED_MONOTONICITIES: &[Row] = &[
    Row(Logical(Right, Product),         "X ⊢ [A] ; Y ⊢ [B]", "X ·⊗· Y ⊢ [A ⊗ B]"),
    Row(Logical(Left, Under),            "X ⊢ [A] ; [B] ⊢ Y", "[A \\ B] ⊢ X ·\\· Y"),
    Row(Logical(Left, Over),             "[A] ⊢ X ; Y ⊢ [B]", "[A / B] ⊢ X ·/· Y"),
    Row(Logical(Left, Coproduct),        "[A] ⊢ X ; [B] ⊢ Y", "[A ⊕ B] ⊢ X ·⊕· Y"),
    Row(Logical(Right, RightDifference), "X ⊢ [A] ; [B] ⊢ Y", "X ·⊘· Y ⊢ [A ⊘ B]"),
    Row(Logical(Right, LeftDifference),  "[A] ⊢ X ; Y ⊢ [B]", "X ·⦸· Y ⊢ [A ⦸ B]"),
    Row(Logical(Right, Diamond),         "X ⊢ [A]",           "·◇·X ⊢ [◇A]"),
    Row(Logical(Left, Box),              "[A] ⊢ Y",           "[□A] ⊢ ·□·Y"),
    Row(Logical(Left, LeftGalois),       "X ⊢ [A]",           "[₀A] ⊢ ·₀·X"),
    Row(Logical(Left, RightGalois),      "X ⊢ [A]",           "[A⁰] ⊢ X·⁰·"),
    Row(Logical(Right, LeftDualGalois),  "[A] ⊢ Y",           "·₁·Y ⊢ [₁A]"),
    Row(Logical(Right, RightDualGalois), "[A] ⊢ Y",           "Y·¹· ⊢ [A¹]"),
];

/// A structural postulate: what it is, its name, and `left ⊢ right` or `left ⊣⊢ right`. It takes
/// `Γ[right] ⊢ C` to `Γ[left] ⊢ C`, and in the algebraic system `right ⊢ C` to `left ⊢ C`.
pub(super) struct PostulateRow(pub(super) Kind, pub(super) &'static str, pub(super) &'static str);

const ASSOCIATIVITY: PostulateRow = PostulateRow(Association, "ass", "A ⊗ (B ⊗ C) ⊣⊢ (A ⊗ B) ⊗ C");
const COMMUTATIVITY: PostulateRow = PostulateRow(Commutation, "com", "A ⊗ B ⊢ B ⊗ A");

/// `∘` is the product of the continuation mode.
#[rustfmt::skip]
const COMBINATORS: &[PostulateRow] = &[
    PostulateRow(Combinator, "I", "A           ⊣⊢ A ∘ 𝐈"),
    PostulateRow(Combinator, "B", "A ⊗ (B ∘ C) ⊣⊢ B ∘ ((𝐁 ⊗ A) ⊗ C)"),
    PostulateRow(Combinator, "C", "(A ∘ B) ⊗ C ⊣⊢ A ∘ ((𝐂 ⊗ B) ⊗ C)"),
];

/// Which rows of the tables a calculus has, if it has their connectives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rows {
    All,
    /// The axiom and `Lex`.
    Axioms,
    /// Those, `/E` and `\E`.
    Eliminations,
    /// The axiom and `Lex`, and the rows of `ccg.rs`.
    Combinatory,
}

/// A calculus that `calculus` can name.
pub(crate) struct Base {
    /// The first is printed.
    pub(crate) names: &'static [&'static str],
    pub(crate) connectives: &'static [Connective],
    pub(super) rows: Rows,
    pub(super) distributes: bool,
    pub(crate) modes: &'static [Mode],
    pub(super) postulates: &'static [PostulateRow],
    /// In which proofs can be written. Unless it has all rows, the first is the default.
    pub(super) systems: &'static [System],
    /// Whether its structural constants may stand only as the parts of a λ. The kernel does not know that.
    pub(crate) has_only_lambdas: bool,
}

#[rustfmt::skip]
const LG: Base = Base {
    names: &["LG"],
    connectives: &[
        Product, Under, Over, Coproduct, RightDifference, LeftDifference,
        Diamond, Box, LeftGalois, RightGalois, LeftDualGalois, RightDualGalois,
    ],
    rows: Rows::All,
    distributes: true,
    modes: &[],
    postulates: &[],
    systems: &[System::Algebraic, System::Display, System::Focused],
    has_only_lambdas: false,
};
const NL: Base = Base {
    names: &["NL"],
    connectives: &[Product, Under, Over, Diamond, Box],
    distributes: false,
    systems: &System::ALL,
    ..LG
};
const NL_CL: Base =
    Base { names: &["NL_CL", "NLCL"], modes: &[Mode::CONTINUATION], postulates: COMBINATORS, ..NL };
const AB: Base = Base {
    names: &["AB"],
    connectives: &[Under, Over],
    rows: Rows::Eliminations,
    systems: &[System::Natural],
    ..NL
};

/// The default comes first.
#[rustfmt::skip]
pub(crate) static BASES: [Base; 11] = [
    LG,
    Base { names: &["LG0", "LG₀"], distributes: false, ..LG },
    NL,
    Base { names: &["L"],   postulates: &[ASSOCIATIVITY], ..NL },
    Base { names: &["NLP"], postulates: &[COMMUTATIVITY], ..NL },
    Base { names: &["LP"],  postulates: &[ASSOCIATIVITY, COMMUTATIVITY], ..NL },
    NL_CL,
    Base { names: &["NLλ", "NL_λ", "NLlambda", "NL_lambda"], has_only_lambdas: true, ..NL_CL },
    AB,
    Base { names: &["CCG"], rows: Rows::Combinatory, modes: &[Mode::APPLICATIVE, Mode::HARMONIC, Mode::CROSSED], ..AB },
    Base { names: &["none"], rows: Rows::Axioms, distributes: false, systems: &[System::Gentzen, System::Natural, System::Display, System::Algebraic], ..LG },
];
