//! Makes levels and slices of the searches that rule out one weight at a time.

use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::matching::Matching;
use super::pieces::{Cut, MAX_PIECES, PiecewiseSearch};
use super::sparse_checks::SparseChecks;
use crate::algebra::MAX_LENGTH;
use crate::weight::checkpoint::fingerprint;
use crate::weight::cost;
use crate::weight::interval::ProofMethod;
use crate::weight::slice::Position;
use crate::weight::sweep::Visitor;
use crate::weight::transform::Transform;

#[derive(Clone, Serialize, Deserialize)]
pub(in crate::weight) enum Search {
    Matching(Arc<Matching>),
    SparseChecks(Arc<SparseChecks>),
    Transform(Arc<Transform>),
}

#[derive(Clone, Serialize, Deserialize)]
pub(in crate::weight) struct ByWeight {
    search: Search,
    /// A divisor of all weights.
    divisor: usize,
    /// The weight of the last level begun.
    pub begun: usize,
}

/// The slices of a level.
pub(super) struct Pieces {
    level: ByWeight,
    cut: Cut,
    next: usize,
}

#[derive(Serialize, Deserialize)]
pub(super) struct PieceSlice {
    level: ByWeight,
    pieces: Range<usize>,
    pub cost: f64,
}

impl ByWeight {
    pub(super) fn new(search: Search, divisor: usize) -> Self {
        Self { search, divisor, begun: 0 }
    }

    pub(super) fn search(&self) -> &dyn PiecewiseSearch {
        match &self.search {
            Search::Matching(search) => &**search,
            Search::SparseChecks(search) => &**search,
            Search::Transform(search) => &**search,
        }
    }

    pub(super) fn bound(&self) -> usize {
        self.begun + 1
    }

    pub(super) fn skip_to(&mut self, levels: &[usize]) -> Option<()> {
        let is_level = |level: usize| level == MAX_LENGTH || (level < MAX_LENGTH && level.is_multiple_of(self.divisor));
        self.begun = *levels.first().filter(|&&level| levels.len() == 1 && is_level(level))?;
        Some(())
    }

    /// The weight of the level after this one, unless this one reaches `limit`.
    fn level_after(&self, level: usize, limit: usize) -> Option<usize> {
        (level < limit).then(|| if self.search().has_one_level() { MAX_LENGTH } else { level + self.divisor })
    }

    pub(super) fn cost_ahead(&self, limit: usize) -> f64 {
        let (mut level, mut total) = (self.begun, 0.0);
        while let Some(next) = self.level_after(level, limit).filter(|_| total < cost::ABSURD) {
            level = next;
            total += self.search().cut(level).map_or(f64::INFINITY, |cut| cut.cost);
        }
        total
    }

    pub(super) fn begin(&mut self, limit: usize) -> Option<Pieces> {
        let level = self.level_after(self.begun, limit)?;
        let cut = self.search().cut(level)?;
        self.begun = level;
        Some(Pieces { level: self.clone(), cut, next: 0 })
    }
}

impl Pieces {
    fn cost_of(&self, pieces: usize) -> f64 {
        self.cut.cost * pieces as f64 / self.cut.pieces as f64
    }

    /// The cost of the slices still to come.
    pub(super) fn cost(&self) -> f64 {
        self.cost_of(self.cut.pieces - self.next)
    }

    pub(super) fn position(&self) -> Option<Position> {
        let layout = [self.cut.pieces, self.cut.layout, 0, 0, 0, 0, 0, 0];
        (self.next < self.cut.pieces).then(|| Position { layout, pass: self.next, ..Position::default() })
    }

    pub(super) fn skip_to(&mut self, position: &Position) -> Option<()> {
        let fits = self.position()?.layout == position.layout && position.pass < self.cut.pieces;
        fits.then(|| self.next = position.pass)
    }

    pub(super) fn next_slice(&mut self, slice_cost: f64) -> Option<PieceSlice> {
        let count = ((slice_cost / self.cost_of(1)) as usize).max(1).min(self.cut.pieces - self.next);
        self.next += count;
        let (level, pieces) = (self.level.clone(), self.next - count..self.next);
        (count > 0).then(|| PieceSlice { level, pieces, cost: self.cost_of(count) })
    }
}

impl PieceSlice {
    pub(super) fn visit(&self, limit: usize, visit: Visitor) -> ControlFlow<()> {
        self.level.search().search(self.level.begun, self.pieces.clone(), limit, visit)
    }
}

/// A piece is one batch of outer words.
impl PiecewiseSearch for Transform {
    fn method(&self) -> ProofMethod {
        ProofMethod::ColumnTransform
    }

    fn fingerprint(&self) -> u64 {
        fingerprint(&self.method())
    }

    fn has_one_level(&self) -> bool {
        true
    }

    fn cut(&self, _weight: usize) -> Option<Cut> {
        let batches = self.size().0;
        (batches <= MAX_PIECES).then(|| Cut { pieces: batches as usize, cost: self.cost(), layout: self.inner_rows() })
    }

    fn search(&self, _weight: usize, pieces: Range<usize>, limit: usize, visit: Visitor) -> ControlFlow<()> {
        self.count(pieces.start as u64..pieces.end as u64, limit, visit).map_continue(drop)
    }
}
