//! A planned level, or a part of one.
//!
//! Where an automorphism permutes the set in cycles, the level shrinks. Take the first cycle that a word meets, and
//! turn the word until the longest gap in its entries there comes last. It then has the cycle's first row, the
//! *anchor*, and none of its last few. So the level falls into one section for each cycle.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::kernel_plan::KernelPlan;
use super::problem::Problem;
use super::schedule::InformationSet;
use crate::algebra::Vector;

/// A level, or its words with one anchor.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Section {
    pub set: Arc<InformationSet>,
    pub rows: Rows,
    /// The words sought have at most this weight, and so at most `problem.threshold` on `columns`.
    pub limit: usize,
    pub columns: Vec<usize>,
    pub problem: Problem,
    pub plan: KernelPlan,
    /// The other sets, and their levels that come earlier. A word in one of those is theirs to report.
    pub earlier: Vec<(Vector, usize)>,
}

/// The rows that the words of a section are made of.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Rows {
    /// A row that every word has.
    pub anchor: Option<usize>,
    /// Those that the others are chosen from.
    pub free: Vec<usize>,
}

impl Rows {
    /// Those of each section of level w.
    pub(super) fn of_level(set: &InformationSet, w: usize) -> Vec<Self> {
        if set.cycles.is_empty() || w == 1 {
            return vec![Self { anchor: None, free: (0..set.pivots.len()).collect() }];
        }
        let anchored = set.cycles.iter().enumerate().map(|(index, cycle)| {
            // At most w entries leave a gap of ⌈m/w⌉ − 1 places or more in a cycle of length m.
            let own = &cycle[1..=cycle.len() - cycle.len().div_ceil(w)];
            let free = own.iter().chain(set.cycles[index + 1..].iter().flatten()).copied().collect();
            Self { anchor: Some(cycle[0]), free }
        });
        anchored.filter(|rows| rows.free.len() >= w - 1).collect()
    }

    /// The level's problems, for these rows alone.
    pub(super) fn narrow(&self, problems: &[Problem]) -> Vec<Problem> {
        let anchors = usize::from(self.anchor.is_some());
        problems.iter().map(|&problem| Problem { k: self.free.len(), w: problem.w - anchors, ..problem }).collect()
    }

    /// The number of coefficients of the anchor. The kernel runs once for each.
    pub(super) fn factors(&self, problem: &Problem) -> usize {
        self.anchor.map_or(1, |_| usize::from(problem.field.order() - 1))
    }
}
