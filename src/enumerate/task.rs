//! An enumeration as a task: it holds the nodes that are still to be expanded, and the counts so far.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::conclusion;
use super::goal::Goal;
use super::method::Route;
use super::node::Seed;
use super::options::{EnumerateOptions, EnumeratedClass, EnumerationStatus};
use super::plan::{Plan, Search, Table, Way};
use super::tally::Tally;
use super::unit::{EnumerateOutcome, EnumerateUnit, Shard};
use crate::error::{Error, Result};
use crate::work::{Progress, Task, UNIT_COST};

/// Units take no more nodes than this, however small their subtrees seem.
const MOST_SEEDS: usize = 2048;

/// A run that has cost so many times its estimate shows no time left.
const OUTGROWN: f64 = 5.0;

pub(crate) struct Enumeration {
    plan: Plan,
    max_listed: Option<usize>,
    /// The number of classes that may still be reported.
    allowed: Option<u64>,
    /// The limit has kept a class from being reported.
    has_withheld: bool,
    /// A stack, with the deepest nodes on top, so that it stays as small as that of a depth-first walk.
    waiting: Vec<Seed>,
    running: BTreeMap<u64, Vec<Seed>>,
    next_id: u64,
    tally: Tally,
    /// The cost of the work done before this run.
    earlier_cost: u64,
    /// The classes to report. With `max_listed`, those that were reported stay here, and are saved.
    classes: Vec<EnumeratedClass>,
    reported: usize,
    /// The work as it was before a unit whose classes passed the limit.
    before_limit: Option<Saved>,
    pub(super) budget: f64,
}

/// The work so far. It holds its whole input, and so needs no digest of it.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Saved {
    asked: Goal,
    tree: Option<(Route, Shard)>,
    left: Vec<Seed>,
    tally: Tally,
    classes: Vec<EnumeratedClass>,
}

fn refusal(cause: impl Into<String>) -> Error {
    Error::Checkpoint(cause.into())
}

impl Enumeration {
    pub(crate) fn new(options: &EnumerateOptions, table: Table) -> Result<Self> {
        Ok(Self::of_plan(Plan::new(options, table, Goal::reduced)?, options))
    }

    pub(super) fn of_plan(plan: Plan, options: &EnumerateOptions) -> Self {
        let waiting = match &plan.way {
            Way::Search(search) => vec![search.route.root()],
            Way::Theorem(_) => Vec::new(),
        };
        Self {
            plan,
            max_listed: options.max_listed,
            allowed: options.limit,
            has_withheld: false,
            waiting,
            running: BTreeMap::new(),
            next_id: 0,
            tally: Tally::default(),
            earlier_cost: 0,
            classes: Vec::new(),
            reported: 0,
            before_limit: None,
            budget: UNIT_COST,
        }
    }

    fn search(&self) -> Option<&Search> {
        match &self.plan.way {
            Way::Search(search) => Some(search),
            Way::Theorem(_) => None,
        }
    }

    fn open(&self) -> impl Iterator<Item = &Seed> {
        self.waiting.iter().chain(self.running.values().flatten())
    }

    fn is_exhausted(&self) -> bool {
        self.open().next().is_none() && !self.has_withheld
    }

    fn list(&mut self, classes: Vec<EnumeratedClass>) {
        self.classes.extend(classes);
        self.classes.truncate(self.max_listed.unwrap_or(usize::MAX));
    }

    pub(crate) fn take_classes(&mut self) -> Vec<EnumeratedClass> {
        match self.max_listed {
            Some(_) => self.classes[std::mem::replace(&mut self.reported, self.classes.len())..].to_vec(),
            None => std::mem::take(&mut self.classes),
        }
    }

    pub(crate) fn status(&self) -> EnumerationStatus {
        conclusion::status(&self.plan, &self.tally, self.is_exhausted())
    }

    pub(crate) fn progress(&self) -> Progress {
        let done = (self.tally.cost - self.earlier_cost) as f64;
        let Some(Search { estimate, shard, .. }) = self.search().filter(|_| !self.is_finished()) else {
            return Progress::new(done, 0.0);
        };
        let share = |seed: &Seed| if seed.dimension <= shard.split { shard.count as f64 } else { 1.0 };
        let left = self.open().map(|seed| estimate.below(seed.dimension) / share(seed)).sum();
        // Once the work has far outgrown its estimate, that tells nothing about the rest.
        let is_credible = self.tally.cost as f64 <= OUTGROWN * estimate.cost().max(UNIT_COST);
        Progress { left: Progress::new(done, left).left.filter(|_| is_credible), done }
    }

    pub(crate) fn saved(&self) -> Saved {
        self.before_limit.clone().unwrap_or_else(|| Saved {
            asked: self.plan.asked,
            tree: self.search().map(|search| (search.route, search.shard)),
            left: self.open().cloned().collect(),
            tally: self.tally.clone(),
            classes: self.max_listed.map_or(Vec::new(), |_| self.classes.clone()),
        })
    }

