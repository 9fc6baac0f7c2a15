//! Hash-consed formulas, with what search wants to know of each.

use std::ops::Index;

use rustc_hash::FxHashMap;

use crate::logic::{Connective, Formula, Sequent, Shape, Tonicity};

/// A formula in an [`Arena`]. Equal formulas with equal marks have equal ids.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::search) struct Id(u32);

/// Unused places hold the default.
pub(super) type Operands = [Id; 2];

#[derive(Clone, Copy)]
pub(in crate::search) struct Node {
    /// `None` for an atom or a variable, which search treats alike.
    pub(in crate::search) connective: Option<Connective>,
    pub(in crate::search) operands: Operands,
    /// The mark. Only the search for readings sets it, on connectives at home on the right. On that
    /// side it says that the continuation applies its argument at once; on the left, that the
    /// function returns at once.
    pub(in crate::search) is_immediate: bool,
    /// The same formula without marks, numbers on its atoms, or holes.
    pub(in crate::search) plain: Id,
    /// A weighted sum of atoms and connectives, equal on both sides of any derivable sequent.
    pub(in crate::search) balance: u64,
    pub(super) size: u32,
    /// Whether it holds a binary connective of this family.
    pub(super) has_lambek: bool,
    pub(super) has_grishin: bool,
    /// The one formula that can be left after all applications, if this is an atom, a function whose
    /// results end in one, or a product of such in which balance lets only one side apply.
    applied: Option<Id>,
    /// Whether every function in `applied`'s making is marked.
    is_pure: bool,
}

/// A leaf that search has made of a formula.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Derived {
    /// The atom at this place in a sequent.
    Occurrence(Id, usize),
    /// A new atom, for the two ends of one link.
    Link(Id, usize),
    /// It stands for the formula, but no rule can look into it.
    Hole(Id),
}

#[derive(Default)]
pub(in crate::search) struct Arena {
    nodes: Vec<Node>,
    leaves: FxHashMap<Shape, Id>,
    derived: FxHashMap<Derived, Id>,
    origins: FxHashMap<Id, Derived>,
    compounds: FxHashMap<(Connective, bool, Operands), Id>,
}

impl Index<Id> for Arena {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.nodes[id.0 as usize]
    }
}

impl Arena {
    pub(in crate::search) fn len(&self) -> usize {
        self.nodes.len()
    }

    fn next_id(&self) -> Id {
        Id(u32::try_from(self.nodes.len()).expect("memory runs out before ids do"))
    }

    pub(in crate::search) fn intern(&mut self, formula: &Formula) -> Id {
        self.intern_word(formula, 0)
    }

    /// Interns a word's formula, and marks its first `pure_arity` slashes as immediate.
    pub(super) fn intern_word(&mut self, formula: &Formula, pure_arity: usize) -> Id {
        let Some(connective) = formula.connective() else { return self.leaf(formula.shape()) };
        let formulas = formula.operands();
        let is_marked = pure_arity > 0 && matches!(connective, Connective::Under | Connective::Over);
        let mut operands = Operands::default();
        for ((id, operand), tonicity) in operands.iter_mut().zip(formulas).zip(connective.facts().operands) {
            let remaining = if *tonicity == Tonicity::Up { pure_arity - usize::from(is_marked) } else { 0 };
            *id = self.intern_word(operand, remaining);
        }
        self.compound(connective, operands, is_marked)
    }

    fn leaf(&mut self, shape: &Shape) -> Id {
        if let Some(&id) = self.leaves.get(shape) {
            return id;
        }
        let id = self.next_id();
        self.nodes.push(self.new_atom());
        self.leaves.insert(shape.clone(), id);
        id
    }

    fn new_atom(&self) -> Node {
        Node {
            connective: None,
            operands: Operands::default(),
            is_immediate: false,
            plain: self.next_id(),
            balance: scramble(Connective::COUNT + self.len()),
            size: 1,
            has_lambek: false,
            has_grishin: false,
            applied: Some(self.next_id()),
            is_pure: true,
        }
    }

    fn derive(&mut self, leaf: Derived) -> Id {
        if let Some(&id) = self.derived.get(&leaf) {
            return id;
        }
        let id = self.next_id();
        self.nodes.push(match leaf {
            Derived::Occurrence(atom, _) => self[atom],
            Derived::Link(..) => self.new_atom(),
            Derived::Hole(formula) => Node {
                plain: self[formula].plain,
                balance: self[formula].balance,
                applied: None,
                ..self.new_atom()
            },
        });
        self.derived.insert(leaf, id);
        self.origins.insert(id, leaf);
        id
    }

    pub(super) fn occurrence(&mut self, atom: Id, place: usize) -> Id {
        self.derive(Derived::Occurrence(atom, place))
    }

    pub(super) fn link(&mut self, atom: Id, number: usize) -> Id {
        self.derive(Derived::Link(atom, number))
    }

    pub(in crate::search) fn hole(&mut self, formula: Id) -> Id {
        self.derive(Derived::Hole(formula))
    }

    /// The atom that the author wrote where this one stands.
    pub(in crate::search) fn atom(&self, leaf: Id) -> Id {
        match self.origins.get(&leaf) {
            Some(&(Derived::Occurrence(atom, _) | Derived::Link(atom, _))) => self.atom(atom),
            _ => leaf,
        }
    }

