//! The hunt for LCD codes of high minimum weight, over GF(2), GF(3) and GF(4).
//!
//! One pool holds the best codes met near all the cells that are hunted. It is fed by codes with a prescribed
//! automorphism, and worked by the propagation rules, by local search and by the paper's (x,y) step. Units see the pool
//! as it was a fixed number of units earlier, so a seed gives the same finds on any number of threads.

mod grow;
mod moves;
mod pool;
mod propagate;
mod round;
mod screen;
mod symmetry;
mod syndromes;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use rand::seq::IndexedRandom;
use rustc_hash::FxHashMap;

pub(super) use pool::expected_light_words;
use pool::{BestHeld, Member, Pool};
pub(crate) use round::HuntUnit;
use round::{Hunted, Start};

use super::Find;
use super::bounds::CellBounds;
use super::history::History;
use super::proofs::least_upper;
use crate::algebra::random::{self, Rng};
use crate::atlas::key::longest;
use crate::code::Code;
use crate::code::word::{SmallField, WORD_LENGTH, WordCode};
use crate::error::{Result, require};
use crate::work::{Progress, Task};

/// A unit sees the outcomes of all but this many of the units before it. This bounds the threads that are of use.
const LAG: u64 = 32;
/// How many starts, or members that await the propagation rules, go into one unit.
const BATCH: usize = 48;

/// A cell to hunt in.
pub(crate) struct Target {
    pub n: usize,
    pub k: usize,
    /// Finds are reported from this d on.
    pub report_from: usize,
    /// The hunt leaves the cell once it holds this d.
    pub goal: Option<usize>,
}

/// Whether codes of the second size are of use in a hunt for the first: mostly longer ones, to shorten.
fn is_near((n, k): (usize, usize), length: usize, dimension: usize) -> bool {
    let within = |value: usize, centre: usize, below: usize, above: usize| {
        (centre.saturating_sub(below)..=centre + above).contains(&value)
    };
    (1..=length).contains(&dimension)
        && length <= WORD_LENGTH
        && within(length, n, 4, 12)
        && within(dimension, k, 3, 11)
        && within(length - dimension, n - k, 3, 4)
}

pub(crate) struct Hunt {
    field: SmallField,
    /// Each with the number of rounds that it has had since its last gain.
    targets: Vec<(Target, u32)>,
    seed: u64,
    rounds: Option<u64>,
    pool: Pool,
    /// The codes still to be measured, and the members that await the propagation rules. The last go first.
    starts: Vec<Start>,
    pending: Vec<Arc<Member>>,
    /// The generators for the choice of cells, and for the pool's choice among equals.
    cell_rng: Rng,
    pool_rng: Rng,
    issued: u64,
    merged: u64,
    outcomes: FxHashMap<u64, Hunted>,
    finds: Vec<Find>,
}

impl Hunt {
    /// A hunt of so many rounds, or one without end.
    pub(crate) fn new(field: SmallField, targets: Vec<Target>, seed: u64, rounds: Option<u64>) -> Result<Self> {
        let longest = longest(field);
        for &Target { n, k, goal, .. } in &targets {
            let over = if field == SmallField::Binary { String::new() } else { format!(" over {}", field.general()) };
            require!(n <= longest, "n = {n} is too large: a hunt{over} reaches length {longest} at most");
            require!((1..n).contains(&k), "k = {k} is not between 1 and n − 1");
            require!(
                goal.is_none_or(|d| d <= n - k + 1),
                "no [{n},{k}] code has d above n − k + 1 = {} (Singleton)",
                n - k + 1
            );
        }
        let best = BestHeld::new(|n, k| targets.iter().any(|target| is_near((target.n, target.k), n, k)));
        Ok(Self {
            field,
            targets: targets.into_iter().map(|target| (target, 0)).collect(),
            seed,
            rounds,
            pool: Pool::new(best),
            starts: Vec::new(),
            pending: Vec::new(),
            cell_rng: random::seeded(!seed, 0),
            pool_rng: random::seeded(!seed, 1),
            issued: 0,
            merged: 0,
            outcomes: FxHashMap::default(),
            finds: Vec::new(),
        })
    }

    /// Whether a code of this size is near enough to a cell that is hunted to be a start.
    pub(crate) fn can_use(&self, size: (usize, usize)) -> bool {
        self.pool.best.is_wanted(size)
    }

