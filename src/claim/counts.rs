//! Numbers of words of given weights.

use super::finding::{Finding, same_number};
use super::{Amount, Facts, Needs};

/// A_w, if it is counted or follows from the bounds on d.
fn count<'a>(weight: usize, facts: &Facts<'a>) -> Option<&'a str> {
    let is_absent = weight > facts.code.n() || facts.distance().is_none_or(|bounds| weight < bounds.lower);
    match weight {
        0 => Some("1"),
        _ if is_absent => Some("0"),
        _ => facts.counts.get(weight).map(String::as_str),
    }
}

pub(super) fn of_weight(weight: usize, stated: &str, facts: &Facts) -> Finding {
    let found = count(weight, facts);
    let holds = found.map(|found| same_number(stated, found));
    Finding::number(format!("A_{weight}"), stated, holds, found.unwrap_or("not counted")).needing(Needs::counts(weight))
}

pub(super) fn of_lightest(stated: &str, facts: &Facts) -> Finding {
    match facts.distance() {
        None => Finding::number("A_d", stated, None, "undefined: this is the zero code"),
        Some(bounds) if bounds.lower == bounds.witness.weight() => of_weight(bounds.lower, stated, facts),
        Some(_) => Finding::number("A_d", stated, None, "not counted").needing(Needs::distance()),
    }
}

pub(super) fn distribution(listed: &[(u32, String)], is_whole: bool, facts: &Facts) -> Finding {
    let n = facts.code.n();
    let last = if is_whole { n } else { listed.iter().map(|count| count.0 as usize).max().unwrap_or(0).min(n) };
    // Authors often leave the zero word out.
    let mut stated: Vec<(usize, &str)> =
        (0..=last).map(|weight| (weight, if weight == 0 { "1" } else { "0" })).collect();
    for (weight, count) in listed.iter().map(|(weight, count)| (*weight as usize, count.as_str())) {
        if weight <= last { stated[weight].1 = count } else { stated.push((weight, count)) }
    }
    let subject =
        if is_whole { "the weight distribution".into() } else { format!("the weight distribution up to {last}") };
    let compared = || stated.iter().map(|&(weight, stated)| (weight, stated, count(weight, facts)));
    let (holds, found) = match compared()
        .find(|(_, stated, found)| found.is_some_and(|found| !same_number(stated, found)))
    {
        Some((weight, stated, Some(found))) => (Some(false), format!("different: A_{weight} is {found}, not {stated}")),
        _ if compared().all(|(_, _, found)| found.is_some()) => (Some(true), "the same".into()),
        _ => (None, "not counted".into()),
    };
    Finding::number(subject, "the one listed", holds, found).needing(Needs::counts(last))
}

pub(super) fn nonzero_weights(stated: u32, facts: &Facts) -> Finding {
    const SUBJECT: &str = "the number of nonzero weights";
    let n = facts.code.n();
    if facts.counts.len() <= n {
        return Finding::number(SUBJECT, Amount::Exactly(stated), None, "not counted").needing(Needs::counts(n));
    }
    let found = facts.counts[1..].iter().filter(|count| *count != "0").count();
    Finding::number(SUBJECT, Amount::Exactly(stated), Some(found == stated as usize), found)
}
