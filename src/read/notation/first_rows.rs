//! Tables with a code on each line, given by first rows or by a generator polynomial.

use std::ops::Range;

use super::vectors::{Line, is_polynomial};
use super::{cells, columns, first_row_table, json, radix, record};
use crate::algebra::polynomial::{self, Polynomial};
use crate::algebra::{Field, MAX_LENGTH};
use crate::code::{Code, circulant};
use crate::read::account::{Basis, Origin};
use crate::read::collect::Reader;
use crate::read::error::{Cause, ReadError};
use crate::read::options::{FirstRows, Meaning};
use crate::read::scope::{Context, Scope, Slot};
use crate::read::text::element::{self, Domain};
use crate::read::text::lexer::Lexer;
use crate::read::text::source::Source;
use crate::read::{decide, vector};

impl FirstRows {
    /// How it is called, after "as".
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Circulant => "first rows of double circulant codes",
            Self::Bordered => "first rows of bordered double circulant codes",
            Self::FourCirculant => "first rows of four-circulant codes",
            Self::QuasiCyclic => "first rows of quasi-cyclic codes",
            Self::Negacirculant | Self::FourNegacirculant => "first rows of negacirculant matrices",
            Self::Cyclic => "generator polynomials of cyclic codes",
        }
    }

    /// The number of vectors on a line, if that is fixed.
    pub(super) fn count(self) -> Option<usize> {
        match self {
            Self::FourCirculant => Some(2),
            Self::QuasiCyclic => None,
            _ => Some(1),
        }
    }

    /// The size of the circulants in a code of length n.
    fn size(self, n: usize, count: usize) -> usize {
        match self {
            Self::Circulant => n / 2,
            Self::Bordered => (n / 2).saturating_sub(1),
            Self::FourCirculant => n / 4,
            _ => n / count,
        }
    }
}

/// Reads first rows and polynomials that stand in JSON or CSV, whose keys and columns a reading by lines would miss.
fn read_records(reader: &mut Reader, source: &Source, kind: FirstRows) -> bool {
    match kind {
        FirstRows::Cyclic => {
            (source.text.contains("\"g") && json::read(reader, source)) || columns::read(reader, source)
        }
        _ => json::read(reader, source),
    }
}

pub(super) fn read(reader: &mut Reader, source: &Source) -> bool {
    let Some(kind) = reader.options.first_rows else { return false };
    if read_records(reader, source, kind) {
        return true;
    }
    reader.format = Some(kind.name());
    let lexer = source.lexer();
    let lines = first_row_table::lines(reader, lexer, kind);
    let mut scope = Scope::default();
    scope.titles_are_headings = true;
    let slots: Vec<Slot> = lines.iter().map(|(line, _)| Slot::at(line.span.clone())).collect();
    let contexts = scope.contexts(reader, lexer, &slots);
    let mut length = None;
    for ((mut line, header), mut context) in lines.into_iter().zip(contexts) {
        let lines = source.lines_of(&line.span);
        // A table gives n only where it changes.
        let is_length = |key: &Range<usize>| matches!(cells::plain(&source.text, key), "n" | "N" | "length");
        if let Some(cell) = header.iter().position(is_length).and_then(|column| line.cells.get(column)) {
            length = Some(cells::plain(&source.text, cell)).filter(|n| !n.is_empty()).or(length);
            if let Some(n) = length.filter(|_| cells::plain(&source.text, cell).is_empty()) {
                context.take_own(reader, scope.parser.made_up(&format!("n: {n}"), cell.clone(), *lines.start()));
            }
        }
        let outcome = read_line(reader, &mut scope, lexer, kind, &mut line, &header, &mut context);
        outcome.unwrap_or_else(|error| reader.fail(lines, error));
        if reader.is_full() {
            break;
        }
    }
    if slots.is_empty() {
        reader.fail(0..=0, Cause::Recipe(format!("no line holds {}", kind.name())).into());
    }
    true
}

