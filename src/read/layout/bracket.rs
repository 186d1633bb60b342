//! What stands between brackets.
//!
//! ```text
//! row       = open { entry } close                         [1 0 1]   (1,0,1)   [GF(2) | 1,0,1]
//! matrix    = open { entry } { ";" { entry } } close       [1 0; 0 1]
//!           | open row { [","] row } close                 [[1,0],[0,1]]   {{1,0},{0,1}}
//! matrices  = open matrix { [","] matrix } close
//!           | open row row … "," row row … close           Magma's sets, with commas only between matrices
//! ```
//!
//! A stray word among the entries of a row is left in the row, so that it costs only that row's matrix.

use std::ops::Range;

use super::{Rows, is_parameters};
use crate::read::error::Cause;
use crate::read::text::lexer::{Kind, Lexer, Token};

pub(super) enum Bracketed {
    Row(Range<usize>),
    Matrices(Vec<Rows>),
}

/// Why a bracket gave no rows.
pub(super) enum Refusal {
    /// It holds prose or program text.
    NotData,
    /// It holds several matrices, with a fault or with comments between them, so they are better taken one by one. True
    /// if it is never closed.
    OneByOne(bool),
    /// It holds entries for the most part, and this fault.
    Damaged(usize, Cause),
}

const MAX_DEPTH: usize = 5;

struct Parser<'a, 'b> {
    lexer: &'b mut Lexer<'a>,
    entries: usize,
    faults: usize,
    first_fault: Option<(usize, Cause)>,
    /// A fault is in the nesting, and not just in a row.
    is_broken: bool,
    /// The outermost bracket holds more than one matrix.
    is_list: bool,
    /// A comment stands in the outermost bracket, and in no other.
    has_comment: bool,
}

/// A bracket within another, and what stands before it.
struct Child {
    after_comma: bool,
    after_blank_line: bool,
    content: Bracketed,
}

/// Reads up to the bracket that closes `open`, which the lexer has just passed.
pub(super) fn parse(lexer: &mut Lexer, open: Token) -> Result<Bracketed, Refusal> {
    let mut parser = Parser {
        lexer,
        entries: 0,
        faults: 0,
        first_fault: None,
        is_broken: false,
        is_list: false,
        has_comment: false,
    };
    let parsed = parser.group(open, 1).filter(|_| !parser.is_broken);
    let mostly_entries = parser.entries >= 3 && parser.entries >= 2 * parser.faults;
    match (parser.first_fault, parsed) {
        (None, Some(_)) if parser.is_list && parser.has_comment => Err(Refusal::OneByOne(false)),
        (None, Some(parsed)) if parser.entries > 0 => Ok(parsed),
        (Some(_), Some(parsed @ Bracketed::Matrices(_))) if mostly_entries => Ok(parsed),
        (Some((offset, cause)), _) if mostly_entries && parser.is_list => {
            Err(Refusal::OneByOne(offset == open.start && matches!(cause, Cause::Unclosed(_))))
        }
        (Some((offset, cause)), _) if mostly_entries => Err(Refusal::Damaged(offset, cause)),
        _ => Err(Refusal::NotData),
    }
}

impl Parser<'_, '_> {
    fn fault(&mut self, offset: usize, cause: impl FnOnce() -> Cause) {
        self.faults += 1;
        self.first_fault.get_or_insert_with(|| (offset, cause()));
    }

    fn break_at(&mut self, offset: usize, cause: Cause) {
        self.is_broken = true;
        self.fault(offset, || cause);
    }

    /// Passes the `GF(2) |` that may open a Magma sequence.
    fn skip_universe(&mut self) {
        if self.lexer.peek().is_some_and(|token| token.kind == Kind::Word) {
            let mut ahead =
                (*self.lexer).take(8).take_while(|token| !matches!(token.kind, Kind::Cell(_) | Kind::Close(']')));
            if let Some(bar) = ahead.find(|token| token.kind == Kind::Bar) {
                self.lexer.position = bar.end;
            }
        }
    }

    /// Whether the next line starts with another row or with prose, so that an open row cannot go on there.
    fn row_cannot_go_on(&self) -> bool {
        let mut kinds = (*self.lexer).map(|token| token.kind);
        match kinds.next() {
            Some(Kind::Open(_)) => true,
            Some(Kind::Word) => kinds.next().is_some_and(Kind::is_foreign),
            _ => false,
        }
    }

