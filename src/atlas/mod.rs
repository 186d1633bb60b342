//! The atlases of LCD codes: a code for each length and dimension over GF(2), GF(3) and GF(4), beside published bounds.

mod bounds;
mod cell;
mod compact;
mod derivation;
mod export;
mod file;
mod history;
pub(crate) mod hunt;
mod packed;
mod placement;
mod printed;
mod word;

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

pub use bounds::{CellBounds, PublishedBound};
pub use cell::AtlasCell;
pub(crate) use cell::route_in;
use derivation::Derivation;
pub use export::{TableFormat, write_table};
use packed::PackedCode;
pub use placement::Placement;
pub use printed::{Announced, Atlas, Cell, Standing};
pub(crate) use word::SmallField;

use crate::code::Code;
use crate::error::{Result, require};

static SHIPPED: &str = include_str!("data/atlas.tsv");

/// A cell's field, length and dimension.
type Key = (SmallField, usize, usize);

fn key(q: u16, n: usize, k: usize) -> Result<Key> {
    let field = SmallField::new(q)?;
    require!(
        bounds::cell_index(field, n, k).is_some(),
        "the atlas over GF({q}) has no cell ({n},{k}): it covers 1 ≤ k ≤ n ≤ {}",
        field.longest()
    );
    Ok((field, n, k))
}

/// An LCD code, with its proven minimum weight. Over GF(4) it is Hermitian LCD.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Find {
    /// The code.
    pub code: Code,
    /// Its minimum weight.
    pub d: usize,
    /// How it was obtained, with credit if that starts from a published code.
    pub route: String,
}

impl Find {
    /// Proves a code's d, and brings it to the form (I | A). Fails unless it is an LCD code that has a cell.
    fn prove(code: &Code, route: &str) -> Result<Self> {
        let (field, n, k) = key(code.field().order(), code.n(), code.k())?;
        require!(code.kind(field.product()).lcd, "the [{n},{k}] code is not {} code", cell::an_lcd(field));
        let d = code.lightest_word().map_or(0, |word| word.weight());
        let route = cell::route_in(route).replace(char::is_control, " ");
        Ok(Self { code: Code::new(code.redundancy().after_identity()), d, route })
    }
}

/// A cell's code, with what the data states of it.
#[derive(Debug, Clone, PartialEq, Eq)]
struct Held {
    code: PackedCode,
    d: usize,
    route: String,
    /// How the data gives the code, if not by its matrix.
    derivation: Option<Derivation>,
}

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

    /// The same with only the codes of the paper's 285 cells, and those that they are made from. It unpacks far sooner.
    pub fn shipped_for_paper() -> &'static Self {
        static ATLAS: LazyLock<FullAtlas> = LazyLock::new(|| {
            let mut binary = file::read_records(SHIPPED)
                .take_while(|record| record.as_ref().is_ok_and(|record| record.key.0 == SmallField::Binary));
            let is_printed = |key| AtlasCell { key, held: None }.printed().is_some();
            FullAtlas::from_records(&mut binary, is_printed).expect("the data is well formed")
        });
        &ATLAS
    }

    /// All 3,428 cells, by q, then n and then k.
    pub fn cells(&self) -> impl Iterator<Item = AtlasCell<'_>> {
        let keys = |field: SmallField| (1..=field.longest()).flat_map(move |n| (1..=n).map(move |k| (field, n, k)));
        SmallField::ALL.into_iter().flat_map(keys).map(|key| AtlasCell { key, held: self.0.get(&key) })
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
        let held = Held { code: PackedCode::from_code(key.0, code), d: *d, route: route.clone(), derivation: None };
        let mut changed = Vec::from_iter(self.0.insert(key, held).map(|_| key));
        // What was derived from the old code stays, but must be written out now; and that may reorder its columns.
        while let Some((field, n, k)) = changed.pop() {
            for (&other, held) in self.0.iter_mut().filter(|(other, _)| other.0 == field) {
                changed.extend(held.derivation.take_if(|derivation| derivation.parent == (n, k)).map(|_| other));
            }
        }
    }
}
