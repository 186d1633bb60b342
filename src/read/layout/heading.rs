//! Rows of a few numbers that are no rows: `[7,3,4]`, `7,3,4` or `3 7 2` above the matrix that they describe.
//!
//! The two readings compete. The numbers are a heading if they are written unlike the row below, and either give its
//! length or could not be entries beside it.

use std::ops::Range;

use super::scan::{Piece, What};
use super::{Assembly, Width};
use crate::read::options::ReadOptions;
use crate::read::statement;
use crate::read::text::lexer::{Kind, Lexer};
use crate::read::text::source::last_bytes;

/// So many pieces of prose may stand between a heading and its matrix.
const REACH: usize = 8;

/// Two to four numbers, without padding zeros.
fn numbers(list: &str) -> Option<Vec<u64>> {
    let items = list.split([',', ' ', '\t', ';', '"']).filter(|item| !item.is_empty()).take(5);
    let numbers: Vec<u64> =
        items.map(|item| item.parse().ok().filter(|_| item == "0" || !item.starts_with('0'))).collect::<Option<_>>()?;
    (2..=4).contains(&numbers.len()).then_some(numbers)
}

/// Whether a list `n,k` or `n,k,d` could be the parameters of a code.
pub(in crate::read) fn is_parameters(list: &str) -> bool {
    let is_plausible =
        |numbers: Vec<u64>| numbers.len() < 4 && numbers[0] > 1 && numbers.iter().all(|&value| value <= numbers[0]);
    list.len() <= 24 && list.contains(',') && numbers(list).is_some_and(is_plausible)
}

/// Whether a list starts with a possible `n,k`.
pub(super) fn starts_parameters(list: &str) -> bool {
    let list = list.trim_start_matches('[');
    list.matches(',').take(3).count() < 3
        && is_parameters(list.match_indices(',').nth(1).map_or(list, |(at, _)| &list[..at]))
}

/// Whether a bracket is like `[7,4,\mathbf{4}]` or `[7,4,4*]`, or holds the parameters of a quantum code, as `[[7,1,3;0]]`.
pub(super) fn is_marked_parameters(text: &str) -> bool {
    const MARKS: [&str; 12] =
        ["\\mathbf", "\\textbf", "\\underline", "\\bf", "\\dagger", "\\ast", "*", "†", "‡", "^", "{", "}"];
    let Some(inside) = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).filter(|_| text.len() < 60)
    else {
        return false;
    };
    match inside.strip_prefix('[').and_then(|rest| rest.split_once(';')) {
        Some((list, last)) => is_parameters(list) && last.trim_matches([' ', ']']).parse::<u32>().is_ok(),
        None => {
            MARKS.iter().any(|mark| inside.contains(mark))
                && is_parameters(&MARKS.iter().fold(inside.to_owned(), |list, mark| list.replace(mark, "")))
        }
    }
}

/// A row, and how it is written.
struct Row {
    span: Range<usize>,
    is_bracketed: bool,
    has_commas: bool,
}

impl Row {
    fn of(lexer: &Lexer, piece: &Piece) -> Option<Self> {
        let (span, is_bracketed) = match &piece.what {
            What::Line => (piece.span.clone(), false),
            What::Bracketed(row) => (row.clone(), true),
            What::Matrix(rows) => (rows[0].clone(), true),
            _ => return None,
        };
        Some(Self { has_commas: lexer.text[span.clone()].contains(','), span, is_bracketed })
    }

    fn width(&self, lexer: &Lexer) -> Width {
        Width::of(lexer.over(self.span.clone()))
    }

    fn is_written_like(&self, other: &Self, lexer: &Lexer) -> bool {
        (self.is_bracketed, self.has_commas) == (other.is_bracketed, other.has_commas)
            && self.width(lexer).separate == other.width(lexer).separate
    }

    /// Whether all its entries are below a bound, taking long runs of digits as packed.
    fn is_below(&self, bound: u64, lexer: &Lexer) -> bool {
        let mut entries =
            lexer.over(self.span.clone()).filter(|token| token.kind == Kind::Digits).map(|token| lexer.slice(token));
        entries.all(|text| match text.len() {
            ..=2 => text.parse().is_ok_and(|value: u64| value < bound),
            _ => text.bytes().all(|digit| u64::from(digit - b'0') < bound),
        })
    }
}

