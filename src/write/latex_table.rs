//! Tables for a paper. They need no package, and each fits a page of the `article` class.

use serde::Deserialize;

use super::elements::power;
use super::proven::Item;
use crate::algebra::{Field, Product};

/// The lines of `\footnotesize` that a page holds beside a caption.
const PAGE_LINES: usize = 36;
/// The characters on a line of a column of vectors, and of a column of names.
const VECTOR_WIDTH: usize = 16;
const NAME_WIDTH: usize = 10;

/// Text that LaTeX prints as it is. A character that it may lack becomes a question mark.
pub(crate) fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "$\\backslash$".into(),
        '^' | '~' => format!("\\{c}{{}}"),
        '<' | '>' | '|' => format!("${c}$"),
        // After the end of a row, these would be taken for its arguments.
        '[' | '*' => format!("{{{c}}}"),
        _ if c.is_control() => " ".into(),
        _ if c.is_ascii() || "äöüéèáàíóúñçÄÖÜÉß".contains(c) => c.into(),
        _ => "?".into(),
    };
    text.chars().map(escape).collect()
}

/// A table with a caption, which goes on over as many floats as it needs.
pub(crate) struct LatexTable<'a> {
    pub caption: &'a str,
    /// The argument of `tabular`.
    pub columns: String,
    pub header: Vec<String>,
    /// The cells of each row, and the number of lines that it takes.
    pub rows: Vec<(Vec<String>, usize)>,
    /// Small print under each float.
    pub notes: &'a str,
}

impl LatexTable<'_> {
    pub fn text(&self) -> String {
        let Self { caption, columns, header, rows, notes } = self;
        let (room, mut lines) = (PAGE_LINES.saturating_sub(notes.len() / 70), 0);
        let mut floats: Vec<String> = Vec::new();
        for (cells, height) in rows {
            if floats.is_empty() || lines + height > room {
                floats.push(String::new());
                lines = 0;
            }
            lines += height;
            floats.last_mut().into_iter().for_each(|float| *float += &format!("{} \\\\\n", cells.join(" & ")));
        }
        let notes = if notes.is_empty() {
            String::new()
        } else {
            format!("\\par\\smallskip{{\\scriptsize\\raggedright {notes}\\par}}\n")
        };
        let float = |(index, body): (usize, &String)| {
            // LaTeX holds only a few floats back.
            let (flush, continued) = if index > 0 { ("\\clearpage\n", " (continued)") } else { ("", "") };
            format!(
                "{flush}\\begin{{table}}[htbp]\n\\centering\\footnotesize\\setlength{{\\tabcolsep}}{{3pt}}\n\\caption{{{caption}{continued}}}\n\\smallskip\n\
                 \\begin{{tabular}}{{{columns}}}\n\\hline\n{} \\\\ \\hline\n{body}\\hline\n\\end{{tabular}}\n{notes}\\end{{table}}\n",
                header.join(" & ")
            )
        };
        floats.iter().enumerate().map(float).collect()
    }
}

/// A vector that may break across lines, and the number of those.
fn vector(field: Field, entries: &[u8]) -> (String, usize) {
    let is_digits = field.degree() == 1 && field.order() < 10;
    let spelt = |&entry: &u8| power(field, entry, "\\omega", ["{", "}"]);
    let per_line = if is_digits {
        VECTOR_WIDTH
    } else if field.order() == 4 {
        VECTOR_WIDTH / 3
    } else {
        VECTOR_WIDTH / 5
    };
    let line = |entries: &[u8]| {
        format!("${}$", entries.iter().map(spelt).collect::<Vec<_>>().join(if is_digits { "" } else { "," }))
    };
    let lines: Vec<String> = entries.chunks(per_line).map(line).collect();
    (lines.join(if is_digits { "\\newline " } else { ",\\newline " }), lines.len())
}

