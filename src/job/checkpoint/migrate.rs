//! Brings the saved work of earlier formats up to date. The layouts here are frozen copies: they name no present type.

use std::collections::BTreeMap;

use crate::work::to_bytes;

/// The work of a check: the digest of its codes, its shard, and each code's saved invariants.
type Check = ([u8; 32], Option<(usize, usize)>, BTreeMap<usize, [Option<Vec<u8>>; 6]>);

/// The first two invariants, d and the dual's d: a minimum weight, a distribution, and an order of the columns.
type Distance<State> = (Option<State>, Option<State>, Option<Vec<usize>>);

/// In format 2, each task's state follows a label, and has a checksum of its own.
type Sealed = (Vec<u8>, [u8; 32]);

/// A version, the task in words, and the digest of the code.
type Label = (u32, String, [u8; 32]);

/// Format 3 has no labels or inner checksums. A count starts with the greatest weight counted, unless that is n.
fn unsealed((content, _): Sealed) -> Option<Vec<u8>> {
    let ((_, task, _), state): (Label, _) = postcard::take_from_bytes(&content).ok()?;
    let most: Option<usize> = match &task[..] {
        "the minimum weight" => return Some(state.into()),
        "all weights" => None,
        _ => Some(task.strip_prefix("the weights up to ")?.parse().ok()?),
    };
    Some([&to_bytes(&most), state].concat())
}

fn check_from_2(work: &[u8]) -> Option<Vec<u8>> {
    let Ok((mut check, [])) = postcard::take_from_bytes::<Check>(work) else { return None };
    for invariants in check.2.values_mut() {
        for saved in invariants[..2].iter_mut().flatten() {
            let (distance, weights, order): Distance<Sealed> = postcard::from_bytes(saved).ok()?;
            *saved = to_bytes::<Distance<_>>(&(distance.and_then(unsealed), weights.and_then(unsealed), order));
        }
        for saved in invariants[2..4].iter_mut().flatten() {
            *saved = to_bytes(&unsealed(postcard::from_bytes(saved).ok()?)?);
        }
    }
    Some(to_bytes(&check))
}

/// From format 2 to format 3. Only the work of a check differs.
pub(super) fn from_2(work: &[u8]) -> Vec<u8> {
    check_from_2(work).unwrap_or_else(|| work.into())
}
