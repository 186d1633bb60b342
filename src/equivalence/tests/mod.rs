//! Canonical forms and groups against brute force and the literature.

mod famous;
mod maps;
mod routes;

use std::collections::{HashMap, HashSet};

use num_bigint::BigUint;
use rand::Rng as _;

use super::labelling::Labelling;
use super::*;
use crate::algebra::random::{self, Rng};
use crate::algebra::{Field, Matrix, Product, Vector};
use crate::code::{Code, Step};
use crate::family::Family;
use crate::testing::*;

fn canonical(code: &Code) -> Canonical {
    Canonical::of(code).unwrap()
}

fn any_map(field: Field, n: usize, rng: &mut Rng) -> Monomial {
    let images = random::permutation(n, rng);
    Monomial::from_fn(n, |i| (images[i], rng.random_range(1..field.order()) as u8))
}

fn shuffled(code: &Code, rng: &mut Rng) -> Code {
    any_map(code.field(), code.n(), rng).image(code)
}

fn extended(family: Family, q: u64) -> Code {
    family.code(field(q)).unwrap().derive(&Step::Extend, Product::Euclidean).unwrap()
}

/// The generalised Reed–Solomon code on these places of the projective line, where q stands for ∞.
fn reed_solomon(field: Field, places: &[usize], k: usize) -> Code {
    Code::new(Matrix::from_fn(field, k, places.len(), |i, j| match u8::try_from(places[j]) {
        Ok(x) if u16::from(x) < field.order() => (0..i).fold(1, |power, _| field.mul(power, x)),
        _ => (i + 1 == k).into(),
    }))
}

fn generated(field: Field, n: usize, generators: &[Monomial]) -> Vec<Monomial> {
    let mut group = vec![Monomial::from_fn(n, |i| (i, 1))];
    let mut seen: HashSet<_> = HashSet::from([(group[0].images.clone(), group[0].factors.clone())]);
    let mut next = 0;
    while let Some(element) = group.get(next).cloned() {
        let products = generators.iter().map(|generator| element.followed_by(generator, field));
        group.extend(products.filter(|product| seen.insert((product.images.clone(), product.factors.clone()))));
        next += 1;
    }
    group
}

fn all_maps(field: Field, n: usize) -> Vec<Monomial> {
    let generators = [
        Monomial::from_fn(n, |i| ((i + 1) % n, 1)),
        Monomial::from_fn(n, |i| (if i < 2 { 1 - i } else { i }, 1)),
        Monomial::from_fn(n, |i| (i, if i == 0 { field.root_power(1) } else { 1 })),
    ];
    generated(field, n, &generators)
}

#[test]
fn groups_and_classes_agree_with_trying_every_map() {
    for (q, n) in [(2, 7), (3, 5), (4, 4), (5, 4), (9, 3)] {
        let (field, maps) = (field(q), all_maps(field(q), n));
        for_seeds(25, |rng| {
            let [code, other] = [(); 2].map(|()| code_of_length(field, n, q.pow(n as u32 - 2), rng));
            let images: Vec<Code> = maps.iter().map(|map| map.image(&code)).collect();
            let Canonical { form, group, .. } = canonical(&code);
            assert_eq!(group.order, images.iter().filter(|&image| *image == code).count().to_string());
            assert_eq!(group.order, generated(field, n, &group.generators).len().to_string());
            assert_eq!(form == canonical(&other).form, images.contains(&other));
        });
    }
}

fn direct_sum(parts: &[&Code]) -> Code {
    let n = parts.iter().map(|part| part.n()).sum();
    let placed = parts.iter().scan(0, |start, part| {
        let columns: Vec<usize> = (*start..*start + part.n()).collect();
        *start += part.n();
        Some(part.rows().iter().map(move |row| row.spread(&columns, n)))
    });
    Code::new(Matrix::from_rows(parts[0].field(), n, placed.flatten()))
}

#[test]
fn equivalent_codes_have_one_form_and_generators_are_automorphisms() {
    for_seeds(400, |rng| {
        let field = field_among(&[2, 2, 2, 3, 4, 5, 8, 9], rng);
        let mut code = match rng.random_range(0..3) {
            0 => code_of_length(field, any_length(rng).min(70), 1 << 10, rng),
            1 => self_orthogonal(
                field,
                rng.random_range(4..=if field.is_binary() { 28 } else { 10 }),
                14,
                Product::Hermitian,
                false,
                rng,
            ),
            _ => {
                let row = random::vector(field, rng.random_range(2..=if field.is_binary() { 12 } else { 4 }), rng);
                Family::DoubleCirculant { first_row: row.to_string(), bordered: rng.random() }.code(field).unwrap()
            }
        };
        if rng.random_bool(0.2) {
            code = direct_sum(&[&code, &code_of_length(field, 5, 30, rng), &code]);
        }
        if rng.random() {
            code = code.dual(Product::Euclidean);
        }
        let (first, second) = (canonical(&code), canonical(&any_map(field, code.n(), rng).image(&code)));
        assert_eq!((&first.form, &first.group.order), (&second.form, &second.group.order));
        assert!(first.group.generators.iter().all(|generator| generator.image(&code) == code));
    });
}

