//! A table of codes that is not stored as one object for each, as pandas and R write their data frames.

use std::borrow::Cow;

use serde_json::value::RawValue;

use super::matrix::is_matrix;
use super::{Object, items};
use crate::read::notation::record;

/// A line of the table, with its label if that is no mere count.
pub(super) type Record<'a> = (Option<String>, Object<'a>);

pub(super) fn records<'a>(object: &Object<'a>) -> Option<Vec<Record<'a>>> {
    by_lines(object).or_else(|| by_columns(object))
}

/// `{"columns": ["n", "G"], "data": [[7, …], …]}`.
fn by_lines<'a>(object: &Object<'a>) -> Option<Vec<Record<'a>>> {
    let keys: Vec<String> = serde_json::from_str(object.get("columns")?.get()).ok()?;
    keys.iter().find_map(|key| record::matrix_key(key))?;
    let record = |line: &'a RawValue| {
        let cells = Some(items(line)).filter(|cells| cells.len() == keys.len())?;
        Some((None, Object(keys.iter().cloned().map(Cow::Owned).zip(cells).collect())))
    };
    items(object.get("data").or(object.get("rows"))?).into_iter().map(record).collect()
}

/// The cells of a list or an object, each with its label.
fn cells(column: &RawValue) -> Vec<(Cow<'_, str>, &RawValue)> {
    let unlabelled = || items(column).into_iter().map(|cell| (Cow::Borrowed(""), cell)).collect();
    Object::of(column).map_or_else(unlabelled, |object| object.0)
}

fn holds_matrices(column: &RawValue) -> bool {
    let is_written_out = |cell: &str| cell.starts_with('"') && (cell.contains([';', '[']) || cell.contains("\\n"));
    // Most lists are the rows of one matrix, and are spared the parsing.
    let inside = column.get().trim_start_matches(['[', ' ', '\n']);
    let depth = column.get()[..column.get().len() - inside.len()].matches('[').count();
    (depth > 2 || inside.starts_with(['"', '{']))
        && cells(column).first().is_some_and(|(_, cell)| is_matrix(cell) || is_written_out(cell.get()))
}

/// `{"n": [7, 3], "G": […]}` or `{"n": {"0": 7, "1": 3}, "G": {…}}`. Members of another form hold for every line.
fn by_columns<'a>(object: &Object<'a>) -> Option<Vec<Record<'a>>> {
    let members = || object.0.iter();
    members().find(|(key, value)| value.get().starts_with(['[', '{']) && record::is_column_key(key))?;
    let matrices = cells(members().find(|(key, value)| record::matrix_key(key).is_some() && holds_matrices(value))?.1);
    let labels = || matrices.iter().map(|cell| &cell.0);
    let column = |value| Some(cells(value)).filter(|cells| cells.iter().map(|cell| &cell.0).eq(labels()));
    let columns: Vec<_> = members().map(|(key, value)| (key, *value, column(value))).collect();
    columns.iter().find(|(key, _, cells)| cells.is_some() && record::is_column_key(key))?;
    // Every line holds all the members, so their number must be small.
    (columns.len() < 200).then_some(())?;
    let record = |(line, label): (usize, &Cow<str>)| {
        let members = columns
            .iter()
            .map(|(key, all, cells)| ((*key).clone(), cells.as_ref().map_or(*all, |cells| cells[line].1)));
        let is_count = label.bytes().all(|byte| byte.is_ascii_digit());
        (
            (!is_count).then(|| label.to_string()),
            Object(members.filter(|member| is_small_or_own(member.1, object)).collect()),
        )
    };
    Some(labels().enumerate().map(record).collect())
}

/// A long value that every line shares would cost its length for each of them.
fn is_small_or_own(value: &RawValue, table: &Object) -> bool {
    value.get().len() < 500 || !table.0.iter().any(|member| std::ptr::eq(member.1, value))
}
