//! How a code meets its dual. The dimension of the hull decides each of these claims.

use super::finding::Finding;
use super::{Amount, Facts};
use crate::algebra::{Product, Vector};
use crate::code::Code;

pub(super) fn hull(stated: Amount, facts: &Facts, product: Product) -> Finding {
    let hull = facts.hull(product);
    Finding::number("hull dimension", stated, stated.holds_within(hull, hull), hull)
}

pub(super) fn gram_rank(stated: u32, facts: &Facts, product: Product) -> Finding {
    let rank = facts.code.k() - facts.hull(product);
    Finding::number("rank of the Gram matrix", Amount::Exactly(stated), Some(stated as usize == rank), rank)
}

pub(super) fn lcd(facts: &Facts, product: Product) -> Finding {
    match facts.hull(product) {
        0 => Finding::adjective("LCD", Some(true), "the hull is zero"),
        hull => Finding::adjective("LCD", Some(false), format!("the hull has dimension {hull}"))
            .shown_by(facts.code.hull(product).rows().first().cloned()),
    }
}

pub(super) fn self_orthogonal(facts: &Facts, product: Product) -> Finding {
    within_dual("self-orthogonal", facts, product)
}

pub(super) fn self_dual(facts: &Facts, product: Product) -> Finding {
    let (n, k) = (facts.code.n(), facts.code.k());
    if n != 2 * k {
        return Finding::adjective("self-dual", Some(false), format!("k is {k}, and the dual has dimension {}", n - k));
    }
    within_dual("self-dual", facts, product)
}

pub(super) fn dual_containing(facts: &Facts, product: Product) -> Finding {
    let (hull, dual) = (facts.hull(product), facts.code.n() - facts.code.k());
    let found = format!("the hull has dimension {hull}, and the dual {dual}");
    let outside = || facts.code.dual(product).rows().iter().find(|row| !facts.code.contains(row)).cloned();
    Finding::adjective("dual-containing", Some(hull == dual), found).shown_by((hull != dual).then(outside).flatten())
}

fn within_dual(adjective: &'static str, facts: &Facts, product: Product) -> Finding {
    let (hull, k) = (facts.hull(product), facts.code.k());
    if hull == k {
        return Finding::adjective(adjective, Some(true), "the hull is the whole code");
    }
    Finding::adjective(adjective, Some(false), format!("the hull has dimension {hull}, not {k}"))
        .shown_by(not_orthogonal(facts.code, product).into_iter().flatten().cloned())
}

/// Two rows, perhaps the same, whose product is not zero.
pub(super) fn not_orthogonal(code: &Code, product: Product) -> Option<[&Vector; 2]> {
    let rows = code.rows();
    let mut pairs = rows.iter().enumerate().flat_map(|(i, u)| rows[i..].iter().map(move |v| [u, v]));
    pairs.find(|[u, v]| u.product(v, product) != 0)
}
