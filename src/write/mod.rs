//! Writes codes for other systems. Each form reads back to the same code, and what it states reads back as claims.

mod elements;
mod latex;
mod proven;
mod systems;

use serde::{Deserialize, Serialize};

pub use proven::ProvenCode;

use crate::code::Code;
use crate::read::Entry;
use proven::Statement;

/// A form to write codes in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Format {
    /// Rows of digits or numbers.
    Plain,
    /// Statements that define each code in Magma.
    Magma,
    /// Statements that define each code in GAP with GUAVA.
    Gap,
    /// Statements that define each code in Sage.
    Sage,
    /// An array for each generator matrix, or wrapped rows for one that no page can hold.
    Latex,
    /// Comma-separated values.
    Csv,
    /// A JSON object on a line for each code.
    Json,
}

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

/// A code to write, and what to say of it.
struct Item<'a> {
    code: &'a Code,
    name: Option<&'a str>,
    proven: Option<Statement<'a>>,
}

fn write_all<'a>(items: impl ExactSizeIterator<Item = Item<'a>>, format: Format) -> String {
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
            Format::Latex => latex::latex(&item),
            Format::Json => systems::json(&item),
        };
    }
    text
}

/// A line that the other system ignores, whatever the text.
fn comment(text: &str, format: Format) -> String {
    // A line end would close the comment, and a backslash before one would continue it.
    let text = text.replace(|c: char| c.is_control() || matches!(c, '\\' | '\u{2028}' | '\u{2029}'), " ");
    match format {
        Format::Magma => format!("// {text}\n"),
        Format::Latex => format!("% {}\n", text.replace("^^", "^ ^")),
        Format::Csv => format!("\"# {}\"\n", text.replace('"', "\"\"")),
        _ => format!("# {text}\n"),
    }
}

/// A matrix as it is, unreduced, in the plain form with its field and no stated parameters.
pub(crate) fn editable(matrix: &crate::Matrix) -> String {
    let field = matrix.field();
    let heading = (!field.is_binary()).then(|| format!("over {field}"));
    let rows = elements::rows(matrix, |entry| entry.to_string(), elements::plain_gap(field));
    heading.into_iter().chain(rows).collect::<Vec<_>>().join("\n")
}
