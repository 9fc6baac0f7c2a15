//! Fitting a tree to a page: slide its subtrees together, shrink it a little and stack its terms, and
//! only then break its sequents and cut it into parts.

mod cuts;
mod lines;
mod measure;
mod outline;
#[cfg(test)]
mod tests;

pub(crate) use measure::Measure;
pub(crate) use outline::{Interval, Metrics, Outline, PREMISE_GAP, TREE_STYLE, TreeStyle};

use self::cuts::Cuts;
use super::notation::Piece;
use super::tree::Tree;

/// Sequents are broken to this share of the width if that saves a part, as it leaves room for premises beside them.
const BROKEN_SHARE: f32 = 0.72;

/// A tree that fits, in one part or more.
#[derive(Clone, Debug)]
pub(crate) struct Fitted {
    /// The size of all parts, in percent of the text.
    pub(crate) scale: u8,
    /// The part with the conclusion comes first, and each other one after the part that names it.
    pub(crate) parts: Vec<Part>,
}

/// A tree or a piece of one.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    /// A [`Piece::Part`], or the name that the author gave it. The first part has none.
    pub(crate) name: Option<Piece>,
    pub(crate) tree: Tree,
    /// About how much room it takes, in its own ems.
    pub(crate) size: Measure,
}

/// The sizes at which trees are set, in percent of the text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scales {
    /// For a tree that takes no more than half of the width and of the height.
    pub(crate) small_trees: u8,
    pub(crate) least: u8,
}

/// Fits trees for one format.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fitter {
    pub(crate) metrics: Metrics,
    pub(crate) scales: Scales,
}

/// How many parts of one paper have a number.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct PartCounter(usize);

impl Fitter {
    pub(crate) fn fit(self, tree: &Tree, measure: Measure, counter: &mut PartCounter) -> Fitted {
        let room = |scale: u8| measure.times(100.0 / f32::from(scale));
        let mut parts = Vec::new();
        self.collect(None, self.arranged(tree, room(self.scales.least)), counter, &mut parts);
        let half = room(self.scales.small_trees).times(0.5);
        let is_small = parts.iter().all(|part| part.size.fits(half));
        Fitted { scale: if is_small { self.scales.small_trees } else { self.scales.least }, parts }
    }

    /// The plainest form of `tree` that needs the fewest parts, with a name on each step that ends one.
    fn arranged(self, tree: &Tree, room: Measure) -> Tree {
        if Outline::within(tree, self.metrics, room).is_some() {
            return tree.clone();
        }
        let broken = |tree: &Tree, share: f32| {
            let mut form = tree.clone();
            lines::break_sequents(&mut form, self.metrics, share * room.width, room.width);
            form
        };
        let mut stacked = tree.clone();
        lines::stack(&mut stacked);
        // Terms are stacked before any sequent is broken.
        let mut forms = Vec::from_iter(Some(broken(tree, 1.0)).filter(|form| form == tree));
        forms.extend([broken(&stacked, 1.0), broken(&stacked, BROKEN_SHARE)]);
        forms.dedup();
        let with_cuts = forms.into_iter().map(|form| (Cuts::of(&form, self.metrics, room), form));
        let (cuts, mut form) = with_cuts.min_by_key(|(cuts, _)| cuts.count()).expect("there is a form");
        cuts.name_parts(&mut form);
        form
    }

    /// Numbers the parts in the order in which a reader meets them.
    fn collect(self, name: Option<Piece>, mut tree: Tree, counter: &mut PartCounter, parts: &mut Vec<Part>) {
        let mut above = Vec::new();
        tree.premises.iter_mut().for_each(|premise| detach(premise, counter, &mut above));
        parts.push(Part { name, size: Outline::of(&tree, self.metrics).size(), tree });
        above.into_iter().for_each(|(name, tree)| self.collect(Some(name), tree, counter, parts));
    }
}

/// Leaves of each subtree with a name only its conclusion under that name.
fn detach(tree: &mut Tree, counter: &mut PartCounter, detached: &mut Vec<(Piece, Tree)>) {
    let Some(mut name) = tree.name.take() else {
        return tree.premises.iter_mut().for_each(|premise| detach(premise, counter, detached));
    };
    if let Piece::Part(number) = &mut name {
        counter.0 += 1;
        *number = counter.0;
    }
    let stub = tree.stub(name.clone());
    detached.push((name, std::mem::replace(tree, stub)));
}
