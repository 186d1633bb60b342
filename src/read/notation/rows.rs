//! Any text that prints matrices as rows: Magma, GAP, Sage, NumPy, MATLAB, LaTeX, CSV, and prose around them.

use super::{masks, radix, stray, suggest, summary, system, tabular};
use crate::algebra::Field;
use crate::error::ReadErrorKind;
use crate::read::account::Role;
use crate::read::collect::Reader;
use crate::read::decide::{self, Entries};
use crate::read::error::{Cause, ReadError};
use crate::read::layout::table::Table;
use crate::read::layout::{self, Assembly, Block, Layout};
use crate::read::options::{BlankLines, Radix};
use crate::read::scope::{Context, FieldEvidence, Identity, Scope, Slot};
use crate::read::text::lexer::{Kind, Lexer};
use crate::read::text::source::Source;

pub(super) fn read(reader: &mut Reader, source: &Source) -> bool {
    let straightened = source.straightened();
    let straightened = tabular::set_out(straightened.as_ref().unwrap_or(source)).or(straightened);
    let whole = straightened.as_ref().unwrap_or(source);
    let (rest, tables) = summary::cut_out(whole).unzip();
    let (lexer, mut scope) = (rest.as_ref().unwrap_or(whole).lexer(), Scope::default());
    match layout::blocks(lexer, reader.options) {
        Ok(assembly) if assembly.blocks.is_empty() => {
            let error = assembly.first_suspect.unwrap_or(Cause::NoMatrix.into());
            reader.fail(error.line().unwrap_or(0)..=error.line().unwrap_or(0), error);
        }
        Ok(assembly) => {
            note_unseen_codes(reader, &lexer, assembly.blocks.len());
            read_blocks(reader, lexer, assembly, &mut scope, &tables.unwrap_or_default());
        }
        Err(error) => reader.fail(0..=0, error),
    }
    suggest::from_shape(reader, source);
    true
}

/// Notices a program that makes clearly more codes from generator matrices than it has matrices.
fn note_unseen_codes(reader: &mut Reader, lexer: &Lexer, matrices: usize) {
    const MARGIN: usize = 4;
    let makes_code =
        |before: &str| ["LinearCode", "linearCode", "GeneratorMatCode"].iter().any(|f| before.ends_with(f));
    let mut calls = lexer.text.match_indices('(').filter(|&(at, _)| makes_code(&lexer.text[..at]));
    if let Some((at, _)) = calls.nth(matrices + MARGIN) {
        reader.has_unseen_codes = true;
        let note = "this program computes codes that it does not write out, so a claim that does not fit is left open";
        reader.warn(lexer.source.line(at), note);
    }
}

