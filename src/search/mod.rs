//! The search for x and y that give a code of some minimum weight.
//!
//! Hits come out in one fixed order, whatever the number of threads: a limit, a shard or a resumed run sees the
//! same ones.

mod candidates;
mod plan;
mod sieve;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

pub(crate) use candidates::Candidates;
pub(crate) use plan::SearchUnit;
use plan::{Plan, Position, Searched};

use crate::algebra::{Matrix, Product, Vector};
use crate::code::Code;
use crate::construction::Pair;
use crate::error::{Error, Result};
use crate::work::{Progress, Task, UNIT_COST};

/// Work runs at most so many stretches ahead of the first one that is not done.
const WINDOW: usize = 256;

/// What a search looks for, and which part of the work it does.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct SearchOptions {
    /// A hit has at least this minimum weight.
    pub min_weight: usize,
    /// The inner product.
    pub product: Product,
    /// Take only x and y with weights divisible by 4, which keep a doubly even code so.
    pub doubly_even: bool,
    /// Stop after so many hits.
    pub limit: Option<u64>,
    /// Sample so many y. Without this or a given y, all pairs are tried if they are few, and else sampling never ends.
    pub samples: Option<u64>,
    /// The seed of the sample, or of the order of all pairs.
    pub seed: u64,
    /// Do only part I of N, counted from 1.
    pub shard: Option<(u64, u64)>,
    /// Go on from the [`SearchStatus::cursor`] of an earlier run with the same options.
    pub resume: Option<String>,
}

/// What a finished search has covered.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Coverage {
    /// Every x for each given y.
    GivenY,
    /// Every admissible pair.
    AllPairs,
    /// Some pairs.
    Sample,
}

/// A pair that gives a code of the wanted minimum weight.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Hit {
    /// The starting code, counted from 0.
    pub start: usize,
    /// x.
    pub x: Vec<u8>,
    /// y.
    pub y: Vec<u8>,
    /// C(A(x,y)).
    pub code: Code,
}

/// Where a search stands.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SearchStatus {
    /// What the search covers if it runs to its end.
    pub coverage: Coverage,
    /// It has run to its end, and no limit cut it short.
    pub complete: bool,
    /// The number of y taken up.
    pub ys: u64,
    /// The number of x that the linear conditions left, and that were tested.
    pub tested: u64,
    /// The number of hits reported.
    pub hits: u64,
    /// The place up to which all hits are reported.
    pub cursor: String,
}

enum Stretch {
    /// Not handed out. If it starts within a case: the size of that case, and how many candidates suit a unit.
    Waiting {
        to: Position,
        within: Option<(u64, u64)>,
    },
    Running {
        to: Position,
    },
    Done(Searched),
}

pub(crate) struct Search {
    plan: Arc<Plan>,
    limit: u64,
    /// The stretches from the cursor on, by their first positions.
    stretches: BTreeMap<Position, Stretch>,
    cases_per_unit: u64,
    seen: FxHashSet<(usize, Matrix)>,
    hits: Vec<Hit>,
    status: SearchStatus,
    /// The number of cases behind the cursor, in part or whole, and their number at the start.
    covered: f64,
    skipped: f64,
}

impl Search {
    pub(crate) fn new(codes: Vec<Code>, ys: Vec<Vector>, options: SearchOptions) -> Result<Self> {
        let parse =
            |cursor: &str| cursor.split_once(':').and_then(|(case, x)| Some((case.parse().ok()?, x.parse().ok()?)));
        let cursor = options.resume.clone().unwrap_or_else(|| "0:0".into());
        let from: Position = parse(&cursor).ok_or_else(|| {
            Error::Parameters(format!("“{cursor}” is no place to resume from: expected two numbers, as in 12:0"))
        })?;
        let limit = options.limit.unwrap_or(u64::MAX);
        let plan = Plan::new(codes, ys, options)?;
        let to = (plan.cases, 0);
        let stretches = BTreeMap::from_iter((from < to).then_some((from, Stretch::Waiting { to, within: None })));
        let status = SearchStatus { coverage: plan.coverage, complete: from >= to, ys: 0, tested: 0, hits: 0, cursor };
        let skipped = from.0 as f64;
        Ok(Self {
            plan: Arc::new(plan),
            limit,
            stretches,
            cases_per_unit: 1,
            seen: FxHashSet::default(),
            hits: Vec::new(),
            status,
            covered: skipped,
            skipped,
        })
    }

