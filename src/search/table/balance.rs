//! The atoms that a derivable sequent supplies as often as it demands them, as far as a table shows that.
//!
//! Nothing is known of an atom that stands under a connective of the paper's own, or in a rule. Every other atom
//! balances if each rule, counted without what stands under such connectives, concludes the sum of some of its premises.

use rustc_hash::FxHashMap;

use super::arena::{Arena, Head, Id};
use super::rows::Source;
use super::setting::Setting;
use crate::logic::{Formula, Operator, Schema, Sequent, Side, Tonicity};
use crate::search::budget::Stopped;

/// Atoms share so many counters.
const LANES: usize = 16;
/// With more premises, a rule is not looked into.
const MAX_PREMISES: usize = 6;

#[derive(Clone, Copy, Default)]
pub(super) struct Count {
    /// Supplied less demanded. A sum that wraps round only costs a prune.
    surplus: [u8; LANES],
    /// A bit for each lane of which nothing is known.
    unknown: u16,
}

impl Count {
    pub(super) fn with(mut self, other: Self, tonicity: Tonicity) -> Self {
        for (own, other) in self.surplus.iter_mut().zip(other.surplus) {
            *own = if tonicity == Tonicity::Up { own.wrapping_add(other) } else { own.wrapping_sub(other) };
        }
        Self { unknown: self.unknown | other.unknown, ..self }
    }

    fn off_balance(self) -> u16 {
        (0..LANES).fold(0, |lanes, lane| lanes | u16::from(self.surplus[lane] != 0) << lane)
    }

    fn touched(self, lanes: u16) -> Self {
        Self { unknown: self.unknown | lanes, ..self }
    }
}

#[derive(Clone, Copy)]
struct Counted {
    count: Count,
    /// The lanes of all its atoms.
    lanes: u16,
}

pub(super) struct Balance {
    /// By node.
    counted: Vec<Option<Counted>>,
    unknown: u16,
}

/// How often each variable and context is supplied, less how often it is demanded.
type Form = FxHashMap<Formula, i32>;

fn is_own(operator: Option<Operator>) -> bool {
    operator.and_then(Operator::connective).is_some_and(|(connective, _)| connective.is_own())
}

/// The variables that stand under a connective of the paper's own.
fn enclosed(sequent: &Sequent) -> Vec<&Formula> {
    fn of(formula: &Formula) -> Vec<&Formula> {
        if is_own(formula.operator()) {
            formula.atoms()
        } else {
            formula.operands().iter().flat_map(of).collect()
        }
    }
    [of(&sequent.left), of(&sequent.right)]
        .concat()
        .into_iter()
        .filter(|own| own.variable_name().is_some())
        .collect()
}

fn form(sequent: &Sequent, ignored: &[&Formula]) -> Form {
    fn add(formula: &Formula, side: Side, form: &mut Form) {
        let own = match formula.operator() {
            Some(Operator::Context(letter)) => Some(Formula::variable(letter.to_string())),
            _ => formula.variable_name().map(|_| formula.clone()),
        };
        own.into_iter()
            .for_each(|own| *form.entry(own).or_default() += if side == Side::Left { 1 } else { -1 });
        let tonicities = formula.operator().map_or(&[][..], Operator::tonicities);
        formula
            .operands()
            .iter()
            .zip(tonicities)
            .for_each(|(own, &tonicity)| add(own, side.through(tonicity), form));
    }
    let mut form = Form::default();
    add(&sequent.left, Side::Left, &mut form);
    add(&sequent.right, Side::Right, &mut form);
    form.retain(|variable, _| !ignored.contains(&variable));
    form
}