    /// Gives the hunt a code over its field to start from, if it can use it. The last one given is measured first.
    pub(crate) fn start_from(&mut self, code: &Code, route: &str) {
        if self.can_use((code.n(), code.k())) {
            self.starts.push(Start { code: WordCode::from_code(self.field, code), history: History::parse(route) });
        }
    }

    fn admit(&mut self, member: &Arc<Member>) {
        let size = member.code.size();
        if member.hull == 0
            && let Some((target, idle)) = self.targets.iter_mut().find(|(target, _)| (target.n, target.k) == size)
            && member.d >= target.report_from
        {
            (target.report_from, *idle) = (member.d + 1, 0);
            self.finds.push(Find { code: member.code.to_code(), d: member.d, route: member.history.to_string() });
        }
        self.pool.insert(member, &mut self.pool_rng);
    }

    /// The finds since the last call. Each is better than those before it in its cell.
    pub(crate) fn take_finds(&mut self) -> Vec<Find> {
        std::mem::take(&mut self.finds)
    }

    pub(crate) fn progress(&self) -> Progress {
        Progress { done: self.merged as f64, left: self.rounds.map(|rounds| (rounds - self.merged) as f64) }
    }

    /// How much of the effort a cell gets: most where a better code is known to exist, and less with each vain round.
    fn priority(&self, (target, idle): &(Target, u32)) -> u32 {
        let held = self.pool.best.lcd((target.n, target.k));
        let Some(bounds) = CellBounds::of((self.field, target.n, target.k)) else { return 0 };
        let listed = bounds.lcd_lower.map_or(0, |bound| bound.d);
        let promise = match bounds.linear_lower.saturating_sub(held) {
            _ if target.goal.is_some_and(|goal| held >= goal) => return 0,
            _ if held == 0 || held < listed => 400_000,
            0 => 0,
            _ if held >= least_upper((self.field, target.n, target.k)) => 0,
            1 if held == listed && bounds.lcd_upper.is_some() => 20_000,
            1 => 5_000,
            _ => 40_000,
        };
        1 + promise / (4 + idle)
    }

    /// Whether the next unit needs a further outcome. The first units lag less, as the pool changes fast then.
    fn must_wait(&self) -> bool {
        self.issued >= self.merged + LAG.min(1 + self.merged / 16) || Some(self.issued) == self.rounds
    }

    /// Takes in the outcomes that the next unit needs, and no more.
    fn catch_up(&mut self) {
        while self.must_wait() && !self.is_finished() {
            let Some(Hunted { members, pending, .. }) = self.outcomes.remove(&self.merged) else { return };
            members.iter().for_each(|member| self.admit(member));
            self.pending.extend(pending);
            self.merged += 1;
        }
    }
}

impl Task for Hunt {
    type Unit = HuntUnit;

    fn next_unit(&mut self) -> Option<HuntUnit> {
        self.catch_up();
        if self.is_finished() || self.must_wait() {
            return None;
        }
        let priorities: Vec<(usize, u32)> =
            self.targets.iter().map(|target| self.priority(target)).enumerate().collect();
        let (index, _) = *priorities.choose_weighted(&mut self.cell_rng, |choice| choice.1).ok()?;
        let (target, idle) = &mut self.targets[index];
        let cell = (target.n, target.k);
        let starts = self.starts.split_off(self.starts.len().saturating_sub(BATCH));
        let mut pending = Vec::new();
        if starts.is_empty() {
            *idle = idle.saturating_add(1);
            self.pending.sort_by_key(|find| find.merit());
            pending = self.pending.split_off(self.pending.len().saturating_sub(BATCH));
        }
        self.issued += 1;
        let pool = self.pool.part(|n, k| is_near(cell, n, k));
        Some(HuntUnit { field: self.field, pool, starts, pending, cell, seed: self.seed, number: self.issued - 1 })
    }

    fn merge(&mut self, hunted: Hunted) {
        self.outcomes.insert(hunted.number, hunted);
        self.catch_up();
    }

    fn is_finished(&self) -> bool {
        Some(self.merged) == self.rounds || self.targets.iter().all(|target| self.priority(target) == 0)
    }
}
