use std::collections::BTreeMap;

use rand::Rng as _;

use super::nearest::coset_by_words;
use super::{Cosets, Split, masking};
use crate::algebra::random::{self, Rng};
use crate::algebra::{Product, Vector};
use crate::code::Code;
use crate::testing::*;

/// A code in a space of at most 1,000 words, with all of those.
fn small(rng: &mut Rng) -> (Code, Vec<Vector>) {
    let field = field_among(&[2, 2, 2, 3, 4, 5, 8, 9], rng);
    let n = rng.random_range(1..=1000_u32.ilog(field.order().into())) as usize;
    (code_of_length(field, n, 1000, rng), all_vectors(field, n))
}

fn codewords(code: &Code) -> Vec<Vector> {
    all_words(code).iter().map(|word| Vector::from_entries(code.field(), word)).collect()
}

#[test]
fn words_are_the_encodings_and_the_words_of_syndrome_zero() {
    for_seeds(100, |rng| {
        let (code, space) = small(rng);
        let (mut listed, checks) = (Vec::new(), code.parity_check());
        for (message, word) in code.words().unwrap() {
            assert_eq!((code.encode(&message).unwrap(), word.select(code.pivots())), (word.clone(), message));
            listed.push(word.entries());
        }
        for word in &space {
            let syndrome = code.syndrome(word).unwrap();
            assert_eq!(syndrome.entries(), checks.rows().iter().map(|row| row.dot(word)).collect::<Vec<_>>());
            assert_eq!(syndrome.is_zero(), listed.contains(&word.entries()));
        }
        let mut all = all_words(&code);
        all.sort();
        assert_eq!(listed, all);
    });
}

#[test]
fn leaders_are_all_the_lightest_words_of_each_coset() {
    for_seeds(200, |rng| {
        let (code, space) = small(rng);
        let mut members = BTreeMap::<_, Vec<Vec<u8>>>::new();
        space.iter().for_each(|v| members.entry(code.syndrome(v).unwrap().entries()).or_default().push(v.entries()));
        let (table, mut radius) = (Cosets::new(&code).unwrap(), 0);
        for (coset, row) in table.iter(usize::MAX).zip(table.standard_array().unwrap()) {
            let sorted =
                |words: &[Vector]| words.iter().map(Vector::entries).collect::<std::collections::BTreeSet<_>>();
            let all = members.remove(&coset.syndrome.entries()).unwrap();
            let least = all.iter().map(|word| weight(word)).min().unwrap();
            assert_eq!(sorted(&coset.leaders), all.iter().filter(|word| weight(word) == least).cloned().collect());
            assert_eq!((coset.weight, coset.count), (least, coset.leaders.len() as u64));
            assert_eq!((&row[0], sorted(&row)), (&coset.leaders[0], all.into_iter().collect()));
            assert!(least >= radius);
            radius = least;
        }
        assert!(members.is_empty());
        assert_eq!(table.covering_radius(), radius);
    });
}

#[test]
fn both_decoders_give_the_nearest_codewords() {
    for_seeds(300, |rng| {
        let (code, _) = small(rng);
        let word = random::vector(code.field(), code.n(), rng);
        assert_eq!(Cosets::new(&code).unwrap().of(&word, 3), coset_by_words(&code, &word, 3));
        let distance = |other: &Vector| word.iter().zip(other.iter()).filter(|(a, b)| a != b).count();
        let distances: Vec<usize> = codewords(&code).iter().map(distance).collect();
        let decoding = code.decode(&word, usize::MAX).unwrap();
        assert_eq!(Some(&decoding.distance), distances.iter().min());
        assert_eq!(decoding.nearest.len(), distances.iter().filter(|&&d| d == decoding.distance).count());
        for nearest in decoding.nearest {
            assert_eq!(distance(&nearest.codeword), decoding.distance);
            assert_eq!(code.encode(&nearest.message).unwrap().plus(1, &nearest.error), word);
        }
    });
}

#[test]
fn splits_are_those_found_by_trying_every_codeword() {
    for_seeds(400, |rng| {
        let ((code, _), product) = (small(rng), any_product(rng));
        let splits_of = |word: &Vector| -> Vec<[Vector; 2]> {
            let parts = codewords(&code).into_iter().map(|c| [c.clone(), word.plus(code.field().neg(1), &c)]);
            parts.filter(|[_, rest]| code.rows().iter().all(|row| rest.product(row, product) == 0)).collect()
        };
        let word = random::vector(code.field(), code.n(), rng);
        let (all, projector) = (splits_of(&word), code.projector(product));
        match code.split(&word, product).unwrap() {
            Split::Unique(parts) => {
                assert_eq!(projector.as_ref().unwrap().combine(&word), parts[0]);
                assert_eq!(all, [parts]);
            }
            Split::Ambiguous(one, other) => assert!(one != other && all.contains(&one) && all.contains(&other)),
            Split::Impossible(witness) => assert!(all.is_empty() && code.hull(product).contains(&witness)),
        }
        assert_eq!(
            code.word_without_split(product).map(|word| splits_of(&word).len()),
            projector.is_none().then_some(0)
        );
    });
}

#[test]
fn probes_leak_exactly_when_what_they_see_depends_on_the_secret() {
    for_seeds(300, |rng| {
        let (code, _) = small(rng);
        if !code.kind(Product::Euclidean).lcd {
            return;
        }
        let probes: Vec<usize> = (0..code.n()).filter(|_| rng.random()).collect();
        let masks = codewords(&code.dual(Product::Euclidean));
        let seen = |secret: &Vector| {
            let mut seen: Vec<_> = masks.iter().map(|mask| secret.plus(1, mask).select(&probes).entries()).collect();
            seen.sort();
            seen
        };
        let views: Vec<_> = codewords(&code).iter().map(seen).collect();
        let leak = masking::leak(&code, &probes);
        assert_eq!(leak.is_some(), views.iter().any(|view| *view != views[0]));
        assert!(leak.is_none_or(|word| code.contains(&word) && word.support().all(|i| probes.contains(&i))));
    });
}

#[test]
fn sizes_past_the_limits_are_refused() {
    let code = |n, k| Code::new(crate::Matrix::from_fn(field(2), k, n, |i, j| (i == j).into()));
    assert_eq!(Cosets::new(&code(20, 4)).unwrap().covering_radius(), 16);
    assert_eq!(Cosets::new(&code(20, 3)).unwrap_err().to_string(), "there are 2^17 cosets, and the limit is 65536");
    assert!(Cosets::new(&code(65, 64)).is_err() && code(20, 17).words().is_err());
    assert!(code(40, 20).decode(&Vector::zero(field(2), 40), 1).unwrap_err().to_string().contains("too large"));
    assert_eq!(
        code(7, 4).encode(&Vector::zero(field(2), 3)).unwrap_err().to_string(),
        "the message has 3 entries, but needs 4"
    );
}
