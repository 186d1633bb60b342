//! The construction, with x and y as the user types them.

use serde::{Deserialize, Serialize};

use crate::construction::{Hypothesis, check_fits};
use crate::error::Result;
use crate::{AdmissiblePair, Code, Matrix, Pair, Product, UpperBound, Vector, read_vector};

/// A code with x and y as the user types them.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TypedPair {
    code: Code,
    x: String,
    y: String,
    product: Product,
}

/// A typed vector, or why it is refused. Both are missing while nothing is typed.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TypedVector {
    entries: Option<Vec<u8>>,
    refusal: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Constructed {
    /// The generator matrix with A(x,y) in the place of A, and the code that it spans.
    matrix: Matrix,
    code: Code,
    hypotheses: Vec<Hypothesis>,
    /// Given for a doubly even code.
    doubly_even_hypotheses: Vec<Hypothesis>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ConstructAnswer {
    x: TypedVector,
    y: TypedVector,
    result: Option<Constructed>,
}

/// What happens to one row r of A.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct RowChange {
    with_x: u8,
    with_y: u8,
    row: Vec<u8>,
    added: Vec<u8>,
    result: Vec<u8>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Explanation {
    rows: Vec<RowChange>,
    m: Matrix,
    gram_before: Matrix,
    gram_after: Matrix,
}

/// The two further quantities that keep a binary code doubly even when they are zero.
fn doubly_even_hypotheses(pair: &Pair) -> [Hypothesis; 2] {
    [("wt(x) mod 4", pair.x()), ("wt(y) mod 4", pair.y())]
        .map(|(name, vector)| Hypothesis { name: name.into(), value: (vector.weight() % 4) as u8 })
}

fn row_change(pair: &Pair, row: &Vector, product: Product) -> RowChange {
    let result = pair.image(row);
    RowChange {
        with_x: row.product(pair.x(), product),
        with_y: row.product(pair.y(), product),
        row: row.entries(),
        added: result.plus(row.field().neg(1), row).entries(),
        result: result.entries(),
    }
}

fn typed(name: &'static str, text: &str, code: &Code) -> Result<Vector> {
    let vector = read_vector(name, text, code.field())?;
    check_fits(name, &vector, code).map(|()| vector)
}

impl TypedPair {
    fn pair(&self) -> Result<Pair> {
        Pair::new(&self.code, typed("x", &self.x, &self.code)?, typed("y", &self.y, &self.code)?, self.product)
    }

    pub(super) fn construct(&self) -> Result<ConstructAnswer> {
        let [x, y] = [("x", &self.x), ("y", &self.y)].map(|(name, text)| match typed(name, text, &self.code) {
            Ok(vector) => TypedVector { entries: Some(vector.entries()), refusal: None },
            Err(error) => TypedVector { entries: None, refusal: (!text.trim().is_empty()).then(|| error.to_string()) },
        });
        let Ok(pair) = self.pair() else { return Ok(ConstructAnswer { x, y, result: None }) };
        let matrix = pair.transform(&self.code)?;
        let doubly_even_hypotheses =
            if self.code.is_doubly_even() { doubly_even_hypotheses(&pair).into() } else { Vec::new() };
        let result = Constructed {
            code: Code::new(matrix.clone()),
            matrix,
            hypotheses: pair.hypotheses().into(),
            doubly_even_hypotheses,
        };
        Ok(ConstructAnswer { x, y, result: Some(result) })
    }

    pub(super) fn explain(&self) -> Result<Explanation> {
        let pair = self.pair()?;
        let rows = self.code.redundancy().rows().iter().map(|row| row_change(&pair, row, self.product)).collect();
        let (gram_before, gram_after) =
            (self.code.generator().gram(self.product), pair.transform(&self.code)?.gram(self.product));
        Ok(Explanation { rows, m: pair.matrix(), gram_before, gram_after })
    }
}

/// Asks for the codes of many admissible pairs (x, y).
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ApplyQuery {
    code: Code,
    pairs: Vec<(Vec<u8>, Vec<u8>)>,
    product: Product,
}

impl ApplyQuery {
    pub(super) fn answer(self) -> Result<Vec<Code>> {
        let Self { code, pairs, product } = self;
        let vector = |entries: &[u8]| Vector::new(code.field(), entries);
        pairs
            .iter()
            .map(|(x, y)| Pair::new(&code, vector(x)?, vector(y)?, product)?.admissible()?.apply(&code))
            .collect()
    }
}

/// Asks for an admissible pair at random. It keeps a doubly even code so, and keeps `y` if that is given.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct RandomPairQuery {
    code: Code,
    product: Product,
    y: Option<String>,
    seed: u64,
}

impl RandomPairQuery {
    pub(super) fn answer(self) -> Result<(Vec<u8>, Vec<u8>)> {
        let y = self.y.map(|y| typed("y", &y, &self.code)).transpose()?;
        let drawn = AdmissiblePair::random(&self.code, self.product, y, self.seed)?;
        Ok((drawn.pair().x().entries(), drawn.pair().y().entries()))
    }
}

/// Asks for a minimum weight that no pair can pass.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct UpperBoundQuery {
    code: Code,
    product: Product,
    doubly_even: bool,
}

impl UpperBoundQuery {
    pub(super) fn answer(self) -> UpperBound {
        UpperBound::of_construction(&self.code, self.product, self.doubly_even)
    }
}
