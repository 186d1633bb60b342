//! Making a code, and what follows from one by linear algebra.

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::{Code, Family, Field, Matrix, Product, Step};

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct DeriveQuery {
    code: Code,
    step: Step,
    product: Product,
}

impl DeriveQuery {
    pub(super) fn answer(self) -> Result<Code> {
        self.code.derive(&self.step, self.product)
    }
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct MakeQuery {
    family: Family,
    q: u64,
}

impl MakeQuery {
    pub(super) fn answer(self) -> Result<Code> {
        self.family.code(Field::new(self.q)?)
    }
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct CodeWithProduct {
    code: Code,
    product: Product,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Structure {
    standard: Matrix,
    /// The columns of the standard form in the user's numbering, from 1.
    columns: Vec<usize>,
    dual: Code,
    gram: Matrix,
    hull: Code,
}

impl CodeWithProduct {
    pub(super) fn structure(self) -> Structure {
        let Self { code, product } = self;
        let order = [code.pivots(), &code.free_columns()].concat();
        Structure {
            standard: code.generator().select(&order),
            columns: order.iter().map(|column| column + 1).collect(),
            dual: code.dual(product),
            gram: code.generator().gram(product),
            hull: code.hull(product),
        }
    }
}
