//! LaTeX that needs no package, and fits a page of the `article` class at 10, 11 or 12 pt.

use super::elements::{in_powers_of_w, power, rows};
use super::format::Format;
use super::proven::Item;
use crate::algebra::{Field, Matrix};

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

/// The width of `A =` or of an identity block before the entries, in widths of a digit.
const PREFIX_WIDTH: f64 = 8.0;

pub(super) fn latex(Item { code, proven, .. }: &Item, format: Format) -> String {
    let (n, k) = (code.n(), code.k());
    let words = match proven {
        Some(proven) => proven.words(true),
        None => format!("$[{n}, {k}]$ code over {}", code.field()),
    };
    // A ragged heading never runs into the margin.
    let heading = |end: &str| format!("{{\\raggedright A {words}{end}\\par}}\n");
    // The zero code and the whole space have no A.
    if format == Format::Latex || k == 0 || k == n {
        let heading = if proven.is_some() { heading(":") } else { format!("A {words}:\n") };
        return heading + &array(code.generator(), "\\left(", 0.0).unwrap_or_else(|| wrapped_rows(code.generator()));
    }
    let order: Vec<usize> = code.pivots().iter().copied().chain(code.free_columns()).collect();
    let moved = order.iter().enumerate().filter(|(place, column)| place != *column);
    let moves: Vec<String> = moved.map(|(place, column)| format!("${}\\mapsto{}$", column + 1, place + 1)).collect();
    let note = match moves.is_empty() {
        true => String::new(),
        false => format!("{{\\raggedright For this form, the coordinates were moved ({}).\\par}}\n", moves.join(", ")),
    };
    let a = code.redundancy();
    let beside_identity = || array(&a, &format!("\\left( I_{{{k}}} \\;\\middle|\\;"), PREFIX_WIDTH);
    match (format == Format::LatexSystematic).then(beside_identity).flatten() {
        Some(display) => heading(", with generator matrix") + &display + &note,
        None => {
            let display = array(&a, "A = \\left(", PREFIX_WIDTH).unwrap_or_else(|| wrapped_rows(&a));
            heading(&format!(", with generator matrix $(I_{{{k}}} \\mid A)$, where $A$ is:")) + &display + &note
        }
    }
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
fn array(matrix: &Matrix, opening: &str, reserved: f64) -> Option<String> {
    let (field, n) = (matrix.field(), matrix.columns());
    let column_width = |column| matrix.rows().iter().map(|row| width(field, row.get(column))).fold(1.0, f64::max);
    let entries = (0..n).map(column_width).sum::<f64>() + reserved;
    // Only single digits can be told apart with no space between them.
    let spacings = &SPACINGS[..if field.degree() == 1 && field.order() < 10 { 4 } else { 3 }];
    let (size, column) = SIZES.iter().filter(|size| matrix.height() <= size.rows).find_map(|size| {
        let fitting = spacings.iter().find(|(_, space)| entries + space * n as f64 <= size.width)?;
        Some((size.command, fitting.0))
    })?;
    let body = rows(matrix, |entry| power(field, entry, "\\omega", ["{", "}"]), " & ").join(" \\\\\n");
    let display =
        format!("\\[ {opening}\\begin{{array}}{{*{{{n}}}{{{column}}}}}\n{body}\n\\end{{array}}\\right) \\]\n");
    Some(if size.is_empty() { display } else { format!("\n{{{size}\n{display}}}\n") })
}

/// Each row in brackets, over as many lines as it needs, as Magma prints it. Pages may break anywhere in it.
fn wrapped_rows(matrix: &Matrix) -> String {
    // A brace before the rows would read back as the start of a set of matrices.
    let mut text = String::from("\n\\begingroup\\scriptsize\n\\begin{verbatim}\n");
    let field = matrix.field();
    for row in rows(matrix, in_powers_of_w(field), if field.is_binary() { "" } else { " " }) {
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
