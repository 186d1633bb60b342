//! The division of a level into slices, and the words that a slice finds.

use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use smallvec::{SmallVec, smallvec};

use super::kernel_plan::{Problem, Split};
use super::lanes::{Lanes, Multiples, pack, with_lanes};
use super::level::Section;
use super::sums::{Head, Sums, Term};
use super::whole_words::WholeWords;
use super::{cost, join, scan};
use crate::algebra::Vector;
use crate::work::UNIT_COST;

/// Some passes over some heads of a section. A scan has one pass, and a join one for each key.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Slice {
    section: Arc<Section>,
    passes: Range<usize>,
    is_reversed: bool,
    anchor_factor: u8,
    first: Head,
    /// The number of heads, and the lowest row of the last.
    heads: usize,
    reach: usize,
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

/// Gets each word found, and answers with the greatest weight that is still wanted, or with a stop.
pub(super) type Visitor<'a> = &'a mut dyn FnMut(Vector) -> ControlFlow<(), usize>;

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
        let [groups, chosen, width] = self.plan.keying.map_or([0; 3], |keys| [keys.groups, keys.chosen, keys.width]);
        [self.problem.columns, self.problem.threshold, low, high, mirrored.into(), groups, chosen, width]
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
            while cost < budget && self.pass == start {
                (reach, heads) = (head.lowest(), heads + 1);
                cost += section.head_cost(&head, is_reversed);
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

/// What a kernel works on, and where it takes its candidates.
pub(super) struct Sweep<'a> {
    slice: &'a Slice,
    /// The free rows in the order of this run.
    rows: &'a [&'a Vector],
    /// The multiple of the anchor, packed; zero if there is none.
    offset: &'a [u64],
    pub multiples: &'a Multiples,
    pub low: &'a Sums,
    pub high: &'a Sums,
    /// A candidate differs from its low entry in at most this many lanes.
    pub threshold: u32,
    limit: usize,
    visit: Visitor<'a>,
    whole_words: WholeWords,
}

impl Sweep<'_> {
    /// Calls `each` with every head of the slice and the numbers of low and high entries that fit it.
    #[inline(always)]
    pub(super) fn for_each_head(
        &mut self,
        mut each: impl FnMut(&mut Self, &Head, usize, usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut head = self.slice.first.clone();
        for _ in 0..self.slice.heads {
            let (below, above) = (head.lowest(), self.rows.len() - 1 - head.highest());
            if self.slice.section.plan.split.takes(below, above, self.slice.is_reversed) {
                each(self, &head, self.low.within(below), self.high.within(above))?;
            }
            if !head.advance() {
                break;
            }
        }
        ControlFlow::Continue(())
    }

    /// Writes the sum of the anchor and a head.
    #[inline(always)]
    pub(super) fn sum_of(&self, lanes: impl Lanes, head: &Head, sum: &mut [u64]) {
        sum.copy_from_slice(self.offset);
        head.terms.iter().for_each(|&(row, factor)| self.multiples.add_to(lanes, row, factor, sum));
    }

    /// Checks the word anchor + head + high entry − low entry in full, and reports it if it is light and new.
    #[inline(never)]
    pub(super) fn candidate(&mut self, head: &Head, low: usize, high: usize) -> ControlFlow<()> {
        let section = &self.slice.section;
        let (field, rows) = (section.problem.field, self.rows);
        let mut word = Vector::zero(field, section.set.rows.columns());
        if let Some(anchor) = section.rows.anchor {
            word.add_scaled(self.slice.anchor_factor, &section.set.rows.rows()[anchor]);
        }
        if let Some(tables) = self.whole_words.tables(rows, self.low, self.high) {
            tables.add_to(&mut word, head, low, high);
        } else {
            head.terms.iter().for_each(|&(row, factor)| word.add_scaled(factor, rows[row]));
            self.high.terms(high).for_each(|(row, factor)| word.add_scaled(factor, rows[rows.len() - 1 - row]));
            self.low.terms(low).for_each(|(row, factor)| word.add_scaled(field.neg(factor), rows[row]));
        }
        if word.weight() <= self.limit && section.earlier.iter().all(|(set, begun)| word.overlap(set) > *begun) {
            let limit = (self.visit)(word)?;
            return self.lower_limit(limit);
        }
        ControlFlow::Continue(())
    }

    fn lower_limit(&mut self, limit: usize) -> ControlFlow<()> {
        let Some(threshold) = self.threshold.checked_sub(self.limit.saturating_sub(limit) as u32) else {
            return ControlFlow::Break(());
        };
        (self.threshold, self.limit) = (threshold, limit.min(self.limit));
        ControlFlow::Continue(())
    }
}

impl Slice {
    /// Visits each word of the slice with weight at most `limit` that no earlier level has, once up to a scalar.
    pub(super) fn visit(&self, limit: usize, visit: Visitor) -> ControlFlow<()> {
        with_lanes!(self.section.problem.field, |lanes| self.visit_in(lanes, limit, visit))
    }

    // Apart from its twins for the other fields, a browser optimises it sooner.
    #[inline(never)]
    fn visit_in(&self, lanes: impl Lanes, limit: usize, visit: Visitor) -> ControlFlow<()> {
        let Section { set, columns, problem, plan, .. } = &*self.section;
        let mut rows: Vec<&Vector> = self.section.rows.free.iter().map(|&row| &set.rows.rows()[row]).collect();
        if self.is_reversed {
            rows.reverse();
        }
        let multiples = &Multiples::new(problem.field, rows.iter().copied(), columns);
        let mut offset: SmallVec<[u64; 4]> = smallvec![0; multiples.stride];
        if let Some(anchor) = self.section.rows.anchor {
            pack(&set.rows.rows()[anchor], self.anchor_factor, columns, &mut offset);
        }
        let low = &Sums::new(lanes, multiples, plan.split.low, self.reach, false);
        let outside = problem.k - self.first.terms.len();
        let above = plan.split.most_above(outside).min(outside - self.first.lowest());
        let high = &Sums::new(lanes, multiples, plan.split.high, above, true);
        let mut sweep = Sweep {
            slice: self,
            rows: &rows,
            offset: &offset,
            multiples,
            low,
            high,
            threshold: problem.threshold as u32,
            limit: self.section.limit,
            visit,
            whole_words: WholeWords::new(&set.rows.rows()[0], low, high),
        };
        sweep.lower_limit(limit)?;
        match plan.keying {
            None => scan::run(lanes, &mut sweep),
            Some(keying) => join::run(lanes, &mut sweep, &keying.keys(problem), self.passes.clone()),
        }
    }
}
