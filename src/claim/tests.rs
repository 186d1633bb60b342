//! Each claim against its definition, on all the words of small codes.

use rand::Rng as _;

use super::*;
use crate::algebra::random::Rng;
use crate::algebra::{Matrix, Vector};
use crate::code::Code;
use crate::family::Family;
use crate::testing::*;

fn claim(property: Property) -> CodeClaim {
    CodeClaim::new(property, "words", 1)
}

fn code(q: u64, rows: &[&[u8]]) -> Code {
    Code::new(Matrix::new(field(q), rows).unwrap())
}

fn proven(witness: &Option<Vector>) -> Option<WeightBounds<'_>> {
    witness.as_ref().map(|witness| WeightBounds { lower: witness.weight(), witness })
}

/// Judges a claim as a check does: it computes only what the claim asks for.
fn decide(claim: &CodeClaim, code: &Code) -> JudgedClaim {
    let (lightest, dual_lightest) = (code.lightest_word(), code.dual(Product::Euclidean).lightest_word());
    let counts: Vec<String> = code.weight_distribution().iter().map(ToString::to_string).collect();
    let (claims, mut facts) = ([claim.clone()], Facts::new(code));
    for _ in 0..2 {
        let needs = Needs::of(&claims, &facts);
        facts.d = facts.d.or(proven(&lightest).filter(|_| needs.distance));
        facts.dual_d = facts.dual_d.or(proven(&dual_lightest).filter(|_| needs.dual_distance));
        facts.counts = needs.counts_up_to.map_or(facts.counts, |weight| &counts[..=weight]);
    }
    judge(&claims, &facts).claims.remove(0)
}

fn any_amount(near: usize, rng: &mut Rng) -> (Amount, bool) {
    let (value, near) = (rng.random_range(near.saturating_sub(1)..=near + 1) as u32, near as u32);
    [
        (Amount::Exactly(value), near == value),
        (Amount::AtLeast(value), near >= value),
        (Amount::AtMost(value), near <= value),
        (Amount::Between(value, value + 1), near == value || near == value + 1),
    ][rng.random_range(0..4)]
}

/// Properties, each with whether it holds of a code that is neither zero nor the whole space.
fn properties(code: &Code, product: Product, rng: &mut Rng) -> Vec<(Property, bool)> {
    let (n, k, words, dual) = (code.n(), code.k(), all_words(code), code.dual(product));
    let shared = words.iter().filter(|word| dual.contains(&Vector::new(code.field(), word).unwrap())).count();
    let hull = shared.ilog(code.field().order().into()) as usize;
    let (d, dual_d) = (plain_minimum_weight(code).unwrap(), plain_minimum_weight(&dual).unwrap());
    let divides = |divisor| words.iter().all(|word| weight(word).is_multiple_of(divisor));
    let count = |w| words.iter().filter(|word| weight(word) == w).count();
    let (w, error) = (rng.random_range(0..n + 2), rng.random_range(0..2));
    let listed = |last: usize| {
        let stated = (0..=last).map(|i| (i as u32, count(i) + if i == last { error } else { 0 }));
        stated.filter(|term| term.1 > 0).map(|(i, count)| (i, count.to_string())).collect()
    };
    let amounts =
        [(Property::Hull as fn(_) -> _, hull), (Property::MinimumWeight, d), (Property::DualMinimumWeight, dual_d)];
    let amounts = amounts.map(|(property, value)| {
        let (amount, holds) = any_amount(value, rng);
        (property(amount), holds)
    });
    let others = [
        (Property::Length((n + error) as u32), error == 0),
        (Property::Dimension((k + error) as u32), error == 0),
        (Property::Size((words.len() + error).to_string()), error == 0),
        (Property::Mds, d == n - k + 1),
        (Property::Lcd, hull == 0),
        (Property::GramRank((k - hull + error) as u32), error == 0),
        (Property::SelfOrthogonal, hull == k),
        (Property::DualContaining, hull == n - k),
        (Property::SelfDual, *code == dual),
        (Property::Even, divides(2)),
        (Property::DoublyEven, divides(4)),
        (Property::SinglyEven, divides(2) && !divides(4)),
        (Property::DivisibleBy(3), divides(3)),
        (Property::Projective, dual_d > 2),
        (Property::NonzeroWeights(((1..=n).filter(|&w| count(w) > 0).count() + error) as u32), error == 0),
        (Property::WordCount(w as u32, (count(w) + error).to_string()), error == 0),
        (Property::LightestWordCount((count(d) + error).to_string()), error == 0),
        (Property::Distribution(listed(n)), error == 0),
        (Property::DistributionStart(listed(w)), error == 0),
    ];
    amounts.into_iter().chain(others).collect()
}

