//! Every route against plain enumeration.

use std::cell::RefCell;
use std::ops::ControlFlow;

use num_bigint::BigUint;
use rand::Rng as _;

use super::key::Keying;
use super::lanes::lane_bits;
use super::level::Level;
use super::route::{Problem, Route};
use super::schedule::Schedule;
use super::*;
use crate::algebra::random::{self, Rng};
use crate::algebra::{Field, Matrix, Product, Vector};
use crate::testing::*;

thread_local! {
    /// While this is set, it picks every route and slice size in place of the cost model.
    static FORCING: RefCell<Option<Rng>> = const { RefCell::new(None) };
    /// How often it picked a scan, each size of key, a mirrored split, and grouped keys.
    static REACHED: RefCell<[usize; 6]> = const { RefCell::new([0; 6]) };
}

pub(super) fn force_route(problems: &[Problem], chosen: &mut (Problem, Route)) {
    FORCING.with_borrow_mut(|forcing| {
        if let Some(rng) = forcing {
            let problem = problems[rng.random_range(0..problems.len())];
            *chosen = (problem, problem.random_route(rng));
            REACHED.with_borrow_mut(|counts| {
                counts[chosen.1.keying.map_or(0, |keying| keying.chosen)] += 1;
                counts[4] += usize::from(chosen.1.split.mirrored);
                counts[5] += usize::from(chosen.1.keying.is_some_and(|keying| keying.groups > 1));
            });
        }
    });
}

/// Cuts the passes of about half the levels into several slices. The choice must be the same throughout a level.
pub(super) fn force_budget(budget: f64, pass_cost: f64) -> f64 {
    if FORCING.with_borrow(Option::is_some) && (pass_cost as u64).is_multiple_of(2) { pass_cost / 5.0 } else { budget }
}

/// The supports of a few rows, as the near columns of an enumeration.
pub(super) fn force_cut(code: &Code) -> Option<Vec<usize>> {
    FORCING.with_borrow_mut(|forcing| {
        let rng = forcing.as_mut()?;
        let rows: Vec<&Vector> = code.rows().iter().filter(|_| rng.random_bool(0.2)).collect();
        Some((0..code.n()).filter(|&column| rows.iter().any(|row| row.get(column) != 0)).collect())
    })
}

fn for_seeds_on_every_route(count: u64, property: impl Fn(&mut Rng)) {
    for_seeds(count, |rng| {
        FORCING.set(rng.random_bool(0.75).then(|| random::seeded(rng.random(), 0)));
        property(rng);
    });
    FORCING.set(None);
    assert!(REACHED.take().iter().all(|&count| count > 10), "each route must be reached");
}

fn plain_distribution(code: &Code) -> Vec<BigUint> {
    let mut counts = vec![0_u64; code.n() + 1];
    all_words(code).iter().for_each(|word| counts[weight(word)] += 1);
    counts.into_iter().map(BigUint::from).collect()
}

fn any_divisible_code(rng: &mut Rng) -> Code {
    let field = field_among(&[2, 2, 3, 4], rng);
    let k = rng.random_range(1..=4096_u32.ilog(field.order().into()) as usize);
    self_orthogonal(
        field,
        rng.random_range(2 * k..=4 * k + 4),
        k,
        any_product(rng),
        field.is_binary() && rng.random(),
        rng,
    )
}

fn any_test_code(rng: &mut Rng) -> Code {
    if rng.random_bool(0.25) { any_divisible_code(rng) } else { any_code(1 << 13, rng) }
}

#[test]
fn the_interval_always_holds_d_and_closes_on_it() {
    for_seeds_on_every_route(700, |rng| {
        let code = any_test_code(rng);
        let (Some(mut task), Some(d)) = (MinimumWeight::new(&code), plain_minimum_weight(&code)) else {
            return assert_eq!(code.k(), 0);
        };
        finish_out_of_order(&mut task, rng, |task| {
            let interval = task.interval();
            assert!(interval.lower() <= d && d <= interval.upper() && code.contains(interval.witness()));
        });
        assert_eq!(task.interval().exact(), Some(d));
        assert!(has_minimum_weight(&code, d, &mut 0.0) && !has_minimum_weight(&code, d + 1, &mut 0.0));
    });
}

