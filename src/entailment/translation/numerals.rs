//! Finds the numerals that a formula spells out with quantifiers and inequalities. Search would try
//! their witnesses in every order, and can count them instead.
//!
//! Each quantifier is narrowed to the conjuncts that hold its variable, from the innermost outwards.
//! "Some `x` is a cat, and at least `n` cats are not `x`" then becomes "at least `n + 1` are cats".
//! Every step is an equivalence.

use rustc_hash::FxHashMap;

use crate::entailment::budget::{Budget, OutOfSteps};
use crate::entailment::formula::{Formula, Individual, Language, Node, NodeId, Sort};

type Rewritten<T> = Result<T, OutOfSteps>;

/// With fewer equations between variables, a problem counts to two at most, and is left as it is.
const MIN_EQUATIONS: usize = 3;

/// That at least `least` individuals meet all of `conditions`, or else that they do not.
struct Count {
    holds: bool,
    least: usize,
    bound: Bound,
    conditions: Vec<Formula>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Bound {
    variable: usize,
    sort: Sort,
}

/// What formulas are rewritten for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Proofs,
    /// Counts that follow from a formula are added to it. They cut its evaluation short, but would give a prover too many witnesses.
    Models,
}

/// Those that the budget does not reach stay as they are.
pub(super) fn recognise<'f>(
    formulas: impl Iterator<Item = &'f mut Formula>,
    purpose: Purpose,
    language: &mut Language,
    budget: &mut Budget,
) {
    if language.nodes().filter_map(equated_variables).count() >= MIN_EQUATIONS {
        let mut rewriter = Rewriter { language, budget, purpose, rewritten: FxHashMap::default() };
        for formula in formulas {
            *formula = rewriter.rewrite(*formula).unwrap_or(*formula);
        }
    }
}

fn equated_variables(node: &Node) -> Option<[usize; 2]> {
    match node {
        Node::Equal([Individual::Variable(left), Individual::Variable(right)]) => Some([*left, *right]),
        _ => None,
    }
}

/// What it makes has its conjuncts and the sides of its equations in order, so that conditions can be compared.
struct Rewriter<'a> {
    language: &'a mut Language,
    budget: &'a mut Budget,
    purpose: Purpose,
    rewritten: FxHashMap<NodeId, Formula>,
}

