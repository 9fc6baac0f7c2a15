//! Search from the words downwards, for rules that only join their premises' antecedents.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::arena::{Head, Id};
use super::forest::{Edge, Forest, NodeId, NodeIds, Step};
use super::matching::Matcher;
use super::rows::{Instance, Pattern, Row, Source};
use super::setting::{Choice, Setting};
use crate::logic::{Domain, Kind, MAX_FORMULA_SIZE};
use crate::search::budget::{KEEP, Stopped};

/// A formula that a structure derives.
#[derive(Clone, Copy)]
struct Item {
    formula: Id,
    node: NodeId,
}

/// The rows that join the same antecedents in the same way.
struct Group<'b> {
    model: &'b Row,
    rows: Vec<usize>,
    /// By the formulas of the premises, the places in `Chart::results` of what follows from them.
    known: FxHashMap<SmallVec<[Id; 2]>, Range<usize>>,
}

struct Chart<'s, 'b> {
    setting: &'s mut Setting<'b>,
    forest: Forest,
    groups: Vec<Group<'b>>,
    results: Vec<(Step, Id)>,
    cells: FxHashMap<Id, Rc<[Item]>>,
    largest: u32,
    has_left_out: bool,
}

/// The items of one structure, while they are being found.
#[derive(Default)]
struct Cell {
    items: Vec<Item>,
    nodes: FxHashMap<Id, NodeId>,
}

/// The forest in which no rule with one premise makes a formula grow past `largest`, and whether one would have.
pub(super) fn parse(setting: &mut Setting<'_>, largest: u32) -> Result<(Forest, bool), Stopped> {
    let mut groups: Vec<Group<'_>> = Vec::new();
    let is_rule = |(_, row): &(usize, &Row)| row.rule().is_some_and(|rule| rule.name.kind != Kind::Identity);
    for (number, row) in setting.rows.iter().enumerate().filter(is_rule) {
        let antecedents = |own: &'_ Row| {
            own.premises.iter().map(|own| own.left.slots(&setting.arena).next()).collect::<Vec<_>>()
        };
        let is_alike = |own: &&mut Group<'_>| {
            own.model.conclusion.left == row.conclusion.left && antecedents(own.model) == antecedents(row)
        };
        match groups.iter_mut().find(is_alike) {
            Some(group) => group.rows.push(number),
            None => groups.push(Group { model: row, rows: vec![number], known: FxHashMap::default() }),
        }
    }
    let (forest, results, cells) = Default::default();
    let mut chart = Chart { setting, forest, groups, results, cells, largest, has_left_out: false };
    let (root, goal) = (chart.forest.add_node(), chart.setting.arena[chart.setting.goal].plain);
    chart.forest.roots.push(root);
    for structure in chart.setting.structures(true)? {
        for item in chart.cell(structure)?.iter().filter(|item| item.formula == goal) {
            chart.setting.choices.push(Choice { structure, uses: Vec::new() });
            let step = Step::Choice(chart.setting.choices.len() as u32 - 1);
            chart.forest.nodes[root as usize].push(Edge { step, premises: NodeIds::from_elem(item.node, 1) });
        }
    }
    Ok((chart.forest, chart.has_left_out))
}

fn is_unary(row: &Row) -> bool {
    matches!(row.conclusion.left, Pattern::Variable(..))
}

impl Chart<'_, '_> {
    fn cell(&mut self, structure: Id) -> Result<Rc<[Item]>, Stopped> {
        if let Some(known) = self.cells.get(&structure) {
            return Ok(Rc::clone(known));
        }
        let mut cell = Cell::default();
        self.start(structure, &mut cell)?;
        let (unary, joining): (Vec<_>, Vec<_>) =
            (0..self.groups.len()).partition(|&own| is_unary(self.groups[own].model));
        for group in joining {
            for parts in self.antecedents(self.groups[group].model, structure)? {
                let cells =
                    parts.iter().map(|&part| self.cell(part)).collect::<Result<SmallVec<[_; 2]>, _>>()?;
                self.join(group, &cells, &mut SmallVec::new(), &mut cell)?;
            }
        }
        let mut next = 0;
        while let Some(&item) = cell.items.get(next) {
            unary.iter().try_for_each(|&group| self.apply(group, &[item], &mut cell))?;
            next += 1;
        }
        let items: Rc<[Item]> = cell.items.into();
        self.cells.insert(structure, Rc::clone(&items));
        Ok(items)
    }

