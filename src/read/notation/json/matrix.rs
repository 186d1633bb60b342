//! Which member of an object holds its matrix.

use serde_json::value::RawValue;

use super::Object;
use crate::read::notation::record;
use crate::read::notation::vectors::is_polynomial;
use crate::read::options::Meaning;
use crate::read::statement::Shape;

/// Whether a value is an array of arrays, or of strings of digits, that holds no object.
pub(super) fn is_matrix(value: &RawValue) -> bool {
    let Some(inside) = value.get().strip_prefix('[').map(str::trim_start) else { return false };
    let first = inside.strip_prefix('"').and_then(|rest| rest.split('"').next());
    let is_row = first.is_some_and(|row| row.len() > 2 && row.bytes().all(|byte| b"012 ".contains(&byte)));
    (inside.starts_with('[') || is_row) && !inside.contains('{') && inside.contains(|c: char| c.is_ascii_digit())
}

/// The member of a record that holds its matrix.
pub(super) fn matrix_of<'a>(object: &Object<'a>) -> Option<(&'a RawValue, Meaning)> {
    let holds_rows = |value: &RawValue| match value.get().as_bytes() {
        [b'[', ..] => !value.get().contains('{') || value.get().contains('\\'),
        [b'"', rest @ ..] => {
            rest.iter().any(u8::is_ascii_digit)
                && (rest.iter().filter(|byte| byte.is_ascii_alphabetic()).count() * 2 < rest.len()
                    || rest.contains(&b'['))
        }
        _ => Object::of(value).is_some_and(|inner| shaped(&inner).is_some()),
    };
    let keyed = object
        .0
        .iter()
        .filter(|member| holds_rows(member.1))
        .filter_map(|(key, value)| Some((record::matrix_key(key)?, *value)))
        .filter(|((rank, _), value)| {
            *rank != record::POLYNOMIAL_KEY || is_polynomial(value.get()) || record::is_one_row(value.get())
        });
    let keyed = keyed.min_by_key(|found| found.0.0).map(|((_, meaning), value)| (value, meaning));
    keyed.or_else(|| Some((shaped(object)?.0, Meaning::Generator)))
}

/// The entries and the shape in an object such as `{"shape": [4, 7], "data": […]}` or `{"rows": 4, "cols": 7, "entries": […]}`.
pub(super) fn shaped<'a>(object: &Object<'a>) -> Option<(&'a RawValue, Shape)> {
    let any = |keys: &[&str]| keys.iter().find_map(|key| object.get(key));
    let entries = any(&["data", "entries", "values", "elements"])?;
    let number = |keys: &[&str]| any(keys)?.get().parse().ok();
    let pair = any(&["shape", "size", "dims"]).and_then(|pair| serde_json::from_str(pair.get()).ok());
    let (rows, columns) = pair.or_else(|| number(&["rows", "nrows"]).zip(number(&["cols", "ncols", "columns"])))?;
    // A sparse matrix lists only some entries, and NumPy's order F lists them by columns.
    let is_other = any(&["indices", "indptr", "row", "col"]).is_some()
        || object.get("order").is_some_and(|order| order.get() == "\"F\"");
    let is_list = entries.get().starts_with('[') && !entries.get()[1..].contains(['{', '[']);
    (is_list && !is_other).then_some((entries, Shape::Both(rows, columns)))
}
