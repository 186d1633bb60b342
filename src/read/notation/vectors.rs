//! A line of a table of vectors: a label, the vectors, and perhaps other cells.
//!
//! ```text
//! K1 (11010) (00111)        $K_1$ & (1,1,0,1,0) & (0,0,1,1,1) & 6 \\        [21,7,8] 1101000 1011100 0100111
//! ```

use std::ops::Range;

use super::cells;
use crate::read::layout::{self, Width};
use crate::read::options::Radix;
use crate::read::statement::gives_numbers;
use crate::read::text::lexer::{Lexer, SPREADSHEET_ERRORS};

/// Shorter runs of digits outside brackets are numbers, such as an index or a minimum weight.
const MIN_PACKED: usize = 3;

pub(super) struct Line {
    /// Without its comment and LaTeX's line end.
    pub span: Range<usize>,
    /// What may be vectors or polynomials, without their brackets.
    pub vectors: Vec<Range<usize>>,
    /// Its cells, if ampersands, bars or tabs part them.
    pub cells: Vec<Range<usize>>,
    pub is_bracketed: bool,
}

pub(super) fn is_polynomial(text: &str) -> bool {
    let is_term = |sign: &str| text.contains(sign) || text.contains(&sign.to_ascii_uppercase());
    ["x^", "x+", "x +", "+x", "+ x", "x-", "x -"].into_iter().any(is_term)
        && !text.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 2 && !matches!(word, "omega" | "alpha"))
}

fn trimmed(text: &str, span: Range<usize>) -> Range<usize> {
    let part = text[span.clone()].trim_end_matches([' ', '$', '"', '.', '\t']);
    span.start + part.len() - part.trim_start_matches([' ', '$', '"', '\t']).len()..span.start + part.len()
}

/// The parts of a span between the given characters, outside brackets.
pub(super) fn parts(text: &str, span: Range<usize>, separators: &[u8]) -> Vec<Range<usize>> {
    let (mut found, mut from, mut depth) = (Vec::new(), span.start, 0);
    for (at, byte) in span.clone().zip(text[span.clone()].bytes()) {
        depth += i32::from(b"[({".contains(&byte)) - i32::from(b"])}".contains(&byte));
        if depth <= 0 && separators.contains(&byte) {
            found.push(std::mem::replace(&mut from, at + 1)..at);
        }
    }
    found.push(from..span.end);
    found.into_iter().map(|part| trimmed(text, part)).filter(|part| !part.is_empty()).collect()
}

impl Line {
    pub fn new(lexer: &Lexer, offset: usize, line: &str, radix: Option<Radix>) -> Self {
        let text = lexer.text;
        // A spreadsheet's error in a cell, such as #N/A, starts no comment.
        let is_comment = |at: &usize| !SPREADSHEET_ERRORS.iter().any(|error| line[*at..].starts_with(error));
        let marks = ["#", "%", "//", "\\\\"].iter().filter_map(|mark| line.find(mark));
        let end = marks.filter(is_comment).min().unwrap_or(line.len());
        let span = offset..offset + end;
        let separator = [b'&', b'\t'].into_iter().find(|&separator| line[..end].contains(char::from(separator)));
        let separator = separator.or(line.starts_with('|').then_some(b'|'));
        let cells = separator.map_or(Vec::new(), |separator| cells::cells(&text[..span.end], offset, separator).0);
        // A damaged vector is still a vector.
        let is_vector = |span: &Range<usize>| match radix {
            Some(radix) => radix.spell(&text[span.clone()].replace([' ', ','], "")).is_some(),
            None => {
                let (width, foreign) = (
                    Width::of(lexer.over(span.clone())),
                    lexer.over(span.clone()).filter(|token| token.kind.is_foreign()).count(),
                );
                width.packed > 2 * foreign.max(1) - 1
                    || (span.len() > 3 && layout::is_mostly_digits(&text[span.clone()]))
            }
        };
        let (mut vectors, mut open) = (Vec::new(), None);
        for (at, byte) in span.clone().zip(line.bytes()) {
            match (byte, open) {
                (b'(' | b'[' | b'<', _) if !text[offset..at].ends_with(['F', 'Z', '^']) => open = Some(at),
                (b')' | b']' | b'>', Some(start)) => {
                    let inside = start + 1..at;
                    let is_parameters = byte == b']'
                        && layout::is_parameters(&text[inside.clone()])
                        && !text[inside.clone()].starts_with("2,");
                    let is_citation = byte == b']' && inside.len() < MIN_PACKED;
                    if !is_parameters
                        && !is_citation
                        && is_vector(&inside)
                        && !text[inside.clone()].contains('x') | !is_polynomial(&text[inside.clone()])
                    {
                        // Within one bracket, semicolons or bars part vectors, and so do commas between packed ones.
                        let items = parts(text, inside.clone(), b",");
                        let are_packed = items.len() > 1
                            && items.iter().all(|item| {
                                item.len() >= MIN_PACKED
                                    && text[item.clone()].bytes().all(|byte| byte.is_ascii_hexdigit())
                            });
                        vectors.extend(if are_packed { items } else { parts(text, inside, b";|") });
                    }
                    open = None;
                }
                _ => {}
            }
        }
        let polynomials = || parts(text, span.clone(), b"&\t|,;:=").into_iter().map(|part| after_label(text, part));
        let is_bracketed = !vectors.is_empty();
        if !is_bracketed && polynomials().any(|part| is_polynomial(&text[part])) {
            vectors = polynomials()
                .filter(|part| is_polynomial(&text[part.clone()]) || matches!(&text[part.clone()], "1" | "0" | "x"))
                .collect();
        } else if !is_bracketed {
            vectors = bare(lexer, span.clone(), &cells, radix.is_some(), is_vector);
        }
        Self { span, vectors, cells, is_bracketed }
    }

