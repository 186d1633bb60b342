//! Weight distributions, whole and in part.

use super::structured::reed_solomon;
use super::*;
use crate::algebra::{Product, Vector};
use crate::weight::counting::{AllWords, Counting};
use crate::weight::enumerate::Enumeration;
use crate::weight::formulas::mac_williams;
use crate::weight::moments::Moments;
use crate::weight::{Distribution, Transform, shadow_weights};
use crate::work::{Task, Work};

fn counted(mut task: Distribution, rng: &mut Rng) -> Vec<BigUint> {
    finish_out_of_order(&mut task, rng, |_| {});
    task.counts()
}

/// The task by light words, which small codes would not be given.
fn listing(code: &Code, most: usize) -> Distribution {
    let mut task = Distribution::unplanned(code, most);
    task.adopt(Counting::listing(code, most).unwrap());
    task
}

#[test]
fn the_distribution_is_that_of_plain_enumeration() {
    for_seeds(250, |rng| {
        let mut code = any_code(1 << 14, rng);
        if rng.random_bool(0.2) && code.field().is_binary() {
            let ones = Vector::from_fn(code.field(), code.n(), |_| 1);
            code = Code::new(Matrix::from_rows(code.field(), code.n(), code.rows().iter().cloned().chain([ones])));
        }
        let (expected, most) = (plain_distribution(&code), rng.random_range(0..code.n()));
        assert_eq!(counted(Distribution::new(&code), rng), expected);
        assert_eq!(counted(Distribution::unplanned(&code, most), rng), expected[..=most]);
        assert_eq!(counted(listing(&code, most), rng), expected[..=most]);
        let mut told = Distribution::unplanned(&code, most);
        plain_minimum_weight(&code).into_iter().for_each(|d| told.learn(d));
        assert_eq!(counted(told, rng), expected[..=most]);
        // Any columns may be the near ones; the supports of a few rows make both tables count.
        let rows: Vec<&Vector> = code.rows().iter().filter(|_| rng.random_bool(0.2)).collect();
        let near = (0..code.n()).filter(|&column| rows.iter().any(|row| row.get(column) != 0)).collect();
        let cut = Enumeration::cut(&code, near);
        assert!(cut.count(0..cut.size().0 as u64).into_iter().map(BigUint::from).eq(expected));
    });
}

#[test]
fn the_transform_counts_and_lists_the_words_of_plain_enumeration() {
    for_seeds(150, |rng| {
        let code = any_code(1 << 12, rng);
        let most = code.k().min((1_u32 << 16).ilog(code.field().order().into()) as usize - 1);
        if most == 0 {
            return;
        }
        let (transform, limit) =
            (Transform::with_inner_rows(&code, rng.random_range(1..=most)), rng.random_range(0..=code.n()));
        let mut listed = Vec::new();
        let counts = transform.count_all(limit, &mut |word| {
            listed.push(word.normalised().entries());
            std::ops::ControlFlow::Continue(limit)
        });
        assert!(counts.continue_value().unwrap().into_iter().map(BigUint::from).eq(plain_distribution(&code)));
        let mut expected = all_words(&code);
        expected.retain(|word| weight(word) <= limit && word.iter().find(|&&entry| entry != 0) == Some(&1));
        listed.sort();
        expected.sort();
        assert_eq!(listed, expected);
    });
}

#[test]
fn a_long_code_and_its_dual_are_counted_by_the_transform() {
    let rng = &mut random::seeded(0, 0);
    for (q, n, k) in [(2, 600, 18), (3, 300, 11), (8, 200, 6), (251, 300, 3)] {
        let code = random_code(field(q), n, k, rng);
        let Counting::Enumerate { enumeration, .. } = Counting::cheapest(&code, n) else { panic!("not enumerated") };
        assert!(matches!(*enumeration, AllWords::Transform(_)));
        let (tables, mut task) = (Enumeration::plain(&code), Distribution::new(&code));
        finish_out_of_order(&mut task, rng, |_| {});
        let counts = tables.count(0..tables.size().0 as u64);
        assert_eq!(task.lightest().map(Vector::weight), (1..=n).find(|&weight| counts[weight] > 0));
        assert!(counts.into_iter().map(BigUint::from).eq(task.counts()));
        assert_eq!(mac_williams(field(q), task.counts()), code.dual(Product::Euclidean).weight_distribution());
    }
}

