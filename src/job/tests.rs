//! Checks against plain enumeration, when they are interrupted, resumed and split.

use rand::Rng as _;

use super::*;
use crate::algebra::{Field, Product};
use crate::code::Code;
use crate::read::Entry;
use crate::testing::*;
use crate::work::Work;

/// Runs up to so many units, and returns how many there were.
pub(super) fn advance(job: &mut Job, most: usize) -> usize {
    (0..most).take_while(|_| job.next_unit().map(|unit| job.merge(unit.run())).is_some()).count()
}

/// The last report on each code.
pub(super) fn finish(mut job: Job) -> Vec<Report> {
    advance(&mut job, usize::MAX);
    assert!(job.is_finished());
    let reports = job.update(true).events.into_iter().filter_map(|event| match event {
        JobEvent::Report(report) => Some((report.index, *report)),
        _ => None,
    });
    reports.collect::<std::collections::BTreeMap<_, _>>().into_values().collect()
}

fn entries(codes: &[Code]) -> Vec<Entry> {
    codes.iter().cloned().map(Entry::from).collect()
}

fn hard_code() -> Vec<Entry> {
    crate::read(include_str!("../../tests/data/random-128-64.txt"), Default::default()).unwrap().entries
}

#[test]
fn a_resumed_check_gives_every_invariant_rightly() {
    for_seeds(120, |rng| {
        let field = field_among(&[2, 2, 3, 4, 5], rng);
        let n = rng.random_range(1..=4096_u64.ilog(field.order().into()) as usize);
        let codes: Vec<Code> = (0..rng.random_range(1..4)).map(|_| code_of_length(field, n, 4096, rng)).collect();
        let most = rng.random_range(0..=n + 1);
        let options = CheckOptions { dual_distance: true, weights_up_to: Some(most), ..CheckOptions::default() };
        // The saved work is from other options, which must do no harm.
        let earlier = CheckOptions { weights_up_to: Some(rng.random_range(0..=n)), group: true, ..options };
        let (mut stopped, mut job) = (Job::check(entries(&codes), earlier), Job::check(entries(&codes), options));
        advance(&mut stopped, rng.random_range(0..3));
        job.resume(&stopped.checkpoint().unwrap()).unwrap();
        for (report, code) in finish(job).iter().zip(&codes) {
            let count = |w| all_words(code).iter().filter(|word| weight(word) == w).count().to_string();
            assert_eq!(report.d, plain_minimum_weight(code));
            assert_eq!(report.low_weights, Some((0..=most.min(n)).map(count).collect()));
            assert_eq!(
                report.dual.as_ref().and_then(|dual| dual.d),
                plain_minimum_weight(&code.dual(Product::Euclidean))
            );
            assert_eq!(report.group, None);
        }
    });
}

#[test]
fn a_resumed_proof_does_only_what_was_left() {
    let start = || Job::check(hard_code(), CheckOptions::default());
    let mut whole = start();
    let units = advance(&mut whole, usize::MAX);
    assert!(units >= 4);

    let (mut stopped, mut resumed) = (start(), start());
    advance(&mut stopped, units - 1);
    resumed.resume(&stopped.checkpoint().unwrap()).unwrap();
    assert!(advance(&mut resumed, usize::MAX) <= units / 2);
    assert_eq!(finish(resumed)[0].d, Some(15));

    let mut again = start();
    again.resume(&whole.checkpoint().unwrap()).unwrap();
    assert_eq!(advance(&mut again, usize::MAX), 0);
    assert_eq!(finish(again)[0].d, Some(15));
}

#[test]
fn a_checkpoint_that_is_damaged_or_for_other_codes_is_refused() {
    let start = |seed| {
        let code = code_of_length(Field::binary(), 20, 1024, &mut crate::algebra::random::seeded(seed, 0));
        Job::check(entries(&[code]), CheckOptions::default())
    };
    let mut job = start(1);
    advance(&mut job, usize::MAX);
    let checkpoint = job.checkpoint().unwrap();
    assert_eq!(start(1).resume(&checkpoint), Ok(()));
    assert!(start(2).resume(&checkpoint).unwrap_err().to_string().contains("other codes"));
    for place in 0..checkpoint.len() {
        let mut damaged = checkpoint.clone();
        damaged[place] ^= 1;
        assert!(start(1).resume(&damaged).is_err() && start(1).resume(&checkpoint[..place]).is_err());
    }
}

