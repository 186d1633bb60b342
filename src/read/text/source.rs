//! A text to be read, which knows the line of the input that each of its parts comes from.

use std::borrow::Cow;
use std::cell::Cell;
use std::ops::Range;

use super::calls::with_calls_as_lists;
use super::centred::with_labels_first;
use super::letters::with_letters_spelt;
use super::lexer::{Habits, Lexer};
use super::macros::with_macros_expanded;
use super::numbered::without_numbers;
use super::one_line::{with_rows_apart, with_sizes_apart};
use super::remarks::with_remarks_as_comments;
use super::residues::with_residues_bare;
use super::signs::with_signs_spelt;
use super::spans::with_spans_bracketed;
use super::stacked::with_matrices_stacked;
use super::stamps::without_stamps;
use super::unwrap::unwrapped;
use crate::read::error::{Cause, ReadError};

/// The input itself, or a text made from it: with wrapped lines joined, or cut out of a notebook.
pub(in crate::read) struct Source<'a> {
    pub text: Cow<'a, str>,
    /// Offsets in ascending order, each with the input's line from there on. The first offset is 0.
    marks: Vec<(u32, u32)>,
    /// The offset of each line end, and the length. Many steps go through all lines.
    line_ends: Vec<u32>,
    pub habits: Habits,
    /// The last offset that a column was counted for, and that column. Many faults on one line then cost linear time.
    counted: Cell<(usize, usize)>,
}

/// A text being put together from pieces of another.
#[derive(Default)]
pub(in crate::read) struct Rewrite {
    text: String,
    marks: Vec<(u32, u32)>,
}

impl Rewrite {
    pub fn push(&mut self, piece: &str, line: usize) {
        if self.marks.last().is_none_or(|last| last.1 != line as u32) {
            self.marks.push((self.text.len() as u32, line as u32));
        }
        self.text += piece;
    }

    pub fn push_line(&mut self, text: &str, line: usize) {
        self.push(text, line);
        self.text.push('\n');
    }

    pub fn copy(&mut self, source: &Source, span: Range<usize>) {
        let mut offset = span.start;
        for line in source.text[span].split_inclusive('\n') {
            self.push(line, source.line(offset));
            offset += line.len();
        }
    }

    pub fn finish(self) -> Source<'static> {
        Source::with_marks(self.text.into(), self.marks)
    }
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut source = Self::with_marks(text.into(), Vec::new());
        source.marks = source.lines().map(|(start, _)| start as u32).zip(1..).collect();
        source
    }

    fn with_marks(text: Cow<'a, str>, marks: Vec<(u32, u32)>) -> Self {
        let line_ends = text.match_indices('\n').map(|(at, _)| at).chain([text.len()]).map(|at| at as u32).collect();
        Self { habits: Habits::of(&text), text, marks, line_ends, counted: Cell::new((0, 1)) }
    }

    /// This text with a whole row on each line and each title before its rows; or nothing, if it is so already.
    pub fn straightened(&self) -> Option<Source<'static>> {
        const STEPS: [fn(&Source) -> Option<Rewrite>; 13] = [
            without_stamps,
            unwrapped,
            with_residues_bare,
            with_macros_expanded,
            with_signs_spelt,
            with_letters_spelt,
            with_spans_bracketed,
            with_rows_apart,
            with_sizes_apart,
            without_numbers,
            with_remarks_as_comments,
            with_matrices_stacked,
            with_labels_first,
        ];
        STEPS.iter().fold(with_calls_as_lists(self), |text, step| {
            step(text.as_ref().unwrap_or(self)).map(Rewrite::finish).or(text)
        })
    }

    /// This text with the lines replaced that `change` gives another form; or nothing, if there is none.
    pub fn with_lines(&self, change: impl Fn(&str) -> Option<String>) -> Option<Rewrite> {
        self.lines().find_map(|(_, line)| change(line))?;
        let mut rewrite = Rewrite::default();
        for (offset, line) in self.lines() {
            rewrite.push_line(change(line).as_deref().unwrap_or(line), self.line(offset));
        }
        Some(rewrite)
    }

    pub fn contains(&self, part: &str) -> bool {
        self.habits.bytes.could_spell(part) && self.text.contains(part)
    }

    pub fn lexer(&self) -> Lexer<'_> {
        Lexer::new(self)
    }

    /// Each line with its offset, without its line end.
    pub fn lines(&self) -> impl Iterator<Item = (usize, &str)> {
        self.line_ends.iter().scan(0, |next, &end| {
            let start = std::mem::replace(next, end as usize + 1);
            Some((start, &self.text[start..end as usize]))
        })
    }

    fn mark(&self, offset: usize) -> (usize, usize) {
        let after = self.marks.partition_point(|mark| mark.0 as usize <= offset);
        after.checked_sub(1).map_or((0, 1), |index| (self.marks[index].0 as usize, self.marks[index].1 as usize))
    }

    /// The input's line at an offset, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.mark(offset).1
    }

    /// The offset at which the line of `offset` starts.
    pub fn line_start(&self, offset: usize) -> usize {
        self.mark(offset).0
    }

    pub fn fail(&self, offset: usize, cause: Cause) -> ReadError {
        let (start, line) = self.mark(offset);
        let counted = Some(self.counted.get()).filter(|counted| (start..=offset).contains(&counted.0));
        let (from, column) = counted.unwrap_or((start, 1));
        let column = column + self.text[from..offset].chars().count();
        self.counted.set((offset, column));
        cause.at_line(line, column)
    }

    /// Whether only white space follows an offset.
    pub fn ends_at(&self, offset: usize) -> bool {
        self.text[offset..].trim_start().is_empty()
    }
}

/// Each line of a text with its offset, without its line end.
pub(in crate::read) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split('\n').scan(0, |offset, line| Some((std::mem::replace(offset, *offset + line.len() + 1), line)))
}

/// A text without these ASCII characters at its end. It is several times quicker than `trim_end_matches`.
pub(in crate::read) fn trimmed_end<'a>(text: &'a str, characters: &[u8]) -> &'a str {
    &text[..text.bytes().rposition(|byte| characters.iter().all(|&other| other != byte)).map_or(0, |last| last + 1)]
}

/// The end of a text: at most `length` bytes.
pub(in crate::read) fn last_bytes(text: &str, length: usize) -> &str {
    &text[text.ceil_char_boundary(text.len().saturating_sub(length))..]
}

/// The last line of a text that is not blank, trimmed. Only the end of a very long one is given.
pub(in crate::read) fn last_line(text: &str) -> &str {
    let end = last_bytes(text.trim_end(), 2000);
    end.rsplit('\n').next().unwrap_or(end).trim()
}

/// A text without the quotation marks around it, and with doubled ones within made single, as in a cell of CSV.
/// `is_open` says that the first mark stands before the text.
pub(in crate::read) fn unquoted(text: &str, is_open: bool) -> String {
    match text.strip_prefix('"').or(is_open.then_some(text)) {
        Some(inside) => inside.strip_suffix('"').unwrap_or(inside).replace("\"\"", "\""),
        None => text.to_owned(),
    }
}
