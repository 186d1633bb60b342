//! A table of codes in CSV, TSV, Markdown or LaTeX: its header names the columns of the matrices, and columns of claims.

use std::ops::Range;

use super::cells::{cells, plain, separator};
use super::matrix_cells::{Line, MatrixCells};
use super::record;
use crate::read::account::Role;
use crate::read::collect::Reader;
use crate::read::error::{Cause, ReadError};
use crate::read::layout::Width;
use crate::read::scope::{Context, Scope, Slot};
use crate::read::text::source::{Rewrite, Source, unquoted};

/// The header stands among the first so many lines.
pub(super) const MAX_TITLE_LINES: usize = 30;
/// The first code stands among so many lines under the header. A rule, units or a second header may come before it.
const MAX_SUBHEADERS: usize = 4;
/// A line with one of these in a cell sums up the others.
const TOTALS: [&str; 8] = ["total", "totals", "subtotal", "grand total", "sum", "count", "mean", "average"];

struct Header<'a> {
    line: Range<usize>,
    keys: Vec<&'a str>,
    separator: u8,
    matrix: MatrixCells,
    has_polynomials: bool,
}

impl<'a> Header<'a> {
    fn of(source: &'a Source, offset: usize, line: &str) -> Option<Self> {
        let text = &source.text[..];
        let separator = separator(line)?;
        // Matrices may stand around the table of a paper, which is then read as any other text.
        if separator == b'&' && (source.contains("matrix}") || source.contains("{array}")) {
            return None;
        }
        let (keys, mut next) = cells(&text[..offset + line.len()], offset, separator);
        let keys: Vec<&str> = keys.iter().map(|cell| plain(text, cell)).collect();
        let matrix = MatrixCells::of(&keys)?;
        let is_other_key = |(column, key): (usize, &&str)| {
            matrix.is_statement(column) && (record::is_column_key(key) || (matrix.has_index() && !key.is_empty()))
        };
        keys.iter().enumerate().any(is_other_key).then_some(())?;
        let header = Self { line: offset..offset + line.len(), keys, separator, matrix, has_polynomials: false };
        for _ in 0..MAX_SUBHEADERS {
            let record;
            (record, next) = cells(text, next.min(text.len()), separator);
            let Some(cell) = header.matrix.parts(text, &record).pop().filter(|_| header.fits(&record)) else {
                continue;
            };
            // The column must hold rows, and not just a number.
            let value = source.lexer().over(cell);
            // Other tables of polynomials may stand amid a paper, and are read by lines.
            let has_polynomials = b",;".contains(&separator) && record::holds_polynomials(&value);
            let is_row = Width::of(value).packed > 3 || (Width::of(value).packed == 3 && header.keys.contains(&"k"));
            if has_polynomials || (!header.matrix.are_for_polynomials && is_row) {
                return Some(Self { has_polynomials, ..header });
            }
        }
        None
    }

    /// Whether a record has a cell for each key. The header may end in a separator, and a small matrix may leave cells out.
    fn fits(&self, record: &[Range<usize>]) -> bool {
        let may_lack = |column: usize| self.keys[column].is_empty() || self.matrix.columns.contains(&column);
        (self.matrix.columns.start + 1..=self.keys.len()).contains(&record.len())
            && (record.len()..self.keys.len()).all(may_lack)
    }

    /// Whether a record is a line of totals: it is called so, and has at most a number where the matrix would be.
    fn is_total(&self, source: &Source, record: &[Range<usize>]) -> bool {
        let is_label = |cell: &Range<usize>| {
            let label = plain(&source.text, cell).trim_end_matches(':');
            TOTALS.iter().any(|total| label.eq_ignore_ascii_case(total))
        };
        record.iter().any(is_label)
            && record
                .get(self.matrix.columns.start)
                .is_none_or(|cell| Width::of(source.lexer().over(cell.clone())).separate < 2)
    }

