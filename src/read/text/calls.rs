//! Matrices in the notations of R, Maple, Typst and XML, written as nested lists. Some of these go by columns.

use super::source::{Rewrite, Source};

type Rows<'a> = Vec<Vec<&'a str>>;
/// Gives the rows that follow an opening, and the text after them.
type Parse = fn(&str) -> Option<(Rows<'_>, &str)>;

const CALLS: [(&str, Parse); 7] = [
    ("matrix(c(", r_matrix),
    ("rbind(", r_vectors),
    ("cbind(", |text| r_vectors(text).and_then(|(columns, rest)| Some((transposed(&columns)?, rest)))),
    ("<<", maple),
    ("mat(", typst),
    ("<mtable", |text| elements(tag(text)?.1, "mtr")),
    ("<matrix", |text| elements(tag(text)?.1, "row")),
];

/// The whole numbers that a text starts with, which spaces or this sign part; and the rest.
fn numbers(text: &str, sign: char) -> (Vec<&str>, &str) {
    let is_gap = |c: char| c == sign || c.is_ascii_whitespace();
    let (list, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '-' && !is_gap(c)).unwrap_or(text.len()));
    (list.split(is_gap).filter(|number| !number.is_empty()).collect(), rest)
}

fn transposed<'a>(columns: &Rows<'a>) -> Option<Rows<'a>> {
    let height = columns.first()?.len();
    let is_even = columns.iter().all(|column| column.len() == height);
    is_even.then(|| (0..height).map(|row| columns.iter().map(|column| column[row]).collect()).collect())
}

/// `matrix(c(…), nrow = 4)`, which fills columns first unless it is told `byrow = TRUE`.
fn r_matrix(text: &str) -> Option<(Rows<'_>, &str)> {
    let (entries, rest) = numbers(text, ',');
    let rest = rest.strip_prefix(')')?;
    let arguments = &rest[..rest.bytes().take(200).position(|byte| byte == b')')?];
    let (mut height, mut width, mut is_by_rows) = (None, None, false);
    for (place, argument) in arguments.split(',').enumerate().skip(1) {
        let (key, value) = argument.split_once('=').unwrap_or((["nrow", "ncol", "byrow"].get(place - 1)?, argument));
        match (key.trim(), value.trim()) {
            ("nrow", value) => height = Some(value.parse::<usize>().ok()?),
            ("ncol", value) => width = Some(value.parse().ok()?),
            ("byrow", value @ ("TRUE" | "T" | "FALSE" | "F")) => is_by_rows = value.starts_with('T'),
            _ => return None,
        }
    }
    let height = height.or_else(|| entries.len().checked_div(width?))?;
    let width = width.or(entries.len().checked_div(height))?;
    (height.checked_mul(width) == Some(entries.len()) && !entries.is_empty()).then_some(())?;
    let runs: Rows = entries.chunks(if is_by_rows { width } else { height }).map(<[_]>::to_vec).collect();
    Some((if is_by_rows { runs } else { transposed(&runs)? }, &rest[arguments.len() + 1..]))
}

/// Lists of numbers between these marks, as long as `sign` follows each; and the rest.
fn lists<'a>(mut text: &'a str, [open, close]: [&str; 2], inner: char, sign: char) -> Option<(Rows<'a>, &'a str)> {
    let mut lists = Vec::new();
    loop {
        let (list, rest) = numbers(text.trim_start().strip_prefix(open)?, inner);
        lists.push(list);
        let rest = rest.strip_prefix(close)?.trim_start();
        let Some(next) = rest.strip_prefix(sign) else { return Some((lists, rest)) };
        text = next;
    }
}

/// `c(1, 0), c(0, 1))`.
fn r_vectors(text: &str) -> Option<(Rows<'_>, &str)> {
    lists(text, ["c(", ")"], ',', ',').and_then(|(vectors, rest)| Some((vectors, rest.strip_prefix(')')?)))
}

