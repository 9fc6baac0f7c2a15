//! MD5 sums as TeX works them out, which is the only hash that all its engines have.

use crate::paper::ast::Digests;

/// The sum of some texts in turn.
#[derive(Clone, Default)]
pub(super) struct Digest {
    usual: String,
    /// XeTeX takes a character past U+FFFF for the one a plane below.
    xetex: String,
}

impl Digest {
    pub(super) fn of(text: &str) -> Self {
        Self::default().and(text)
    }

    /// The sum of this one and `text`.
    pub(super) fn and(&self, text: &str) -> Self {
        let lowered = |own: char| u32::from(own).checked_sub(0x10000).and_then(char::from_u32).unwrap_or(own);
        let for_xetex = (!text.is_ascii()).then(|| text.chars().map(lowered).collect::<String>());
        self.with(text, for_xetex.as_deref().unwrap_or(text))
    }

    pub(super) fn and_digest(&self, other: &Self) -> Self {
        self.with(&other.usual, &other.xetex)
    }

    fn with(&self, text: &str, for_xetex: &str) -> Self {
        let usual = md5(&[&self.usual, text].concat());
        let is_same = self.usual == self.xetex && text == for_xetex;
        Self { xetex: if is_same { usual.clone() } else { md5(&[&self.xetex, for_xetex].concat()) }, usual }
    }
}

impl FromIterator<Digest> for Digests {
    fn from_iter<T: IntoIterator<Item = Digest>>(digests: T) -> Self {
        Self(digests.into_iter().flat_map(|own| [own.usual, own.xetex]).collect())
    }
}

pub(crate) fn md5(text: &str) -> String {
    format!("{:X}", md5::compute(text))
}