#[test]
fn named_codes_have_their_known_groups() {
    let cases = [
        (Family::Golay { extended: true }.code(field(2)).unwrap(), "244823040"),
        (Family::Golay { extended: true }.code(field(3)).unwrap(), "190080"),
        (Family::Hamming { r: 6 }.code(field(2)).unwrap(), "20158709760"),
        (Family::Hamming { r: 3 }.code(field(4)).unwrap(), "181440"),
        (Family::ReedMuller { r: 2, m: 6 }.code(field(2)).unwrap(), "1290157424640"),
        (Family::ReedMuller { r: 4, m: 1 }.code(field(16)).unwrap(), "3600"),
        (extended(Family::QuadraticResidue { n: 47 }, 2), "51888"),
        (extended(Family::QuadraticResidue { n: 5 }, 4), "1080"),
        (Code::new(Matrix::from_fn(field(2), 1, 30, |_, _| 1)), "265252859812191058636308480000000"),
    ];
    for (code, order) in cases {
        assert_eq!(canonical(&code).group.order, order, "[{},{}] over {}", code.n(), code.k(), code.field());
    }
}

/// Each class, with the number of codes in it by the orbit-stabiliser theorem.
fn classes(codes: impl Iterator<Item = Code>) -> HashMap<Code, u64> {
    codes
        .map(|code| canonical(&code))
        .map(|class| {
            let size = (1..=class.form.n() as u64).product::<u64>() / class.group.order.parse::<u64>().unwrap();
            (class.form, size)
        })
        .collect()
}

#[test]
fn there_are_106_binary_codes_of_length_8_and_dimension_4() {
    // Up to equivalence a code is (I | A) with the rows of A in order.
    let sorted = (0..1_usize << 16).filter(|bits| [0, 4, 8, 12].map(|shift| bits >> shift & 15).is_sorted());
    let classes = classes(sorted.map(|bits| {
        Code::new(Matrix::from_fn(Field::binary(), 4, 4, |i, j| (bits >> (4 * i + j) & 1) as u8).after_identity())
    }));
    assert_eq!(classes.len(), 106);
    assert_eq!(classes.keys().filter(|code| code.kind(Product::Euclidean).lcd).count(), 42);
    assert_eq!(classes.values().sum::<u64>(), 200_787, "the number of subspaces");
}

#[test]
fn there_are_7_self_dual_codes_of_length_16() {
    // A walk through neighbours reaches the rare classes too; the mass formula shows that none is missing.
    let (field, mut rng) = (Field::binary(), random::seeded(0, 0));
    let start = Code::new(Matrix::identity(field, 8).after_identity());
    let mut found = classes(std::iter::once(start));
    for _ in 0..3 {
        let mut neighbour = |code: &Code| {
            let mut v = random::vector(field, 16, &mut rng);
            v.set(0, v.get(0) ^ v.dot(&v));
            let checks = Matrix::from_rows(field, 16, code.rows().iter().cloned().chain([v.clone()]));
            Code::new(Matrix::from_rows(field, 16, checks.kernel().rows().iter().cloned().chain([v])))
        };
        let mut known: Vec<Code> = found.keys().cloned().collect();
        known.sort_by_key(|code| format!("{code:?}"));
        found.extend(classes(known.iter().cycle().take(known.len() * 150).map(&mut neighbour)));
    }
    assert_eq!(found.len(), 7);
    assert_eq!(found.values().sum::<u64>(), (1..8).map(|i| (1 << i) + 1).product::<u64>());
}

#[test]
fn the_profile_counts_sets_of_four() {
    for_seeds(30, |rng| {
        let code = code_of_length(field_among(&[2, 2, 3], rng), rng.random_range(4..12), 64, rng);
        let d = plain_minimum_weight(&code).unwrap_or(usize::MAX);
        let words: Vec<Vec<u8>> = all_words(&code).into_iter().filter(|word| weight(word) == d).collect();
        let mut expected = vec![0; words.len() + 1];
        for set in all_vectors(Field::binary(), code.n()).iter().filter(|set| Vector::weight(set) == 4) {
            expected[words.iter().filter(|word| set.support().all(|i| word[i] != 0)).count()
                / usize::from(code.field().order() - 1)] += 1;
        }
        expected.truncate(expected.iter().rposition(|&count| count > 0).unwrap() + 1);
        assert_eq!(profile(&code).unwrap(), expected);
    });
}