/// The task by moments, which small codes would not be given.
fn by_moments(code: &Code) -> Distribution {
    let mut task = Distribution::unplanned(code, code.n());
    task.adopt(Counting::Moments(Box::new(Moments::of(code, f64::INFINITY).unwrap())));
    task
}

#[test]
fn the_moments_give_the_counts_of_plain_enumeration() {
    for_seeds(400, |rng| {
        let (field, n) = (Field::binary(), rng.random_range(4..=24));
        let (k, density) = (rng.random_range(0..=n.min(13)), [0.5, 0.5, 0.1, 0.9][rng.random_range(0..4)]);
        let mut rows: Vec<Vector> =
            (0..k).map(|_| Vector::from_fn(field, n, |_| rng.random_bool(density).into())).collect();
        // The all-ones word may be in the code, in its dual, in both or in neither.
        if rng.random_bool(0.3) {
            rows.iter_mut().for_each(|row| row.set(0, row.get(0) ^ (row.weight() % 2) as u8));
        }
        rows.extend(rng.random_bool(0.3).then(|| Vector::from_fn(field, n, |_| 1)));
        let code = Code::new(Matrix::from_rows(field, n, rows));
        assert_eq!(counted(by_moments(&code), rng), plain_distribution(&code));
    });
}

#[test]
fn the_moments_serve_random_codes_of_half_rate_but_not_those_with_many_light_words() {
    let rng = &mut random::seeded(0, 0);
    let code = random_code(field(2), 60, 30, rng);
    assert!(matches!(Counting::cheapest(&code, 60), Counting::Moments(_)));
    let all = Enumeration::plain(&code).improved(&code);
    assert!(all.count(0..all.size().0 as u64).into_iter().map(BigUint::from).eq(code.weight_distribution()));
    let padded =
        Code::new(random_code(field(2), 36, 30, rng).generator().map(60, |row| row.spread(&Vec::from_iter(0..36), 60)));
    assert!(matches!(Counting::cheapest(&padded, 60), Counting::Enumerate { .. }));
}

#[test]
fn a_code_of_length_zero_has_one_word() {
    for q in [2, 3, 256] {
        let code = Code::new(Matrix::from_rows(field(q), 0, []));
        assert_eq!(code.weight_distribution(), [BigUint::from(1_u8)]);
        assert_eq!(code.lightest_word(), None);
    }
}

#[test]
fn a_chosen_cut_is_cheaper_and_counts_the_same() {
    for_seeds(12, |rng| {
        let field = field_among(&[2, 2, 3, 4], rng);
        let k = (1_u32 << 25).ilog(field.order().into()) as usize;
        let code = random_code(field, 2 * k, k, rng);
        let [plain, improved] = [Enumeration::plain(&code), Enumeration::plain(&code).improved(&code)];
        assert!(improved.cost() <= plain.cost() && (improved.cost() < plain.cost() || !field.is_binary()));
        assert_eq!(improved.count(0..improved.size().0 as u64), plain.count(0..plain.size().0 as u64));
    });
}

#[test]
fn gleason_gives_the_distribution_of_each_type() {
    for_seeds(100, |rng| {
        let (q, doubly_even, step, most) =
            [(2, false, 2, 14), (2, true, 8, 3), (3, false, 4, 4), (4, false, 2, 7)][rng.random_range(0..4)];
        let n = step * rng.random_range(most / 2..=most);
        let code = self_orthogonal(field(q), n, n / 2, Product::Hermitian, doubly_even, rng);
        assert_eq!(counted(listing(&code, n), rng), plain_distribution(&code));
    });
}

#[test]
fn counts_beyond_machine_words_are_exact() {
    let even_weight = Code::from_parity_check(&Matrix::from_fn(Field::binary(), 1, 200, |_, _| 1));
    let counts = even_weight.weight_distribution();
    assert_eq!(counts[100].to_string(), "90548514656103281165404177077484163874504589675413336841320");
    assert_eq!(counts.iter().sum::<BigUint>(), BigUint::from(1_u8) << 199);
}

