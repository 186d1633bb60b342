//! What a text states about a code, and the verdict on it.
//!
//! A reader turns words into [`CodeClaim`]s. [`Needs::of`] tells what must be computed to decide them, and [`judge`]
//! gives verdicts from the [`Facts`] known so far. Nothing here does long work.
//!
//! To add a claim: write a function from [`Facts`] to a `Finding`, and name it in `property.rs`.

mod amount;
mod counts;
mod distance;
mod divisibility;
mod duality;
mod equivalence;
mod extremal;
mod facts;
mod finding;
mod optimal;
mod product;
mod property;
mod quantum;
mod size;
mod symmetry;
#[cfg(test)]
mod tests;
mod verdict;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub(crate) use amount::Amount;
pub(crate) use equivalence::Compared;
pub(crate) use extremal::ExtremalBound;
pub(crate) use facts::{Facts, LcdRecord, Needs, Tables, WeightBounds};
pub(crate) use product::{fit_product, product_of};
pub(crate) use property::Property;
pub use quantum::QuantumCode;
pub(crate) use quantum::StatedQuantumCode;
pub use verdict::{JudgedClaim, Verdict};
pub(crate) use verdict::{Judgement, judge};

use crate::algebra::Product;

/// Longer quotations are cut, since every code under a heading carries the heading's words.
const MAX_WORDS: usize = 120;

/// A reason to report a claim that fails as open, and not as false.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Doubt {
    /// A clause in lower case, such as "the words may be about another code".
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string"))]
    pub reason: Arc<str>,
    /// The code or the claim may have been misread, so the claim is open even if it holds.
    pub of_reading: bool,
}

impl Doubt {
    /// The claim can be confirmed, but not refuted.
    pub(crate) fn new(reason: &str) -> Self {
        Self { reason: reason.into(), of_reading: false }
    }

    /// The claim can be neither confirmed nor refuted.
    pub(crate) fn of_reading(reason: &str) -> Self {
        Self { reason: reason.into(), of_reading: true }
    }

    /// The words may be about another code.
    pub(crate) fn of_subject() -> Self {
        Self::new("the words may be about another code")
    }
}

/// One thing that a text states about one code.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct CodeClaim {
    pub property: Property,
    /// The words that state it.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string"))]
    pub words: Arc<str>,
    /// Their line, from 1; or 0 if they are not in the text.
    pub line: usize,
    /// The text says that the property does not hold.
    #[serde(default)]
    pub negated: bool,
    /// Why the claim cannot be refuted, if it cannot.
    #[serde(default)]
    pub doubt: Option<Doubt>,
    /// The product that the words or their document name.
    #[serde(default)]
    pub product: Option<Product>,
    /// The product to use if nobody names one. See [`fit_product`].
    #[serde(default)]
    pub fitted_product: Option<Product>,
}

impl CodeClaim {
    /// A plain claim: not negated, not in doubt, and naming no product.
    pub(crate) fn new(property: Property, words: &str, line: usize) -> Self {
        let words = words.trim();
        let words = match words.char_indices().nth(MAX_WORDS) {
            Some((end, _)) => format!("{}…", &words[..end]).into(),
            None => words.into(),
        };
        Self { property, words, line, negated: false, doubt: None, product: None, fitted_product: None }
    }
}

impl Facts<'_> {
    fn product_for(&self, claim: &CodeClaim) -> Product {
        self.code.field().effective(claim.product.or(self.product).or(claim.fitted_product).unwrap_or_default())
    }
}

impl Needs {
    /// What would decide the claims that `facts` leave open. Ask again once d is proven: a claim about the lightest
    /// words needs counts only then.
    pub(crate) fn of(claims: &[CodeClaim], facts: &Facts) -> Self {
        let slow = claims.iter().filter(|claim| !claim.property.is_about_hull());
        let open =
            slow.map(|claim| claim.property.test(facts, facts.product_for(claim))).filter(|test| test.holds.is_none());
        open.fold(Self::default(), |all, finding| Self {
            distance: all.distance || finding.needs.distance,
            dual_distance: all.dual_distance || finding.needs.dual_distance,
            group: all.group || finding.needs.group,
            counts_up_to: all.counts_up_to.max(finding.needs.counts_up_to),
        })
    }
}
