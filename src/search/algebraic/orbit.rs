//! The sequents that residuation leads to, and the other rules that fit them.
//!
//! Read backwards, residuation keeps a sequent inside a finite tree: its orbit. A proof without
//! repeated sequents walks straight to one member and leaves by an axiom, monotonicity or
//! distributivity.

use std::sync::LazyLock;

use smallvec::SmallVec;

use super::arena::{Arena, Id, Operands};
use crate::logic::{Calculus, Connective, Formula, Kind, Rule, Sequent, Side, System};
use crate::search::budget::{Budget, KEEP, Stopped, VISIT};

pub(in crate::search) type Goal = Sequent<Id>;

/// What a walk is for, which decides what it may skip.
///
/// A product that its own applications can only turn into an atom can wait until it stands alone
/// against that atom: this loses no theorem, makes no proof longer, and, if the functions return
/// at once, changes no reading. It takes a sentence from exponentially many orbits to few.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::search) enum Purpose {
    Counting,
    Proving,
    /// Marks the continuations that residuation builds.
    Interpreting,
}

pub(in crate::search) struct Member {
    pub(in crate::search) goal: Goal,
    /// The member below this one, and the rule that concludes it from this one.
    pub(super) below: Option<(usize, Kind)>,
}

/// A way out of an orbit whose premises balance.
pub(super) struct Exit {
    pub(super) member: usize,
    pub(super) rule: Kind,
    pub(super) premises: SmallVec<[Goal; 2]>,
}

/// Members in order of their distance from the first.
pub(in crate::search) struct Orbit {
    pub(in crate::search) members: Vec<Member>,
    pub(super) exits: Vec<Exit>,
}

/// A side of a rule of LG, with its variables numbered.
enum Pattern {
    Slot(usize),
    Compound(Connective, Vec<Pattern>),
}

/// A rule whose conclusion has given main connectives.
struct Candidate {
    rule: Kind,
    /// For a residuation, the one that undoes it.
    inverse: Option<Kind>,
    conclusion: Sequent<Pattern>,
    premises: Vec<Sequent<Pattern>>,
}

fn candidates(left: Option<Connective>, right: Option<Connective>) -> &'static [&'static Candidate] {
    const HEADS: usize = Connective::COUNT + 1;
    static RULES: LazyLock<Vec<Candidate>> = LazyLock::new(|| {
        let calculus = Calculus::default();
        let rules = calculus.system(System::Algebraic).rules.iter();
        rules
            .filter(|rule| !matches!(rule.name.kind, Kind::Identity | Kind::Cut))
            .map(Candidate::of)
            .collect()
    });
    static INDEX: LazyLock<Vec<Vec<&Candidate>>> = LazyLock::new(|| {
        let heads = || Connective::all().map(Some).chain([None]);
        let fitting = |left, right| RULES.iter().filter(|rule| rule.admits(left, right)).collect();
        heads().flat_map(|left| heads().map(move |right| fitting(left, right))).collect()
    });
    let number = |head: Option<Connective>| head.map_or(Connective::COUNT, Connective::index);
    &INDEX[number(left) * HEADS + number(right)]
}

impl Candidate {
    fn of(rule: &Rule) -> Self {
        fn pattern(side: &Formula, variables: &[&Formula]) -> Pattern {
            match side.connective() {
                Some(own) => Pattern::Compound(
                    own,
                    side.operands().iter().map(|part| pattern(part, variables)).collect(),
                ),
                None => Pattern::Slot(
                    variables.iter().position(|own| *own == side).expect("a conclusion holds every variable"),
                ),
            }
        }
        let variables = rule.conclusion.atoms();
        let compile = |sequent: &Sequent| sequent.map(|side| pattern(side, &variables));
        let inverse = if let Kind::Residuation(from, to) = rule.name.kind {
            Some(Kind::Residuation(to, from))
        } else {
            None
        };
        let premises = rule.premises.iter().map(compile).collect();
        Self { rule: rule.name.kind, inverse, conclusion: compile(&rule.conclusion), premises }
    }

    fn admits(&self, left: Option<Connective>, right: Option<Connective>) -> bool {
        let admits = |pattern: &Pattern, head: Option<Connective>| match pattern {
            Pattern::Slot(_) => head.is_none() || self.rule != Kind::Axiom,
            Pattern::Compound(connective, _) => head == Some(*connective),
        };
        admits(&self.conclusion.left, left) && admits(&self.conclusion.right, right)
    }
}

type Slots = [Option<Id>; 4];

impl Arena {
    pub(in crate::search) fn balances(&self, goal: Goal) -> bool {
        self[goal.left].balance == self[goal.right].balance
    }

