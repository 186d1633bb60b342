//! Groups rows into matrices.

use std::ops::Range;

use super::scan::{Piece, What};
use super::{Assembly, Block, Layout, Width, bracket};
use crate::read::options::BlankLines;
use crate::read::statement;
use crate::read::text::lexer::{Kind, Lexer};
use crate::read::text::source::{last_bytes, last_line};

/// What stands between the last row and the next.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Gap {
    Nothing,
    Comment,
    Blank,
    Prose,
}

pub(super) fn assemble(lexer: &Lexer, pieces: Vec<Piece>, blank_lines: Option<BlankLines>, assembly: &mut Assembly) {
    let (mut gap, mut size_line, mut is_open) = (Gap::Prose, None, false);
    // A comment ends a matrix by what follows it too, so the number of rows in each run is needed beforehand.
    let is_row = |piece: &Piece| matches!(piece.what, What::Line | What::Bracketed(_));
    let has_next_row: Vec<bool> = (1..=pieces.len()).map(|next| pieces.get(next).is_some_and(is_row)).collect();
    for (Piece { span, what }, has_next_row) in pieces.into_iter().zip(has_next_row) {
        let (layout, rows, damage) = match what {
            What::Line => (Layout::Lines, vec![span.clone()], None),
            What::Bracketed(row) => (Layout::Brackets, vec![row], None),
            What::Matrix(rows) => (Layout::Enclosed, rows, None),
            What::Damaged(error) => (Layout::Lines, Vec::new(), Some(error)),
            What::DamagedMatrix(error) => (Layout::Enclosed, Vec::new(), Some(error)),
            other => {
                let kind = match other {
                    What::Comment => Gap::Comment,
                    What::Blank if blank_lines == Some(BlankLines::Join) => Gap::Nothing,
                    What::Blank => Gap::Blank,
                    _ => Gap::Prose,
                };
                size_line = if matches!(other, What::SizeLine) { Some(span) } else { size_line };
                gap = if kind > gap { kind } else { gap };
                continue;
            }
        };
        let next = Block { span, rows, layout, follows_blank: gap == Gap::Blank, size_line: size_line.take(), damage };
        match assembly.blocks.last_mut() {
            Some(last) if is_open && continues(lexer, last, &next, gap, has_next_row) => {
                if gap == Gap::Comment {
                    let note =
                        "a comment stands between two rows; they are read as one matrix (a blank line parts matrices)";
                    assembly.notes.push((next.span.start, note));
                }
                last.absorb(next);
            }
            last => {
                let is_empty_row = |last: &mut Block| {
                    let mut between = lexer.over(last.span.end..next.span.start);
                    between.any(|token| matches!(token.kind, Kind::Cell(',') | Kind::Semicolon))
                };
                if gap == Gap::Blank && layout == Layout::Lines && last.is_some_and(is_empty_row) {
                    let note =
                        "an empty row of the table stands above this one, and parts matrices as a blank line does";
                    assembly.notes.push((next.span.start, note));
                }
                assembly.blocks.push(next);
            }
        }
        (gap, is_open) = (Gap::Nothing, layout != Layout::Enclosed);
    }
    if blank_lines.is_none() {
        assembly.blocks = join_spaced_rows(lexer, std::mem::take(&mut assembly.blocks));
    }
}

impl Block {
    pub(in crate::read) fn absorb(&mut self, next: Self) {
        self.span.end = next.span.end;
        self.rows.extend(next.rows);
        self.damage = self.damage.take().or(next.damage);
    }
}

