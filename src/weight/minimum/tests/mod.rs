//! Each strategy and bound against plain enumeration; checkpoints; and proofs in parts.

mod searches;

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use rand::Rng as _;

use super::open_level::OpenLevel;
use super::planning::{Plans, structured_plans};
use super::saved::Saved;
use super::strategy::Strategy;
use super::unit::{Action, Done, Finding};
use super::*;
use crate::Family;
use crate::algebra::Product;
use crate::algebra::random::{self, Rng};
use crate::code::Code;
use crate::testing::*;
use crate::weight::Checkpoint;
use crate::weight::interval::{Interval, ProofMethod};
use crate::weight::tests::structured::*;
use crate::weight::tests::{any_test_code, random_code, sent};
use crate::work::{Task, Work};

fn assert_closes_on(d: usize, mut task: MinimumWeight, rng: &mut Rng) -> Interval {
    finish_out_of_order(&mut task, rng, |task| assert!(task.interval.lower() <= d && d <= task.interval.upper()));
    assert_eq!(task.interval.exact(), Some(d), "{:?}", task.code);
    assert!(task.code.contains(task.interval.witness()));
    task.interval
}

/// d by counting, which is itself tested against plain enumeration.
fn counted_d(code: &Code) -> Option<usize> {
    Some(code.weight_distribution().iter().skip(1).position(|count| *count != num_bigint::BigUint::ZERO)? + 1)
}

/// The arguments that were reached, and whether on an extended code.
type Reached = RefCell<Vec<(ProofMethod, bool)>>;

/// Proves d with no guesses, and from the heaviest row, so that the strategy has to find the lightest word itself.
fn assert_alone_proves(d: usize, code: &Code, strategy: &Strategy, rng: &mut Rng) {
    let mut task = MinimumWeight::unplanned(code).unwrap();
    if strategy.bound().1.method != ProofMethod::DependentColumns {
        task.interval = Interval::of(code.rows().iter().max_by_key(|row| row.weight()).unwrap().clone());
    }
    task.adopt(Plans { divisor: code.weight_divisor(), bound: None, strategies: vec![sent(strategy)], symmetry: None });
    (task.structure_upper, task.round.cost, task.slice_cost) = (Some(0), f64::INFINITY, 2e4);
    assert_closes_on(d, task, rng);
}

/// Proves d with each strategy that structure offers, alone.
fn assert_each_strategy_is_right(code: &Code, reached: &Reached, rng: &mut Rng) {
    let Some(d) = counted_d(code) else { return };
    let (shared, divisor) = (Arc::new(code.clone()), code.weight_divisor());
    let plans = structured_plans(&shared, divisor, code.n() + 1);
    if let Some((bound, reason)) = plans.bound {
        assert!(bound <= d, "{reason:?} on {code:?}");
        reached.borrow_mut().push((reason.method, reason.is_extended));
    }
    for strategy in plans.strategies {
        assert_alone_proves(d, code, &strategy, rng);
        let reason = strategy.bound().1;
        reached.borrow_mut().push((reason.method, reason.is_extended));
    }
}

fn assert_reached(reached: Reached, expected: &[(ProofMethod, bool)]) {
    expected.iter().for_each(|method| assert!(reached.borrow().contains(method), "{method:?} was not reached"));
}

#[test]
fn the_interval_always_holds_d_and_closes_on_it() {
    for_seeds(400, |rng| {
        let code = any_test_code(rng);
        let task = if rng.random() { MinimumWeight::new(&code) } else { MinimumWeight::unplanned(&code) };
        match task.zip(plain_minimum_weight(&code)) {
            Some((task, d)) => drop(assert_closes_on(d, task, rng)),
            None => assert_eq!(code.k(), 0),
        }
    });
}

/// These are too large to enumerate entry by entry, but large enough for guesses and joins to be chosen.
#[test]
fn minimum_weight_agrees_with_the_distribution_of_larger_codes() {
    for_seeds(30, |rng| {
        let field = field_among(&[2, 2, 3, 4, 16], rng);
        let n = if field.order() > 4 { rng.random_range(12..30) } else { rng.random_range(40..140) };
        let code = random_code(field, n, (1_u32 << 24).ilog(field.order().into()) as usize, rng);
        let code = if rng.random() { code.dual(Product::Euclidean) } else { code };
        assert_closes_on(counted_d(&code).unwrap(), MinimumWeight::new(&code).unwrap(), rng);
    });
}

