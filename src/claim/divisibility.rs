//! Even, doubly even and singly even codes.

use super::duality::not_orthogonal;
use super::finding::Finding;
use super::{Facts, Needs};
use crate::algebra::{Product, Vector};

pub(super) fn even(facts: &Facts) -> Finding {
    all_divisible("even", 2, facts)
}

pub(super) fn doubly_even(facts: &Facts) -> Finding {
    all_divisible("doubly even", 4, facts)
}

pub(super) fn singly_even(facts: &Facts) -> Finding {
    let even = all_divisible("singly even", 2, facts);
    if even.holds != Some(true) {
        return even;
    }
    let doubly = all_divisible("singly even", 4, facts);
    Finding { holds: doubly.holds.map(|holds| !holds), ..doubly }
}

pub(super) fn divisible(divisor: usize, facts: &Facts) -> Finding {
    all_divisible(&format!("divisible by {divisor}"), divisor, facts)
}

fn all_divisible(adjective: &str, divisor: usize, facts: &Facts) -> Finding {
    let all =
        || Finding::adjective(adjective.to_owned(), Some(true), format!("every weight is divisible by {divisor}"));
    let not_all = |weight| Finding::adjective(adjective.to_owned(), Some(false), format!("a word has weight {weight}"));
    if facts.code.k() == 0 || facts.code.weight_divisor().is_multiple_of(divisor) {
        return all();
    }
    if let Some(word) = exception(divisor, facts) {
        return not_all(word.weight()).shown_by([word]);
    }
    let n = facts.code.n();
    match facts.counts.iter().enumerate().find(|(weight, count)| !weight.is_multiple_of(divisor) && *count != "0") {
        Some((weight, _)) => not_all(weight),
        None if facts.counts.len() > n => all(),
        None => Finding::adjective(adjective.to_owned(), None, "the weights are not counted").needing(Needs::counts(n)),
    }
}

/// A word whose weight the divisor does not divide, among the rows and the combinations of two rows that are not
/// orthogonal. For a binary code there is one here if there is any, as wt(u+v) = wt(u) + wt(v) − 2·wt(u∗v).
fn exception(divisor: usize, facts: &Facts) -> Option<Vector> {
    let is_exception = |word: &Vector| !word.weight().is_multiple_of(divisor);
    facts.code.rows().iter().find(|row| is_exception(row)).cloned().or_else(|| {
        let [u, v] = not_orthogonal(facts.code, Product::Hermitian)?;
        facts.code.field().units().map(|factor| u.plus(factor, v)).find(is_exception)
    })
}
