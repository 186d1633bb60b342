//! The properties that can be claimed, and the test of each.

use serde::{Deserialize, Serialize};

use super::equivalence::{self, Compared};
use super::finding::Finding;
use super::quantum::{self, StatedQuantumCode};
use super::{Amount, Facts, counts, distance, divisibility, duality, extremal, optimal, size, symmetry};
use crate::algebra::Product;

/// A property of a code. Numbers that may be huge are decimal digits.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Property {
    Length(u32),
    Dimension(u32),
    /// The number of codewords.
    Size(String),
    MinimumWeight(Amount),
    DualMinimumWeight(Amount),
    /// d = n − k + 1.
    Mds,
    Hull(Amount),
    Lcd,
    SelfOrthogonal,
    DualContaining,
    SelfDual,
    /// Every weight is even.
    Even,
    /// Every weight is divisible by 4.
    DoublyEven,
    /// Even, but not doubly even.
    SinglyEven,
    Extremal,
    /// The order of the automorphism group.
    GroupOrder(String),
    Cyclic,
    /// A weight, and the number of words that have it.
    WordCount(u32, String),
    /// The number of words of the minimum weight.
    LightestWordCount(String),
    /// Weights with their numbers of words. No word has a weight that is left out.
    Distribution(Vec<(u32, String)>),
    /// The same, but silent on the weights above the greatest one listed, as in "1 + 759y⁸ + …".
    DistributionStart(Vec<(u32, String)>),
    /// The rank of G Gᵀ, which is k less the dimension of the hull.
    GramRank(u32),
    /// Every weight is divisible by this. For 2 and 4, see [`Property::divisible_by`].
    DivisibleBy(u32),
    /// A word that is shown beside the verdict and not tested, such as "new", in lower case.
    Untested(String),
    FieldOrder(u64),
    /// No column is zero, or a multiple of another.
    Projective,
    /// The number of different weights of the nonzero words.
    NonzeroWeights(u32),
    /// No code of this length and dimension has a greater d; for an LCD code, no LCD code.
    Optimal,
    /// The code gives this quantum code.
    Quantum(StatedQuantumCode),
    /// No monomial map takes it to the code with this label; or, without one, to an earlier code of which the same
    /// words are said. `Repeats::settle` enters the outcome.
    Inequivalent {
        rival: Option<String>,
        outcome: Option<Box<Compared>>,
    },
}

impl Property {
    /// That every weight is divisible by a number above 1.
    pub(crate) fn divisible_by(divisor: u32) -> Option<Self> {
        match divisor {
            0 | 1 => None,
            2 => Some(Self::Even),
            4 => Some(Self::DoublyEven),
            _ => Some(Self::DivisibleBy(divisor)),
        }
    }

    pub(super) fn test(&self, facts: &Facts, product: Product) -> Finding {
        match self {
            Self::Length(n) => size::length(*n, facts),
            Self::Dimension(k) => size::dimension(*k, facts),
            Self::Size(words) => size::words(words, facts),
            Self::MinimumWeight(d) => distance::of_code(*d, facts),
            Self::DualMinimumWeight(d) => distance::of_dual(*d, facts),
            Self::Mds => distance::mds(facts),
            Self::Hull(dimension) => duality::hull(*dimension, facts, product),
            Self::GramRank(rank) => duality::gram_rank(*rank, facts, product),
            Self::Lcd => duality::lcd(facts, product),
            Self::SelfOrthogonal => duality::self_orthogonal(facts, product),
            Self::DualContaining => duality::dual_containing(facts, product),
            Self::SelfDual => duality::self_dual(facts, product),
            Self::Even => divisibility::even(facts),
            Self::DoublyEven => divisibility::doubly_even(facts),
            Self::SinglyEven => divisibility::singly_even(facts),
            Self::DivisibleBy(divisor) => divisibility::divisible(*divisor as usize, facts),
            Self::Untested(word) => Finding::adjective(word.clone(), None, "this is not tested"),
            Self::FieldOrder(q) => size::field(*q, facts),
            Self::Projective => symmetry::projective(facts),
            Self::NonzeroWeights(count) => counts::nonzero_weights(*count, facts),
            Self::Optimal => optimal::test(facts, product),
            Self::Quantum(stated) => quantum::test(stated, facts, product),
            Self::Inequivalent { rival, outcome } => equivalence::test(rival.as_deref(), outcome.as_deref()),
            Self::Extremal => extremal::test(facts),
            Self::GroupOrder(order) => symmetry::group_order(order, facts),
            Self::Cyclic => symmetry::cyclic(facts),
            Self::WordCount(weight, count) => counts::of_weight(*weight as usize, count, facts),
            Self::LightestWordCount(count) => counts::of_lightest(count, facts),
            Self::Distribution(counts) => counts::distribution(counts, true, facts),
            Self::DistributionStart(counts) => counts::distribution(counts, false, facts),
        }
    }

    /// Whether the Euclidean and the Hermitian product may give different verdicts.
    pub(crate) fn depends_on_product(&self) -> bool {
        self.is_about_hull() || matches!(self, Self::Quantum(_))
    }

    /// Whether it gets a verdict.
    pub(crate) fn is_tested(&self) -> bool {
        !matches!(self, Self::Untested(_))
    }

    /// Whether the dimension of the hull decides it.
    pub(crate) fn is_about_hull(&self) -> bool {
        matches!(
            self,
            Self::Hull(_)
                | Self::GramRank(_)
                | Self::Lcd
                | Self::SelfOrthogonal
                | Self::DualContaining
                | Self::SelfDual
        )
    }
}
