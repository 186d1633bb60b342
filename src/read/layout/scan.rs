//! Sorts the text into rows, whole matrices and everything else, a line at a time.

use std::ops::Range;

use super::bracket::Splitter;
use super::environment::{self, Content};
use super::no_rows::{ends_caption, is_answer, is_counts, is_enumerator, is_inner_rule, is_numbered_title};
use super::plain_row::lone_digits;
use super::{Assembly, Rows};
use crate::read::error::{Cause, ReadError, is_ellipsis};
use crate::read::text::decimal::decimal;
use crate::read::text::digits::run_below;
use crate::read::text::lexer::{Kind, Lexer, Token};

const MAX_PIECES: usize = 8_000_000;

pub(super) struct Piece {
    pub span: Range<usize>,
    pub what: What,
}

pub(super) enum What {
    Blank,
    Comment,
    Prose,
    /// A line of entries.
    Line,
    /// Entries in brackets, which stand at this span.
    Bracketed(Range<usize>),
    Matrix(Rows),
    /// A line of entries and other things. Its neighbours tell whether it is a title, a row with a label, or a
    /// damaged row.
    Mixed(Box<Mixed>),
    /// Numbers that give the size of the matrix below.
    SizeLine,
    /// A row or more with a fault. It spoils the rows next to it.
    Damaged(Box<ReadError>),
    /// A whole matrix with a fault.
    DamagedMatrix(Box<ReadError>),
}

pub(super) struct Mixed {
    pub first_foreign: Token,
    /// Where the entries start, if only a label such as `g1:` stands before them.
    pub after_label: Option<usize>,
    pub entries: usize,
    pub foreign: usize,
}

/// Where a row starts within a piece.
pub(super) struct Cut {
    pub index: usize,
    pub start: usize,
    /// What stands before the row opens a matrix. The label of a single row is dropped instead.
    pub keeps_title: bool,
}

/// Makes a row of the end of each such piece. The cuts are in the order of the pieces.
pub(super) fn cut_out_rows(pieces: &mut Vec<Piece>, cuts: Vec<Cut>) {
    if cuts.is_empty() {
        return;
    }
    let mut cuts = cuts.into_iter().peekable();
    for (index, piece) in std::mem::take(pieces).into_iter().enumerate() {
        let Some(Cut { start, keeps_title, .. }) = cuts.next_if(|cut| cut.index == index) else {
            pieces.push(piece);
            continue;
        };
        if keeps_title {
            pieces.push(Piece { span: piece.span.start..start, what: What::Prose });
        }
        pieces.push(Piece { span: start..piece.span.end, what: What::Line });
    }
}

pub(super) struct Scanner<'a, 'b> {
    pub lexer: Lexer<'a>,
    pub assembly: &'b mut Assembly,
    pub pieces: Vec<Piece>,
}

pub(super) fn scan(lexer: Lexer, assembly: &mut Assembly) -> Result<Vec<Piece>, ReadError> {
    let mut scanner = Scanner { lexer, assembly, pieces: Vec::new() };
    while scanner.lexer.peek().is_some() {
        if scanner.pieces.len() > MAX_PIECES {
            return Err(Cause::TooMany("8,000,000 rows").into());
        }
        scanner.plain_line().unwrap_or_else(|| scanner.line());
    }
    Ok(scanner.pieces)
}

pub(in crate::read) fn is_mostly_digits(word: &str) -> bool {
    word.bytes().filter(u8::is_ascii_digit).count() * 2 > word.len()
}

/// Whether every cell of a line is like `1,0`: a spreadsheet's number with a decimal comma.
pub(super) fn has_decimal_commas(line: &str) -> bool {
    let cells = || line.split([';', '\t', ' ', '"']).filter(|cell| !matches!(*cell, "" | ","));
    let is_decimal = |cell: &str| {
        cell.split_once(',').is_some_and(|(whole, zeros)| {
            whole.parse::<i32>().is_ok() && zeros.starts_with('0') && decimal(zeros) == Some(0.0)
        })
    };
    cells().all(is_decimal) && cells().nth(1).is_some()
}

