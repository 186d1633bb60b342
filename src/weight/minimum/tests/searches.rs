//! The searches that rule out one weight at a time, and the choice among strategies.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use super::super::by_weight::Search;
use super::super::matching::{Layout, Matching};
use super::super::sparse_checks::SparseChecks;
use super::*;
use crate::algebra::{Field, Matrix, Vector};
use crate::weight::Transform;

/// A short code with d from 1 to about 8, and that d by plain enumeration.
fn short_code(rng: &mut Rng) -> Option<(Code, usize)> {
    let field = field_among(&[2, 2, 2, 3, 3, 4, 5, 7, 8, 9, 25], rng);
    let longest =
        [24, 14, 11].get(usize::from(field.order() - 2)).copied().unwrap_or(if field.order() < 10 { 8 } else { 6 });
    let n = rng.random_range(1..=longest);
    let code = match rng.random_bool(0.3) {
        true => code_of_length(field, n, 1 << 12, rng),
        false => random_code(field, n, 4096_u32.ilog(field.order().into()).min(n as u32 / 2 + 1) as usize, rng),
    };
    plain_minimum_weight(&code).map(|d| (code, d))
}

/// Asserts that a search finds nothing below d, and a codeword of weight d at d.
fn assert_finds_only_d(code: &Code, d: usize, mut find: impl FnMut(usize) -> ControlFlow<Vector>) {
    assert!((1..d).all(|weight| find(weight).is_continue()));
    let word = find(d).break_value().unwrap_or_else(|| panic!("no word of weight {d} in {code:?}"));
    assert!(word.weight() == d && code.contains(&word));
}

#[test]
fn matching_meets_every_word_with_any_keys_tables_and_shares() {
    for_seeds(500, |rng| {
        let Some((code, d)) = short_code(rng) else { return };
        let (matching, wanted) = (Matching::of(&code), rng.random_range(1..=d + 1).max(d - 1));
        let key_length = rng.random_range(0..=200_u32.ilog(code.field().order().into()) as usize);
        let layout = Layout { key_length, low: rng.random_range(1..=3), shares: rng.random_range(1..=3) };
        let mut met = BTreeSet::new();
        let _ = matching.visit(wanted, layout, 0..matching.classes(key_length) as usize * layout.shares, &mut |word| {
            assert!((1..=wanted).contains(&word.weight()) && code.contains(&word));
            met.extend((word.weight() == wanted).then(|| word.normalised().entries()));
            ControlFlow::Continue(())
        });
        let is_wanted = |word: &Vec<u8>| weight(word) == wanted && word.iter().find(|&&entry| entry != 0) == Some(&1);
        assert_eq!(met, all_words(&code).into_iter().filter(is_wanted).collect());
    });
}

/// Some words of the dual, which need not be sparse, independent or enough to span it.
fn any_checks(code: &Code, rng: &mut Rng) -> Vec<Vector> {
    let mut rows = code.dual(Product::Euclidean).generator().clone();
    let (mut checks, share) = (Vec::new(), [0.3, 0.8, 1.0][rng.random_range(0..3)]);
    for _ in 0..rng.random_range(1..=2) {
        rows.eliminate(random::permutation(code.n(), rng));
        checks.extend(rows.rows().iter().filter(|_| rng.random_bool(share)).cloned());
    }
    checks
}

#[test]
fn growing_a_word_finds_d_along_any_checks_in_any_pieces() {
    for_seeds(300, |rng| {
        let Some((code, d)) = short_code(rng) else { return };
        let search = SparseChecks::new(&code, &any_checks(&code, rng));
        assert_finds_only_d(&code, d, |weight| {
            let steps = rng.random_range(0..=3);
            let mut pieces = random::permutation(code.n() << (2 * steps), rng).into_iter();
            pieces.try_for_each(|piece| search.find_word(weight, steps, piece..piece + 1))
        });
    });
}

#[test]
fn each_search_alone_proves_d() {
    for_seeds(200, |rng| {
        let Some((code, d)) = short_code(rng) else { return };
        let searches = [
            Search::Matching(Arc::new(Matching::of(&code))),
            Search::SparseChecks(Arc::new(SparseChecks::new(&code, &any_checks(&code, rng)))),
            Search::Transform(Arc::new(Transform::of(&code))),
        ];
        for search in searches {
            assert_alone_proves(d, &code, &Strategy::by_weight(search, code.weight_divisor()), rng);
        }
    });
}

/// A code with three nonzero entries in each column of its parity-check matrix, and six in each row.
fn low_density(field: Field, n: usize, rng: &mut Rng) -> Code {
    let orders = [(); 3].map(|()| random::permutation(n, rng));
    let entry = |row: usize, column: usize| {
        if orders[row % 3][column] / 6 == row / 3 { rng.random_range(1..field.order()) as u8 } else { 0 }
    };
    Code::from_parity_check(&Matrix::from_fn(field, n / 2, n, entry))
}

/// d by Brouwer–Zimmermann alone.
fn listed_d(code: &Code) -> usize {
    (1..).find(|&d| !crate::weight::has_minimum_weight(code, d + 1, &mut 0.0)).unwrap()
}

