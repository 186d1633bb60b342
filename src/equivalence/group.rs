//! An automorphism group, as it is reported.

use serde::{Deserialize, Serialize};

use super::monomial::Monomial;

/// The monomial automorphism group of a code.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Group {
    /// The order, in decimal.
    pub order: String,
    /// Maps that generate it.
    pub generators: Vec<Monomial>,
}
