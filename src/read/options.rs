//! What the reader can be told, beyond the input itself.

use serde::{Deserialize, Serialize};

use crate::algebra::Field;

/// What a matrix says about its code.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Meaning {
    /// Its rows span the code.
    Generator,
    /// Its rows span the Euclidean dual.
    ParityCheck,
    /// It is the A of a generator matrix (I | A).
    Redundancy,
}

/// How a code is built from the first rows on one line. Each row of a circulant is the one above, shifted right.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FirstRows {
    /// (I | R).
    Circulant,
    /// (I | R), where R has a border of ones with 0 in the corner.
    Bordered,
    /// (I | A B; −Bᵀ Aᵀ).
    FourCirculant,
    /// (R₁ | R₂ | …).
    QuasiCyclic,
    /// The cyclic code with this generator polynomial.
    Cyclic,
    /// (I | R), where the entry that wraps around from the end of a row to the start of the next changes its sign.
    Negacirculant,
    /// (I | A B; −Bᵀ Aᵀ), where A and B are negacirculant.
    FourNegacirculant,
}

/// The base in which binary rows are written, most significant bit first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Radix {
    /// Three entries to a digit.
    Octal,
    /// Four entries to a digit.
    Hexadecimal,
    /// A whole number for each row, as programs keep bit masks.
    Decimal,
}

/// What a blank line between two rows means.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum BlankLines {
    /// It ends a matrix.
    Split,
    /// Nothing: the matrix goes on.
    Join,
}

/// What the reader is told, beyond the input itself.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ReadOptions {
    /// The field. Without it: the one that the input states, or else GF(2).
    #[serde(default)]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | null"))]
    pub field: Option<Field>,
    /// The meaning of each matrix. Without it: the one that the input implies, or else a generator matrix.
    #[serde(default)]
    pub meaning: Option<Meaning>,
    /// Each line is one code, given by first rows or a polynomial, with an optional label.
    #[serde(default)]
    pub first_rows: Option<FirstRows>,
    /// Rows are binary, and written in this base.
    #[serde(default)]
    pub radix: Option<Radix>,
    /// The length n of the codes, where polynomials or rows in a radix leave it open and the input states none.
    #[serde(default)]
    pub length: Option<u32>,
    /// What blank lines mean. Without it they part matrices, unless they part all the rows or the stated size says not.
    #[serde(default)]
    pub blank_lines: Option<BlankLines>,
    /// Whether the first row of each table is a header. Without it: only if it numbers the columns beyond the field.
    #[serde(default)]
    pub header: Option<bool>,
}
