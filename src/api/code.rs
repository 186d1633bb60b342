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
    pub(super) code: Code,
    pub(super) product: Product,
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
    /// The non-pivot columns of the dual and of the hull, from 0.
    dual_free: Vec<usize>,
    hull_free: Vec<usize>,
}

impl CodeWithProduct {
    pub(super) fn structure(self) -> Structure {
        let Self { code, product } = self;
        let order = [code.pivots(), &code.free_columns()].concat();
        let (dual, hull) = (code.dual(product), code.hull(product));
        Structure {
            standard: code.generator().select(&order),
            columns: order.iter().map(|column| column + 1).collect(),
            gram: code.generator().gram(product),
            dual_free: dual.free_columns(),
            hull_free: hull.free_columns(),
            dual,
            hull,
        }
    }
}

/// Asks for the neighbour of a code by a word, as the user types it.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct NeighbourQuery {
    code: Code,
    text: String,
    product: Product,
}

impl NeighbourQuery {
    pub(super) fn answer(self) -> Result<Code> {
        let x = crate::read_word("x", &self.text, self.code.field(), self.code.n())?;
        self.code.derive(&Step::Neighbour(x.entries()), self.product)
    }
}
