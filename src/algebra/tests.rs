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
        assert_eq!(Vector::from_entries(field, &u.entries()), Vector::from_fn(field, length, |i| u.get(i)));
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

#[test]
fn adding_a_multiple_agrees_with_the_field_entry_by_entry() {
    let mut rng = random::seeded(1, 0);
    for field in (2..=256).filter_map(|q| Field::new(q).ok()) {
        let [u, v] = [(); 2].map(|()| random::vector(field, 67, &mut rng));
        for factor in field.elements() {
            let plain = Vector::from_fn(field, 67, |i| field.add(u.get(i), field.mul(factor, v.get(i))));
            assert_eq!(u.plus_multiple(factor, &v), Ok(plain), "{field}, {factor}");
        }
    }
}

#[test]
fn work_on_whole_words_agrees_with_work_on_entries() {
    let mut rng = random::seeded(3, 0);
    for (q, columns) in [2, 3, 4, 256].into_iter().flat_map(|q| [1, 7, 8, 63, 64, 65, 131].map(|n| (q, n))) {
        let field = Field::new(q).unwrap();
        let entries: Vec<Vec<u8>> =
            (0..9).map(|_| (0..columns).map(|_| random::element(field, &mut rng)).collect()).collect();
        let (matrix, order) = (Matrix::new(field, &entries).unwrap(), random::permutation(columns, &mut rng));
        let gram = matrix.gram(Product::Euclidean);
        for (i, (row, plain)) in matrix.rows().iter().zip(&entries).enumerate() {
            assert_eq!((&row.entries(), &row.iter().collect()), (plain, plain));
            assert!(row.select(&order).iter().eq(order.iter().map(|&j| plain[j])));
            let dot =
                |other: &Vec<u8>| plain.iter().zip(other).fold(0, |sum, (&a, &b)| field.add(sum, field.mul(a, b)));
            assert!(gram.rows()[i].iter().eq(entries.iter().map(dot)));
        }
        assert_eq!(serde_json::to_value(&matrix).unwrap()["entries"], serde_json::json!(entries.concat()));
    }
}

#[test]
fn tables_of_combinations_give_what_single_rows_do() {
    let mut rng = random::seeded(2, 0);
    for (q, block) in [(2, 1), (2, 7), (3, 4), (4, 3), (5, 2), (9, 2), (27, 1), (131, 1), (256, 1)] {
        let field = Field::new(q).unwrap();
        let mut drawn = |rows, columns| {
            Matrix::from_rows(field, columns, (0..rows).map(|_| random::vector(field, columns, &mut rng)))
        };
        for (height, rank, columns) in [(1, 1, 1), (9, 4, 65), (20, 20, 9), (130, 23, 40), (520, 5, 8)] {
            let (left, right) = (drawn(height, rank), drawn(rank, columns));
            let matrix = left.map(columns, |row| right.combine(row));
            assert_eq!(left.times(&right), matrix, "{field}");
            // Some columns come twice, and some never.
            let order = (0..columns).map(|i| (i * i + 3) % columns);
            let (mut singly, mut in_blocks) = (matrix.clone(), matrix);
            assert_eq!(in_blocks.eliminate_in_blocks(order.clone(), block), singly.eliminate_singly(order));
            assert_eq!(in_blocks, singly, "{field}");
        }
    }
}

#[test]
fn rows_of_one_word_give_what_rows_of_any_length_do() {
    use rand::seq::SliceRandom;
    for_seeds(500, |rng| {
        let (height, columns) = (rng.random_range(0..=70), rng.random_range(1..=64));
        let density = rng.random_range(0.02..0.6);
        let matrix = Matrix::from_fn(Field::binary(), height, columns, |_, _| u8::from(rng.random_bool(density)));
        let mut order: Vec<usize> = (0..columns).collect();
        order.shuffle(rng);
        order.truncate(rng.random_range(0..=columns));
        let (mut quick, mut plain) = (matrix.clone(), matrix.clone());
        assert_eq!(quick.eliminate(order.iter().copied()), plain.eliminate_singly(order));
        assert_eq!(quick, plain);
        let products = Matrix::from_fn(Field::binary(), height, height, |i, j| matrix.rows()[i].dot(&matrix.rows()[j]));
        assert_eq!(matrix.gram(Product::Euclidean), products);
    });
}

#[test]
fn checked_arithmetic_refuses_what_is_not_defined() {
    let field = Field::new(9).unwrap();
    assert_eq!(field.sum(9, 0), Err(crate::Error::NotInField { value: 9, q: 9 }));
    assert_eq!(field.quotient(1, 0).unwrap_err().to_string(), "0 has no inverse");
    for a in field.units() {
        assert_eq!(field.product(field.power(a, i64::MIN + 1).unwrap(), field.power(a, i64::MAX).unwrap()), Ok(1));
        assert_eq!(field.sum(field.difference(1, a).unwrap(), a), Ok(1));
    }
    let vector = Vector::new(field, &[1, 3]).unwrap();
    assert_eq!(vector.inner_product(&vector, Product::Hermitian), Ok(0));
    assert!(vector.plus_multiple(1, &Vector::zero(field, 3)).is_err());
    assert!(vector.inner_product(&Vector::zero(Field::binary(), 2), Product::Euclidean).is_err());
}

#[test]
fn inconsistent_fields_are_refused_when_deserialised() {
    for fields in [
        r#""field": 2, "length": 65, "words": [1]"#,
        r#""field": 2, "length": 3, "words": [8]"#,
        r#""field": 2, "length": 3, "words": [1, 0]"#,
        r#""field": 3, "length": 2, "words": [3]"#,
        r#""field": 3, "length": 1, "words": [256]"#,
        r#""field": 3, "length": 18446744073709551615, "words": []"#,
    ] {
        let refusal = serde_json::from_str::<Vector>(&format!("{{{fields}}}")).unwrap_err();
        assert!(refusal.to_string().contains("do not hold"), "{fields}");
    }
    let ragged = (Field::binary(), 3_usize, vec![Vector::zero(Field::binary(), 70)]);
    assert!(postcard::from_bytes::<Matrix>(&postcard::to_allocvec(&ragged).unwrap()).is_err());
}