impl Rewriter<'_> {
    fn rewrite(&mut self, formula: Formula) -> Rewritten<Formula> {
        let of_node = match (self.rewritten.get(&formula.node), self.language.node(formula.node)) {
            (Some(&known), _) => known,
            (None, &Node::Forall { variable, sort, body }) => {
                let (bound, body) = (Bound { variable, sort }, self.rewrite(!body)?);
                !self.exists(bound, self.conjuncts(body))?
            }
            _ => self.rebuilt(formula.node, &|variable| variable, &mut Self::rewrite)?,
        };
        self.rewritten.insert(formula.node, of_node);
        Ok(of_node.signed(formula.is_positive))
    }

    /// The formula for where `variable` is no longer bound, with `replacement` in its place.
    fn unbound(&mut self, formula: Formula, variable: usize, replacement: usize) -> Rewritten<Formula> {
        let renumber =
            |own: usize| if own == variable { replacement } else { own - usize::from(own > variable) };
        let part = &mut |rewriter: &mut Self, part| rewriter.unbound(part, variable, replacement);
        Ok(self.rebuilt(formula.node, &renumber, part)?.signed(formula.is_positive))
    }

    /// The same, for formulas in which `variable` is not free.
    fn moved_out(&mut self, formulas: &[Formula], variable: usize) -> Rewritten<Vec<Formula>> {
        formulas.iter().map(|&formula| self.unbound(formula, variable, variable)).collect()
    }

    fn rebuilt(
        &mut self,
        node: NodeId,
        renumber: &dyn Fn(usize) -> usize,
        part: &mut dyn FnMut(&mut Self, Formula) -> Rewritten<Formula>,
    ) -> Rewritten<Formula> {
        self.budget.spend(Budget::KEEP)?;
        let mut node = self.language.node(node).clone();
        match &mut node {
            Node::Atom(_, arguments) => arguments.iter_mut().for_each(|own| own.renumber(renumber)),
            Node::Equal(sides) => {
                sides.iter_mut().for_each(|side| side.renumber(renumber));
                sides.sort();
            }
            Node::And(parts) => {
                let parts = parts.iter().map(|&own| part(self, own)).collect::<Rewritten<Vec<_>>>()?;
                return Ok(self.and(&parts));
            }
            Node::Iff([left, right]) => (*left, *right) = (part(self, *left)?, part(self, *right)?),
            Node::Forall { variable, body, .. } | Node::AllBut { variable, body, .. } => {
                (*variable, *body) = (renumber(*variable), part(self, *body)?);
            }
        }
        Ok(self.language.add(node))
    }

    /// That some individual meets all of `conjuncts`.
    fn exists(&mut self, bound: Bound, conjuncts: Vec<Formula>) -> Rewritten<Formula> {
        let (own, unrelated): (Vec<_>, Vec<_>) =
            conjuncts.into_iter().partition(|&part| self.mentions(part, bound.variable));
        let mut outside = self.moved_out(&unrelated, bound.variable)?;
        if let [only] = own[..]
            && let Some(unlisted) = self.differs_from_list(bound, only)?
        {
            return Ok(self.and(&[&outside[..], &[unlisted]].concat()));
        }
        if let Some(enough) = self.sufficient_count(bound, &own) {
            let neither = [!self.at_least(1, bound, &own), !enough];
            outside.push(!self.and(&neither));
            return Ok(self.and(&outside));
        }
        let (mut conditions, mut of_others) = (Vec::new(), Vec::new());
        for part in own {
            match self.count_of_others(part, bound)? {
                Some(count) => of_others.push((part, count)),
                None => conditions.push(part),
            }
        }
        let (including, left): (Vec<_>, Vec<_>) = of_others
            .into_iter()
            .partition(|(_, count)| count.conditions.iter().all(|&own| self.follows(own, &conditions)));
        for (_, count) in including {
            outside.push(self.at_least(count.least + 1, bound, &count.conditions).signed(count.holds));
        }
        match &left[..] {
            // The individual may as well be one of those that are counted.
            [(_, count)] if !count.holds && conditions.is_empty() => {
                outside.push(!self.at_least(count.least + 1, bound, &count.conditions));
            }
            // Hall's theorem, for two sets.
            [(_, count)] if count.holds && self.largest_excluding(bound, &conditions).is_none() => {
                let either = self.union(&conditions, &count.conditions);
                outside.push(self.at_least(count.least, bound, &count.conditions));
                outside.push(self.at_least(count.least + 1, bound, &either));
            }
            _ => conditions.extend(left.iter().map(|(part, _)| part)),
        }
        if self.purpose == Purpose::Models {
            outside.extend(self.implied_count(bound, &conditions)?);
        }
        outside.extend((!conditions.is_empty()).then(|| self.at_least(1, bound, &conditions)));
        Ok(self.and(&self.without_lesser_counts(outside)))
    }

    /// Where more is said of the witnesses than a count can hold, they are still so many.
    fn implied_count(&mut self, bound: Bound, conditions: &[Formula]) -> Rewritten<Option<Formula>> {
        let Some(mut count) = self.largest_excluding(bound, conditions) else { return Ok(None) };
        count.conditions.retain(|&own| !self.mentions(own, bound.variable));
        let mut shared = self.moved_out(&count.conditions, bound.variable)?;
        shared.retain(|&own| self.follows(own, conditions));
        Ok(Some(self.at_least(count.least + 1, bound, &shared)))
    }

    /// The largest count that `conditions` say holds of individuals other than that of `bound`.
    fn largest_excluding(&self, bound: Bound, conditions: &[Formula]) -> Option<Count> {
        let excludes = |count: &Count| {
            count
                .conditions
                .iter()
                .any(|&own| self.kept_apart(own, count.bound.variable) == Some(bound.variable))
        };
        let counts = conditions.iter().filter_map(|&own| self.count(own));
        counts.filter(|count| count.holds && excludes(count)).max_by_key(|count| count.least)
    }

    /// If the only inequalities among `conditions` are with `n` names, they are met if `n + 1` individuals meet the rest.
    fn sufficient_count(&mut self, bound: Bound, conditions: &[Formula]) -> Option<Formula> {
        let (mut names, mut rest) = (0, Vec::new());
        for &condition in conditions {
            match self.language.node(condition.node) {
                Node::Equal([Individual::Variable(_), Individual::Apply(_, arguments)])
                    if !condition.is_positive && arguments.is_empty() =>
                {
                    names += 1
                }
                Node::Atom(..) | Node::And(_) => rest.push(condition),
                _ => return None,
            }
        }
        (names >= MIN_EQUATIONS).then(|| self.at_least(names + 1, bound, &rest))
    }

    /// `∃y. ¬(P y ↔ y = x₁ ∨ … ∨ y = xₙ)` is `¬P x₁ ∨ … ∨ ¬P xₙ ∨ ∃y. P y ∧ y ≠ x₁ ∧ … ∧ y ≠ xₙ`.
    fn differs_from_list(&mut self, bound: Bound, condition: Formula) -> Rewritten<Option<Formula>> {
        let (false, &Node::Iff([left, right])) = (condition.is_positive, self.language.node(condition.node))
        else {
            return Ok(None);
        };
        for (property, list) in [(left, right), (right, left)] {
            let inequalities = self.conjuncts(!list);
            let listed = inequalities.iter().map(|&own| self.kept_apart(own, bound.variable));
            if let Some(listed) = listed.collect::<Option<Vec<_>>>() {
                let mut parts = vec![!self.exists(bound, [self.conjuncts(property), inequalities].concat())?];
                for variable in listed {
                    parts.push(self.unbound(property, bound.variable, variable)?);
                }
                return Ok(Some(!self.and(&parts)));
            }
        }
        Ok(None)
    }

    /// If `formula` counts the individuals other than that of `bound`, and says no more of it: that
    /// count without the exception, and with `bound` for its variable.
    fn count_of_others(&mut self, formula: Formula, bound: Bound) -> Rewritten<Option<Count>> {
        let Some(count) = self.count(formula) else { return Ok(None) };
        let (about, others): (Vec<_>, Vec<_>) =
            count.conditions.iter().partition(|&&own| self.mentions(own, bound.variable));
        if !matches!(about[..], [only] if self.kept_apart(only, count.bound.variable) == Some(bound.variable))
        {
            return Ok(None);
        }
        Ok(Some(Count { bound, conditions: self.moved_out(&others, bound.variable)?, ..count }))
    }

    /// The outer variable that `formula` says `variable` is not.
    fn kept_apart(&self, formula: Formula, variable: usize) -> Option<usize> {
        let [outer, inner] = equated_variables(self.language.node(formula.node))?;
        (!formula.is_positive && inner == variable && outer < inner).then_some(outer)
    }

    fn count(&self, formula: Formula) -> Option<Count> {
        let (least, variable, sort, body) = match *self.language.node(formula.node) {
            Node::Forall { variable, sort, body } => (1, variable, sort, body),
            Node::AllBut { exceptions, variable, sort, body } => (exceptions + 1, variable, sort, body),
            _ => return None,
        };
        let (bound, conditions) = (Bound { variable, sort }, self.conjuncts(!body));
        Some(Count { holds: !formula.is_positive, least, bound, conditions })
    }

    fn at_least(&mut self, least: usize, Bound { variable, sort }: Bound, conditions: &[Formula]) -> Formula {
        let body = !self.and(conditions);
        !self.language.add(match least - 1 {
            0 => Node::Forall { variable, sort, body },
            exceptions => Node::AllBut { exceptions, variable, sort, body },
        })
    }

    fn without_lesser_counts(&self, mut conjuncts: Vec<Formula>) -> Vec<Formula> {
        let holding = |formula: &Formula| self.count(*formula).filter(|count| count.holds);
        let counts: Vec<_> = conjuncts.iter().filter_map(holding).collect();
        let is_exceeded = |own: Count| {
            let is_alike = |other: &&Count| other.bound == own.bound && other.conditions == own.conditions;
            counts.iter().filter(is_alike).any(|other| other.least > own.least)
        };
        conjuncts.retain(|formula| !holding(formula).is_some_and(is_exceeded));
        conjuncts
    }

    /// The conditions for meeting all of `one` or all of `other`.
    fn union(&mut self, one: &[Formula], other: &[Formula]) -> Vec<Formula> {
        let (mut shared, first): (Vec<_>, Vec<_>) = one.iter().partition(|own| other.contains(own));
        let second: Vec<_> = other.iter().copied().filter(|own| !one.contains(own)).collect();
        if !first.is_empty() && !second.is_empty() {
            let neither = [!self.and(&first), !self.and(&second)];
            shared.push(!self.and(&neither));
        }
        shared
    }

    /// Whether `formula` is plainly true if all of `given` are.
    fn follows(&self, formula: Formula, given: &[Formula]) -> bool {
        given.contains(&formula)
            || match self.language.node(formula.node) {
                Node::And(parts) if formula.is_positive => {
                    parts.iter().all(|&part| self.follows(part, given))
                }
                Node::And(parts) => parts.iter().any(|&part| self.follows(!part, given)),
                _ => false,
            }
    }

    fn mentions(&self, formula: Formula, variable: usize) -> bool {
        self.language.free_variables(formula.node).contains(&variable)
    }

    fn conjuncts(&self, formula: Formula) -> Vec<Formula> {
        match self.language.node(formula.node) {
            Node::And(parts) if formula.is_positive => parts.clone(),
            _ => vec![formula],
        }
    }

    /// Literals come first and counts next, so that evaluation fails early.
    fn and(&mut self, parts: &[Formula]) -> Formula {
        let mut parts: Vec<_> = parts.iter().flat_map(|&part| self.conjuncts(part)).collect();
        parts.sort_by_key(|&part| match self.language.node(part.node) {
            Node::Atom(..) | Node::Equal(_) => (0, part),
            Node::AllBut { .. } => (1, part),
            _ => (2, part),
        });
        parts.dedup();
        if let [only] = parts[..] { only } else { self.language.add(Node::And(parts)) }
    }
}
