//! One unit of a hunt: a fixed amount of work on the codes near one cell.

use std::ops::ControlFlow;
use std::sync::Arc;

use rand::Rng as _;
use serde::{Deserialize, Serialize};

use super::pool::{Member, Pool};
use super::screen::{Screen, Screened};
use crate::algebra::random::{self, Rng};
use crate::atlas::history::History;
use crate::code::word::{SmallField, Word, WordCode};
use crate::weight::has_minimum_weight;
use crate::work::{UNIT_COST, Work};

/// The largest level that is listed in order to judge or to rank a code.
pub(super) const QUICK_LEVEL: f64 = 6e4;
/// A proof with larger levels goes to the general engine, whose joins need not list every word.
const PROOF_LEVEL: f64 = 4e6;
/// Words of minimum weight are counted up to this number.
const MAX_COUNT: usize = 1000;

/// A code that is given to a hunt. Nothing is taken on trust.
#[derive(Serialize, Deserialize)]
pub(super) struct Start {
    pub code: WordCode,
    pub history: History,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct HuntUnit {
    pub(super) field: SmallField,
    pub(super) pool: Pool,
    /// If there are any, the unit only measures them.
    pub(super) starts: Vec<Start>,
    /// Members to which the propagation rules are still to be applied.
    pub(super) pending: Vec<Arc<Member>>,
    pub(super) cell: (usize, usize),
    pub(super) seed: u64,
    pub(super) number: u64,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Hunted {
    pub(super) number: u64,
    pub(super) members: Vec<Arc<Member>>,
    pub(super) pending: Vec<Arc<Member>>,
}

pub(super) struct Round {
    pub field: SmallField,
    pub pool: Pool,
    pub cell: (usize, usize),
    pub rng: Rng,
    pub spent: f64,
    pub screen: Screen,
    /// The members that came into the pool during this unit.
    pub newcomers: Vec<Arc<Member>>,
    pending: Vec<Arc<Member>>,
}

impl Work for HuntUnit {
    type Outcome = Hunted;

    fn run(self) -> Hunted {
        let Self { field, pool, starts, pending, cell, seed, number } = self;
        let mut round = Round { pending, ..Round::new(field, pool, cell, random::seeded(seed, number)) };
        if starts.is_empty() {
            round.make_moves();
        }
        for Start { code, history } in starts {
            // Even a code that is worse than those held may lead to better ones.
            if let Some(member) = round.measure(&code, 1, 1, code.hull().len(), || history) {
                round.admit(member, true);
            }
        }
        let Round { pool, mut newcomers, pending, .. } = round;
        newcomers.retain(|member| pool.holds(member));
        Hunted { number, members: newcomers, pending }
    }
}

impl Round {
    pub(super) fn new(field: SmallField, pool: Pool, cell: (usize, usize), rng: Rng) -> Self {
        Self {
            field,
            pool,
            cell,
            rng,
            spent: 0.0,
            screen: Screen::default(),
            newcomers: Vec::new(),
            pending: Vec::new(),
        }
    }

    fn make_moves(&mut self) {
        /// It gives nothing where it does not apply.
        type Tactic = fn(&mut Round) -> Option<()>;
        /// The moves, and their shares of the time.
        const MOVES: [(Tactic, f64); 7] = [
            (Round::propagate_next, 3.0),
            (Round::grow_symmetric, 0.52),
            (Round::descend, 0.06),
            (Round::wander, 0.08),
            (Round::replace_columns, 0.12),
            (Round::relengthen, 0.12),
            (Round::construct, 0.10),
        ];
        let (n, k) = self.cell;
        if self.pool.best.lcd(self.cell) == 0 {
            let code = WordCode::spanned(self.field, n, (0..k).map(|i| Word::single(i, 1)));
            self.offer(&code, 1, || History::parse("the identity matrix, with zero columns"));
        }
        let mut used = [0.0_f64; MOVES.len()];
        while self.spent < 2.0 * UNIT_COST {
            let next = (0..MOVES.len()).min_by(|&a, &b| used[a].total_cmp(&used[b])).unwrap_or(0);
            let before = self.spent;
            // A move that does not apply here yields its time to the others.
            let charge = if MOVES[next].0(self).is_some() { 0.0 } else { 3e4 * MOVES[next].1.max(0.3) };
            self.spent += 200.0;
            used[next] += (self.spent - before + charge) / MOVES[next].1;
        }
    }

    /// Applies the propagation rules to the best code that has not had them.
    fn propagate_next(&mut self) -> Option<()> {
        let index = (0..self.pending.len()).max_by_key(|&index| self.pending[index].merit())?;
        self.spent += 100.0 * self.pending.len() as f64;
        let member = self.pending.swap_remove(index);
        // A code that has been overtaken since would lead to nothing that the better one does not.
        if member.d >= self.pool.best.up_to_hull(member.code.size(), member.hull.min(3)) {
            self.propagate(&member);
        }
        Some(())
    }

    /// A number up to `most`, the smaller the likelier.
    pub(super) fn few(&mut self, most: usize) -> usize {
        self.rng.random_range(0..=most).min(self.rng.random_range(0..=most))
    }

    fn has_minimum_weight(&mut self, code: &WordCode, d: usize) -> bool {
        match self.screen.seek_below(code, d, PROOF_LEVEL, &mut self.spent) {
            Screened::Undecided => has_minimum_weight(&code.to_code(), d, &mut self.spent),
            verdict => verdict == Screened::Complete,
        }
    }

    /// Proves the minimum weight of a nonzero code, unless that is below `least`. It is known to be at least `proven`.
    pub(super) fn measure(
        &mut self,
        code: &WordCode,
        least: usize,
        mut proven: usize,
        hull: usize,
        history: impl FnOnce() -> History,
    ) -> Option<Member> {
        let mut d = least.max(proven).max(1);
        let lightest = loop {
            let (mut count, mut too_light) = (0, false);
            let verdict = self.screen.run(code, d, QUICK_LEVEL, &mut self.spent, |word| {
                (count, too_light) = (count + 1, word.weight() < d);
                if too_light || count == MAX_COUNT { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            self.spent += 60.0 * count as f64;
            if too_light || !(verdict == Screened::Complete || d <= proven || self.has_minimum_weight(code, d)) {
                // If the last d was proven, its words were too few to show in the screen.
                d = Some(proven).filter(|&proven| proven >= least && proven + 1 == d)?;
                break 1;
            }
            if count > 0 {
                break count;
            }
            (proven, d) = (d, d + 1);
        };
        Some(Member { code: code.clone(), d, lightest, hull, history: history() })
    }

    fn admit(&mut self, member: Member, is_start: bool) {
        let is_better = member.d > self.pool.best.up_to_hull(member.code.size(), member.hull);
        let member = Arc::new(member);
        self.pool.insert(&member, &mut self.rng);
        if is_better || is_start {
            self.pending.push(Arc::clone(&member));
        }
        self.newcomers.push(member);
    }

    /// Puts a code whose minimum weight is at least `proven` into the pool, if it is better than what is held.
    pub(super) fn offer_if_better(&mut self, code: &WordCode, proven: usize, history: impl FnOnce() -> History) {
        self.consider(code, proven, false, history);
    }

    /// The same, but now and then for a code that is only as good. Those are common, so few of them are measured.
    pub(super) fn offer(&mut self, code: &WordCode, proven: usize, history: impl FnOnce() -> History) {
        let or_equal = self.rng.random_bool(0.25);
        self.consider(code, proven, or_equal, history);
    }

    pub(super) fn consider(
        &mut self,
        code: &WordCode,
        proven: usize,
        or_equal: bool,
        history: impl FnOnce() -> History,
    ) {
        let (size, k, margin) = (code.size(), code.k(), usize::from(!or_equal));
        self.spent += (60 + 6 * k) as f64;
        // No hull has a lower threshold than the zero hull, and the first levels cost less than the Gram matrix.
        let lowest = self.pool.best.lcd(size) + margin;
        let first_levels = (4 * k * k) as f64;
        if lowest > code.n
            || (proven < lowest
                && self.screen.seek_below(code, lowest, first_levels, &mut self.spent) == Screened::Stopped)
        {
            return;
        }
        let hull = code.hull().len();
        self.spent += (100 + 2 * k * k) as f64;
        let least = self.pool.best.threshold(size, hull).max(self.pool.best.up_to_hull(size, hull) + margin);
        if least > code.n
            || (proven < least
                && self.screen.seek_below(code, least, QUICK_LEVEL, &mut self.spent) == Screened::Stopped)
        {
            return;
        }
        if let Some(member) = self.measure(code, least, proven, hull, history) {
            self.admit(member, false);
        }
    }
}
