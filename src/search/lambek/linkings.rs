//! The linkings that prove a phrase.

use super::chart::{Chart, Extent};
use super::classes::Verdict;
use super::clauses::{Clauses, Item};
use super::forest::{Forest, Inference, Node, Step};
use super::setting::Setting;
use super::tally::Tally;
use crate::search::budget::{Stopped, VISIT};

/// What one search has found.
pub(super) struct Linkings {
    pub(super) forest: Forest,
    /// Those that are proofs of the phrase.
    pub(super) root: Node,
    /// Whether there are no others.
    pub(super) are_all: bool,
    /// Whether more slack might find more.
    pub(super) is_cut_short: bool,
}

impl Linkings {
    pub(super) fn is_empty(&self) -> bool {
        self.forest.inferences(self.root).is_empty()
    }

    pub(super) fn find(setting: &Setting<'_>, extent: Extent, slack: i32) -> Result<Self, Stopped> {
        let clauses = &Clauses::new(setting)?;
        let mut rests = vec![Tally::default(); clauses.words.len() + 1];
        for (index, options) in clauses.words.iter().enumerate().rev() {
            let own = options.iter().map(|items| clauses.tally(items)).reduce(Tally::or);
            rests[index] = rests[index + 1] + own.unwrap_or_default();
        }
        let chart = Chart::new(setting, clauses, extent, slack);
        let (items, proved) = Default::default();
        let mut search = Search { setting, clauses, chart, rests, items, proved, is_settled: true };
        search.choose_entries(0, Tally::default())?;
        let Search { chart: Chart { mut forest, classes, is_exhaustive, .. }, proved, is_settled, .. } =
            search;
        let root = forest
            .add(proved.into_iter().map(|node| Inference { step: Step::Same, premises: [node][..].into() }));
        Ok(Self { forest, root, are_all: is_exhaustive && is_settled, is_cut_short: classes.is_cut_short })
    }
}

/// An entry with a product is several items, so it is chosen before the chart is asked.
struct Search<'a> {
    setting: &'a Setting<'a>,
    clauses: &'a Clauses,
    chart: Chart<'a>,
    /// Bounds on the atoms of the words from each on.
    rests: Vec<Tally>,
    /// Those of the words that are chosen.
    items: Vec<Item>,
    proved: Vec<Node>,
    is_settled: bool,
}

impl Search<'_> {
    /// Tries each way to go on from the words before `word`, whose atoms come to `tally`.
    fn choose_entries(&mut self, word: usize, tally: Tally) -> Result<(), Stopped> {
        let Setting { occurrences, budget, .. } = self.setting;
        budget.spend(VISIT)?;
        if !(tally + self.rests[word]).allows(occurrences[occurrences.goal].tally) {
            return Ok(());
        }
        let Some(options) = self.clauses.words.get(word) else { return self.prove() };
        for option in options {
            if self.chart.has_enough(!self.proved.is_empty()) {
                break;
            }
            self.items.extend(option);
            self.choose_entries(word + 1, tally + self.clauses.tally(option))?;
            self.items.truncate(self.items.len() - option.len());
        }
        Ok(())
    }

    fn prove(&mut self) -> Result<(), Stopped> {
        let mut context = self.items.clone();
        self.clauses.arrange(&mut context);
        for node in self.chart.linkings_of_goal(&context)? {
            if self.chart.has_enough(!self.proved.is_empty()) {
                break;
            }
            match self.chart.classes.verdict(self.chart.class(node))? {
                Verdict::Yes => self.proved.push(node),
                Verdict::No => {}
                Verdict::Unsettled => self.is_settled = false,
            }
        }
        Ok(())
    }
}
