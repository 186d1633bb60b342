//! Matrices as JSON records hold them.

use hullcalc::{Code, Vector};

pub type Rows = Vec<Vec<u8>>;

pub fn rows(code: &Code) -> Rows {
    code.generator().rows().iter().map(Vector::entries).collect()
}
