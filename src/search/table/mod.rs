//! Search that knows a calculus only by its table of rules.
//!
//! One engine goes up from the goal, and one down from the words. Both leave a forest of derivations without features
//! or meanings, whose nodes are then split by whatever a question tells apart.

mod arena;
mod balance;
mod building;
mod chart;
mod conditions;
mod counting;
mod engine;
mod features;
mod forest;
mod matching;
mod rows;
mod setting;
mod spurious;
mod terms;
mod upward;

pub(super) use conditions::obstacle;
pub(crate) use conditions::{Flaw, Obstacle};
pub(super) use engine::{Table, steps_from};
