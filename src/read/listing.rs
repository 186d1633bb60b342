//! What reading gives: codes with their names and claims.

use serde::{Deserialize, Serialize};

use super::account::Account;
use crate::claim::CodeClaim;
use crate::code::Code;
use crate::error::ReadError;

/// One code of an input.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Entry {
    /// The code.
    pub code: Code,
    /// Its name or title in the input.
    pub name: Option<String>,
    /// The line where its matrix starts, from 1; or 0 if it was not read from text.
    #[serde(default)]
    pub line: usize,
    /// All that the input states about the code.
    #[serde(default)]
    pub(crate) claims: Vec<CodeClaim>,
}

impl Entry {
    /// Whether the input states any of the code's parameters, which a check will then test.
    pub fn states_parameters(&self) -> bool {
        !self.claims.is_empty()
    }

    /// The words in which the input states something about the code, each with its line.
    pub fn statements(&self) -> Vec<(usize, &str)> {
        let mut statements: Vec<(usize, &str)> = self.claims.iter().map(|claim| (claim.line, &*claim.words)).collect();
        statements.dedup();
        statements
    }
}

impl From<Code> for Entry {
    fn from(code: Code) -> Self {
        Self { code, name: None, line: 0, claims: Vec::new() }
    }
}

/// All that an input holds.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// The codes in their order; at least one.
    pub entries: Vec<Entry>,
    /// What was read, such as "69 codes, Magma print-out".
    pub description: String,
    /// What was skipped or could be meant otherwise.
    pub warnings: Vec<String>,
}

/// All that an input holds, with the faults of the codes that could not be read, and how it was read.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Listing {
    /// The codes that could be read, in their order. If there is none, there is an error.
    pub entries: Vec<Entry>,
    /// A fault for each code that could not be read, in their order.
    pub errors: Vec<ReadError>,
    /// What was read, such as "69 codes, Magma print-out".
    pub description: String,
    /// What was skipped or could be meant otherwise.
    pub warnings: Vec<String>,
    /// What became of each line, and why.
    pub account: Account,
}

impl Listing {
    /// That of an input which is not text, or is empty.
    pub(super) fn of_error(error: ReadError) -> Self {
        let (entries, warnings, account) = Default::default();
        Self { entries, errors: vec![error], description: "0 codes".into(), warnings, account }
    }
}