#[test]
fn light_words_are_counted_where_all_are_out_of_reach() {
    // The extended quadratic residue code of length 80 has 97,565 words of weight 16, and a coordinate is in a fifth.
    let code = crate::Family::QuadraticResidue { n: 79 }.code(Field::binary()).unwrap();
    let task = Distribution::up_to(&code, 15);
    let (smaller, _) = code.smaller_side(Product::Euclidean);
    assert!(task.cost() < Enumeration::plain(&smaller).improved(&smaller).cost() / 100.0);
    assert!(task.cost() < Distribution::new(&code).cost());
    let counts = counted(task, &mut random::seeded(0, 0));
    assert_eq!((counts.len(), counts[15].to_string()), (16, (97_565 / 5).to_string()));
    assert_eq!(counts[..15].iter().sum::<BigUint>(), BigUint::from(1_u8));
}

#[test]
fn the_mds_formula_gives_the_counts() {
    for_seeds(40, |rng| {
        let code = reed_solomon(1 << 13, rng);
        assert!(matches!(Counting::cheapest(&code, code.n()), Counting::Mds));
        assert_eq!(code.weight_distribution(), plain_distribution(&code));
    });
    // A code that is told of its d leaves its enumeration, whatever units are out.
    let codes = (0..).map(|seed| random_code(field(251), 10, 5, &mut random::seeded(seed, 0)));
    let code = codes.into_iter().find(|code| code.lightest_word().unwrap().weight() == 6).unwrap();
    let mut task = Distribution::new(&code);
    let late = task.next_unit().unwrap().run();
    task.learn(6);
    task.merge(late);
    assert!(task.next_unit().is_none() && task.is_finished());
    assert_eq!(task.counts().iter().sum::<BigUint>(), BigUint::from(251_u64.pow(5)));
}

#[test]
fn the_shadow_is_counted_as_its_definition_says() {
    for_seeds(40, |rng| {
        let n = 2 * rng.random_range(1..=12);
        let code = self_orthogonal(Field::binary(), n, n / 2, Product::Euclidean, rng.random_bool(0.1), rng);
        let shadow = shadow_weights(&code, &code.weight_distribution());
        let odd = code.rows().iter().find(|row| row.weight() % 4 == 2).filter(|_| 2 * code.k() == n);
        let expected = odd.map(|odd| {
            let doubly_even = code.generator().map(n, |row| row.plus((row.weight() % 4 / 2) as u8, odd));
            let larger = plain_distribution(&Code::from_parity_check(&doubly_even));
            larger.into_iter().zip(plain_distribution(&code)).map(|(all, own)| all - own).collect()
        });
        assert_eq!(shadow, expected);
    });
}

#[test]
fn a_count_goes_on_from_checkpoints_that_are_taken_with_units_out() {
    let rng = &mut random::seeded(0, 0);
    // By enumeration, by light words and by moments.
    for (n, k, most) in [(90, 26, 90), (84, 42, 15), (66, 33, 66)] {
        let code = random_code(field(2), n, k, rng);
        let (mut task, mut stops) = (Distribution::up_to(&code, most), 0);
        while !task.is_finished() {
            // Of three units, the first and the last come back.
            let units: Vec<_> = std::iter::from_fn(|| task.next_unit()).take(3).collect();
            units.iter().step_by(2).rev().for_each(|unit| task.merge(sent(&sent(unit).run())));
            if !task.is_finished() {
                let checkpoint = sent(&task.checkpoint());
                assert!(Distribution::up_to(&code, most - 1).resume(&checkpoint).is_err());
                task =
                    if rng.random() { Distribution::up_to(&code, most) } else { Distribution::unplanned(&code, most) };
                task.resume(&checkpoint).unwrap();
                stops += 1;
                assert!(stops < 100, "it must get on");
            }
        }
        assert!(stops > 2);
        assert_eq!(task.counts(), counted(Distribution::up_to(&code, most), rng));
    }
}
