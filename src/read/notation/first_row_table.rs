//! The layout of a table of first rows: its header, its columns, and the codes that share a line.

use std::ops::Range;

use super::vectors::{Line, is_polynomial, parts};
use super::{cells, record};
use crate::read::account::Role;
use crate::read::collect::Reader;
use crate::read::error::Cause;
use crate::read::options::FirstRows;
use crate::read::statement::gives_numbers;
use crate::read::text::lexer::Lexer;

const MAX_COLUMNS: usize = 32;

type Cells = Vec<Range<usize>>;

/// The cells of a line that commas, semicolons or spaces part.
fn loose_cells(text: &str, span: Range<usize>, separator: u8) -> Cells {
    if separator != b' ' {
        return cells::cells(&text[..span.end], span.start, separator).0;
    }
    let mut cells = Cells::new();
    for word in parts(text, span, b" ") {
        // "First row" and "r (octal)" are one key each.
        let goes_on = |last: &&mut Range<usize>| {
            text[(*last).clone()].eq_ignore_ascii_case("first")
                || matches!(&text[word.clone()], "(octal)" | "(hexadecimal)" | "(hex)")
        };
        match cells.last_mut().filter(goes_on) {
            Some(last) => last.end = word.end,
            None => cells.push(word),
        }
    }
    cells
}

/// The keys of such a header, and what parts them. One of them must name a claim.
fn loose_header(text: &str, line: &Line) -> Option<(Cells, u8)> {
    let words = &text[line.span.clone()];
    (line.cells.is_empty() && words.len() < 200 && !words.contains(|c: char| c == '=' || c.is_ascii_digit()))
        .then_some(())?;
    let separator = cells::separator(words).unwrap_or(b' ');
    let keys = loose_cells(text, line.span.clone(), separator);
    let is_claim = |key: &Range<usize>| gives_numbers(&format!("{}: 1", cells::plain(text, key)));
    (keys.len() > 1 && keys.iter().any(is_claim)).then_some((keys, separator))
}

/// The codes of a line, with their parts of the header. To save space, papers set two halves of a table side by side.
fn codes(line: Line, header: &[Range<usize>], kind: FirstRows) -> Vec<(Line, Cells)> {
    let count = kind.count().unwrap_or(line.vectors.len());
    let width = line.cells.len() * count / line.vectors.len();
    let part = |cells: &[Range<usize>]| {
        let span = cells[0].start..cells[cells.len() - 1].end;
        let vectors: Cells = line.vectors.iter().filter(|vector| span.contains(&vector.start)).cloned().collect();
        (vectors.len() == count && cells.len() == width).then(|| Line { span, vectors, cells: cells.to_vec(), ..line })
    };
    let is_shared = line.is_bracketed && width > count && width < line.cells.len();
    let Some(parts) = is_shared.then(|| line.cells.chunks(width).map(part).collect::<Option<Vec<_>>>()).flatten()
    else {
        return vec![(line, header.to_vec())];
    };
    let mut keys = header.chunks(width).filter(|_| header.len() == line.cells.len());
    parts.into_iter().map(|part| (part, keys.next().unwrap_or_default().to_vec())).collect()
}

/// Each code's line, with the cells of the header of its table.
pub(super) fn lines(reader: &mut Reader, lexer: Lexer, kind: FirstRows) -> Vec<(Line, Cells)> {
    let (source, text, radix) = (lexer.source, lexer.text, reader.options.radix);
    let (mut found, mut header, mut separator) = (Vec::new(), Cells::new(), None);
    for mut line in source.lines().map(|(offset, line)| Line::new(&lexer, offset, line, radix)) {
        let words = &text[line.span.clone()];
        // In hexadecimal, a key such as d is a number too.
        let is_header = line.cells.len() > 1
            && !line.is_bracketed
            && !words.contains(|c: char| c.is_ascii_digit())
            && radix.is_some();
        if let Some((keys, parting)) = loose_header(text, &line) {
            (header, separator) = (keys, Some(parting));
        } else if !line.vectors.is_empty() && !is_header && !words.trim_start().starts_with("\\caption") {
            let cells = separator.map(|separator| loose_cells(text, line.span.clone(), separator));
            let has_column = header.iter().any(|key| record::is_first_row_key(cells::plain(text, key)));
            match cells {
                Some(cells) if cells.len() == header.len() => line.cells = cells,
                // Any of its numbers might be taken for the first row.
                Some(cells) if has_column && radix.is_some() => {
                    let detail = format!("this line has {} cells, but the header has {}", cells.len(), header.len());
                    let error = lexer.fail(line.span.start, Cause::Malformed { format: "table", detail });
                    reader.fail(source.lines_of(&line.span), error);
                    continue;
                }
                _ => {}
            }
            let named =
                header.iter().zip(&line.cells).filter(|(key, _)| record::is_first_row_key(cells::plain(text, key)));
            let vectors = |cell: &Range<usize>| Line::new(&lexer, cell.start, &text[cell.clone()], radix).vectors;
            let named: Cells = named.flat_map(|(_, cell)| vectors(cell)).collect();
            if header.len() == line.cells.len() && !named.is_empty() {
                (line.vectors, line.is_bracketed) = (named, true);
            }
            found.extend(codes(line, &header, kind));
            continue;
        } else if line.cells.len() > 1 && words.contains(char::is_alphabetic) {
            (header, separator) = (line.cells, None);
        } else {
            continue;
        }
        header.truncate(MAX_COLUMNS);
        reader.mark(source.lines_of(&line.span), Role::Statement);
    }
    found
}

/// Leaves out the numbers that are no first rows: an index, or a column such as the group order.
pub(super) fn keep_rows(lexer: &Lexer, line: &mut Line, header: &[Range<usize>], kind: FirstRows, has_radix: bool) {
    let text = lexer.text;
    let is_claim = |vector: &Range<usize>| {
        let column = line
            .cells
            .iter()
            .position(|cell| cell.contains(&vector.start))
            .filter(|_| header.len() == line.cells.len());
        column.is_some_and(|column| gives_numbers(&format!("{}: 2", &text[header[column].clone()])))
    };
    let mut vectors: Vec<Range<usize>> =
        line.vectors.iter().filter(|vector| line.is_bracketed || !is_claim(vector)).cloned().collect();
    // Where the header names the column of the polynomials, the others hold numbers such as t or the rate.
    let is_named =
        |key: &Range<usize>| ["g(x)", "polyn"].iter().any(|name| text[key.clone()].to_lowercase().contains(name));
    let column =
        header.iter().position(is_named).filter(|_| kind == FirstRows::Cyclic && header.len() == line.cells.len());
    if let Some(cell) = column.map(|column| &line.cells[column]) {
        vectors.retain(|vector| cell.contains(&vector.start));
    }
    if let [first, second, ..] = &vectors[..] {
        let is_named = text[first.clone()].starts_with(char::is_alphabetic)
            && text[first.clone()].ends_with(|c: char| c.is_ascii_digit());
        let is_extra = kind.count().map_or(first.len() != second.len() && (is_named || !has_radix), |count| {
            vectors.len() > count && (has_radix || first.len() < second.len())
        });
        if is_extra
            && !line.is_bracketed
            && first.len() <= 4
            && (kind.count().is_some()
                || line.cells.len() > 1
                || !is_polynomial(&text[first.start..vectors[vectors.len() - 1].end]))
        {
            vectors.remove(0);
        }
    }
    line.vectors = vectors;
}