pub(super) fn read_blocks(
    reader: &mut Reader,
    lexer: Lexer,
    assembly: Assembly,
    scope: &mut Scope,
    tables: &[summary::Table],
) {
    let (source, Assembly { blocks, identities, notes, skipped, .. }) = (lexer.source, assembly);
    let slot = |block: &Block| Slot {
        span: block.size_line.as_ref().unwrap_or(&block.span).start..block.span.end,
        has_tail: block.layout != Layout::Lines || block.rows.len() == 1,
        width: block.width(&lexer),
        first_row: block.rows.first().map_or(block.span.start, |row| row.start),
    };
    let slots: Vec<Slot> = blocks.iter().map(slot).collect();
    let mut contexts = scope.contexts(reader, lexer, &slots);
    summary::deliver(reader, source, scope, tables, &slots, &mut contexts);
    notes.iter().for_each(|&(offset, note)| reader.warn(source.line(offset), note));
    let (is_list, has_other_matrices) = (blocks.len() > 1, stray::has_only_other_matrices(&lexer, &blocks));
    let (mut blocks, mut contexts) = (blocks.into_iter(), contexts.into_iter());
    while let Some((mut block, mut context)) = blocks.next().zip(contexts.next()).filter(|_| !reader.is_full()) {
        take_size_line(reader, &lexer, &block, &mut context, scope);
        let cell = identities.get(identities.partition_point(|cell| cell.start < block.span.start));
        if let Some(cell) = cell.filter(|cell| cell.start < block.span.end) {
            let size = lexer.text[cell.clone()].trim_matches(|c: char| !c.is_ascii_digit()).parse().ok();
            context.identity = Some(Identity { size, is_left: true, line: source.line(cell.start) });
        }
        for _ in 0..parted_rows(reader, &lexer, &block, &context, blocks.as_slice()) {
            let Some((rest, its)) = blocks.next().zip(contexts.next()) else { break };
            block.absorb(rest);
            context.doubt = context.doubt.or(its.doubt);
        }
        if reader.options.radix == Some(Radix::Decimal) && block.damage.is_none() {
            let lines = source.lines_of(&block.span);
            let outcome = masks::add(reader, &lexer, Radix::Decimal, lines.clone(), &block.rows, &context);
            outcome.unwrap_or_else(|cause| reader.fail(lines, lexer.fail(block.span.start, cause)));
            reader.format.get_or_insert("decimal rows");
            continue;
        }
        let mut entries = table(reader, &lexer, &block, &context);
        while blocks
            .as_slice()
            .first()
            .zip(contexts.as_slice().first())
            .is_some_and(|(next, its)| its.continues_columns || is_beside(&lexer, &block, next))
        {
            let Some((next, _)) = blocks.next().zip(contexts.next()) else { break };
            entries = entries.and_then(|(left, basis)| {
                let right = table(reader, &lexer, &next, &context)?.0;
                Ok((decide::beside(&left, &right).map_err(|cause| lexer.fail(next.span.start, cause))?, basis))
            });
            block.span.end = next.span.end;
        }
        let lines = source.lines_of(&block.span);
        let is_vector = has_other_matrices && stray::is_vector(&lexer, &block, &context);
        if is_vector || (is_list && stray::is_stray(&lexer, &block, &context, &entries)) {
            reader.warn(*lines.start(), if is_vector { stray::VECTOR } else { stray::NUMBERS });
            reader.unfit_entry = reader.unfit_entry.filter(|unfit| unfit.1 != *lines.start());
            reader.mark(lines, Role::Doubtful);
            continue;
        }
        let entries = suggest::from_words(reader, &lexer, &block, &context, entries)
            .map_err(|error| masks::suggest(reader, &lexer, &block.rows, &context, error));
        let outcome = entries.and_then(|entries| {
            decide::add(reader, lines.clone(), entries, &context).map_err(|cause| lexer.fail(block.span.start, cause))
        });
        match outcome {
            Ok(()) => _ = reader.format.get_or_insert_with(|| system::name(&lexer, &block)),
            Err(error) if error.kind() == ReadErrorKind::NeedsNotation => {
                reader.mark(lines, Role::Doubtful);
                reader.fail(0..=0, error);
            }
            Err(error) => reader.fail(lines, error),
        }
    }
    // Numbers that were understood, as a weight distribution is, are no longer in doubt.
    for (span, reason) in skipped {
        let lines = source.lines_of(&span);
        if reader.role(*lines.end()) != Role::Statement || reader.role(*lines.start()) != Role::Statement {
            reader.warn(*lines.start(), reason);
            reader.mark(lines, Role::Doubtful);
        }
    }
}

fn table(reader: &mut Reader, lexer: &Lexer, block: &Block, context: &Context) -> Result<Entries, ReadError> {
    if let Some(error) = &block.damage {
        return Err((**error).clone());
    }
    let (matrix, basis) =
        decide::entries(reader, lexer.source, block.span.start, &mut Table::new(*lexer, block), context)?;
    match reader.options.radix {
        Some(_) => Ok((radix::trimmed(reader, lexer.source.line(block.span.start), matrix, context), basis)),
        None => Ok((matrix, basis)),
    }
}

/// Takes in the numbers above a matrix: `k n`, `k n q`, `n k`, `n k d`, `n k d q` or `q n k d`; and Magma's `[GF(3) | …]`.
fn take_size_line(reader: &mut Reader, lexer: &Lexer, block: &Block, context: &mut Context, scope: &mut Scope) {
    let Some(first_row) = block.rows.first() else { return };
    let set_field = |context: &mut Context, order, line| {
        (context.field, context.carried_field) =
            (Some(FieldEvidence { order, line, is_firm: true, is_remark: false }), None);
    };
    let universe = lexer.text[block.span.start..first_row.start]
        .split_once("GF(")
        .and_then(|split| crate::read::text::element::order(split.1));
    if let Some((q, _)) = universe.filter(|_| !context.has_own_field) {
        set_field(context, q, lexer.source.line(block.span.start));
    }
    let Some(span) = block.size_line.clone() else { return };
    let digits = lexer.over(span.clone()).filter(|token| token.kind == Kind::Digits);
    let numbers: Vec<u64> = digits.filter_map(|token| lexer.slice(token).parse().ok()).collect();
    let (line, width, height) = (lexer.source.line(span.start), block.width(lexer), block.rows.len() as u64);
    let is_field = |q: u64| Field::new(q).is_ok();
    let (parameters, q) = match numbers[..] {
        [q, n, k, d] if width.is(n) && k == height && is_field(q) => (Some(format!("[{n},{k},{d}]")), Some(q)),
        [k, n, ref rest @ ..] if width.is(n) && (k == height || !width.is(k)) => {
            context.size = Some(((k, n), Some(span.start)));
            (None, rest.first().copied())
        }
        [n, k, d, q] => (Some(format!("[{n},{k},{d}]")), Some(q).filter(|&q| is_field(q))),
        [n, k, third] => {
            // The third number is the field if the entries say so, and otherwise d.
            let known =
                context.field.map(|field| field.order).or(reader.options.field.map(|field| field.order().into()));
            let order = known.unwrap_or_else(|| Table::new(*lexer, block).greatest_integer().max(1).saturating_add(1));
            if third == order {
                (Some(format!("[{n},{k}]")), Some(third))
            } else {
                (Some(format!("[{n},{k},{third}]")), None)
            }
        }
        [n, k] => (Some(format!("[{n},{k}]")), None),
        _ => (None, None),
    };
    reader.mark(line..=line, Role::Statement);
    if let Some(words) = parameters {
        context.take_own(reader, scope.parser.made_up(&words, span, line));
    }
    q.into_iter().for_each(|q| set_field(context, q, line));
}

