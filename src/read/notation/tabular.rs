//! A LaTeX table with a matrix in each of its lines, set out as records: each cell under its key, and then the matrix.

use std::ops::Range;

use super::record;
use crate::read::text::lexer::{Kind, Lexer};
use crate::read::text::source::{Rewrite, Source};

const RULES: [&str; 4] = ["\\hline", "\\toprule", "\\midrule", "\\bottomrule"];

struct Cell {
    span: Range<usize>,
    has_matrix: bool,
}

/// The lines of the table whose start the lexer has just passed.
fn lines(lexer: &mut Lexer) -> Option<Vec<Vec<Cell>>> {
    let (mut lines, mut line, mut start) = (Vec::new(), Vec::new(), lexer.position);
    let (mut depth, mut has_matrix) = (0, false);
    for token in lexer {
        match token.kind {
            Kind::Begin => (depth, has_matrix) = (depth + 1, true),
            Kind::End if depth > 0 => depth -= 1,
            Kind::Cell('&') | Kind::RowEnd | Kind::End if depth == 0 => {
                let span = std::mem::replace(&mut start, token.end)..token.start;
                line.push(Cell { span, has_matrix: std::mem::take(&mut has_matrix) });
                lines.extend((token.kind != Kind::Cell('&')).then(|| std::mem::take(&mut line)));
                if token.kind == Kind::End {
                    return Some(lines);
                }
            }
            _ => {}
        }
    }
    None
}

fn words(source: &Source, cell: &Cell) -> String {
    let text = RULES.iter().fold(source.text[cell.span.clone()].replace('$', ""), |text, rule| text.replace(rule, ""));
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The keys of a table that has claims beside its matrices, and its other lines.
fn parts(source: &Source, mut lines: Vec<Vec<Cell>>) -> Option<(Vec<String>, Vec<Vec<Cell>>)> {
    lines.retain(|line| line.iter().any(|cell| !words(source, cell).is_empty()));
    let (header, body) = lines.split_first()?;
    let keys: Vec<String> = header.iter().map(|cell| words(source, cell)).collect();
    let matrices = |line: &[Cell]| line.iter().filter(|cell| cell.has_matrix).count();
    let is_table = matrices(header) == 0
        && keys.iter().all(|key| key.len() < 100)
        && keys.iter().any(|key| record::is_column_key(key))
        && !body.is_empty()
        && body.iter().all(|line| line.len() == keys.len() && matrices(line) == 1);
    is_table.then(|| (keys, lines.split_off(1)))
}

fn push_record(rewrite: &mut Rewrite, source: &Source, keys: &[String], line: &[Cell]) {
    let place = |cell: &Cell| source.line(cell.span.end - source.text[cell.span.clone()].trim_start().len());
    let cells = || keys.iter().zip(line);
    rewrite.push("\n\n", place(&line[0]));
    for (key, cell) in cells().filter(|(_, cell)| !cell.has_matrix) {
        let value = words(source, cell);
        let is_name = record::is_name_key(key) || key.eq_ignore_ascii_case("code");
        let key = if value.starts_with('[') {
            "parameters"
        } else if is_name {
            "name"
        } else {
            key
        };
        if !value.is_empty() {
            rewrite.push_line(&format!("{key}: {value}"), source.line(cell.span.end));
        }
    }
    for (key, cell) in cells().filter(|(_, cell)| cell.has_matrix) {
        rewrite.push(&format!("{key}{}", if key.len() == 1 { " = " } else { ": " }), place(cell));
        rewrite.copy(source, cell.span.clone());
    }
    rewrite.push("\n\n", source.line(line[line.len() - 1].span.end));
}

/// The text with such tables set out; or nothing, if it has none.
pub(super) fn set_out(source: &Source) -> Option<Source<'static>> {
    (source.contains("\\begin{tabular") || source.contains("\\begin{longtable")).then_some(())?;
    let (mut rewrite, mut from, mut lexer) = (Rewrite::default(), 0, source.lexer());
    while let Some(begin) = lexer.find(|token| token.kind == Kind::Begin) {
        let is_table = lexer.slice(begin).contains("tab");
        let Some((keys, lines)) = is_table.then(|| parts(source, lines(&mut lexer)?)).flatten() else { continue };
        rewrite.copy(source, std::mem::replace(&mut from, lexer.position)..begin.start);
        lines.iter().for_each(|line| push_record(&mut rewrite, source, &keys, line));
    }
    (from > 0).then(|| {
        rewrite.copy(source, from..source.text.len());
        rewrite.finish()
    })
}
