//! What can be wrong with an input, and where.

use std::fmt;

use super::MAX_INPUT_BYTES;
use crate::algebra::{Field, MAX_LENGTH};

/// An input that cannot be read. Its `Display` form names the line and the cause.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ReadError {
    /// The line and the column, from 1.
    place: Option<(usize, usize)>,
    pub(super) cause: Box<Cause>,
}

const CHOOSE_FIELD: &str = "choose the field (--field Q in the command, Field in the page)";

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
    #[error("{0} is not an element of GF(2); if the code is over another field, {CHOOSE_FIELD}")]
    NotBinary(String),
    #[error("{0} is not an element of {1}")]
    NotInField(String, Field),
    #[error("“{0}” needs a field, and the input states none: {CHOOSE_FIELD}")]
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
    #[error("{count} entries do not fill {shape}")]
    Shape { count: usize, shape: String },
    #[error("{0} counts columns in Magma but rows in Sage: give both numbers, rows first")]
    AmbiguousShape(u64),
    #[error("invalid {format}: {detail}")]
    Malformed { format: &'static str, detail: String },
}

impl Cause {
    /// This cause at a byte offset of `text`.
    pub(super) fn at(self, text: &str, offset: usize) -> ReadError {
        let before = &text[..offset];
        let column = before[before.rfind('\n').map_or(0, |end| end + 1)..].chars().count() + 1;
        self.at_line(line_of(text, offset), column)
    }

    pub(super) fn at_line(self, line: usize, column: usize) -> ReadError {
        ReadError { place: Some((line, column)), cause: Box::new(self) }
    }

    /// The cause for a token that is no entry.
    pub(super) fn foreign(token: &str) -> Self {
        if is_ellipsis(token) { Self::Elided(excerpt(token)) } else { Self::Foreign(excerpt(token)) }
    }
}

pub(super) fn is_ellipsis(token: &str) -> bool {
    matches!(token, "..." | "…" | "⋮" | "⋯" | "⋱") || (token.starts_with('\\') && token.ends_with("dots"))
}

pub(super) fn line_of(text: &str, offset: usize) -> usize {
    text.as_bytes()[..offset].iter().filter(|&&byte| byte == b'\n').count() + 1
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

impl ReadError {
    /// The line of the fault, from 1, if it has a place.
    pub fn line(&self) -> Option<usize> {
        self.place.map(|place| place.0)
    }

    /// Whether the input names no field, and has entries that are not in GF(2).
    pub fn needs_field(&self) -> bool {
        matches!(*self.cause, Cause::NotBinary(_) | Cause::RootWithoutField(_))
    }

    /// Whether the input held nothing but white space.
    pub fn is_empty_input(&self) -> bool {
        *self.cause == Cause::Empty
    }
}

impl From<Cause> for ReadError {
    fn from(cause: Cause) -> Self {
        Self { place: None, cause: Box::new(cause) }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            Some((line, 1)) => write!(formatter, "line {line}: {}", self.cause),
            Some((line, column)) => write!(formatter, "line {line}, column {column}: {}", self.cause),
            None => self.cause.fmt(formatter),
        }
    }
}

impl std::error::Error for ReadError {}
