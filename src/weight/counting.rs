//! The ways to count words by weight, and the choice among them.

use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::checkpoint::fingerprint;
use super::cost;
use super::enumerate::Enumeration;
use super::formulas::{mac_williams, mds_weights};
use super::gleason::Gleason;
use super::light::{Bookmark, LightWords};
use super::moments::{self, Moments};
use super::slice::Slice;
use super::structure::is_reed_solomon;
use super::transform::Transform;
use crate::algebra::{Matrix, Product, Vector};
use crate::code::Code;
use crate::work::UNIT_COST;

/// The ways to weigh every word of a code, in numbered steps.
#[derive(Serialize, Deserialize)]
pub(super) enum AllWords {
    Tables(Enumeration),
    Transform(Transform),
}

impl AllWords {
    /// The number of steps, and the cost of each.
    fn size(&self) -> (f64, f64) {
        match self {
            Self::Tables(tables) => tables.size(),
            Self::Transform(transform) => transform.size(),
        }
    }

    fn count(&self, steps: Range<u64>) -> (Vec<u64>, Option<Vector>) {
        let transform = match self {
            Self::Tables(tables) => return (tables.count(steps), None),
            Self::Transform(transform) => transform,
        };
        let mut lightest = None;
        let counts =
            transform.count(steps, usize::MAX, &mut |word| ControlFlow::Continue(lightest.insert(word).weight() - 1));
        (counts.continue_value().expect("the visitor never breaks"), lightest)
    }
}

#[derive(Serialize, Deserialize)]
pub(super) enum Counting {
    Enumerate {
        /// Of the code or its dual, less one row if the all-ones word stands in for it.
        enumeration: Arc<AllWords>,
        is_dual: bool,
        is_halved: bool,
        next: u64,
    },
    /// Lists the light words: those that are asked for, or those from which Gleason's theorem gives the rest.
    List(Box<LightWords>, Option<Gleason>),
    /// The code meets the Singleton bound, so there is nothing to count.
    Mds,
    /// The weights that are asked for are below the minimum weight.
    BelowMinimum,
    /// Lists the lightest and heaviest words of a binary code and its dual, from which the moments give the rest.
    Moments(Box<Moments>),
}

/// Some of the words to count.
#[derive(Serialize, Deserialize)]
pub(super) enum Batch {
    Outer(Arc<AllWords>, Range<u64>),
    Light { slices: Vec<Slice>, limit: usize },
    Ends(moments::Part),
}

/// The start of a batch.
#[derive(Clone, Serialize, Deserialize)]
pub(super) enum Place {
    Outer(u64),
    Light(Bookmark),
    Ends((usize, Bookmark)),
}

impl Batch {
    /// The counts, and a lightest of the words if that comes with them.
    pub(super) fn count(&self) -> (Vec<u64>, Option<Vector>) {
        match self {
            Self::Outer(enumeration, outer) => enumeration.count(outer.clone()),
            Self::Ends(part) => (part.count(), None),
            &Self::Light { ref slices, limit } => {
                let mut counts = vec![0; limit + 1];
                for slice in slices {
                    let _ = slice.visit(limit, &mut |word| {
                        counts[word.weight()] += u64::from(word.field().order() - 1);
                        ControlFlow::Continue(limit)
                    });
                }
                (counts, None)
            }
        }
    }
}

impl Counting {
    /// The cheapest way to the counts of the weights up to `most`.
    pub(super) fn cheapest(code: &Code, most: usize) -> Self {
        if is_reed_solomon(code) {
            return Self::Mds;
        }
        let (side, is_dual) = code.smaller_side(Product::Euclidean);
        let (field, n) = (code.field(), code.n());
        // The all-ones word is the sum of all rows of the echelon form, so it can replace any one of them.
        let is_halved = field.is_binary() && side.k() > 0 && side.contains(&Vector::from_fn(field, n, |_| 1));
        let basis = Code::new(Matrix::from_rows(field, n, side.rows()[is_halved.into()..].iter().cloned()));
        let plain = Enumeration::plain(&basis);
        let by_transform = Transform::cost_for(&basis);
        let for_all = plain.cost().min(by_transform);
        let listing = (for_all > cost::SMALL_ENUMERATION).then(|| Self::listing(code, most)).flatten();
        let best = listing.filter(|listing| listing.cost() < for_all).unwrap_or_else(|| {
            let tables = Some(plain).filter(|plain| plain.cost() <= cost::MAX_GAIN_OF_CUT * by_transform);
            let tables = tables.map(|plain| plain.improved(&basis)).filter(|tables| tables.cost() <= by_transform);
            let words = tables.map_or_else(|| AllWords::Transform(Transform::of(&basis)), AllWords::Tables);
            Self::Enumerate { enumeration: Arc::new(words), is_dual, is_halved, next: 0 }
        });
        let budget = best.cost();
        let moments = cost::cut_search(budget).and_then(|_| Moments::of(code, budget));
        moments.filter(|moments| moments.cost() < budget).map_or(best, |moments| Self::Moments(Box::new(moments)))
    }

