//! Formulas and structures without annotations, each kept once.

use std::ops::{Add, Index};

use bumpalo::Bump;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use crate::logic::{Formula, Name, Operator, Shape};
use crate::search::budget::{Budget, KEEP, Stopped};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Id(u32);

impl Id {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

pub(super) type Ids = SmallVec<[Id; 8]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Head {
    /// An atom or a variable, by its number.
    Leaf(u32),
    Operator(u32),
    /// Items under commas in any bracketing. Where commas do not associate, that is a choice yet to be made.
    Row,
    /// The word at this place in the phrase, with all its entries.
    Word(u32),
    /// Its one part, as the word or hypothesis with this number.
    Named(u32),
    /// Of a context.
    Hole,
}

pub(super) const COMMA: Head = Head::Operator(0);

/// What a formula of an antecedent is called.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Tag {
    Word(Name),
    Hypothesis(Name),
}

/// How much of a sequent something takes up, whatever its brackets.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    /// Its formulas, and its structural connectives but the comma.
    pub(super) tokens: usize,
    pub(super) atoms: usize,
}

impl Add for Extent {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            tokens: self.tokens.saturating_add(other.tokens),
            atoms: self.atoms.saturating_add(other.atoms),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Node<'b> {
    pub(super) head: Head,
    pub(super) parts: &'b [Id],
    /// The parts of a row, and else just itself.
    pub(super) items: &'b [Id],
    /// The same without names.
    pub(super) plain: Id,
    pub(super) size: u32,
    pub(super) extent: Extent,
    pub(super) is_formula: bool,
    pub(super) has_row: bool,
    pub(super) has_hole: bool,
}

pub(super) struct Arena<'b> {
    memory: &'b Bump,
    pub(super) budget: &'b Budget,
    /// Then every comma is part of a row.
    pub(super) associates: bool,
    nodes: Vec<Node<'b>>,
    known: FxHashMap<(Head, &'b [Id]), Id>,
    leaves: IndexSet<Formula, FxBuildHasher>,
    operators: IndexSet<Operator, FxBuildHasher>,
    pub(super) tags: IndexSet<Tag, FxBuildHasher>,
}

impl<'b> Index<Id> for Arena<'b> {
    type Output = Node<'b>;

    fn index(&self, id: Id) -> &Node<'b> {
        &self.nodes[id.index()]
    }
}

impl Tag {
    pub(super) fn of(formula: &Formula) -> Option<Self> {
        formula
            .word()
            .cloned()
            .map(Self::Word)
            .or_else(|| formula.hypothesis().cloned().map(Self::Hypothesis))
    }
}

impl<'b> Arena<'b> {
    pub(super) fn new(memory: &'b Bump, budget: &'b Budget, associates: bool) -> Self {
        let (nodes, known, leaves, tags) = Default::default();
        let operators = [Operator::COMMA].into_iter().collect();
        Self { memory, budget, associates, nodes, known, leaves, operators, tags }
    }

    pub(super) fn head(&mut self, operator: Operator) -> Head {
        Head::Operator(self.operators.insert_full(operator).0 as u32)
    }

    pub(super) fn operator(&self, head: Head) -> Option<Operator> {
        match head {
            Head::Operator(number) => Some(self.operators[number as usize]),
            Head::Row => Some(Operator::COMMA),
            _ => None,
        }
    }

    /// Just as it is given.
    pub(super) fn node(&mut self, head: Head, parts: &[Id]) -> Result<Id, Stopped> {
        let known: &FxHashMap<(Head, &[Id]), Id> = &self.known;
        if let Some(&id) = known.get(&(head, parts)) {
            return self.budget.spend(1 + parts.len() / 8).map(|()| id);
        }
        self.budget.spend(3 * KEEP + parts.len())?;
        let plain_parts: Ids = parts.iter().map(|&part| self[part].plain).collect();
        let plain = match head {
            Head::Named(_) => Some(plain_parts[0]),
            _ => (*plain_parts != *parts).then(|| self.node(head, &plain_parts)).transpose()?,
        };
        let (id, operator) = (Id(self.nodes.len() as u32), self.operator(head));
        let (parts, all) = (&*self.memory.alloc_slice_copy(parts), || parts.iter().map(|&part| &self[part]));
        let is_formula =
            matches!(head, Head::Leaf(_) | Head::Named(_)) || matches!(operator, Some(Operator::Logical(..)));
        let inner = all().fold(Extent::default(), |sum, part| sum + part.extent);
        let extent = match head {
            Head::Leaf(_) => Extent { tokens: 1, atoms: 1 },
            Head::Row | COMMA | Head::Hole => inner,
            _ if is_formula => Extent { tokens: 1, ..inner },
            _ => Extent { tokens: 1, atoms: 0 } + inner,
        };
        let own_size = if head == Head::Row { parts.len() as u32 - 1 } else { 1 };
        self.nodes.push(Node {
            head,
            parts,
            items: if head == Head::Row { parts } else { std::slice::from_ref(self.memory.alloc(id)) },
            plain: plain.unwrap_or(id),
            size: all().fold(own_size, |size, part| size.saturating_add(part.size)),
            extent,
            is_formula,
            has_row: head == Head::Row || all().any(|part| part.has_row),
            has_hole: head == Head::Hole || all().any(|part| part.has_hole),
        });
        self.known.insert((head, parts), id);
        Ok(id)
    }

