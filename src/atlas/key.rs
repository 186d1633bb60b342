//! Which cells the atlas has.

use crate::code::word::SmallField;
use crate::error::{Error, Result, require};

/// A cell's field, length and dimension.
pub(super) type Key = (SmallField, usize, usize);

/// A field that has a table. Over a larger field, every code is equivalent to an LCD code.
pub(crate) fn table_field(q: u16) -> Result<SmallField> {
    SmallField::new(q).ok_or_else(|| {
        Error::Parameters(format!("there is no atlas over GF({q}): the atlases are over GF(2), GF(3) and GF(4)"))
    })
}

/// The greatest length in a field's table.
pub(super) fn longest(field: SmallField) -> usize {
    [64, 40, 32][field.index()]
}

pub(super) fn key(q: u16, n: usize, k: usize) -> Result<Key> {
    let field = table_field(q)?;
    require!(
        n <= longest(field) && (1..=n).contains(&k),
        "the atlas over GF({q}) has no cell ({n},{k}): it covers 1 ≤ k ≤ n ≤ {}",
        longest(field)
    );
    Ok((field, n, k))
}

/// All cells, by q, then n and then k.
pub(super) fn keys() -> impl Iterator<Item = Key> {
    let of_field = |field| (1..=longest(field)).flat_map(move |n| (1..=n).map(move |k| (field, n, k)));
    SmallField::ALL.into_iter().flat_map(of_field)
}