/// `<<1|0>, <0|1>>` by rows, or `<<1,0> | <0,1>>` by columns.
fn maple(text: &str) -> Option<(Rows<'_>, &str)> {
    let [by_rows, by_columns] = [('|', ','), (',', '|')].map(|(inner, sign)| {
        let (first, rest) = numbers(text, inner);
        let (mut others, rest) =
            lists(rest.strip_prefix('>')?.trim_start().strip_prefix(sign)?, ["<", ">"], inner, sign)?;
        others.insert(0, first);
        Some((others, rest.strip_prefix('>')?))
    });
    by_rows.or_else(|| by_columns.and_then(|(columns, rest)| Some((transposed(&columns)?, rest))))
}

/// `mat(1, 0; 0, 1)`.
fn typst(text: &str) -> Option<(Rows<'_>, &str)> {
    let delimiter =
        text.trim_start().strip_prefix("delim:").and_then(|rest| rest.get(..8)?.find(',').map(|at| &rest[at + 1..]));
    let (mut rows, rest) = lists(delimiter.unwrap_or(text), ["", ""], ',', ';')?;
    rows.retain(|row| !row.is_empty());
    Some((rows, rest.strip_prefix(')')?)).filter(|found| found.0.len() > 1)
}

/// The rest of a tag that has been opened, and what follows it.
fn tag(text: &str) -> Option<(&str, &str)> {
    let (inside, rest) = text.split_at(text.find(['<', '>'])?);
    Some((inside, rest.strip_prefix('>')?))
}

/// The numbers within each element of this name, whatever other tags stand around them.
fn elements<'a>(mut text: &'a str, name: &str) -> Option<(Rows<'a>, &'a str)> {
    let mut rows = Vec::new();
    while text.trim_start().strip_prefix('<')?.starts_with(name) {
        let mut row = Vec::new();
        loop {
            let (entries, rest) = numbers(text, ',');
            row.extend(entries);
            let (tag, rest) = tag(rest.strip_prefix('<')?)?;
            text = rest;
            if tag.strip_prefix('/') == Some(name) {
                break;
            }
            // Another matrix would be searched for its end again and again.
            (!tag.starts_with("mtable") && !tag.starts_with("matrix")).then_some(())?;
        }
        rows.push(row);
    }
    Some((rows, text))
}

fn with_call_as_list(source: &Source, opening: &str, parse: Parse) -> Option<Rewrite> {
    source.contains(opening).then_some(())?;
    let (text, mut rewrite, mut from) = (&source.text[..], Rewrite::default(), 0);
    for (start, _) in text.match_indices(opening) {
        let stands_alone = start >= from && !text[..start].ends_with(|c: char| c.is_alphanumeric() || c == '_');
        let Some((rows, rest)) = stands_alone.then(|| parse(&text[start + opening.len()..])).flatten() else {
            continue;
        };
        if rows.is_empty() || rows.iter().any(Vec::is_empty) {
            continue;
        }
        let end = text.len() - rest.len();
        // The attributes of a tag may state the parameters.
        let kept = if opening.starts_with("<m") { text[start..].find('>').map_or(0, |at| at + 1) } else { 0 };
        rewrite.copy(source, std::mem::replace(&mut from, end)..start + kept);
        let rows: Vec<String> = rows.iter().map(|row| row.join(", ")).collect();
        rewrite.push(&format!(" [[{}]", rows.join("], [")), source.line(start));
        rewrite.push("]", source.line(end - 1));
    }
    (from > 0).then(|| {
        rewrite.copy(source, from..text.len());
        rewrite
    })
}

pub(super) fn with_calls_as_lists(source: &Source) -> Option<Source<'static>> {
    CALLS.iter().fold(None, |text, &(opening, parse)| {
        with_call_as_list(text.as_ref().unwrap_or(source), opening, parse).map(Rewrite::finish).or(text)
    })
}
