//! The exact weight distribution, by the cheaper of enumeration and Gleason's theorem.

use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use serde::{Deserialize, Serialize};

use super::enumerate::Enumeration;
use super::gleason::Gleason;
use super::level::Slice;
use super::light::LightWords;
use crate::algebra::{Field, Matrix, Product, Vector};
use crate::code::Code;
use crate::work::{Progress, Task, UNIT_COST, Work};

/// Below this cost, enumeration is taken without a look at the other route. Tests take the other wherever it applies.
const SMALL: f64 = if cfg!(test) { 0.0 } else { 1e5 };

enum Route {
    Enumerate {
        /// Of the code or its dual, less one row if the all-ones word stands in for it.
        enumeration: Arc<Enumeration>,
        is_dual: bool,
        is_halved: bool,
        next: u64,
    },
    Gleason(Gleason, Box<LightWords>),
}

#[derive(Serialize, Deserialize)]
enum Part {
    Outer(Arc<Enumeration>, Range<u64>),
    Light { slice: Slice, limit: usize },
}

#[derive(Serialize, Deserialize)]
pub(crate) struct DistributionUnit {
    part: Part,
    pub cost: f64,
}

impl Work for DistributionUnit {
    type Outcome = (Vec<u64>, f64);

    fn run(self) -> Self::Outcome {
        let counts = match self.part {
            Part::Outer(enumeration, outer) => enumeration.count(outer),
            Part::Light { slice, limit } => {
                let mut counts = vec![0; limit + 1];
                let _ = slice.visit(limit, &mut |word| {
                    counts[word.weight()] += u64::from(word.field().order() - 1);
                    ControlFlow::Continue(limit)
                });
                counts
            }
        };
        (counts, self.cost)
    }
}

pub(crate) struct Distribution {
    field: Field,
    route: Route,
    counts: Vec<u128>,
    running: usize,
    all_issued: bool,
    cost: f64,
    merged_cost: f64,
}

impl Distribution {
    pub(crate) fn new(code: &Code) -> Self {
        let (field, n) = (code.field(), code.n());
        let (side, is_dual) = code.smaller_side(Product::Euclidean);
        // The all-ones word is the sum of all rows of the echelon form, so it can replace any one of them.
        let is_halved = field.is_binary() && side.contains(&Vector::from_fn(field, n, |_| 1));
        let basis = Code::new(Matrix::from_rows(field, n, side.rows()[is_halved.into()..].iter().cloned()));
        let plain = Enumeration::plain(&basis);
        let gleason = (plain.cost() > SMALL)
            .then(|| Gleason::of(code))
            .flatten()
            .map(|gleason| (gleason, LightWords::new(code, gleason.limit())));
        let best = match gleason.filter(|(_, words)| words.cost() < plain.cost() || cfg!(test)) {
            Some((gleason, words)) => (words.cost(), Route::Gleason(gleason, Box::new(words))),
            None => {
                let enumeration = Arc::new(plain.improved(&basis));
                (enumeration.cost(), Route::Enumerate { enumeration, is_dual, is_halved, next: 0 })
            }
        };
        Self {
            field,
            route: best.1,
            counts: vec![0; n + 1],
            running: 0,
            all_issued: false,
            cost: best.0.min(1e300),
            merged_cost: 0.0,
        }
    }

    pub(crate) fn cost(&self) -> f64 {
        self.cost
    }

    pub(crate) fn progress(&self) -> Progress {
        Progress::new(self.merged_cost, if self.is_finished() { 0.0 } else { self.cost - self.merged_cost })
    }

    /// A₀ … Aₙ, once the task is finished.
    pub(crate) fn counts(&self) -> Vec<BigUint> {
        let mut counts: Vec<BigUint> = self.counts.iter().map(|&count| count.into()).collect();
        match self.route {
            Route::Gleason(gleason, _) => {
                counts[0] = 1_u8.into();
                gleason.complete(&counts)
            }
            Route::Enumerate { is_dual, is_halved, .. } => {
                if is_halved {
                    counts = counts
                        .iter()
                        .zip(counts.iter().rev())
                        .map(|(count, complements)| count + complements)
                        .collect();
                }
                if is_dual { mac_williams(self.field, &counts) } else { counts }
            }
        }
    }

    fn next_part(&mut self) -> Option<(Part, f64)> {
        match &mut self.route {
            Route::Gleason(_, words) => {
                let slice = words.next_slice()?;
                let cost = slice.cost;
                Some((Part::Light { slice, limit: words.limit }, cost))
            }
            Route::Enumerate { enumeration, next, .. } => {
                let (outer, each) = enumeration.size();
                let start = *next;
                *next = (start + (UNIT_COST / each).max(1.0) as u64).min(outer as u64);
                (start < *next)
                    .then(|| (Part::Outer(Arc::clone(enumeration), start..*next), (*next - start) as f64 * each))
            }
        }
    }
}

impl Task for Distribution {
    type Unit = DistributionUnit;

    fn next_unit(&mut self) -> Option<DistributionUnit> {
        let part = self.next_part();
        self.all_issued = part.is_none();
        self.running += usize::from(part.is_some());
        part.map(|(part, cost)| DistributionUnit { part, cost })
    }

    fn merge(&mut self, (counts, cost): (Vec<u64>, f64)) {
        self.counts.iter_mut().zip(counts).for_each(|(sum, count)| *sum += u128::from(count));
        self.running -= 1;
        self.merged_cost += cost;
    }

    fn is_finished(&self) -> bool {
        self.all_issued && self.running == 0
    }
}

/// The distribution of the dual: Aⱼ = Σᵢ Bᵢ Kⱼ(i) / Σᵢ Bᵢ, with the Krawtchouk values from their recurrence in j.
fn mac_williams(field: Field, counts: &[BigUint]) -> Vec<BigUint> {
    let (n, q) = (counts.len() as i64 - 1, i64::from(field.order()));
    let mut sums = vec![BigInt::zero(); counts.len()];
    for (i, count) in (0..).zip(counts).filter(|pair| !pair.1.is_zero()) {
        let (mut previous, mut value) = (BigInt::zero(), BigInt::from(count.clone()));
        for (j, sum) in (0..).zip(&mut sums) {
            *sum += &value;
            let next = (&value * ((n - j) * (q - 1) + j - q * i) - previous * ((q - 1) * (n - j + 1))) / (j + 1);
            previous = std::mem::replace(&mut value, next);
        }
    }
    let size: BigUint = counts.iter().sum();
    sums.iter().map(|sum| sum.magnitude() / &size).collect()
}