    /// The way by light words, unless they would be all words.
    pub(super) fn listing(code: &Code, most: usize) -> Option<Self> {
        let gleason = Gleason::of(code).filter(|gleason| gleason.limit() < most);
        let limit = gleason.map(|gleason| gleason.limit()).or(Some(most).filter(|&most| most < code.n()))?;
        Some(Self::List(Box::new(LightWords::new(code, limit)), gleason))
    }

    /// The cost of all the batches, before any is taken.
    pub(super) fn cost(&self) -> f64 {
        match self {
            Self::Enumerate { enumeration, .. } => enumeration.size().0 * enumeration.size().1,
            Self::List(words, _) => words.cost(),
            Self::Moments(moments) => moments.cost(),
            Self::Mds | Self::BelowMinimum => 0.0,
        }
    }

    /// Equal for two ways whose places and counts mean the same.
    pub(super) fn fingerprint(&self) -> u64 {
        match self {
            Self::Enumerate { enumeration, is_dual, is_halved, .. } => match &**enumeration {
                AllWords::Tables(tables) => fingerprint(&(tables, is_dual, is_halved)),
                AllWords::Transform(transform) => fingerprint(&(transform, is_dual, is_halved)),
            },
            Self::List(words, _) => fingerprint(&words.fingerprint()),
            Self::Moments(moments) => fingerprint(&moments.fingerprint()),
            Self::Mds | Self::BelowMinimum => 0,
        }
    }

    /// That of the next batch.
    pub(super) fn place(&self) -> Place {
        match self {
            Self::Enumerate { next, .. } => Place::Outer(*next),
            Self::List(words, _) => Place::Light(words.bookmark()),
            Self::Moments(moments) => Place::Ends(moments.place()),
            Self::Mds | Self::BelowMinimum => Place::Outer(0),
        }
    }

    /// Leaves out all before a place, or changes nothing if it does not fit.
    pub(super) fn skip_to(&mut self, place: &Place) -> Option<()> {
        match (self, place) {
            (Self::Enumerate { next, .. }, &Place::Outer(outer)) => *next = outer,
            (Self::List(words, _), Place::Light(bookmark)) => words.skip_to(bookmark)?,
            (Self::Moments(moments), Place::Ends((side, bookmark))) => moments.skip_to(*side, bookmark)?,
            _ => return None,
        }
        Some(())
    }

    /// The next batch and its cost.
    pub(super) fn next_batch(&mut self) -> Option<(Batch, f64)> {
        match self {
            Self::List(words, _) => {
                let (slices, cost) = words.next_slices()?;
                Some((Batch::Light { slices, limit: words.limit }, cost))
            }
            Self::Enumerate { enumeration, next, .. } => {
                let ((outer, each), start) = (enumeration.size(), *next);
                *next = start.saturating_add((UNIT_COST / each).max(1.0) as u64).min(outer as u64);
                (start < *next)
                    .then(|| (Batch::Outer(Arc::clone(enumeration), start..*next), (*next - start) as f64 * each))
            }
            Self::Moments(moments) => moments.next_part().map(|(part, cost)| (Batch::Ends(part), cost)),
            Self::Mds | Self::BelowMinimum => None,
        }
    }

    /// The code's counts, from the sums over all the batches. A listing without Gleason's theorem leaves zeros above
    /// its limit.
    pub(super) fn conclude(&self, code: &Code, mut counts: Vec<BigUint>) -> Vec<BigUint> {
        match *self {
            Self::List(_, gleason) => {
                counts[0] = 1_u8.into();
                gleason.map(|gleason| gleason.complete(&counts)).unwrap_or(counts)
            }
            Self::Enumerate { is_dual, is_halved, .. } => {
                if is_halved {
                    counts = counts.iter().zip(counts.iter().rev()).map(|(count, other)| count + other).collect();
                }
                if is_dual { mac_williams(code.field(), counts) } else { counts }
            }
            Self::Moments(ref moments) => moments.complete(code, &counts),
            Self::BelowMinimum => (0..counts.len()).map(|weight| u8::from(weight == 0).into()).collect(),
            Self::Mds => mds_weights(code.field(), code.n(), code.k()),
        }
    }
}
