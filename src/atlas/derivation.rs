//! A code that is given by a few steps from another cell's code, which takes far less room than its matrix.

use std::fmt;

use super::history::{History, Move};
use crate::code::word::{WORD_LENGTH, Word, WordCode};

/// Columns count from 1, in the code as the earlier steps have left it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Rule {
    Shorten(usize),
    Puncture(usize),
    /// Append a zero column.
    Zero,
    /// Append the column that makes the entries of each word sum to zero.
    Parity,
    /// Append a copy of the last column.
    Repeat,
}

impl Rule {
    fn parse(text: &str) -> Option<Self> {
        match text.split_once(' ')? {
            ("shorten", column) => column.parse().ok().map(Self::Shorten),
            ("puncture", column) => column.parse().ok().map(Self::Puncture),
            ("zero", "column") => Some(Self::Zero),
            ("parity", "column") => Some(Self::Parity),
            ("repeat", "last column") => Some(Self::Repeat),
            _ => None,
        }
    }

    /// Fails if there is no such column, or if the length would not be from 1 to 64.
    pub(super) fn apply(self, code: &WordCode) -> Option<WordCode> {
        let index = |column: usize| column.checked_sub(1).filter(|&index| index < code.n && code.n > 1);
        let check = match self {
            Self::Shorten(column) => return Some(code.shortened(index(column)?)),
            Self::Puncture(column) => return Some(code.punctured(index(column)?)),
            Self::Zero => Word::ZERO,
            Self::Parity => code.parity_check(),
            Self::Repeat => Word::single(code.n - 1, 1),
        };
        (code.n < WORD_LENGTH).then(|| code.extended(check))
    }
}

/// Written as in `from 38,23: shorten 5, parity column`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Derivation {
    /// The length and dimension of the other cell.
    pub parent: (usize, usize),
    pub rules: Vec<Rule>,
}

impl Derivation {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let (parent, rules) = text.strip_prefix("from ")?.split_once(": ")?;
        let (n, k) = parent.split_once(',')?;
        Some(Self {
            parent: (n.parse().ok()?, k.parse().ok()?),
            rules: rules.split(", ").map(Rule::parse).collect::<Option<_>>()?,
        })
    }

    pub(super) fn apply(&self, parent: &WordCode) -> Option<WordCode> {
        self.rules.iter().try_fold(parent.clone(), |code, rule| rule.apply(&code))
    }

    /// The parent's route with these steps counted in, so that its credit is passed on.
    pub(super) fn route(&self, parent_route: &str) -> String {
        let step = |rule: &Rule| match rule {
            Rule::Shorten(_) => Move::Shorten,
            Rule::Puncture(_) => Move::Puncture,
            Rule::Zero | Rule::Parity | Rule::Repeat => Move::Pad,
        };
        self.rules.iter().fold(History::parse(parent_route), |history, rule| history.then(step(rule), 1)).to_string()
    }
}

impl fmt::Display for Derivation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "from {},{}", self.parent.0, self.parent.1)?;
        for (index, rule) in self.rules.iter().enumerate() {
            formatter.write_str(if index == 0 { ": " } else { ", " })?;
            match rule {
                Rule::Shorten(column) => write!(formatter, "shorten {column}"),
                Rule::Puncture(column) => write!(formatter, "puncture {column}"),
                Rule::Zero => formatter.write_str("zero column"),
                Rule::Parity => formatter.write_str("parity column"),
                Rule::Repeat => formatter.write_str("repeat last column"),
            }?;
        }
        Ok(())
    }
}
