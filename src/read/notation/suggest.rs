//! Signs that a text gives first rows, polynomials or rows in another radix. These are offered, and never guessed.

use super::columns::MAX_TITLE_LINES;
use super::vectors::{Line, is_polynomial};
use crate::algebra::Matrix;
use crate::error::ReadErrorKind;
use crate::read::account::Role;
use crate::read::collect::Reader;
use crate::read::decide::{self, Entries};
use crate::read::error::{Cause, ReadError};
use crate::read::layout::Block;
use crate::read::options::{FirstRows, Radix};
use crate::read::scope::Context;
use crate::read::statement::{Parser, Recipe, Says};
use crate::read::text::digits::run_below;
use crate::read::text::lexer::Lexer;
use crate::read::text::source::{Source, trimmed_end};

/// Two first rows of the longest code fit, with commas.
const MAX_LINE: usize = 10_000;

pub(super) fn offer_radix(reader: &mut Reader, line: usize, radix: Radix) {
    reader.offer(line, &format!("as {} rows", radix.name()), |options| options.radix = Some(radix));
}

/// Offers the kinds that the words name, or else those that have so many vectors on a line.
pub(super) fn offer_first_rows(reader: &mut Reader, line: usize, recipes: &[Recipe], count: usize) {
    let possible: &[FirstRows] = match count {
        ..=1 => &[FirstRows::Circulant, FirstRows::Bordered],
        2 => &[FirstRows::FourCirculant, FirstRows::QuasiCyclic],
        _ => &[FirstRows::QuasiCyclic],
    };
    let is_named = |kind: &&FirstRows| recipes.contains(&Recipe::Kind(**kind));
    let named = possible.iter().rfind(is_named);
    for &kind in named.map_or(possible, std::slice::from_ref) {
        reader.offer(line, &format!("as {}", kind.name()), |options| options.first_rows = Some(kind));
    }
}

/// Whether the rows are plainly those of one matrix: in echelon form, or each a shift of the one above.
fn is_whole(matrix: &Matrix) -> bool {
    let shifts = |pair: &[crate::algebra::Vector]| {
        (1..matrix.columns()).filter(|&j| pair[1].get(j) != pair[0].get(j - 1)).count() <= matrix.columns() / 8
    };
    decide::starts_with_identity(matrix) || (matrix.height() > 2 && matrix.rows().windows(2).all(shifts))
}