    /// What a structure derives by no rule: as a word, or as an assumption.
    fn start(&mut self, structure: Id, cell: &mut Cell) -> Result<(), Stopped> {
        if let Head::Word(place) = self.setting.arena[structure].head {
            for number in self.setting.words[place as usize].clone() {
                let formula = self.setting.arena[self.setting.uses[number].formula].plain;
                self.add(cell, formula, Edge { step: Step::Use(number as u32), premises: NodeIds::new() })?;
            }
        }
        for (number, row) in self.setting.rows.iter().enumerate() {
            let Source::Assumption(..) = row.source else { break };
            if !self.antecedents(row, structure)?.is_empty() {
                let formula = row.conclusion.right.instance(&[], &mut self.setting.arena)?;
                self.setting.instances.push(Instance { row: number, values: Default::default() });
                let step = Step::Instance(self.setting.instances.len() as u32 - 1);
                self.add(cell, formula, Edge { step, premises: NodeIds::new() })?;
            }
        }
        Ok(())
    }

    /// For each way in which `row` can give `structure`, the antecedents of its premises.
    fn antecedents(&mut self, row: &Row, structure: Id) -> Result<Vec<SmallVec<[Id; 2]>>, Stopped> {
        let mut all = Vec::new();
        Matcher::new(self.setting, row).fit(&row.conclusion.left, structure, &mut |matcher| {
            let parts =
                row.premises.iter().map(|own| own.left.instance(&matcher.values, &mut matcher.setting.arena));
            all.push(parts.collect::<Result<_, _>>()?);
            Ok(())
        })?;
        Ok(all)
    }

    /// Applies a group to `chosen` and one item of each of `cells`.
    fn join(
        &mut self,
        group: usize,
        cells: &[Rc<[Item]>],
        chosen: &mut SmallVec<[Item; 2]>,
        cell: &mut Cell,
    ) -> Result<(), Stopped> {
        let Some((first, rest)) = cells.split_first() else { return self.apply(group, chosen, cell) };
        for &item in first.iter() {
            chosen.push(item);
            self.join(group, rest, chosen, cell)?;
            chosen.pop();
        }
        Ok(())
    }

    fn apply(&mut self, group: usize, premises: &[Item], cell: &mut Cell) -> Result<(), Stopped> {
        self.setting.spend(1)?;
        let formulas: SmallVec<[Id; 2]> = premises.iter().map(|own| own.formula).collect();
        let places = match self.groups[group].known.get(&formulas) {
            Some(known) => known.clone(),
            None => {
                let first = self.results.len();
                for place in 0..self.groups[group].rows.len() {
                    self.conclude(self.groups[group].rows[place], &formulas)?;
                }
                self.setting.spend(KEEP)?;
                self.groups[group].known.insert(formulas, first..self.results.len());
                first..self.results.len()
            }
        };
        places.into_iter().try_for_each(|place| {
            let (step, formula) = self.results[place];
            self.add(cell, formula, Edge { step, premises: premises.iter().map(|own| own.node).collect() })
        })
    }

    /// Adds to the results all that a row makes of premises with these formulas.
    fn conclude(&mut self, number: usize, formulas: &[Id]) -> Result<(), Stopped> {
        let row = &self.setting.rows[number];
        let patterns: SmallVec<[&Pattern; 2]> = row.premises.iter().map(|own| &own.right).collect();
        Matcher::new(self.setting, row).fit_all(&patterns, formulas, &mut |matcher| {
            let new: Vec<Pattern> = (row.conclusion.right.slots(&matcher.setting.arena))
                .map(|slot| Pattern::Variable(slot, Domain::Formulas))
                .collect();
            matcher.guess(&new.iter().collect::<Vec<_>>(), &mut |matcher| {
                if !matcher.are_alike(row) {
                    return Ok(());
                }
                let setting = &mut *matcher.setting;
                let formula = row.conclusion.right.instance(&matcher.values, &mut setting.arena)?;
                let size = |id: Id| setting.arena[id].size;
                if is_unary(row) && !new.is_empty() && size(formula) > self.largest.max(size(formulas[0])) {
                    self.has_left_out = true;
                    return Ok(());
                }
                setting.spend(2 * KEEP)?;
                self.results.push((Step::Instance(setting.instances.len() as u32), formula));
                setting.instances.push(Instance { row: number, values: matcher.values.clone() });
                Ok(())
            })
        })
    }

    fn add(&mut self, cell: &mut Cell, formula: Id, edge: Edge) -> Result<(), Stopped> {
        let size = self.setting.arena[formula].size as usize;
        if size > MAX_FORMULA_SIZE {
            self.has_left_out = true;
            return Ok(());
        }
        let known = cell.items.len();
        let node = *cell.nodes.entry(formula).or_insert_with(|| {
            cell.items.push(Item { formula, node: self.forest.add_node() });
            cell.items[known].node
        });
        self.forest.nodes[node as usize].push(edge);
        self.setting.spend(KEEP * (1 + 2 * (cell.items.len() - known)))
    }
}
