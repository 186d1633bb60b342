//! The decisions that turn entries into a code: the field, and what the matrix stands for. Each has its basis, and where
//! another reading remains, a warning and an offer.

use std::ops::RangeInclusive;

use super::account::{Basis, Origin};
use super::collect::Reader;
use super::error::{Cause, ReadError};
use super::layout::table::Table;
use super::scope::{Context, Doubt, FieldEvidence, Identity};
use super::text::element::Domain;
use super::text::source::Source;
use super::{Entry, Meaning};
use crate::algebra::{Field, MAX_LENGTH, Matrix, Vector};
use crate::code::Code;

/// A matrix, and why it has its field.
pub(super) type Entries = (Matrix, Basis);

/// The stated field that holds for a matrix whose greatest entry is as given.
fn evidence(reader: &mut Reader, line: usize, context: &Context, greatest: impl Fn() -> u64) -> Option<FieldEvidence> {
    let lasting = context.field.map_or(2, |field| field.order);
    match context.carried_field.filter(|carried| carried.order != lasting && reader.options.field.is_none()) {
        // "A ternary code" holds for the untitled matrices after it, and for those that need it.
        Some(carried) if !context.has_title || greatest() >= lasting => return Some(carried),
        Some(FieldEvidence { order, line: stated, .. }) => {
            reader.warn(line, &format!("GF({order}) on line {stated} is taken to be about an earlier code; this one is read over GF({lasting})"));
            reader.offer_field(line, order);
        }
        None => {}
    }
    if let Some(FieldEvidence { order, line: stated, .. }) = context
        .field
        .filter(|field| field.is_remark && field.order != 2 && reader.options.field.is_none() && greatest() < 2)
    {
        reader.warn(
            line,
            &format!("this matrix holds only 0 and 1, but is read over GF({order}), as line {stated} has it"),
        );
        reader.offer_field(line, 2);
    }
    context.field
}

/// A field that the text mentions, where GF(2) is only assumed.
fn rival_field(context: &Context, basis: Basis) -> Option<FieldEvidence> {
    context
        .mentioned_field
        .filter(|field| basis == Basis::Assumed && field.order != 2 && Field::new(field.order).is_ok())
}

/// The field to read a matrix in: the stated or chosen one, or else the one that its entries imply.
pub(super) fn domain(
    reader: &mut Reader,
    line: usize,
    context: &Context,
    implied: Option<Field>,
    greatest: impl Fn() -> u64,
) -> Result<(Domain, Basis), Cause> {
    let chosen = reader.options.field;
    if let Some(cause) = context.not_linear.as_ref().filter(|_| chosen.is_none() && implied.is_none()) {
        return Err(cause.clone());
    }
    // GAP's entries name their own field, which overrules a statement about an earlier matrix.
    let holds_entries = |stated: &FieldEvidence| {
        implied.is_none_or(|implied| Field::new(stated.order).is_ok_and(|field| field.embed(implied, 0).is_some()))
    };
    let (field, basis) = match (evidence(reader, line, context, greatest).filter(holds_entries), chosen) {
        (Some(stated), Some(chosen)) if !stated.is_firm && stated.order != u64::from(chosen.order()) => {
            reader.warn(stated.line, &format!("this line speaks of GF({}), but {chosen} was chosen", stated.order));
            (chosen, Basis::Chosen)
        }
        (Some(FieldEvidence { order, line, .. }), _) => {
            let stated = Field::new(order).map_err(|_| Cause::NoSuchField(order))?;
            if let Some(chosen) = chosen.filter(|&chosen| chosen != stated) {
                reader.offer(line, "over the stated field", |options| options.field = None);
                return Err(Cause::FieldConflict { stated, chosen });
            }
            (stated, Basis::Line(line as u32))
        }
        (None, Some(chosen)) => (chosen, Basis::Chosen),
        (None, None) => implied.map_or((Field::binary(), Basis::Assumed), |field| (field, Basis::Notation)),
    };
    if let Some(FieldEvidence { order: q, line: mention, .. }) = rival_field(context, basis) {
        reader.warn(
            line,
            &format!("GF({q}) is mentioned above, but not stated for this matrix, which is read over GF(2)"),
        );
        reader.offer_field(mention, q);
    }
    let own_modulus = context.modulus.as_ref().is_some_and(|modulus| modulus.is_foreign_to(field));
    Ok((Domain { field, assumed: basis == Basis::Assumed, own_modulus }, basis))
}