impl Scanner<'_, '_> {
    fn push(&mut self, span: Range<usize>, what: What) {
        match (self.pieces.last_mut(), &what) {
            (Some(Piece { span: last, what: What::Prose }), What::Prose)
            | (Some(Piece { span: last, what: What::Blank }), What::Blank)
            | (Some(Piece { span: last, what: What::Comment }), What::Comment) => last.end = span.end,
            _ => self.pieces.push(Piece { span, what }),
        }
    }

    /// Takes a line that is just a long, plain row, in brackets or not.
    fn plain_line(&mut self) -> Option<()> {
        let (start, rest) = (self.lexer.position, &self.lexer.text[self.lexer.position..self.lexer.end]);
        let packed = run_below(rest.as_bytes(), 10);
        let length = packed + rest[packed..].bytes().position(|byte| byte == b'\n')?;
        let inside = rest[..length].strip_prefix('[').and_then(|row| row.strip_suffix(']'));
        let count = if packed == length { Some(packed) } else { lone_digits(inside.unwrap_or(&rest[..length])) };
        count.filter(|&count| count > 4)?;
        let end = start + length;
        self.push(start..end, if inside.is_some() { What::Bracketed(start + 1..end - 1) } else { What::Line });
        self.lexer.position = end + 1;
        Some(())
    }

    fn line(&mut self) {
        let start = self.lexer.position;
        let mut ahead = self.lexer;
        let (mut entries, mut foreign, mut first_foreign, mut label_end) = (0, 0, None, start);
        let (mut structured, mut commented, mut end) = (false, false, start);
        for token in ahead.by_ref().take_while(|token| token.kind != Kind::Newline) {
            end = token.end;
            match token.kind {
                Kind::Open(_) | Kind::Close(_) | Kind::Begin | Kind::End => structured = true,
                Kind::Comment => commented = true,
                kind if kind.is_foreign() => {
                    foreign += 1;
                    first_foreign.get_or_insert(token);
                    label_end = if entries == 0 { token.end } else { start };
                }
                kind => entries += usize::from(kind.is_entry()),
            }
        }
        let span = start..end;
        let text = &self.lexer.text[span.clone()];
        if is_inner_rule(text) {
            self.lexer = ahead;
            return;
        }
        if structured && self.structured_line() {
            return;
        }
        self.lexer = ahead;
        match first_foreign {
            _ if text.contains('^') && is_counts(text) => self.push(span, What::Prose),
            Some(first_foreign) => {
                let word = self.lexer.slice(first_foreign);
                let has_numbers = entries > 0 || is_mostly_digits(word);
                let after_label =
                    (label_end > start && entries > 0 && foreign <= 3 && !structured).then_some(label_end);
                let mixed = Mixed { first_foreign, after_label, entries, foreign };
                self.push(
                    span,
                    if has_numbers || is_ellipsis(word) { What::Mixed(Box::new(mixed)) } else { What::Prose },
                );
            }
            None if entries < 3 && (is_enumerator(text) || is_answer(text)) => self.push(span, What::Prose),
            None if text.ends_with('.') && ends_caption(text, &ahead.text[end..ahead.end]) => {
                self.push(span, What::Prose)
            }
            None if structured && is_numbered_title(text) => self.push(span, What::Prose),
            // The shape in a call of `reshape` may have a line of its own.
            None if entries < 3 && self.lexer.source.habits.reshapes && text.ends_with(')') => {
                self.push(span, What::Prose)
            }
            None if entries > 0 && structured => {
                self.push(span.clone(), What::Damaged(self.stray_bracket(span).into()))
            }
            None if entries > 0 => self.bare_line(span),
            None if structured || (commented && self.lexer.prompt(text).is_some()) => self.push(span, What::Prose),
            None => self.push(span, if commented { What::Comment } else { What::Blank }),
        }
    }

    fn stray_bracket(&self, span: Range<usize>) -> ReadError {
        let mut brackets =
            self.lexer.over(span).filter(|token| matches!(token.kind, Kind::Open(_) | Kind::Close(_) | Kind::End));
        brackets.next().map_or_else(
            || Cause::NoMatrix.into(),
            |token| match token.kind {
                Kind::Open(opener) if self.lexer.source.ends_at(self.lexer.position) => {
                    self.lexer.fail(token.start, Cause::Unclosed(opener.into())).with_unfinished(true)
                }
                _ => self.lexer.foreign(token),
            },
        )
    }

