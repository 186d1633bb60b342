//! Binary matrices with a number for each column, as sets of points are listed: `7: 1 2 3 4 5 6 7`. The number before the
//! colon is the length. They are offered, and read only on request.

use std::ops::Range;

use super::suggest;
use crate::algebra::{Field, Matrix};
use crate::read::account::{Basis, Role};
use crate::read::collect::Reader;
use crate::read::decide;
use crate::read::error::Cause;
use crate::read::options::Radix;
use crate::read::scope::{Doubt, Scope, Slot};
use crate::read::text::source::Source;

const SHORTEST: usize = 5;

/// The length that a line states, and its numbers.
fn parse(line: &str) -> Option<(usize, Vec<u64>)> {
    let (length, numbers) = line.split_once(':')?;
    let numbers = numbers.split([' ', '\t', ',']).filter(|number| !number.is_empty());
    Some((length.trim().parse().ok()?, numbers.map(|number| number.parse().ok()).collect::<Option<_>>()?))
}

pub(super) fn read(reader: &mut Reader, source: &Source) -> bool {
    let is_listed = |line: &str| line.trim_start().starts_with(|c: char| c.is_ascii_digit());
    let lines = || source.lines().filter(|line| is_listed(line.1));
    // A row of a matrix over a small field has no entry above its number of columns.
    let is_set = |(length, columns): (usize, Vec<u64>)| {
        length >= SHORTEST && columns.len() == length && columns.iter().max() >= Some(&(length as u64))
    };
    if !lines().next().and_then(|line| parse(line.1)).is_some_and(is_set) || lines().any(|line| parse(line.1).is_none())
    {
        return false;
    }
    let spans: Vec<Range<usize>> = lines().map(|(start, line)| start..start + line.len()).collect();
    if reader.options.radix != Some(Radix::Decimal) {
        spans.iter().for_each(|span| reader.mark(source.lines_of(span), Role::Doubtful));
        suggest::offer_radix(reader, source.line(spans[0].start), Radix::Decimal);
        reader.fail(0..=0, source.fail(spans[0].start, Cause::Masks("column")));
        return true;
    }
    reader.format = Some("decimal columns");
    let slots: Vec<Slot> = spans.iter().cloned().map(Slot::at).collect();
    let mut scope = Scope::default();
    scope.titles_are_headings = true;
    for (span, mut context) in spans.iter().zip(scope.contexts(reader, source.lexer(), &slots)) {
        let Some((length, columns)) = parse(&source.text[span.clone()]).filter(|_| !reader.is_full()) else { break };
        // Such lists give parity checks at least as often as generators.
        context.doubt = context.meaning.is_none().then_some(Doubt::ParityCheck);
        let height = columns.iter().fold(1, |all, column| all | column).ilog2() as usize + 1;
        let outcome = if columns.len() == length && length > 0 {
            reader.admit(length, height)
        } else {
            let detail = format!("this line announces {length} columns, but has {}", columns.len());
            Err(Cause::Malformed { format: "list of columns", detail })
        };
        let outcome = outcome.and_then(|()| {
            let matrix = Matrix::from_fn(Field::binary(), height, length, |i, j| (columns[j] >> i & 1) as u8);
            decide::add(reader, source.lines_of(span), (matrix, Basis::Notation), &context)
        });
        outcome.unwrap_or_else(|cause| reader.fail(source.lines_of(span), source.fail(span.start, cause)));
    }
    true
}
