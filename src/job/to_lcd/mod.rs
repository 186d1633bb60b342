//! The search for sets to shorten and puncture that give an LCD code, as a job of independent walks.

mod plan;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::algebra::{Product, random};
use crate::bound::{griesmer, sphere_packing};
use crate::code::Code;
use crate::error::{Result, require};
use crate::paper::{LcdCode, WALK_COST, Walk};
use crate::work::{Task, Work};

const DEFAULT_ROUNDS: u64 = 24;

/// The LCD code that [`Job::to_lcd`](crate::Job::to_lcd) looks for.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct ToLcdOptions {
    /// Its length.
    pub n: usize,
    /// Its dimension.
    pub k: usize,
    /// The inner product.
    pub product: Product,
    /// The seed of the random choices.
    pub seed: u64,
    /// The number of fresh starts. The default takes about two seconds of one core, unless the code is long.
    pub rounds: Option<u64>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct ToLcdUnit {
    input: Arc<(Code, ToLcdOptions)>,
    round: u64,
    bound: usize,
}

impl Work for ToLcdUnit {
    /// The round, its best code, and its cost.
    type Outcome = (u64, Option<LcdCode>, f64);

    fn run(self) -> Self::Outcome {
        let (code, options) = &*self.input;
        let mut walk = Walk::new(code, options.product, random::seeded(options.seed, self.round));
        (self.round, walk.run(options.n, options.k, self.bound), walk.spent)
    }
}

struct ToLcd {
    input: Arc<(Code, ToLcdOptions)>,
    rounds: u64,
    issued: u64,
    /// Rounds count in their order, so that the result does not depend on the threads. These came before their turn.
    early: FxHashMap<u64, (Option<LcdCode>, f64)>,
    settled: u64,
    spent: f64,
    /// The minimum weight of the best code so far, and whether it is proven.
    best: Option<(usize, bool)>,
    /// No linear code of this size has a higher minimum weight.
    bound: usize,
    found: Vec<LcdCode>,
}

/// Refuses a size that no sets can give.
fn check(code: &Code, &ToLcdOptions { n, k, product, .. }: &ToLcdOptions) -> Result<()> {
    let (from, to) = (format!("[{},{}] code", code.n(), code.k()), format!("[{n},{k}] code"));
    require!((1..=n).contains(&k), "there is no LCD {to} to look for: its dimension must be from 1 to its length");
    require!(
        k <= code.k() && n - k <= code.n() - code.k(),
        "no shortening and puncturing of this {from} gives a {to}: neither the dimension nor the number of check \
         symbols (n − k = {}) can grow",
        code.n() - code.k()
    );
    let (kind, removed) = (code.kind(product), code.n() - n);
    require!(
        kind.hull <= removed,
        "the hull of this {from} has dimension {}, and each coordinate that is removed lowers that by at most 1: \
         an LCD code from it has length at most {}",
        kind.hull,
        code.n() - kind.hull
    );
    require!(
        kind.even != Some(true) || k.is_multiple_of(2) || removed > code.k() - k,
        "a {to} comes from this {from} by shortening alone, so it is even, and an even binary LCD code has even \
         dimension"
    );
    Ok(())
}

impl ToLcd {
    fn new(code: Code, options: ToLcdOptions) -> Result<Self> {
        check(&code, &options)?;
        let q = code.field().order().into();
        Ok(Self {
            rounds: if code.n() == options.n { 1 } else { options.rounds.unwrap_or(DEFAULT_ROUNDS) },
            bound: griesmer(q, options.n, options.k).min(sphere_packing(q, options.n, options.k)),
            input: Arc::new((code, options)),
            issued: 0,
            early: FxHashMap::default(),
            settled: 0,
            spent: 0.0,
            best: None,
            found: Vec::new(),
        })
    }
}

impl Task for ToLcd {
    type Unit = ToLcdUnit;

    fn next_unit(&mut self) -> Option<ToLcdUnit> {
        (self.issued < self.rounds && !Task::is_finished(self)).then(|| {
            self.issued += 1;
            ToLcdUnit { input: Arc::clone(&self.input), round: self.issued - 1, bound: self.bound }
        })
    }

    fn merge(&mut self, (round, found, spent): <ToLcdUnit as Work>::Outcome) {
        self.early.insert(round, (found, spent));
        while !Task::is_finished(self)
            && let Some((found, spent)) = self.early.remove(&self.settled)
        {
            (self.settled, self.spent) = (self.settled + 1, self.spent + spent);
            let merit = found.as_ref().map(|found| (found.d_upper, found.d.is_some()));
            if merit > self.best {
                self.best = merit;
                self.found.extend(found);
            }
        }
    }

    fn is_finished(&self) -> bool {
        // The walks of a long code overrun their cost, so by default it gets fewer.
        let is_late = self.input.1.rounds.is_none() && self.spent > 2.0 * DEFAULT_ROUNDS as f64 * WALK_COST;
        self.settled == self.rounds || self.best.is_some_and(|best| is_late || best == (self.bound, true))
    }
}
