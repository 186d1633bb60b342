//! When the work on a direct sum is done on its summands.

use super::cost;
use crate::code::Code;
use crate::code::summands::Summand;

/// The nonzero summands of a code, if it has several and is not so small that it is quicker as a whole.
pub(crate) fn separate_summands(code: &Code) -> Option<Vec<Summand>> {
    let words = f64::from(code.field().order()).powi(code.k().min(code.n() - code.k()) as i32);
    let mut summands = (words > cost::SMALL_ENUMERATION).then(|| code.summands())??;
    summands.retain(|summand| summand.code.k() > 0);
    (summands.len() > 1).then_some(summands)
}