    /// A line of entries. Semicolons part cells, unless there are several entries between them: then they part rows.
    fn bare_line(&mut self, span: Range<usize>) {
        let text = &self.lexer.text[span.clone()];
        if (text.contains(';') || text.contains('\\')) && !has_decimal_commas(text) {
            let mut splitter = Splitter::new(span.start);
            self.lexer.over(span.clone()).for_each(|token| splitter.take(token));
            let rows = splitter.finish(&self.lexer, span.end);
            let is_long =
                |row: &Range<usize>| self.lexer.over(row.clone()).filter(|token| token.kind.is_entry()).count() > 1;
            if text.contains('\\') || rows.iter().any(is_long) {
                return rows.into_iter().for_each(|row| self.push(row, What::Line));
            }
        }
        self.push(span, What::Line);
    }

    /// Takes the rows and matrices of a line that has brackets; they may run on over later lines.
    /// Returns false, having pushed nothing, if there is none.
    fn structured_line(&mut self) -> bool {
        let (mut previous, mut prose, mut found) = (None::<Token>, None::<Range<usize>>, false);
        while let Some(token) = self.lexer.next().filter(|token| token.kind != Kind::Newline) {
            let pieces = match token.kind {
                Kind::Begin => self.environment(token),
                Kind::Open(_) => self.bracket(previous, token, prose.is_none()),
                _ => Vec::new(),
            };
            previous = Some(token).filter(|_| pieces.is_empty());
            if pieces.is_empty() {
                if token.kind.is_foreign() || token.kind.is_entry() {
                    prose.get_or_insert(token.start..token.end).end = token.end;
                }
                continue;
            }
            found = true;
            prose.take().into_iter().for_each(|prose| self.push(prose, What::Prose));
            pieces.into_iter().for_each(|piece| self.push(piece.span, piece.what));
        }
        prose.filter(|_| found).into_iter().for_each(|prose| self.push(prose, What::Prose));
        found
    }

    fn environment(&mut self, begin: Token) -> Vec<Piece> {
        let (content, identity) = environment::parse(&mut self.lexer, begin);
        let span = begin.start..self.lexer.position;
        let what = match content {
            Content::Matrix(rows) => {
                self.assembly.identities.extend(identity);
                What::Matrix(rows)
            }
            Content::Damaged(error) => What::DamagedMatrix(error.into()),
            Content::Schematic(error) => {
                self.assembly.first_suspect.get_or_insert(error);
                let reason =
                    "this array holds dots or words among its numbers, so it is no whole matrix; it was skipped";
                self.assembly.skipped.push((span.clone(), reason));
                What::Prose
            }
            Content::Other if span.end == begin.end => return Vec::new(),
            Content::Other => What::Prose,
        };
        vec![Piece { span, what }]
    }
}

#[cfg(test)]
mod tests {
    use rand::seq::IndexedRandom;

    use super::*;
    use crate::algebra::random;
    use crate::read::text::source::Source;

    fn outline(pieces: Vec<Piece>) -> Vec<impl PartialEq + std::fmt::Debug> {
        let row = |what: &What| if let What::Bracketed(row) = what { Some(row.clone()) } else { None };
        pieces.into_iter().map(|piece| (piece.span, std::mem::discriminant(&piece.what), row(&piece.what))).collect()
    }

    #[test]
    fn the_short_cut_for_plain_rows_gives_the_pieces_of_the_general_way() {
        let parts = [
            "1 0 1 1 0\n",
            "10710\n",
            "011010011",
            "[1 0 7 1 0]\n",
            "1 0 2 1",
            " 1",
            "0",
            "\n",
            "\n",
            "[",
            "]",
            " ",
            ",",
            "G =",
            "(",
        ];
        let mut rng = random::seeded(2, 0);
        for _ in 0..4000 {
            let text: String = (0..8).map(|_| *parts.choose(&mut rng).unwrap()).collect();
            let (source, mut assembly) = (Source::new(&text), Assembly::default());
            let fast = scan(source.lexer(), &mut assembly).unwrap();
            let mut plain = Scanner { lexer: source.lexer(), assembly: &mut assembly, pieces: Vec::new() };
            while plain.lexer.peek().is_some() {
                plain.line();
            }
            assert_eq!(outline(fast), outline(plain.pieces), "{text:?}");
        }
    }
}
