//! Program text and sessions: one expression parser and a small evaluator for all systems.

use super::document::{Node, Span};
use super::source::Source;

/// The variables of one text, and the codes that its statements have made.
pub(super) struct Program<'a> {
    source: &'a Source<'a>,
}

impl<'a> Program<'a> {
    /// Finds from the whole text which systems it may be written for.
    pub fn new(source: &'a Source<'a>) -> Self {
        Self { source }
    }

    /// Runs the statements that start on the line at `rest.start`, and gives the end of their last line; or `None` if
    /// that line is not program text. It takes a prompt, continuation lines, the comments within and after the
    /// statements, and the printed answer to a question about a code. It reads nothing beyond `rest.end`.
    pub fn run(&mut self, _rest: Span) -> Option<usize> {
        None
    }

    /// What the statements gave, in the order of the text, each with the start of the statement where it belongs.
    pub fn finish(self) -> Vec<(usize, Node<'a>)> {
        Vec::new()
    }
}
