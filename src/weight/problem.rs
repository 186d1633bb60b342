//! What a kernel is asked to find.

use serde::{Deserialize, Serialize};

use crate::algebra::Field;

/// The combinations of w out of k rows that have at most `threshold` nonzero entries on some columns.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(super) struct Problem {
    pub field: Field,
    pub k: usize,
    pub w: usize,
    pub columns: usize,
    pub threshold: usize,
    /// The cost of checking one of them on all the columns.
    pub candidate: f64,
}
