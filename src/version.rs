//! Which engine this is.

/// The version, with the commit that it was built from, as in `0.2.0+1a2b3c4`. It ends in `.modified` if the sources
/// differed from that commit. A debug build, or one from sources without a history, has no commit.
pub const VERSION: &str = env!("HULLCALC_VERSION");