#[test]
fn d_is_told_as_soon_as_it_is_proven_and_before_the_weights_are_planned() {
    let options = CheckOptions { weights: Weights::IfCheap, ..CheckOptions::default() };
    for (text, is_cheap) in [
        (include_str!("../../tests/data/random-60-30.txt"), true),
        (include_str!("../../tests/data/random-100-50.txt"), false),
    ] {
        let mut job = Job::check(crate::read(text, Default::default()).unwrap().entries, options);
        let mut unit = job.next_unit();
        while !job.has_news() {
            job.merge(unit.unwrap().run());
            unit = job.next_unit();
        }
        let [JobEvent::Report(first)] = &job.update(false).events[..] else { panic!("one report is due") };
        assert!(first.d.is_some() && first.weights.is_none() && !first.finished && !first.weights_are_deferred);
        assert!(!job.has_news());
        job.merge(unit.unwrap().run());
        let last = finish(job).remove(0);
        assert_eq!((last.d, last.weights.is_some(), last.weights_are_deferred), (first.d, is_cheap, !is_cheap));
    }
}

fn shuffled(code: &Code, rng: &mut crate::algebra::random::Rng) -> Code {
    Code::new(code.generator().select(&crate::algebra::random::permutation(code.n(), rng)))
}

/// The look for an order is forced here, as these codes are too easy to earn one.
#[test]
fn a_proof_in_another_order_of_the_columns_gives_the_plain_answer() {
    use crate::equivalence::CycleOrder;
    use crate::weight::MinimumWeight;
    let families =
        [(2, 23), (2, 17), (3, 13), (4, 11), (5, 11)].map(|(q, n)| (q, crate::Family::QuadraticResidue { n }));
    let others = [(2, crate::Family::Bch { n: 31, delta: 11 }), (2, crate::Family::ReedMuller { r: 1, m: 5 })];
    for (q, family) in families.into_iter().chain(others) {
        let rng = &mut crate::algebra::random::seeded(q, 0);
        let code = shuffled(&family.code(field(q)).unwrap(), rng);
        let CycleOrder::Found(order) = CycleOrder::of(&code, f64::INFINITY) else { panic!("no order for {family:?}") };
        let mut task = MinimumWeight::new(&code).unwrap().reordered(&order).unwrap();
        finish_out_of_order(&mut task, rng, |_| {});
        let interval = task.interval().spread(&order);
        assert_eq!(interval.exact(), plain_minimum_weight(&code));
        assert!(code.contains(interval.witness()));
    }
}

#[test]
fn a_shuffled_reed_muller_code_is_proven_also_across_checkpoints() {
    let code = crate::Family::ReedMuller { r: 3, m: 8 }.code(field(2)).unwrap();
    let codes = [shuffled(&code, &mut crate::algebra::random::seeded(0, 0))];
    let start = || Job::check(entries(&codes), CheckOptions::default());
    let mut first = start();
    assert!(advance(&mut first, 2000) < 2000);
    let mut resumed = start();
    resumed.resume(&first.checkpoint().unwrap()).unwrap();
    assert_eq!(advance(&mut resumed, 1), 0);
    let report = finish(resumed).remove(0);
    assert_eq!((report.d, report.proof.unwrap().method), (Some(32), crate::ProofMethod::BchBound));
    let witness = crate::Vector::new(field(2), &report.witness.unwrap()).unwrap();
    assert!(witness.weight() == 32 && codes[0].contains(&witness));
}

#[test]
fn the_bch_bound_goes_before_a_long_count_of_the_dual() {
    let code = crate::Family::Bch { n: 511, delta: 7 }.code(field(2)).unwrap();
    let report = finish(Job::check(entries(&[code]), CheckOptions::default())).remove(0);
    assert_eq!((report.d, report.proof.unwrap().method), (Some(7), crate::ProofMethod::BchBound));
}
