//! A code as keys with values, whether in JSON or in the columns of a table.

use std::ops::Range;

use super::vectors::is_polynomial;
use super::{first_rows, masks, suggest};
use crate::algebra::{MAX_LENGTH, Matrix};
use crate::equivalence::PackedCode;
use crate::read::collect::Reader;
use crate::read::decide;
use crate::read::error::{Cause, ReadError, shortened};
use crate::read::layout::table::Table;
use crate::read::layout::{self, Block};
use crate::read::options::{FirstRows, Meaning, Radix};
use crate::read::scope::{Context, Doubt, FieldEvidence};
use crate::read::statement::{Parser, Says, Vocabulary, gives_numbers, key_words};
use crate::read::text::decimal::decimal;
use crate::read::text::lexer::Lexer;
use crate::read::text::source::{Rewrite, Source};

/// A key with one of these words holds some other matrix or list.
const OTHER_MATRICES: [&str; 14] = [
    "group",
    "polynomial",
    "poly",
    "gram",
    "parent",
    "dual",
    "hull",
    "first",
    "permutation",
    "aut",
    "automorphism",
    "weight",
    "size",
    "hash",
];
/// Under a key with one of these words, any value may hold a statement. Under others, only a number or a truth value.
static TEXT_KEYS: Vocabulary = Vocabulary::new(
    "code type title description comment params parameters nkd properties property kind class claim tags field q \
     product form weights weight spectrum aut order d modulus polynomial ring alphabet note lcd notes comments \
     remark remarks desc claims flags labels family category status classification",
);

/// The rank of a key such as `gen_poly`. It gives a code only if its value is written as a polynomial.
pub(super) const POLYNOMIAL_KEY: u8 = 5;

/// What the matrix under a key stands for, and how sure that is, from 0. Nothing, if the key is not for a matrix.
pub(super) fn matrix_key(key: &str) -> Option<(u8, Meaning)> {
    let words = key_words(key);
    let has = |list: &[&str]| words.iter().any(|word| list.contains(&&word[..]));
    match &words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["generator"] | ["generator", "matrix"] => Some((0, Meaning::Generator)),
        _ if has(&["g", "gen", "generator", "generating"]) && words.iter().any(|word| word.starts_with("pol")) => {
            Some((POLYNOMIAL_KEY, Meaning::Generator))
        }
        _ if has(&OTHER_MATRICES) => None,
        ["h"] | ["h", "matrix" | "rows"] if key.starts_with('H') => Some((3, Meaning::ParityCheck)),
        _ if has(&["check", "checks", "pcm"]) && (has(&["parity", "matrix", "pcm", "rows", "mat"])) => {
            Some((3, Meaning::ParityCheck))
        }
        ["g" | "gen"] | ["gen", "mat"] => Some((1, Meaning::Generator)),
        _ if has(&["generator", "generators", "generating"]) => Some((1, Meaning::Generator)),
        _ if has(&["matrix", "matrices", "rows", "basis", "mat"]) => Some((2, Meaning::Generator)),
        ["a"] if key == "A" => Some((4, Meaning::Redundancy)),
        _ => None,
    }
}

pub(super) fn is_name_key(key: &str) -> bool {
    ["name", "label", "id"].iter().any(|known| key.eq_ignore_ascii_case(known))
}

/// Whether a key is that of a code's parameters, as `[n,k,d]` is.
fn is_parameters_key(key: &str) -> bool {
    let start = key.trim_start_matches(['[', '(']).trim_start();
    start.starts_with("n,") || key.get(..5).is_some_and(|start| start.eq_ignore_ascii_case("param"))
}

/// Whether a key can head a column beside one of matrices: it is for their names or for a claim.
pub(super) fn is_column_key(key: &str) -> bool {
    is_name_key(key) || is_parameters_key(key) || gives_numbers(&format!("{key}: 1"))
}

/// Whether a key is like `first_row`, `rA` or `r_B`.
pub(super) fn is_first_row_key(key: &str) -> bool {
    let words = key_words(key);
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    matches!(
        words[..],
        ["first", "row" | "rows", ..] | ["r", "a" | "b"] | ["r", "(", "octal" | "hexadecimal" | "hex", ")"]
    )
}

