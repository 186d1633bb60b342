//! A level that is begun and not yet done: which of its slices are out, and where a resumed proof must start.

use serde::{Deserialize, Serialize};

use super::part::Part;
use super::strategy::{Level, LevelSlice, Strategy};
use crate::weight::checkpoint::fingerprint;
use crate::weight::interval::Reason;
use crate::weight::slice::Position;

/// The start of a slice.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Place {
    position: Position,
    number: u64,
    /// A digest of how the level was cut up to here. Only the parts of a split proof keep it up to date.
    cuts: u64,
}

/// What a finished level proves.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) struct Closed {
    /// It is cut off at a length that no code has, so as to fit the integers of any platform.
    pub bound: usize,
    pub reason: Reason,
    pub cuts: u64,
}

pub(super) struct OpenLevel {
    pub strategy: usize,
    /// The weight of the witness when the level was planned.
    pub upper: usize,
    /// The strategy's levels, this one included.
    pub levels: Vec<usize>,
    /// It holds once this level and all before it are done.
    pub proves: Closed,
    /// None once the level is given up.
    slices: Option<Level>,
    next_number: u64,
    /// The slices that are out, in their order.
    running: Vec<Place>,
}

impl OpenLevel {
    /// The next level of one of the strategies, unless those begun suffice.
    pub(super) fn begin(strategies: &mut [Strategy], index: usize, upper: usize) -> Option<Self> {
        let strategy = strategies.get_mut(index)?;
        let slices = Some(strategy.begin(upper)?);
        let (bound, reason) = strategy.bound();
        let proves = Closed { bound: bound.min(2 * crate::MAX_LENGTH), reason, cuts: 0 };
        let levels = strategy.levels().to_vec();
        Some(Self { strategy: index, upper, levels, proves, slices, next_number: 0, running: Vec::new() })
    }

    /// The cost of the slices still to come.
    pub(super) fn cost(&self) -> f64 {
        self.slices.as_ref().map_or(0.0, Level::cost)
    }

    fn next_place(&self) -> Option<Place> {
        Some(Place { position: self.slices.as_ref()?.position()?, number: self.next_number, cuts: self.proves.cuts })
    }

    /// All before this place is done. There is none if the level is done.
    pub(super) fn first_undone(&self) -> Option<Place> {
        self.running.first().cloned().or_else(|| self.next_place())
    }

    pub(super) fn is_done(&self) -> bool {
        self.running.is_empty() && self.next_place().is_none()
    }

    /// Leaves out all before a place, if that is a place of this level.
    pub(super) fn skip_to(&mut self, place: &Place) {
        if self.slices.as_mut().is_some_and(|slices| slices.skip_to(&place.position).is_some()) {
            (self.next_number, self.proves.cuts) = (place.number, place.cuts);
        }
    }

    /// The next slice and its number. The parts of a split proof take the slices in turn.
    pub(super) fn next_slice(&mut self, slice_cost: f64, part: Option<Part>) -> Option<(LevelSlice, u64)> {
        loop {
            let place = self.next_place()?;
            let (slice, number) = (self.slices.as_mut()?.next_slice(slice_cost)?, place.number);
            self.next_number = number.wrapping_add(1);
            if part.is_some() {
                self.proves.cuts = fingerprint(&place);
            }
            if part.is_none_or(|part| number % part.count as u64 == part.index as u64) {
                self.running.push(place);
                return Some((slice, number));
            }
        }
    }

    /// Hands out no more slices, and proves nothing. `before` is the strategy's levels without this one.
    pub(super) fn give_up(&mut self, before: Vec<usize>) {
        (self.slices, self.levels, self.proves.bound) = (None, before, 0);
    }

    pub(super) fn finish_slice(&mut self, number: u64) {
        self.running.retain(|place| place.number != number);
    }
}