fn continues(lexer: &Lexer, last: &Block, next: &Block, gap: Gap, has_next_row: bool) -> bool {
    let between = &lexer.text[last.span.end..next.span.start];
    let is_damaged = last.damage.is_some() || next.damage.is_some();
    match gap {
        _ if next.layout == Layout::Enclosed => false,
        // What a command prints under a matrix is no row of it.
        Gap::Nothing => last.layout == next.layout || is_damaged,
        Gap::Comment => {
            (last.layout == next.layout || is_damaged) && !is_title(lexer, last, next, between, has_next_row)
        }
        _ => {
            let are_bracketed =
                [last, next].iter().all(|block| block.layout == Layout::Brackets || block.damage.is_some());
            are_bracketed
                && between.len() < 100
                && (is_next_vector(between) || is_next_label(lexer, last, between))
                && !next.holds_strings(lexer)
        }
    }
}

/// Whether the comments between two rows head a new matrix.
fn is_title(lexer: &Lexer, last: &Block, next: &Block, comments: &str, has_next_row: bool) -> bool {
    let are_matrices = last.rows.len() > 1 && has_next_row;
    let first_word = |comment: &str| {
        comment.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty()).map(str::to_lowercase)
    };
    let is_like_the_last = || {
        let above = last_line(&lexer.text[..last.span.start]);
        above.starts_with(['#', '%', '/']) && first_word(above) == first_word(comments)
    };
    let is_about_rows = first_word(comments).is_some_and(|word| ["row", "rows", "block", "part"].contains(&&word[..]));
    let differ = || !last.width(lexer).matches(next.width(lexer));
    statement::heads_a_code(comments, are_matrices)
        || (are_matrices && !is_about_rows && (is_like_the_last() || differ()))
}

/// Whether two rows stand in calls of their own: `V![1,0], V![0,1]` or `array([1,0]), array([0,1])`.
fn is_next_vector(between: &str) -> bool {
    let call = between.split_once("),").map_or(between, |split| split.1);
    let is_call =
        call.ends_with('!') || ["ector(", "array(", "tensor(", "odeword("].iter().any(|name| call.contains(name));
    is_call
        && between.trim_start_matches(')').starts_with(',')
        && !between.contains("atrix")
        && !between.contains([';', '[', ']', '>'])
        && !call.contains('=')
}

/// Whether two rows have labels such as `g1 =` and `g2 =`.
fn is_next_label(lexer: &Lexer, last: &Block, between: &str) -> bool {
    let stem = |label: &str| {
        let label = label.trim_matches(|c: char| !c.is_alphanumeric());
        let stem = label.trim_end_matches(|c: char| !c.is_alphabetic());
        (stem.len() < label.len() && ["g", "r", "v", "b", "row", "Row"].contains(&stem)).then(|| stem.to_owned())
    };
    let first = last_line(last_bytes(&lexer.text[..last.span.start], 40));
    stem(between).is_some_and(|label| Some(label) == stem(first))
}

/// Blank lines part matrices, unless every block that they part is a single row.
fn join_spaced_rows(lexer: &Lexer, blocks: Vec<Block>) -> Vec<Block> {
    let mut joined: Vec<Block> = Vec::with_capacity(blocks.len());
    let mut blocks = blocks.into_iter().peekable();
    // Brackets around lines of one width hold a matrix, as in MATLAB.
    let is_one_row = |row: &Range<usize>| {
        let widths = || bracket::lines(lexer, row.clone()).into_iter().map(|line| Width::of(lexer.over(line)).packed);
        !lexer.text[row.clone()].contains('\n') || widths().min() != widths().max()
    };
    while let Some(first) = blocks.next() {
        let (start, layout) = (joined.len(), first.layout);
        joined.push(first);
        joined.extend(std::iter::from_fn(|| blocks.next_if(|block| block.follows_blank)));
        let is_lone_row = |block: &Block| match &block.rows[..] {
            [row] => block.layout == layout && is_one_row(row),
            rows => rows.is_empty(),
        };
        if joined.len() > start + 1 && layout != Layout::Enclosed && joined[start..].iter().all(is_lone_row) {
            joined.split_off(start + 1).into_iter().for_each(|row| joined[start].absorb(row));
        }
    }
    joined
}
