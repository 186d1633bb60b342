//! Direct sums against plain enumeration, and the sharing of time between the proof of d and the count of the weights.

use rand::Rng as _;

use super::direct_sum::{DirectSum, work_on};
use super::distance::Distance;
use super::interface::{Invariant, Wanted};
use super::low_weights;
use super::unit::InvariantUnit;
use crate::algebra::random::{self, Rng};
use crate::algebra::{Field, Matrix, Product};
use crate::code::Code;
use crate::job::report::{CheckOptions, Report, Weights};
use crate::testing::*;
use crate::weight::ProofMethod;
use crate::work::Work;

fn random_code(field: Field, n: usize, k: usize, rng: &mut Rng) -> Code {
    Code::new(Matrix::from_fn(field, k, n, |_, _| random::element(field, rng)))
}

fn shuffled_sum(codes: &[Code], rng: &mut Rng) -> Code {
    let n = codes.iter().map(Code::n).sum();
    let (mut columns, mut rows) = (random::permutation(n, rng), Vec::new());
    for code in codes {
        let own = columns.split_off(columns.len() - code.n());
        rows.extend(code.rows().iter().map(|row| row.spread(&own, n)));
    }
    Code::new(Matrix::from_rows(codes[0].field(), n, rows))
}

/// Runs up to so many rounds of three units, which come back in reverse.
fn advance(work: &mut dyn Invariant, rounds: usize) {
    for _ in 0..rounds {
        if work.is_finished() {
            return;
        }
        let units: Vec<_> = std::iter::from_fn(|| work.next_unit()).take(3).collect();
        units.into_iter().rev().for_each(|unit| work.merge(unit.run()));
    }
}

fn report(work: &mut dyn Invariant, code: &Code) -> Report {
    advance(work, 300);
    assert!(work.is_finished());
    let mut report = Report::new(0, code, Product::Euclidean);
    work.write(&mut report);
    report
}

#[test]
fn a_direct_sum_has_the_plain_d_and_weights_also_when_resumed() {
    for_seeds(200, |rng| {
        let (field, count) = (field_among(&[2, 2, 3, 4, 5], rng), rng.random_range(2..=3));
        let codes = Vec::from_iter((0..count).map(|_| code_of_length(field, rng.random_range(1..12), 27, rng)));
        let code = shuffled_sum(&codes, rng);
        let weights = [Weights::Never, Weights::IfCheap, Weights::Always][rng.random_range(0..3)];
        let options = CheckOptions { weights, ..CheckOptions::default() };
        let summands = || Vec::from_iter(code.summands().unwrap().into_iter().filter(|summand| summand.code.k() > 0));
        if summands().is_empty() {
            return;
        }
        let start = || Box::new(DirectSum::new(code.clone(), summands(), &options));
        // The saved work is of the summands, or of the code as a whole.
        let mut stopped: Box<dyn Invariant> =
            if rng.random() { start() } else { Box::new(Distance::new(code.clone(), &options, None)) };
        advance(&mut *stopped, rng.random_range(0..8));
        let mut work = start();
        work.resume(&stopped.checkpoint());
        assert!(work.interval().unwrap().lower() >= stopped.interval().unwrap().lower());
        let (report, mut counts) = (report(&mut *work, &code), vec![0; code.n() + 1]);
        all_words(&code).iter().for_each(|word| counts[weight(word)] += 1);
        assert_eq!(report.d, plain_minimum_weight(&code));
        assert!(code.contains(work.interval().unwrap().witness()));
        assert_eq!(report.weights, (weights != Weights::Never).then(|| counts.iter().map(u32::to_string).collect()));
    });
}

#[test]
fn a_hard_summand_need_only_pass_the_lightest_word_of_another() {
    let rng = &mut random::seeded(0, 0);
    let golay = crate::Family::Golay { extended: true }.code(field(2)).unwrap();
    let code = shuffled_sum(&[random_code(field(2), 300, 150, rng), golay], rng);
    let report = report(&mut *work_on(code.clone(), &CheckOptions::default(), None), &code);
    assert_eq!((report.d, report.proof.unwrap().method), (Some(8), ProofMethod::DirectSum));
}

#[test]
fn the_counts_of_a_large_sum_are_those_of_the_code_as_a_whole() {
    let rng = &mut random::seeded(0, 0);
    let code = shuffled_sum(&[(20, 9), (17, 10), (2, 0)].map(|(n, k)| random_code(field(2), n, k, rng)), rng);
    let options = CheckOptions { weights: Weights::Always, weights_up_to: Some(9), ..CheckOptions::default() };
    let whole = report(&mut Distance::new(code.clone(), &options, None), &code);
    let counts = whole.weights.unwrap();
    assert!(crate::weight::separate_summands(&code).is_some());
    assert!(code.weight_distribution().iter().map(ToString::to_string).eq(counts.clone()));
    assert_eq!(code.lightest_word().map(|word| word.weight()), whole.d);
    let wanted = Wanted { code: &code, options: &options, needs: Default::default(), d: None, part: None };
    let [mut stopped, mut low] = [(); 2].map(|()| low_weights::start(&wanted).unwrap());
    advance(&mut *stopped, 1);
    low.resume(&stopped.checkpoint());
    assert_eq!(report(&mut *low, &code).low_weights.unwrap(), counts[..10]);
}

/// The first rows of these codes have about twice the minimum weight, for which no proof would end.
#[test]
fn a_poor_first_witness_does_not_hand_all_the_time_to_a_count() {
    for_seeds(4, |rng| {
        let code = random_code(field(4), 400, 18, rng).dual(Product::Euclidean);
        let options =
            CheckOptions { weights: if rng.random() { Weights::Always } else { Weights::Never }, ..Default::default() };
        let (mut work, mut costs) = (work_on(code, &options, None), [0.0; 2]);
        while work.interval().unwrap().exact().is_none() {
            let unit = work.next_unit().unwrap();
            costs[usize::from(matches!(unit, InvariantUnit::Weights(_)))] += unit.cost().unwrap();
            assert!(costs[0] + costs[1] < 2e9, "{costs:?}");
            work.merge(unit.run());
        }
    });
}
