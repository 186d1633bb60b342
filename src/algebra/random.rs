//! Seeded randomness, the same on every platform.

use rand::{Rng as _, SeedableRng};

use super::{Field, Vector};

pub(crate) type Rng = rand_xoshiro::Xoshiro256PlusPlus;

/// A generator for one of the independent streams under a seed.
pub(crate) fn seeded(seed: u64, stream: u64) -> Rng {
    Rng::seed_from_u64(Rng::seed_from_u64(seed).random::<u64>().wrapping_add(stream))
}

pub(crate) fn element(field: Field, rng: &mut Rng) -> u8 {
    rng.random_range(0..field.order()) as u8
}

pub(crate) fn vector(field: Field, length: usize, rng: &mut Rng) -> Vector {
    Vector::from_fn(field, length, |_| element(field, rng))
}

/// The numbers below `length` in a random order.
pub(crate) fn permutation(length: usize, rng: &mut Rng) -> Vec<usize> {
    let mut order: Vec<usize> = (0..length).collect();
    rand::seq::SliceRandom::shuffle(&mut order[..], rng);
    order
}
