//! Upper bounds for LCD codes that hullcalc's own enumeration has proven, and those that follow from them.
//! `docs/atlas.md` proves the rules.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use serde::Serialize;

use super::bounds::CellBounds;
use super::key::{Key, key, keys};
use crate::code::word::SmallField;
use crate::data_file::records;

/// A run of `hullcalc enumerate` that finds no code.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ProofRun {
    /// The command that does it again.
    pub command: String,
    /// The processor time that it took, roughly.
    pub seconds: f64,
}

/// An upper bound on the d of a cell's LCD codes that rests on enumeration, and on no table of LCD codes.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ProvenBound {
    /// Its value.
    pub d: usize,
    /// How it follows from the runs, in words.
    pub argument: String,
    /// The runs that it rests on.
    pub runs: Vec<ProofRun>,
    /// It also relies on upper bounds from the tables of linear codes.
    pub uses_linear_tables: bool,
}

/// The best upper bound known for a cell so far. Without runs, it is that of the linear tables.
#[derive(Clone)]
struct Known {
    d: usize,
    runs: BTreeSet<usize>,
    uses_linear_tables: bool,
    /// The rule that gives it, and the cells that it is taken from.
    rule: Option<(&'static str, Vec<(usize, usize)>)>,
}

/// A theorem: every LCD code of a cell gives an LCD code in at least one of some other cells.
struct Rule {
    name: &'static str,
    /// Each as the change in n and in k, and the bound on d that follows from a bound there.
    cases: &'static [Case],
}

type Case = (isize, isize, fn(usize) -> usize);

const SHORTEN: Case = (-1, -1, |d| d);
const PUNCTURE: Case = (-1, 0, |d| d + 1);

fn rules((field, n, k): Key) -> impl Iterator<Item = Rule> {
    let (p, is_binary) = (usize::from(field.general().characteristic()), field == SmallField::Binary);
    // An odd d becomes d + 1, so it is below the other cell's bound.
    const EXTEND: [Case; 2] = [(1, 0, |d| d - d % 2), (2, 0, |d| d - d % 2)];
    let rules: [(bool, &str, &[Case]); 9] = [
        (true, "adding a zero column", &[(1, 0, |d| d)]),
        (true, "taking a subcode", &[(0, -1, |d| d)]),
        (k % p != 0, "shortening", &[SHORTEN]),
        (true, "shortening once or twice", &[SHORTEN, (-2, -2, |d| d)]),
        ((n - k) % p != 0, "puncturing", &[PUNCTURE]),
        (true, "puncturing once or twice", &[PUNCTURE, (-2, 0, |d| d + 2)]),
        (true, "shortening or puncturing", &[SHORTEN, PUNCTURE]),
        (is_binary && k % 2 == 0, "adding a parity column", &EXTEND[..1]),
        (is_binary, "adding two parity columns", &EXTEND[1..]),
    ];
    rules.into_iter().filter(|rule| rule.0).map(|(_, name, cases)| Rule { name, cases })
}

/// What a rule gives for a cell, if all the cells that it needs exist and it betters the bound there.
fn apply(Rule { name, cases }: Rule, cell @ (field, n, k): Key, known: &BTreeMap<Key, Known>) -> Option<Known> {
    let case = |&(more_n, more_k, bound): &Case| {
        let size = (n.checked_add_signed(more_n)?, k.checked_add_signed(more_k)?);
        known.get(&(field, size.0, size.1)).map(|other| (size, other, bound(other.d)))
    };
    let cases: Vec<_> = cases.iter().map(case).collect::<Option<_>>()?;
    Some(Known {
        d: cases.iter().map(|case| case.2).max().filter(|&d| d < known[&cell].d)?,
        runs: cases.iter().flat_map(|case| &case.1.runs).copied().collect(),
        uses_linear_tables: cases.iter().any(|case| case.1.uses_linear_tables),
        rule: Some((name, cases.iter().map(|case| case.0).collect())),
    })
}

fn parse() -> Option<BTreeMap<Key, ProvenBound>> {
    let linear = |cell| {
        let d = CellBounds::of(cell)?.linear_upper;
        Some((cell, Known { d, runs: BTreeSet::new(), uses_linear_tables: true, rule: None }))
    };
    let (mut known, mut runs): (BTreeMap<Key, Known>, _) = (keys().map(linear).collect::<Option<_>>()?, Vec::new());
    for (_, fields) in records(include_str!("data/proofs.tsv")) {
        let [q, n, k, d, method, seconds, table] = fields[..] else { return None };
        let cell = key(q.parse().ok()?, n.parse().ok()?, k.parse().ok()?).ok()?;
        let (d, field) = (d.parse::<usize>().ok()?, ["", " --field 3", " --field 4 --hermitian"][cell.0.index()]);
        known.insert(cell, Known { d, runs: [runs.len()].into(), uses_linear_tables: table != "-", rule: None });
        let command =
            format!("hullcalc enumerate {n} {k}{field} --min-weight {} --hull 0 --count --method {method}", d + 1);
        runs.push(ProofRun { command, seconds: seconds.parse().ok()? });
    }
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (cell, rule) in keys().flat_map(|cell| rules(cell).map(move |rule| (cell, rule))) {
            if let Some(better) = apply(rule, cell, &known) {
                has_changed = known.insert(cell, better).is_some();
            }
        }
    }
    let proven = |(cell, Known { d, runs: numbers, uses_linear_tables, rule }): (Key, Known)| {
        let argument = rule.map_or("found by enumeration".into(), |(name, cells)| {
            let cells: Vec<String> = cells.iter().map(|(n, k)| format!("({n},{k})")).collect();
            format!("follows from {} by {name}", cells.join(" and "))
        });
        let runs: Vec<ProofRun> = numbers.into_iter().map(|number| runs[number].clone()).collect();
        (!runs.is_empty()).then_some((cell, ProvenBound { d, argument, runs, uses_linear_tables }))
    };
    Some(known.into_iter().filter_map(proven).collect())
}

impl ProvenBound {
    pub(super) fn of(key: Key) -> Option<&'static Self> {
        static PROVEN: LazyLock<BTreeMap<Key, ProvenBound>> =
            LazyLock::new(|| parse().expect("the proofs are well formed"));
        PROVEN.get(&key)
    }
}

/// The least upper bound for a cell, proven or quoted.
pub(super) fn least_upper(key: Key) -> usize {
    let quoted = CellBounds::of(key).expect("every cell has bounds").upper();
    ProvenBound::of(key).map_or(quoted, |proven| proven.d.min(quoted))
}

/// In words, how an LCD code with this minimum weight stands against the upper bounds of its cell.
pub(super) fn against_upper(key: Key, d: usize) -> String {
    match (least_upper(key), ProvenBound::of(key).map(|proven| proven.d)) {
        (upper, _) if d < upper => format!("open up to {upper}"),
        (_, Some(proven)) if d > proven => format!("in conflict with the proven upper bound {proven}"),
        (upper, _) if d > upper => format!("in conflict with the listed upper bound {upper}"),
        (_, Some(proven)) if d == proven => "optimal, proven by enumeration".into(),
        _ => "optimal, by a quoted bound".into(),
    }
}
