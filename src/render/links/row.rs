//! A sequent as a row of symbols, which is broken into lines and given its arcs.

use super::line::{Arch, Label, LinkLine, STUB_LEVELS, Tier};
use crate::lang::Linking;
use crate::logic::{Combinator, Connective, Formula, Link, Style, Symbolism};
use crate::meaning::Token;
use crate::render::notation::{Piece, Run};

/// The sizes at which a row may be set, and the size of one that has to be broken anyway.
const SCALES: [f32; 3] = [0.9, 0.8, 0.7];
const BROKEN_SCALE: f32 = 0.8;
/// Between two formulas, in ems.
const GAP: f32 = 1.1;
/// A sequent with its links, before it is fitted to a column.
#[derive(Clone, Debug)]
pub(crate) struct LinkRow {
    groups: Vec<Group>,
    /// By the numbers of their cells' atoms.
    links: Vec<Link>,
    /// A formula was too long to set, and the links of its last atoms are missing.
    pub(crate) is_abridged: bool,
}

/// A formula, and the word that has it.
#[derive(Clone, Debug)]
struct Group {
    cells: Vec<Cell>,
    word: Option<Piece>,
}

/// A symbol with its index.
#[derive(Clone, Debug)]
struct Cell {
    run: Run,
    /// Its place among the atoms of the sequent, if it is one.
    atom: Option<usize>,
}

/// How a medium measures.
#[derive(Clone, Copy)]
pub(crate) struct Ruler {
    pub(crate) width: fn(&Piece) -> f32,
    pub(crate) gap: f32,
}

impl Ruler {
    pub(crate) fn in_ems(width: fn(&Piece) -> f32) -> Self {
        Self { width, gap: GAP }
    }

    fn run(self, run: &Run) -> f32 {
        run.0.iter().map(self.width).sum()
    }

    fn cells(self, cells: &[Cell]) -> f32 {
        cells.iter().map(|cell| self.run(&cell.run)).sum()
    }

    fn group(self, group: &Group) -> f32 {
        self.cells(&group.cells).max(group.word.as_ref().map_or(0.0, self.width))
    }
}

impl LinkRow {
    pub(crate) fn of(Linking { sequent, style, links }: &Linking, symbolism: Symbolism) -> Self {
        let style = Style { has_lambdas: false, symbolism, ..*style };
        let mut places = Vec::new();
        place_atoms(&sequent.left, style, 0, &mut places);
        place_atoms(&sequent.right, style, places.len(), &mut places);
        let placed = |link: &Link| {
            let (one, other) = (places[link.first], places[link.second]);
            Link { first: one.min(other), second: one.max(other) }
        };
        let mut row =
            Self { groups: Vec::new(), links: links.iter().map(placed).collect(), is_abridged: false };
        let mut atoms = 0;
        for part in parts(&sequent.left) {
            if Combinator::of(part).is_none() {
                row.push(None, part, style, atoms);
            }
            atoms += part.atoms().len();
        }
        row.push(Some(Piece::turnstile(true, symbolism)), &sequent.right, style, atoms);
        row
    }

    fn push(&mut self, before: Option<Piece>, formula: &Formula, style: Style, first_atom: usize) {
        let run = Run::structure(&spelt_out(formula), style);
        self.is_abridged |= run.is_abridged();
        let (mut cells, mut atoms) = (Vec::<Cell>::new(), first_atom..);
        for piece in before.into_iter().chain(run.0) {
            let is_atom = matches!(
                piece,
                Piece::Atom(_)
                    | Piece::Variable(_)
                    | Piece::Token(Token::BoldConstant(_) | Token::Symbol(..))
            );
            match cells.last_mut() {
                Some(cell) if matches!(piece, Piece::Subscript(_)) => cell.run.0.push(piece),
                _ => cells.push(Cell { run: piece.into(), atom: is_atom.then(|| atoms.next()).flatten() }),
            }
        }
        let word = formula.word().and_then(|_| Run::formula(formula, style.symbolism).0.pop());
        self.groups.push(Group { cells, word });
    }

    /// The size at which it fits `room`, and its lines at that size.
    pub(crate) fn fitted(&self, ruler: Ruler, room: f32) -> (f32, Vec<LinkLine>) {
        let width = self.groups.iter().map(|group| ruler.group(group) + ruler.gap).sum::<f32>() - ruler.gap;
        let scale = SCALES.into_iter().find(|scale| width * scale <= room).unwrap_or(BROKEN_SCALE);
        (scale, self.lines(ruler, room / scale + 0.01))
    }

    /// As few lines as `room` allows, and those about equally long.
    pub(crate) fn lines(&self, ruler: Ruler, room: f32) -> Vec<LinkLine> {
        let groups: Vec<_> = self.groups.iter().flat_map(|group| group.broken(ruler, room)).collect();
        let fill = |room: f32| {
            let mut used = groups.first().map_or(0.0, |first| ruler.group(first));
            let (mut lines, mut start) = (Vec::new(), 0);
            for (index, group) in groups.iter().enumerate().skip(1) {
                used += ruler.gap + ruler.group(group);
                if used > room {
                    lines.push(&groups[start..index]);
                    (start, used) = (index, ruler.group(group));
                }
            }
            lines.push(&groups[start..]);
            lines
        };
        let fewest = fill(room);
        let even = (10..20)
            .map(|twentieths| fill(room * twentieths as f32 / 20.0))
            .find(|own| own.len() == fewest.len());
        let mut places = Vec::new();
        let mut lines: Vec<_> = even
            .unwrap_or(fewest)
            .into_iter()
            .enumerate()
            .map(|(index, own)| set(own, index, ruler, &mut places))
            .collect();
        self.add_arcs(&mut lines, &places, ruler);
        lines
    }

