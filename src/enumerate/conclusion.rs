//! What a run has shown, with the argument for it and its checks of completeness.

use num_bigint::BigUint;

use super::goal::{Goal, Parity};
use super::options::{ClassCount, CompletenessCheck, EnumerationMethod as Method, EnumerationStatus};
use super::plan::{Plan, Search, Way};
use super::tally::{Tally, subspaces};

/// Such as "LCD [26,15] codes over GF(2) with d ≥ 6".
fn subject(Goal { field, n, k, d, hull, .. }: Goal, noun: &str) -> String {
    let hermitian = if field.order() == 4 { "Hermitian " } else { "" };
    let (kind, hull) = match hull {
        None => (String::new(), None),
        Some(0) => (format!("{hermitian}LCD "), None),
        Some(h) if h == k && 2 * k == n => (format!("{hermitian}self-dual "), None),
        Some(h) if h == k => (format!("{hermitian}self-orthogonal "), None),
        Some(h) => (String::new(), Some(format!("a {hermitian}hull of dimension {h}"))),
    };
    let conditions: Vec<String> = (d > 1).then(|| format!("d ≥ {d}")).into_iter().chain(hull).collect();
    let with = if conditions.is_empty() { "" } else { " with " };
    format!("{kind}[{n},{k}] {noun} over {field}{with}{}", conditions.join(" and "))
}

fn argument(asked: Goal, Search { route, dual_source, .. }: &Search) -> Vec<String> {
    let Goal { n, k, d, hull, parity, is_extension, .. } = route.goal;
    let r = n - k;
    let reduction = match parity {
        Parity::Any => None,
        Parity::Even if is_extension => Some(format!(
            "A parity bit extends such a code to an even [{n},{k},≥{d}] code{}. Those codes were listed, and each was \
             punctured at one coordinate of every orbit of its group.",
            hull.map_or(String::new(), |hull| format!(" with a hull of dimension {hull}"))
        )),
        Parity::Even => Some(format!("A binary self-orthogonal code is even, so it has d ≥ {d}.")),
        Parity::NotEven if route.method == Method::Rows => None,
        Parity::NotEven => Some(
            "Such a code is not even, since k − h is odd and the Gram matrix of an even code has even rank.".into(),
        ),
    };
    let kept = match route.parity() {
        Parity::Any => "",
        Parity::Even => " that is even too",
        Parity::NotEven => " that is not even either",
    };
    let shortening = |how: &str| {
        format!(
            "Every [{n},{k},≥{d}] code in question has a shortened [{},{},≥{d}] code{kept}, and so on down to dimension \
             0. These codes were listed by length, by adding {how}.",
            n - 1,
            k.saturating_sub(1)
        )
    };
    let method = match route.method {
        _ if k == 0 => vec!["The zero code is the only one.".into()],
        Method::Columns => vec![shortening("columns to a parity-check matrix")],
        Method::Rows => vec![shortening("rows to a generator matrix")],
        Method::Hyperplane => vec![
            format!(
                "The dual has length {n} and dimension {r}, so it has a word of weight w ≤ {}, by {dual_source}.",
                route.dual_bound
            ),
            format!(
                "Shortening on a lightest dual word leaves a code with parameters [{n}−w, {}−w, ≥{d}]. For every w, those codes were \
                 listed by adding columns to a parity-check matrix, and each was completed by w columns in every way.",
                k + 1
            ),
        ],
        Method::SelfDual => vec![format!(
            "Subtracting two coordinates from a self-dual code leaves a self-dual code whose d is lower by at most 2. \
             These codes were listed by length, from 2 to {n}."
        )],
    };
    let window = (asked.hull.is_some() && k > 0 && route.method != Method::SelfDual).then(|| {
        "Shortening changes the dimension of the hull by at most 1, so a code was left out if its hull could no longer \
         reach the dimension asked for."
            .into()
    });
    reduction.into_iter().chain(method).chain(window).collect()
}

/// The number of all the codes asked for, where a formula gives it.
fn mass_formula(Goal { field, n, k, d, hull, .. }: Goal) -> Option<BigUint> {
    match hull {
        None if d == 1 => Some(subspaces(field.order().into(), n, k)),
        Some(h) if field.is_binary() && h == k && n == 2 * k && d <= 2 => {
            Some((1..k).map(|i| (BigUint::from(1_u8) << i) + 1_u8).product())
        }
        _ => None,
    }
}

fn checks(asked: Goal, tally: &Tally) -> Vec<CompletenessCheck> {
    let check = |length, classes, found: &BigUint, expected: &BigUint| CompletenessCheck {
        length,
        classes,
        found: found.to_string(),
        expected: expected.to_string(),
        holds: found == expected,
    };
    let steps =
        tally.steps.iter().map(|(&n, step)| check(Some(n), step.classes, &step.from_children.0, &step.from_parents.0));
    steps.chain(mass_formula(asked).map(|codes| check(None, tally.total(), &tally.codes.0, &codes))).collect()
}

pub(super) fn status(&Plan { asked, ref way }: &Plan, tally: &Tally, is_exhausted: bool) -> EnumerationStatus {
    let search = if let Way::Search(search) = way { Some(search) } else { None };
    let shard = search.map(|search| (search.shard.index, search.shard.count)).filter(|shard| shard.1 > 1);
    let is_whole = is_exhausted && shard.is_none();
    let checks = if is_whole && search.is_some() { checks(asked, tally) } else { Vec::new() };
    let (found, is_complete) = (tally.total(), is_whole && checks.iter().all(|check| check.holds));
    let classes = format!("{found} {} of {}", if found == 1 { "class" } else { "classes" }, subject(asked, "codes"));
    let conclusion = match shard {
        _ if is_complete && found == 0 => format!("There is no {}.", subject(asked, "code")),
        _ if is_complete => format!("There {} exactly {classes}.", if found == 1 { "is" } else { "are" }),
        _ if is_whole => format!("Found {classes}, but a check of completeness failed. This is a fault in hullcalc."),
        Some((index, count)) if is_exhausted => {
            format!("Shard {index}/{count} is done, and found {classes}. Only all the shards together give a count.")
        }
        _ => format!("Found {classes} so far. The run is not complete, so there may be more."),
    };
    let counts = tally.classes.iter().filter(|entry| *entry.1 > 0);
    EnumerationStatus {
        classes: is_complete.then_some(found),
        found,
        counts: counts.map(|(&(hull, d), &classes)| ClassCount { hull, d, classes }).collect(),
        codes: is_complete.then(|| tally.codes.0.to_string()),
        conclusion,
        argument: match way {
            _ if !is_complete => Vec::new(),
            Way::Theorem(theorem) => vec![theorem.clone()],
            Way::Search(search) => argument(asked, search),
        },
        checks,
        method: search.map(|search| search.route.method),
        dual_bound_from_table: search.filter(|search| search.is_from_table).map(|search| search.route.dual_bound),
        estimated_seconds: search.map_or(0.0, |search| search.estimate.cost() / 1e9 / search.shard.count as f64),
    }
}
