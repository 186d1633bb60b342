//! Masking with an LCD code, after Carlet and Guilley: a secret is stored as its codeword plus a random word of the dual.
//!
//! Lemma. Probes on a set of positions learn something of the secret exactly when a nonzero codeword c is zero outside
//! that set. Proof: if there is no such c, the masks take all values on the set equally often. If there is, the probes
//! give the product of the stored word with c. The mask drops out of it, and the secret does not, as c is not in the dual.

use crate::algebra::{Vector, complement};
use crate::code::Code;

/// A nonzero codeword that is zero outside the probed positions, which count from 0 and are below n.
pub(crate) fn leak(code: &Code, probes: &[usize]) -> Option<Vector> {
    let mut rows = code.generator().clone();
    let rank = rows.eliminate(complement(probes, code.n())).len();
    rows.rows().get(rank).cloned()
}
