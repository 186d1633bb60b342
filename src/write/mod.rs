//! Writes codes for other systems. Each form with a matrix reads back to the same code, and what it states reads back as claims.

mod elements;
mod format;
mod latex;
mod latex_table;
mod proven;
mod systems;

pub use format::Format;
pub use latex_table::{ClassSummary, write_classes};
pub(crate) use latex_table::{LatexTable, escaped};
pub use proven::ProvenCode;

use crate::read::Entry;
pub(crate) use format::comment;
use proven::{Item, Statement};

/// The codes in the given form. A name is written inside a comment or a string, and never starts a spreadsheet's cell.
///
/// ```
/// use hullcalc::{Format, read, write};
/// let entries = read("110\n011", Default::default())?.entries;
/// assert_eq!(write(&entries, Format::Plain), "101\n011\n");
/// # Ok::<(), hullcalc::Error>(())
/// ```
pub fn write(entries: &[Entry], format: Format) -> String {
    write_all(entries.iter().map(|entry| Item { code: &entry.code, name: entry.name.as_deref(), proven: None }), format)
}

/// Like [`write()`], with the proven parameters of each code, which a check of the text will test again.
///
/// ```
/// use hullcalc::{Format, Product, ProvenCode, read, write_proven};
/// let code = read("110\n011", Default::default())?.entries.remove(0).code;
/// let mut proven = ProvenCode::new(code, Product::Euclidean);
/// (proven.d_lower, proven.d_upper) = (Some(2), Some(2));
/// let text = write_proven(&[proven], Format::Plain);
/// assert_eq!(text, "[3, 2, 2] code over GF(2), hull dimension 0, LCD, even\n101\n011\n");
/// # Ok::<(), hullcalc::Error>(())
/// ```
pub fn write_proven(codes: &[ProvenCode], format: Format) -> String {
    let items = codes.iter().map(|proven| Item {
        code: &proven.code,
        name: proven.name.as_deref(),
        proven: Some(Statement::of(proven)),
    });
    write_all(items, format)
}

fn write_all<'a>(items: impl ExactSizeIterator<Item = Item<'a>>, format: Format) -> String {
    if format == Format::LatexTable {
        return latex_table::codes(items);
    }
    let is_alone = items.len() == 1;
    let mut text = String::from(if format == Format::Gap { "LoadPackage(\"guava\");;\n" } else { "" });
    for (index, item) in items.enumerate() {
        let suffix = if is_alone { String::new() } else { (index + 1).to_string() };
        if format != Format::Json {
            text += if index > 0 { "\n" } else { "" };
            text.extend(item.name.map(|name| comment(&format!("name: {name}"), format)));
            text.extend(item.proven.iter().flat_map(Statement::pair).map(|line| comment(&line, format)));
        }
        text += &match format {
            Format::Plain => systems::table(&item, is_alone, "", elements::plain_gap(item.code.field())),
            Format::Csv => systems::table(&item, is_alone, "\"", ","),
            Format::Magma => systems::magma(&item, &suffix),
            Format::Gap => systems::gap(&item, &suffix),
            Format::Sage => systems::sage(&item, &suffix),
            Format::Latex | Format::LatexA | Format::LatexSystematic | Format::LatexTable => {
                latex::latex(&item, format)
            }
            Format::Json => systems::json(&item),
        };
    }
    text
}

/// A matrix as it is, unreduced, in the plain form with its field and no stated parameters.
pub(crate) fn editable(matrix: &crate::Matrix) -> String {
    let field = matrix.field();
    let heading = (!field.is_binary()).then(|| format!("over {field}"));
    let rows = elements::rows(matrix, |entry| entry.to_string(), elements::plain_gap(field));
    heading.into_iter().chain(rows).collect::<Vec<_>>().join("\n")
}