    fn follows_parameters(&self, open: Token, inner: Token) -> bool {
        self.lexer.text[open.end..inner.start].trim().strip_suffix(',').is_some_and(is_parameters)
    }

    fn group(&mut self, open: Token, depth: usize) -> Option<Bracketed> {
        let Kind::Open(opener) = open.kind else { return None };
        if opener == '[' {
            self.skip_universe();
        }
        let mut own = Splitter::new(self.lexer.position);
        let mut children: Vec<Child> = Vec::new();
        let (mut comma, mut line_ends, mut has_entries, mut has_words) = (false, 0, false, false);
        loop {
            let token = self.lexer.next();
            let Some(token) =
                token.filter(|token| !(token.kind == Kind::Newline && has_entries && self.row_cannot_go_on()))
            else {
                self.lexer.position = token.map_or(self.lexer.position, |line_end| line_end.start);
                self.first_fault.get_or_insert((open.start, Cause::Unclosed(opener.into())));
                return None;
            };
            own.take(token);
            match token.kind {
                Kind::Close(found) => {
                    if !matches!((opener, found), ('[', ']') | ('(', ')') | ('{', '}')) {
                        self.break_at(token.start, Cause::Mismatched { open: opener, found });
                    }
                    let own = own.finish(self.lexer, token.start);
                    // Words outside any row would be dropped unseen.
                    self.is_broken |= has_words && (own.len() != 1 || !children.is_empty());
                    return self.close(open, own, children);
                }
                // A tuple `(7, 4, 3, matrix)` is taken apart by the caller.
                Kind::Open(_) if has_entries && children.is_empty() && self.follows_parameters(open, token) => {
                    self.entries = 0;
                    return None;
                }
                Kind::Open(_) if depth < MAX_DEPTH => {
                    let entries_before = self.entries;
                    let content = self.group(token, depth + 1)?;
                    if self.entries > entries_before {
                        let after_blank_line = line_ends > 1 && !children.is_empty();
                        self.is_list |= depth == 1 && (after_blank_line || matches!(content, Bracketed::Matrices(_)));
                        children.push(Child { after_comma: std::mem::take(&mut comma), after_blank_line, content });
                        line_ends = 0;
                    }
                }
                Kind::Open(_) | Kind::Begin | Kind::End => return None,
                Kind::Cell(',') => comma = true,
                Kind::Newline => line_ends += 1,
                Kind::Comment => {
                    line_ends = line_ends.max(1) - 1;
                    self.has_comment |= depth == 1;
                }
                // Magma's tuples, and a dictionary.
                Kind::Mark('<') if !has_entries && children.is_empty() => return None,
                Kind::Mark(':') if opener == '{' => return None,
                // GAP passes a function with a list of its arguments: `[BCHCode, [63,1,23,2]]`.
                Kind::Word if self.entries == 0 && self.lexer.slice(token).ends_with("Code") => return None,
                Kind::Word | Kind::Mark(_) => {
                    let is_call =
                        self.lexer.text[token.end..].starts_with(['(', '<', '[', '!']) && token.kind == Kind::Word;
                    // LaTeX's braces around an environment, as in `{\small \begin{verbatim} …`, hold no data themselves.
                    if (is_call || self.lexer.slice(token).starts_with("\\begin")) && self.entries == 0 {
                        return None;
                    }
                    has_words = true;
                    let word = self.lexer.slice(token);
                    self.fault(token.start, || Cause::foreign(word));
                    if self.faults > self.entries + 2 {
                        return None;
                    }
                }
                kind => {
                    has_entries |= kind.is_entry();
                    self.entries += usize::from(kind.is_entry());
                }
            }
        }
    }

    /// Where the second of two rows starts, if it stands beside the first as in Sage's print-out of a list of matrices.
    fn second_beside(&self, pair: &[Child]) -> Option<usize> {
        let [Bracketed::Row(left), Bracketed::Row(right)] = [&pair[0].content, &pair[1].content] else { return None };
        let between = &self.lexer.text[left.end..right.start];
        (between.starts_with("]  ") && !between.contains(['\n', ','])).then_some(right.start - 1)
    }

