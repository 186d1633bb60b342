//! The bounds and the codes that a claim of "optimal" is tested against.

use crate::algebra::Product;
use crate::atlas::{FullAtlas, Placement};
use crate::bound::{griesmer, sphere_packing};
use crate::claim::{LcdRecord, Tables};
use crate::code::Code;

/// For a code that is LCD under `lcd_under`, if any. The bounds for LCD codes count only under the atlas's own product.
pub(super) fn tables_for(code: &Code, lcd_under: Option<Product>) -> Tables {
    let (q, n, k) = (code.field().order(), code.n(), code.k());
    let Ok(bounds) = FullAtlas::default().cell(q, n, k).map(|cell| cell.bounds()) else {
        let by_griesmer = (griesmer(q.into(), n, k), "the Griesmer bound");
        let (upper, source) = by_griesmer.min((sphere_packing(q.into(), n, k), "the sphere-packing bound"));
        return Tables { upper: (upper, source.into()), linear_lower: None, lcd: None };
    };
    let atlas_d = Placement::new(q, (n, k), 0, lcd_under).and_then(|placement| placement.atlas_d);
    let upper = match bounds.lcd_upper.filter(|bound| atlas_d.is_some() && bound.d < bounds.linear_upper) {
        Some(bound) => (bound.d, format!("for LCD codes: {}", bound.source)),
        None => {
            (bounds.linear_upper, format!("for linear codes: Brouwer and Grassl's tables of {}", bounds.tables_date))
        }
    };
    let unpack = move || Some(FullAtlas::shipped().cell(q, n, k).ok()?.find()?.code);
    let lcd = atlas_d.map(|d| LcdRecord { d, code: Box::new(unpack) });
    Tables { upper, linear_lower: Some(bounds.linear_lower), lcd }
}