/// Refuses a block if the words above it say that it is no matrix.
pub(super) fn from_words(
    reader: &mut Reader,
    lexer: &Lexer,
    block: &Block,
    context: &Context,
    entries: Result<Entries, ReadError>,
) -> Result<Entries, ReadError> {
    let (recipes, start) = (&context.recipes[..], block.span.start);
    if recipes.is_empty() || reader.options.meaning.is_some() {
        return entries;
    }
    let (line, matrix) = (lexer.source.line(start), entries.as_ref().ok().map(|entries| &entries.0));
    let is_announced = |matrix: &Matrix| {
        context.sizes().iter().any(|size| size.0 == (matrix.height() as u64, matrix.columns() as u64))
    };
    if matrix.is_some_and(|matrix| is_whole(matrix) || is_announced(matrix)) {
        return entries;
    }
    if let Some(Recipe::OtherKind(kind)) = recipes.iter().find(|recipe| matches!(recipe, Recipe::OtherKind(_)))
        && recipes.contains(&Recipe::FirstRow)
        && !recipes.iter().any(|recipe| matches!(recipe, Recipe::Kind(_)))
    {
        return Err(lexer.fail(start, Cause::OtherFirstRows(kind)));
    }
    let radix = [Radix::Hexadecimal, Radix::Octal].into_iter().find(|&radix| recipes.contains(&Recipe::Radix(radix)));
    let has_kind = recipes.iter().any(|recipe| matches!(recipe, Recipe::Kind(_)));
    let line_start = lexer.source.line_start(start);
    let count = || {
        Line::new(
            lexer,
            line_start,
            lexer.text[line_start..lexer.text.floor_char_boundary(line_start + MAX_LINE)].lines().next().unwrap_or(""),
            None,
        )
        .vectors
        .len()
    };
    let is_one_line = lexer.source.line(block.span.end - 1) == line;
    if (recipes.contains(&Recipe::FirstRow) && (has_kind || is_one_line))
        || (has_kind && is_one_line && lexer.text[start..].starts_with('(') && count() > 1)
    {
        offer_first_rows(reader, line, recipes, count());
        return Err(lexer.fail(start, Cause::FirstRows));
    }
    if recipes.contains(&Recipe::Kind(FirstRows::Cyclic)) && block.rows.len() == 1 && context.meaning.is_none() {
        offer_polynomials(reader, line);
        return Err(lexer.fail(start, Cause::Polynomial));
    }
    if recipes.contains(&Recipe::PolynomialColumn) && matrix.is_none() {
        // Tables of polynomials over GF(2) are in octal, unless they say otherwise.
        let radix = reader.options.radix.or(radix).unwrap_or(Radix::Octal);
        reader.offer(line, &format!("as generator polynomials in {}", radix.name()), |options| {
            (options.first_rows, options.radix) = (Some(FirstRows::Cyclic), Some(radix))
        });
        reader.unfit_entry = None;
        return Err(lexer.fail(start, Cause::Polynomial));
    }
    if let Some(radix) = radix.filter(|_| reader.options.radix.is_none() && matrix.is_none()) {
        offer_radix(reader, line, radix);
        reader.unfit_entry = None;
        return Err(lexer.fail(start, Cause::Radix(radix.name())));
    }
    if has_kind && is_one_line && matrix.is_some() {
        reader.warn(line, "this may be the first row of a circulant, but it is read as a generator matrix");
        offer_first_rows(reader, line, recipes, count());
    }
    entries
}

pub(super) fn offer_polynomials(reader: &mut Reader, line: usize) {
    reader.offer(line, &format!("as {}", FirstRows::Cyclic.name()), |options| {
        options.first_rows = Some(FirstRows::Cyclic)
    });
}

/// The first line of a run of hexadecimal numbers of one length, one on each line; or of one with a prefix.
fn hexadecimal(source: &Source) -> Option<usize> {
    let (mut run, mut start, mut length, mut letters, mut high) = (0, 0, 0, 0, 0);
    let has_prefix = source.contains("0x");
    for (offset, line) in source.lines().chain([(0, "")]) {
        let word = trimmed_end(line, b" ,\t").trim_ascii_start();
        if has_prefix && word.contains("0x") && word.matches("0x").count() * 12 > word.len() {
            return Some(source.line(offset));
        }
        let after_bits = &word.as_bytes()[run_below(word.as_bytes(), 2)..];
        let is_number = word.len() > 1 && after_bits.iter().all(u8::is_ascii_hexdigit);
        if !is_number || word.len() != length {
            // A letter in rows of 0 and 1 is a slip, and one long number is a checksum.
            if run > 1 && letters > 0 && 4 * high > run * length {
                return Some(source.line(start));
            }
            (run, start, length, letters, high) = (0, offset, word.len(), 0, 0);
        }
        if is_number {
            run += 1;
            letters += after_bits.iter().filter(|byte| byte.is_ascii_alphabetic()).count();
            high += after_bits.iter().filter(|&&byte| byte > b'1').count();
        }
    }
    None
}

/// Whether a label is one of a code, as K1 is, and not one of a row or a matrix.
fn is_code_label(label: &str) -> bool {
    let stem = label.trim_end_matches(|c: char| !c.is_alphabetic());
    stem.len() <= 2
        && stem.len() < label.len()
        && stem.starts_with(char::is_uppercase)
        && !stem.starts_with(['G', 'H', 'I', 'M', 'R'])
        && !label.contains(['[', ' '])
}