/// The matrix of a table that starts at this offset.
pub(super) fn entries(
    reader: &mut Reader,
    source: &Source,
    offset: usize,
    table: &mut Table,
    context: &Context,
) -> Result<Entries, ReadError> {
    let (line, roots) = (source.line(offset), table.root_names());
    let greatest = |table: &Table| table.greatest_integer().max(if table.has_roots() { 3 } else { 0 });
    let implied = table.gap_field()?;
    let (domain, basis) =
        domain(reader, line, context, implied, || greatest(table)).map_err(|cause| source.fail(offset, cause))?;
    let field = domain.field;
    if context.has_message_column {
        table.drop_first_cells();
    }
    if table.drop_numbering(field, reader.options.header, context.has_index_column) {
        reader.warn(line, "the first row counts up like a header, but is read as entries");
        reader.offer(line, "with a header row", |options| options.header = Some(true));
    }
    let size = context.size.map(|size| size.0).or(context.sizes().first().map(|size| size.0));
    let matrix = table.matrix(domain, context.shape, size).inspect_err(|error| {
        if error.needs_field() {
            let (entry, first) = reader.unfit_entry.unwrap_or((0, line));
            reader.unfit_entry = Some((entry.max(greatest(table).min(256)), first));
        }
    })?;
    match roots[..] {
        [(_, first), (offset, second), ..] => {
            return Err(source.fail(offset, Cause::TwoNames(first.into(), second.into())));
        }
        [(offset, name)]
            if field.degree() == 1 && implied.is_none() && source.habits.names.value(name, offset).is_none() =>
        {
            let root = field.root_power(1);
            reader.warn(
                line,
                &format!("{name} is read as {root}, a primitive root of the prime field {field}; is the field right?"),
            );
        }
        _ => {}
    }
    if context.names_shape && context.shape.is_none() && matrix.height() == 1 {
        reader
            .warn(line, "the call gives a shape by variables whose values are not stated; the list is read as one row");
    }
    if size.is_none() && matrix.height() == 1 && table.is_one_line_of_groups() {
        reader.warn(line, "these groups of digits are read as one row; if each is a row, put commas between them");
    }
    let p = field.characteristic();
    if context.is_in_call && field.degree() > 1 && table.greatest_integer() >= p.into() && !table.has_negative_entries()
    {
        reader.warn(line, &format!("integers are read as the numbers of the elements of {field}, but Magma and Sage would reduce them modulo {p}"));
    }
    if let Some(((rows, columns), Some(header))) =
        context.size.filter(|size| size.0 != (matrix.height() as u64, matrix.columns() as u64))
    {
        let found = format!("{} of {}", matrix.height(), matrix.columns());
        let is_unfinished =
            (matrix.height() as u64) < rows && matrix.columns() as u64 == columns && source.ends_at(table.end());
        return Err(source.fail(header, Cause::Announced { rows, columns, found }).with_unfinished(is_unfinished));
    }
    Ok((matrix, basis))
}

pub(super) fn beside(left: &Matrix, right: &Matrix) -> Result<Matrix, Cause> {
    let (split, columns) = (left.columns(), left.columns() + right.columns());
    if left.height() != right.height() || left.field() != right.field() {
        return Err(Cause::Shape {
            count: right.height() * right.columns(),
            shape: format!("the {} rows above", left.height()),
        });
    }
    if columns > MAX_LENGTH {
        return Err(Cause::TooLong(format!("length {columns}")));
    }
    let join = |(a, b): (&Vector, &Vector)| {
        Vector::from_fn(left.field(), columns, |j| if j < split { a.get(j) } else { b.get(j - split) })
    };
    Ok(Matrix::from_rows(left.field(), columns, left.rows().iter().zip(right.rows()).map(join)))
}

