//! What a search covers, as a numbered list of cases (a code and a y), and the work on a stretch of that list.

use std::sync::Arc;

use rand::Rng as _;
use serde::{Deserialize, Serialize};

use super::{Candidates, Coverage, Hit, SearchOptions};
use crate::algebra::{Product, Vector, random};
use crate::code::Code;
use crate::construction::{Isotropic, check_fits};
use crate::error::{Error, Result, require};
use crate::work::{UNIT_COST, Work};

/// Up to so many vectors y, a search without a given y takes them all.
const MAX_FOR_ALL_Y: u64 = 1 << 20;
/// A sampled y gets at most so many x.
const CANDIDATES_PER_SAMPLE: u64 = 1 << 18;
/// The x of a given y are dealt to the shards in blocks.
const SHARD_BLOCK: u64 = 256;

/// A case, and a candidate x within it.
pub(super) type Position = (u64, u64);

#[derive(Serialize, Deserialize)]
pub(super) struct Plan {
    codes: Vec<Code>,
    given: Vec<Vector>,
    pub coverage: Coverage,
    pub cases: u64,
    options: SearchOptions,
}

fn vector_count(code: &Code) -> u64 {
    u64::from(code.field().order()).saturating_pow((code.n() - code.k()) as u32)
}

impl Plan {
    pub(super) fn new(codes: Vec<Code>, ys: Vec<Vector>, options: SearchOptions) -> Result<Self> {
        require!(!codes.is_empty(), "a search needs a code to start from");
        require!(options.min_weight > 0, "the minimum weight to search for must be at least 1");
        let (shard, shards) = options.shard.unwrap_or((1, 1));
        require!((1..=shards).contains(&shard), "there is no shard {shard}/{shards}: shards count from 1 to N");
        require!(ys.is_empty() || options.samples.is_none(), "y is either given or sampled, not both");
        let mut given: Vec<Vector> = Vec::new();
        for y in ys {
            // (x, cy) gives the same matrix as (c'x, y), where c' is the conjugate of c.
            if !given.iter().any(|other| other.clone().normalised() == y.clone().normalised()) {
                given.push(y);
            }
        }
        let most = codes.iter().map(vector_count).max().unwrap_or(0);
        let (coverage, cases) = match options.samples {
            _ if !given.is_empty() => (Coverage::GivenY, given.len() as u64 * codes.len() as u64),
            None if most <= MAX_FOR_ALL_Y => (Coverage::AllPairs, most * codes.len() as u64),
            samples => (Coverage::Sample, samples.unwrap_or(u64::MAX)),
        };
        let plan = Self { codes, given, coverage, cases, options };
        plan.codes.iter().try_for_each(|code| plan.check(code))?;
        Ok(plan)
    }

    fn check(&self, code: &Code) -> Result<()> {
        require!(code.k() > 0, "the zero code has no minimum weight, and the construction leaves it as it is");
        require!(
            !self.options.doubly_even || code.is_doubly_even(),
            "the [{},{}] code is not a binary doubly even code, so it cannot be kept doubly even",
            code.n(),
            code.k()
        );
        let isotropic = self.isotropic(code);
        for y in &self.given {
            check_fits("y", y, code)?;
            require!(!y.is_zero(), "y is zero, which leaves the code as it is");
            if let value @ 1.. = y.product(y, isotropic.product) {
                return Err(Error::NotAdmissible(format!("(y,y) = {value}, not 0, for y = {y}")));
            }
            require!(
                isotropic.contains(y),
                "wt(y) = {} for y = {y}, but a doubly even code needs a multiple of 4",
                y.weight()
            );
        }
        Ok(())
    }

    fn isotropic(&self, code: &Code) -> Isotropic {
        let field = code.field();
        Isotropic {
            field,
            length: code.n() - code.k(),
            product: field.effective(self.options.product),
            doubly_even: self.options.doubly_even,
        }
    }

    pub(super) fn product(&self) -> Product {
        self.options.product
    }

    pub(super) fn start(&self, index: usize) -> &Code {
        &self.codes[index]
    }

    /// Under the Euclidean product, M(x,y) depends only on x ∧ y: this covers the paper's sign identities. A search
    /// of all pairs then takes for y the second row of the echelon form of their plane, and meets each matrix once.
    fn takes_each_plane_once(&self, code: &Code) -> bool {
        self.coverage == Coverage::AllPairs && self.isotropic(code).product == Product::Euclidean
    }

    /// Whether the same matrix may come up in two cases of this code.
    pub(super) fn may_repeat(&self, start: usize) -> bool {
        self.coverage != Coverage::GivenY && !self.takes_each_plane_once(&self.codes[start])
    }

    fn is_own(&self, number: u64) -> bool {
        self.options.shard.is_none_or(|(shard, shards)| number % shards == shard - 1)
    }