/// Adds the code of the first rows in these values, if a kind of code was chosen; and otherwise offers the kinds.
pub(super) fn take_first_rows(
    reader: &mut Reader,
    lexer: Lexer,
    values: &[Range<usize>],
    context: &Context,
) -> Result<(), ReadError> {
    let vectors = |value: &Range<usize>| {
        let text = &lexer.text[value.clone()];
        // Strings of several digits are rows; otherwise each innermost list is one.
        let strings =
            text.split('"').scan(value.start, |at, part| Some(std::mem::replace(at, *at + part.len() + 1)..*at - 1));
        let strings: Vec<_> = strings.skip(1).step_by(2).collect();
        let are_rows =
            strings.iter().any(|string| lexer.text[string.clone()].bytes().filter(u8::is_ascii_digit).count() > 1);
        let lists = if are_rows { strings } else { masks::innermost(&lexer.over(value.clone())) };
        let inside = |list: Range<usize>| {
            lexer.text[list.clone()].rfind('[').map_or(list.start, |at| list.start + at + 1)..list.end
        };
        lists
            .into_iter()
            .map(inside)
            .filter(|list| lexer.text[list.clone()].contains(char::is_alphanumeric))
            .collect::<Vec<_>>()
    };
    let (vectors, start): (Vec<_>, _) = (values.iter().flat_map(vectors).collect(), values[0].start);
    match reader.options.first_rows {
        Some(kind) if !vectors.is_empty() => first_rows::add(reader, lexer, kind, start, &vectors, context),
        _ => {
            suggest::offer_first_rows(reader, lexer.source.line(start), &[], vectors.len());
            Err(lexer.fail(start, Cause::FirstRows))
        }
    }
}

/// Takes in one key with its value, as it is written.
pub(super) fn take_key(
    reader: &mut Reader,
    parser: &mut Parser,
    lexer: Lexer,
    key: &str,
    context: &mut Context,
) -> Result<(), ReadError> {
    let (span, key) = (lexer.position..lexer.end, if is_parameters_key(key) { "parameters" } else { key });
    let value = lexer.text[span.clone()].trim_matches(['"', ' ']);
    // Spreadsheets write 7 as 7.0 or 7E+00.
    let whole = decimal(value)
        .filter(|number| value.contains(['.', 'e', 'E']) && number.fract() == 0.0 && (0.0..1e6).contains(number))
        .map(|number| number.to_string());
    let value = whole.as_deref().unwrap_or(value);
    let is_plain = value.len() < 60
        && (value.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
            || ["true", "false", "yes", "no", "y", "n"].iter().any(|word| value.eq_ignore_ascii_case(word)));
    if matches!(value, "" | "null") || !(is_plain || key_words(key).iter().any(|word| TEXT_KEYS.has(word))) {
        return Ok(());
    }
    let line = lexer.source.line(span.start);
    // A modulus is stated with `=`.
    let text = match key {
        "modulus" if matches!(value, "2" | "3" | "5" | "7") && context.field.is_none() => format!("prime: {value}"),
        "modulus" => format!("modulus={value}"),
        _ => format!("{}: {value}", key.trim().replace(' ', "_")),
    };
    let sentence = parser.made_up(&text.replace('\n', " "), span.clone(), line);
    if matches!(key, "q" | "field")
        && !sentence.statements().any(|statement| matches!(statement.says, Says::Field(..) | Says::NotLinear(_)))
    {
        return Err(lexer.fail(
            span.start,
            Cause::Malformed { format: "record", detail: format!("\"{key}\" must be the order of the field") },
        ));
    }
    context.take_own(reader, sentence);
    Ok(())
}

/// Names a code. A name with parameters in it, such as "LCD [7,4,3]", is a title too, unless the record states its own.
pub(super) fn take_name(reader: &mut Reader, parser: &mut Parser, name: &str, line: usize, context: &mut Context) {
    let name = shortened(name, 200);
    if name.contains(|c: char| c.is_ascii_digit()) && name.contains(['[', ',', 'k']) && context.sizes().is_empty() {
        let title = parser.made_up(&name, 0..0, line);
        if name.contains('[') || title.has_parameters() {
            context.take_title(title);
        }
    }
    reader.mark(line..=line, crate::read::account::Role::Statement);
    context.name = Some(name);
}

/// The text of a JSON string with its line ends and backslashes, if it has any.
fn unescaped(lexer: &Lexer) -> Option<Source<'static>> {
    let text =
        Some(&lexer.text[lexer.position..lexer.end]).filter(|text| text.contains("\\n") || text.contains("\\\\"))?;
    let parts: Vec<String> =
        text.split("\\\\").map(|part| part.replace("\\n", "\n").replace("\\r", "").replace("\\t", "\t")).collect();
    let mut rewrite = Rewrite::default();
    rewrite.push(&parts.join("\\"), lexer.source.line(lexer.position));
    Some(rewrite.finish())
}

/// Adds the code of a string in the packed form, which names its own field.
pub(super) fn take_packed(
    reader: &mut Reader,
    lexer: Lexer,
    start: usize,
    context: &mut Context,
) -> Result<(), ReadError> {
    let fail = |cause| lexer.fail(lexer.position, cause);
    let packed = lexer.text[lexer.position..lexer.end].trim_matches('"').parse::<PackedCode>();
    let packed = packed.map_err(|error| fail(Cause::Malformed { format: "record", detail: error.to_string() }))?;
    context.field =
        Some(FieldEvidence { order: packed.field().order().into(), line: start, is_firm: true, is_remark: false });
    (context.carried_field, context.meaning) = (None, Some((Meaning::Generator, 0)));
    let (_, basis) = decide::domain(reader, start, context, None, || 0).map_err(fail)?;
    decide::add(reader, start..=lexer.source.line(lexer.position), (packed.code().into(), basis), context).map_err(fail)
}