#[test]
fn verdicts_follow_the_definitions() {
    for_seeds(300, |rng| {
        let (field, product) = (field_among(&[2, 2, 3, 4], rng), any_product(rng));
        let n = rng.random_range(2..=if field.is_binary() { 10 } else { 6 });
        let code = match rng.random_bool(0.4) {
            true => self_orthogonal(field, n, n / 2, product, false, rng),
            false => code_of_length(field, n, 1 << 8, rng),
        };
        if code.k() == 0 || code.k() == n {
            return;
        }
        for (property, holds) in properties(&code, product, rng) {
            let claim = CodeClaim { negated: rng.random(), product: Some(product), ..claim(property) };
            let expected = if holds != claim.negated { Verdict::True } else { Verdict::False };
            assert_eq!(decide(&claim, &code).verdict, expected, "{claim:?} of {code:?}");
            let early = judge(std::slice::from_ref(&claim), &Facts::new(&code)).verdict;
            assert!(early == expected || early == Verdict::Open, "{claim:?} of {code:?} is judged too early");
        }
    });
}

#[test]
fn a_refutation_comes_with_words_that_show_it() {
    let hamming = Family::Hamming { r: 3 }.code(field(2)).unwrap();
    let shown = |property, code: &Code| -> Vec<Vector> {
        let judged = decide(&claim(property), code);
        assert_eq!(judged.verdict, Verdict::False);
        let entries = |word: &String| word.bytes().map(|digit| digit - b'0').collect::<Vec<_>>();
        judged.witnesses.iter().map(|word| Vector::new(code.field(), &entries(word)).unwrap()).collect()
    };
    let word = &shown(Property::Lcd, &hamming)[0];
    assert!(!word.is_zero() && hamming.contains(word) && hamming.dual(Product::Euclidean).contains(word));
    let word = &shown(Property::MinimumWeight(Amount::AtLeast(4)), &hamming)[0];
    assert!(hamming.contains(word) && word.weight() == 3);
    let pair = shown(Property::SelfOrthogonal, &hamming);
    assert!(pair.iter().all(|word| hamming.contains(word)) && pair[0].dot(&pair[1]) == 1);
    let rows_of_four = code(2, &[&[1, 0, 1, 1, 1, 0, 0], &[0, 1, 0, 0, 1, 1, 1]]);
    assert_eq!(shown(Property::DoublyEven, &rows_of_four)[0].weight(), 6);
}

#[test]
fn a_claim_in_doubt_is_never_refuted() {
    let code = code(2, &[&[1, 1, 1]]);
    let judged = |n, doubt| decide(&CodeClaim { doubt: Some(doubt), ..claim(Property::Length(n)) }, &code);
    assert_eq!([3, 4].map(|n| judged(n, Doubt::new("why")).verdict), [Verdict::True, Verdict::Open]);
    assert_eq!([3, 4].map(|n| judged(n, Doubt::of_reading("why")).verdict), [Verdict::Open; 2]);
    assert_eq!([3, 4].map(|n| judged(n, Doubt::new("why")).found), ["n is 3", "n is 3; why"]);
}

#[test]
fn extremal_means_the_bound_of_the_type() {
    let golay = |q| Family::Golay { extended: true }.code(field(q)).unwrap();
    let hexacode = code(4, &[&[1, 0, 0, 1, 2, 2], &[0, 1, 0, 2, 1, 2], &[0, 0, 1, 2, 2, 1]]);
    let pairs = |k| Code::new(Matrix::from_fn(field(2), k, 2 * k, |i, j| u8::from(j / 2 == i)));
    let cases = [
        (golay(2), Verdict::True),
        (golay(3), Verdict::True),
        (hexacode, Verdict::True),
        (pairs(5), Verdict::True),
        (pairs(6), Verdict::False),
        (code(2, &[&[1, 1, 1]]), Verdict::Open),
    ];
    for (code, verdict) in cases {
        assert_eq!(decide(&claim(Property::Extremal), &code).verdict, verdict, "{code:?}");
    }
    // At length 10, d = 2 meets Conway and Sloane's bound but not Rains's.
    let denied = CodeClaim { negated: true, ..claim(Property::Extremal) };
    assert_eq!([pairs(5), golay(2)].map(|code| decide(&denied, &code).verdict), [Verdict::Open, Verdict::False]);
    let bound = |n: usize| ExtremalBound::of_self_dual(&pairs(n / 2), Product::Euclidean).unwrap().d;
    assert_eq!([20, 22, 24, 46, 48, 64].map(bound), [4, 6, 6, 10, 10, 12]);
}