    fn bind(&self, pattern: &Pattern, id: Id, slots: &mut Slots) -> bool {
        match pattern {
            Pattern::Slot(slot) => *slots[*slot].get_or_insert(id) == id,
            Pattern::Compound(connective, patterns) => {
                self[id].connective == Some(*connective)
                    && patterns.iter().zip(self[id].operands).all(|(part, id)| self.bind(part, id, slots))
            }
        }
    }

    fn build(&mut self, pattern: &Pattern, slots: &Slots, marks: bool) -> Id {
        match pattern {
            Pattern::Slot(slot) => slots[*slot].expect("a conclusion holds every slot"),
            Pattern::Compound(connective, patterns) => {
                let mut operands = Operands::default();
                for (operand, part) in operands.iter_mut().zip(patterns) {
                    *operand = self.build(part, slots, marks);
                }
                self.compound(*connective, operands, marks && connective.facts().home == Side::Right)
            }
        }
    }

    fn premises(&mut self, schema: &Candidate, goal: Goal, marks: bool) -> Option<SmallVec<[Goal; 2]>> {
        let mut slots = Slots::default();
        let fits = self.bind(&schema.conclusion.left, goal.left, &mut slots)
            && self.bind(&schema.conclusion.right, goal.right, &mut slots);
        fits.then(|| {
            let mut premises = [goal; 2];
            for (premise, pattern) in premises.iter_mut().zip(&schema.premises) {
                *premise = pattern.map(|side| self.build(side, &slots, marks));
            }
            SmallVec::from_buf_and_len(premises, schema.premises.len())
        })
    }

    /// The premises from which `rule` gives `goal`, if it does.
    pub(super) fn above(&mut self, goal: Goal, rule: Kind) -> Option<SmallVec<[Goal; 2]>> {
        let candidates = candidates(self[goal.left].connective, self[goal.right].connective);
        self.premises(candidates.iter().find(|candidate| candidate.rule == rule)?, goal, false)
    }

    /// Where rules with one premise lead, read backwards.
    pub(in crate::search) fn after(
        &mut self,
        goal: Goal,
        rules: impl IntoIterator<Item = Kind>,
    ) -> Option<Goal> {
        rules.into_iter().try_fold(goal, |goal, rule| self.above(goal, rule)?.pop())
    }

    /// Whether the walk may pass by the product on the left of `member` without entering it.
    fn can_wait(&self, member: &Member, purpose: Purpose) -> bool {
        let came_from_inside = matches!(member.below, Some((_, Kind::Residuation(Connective::Product, _))));
        purpose != Purpose::Counting
            && !came_from_inside
            && self[member.goal.right].connective.is_some()
            && self.is_settled(member.goal.left, purpose == Purpose::Interpreting)
    }

    pub(in crate::search) fn orbit(
        &mut self,
        start: Goal,
        purpose: Purpose,
        distributes: bool,
        budget: &Budget,
    ) -> Result<Orbit, Stopped> {
        let known = self.len();
        let mut orbit = Orbit { members: vec![Member { goal: start, below: None }], exits: Vec::new() };
        let mut member = 0;
        while let Some(&Member { goal, below }) = orbit.members.get(member) {
            let waits = self.can_wait(&orbit.members[member], purpose);
            for &candidate in candidates(self[goal.left].connective, self[goal.right].connective) {
                let (rule, inverse) = (candidate.rule, candidate.inverse);
                let is_foreign = !distributes && matches!(rule, Kind::Distributivity(..));
                let turns_back = inverse.is_some() && inverse == below.map(|(_, rule)| rule);
                let enters_product = matches!(rule, Kind::Residuation(_, Connective::Product));
                if turns_back || (waits && enters_product) || is_foreign {
                    continue;
                }
                let Some(premises) = self.premises(candidate, goal, purpose == Purpose::Interpreting) else {
                    continue;
                };
                if inverse.is_some() {
                    orbit.members.push(Member { goal: premises[0], below: Some((member, rule)) });
                } else if premises.iter().all(|&premise| self.balances(premise)) {
                    orbit.exits.push(Exit { member, rule, premises });
                }
            }
            member += 1;
        }
        budget.spend(orbit.members.len() * VISIT + (self.len() - known) * KEEP)?;
        Ok(orbit)
    }
}

impl Orbit {
    /// The residuations from a member down to the first.
    pub(in crate::search) fn descent(&self, member: usize) -> impl Iterator<Item = Kind> {
        std::iter::successors(self.members[member].below, |&(below, _)| self.members[below].below)
            .map(|(_, rule)| rule)
    }
}
