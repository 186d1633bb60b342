//! The order of the automorphism group, and cyclic and projective codes.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::finding::{Finding, same_number};
use super::{Facts, Needs};
use crate::algebra::Vector;

pub(super) fn group_order(stated: &str, facts: &Facts) -> Finding {
    let field = facts.code.field();
    let subject = if field.is_binary() { "the group order" } else { "the monomial group order" };
    let Some(order) = facts.group_order else {
        return Finding::number(subject, stated, None, "not known").needing(Needs { group: true, ..Needs::default() });
    };
    // Many authors count the maps that also apply an automorphism of GF(p^m). The monomial group has an index that
    // divides m in theirs, which is not computed here.
    let mut indices = (2..=field.degree()).filter(|&index| field.degree().is_multiple_of(index));
    let times = |index: u32| order.parse().map(|order: BigUint| (order * index).to_string());
    if indices.any(|index| times(index).is_ok_and(|larger| same_number(stated, &larger))) {
        return Finding::number(subject, stated, None, format!("{order}; the text may count field automorphisms too"));
    }
    Finding::number(subject, stated, Some(same_number(stated, order)), order)
}

pub(super) fn cyclic(facts: &Facts) -> Finding {
    let (code, n) = (facts.code, facts.code.n());
    let shifted = |row: &Vector| Vector::from_fn(code.field(), n, |i| row.get((i + n - 1) % n));
    match code.rows().iter().find(|row| !code.contains(&shifted(row))) {
        None => Finding::adjective("cyclic", Some(true), "the shift of every word is a word"),
        // Papers also call a code cyclic when they print it with its coordinates in another order.
        Some(row) => Finding::adjective("cyclic", None, "in this order of coordinates, a word's shift is not a word")
            .shown_by([row.clone()]),
    }
}

pub(super) fn projective(facts: &Facts) -> Finding {
    let mut seen = FxHashMap::default();
    let fault = facts.code.generator().transpose().rows().iter().zip(1_usize..).find_map(|(column, number)| {
        if column.is_zero() {
            return Some(format!("column {number} is zero"));
        }
        let earlier = seen.insert(column.clone().normalised().entries(), number)?;
        Some(format!("column {number} is a multiple of column {earlier}"))
    });
    let holds = Some(fault.is_none());
    Finding::adjective("projective", holds, fault.unwrap_or("no column is zero, or a multiple of another".into()))
}
