//! Names that differ only in how their index is typed, and so are printed alike.

use unicode_normalization::UnicodeNormalization;

use super::declarations::DeclaredNames;
use super::state::Environment;
use crate::lang::fault::{Fault, code};
use crate::lang::syntax::ast::{Ident, RawDeclaration};

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
/// The same on the line.
const PLAIN: &str = "0123456789aehijklmnoprstuvx";

impl Environment {
    /// A warning for each such name in `raw`, which has been declared.
    pub(in crate::lang) fn like_indices(&self, raw: &RawDeclaration) -> Vec<Fault> {
        let Some(DeclaredNames { kind, names }) = DeclaredNames::of(raw) else { return Vec::new() };
        let is_declared = |name: &str| self.is_declared(&kind(name.into()));
        let warning = |(place, name): (usize, &&Ident)| {
            let is_earlier = |own: &String| {
                *own != *name.it && is_declared(own) && names[place..].iter().all(|later| *later.it != **own)
            };
            let other = spellings(&name.it).into_iter().find(is_earlier)?;
            let message = format!("{} and {} are printed alike", code(&name.it), code(other));
            Some(Fault::malformed(&name.range, message).hint("rename one of them"))
        };
        names.iter().enumerate().filter_map(warning).collect()
    }
}

/// `c1`, `c_1` and `c₁`, given any of them. An index of letters needs the underscore, or subscripts.
fn spellings(name: &str) -> Vec<String> {
    let unprimed = name.trim_end_matches('′');
    let before_index =
        unprimed.trim_end_matches(|own: char| own.is_ascii_digit() || SUBSCRIPTS.contains(own));
    let (stem, index) = unprimed.split_once('_').unwrap_or(unprimed.split_at(before_index.len()));
    if index.is_empty() {
        return Vec::new();
    }
    let index: String = index.nfkc().collect();
    let subscript = |plain: char| SUBSCRIPTS.chars().nth(PLAIN.find(plain)?);
    let lowered: Option<String> = index.chars().map(subscript).collect();
    let digits = index.bytes().all(|own| own.is_ascii_digit()).then(|| index.clone());
    let indices = [Some(format!("_{index}")), lowered, digits].into_iter().flatten();
    indices.map(|own| format!("{stem}{own}{}", &name[unprimed.len()..])).collect()
}