    fn close(&mut self, open: Token, mut own: Rows, children: Vec<Child>) -> Option<Bracketed> {
        if children.is_empty() {
            return Some(match own.len() {
                0 => Bracketed::Matrices(Vec::new()),
                1 => Bracketed::Row(own.remove(0)),
                _ => Bracketed::Matrices(vec![own]),
            });
        }
        if !own.is_empty() {
            self.break_at(open.start, Cause::MixedList);
        }
        // Magma prints no comma within a matrix, and a comma and a blank line after each.
        let is_printed = children
            .iter()
            .all(|child| matches!(&child.content, Bracketed::Row(row) if !self.lexer.text[row.clone()].contains(',')));
        let commas_part = is_printed && children[1..].iter().any(|child| !child.after_comma);
        if let Some(offset) = children.windows(2).filter(|_| commas_part).find_map(|pair| self.second_beside(pair))
            && children.iter().any(|child| child.after_comma)
        {
            // Taking them one by one would mix their rows.
            self.is_list = false;
            self.break_at(offset, Cause::SideBySide);
        }
        let is_double_spaced = children[1..].iter().all(|child| child.after_blank_line) && commas_part;
        let (mut matrices, mut row_continues): (Vec<Rows>, bool) = (Vec::new(), false);
        for Child { after_comma, after_blank_line, content } in children {
            let is_parted = (after_comma && commas_part) || (after_blank_line && is_printed && !is_double_spaced);
            let is_row = matches!(content, Bracketed::Row(_));
            match (content, matrices.last_mut()) {
                (Bracketed::Row(row), Some(last)) if row_continues && !is_parted => last.push(row),
                (Bracketed::Row(row), _) => matrices.push(vec![row]),
                (Bracketed::Matrices(inner), _) => matrices.extend(inner),
            }
            row_continues = is_row;
        }
        Some(Bracketed::Matrices(matrices))
    }
}

/// Cuts a run of tokens into rows at semicolons and LaTeX's row ends.
pub(super) struct Splitter {
    rows: Rows,
    /// Where the present row starts.
    pub start: usize,
    has_entry: bool,
    semicolons: bool,
}

impl Splitter {
    pub(super) fn new(start: usize) -> Self {
        Self { rows: Vec::new(), start, has_entry: false, semicolons: false }
    }

    fn cut(&mut self, end: usize, next: usize) {
        if std::mem::take(&mut self.has_entry) {
            self.rows.push(self.start..end);
        }
        self.start = next;
    }

    pub(super) fn take(&mut self, token: Token) {
        self.has_entry |= token.kind.is_entry();
        self.semicolons |= token.kind == Kind::Semicolon;
        if matches!(token.kind, Kind::Semicolon | Kind::RowEnd) {
            self.cut(token.start, token.end);
        }
    }

    /// The rows. Where semicolons end rows, so do line ends, as in MATLAB.
    pub(super) fn finish(mut self, lexer: &Lexer, end: usize) -> Rows {
        self.cut(end, end);
        if self.semicolons { self.rows.into_iter().flat_map(|row| lines(lexer, row)).collect() } else { self.rows }
    }
}

/// The lines of a span that hold entries.
pub(super) fn lines(lexer: &Lexer, span: Range<usize>) -> Rows {
    let mut splitter = Splitter::new(span.start);
    for token in lexer.over(span.clone()) {
        splitter.has_entry |= token.kind.is_entry();
        if token.kind == Kind::Newline {
            splitter.cut(token.start, token.end);
        }
    }
    splitter.cut(span.end, span.end);
    splitter.rows
}

/// Whether the lines of one bracketed row look wrapped: they reach the edge of a screen, and the last is much shorter.
pub(super) fn is_wrapped(lexer: &Lexer, row: &Range<usize>) -> bool {
    let lines = lines(lexer, row.clone());
    let count = |line: &Range<usize>| lexer.over(line.clone()).filter(|token| token.kind.is_entry()).count();
    let [first, .., last] = &lines[..] else { return false };
    first.len() >= 56 && lines.iter().all(|line| line.len() <= 100) && 4 * count(last) < 3 * count(first)
}
