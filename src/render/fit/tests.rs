//! Trees of made-up sequents, fitted to made-up pages.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::logic::{Connective, Formula, Sequent, Style};
use crate::render::notation::Run;
use crate::render::tree::{Above, Constituent};

const FITTER: Fitter = Fitter { metrics: Metrics::PRINT, scales: Scales { small_trees: 90, least: 80 } };

fn step(atoms: usize, premises: Vec<Tree>) -> Tree {
    let product = |right, _| Formula::compound(Connective::Product, [Formula::atom("np"), right]);
    let sequent = Sequent::new((0..atoms).fold(Formula::atom("np"), product), Formula::atom("s"));
    Tree::new(vec![Run::sequent(&sequent, Style::default())], Above::Bar(Piece::Keyword("cut")), premises)
}

fn leaf(atoms: usize) -> Tree {
    step(atoms, Vec::new())
}

fn tower(steps: usize, top: Tree) -> Tree {
    (0..steps).fold(top, |above, _| step(0, vec![above]))
}

fn size(tree: &Tree) -> Measure {
    Outline::within(tree, FITTER.metrics, Measure::UNBOUNDED).unwrap().size()
}

fn fit(tree: &Tree, width: f32) -> Fitted {
    FITTER.fit(tree, Measure { width, height: 40.0 }, &mut PartCounter::default())
}

fn trees(atoms: usize) -> impl Strategy<Value = Tree> {
    (0..atoms).prop_map(leaf).prop_recursive(12, 80, 2, move |inner| {
        (0..atoms, prop::collection::vec(inner, 1..=2)).prop_map(|(atoms, above)| step(atoms, above))
    })
}

/// The same steps as a table, with a word over each leaf.
fn tabled(tree: &Tree) -> Tree {
    let (above, premises) = match tree.premises.as_slice() {
        [] => (
            Above::Words { is_dotted: false },
            vec![Tree { above: Above::Nothing, is_table: true, ..leaf(0) }],
        ),
        premises => (tree.above.clone(), premises.iter().map(tabled).collect()),
    };
    Tree { is_table: true, ..Tree::new(tree.lines.clone(), above, premises) }
}

/// Puts the parts and their lines together again.
fn joined(tree: &Tree, parts: &[Part]) -> Tree {
    let lines = vec![Run(tree.lines.iter().flat_map(|line| line.0.clone()).collect())];
    let name = match &tree.above {
        Above::Name(name) => Some(name),
        Above::Words { is_dotted: true } => Some(&tree.premises[0].lines[0].0[0]),
        _ => None,
    };
    if let Some(name) = name {
        let part = joined(&parts.iter().find(|part| part.name.as_ref() == Some(name)).unwrap().tree, parts);
        assert_eq!(part.lines, lines, "a name stands above the conclusion of its part");
        return part;
    }
    let premises = tree.premises.iter().map(|own| joined(own, parts)).collect();
    Tree { is_table: tree.is_table, ..Tree::new(lines, tree.above.clone(), premises) }
}

/// Whether `cuts` or fewer of the steps from `first` on can be given names so that all parts fit.
fn can_be_cut(tree: &Tree, room: Measure, first: usize, cuts: usize) -> bool {
    fn nth<'t>(tree: &'t mut Tree, number: &mut usize) -> Option<&'t mut Tree> {
        let Some(rest) = number.checked_sub(1) else { return Some(tree) };
        *number = rest;
        tree.premises.iter_mut().find_map(|premise| nth(premise, number))
    }
    let mut parts = Vec::new();
    FITTER.collect(None, tree.clone(), &mut PartCounter::default(), &mut parts);
    let cut_at = |number| {
        let mut tree = tree.clone();
        let step = nth(&mut tree, &mut { number })?;
        let is_allowed = !step.is_lone_leaf();
        step.name = Some(Piece::Part(0));
        Some(is_allowed && can_be_cut(&tree, room, number + 1, cuts - 1))
    };
    parts.iter().all(|part| part.size.fits(room)) || cuts > 0 && (first..).map_while(cut_at).any(|fits| fits)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(100) })]

    #[test]
    fn every_part_fits_and_nothing_is_lost(tree in trees(20), width in 20.0..45.0f32, is_table: bool) {
        let tree = if is_table { tabled(&tree) } else { tree };
        let Fitted { scale, parts } = fit(&tree, width);
        for part in &parts {
            let size = part.size.times(f32::from(scale) / 100.0);
            prop_assert!(size.width <= 1.05 * width && size.height <= 40.1, "{size:?}");
            prop_assert!(part.name.is_none() || !joined(&part.tree, &parts).is_lone_leaf());
        }
        prop_assert_eq!(joined(&parts[0].tree, &parts), tree);
    }

    #[test]
    fn no_fewer_cuts_would_do(tree in trees(2), width in 24.0..40.0f32) {
        let cuts = fit(&tree, width).parts.len() - 1;
        let room = Measure { width, height: 40.0 }.times(100.0 / 80.0);
        prop_assert!(cuts == 0 || !can_be_cut(&tree, room, 1, (cuts - 1).min(2)));
    }
}

#[test]
fn a_leaf_slides_under_an_overhang_that_is_well_above_it() {
    let beside = |steps| size(&step(0, vec![leaf(0), tower(steps, leaf(12))])).width;
    let alone = size(&leaf(12)).width;
    assert!((beside(3) - alone).abs() < 0.001);
    assert!(beside(1) > alone + size(&leaf(0)).width);
}

#[test]
fn a_tree_is_scaled_before_it_is_cut() {
    let tree = step(1, vec![tower(3, leaf(5)), tower(3, leaf(5))]);
    let fitted = |share: f32| fit(&tree, share * size(&tree).width);
    assert_eq!([1.9, 0.85].map(fitted).map(|own| (own.scale, own.parts.len())), [(90, 1), (80, 1)]);
    assert_eq!(fitted(0.75).parts.len(), 2);
}

#[test]
fn a_tall_tree_is_cut_without_a_stump() {
    let parts = fit(&tower(44, leaf(1)), 30.0).parts;
    assert_eq!(parts.iter().map(|part| part.name.clone()).collect::<Vec<_>>(), [None, Some(Piece::Part(1))]);
    assert!(parts.iter().all(|part| part.size.height > 25.0));
}

#[test]
fn of_two_cuts_that_will_do_the_one_at_a_saturated_phrase_is_taken() {
    for saturated in [0, 1] {
        let mut tree = step(0, vec![tower(3, leaf(5)), tower(3, leaf(5))]);
        tree.premises[saturated].constituent = Constituent::Saturated;
        let parts = fit(&tree, 0.7 * size(&tree).width).parts;
        assert_eq!(parts[0].tree.premises[saturated].above, Above::Name(Piece::Part(1)));
    }
}
