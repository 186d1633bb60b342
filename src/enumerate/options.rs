//! What an enumeration is asked, and what it answers.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::algebra::Product;
use crate::code::Code;
use crate::error::Error;

/// The greatest length of the codes that can be enumerated.
pub const MAX_ENUMERATED_LENGTH: usize = 127;

/// Which codes an enumeration lists, and which part of the work it does.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct EnumerateOptions {
    /// The order of the field.
    pub q: u64,
    /// The length. Zero columns are allowed.
    pub n: usize,
    /// The dimension.
    pub k: usize,
    /// The codes have at least this minimum weight.
    #[serde(default)]
    pub min_weight: usize,
    /// The codes have exactly this hull dimension. It is refused where equivalence does not preserve it.
    #[serde(default)]
    pub hull: Option<usize>,
    /// The inner product that `hull` refers to.
    #[serde(default)]
    pub product: Product,
    /// Report at most so many classes, and only count the others. A checkpoint then holds them, and they are reported
    /// again when it is resumed.
    #[serde(default)]
    pub max_listed: Option<usize>,
    /// Stop after so many classes.
    #[serde(default)]
    pub limit: Option<u64>,
    /// Do only part I of N, counted from 1.
    #[serde(default)]
    pub shard: Option<(u64, u64)>,
    /// Use this method, and not the one that seems quickest.
    #[serde(default)]
    pub method: Option<EnumerationMethod>,
}

impl EnumerateOptions {
    /// All the \[n,k\] codes over GF(q).
    pub fn new(q: u64, n: usize, k: usize) -> Self {
        let product = Product::default();
        Self { q, n, k, min_weight: 0, hull: None, product, max_listed: None, limit: None, shard: None, method: None }
    }
}

/// A way to reach every class. All give the same classes. The `Display` and `FromStr` forms are those of `--method`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum EnumerationMethod {
    /// Add columns to a parity-check matrix.
    Columns,
    /// Complete the codes that shortening on a lightest dual word leaves.
    Hyperplane,
    /// Add rows to a generator matrix.
    Rows,
    /// Add two coordinates at a time to a binary self-dual code.
    SelfDual,
}

impl EnumerationMethod {
    pub(super) const ALL: [Self; 4] = [Self::Columns, Self::Hyperplane, Self::Rows, Self::SelfDual];
}

impl fmt::Display for EnumerationMethod {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(formatter)
    }
}

impl FromStr for EnumerationMethod {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let name = serde::de::value::StrDeserializer::<serde::de::value::Error>::new(name);
        Self::deserialize(name).map_err(|_| Error::Parameters("expected columns, hyperplane, rows or self-dual".into()))
    }
}

/// One class of an enumeration.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct EnumeratedClass {
    /// A code of the class.
    pub code: Code,
    /// The minimum weight; none for the zero code.
    pub d: Option<usize>,
    /// The hull dimension: Euclidean over GF(2) and GF(3), and Hermitian over GF(4). Over other fields it differs within
    /// a class, and is not given.
    pub hull: Option<usize>,
    /// The order of the monomial automorphism group, in decimal.
    pub group_order: String,
}

/// The number of classes with one hull dimension and minimum weight.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ClassCount {
    /// As in [`EnumeratedClass::hull`].
    pub hull: Option<usize>,
    /// As in [`EnumeratedClass::d`].
    pub d: Option<usize>,
    /// Their number.
    pub classes: u64,
}

/// A number that was counted in two ways. A lost or repeated class would make the two differ.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CompletenessCheck {
    /// The length of the codes of a step that was checked by double counting; none for the mass formula.
    pub length: Option<usize>,
    /// The number of classes that it covers.
    pub classes: u64,
    /// The count from those classes and their group orders, in decimal.
    pub found: String,
    /// The count from the shorter codes that they come from, or from the formula.
    pub expected: String,
    /// The two are equal.
    pub holds: bool,
}

/// Where an enumeration stands.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct EnumerationStatus {
    /// The number of classes. It is given only when all the work is done and every check holds, so never by one shard.
    pub classes: Option<u64>,
    /// The number of classes found so far.
    pub found: u64,
    /// Those, by hull dimension and minimum weight.
    pub counts: Vec<ClassCount>,
    /// With `classes`: the number of codes in all the classes, in decimal.
    pub codes: Option<String>,
    /// What has been shown, in words.
    pub conclusion: String,
    /// With `classes`: why no class is missing, in words.
    pub argument: Vec<String>,
    /// When all the work is done: the checks of completeness.
    pub checks: Vec<CompletenessCheck>,
    /// The method; none if a theorem answers without a search.
    pub method: Option<EnumerationMethod>,
    /// A published upper bound on the dual distance, if the method relies on one.
    pub dual_bound_from_table: Option<usize>,
    /// A rough estimate of the time that one core needs for the whole run, or the whole shard.
    pub estimated_seconds: f64,
}
