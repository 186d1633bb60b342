//! The code whose words are listed: the user's own, or one with a coordinate more that is easier.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::algebra::Vector;
use crate::weight::interval::Reason;
use crate::weight::structure::{Extension, Group, Relation};

#[derive(Clone, Serialize, Deserialize)]
pub(in crate::weight) struct Target {
    /// A divisor of all weights of the user's code.
    pub divisor: usize,
    pub extension: Option<Arc<Extension>>,
}

impl Target {
    pub(in crate::weight) fn own(divisor: usize) -> Self {
        Self { divisor, extension: None }
    }

    /// The greatest weight of a listed word that can give the user's code a word lighter than `upper`.
    pub(in crate::weight) fn limit(&self, upper: usize) -> usize {
        let own = upper.saturating_sub(1) / self.divisor * self.divisor;
        self.extension.as_ref().map_or(own, |extension| {
            (own + usize::from(extension.relation == Relation::Punctured)) / extension.divisor * extension.divisor
        })
    }

    /// What a bound on the listed code proves of the user's.
    pub(super) fn bound(&self, bound: usize, reason: Reason) -> (usize, Reason) {
        let Some(extension) = &self.extension else { return (bound, reason) };
        let rounded = bound.checked_next_multiple_of(extension.divisor).unwrap_or(usize::MAX);
        let divisor = if rounded > bound { extension.divisor } else { 1 };
        let lost = usize::from(extension.relation == Relation::Punctured);
        (rounded.saturating_sub(lost), Reason { is_extended: true, divisor, ..reason })
    }

    /// A bound on the user's code, raised past the weights that the divisor of the longer code rules out.
    pub(super) fn rounded(&self, bound: usize, reason: Reason) -> (usize, Reason) {
        let Some(extension) = &self.extension else { return (bound, reason) };
        // Under a transitive group, some lightest word of the longer code is nonzero at the last coordinate, and some
        // is zero there. So its d is one more than that of a punctured code, and equal to that of a shortened one.
        let is_transitive = extension.group.as_ref().is_some_and(Group::is_transitive);
        let longer = bound + usize::from(is_transitive && extension.relation == Relation::Punctured);
        Some(self.bound(longer, reason)).filter(|raised| raised.0 > bound).unwrap_or((bound, reason))
    }

    /// The lightest word of the user's code that a listed word or one of its images gives.
    pub(super) fn own_word(&self, word: Vector) -> Option<Vector> {
        match &self.extension {
            None => Some(word),
            Some(extension) => extension.restrict(word),
        }
    }
}
