//! The limits on what is evaluated.

/// The deepest nesting of brackets, operators and lists.
pub(super) const MAX_DEPTH: usize = 48;
/// The most entries of a matrix that is computed.
pub(super) const MAX_ENTRIES: usize = 1 << 25;
/// A text may take this many steps, each about the work on one entry, and some more for each of its bytes.
pub(super) const STEPS: usize = 1 << 25;
pub(super) const STEPS_PER_BYTE: usize = 64;
