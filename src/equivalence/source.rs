//! Lists the words of a code weight by weight, as far as a budget reaches.
//!
//! Which words steer the search decides the canonical form. So all that is decided here follows from q, n, k and the
//! number of words of each weight, by a cost model of its own: the one in `weight` depends on the order of the columns.

use super::short;
use super::words::{Room, Words};
use crate::algebra::Vector;
use crate::code::Code;
use crate::weight::{MinimumWeight, has_minimum_weight};
use crate::work::{Task, Work, is_cancelled};

/// A word that is held costs about this many steps of listing for each of its points.
const HOLDING_COST: f64 = 8.0;

/// The greatest weight up to which Brouwer–Zimmermann lists all words within so many steps, on ideal information sets.
pub(super) fn reach(code: &Code, budget: f64) -> usize {
    let (n, k, q) = (code.n(), code.k(), f64::from(code.field().order()));
    let mut left = budget / n.div_ceil(if code.field().is_binary() { 64 } else { 32 }) as f64;
    if (1..k).fold(1.0, |words, _| words * q + 1.0) <= left {
        return n;
    }
    let (mut reached, mut level_size) = (n / k - 1, k as f64);
    for level in 1..=k {
        // The columns left over make a last set, which counts from the level that passes its shared columns.
        let sets = n / k + usize::from(n % k > 0 && level + n % k >= k);
        let affordable = ((left / level_size) as usize).min(sets);
        reached += affordable;
        if affordable < sets {
            break;
        }
        left -= sets as f64 * level_size;
        level_size *= (k - level) as f64 / (level + 1) as f64 * (q - 1.0);
    }
    reached.min(n)
}

pub(super) enum Listing {
    /// The words of the next weights, which may be none.
    Found(Vec<Words>),
    /// The next weight needs a larger budget.
    OutOfReach,
    /// The words of this weight, the next, do not fit the room.
    TooMany(usize),
}

/// A nonzero code whose words may steer the search.
pub(super) struct Source {
    pub code: Code,
    pub is_dual: bool,
    distance: Option<MinimumWeight>,
    /// The least weight not yet listed, once d is known; and how many more to list with it.
    from: Option<usize>,
    step: usize,
    /// The number of words listed.
    count: usize,
    /// An echelon basis of the listed words, each with its pivot.
    span: Vec<(usize, Vector)>,
}

impl Source {
    pub(super) fn new(code: Code, is_dual: bool) -> Self {
        Self { code, is_dual, distance: None, from: None, step: 0, count: 0, span: Vec::new() }
    }

    /// Whether the listed words span the code.
    pub(super) fn is_spanned(&self) -> bool {
        self.span.len() == self.code.k()
    }

    /// Works on d until it is known, or known to pass `limit`.
    fn minimum_weight(&mut self, limit: usize, budget: f64) -> Option<usize> {
        if self.distance.is_none() {
            self.distance = MinimumWeight::new(&self.code);
        }
        let task = self.distance.as_mut()?;
        let mut is_within = false;
        while task.interval().lower() <= limit && !is_cancelled() {
            // The quickest way to d may prove no bound until its end. The words up to the limit fit the budget.
            if !is_within && task.interval().upper() > limit && task.merged_cost() > budget {
                if has_minimum_weight(&self.code, limit + 1, &mut 0.0) {
                    return None;
                }
                is_within = true;
            }
            let Some(unit) = task.next_unit() else { break };
            task.merge(unit.run());
        }
        task.interval().exact()
    }

    /// Lists the next weights. A cancelled listing may give any answer.
    pub(super) fn next(&mut self, budget: f64, room: Room) -> Listing {
        let limit = reach(&self.code, budget);
        let affordable = Room { steps: room.steps.min((budget / HOLDING_COST) as usize), ..room };
        if let Some(words) = self.lightest_if_short(limit, affordable) {
            return self.found(words.weight, vec![words]);
        }
        self.from = self.from.or_else(|| self.minimum_weight(limit, budget));
        let Some(from) = self.from.filter(|&from| from <= limit) else { return Listing::OutOfReach };
        let (to, k, rank) = ((from + self.step).min(limit), self.code.k(), self.span.len());
        match Words::list(&self.code, self.is_dual, from..=to, affordable, |word| extend(&mut self.span, k, word)) {
            Some(layers) => self.found(to, layers),
            None => {
                self.span.truncate(rank);
                match std::mem::take(&mut self.step) {
                    1.. => Listing::Found(Vec::new()),
                    0 if affordable.steps < room.steps => Listing::OutOfReach,
                    0 => Listing::TooMany(from),
                }
            }
        }
    }

    /// A quicker way to just what the first listing would find.
    fn lightest_if_short(&mut self, limit: usize, room: Room) -> Option<Words> {
        let (n, k) = (self.code.n(), self.code.k());
        let words =
            Words::from_bits(n, self.from.is_none().then(|| short::lightest_words(&self.code, limit)).flatten()?);
        room.after(words.len(), &words)?;
        let basis = short::independent(words.as_bits()?, k);
        basis.into_iter().for_each(|word| extend(&mut self.span, k, Vector::from_bits(n, word)));
        Some(words)
    }

    /// Takes in that all the words up to weight `to` are listed, the last of them these.
    fn found(&mut self, to: usize, layers: Vec<Words>) -> Listing {
        self.from = Some(to + 1);
        if !self.is_spanned() {
            let (k, divisor) = (self.code.k(), self.code.weight_divisor());
            self.count += layers.iter().map(Words::len).sum::<usize>();
            // A long code has long gaps between its first weights, and few words of each.
            let is_sparse = self.code.n() > 4 * k && (layers.is_empty() || self.count < k / 2);
            self.step = if is_sparse { 2 * self.step + divisor } else { 0 };
            self.from = Some((to + 1).next_multiple_of(divisor));
        }
        Listing::Found(layers)
    }
}

/// Makes an echelon basis within a code of dimension k span one more word.
pub(super) fn extend(span: &mut Vec<(usize, Vector)>, k: usize, mut word: Vector) {
    if span.len() < k {
        let field = word.field();
        span.iter().for_each(|(pivot, row)| word.add_scaled(field.neg(word.get(*pivot)), row));
        span.extend(word.leading().map(|pivot| (pivot, word.normalised())));
    }
}
