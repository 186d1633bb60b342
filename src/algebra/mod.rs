//! Finite fields, and vectors, matrices and polynomials over them.

mod arithmetic;
mod combinations;
mod elimination;
mod field;
mod matrix;
pub(crate) mod orbits;
pub(crate) mod permutation;
pub(crate) mod polynomial;
pub(crate) mod random;
#[cfg(test)]
mod tests;
mod vector;
mod wire;

pub use field::{Field, Product};
pub use matrix::Matrix;
pub(crate) use matrix::complement;
pub use vector::Vector;
pub(crate) use vector::{add_bytes, nonzero_bytes, ones};

pub use crate::error::MAX_LENGTH;