#[test]
fn every_short_cyclic_code_its_extension_and_a_near_miss_get_their_d() {
    use ProofMethod::*;
    let (reached, rng) = (Reached::default(), &mut random::seeded(0, 0));
    for (q, longest) in [(2, 35), (3, 20), (4, 13)] {
        for n in (3..=longest).filter(|n| n % usize::from(field(q).characteristic()) != 0) {
            for code in field(q).units().take(2).flat_map(|lambda| constacyclic_codes(field(q), n, lambda)) {
                for code in [extended(&code), near_miss(&code, rng), scaled(&code, rng)] {
                    assert_each_strategy_is_right(&code, &reached, rng);
                }
            }
        }
    }
    let own = [BchBound, Automorphisms, TransitiveGroup, PairTransitiveGroup].map(|method| (method, false));
    assert_reached(
        reached,
        &[&own[..], &[(BchBound, true), (PairTransitiveGroup, true), (Automorphisms, true)]].concat(),
    );
}

#[test]
fn quasi_twisted_codes_and_near_misses_get_their_d() {
    let reached = Reached::default();
    for_seeds(300, |rng| {
        let code = quasi_twisted(rng);
        for code in [code.dual(Product::Euclidean), code].iter().filter(|code| code.k() > 0) {
            assert_each_strategy_is_right(code, &reached, rng);
            assert_each_strategy_is_right(&near_miss(code, rng), &reached, rng);
        }
    });
    assert_reached(reached, &[(ProofMethod::Automorphisms, false)]);
}

#[test]
fn punctured_self_orthogonal_codes_get_their_d_from_the_extension() {
    let reached = Reached::default();
    for_seeds(100, |rng| {
        let (field, k) = (field_among(&[2, 3, 4], rng), rng.random_range(3..10));
        let n = 2 * k + rng.random_range(0..8);
        let code = self_orthogonal(field, n, k, Product::Hermitian, field.is_binary(), rng);
        let punctured = Code::new(code.generator().select(&random::permutation(n, rng)[1..]));
        assert_each_strategy_is_right(&punctured, &reached, rng);
    });
    assert_reached(reached, &[(ProofMethod::BrouwerZimmermann, true)]);
}

#[test]
fn searches_through_columns_get_d() {
    let reached = Reached::default();
    for_seeds(300, |rng| {
        let code = match rng.random_bool(0.3) {
            true => near_miss(&reed_solomon(1 << 16, rng), rng),
            false => code_of_length(field_among(&[5, 7, 8, 9, 27], rng), rng.random_range(2..16), 1 << 18, rng),
        };
        assert_each_strategy_is_right(&code.dual(Product::Euclidean), &reached, rng);
        assert_each_strategy_is_right(&code, &reached, rng);
    });
    assert_reached(reached, &[(ProofMethod::DependentColumns, false), (ProofMethod::Hyperplanes, false)]);
}

#[test]
fn textbook_codes_are_proven_by_their_structure() {
    let rng = &mut random::seeded(0, 0);
    let residues = |n| Family::QuadraticResidue { n }.code(field(2)).unwrap();
    let cases = [
        (Family::Bch { n: 127, delta: 21 }.code(field(2)).unwrap(), 21, "BCH bound"),
        (
            Family::Bch { n: 511, delta: 109 }.code(field(2)).unwrap(),
            111,
            "extended code: BCH bound; weights divisible by 4",
        ),
        (Family::ReedSolomon { n: 31, k: 21 }.code(field(32)).unwrap(), 11, "generalised Reed–Solomon code"),
        (Family::ReedMuller { r: 3, m: 8 }.code(field(2)).unwrap(), 32, "contained in a Reed–Muller code"),
        (residues(103), 19, "extended code: group transitive on pairs, level "),
        (residues(103).dual(Product::Euclidean), 20, "extended code: group transitive on pairs, level "),
    ];
    for (code, d, argument) in cases {
        let summary = assert_closes_on(d, MinimumWeight::new(&code).unwrap(), rng).proof().summary;
        assert!(summary.starts_with(argument), "{summary}");
    }
}

