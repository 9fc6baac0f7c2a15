//! The rows of CCG: one for each rule and each choice of modalities that allows it.
//!
//! | Rule | From | To |
//! |---|---|---|
//! | `>` | X/Y  Y | X |
//! | `>B`, `>B×` | X/Y  Y\|Z | X\|Z |
//! | `>B²`, `>B²×` | X/Y  (Y\|Z)\|W | (X\|Z)\|W |
//! | `>S`, `>S×` | (X/Y)\|Z  Y\|Z | X\|Z |
//!
//! The slash before Z leans as that before Y does in a harmonic rule, and the other way in a crossed one.

use super::combination::{Combination, Family};
use super::connective::{Connective, Mode, Operator};
use super::kernel::{Domain, Formula, Schema, Sequent};
use super::names::Kind;

const ALL: [Mode; 4] = [Mode::UNMARKED, Mode::APPLICATIVE, Mode::HARMONIC, Mode::CROSSED];

/// The categories of one row.
struct Categories {
    functor: Formula,
    argument: Formula,
    result: Formula,
}

impl Formula {
    /// A slash that wants `argument` on its right if it is `/`, and on its left if it is `\`.
    pub(crate) fn functor(slash: Connective, mode: Mode, result: &Self, argument: &Self) -> Self {
        let operands = if slash == Connective::Over { [result, argument] } else { [argument, result] };
        Self::compound(Operator::Logical(slash, mode), operands.map(Self::clone))
    }

    /// The slash, the result and the argument.
    pub(crate) fn as_functor(&self) -> Option<(Connective, &Self, &Self)> {
        match (self.connective()?, self.operands()) {
            (slash @ Connective::Over, [result, argument])
            | (slash @ Connective::Under, [argument, result]) => Some((slash, result, argument)),
            _ => None,
        }
    }
}

impl Combination {
    /// The row with bare slashes comes first. Those of raising are the author's.
    pub(super) fn rows(self) -> impl Iterator<Item = Schema> {
        let [left, right] = ["Γ", "Δ"].map(|name| Formula::metavariable(name, Domain::Structures));
        self.categories().into_iter().map(move |Categories { functor, argument, result }| {
            let [first, second] = if self.is_forward { [functor, argument] } else { [argument, functor] };
            Schema {
                name: Kind::Combinatory(self).into(),
                index: 0,
                premises: vec![Sequent::new(left.clone(), first), Sequent::new(right.clone(), second)],
                conclusion: Sequent::new(
                    Formula::compound(Operator::COMMA, [left.clone(), right.clone()]),
                    result,
                ),
            }
        })
    }

    fn categories(self) -> Vec<Categories> {
        let [x, y, z, w] = &["X", "Y", "Z", "W"].map(|name| Formula::metavariable(name, Domain::Formulas));
        let [like_y, like_z] = &["Y", "Z"].map(|name| Formula::metavariable(name, Domain::Alike));
        let leaning = |is_forward: bool| if is_forward { Connective::Over } else { Connective::Under };
        let main = |mode: Mode| Formula::functor(leaning(self.is_forward), mode, x, y);
        let passed = |mode: Mode, result: &Formula, argument: &Formula| {
            Formula::functor(leaning(self.is_forward != self.is_crossed), mode, result, argument)
        };
        let allowing = [Mode::UNMARKED, if self.is_crossed { Mode::CROSSED } else { Mode::HARMONIC }];
        let pairs = allowing.into_iter().flat_map(|first| allowing.map(|second| [first, second]));
        let composed = pairs.clone().map(|[first, second]| Categories {
            functor: main(first),
            argument: passed(second, like_y, z),
            result: passed(second, x, z),
        });
        match self.family {
            Family::Application => ALL
                .map(|mode| Categories { functor: main(mode), argument: like_y.clone(), result: x.clone() })
                .into(),
            Family::Composition => composed.collect(),
            Family::SecondComposition => {
                let slashes = [true, false].map(leaning).map(|slash| ALL.map(|mode| (slash, mode))).concat();
                let with_w = |own: Categories| {
                    slashes.iter().map(move |&(slash, mode)| Categories {
                        functor: own.functor.clone(),
                        argument: Formula::functor(slash, mode, &own.argument, w),
                        result: Formula::functor(slash, mode, &own.result, w),
                    })
                };
                composed.flat_map(with_w).collect()
            }
            Family::Substitution => {
                // Two slashes are passed on as one, which has a modality if either has.
                let substituted = |[first, second]: [Mode; 2]| {
                    allowing.map(|third| Categories {
                        functor: passed(second, &main(first), z),
                        argument: passed(third, like_y, like_z),
                        result: passed(second.max(third), x, z),
                    })
                };
                pairs.flat_map(substituted).collect()
            }
            Family::Raising => Vec::new(),
        }
    }
}
