//! The atlases of LCD codes: a code for each length and dimension over GF(2), GF(3) and GF(4), beside published bounds.

mod bounds;
mod cell;
mod compact;
mod derivation;
mod export;
mod file;
mod find;
mod history;
pub(crate) mod hunt;
mod key;
mod placement;
mod printed;
mod proofs;

use std::collections::BTreeMap;
use std::sync::LazyLock;

pub use bounds::{CellBounds, PublishedBound};
pub use cell::AtlasCell;
pub use export::{TableFormat, write_table};
pub use find::Find;
use find::Held;
pub(crate) use find::route_in;
pub(crate) use key::table_field;
use key::{Key, key, keys};
pub use placement::Placement;
pub use printed::{Announced, PrintedBounds, Standing};
pub use proofs::{ProofRun, ProvenBound};

use crate::code::Code;
use crate::code::word::WordCode;
use crate::error::Result;

static SHIPPED: &str = include_str!("data/atlas.tsv");

/// The three atlases: binary to length 64, ternary to length 40, and Hermitian over GF(4) to length 32.
///
/// `Default` has no codes, and `Display` writes the data file that [`FullAtlas::parse`] reads.
///
/// ```
/// let cell = hullcalc::FullAtlas::shipped().cell(3, 20, 10)?;
/// let find = cell.find().expect("every cell has a code");
/// assert!(find.code.kind(cell.product()).lcd);
/// assert_eq!((find.d, cell.bounds().linear_lower), (7, 7));
/// # Ok::<(), hullcalc::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct FullAtlas(BTreeMap<Key, Held>);

impl FullAtlas {
    /// The codes that come with hullcalc. The first call unpacks them.
    pub fn shipped() -> &'static Self {
        static ATLAS: LazyLock<FullAtlas> =
            LazyLock::new(|| FullAtlas::parse(SHIPPED).expect("the data is well formed"));
        &ATLAS
    }

    /// All 3,428 cells, by q, then n and then k.
    pub fn cells(&self) -> impl Iterator<Item = AtlasCell<'_>> {
        keys().map(|key| AtlasCell { key, held: self.0.get(&key) })
    }

    /// The paper's 285 cells, by n and then k.
    pub fn paper_cells(&self) -> impl Iterator<Item = AtlasCell<'_>> {
        self.cells().filter(|cell| cell.printed().is_some())
    }

    /// The cell for a field's order, a length and a dimension. The error says what the atlases cover.
    pub fn cell(&self, q: u16, n: usize, k: usize) -> Result<AtlasCell<'_>> {
        key(q, n, k).map(|key| AtlasCell { key, held: self.0.get(&key) })
    }

    /// Proves the code's d and hull, and holds it if it is better than its cell's code. Returns that d if so.
    /// Fails unless it is an LCD code that has a cell.
    pub fn offer(&mut self, code: &Code, route: &str) -> Result<Option<usize>> {
        let find = Find::prove(code, route)?;
        Ok(self.take_on_trust(&find).then_some(find.d))
    }

    /// Takes those codes of another atlas that are stated to be better, and returns their number.
    pub fn absorb(&mut self, other: &Self) -> usize {
        other.cells().filter_map(|cell| cell.find()).filter(|find| self.take_on_trust(find)).count()
    }

    /// Holds a code that was proven before, if it has a cell and is better than the code there.
    pub(crate) fn take_on_trust(&mut self, find: &Find) -> bool {
        let key = key(find.code.field().order(), find.code.n(), find.code.k()).ok();
        let key = key.filter(|key| self.0.get(key).is_none_or(|held| held.d < find.d));
        key.map(|key| self.hold(key, find)).is_some()
    }

    fn hold(&mut self, key: Key, Find { code, d, route }: &Find) {
        let held = Held { code: WordCode::from_code(key.0, code), d: *d, route: route.clone(), derivation: None };
        let mut changed = Vec::from_iter(self.0.insert(key, held).map(|_| key));
        // What was derived from the old code stays, but must be written out now; and that may reorder its columns.
        while let Some((field, n, k)) = changed.pop() {
            for (&other, held) in self.0.iter_mut().filter(|(other, _)| other.0 == field) {
                changed.extend(held.derivation.take_if(|derivation| derivation.parent == (n, k)).map(|_| other));
            }
        }
    }
}