    /// The hits since the last call.
    pub(crate) fn take_hits(&mut self) -> Vec<Hit> {
        std::mem::take(&mut self.hits)
    }

    pub(crate) fn status(&self) -> &SearchStatus {
        &self.status
    }

    pub(crate) fn progress(&self) -> Progress {
        let (done, hits) = (self.covered - self.skipped, self.status.hits as f64);
        let to_end = (self.plan.cases != u64::MAX).then_some(self.plan.cases as f64 - self.covered);
        let to_limit = (self.limit != u64::MAX && hits > 0.0).then(|| done * (self.limit as f64 - hits) / hits);
        Progress { done, left: to_end.into_iter().chain(to_limit).reduce(f64::min) }
    }

    /// What determines M(x,y): the plane of x and y, and the rows of M at that plane's pivots.
    fn identity(&self, hit: &Hit) -> Option<Matrix> {
        let plane = Matrix::new(hit.code.field(), &[&hit.x, &hit.y]).ok()?;
        let [x, y] = [0, 1].map(|i| plane.rows()[i].clone());
        let pair = Pair::new(self.plan.start(hit.start), x, y, self.plan.product()).ok()?;
        let (plane, pivots) = plane.echelon();
        let images = pivots.iter().map(|&pivot| pair.image(&Vector::unit(plane.field(), plane.columns(), pivot)));
        Some(Matrix::from_rows(plane.field(), plane.columns(), plane.rows().iter().cloned().chain(images)))
    }

    /// Moves the cursor over the stretches that are done, and reports their hits.
    fn advance(&mut self) {
        while let Some(first) = self.stretches.first_entry().filter(|first| matches!(first.get(), Stretch::Done(_))) {
            let Stretch::Done(Searched { reached, size, tested, ys, hits, .. }) = first.remove() else { continue };
            self.status.tested += tested;
            self.status.ys += ys;
            for hit in hits {
                if self.status.hits == self.limit {
                    return;
                }
                if !self.plan.may_repeat(hit.start)
                    || self.identity(&hit).is_none_or(|identity| self.seen.insert((hit.start, identity)))
                {
                    self.status.hits += 1;
                    self.hits.push(hit);
                }
            }
            self.covered = reached.0 as f64 + reached.1 as f64 / size.max(1) as f64;
            self.status.cursor = format!("{}:{}", reached.0, reached.1);
            self.status.complete = self.stretches.is_empty();
        }
    }
}

impl Task for Search {
    type Unit = SearchUnit;

    fn next_unit(&mut self) -> Option<SearchUnit> {
        if self.is_finished() {
            return None;
        }
        let (from, end, within) = self.stretches.iter().take(WINDOW).find_map(|(&from, stretch)| match *stretch {
            Stretch::Waiting { to, within } => Some((from, to, within)),
            _ => None,
        })?;
        let to = match within {
            Some((size, step)) if from.1.saturating_add(step) < size => (from.0, from.1 + step),
            Some(_) => (from.0 + 1, 0),
            None => (from.0.saturating_add(self.cases_per_unit), 0),
        };
        if to < end {
            self.stretches.insert(to, Stretch::Waiting { to: end, within: within.filter(|_| to.1 > 0) });
        }
        self.stretches.insert(from, Stretch::Running { to: to.min(end) });
        Some(SearchUnit { plan: Arc::clone(&self.plan), from, to: to.min(end) })
    }

    fn merge(&mut self, searched: Searched) {
        let Searched { from, reached, size, spent, .. } = searched;
        let Some(&Stretch::Running { to }) = self.stretches.get(&from).filter(|_| !self.is_finished()) else { return };
        if reached < to {
            let step = (reached.1 - if reached.0 == from.0 { from.1 } else { 0 }) / 5 * 4;
            let step = if reached.0 == from.0 { step.max(1) } else { size };
            self.stretches.insert(reached, Stretch::Waiting { to, within: (reached.1 > 0).then_some((size, step)) });
        }
        if from.1 == 0 {
            let cases = (reached.0 - from.0).max(1);
            self.cases_per_unit = ((cases as f64 * 0.8 * UNIT_COST / spent) as u64).clamp(1, 4 * cases);
        }
        self.stretches.insert(from, Stretch::Done(searched));
        self.advance();
    }

    fn is_finished(&self) -> bool {
        self.stretches.is_empty() || self.status.hits == self.limit
    }
}