/// A code whose proof has some work in it, and its d.
fn with_a_proof_to_split(rng: &mut Rng) -> (Code, usize) {
    let code = match rng.random_range(0..4) {
        0 => random_code(field(2), 72, 36, rng),
        1 => random_code(field(3), 44, 22, rng),
        2 => random_code(field(251), 18, rng.random_range(6..12), rng),
        _ => {
            let first_row = random::vector(field(2), 41, rng).to_string();
            Family::DoubleCirculant { first_row, bordered: rng.random() }.code(field(2)).unwrap()
        }
    };
    let d = code.lightest_word().unwrap().weight();
    (code, d)
}

/// Does a proof, or a part of one, with short slices and no guesses. It stops every few units, loses those that are
/// out, and goes on from a checkpoint in a new task. Gives the task, and how often it stopped.
fn with_stops(code: &Code, part: Option<Part>, rng: &mut Rng) -> (MinimumWeight, usize) {
    let fresh = |rng: &mut Rng| {
        let mut task = if rng.random() { MinimumWeight::new(code) } else { MinimumWeight::unplanned(code) }.unwrap();
        (task.slice_cost, task.round.cost) = (5e4, 1e30);
        part.into_iter().for_each(|part| task.restrict_to(part));
        task
    };
    let (mut task, mut stops) = (fresh(rng), 0);
    while !task.is_finished() {
        let mut running = Vec::new();
        for _ in 0..rng.random_range(0..12) {
            running.extend(std::iter::from_fn(|| task.next_unit()).take(3 - running.len()));
            if !running.is_empty() {
                task.merge(sent(&sent(&running.swap_remove(rng.random_range(0..running.len()))).run()));
            }
        }
        if !task.is_finished() {
            let (checkpoint, before) = (sent(&task.checkpoint()), task.interval);
            task = fresh(rng);
            task.resume(&checkpoint).unwrap();
            assert!(
                part.is_some() || (task.interval.lower(), task.interval.upper()) == (before.lower(), before.upper())
            );
            stops += 1;
            assert!(stops < 500, "it must get on");
        }
    }
    (task, stops)
}

#[test]
fn a_proof_goes_on_from_checkpoints_that_are_taken_with_units_out() {
    let stops = Cell::new(0);
    for_seeds(24, |rng| {
        let (code, d) = with_a_proof_to_split(rng);
        let (task, count) = with_stops(&code, None, rng);
        assert_eq!(task.interval.exact(), Some(d));
        stops.set(stops.get() + count);
    });
    assert!(stops.get() > 50);
}

/// A right d might be luck, so this notes which slices were searched.
#[test]
fn checkpoints_and_parts_leave_out_no_slice() {
    let rng = &mut random::seeded(0, 0);
    let code = random_code(field(2), 72, 36, rng);
    let lightest = code.lightest_word().unwrap();
    let fresh = |part: Option<Part>| {
        let mut task = MinimumWeight::new(&code).unwrap();
        (task.slice_cost, task.round.cost, task.structure_upper) = (500.0, 1e30, Some(36));
        task.interval.offer(lightest.clone());
        part.into_iter().for_each(|part| task.restrict_to(part));
        task
    };
    let mut searched = |parts: &[Option<Part>], stops: bool| {
        let mut slices = std::collections::BTreeSet::new();
        for &part in parts {
            let mut task = fresh(part);
            while !task.is_finished() {
                let units: Vec<_> = std::iter::from_fn(|| task.next_unit()).take(4).collect();
                for unit in units.into_iter().filter(|_| !stops || rng.random_bool(0.7)) {
                    if let Action::Search(slice, ..) = &unit.action {
                        slices.insert(postcard::to_allocvec(slice).unwrap());
                    }
                    task.merge(unit.run());
                }
                if stops && !task.is_finished() {
                    let checkpoint = std::mem::replace(&mut task, fresh(part)).checkpoint();
                    task.resume(&checkpoint).unwrap();
                }
            }
        }
        slices
    };
    let (all, thirds) = (searched(&[None], false), [0, 1, 2].map(|index| Some(Part { index, count: 3 })));
    assert!(all.len() > 30 && searched(&thirds[..2], false).len() < all.len());
    assert!(searched(&[None], true) == all && searched(&thirds, false) == all && searched(&thirds, true) == all);
}

