//! Statements that hold for more than one matrix: under a heading, after a plural sentence, or until they are replaced.

use crate::read::candidate::{Stated, Tie};
use crate::read::phrase::Says;

/// A matrix inherits at most so many statements from its headings, and as many from earlier text.
pub(super) const MAX_INHERITED: usize = 64;

/// Whether a later statement takes the place of an earlier one.
fn replaces(later: &Says, earlier: &Says) -> bool {
    match (later, earlier) {
        (Says::Field(_, later), Says::Field(_, earlier)) => later >= earlier,
        (Says::Element { name, .. }, Says::Element { name: other, .. }) => name == other,
        (Says::Field(..), Says::NotLinear(_)) => true,
        _ => std::mem::discriminant(later) == std::mem::discriminant(earlier),
    }
}

pub(super) fn lasts(says: &Says) -> bool {
    matches!(
        says,
        Says::Field(..)
            | Says::Modulus(_)
            | Says::Element { .. }
            | Says::NotLinear(_)
            | Says::Product(_)
            | Says::Family(_)
    ) || matches!(says, Says::Identity { beside: Some(_), .. })
}

/// Keeps the last statement of each kind that holds until it is replaced.
pub(super) fn remember(earlier: &mut Vec<Stated>, stated: &Stated) {
    if lasts(&stated.says) {
        earlier.retain(|earlier| !replaces(&stated.says, &earlier.says));
        earlier.drain(..earlier.len().saturating_sub(MAX_INHERITED));
        earlier.push(Stated { tie: Tie::Earlier, about: None, ..stated.clone() });
    }
}

pub(super) fn inherited(outer: &[Stated], own: impl IntoIterator<Item = Stated>) -> Vec<Stated> {
    let mut all: Vec<Stated> = outer.iter().cloned().chain(own).collect();
    all.split_off(all.len().saturating_sub(MAX_INHERITED))
}

/// A statement as a heading makes it.
pub(super) fn headed(stated: Stated) -> Stated {
    Stated { tie: stated.tie.min(Tie::Headed), is_in_passing: false, presents: false, ..stated }
}
