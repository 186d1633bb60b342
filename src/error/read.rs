//! An input that cannot be read: the kind of fault, its place, and its cause in words.

use std::fmt;

use serde::Serialize;

/// The kinds of fault in an input.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// There is nothing but white space.
    Empty,
    /// There is text, but no matrix in it.
    NoMatrix,
    /// The input or a code is over a limit.
    TooLarge,
    /// The bytes are not text.
    NotText,
    /// Something stands among the entries that is no element of the field.
    BadEntry,
    /// The input names no field, and has entries that are not in GF(2).
    NeedsField,
    /// The stated field does not exist, or is not the chosen one.
    BadField,
    /// The entries do not make a rectangle.
    BadShape,
    /// The text breaks the grammar of its notation.
    Syntax,
    /// The text seems to give first rows or rows in another radix, and does not say of which kind.
    NeedsNotation,
}

/// An input that cannot be read. Its `Display` form names the line and the cause.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ReadError {
    kind: ReadErrorKind,
    /// The line and the column, from 1.
    place: Option<(usize, usize)>,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string"))]
    cause: Box<str>,
    /// The text stops in the middle of its last row, and the rows above are sound.
    unfinished: bool,
    /// The number of the code, and its first and last line.
    code: Option<(u32, u32, u32)>,
}

impl ReadError {
    pub(crate) fn new(kind: ReadErrorKind, place: Option<(usize, usize)>, cause: String) -> Self {
        Self { kind, place, cause: cause.into(), unfinished: false, code: None }
    }

    pub(crate) fn with_unfinished(self, unfinished: bool) -> Self {
        Self { unfinished, ..self }
    }

    pub(crate) fn of_code(self, number: u32, lines: std::ops::RangeInclusive<usize>) -> Self {
        Self { code: Some((number, *lines.start() as u32, *lines.end() as u32)), ..self }
    }

    /// The number of the code that could not be read, from 1, by which a [`Correction`](crate::Correction) names it.
    pub fn code_number(&self) -> Option<u32> {
        self.code.map(|code| code.0)
    }

    /// The lines of that code.
    pub fn code_lines(&self) -> Option<std::ops::RangeInclusive<u32>> {
        self.code.map(|code| code.1..=code.2)
    }

    /// Whether the only fault is that the text stops within a matrix, as it does while the last row is being typed.
    pub fn is_unfinished(&self) -> bool {
        self.unfinished
    }

    /// The kind of fault.
    pub fn kind(&self) -> ReadErrorKind {
        self.kind
    }

    /// The line of the fault, from 1, if it has a place.
    pub fn line(&self) -> Option<usize> {
        self.place.map(|place| place.0)
    }

    /// The column of the fault, in characters from 1, if it has a place.
    pub fn column(&self) -> Option<usize> {
        self.place.map(|place| place.1)
    }

    /// The cause in words, without the place.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// Whether the input names no field, and has entries that are not in GF(2).
    pub fn needs_field(&self) -> bool {
        self.kind == ReadErrorKind::NeedsField
    }

    /// Whether the input held nothing but white space.
    pub fn is_empty_input(&self) -> bool {
        self.kind == ReadErrorKind::Empty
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
