//! "Optimal": no code of the same field, length and dimension has a greater minimum weight.

use super::finding::Finding;
use super::{Amount, Facts, Needs, Tables};
use crate::algebra::Product;

/// An LCD code is compared with LCD codes. Any other code may be optimal within a class that the text has in mind, such
/// as the self-dual codes, so a better linear code does not refute it.
pub(super) fn test(facts: &Facts, product: Product) -> Finding {
    let (Some(distance), Some(look_up)) = (facts.distance(), facts.tables) else {
        return Finding::adjective("optimal", None, "there is no minimum weight to compare");
    };
    let (code, n, k) = (facts.code, facts.code.n(), facts.code.k());
    let Tables { upper: (upper, source), linear_lower, lcd } =
        look_up(code, (facts.hull(product) == 0).then_some(product));
    let (is_met, d) = distance.compare(Amount::AtLeast(upper as u32));
    let bound = format!("d is {d}, and the upper bound is {upper} ({source})");
    let found = match (lcd, linear_lower) {
        _ if is_met == Some(true) => return Finding::adjective("optimal", is_met, bound),
        (Some(best), _) if best.d > distance.witness.weight() => {
            let found = format!("d is {d}, and the atlas has an LCD [{n},{k},{}] code", best.d);
            let rows = (best.code)().into_iter().flat_map(|better| better.rows().to_vec());
            return Finding::adjective("optimal", Some(false), found).shown_by(rows);
        }
        (Some(best), _) => format!("{bound}; the best LCD code in the atlas has d = {}", best.d),
        (None, Some(best)) => format!("{bound}; the best linear code known has d = {best}"),
        (None, None) => bound,
    };
    Finding::adjective("optimal", None, found).needing(Needs::distance())
}
