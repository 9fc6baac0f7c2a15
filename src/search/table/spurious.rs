//! Dropping from a chart the derivations that only repeat the term of a simpler one.
//!
//! Two steps are spurious if one or two others lead from the same items to the same item, with the same term and less
//! weight. The lightest derivation of any term has no such pair, so every term is kept. For CCG this comes to Eisner's
//! normal form where that exists, but it is read off the chart, and so holds under any restriction of the rules.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::forest::{Edge, Forest, NodeId, NodeIds, Step};
use super::terms::Terms;
use crate::meaning::Term;
use crate::search::budget::{Stopped, VISIT};

/// The steps, the λs that they make, and the words under their functors.
type Weight = [u32; 3];

/// A row, and perhaps another that gives its premise at some place.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Rows {
    lower: usize,
    upper: Option<(usize, usize)>,
}

/// What is the same for all uses of one row.
#[derive(Clone)]
struct Outline {
    /// Its premises, in the order of their antecedents.
    order: SmallVec<[usize; 2]>,
    lambdas: u32,
    /// The premise at the head of its term.
    functor: Option<usize>,
}

/// One step or two: the number of their term, and the items that they start from.
#[derive(PartialEq, Eq, Hash)]
struct Effect(usize, SmallVec<[NodeId; 4]>);

struct Filter<'f, 's, 'b> {
    forest: &'f Forest,
    terms: &'f mut Terms<'s, 'b>,
    outlines: Vec<Option<Outline>>,
    numbers: FxHashMap<Rows, usize>,
    known_terms: IndexSet<Term, FxBuildHasher>,
    /// By node, how many words it has.
    widths: Vec<u32>,
    /// Those of the result: each is a node of the forest, with the numbers of some of its edges.
    nodes: IndexSet<(NodeId, Vec<u32>), FxBuildHasher>,
    /// For each edge of a node, what is left of it.
    edges: FxHashMap<NodeId, Vec<Option<Edge>>>,
}

/// Stands for the term of the item at this place. No author's constant has such a name.
fn placeholder(place: usize) -> Term {
    Term::Constant(place.to_string().into())
}

/// A forest with the same terms. The first edge of each node of `forest` must have earlier nodes for its premises, but at a root.
pub(super) fn filtered(forest: &Forest, terms: &mut Terms<'_, '_>) -> Result<Forest, Stopped> {
    let mut widths = vec![0; forest.nodes.len()];
    for (node, edges) in forest.nodes.iter().enumerate() {
        let premises = edges.first().map_or(&[][..], |edge| &edge.premises);
        widths[node] = premises.iter().map(|&own| widths[own as usize]).sum::<u32>().max(1);
    }
    let (outlines, (numbers, known_terms, nodes, edges)) =
        (vec![None; terms.setting.rows.len()], Default::default());
    let mut filter = Filter { forest, terms, outlines, numbers, known_terms, widths, nodes, edges };
    let mut result =
        Forest { nodes: Vec::new(), roots: forest.roots.iter().map(|&root| filter.whole(root)).collect() };
    while let Some((node, kept)) = filter.nodes.get_index(result.nodes.len()).cloned() {
        if !filter.edges.contains_key(&node) {
            let edges = filter.filter(node)?;
            filter.edges.insert(node, edges);
        }
        filter.terms.setting.spend(2 * VISIT * kept.len())?;
        result.nodes.push(kept.iter().filter_map(|&own| filter.edges[&node][own as usize].clone()).collect());
    }
    Ok(result)
}