fn joined(code: &Code, results: &[Checkpoint]) -> Result<Option<usize>, String> {
    let mut task = MinimumWeight::new(code).unwrap();
    task.join(results).map(|()| task.interval.exact()).map_err(|error| error.to_string())
}

#[test]
fn parts_give_d_together() {
    for_seeds(16, |rng| {
        let ((code, d), count) = (with_a_proof_to_split(rng), rng.random_range(1..5));
        let has_stops = rng.random();
        let result = |index| {
            if has_stops {
                return with_stops(&code, Some(Part { index, count }), rng).0.checkpoint();
            }
            let mut task = MinimumWeight::new(&code).unwrap();
            task.restrict_to(Part { index, count });
            finish_out_of_order(&mut task, rng, |task| assert!(task.interval.lower() <= d));
            task.checkpoint()
        };
        assert_eq!(joined(&code, &(0..count).rev().map(result).collect::<Vec<_>>()), Ok(Some(d)));
    });
}

#[test]
fn parts_that_do_not_belong_together_are_refused() {
    let rng = &mut random::seeded(0, 0);
    let (code, other) = (random_code(field(2), 80, 40, rng), random_code(field(2), 80, 40, rng));
    let part = |code: &Code, index, count, slice_cost, finish| {
        let mut task = MinimumWeight::new(code).unwrap();
        task.restrict_to(Part { index, count });
        task.slice_cost = slice_cost;
        if finish {
            task.finish();
        }
        task.checkpoint()
    };
    let first = part(&code, 0, 2, 5e4, true);
    let refusal = |second: Checkpoint| joined(&code, &[first.clone(), second]).unwrap_err();
    assert!(joined(&code, &[first.clone(), part(&code, 1, 2, 5e4, true)]).is_ok());
    assert_eq!(joined(&code, std::slice::from_ref(&first)).unwrap_err(), "part 2 of 2 is missing");
    assert_eq!(refusal(first.clone()), "part 1 of 2 is given twice");
    assert_eq!(refusal(part(&code, 1, 2, 5e4, false)), "part 2 of 2 is not finished");
    assert_eq!(refusal(part(&code, 1, 3, 5e4, true)), "part 1 of 2 and part 2 of 3 do not belong together");
    assert!(refusal(part(&other, 1, 2, 5e4, true)).contains("damaged"), "its witness is no codeword");
    assert!(refusal(part(&code, 1, 2, 9e4, true)).contains("divided the proof differently"));
    assert!(refusal(MinimumWeight::new(&code).unwrap().checkpoint()).contains("for the whole proof"));
    assert!(MinimumWeight::new(&code).unwrap().resume(&first).is_err());
}

/// Each number in a saved state is changed in turn. Nothing panics.
#[test]
fn a_changed_checkpoint_is_refused_or_harmless() {
    let code = random_code(field(7), 24, 12, &mut random::seeded(0, 0));
    let mut task = MinimumWeight::new(&code).unwrap();
    task.slice_cost = 1e3;
    while task.open.front().is_none_or(|open| open.levels[0] < 3) {
        let unit = task.next_unit().unwrap();
        task.merge(unit.run());
    }
    let state = task.checkpoint().state::<Saved>().unwrap();
    let state = serde_json::to_string(&state).unwrap();
    let changes = |text: &str, values: &[&str]| -> Vec<String> {
        let places = text.match_indices(|c: char| c.is_ascii_digit()).map(|found| found.0);
        let changed =
            places.flat_map(|at| values.iter().map(move |value| format!("{}{value}{}", &text[..at], &text[at + 1..])));
        changed.filter(|changed| changed != text).collect()
    };
    for state in
        changes(&state, &["0", "9", "4000000000"]).iter().flat_map(|state| serde_json::from_str::<Saved>(state))
    {
        let mut task = MinimumWeight::new(&code).unwrap();
        if task.resume(&Checkpoint::of(&state)).is_ok() {
            (task.slice_cost, task.round.cost) = (1e3, f64::INFINITY);
            let units: Vec<_> = std::iter::from_fn(|| task.next_unit()).take(2).collect();
            units.into_iter().for_each(|unit| task.merge(unit.run()));
            assert!(task.interval.lower() <= task.interval.upper() && code.contains(task.interval.witness()));
        }
    }
}