    /// In the one form that stands for all which are the same.
    pub(super) fn joined(&mut self, head: Head, parts: &[Id]) -> Result<Id, Stopped> {
        match (head, parts) {
            (Head::Row, &[only]) => Ok(only),
            (Head::Row | COMMA, _) if self.associates => {
                let items: SmallVec<[Id; 32]> =
                    parts.iter().flat_map(|&part| self[part].items).copied().collect();
                self.node(Head::Row, &items)
            }
            (Head::Row, [_, _]) => self.node(COMMA, parts),
            _ => self.node(head, parts),
        }
    }

    /// With `has_tags`, its words and named hypotheses are told from other occurrences of their formulas.
    pub(super) fn add(&mut self, formula: &Formula, has_tags: bool) -> Result<Id, Stopped> {
        let id = match formula.shape() {
            Shape::Compound(operator, operands) => {
                let parts = operands.iter().map(|own| self.add(own, has_tags)).collect::<Result<Ids, _>>()?;
                let head = self.head(*operator);
                self.joined(head, &parts)?
            }
            shape => {
                let number = self.leaves.get_index_of(formula);
                let number = number.unwrap_or_else(|| self.leaves.insert_full(Formula::new(shape.clone())).0);
                self.node(Head::Leaf(number as u32), &[])?
            }
        };
        match Tag::of(formula).filter(|_| has_tags) {
            Some(tag) => {
                let number = self.tags.insert_full(tag).0 as u32;
                self.node(Head::Named(number), &[id])
            }
            None => Ok(id),
        }
    }

    /// The node itself, or what it names.
    pub(super) fn unnamed(&self, id: Id) -> &Node<'b> {
        if let Head::Named(_) = self[id].head { &self[self[id].parts[0]] } else { &self[id] }
    }

    /// A row branches to the right.
    pub(super) fn formula(&self, id: Id) -> Formula {
        let node = self.unnamed(id);
        let parts = node.parts.iter().map(|&part| self.formula(part));
        match (node.head, self.operator(node.head)) {
            (Head::Leaf(number), _) => self.leaves[number as usize].clone(),
            (Head::Row, _) => parts
                .rev()
                .reduce(|right, left| Formula::compound(Operator::COMMA, [left, right]))
                .expect("a row has items"),
            (_, Some(operator)) => Formula::compound(operator, parts),
            _ => Formula::hole(),
        }
    }

    /// `context` with `part` in its hole.
    pub(super) fn filled(&mut self, context: Id, part: Id) -> Result<Id, Stopped> {
        let Node { head, parts, .. } = self[context];
        let Some(entered) = parts.iter().position(|&own| self[own].has_hole) else { return Ok(part) };
        let mut parts = SmallVec::<[Id; 32]>::from_slice(parts);
        parts[entered] = self.filled(parts[entered], part)?;
        self.joined(head, &parts)
    }

    /// What a context has before its hole.
    pub(super) fn before_hole(&self, context: Id) -> Extent {
        let Node { head, parts, .. } = self[context];
        let Some(entered) = parts.iter().position(|&own| self[own].has_hole) else {
            return Extent::default();
        };
        let own = Extent { tokens: usize::from(!matches!(head, Head::Row | COMMA)), atoms: 0 };
        parts[..entered]
            .iter()
            .fold(own + self.before_hole(parts[entered]), |sum, &part| sum + self[part].extent)
    }

    /// Each way to take one of every list of `choices`.
    pub(super) fn combinations(&self, choices: &[Vec<Id>]) -> Result<Vec<Ids>, Stopped> {
        choices.iter().try_fold(vec![Ids::new()], |rows, options| {
            self.budget
                .spend(rows.len().saturating_mul(options.len()).saturating_mul(KEEP + choices.len()))?;
            let longer =
                |row: Ids| options.iter().map(move |&last| row.iter().copied().chain([last]).collect());
            Ok(rows.into_iter().flat_map(longer).collect())
        })
    }

    /// Each way to join `items` by `products`. A constituent may stand under one of the `diamonds`.
    pub(super) fn bracketings(
        &mut self,
        items: &[Id],
        products: &[Head],
        diamonds: &[Head],
    ) -> Result<Vec<Id>, Stopped> {
        let mut all = Vec::from_iter(items.iter().copied().filter(|_| items.len() == 1));
        for at in 1..items.len() {
            let halves = [
                self.bracketings(&items[..at], products, diamonds)?,
                self.bracketings(&items[at..], products, diamonds)?,
            ];
            for pair in self.combinations(&halves)? {
                for &product in products {
                    all.push(self.node(product, &pair)?);
                }
            }
        }
        for bare in 0..all.len() {
            for &diamond in diamonds {
                all.push(self.node(diamond, &[all[bare]])?);
            }
        }
        Ok(all)
    }

    /// Each way to choose the brackets that a structure leaves open.
    pub(super) fn settled(&mut self, id: Id) -> Result<Vec<Id>, Stopped> {
        let Node { head, parts, has_row, .. } = self[id];
        if !has_row || self.associates {
            return Ok(vec![id]);
        }
        let (choices, mut all) =
            (parts.iter().map(|&part| self.settled(part)).collect::<Result<Vec<_>, _>>()?, Vec::new());
        for parts in self.combinations(&choices)? {
            match head {
                Head::Row => all.extend(self.bracketings(&parts, &[COMMA], &[])?),
                _ => all.push(self.node(head, &parts)?),
            }
        }
        Ok(all)
    }
}
