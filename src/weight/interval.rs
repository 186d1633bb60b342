//! What is proven about a minimum weight, and what the proof rests on.

use serde::{Deserialize, Serialize};

use crate::algebra::Vector;
use crate::code::Code;

/// The kind of argument that gives a lower bound on the minimum weight.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ProofMethod {
    /// A nonzero word has a nonzero entry.
    Trivial,
    /// The words that are light on some information sets were listed.
    BrouwerZimmermann,
    /// They were listed up to automorphisms.
    Automorphisms,
    /// They were listed up to a group that is transitive on the coordinates.
    TransitiveGroup,
    /// They were listed up to a group that is transitive on the pairs of coordinates.
    PairTransitiveGroup,
    /// Small sets of columns of a parity-check matrix are independent.
    DependentColumns,
    /// The columns of a generator matrix were counted in each hyperplane that they span.
    Hyperplanes,
    /// The zeros of a cyclic or constacyclic code hold a progression.
    BchBound,
    /// The code is a generalised Reed–Solomon code, and so meets the Singleton bound.
    ReedSolomon,
    /// The code lies in a Reed–Muller code.
    ReedMuller,
    /// The words of each weight were counted.
    WeightDistribution,
    /// No two sums of a few columns of a parity-check matrix are equal.
    SyndromeMatching,
    /// Words were grown along the sparse parity checks that they fail.
    SparseChecks,
    /// The weights of all words came from a transform of the generator matrix's columns.
    ColumnTransform,
    /// The code is a direct sum, and each summand has a proof of its own.
    DirectSum,
}

/// What the lower bound on a minimum weight rests on. Each fact in it was verified on the matrix.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Proof {
    /// The kind of argument.
    pub method: ProofMethod,
    /// The highest level of an information set that was listed, or the greatest weight that a search through columns
    /// ruled out.
    pub level: Option<usize>,
    /// The argument in a few words, such as "group transitive on pairs, level 7; weights divisible by 4".
    pub summary: String,
}

/// A [`Proof`] before it is put into words.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Reason {
    pub method: ProofMethod,
    pub level: Option<usize>,
    /// The argument is about a code with one more coordinate.
    pub is_extended: bool,
    /// The bound was rounded up to a multiple of this.
    pub divisor: usize,
}

impl From<ProofMethod> for Reason {
    fn from(method: ProofMethod) -> Self {
        Self { method, level: None, is_extended: false, divisor: 1 }
    }
}

impl From<Reason> for Proof {
    fn from(Reason { method, level, is_extended, divisor }: Reason) -> Self {
        let mut summary = String::from(if is_extended { "extended code: " } else { "" });
        summary += match method {
            ProofMethod::Trivial => "no word is lighter than 1",
            ProofMethod::BrouwerZimmermann => "Brouwer–Zimmermann enumeration",
            ProofMethod::Automorphisms => "enumeration up to automorphisms",
            ProofMethod::TransitiveGroup => "transitive group",
            ProofMethod::PairTransitiveGroup => "group transitive on pairs",
            ProofMethod::DependentColumns => "search for dependent columns of a parity-check matrix",
            ProofMethod::Hyperplanes => "count of the generator matrix's columns in each hyperplane",
            ProofMethod::BchBound => "BCH bound",
            ProofMethod::ReedSolomon => "generalised Reed–Solomon code",
            ProofMethod::ReedMuller => "contained in a Reed–Muller code",
            ProofMethod::WeightDistribution => "weight distribution",
            ProofMethod::SyndromeMatching => "comparison of sums of parity-check columns",
            ProofMethod::SparseChecks => "search along sparse parity checks",
            ProofMethod::ColumnTransform => "weights of all words, by a transform of the columns",
            ProofMethod::DirectSum => "direct sum, proven for each summand",
        };
        match level {
            Some(level) if method == ProofMethod::DependentColumns => summary += &format!(", up to {level} at a time"),
            Some(level) if matches!(method, ProofMethod::SyndromeMatching | ProofMethod::SparseChecks) => {
                summary += &format!(", up to weight {level}");
            }
            Some(level) => summary += &format!(", level {level}"),
            None => {}
        }
        if divisor > 1 {
            summary += &format!("; weights divisible by {divisor}");
        }
        Self { method, level, summary }
    }
}

/// What is proven about the minimum weight d of a nonzero code.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Interval {
    lower: usize,
    reason: Reason,
    witness: Vector,
}

impl Interval {
    /// What the rows alone show, or `None` for the zero code.
    pub(crate) fn trivial(code: &Code) -> Option<Self> {
        code.rows().iter().min_by_key(|row| row.weight()).cloned().map(Self::of)
    }

    /// What a nonzero codeword alone shows.
    pub(super) fn of(witness: Vector) -> Self {
        Self { lower: 1, reason: ProofMethod::Trivial.into(), witness }
    }

    /// No nonzero codeword is lighter than this.
    pub(crate) fn lower(&self) -> usize {
        self.lower
    }

    /// The weight of the witness.
    pub(crate) fn upper(&self) -> usize {
        self.witness.weight()
    }

    /// The lightest nonzero codeword found.
    pub(crate) fn witness(&self) -> &Vector {
        &self.witness
    }

    /// d, once the two ends meet.
    pub(crate) fn exact(&self) -> Option<usize> {
        (self.lower == self.upper()).then_some(self.lower)
    }

    /// What the lower end rests on.
    pub(crate) fn proof(&self) -> Proof {
        self.reason.into()
    }

    pub(super) fn reason(&self) -> Reason {
        self.reason
    }

    /// Takes in that every word lighter than both `bound` and the witness is ruled out, and that `divisor` divides all
    /// weights.
    pub(super) fn raise(&mut self, bound: usize, reason: Reason, divisor: usize) {
        let bound = bound.min(self.upper());
        let rounded = bound.next_multiple_of(divisor);
        if rounded > self.lower {
            self.lower = rounded;
            self.reason = if rounded > bound { Reason { divisor, ..reason } } else { reason };
        }
    }

    /// The same facts, for the code whose coordinate `order[i]` is this one's coordinate i.
    pub(crate) fn spread(&self, order: &[usize]) -> Self {
        Self { witness: self.witness.spread(order, order.len()).normalised(), ..*self }
    }

    /// What the intervals of all the nonzero summands of a code of length n prove, given the columns of each.
    pub(crate) fn of_sum<'a>(
        summands: impl Iterator<Item = (&'a Self, &'a [usize])> + Clone,
        n: usize,
    ) -> Option<Self> {
        let (lightest, columns) = summands.clone().min_by_key(|summand| summand.0.upper())?;
        let mut sum = Self::of(lightest.witness.spread(columns, n));
        sum.raise(summands.map(|summand| summand.0.lower).min()?, ProofMethod::DirectSum.into(), 1);
        Some(sum)
    }

    /// Takes in another interval for the same code.
    pub(crate) fn narrow(&mut self, other: &Self) {
        self.offer(other.witness.clone());
        self.raise(other.lower, other.reason, 1);
    }

    /// Takes a nonzero codeword as the witness if it is lighter, and tells whether it was.
    pub(super) fn offer(&mut self, word: Vector) -> bool {
        let is_lighter = word.weight() < self.upper();
        if is_lighter {
            self.witness = word.normalised();
        }
        is_lighter
    }
}
