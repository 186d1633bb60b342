//! What a run has counted: its classes, and the two sides of each check of completeness.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct Count(pub BigUint);

impl Serialize for Count {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.to_bytes_le().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Count {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self(BigUint::from_bytes_le(&Vec::deserialize(deserializer)?)))
    }
}

/// One step of a tree. The pairs of a code and a way back to a parent are counted from both ends.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Step {
    pub classes: u64,
    pub from_parents: Count,
    pub from_children: Count,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Tally {
    /// The classes asked for, by hull dimension and minimum weight.
    pub classes: BTreeMap<(Option<usize>, Option<usize>), u64>,
    /// The number of codes in those classes.
    pub codes: Count,
    /// By the length of the codes that each step makes.
    pub steps: BTreeMap<usize, Step>,
    pub cost: u64,
}

impl Tally {
    pub(super) fn total(&self) -> u64 {
        self.classes.values().sum()
    }

    pub(super) fn add(&mut self, other: Self) {
        other.classes.into_iter().for_each(|(kind, count)| *self.classes.entry(kind).or_default() += count);
        self.codes.0 += other.codes.0;
        for (length, step) in other.steps {
            let sum = self.steps.entry(length).or_default();
            sum.classes += step.classes;
            sum.from_parents.0 += step.from_parents.0;
            sum.from_children.0 += step.from_children.0;
        }
        self.cost += other.cost;
    }
}

pub(super) fn factorial(n: usize) -> BigUint {
    (1..=n).product()
}

pub(super) fn binomial(n: usize, k: usize) -> BigUint {
    (0..k).fold(BigUint::from(1_u8), |value, i| value * (n - i) / (i + 1))
}

/// The number of subspaces of dimension k in GF(q)ⁿ.
pub(super) fn subspaces(q: usize, n: usize, k: usize) -> BigUint {
    let below_power = |exponent: usize| BigUint::from(q).pow(exponent as u32) - 1_u8;
    (0..k).fold(BigUint::from(1_u8), |value, i| value * below_power(n - i) / below_power(i + 1))
}
