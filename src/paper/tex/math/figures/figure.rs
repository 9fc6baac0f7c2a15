//! A tree of marks.

use std::ops::Range;

use super::expansion::Expansion;
use super::marks::{Font, Mark, Shape};
use super::unread::Unread;
use crate::paper::tex::macros::Downwards;
use crate::paper::tex::math::error::MathError;
use crate::paper::tex::math::tree::{self, Bar, Part, Tree};
use crate::paper::tex::scan::{self, MAX_DEPTH};

/// A line of a tree, with all that stands above it.
#[derive(Clone, Debug)]
pub(crate) struct Figure {
    pub(crate) line: Vec<Mark>,
    /// What stands on either side of the bar.
    pub(crate) label: Vec<Mark>,
    pub(crate) bar: Bar,
    pub(crate) premises: Vec<Figure>,
    /// Of the line, or of what stands near an empty one.
    pub(crate) place: Range<usize>,
}

impl Figure {
    pub(super) fn leaf(line: Vec<Mark>, near: &Range<usize>) -> Self {
        let starts = line.iter().map(|own| own.place.start).min();
        let place =
            starts.zip(line.iter().map(|own| own.place.end).max()).map_or(near.clone(), |(a, b)| a..b);
        Self { line, label: Vec::new(), bar: Bar::None, premises: Vec::new(), place }
    }

    /// Itself, and all that stand above it.
    pub(crate) fn all(&self) -> Vec<&Self> {
        std::iter::once(self).chain(self.premises.iter().flat_map(Self::all)).collect()
    }

    /// Whether it is a line and nothing else.
    pub(crate) fn is_bare(&self) -> bool {
        self.bar == Bar::None && self.premises.is_empty() && self.label.is_empty()
    }
}

impl Expansion {
    /// `tex` is the slice that `error` is about.
    pub(super) fn unread(&self, error: MathError, tex: &str) -> Unread {
        match error {
            MathError::TooLarge => Unread::too_large(&self.place(tex)),
            MathError::Unconvertible { message, culprit, .. } => {
                let at = tex.find(&culprit).filter(|_| culprit.len() > 1).unwrap_or(0);
                Unread::new(&self.place(&tex[at..]), message)
            }
        }
    }

    /// `tex` starts with `tree`, which stands within `depth` others.
    pub(super) fn figure(&self, tree: &Tree<'_>, tex: &str, depth: usize) -> Result<Figure, Unread> {
        let (mut open, near) = (Vec::<Vec<Figure>>::new(), self.place(tex));
        for step in &tree.steps {
            let premises = open.split_off(open.len() - step.premises).into_iter().flatten().collect();
            let (left, right) =
                (step.left.map(|own| self.part(own, &near)), step.right.map(|own| self.part(own, &near)));
            let gap =
                left.as_ref().and(right.as_ref()).map(|_| Mark { shape: Shape::Space, place: near.clone() });
            let label = left.into_iter().flatten().chain(gap).chain(right.into_iter().flatten()).collect();
            let figure = Figure {
                label,
                bar: step.bar,
                premises,
                ..Figure::leaf(self.part(step.conclusion, &near), &near)
            };
            open.push(self.with_inner_trees(figure, depth)?);
        }
        let roots: Option<[Figure; 1]> = open.pop().and_then(|roots| roots.try_into().ok());
        let [root] = roots.ok_or_else(|| Unread::new(&near, "this tree has no one conclusion"))?;
        if root.all().len() > tree::MAX_STEPS { Err(Unread::too_large(&near)) } else { Ok(root) }
    }

    /// A premise that only holds trees, in boxes or between spaces, stands for those.
    fn with_inner_trees(&self, figure: Figure, depth: usize) -> Result<Vec<Figure>, Unread> {
        let inner = figure.line.iter().filter(|own| !own.is_space()).map(|own| match &own.shape {
            Shape::Tree(range) => Some(&self.tex[range.clone()]),
            _ => None,
        });

        let Some(inner) = inner.collect::<Option<Vec<_>>>().filter(|_| figure.is_bare()) else {
            return Ok(vec![figure]);
        };
        let read = |tex| match tree::read(tex, Downwards::default()) {
            Ok(Some((tree, _))) if depth < MAX_DEPTH => self.figure(&tree, tex, depth + 1),
            _ => Err(Unread::too_large(&figure.place)),
        };
        inner.into_iter().map(read).collect()
    }

    fn part(&self, part: Part<'_>, near: &Range<usize>) -> Vec<Mark> {
        let sign = |sign, place: &Range<usize>| Mark { shape: Shape::Sign(sign), place: place.clone() };
        match part {
            Part::Math(tex) => self.marks(tex, Font::Math),
            Part::Aligned(tex) => {
                let parts = scan::split(tex, "&").into_iter();
                parts.flat_map(|own| self.marks(own, Font::Math)).collect()
            }
            Part::Discharged(tex) => {
                let place = self.place(tex);
                [vec![sign('[', &place)], self.marks(tex, Font::Math), vec![sign(']', &place)]].concat()
            }
            Part::Text(tex) => self.marks(tex, Font::Roman),
            Part::SmallCaps(tex) => self.marks(tex, Font::SmallCaps),
            Part::Dots => vec![sign('⋮', near)],
        }
    }
}
