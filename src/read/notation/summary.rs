//! A table of parameters that stands apart from its matrices. Its lines go to them by name, or else in their order.
//!
//! ```text
//! Code  n  k  d  LCD
//! C1    7  4  3  no
//! ```

use std::ops::Range;

use super::{cells, record};
use crate::read::account::Role;
use crate::read::collect::Reader;
use crate::read::scope::{Context, Scope, Slot, by_label};
use crate::read::statement::label;
use crate::read::text::source::{Rewrite, Source};

const MAX_HEADER: usize = 200;
/// A column with one of these in its key gives the codes themselves.
const CODE_KEYS: [&str; 6] = ["(x)", "poly", "row", "octal", "hex", "r_"];
const UNMATCHED: &str = "the lines of this table could not be matched to matrices, so they are not tested";

/// One line of such a table.
struct Row {
    line: usize,
    n: u64,
    label: Option<String>,
    /// Each cell under its key, as in `d: 3`.
    statements: Vec<String>,
}

pub(super) struct Table(Vec<Row>);

fn cells(line: &str, separator: Option<u8>) -> Vec<&str> {
    let line = line.trim().trim_start_matches("\\hline");
    let plain = |cell: Range<usize>| cells::plain(line, &cell);
    match separator {
        Some(separator) => cells::cells(line, 0, separator).0.into_iter().map(plain).collect(),
        None => line.split_whitespace().collect(),
    }
}

/// The keys of a header that has columns for n and k, and none for matrices.
fn header(line: &str) -> Option<(Vec<&str>, Option<u8>)> {
    (line.len() < MAX_HEADER && line.contains('k') && !line.contains(['=', '[', '#'])).then_some(())?;
    let separator = cells::separator(line);
    let keys = cells(line, separator);
    let gives_code = |key: &&str| {
        record::matrix_key(key).is_some() || CODE_KEYS.iter().any(|part| key.to_lowercase().contains(part))
    };
    let is_header = keys.contains(&"n") && keys.contains(&"k") && !keys.iter().any(gives_code);
    is_header.then_some((keys, separator))
}

fn row(keys: &[&str], values: &[&str], line: usize) -> Option<Row> {
    let pairs = || keys.iter().zip(values);
    let number = |name: &str| pairs().find(|pair| *pair.0 == name)?.1.parse::<u64>().ok();
    let (n, k) = (number("n")?, number("k")?);
    // A long cell may give the code itself, as a first row or a polynomial does.
    let is_parameters = keys.len() == values.len() && n > 1 && k <= n && values.iter().all(|value| value.len() < 16);
    let statements = pairs().filter(|pair| !pair.0.is_empty()).map(|(key, value)| format!("{key}: {value}")).collect();
    is_parameters.then(|| Row { line, n, label: values.iter().find_map(|value| label(value)), statements })
}

fn is_rule(line: &str) -> bool {
    let line = line.trim();
    !line.is_empty() && (line.chars().all(|c| "-=+|: ".contains(c)) || line == "\\hline" || line.ends_with("rule"))
}

/// The text without such tables, and the tables; or nothing, if it has none.
pub(super) fn cut_out(source: &Source) -> Option<(Source<'static>, Vec<Table>)> {
    source.text.contains('k').then(|| source.lines().find_map(|(_, line)| header(line)))??;
    let (mut rewrite, mut tables, mut index) = (Rewrite::default(), Vec::new(), 0);
    let lines: Vec<(usize, &str)> = source.lines().map(|(offset, line)| (source.line(offset), line)).collect();
    // A header with one line under it may serve for more such lines, each above its own matrix.
    let mut last_header = None;
    while let Some(&(number, line)) = lines.get(index) {
        index += 1;
        let (mut rows, mut end) = (Vec::new(), index);
        if let Some((keys, separator)) = header(line) {
            for (place, &(number, line)) in lines.iter().enumerate().skip(index).filter(|(_, line)| !is_rule(line.1)) {
                let Some(row) = row(&keys, &cells(line, separator), number) else { break };
                rows.push(row);
                end = place + 1;
            }
            last_header = (rows.len() == 1 && rows[0].n > keys.len() as u64).then_some((keys, separator));
        } else if let Some((keys, separator)) = last_header.as_ref().filter(|_| line.len() < MAX_HEADER) {
            rows.extend(row(keys, &cells(line, *separator), number).filter(|row| row.n > keys.len() as u64));
        }
        rewrite.push_line(if rows.is_empty() { line } else { "" }, number);
        tables.extend((!rows.is_empty()).then_some(Table(rows)));
        index = end;
    }
    (!tables.is_empty()).then(|| (rewrite.finish(), tables))
}

/// Gives each line of the tables to its matrix.
pub(super) fn deliver(
    reader: &mut Reader,
    source: &Source,
    scope: &mut Scope,
    tables: &[Table],
    slots: &[Slot],
    contexts: &mut [Context],
) {
    let labelled = if tables.is_empty() { return } else { by_label(contexts) };
    let first_after = |table: &Table| slots.partition_point(|slot| source.line(slot.span.start) < table.0[0].line);
    for (index, table @ Table(rows)) in tables.iter().enumerate() {
        let below = first_after(table)..tables.get(index + 1).map_or(slots.len(), first_after);
        // A lone table may also sum up the matrices above it.
        let near = if below.is_empty() && tables.len() == 1 { 0..slots.len() } else { below };
        let is_in_order =
            near.len() == rows.len() && near.clone().zip(rows).all(|(slot, row)| slots[slot].width.is(row.n));
        for (place, row) in rows.iter().enumerate() {
            let named = row.label.as_ref().and_then(|label| *labelled.get(label)?);
            let Some(matrix) = named.or(is_in_order.then_some(near.start + place)) else {
                reader.warn(row.line, UNMATCHED);
                continue;
            };
            reader.mark(row.line..=row.line, Role::Statement);
            for statement in &row.statements {
                contexts[matrix].take_own(reader, scope.parser.made_up(statement, 0..0, row.line));
            }
        }
    }
}
