//! The paper's route to LCD codes: shorten and puncture a good code until its hull is gone.
//!
//! Removing a coordinate changes the hull's dimension by at most 1, and lowers it exactly when the hull is not zero
//! there. A walk starts from random sets that cover an information set of the hull. Each step puts a few coordinates
//! back, and removes instead those that leave the fewest light words.

use std::ops::ControlFlow;

use rand::Rng as _;
use rand::seq::SliceRandom;
use serde::{Deserialize, Serialize};

use crate::algebra::random::{self, Rng};
use crate::algebra::{Product, complement};
use crate::code::{Code, Step};
use crate::weight::LightWords;
use crate::work::{UNIT_COST, is_cancelled};

/// The cost of one walk, and the most that it spends on one list of light words.
pub(crate) const WALK_COST: f64 = 2.0 * UNIT_COST;
const LIST_COST: f64 = UNIT_COST / 2.0;
const MAX_WORDS: usize = 2000;
/// A walk whose steps are costly goes past its cost, up to so many steps, until it has an LCD code.
const STEPS_TO_REACH_LCD: usize = 12;
/// A step tries so many of the best coordinates for one that suits the hull.
const MAX_TRIES: usize = 10;
/// A word counts so many times as much as one that is heavier by 1.
const PENALTY_RATIO: f64 = 8.0;

/// An LCD code made by shortening another, and then puncturing it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LcdCode {
    /// The coordinates to shorten on, counted from 1.
    pub shorten: Vec<usize>,
    /// The coordinates to puncture, counted from 1 in the shortened code.
    pub puncture: Vec<usize>,
    /// The code that they give.
    pub code: Code,
    /// Its minimum weight, if the search had time to prove it.
    pub d: Option<usize>,
    /// The weight of the lightest word found in it.
    pub d_upper: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Removal {
    Shorten,
    Puncture,
}

/// A code that is left after some removals.
#[derive(Clone)]
struct State {
    /// The coordinates of the original code that are gone, from 0.
    removed: Vec<(usize, Removal)>,
    code: Code,
    hull: usize,
    /// A weighted count of the words below the target; infinite if they have not been counted.
    penalty: f64,
}

impl State {
    fn coordinates(&self, wanted: Removal) -> Vec<usize> {
        let mut chosen: Vec<usize> = self.removed.iter().filter(|gone| gone.1 == wanted).map(|gone| gone.0).collect();
        chosen.sort_unstable();
        chosen
    }
}

/// One seeded walk through the sets.
pub(crate) struct Walk<'a> {
    original: &'a Code,
    product: Product,
    rng: Rng,
    /// The minimum weight that it aims at.
    target: usize,
    pub spent: f64,
}

impl<'a> Walk<'a> {
    pub(crate) fn new(original: &'a Code, product: Product, rng: Rng) -> Self {
        Self { original, product, rng, target: 1, spent: 0.0 }
    }

    /// The best LCD [n,k] code that it meets; it stops at d = `bound`. Needs 0 < k ≤ n, and neither k nor n − k above
    /// the original's.
    pub(crate) fn run(&mut self, n: usize, k: usize, bound: usize) -> Option<LcdCode> {
        let (mut state, mut best) = (self.first_state(n, k)?, None::<LcdCode>);
        let mut is_promising = true;
        for step in 0.. {
            if state.hull == 0 && is_promising {
                let found = self.describe(&state);
                if found.d_upper >= self.target {
                    (self.target, state.penalty, best) = (found.d_upper + 1, f64::INFINITY, Some(found));
                }
            }
            let is_late = self.spent > WALK_COST && (best.is_some() || step >= STEPS_TO_REACH_LCD);
            if is_late || self.target > bound || state.removed.is_empty() || is_cancelled() {
                break;
            }
            // A somewhat worse state is taken too, or the walk would end in the first hollow.
            let tolerance = 1.0 + self.rng.random::<f64>().powi(4);
            let next = self.neighbour(&state);
            let next = next.filter(|next| (next.hull, next.penalty) <= (state.hull, state.penalty * tolerance + 1.0));
            is_promising = next.as_ref().is_some_and(|next| next.penalty == 0.0);
            state = next.unwrap_or(state);
        }
        best
    }

    fn charge_elimination(&mut self, code: &Code) {
        let per_word = if code.field().is_binary() { 1.0 } else { 8.0 };
        let words = code.rows().first().map_or(0, |row| row.words().len()) as f64;
        self.spent += 1e3 + code.k() as f64 * (code.k() as f64 * (3.0 + per_word * words) + 3.0 * code.n() as f64);
    }

    fn derive(&mut self, code: &Code, step: fn(Vec<usize>) -> Step, at: impl Iterator<Item = usize>) -> Option<Code> {
        self.charge_elimination(code);
        code.derive(&step(at.map(|coordinate| coordinate + 1).collect()), self.product).ok()
    }

    fn hull(&mut self, code: &Code) -> Code {
        self.charge_elimination(code);
        code.hull(self.product)
    }

    /// The code that these removals leave.
    fn remainder(&mut self, removed: &[(usize, Removal)]) -> Option<Code> {
        let shortened = removed.iter().filter(|gone| gone.1 == Removal::Shorten).map(|gone| gone.0);
        let subcode = self.derive(self.original, Step::Subcode, shortened)?;
        self.derive(&subcode, Step::Puncture, removed.iter().map(|gone| gone.0))
    }

