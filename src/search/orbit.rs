//! The sequents that residuation leads to, and the other rules that fit them.
//!
//! Read backwards, residuation keeps a sequent inside a finite tree: its orbit. A proof without
//! repeated sequents walks straight to one member and leaves by an axiom, monotonicity or
//! distributivity.

use std::sync::LazyLock;

use smallvec::SmallVec;

use super::arena::{Arena, Id, Operands};
use super::budget::{Budget, Stopped};
use crate::logic::{Calculus, Connective, Family, Pattern, Rule, Sequent, Side, Slot};

pub(super) type Goal = Sequent<Id>;

/// What a walk is for, which decides what it may skip.
///
/// A product that its own applications can only turn into an atom can wait until it stands alone
/// against that atom: this loses no theorem, makes no proof longer, and, if the functions return
/// at once, changes no reading. It takes a sentence from exponentially many orbits to few.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Counting,
    Proving,
    /// Marks the continuations that residuation builds.
    Interpreting,
}

pub(super) struct Member {
    pub(super) goal: Goal,
    /// The member below this one, and the rule that concludes it from this one.
    pub(super) below: Option<(usize, Rule)>,
}

/// A way out of an orbit whose premises balance.
pub(super) struct Exit {
    pub(super) member: usize,
    pub(super) rule: Rule,
    pub(super) premises: SmallVec<[Goal; 2]>,
}

/// Members in order of their distance from the first.
pub(super) struct Orbit {
    pub(super) members: Vec<Member>,
    pub(super) exits: Vec<Exit>,
}

/// A rule whose conclusion has given main connectives.
struct Candidate {
    rule: Rule,
    /// For a residuation, the one that undoes it.
    inverse: Option<Rule>,
}

fn candidates(left: Option<Connective>, right: Option<Connective>) -> &'static [Candidate] {
    const HEADS: usize = Connective::COUNT + 1;
    static INDEX: LazyLock<Vec<Vec<Candidate>>> = LazyLock::new(|| {
        let heads = || Connective::all().map(Some).chain([None]);
        heads().flat_map(|left| heads().map(move |right| find_candidates(left, right))).collect()
    });
    let number = |head: Option<Connective>| head.map_or(Connective::COUNT, |connective| connective as usize);
    &INDEX[number(left) * HEADS + number(right)]
}

fn find_candidates(left: Option<Connective>, right: Option<Connective>) -> Vec<Candidate> {
    let admits = |pattern: Pattern, head: Option<Connective>| match pattern {
        Pattern::Any(_) => true,
        Pattern::Atom(_) => head.is_none(),
        Pattern::Compound(connective, _) => head == Some(connective),
    };
    let candidate = |rule: Rule| {
        let inverse = match (rule.schema().family, rule.schema().connectives) {
            (Family::Residuation, &[from, to]) => Rule::named(Family::Residuation, &[to, from]),
            _ => None,
        };
        Candidate { rule, inverse }
    };
    Rule::all()
        .filter(|rule| {
            admits(rule.schema().conclusion.left, left) && admits(rule.schema().conclusion.right, right)
        })
        .map(candidate)
        .collect()
}

type Slots = [Option<Id>; Slot::COUNT];

impl Arena {
    pub(super) fn balances(&self, goal: Goal) -> bool {
        self[goal.left].balance == self[goal.right].balance
    }

    fn bind(&self, pattern: &Pattern, id: Id, slots: &mut Slots) -> bool {
        match pattern {
            Pattern::Any(slot) | Pattern::Atom(slot) => *slots[*slot as usize].get_or_insert(id) == id,
            Pattern::Compound(connective, patterns) => {
                self[id].connective == Some(*connective)
                    && patterns.iter().zip(self[id].operands).all(|(part, id)| self.bind(part, id, slots))
            }
        }
    }

    fn build(&mut self, pattern: &Pattern, slots: &Slots, marks: bool) -> Id {
        match pattern {
            Pattern::Any(slot) | Pattern::Atom(slot) => {
                slots[*slot as usize].expect("a conclusion holds every slot")
            }
            Pattern::Compound(connective, patterns) => {
                let mut operands = Operands::default();
                for (operand, part) in operands.iter_mut().zip(*patterns) {
                    *operand = self.build(part, slots, marks);
                }
                self.compound(*connective, operands, marks && connective.facts().home == Side::Right)
            }
        }
    }

    fn premises(&mut self, rule: Rule, goal: Goal, marks: bool) -> Option<SmallVec<[Goal; 2]>> {
        let schema = rule.schema();
        let mut slots = Slots::default();
        let fits = self.bind(&schema.conclusion.left, goal.left, &mut slots)
            && self.bind(&schema.conclusion.right, goal.right, &mut slots);
        fits.then(|| {
            schema
                .premises
                .iter()
                .map(|premise| premise.map(|side| self.build(side, &slots, marks)))
                .collect()
        })
    }

    /// Whether the walk may pass by the product on the left of `member` without entering it.
    fn can_wait(&self, member: &Member, purpose: Purpose) -> bool {
        let came_from_inside = matches!(member.below, Some((_, Rule::ProductUnder | Rule::ProductOver)));
        purpose != Purpose::Counting
            && !came_from_inside
            && self[member.goal.right].connective.is_some()
            && self.is_settled(member.goal.left, purpose == Purpose::Interpreting)
    }

    pub(super) fn orbit(
        &mut self,
        start: Goal,
        purpose: Purpose,
        calculus: Calculus,
        budget: &mut Budget,
    ) -> Result<Orbit, Stopped> {
        let known = self.len();
        let mut orbit = Orbit { members: vec![Member { goal: start, below: None }], exits: Vec::new() };
        let mut member = 0;
        while let Some(&Member { goal, below }) = orbit.members.get(member) {
            let waits = self.can_wait(&orbit.members[member], purpose);
            for &Candidate { rule, inverse } in
                candidates(self[goal.left].connective, self[goal.right].connective)
            {
                let turns_back = inverse.is_some() && inverse == below.map(|(_, rule)| rule);
                let enters_product = matches!(rule, Rule::UnderProduct | Rule::OverProduct);
                if turns_back || (waits && enters_product) || !calculus.has_rule(rule) {
                    continue;
                }
                let Some(premises) = self.premises(rule, goal, purpose == Purpose::Interpreting) else {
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
        budget
            .spend(orbit.members.len() as u64 * Budget::VISIT + (self.len() - known) as u64 * Budget::KEEP)?;
        Ok(orbit)
    }
}

impl Orbit {
    /// The residuations from a member down to the first.
    pub(super) fn descent(&self, member: usize) -> impl Iterator<Item = Rule> {
        std::iter::successors(self.members[member].below, |&(below, _)| self.members[below].below)
            .map(|(_, rule)| rule)
    }
}
