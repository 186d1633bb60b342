//! The division of a level into slices.

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::cost;
use super::kernel_plan::Split;
use super::problem::Problem;
use super::section::Section;
use super::sums::{Head, Term};
use crate::work::UNIT_COST;

/// Some passes over some heads of a section. A scan has one pass, and a join one for each key.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Slice {
    pub section: Arc<Section>,
    pub passes: Range<usize>,
    pub is_reversed: bool,
    pub anchor_factor: u8,
    pub first: Head,
    /// The number of heads, and the lowest row of the last.
    pub heads: usize,
    pub reach: usize,
    pub cost: f64,
}

/// The slices of a level, in turn.
pub(super) struct Slices {
    sections: Vec<Arc<Section>>,
    section: usize,
    /// The passes of a section are numbered on through its runs, for each coefficient of the anchor.
    pass: usize,
    /// The next head, unless it is the first of its pass.
    head: Option<Head>,
    /// The cost of the slices still to come.
    pub cost: f64,
}

/// Where a slice starts. All that comes before it in the level is the same, wherever the slices were cut.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Position {
    pub section: usize,
    /// The choices that give the pass and the head their meaning.
    pub layout: [usize; 8],
    pub pass: usize,
    pub head: Option<Vec<Term>>,
}

impl Section {
    fn first_head(&self) -> Head {
        let (Problem { field, k, w, .. }, Split { low, high, .. }) = (self.problem, self.plan.split);
        Head::first(low..k - high, w - low - high, field.order())
    }

    /// The number of passes in one run, and in all.
    fn passes(&self) -> (usize, usize) {
        let passes = self.problem.passes(self.plan.keying).round() as usize;
        (passes, passes * self.plan.split.runs() * self.rows.factors(&self.problem))
    }

    fn cost(&self) -> f64 {
        self.plan.cost * self.rows.factors(&self.problem) as f64
    }

    fn layout(&self) -> [usize; 8] {
        let Split { low, high, mirrored } = self.plan.split;
        let groups = self.plan.keying.map_or(0, |keying| keying.groups);
        // A checkpoint with other numbers in the last two places has another kind of keys.
        [self.problem.columns, self.problem.threshold, low, high, mirrored.into(), groups, 0, 0]
    }

    /// The cost of one head in a pass.
    fn head_cost(&self, head: &Head, is_reversed: bool) -> f64 {
        let Self { problem, plan, .. } = self;
        let (below, above) = (head.lowest(), problem.k - 1 - head.highest());
        if !plan.split.takes(below, above, is_reversed) {
            return 0.0;
        }
        let probe = plan.probe_cost + problem.combinations(below, plan.split.low) * plan.pair_cost;
        plan.scaling_cost + problem.combinations(above, plan.split.high) * probe
    }
}

impl Slices {
    pub(super) fn new(sections: Vec<Arc<Section>>) -> Self {
        let cost = sections.iter().map(|section| section.cost()).sum();
        Self { sections, section: 0, pass: 0, head: None, cost }
    }

    /// That of the next slice, if there is one.
    pub(super) fn position(&self) -> Option<Position> {
        let (layout, head) = (self.sections.get(self.section)?.layout(), self.head.as_ref());
        Some(Position { section: self.section, layout, pass: self.pass, head: head.map(|head| head.terms.clone()) })
    }

    /// Leaves out all before a position, or changes nothing if that is no position of this level.
    pub(super) fn skip_to(&mut self, position: &Position) -> Option<()> {
        let section = self.sections.get(position.section)?;
        let passes = section.passes().1;
        if section.layout() != position.layout || position.pass >= passes {
            return None;
        }
        self.head = match &position.head {
            Some(terms) => Some(section.first_head().moved_to(terms)?),
            None => None,
        };
        (self.section, self.pass) = (position.section, position.pass);
        self.cost = self.sections[self.section + 1..].iter().map(|section| section.cost()).sum::<f64>()
            + section.cost() * (passes - self.pass) as f64 / passes as f64;
        Some(())
    }

    /// The next slice, of about this cost.
    pub(super) fn next_slice(&mut self, slice_cost: f64) -> Option<Slice> {
        let section = Arc::clone(self.sections.get(self.section)?);
        let Section { problem, plan, .. } = &*section;
        let ((passes, all_passes), start, split) = (section.passes(), self.pass, plan.split);
        let (run, pass_cost) = (start / passes, plan.cost / (passes * split.runs()) as f64);
        let (is_reversed, anchor_factor) = (run % split.runs() == 1, (run / split.runs() + 1) as u8);
        let budget = slice_cost * (cost::MIN_SLICE_PER_FILLING * plan.pass_cost / UNIT_COST).max(1.0);
        let takes_whole_passes = self.head.is_none() && pass_cost <= budget;
        let first = self.head.take().unwrap_or_else(|| section.first_head());
        let (mut heads, mut reach, mut cost) = (usize::MAX, problem.k - (problem.w - split.low), 0.0);
        if takes_whole_passes {
            self.pass += ((budget / pass_cost) as usize).min(passes - start % passes);
            cost = pass_cost * (self.pass - start) as f64;
        } else {
            let mut head = first.clone();
            heads = 0;
            while self.pass == start {
                let head_cost = section.head_cost(&head, is_reversed);
                if cost > 0.0 && cost + head_cost / 2.0 > budget {
                    break;
                }
                (reach, heads, cost) = (head.lowest(), heads + 1, cost + head_cost);
                if !head.advance() {
                    self.pass += 1;
                    cost += plan.pass_cost;
                }
            }
            self.head = (self.pass == start).then_some(head);
        }
        self.cost = (self.cost - cost).max(0.0);
        let passes = start % passes..start % passes + (self.pass - start).max(1);
        if self.pass == all_passes {
            (self.section, self.pass) = (self.section + 1, 0);
        }
        Some(Slice { section, passes, is_reversed, anchor_factor, first, heads, reach, cost })
    }
}

impl Iterator for Slices {
    type Item = Slice;

    fn next(&mut self) -> Option<Slice> {
        self.next_slice(UNIT_COST)
    }
}
