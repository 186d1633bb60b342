//! How an input was read: what became of each line, why each code has its field and meaning, and what else it could mean.

use serde::{Deserialize, Serialize};

use super::options::{Correction, Meaning, ReadOptions};

/// What became of a line. Where a line has several roles, the highest counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Role {
    /// It is empty.
    Blank = 0,
    /// Nothing in it bears on a code.
    Skipped = 1,
    /// It gives a field, a meaning, a shape, a name or a claim.
    Statement = 2,
    /// It was skipped, though it looks like entries. A warning says so.
    Doubtful = 3,
    /// It holds entries of a code.
    Rows = 4,
    /// It is part of a code that could not be read.
    Damaged = 5,
}

const ROLES: [Role; 6] = [Role::Blank, Role::Skipped, Role::Statement, Role::Doubtful, Role::Rows, Role::Damaged];

/// Why the reader decided as it did.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Basis {
    /// Nothing says otherwise.
    Assumed,
    /// The options say so.
    Chosen,
    /// This line says so.
    Line(u32),
    /// The notation says so, as an alist does of its meaning, or `Z(3)` of its field.
    Notation,
    /// A correction to this code says so.
    Corrected,
}

impl std::fmt::Display for Basis {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Assumed => formatter.write_str("assumed"),
            Self::Chosen => formatter.write_str("as chosen"),
            Self::Line(line) => write!(formatter, "from line {line}"),
            Self::Notation => formatter.write_str("from the notation"),
            Self::Corrected => formatter.write_str("as corrected"),
        }
    }
}

/// Where one code comes from. Its first line is that of its entry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Origin {
    /// Its number in the input, from 1. Codes that could not be read are counted too.
    pub number: u32,
    /// The last line of its matrix.
    pub last_line: u32,
    /// Why it has its field.
    pub field_basis: Basis,
    /// What its matrix was taken for.
    pub meaning: Meaning,
    /// Why.
    pub meaning_basis: Basis,
}

/// Another reading that the text suggests.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Offer {
    /// What it does, to follow "Read": "as parity checks", "over GF(3)".
    pub label: String,
    /// The first line that suggests it.
    pub line: u32,
    /// All the options for that reading: the given ones, with one change.
    pub options: ReadOptions,
}

/// How an input was read. Lines count from 1, and end at LF, CR LF or CR.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Account {
    /// A byte for each line: 0 blank, 1 skipped, 2 statement, 3 doubtful, 4 rows, 5 damaged.
    #[serde(with = "serde_bytes")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Uint8Array"))]
    pub(super) roles: Vec<u8>,
    /// One for each code, in the same order.
    pub origins: Vec<Origin>,
    /// The other readings that the text suggests.
    pub offers: Vec<Offer>,
    /// The same, for each single code that the text suggests them for.
    pub suggestions: Vec<Correction>,
    /// The number, the first line and the last line of each matrix that a correction says is not a code.
    pub dismissed: Vec<(u32, u32, u32)>,
}

impl Account {
    /// The role of each line in turn.
    pub fn roles(&self) -> impl Iterator<Item = Role> + '_ {
        (1..=self.roles.len()).map(|line| self.role(line))
    }

    fn role(&self, line: usize) -> Role {
        let role = self.roles.get(line.wrapping_sub(1)).and_then(|&role| ROLES.get(usize::from(role)));
        role.copied().unwrap_or(Role::Blank)
    }
}
