//! Disjoint sets, for the orbits of a group and the summands of a code.

/// A partition that only gets coarser.
pub(crate) struct Orbits(Vec<usize>);

impl Orbits {
    pub(crate) fn new(size: usize) -> Self {
        Self((0..size).collect())
    }

    /// The least member of an element's part.
    pub(crate) fn root(&mut self, mut element: usize) -> usize {
        while self.0[element] != element {
            self.0[element] = self.0[self.0[element]];
            element = self.0[element];
        }
        element
    }

    pub(crate) fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b)] = a.min(b);
    }
}
