//! Reading codes, and what a text states about them.
//!
//! ```text
//! text       bytes → text → tokens
//! notation   picks the notation, and drives the stages below; one file for each
//! layout     tokens → the places of the matrices, and their entries
//! statement  the text between matrices → sentences → typed statements
//! scope      statements → the context of each matrix
//! decide     entries and context → the field, the meaning and the code
//! collect    codes, faults, warnings and offers → a `Listing`
//! ```

mod account;
#[allow(dead_code)]
mod alphabet;
mod collect;
mod decide;
#[allow(dead_code)]
mod document;
mod error;
mod layout;
mod notation;
mod options;
#[allow(dead_code)]
mod phrase;
#[allow(dead_code)]
mod program;
mod scope;
#[allow(dead_code)]
mod source;
mod statement;
#[allow(dead_code)]
mod system;
mod text;
mod vector;

use serde::{Deserialize, Serialize};

pub use account::{Account, Basis, Offer, Origin, Role};
pub(crate) use notation::json::Object as JsonObject;
pub use notation::pairs::{ListedPair, read_pairs};
pub use options::{BlankLines, FirstRows, Meaning, Radix, ReadOptions};
pub(crate) use statement::read_claims;
pub(crate) use text::decode::decode;
pub(crate) use vector::read_polynomial;
pub use vector::{read_vector, read_word};

use crate::claim::CodeClaim;
use crate::code::Code;
use crate::error::{ReadError, Result};
use collect::Reader;
use text::decode::normalise;
use text::source::Source;

/// The size of the largest input that [`read`] takes.
pub const MAX_INPUT_BYTES: usize = 256 << 20;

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

/// Reads every code of an input in any of the known formats and text encodings. Fails if any code is damaged.
///
/// ```
/// let reading = hullcalc::read("G := Matrix(GF(3), 2, 3, [1,0,2, 0,1,1]);", Default::default())?;
/// let code = &reading.entries[0].code;
/// assert_eq!((code.field().order(), code.n(), code.k()), (3, 3, 2));
/// # Ok::<(), hullcalc::Error>(())
/// ```
pub fn read(input: impl AsRef<[u8]>, options: ReadOptions) -> Result<Reading> {
    let Listing { entries, errors, description, warnings, .. } = read_list(input, options);
    match errors.into_iter().next() {
        Some(error) => Err(error.into()),
        None => Ok(Reading { entries, description, warnings }),
    }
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

/// Reads like [`read`], but a fault costs only its own code. An input that is empty or no text has just one error.
///
/// ```
/// let listing = hullcalc::read_list("110\n011\n\n101\n01", Default::default());
/// assert_eq!((listing.entries.len(), listing.errors[0].line()), (1, Some(5)));
/// ```
pub fn read_list(input: impl AsRef<[u8]>, options: ReadOptions) -> Listing {
    let decoded = text::decode::decode(input.as_ref());
    let text = normalise(decoded.as_deref().unwrap_or(""));
    let source = Source::new(&text);
    let mut reader = Reader::new(&source, options);
    match &decoded {
        Err(error) => reader.fail(0..=0, error.clone()),
        Ok(_) if text.trim().is_empty() => reader.fail(0..=0, error::Cause::Empty.into()),
        Ok(_) => notation::read(&mut reader, &source),
    }
    reader.finish()
}

/// The lines of an input as [`read`] counts them, in any of the known text encodings. None, if it is no text.
pub fn input_lines(input: impl AsRef<[u8]>) -> Vec<String> {
    normalise(&text::decode::decode(input.as_ref()).unwrap_or_default()).lines().map(str::to_owned).collect()
}
