//! A range of cells as a table, for a paper or a spreadsheet.

use rustc_hash::FxHashMap;

use serde::Deserialize;

use super::{AtlasCell, PublishedBound};

/// A form to write a table of cells in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum TableFormat {
    /// A line for each cell, with its bounds and their sources.
    Csv,
    /// Tables of n against k that need no package, each of which fits a page of the `article` class.
    Latex,
}

/// The lengths and the dimensions in one LaTeX table.
const BLOCK: (usize, usize) = (32, 8);

/// The d held in each of the cells, beside the published bounds.
///
/// ```
/// use hullcalc::{FullAtlas, TableFormat, write_table};
/// let cell = FullAtlas::shipped().cell(2, 7, 4)?;
/// assert!(write_table(&[cell], TableFormat::Latex).contains("7 & 2 \\\\"));
/// # Ok::<(), hullcalc::Error>(())
/// ```
pub fn write_table(cells: &[AtlasCell], format: TableFormat) -> String {
    match format {
        TableFormat::Csv => csv(cells),
        TableFormat::Latex => cells.chunk_by(|a, b| a.q() == b.q()).map(latex).collect(),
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

/// The tables for cells of one field.
fn latex(cells: &[AtlasCell]) -> String {
    let entry = |cell: &AtlasCell| match (cell.d(), cell.least_upper()) {
        (None, upper) => format!("$\\leq {upper}$"),
        (Some(d), upper) if d < upper => format!("{d}--{upper}"),
        (Some(d), _) => d.to_string(),
    };
    let entries: FxHashMap<(usize, usize), String> =
        cells.iter().map(|cell| ((cell.n(), cell.k()), entry(cell))).collect();
    let dimensions = distinct(cells.iter().map(AtlasCell::k).collect());
    let (q, hermitian) = (cells[0].q(), if cells[0].q() == 4 { "Hermitian " } else { "" });
    let mut text = format!(
        "% The greatest minimum weight of {hermitian}LCD codes over GF({q}): that of the code in hullcalc's atlas, and the\n\
         % least upper bound, proven or quoted, where that is higher. Linear bounds: A. E. Brouwer and M. Grassl, codetables.de.\n"
    );
    for dimensions in dimensions.chunks(BLOCK.1) {
        let lengths = entries.keys().filter(|(_, k)| dimensions.contains(k)).map(|&(n, _)| n);
        for lengths in distinct(lengths.collect()).chunks(BLOCK.0) {
            let heads: String = dimensions.iter().map(|k| format!(" & {k}")).collect();
            text +=
                &format!("\\begin{{center}}\\footnotesize\n\\begin{{tabular}}{{r|{}}}\n", "c".repeat(dimensions.len()));
            text += &format!("$n \\backslash k${heads} \\\\ \\hline\n");
            for &n in lengths {
                let row = dimensions.iter().map(|&k| entries.get(&(n, k)).map_or("", String::as_str));
                text += &format!("{n} & {} \\\\\n", row.collect::<Vec<_>>().join(" & "));
            }
            text += "\\end{tabular}\n\\end{center}\n";
        }
    }
    text
}

fn distinct(mut numbers: Vec<usize>) -> Vec<usize> {
    numbers.sort_unstable();
    numbers.dedup();
    numbers
}