    fn check_input(&self, saved: &Saved) -> Result<()> {
        match self.plan.asked == saved.asked {
            false => Err(refusal("it is from an enumeration of other codes")),
            true if self.search().map(|search| search.route) != saved.tree.map(|tree| tree.0) => {
                let method =
                    saved.tree.map_or("another method".into(), |tree| format!("the method “{}”", tree.0.method));
                Err(refusal(format!("it is from a run with {method}; ask for that method to go on from it")))
            }
            true => Ok(()),
        }
    }

    pub(crate) fn resume(&mut self, saved: Saved) -> Result<()> {
        self.check_input(&saved)?;
        if let (Way::Search(search), Some((_, shard))) = (&mut self.plan.way, saved.tree) {
            if (search.shard.index, search.shard.count) != (shard.index, shard.count) {
                return Err(refusal(format!("it is from shard {}/{}", shard.index, shard.count)));
            }
            search.shard = shard;
        }
        (self.waiting, self.earlier_cost, self.tally) = (saved.left, saved.tally.cost, saved.tally);
        self.list(saved.classes);
        Ok(())
    }

    /// Takes the counts of all the shards, each of them finished.
    pub(crate) fn join(&mut self, shards: Vec<Saved>) -> Result<()> {
        shards.iter().try_for_each(|saved| self.check_input(saved))?;
        let mut parts: Vec<Shard> = shards.iter().filter_map(|saved| Some(saved.tree?.1)).collect();
        parts.sort_by_key(|part| part.index);
        if shards.is_empty() {
            return Err(refusal("no shard is given"));
        }
        if let Some(first) = parts.first() {
            if parts.iter().any(|part| (part.count, part.split) != (first.count, first.split)) {
                return Err(refusal("the shards are from different divisions of the work"));
            }
            if let Some(twice) = parts.windows(2).find(|pair| pair[0] == pair[1]) {
                return Err(refusal(format!("shard {}/{} is given twice", twice[0].index, first.count)));
            }
            if let Some(index) =
                (1..=first.count).find(|&i| parts.get(i as usize - 1).is_none_or(|part| part.index != i))
            {
                return Err(refusal(format!("shard {index}/{} is missing", first.count)));
            }
        }
        if let Some((_, shard)) = shards.iter().find(|saved| !saved.left.is_empty()).and_then(|saved| saved.tree) {
            return Err(refusal(format!("shard {}/{} is not finished", shard.index, shard.count)));
        }
        if let Way::Search(search) = &mut self.plan.way {
            search.shard = Shard { index: 1, count: 1, split: 0 };
        }
        self.waiting.clear();
        shards.into_iter().for_each(|saved| self.tally.add(saved.tally));
        Ok(())
    }
}

impl Task for Enumeration {
    type Unit = EnumerateUnit;

    fn next_unit(&mut self) -> Option<EnumerateUnit> {
        let Search { route, estimate, shard, .. } = self.search().filter(|_| !self.is_finished())?;
        let (route, shard, mut cost) = (*route, *shard, 0.0);
        let fits = |seed: &&Seed| {
            let before = cost;
            cost += if seed.rest.is_some() { self.budget / 2.0 } else { estimate.below(seed.dimension) };
            before < self.budget
        };
        // Half of the nodes stay for other threads.
        let most = self.waiting.len().div_ceil(2).min(MOST_SEEDS);
        let taken = self.waiting.iter().rev().take(most).take_while(fits).count();
        let seeds = (taken > 0).then(|| self.waiting.split_off(self.waiting.len() - taken))?;
        self.next_id += 1;
        self.running.insert(self.next_id, seeds.clone());
        // A unit starts by building its first table again and copying its forms, which should stay a small part of it.
        let forms: usize = seeds.iter().filter_map(|seed| Some(seed.rest.as_ref()?.backtrack.forms.len())).sum();
        let outlay = (route.space().size * route.goal.n + 500 * forms) as f64;
        let budget = self.budget * (4.0 * outlay / UNIT_COST).max(1.0);
        let has_room = self.max_listed.is_none_or(|most| self.classes.len() < most);
        let (id, hull, is_listing) = (self.next_id, self.plan.asked.hull, has_room || self.allowed.is_some());
        Some(EnumerateUnit { id, route, hull, is_listing, shard, budget, seeds })
    }

    fn merge(&mut self, EnumerateOutcome { id, mut tally, mut classes, left }: EnumerateOutcome) {
        if self.is_finished() {
            return;
        }
        if let Some(allowed) = self.allowed {
            if classes.len() as u64 > allowed {
                (self.before_limit, self.has_withheld) = (Some(self.saved()), true);
                for class in classes.drain(allowed as usize..) {
                    tally.classes.entry((class.hull, class.d)).and_modify(|count| *count -= 1);
                }
            }
            self.allowed = Some(allowed - classes.len() as u64);
        }
        self.running.remove(&id);
        self.waiting.extend(left);
        self.tally.add(tally);
        self.list(classes);
    }

    fn is_finished(&self) -> bool {
        self.allowed == Some(0) || self.open().next().is_none()
    }
}
