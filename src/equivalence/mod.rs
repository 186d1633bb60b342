//! Monomial equivalence: canonical forms and automorphism groups.
//!
//! `reduce` takes a code apart until what is left is connected and has no repeated column, and `tree` labels that by
//! individualising and refining. `route` chooses each `invariant` that colours the points for it. Colours only guide
//! the search: a canonical form is the image of the code itself under a monomial map, so equal forms prove equivalence.

mod colours;
mod cycle_order;
mod difference;
mod hyperplanes;
mod invariant;
mod monomial;
mod orbits;
mod packed;
mod prime_cycle;
mod reduce;
mod relatives;
mod route;
mod scaling;
mod short;
mod source;
#[cfg(test)]
mod tests;
mod tree;
mod words;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

pub(crate) use cycle_order::{CycleOrder, along_cycles};
pub(crate) use difference::difference;
pub(crate) use invariant::profile;
pub use monomial::Monomial;
pub use packed::PackedCode;

use crate::code::Code;
use crate::work::is_cancelled;

/// The version of the canonical form. Two forms can be compared only if they are of one version.
///
/// Almost any change in this folder changes some form, and must raise it.
pub const FORM_VERSION: u32 = 1;

/// How far a labelling may go.
#[derive(Debug, Clone, Copy)]
struct Effort {
    /// The steps that listing words may take.
    budget: f64,
    tries_relatives: bool,
    /// How often the code has been taken apart so far.
    depth: usize,
}

impl Effort {
    const FULL: Self = Self { budget: f64::INFINITY, tries_relatives: true, depth: 0 };

    fn deeper(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }
}

/// A monomial map to canonical coordinates, and the automorphism group in those coordinates.
#[derive(Debug, Clone)]
struct Labelling {
    map: Monomial,
    order: BigUint,
    generators: Vec<Monomial>,
}

/// The monomial automorphism group of a code.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Group {
    /// The order, in decimal.
    pub order: String,
    /// Maps that generate it.
    pub generators: Vec<Monomial>,
}

impl Group {
    /// `None` if the search would be too deep to follow, or the work is cancelled.
    pub(crate) fn of(code: &Code) -> Option<Self> {
        let group = prime_cycle::group(code).or_else(|| Canonical::of(code).map(|canonical| canonical.group));
        group.filter(|_| !is_cancelled())
    }
}

/// The representative of a code's equivalence class.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Canonical {
    pub form: Code,
    /// It takes the code to its form.
    pub map: Monomial,
    pub group: Group,
}

impl Canonical {
    /// `None` if the search would be too deep to follow, or the work is cancelled.
    pub(crate) fn of(code: &Code) -> Option<Self> {
        let Labelling { map, order, generators } = reduce::label(code, &vec![0; code.n()], Effort::FULL)?;
        let (field, back) = (code.field(), map.inverted(code.field()));
        let generators =
            generators.iter().map(|generator| map.followed_by(generator, field).followed_by(&back, field)).collect();
        let canonical = Self { form: map.image(code), map, group: Group { order: order.to_string(), generators } };
        // A step that was cut short may have left anything behind.
        (!is_cancelled()).then_some(canonical)
    }
}