#[test]
fn a_group_order_that_may_count_conjugation_stays_open() {
    let verdict = |code: &Code, stated: &str| {
        let facts = Facts { group_order: Some("18"), ..Facts::new(code) };
        judge(&[claim(Property::GroupOrder(stated.into()))], &facts).verdict
    };
    let (quaternary, ternary) = (code(4, &[&[1, 1, 1]]), code(3, &[&[1, 1, 1]]));
    assert_eq!(
        ["18", "36", "54"].map(|order| verdict(&quaternary, order)),
        [Verdict::True, Verdict::Open, Verdict::False]
    );
    assert_eq!(verdict(&ternary, "36"), Verdict::False);
    assert!(Needs::of(&[claim(Property::GroupOrder("6".into()))], &Facts::new(&ternary)).group);
}

#[test]
fn one_product_serves_a_whole_list() {
    let (hermitian_only, euclidean_only) = (code(4, &[&[1, 2, 3]]), code(4, &[&[1, 2]]));
    let verdicts = |codes: &[&Code], product| {
        let mut claims = vec![vec![claim(Property::Lcd)]; codes.len()];
        let warning = fit_product(codes.iter().copied().zip(&mut claims));
        let holds = |(code, claims): (&&Code, &Vec<_>)| {
            judge(claims, &Facts { product, ..Facts::new(code) }).verdict == Verdict::True
        };
        (codes.iter().zip(&claims).map(holds).collect::<Vec<_>>(), warning.is_some())
    };
    let mixed = [&hermitian_only, &hermitian_only, &euclidean_only];
    assert_eq!(verdicts(&mixed, None), (vec![true, true, false], true));
    assert_eq!(verdicts(&mixed[1..], None), (vec![false, true], false));
    assert_eq!(verdicts(&mixed, Some(Product::Euclidean)).0, [false, false, true]);
}

#[test]
fn quantum_parameters_follow_the_words_outside_the_hull() {
    let verdicts = std::sync::Mutex::new(std::collections::BTreeSet::new());
    for_seeds(300, |rng| {
        let (field, product) = (field_among(&[2, 3, 4], rng), any_product(rng));
        let code = code_of_length(field, rng.random_range(2..=6), 1 << 8, rng);
        let (n, hull, dual) = (code.n(), code.hull(product), code.dual(product));
        if code.k() == 0 || code.k() == n {
            return;
        }
        let parameters = |side: &Code| {
            let is_outside = |word: &&Vec<u8>| !hull.contains(&Vector::new(field, word).unwrap());
            let outside = all_words(side).iter().filter(is_outside).map(|word| weight(word)).min();
            (side.k() - hull.k(), n - side.k() - hull.k(), outside.or(plain_minimum_weight(side)).unwrap())
        };
        let sides = [parameters(&code), parameters(&dual)];
        let ((k, c, _), d) = (sides[rng.random_range(0..2)], rng.random_range(1..5));
        let stated =
            StatedQuantumCode { n: n as u32, k: k as u32, d: Some(Amount::Exactly(d as u32)), c: c as u32, q: None };
        let verdict = decide(&CodeClaim { product: Some(product), ..claim(Property::Quantum(stated)) }, &code).verdict;
        let is_reached = sides.iter().any(|side| (side.0, side.1) == (k, c) && side.2 >= d);
        match verdict {
            Verdict::True => assert!(sides.contains(&(k, c, d)), "{code:?}"),
            Verdict::False => assert!(!is_reached, "{code:?}"),
            _ => assert!(hull.k() > 0 || is_reached && !sides.contains(&(k, c, d)), "{code:?}"),
        }
        verdicts.lock().unwrap().insert(verdict);
    });
    assert_eq!(verdicts.into_inner().unwrap().len(), 3);
}

#[test]
fn the_hamming_code_gives_steanes() {
    let hamming = Family::Hamming { r: 3 }.code(field(2)).unwrap();
    let verdict = |k, d| {
        let stated = StatedQuantumCode { n: 7, k, d: Some(Amount::Exactly(d)), c: 0, q: Some(2) };
        decide(&claim(Property::Quantum(stated)), &hamming).verdict
    };
    assert_eq!([verdict(1, 3), verdict(1, 4), verdict(2, 2)], [Verdict::True, Verdict::False, Verdict::Open]);
}