/// Whether a value is one or more polynomials in x, and no matrix over a field whose root is called so.
pub(super) fn holds_polynomials(lexer: &Lexer) -> bool {
    let text = &lexer.text[lexer.position..lexer.end];
    text.contains('x') && is_polynomial(text) && lexer.names().value("x", 0).is_none()
}

/// Whether a value is one row of entries, such as `"1101"` or `[1, 1, 0, 1]`.
pub(super) fn is_one_row(value: &str) -> bool {
    let entries = value.trim_matches(['[', ']', '"']);
    entries.bytes().all(|byte| byte.is_ascii_digit() || b", \n".contains(&byte))
        && (!entries.contains([',', ' ']) || entries.split([',', ' ', '\n']).all(|entry| entry.len() < 2))
}

/// Whether a key is that of a check polynomial, which shows that the generator beside it is a polynomial too.
pub(super) fn is_check_polynomial_key(key: &str) -> bool {
    let key = key.to_lowercase();
    key.contains("pol") && (key.contains("check") || key.contains("parity") || key.starts_with('h'))
}

/// Adds the cyclic code of each polynomial of a value, if that reading was chosen; and otherwise offers it.
pub(super) fn take_polynomials(reader: &mut Reader, lexer: Lexer, context: &Context) -> Result<(), ReadError> {
    if reader.options.first_rows != Some(FirstRows::Cyclic) {
        suggest::offer_polynomials(reader, lexer.source.line(lexer.position));
        return Err(lexer.fail(lexer.position, Cause::Polynomial));
    }
    let (mut from, is_written_out) = (lexer.position, holds_polynomials(&lexer));
    // Commas part polynomials, or else the coefficients of one.
    for item in lexer.text[from..lexer.end].split(|c| c == ',' && is_written_out) {
        let polynomial = item.trim_start_matches(['[', '"', ' ', '\n']);
        let start = from + item.len() - polynomial.len();
        let span = start..start + polynomial.trim_end_matches([']', '"', ' ', '\n']).len();
        from += item.len() + 1;
        first_rows::add(reader, lexer, FirstRows::Cyclic, start, std::slice::from_ref(&span), context)
            .unwrap_or_else(|error| reader.fail(lexer.source.lines_of(&span), error));
    }
    Ok(())
}

/// Adds the code of the matrix that the lexer's text holds, or those of a list of matrices. `start` is the record's line.
pub(super) fn take_matrix(
    reader: &mut Reader,
    lexer: Lexer,
    start: usize,
    meaning: Meaning,
    context: &mut Context,
) -> Result<(), ReadError> {
    let unescaped = unescaped(&lexer);
    let lexer = unescaped.as_ref().map_or(lexer, Source::lexer);
    let (source, span) = (lexer.source, lexer.position..lexer.end);
    let (lines, fail) = (start..=*source.lines_of(&span).end(), |cause| source.fail(span.start, cause));
    (context.meaning, context.doubt) = match meaning {
        Meaning::Redundancy => (None, Some(Doubt::Redundancy)),
        _ => (Some((meaning, 0)), None),
    };
    if let Some(radix) = reader.options.radix {
        return masks::add(reader, &lexer, radix, lines, &masks::innermost(&lexer), context).map_err(fail);
    }
    if lexer.text[span.clone()].trim_start_matches(['[', '"', ' ', '\n']).starts_with("0x") {
        suggest::offer_radix(reader, source.line(span.start), Radix::Hexadecimal);
        return Err(fail(Cause::Radix(Radix::Hexadecimal.name())));
    }
    let assembly = layout::blocks(lexer, Default::default())?;
    if assembly.blocks.is_empty() {
        let length = context.sizes().first().map(|size| size.0.1 as usize).filter(|n| (1..=MAX_LENGTH).contains(n));
        let detail = "the matrix must be an array of rows; an empty one needs the length \"n\"";
        let is_empty = lexer.text[span.clone()].chars().all(|c| "[] \n".contains(c));
        let n = length.filter(|_| is_empty).ok_or_else(|| {
            assembly.first_suspect.unwrap_or_else(|| fail(Cause::Malformed { format: "record", detail: detail.into() }))
        })?;
        let (domain, basis) = decide::domain(reader, start, context, None, || 0).map_err(fail)?;
        return decide::add(reader, lines, (Matrix::from_rows(domain.field, n, []), basis), context).map_err(fail);
    }
    let is_list = assembly.blocks.len() > 1;
    for block in assembly.blocks {
        if let Block { damage: Some(error), .. } = block {
            return Err(*error);
        }
        let mut table = Table::new(lexer, &block);
        table.is_value = true;
        let entries = decide::entries(reader, source, block.span.start, &mut table, context)
            .map_err(|error| masks::suggest(reader, &lexer, &block.rows, context, error))?;
        decide::add(reader, if is_list { source.lines_of(&block.span) } else { lines.clone() }, entries, context)
            .map_err(fail)?;
    }
    assembly.skipped.iter().for_each(|(span, reason)| reader.warn(source.line(span.start), reason));
    Ok(())
}
