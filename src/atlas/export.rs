//! A range of cells as a table, for a paper or a spreadsheet.

use rustc_hash::FxHashMap;

use serde::Deserialize;

use super::{AtlasCell, Placement, PublishedBound};
use crate::version::VERSION;
use crate::write::{LatexTable, escaped};

/// A form to write a table of cells in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum TableFormat {
    /// A line for each cell, with its bounds and their sources.
    Csv,
    /// Tables of n against k, with a caption and their sources. Codes that beat the shipped atlas are marked as the user's.
    Latex,
}

/// The dimensions in one LaTeX table.
const COLUMNS: usize = 8;

/// The d held in each of the cells, beside the published bounds.
///
/// ```
/// use hullcalc::{FullAtlas, TableFormat, write_table};
/// let cell = FullAtlas::shipped().cell(2, 7, 4)?;
/// assert!(write_table(&[cell], TableFormat::Latex).contains("7 & 2"));
/// # Ok::<(), hullcalc::Error>(())
/// ```
pub fn write_table(cells: &[AtlasCell], format: TableFormat) -> String {
    match format {
        TableFormat::Csv => csv(cells),
        TableFormat::Latex => {
            cells.chunk_by(|a, b| a.q() == b.q()).map(latex).collect::<Vec<_>>().join("\\clearpage\n")
        }
    }
}

fn csv(cells: &[AtlasCell]) -> String {
    let cited =
        |bound: Option<PublishedBound>| bound.map_or(",".into(), |bound| format!("{},\"{}\"", bound.d, bound.source));
    let mut text =
        "q,n,k,d,linear_lower,linear_upper,tables_date,lcd_lower,lcd_lower_source,lcd_upper,lcd_upper_source,proven_upper\n"
            .to_owned();
    for cell in cells {
        let (bounds, d) = (cell.bounds(), cell.d().map_or(String::new(), |d| d.to_string()));
        text += &format!("{},{},{},{d},", cell.q(), cell.n(), cell.k());
        text += &format!("{},{},{},", bounds.linear_lower, bounds.linear_upper, bounds.tables_date);
        let proven = cell.proven_upper().map_or(String::new(), |proven| proven.d.to_string());
        text += &format!("{},{},{proven}\n", cited(bounds.lcd_lower), cited(bounds.lcd_upper));
    }
    text
}

/// Whether the cell holds a better code than the one that comes with hullcalc.
fn is_own(cell: &AtlasCell) -> bool {
    let placement = Placement::new(cell.q(), (cell.n(), cell.k()), cell.d().unwrap_or(0), Some(cell.product()));
    placement.is_some_and(|placement| placement.beats_atlas)
}

/// The tables for cells of one field.
fn latex(cells: &[AtlasCell]) -> String {
    let dimensions = distinct(cells.iter().map(AtlasCell::k).collect());
    let table = |dimensions: &[usize]| {
        block(&cells.iter().copied().filter(|cell| dimensions.contains(&cell.k())).collect::<Vec<_>>(), dimensions)
    };
    dimensions.chunks(COLUMNS).map(table).collect::<Vec<_>>().join("\\clearpage\n")
}

/// One table of lengths against these dimensions, with its own sources.
fn block(cells: &[AtlasCell], dimensions: &[usize]) -> String {
    let mut sources: Vec<String> = Vec::new();
    let letter = |place: usize| char::from(b'a' + place as u8);
    let mut entry = |cell: &AtlasCell| {
        let cited = cell.upper_source().map_or(String::new(), |source| {
            let place = sources.iter().position(|known| *known == source).unwrap_or(sources.len());
            sources.extend((place == sources.len()).then_some(source));
            format!("$^{{\\mathrm{{{}}}}}$", letter(place))
        });
        let own = if is_own(cell) { "$^{*}$" } else { "" };
        match (cell.d(), cell.least_upper()) {
            (None, upper) => format!("$\\leq {upper}${cited}"),
            (Some(d), upper) if d < upper => format!("{d}{own}--{upper}{cited}"),
            (Some(d), upper) if d == upper => format!("{d}{own}{cited}"),
            (Some(d), _) => format!("{d}{own}"),
        }
    };
    let entries: FxHashMap<(usize, usize), String> =
        cells.iter().map(|cell| ((cell.n(), cell.k()), entry(cell))).collect();
    let row = |n: usize| {
        let values = dimensions.iter().map(|&k| entries.get(&(n, k)).cloned().unwrap_or_default());
        (std::iter::once(n.to_string()).chain(values).collect(), 1)
    };
    let (q, hermitian) = (cells[0].q(), if cells[0].q() == 4 { "Hermitian " } else { "" });
    let mut dates: Vec<&str> = cells.iter().map(|cell| cell.bounds().tables_date).collect();
    dates.dedup();
    let own =
        if cells.iter().any(is_own) { " Those marked $^{*}$ are from codes found in the present work." } else { "" };
    let cited: String = sources
        .iter()
        .enumerate()
        .map(|(place, source)| format!(" $^{{\\mathrm{{{}}}}}${}.", letter(place), escaped(source)))
        .collect();
    LatexTable {
        caption: &format!("Bounds on the greatest minimum weight of {hermitian}LCD $[n,k]$ codes over GF({q})"),
        columns: format!("r|{}", "c".repeat(dimensions.len())),
        header: std::iter::once("$n \\backslash k$".into()).chain(dimensions.iter().map(usize::to_string)).collect(),
        rows: distinct(cells.iter().map(AtlasCell::n).collect()).into_iter().map(row).collect(),
        notes: &format!(
            "Lower bounds are from the codes in the atlas of hullcalc {VERSION}.{own} Upper bounds without a letter hold for all \
             linear codes (A.~E. Brouwer and M. Grassl, codetables.de, {}).{cited}",
            dates.join(" and ")
        ),
    }
    .text()
}

fn distinct(mut numbers: Vec<usize>) -> Vec<usize> {
    numbers.sort_unstable();
    numbers.dedup();
    numbers
}