    /// The place of its first atom, if its atoms are numbered.
    pub(in crate::search) fn first_occurrence(&self, mut id: Id) -> Option<usize> {
        while self[id].connective.is_some() {
            id = self[id].operands[0];
        }
        if let Derived::Occurrence(_, place) = self.origins.get(&id)? { Some(*place) } else { None }
    }

    /// Changes the atoms from left to right, and keeps the marks.
    pub(super) fn map_atoms(&mut self, id: Id, change: &mut dyn FnMut(&mut Self, Id) -> Id) -> Id {
        let Node { connective, mut operands, is_immediate, .. } = self[id];
        let Some(connective) = connective else { return change(self, id) };
        for operand in &mut operands[..connective.facts().operands.len()] {
            *operand = self.map_atoms(*operand, change);
        }
        self.compound(connective, operands, is_immediate)
    }

    pub(in crate::search) fn plain(&self, goal: Sequent<Id>) -> Sequent<Id> {
        goal.map(|&side| self[side].plain)
    }

    pub(super) fn compound(&mut self, connective: Connective, operands: Operands, is_immediate: bool) -> Id {
        let key = (connective, is_immediate, operands);
        if let Some(&id) = self.compounds.get(&key) {
            return id;
        }
        let (mut balance, mut size, mut plain_operands) = (weight(connective), 1u32, operands);
        let mut has_lambek = matches!(connective, Connective::Product | Connective::Under | Connective::Over);
        let mut has_grishin = !has_lambek && connective.facts().operands.len() == 2;
        for (index, tonicity) in connective.facts().operands.iter().enumerate() {
            let operand = &self[operands[index]];
            balance = match tonicity {
                Tonicity::Up => balance.wrapping_add(operand.balance),
                Tonicity::Down => balance.wrapping_sub(operand.balance),
            };
            size = size.saturating_add(operand.size);
            has_lambek |= operand.has_lambek;
            has_grishin |= operand.has_grishin;
            plain_operands[index] = operand.plain;
        }
        let has_marks = is_immediate || plain_operands != operands;
        let plain = if has_marks { self.compound(connective, plain_operands, false) } else { self.next_id() };
        let (applied, is_pure) = self.applied(connective, operands, plain, is_immediate).unzip();
        let is_pure = is_pure == Some(true);
        let id = self.next_id();
        self.nodes.push(Node {
            connective: Some(connective),
            operands,
            is_immediate,
            plain,
            balance,
            size,
            has_lambek,
            has_grishin,
            applied,
            is_pure,
        });
        self.compounds.insert(key, id);
        id
    }

    /// The argument and the result of a slash.
    fn function(&self, connective: Option<Connective>, [left, right]: Operands) -> Option<[Id; 2]> {
        match connective? {
            Connective::Under => Some([left, right]),
            Connective::Over => Some([right, left]),
            _ => None,
        }
    }

    /// [`Node::applied`] and [`Node::is_pure`] for a new node.
    fn applied(
        &self,
        connective: Connective,
        operands: Operands,
        plain: Id,
        is_immediate: bool,
    ) -> Option<(Id, bool)> {
        if let Some([_, result]) = self.function(Some(connective), operands) {
            let result = &self[result];
            return (result.applied == Some(result.plain)).then_some((plain, is_immediate && result.is_pure));
        }
        if connective != Connective::Product {
            return None;
        }
        let [left, right] = operands.map(|operand| &self[operand]);
        let result_of = |function: Id, slash: Connective, other: &Node| {
            let function = &self[function];
            let [argument, result] =
                self.function(function.connective.filter(|&own| own == slash), function.operands)?;
            (self[argument].balance == other.balance).then_some(result)
        };
        let forwards = result_of(left.applied?, Connective::Over, right);
        let backwards = result_of(right.applied?, Connective::Under, left);
        Some((forwards.xor(backwards)?, left.is_pure && right.is_pure))
    }

    /// Whether applications within this product can only turn it into an atom. If `purely`, none of
    /// them may take scope.
    pub(super) fn is_settled(&self, id: Id, purely: bool) -> bool {
        let node = &self[id];
        node.connective == Some(Connective::Product)
            && (node.is_pure || !purely)
            && node.applied.is_some_and(|result| self[result].connective.is_none())
    }
}

/// Residuation trades a connective for another of its family, so families balance as atoms do.
pub(super) fn weight(connective: Connective) -> u64 {
    use Connective as C;
    let of = |family: Connective| scramble(family.index());
    match connective {
        C::Product | C::Coproduct | C::Diamond | C::Own(_) => of(connective),
        C::Under | C::Over => of(C::Product).wrapping_neg(),
        C::LeftDifference | C::RightDifference => of(C::Coproduct).wrapping_neg(),
        C::Box => of(C::Diamond).wrapping_neg(),
        C::LeftGalois | C::RightGalois => of(C::LeftGalois),
        C::LeftDualGalois | C::RightDualGalois => of(C::LeftDualGalois),
    }
}

/// Spreads small numbers over all 64 bits. A collision of sums only costs a prune.
fn scramble(number: usize) -> u64 {
    (0..3).fold(number as u64 + 1, |bits, _| {
        let product = bits.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        product ^ (product >> 29)
    })
}