fn offer_meaning(reader: &mut Reader, line: usize, meaning: Meaning) {
    let label = match meaning {
        Meaning::Generator => "as generator matrices",
        Meaning::ParityCheck => "as parity checks",
        Meaning::Redundancy => "as the A of (I | A)",
    };
    reader.offer(line, label, |options| options.meaning = Some(meaning));
}

/// Whether a matrix is a parity-check matrix of this code.
fn checks(matrix: &Matrix, code: &Code) -> bool {
    (matrix.field(), matrix.columns()) == (code.field(), code.n())
        && matrix.height() + code.k() == code.n()
        && Code::from_parity_check(matrix) == *code
}

/// What a matrix stands for. Words and names suggest a meaning, and the stated parameters decide between those.
fn meaning(reader: &mut Reader, line: usize, matrix: &Matrix, context: &Context) -> (Meaning, Basis) {
    let (rows, columns, sizes) = (matrix.height() as u64, matrix.columns() as u64, context.sizes());
    let fits = |k: u64, n: u64| sizes.iter().any(|size| size.0 == (k, n));
    let as_generator = fits(rows, columns);
    let as_check = rows < columns && fits(columns - rows, columns);
    let as_redundancy = fits(rows, rows + columns) && !as_generator;
    let is_named_a = context.name.as_ref().is_some_and(|name| name.starts_with("A_{"))
        && sizes.contains(&((rows, rows + columns), true));
    let here = Basis::Line(line as u32);
    let doubt = match (context.meaning, context.doubt) {
        _ if is_named_a => return (Meaning::Redundancy, here),
        (Some((Meaning::ParityCheck, 0)), _) => return (Meaning::ParityCheck, Basis::Notation),
        (Some((Meaning::ParityCheck, _)), _) if as_generator && !as_check => Some(Doubt::ParityCheck),
        (Some((Meaning::ParityCheck, stated)), _) => {
            offer_meaning(reader, stated, Meaning::Generator);
            return (Meaning::ParityCheck, Basis::Line(stated as u32));
        }
        (_, Some(Doubt::ParityCheck)) if as_check && !as_generator => return (Meaning::ParityCheck, here),
        (_, Some(Doubt::ParityCheck))
            if !as_generator && reader.last_code().is_some_and(|code| checks(matrix, code)) =>
        {
            return (Meaning::ParityCheck, here);
        }
        (_, Some(Doubt::Redundancy)) if as_redundancy => return (Meaning::Redundancy, here),
        (_, Some(Doubt::Redundancy))
            if as_generator || (context.variable.is_none() && starts_with_identity(matrix)) =>
        {
            None
        }
        (_, None) if as_redundancy => Some(Doubt::Redundancy),
        // A wrong k is the likelier cause, and its claim will be found false.
        (None, None) if as_check && !as_generator => {
            offer_meaning(reader, line, Meaning::ParityCheck);
            None
        }
        (_, doubt) => doubt,
    };
    let (warning, other) = match doubt {
        Some(Doubt::ParityCheck) => {
            ("this may be a parity-check matrix, but it is read as a generator matrix", Some(Meaning::ParityCheck))
        }
        Some(Doubt::Redundancy) => {
            ("this may be the A of (I | A), but it is read as a whole generator matrix", Some(Meaning::Redundancy))
        }
        Some(Doubt::Operation) => ("the matrix is read as written; the operation on it is not carried out", None),
        None => {
            return (
                Meaning::Generator,
                context.meaning.map_or(Basis::Assumed, |stated| {
                    if stated.1 == 0 { Basis::Notation } else { Basis::Line(stated.1 as u32) }
                }),
            );
        }
    };
    reader.warn(line, warning);
    other.into_iter().for_each(|other| offer_meaning(reader, line, other));
    (Meaning::Generator, Basis::Assumed)
}

/// The row at which an echelon form starts again, as it does where two matrices have nothing between them.
fn second_start(matrix: &Matrix) -> Option<usize> {
    let leading = |row: usize| matrix.rows().get(row).and_then(Vector::leading);
    let height = (0..matrix.height()).take_while(|&row| leading(row) == Some(row)).count();
    let is_reduced = |start: usize| matrix.rows()[start].get(1) == 0;
    (height > 1 && leading(height) == Some(0) && leading(height + 1) == Some(1) && is_reduced(0) && is_reduced(height))
        .then_some(height)
}

