//! The moves that change a member of the pool at random.

use std::ops::ControlFlow;
use std::sync::Arc;

use rand::Rng as _;
use rand::seq::{IteratorRandom, SliceRandom};

use super::pool::Member;
use super::round::{QUICK_LEVEL, Round};
use super::syndromes::Syndromes;
use crate::algebra::ones;
use crate::atlas::history::Move;
use crate::code::word::{WORD_LENGTH, Word, WordCode};
use crate::construction::Isotropic;
use crate::search::Candidates;

impl Round {
    /// A member of the cell, or within a step or two of it.
    fn neighbour(&mut self) -> Option<Arc<Member>> {
        let (n, k) = self.cell;
        let reach = self.rng.random_range(0..=2);
        let mut offset = |centre: usize| (centre + self.few(reach)).saturating_sub(self.few(reach));
        let (k, redundancy) = (offset(k), offset(n - k));
        self.pool.at((k + redundancy, k)).choose(&mut self.rng).cloned()
    }

    /// The paper's way: shortens and punctures a longer code at random places, down to the cell or next to it.
    pub(super) fn descend(&mut self) -> Option<()> {
        let (k, redundancy) = (self.cell.1 + self.few(1), (self.cell.0 - self.cell.1).checked_sub(self.few(1))?);
        let (shortenings, punctures) = (self.few(10), self.few(4));
        let size = (k + shortenings + redundancy + punctures, k + shortenings);
        let parent = Arc::clone(self.pool.at(size).choose(&mut self.rng)?);
        if parent.d + 1 < self.pool.best.lcd((k + redundancy, k)) + punctures
            || parent.hull > shortenings + punctures + 3
        {
            return None;
        }
        let history = parent.history.then(Move::Shorten, shortenings).then(Move::Puncture, punctures);
        for _ in 0..4 * (shortenings + punctures).min(4) {
            let mut code = parent.code.clone();
            for step in 0..shortenings + punctures {
                let column = self.rng.random_range(0..code.n);
                code = if step < shortenings { code.shortened(column) } else { code.punctured(column) };
                self.spent += (80 + 6 * code.k()) as f64;
            }
            self.offer(&code, parent.d.saturating_sub(punctures), || history.clone());
        }
        Some(())
    }