#[test]
fn sparse_checks_are_found_in_the_echelon_form_and_agree_with_information_sets() {
    for_seeds(6, |rng| {
        let field = field_among(&[2, 3, 4], rng);
        let code = low_density(field, if field.is_binary() { 120 } else { 66 }, rng);
        let search = Search::SparseChecks(Arc::new(SparseChecks::find(&code).unwrap()));
        assert_alone_proves(listed_d(&code), &code, &Strategy::by_weight(search, code.weight_divisor()), rng);
        assert!(SparseChecks::find(&random_code(field, 120, 60, rng)).is_none());
    });
}

#[test]
fn each_shape_gets_its_method_also_across_checkpoints_and_in_parts() {
    let rng = &mut random::seeded(0, 0);
    let high_rate = random_code(field(2), 1200, 36, rng).dual(Product::Euclidean);
    for (code, method) in [
        (high_rate, ProofMethod::SyndromeMatching),
        (low_density(field(2), 300, rng), ProofMethod::SparseChecks),
        (random_code(field(3), 400, 11, rng), ProofMethod::ColumnTransform),
    ] {
        let mut task = MinimumWeight::new(&code).unwrap();
        task.finish();
        assert!(task.interval.proof().method == method && task.merged_cost < 1e9, "{:?}", task.interval.proof());
        let fresh = |part: Option<Part>| {
            let mut fresh = MinimumWeight::new(&code).unwrap();
            part.into_iter().for_each(|part| fresh.restrict_to(part));
            fresh.slice_cost = task.proving_cost / 8.0;
            fresh
        };
        let results = [0, 1].map(|index| {
            let mut part = fresh(Some(Part { index, count: 2 }));
            while part.proving_cost < task.proving_cost / 8.0
                && let Some(unit) = part.next_unit()
            {
                part.merge(sent(&unit).run());
            }
            let mut resumed = fresh(Some(Part { index, count: 2 }));
            resumed.resume(&part.checkpoint()).unwrap();
            resumed.finish();
            resumed.checkpoint()
        });
        assert_eq!(joined(&code, &results), Ok(task.interval.exact()));
    }
}

#[test]
fn a_level_for_a_heavy_witness_is_given_up_and_proves_nothing() {
    let rng = &mut random::seeded(0, 0);
    let code = random_code(field(2), 400, 40, rng).dual(Product::Euclidean);
    let lightest = code.lightest_word().unwrap();
    let mut task = MinimumWeight::new(&code).unwrap();
    (task.structure_upper, task.round.cost) = (Some(0), f64::INFINITY);
    // Brouwer–Zimmermann is at a long level, planned for the heaviest witness that there could be.
    task.strategies[0].skip_to(&[3]).unwrap();
    task.levels_done[0] = vec![3];
    task.open.extend(OpenLevel::begin(&mut task.strategies, 0, 41));
    let (late, lower) = (task.next_unit().unwrap(), task.interval.lower());
    task.guesses.running += 1;
    task.merge(Finding { done: Done::Guessed, lightest: Some(lightest.clone()), cost: 0.0 });
    assert!(task.open[0].cost() == 0.0 && task.strategies[0].levels() == [3]);
    task.merge(late.run());
    assert!(task.open.is_empty() && task.interval.lower() == lower && task.levels_done[0] == [3]);
    assert_closes_on(lightest.weight(), task, rng);
}

/// For this witness, dependent columns would be the cheapest of many hopeless ways, but they are slow at weight 4.
#[test]
fn a_poor_witness_does_not_choose_the_way_to_the_first_bounds() {
    let code = random_code(field(16), 400, 11, &mut random::seeded(0, 0)).dual(Product::Euclidean);
    let mut task = MinimumWeight::new(&code).unwrap();
    (task.round.cost, task.is_structure_wanted) = (f64::INFINITY, true);
    while task.interval.lower() < 5 {
        let unit = task.next_unit().unwrap();
        task.merge(unit.run());
    }
    assert!(task.merged_cost < 1.5e8, "{}", task.merged_cost);
}

#[test]
fn the_work_left_is_told_only_once_it_can_be_trusted() {
    let rng = &mut random::seeded(0, 0);
    let mut task = MinimumWeight::new(&random_code(field(2), 136, 68, rng)).unwrap();
    let mut told = Vec::new();
    while let Some(unit) = task.next_unit() {
        task.merge(unit.run());
        told.push((task.progress(), task.cost_left()));
    }
    let is_far_off = |done: f64, left: Option<f64>| left.is_some_and(|left| done + left > 10.0 * task.merged_cost);
    assert!(told.iter().any(|(progress, estimate)| is_far_off(progress.done, *estimate)));
    assert!(told.iter().all(|(progress, _)| !is_far_off(progress.done, progress.left)));
    assert!(told.iter().any(|(progress, _)| progress.left > Some(progress.done)));

    let mut hopeless = MinimumWeight::new(&random_code(field(2), 600, 300, rng)).unwrap();
    assert_eq!(hopeless.progress().left, None);
    hopeless.guesses.cost = 1e12;
    assert!(!hopeless.has_settled() && hopeless.progress().left > Some(1e16));
}