fn read_line(
    reader: &mut Reader,
    scope: &mut Scope,
    lexer: Lexer,
    kind: FirstRows,
    line: &mut Line,
    header: &[Range<usize>],
    context: &mut Context,
) -> Result<(), ReadError> {
    let (text, number, start) = (lexer.text, lexer.source.line(line.span.start), line.span.start);
    first_row_table::keep_rows(&lexer, line, header, kind, reader.options.radix.is_some());
    let (Some(first), Some(last)) = (line.vectors.first(), line.vectors.last()) else { return Ok(()) };
    context.name = line.label(text);
    let is_free = |cell: &Range<usize>| !line.vectors.iter().any(|vector| cell.contains(&vector.start));
    let mut words = vec![start..first.start, last.end..line.span.end];
    if line.cells.len() > 1 {
        words = line.cells.iter().filter(|cell| is_free(cell)).cloned().collect();
        for (key, cell) in
            header.iter().zip(&line.cells).filter(|(_, cell)| header.len() == line.cells.len() && is_free(cell))
        {
            let value = text[cell.clone()].trim_matches([' ', '$']);
            if value.starts_with(|c: char| c.is_ascii_digit())
                && !matches!(text[key.clone()].trim_matches([' ', '$']), "q" | "")
            {
                context.take_own(
                    reader,
                    scope.parser.made_up(&format!("{}: {value}", text[key.clone()].trim()), cell.clone(), number),
                );
            } else {
                record::take_key(
                    reader,
                    &mut scope.parser,
                    lexer.over(cell.clone()),
                    text[key.clone()].trim_matches([' ', '$']),
                    context,
                )?;
            }
        }
    }
    for span in words {
        context.take_own(reader, scope.parser.made_up(text[span.clone()].trim_matches(['(', ')', ' ']), span, number));
    }
    add(reader, lexer, kind, start, &line.vectors, context)
}

/// Adds the code of these first rows, or of this polynomial, on the line at `start`.
pub(super) fn add(
    reader: &mut Reader,
    lexer: Lexer,
    kind: FirstRows,
    start: usize,
    vectors: &[Range<usize>],
    context: &Context,
) -> Result<(), ReadError> {
    let (number, fail) = (lexer.source.line(start), |cause| lexer.fail(start, cause));
    let (domain, field_basis) = decide::domain(reader, number, context, None, || u64::MAX).map_err(fail)?;
    let n = reader
        .options
        .length
        .map(u64::from)
        .or(context.sizes().first().map(|size| size.0.1))
        .map(|n| n.min(MAX_LENGTH as u64 + 1) as usize);
    let size = n.map(|n| kind.size(n, vectors.len()));
    let rows: Result<Vec<Vec<u8>>, ReadError> =
        vectors.iter().map(|span| row(reader, lexer.over(span.clone()), domain, kind, size)).collect();
    let rows = rows.inspect_err(|error| {
        reader.unfit_entry = reader
            .unfit_entry
            .or(error.needs_field().then(|| (if error.cause().starts_with('2') { 2 } else { 3 }, number)))
    })?;
    let code = build(reader, kind, domain.field, rows, n).map_err(fail)?;
    let origin =
        Origin { last_line: number as u32, field_basis, meaning: Meaning::Generator, meaning_basis: Basis::Chosen };
    let k = code.k();
    decide::add_code(reader, number, code, k, origin, context);
    Ok(())
}

const NEEDS_LENGTH: &str = "a polynomial leaves the length open: state it as [n,k] or n = …, or choose it";

/// A polynomial, or a product such as `(x + 1)^2 (x^3 + x + 1)`.
fn product(text: &str, field: Field) -> Result<Polynomial, Cause> {
    let parse = |text: &str| vector::read_polynomial(text, field).map_err(|error| Cause::Recipe(error.to_string()));
    let (mut rest, mut result) = (text.trim(), vec![1]);
    while let Some((factor, after)) =
        rest.strip_prefix('(').and_then(|inside| inside.split_once(')')).filter(|split| split.0.contains(['x', 'X']))
    {
        let (factor, (power, after)) = (parse(factor)?, element::exponent(after).unwrap_or((1, after)));
        if (factor.len() as u64).saturating_mul(power).saturating_add(result.len() as u64) > 2 * MAX_LENGTH as u64
            || factor.is_empty()
        {
            return Err(Cause::TooLong("the degree of this product".into()));
        }
        (0..power).for_each(|_| result = polynomial::product(field, &result, &factor));
        rest = after.trim_start_matches([' ', '*']);
    }
    if rest.is_empty() { Ok(result) } else { Ok(polynomial::product(field, &result, &parse(rest)?)) }
}

