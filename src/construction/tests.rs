//! The paper's statements, in odd and even characteristic and under both products.

use rand::Rng as _;

use super::*;
use crate::testing::*;

fn pair_of(code: &Code, x: &Vector, y: &Vector, product: Product) -> Pair {
    Pair::new(code, x.clone(), y.clone(), product).unwrap()
}

fn admissible(code: &Code, product: Product, doubly_even: bool, rng: &mut Rng) -> Option<(Vector, Vector)> {
    Isotropic { field: code.field(), length: code.n() - code.k(), product, doubly_even }.sample_pair(rng)
}

/// Runs a property on codes of every kind, each with an admissible pair.
fn for_admissible_pairs(property: impl Fn(&Code, &Vector, &Vector, Product)) {
    let tested = std::cell::Cell::new([0; 2]);
    for_seeds(300, |rng| {
        let (field, n, product) = (any_field(rng), any_length(rng).clamp(8, 131), any_product(rng));
        let code = match rng.random_bool(0.3) && field.order() < 10 {
            true => self_orthogonal(field, n.min(20), rng.random_range(1..=10), product, false, rng),
            false => code_of_length(field, n, 1 << 40, rng),
        };
        if let Some((x, y)) = (code.n() - code.k() >= 4).then(|| admissible(&code, product, false, rng)).flatten() {
            property(&code, &x, &y, product);
            let mut counts = tested.get();
            counts[usize::from(field.characteristic() % 2)] += 1;
            tested.set(counts);
        }
    });
    assert!(tested.get().iter().all(|&count| count > 40));
}

#[test]
fn the_gram_matrix_and_so_the_hull_dimension_and_kind_are_kept() {
    for_admissible_pairs(|code, x, y, product| {
        let pair = pair_of(code, x, y, product);
        assert_eq!(pair.transform(code).unwrap().gram(product), code.generator().gram(product));
        let (before, after) = (code.kind(product), pair.admissible().unwrap().apply(code).unwrap().kind(product));
        assert_eq!(
            (after.hull, after.lcd, after.self_orthogonal, after.self_dual),
            (before.hull, before.lcd, before.self_orthogonal, before.self_dual)
        );
    });
}

#[test]
fn the_new_a_is_a_times_m_and_the_pivot_columns_stay() {
    for_admissible_pairs(|code, x, y, product| {
        let (field, bar) = (code.field(), |a| code.field().conjugate(a, product));
        let m = Matrix::from_fn(field, x.len(), x.len(), |i, j| {
            field
                .sub(field.add((i == j).into(), field.mul(bar(y.get(i)), x.get(j))), field.mul(bar(x.get(i)), y.get(j)))
        });
        let pair = pair_of(code, x, y, product);
        let transformed = pair.transform(code).unwrap();
        assert_eq!(pair.matrix(), m);
        assert_eq!(transformed.select(&code.free_columns()), code.redundancy().times(&m));
        assert_eq!(transformed.select(code.pivots()), Matrix::identity(field, code.k()));
    });
}

#[test]
fn the_sign_identities_hold_and_x_counts_modulo_y() {
    for_admissible_pairs(|code, x, y, product| {
        let (field, m) = (code.field(), |x: &Vector, y: &Vector| pair_of(code, x, y, product).matrix());
        let (minus_x, minus_y) = (x.scaled(field.neg(1)), y.scaled(field.neg(1)));
        assert_eq!(m(x, y), m(&minus_x, &minus_y));
        assert_eq!([m(x, &minus_y), m(&minus_x, y)], [m(y, x), m(y, x)]);
        assert_eq!(m(x, y) == m(y, x), field.characteristic() == 2);
        assert_eq!(m(&x.scaled(0), y), Matrix::identity(field, x.len()));
        for c in field.elements().take(9) {
            assert_eq!(m(&x.plus(c, y), y) == m(x, y), field.conjugate(c, product) == c);
        }
    });
}

#[test]
fn weights_divisible_by_4_keep_each_row_modulo_4_and_so_double_evenness() {
    for_seeds(200, |rng| {
        let (field, n) = (Field::binary(), any_length(rng).clamp(16, 131));
        let code = if rng.random() {
            self_orthogonal(field, n, n / 2 - 1, Product::Euclidean, rng.random(), rng)
        } else {
            code_of_length(field, n, 256, rng)
        };
        let (x, y) = admissible(&code, Product::Euclidean, true, rng).unwrap();
        let transformed = pair_of(&code, &x, &y, Product::Euclidean).transform(&code).unwrap();
        assert!(transformed.rows().iter().zip(code.rows()).all(|(new, old)| new.weight() % 4 == old.weight() % 4));
        assert_eq!(Code::new(transformed).is_doubly_even(), code.is_doubly_even());
    });
}

/// With y all ones and an even code, each row r becomes r + x + (r,x)·1: the three constructions of Harada, and of
/// Harada and Kimura, that the paper generalises.
#[test]
fn y_all_ones_gives_the_earlier_constructions() {
    for_seeds(90, |rng| {
        let (field, product, case) = (Field::binary(), Product::Euclidean, rng.random_range(0..3));
        let half = 4 * rng.random_range(2..=17);
        let code = match case {
            0 => self_orthogonal(field, 2 * half + 4, half + 2, product, false, rng),
            1 => self_orthogonal(field, 2 * half, half, product, true, rng),
            _ => std::iter::repeat_with(|| {
                Code::new(Matrix::from_fn(field, 6, half + 5, |_, _| random::element(field, rng)))
                    .derive(&crate::Step::Extend, product)
                    .unwrap()
            })
            .find(|code| code.k() == 6 && code.kind(product).lcd)
            .unwrap(),
        };
        let length = code.n() - code.k();
        let ones = Vector::from_fn(field, length, |_| 1);
        let x = Isotropic { field, length, product, doubly_even: case == 1 }.sample(None, rng).unwrap();
        let pair = pair_of(&code, &x, &ones, product);
        let expected = code.redundancy().map(length, |r| r.plus(1, &x).plus(r.dot(&x), &ones));
        assert_eq!(pair.transform(&code).unwrap().select(&code.free_columns()), expected);
        let kind = pair.admissible().unwrap().apply(&code).unwrap().kind(product);
        assert!(
            [kind.self_dual, kind.self_dual && kind.doubly_even == Some(true), kind.lcd && kind.even == Some(true)]
                [case]
        );
    });
}

#[test]
fn a_refusal_names_each_failed_condition() {
    let code = Code::new(Matrix::new(field(3), &[[1, 1, 1, 1]]).unwrap());
    let [x, y] = [[1, 1, 0], [1, 1, 1]].map(|entries| Vector::new(field(3), &entries).unwrap());
    let refusal = pair_of(&code, &x, &y, Product::Euclidean).admissible().unwrap_err();
    assert_eq!(refusal.to_string(), "the pair is not admissible: (x,x) = 2, not 0; (x,y) = 2, not 0");
}
