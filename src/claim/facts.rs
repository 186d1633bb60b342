//! What is known of a code, and what its claims still need.

use crate::algebra::{Product, Vector};
use crate::code::{Code, Kind};

/// What is proven of a minimum weight.
#[derive(Debug, Clone, Copy)]
pub(crate) struct WeightBounds<'a> {
    /// No nonzero word is lighter.
    pub lower: usize,
    /// The lightest nonzero word found.
    pub witness: &'a Vector,
}

/// What the tables hold for the field, length and dimension of a code.
pub(crate) struct Tables {
    /// An upper bound on d, with its source.
    pub upper: (usize, String),
    /// The d of the best linear code known.
    pub linear_lower: Option<usize>,
    pub lcd: Option<LcdRecord>,
}

/// The best LCD code of the atlas.
pub(crate) struct LcdRecord {
    pub d: usize,
    /// Unpacks it.
    pub code: Box<dyn Fn() -> Option<Code>>,
}

/// All that is proven of a code so far.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Facts<'a> {
    pub code: &'a Code,
    /// The product that the user names, for the claims that name none.
    pub product: Option<Product>,
    /// The kind under one product, if it is at hand. It only saves work.
    pub kind: Option<(Product, &'a Kind)>,
    pub d: Option<WeightBounds<'a>>,
    /// For the Euclidean dual. The Hermitian dual is its conjugate, with the same weights.
    pub dual_d: Option<WeightBounds<'a>>,
    /// A₀, A₁, … in decimal, as far as they are counted.
    pub counts: &'a [String],
    /// The order of the monomial automorphism group, in decimal.
    pub group_order: Option<&'a str>,
    /// Looks the code up in the published tables, as an LCD code if it is one under this product.
    pub tables: Option<fn(&Code, Option<Product>) -> Tables>,
}

impl<'a> Facts<'a> {
    /// Nothing but the code itself.
    pub(crate) fn new(code: &'a Code) -> Self {
        Self { code, product: None, kind: None, d: None, dual_d: None, counts: &[], group_order: None, tables: None }
    }

    pub(super) fn hull(&self, product: Product) -> usize {
        let field = self.code.field();
        match self.kind {
            Some((known, kind)) if field.effective(known) == field.effective(product) => kind.hull,
            _ => self.code.kind(product).hull,
        }
    }

    /// The bounds on d. The zero code has none.
    pub(super) fn distance(&self) -> Option<WeightBounds<'a>> {
        let lightest_row = || self.code.rows().iter().min_by_key(|row| row.weight());
        self.d.or_else(|| lightest_row().map(|witness| WeightBounds { lower: 1, witness }))
    }
}

/// The long computations that claims wait for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Needs {
    pub distance: bool,
    pub dual_distance: bool,
    pub group: bool,
    /// The numbers of words up to this weight. With n, the whole distribution.
    pub counts_up_to: Option<usize>,
}

impl Needs {
    pub(super) fn distance() -> Self {
        Self { distance: true, ..Self::default() }
    }

    pub(super) fn counts(weight: usize) -> Self {
        Self { counts_up_to: Some(weight), ..Self::default() }
    }
}
