//! The atlas of LCD codes.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::{
    Atlas, AtlasCell, Cell, CellBounds, Entry, Field, Find, FullAtlas, HuntOptions, Job, Placement, Product, Standing,
    TableFormat, write_table,
};

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PlacedCell {
    cell: Cell,
    standing: Standing,
}

fn placed(cell: &Cell, d: usize) -> PlacedCell {
    PlacedCell { standing: cell.standing(d), cell: cell.clone() }
}

pub(super) fn paper_cells() -> Result<Vec<PlacedCell>> {
    Ok(Atlas::shipped()?.cells().iter().map(|cell| placed(cell, cell.held.as_ref().map_or(0, |held| held.d))).collect())
}

/// How an LCD code with these parameters stands; nothing outside the tables.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PlaceQuery {
    n: usize,
    k: usize,
    d: usize,
}

impl PlaceQuery {
    pub(super) fn answer(self) -> Result<Option<PlacedCell>> {
        Ok(Atlas::shipped()?.cell(self.n, self.k).map(|cell| placed(cell, self.d)))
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
    /// The user's codes, which count as held.
    #[serde(default)]
    own: Vec<Find>,
}

/// A cell without its matrix.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct CellSummary {
    n: usize,
    k: usize,
    d: usize,
    bounds: CellBounds,
    /// The least of the upper bounds.
    upper: usize,
    above_tables: bool,
    owes_d_to_step: bool,
    /// The paper's bounds, without a code.
    printed: Option<PlacedCell>,
}

/// A cell's code.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct CellCode {
    /// Named by its parameters, which it states for a check to test.
    entry: Entry,
    d: usize,
    route: String,
    steps: Option<String>,
    standing: String,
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

    pub(super) fn summaries(self) -> Result<Vec<CellSummary>> {
        let summary = |cell: &AtlasCell| {
            let (bounds, d) = (*cell.bounds(), cell.d().unwrap_or(0));
            CellSummary {
                n: cell.n(),
                k: cell.k(),
                d,
                bounds,
                upper: bounds.upper(),
                above_tables: bounds.is_above_tables(d),
                owes_d_to_step: cell.owes_d_to_step(),
                printed: cell.printed().map(|printed| placed(printed, d)),
            }
        };
        self.with_cells(|cells| cells.iter().map(summary).collect())
    }

    pub(super) fn codes(self) -> Result<Vec<CellCode>> {
        let code = |cell: &AtlasCell| {
            let Find { d, route, .. } = cell.find()?;
            Some(CellCode { entry: cell.entry()?, d, route, steps: cell.steps(), standing: cell.standing(d) })
        };
        self.with_cells(|cells| cells.iter().filter_map(code).collect())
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