/// The hardest difference for a keying spoils as many blocks as it can, so every such choice of blocks is tried.
#[test]
fn every_light_difference_is_zero_on_some_key() {
    for_seeds(60, |rng| {
        let field = field_among(&[2, 2, 3, 5], rng);
        let (bits, columns) = (lane_bits(field), rng.random_range(2..=64 / lane_bits(field)));
        let threshold = rng.random_range(0..columns.min(10));
        let problem = Problem { field, k: 1, w: 1, columns, threshold, is_order_fixed: false };
        for keying in Keying::plain(problem).chain(Keying::grouped(problem)) {
            let (keys, widths) = (keying.keys(&problem), keying.blocks(&problem).collect::<Vec<_>>());
            assert!(keys.len() as f64 == keying.count(&problem).round() && widths.iter().sum::<usize>() <= columns);
            let masks: Vec<u64> = (0..widths.len())
                .map(|block| ((1 << (widths[block] * bits)) - 1) << (widths[..block].iter().sum::<usize>() * bits))
                .collect();
            for spoilt in (0..1_u32 << masks.len()).filter(|blocks| blocks.count_ones() as usize == threshold) {
                let difference =
                    masks.iter().enumerate().filter(|(i, _)| spoilt >> i & 1 == 1).map(|pair| pair.1).sum();
                let key = keys.iter().find(|key| key.vanishes_on(difference)).expect("a key without the blocks");
                let word: u64 = rng.random();
                assert_eq!(key.bucket(word), key.bucket(word ^ difference));
            }
        }
    });
}

fn plain_light_words(code: &Code, limit: usize) -> Vec<Vec<u8>> {
    let mut words = all_words(code);
    words.retain(|word| weight(word) <= limit && word.iter().find(|&&entry| entry != 0) == Some(&1));
    words.sort();
    words
}

fn listed(words: LightWords) -> Vec<Vec<u8>> {
    let mut found = Vec::new();
    let flow = words.visit(|word| {
        found.push(word.normalised().entries());
        ControlFlow::Continue(())
    });
    assert!(flow.is_continue());
    found.sort();
    found
}

#[test]
fn each_light_word_is_listed_once() {
    for_seeds_on_every_route(500, |rng| {
        let code = any_test_code(rng);
        let limit = plain_minimum_weight(&code).unwrap_or(0) + rng.random_range(0..4);
        assert_eq!(listed(LightWords::new(&code, limit)), plain_light_words(&code, limit));
    });
}

/// These are large enough for grouped keys to be chosen, which the fixed order does without.
#[test]
fn grouped_keys_list_the_same_words_of_larger_codes() {
    for (q, k, limit) in [(2, 50, 15), (2, 56, 15), (3, 30, 13), (4, 24, 12)] {
        let rng = &mut random::seeded(q, 0);
        let code = Code::new(Matrix::from_fn(field(q), k, 2 * k, |_, _| random::element(field(q), rng)));
        let [grouped, fixed] = [LightWords::new(&code, limit), LightWords::new(&code, limit).in_fixed_order()];
        assert!(grouped.cost() < fixed.cost());
        let found = listed(grouped);
        assert!(!found.is_empty() && found == listed(fixed));
    }
}

/// Small codes would be given one information set, so this takes several, and their levels in any order.
#[test]
fn overlapping_sets_in_any_order_list_each_light_word_once() {
    for_seeds_on_every_route(500, |rng| {
        let code = any_test_code(rng);
        let Some(d) = plain_minimum_weight(&code) else { return };
        let limit = d + rng.random_range(0..3);
        let mut schedule =
            Schedule::of(schedule::sets_in_order(&code, random::permutation(code.n(), rng), rng.random_range(2..8)));
        let mut found = Vec::new();
        while schedule.bound() <= limit {
            let set = rng.random_range(0..schedule.sets.len());
            for slice in Level::begin(&mut schedule, set, limit).into_iter().flatten() {
                let _ = slice.visit(limit, &mut |word| {
                    found.push(word.normalised().entries());
                    ControlFlow::Continue(limit)
                });
            }
        }
        found.sort();
        assert_eq!(found, plain_light_words(&code, limit));
    });
}