impl Filter<'_, '_, '_> {
    fn whole(&mut self, node: NodeId) -> NodeId {
        self.nodes.insert_full((node, (0..self.forest.edges(node).len() as u32).collect())).0 as NodeId
    }

    fn row(&self, edge: &Edge) -> Option<usize> {
        if let Step::Instance(number) = edge.step {
            Some(self.terms.setting.instances[number as usize].row)
        } else {
            None
        }
    }

    fn filter(&mut self, node: NodeId) -> Result<Vec<Option<Edge>>, Stopped> {
        let (forest, mut lightest, mut all) =
            (self.forest, FxHashMap::<Effect, usize>::default(), Vec::new());
        let mut weights: Vec<Weight> = Vec::new();
        for edge in forest.edges(node) {
            let places = edge.premises.iter().enumerate();
            let uppers = places
                .flat_map(|(place, &own)| forest.edges(own).iter().map(move |upper| Some((place, upper))));
            for upper in [None].into_iter().chain(uppers) {
                self.terms.setting.spend(VISIT)?;
                all.push(self.effect(edge, upper)?.map(|(effect, weight)| {
                    let number = *lightest.entry(effect).or_insert(weights.len());
                    weights.extend((number == weights.len()).then_some(weight));
                    weights[number] = weights[number].min(weight);
                    (number, weight)
                }));
            }
        }
        let mut verdicts =
            all.into_iter().map(|own| own.is_none_or(|(number, weight)| weight == weights[number]));
        let mut is_kept = || verdicts.next() == Some(true);
        let edges = forest.edges(node).iter().map(|edge| {
            let is_lightest = is_kept();
            let mut kept = |own: NodeId| {
                (own, (0..forest.edges(own).len() as u32).filter(|_| is_kept()).collect::<Vec<_>>())
            };
            let premises: Vec<_> = edge.premises.iter().map(|&own| kept(own)).collect();
            (is_lightest && premises.iter().all(|(_, kept)| !kept.is_empty())).then(|| {
                let premises: NodeIds =
                    premises.into_iter().map(|own| self.nodes.insert_full(own).0 as NodeId).collect();
                Edge { step: edge.step, premises }
            })
        });
        Ok(edges.collect())
    }

    /// Of an edge, with `upper` for its premise at some place. `None` unless both are steps by rules.
    fn effect(
        &mut self,
        edge: &Edge,
        upper: Option<(usize, &Edge)>,
    ) -> Result<Option<(Effect, Weight)>, Stopped> {
        let rows = match (self.row(edge), upper.map(|(place, own)| (place, self.row(own)))) {
            (Some(lower), None) => Rows { lower, upper: None },
            (Some(lower), Some((place, Some(row)))) => Rows { lower, upper: Some((place, row)) },
            _ => return Ok(None),
        };
        let number = match self.numbers.get(&rows) {
            Some(&known) => known,
            None => self.number(rows, edge, upper)?,
        };
        let outline = |row: usize| self.outlines[row].as_ref().expect("a row with a number has its outline");
        let (mut items, mut weight) = (SmallVec::new(), Weight::default());
        let mut weigh = |row: usize, edge: &Edge| {
            let functor = outline(row).functor.map_or(0, |place| self.widths[edge.premises[place] as usize]);
            weight = [weight[0] + 1, weight[1] + outline(row).lambdas, weight[2] + functor];
        };
        weigh(rows.lower, edge);
        for &place in &outline(rows.lower).order {
            match rows.upper.zip(upper).filter(|((own, _), _)| *own == place) {
                Some(((_, row), (_, upper))) => {
                    weigh(row, upper);
                    items.extend(outline(row).order.iter().map(|&own| upper.premises[own]));
                }
                None => items.push(edge.premises[place]),
            }
        }
        Ok(Some((Effect(number, items), weight)))
    }

    fn number(&mut self, rows: Rows, edge: &Edge, upper: Option<(usize, &Edge)>) -> Result<usize, Stopped> {
        let term = self.term(
            rows.lower,
            edge,
            rows.upper.zip(upper).map(|((place, row), (_, own))| (place, row, own)),
            &mut 0,
        )?;
        let number = self.known_terms.insert_full(term).0;
        self.numbers.insert(rows, number);
        Ok(number)
    }

    /// Over a placeholder for each item, from the number `next` on.
    fn term(
        &mut self,
        row: usize,
        edge: &Edge,
        upper: Option<(usize, usize, &Edge)>,
        next: &mut usize,
    ) -> Result<Term, Stopped> {
        let mut premises = vec![placeholder(0); edge.premises.len()];
        for place in self.outline(row, edge)?.order {
            premises[place] = match upper.filter(|(own, ..)| *own == place) {
                Some((_, row, upper)) => self.term(row, upper, None, next)?,
                None => placeholder(std::mem::replace(next, *next + 1)),
            };
        }
        self.terms.of(edge.step, &premises.iter().collect::<Vec<_>>(), &placeholder)
    }

    fn outline(&mut self, number: usize, edge: &Edge) -> Result<Outline, Stopped> {
        fn lambdas(term: &Term) -> u32 {
            u32::from(matches!(term, Term::Lambda(..))) + term.parts().iter().map(lambdas).sum::<u32>()
        }
        if let Some(known) = &self.outlines[number] {
            return Ok(known.clone());
        }
        let (setting, premises) =
            (self.terms.setting, (0..edge.premises.len()).map(placeholder).collect::<Vec<_>>());
        let term = self.terms.of(edge.step, &premises.iter().collect::<Vec<_>>(), &placeholder)?;
        let (row, head) =
            (&setting.rows[number], std::iter::successors(Some(&term), |own| own.parts().first()).last());
        let place =
            |slot| row.premises.iter().position(|own| own.left.slots(&setting.arena).next() == Some(slot));
        let order = row.conclusion.left.slots(&setting.arena).filter_map(place).collect();
        let outline = Outline {
            order,
            lambdas: lambdas(&term),
            functor: premises.iter().position(|own| Some(own) == head),
        };
        Ok(self.outlines[number].insert(outline).clone())
    }
}