    /// What stands before the first vector, without the marks of LaTeX and tables.
    pub fn label(&self, text: &str) -> Option<String> {
        let before = &text[self.span.start..self.vectors.first()?.start];
        let first = before.split(['&', '\t', '|']).map(str::trim).find(|cell| !cell.is_empty())?;
        let label = first.replace("\\hline", "").replace('$', "");
        let label = label.trim_end_matches(['(', '[', '<', ':', '=', ',', ' ', '"']).trim_start_matches([' ', '"']);
        Some(crate::read::error::shortened(label, 200)).filter(|label| !label.is_empty())
    }
}

/// A polynomial without the label or the parameters before it.
fn after_label(text: &str, part: Range<usize>) -> Range<usize> {
    let words = parts(text, part.clone(), b" ");
    let is_term = |word: &Range<usize>| {
        text[word.clone()].contains(['x', 'X']) && !text[word.clone()].ends_with("(x)")
            || text[word.end..part.end].trim_start().starts_with(['+', '-'])
            || text[word.clone()].contains('+')
    };
    words
        .iter()
        .find(|word| is_term(word))
        .or(words.last().filter(|last| last.len() == 1 && text[..last.start].trim_end().ends_with(']')))
        .map_or(part.clone(), |first| first.start..part.end)
}

/// The vectors of a line without brackets: packed ones, or else entries with spaces between them.
fn bare(
    lexer: &Lexer,
    span: Range<usize>,
    cells: &[Range<usize>],
    has_radix: bool,
    is_vector: impl Fn(&Range<usize>) -> bool,
) -> Vec<Range<usize>> {
    let text = lexer.text;
    let words = parts(text, span.clone(), b" &\t|,;:=");
    let is_wordy = words
        .iter()
        .filter(|word| {
            word.len() > 2 && text[(*word).clone()].bytes().all(|byte| byte.is_ascii_alphabetic()) && !is_vector(word)
        })
        .count()
        > 1;
    let is_stated = |word: &Range<usize>| {
        let key = text[span.start..word.start].rsplit([',', ']', '&']).next().unwrap_or("");
        word.len() <= 9
            && key.len() < 60
            && !gives_numbers(key)
            && gives_numbers(&format!("{key}{}", &text[word.clone()]))
    };
    let is_packed = |word: &&Range<usize>| {
        let is_label = text[word.end..span.end].trim_start().starts_with([':', '='])
            || !has_radix && text[(*word).clone()].starts_with(char::is_uppercase);
        (has_radix || (word.len() >= MIN_PACKED && !text[(*word).clone()].contains(['^', '[', '{', '-'])))
            && !is_label
            && is_vector(word)
            && !(is_wordy && word.len() < 6)
            && !is_stated(word)
    };
    let packed: Vec<Range<usize>> = words.iter().take(2000).filter(is_packed).cloned().collect();
    if !packed.is_empty() || has_radix {
        return packed;
    }
    let is_entries = |part: &Range<usize>| !lexer.over(part.clone()).any(|token| token.kind.is_foreign());
    let spaced = cells.iter().filter(|cell| is_entries(cell) && Width::of(lexer.over((*cell).clone())).separate > 1);
    if spaced.clone().next().is_some() {
        return spaced.cloned().collect();
    }
    let start = words.iter().rev().take_while(|word| is_entries(word)).last().map_or(span.end, |first| first.start);
    let start = text[start..span.end].find(':').map_or(start, |colon| start + colon + 1);
    let found = parts(text, start..span.end, b";|");
    let width = Width::of(lexer.over(start..span.end));
    let is_enough = width.separate >= MIN_PACKED || (start == span.start && width.packed > 1);
    if is_enough && !layout::is_parameters(text[start..span.end].trim_matches(['[', ']', ' '])) {
        found
    } else {
        Vec::new()
    }
}
