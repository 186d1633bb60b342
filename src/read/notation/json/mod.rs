//! JSON objects that hold a matrix: one, one on each line, an array of them, or an object of them by name. Prose, a
//! Markdown fence and other matrices may stand around them.

mod frame;
mod matrix;
mod object;
mod records;

use std::ops::Range;

pub(crate) use object::Object;
pub(super) use object::{items, span_of};
use serde_json::value::RawValue;

use super::rows;
use crate::read::account::Role;
use crate::read::collect::Reader;
use crate::read::error::{Cause, shortened};
use crate::read::layout;
use crate::read::scope::{Context, Scope, Slot};
use crate::read::text::lexer::Lexer;
use crate::read::text::source::Source;

/// Whether the text starts with a JSON object or an array of them. Bare arrays of rows are left to the scanner.
fn starts_with_object(text: &str) -> bool {
    let inside = text.strip_prefix('[').map_or(text, str::trim_start).strip_prefix('{');
    let key = inside.and_then(|inside| inside.trim_start().strip_prefix('"')?.split_once('"'));
    key.is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
}

/// The start of the next object that begins a line, or stands at `from` itself.
fn next_object(text: &str, from: usize) -> Option<usize> {
    let starts = std::iter::once(from).chain(text[from..].match_indices('\n').map(|(at, _)| from + at + 1));
    starts
        .map(|at| text.len() - text[at..].trim_start_matches([' ', '\t', ',']).len())
        .find(|&at| starts_with_object(&text[at..]))
}

/// Whether the first value is no JSON only because it is a dictionary of Python, which is read as program text.
fn is_python(text: &str) -> bool {
    let Some(Err(error)) = serde_json::Deserializer::from_str(text).into_iter::<&RawValue>().next() else {
        return false;
    };
    let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or("");
    let (before, rest) = line.split_at(line.floor_char_boundary(error.column().saturating_sub(1)));
    let follows_comma = before.trim_end().ends_with(',') || before.trim().is_empty();
    ["True", "False", "None", "'", "#", "(", "//"].iter().any(|start| rest.starts_with(start))
        || (follows_comma && rest.starts_with([']', '}']) && !text.lines().nth(1).is_some_and(starts_with_object))
}

struct Walk<'a, 'b> {
    reader: &'b mut Reader,
    lexer: Lexer<'a>,
    scope: Scope,
}

fn first_object(text: &str) -> Option<usize> {
    (text.contains("\":") || text.contains("\" :")).then(|| next_object(text, 0))?
}

pub(super) fn has_object(text: &str) -> bool {
    first_object(text).is_some_and(|first| !is_python(&text[first..]))
}

/// The text with a space for each comma that ends a list, as people and some programs write them; if it has any.
fn without_last_commas(text: &str) -> Option<String> {
    let is_last = |&at: &usize| text[at + 1..].trim_start_matches([' ', '\n', '\t']).starts_with([']', '}']);
    let mut commas = text.match_indices(',').map(|found| found.0).filter(is_last).peekable();
    commas.peek()?;
    let mut mended = text.to_owned();
    commas.for_each(|at| mended.replace_range(at..=at, " "));
    Some(mended)
}

pub(super) fn read(reader: &mut Reader, source: &Source) -> bool {
    let Some(first) = source.contains("\"").then(|| first_object(&source.text)).flatten() else { return false };
    if !is_python(&source.text[first..]) {
        return read_from(reader, source, first);
    }
    let mended = without_last_commas(&source.text).filter(|mended| !is_python(&mended[first..]));
    mended.is_some_and(|mended| read_from(reader, &Source::new(&mended), first))
}

fn read_from(reader: &mut Reader, source: &Source, first: usize) -> bool {
    let text = &source.text[..];
    reader.format = Some("JSON");
    let mut walk = Walk { reader, lexer: source.lexer(), scope: Scope::default() };
    let (mut from, mut next, mut is_lost) = (0, Some(first), false);
    while let Some(start) = next.filter(|_| !walk.reader.is_full()) {
        // After a fault of syntax, the text up to the next object is the rest of the damaged one.
        let context = walk.prose(if is_lost { start } else { from }..start);
        let mut values = serde_json::Deserializer::from_str(&text[start..]).into_iter::<&RawValue>();
        match values.next() {
            Some(Ok(value)) => {
                if !walk.take(value, &context, 0) && !is_lost {
                    walk.reader.warn(source.line(start), "this object has no \"generator\"; it was skipped");
                }
                from = start + values.byte_offset();
                is_lost &= source.line_start(start) != start;
            }
            Some(Err(error)) => (from, is_lost) = (walk.malformed(start, start > first, &error), true),
            None => break,
        }
        next = next_object(text, from);
    }
    let rest = text[from..].trim();
    if rest.starts_with('{') && !rest.contains(['\n', '}']) {
        walk.cut_short(source.line(text.trim_end().len() - 1));
    } else if !is_lost && !walk.reader.is_full() {
        walk.prose(from..text.len());
    }
    true
}

impl Walk<'_, '_> {
    /// Reads the text between objects, and gives what it says of the next.
    fn prose(&mut self, span: Range<usize>) -> Context {
        let mut lexer = self.lexer.over(span.clone());
        if !self.lexer.text[span.clone()].trim().is_empty() {
            match layout::blocks(lexer, self.reader.options) {
                Ok(assembly)
                    if assembly.blocks.iter().all(|block| block.damage.is_none() && block.width(&lexer).packed < 2) => {
                }
                Ok(assembly) => {
                    lexer.position = assembly.blocks.last().map_or(span.start, |last| last.span.end);
                    rows::read_blocks(
                        self.reader,
                        self.lexer.over(span.start..lexer.position),
                        assembly,
                        &mut self.scope,
                        &[],
                    );
                }
                Err(error) => self.reader.fail(0..=0, error),
            }
        }
        let mut context = self.scope.contexts(self.reader, lexer, &[Slot::at(span.end..span.end)]).remove(0);
        (context.name, context.shape, context.size, context.identity, context.has_own_field) =
            (None, None, None, None, false);
        context
    }

    fn cut_short(&mut self, line: usize) {
        self.reader.warn(line, "the last line is cut short, as after an interrupted run; it was skipped");
        self.reader.mark(line..=line, Role::Doubtful);
    }

    /// Reports a value that is no JSON, and gives the offset to go on from.
    fn malformed(&mut self, start: usize, is_later: bool, error: &serde_json::Error) -> usize {
        let (source, text) = (self.lexer.source, self.lexer.text);
        let (first, rest) = (source.line(start), &text[start..]);
        if is_later && error.is_eof() && rest.starts_with('{') && !rest.trim_end().contains('\n') {
            self.cut_short(first);
            return text.len();
        }
        let line_end = |lines: usize| rest.match_indices('\n').nth(lines).map_or(text.len(), |(at, _)| start + at);
        // A broken line of JSON Lines may show only on the next.
        let is_one_line = error.line() <= 3
            && starts_with_object(text[line_end(0)..].trim_start_matches('\n'))
            && rest.starts_with("{\"");
        let lines_down = if is_one_line { 0 } else { error.line().saturating_sub(1) };
        let message = error.to_string();
        let cause = Cause::Malformed {
            format: "JSON",
            detail: shortened(message.split(" at line ").next().unwrap_or(&message), 200),
        };
        let column = if lines_down + 1 == error.line() { error.column().max(1) } else { 1 };
        self.reader.fail(
            first..=first + lines_down,
            cause.at_line(first + lines_down, column).with_unfinished(error.is_eof()),
        );
        line_end(lines_down)
    }
}
