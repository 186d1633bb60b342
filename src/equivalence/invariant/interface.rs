//! What the search asks of an invariant.

use crate::equivalence::colours::Colours;

/// A way to refine colours that commutes with every monomial map: it never looks at the number of a point.
pub(in crate::equivalence) trait Invariant {
    /// The search has come to the node with these chosen points. Its parent is the last node entered at that depth.
    fn enter(&mut self, _path: &[usize], _colours: &mut Colours) {}

    /// One round of refinement at the present node. Rounds are repeated while they split cells.
    fn refine(&mut self, _colours: &mut Colours) {}

    /// A costly refinement, for a node where the rounds have achieved nothing.
    fn break_tie(&self, _path: &[usize], _colours: &mut Colours) {}

    /// An estimate of the steps of a search from these colours that nothing else steers.
    fn search_cost(&self, _colours: &Colours) -> f64 {
        f64::INFINITY
    }
}

pub(in crate::equivalence) fn boxed(invariant: impl Invariant + 'static) -> Box<dyn Invariant> {
    Box::new(invariant)
}
