//! The name of one part of a proof.

use std::fmt;

use serde::{Deserialize, Serialize};

/// One of the parts of a proof.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Part {
    /// Counted from 0, and less than `count`.
    pub index: usize,
    pub count: usize,
}

impl fmt::Display for Part {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "part {} of {}", self.index.saturating_add(1), self.count)
    }
}
