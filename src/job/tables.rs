//! The bounds and the codes that a claim of "optimal" is tested against.

use crate::algebra::Product;
use crate::atlas::{FullAtlas, Placement};
use crate::bound::{griesmer, sphere_packing};
use crate::claim::{LcdRecord, Tables};
use crate::code::Code;

/// For a code that is LCD under `lcd_under`, if any. The bounds for LCD codes count only under the atlas's own product.
pub(super) fn tables_for(code: &Code, lcd_under: Option<Product>) -> Tables {
    let (q, n, k) = (code.field().order(), code.n(), code.k());
    let without_codes = FullAtlas::default();
    let Ok(cell) = without_codes.cell(q, n, k) else {
        let by_griesmer = (griesmer(q.into(), n, k), "the Griesmer bound");
        let (upper, source) = by_griesmer.min((sphere_packing(q.into(), n, k), "the sphere-packing bound"));
        return Tables { upper: (upper, source.into()), linear_lower: None, lcd: None };
    };
    let atlas_d = Placement::new(q, (n, k), 0, lcd_under).and_then(|placement| placement.atlas_d);
    let bounds = cell.bounds();
    let upper = match atlas_d.and_then(|_| cell.upper_source()) {
        Some(source) => (cell.least_upper(), format!("for LCD codes: {source}")),
        None => {
            (bounds.linear_upper, format!("for linear codes: Brouwer and Grassl's tables of {}", bounds.tables_date))
        }
    };
    let unpack = move || Some(FullAtlas::shipped().cell(q, n, k).ok()?.find()?.code);
    let lcd = atlas_d.map(|d| LcdRecord { d, code: Box::new(unpack) });
    Tables { upper, linear_lower: Some(bounds.linear_lower), lcd }
}