pub(super) fn starts_with_identity(matrix: &Matrix) -> bool {
    matrix.height() > 1 && matrix.rows().iter().enumerate().all(|(i, row)| row.leading() == Some(i))
}

/// Whether a matrix has the form (I | A).
fn is_standard(matrix: &Matrix) -> bool {
    let (k, rows) = (matrix.height(), matrix.rows().iter().enumerate());
    k < matrix.columns() && { rows }.all(|(i, row)| (0..k).all(|j| row.get(j) == u8::from(i == j)))
}

/// Makes the code of a matrix, and adds it with its claims.
pub(super) fn add(
    reader: &mut Reader,
    lines: RangeInclusive<usize>,
    (mut matrix, field_basis): Entries,
    context: &Context,
) -> Result<(), Cause> {
    let (line, chosen) = (*lines.start(), reader.options.meaning);
    let is_whole = context.sizes().iter().any(|size| size.0 == (matrix.height() as u64, matrix.columns() as u64));
    // A heading may only describe the form of the whole matrices below it.
    let identity = context.identity.or(context.headed_identity.filter(|_| chosen.is_none() && !is_standard(&matrix)));
    let identity = identity.filter(|_| !is_whole && (chosen.is_none() || chosen == Some(Meaning::ParityCheck)));
    if let Some(Identity { size, is_left, .. }) = identity {
        if let Some(size) = size.filter(|&size| size != matrix.height() as u64) {
            return Err(Cause::IdentitySize { size, rows: matrix.height() });
        }
        reader.admit(matrix.height() + matrix.columns(), 0)?;
        let block = Matrix::identity(matrix.field(), matrix.height());
        matrix = if is_left { beside(&block, &matrix) } else { beside(&matrix, &block) }?;
    }
    let (mut meaning, mut meaning_basis) =
        chosen.map_or_else(|| meaning(reader, line, &matrix, context), |chosen| (chosen, Basis::Chosen));
    let (rows, columns) = (matrix.height(), matrix.columns());
    let (n, k) = match meaning {
        Meaning::Generator => (columns, rows),
        Meaning::ParityCheck => (columns, columns),
        Meaning::Redundancy => (rows + columns, rows),
    };
    reader.admit(n, k)?;
    if let Some(row) = second_start(&matrix).filter(|_| meaning == Meaning::Generator && !is_whole) {
        reader.warn(
            line,
            &format!(
                "row {} looks like the start of another matrix, but nothing parts the two; they are read as one",
                row + 1
            ),
        );
    }
    let code = match meaning {
        Meaning::Generator => Code::new(matrix),
        Meaning::ParityCheck => Code::from_parity_check(&matrix),
        Meaning::Redundancy => Code::new(matrix.after_identity()),
    };
    let rows = if meaning == Meaning::ParityCheck { columns.saturating_sub(rows) } else { rows };
    if let Some(identity) = identity.filter(|identity| identity.is_left && meaning == Meaning::Generator) {
        (meaning, meaning_basis) = (Meaning::Redundancy, Basis::Line(identity.line as u32));
    }
    let origin = Origin { last_line: *lines.end() as u32, field_basis, meaning, meaning_basis };
    add_code(reader, line, code, rows, origin, context);
    Ok(())
}

/// Adds a code that a generator matrix with so many rows gave.
pub(super) fn add_code(reader: &mut Reader, line: usize, code: Code, rows: usize, origin: Origin, context: &Context) {
    let mut claims = context.claims(reader, &code, rows);
    // Where the text may mean another code than the one that was read, its claims can only be confirmed.
    let is_changed = context.doubt == Some(Doubt::Operation) && origin.meaning_basis == Basis::Assumed;
    if is_changed || rival_field(context, origin.field_basis).is_some_and(|field| !field.is_remark) {
        claims.iter_mut().for_each(|claim| claim.doubt = Some(crate::claim::Doubt::of_subject()));
    }
    reader.add(Entry { name: context.name.clone(), line, claims, ..code.into() }, origin);
}