/// A row for each code, with the x and y that made it if any did.
pub(super) fn codes<'a>(items: impl Iterator<Item = Item<'a>>) -> String {
    let items: Vec<Item> = items.collect();
    let statements = || items.iter().filter_map(|item| item.proven.as_ref());
    let (has_hulls, has_pairs) = (statements().next().is_some(), statements().any(|proven| proven.x.is_some()));
    let row = |(Item { code, name, proven }, number): (&Item, usize)| {
        let (field, mut height) = (code.field(), 1);
        let name = name.map_or(format!("$C_{{{number}}}$"), |name| {
            let characters: Vec<char> = name.chars().take(3 * NAME_WIDTH).collect();
            let lines: Vec<String> =
                characters.chunks(NAME_WIDTH).map(|line| escaped(&String::from_iter(line))).collect();
            height = lines.len().max(1);
            lines.join("\\allowbreak{}")
        });
        let d = proven.as_ref().map_or(String::new(), |proven| format!(",{}", proven.d_in_latex()));
        let mut cells = vec![name, format!("$[{},{}{d}]_{{{}}}$", code.n(), code.k(), field.order())];
        cells.extend(proven.iter().map(|proven| {
            format!("${}{}$", proven.hull, if proven.product == Product::Hermitian { "^{\\mathrm{H}}" } else { "" })
        }));
        for entries in proven.iter().flat_map(|proven| [proven.x, proven.y]).filter(|_| has_pairs) {
            let (cell, lines) = vector(field, entries.unwrap_or_default());
            height = height.max(lines);
            cells.push(cell);
        }
        (cells, height)
    };
    let count = 2 + usize::from(has_hulls) + 2 * usize::from(has_pairs);
    let columns = ["p{2.1cm}", "l", "c", "p{2.9cm}", "p{2.9cm}"][..count].concat();
    let header = ["Code", "Parameters", "Hull", "$x$", "$y$"][..count].iter().map(|&head| head.into()).collect();
    let is_hermitian = statements().any(|proven| proven.product == Product::Hermitian);
    let notes = match (has_hulls, is_hermitian) {
        (_, true) => "Hull: its dimension; H marks the Hermitian product.",
        (true, _) => "Hull: its dimension.",
        _ => "",
    };
    let caption = if has_pairs { "The codes $C(A(x,y))$" } else { "The codes" };
    let rows = items.iter().zip(1..).map(row).map(|(mut cells, height): (Vec<String>, usize)| {
        cells[0].insert_str(0, "\\raggedright ");
        (cells, height)
    });
    LatexTable { caption, columns, header, rows: rows.collect(), notes }.text()
}

/// One equivalence class, for [`write_classes`].
#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub struct ClassSummary {
    /// The order of the field.
    pub q: u16,
    /// The length.
    pub n: usize,
    /// The dimension.
    pub k: usize,
    /// The minimum weight, if that is proven.
    pub d: Option<usize>,
    /// The order of the monomial automorphism group in decimal; or none for a code whose class is undecided.
    pub group_order: Option<String>,
    /// The number of codes of the input that are in the class.
    pub members: u64,
}

/// A LaTeX table with a row for each class.
pub fn write_classes(classes: &[ClassSummary]) -> String {
    let row = |(ClassSummary { q, n, k, d, group_order, members }, number): (&ClassSummary, usize)| {
        let d = d.map_or(String::new(), |d| format!(",{d}"));
        let order = group_order.as_deref().map_or(vec!["undecided".into()], |order| {
            order.as_bytes().chunks(2 * VECTOR_WIDTH).map(|digits| escaped(&String::from_utf8_lossy(digits))).collect()
        });
        let group = format!("\\raggedleft {}", order.join("\\linebreak "));
        (vec![number.to_string(), format!("$[{n},{k}{d}]_{{{q}}}$"), group, members.to_string()], order.len())
    };
    let widest = classes.iter().map(|class| class.group_order.as_ref().map_or(10, String::len)).max().unwrap_or(0);
    LatexTable {
        caption: "The classes under monomial equivalence",
        columns: format!("rlp{{{:.1}em}}r", 0.55 * widest.clamp(8, 2 * VECTOR_WIDTH) as f64),
        header: ["Class", "Parameters", "\\raggedleft $|\\mathrm{Aut}|$", "Codes"].map(String::from).into(),
        rows: classes.iter().zip(1..).map(row).collect(),
        notes: "",
    }
    .text()
}