fn keeps_balance(rule: &Schema, is_one_sided: bool) -> bool {
    let ignored = enclosed(&rule.conclusion);
    let below = form(&rule.conclusion, &ignored);
    // An atom balances in a premise only if it stands under no such connective there either.
    let is_counted = |premise: &&Sequent| {
        enclosed(premise).iter().all(|own| ignored.contains(own))
            && form(premise, &ignored).keys().all(|own| below.contains_key(own))
    };
    let is_sum = |premises: &[Form], subset: usize| {
        let chosen = || premises.iter().enumerate().filter(move |(index, _)| subset >> index & 1 == 1);
        below
            .iter()
            .all(|(variable, count)| chosen().filter_map(|(_, own)| own.get(variable)).sum::<i32>() == *count)
    };
    let premises: Vec<Form> =
        rule.premises.iter().filter(is_counted).map(|own| form(own, &ignored)).collect();
    // With structures on both sides, the hole of a context may be on either.
    (is_one_sided || !rule.sides().any(|side| side.operators().has_context()))
        && premises.len() <= MAX_PREMISES
        && (0..1 << premises.len()).any(|subset| is_sum(&premises, subset))
}

impl Balance {
    pub(super) fn of(setting: &mut Setting<'_>) -> Result<Self, Stopped> {
        let mut balance = Self { counted: Vec::new(), unknown: 0 };
        let is_one_sided = setting.system.style.is_one_sided();
        for row in setting.rows {
            match &row.source {
                // The rules that are built in all keep it, though some guess a formula.
                Source::Rule(rule)
                    if !rule.name.kind.is_custom() && !setting.problem.theory.calculus.is_custom() => {}
                Source::Rule(rule) if !keeps_balance(rule, is_one_sided) => balance.unknown = u16::MAX,
                Source::Rule(_) => {}
                Source::Assumption(_, sequent) => {
                    let sides = Sequent::new(
                        setting.arena.add(&sequent.left, false)?,
                        setting.arena.add(&sequent.right, false)?,
                    );
                    let count = balance.of_sequent(sides, &setting.arena);
                    balance.unknown |= count.unknown | count.off_balance();
                }
            }
            let atoms = row.rule().into_iter().flat_map(|rule| rule.sides()).flat_map(Formula::atoms);
            for atom in atoms.filter(|own| own.variable_name().is_none()) {
                let id = setting.arena.add(atom, false)?;
                balance.unknown |= balance.counted(id, &setting.arena).lanes;
            }
        }
        Ok(balance)
    }

    pub(super) fn count(&mut self, id: Id, arena: &Arena<'_>) -> Count {
        self.counted(id, arena).count
    }

    fn counted(&mut self, id: Id, arena: &Arena<'_>) -> Counted {
        if let Some(Some(known)) = self.counted.get(id.index()) {
            return *known;
        }
        let (node, mut whole) = (&arena[id], Counted { count: Count::default(), lanes: 0 });
        if let Head::Leaf(number) = node.head {
            whole.count.surplus[number as usize % LANES] = 1;
            whole.lanes = whole.count.off_balance();
        }
        let operator = arena.operator(node.head);
        for (index, &part) in node.parts.iter().enumerate() {
            let tonicity = operator.and_then(|own| own.tonicities().get(index)).unwrap_or(&Tonicity::Up);
            let Counted { count, lanes } = self.counted(part, arena);
            whole = Counted { count: whole.count.with(count, *tonicity), lanes: whole.lanes | lanes };
        }
        whole.count = whole.count.touched(if is_own(operator) { whole.lanes } else { 0 });
        self.counted.resize(self.counted.len().max(id.index() + 1), None);
        self.counted[id.index()] = Some(whole);
        whole
    }

    fn of_sequent(&mut self, sequent: Sequent<Id>, arena: &Arena<'_>) -> Count {
        self.count(sequent.left, arena).with(self.count(sequent.right, arena), Tonicity::Down)
    }

    /// Whether a sequent with this count may have a proof.
    pub(super) fn allows(&self, count: Count) -> bool {
        count.off_balance() & !(count.unknown | self.unknown) == 0
    }

    pub(super) fn allows_sequent(&mut self, sequent: Sequent<Id>, arena: &Arena<'_>) -> bool {
        let count = self.of_sequent(sequent, arena);
        self.allows(count)
    }
}
