//! The atlas of LCD codes.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::claim::CodeClaim;
use crate::error::Result;
use crate::{
    Announced, AtlasCell, CellBounds, Code, Entry, Field, Find, FullAtlas, HuntOptions, Job, Placement, Product,
    ProvenBound, Standing, TableFormat, write_table,
};

/// What is known of a cell. `lower`, `upper`, `announced` and `later` are given for the paper's cells only.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Cell {
    n: usize,
    k: usize,
    d: usize,
    bounds: CellBounds,
    proven_upper: Option<ProvenBound>,
    /// The least of `proven_upper` and the upper bounds in `bounds`.
    least_upper: usize,
    above_tables: bool,
    owes_d_to_step: bool,
    lower: Option<usize>,
    upper: Option<usize>,
    announced: Option<Announced>,
    later: Option<(usize, String)>,
    held: Option<HeldCode>,
}

/// A cell's code. It serves as an entry, whose claims are the cell's parameters.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct HeldCode {
    code: Code,
    name: Option<String>,
    claims: Vec<CodeClaim>,
    d: usize,
    route: String,
    steps: Option<String>,
    /// How d stands against `bounds`, in words.
    standing: String,
}

impl HeldCode {
    fn of(cell: &AtlasCell) -> Option<Self> {
        let (Entry { code, name, claims, .. }, Find { d, route, .. }) = (cell.entry()?, cell.find()?);
        Some(Self { code, name, claims, d, route, steps: cell.steps(), standing: cell.standing(d) })
    }
}

/// A cell, and how a minimum weight stands against the bounds that the paper prints for it.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PlacedCell {
    cell: Cell,
    standing: Option<Standing>,
}

impl PlacedCell {
    fn new(cell: &AtlasCell, placed_d: usize, with_code: bool) -> Self {
        let (bounds, printed, d) = (*cell.bounds(), cell.printed(), cell.d().unwrap_or(0));
        let facts = Cell {
            n: cell.n(),
            k: cell.k(),
            d,
            bounds,
            proven_upper: cell.proven_upper().cloned(),
            least_upper: cell.least_upper(),
            above_tables: bounds.is_above_tables(d),
            owes_d_to_step: cell.owes_d_to_step(),
            lower: printed.map(|printed| printed.lower),
            upper: printed.map(|printed| printed.upper),
            announced: printed.and_then(|printed| printed.announced),
            later: printed.and_then(|printed| printed.later.clone()),
            held: with_code.then(|| HeldCode::of(cell)).flatten(),
        };
        Self { cell: facts, standing: printed.map(|printed| printed.standing(placed_d)) }
    }
}

/// The cells of a range; without one, the paper's cells with their codes.
pub(super) fn cells(range: Option<CellRange>) -> Result<Vec<PlacedCell>> {
    let range = range.unwrap_or(CellRange { q: 2, n: None, k: None, paper: true, codes: true, own: Vec::new() });
    range.with_cells(|cells| {
        cells.iter().map(|cell| PlacedCell::new(cell, cell.d().unwrap_or(0), range.codes)).collect()
    })
}

/// How a binary LCD code with these parameters stands; nothing outside the paper's cells.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PlaceQuery {
    n: usize,
    k: usize,
    d: usize,
}

impl PlaceQuery {
    pub(super) fn answer(self) -> Option<PlacedCell> {
        let cell = FullAtlas::shipped().cell(2, self.n, self.k).ok().filter(|cell| cell.printed().is_some())?;
        Some(PlacedCell::new(&cell, self.d, true))
    }
}

/// What a report says of a code, as far as its place depends on it.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PlacementQuery {
    q: u16,
    n: usize,
    k: usize,
    product: Product,
    d_lower: Option<usize>,
    lcd: bool,
}

impl PlacementQuery {
    pub(super) fn answer(self) -> Option<Placement> {
        Placement::new(self.q, (self.n, self.k), self.d_lower.unwrap_or(0), self.lcd.then_some(self.product))
    }
}

/// The shipped atlas, with those of the user's codes that are better in their place.
fn with_own(own: &[Find]) -> Cow<'static, FullAtlas> {
    let mut atlas = Cow::Borrowed(FullAtlas::shipped());
    own.iter().for_each(|find| _ = atlas.to_mut().take_on_trust(find));
    atlas
}

/// Cells of the atlas over GF(q).
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct CellRange {
    q: u16,
    /// The least and the greatest n and k; without them, all.
    #[serde(default)]
    n: Option<(usize, usize)>,
    #[serde(default)]
    k: Option<(usize, usize)>,
    /// Only the paper's 285 cells.
    #[serde(default)]
    paper: bool,
    /// Give each cell's code, as `held`.
    #[serde(default)]
    codes: bool,
    /// The user's codes, which count as held.
    #[serde(default)]
    own: Vec<Find>,
}

impl CellRange {
    fn with_cells<T>(&self, answer: impl FnOnce(Vec<AtlasCell>) -> T) -> Result<T> {
        let atlas = with_own(&self.own);
        atlas.cell(self.q, 1, 1)?;
        let within =
            |range: Option<(usize, usize)>, value| range.is_none_or(|(least, most)| (least..=most).contains(&value));
        let cells =
            atlas.cells().filter(|cell| cell.q() == self.q && within(self.n, cell.n()) && within(self.k, cell.k()));
        Ok(answer(cells.filter(|cell| !self.paper || cell.printed().is_some()).collect()))
    }
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TableQuery {
    cells: CellRange,
    format: TableFormat,
}

impl TableQuery {
    pub(super) fn answer(self) -> Result<String> {
        self.cells.with_cells(|cells| write_table(&cells, self.format))
    }
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct HuntRequest {
    options: HuntOptions,
    /// The user's codes, which count as held.
    own: Vec<Find>,
    /// The order of the field. With neither this nor a cell, the hunt is in the paper's 285 cells.
    #[serde(default)]
    q: Option<u64>,
    /// Further codes to start from, LCD or not.
    #[serde(default)]
    starts: Vec<Entry>,
}

impl HuntRequest {
    pub(crate) fn start(self) -> Result<Job> {
        Job::hunt_in(&with_own(&self.own), self.q.map(Field::new).transpose()?, &self.starts, &self.options)
    }
}