    /// Up to 64 of the words of at most this weight, in a random order.
    pub(super) fn lightest_words(&mut self, code: &WordCode, weight: usize) -> Vec<Word> {
        let mut words = Vec::new();
        self.screen.run(code, weight, 4.0 * QUICK_LEVEL, &mut self.spent, |word| {
            words.push(word);
            if words.len() < 3 * WORD_LENGTH { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        self.spent += 60.0 * words.len() as f64;
        words.shuffle(&mut self.rng);
        words.truncate(WORD_LENGTH);
        words
    }

    /// A check that is nonzero on many of the words, at best on all. Its column makes those heavier.
    pub(super) fn covering_check(&mut self, code: &WordCode, words: &[Word]) -> Word {
        let field = self.field;
        let values = |column| (Word::from_entries(words.iter().map(|word| word.get(column))), Word::single(column, 1));
        let (basis, idle) = field.split_kernel(ones(code.pivots()).map(values));
        let plus =
            |(a, b): (Word, Word), factor, (c, d): (Word, Word)| (field.plus(a, factor, c), field.plus(b, factor, d));
        let mut best = (Word::ZERO, Word::ZERO);
        let attempts = if field.order() == 2 { 8 } else { 64 };
        for attempt in 0..attempts {
            // Each vector of the basis settles one more word, and leaves those settled before it as they are.
            let mut pair = (Word::ZERO, Word::ZERO);
            for &vector in &basis {
                let wanted = if attempt % 4 == 3 && self.rng.random_ratio(1, 6) {
                    0
                } else {
                    self.rng.random_range(1..field.order())
                };
                let gap =
                    field.add(Word::single(0, wanted), field.negative(Word::single(0, pair.0.get(vector.0.leading()))));
                pair = plus(pair, gap.get(0), vector);
            }
            best = std::cmp::max_by_key(best, pair, |pair| pair.0.weight());
            self.spent += (10 * basis.len()) as f64;
            if best.0.weight() == words.len() {
                break;
            }
        }
        self.spent += (code.k() * (words.len() + code.k())) as f64;
        field.add(best.1, field.random_combination(&idle, &mut self.rng))
    }

    /// A few random steps from a neighbour.
    pub(super) fn wander(&mut self) -> Option<()> {
        let Member { mut code, mut d, mut history, .. } = Arc::unwrap_or_clone(self.neighbour()?);
        for _ in 0..=self.few(3) {
            if code.k() < 2 || code.n <= code.k() + 1 {
                break;
            }
            let (column, step) = (self.rng.random_range(0..code.n), self.rng.random_range(0..6));
            let check = match self.rng.random_range(0..8) {
                0 | 1 if step > 2 => {
                    let words = self.lightest_words(&code, d);
                    self.covering_check(&code, &words)
                }
                2 | 3 => code.parity_check(),
                _ => self.field.random_word(&mut self.rng),
            };
            let moved;
            (code, moved) = match step {
                0 => (code.shortened(column), Move::Shorten),
                1 | 2 => (code.punctured(column), Move::Puncture),
                3 | 4 if self.can_extend(&code) => (code.extended(check), Move::Extend),
                _ => (code.subcode(check), Move::Subcode),
            };
            d = d.saturating_sub(usize::from(moved == Move::Puncture));
            history = history.then(moved, 1);
            self.offer(&code, d, || history.clone());
        }
        Some(())
    }

    /// Local search on the columns of the generator matrix: drops one that few of the words lighter than a goal meet,
    /// and adds one that meets many. It is strongest where k is small.
    pub(super) fn replace_columns(&mut self) -> Option<()> {
        let Member { mut code, d, history, .. } = Arc::unwrap_or_clone(self.neighbour()?);
        let (n, k) = code.size();
        let goal = (self.pool.best.lcd((n, k)) + 1).min(d + 1);
        let end = self.spent + 3e5;
        let (mut light, mut replaced) = (self.lightest_words(&code, goal - 1), 0);
        while self.spent < end && k < n {
            let meeting = |&column: &usize| light.iter().filter(|word| word.get(column) != 0).count();
            let tries = 1 + self.rng.random_range(0..n / 2);
            let column = (0..tries).map(|_| self.rng.random_range(0..n)).min_by_key(meeting)?;
            let shorter = code.punctured(column);
            if shorter.k() < k {
                return None;
            }
            let words = self.lightest_words(&shorter, goal - 1);
            let next = shorter.extended(self.covering_check(&shorter, &words));
            let next_light = self.lightest_words(&next, goal - 1);
            self.spent += (500 + tries * light.len()) as f64;
            let penalty = |words: &[Word]| words.iter().map(|word| (goal - word.weight()).pow(2)).sum::<usize>();
            if penalty(&next_light) <= penalty(&light) + self.few(2) {
                (code, light, replaced) = (next, next_light, replaced + 1);
                self.offer(&code, 0, || history.then(Move::Puncture, replaced).then(Move::Extend, replaced));
            }
        }
        Some(())
    }

    /// Drops a few columns of a neighbour's parity-check matrix, and adds new ones for as long as d allows.
    pub(super) fn relengthen(&mut self) -> Option<()> {
        let Member { mut code, d, history, .. } = Arc::unwrap_or_clone(self.neighbour()?);
        let cost = Syndromes::column_cost(&code, d)?;
        if d + 1 < self.pool.best.lcd(code.size()) || !self.rng.random_bool((1e4 / cost).min(1.0)) {
            return None;
        }
        let dropped = self.few(code.k() - 1).min(self.few(24));
        for _ in 0..dropped {
            code = code.shortened(self.rng.random_range(0..code.n));
        }
        let mut history = history.then(Move::Shorten, dropped);
        let mut syndromes = Syndromes::new(&code, d);
        self.spent += cost * (code.k() + 2) as f64 + (dropped * 6 * code.k()) as f64;
        while self.can_extend(&code) {
            history = history.then(Move::Lengthen, 1);
            // Of a few new columns, the one that leaves the least hull.
            let tries = if d >= self.pool.best.lcd((code.n + 3, code.k() + 3)) { 1 + self.few(6) } else { 1 };
            let words: Vec<Word> = std::iter::from_fn(|| syndromes.uncovered(&mut self.rng)).take(tries).collect();
            let hull = |word: &Word| if tries > 1 { code.lengthened(*word).hull().len() } else { 0 };
            let Some(word) = words.into_iter().min_by_key(hull) else { break };
            code = code.lengthened(word);
            syndromes.add(word);
            self.spent += cost + (2 * (tries - 1) * code.k() * code.k()) as f64;
            if d >= self.pool.best.lcd(code.size()) {
                self.offer(&code, d, || history.clone());
            }
        }
        Some(())
    }

    /// The paper's step: x and y that raise d by one, or else keep it, at the same hull dimension.
    pub(super) fn construct(&mut self) -> Option<()> {
        let member = if self.rng.random() {
            Arc::clone(self.pool.at(self.cell).filter(|member| member.hull == 0).choose(&mut self.rng)?)
        } else {
            self.neighbour()?
        };
        let (field, redundancy) = (self.field, member.code.n - member.code.k());
        // The step moves most of the lightest words, and each of the others rules out some x. Too many leave none.
        let raises = member.lightest <= 2 * usize::from(field.order()) * redundancy && self.rng.random_bool(0.8);
        let (code, d) = (member.code.to_code(), member.d + usize::from(raises));
        let isotropic =
            Isotropic { field: code.field(), length: redundancy, product: field.product(), doubly_even: false };
        self.spent += if redundancy < 2 { return None } else { (10 * code.n() * code.k()) as f64 };
        let y = isotropic.sample(None, &mut self.rng)?;
        let mut found = Vec::new();
        if let Some(mut candidates) = Candidates::new(&code, &y, isotropic, d, &mut self.spent) {
            candidates.shuffle(&mut self.rng);
            let budget = self.spent + if raises { 1e6 } else { 2e5 };
            let keep = |_: &_, code| found.push(WordCode::from_code(field, &code));
            candidates.test(0..candidates.count(), budget, &mut self.spent, keep);
        }
        let best = |round: &Self| round.pool.best.up_to_hull(member.code.size(), member.hull);
        for code in found.iter().take(8) {
            // A step that was only meant to keep d may raise it too.
            let before = best(self);
            self.offer_if_better(code, d, || member.history.then(Move::DecisiveConstruct, 1));
            if best(self) == before {
                self.consider(code, d, true, || member.history.then(Move::Construct, 1));
            }
        }
        Some(())
    }
}
