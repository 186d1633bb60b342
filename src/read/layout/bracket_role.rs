//! Whether a bracket holds data, or is a part of the prose around it: parameters, an index, a set or a call.

use std::ops::Range;

use super::bracket::{self, Bracketed, Refusal};
use super::no_rows::{is_elements, is_lookup, is_values};
use super::scan::{Piece, Scanner, What};
use super::{Rows, heading};
use crate::read::error::Cause;
use crate::read::text::lexer::{Kind, Token};

impl Scanner<'_, '_> {
    /// Whether a short row is like the bracketed one just before it.
    fn continues_rows(&self, row: &Range<usize>) -> bool {
        let count =
            |row: &Range<usize>| self.lexer.over(row.clone()).filter(|token| token.kind.is_entry()).take(5).count();
        let is_like =
            |last: &Range<usize>| count(last) == count(row) && !heading::is_parameters(&self.lexer.text[row.clone()]);
        matches!(self.pieces.last(), Some(Piece { what: What::Bracketed(last), .. }) if is_like(last))
    }

    /// The data in the bracket just opened, if it is data and stands where data may. Otherwise the lexer stays put.
    pub(super) fn bracket(&mut self, previous: Option<Token>, open: Token, is_first: bool) -> Vec<Piece> {
        // GF(2), Out[3] and G_{1} are names; in `f(` and `([[`, the parenthesis is a call's.
        let touching = previous.filter(|token| token.end == open.start).map(|token| token.kind);
        let attached = touching.is_some_and(|kind| kind.is_entry() || matches!(kind, Kind::Word | Kind::Mark('^')));
        let inner = self.lexer.take(8).find(|token| token.kind != Kind::Newline).map(|token| token.kind);
        let is_plain_tex =
            previous.is_some_and(|token| self.lexer.slice(token).ends_with("matrix")) && open.kind == Kind::Open('{');
        if (attached && !is_plain_tex) || (open.kind == Kind::Open('(') && matches!(inner, Some(Kind::Open('[' | '{'))))
        {
            return Vec::new();
        }
        let mut ahead = self.lexer;
        let parsed = bracket::parse(&mut ahead, open);
        let span = open.start..ahead.position;
        let text = &ahead.text[span.clone()];
        // Nearly every bracket is a long row that starts its line, and none of the doubts below is about such a one.
        if let (None, Kind::Open('['), Ok(Bracketed::Row(row))) = (previous, open.kind, &parsed)
            && ahead.over(row.clone()).filter(|token| token.kind.is_entry()).nth(4).is_some()
        {
            self.lexer = ahead;
            return vec![Piece { span, what: What::Bracketed(row.clone()) }];
        }
        // `Root(f)[1,1]` picks from a list.
        let is_index = matches!(touching, Some(Kind::Close(_)));
        let in_sentence = previous.is_some_and(|token| token.kind == Kind::Word || token.kind.is_entry())
            && !is_plain_tex
            || ahead.peek().is_some_and(|token| match token.kind {
                Kind::Word => !ahead.slice(token).starts_with(['.', '\\']),
                Kind::Mark(mark) => ":-=".contains(mark),
                // As in "[6,2,4], ternary".
                Kind::Cell(',') | Kind::Semicolon
                    if is_first && text.starts_with('[') && text[1..].starts_with(|c: char| c > '3') =>
                {
                    heading::starts_parameters(text) && { ahead }.nth(1).is_some_and(|word| word.kind == Kind::Word)
                }
                kind => kind.is_entry() && ahead.slice(token) != ".",
            });
        // Short brackets in a sentence are parameters or references. Longer ones are data wherever they stand.
        let is_packed = |entry: &str| {
            open.kind == Kind::Open('[') && (entry.len() > 4 || (entry.len() > 2 && entry.starts_with('0')))
        };
        let is_short = || {
            let mut entries = ahead.over(span.clone()).filter(|token| token.kind.is_entry()).enumerate();
            entries.all(|(place, token)| place < 4 && !(token.kind == Kind::Digits && is_packed(ahead.slice(token))))
        };
        // So is the last argument of `reshape(list, (4, 7))`.
        let is_shape = ahead.source.habits.reshapes
            && !text.starts_with('{')
            && text.matches(',').count() == 1
            && ahead.peek().is_some_and(|token| matches!(token.kind, Kind::Close(')') | Kind::Cell(',')));
        // Python builds lists as in `[1] + [0] * 6`.
        let is_operand = text.len() < 9
            && !text.contains([',', ' '])
            && [previous, ahead.peek()].iter().flatten().any(|token| matches!(token.kind, Kind::Mark('+' | '*')));
        let is_parameters = (in_sentence || is_index || is_shape || is_operand) && !text.contains('\n') && is_short();
        let before = ahead.text[..open.start].trim_end_matches([' ', '$']);
        let is_other =
            is_values(before, text) || is_elements(before, text) || is_lookup(before, text, &ahead.text[span.end..]);
        if is_other || heading::is_marked_parameters(text) {
            self.lexer = ahead;
            return vec![Piece { span, what: What::Prose }];
        }
        // The zero space, as in `Hull(C) = {0}`, is no matrix. Nor is `[7; 4; 3]`, as older PDFs give the commas.
        let is_zero_space = text == "{0}" && previous.is_some_and(|token| token.kind == Kind::Mark('='));
        if is_zero_space
            || (is_parameters
                && text.contains(';')
                && heading::is_parameters(&text.trim_matches(['[', ']']).replace(';', ",")))
        {
            return Vec::new();
        }
        let what = match parsed {
            Ok(Bracketed::Row(row)) if !is_parameters || (is_first && self.continues_rows(&row)) => {
                What::Bracketed(row)
            }
            Ok(Bracketed::Row(_)) | Err(_) if is_parameters => return Vec::new(),
            Ok(Bracketed::Matrices(_)) if is_parameters && text.starts_with("[[") && !text.contains("],") => {
                return Vec::new();
            }
            Ok(Bracketed::Matrices(matrices)) => {
                self.lexer = ahead;
                let last = matrices.len() - 1;
                let piece = |(index, rows): (usize, Rows)| {
                    let start = if index == 0 { span.start } else { rows[0].start };
                    let end = if index == last { span.end } else { rows[rows.len() - 1].end };
                    Piece { span: start..end, what: What::Matrix(rows) }
                };
                return matrices.into_iter().enumerate().map(piece).collect();
            }
            // `[7, 4, >=3]` and `[7, 4, 2..3]` are parameters with a bound.
            Err(Refusal::Damaged(..))
                if text.contains(['>', '≥', '\\', '.', '-']) && heading::starts_parameters(text) && is_short() =>
            {
                return Vec::new();
            }
            Err(Refusal::Damaged(offset, cause)) if !in_sentence || open.kind != Kind::Open('(') => {
                let is_unfinished = matches!(cause, Cause::Unclosed(_)) && ahead.source.ends_at(span.end);
                What::Damaged(ahead.fail(offset, cause).with_unfinished(is_unfinished).into())
            }
            Err(Refusal::OneByOne(is_unclosed)) => {
                let note = "this bracket is never closed, so the list may be cut short";
                self.assembly.notes.extend(is_unclosed.then_some((open.start, note)));
                return vec![Piece { span: open.start..open.end, what: What::Prose }];
            }
            _ => return Vec::new(),
        };
        self.lexer = ahead;
        vec![Piece { span, what }]
    }
}