    /// Shortens on independent columns, and punctures outside an information set, so that the dimension comes out right.
    fn first_state(&mut self, n: usize, k: usize) -> Option<State> {
        let (original, shuffled) = (self.original, random::permutation(self.original.n(), &mut self.rng));
        let mut order = self.hull(original).generator().clone().eliminate(shuffled.iter().copied());
        order.extend(shuffled.into_iter().filter(|column| !order.contains(column)).collect::<Vec<_>>());
        let mut shortened = original.generator().clone().eliminate(order.iter().copied());
        shortened.truncate(original.k() - k);
        let subcode = self.derive(original, Step::Subcode, shortened.iter().copied())?;
        let kept = subcode.generator().clone().eliminate(order.iter().rev().copied());
        let punctured = order.into_iter().filter(|column| !shortened.contains(column) && !kept.contains(column));
        let removed = shortened.iter().map(|&column| (column, Removal::Shorten));
        let removed = removed.chain(punctured.map(|column| (column, Removal::Puncture)));
        let removed: Vec<(usize, Removal)> = removed.take(original.n() - n).collect();
        let code = self.remainder(&removed)?;
        Some(State { hull: self.hull(&code).k(), removed, code, penalty: f64::INFINITY })
    }

    /// Puts a few coordinates back, and removes others in the same ways.
    fn neighbour(&mut self, state: &State) -> Option<State> {
        let mut removed = state.removed.clone();
        removed.shuffle(&mut self.rng);
        let count = [1, 1, 1, 2, 2, 3][self.rng.random_range(0..6_u32) as usize];
        let restored = removed.split_off(removed.len().saturating_sub(count));
        let mut next = State { code: self.remainder(&removed)?, removed, hull: 0, penalty: 0.0 };
        for (index, &(_, removal)) in restored.iter().enumerate() {
            let later: Vec<Removal> = restored[index + 1..].iter().map(|gone| gone.1).collect();
            next = self.remove_one(next, removal, &later, restored[0])?;
        }
        Some(next)
    }

    /// Removes the best coordinate, other than `barred`, after which the `later` removals can still empty the hull.
    fn remove_one(
        &mut self,
        state: State,
        removal: Removal,
        later: &[Removal],
        barred: (usize, Removal),
    ) -> Option<State> {
        let State { mut removed, code, .. } = state;
        let gone: Vec<usize> = removed.iter().map(|gone| gone.0).collect();
        let (originals, hull) = (complement(&gone, self.original.n()), self.hull(&code));
        let punctures_to_come = later.iter().filter(|&&other| other == Removal::Puncture).count();
        let penalties = self.penalties(&code, removal, punctures_to_come);
        let mut order = random::permutation(code.n(), &mut self.rng);
        let must_lower_hull = hull.k() > later.len();
        let supporting = if must_lower_hull { &hull } else { &code };
        order.retain(|&i| {
            let is_free = removal == Removal::Puncture && !must_lower_hull;
            (originals[i], removal) != barred && (is_free || supporting.rows().iter().any(|row| row.get(i) != 0))
        });
        order.sort_by(|&a, &b| penalties[a].total_cmp(&penalties[b]));
        let (step, k): (fn(Vec<usize>) -> Step, _) = match removal {
            Removal::Shorten => (Step::Shorten, code.k() - 1),
            Removal::Puncture => (Step::Puncture, code.k()),
        };
        let most = later.len().max(hull.k().saturating_sub(1));
        let (i, code, hull) = order.into_iter().take(MAX_TRIES).find_map(|i| {
            let smaller = self.derive(&code, step, [i].into_iter()).filter(|smaller| smaller.k() == k)?;
            Some(self.hull(&smaller).k()).filter(|&hull| hull <= most).map(|hull| (i, smaller, hull))
        })?;
        removed.push((originals[i], removal));
        Some(State { removed, code, hull, penalty: penalties[i] })
    }

    /// For each coordinate, the penalty of the words that its removal leaves too light, or near enough for the
    /// punctures to come to make them so. One list of light words serves all the coordinates.
    fn penalties(&mut self, code: &Code, removal: Removal, punctures_to_come: usize) -> Vec<f64> {
        let (too_light, is_puncture) = (self.target - 1, removal == Removal::Puncture);
        let penalty = |weight: usize| match weight <= too_light + punctures_to_come {
            true => PENALTY_RATIO.powi((too_light as i32 - weight as i32).min(12)),
            false => 0.0,
        };
        let (mut total, mut changes, mut count) = (0.0, vec![0.0; code.n()], 0);
        let light = LightWords::new(code, too_light + punctures_to_come + usize::from(is_puncture));
        let _ = light.visit_within(LIST_COST, &mut self.spent, |word| {
            let (before, after) = (penalty(word.weight()), if is_puncture { penalty(word.weight() - 1) } else { 0.0 });
            word.support().for_each(|i| changes[i] += after - before);
            (total, count) = (total + before, count + 1);
            if count < MAX_WORDS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        self.charge_elimination(code);
        self.spent += 2e4 + 200.0 * count as f64;
        changes.into_iter().map(|change| total + change).collect()
    }

    fn describe(&mut self, state: &State) -> LcdCode {
        let mut d_upper = state.code.rows().iter().map(|row| row.weight()).min().unwrap_or(0);
        let is_proven = loop {
            let before = d_upper;
            let flow = LightWords::new(&state.code, before - 1).visit_within(LIST_COST, &mut self.spent, |word| {
                d_upper = word.weight();
                ControlFlow::Break(())
            });
            if d_upper == before {
                break flow.is_continue();
            }
        };
        let shortened = state.coordinates(Removal::Shorten);
        let renumbered = |column: usize| column + 1 - shortened.partition_point(|&other| other < column);
        LcdCode {
            puncture: state.coordinates(Removal::Puncture).into_iter().map(renumbered).collect(),
            shorten: shortened.iter().map(|column| column + 1).collect(),
            code: state.code.clone(),
            d: is_proven.then_some(d_upper),
            d_upper,
        }
    }
}
