//! The task that counts the words of each weight, exactly.

use std::collections::VecDeque;
use std::sync::Arc;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::checkpoint::{Checkpoint, check, damaged};
use super::cost;
use super::counting::{Batch, Counting, Place};
use super::lanes::stride;
use super::structure::is_reed_solomon;
use crate::algebra::Vector;
use crate::code::Code;
use crate::error::Result;
use crate::work::{Progress, Task, UNIT_COST, Work};

#[derive(Serialize, Deserialize)]
enum Action {
    /// Choose how to count the weights up to this one.
    Plan(Arc<Code>, usize),
    /// Count the batch with this number.
    Count(usize, Batch),
}

#[derive(Serialize, Deserialize)]
pub(crate) struct DistributionUnit {
    action: Action,
    pub cost: f64,
}

#[derive(Serialize, Deserialize)]
enum Done {
    Planned(Counting),
    Counted(usize, Vec<u64>, Option<Vector>),
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Counted {
    done: Done,
    cost: f64,
}

impl Work for DistributionUnit {
    type Outcome = Counted;

    fn run(self) -> Counted {
        let done = match self.action {
            Action::Plan(code, most) => Done::Planned(Counting::cheapest(&code, most)),
            Action::Count(number, batch) => {
                let (counts, lightest) = batch.count();
                Done::Counted(number, counts, lightest)
            }
        };
        Counted { done, cost: self.cost }
    }
}

/// The sums over all the batches before a place.
#[derive(Clone, Serialize, Deserialize)]
struct Saved {
    fingerprint: u64,
    place: Place,
    /// In decimal, as they may pass 2^64.
    sums: Vec<String>,
    cost: f64,
}

pub(crate) struct Distribution {
    code: Arc<Code>,
    /// The greatest weight that is asked for.
    most: usize,
    /// Missing until the first unit of a large code has chosen it.
    counting: Option<Counting>,
    is_planning: bool,
    /// The sums over the batches before the first that is still out, and the number of those batches.
    sums: Vec<u128>,
    summed: usize,
    /// The batches from there on, each with its counts once they are in.
    pending: VecDeque<(Place, Option<Vec<u64>>)>,
    all_issued: bool,
    lightest: Option<Vector>,
    cost: f64,
    merged_cost: f64,
    /// A checkpoint that waits for the way of counting to be chosen again.
    saved: Option<Saved>,
}

impl Distribution {
    /// The task for all the weights.
    pub(crate) fn new(code: &Code) -> Self {
        Self::up_to(code, code.n())
    }

    /// The task for the weights from 0 to `most`. It lists the light words, unless the whole distribution is cheaper.
    pub(crate) fn up_to(code: &Code, most: usize) -> Self {
        let mut task = Self::unplanned(code, most.min(code.n()));
        if task.planning_cost() <= UNIT_COST || is_reed_solomon(code) {
            task.adopt(Counting::cheapest(code, task.most));
        }
        task
    }

    /// The task for all the weights, whose first unit chooses how to count them. Until then its cost is an upper bound.
    pub(crate) fn planned_later(code: &Code) -> Self {
        Self::unplanned(code, code.n())
    }

    /// Whether the way of counting is still to be chosen, and that takes about a unit or less.
    pub(crate) fn awaits_quick_plan(&self) -> bool {
        self.counting.is_none() && self.planning_cost() <= UNIT_COST
    }

    pub(super) fn unplanned(code: &Code, most: usize) -> Self {
        let (field, n) = (code.field(), code.n());
        let words = f64::from(field.order()).powi(code.k().min(n - code.k()) as i32) / f64::from(field.order() - 1);
        Self {
            code: Arc::new(code.clone()),
            most,
            counting: None,
            is_planning: false,
            sums: vec![0; n + 1],
            summed: 0,
            pending: VecDeque::new(),
            all_issued: false,
            lightest: None,
            cost: (words * cost::distance(field, stride(field, n))).min(1e300),
            merged_cost: 0.0,
            saved: None,
        }
    }

    fn planning_cost(&self) -> f64 {
        let sets = if self.most < self.code.n() { cost::first_sets(&self.code) } else { 0.0 };
        cost::counting_setup(&self.code) + sets
    }

    pub(super) fn adopt(&mut self, counting: Counting) {
        (self.cost, self.merged_cost) = (counting.cost().min(1e300), 0.0);
        (self.counting, self.is_planning) = (Some(counting), false);
        self.restore();
    }

    /// Takes in the code's minimum weight. Nothing is left to count if that meets the Singleton bound, or is above the
    /// weights that are asked for.
    pub(crate) fn learn(&mut self, d: usize) {
        let is_mds = d + self.code.k() == self.code.n() + 1;
        if (is_mds || d > self.most) && !self.is_finished() {
            self.summed += std::mem::take(&mut self.pending).len();
            self.all_issued = false;
            self.adopt(if is_mds { Counting::Mds } else { Counting::BelowMinimum });
        }
    }