/// These are too large to enumerate entry by entry, but large enough for guesses and joins to be chosen.
#[test]
fn minimum_weight_agrees_with_the_distribution_of_larger_codes() {
    for_seeds(40, |rng| {
        let field = field_among(&[2, 2, 3, 4], rng);
        let (n, k) = (rng.random_range(40..140), (1_u32 << 24).ilog(field.order().into()) as usize);
        let code = Code::new(Matrix::from_fn(field, k, n, |_, _| random::element(field, rng)));
        let code = if rng.random() { code.dual(Product::Euclidean) } else { code };
        let d = code.weight_distribution().iter().skip(1).position(|count| *count != BigUint::ZERO).unwrap() + 1;
        let mut task = MinimumWeight::new(&code).unwrap();
        finish_out_of_order(&mut task, rng, |task| assert!(task.interval().lower() <= d));
        assert_eq!(task.interval().exact(), Some(d));
        assert!(code.contains(task.interval().witness()));
    });
}

#[test]
fn the_distribution_is_that_of_plain_enumeration() {
    for_seeds(400, |rng| {
        FORCING.set(rng.random_bool(0.75).then(|| random::seeded(rng.random(), 0)));
        let mut code = any_code(1 << 15, rng);
        if rng.random_bool(0.2) && code.field().is_binary() {
            let ones = Vector::from_fn(code.field(), code.n(), |_| 1);
            code = Code::new(Matrix::from_rows(code.field(), code.n(), code.rows().iter().cloned().chain([ones])));
        }
        let mut task = Distribution::new(&code);
        finish_out_of_order(&mut task, rng, |_| {});
        assert_eq!(task.counts(), plain_distribution(&code));
    });
}

#[test]
fn a_chosen_cut_is_cheaper_and_counts_the_same() {
    for_seeds(12, |rng| {
        let field = field_among(&[2, 2, 3, 4], rng);
        let k = (1_u32 << 25).ilog(field.order().into()) as usize;
        let code = Code::new(Matrix::from_fn(field, k, 2 * k, |_, _| random::element(field, rng)));
        let [plain, improved] =
            [enumerate::Enumeration::plain(&code), enumerate::Enumeration::plain(&code).improved(&code)];
        assert!(improved.cost() <= plain.cost() && (improved.cost() < plain.cost() || !field.is_binary()));
        assert_eq!(improved.count(0..improved.size().0 as u64), plain.count(0..plain.size().0 as u64));
    });
}

#[test]
fn gleason_gives_the_distribution_of_each_type() {
    for_seeds_on_every_route(200, |rng| {
        let (q, doubly_even, step, most) =
            [(2, false, 2, 14), (2, true, 8, 3), (3, false, 4, 4), (4, false, 2, 7)][rng.random_range(0..4)];
        let n = step * rng.random_range(most / 2..=most);
        let code = self_orthogonal(field(q), n, n / 2, Product::Hermitian, doubly_even, rng);
        assert!(gleason::Gleason::of(&code).is_some());
        assert_eq!(code.weight_distribution(), plain_distribution(&code));
    });
}

#[test]
fn counts_beyond_machine_words_are_exact() {
    let even_weight = Code::from_parity_check(&Matrix::from_fn(Field::binary(), 1, 200, |_, _| 1));
    let counts = even_weight.weight_distribution();
    assert_eq!(counts[100].to_string(), "90548514656103281165404177077484163874504589675413336841320");
    assert_eq!(counts.iter().sum::<BigUint>(), BigUint::from(1_u8) << 199);
}
