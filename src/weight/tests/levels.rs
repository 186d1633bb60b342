//! The levels of information sets, with every kernel and every cut into slices.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::ops::ControlFlow;

use rand::Rng as _;
use rand::seq::IndexedRandom as _;

use super::structured::quasi_twisted;
use super::*;
use crate::algebra::Vector;
use crate::weight::kernel_plan::{KernelPlan, Rates};
use crate::weight::key::Keying;
use crate::weight::lanes::{pack, stride};
use crate::weight::problem::Problem;
use crate::weight::schedule::{Schedule, sets_in_order};
use crate::weight::structure::Group;
use crate::weight::symmetric_schedule::symmetric_schedules;
use crate::weight::{LightWords, has_minimum_weight, level};

/// Any problem and any plan for it, so as to reach those that the costs would not choose.
fn random_plan(problems: &[Problem], rng: &mut Rng) -> Option<(Problem, KernelPlan)> {
    let problem = *problems.choose(rng)?;
    let splits: Vec<_> = problem.splits().filter(|split| split.low < 4 && split.high < 4).collect();
    let keyings: Vec<Keying> = Keying::all(problem).filter(|keys| keys.count(&problem) < 300).collect();
    let keying = keyings.get(rng.random_range(0..=keyings.len())).copied();
    Some((problem, problem.plan_with(*splits.choose(rng)?, keying, Rates::default())))
}

/// How often these were reached: a scan; keys of one block, of two, and of more; a mirrored split; several groups of
/// keys; a join on more than a machine word of columns; and an anchor.
type Reached = RefCell<[usize; 8]>;

/// The words that a schedule meets, with its levels in any order, any plans, and slices of any size. Halfway through
/// each level, a new iterator takes over from the position reached.
fn words_met(mut schedule: Schedule, limit: usize, reached: &Reached, rng: &mut Rng) -> Vec<Vector> {
    let mut found = Vec::new();
    while schedule.bound() <= limit {
        let (set, seed) = (rng.random_range(0..schedule.searched), rng.random());
        let begin = |schedule: &mut Schedule| {
            let rng = &mut random::seeded(seed, 0);
            level::begin_with(schedule, set, limit, |rows, _, problems| {
                let (problem, plan) = random_plan(problems, rng)?;
                let mut counts = reached.borrow_mut();
                counts[plan.keying.map_or(0, |keying| (problem.threshold + 1).div_ceil(keying.groups).min(3))] += 1;
                counts[4] += usize::from(plan.split.mirrored);
                counts[5] += usize::from(plan.keying.is_some_and(|keying| keying.groups > 1));
                counts[6] += usize::from(plan.keying.is_some() && stride(problem.field, problem.columns) > 1);
                counts[7] += usize::from(rows.anchor.is_some());
                Some((problem, plan))
            })
        };
        let (mut second, mut slices) = (Some(begin(&mut schedule.clone())), begin(&mut schedule));
        let total = slices.cost;
        while let Some(slice) = slices.next_slice(total / [0.5, 3.0, 40.0].choose(rng).unwrap()) {
            let _ = slice.visit(limit, &mut |word| {
                found.push(word.normalised());
                ControlFlow::Continue(limit)
            });
            if let Some(position) = slices.position().filter(|_| slices.cost < total / 2.0)
                && let Some(mut second) = second.take()
            {
                second.skip_to(&position).unwrap();
                slices = second;
            }
        }
    }
    found
}