    /// The cost of the whole task. For a large code it is that of plain enumeration, until the first unit is done.
    pub(crate) fn cost(&self) -> f64 {
        self.cost
    }

    pub(crate) fn progress(&self) -> Progress {
        Progress::new(self.merged_cost, if self.is_finished() { 0.0 } else { self.cost - self.merged_cost })
    }

    /// The lightest word that came with the counts, if any did. It is a word of the code or of its dual.
    pub(crate) fn lightest(&self) -> Option<&Vector> {
        self.lightest.as_ref()
    }

    /// A₀, A₁, … up to the weight asked for or to n, once the task is finished.
    pub(crate) fn counts(&self) -> Vec<BigUint> {
        let sums = self.sums.iter().map(|&sum| sum.into()).collect();
        let mut counts = self.counting.as_ref().map_or_else(Vec::new, |counting| counting.conclude(&self.code, sums));
        counts.truncate(self.most + 1);
        counts
    }

    /// The greatest weight that is counted, unless all are.
    fn limit(&self) -> Option<usize> {
        (self.most < self.code.n()).then_some(self.most)
    }

    /// All that is done so far. Units that are out count as not begun, and so do those after them.
    pub(crate) fn checkpoint(&self) -> Checkpoint {
        let saved = self.counting.as_ref().map(|counting| Saved {
            fingerprint: counting.fingerprint(),
            place: self.pending.front().map_or_else(|| counting.place(), |first| first.0.clone()),
            sums: self.sums.iter().map(u128::to_string).collect(),
            cost: self.merged_cost,
        });
        Checkpoint::of(&(self.limit(), saved.or_else(|| self.saved.clone())))
    }

    /// Goes on from a checkpoint, before any unit is handed out. If that fails, the task is as it was.
    pub(crate) fn resume(&mut self, checkpoint: &Checkpoint) -> Result<()> {
        let (limit, saved): (Option<usize>, Option<Saved>) = checkpoint.state()?;
        check(limit == self.limit(), || "it is for a count up to another weight".into())?;
        let is_sum = |sum: &String| sum.parse::<u128>().is_ok_and(|sum| sum < u128::MAX / 2);
        if saved.as_ref().is_some_and(|saved| saved.sums.len() != self.sums.len() || !saved.sums.iter().all(is_sum)) {
            return Err(damaged());
        }
        self.saved = saved;
        self.restore();
        Ok(())
    }

    /// Takes the saved sums if the way of counting came out as it was saved. Otherwise the count starts again.
    fn restore(&mut self) {
        if let Some(counting) = &mut self.counting
            && let Some(saved) = self.saved.take()
            && counting.fingerprint() == saved.fingerprint
            && counting.skip_to(&saved.place).is_some()
        {
            self.sums = saved.sums.iter().flat_map(|sum| sum.parse()).collect();
            self.merged_cost = saved.cost;
        }
    }
}

impl Task for Distribution {
    type Unit = DistributionUnit;

    fn next_unit(&mut self) -> Option<DistributionUnit> {
        let Some(counting) = &mut self.counting else {
            let action = Action::Plan(Arc::clone(&self.code), self.most);
            let unit =
                DistributionUnit { action, cost: self.planning_cost() + cost::cut_search(self.cost).unwrap_or(0.0) };
            return (!std::mem::replace(&mut self.is_planning, true)).then_some(unit);
        };
        let (place, batch) = (counting.place(), counting.next_batch());
        self.all_issued = batch.is_none();
        let (batch, cost) = batch?;
        self.pending.push_back((place, None));
        Some(DistributionUnit { action: Action::Count(self.summed + self.pending.len() - 1, batch), cost })
    }

    fn merge(&mut self, Counted { done, cost }: Counted) {
        match done {
            Done::Planned(counting) if self.is_planning => self.adopt(counting),
            Done::Counted(number, counts, lightest) if number >= self.summed => {
                self.lightest = self.lightest.take().into_iter().chain(lightest).min_by_key(Vector::weight);
                self.pending[number - self.summed].1 = Some(counts);
                self.merged_cost += cost;
            }
            _ => {}
        }
        while let Some(counts) = self.pending.front_mut().and_then(|first| first.1.take()) {
            self.sums.iter_mut().zip(counts).for_each(|(sum, count)| *sum += u128::from(count));
            self.pending.pop_front();
            self.summed += 1;
        }
    }

    fn is_finished(&self) -> bool {
        self.all_issued && self.pending.is_empty()
    }
}
