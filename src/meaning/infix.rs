//! Constants whose names are signs, and which stand between their first two arguments.

/// The signs that TeX, too, takes for operations.
const OPERATIONS: &str = "+-*/^±∓×÷·∘•⋆∔⊕⊖⊗⊘⊙⊎⊞⊟⊠⋈⌢⌣⋏⋎";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Infix {
    /// It binds as `=` does.
    Relation,
    /// It binds more tightly than any operator, and groups to the left.
    Operation,
}

impl Infix {
    /// `None` for an ordinary name, and for those that lgbook makes for itself.
    pub(crate) fn of(name: &str) -> Option<Self> {
        let first =
            name.chars().next().filter(|&first| !first.is_alphanumeric() && !"_!?#%".contains(first))?;
        Some(if OPERATIONS.contains(first) { Self::Operation } else { Self::Relation })
    }
}
