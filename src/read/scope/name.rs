//! The name of a code, and what the line just above its matrix says of the table's layout.

use super::{Context, Doubt};
use crate::read::account::Role;
use crate::read::collect::Reader;
use crate::read::error::shortened;
use crate::read::statement::Sentence;
use crate::read::text::element::digits;
use crate::read::text::lexer::Lexer;
use crate::read::text::source::{last_bytes, lines, unquoted};

/// The heads of the two columns of a table that shows how each message is encoded.
const MESSAGES: [&str; 7] = ["m", "u", "message", "information", "data", "dataword", "input"];
const CODEWORDS: [&str; 6] = ["c", "x", "v", "codeword", "code", "output"];

fn heads_encoding(line: &str) -> bool {
    let cells = line.split(['|', '&', ',', '\t']).map(|cell| cell.trim_matches([' ', '$', '"', '\\']));
    let mut heads = cells.filter_map(|cell| cell.split_whitespace().next()).map(|head| head.trim_end_matches('s'));
    let mut is_next =
        |names: &[&str]| heads.next().is_some_and(|head| names.iter().any(|name| head.eq_ignore_ascii_case(name)));
    is_next(&MESSAGES) && is_next(&CODEWORDS) && heads.next().is_none()
}

/// The variable that a line assigns to, as it is written.
fn variable(line: &str) -> Option<&str> {
    // `d_H = 4` has its value already.
    let (target, _) =
        line.rsplit_once('=').filter(|(_, value)| value.trim_matches([' ', ';']).parse::<u64>().is_err())?;
    let target = target.trim_end_matches([':', ' ']);
    let name = target.rsplit([' ', ';', '$', '>']).next()?;
    let is_other =
        name.starts_with("Out[") || matches!(name, "z" | "q" | "n" | "k" | "d" | "ans") || name.ends_with('|');
    Some(name).filter(|name| name.starts_with(char::is_alphabetic) && !is_other)
}

/// Whether a variable is an H with a prefix or with its size, as in C's `ldpc_H[3][7]`.
fn ends_in_h(variable: &str) -> bool {
    let name = variable.split('[').next().unwrap_or(variable);
    name.strip_suffix('H').is_some_and(|prefix| !prefix.ends_with(char::is_alphanumeric))
}

fn is_title(line: &str) -> bool {
    let lower = line.to_lowercase();
    line.contains(char::is_alphabetic)
        && !line.contains([';', '\\', '=', '>', '\t', '`'])
        && !["generator", "columns", "rows:", "matrix:", "basis:"].iter().any(|start| lower.starts_with(start))
        && !line.ends_with('(')
        && !lower.contains("over gf(")
        && line.matches(',').count() < 3
}

/// The name in a line such as `name: C1`, `ID = 7` or `RECORD 7`.
fn keyed(line: &str) -> Option<&str> {
    let (key, value) = line.split_once([':', '=', ' '])?;
    let is = |keys: &[&str]| keys.iter().any(|known| key.eq_ignore_ascii_case(known));
    let is_numbered = is(&["item", "record", "entry", "id", "index", "code"]) && value.trim().parse::<u64>().is_ok();
    if is(&["name", "label"]) { Some(value.trim_start_matches([' ', '='])) } else { is_numbered.then_some(line) }
}

pub(super) fn take(reader: &mut Reader, lead: Lexer, header: &[Sentence], context: &mut Context) {
    // The last lines outside comments, from the last.
    let plain = header.iter().rev().filter(|sentence| !sentence.is_comment).take(12).flat_map(|sentence| {
        let start = lead.source.line_start(sentence.span.start).max(lead.position);
        let text = last_bytes(&lead.text[start..sentence.span.end], 2000);
        let found: Vec<(usize, &str)> =
            lines(text).map(|(at, line)| (sentence.span.end - text.len() + at, line.trim())).collect();
        found.into_iter().rev()
    });
    let mut plain: Vec<(usize, &str)> = plain.filter(|line| !line.1.is_empty()).collect();
    plain.dedup_by_key(|line| line.0);
    let comments = header.iter().rev().filter(|sentence| sentence.is_comment);
    let comments = comments.map(|sentence| {
        (sentence.span.start, lead.text[sentence.span.clone()].trim_matches(|c| "#%/* \t".contains(c)))
    });
    let last = plain.first().copied().unwrap_or_default();
    let name = comments
        .clone()
        .find_map(|(at, comment)| Some((at, comment.trim_start_matches(['"', '#', ' ']).strip_prefix("name: ")?)))
        .or_else(|| Some((last.0, variable(last.1)?)))
        .or_else(|| plain.iter().skip(2).chain(plain.iter().take(2)).find_map(|&(at, line)| Some((at, keyed(line)?))))
        .or_else(|| plain.iter().take(2).copied().find(|line| is_title(line.1)))
        .or_else(|| { comments }.next());
    if let Some((offset, name)) = name {
        let is_cell = lead.text[lead.source.line_start(offset)..].starts_with('"');
        let name = unquoted(name.trim_matches([':', ',', ' ']), is_cell);
        context.name = Some(shortened(name.trim_end_matches([':', ',', ' ']), 200)).filter(|name| !name.is_empty());
        let line = lead.source.line(offset);
        reader.mark(line..=line, Role::Statement);
    }
    let title = last.1.trim_end_matches([':', '$', ' ']);
    let is_named_h = variable(last.1).is_some_and(ends_in_h)
        || title == "H"
        || ["atrix H", " H is"].iter().any(|end| title.ends_with(end));
    if context.meaning.is_none() && context.identity.is_none() && is_named_h {
        context.doubt = context.doubt.or(Some(Doubt::ParityCheck));
    }
    let first_column = last.1.strip_prefix("Column").map(|rest| rest.trim_start_matches(['s', ' ']));
    context.continues_columns = first_column.and_then(digits).is_some_and(|(first, _)| first > 1);
    let first_cell = last.1.split_once([',', ';', '\t']).map(|split| split.0.trim_matches(['"', ' ']).to_lowercase());
    let header = plain.iter().take(2).find(|line| line.1.contains(char::is_alphabetic));
    context.has_message_column = header.is_some_and(|line| heads_encoding(line.1));
    context.has_index_column =
        first_cell.is_some_and(|first| matches!(&first[..], "" | "row" | "id" | "index" | "i" | "no" | "no."));
}
