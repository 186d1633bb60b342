//! Length, dimension and number of words.

use num_bigint::BigUint;

use super::finding::{Finding, same_number};
use super::{Amount, Facts};

fn exact(subject: &'static str, stated: u32, found: usize) -> Finding {
    Finding::number(subject, Amount::Exactly(stated), Amount::Exactly(stated).holds_within(found, found), found)
}

pub(super) fn length(n: u32, facts: &Facts) -> Finding {
    exact("n", n, facts.code.n())
}

pub(super) fn dimension(k: u32, facts: &Facts) -> Finding {
    exact("k", k, facts.code.k())
}

pub(super) fn field(q: u64, facts: &Facts) -> Finding {
    let order = facts.code.field().order();
    Finding::number("q", &*q.to_string(), Some(q == u64::from(order)), order)
}

pub(super) fn words(stated: &str, facts: &Facts) -> Finding {
    let size = BigUint::from(facts.code.field().order()).pow(facts.code.k() as u32).to_string();
    Finding::number("the number of words", stated, Some(same_number(stated, &size)), size)
}
