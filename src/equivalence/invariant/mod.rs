//! What tells points apart. A new invariant is a file here that implements [`Invariant`], and a line in `of_code` or
//! `of_words`. It changes canonical forms, so it also raises [`FORM_VERSION`](super::FORM_VERSION).

mod cross_ratios;
mod incidence;
mod interface;
mod parity;
mod projector;
mod short_words;
mod span;
mod subsets;
mod supports;
mod through_path;

pub(super) use cross_ratios::CrossRatios;
pub(super) use incidence::Incidence;
pub(super) use interface::{Invariant, boxed};
pub(super) use parity::Parity;
#[cfg(test)]
pub(super) use parity::weights as parity_weights;
pub(super) use projector::Projector;
pub(super) use span::Span;
pub(crate) use subsets::profile;
pub(super) use supports::{Supports, Way};
pub(super) use through_path::WordsThroughPath;

use super::words::Words;
use crate::code::Code;

/// The invariants that every search over the points of a code has.
pub(super) fn of_code(code: &Code) -> impl Iterator<Item = Box<dyn Invariant>> + use<> {
    [Span::of(code)].into_iter().flatten()
}

/// The invariants that come from all the words of one weight of a code.
pub(super) fn of_words(code: &Code, words: Words) -> impl Iterator<Item = Box<dyn Invariant>> + use<> {
    [Parity::of(code, &words).map(boxed), Some(boxed(Incidence::of(words)))].into_iter().flatten()
}