/// Makes prose of parameters, where they are found as a statement, and marks the size lines.
pub(super) fn resolve(lexer: &Lexer, pieces: &mut [Piece], options: ReadOptions, assembly: &mut Assembly) {
    let is_data = |piece: &&Piece| matches!(piece.what, What::Line | What::Bracketed(_) | What::Matrix(_));
    if pieces.iter().filter(is_data).nth(1).is_none() {
        return;
    }
    let mut count = 0;
    for index in 0..pieces.len() {
        if is_index(lexer, pieces, index, count + 1) {
            (pieces[index].what, count) = (What::Prose, count + 1);
            continue;
        }
        let is_short_row = pieces[index].span.len() <= 40 && !matches!(pieces[index].what, What::Matrix(_));
        let Some(row) = is_short_row.then(|| Row::of(lexer, &pieces[index])).flatten() else { continue };
        let Some(numbers) =
            numbers(&lexer.text[row.span.clone()]).filter(|numbers| numbers.iter().any(|&value| value > 1))
        else {
            continue;
        };
        if let Some(what) = heading(lexer, pieces, index, &row, &numbers) {
            pieces[index].what = what;
        } else if options.field.is_none_or(|field| field.order() <= 3)
            && heads_its_like(lexer, pieces, index, &row, &numbers)
        {
            assembly.notes.push((row.span.start, "this is read as the parameters of the rows below, not as a row"));
            pieces[index].what = What::Prose;
        }
    }
}

/// Whether a line is just the next number in a count of the codes, above a row that is plainly longer.
fn is_index(lexer: &Lexer, pieces: &[Piece], index: usize, number: usize) -> bool {
    let piece = &pieces[index];
    let What::Line = piece.what else { return false };
    let text = lexer.text[piece.span.clone()].trim();
    let is_longer = |below: Row| below.width(lexer).packed > text.len() + 2;
    text.len() < 8
        && text.parse() == Ok(number)
        && !text.starts_with('0')
        && (index == 0 || !matches!(pieces[index - 1].what, What::Line))
        && pieces.get(index + 1).and_then(|below| Row::of(lexer, below)).is_some_and(is_longer)
}

fn heading(lexer: &Lexer, pieces: &[Piece], index: usize, row: &Row, numbers: &[u64]) -> Option<What> {
    let is_parameters = is_parameters(&lexer.text[row.span.clone()]);
    let before = last_bytes(&lexer.text[..pieces[index].span.start], 200);
    let before = before.rsplit('\n').next().unwrap_or(before);
    let previous = index.checked_sub(1).map(|index| &pieces[index]);
    if is_parameters && previous.is_some_and(|piece| matches!(piece.what, What::Prose)) && statement::is_key(before) {
        return Some(What::Prose);
    }
    match previous.and_then(|piece| Row::of(lexer, piece)) {
        Some(above) if above.is_written_like(row, lexer) => return None,
        // Parameters may stand under their matrix too.
        Some(above) if is_parameters && row.is_bracketed && above.width(lexer).is(numbers[0]) => {
            return Some(What::Prose);
        }
        _ => {}
    }
    let following = &pieces[index + 1..pieces.len().min(index + REACH)];
    let (distance, below) = following.iter().enumerate().find_map(|(at, piece)| Some((at, Row::of(lexer, piece)?)))?;
    if below.is_written_like(row, lexer) {
        return None;
    }
    let is_next = following[..distance].iter().all(|piece| matches!(piece.what, What::Blank | What::Comment));
    let is_alone = previous.is_none_or(|piece| !matches!(piece.what, What::Prose | What::Mixed(_)));
    let (width, first, second) = (below.width(lexer), numbers[0], numbers[1]);
    // In `4,4,2` the third number is a field: the whole space has d = 1.
    let is_square_size = first == second && numbers.get(2).is_some_and(|&third| third > 1) && !row.is_bracketed;
    let is_no_entry = first > 3 && below.is_below(first, lexer) && (is_next || is_alone);
    if is_parameters && !is_square_size && (width.is(first) || (is_no_entry && !width.is(second))) {
        return Some(What::Prose);
    }
    let gives_length = (width.is(first) && first >= second) || (width.is(second) && second > 1 && first > 0);
    (gives_length && is_next && !row.is_bracketed).then_some(What::SizeLine)
}

/// Whether this is `3,k,d` above exactly k rows of three small entries that are written like it.
fn heads_its_like(lexer: &Lexer, pieces: &[Piece], index: usize, row: &Row, numbers: &[u64]) -> bool {
    let &[3, k @ 1..=3, 1..=3] = numbers else { return false };
    let below: Vec<Row> = pieces[index + 1..].iter().map_while(|piece| Row::of(lexer, piece)).take(4).collect();
    row.has_commas
        && (index == 0 || matches!(pieces[index - 1].what, What::Blank))
        && below.len() as u64 == k
        && below.iter().all(|other| other.is_written_like(row, lexer) && other.is_below(2, lexer))
}
