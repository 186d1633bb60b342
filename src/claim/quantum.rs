//! The entanglement-assisted quantum codes that a linear code gives.
//!
//! An [n,k] code C with a hull of dimension h gives an [[n, k−h, d; n−k−h]] code, where d is the least weight in C outside
//! the hull. Its dual gives an [[n, n−k−h, d′; k−h]] code likewise (Guenda, Jitman and Gulliver, Des. Codes Cryptogr. 86,
//! 2018). If no word lies outside the hull, the distance is by convention the minimum weight.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::finding::Finding;
use super::{Amount, Facts, Needs};
use crate::algebra::Product;

/// `[[n,k,d;c]]` as a text states it, over an alphabet of q letters.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct StatedQuantumCode {
    pub n: u32,
    pub k: u32,
    pub d: Option<Amount>,
    pub c: u32,
    pub q: Option<u64>,
}

/// The parameters `[[n,k,d;c]]` of a quantum code that a linear code gives.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct QuantumCode {
    /// The size of its alphabet: the order of the field, or its square root under the Hermitian product.
    pub q: u16,
    /// The length.
    pub n: usize,
    /// The number of qudits that it encodes.
    pub k: usize,
    /// The number of entangled pairs that it uses. It is 0 for a stabilizer code.
    pub c: usize,
    /// The distance, if that is proven.
    pub d: Option<usize>,
    /// The distance is at least this. It is absent for the dual's quantum code until the dual's d is asked for.
    pub d_lower: Option<usize>,
    /// The distance is at most this.
    pub d_upper: Option<usize>,
}

impl QuantumCode {
    /// The one from the code itself, and the one from its dual. A zero code gives none.
    pub(crate) fn of(facts: &Facts, product: Product) -> [Option<Self>; 2] {
        let (code, hull, order) = (facts.code, facts.hull(product), facts.code.field().order());
        let product = code.field().effective(product);
        let (n, q) = (code.n(), if product == Product::Hermitian { order.isqrt() } else { order });
        let of_side = |dimension: usize, bounds: Option<(usize, usize, bool)>| {
            let d_lower = bounds.map(|bounds| bounds.0);
            let d_upper =
                bounds.and_then(|(_, weight, is_in_hull)| (!is_in_hull || dimension == hull).then_some(weight));
            let d = d_lower.filter(|_| d_lower == d_upper);
            (dimension > 0).then_some(Self { q, n, k: dimension - hull, c: n - dimension - hull, d, d_lower, d_upper })
        };
        let own = facts.distance().map(|bounds| {
            let is_in_hull = hull > 0 && code.rows().iter().all(|row| row.product(bounds.witness, product) == 0);
            (bounds.lower, bounds.witness.weight(), is_in_hull)
        });
        let dual = facts
            .dual_d
            .map(|bounds| (bounds.lower, bounds.witness.weight(), code.contains(&bounds.witness.conjugate(product))));
        [of_side(code.k(), own), of_side(n - code.k(), dual)]
    }

    fn has_shape(&self, stated: &StatedQuantumCode) -> bool {
        [self.n, self.k, self.c] == [stated.n, stated.k, stated.c].map(|value| value as usize)
            && stated.q.is_none_or(|q| q == u64::from(self.q))
    }
}

fn written(n: impl fmt::Display, k: impl fmt::Display, d: Option<Amount>, c: usize) -> String {
    let d = match d {
        Some(Amount::Exactly(d)) => d.to_string(),
        Some(Amount::AtLeast(least)) => format!("≥{least}"),
        Some(Amount::AtMost(most)) => format!("≤{most}"),
        Some(Amount::Between(least, most)) => format!("{least}–{most}"),
        None => "d".into(),
    };
    format!("[[{n},{k},{d}{}]]", if c == 0 { String::new() } else { format!(";{c}") })
}

impl fmt::Display for QuantumCode {
    /// `[[12,6,5;6]]_2`.
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let amount = if self.d.is_some() { Amount::Exactly } else { Amount::AtLeast };
        write!(f, "{}_{}", written(self.n, self.k, self.d_lower.map(|d| amount(d as u32)), self.c), self.q)
    }
}

/// Whether all but the distance is as stated.
pub(super) fn fits(stated: &StatedQuantumCode, facts: &Facts, product: Product) -> bool {
    QuantumCode::of(facts, product).iter().flatten().any(|code| code.has_shape(stated))
}

/// It is false only if the theorem gives these n, k and c with a smaller distance. Other parameters may come from another
/// theorem, and authors often state a lower bound as the distance.
pub(super) fn test(stated: &StatedQuantumCode, facts: &Facts, product: Product) -> Finding {
    let adjective =
        format!("the source of a {} quantum code", written(stated.n, stated.k, stated.d, stated.c as usize));
    let [own, dual] = QuantumCode::of(facts, product);
    let fitting = [own, dual].map(|code| code.filter(|code| code.has_shape(stated)));
    let listed = |codes: [Option<QuantumCode>; 2]| {
        let mut codes: Vec<String> = codes.iter().flatten().map(ToString::to_string).collect();
        codes.dedup();
        format!("its {}hull gives {}", facts.code.product_prefix(product), codes.join(" and "))
    };
    if fitting == [None; 2] {
        return Finding::adjective(adjective, None, listed([own, dual]) + "; the text may use another construction");
    }
    let amount = stated.d.unwrap_or(Amount::AtLeast(0));
    let holds_of = |code: &QuantumCode| amount.holds_within(code.d_lower.unwrap_or(1), code.d_upper.unwrap_or(code.n));
    if let Some(code) = fitting.iter().flatten().find(|code| holds_of(code) == Some(true)) {
        return Finding::adjective(adjective, Some(true), listed([Some(*code), None]));
    }
    let is_too_small = |code: &QuantumCode| amount.holds_within(0, code.d_upper.unwrap_or(code.n)) == Some(false);
    let holds = fitting.iter().flatten().all(is_too_small).then_some(false);
    let words = [facts.distance().map(|d| d.witness.clone()), facts.dual_d.map(|d| d.witness.conjugate(product))];
    let shown = words.into_iter().zip(fitting).filter_map(|(word, code)| code.and(word));
    let needs = Needs { distance: fitting[0].is_some(), dual_distance: fitting[1].is_some(), ..Needs::default() };
    Finding::adjective(adjective, holds, listed(fitting)).shown_by(shown).needing(needs)
}