/// The fault of a polynomial that is not binary, where no field is stated.
fn blame_field(text: &str, domain: Domain) -> Option<Cause> {
    let greatest = product(text, Field::new(251).ok()?).ok()?.into_iter().max()?;
    (domain.assumed && greatest > 1).then(|| Cause::NotBinary(greatest.to_string()))
}

/// One first row, of the given size if that is known; or the coefficients of a generator polynomial from x⁰ up.
fn row(
    reader: &Reader,
    lexer: Lexer,
    domain: Domain,
    kind: FirstRows,
    size: Option<usize>,
) -> Result<Vec<u8>, ReadError> {
    let (text, fail) = (&lexer.text[lexer.position..lexer.end], |cause| lexer.fail(lexer.position, cause));
    let too_long = |size: usize| fail(Cause::Recipe(format!("this does not fit a first row of {size} entries")));
    let bits = reader.options.radix.and_then(|radix| radix.spell(&text.replace([' ', ','], "")));
    match (bits, size) {
        (Some(bits), _) if kind == FirstRows::Cyclic => Ok(bits.into_iter().rev().collect()),
        (Some(bits), Some(size)) if bits.len() <= size => Ok([vec![0; size - bits.len()], bits].concat()),
        (Some(bits), Some(size)) => {
            Ok(bits[radix::entries_among(bits.len(), size, |at| bits[at] == 0).ok_or_else(|| too_long(size))?].to_vec())
        }
        (Some(bits), None) => Ok(bits),
        _ if is_polynomial(text) || matches!(text, "0" | "1" | "x") => {
            let mut coefficients =
                product(text, domain.field).map_err(|cause| fail(blame_field(text, domain).unwrap_or(cause)))?;
            if kind != FirstRows::Cyclic {
                let size = size.ok_or_else(|| fail(Cause::Recipe(NEEDS_LENGTH.into())))?;
                (coefficients.len() <= size).then(|| coefficients.resize(size, 0)).ok_or_else(|| too_long(size))?;
            }
            Ok(coefficients)
        }
        _ => vector::values(lexer, domain),
    }
}

fn build(
    reader: &mut Reader,
    kind: FirstRows,
    field: Field,
    mut rows: Vec<Vec<u8>>,
    n: Option<usize>,
) -> Result<Code, Cause> {
    if let (FirstRows::FourCirculant, [both]) = (kind, &mut rows[..])
        && both.len().is_multiple_of(2)
    {
        let second = both.split_off(both.len() / 2);
        rows.push(second);
    }
    let (count, size) = (rows.len(), rows[0].len());
    if let Some(wanted) = kind.count().filter(|&wanted| wanted != count) {
        return Err(Cause::Recipe(format!("this line has {count} first rows, but this kind of code has {wanted}")));
    }
    if let Some(other) = rows.iter().find(|row| row.len() != size || row.is_empty()) {
        return Err(Cause::Recipe(format!("the first rows on this line have {size} and {} entries", other.len())));
    }
    let (length, k) = match kind {
        FirstRows::Circulant => (2 * size, size),
        FirstRows::Bordered => (2 * size + 2, size + 1),
        FirstRows::FourCirculant => (4 * size, 2 * size),
        FirstRows::QuasiCyclic => (count * size, size),
        FirstRows::Negacirculant | FirstRows::FourNegacirculant => {
            return Err(Cause::Recipe("negacirculant matrices are not supported".into()));
        }
        FirstRows::Cyclic => n.map(|n| (n, n)).ok_or_else(|| Cause::Recipe(NEEDS_LENGTH.into()))?,
    };
    reader.admit(length, k)?;
    let code = match kind {
        FirstRows::Circulant | FirstRows::Bordered => circulant::double(field, &rows[0], kind == FirstRows::Bordered),
        FirstRows::FourCirculant => circulant::four(field, &rows[0], &rows[1]),
        FirstRows::QuasiCyclic => circulant::quasi_cyclic(field, &rows),
        _ => circulant::cyclic(field, length, &polynomial::trimmed(rows.remove(0))),
    };
    code.map_err(|error| Cause::Recipe(error.to_string()))
}
