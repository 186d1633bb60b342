//! Where a table of codes keeps each matrix: in one cell, or with a cell or a line for each row.
//!
//! ```text
//! n,k,G          n,k,row1,row2    n,k,G      code,row,c1,c2,c3
//! 3,2,110;011    3,2,110,011      3,2,110    C1,1,1,1,0
//!                                 ,,011      C1,2,0,1,1
//! ```

use std::ops::Range;

use super::cells::plain;
use super::record;
use crate::read::layout::Width;
use crate::read::options::Meaning;
use crate::read::text::source::Source;

/// The cells of a line.
pub(super) type Line = Vec<Range<usize>>;

const ENTRY_KEYS: [&str; 7] = ["c", "col", "column", "x", "e", "v", "bit"];
const INDEX_KEYS: [&str; 6] = ["row", "i", "row index", "row no", "row number", "row id"];

pub(super) struct MatrixCells {
    pub columns: Range<usize>,
    pub meaning: Meaning,
    /// They may only hold polynomials.
    pub are_for_polynomials: bool,
    /// Each holds an entry of the line's one row.
    are_entries: bool,
    /// The column that numbers the rows of a matrix.
    index: Option<usize>,
}

/// The first run of keys that count up under one of these stems, as `row1` and `row2` do.
fn counting(keys: &[String], stems: &[&str]) -> Option<Range<usize>> {
    let number = |key: &String| stems.iter().find_map(|stem| key.strip_prefix(stem)?.trim().parse::<usize>().ok());
    let (start, first) =
        keys.iter().enumerate().find_map(|(at, key)| Some((at, number(key).filter(|&first| first < 2)?)))?;
    let length = keys[start..].iter().zip(first..).take_while(|&(key, count)| number(key) == Some(count)).count();
    (length > 1).then_some(start..start + length)
}

impl MatrixCells {
    pub fn of(keys: &[&str]) -> Option<Self> {
        let lower: Vec<String> = keys.iter().map(|key| key.to_lowercase().replace('_', " ")).collect();
        let index = lower.iter().position(|key| INDEX_KEYS.contains(&&key[..]));
        let short = keys.iter().enumerate().filter(|(_, key)| key.len() < 30);
        let named = short.filter_map(|(column, key)| Some((record::matrix_key(key)?, column)));
        let at = |columns: Range<usize>, are_entries| {
            let index = index.filter(|index| !columns.contains(index));
            Self { columns, meaning: Meaning::Generator, are_for_polynomials: false, are_entries, index }
        };
        if let Some(((rank, meaning), column)) = named.clone().min_by_key(|found| found.0.0) {
            let is_plain = named.filter(|found| found.0.0 != record::POLYNOMIAL_KEY).count() <= 2;
            let are_for_polynomials = rank == record::POLYNOMIAL_KEY;
            return is_plain.then(|| Self { meaning, are_for_polynomials, ..at(column..column + 1, false) });
        }
        // Without the numbers of the rows, such entries may be the coefficients of a polynomial.
        let entries = counting(&lower, &ENTRY_KEYS).filter(|_| index.is_some()).map(|columns| at(columns, true));
        let rows = || counting(&lower, &["row"]).map(|columns| at(columns, false));
        let row = || {
            let is_row = |key: &String| matches!(&key[..], "row" | "entries" | "vector" | "bits");
            lower.iter().rposition(is_row).map(|column| at(column..column + 1, false))
        };
        entries.or_else(rows).or_else(row)
    }

    /// Whether a column says something about the code.
    pub fn is_statement(&self, column: usize) -> bool {
        !self.columns.contains(&column) && self.index != Some(column)
    }

    /// Whether a code may take several lines even where no cell is blank.
    pub fn has_index(&self) -> bool {
        self.index.is_some()
    }

    /// The parts of a matrix that a line holds.
    pub fn parts(&self, text: &str, line: &[Range<usize>]) -> Line {
        let cells = line.iter().take(self.columns.end).skip(self.columns.start);
        let mut filled = cells.filter(|cell| !plain(text, cell).is_empty()).cloned();
        if !self.are_entries {
            return filled.collect();
        }
        let first = filled.next();
        first.map(|first| first.start..filled.next_back().map_or(first.end, |last| last.end)).into_iter().collect()
    }

    fn is_one_row(&self, source: &Source, line: &Line) -> bool {
        let [cell] = &self.parts(&source.text, line)[..] else { return false };
        let (width, text) = (Width::of(source.lexer().over(cell.clone())), &source.text[cell.clone()]);
        self.are_entries
            || (width.separate == 1 || width.separate == width.packed)
                && !text.contains([';', '\n'])
                && text.matches('[').count() < 2
    }

    /// Whether a line holds the next row of the matrix that these lines have begun.
    pub fn continues(&self, source: &Source, keys: &[&str], begun: &[Line], line: &Line) -> bool {
        let (Some(first), Some(last)) = (begun.first(), begun.last()) else { return false };
        let cell = |line: &Line, column: usize| line.get(column).map_or("", |cell| plain(&source.text, cell));
        let filled = || (0..keys.len()).filter(|&column| self.is_statement(column) && !cell(line, column).is_empty());
        let number = |line, column| cell(line, column).parse::<usize>().ok();
        let goes_on = || match (self.index, keys.iter().position(|key| matches!(*key, "k" | "dimension"))) {
            (Some(index), _) => number(line, index) > number(last, index),
            _ if filled().next().is_none() => true,
            (_, Some(k)) => number(first, k) > Some(begun.len()),
            _ => filled().any(|column| record::is_name_key(keys[column])),
        };
        filled().all(|column| cell(line, column) == cell(first, column))
            && goes_on()
            && [first, line].iter().all(|line| self.is_one_row(source, line))
    }
}
