//! The ways to rule out light words. Each is a series of levels, and each finished level proves a bound.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::by_weight::{ByWeight, PieceSlice, Pieces, Search};
use super::columns::{ColumnSearch, ColumnSlice, ColumnSlices};
use super::target::Target;
use crate::weight::checkpoint::fingerprint;
use crate::weight::interval::{ProofMethod, Reason};
use crate::weight::level;
use crate::weight::schedule::Schedule;
use crate::weight::slice::{Position, Slice, Slices};
use crate::weight::sweep::Visitor;

#[derive(Clone, Serialize, Deserialize)]
pub(in crate::weight) enum Method {
    Sets(Schedule),
    Columns(ColumnSearch),
    ByWeight(ByWeight),
}

#[derive(Clone, Serialize, Deserialize)]
pub(in crate::weight) struct Strategy {
    pub method: Method,
    pub target: Target,
}

/// The slices of one level.
pub(super) enum Level {
    Sets(Slices),
    Columns(ColumnSlices),
    Pieces(Pieces),
}

#[derive(Serialize, Deserialize)]
pub(super) enum LevelSlice {
    Sets(Slice),
    Columns(ColumnSlice),
    Pieces(PieceSlice),
}

// Below, `upper` is the weight of the lightest known word of the user's code.
impl Strategy {
    /// The levels begun, in each information set.
    pub(super) fn levels(&self) -> &[usize] {
        match &self.method {
            Method::Sets(schedule) => &schedule.begun,
            Method::Columns(search) => std::slice::from_ref(&search.begun),
            Method::ByWeight(search) => std::slice::from_ref(&search.begun),
        }
    }

    /// Goes on after these levels, if they can be this strategy's.
    pub(super) fn skip_to(&mut self, levels: &[usize]) -> Option<()> {
        match &mut self.method {
            Method::Sets(schedule) => schedule.skip_to(levels),
            Method::Columns(search) => search.skip_to(levels),
            Method::ByWeight(search) => search.skip_to(levels),
        }
    }

    /// Equal for two strategies on a code whose levels mean the same.
    pub(super) fn fingerprint(&self) -> u64 {
        match &self.method {
            Method::Sets(schedule) => fingerprint(&(schedule.fingerprint(), &self.target)),
            Method::Columns(search) => fingerprint(&search.method()),
            Method::ByWeight(search) => search.search().fingerprint(),
        }
    }

    fn own_bound(&self) -> usize {
        match &self.method {
            Method::Sets(schedule) => schedule.bound(),
            Method::Columns(search) => search.bound(),
            Method::ByWeight(search) => search.bound(),
        }
    }

    /// Whether the levels begun meet every word that is lighter than `upper`.
    pub(super) fn suffices(&self, upper: usize) -> bool {
        self.own_bound() > self.target.limit(upper)
    }

    /// The bound for the user's code that holds once the levels begun are done.
    pub(in crate::weight) fn bound(&self) -> (usize, Reason) {
        let method = match &self.method {
            Method::Columns(search) => search.method(),
            Method::ByWeight(search) => search.search().method(),
            Method::Sets(schedule) => match &schedule.averaging {
                None => ProofMethod::BrouwerZimmermann,
                Some(group) if group.is_transitive_on_pairs() => ProofMethod::PairTransitiveGroup,
                Some(group) if group.is_transitive() => ProofMethod::TransitiveGroup,
                Some(_) => ProofMethod::Automorphisms,
            },
        };
        let has_levels = !matches!(method, ProofMethod::Hyperplanes | ProofMethod::ColumnTransform);
        let level = self.levels().iter().copied().max().filter(|_| has_levels);
        self.target.bound(self.own_bound(), Reason { level, ..method.into() })
    }

    /// The cost of the levels not yet begun.
    pub(super) fn cost_ahead(&self, upper: usize) -> f64 {
        match &self.method {
            Method::Sets(schedule) => level::cost_ahead(schedule, self.target.limit(upper)),
            Method::Columns(search) => search.cost_ahead(self.target.limit(upper)),
            Method::ByWeight(search) => search.cost_ahead(self.target.limit(upper)),
        }
    }

    /// Begins the next level, unless those begun suffice.
    pub(super) fn begin(&mut self, upper: usize) -> Option<Level> {
        let limit = self.target.limit(upper);
        match &mut self.method {
            Method::Sets(schedule) => Some(Level::Sets(level::begin(schedule, schedule.next_set(limit)?, limit))),
            Method::Columns(search) => search.begin(limit).map(Level::Columns),
            Method::ByWeight(search) => search.begin(limit).map(Level::Pieces),
        }
    }

    pub(super) fn by_weight(search: Search, divisor: usize) -> Self {
        Self { method: Method::ByWeight(ByWeight::new(search, divisor)), target: Target::own(divisor) }
    }

    pub(in crate::weight) fn of_columns(code: &Arc<crate::Code>, divisor: usize) -> [Self; 2] {
        ColumnSearch::both(code).map(|search| Self { method: Method::Columns(search), target: Target::own(divisor) })
    }
}

impl Level {
    /// The cost of the slices still to come.
    pub(super) fn cost(&self) -> f64 {
        match self {
            Self::Sets(slices) => slices.cost,
            Self::Columns(slices) => slices.cost,
            Self::Pieces(slices) => slices.cost(),
        }
    }

    /// That of the next slice, if there is one.
    pub(super) fn position(&self) -> Option<Position> {
        match self {
            Self::Sets(slices) => slices.position(),
            Self::Columns(slices) => slices.position(),
            Self::Pieces(slices) => slices.position(),
        }
    }

    /// Leaves out all before a position, or changes nothing if that is no position of this level.
    pub(super) fn skip_to(&mut self, position: &Position) -> Option<()> {
        match self {
            Self::Sets(slices) => slices.skip_to(position),
            Self::Columns(slices) => slices.skip_to(position),
            Self::Pieces(slices) => slices.skip_to(position),
        }
    }

    /// The next slice, of about this cost.
    pub(super) fn next_slice(&mut self, slice_cost: f64) -> Option<LevelSlice> {
        match self {
            Self::Sets(slices) => slices.next_slice(slice_cost).map(LevelSlice::Sets),
            Self::Columns(slices) => slices.next_slice(slice_cost).map(LevelSlice::Columns),
            Self::Pieces(slices) => slices.next_slice(slice_cost).map(LevelSlice::Pieces),
        }
    }
}

impl LevelSlice {
    pub(super) fn cost(&self) -> f64 {
        match self {
            Self::Sets(slice) => slice.cost,
            Self::Columns(slice) => slice.cost,
            Self::Pieces(slice) => slice.cost,
        }
    }

    /// Visits words of weight at most `limit`, among them a lightest that the slice has.
    pub(super) fn visit(&self, limit: usize, visit: Visitor) {
        let _ = match self {
            Self::Sets(slice) => slice.visit(limit, visit),
            Self::Columns(slice) => slice.visit(limit, visit),
            Self::Pieces(slice) => slice.visit(limit, visit),
        };
    }
}
