//! What an occurrence of a formula carries beside its shape. The kernel looks at none of it.

use std::sync::Arc;

/// The name of an atom, a word, a proof or the like.
pub(crate) type Name = Arc<str>;

/// All that is noted on one occurrence.
#[derive(Clone, Debug, Default)]
pub(crate) struct Annotation {
    pub(crate) label: Option<Label>,
    /// Of a word whose formula is written as a `type` name: that label.
    pub(crate) abbreviation: Option<Arc<Label>>,
    /// Of an atom, in the order of its declaration. A bare atom has none, and takes any values.
    pub(crate) features: Option<Arc<Vec<FeatureValue>>>,
}

/// What an occurrence is called.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Label {
    /// Printed in place of the formula. The number tells the entries of one word apart.
    Word(Name, u32),
    /// Printed in place of the formula.
    Type(Arc<Abbreviation>),
    /// Printed before the formula, as in `x : np`.
    Hypothesis(Arc<Assumed>),
    /// Tells one occurrence of an atom from the others while it is traced through a derivation.
    Occurrence(u32),
    /// Of a comma that only continues a row, whose brackets its author has left open.
    Unbracketed,
}

/// The name of a `type`.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Abbreviation {
    pub(crate) name: Name,
    pub(crate) parameters: Vec<Parameter>,
}

/// The paths to the copies of an argument in the formula, so that it changes when that does.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Parameter(pub(crate) Vec<Vec<u8>>);

/// The name of a hypothesis, and the label of its formula.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Assumed {
    pub(super) name: Name,
    pub(super) inner: Option<Label>,
}

impl Label {
    /// Whether it tells a leaf of an antecedent from others of the same formula.
    pub(crate) fn names_leaf(&self) -> bool {
        matches!(self, Self::Word(..) | Self::Hypothesis(_))
    }
}

/// What an atom says about one of its features.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum FeatureValue {
    Any,
    Fixed(Name),
    /// Shared within one use of a word's entry, or else within the sequent.
    Shared(Name),
}

impl FeatureValue {
    /// A variable that no author has written, and that is not printed.
    pub(crate) fn implied(number: usize) -> Self {
        Self::Shared(format!("_{number}").into())
    }

    pub(crate) fn is_stated(&self) -> bool {
        !matches!(self, Self::Any) && !matches!(self, Self::Shared(name) if name.starts_with('_'))
    }
}
