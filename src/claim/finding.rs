//! The result of testing one property, before negation and doubt are applied.

use std::borrow::Cow;

use super::{Amount, Needs};
use crate::algebra::Vector;

/// What was tested and what was found, in words.
pub(super) enum Wording {
    /// "d" is stated as "5" and found to be "at most 4".
    Number { subject: Cow<'static, str>, stated: String, comparison: Option<(char, String)>, found: String },
    /// The code is stated to be "LCD", and it is found that "the hull has dimension 3".
    Adjective { adjective: Cow<'static, str>, found: String },
}

/// What a text can state of a number.
pub(super) trait StatedNumber: ToString {
    /// The sign and the number, if it is one comparison: ≥ and 6 for "at least 6".
    fn comparison(&self) -> Option<(char, String)>;
}

impl StatedNumber for Amount {
    fn comparison(&self) -> Option<(char, String)> {
        match self {
            Self::Exactly(value) => Some(('=', value.to_string())),
            Self::AtLeast(least) => Some(('≥', least.to_string())),
            Self::AtMost(most) => Some(('≤', most.to_string())),
            Self::Between(..) => None,
        }
    }
}

/// A number of any size in decimal, or words.
impl StatedNumber for &str {
    fn comparison(&self) -> Option<(char, String)> {
        self.bytes().all(|byte| byte.is_ascii_digit()).then(|| ('=', self.to_string()))
    }
}

pub(super) struct Finding {
    /// `None` while it is undecided.
    pub holds: Option<bool>,
    pub wording: Wording,
    /// Words by which a reader can check what was found.
    pub witnesses: Vec<Vector>,
    /// What would decide it.
    pub needs: Needs,
    /// Authors differ on the meaning of the word here, so neither the claim nor its negation is false.
    pub is_disputed: bool,
}

impl Finding {
    pub fn number(
        subject: impl Into<Cow<'static, str>>,
        stated: impl StatedNumber,
        holds: Option<bool>,
        found: impl ToString,
    ) -> Self {
        let wording = Wording::Number {
            subject: subject.into(),
            stated: stated.to_string(),
            comparison: stated.comparison(),
            found: found.to_string(),
        };
        Self { holds, wording, witnesses: Vec::new(), needs: Needs::default(), is_disputed: false }
    }

    pub fn adjective(adjective: impl Into<Cow<'static, str>>, holds: Option<bool>, found: impl Into<String>) -> Self {
        let wording = Wording::Adjective { adjective: adjective.into(), found: found.into() };
        Self { holds, wording, witnesses: Vec::new(), needs: Needs::default(), is_disputed: false }
    }

    pub fn shown_by(self, witnesses: impl IntoIterator<Item = Vector>) -> Self {
        Self { witnesses: witnesses.into_iter().collect(), ..self }
    }

    pub fn needing(self, needs: Needs) -> Self {
        Self { needs, ..self }
    }
}

/// Whether two runs of decimal digits are the same number.
pub(super) fn same_number(a: &str, b: &str) -> bool {
    a.trim_start_matches('0') == b.trim_start_matches('0')
}
