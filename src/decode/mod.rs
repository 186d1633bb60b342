//! Using a code: its words, encoding, syndromes, cosets and decoding; projection onto an LCD code; and masking.
//!
//! Messages are encoded with the generator matrix in reduced row echelon form, (I | A) up to the order of the columns,
//! and syndromes are taken with the parity-check matrix (−Aᵀ | I) in the same order.

mod cosets;
pub(crate) mod masking;
mod nearest;
mod projection;
#[cfg(test)]
mod tests;
pub(crate) mod words;

pub use cosets::{Coset, Cosets};
pub use nearest::{Decoding, Nearest};
pub use projection::Split;
