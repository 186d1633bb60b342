//! Lists of pairs (x, y): two vectors on each line, or lines `x = …` and `y = …`, or JSON Lines or CSV with these keys.

use std::ops::Range;

use super::cells::{cells, plain};
use super::columns::MAX_TITLE_LINES;
use super::json::{Object, span_of};
use super::record::is_name_key;
use super::vectors::Line;
use crate::algebra::{Field, Vector};
use crate::read::error::{Cause, ReadError};
use crate::read::layout::Width;
use crate::read::text::decode::{decode, normalise};
use crate::read::text::element::Domain;
use crate::read::text::source::{Source, unquoted};
use crate::read::vector;

/// One pair of a list.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ListedPair {
    /// What stands before the vectors.
    pub label: Option<String>,
    /// Its first line, from 1.
    pub line: usize,
    /// The first vector.
    pub x: Vector,
    /// The second.
    pub y: Vector,
}

/// The vectors of one line.
struct Listed {
    label: Option<String>,
    spans: Vec<Range<usize>>,
    /// Its first vector is called y.
    starts_with_y: bool,
}

fn listed(source: &Source, offset: usize, line: &str, length: usize) -> Option<Listed> {
    if let Ok(object) = serde_json::from_str::<Object>(line) {
        let spans = vec![span_of(&source.text, object.get("x")?), span_of(&source.text, object.get("y")?)];
        return Some(Listed {
            label: object.get("name").and_then(|name| serde_json::from_str(name.get()).ok()),
            spans,
            starts_with_y: false,
        });
    }
    let mut line = Line::new(&source.lexer(), offset, line, None);
    // An index before packed vectors.
    if !line.is_bracketed && line.vectors.len() == 3 && line.vectors[0].len() != length {
        line.vectors.remove(0);
    }
    let before =
        source.text[line.span.start..line.vectors.first()?.start].trim_end_matches(['(', '[', ' ', '$', '=', ':']);
    let name = before.rsplit([' ', '$', '&', ',', ':']).next().unwrap_or(before);
    let is_named = |letter: char| name.strip_prefix(letter).is_some_and(|rest| !rest.starts_with(char::is_alphabetic));
    let label = line.label(&source.text).map(|label| match is_named('x') || is_named('y') {
        true => label.strip_suffix(name).unwrap_or(&label).trim_end_matches([' ', ':', ',']).to_owned(),
        false => label,
    });
    Some(Listed { label: label.filter(|label| !label.is_empty()), starts_with_y: is_named('y'), spans: line.vectors })
}

/// The pairs of a table, if this line is its header and names columns x and y. Of the others, only names are taken.
fn in_columns(
    source: &Source,
    (offset, header): (usize, &str),
    field: Field,
    length: usize,
) -> Option<Vec<Result<ListedPair, ReadError>>> {
    let text = &source.text[..];
    let separator = [b'\t', b';', b','].into_iter().find(|&separator| header.contains(char::from(separator)))?;
    let (keys, mut start) = cells(&text[..offset + header.len()], offset, separator);
    let column = |is_key: fn(&str) -> bool| keys.iter().position(|key| is_key(plain(text, key)));
    let (x, y) = (column(|key| matches!(key, "x" | "X"))?, column(|key| matches!(key, "y" | "Y"))?);
    let (name, mut pairs) = (column(is_name_key).or((x.min(y) > 0).then_some(0)), Vec::new());
    while start < text.len() {
        let (record, next) = cells(text, start, separator);
        // Unquoted vectors with commas do not keep to their columns.
        if record.len() > keys.len() {
            return None;
        }
        let cell = |column: usize| record.get(column).cloned().unwrap_or(next - 1..next - 1);
        if Width::of(source.lexer().over(start..next - 1)).packed > 1 {
            let label = name.map(|name| unquoted(text[cell(name)].trim(), false)).filter(|label| !label.is_empty());
            pairs.push(pair(source, label, &[cell(x), cell(y)], field, length));
        }
        start = next;
    }
    Some(pairs).filter(|pairs| !pairs.is_empty())
}

fn pair(
    source: &Source,
    label: Option<String>,
    spans: &[Range<usize>],
    field: Field,
    length: usize,
) -> Result<ListedPair, ReadError> {
    let read = |span: &Range<usize>| vector::values(source.lexer().over(span.clone()), Domain::of(field));
    let vectors = spans.iter().map(read).collect::<Result<Vec<Vec<u8>>, _>>()?;
    let (entries, lengths) = (vectors.concat(), vectors.iter().map(Vec::len).collect::<Vec<_>>());
    if lengths != [length, length] && lengths != [2 * length] {
        let found = lengths.iter().take(4).map(usize::to_string).collect::<Vec<_>>().join(" and ");
        let detail =
            format!("x and y need {length} entries each, one for each non-pivot column (n − k), but this has {found}");
        return Err(source.fail(spans[0].start, Cause::Malformed { format: "pair", detail }));
    }
    let [x, y] = [0, length].map(|start| Vector::from_fn(field, length, |i| entries[start + i]));
    Ok(ListedPair { label, line: source.line(spans[0].start), x, y })
}

/// Reads a list of pairs (x, y) of vectors of the given length, each with an optional label. A `y = …` on a line of its
/// own holds for each x after it. A fault costs only its own pair. The list is never empty.
pub fn read_pairs(input: impl AsRef<[u8]>, field: Field, length: usize) -> Vec<Result<ListedPair, ReadError>> {
    let decoded = match decode(input.as_ref()) {
        Ok(text) => text,
        Err(error) => return vec![Err(error)],
    };
    let text = normalise(&decoded);
    let source = Source::new(&text);
    if let Some(pairs) = source.lines().take(MAX_TITLE_LINES).find_map(|line| in_columns(&source, line, field, length))
    {
        return pairs;
    }
    let mut lines = source.lines().filter_map(|(offset, line)| listed(&source, offset, line, length)).peekable();
    let (mut pairs, mut common_y) = (Vec::new(), None);
    let is_single = |line: &Listed| {
        line.spans.len() == 1 && Width::of(source.lexer().over(line.spans[0].clone())).packed != 2 * length
    };
    while let Some(line) = lines.next() {
        let (is_alone, Listed { label, mut spans, starts_with_y }) = (is_single(&line), line);
        if is_alone && starts_with_y {
            common_y = spans.pop();
            continue;
        } else if is_alone {
            spans.extend(common_y.clone().or_else(|| lines.next_if(is_single).and_then(|mut next| next.spans.pop())));
        } else if starts_with_y {
            spans.reverse();
        }
        pairs.push(pair(&source, label, &spans, field, length));
    }
    if pairs.is_empty() {
        pairs
            .push(Err(Cause::Malformed { format: "list of pairs", detail: "no line holds two vectors".into() }.into()));
    }
    pairs
}