/// A difference on each choice of t columns is tried: where those are too many, on a sample.
#[test]
fn every_light_difference_is_zero_on_some_key() {
    for_seeds(200, |rng| {
        let field = field_among(&[2, 2, 3, 5], rng);
        let columns = *[rng.random_range(1..=16), rng.random_range(17..=150)].choose(rng).unwrap();
        let threshold = rng.random_range(0..columns.min(14));
        let (problem, all) =
            (Problem { field, k: 1, w: 1, columns, threshold, candidate: 0.0 }, Vec::from_iter(0..columns));
        let supports: Vec<Vec<usize>> = if columns <= 16 {
            let choices = (0..1_u32 << columns).filter(|choice| choice.count_ones() as usize == threshold);
            choices.map(|choice| all.iter().copied().filter(|column| choice >> column & 1 == 1).collect()).collect()
        } else {
            // The hardest differences lie close together, and so fill the share of each group that they meet.
            let spread = |rng: &mut Rng| {
                let width = rng.random_range(threshold..=columns);
                let start = rng.random_range(0..=columns - width);
                rand::seq::index::sample(rng, width, threshold).iter().map(|column| start + column).collect()
            };
            (0..300).map(|_| spread(rng)).collect()
        };
        for keying in Keying::all(problem) {
            let keys = keying.keys(&problem);
            assert_eq!([keying.count(&problem), keying.lengths(&problem).count()], [keys.len(); 2]);
            for support in &supports {
                let mut packed = vec![0; stride(field, columns)];
                pack(&Vector::from_fn(field, columns, |column| support.contains(&column).into()), 1, &all, &mut packed);
                let window = keys.iter().find(|key| key.vanishes_on(&packed)).expect("a key off the support").window();
                let gathered = window.gather(&packed);
                assert!(gathered.trailing_zeros() >= window.key_bits && gathered.count_ones() as usize <= threshold);
                assert!(packed.len() > 1 || window.scatter(gathered) == packed[0]);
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
    for_seeds(300, |rng| {
        let code = any_test_code(rng);
        let d = plain_minimum_weight(&code);
        let limit = d.unwrap_or(0) + rng.random_range(0..4);
        assert_eq!(listed(LightWords::new(&code, limit)), plain_light_words(&code, limit));
        if let Some(d) = d {
            assert!(has_minimum_weight(&code, d, &mut 0.0) && !has_minimum_weight(&code, d + 1, &mut 0.0));
        }
    });
}

/// A slice that meets so many words looks them up in tables on all the columns.
#[test]
fn half_the_words_of_a_binary_code_are_listed_once() {
    for n in [30, 64, 65, 140] {
        let code = random_code(field(2), n, 14, &mut random::seeded(n as u64, 0));
        assert_eq!(listed(LightWords::new(&code, n / 2)), plain_light_words(&code, n / 2));
    }
}

/// These are large enough for long keys to be chosen, and the last two for keys beyond the first machine word.
#[test]
fn joins_list_the_same_words_of_larger_codes_as_scans() {
    let sizes = [(2, 88, 44, 15), (3, 48, 24, 11), (4, 40, 20, 11)];
    for (q, n, k, limit) in sizes.into_iter().chain([(5, 32, 16, 9), (9, 24, 12, 8)]) {
        let code = random_code(field(q), n, k, &mut random::seeded(q, 0));
        let (mut schedule, mut scanned) = (Schedule::new(&code, limit), Vec::new());
        while let Some(set) = schedule.next_set(limit) {
            let scan = |problem: &Problem| {
                let split = problem.splits().filter(|split| split.high == 0 && split.low < 4).last().unwrap();
                (*problem, problem.plan_with(split, None, Rates::default()))
            };
            for slice in level::begin_with(&mut schedule, set, limit, |_, _, problems| problems.first().map(scan)) {
                let _ = slice.visit(limit, &mut |word| {
                    scanned.push(word.normalised().entries());
                    ControlFlow::Continue(limit)
                });
            }
        }
        scanned.sort();
        assert!(!scanned.is_empty() && scanned == listed(LightWords::new(&code, limit)));
    }
}

/// Small codes would be given one information set, so this takes several.
#[test]
fn overlapping_sets_in_any_order_list_each_light_word_once() {
    let reached = Reached::default();
    for_seeds(700, |rng| {
        let code = any_test_code(rng);
        let Some(d) = plain_minimum_weight(&code) else { return };
        let limit = d + rng.random_range(0..3);
        let schedule = Schedule::of(sets_in_order(&code, random::permutation(code.n(), rng), rng.random_range(1..8)));
        let mut found: Vec<_> = words_met(schedule, limit, &reached, rng).iter().map(Vector::entries).collect();
        found.sort();
        assert_eq!(found, plain_light_words(&code, limit));
    });
    assert!(reached.take()[..7].iter().all(|&count| count > 10), "each kernel must be reached");
}

/// That is much more than a right d, which a single lucky word would give.
#[test]
fn symmetric_schedules_meet_an_image_of_every_light_word() {
    let (reached, rng) = (Reached::default(), &mut random::seeded(0, 0));
    let quasi_twisted: Vec<Code> = (0..250).map(|_| quasi_twisted(rng)).collect();
    for code in structured::with_large_groups().into_iter().chain(quasi_twisted) {
        let (Some(d), Some(group)) = (plain_minimum_weight(&code), Group::find(&code)) else { continue };
        let limit = d + rng.random_range(0..5);
        let expected = plain_light_words(&code, limit);
        for schedule in symmetric_schedules(&code, &group, limit) {
            let (mut words, mut images) = (words_met(schedule, limit, &reached, rng), BTreeSet::new());
            while let Some(word) = words.pop() {
                if images.insert(word.entries()) {
                    words.extend(group.generators().iter().map(|map| map.apply(&word).normalised()));
                }
            }
            assert!(images.iter().eq(&expected), "{code:?}");
        }
    }
    assert!(reached.take().iter().all(|&count| count > 10), "each kernel must be reached");
}

/// The multiples of these rows are too many to keep.
#[test]
fn multiples_that_are_worked_out_give_the_same_words() {
    let (field, rng) = (field(251), &mut random::seeded(0, 0));
    let rows = Matrix::from_fn(field, 2, 2000, |_, _| random::element(field, rng));
    let code = Code::new(rows);
    assert!(!crate::weight::lanes::Multiples::are_kept(field, 2, 1998));
    let weights = |first: u8| code.rows()[1].plus(first, &code.rows()[0]).weight();
    let mut expected = vec![BigUint::ZERO; 2001];
    field.elements().map(weights).chain([code.rows()[0].weight()]).for_each(|weight| expected[weight] += 250_u8);
    expected[0] += 1_u8;
    assert_eq!(code.weight_distribution(), expected);
    for _ in 0..8 {
        let schedule = Schedule::of(sets_in_order(&code, (0..2000).collect(), 1));
        let mut counts = vec![BigUint::ZERO; 2001];
        words_met(schedule, 2000, &Reached::default(), rng).iter().for_each(|word| counts[word.weight()] += 250_u8);
        assert_eq!(counts[1..], expected[1..]);
    }
}