    /// The code and the y of a case; none if the case is void or another shard's.
    fn case(&self, case: u64) -> Option<(usize, Vector)> {
        if self.coverage == Coverage::GivenY {
            let count = self.given.len() as u64;
            return Some(((case / count) as usize, self.given[(case % count) as usize].clone()));
        }
        let (start, round) = ((case % self.codes.len() as u64) as usize, case / self.codes.len() as u64);
        let (code, isotropic) = (&self.codes[start], self.isotropic(&self.codes[start]));
        if self.coverage == Coverage::Sample {
            return self
                .is_own(case)
                .then(|| isotropic.sample(None, &mut random::seeded(self.options.seed, case)))
                .flatten()
                .map(|y| (start, y));
        }
        // An affine map with a factor prime to q puts the vectors in a seeded order.
        let (count, q, mut rng) =
            (vector_count(code), u64::from(code.field().order()), random::seeded(self.options.seed, 0));
        let mut digits = (round * (rng.random_range(0..count) * q + 1) % count + rng.random_range(0..count)) % count;
        let y = Vector::from_fn(code.field(), isotropic.length, |_| (digits % q, digits /= q).0 as u8);
        let leading =
            y.leading().filter(|&leading| y.get(leading) == 1 && (leading > 0 || !self.takes_each_plane_once(code)));
        (round < count && leading.is_some() && isotropic.contains(&y) && self.is_own(random::seeded(0, case).random()))
            .then_some((start, y))
    }
}

/// The candidates from one position up to another.
#[derive(Serialize, Deserialize)]
pub(crate) struct SearchUnit {
    pub(super) plan: Arc<Plan>,
    pub(super) from: Position,
    pub(super) to: Position,
}

/// How far a unit came before its time was up, and what it found.
#[derive(Serialize, Deserialize)]
pub(crate) struct Searched {
    pub(super) from: Position,
    pub(super) reached: Position,
    /// The number of candidates in the case that it stopped within.
    pub(super) size: u64,
    pub(super) tested: u64,
    pub(super) ys: u64,
    pub(super) hits: Vec<Hit>,
    pub(super) spent: f64,
}

impl Work for SearchUnit {
    type Outcome = Searched;

    fn run(self) -> Searched {
        let mut outcome =
            Searched { from: self.from, reached: self.from, size: 0, tested: 0, ys: 0, hits: Vec::new(), spent: 0.0 };
        while outcome.reached < self.to && outcome.spent < UNIT_COST {
            outcome.spent += 100.0;
            let stopped_at =
                self.plan.case(outcome.reached.0).and_then(|(start, y)| self.run_case(start, &y, &mut outcome));
            outcome.reached = stopped_at.map_or((outcome.reached.0 + 1, 0), |candidate| (outcome.reached.0, candidate));
        }
        outcome.reached = outcome.reached.min(self.to);
        outcome
    }
}

impl SearchUnit {
    /// Works on the present case, and returns the candidate to go on from, unless the case is done.
    fn run_case(&self, start: usize, y: &Vector, outcome: &mut Searched) -> Option<u64> {
        let (plan, (case, mut next)) = (&*self.plan, outcome.reached);
        let (code, before) = (&plan.codes[start], outcome.spent);
        outcome.ys += u64::from(next == 0);
        let mut candidates =
            Candidates::new(code, y, plan.isotropic(code), plan.options.min_weight, &mut outcome.spent)?;
        outcome.size = candidates.count();
        if plan.coverage == Coverage::Sample && outcome.size > CANDIDATES_PER_SAMPLE {
            candidates.shuffle(&mut random::seeded(!plan.options.seed, case));
            outcome.size = CANDIDATES_PER_SAMPLE;
        }
        // The next unit would have to prepare this case again, so a costly preparation earns more time.
        let budget = UNIT_COST.max(outcome.spent + 2.0 * (outcome.spent - before));
        let end = if self.to.0 == case { self.to.1.min(outcome.size) } else { outcome.size };
        let is_dealt = plan.coverage == Coverage::GivenY && plan.options.shard.is_some();
        let y_comes_first = y.leading().filter(|_| plan.takes_each_plane_once(code));
        while next < end && outcome.spent <= budget {
            let block_end = if is_dealt { (next / SHARD_BLOCK + 1).saturating_mul(SHARD_BLOCK).min(end) } else { end };
            if is_dealt && !plan.is_own(case + next / SHARD_BLOCK) {
                (next, outcome.spent) = (block_end, outcome.spent + 10.0);
                continue;
            }
            let reached = candidates.test(next..block_end, budget, &mut outcome.spent, |x, code| {
                if y_comes_first.is_none_or(|leading| x.leading() < Some(leading)) {
                    outcome.hits.push(Hit { start, x: x.entries(), y: y.entries(), code });
                }
            });
            outcome.tested += reached - next;
            next = reached;
        }
        (next < outcome.size).then_some(next)
    }
}
