//! The linkings that prove a phrase.

use super::attempt::{Attempt, Omissions};
use super::chart::Chart;
use super::classes::{Classes, Verdict};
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
    pub(super) omissions: Omissions,
}

impl Linkings {
    pub(super) fn is_empty(&self) -> bool {
        self.forest.inferences(self.root).is_empty()
    }

    pub(super) fn find<'a>(
        setting: &'a Setting<'a>,
        clauses: &Clauses,
        classes: &mut Classes<'a>,
        attempt: Attempt,
    ) -> Result<Self, Stopped> {
        let mut rests = vec![Tally::default(); clauses.words.len() + 1];
        for (index, options) in clauses.words.iter().enumerate().rev() {
            let own = options.iter().map(|items| clauses.tally(items)).reduce(Tally::or);
            rests[index] = rests[index + 1] + own.unwrap_or_default();
        }
        let chart = Chart::new(setting, clauses, classes, attempt);
        let (items, proved) = Default::default();
        let mut search = Search {
            setting,
            clauses,
            chart,
            rests,
            items,
            proved,
            is_hasty: attempt.is_hasty,
            is_settled: true,
        };
        search.choose_entries(0, Tally::default())?;
        let is_complete = search.is_settled && !search.has_enough();
        let Search { chart: Chart { mut forest, classes, omissions, .. }, proved, .. } = search;
        let root = forest
            .add(proved.into_iter().map(|node| Inference { step: Step::Same, premises: [node][..].into() }));
        let are_all = is_complete && !omissions.by_haste && !omissions.by_fan_out;
        Ok(Self {
            forest,
            root,
            are_all,
            omissions: Omissions { by_slack: classes.is_cut_short, ..omissions },
        })
    }
}

/// An entry with a product is several items, so it is chosen before the chart is asked.
struct Search<'a, 'c> {
    setting: &'a Setting<'a>,
    clauses: &'c Clauses,
    chart: Chart<'a, 'c>,
    /// Bounds on the atoms of the words from each on.
    rests: Vec<Tally>,
    /// Those of the words that are chosen.
    items: Vec<Item>,
    proved: Vec<Node>,
    is_hasty: bool,
    is_settled: bool,
}

impl Search<'_, '_> {
    fn has_enough(&self) -> bool {
        self.is_hasty && !self.proved.is_empty()
    }

    /// Tries each way to go on from the words before `word`, whose atoms come to `tally`.
    fn choose_entries(&mut self, word: usize, tally: Tally) -> Result<(), Stopped> {
        let Setting { occurrences, budget, .. } = self.setting;
        budget.spend(VISIT)?;
        if !(tally + self.rests[word]).allows(occurrences[occurrences.goal].tally) {
            return Ok(());
        }
        let Some(options) = self.clauses.words.get(word) else { return self.prove() };
        for option in options {
            if self.has_enough() {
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
            if self.has_enough() {
                break;
            }
            match self.chart.classes.verdict(self.chart.class(node))? {
                Verdict::Yes => self.proved.push(node),
                verdict => {
                    self.is_settled &= verdict == Verdict::No;
                    self.chart.refuse(&[node]);
                }
            }
        }
        Ok(())
    }
}