/// Offers first rows in a radix, if the first lines of a text without any matrix speak of both. Gives the line of the radix.
fn offer_by_title(reader: &mut Reader, source: &Source) -> Option<usize> {
    reader.errors().iter().all(|error| error.kind() == ReadErrorKind::NoMatrix).then_some(())?;
    let end = source.lines().nth(MAX_TITLE_LINES).map_or(source.text.len(), |line| line.0);
    let sentences = Parser::default().sentences(source.lexer().over(0..end));
    let mut recipes =
        sentences.iter().flat_map(|sentence| sentence.statements().map(|statement| (sentence.line, &statement.says)));
    let (line, radix) = recipes.clone().find_map(|(line, says)| match says {
        Says::Recipe(Recipe::Radix(radix)) => Some((line, *radix)),
        _ => None,
    })?;
    let kind = recipes.find_map(|(_, says)| match says {
        Says::Recipe(Recipe::Kind(kind)) if *kind != FirstRows::Cyclic => Some(*kind),
        _ => None,
    })?;
    reader.offer(line, &format!("as {} in {}", kind.name(), radix.name()), |options| {
        (options.first_rows, options.radix) = (Some(kind), Some(radix))
    });
    Some(line)
}

/// Looks at the shape of the lines, once the text has been read as matrices.
pub(super) fn from_shape(reader: &mut Reader, source: &Source) {
    if reader.options.radix.is_some() || reader.options.meaning.is_some() {
        return;
    }
    let refuse = |reader: &mut Reader, line: usize, cause: Cause| {
        reader.unfit_entry = None;
        reader.withdraw(|_| false, |_| true);
        reader.fail(line..=line, cause.at_line(line, 1));
    };
    let is_refused = !reader.has_codes();
    if let Some(line) = hexadecimal(source) {
        offer_radix(reader, line, Radix::Hexadecimal);
        return if is_refused {
            refuse(reader, line, Cause::Radix("hexadecimal"))
        } else {
            reader.warn(line, "these lines look like hexadecimal rows, but are not read so")
        };
    }
    if reader.errors().iter().any(|error| error.kind() == ReadErrorKind::NeedsNotation) {
        return;
    }
    if let Some(line) =
        (is_refused && reader.options.first_rows.is_none()).then(|| offer_by_title(reader, source)).flatten()
    {
        return refuse(reader, line, Cause::FirstRows);
    }
    let lexer = source.lexer();
    let candidates = source.lines().filter(|(_, line)| {
        line.len() < MAX_LINE && (is_refused || line.trim_start_matches([' ', '$']).starts_with(char::is_uppercase))
    });
    let candidates =
        candidates.filter(|&(offset, _)| is_refused || reader.role(source.line(offset)) >= Role::Doubtful).take(200);
    let mut lines =
        candidates.map(|(offset, line)| Line::new(&lexer, offset, line, None)).filter(|line| !line.vectors.is_empty());
    let is_polynomials = |line: &Line| {
        is_refused
            && is_polynomial(&source.text[line.vectors[0].clone()])
            && !source.text[line.span.clone()].contains("GF(")
    };
    let is_labelled = |line: &Line| {
        line.label(&source.text).is_some_and(|label| is_code_label(&label))
            && !source.text[line.span.clone()].contains([';', '='])
    };
    let Some(found) = lines.find(|line| is_polynomials(line) || is_labelled(line)) else { return };
    let line = source.line(found.span.start);
    let has_no_rows = reader
        .errors()
        .iter()
        .all(|error| error.kind() == ReadErrorKind::NoMatrix || error.line() == Some(line) && !error.needs_field());
    if is_polynomials(&found) && !has_no_rows {
        return;
    } else if is_polynomials(&found) && found.vectors.len() == 1 {
        offer_polynomials(reader, line);
        return refuse(reader, line, Cause::Polynomial);
    }
    offer_first_rows(reader, line, &[], found.vectors.len());
    if is_refused && has_no_rows {
        refuse(reader, line, Cause::FirstRows);
    } else {
        reader.warn(
            line,
            "lines with labels like this may give first rows of circulants, but they are read as generator matrices",
        );
    }
}
