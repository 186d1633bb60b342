//! Claims that a code is inequivalent to others. A classification decides them before the code is checked.

use serde::{Deserialize, Serialize};

use super::finding::Finding;

/// What a classification has shown of one code and its rivals.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Compared {
    pub differs: Option<bool>,
    /// It is equivalent to the conjugate of a rival, and some authors count that as equivalent.
    pub is_conjugate: bool,
    pub found: String,
}

pub(super) fn test(rival: Option<&str>, outcome: Option<&Compared>) -> Finding {
    let adjective = format!("inequivalent to {}", rival.unwrap_or("the earlier codes of its list"));
    let Some(Compared { differs, is_conjugate, found }) = outcome else {
        return Finding::adjective(adjective, None, "the codes have not been compared");
    };
    Finding { is_disputed: *is_conjugate, ..Finding::adjective(adjective, *differs, found) }
}