    fn add_arcs(&self, lines: &mut [LinkLine], places: &[Place], ruler: Ruler) {
        let find = |atom| places.binary_search_by_key(&atom, |place| place.atom).ok();
        let ends = self.links.iter().filter_map(|link| Some([find(link.first)?, find(link.second)?]));
        let (mut whole, broken): (Vec<_>, Vec<_>) =
            ends.partition(|&[one, other]| places[one].line == places[other].line);
        let mut levels = vec![0; places.len()];
        for (number, ends) in (1..).zip(broken) {
            for end in ends {
                let (Place { line, x, .. }, run) =
                    (places[end], Run::from(Piece::Superscript(format!("{number}").into())));
                lines[line].labels.push(Label { centre: x, width: ruler.run(&run), run, tier: Tier::Number });
                lines[line].arcs.push(Arch { left: x, right: x, level: 1 });
                levels[end] = STUB_LEVELS;
            }
        }
        whole.sort_by_key(|[one, other]| other - one);
        for [one, other] in whole {
            let level = 1 + levels[one..=other].iter().max().unwrap_or(&0);
            levels[one..=other].fill(level);
            lines[places[one].line].arcs.push(Arch { left: places[one].x, right: places[other].x, level });
        }
    }

    /// For readers who cannot see it: the atoms in order, and which of them are linked.
    pub(crate) fn description(&self) -> String {
        let group = |group: &Group| {
            let formula: String = group.cells.iter().map(|cell| cell.run.to_string()).collect();
            group.word.as_ref().map_or_else(|| formula.clone(), |word| format!("{word}: {formula}"))
        };
        let links: Vec<_> =
            self.links.iter().map(|link| format!("{} and {}", link.first + 1, link.second + 1)).collect();
        let groups: Vec<_> = self.groups.iter().map(group).collect();
        format!("Axiom links of {}. Linked are the atoms {}.", groups.join("; "), links.join(", "))
    }
}

/// Where an atom stands.
#[derive(Clone, Copy)]
struct Place {
    atom: usize,
    line: usize,
    x: f32,
}

fn set(groups: &[Group], index: usize, ruler: Ruler, places: &mut Vec<Place>) -> LinkLine {
    let (mut labels, mut start) = (Vec::new(), 0.0);
    for group in groups {
        let whole = ruler.group(group);
        let mut x = start + (whole - ruler.cells(&group.cells)) / 2.0;
        for Cell { run, atom } in &group.cells {
            let width = ruler.run(run);
            labels.push(Label { run: run.clone(), centre: x + width / 2.0, width, tier: Tier::Formula });
            places.extend(atom.map(|atom| Place {
                atom,
                line: index,
                x: x + (ruler.width)(&run.0[0]) / 2.0,
            }));
            x += width;
        }
        labels.extend(group.word.iter().map(|word| Label {
            run: word.clone().into(),
            centre: start + whole / 2.0,
            width: (ruler.width)(word),
            tier: Tier::Word,
        }));
        start += whole + ruler.gap;
    }
    LinkLine { width: start - ruler.gap, labels, arcs: Vec::new() }
}

impl Group {
    /// Itself, or pieces that fit `room`. The word stands under the first.
    fn broken(&self, ruler: Ruler, room: f32) -> Vec<Self> {
        let (mut pieces, mut used) = (vec![Self { cells: Vec::new(), word: self.word.clone() }], 0.0);
        for cell in &self.cells {
            let width = ruler.run(&cell.run);
            if used > 0.0 && used + width > room {
                pieces.push(Self { cells: Vec::new(), word: None });
                used = 0.0;
            }
            used += width;
            pieces.last_mut().into_iter().for_each(|piece| piece.cells.push(cell.clone()));
        }
        pieces
    }
}

/// Adds where each atom of `formula` is written, if the first that is written is at `start`.
fn place_atoms(formula: &Formula, style: Style, start: usize, places: &mut Vec<usize>) {
    match formula.operands() {
        [] => places.push(start),
        [argument, result] if style.reverses(formula) => {
            place_atoms(argument, style, start + result.atoms().len(), places);
            place_atoms(result, style, start, places);
        }
        operands => {
            let known = places.len();
            operands.iter().for_each(|own| place_atoms(own, style, start + places.len() - known, places));
        }
    }
}

/// The formulas of a phrase, without what holds them together. Any other antecedent stays whole.
fn parts(antecedent: &Formula) -> Vec<&Formula> {
    let is_glue = matches!(
        antecedent.operator().and_then(|own| own.connective()),
        Some((Connective::Product | Connective::Diamond, _))
    );
    if is_glue && antecedent.word().is_none() && antecedent.has_words() {
        antecedent.operands().iter().flat_map(parts).collect()
    } else {
        vec![antecedent]
    }
}

/// Without words and abbreviations, so that all its atoms show.
fn spelt_out(formula: &Formula) -> Formula {
    match formula.operator() {
        Some(operator) => Formula::compound(operator, formula.operands().iter().map(spelt_out)),
        None => formula.anonymous().with_label(None),
    }
}