/// What parts two blocks that may be one matrix.
enum Parting {
    Blank,
    Rule,
    /// The `G =` that stood beside the middle row, and has a line of its own once it is copied from a PDF.
    Name,
}

fn parting(lexer: &Lexer, above: &Block, below: &Block, has_name: bool) -> Option<Parting> {
    let between = lexer.text.get(above.span.end..below.span.start)?.trim();
    let is_name = |name: &str| name.len() < 8 && name.starts_with(|c: char| c.is_ascii_uppercase());
    let parting = if below.follows_blank {
        Parting::Blank
    } else if between.len() > 2 && between.bytes().all(|byte| b"-_=".contains(&byte)) {
        Parting::Rule
    } else if !has_name && between.strip_suffix('=').is_some_and(is_name) {
        Parting::Name
    } else {
        return None;
    };
    let are_alike = below.layout == above.layout
        && above.layout != Layout::Enclosed
        && below.width(lexer).matches(above.width(lexer));
    are_alike.then_some(parting)
}

/// How many of the following blocks are more rows of this one: as many as make up the stated number of rows. Without
/// that, there is a warning if it looks so.
fn parted_rows(reader: &mut Reader, lexer: &Lexer, block: &Block, context: &Context, following: &[Block]) -> usize {
    const STRAY_LINE: &str = "the line above parts two matrices; if it stands within one, remove it";
    let parted = |above: &Block, below: &Block| parting(lexer, above, below, context.variable.is_some());
    let first = following.first().filter(|_| reader.options.blank_lines.is_none());
    let Some((next, parting)) = first.and_then(|next| Some((next, parted(block, next)?))) else { return 0 };
    let (stated, mut rows) =
        (context.size.map(|size| size.0).or(context.sizes().first().map(|size| size.0)), block.rows.len());
    if let Some((k, _)) = stated.filter(|&(k, n)| k > 0 && block.width(lexer).is(n)) {
        let pairs = std::iter::once(block).chain(following).zip(following).take(64);
        let mut totals = pairs.take_while(|(above, below)| parted(above, below).is_some()).map(|(_, next)| {
            rows += next.rows.len();
            rows as u64
        });
        return totals.position(|total| total == k).map_or(0, |last| last + 1);
    }
    // In echelon form, the row after the gap goes on with the next pivot.
    let zeros = |block: &Block, row: usize| {
        let text = block.rows.get(row).map_or("", |row| &lexer.text[row.clone()]);
        text.bytes().filter(u8::is_ascii_alphanumeric).position(|digit| digit != b'0')
    };
    let goes_on = rows > 0
        && zeros(block, 0) == Some(0)
        && zeros(block, rows - 1) == Some(rows - 1)
        && zeros(next, 0) == Some(rows);
    let line = lexer.source.line(next.span.start);
    match parting {
        Parting::Blank if goes_on || (rows.min(next.rows.len()) == 1 && rows != next.rows.len()) => {
            reader.warn(line, "the blank line above parts two matrices, though it may stand within one");
            reader.offer(line, "across blank lines", |options| options.blank_lines = Some(BlankLines::Join));
        }
        Parting::Name if goes_on => return 1,
        Parting::Name if rows.abs_diff(next.rows.len()) <= 1 => reader.warn(line, STRAY_LINE),
        Parting::Rule if goes_on => reader.warn(line, STRAY_LINE),
        _ => {}
    }
    0
}

/// Whether two LaTeX environments are blocks of one matrix, with only a bar or a column break between them.
fn is_beside(lexer: &Lexer, left: &Block, right: &Block) -> bool {
    let text = &lexer.text[right.span.clone()];
    let is_bare = text.starts_with("\\begin{matrix}") || text.starts_with("\\begin{array}");
    let mut between =
        lexer.over(left.span.end..right.span.start).map(|token| token.kind).filter(|&kind| kind != Kind::Newline);
    is_bare
        && left.rows.len() == right.rows.len()
        && matches!((between.next(), between.next()), (Some(Kind::Bar | Kind::Cell('&')), None))
}
