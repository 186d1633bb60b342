//! LaTeX that needs no package, and fits a page of the `article` class at 10, 11 or 12 pt.

use super::elements::{in_powers_of_w, power, rows};
use super::proven::Item;
use crate::algebra::Field;
use crate::code::Code;

/// A size of type, with the width and height of the largest array that fits between its parentheses.
struct Size {
    command: &'static str,
    /// In widths of a digit.
    width: f64,
    rows: usize,
}

/// In the order of preference. Smaller type is not legible.
const SIZES: [Size; 3] = [
    Size { command: "", width: 61.0, rows: 34 },
    Size { command: "\\footnotesize", width: 72.0, rows: 42 },
    Size { command: "\\scriptsize", width: 77.0, rows: 53 },
];

/// Column specifications, with the space that each adds to a column in widths of a digit.
const SPACINGS: [(&str, f64); 4] = [("c", 2.0), ("c@{\\ }", 0.7), ("c@{\\,}", 0.35), ("c@{}", 0.0)];

/// The characters on a line of wrapped rows in `\scriptsize`.
const LINE: usize = 80;

pub(super) fn latex(Item { code, proven, .. }: &Item) -> String {
    let heading = match proven {
        // A ragged heading never runs into the margin.
        Some(proven) => format!("{{\\raggedright A {}:\\par}}\n", proven.words(true)),
        None => format!("A $[{}, {}]$ code over {}:\n", code.n(), code.k(), code.field()),
    };
    heading + &array(code).unwrap_or_else(|| wrapped_rows(code))
}

/// The width of an entry, in widths of a digit.
fn width(field: Field, entry: u8) -> f64 {
    let digits = |number: u8| f64::from(number.checked_ilog10().unwrap_or(0) + 1);
    match field.logarithm(entry) {
        _ if entry <= 1 || field.degree() == 1 => digits(entry),
        1 => 1.4,
        exponent => 1.55 + 0.9 * digits(exponent),
    }
}

/// The matrix in the largest type and then the widest spacing that fit, if any do.
fn array(code: &Code) -> Option<String> {
    let (field, n) = (code.field(), code.n());
    let column_width = |column| code.rows().iter().map(|row| width(field, row.get(column))).fold(1.0, f64::max);
    let entries: f64 = (0..n).map(column_width).sum();
    // Only single digits can be told apart with no space between them.
    let spacings = &SPACINGS[..if field.degree() == 1 && field.order() < 10 { 4 } else { 3 }];
    let (size, column) = SIZES.iter().filter(|size| code.k() <= size.rows).find_map(|size| {
        let fitting = spacings.iter().find(|(_, space)| entries + space * n as f64 <= size.width)?;
        Some((size.command, fitting.0))
    })?;
    let body = rows(code.generator(), |entry| power(field, entry, "\\omega", ["{", "}"]), " & ").join(" \\\\\n");
    let display = format!("\\[ \\left(\\begin{{array}}{{*{{{n}}}{{{column}}}}}\n{body}\n\\end{{array}}\\right) \\]\n");
    Some(if size.is_empty() { display } else { format!("\n{{{size}\n{display}}}\n") })
}

/// Each row in brackets, over as many lines as it needs, as Magma prints it. Pages may break anywhere in it.
fn wrapped_rows(code: &Code) -> String {
    // A brace before the rows would read back as the start of a set of matrices.
    let mut text = String::from("\n\\begingroup\\scriptsize\n\\begin{verbatim}\n");
    let field = code.field();
    for row in rows(code.generator(), in_powers_of_w(field), if field.is_binary() { "" } else { " " }) {
        // Bits go in groups of ten.
        let groups: Vec<&str> = match field.is_binary() {
            true => (0..row.len()).step_by(10).map(|start| &row[start..row.len().min(start + 10)]).collect(),
            false => row.split(' ').collect(),
        };
        let mut used = 0;
        for (index, group) in groups.into_iter().enumerate() {
            if used + group.len() + 2 > LINE {
                (text, used) = (text + "\n", 0);
            }
            text.push(if index == 0 { '[' } else { ' ' });
            text += group;
            used += group.len() + 1;
        }
        text += "]\n";
    }
    text + "\\end{verbatim}\n\\endgroup\n"
}
