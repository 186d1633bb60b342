//! Plain routines that the fast ones are tested against, and random inputs for both.

use rand::Rng as _;
use rand::seq::IndexedRandom;

use crate::algebra::random::{self, Rng};
use crate::algebra::{Field, Matrix, Product, Vector};
use crate::code::Code;
use crate::work::{Task, Work};

/// Runs a property on so many seeded generators, and names the seed if it fails.
pub(crate) fn for_seeds(count: u64, property: impl Fn(&mut Rng)) {
    struct Announce(u64);
    impl Drop for Announce {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("failed at seed {}", self.0);
            }
        }
    }
    for seed in 0..count {
        let _announce = Announce(seed);
        property(&mut random::seeded(seed, 1));
    }
}

pub(crate) fn field(q: u64) -> Field {
    Field::new(q).unwrap()
}

pub(crate) fn field_among(orders: &[u64], rng: &mut Rng) -> Field {
    field(*orders.choose(rng).unwrap())
}

/// GF(2) half of the time, and otherwise a field from each back end and kind.
pub(crate) fn any_field(rng: &mut Rng) -> Field {
    if rng.random() { Field::binary() } else { field_among(&[3, 3, 3, 4, 4, 4, 5, 7, 8, 9, 16, 25, 27, 131, 256], rng) }
}

pub(crate) fn any_product(rng: &mut Rng) -> Product {
    if rng.random() { Product::Euclidean } else { Product::Hermitian }
}

/// A short length, or one around a word boundary.
pub(crate) fn any_length(rng: &mut Rng) -> usize {
    match rng.random_range(0..8) {
        0 => rng.random_range(62..=67),
        1 => rng.random_range(126..=131),
        2 => rng.random_range(30..=80),
        3 => rng.random_range(130..=300),
        _ => rng.random_range(1..=30),
    }
}

/// A code with at most `words` words. It is sparse now and then, which gives zero and repeated columns and light words.
pub(crate) fn code_of_length(field: Field, n: usize, words: u64, rng: &mut Rng) -> Code {
    let most = (words.ilog(field.order().into()) as usize).min(n);
    let k = rng.random_range(0..=most).max(rng.random_range(0..=most));
    let density = *[1.0, 1.0, 0.5, 0.2].choose(rng).unwrap();
    Code::new(Matrix::from_fn(
        field,
        k,
        n,
        |_, _| if rng.random_bool(density) { random::element(field, rng) } else { 0 },
    ))
}

pub(crate) fn any_code(words: u64, rng: &mut Rng) -> Code {
    code_of_length(any_field(rng), any_length(rng), words, rng)
}

/// A self-orthogonal code of dimension at most k, grown a random word at a time.
pub(crate) fn self_orthogonal(
    field: Field,
    n: usize,
    k: usize,
    product: Product,
    doubly_even: bool,
    rng: &mut Rng,
) -> Code {
    let mut code = Code::new(Matrix::from_rows(field, n, []));
    for _ in 0..40 * k * usize::from(field.order()) {
        if code.k() == k {
            break;
        }
        let dual = code.dual(product);
        let word = dual.generator().combine(&random::vector(field, dual.k(), rng));
        if word.product(&word, product) == 0 && (!doubly_even || word.weight().is_multiple_of(4)) {
            code = Code::new(Matrix::from_rows(field, n, code.rows().iter().cloned().chain([word])));
        }
    }
    code
}

/// Every word of a code, by arithmetic on single entries.
pub(crate) fn all_words(code: &Code) -> Vec<Vec<u8>> {
    let field = code.field();
    code.rows().iter().map(Vector::entries).fold(vec![vec![0; code.n()]], |words, row| {
        let add =
            |word: &Vec<u8>, factor| word.iter().zip(&row).map(|(&a, &b)| field.add(a, field.mul(factor, b))).collect();
        field.elements().flat_map(|factor| words.iter().map(move |word| add(word, factor))).collect()
    })
}

pub(crate) fn all_vectors(field: Field, length: usize) -> Vec<Vector> {
    all_words(&Code::new(Matrix::identity(field, length)))
        .iter()
        .map(|word| Vector::new(field, word).unwrap())
        .collect()
}

pub(crate) fn weight(word: &[u8]) -> usize {
    word.iter().filter(|&&entry| entry != 0).count()
}

pub(crate) fn plain_minimum_weight(code: &Code) -> Option<usize> {
    all_words(code).iter().map(|word| weight(word)).filter(|&weight| weight > 0).min()
}

/// Finishes a task as a pool would: several units out at once, merged in any order. `check` sees each state.
pub(crate) fn finish_out_of_order<T: Task>(task: &mut T, rng: &mut Rng, mut check: impl FnMut(&mut T)) {
    let mut running = Vec::new();
    while !task.is_finished() {
        running
            .extend(std::iter::from_fn(|| task.next_unit()).take(4_usize.saturating_sub(running.len())).map(Work::run));
        assert!(task.is_finished() || !running.is_empty(), "the task is stuck");
        if !running.is_empty() {
            task.merge(running.swap_remove(rng.random_range(0..running.len())));
        }
        check(task);
    }
    running.into_iter().for_each(|late| task.merge(late));
}
