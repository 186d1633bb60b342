//! Binary rows as whole numbers, as programs keep them: `[29, 58, 116]`. They are offered, and read only on request.

use std::ops::{Range, RangeInclusive};

use super::{radix, suggest};
use crate::algebra::{Field, MAX_LENGTH, Matrix};
use crate::error::ReadErrorKind;
use crate::read::account::Basis;
use crate::read::collect::Reader;
use crate::read::decide;
use crate::read::error::{Cause, ReadError, excerpt};
use crate::read::options::Radix;
use crate::read::scope::Context;
use crate::read::text::lexer::Lexer;

/// The numbers of one list.
type Numbers<'a> = Vec<&'a str>;

/// The lists of numbers in these spans, each for one code. Spans with a number each make one list.
fn lists<'a>(lexer: &Lexer<'a>, spans: &[Range<usize>]) -> Vec<Numbers<'a>> {
    let numbers = |span: &Range<usize>| -> Numbers {
        let lines = lexer.text[span.clone()].lines().filter_map(|line| line.split(['#', '/', '%']).next());
        lines.flat_map(|line| line.split(|c: char| !c.is_alphanumeric())).filter(|word| !word.is_empty()).collect()
    };
    let lists: Vec<Numbers> = spans.iter().map(numbers).filter(|list| !list.is_empty()).collect();
    if lists.len() > 1 && lists.iter().all(|list| list.len() == 1) { vec![lists.concat()] } else { lists }
}

/// Offers this reading for rows that could not be read. If it is the likely one, the error says so.
pub(super) fn suggest(
    reader: &mut Reader,
    lexer: &Lexer,
    rows: &[Range<usize>],
    context: &Context,
    error: ReadError,
) -> ReadError {
    let is_about_entries =
        matches!(error.kind(), ReadErrorKind::NeedsField | ReadErrorKind::BadEntry | ReadErrorKind::BadShape);
    let Some(start) = rows.first().map(|row| row.start).filter(|_| is_about_entries) else { return error };
    let (lists, line) = (lists(lexer, rows), lexer.source.line(start));
    let is_number = |word: &&str| word.bytes().all(|byte| byte.is_ascii_digit()) && !word.starts_with('0');
    let numbers = || lists.iter().flatten();
    let is_binary =
        context.field.is_none_or(|field| field.order == 2) && reader.options.field.is_none_or(Field::is_binary);
    if !is_binary || reader.options.radix.is_some() || numbers().count() < 2 || !numbers().all(is_number) {
        return error;
    }
    let greatest = numbers().map(|word| word.parse().unwrap_or(u64::MAX)).max().unwrap_or(0);
    let fits = |&((k, n), _): &((u64, u64), bool)| {
        k < n && lists.iter().all(|list| list.len() as u64 == k) && (n >= 64 || greatest >> n == 0)
    };
    // Packed rows over a small field have no high digits, and the entries of other rows are below 256.
    let has_high_digits = numbers().any(|word| word.contains(['7', '8', '9']));
    let is_likely = context.sizes().iter().any(fits) || (greatest > 255 && has_high_digits);
    if is_likely || greatest > 15 {
        suggest::offer_radix(reader, line, Radix::Decimal);
    }
    if !is_likely {
        return error;
    }
    reader.unfit_entry = reader.unfit_entry.filter(|unfit| unfit.1 != line);
    lexer.fail(start, Cause::Masks("row"))
}

/// Adds the code of each list of numbers in these spans.
pub(super) fn add(
    reader: &mut Reader,
    lexer: &Lexer,
    radix: Radix,
    lines: RangeInclusive<usize>,
    rows: &[Range<usize>],
    context: &Context,
) -> Result<(), Cause> {
    for list in lists(lexer, rows) {
        let spell = |word: &&str| {
            let detail = || format!("“{}” is no {} number", excerpt(word), radix.name());
            radix.spell(word).ok_or_else(|| Cause::Malformed { format: "row", detail: detail() })
        };
        let rows: Vec<Vec<u8>> = list.iter().map(spell).collect::<Result<_, _>>()?;
        let (bits, length) = (rows.iter().map(Vec::len).max().unwrap_or(0), radix::length(reader, context));
        let columns = bits.max(length.unwrap_or(0));
        reader.admit(columns.min(MAX_LENGTH + 1), rows.len())?;
        // A number leaves its leading zeros out.
        let bit = |i: usize, j: usize| (j + rows[i].len()).checked_sub(columns).map_or(0, |at| rows[i][at]);
        let matrix = Matrix::from_fn(Field::binary(), rows.len(), columns, bit);
        if radix == Radix::Decimal && length.is_none() {
            reader.warn(*lines.start(), "no length is stated, so that of the longest row is taken");
        }
        let is_whole = radix == Radix::Decimal && length.is_none();
        let matrix = if is_whole { matrix } else { radix::trimmed(reader, *lines.start(), matrix, context) };
        decide::add(reader, lines.clone(), (matrix, Basis::Notation), context)?;
    }
    Ok(())
}

/// The innermost lists of a value such as `[[29, 58], [15, 60]]`, or else the whole value.
pub(super) fn innermost(lexer: &Lexer) -> Vec<Range<usize>> {
    let (mut found, mut from) = (Vec::new(), lexer.position);
    for (at, _) in lexer.text[from..lexer.end].match_indices(']') {
        found.push(std::mem::replace(&mut from, lexer.position + at + 1)..lexer.position + at);
    }
    found.push(from..lexer.end);
    found
}
