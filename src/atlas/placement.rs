//! The one line that places a code among the best known. It unpacks no code of the atlas.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::bounds::CellBounds;
use super::key::{Key, key};
use super::{SHIPPED, file};
use crate::algebra::Product;

/// Where a code stands among the linear codes, and the LCD codes, of its field, length and dimension.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Placement {
    /// The d of the best linear code known, in the tables of A. E. Brouwer and M. Grassl.
    pub linear_lower: usize,
    /// Their upper bound for any linear code.
    pub linear_upper: usize,
    /// The date of the copy of those tables.
    pub tables_date: &'static str,
    /// The d of the atlas's code. It is given for an LCD code only, which over GF(4) means Hermitian LCD.
    pub atlas_d: Option<usize>,
    /// The code's d is proven to be higher than that.
    pub beats_atlas: bool,
    /// The same in one line.
    pub text: String,
    #[serde(skip)]
    pub(crate) bounds: &'static CellBounds,
}

static SHIPPED_D: LazyLock<FxHashMap<Key, usize>> =
    LazyLock::new(|| file::read_records(SHIPPED).flatten().map(|record| (record.key, record.d)).collect());

impl Placement {
    /// For an [n,k] code over GF(q) whose d is proven to be at least `d_lower`, and which may be LCD under some product.
    pub(crate) fn new(q: u16, (n, k): (usize, usize), d_lower: usize, lcd_under: Option<Product>) -> Option<Self> {
        let key @ (field, ..) = key(q, n, k).ok()?;
        let bounds @ &CellBounds { linear_lower, linear_upper, tables_date, .. } = CellBounds::of(key)?;
        let is_lcd = lcd_under.is_some_and(|product| field.general().effective(product) == field.product());
        let atlas_d = is_lcd.then(|| SHIPPED_D[&key]);
        let beats_atlas = atlas_d.is_some_and(|d| d_lower > d);
        // No "d =" and no parameters in brackets: a report is valid input, and these are not claims about its code.
        let atlas = atlas_d.map_or(String::new(), |d| format!("; atlas {d}"));
        let beaten = if beats_atlas { ", which this code beats" } else { "" };
        let text = format!(
            "best known linear code {linear_lower}, upper bound {linear_upper} (tables of {tables_date}){atlas}{beaten}"
        );
        Some(Self { linear_lower, linear_upper, tables_date, atlas_d, beats_atlas, text, bounds })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::atlas::FullAtlas;

    #[test]
    fn each_cell_is_placed_as_the_whole_atlas_has_it() {
        for cell in FullAtlas::shipped().cells() {
            let (field, n, k) = cell.key;
            let placement = Placement::new(field.order().into(), (n, k), 0, Some(field.product())).unwrap();
            assert_eq!(placement.atlas_d, cell.held.map(|held| held.d), "{:?}", cell.key);
        }
    }
}
