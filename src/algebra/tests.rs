//! Fields against their axioms, and packed vectors against arithmetic on single entries.

use rand::Rng as _;

use super::*;
use crate::testing::*;

#[test]
fn each_of_the_70_fields_is_a_field() {
    let fields: Vec<Field> = (0..600).filter_map(|q| Field::new(q).ok()).collect();
    assert_eq!(fields.len(), 70);
    for field in fields {
        assert!(field.units().all(|a| field.mul(a, field.inverse(a)) == 1 && field.add(a, field.neg(a)) == 0));
        for_seeds(200, |rng| {
            let [a, b, c] = [(); 3].map(|()| random::element(field, rng));
            assert_eq!(field.mul(a, field.add(b, c)), field.add(field.mul(a, b), field.mul(a, c)), "{field}");
            let bar = |a| field.conjugate(a, Product::Hermitian);
            assert_eq!((bar(bar(a)), bar(field.add(a, b))), (a, field.add(bar(a), bar(b))), "{field}");
        });
    }
}

#[test]
fn packed_vectors_agree_with_their_entries() {
    for_seeds(500, |rng| {
        let (field, length) = (any_field(rng), any_length(rng));
        let ([u, v], factor) = ([(); 2].map(|()| random::vector(field, length, rng)), random::element(field, rng));
        let pairs = || u.entries().into_iter().zip(v.entries());
        assert_eq!(
            u.plus(factor, &v).entries(),
            pairs().map(|(a, b)| field.add(a, field.mul(factor, b))).collect::<Vec<_>>()
        );
        assert_eq!(u.dot(&v), pairs().fold(0, |sum, (a, b)| field.add(sum, field.mul(a, b))));
        assert_eq!(u.overlap(&v), pairs().filter(|&(a, b)| a != 0 && b != 0).count());
        assert_eq!(u.weight(), weight(&u.entries()));
        assert!(u.support().eq((0..length).filter(|&i| u.get(i) != 0)));
    });
}

#[test]
fn the_factors_of_a_cycle_multiply_to_it() {
    for_seeds(60, |rng| {
        let (field, n) = (any_field(rng), rng.random_range(1..90));
        if n % usize::from(field.characteristic()) != 0 {
            let factors = polynomial::cycle_factors(field, n);
            assert!(factors.iter().all(|(coset, factor)| factor.len() == coset.len() + 1));
            assert_eq!(
                factors.iter().fold(vec![1], |product, factor| polynomial::product(field, &product, &factor.1)),
                polynomial::cycle(field, n)
            );
        }
    });
}
