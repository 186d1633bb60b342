//! One of the paper's results, beside its recomputed value.

use serde::Serialize;

use crate::equivalence::Monomial;

/// The part of the paper that a claim is from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Section {
    /// The three LCD examples.
    LcdExamples,
    /// The six `[56,28,12]` codes that the search starts from.
    StartingCodes,
    /// A cell of the table of inequivalent codes.
    Table,
    /// The sums and comparisons over that table.
    Totals,
    /// The propositions and tables on LCD codes.
    LcdBounds,
    /// Which codes of the table are new, and the number of known codes that follows.
    NewCodes,
}

/// A printed or computed result.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum Value {
    /// A count.
    Number(usize),
    /// A description.
    Text(String),
}

impl std::fmt::Display for Value {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Number(number) => number.fmt(formatter),
            Self::Text(text) => text.fmt(formatter),
        }
    }
}

/// One of the paper's results.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PaperResult {
    /// Where it is from.
    pub section: Section,
    /// What it is about.
    pub claim: String,
    /// The printed value.
    pub published: Value,
    /// The value computed now.
    pub computed: Value,
    /// The two are equal.
    pub agrees: bool,
    /// For a cell of the table: its starting code and the i of its y_i.
    pub cell: Option<(String, usize)>,
    /// For counts of classes: the number of hits, each a pair {x, x + y}, that fall into them.
    pub hits: Option<usize>,
    /// What explains a difference.
    pub note: Option<String>,
    /// For the count of the table's classes that are in Harada's family: a proof for each.
    pub equivalences: Vec<KnownCode>,
}

/// A code of the table, and the code of Harada's family that it is equivalent to.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct KnownCode {
    /// The name of its starting code.
    pub start: String,
    /// Its x.
    pub x: Vec<u8>,
    /// Its y.
    pub y: Vec<u8>,
    /// The name of the starting code of Harada's code.
    pub harada_start: String,
    /// The x of Harada's code. If 4 divides its weight, that code is C(A(x,y)) with y = all ones.
    pub harada_x: Vec<u8>,
    /// A map that has been checked to take the first code to Harada's.
    pub map: Monomial,
}

impl PaperResult {
    /// A claim, which gets the note only if the values differ.
    pub(super) fn new(section: Section, claim: String, published: Value, computed: Value, note: &str) -> Self {
        let agrees = published == computed;
        Self {
            section,
            claim,
            published,
            computed,
            agrees,
            cell: None,
            hits: None,
            note: Some(note.to_owned()).filter(|note| !agrees && !note.is_empty()),
            equivalences: Vec::new(),
        }
    }

    pub(super) fn count(
        section: Section,
        claim: impl Into<String>,
        published: usize,
        computed: usize,
        note: &str,
    ) -> Self {
        Self::new(section, claim.into(), Value::Number(published), Value::Number(computed), note)
    }
}
