//! What can be wrong with an input, and where.

use super::MAX_INPUT_BYTES;
use crate::algebra::{Field, MAX_LENGTH};
pub(super) use crate::error::ReadError;
use crate::error::ReadErrorKind;

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub(super) enum Cause {
    #[error("no matrix: the input is empty")]
    Empty,
    #[error("no matrix found: expected rows of entries, such as 1 0 1 or 101")]
    NoMatrix,
    #[error("the input is too large: the limit is {} MB", MAX_INPUT_BYTES >> 20)]
    TooLarge,
    #[error("the input is too large: the limit is {0}")]
    TooMany(&'static str),
    #[error("this is {0}, not text: save or copy the matrix as plain text or CSV")]
    NotText(&'static str),
    #[error("{0} is too large: the limit on the length of a code is {MAX_LENGTH}")]
    TooLong(String),
    #[error("“{0}” is not a matrix entry")]
    Foreign(String),
    #[error("“{0}” stands for entries that were left out: give the whole matrix")]
    Elided(String),
    #[error("“{0}” is not a whole number")]
    NotWhole(String),
    #[error("{0} is not an element of GF(2); if the code is over another field, choose the field")]
    NotBinary(String),
    #[error("{0} is not an element of {1}")]
    NotInField(String, Field),
    #[error("“{0}” needs a field, and the input states none: choose the field")]
    RootWithoutField(String),
    #[error("the input defines its field by its own modulus, but elements are read by the Conway polynomial")]
    OwnModulus,
    #[error("there is no GF({0}) here: the order of the field must be a prime power up to 256")]
    NoSuchField(u64),
    #[error("the input states {stated}, but {chosen} was chosen: leave the choice out, or correct the input")]
    FieldConflict { stated: Field, chosen: Field },
    #[error("this row has {found} {}, but the row on line {first_line} has {expected}", if *found == 1 { "entry" } else { "entries" })]
    Ragged { found: usize, expected: usize, first_line: usize },
    #[error("this row and the row on line {0} have empty cells in different columns: write each zero out")]
    EmptyCell(usize),
    #[error("“{0}” is never closed")]
    Unclosed(String),
    #[error("“{found}” cannot close “{open}”")]
    Mismatched { open: char, found: char },
    #[error("entries and bracketed rows are mixed in one list")]
    MixedList,
    #[error("matrices are printed side by side here: print them one below another")]
    SideBySide,
    #[error("{count} entries do not fill {shape}")]
    Shape { count: usize, shape: String },
    #[error("{0} counts columns in Magma but rows in Sage: give both numbers, rows first")]
    AmbiguousShape(u64),
    #[error("this line announces {rows} rows of {columns} entries, but {found} follow")]
    Announced { rows: u64, columns: u64, found: String },
    #[error("the identity block has {size} rows, but the matrix beside it has {rows}")]
    IdentitySize { size: u64, rows: usize },
    #[error("“{0}” and “{1}” both name elements, and the input does not say how they are related")]
    TwoNames(String, String),
    #[error("the code is over the ring {0}, but only codes over fields are read")]
    Ring(String),
    #[error("this is an additive code, but only linear codes are read")]
    Additive,
    #[error("these are first rows of {0} matrices, which are not built here: give the whole matrix")]
    OtherFirstRows(&'static str),
    #[error("these look like first rows of circulants, not a generator matrix: choose how they make a code")]
    FirstRows,
    #[error("this looks like a generator polynomial, not a matrix: choose to read it as one")]
    Polynomial,
    #[error("the rows look {0}: choose that radix to read them")]
    Radix(&'static str),
    #[error("each of these numbers looks like a whole binary {0}: choose the radix 10 to read them")]
    Masks(&'static str),
    #[error("{0}")]
    Recipe(String),
    #[error("invalid {format}: {detail}")]
    Malformed { format: &'static str, detail: String },
}

impl Cause {
    pub(super) fn at_line(self, line: usize, column: usize) -> ReadError {
        ReadError::new(self.kind(), Some((line, column)), self.to_string())
    }

    fn kind(&self) -> ReadErrorKind {
        match self {
            Self::Empty => ReadErrorKind::Empty,
            Self::NoMatrix => ReadErrorKind::NoMatrix,
            Self::TooLarge | Self::TooMany(_) | Self::TooLong(_) => ReadErrorKind::TooLarge,
            Self::NotText(_) => ReadErrorKind::NotText,
            Self::Foreign(_) | Self::Elided(_) | Self::NotWhole(_) | Self::NotInField(..) | Self::TwoNames(..) => {
                ReadErrorKind::BadEntry
            }
            Self::FirstRows | Self::Polynomial | Self::Radix(_) | Self::Masks(_) => ReadErrorKind::NeedsNotation,
            Self::NotBinary(_) | Self::RootWithoutField(_) => ReadErrorKind::NeedsField,
            Self::OwnModulus | Self::NoSuchField(_) | Self::Ring(_) | Self::Additive | Self::FieldConflict { .. } => {
                ReadErrorKind::BadField
            }
            Self::Ragged { .. }
            | Self::EmptyCell(_)
            | Self::Shape { .. }
            | Self::AmbiguousShape(_)
            | Self::Announced { .. }
            | Self::IdentitySize { .. }
            | Self::OtherFirstRows(_)
            | Self::Recipe(_) => ReadErrorKind::BadShape,
            Self::Unclosed(_)
            | Self::Mismatched { .. }
            | Self::MixedList
            | Self::SideBySide
            | Self::Malformed { .. } => ReadErrorKind::Syntax,
        }
    }

    /// The cause for a token that is no entry.
    pub(super) fn foreign(token: &str) -> Self {
        // In a long packed row, the excerpt must reach the fault.
        match token.bytes().take_while(u8::is_ascii_digit).count() {
            _ if is_ellipsis(token) => Self::Elided(excerpt(token)),
            digits @ 30.. => Self::Foreign(format!("…{}", excerpt(&token[digits - 10..]))),
            _ => Self::Foreign(excerpt(token)),
        }
    }
}

pub(super) fn is_ellipsis(token: &str) -> bool {
    matches!(token, "..." | "…" | "⋮" | "⋯" | "⋱") || (token.starts_with('\\') && token.ends_with("dots"))
}

/// The start of a user's text, short and free of control characters.
pub(super) fn excerpt(text: &str) -> String {
    shortened(text, 40)
}

pub(super) fn shortened(text: &str, length: usize) -> String {
    let mut kept: String = text.chars().take(length).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(length).is_some() {
        kept.push('…');
    }
    kept
}

impl From<Cause> for ReadError {
    fn from(cause: Cause) -> Self {
        Self::new(cause.kind(), None, cause.to_string())
    }
}