    /// Adds the code of these lines, of which the first makes the statements.
    fn take(
        &self,
        reader: &mut Reader,
        source: &Source,
        scope: &mut Scope,
        lines: &[Line],
        mut context: Context,
    ) -> Result<(), ReadError> {
        let (text, lexer, line) = (&source.text[..], source.lexer(), source.line(lines[0][0].start));
        let fail = |offset, detail| source.fail(offset, Cause::Malformed { format: "table", detail });
        if let Some(record) = lines.iter().find(|record| !self.fits(record)) {
            let detail = format!("this line has {} cells, but the header has {}", record.len(), self.keys.len());
            return Err(fail(record[0].start, detail));
        }
        let mut is_zero_code = false;
        for (column, (&key, cell)) in self.keys.iter().zip(&lines[0]).enumerate() {
            is_zero_code |= matches!(key, "k" | "dimension") && plain(text, cell) == "0";
            if record::is_name_key(key) {
                let name = unquoted(text[cell.clone()].trim_matches([' ', '*', '`', '$']), false);
                record::take_name(reader, &mut scope.parser, &name, line, &mut context);
            } else if self.matrix.is_statement(column) {
                record::take_key(reader, &mut scope.parser, lexer.over(cell.clone()), key, &mut context)?;
            }
        }
        let parts: Line = lines.iter().flat_map(|record| self.matrix.parts(text, record)).collect();
        let cell = parts.first().unwrap_or(&lines[0][self.matrix.columns.start]).clone();
        if parts.is_empty() && !is_zero_code {
            Err(fail(cell.start, "the cell for this line's code is empty".into()))
        } else if self.has_polynomials {
            record::take_polynomials(reader, lexer.over(cell), &context)
        } else if parts.len() < 2 {
            record::take_matrix(reader, lexer.over(cell), line, self.matrix.meaning, &mut context)
        } else {
            let mut rows = Rewrite::default();
            for part in &parts {
                rows.push_line(&format!("[{}]", plain(text, part).trim_matches(['[', ']'])), source.line(part.start));
            }
            record::take_matrix(reader, rows.finish().lexer(), line, self.matrix.meaning, &mut context)
        }
    }
}

pub(super) fn read(reader: &mut Reader, source: &Source) -> bool {
    let text = &source.text[..];
    let header = source
        .lines()
        .take(MAX_TITLE_LINES)
        .filter(|line| line.1.len() < 1000 && !line.1.contains(['=', ':']))
        .filter(|line| line.1.split('[').skip(1).all(|inside| inside.trim_start().starts_with('n')))
        // `Matrix(GF(3),` opens a call.
        .filter(|line| line.1.matches('(').count() <= line.1.matches(')').count())
        .find_map(|(offset, line)| Header::of(source, offset, line))
        .filter(|header| header.has_polynomials || reader.options.first_rows.is_none());
    let Some(header) = header else { return false };
    reader.format = Some("table of codes");
    reader.mark(source.lines_of(&header.line), Role::Statement);
    let (lexer, mut scope, offset) = (source.lexer(), Scope::default(), header.line.start);
    scope.titles_are_headings = true;
    let mut outer = scope.contexts(reader, lexer.over(0..offset), &[Slot::at(offset..offset)]).remove(0);
    outer.name = None;
    let (mut start, mut is_in_head) = (header.line.end + 1, true);
    let mut begun = Vec::<Line>::new();
    let finish = |reader: &mut Reader, scope: &mut Scope, lines: Vec<Line>, outer: &Context| {
        let Some((first, last)) = lines.first().zip(lines.last().and_then(|last| last.last())) else { return };
        let outcome = header.take(reader, source, scope, &lines, outer.clone());
        outcome.unwrap_or_else(|error| reader.fail(source.lines_of(&(first[0].start..last.end)), error));
    };
    while start < text.len() && !reader.is_full() {
        let (record, next) = cells(text, start, header.separator);
        let span = std::mem::replace(&mut start, next)..next - 1;
        let lines = source.lines_of(&span);
        let is_data = |cell: &Range<usize>| {
            let value = lexer.over(cell.clone());
            plain(text, cell).starts_with(|c: char| c.is_ascii_digit())
                || Width::of(value).packed > 3
                || record::holds_polynomials(&value)
        };
        if record.iter().all(|cell| plain(text, cell).trim_matches(['-', ':']).is_empty())
            || (record.len() == 1 && Width::of(lexer.over(span.clone())).packed < 5)
            || text[span.clone()] == text[header.line.clone()]
        {
            continue;
        } else if header.is_total(source, &record) {
            reader.warn(*lines.start(), "this is taken for a line of totals; it was skipped");
        } else if is_in_head && !record.iter().any(is_data) {
            // Under the key of the matrices, a second header may name their field.
            for cell in record.into_iter().skip(header.matrix.columns.start).take(1) {
                outer.take_own(reader, scope.parser.made_up(plain(text, &cell), cell, *lines.start()));
            }
        } else {
            is_in_head = false;
            if header.has_polynomials || !header.matrix.continues(source, &header.keys, &begun, &record) {
                finish(reader, &mut scope, std::mem::take(&mut begun), &outer);
            }
            begun.push(record);
        }
    }
    finish(reader, &mut scope, begun, &outer);
    true
}
