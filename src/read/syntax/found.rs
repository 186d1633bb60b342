//! What a syntax gives the scanner.

use crate::read::document::{Node, Span};

pub(super) struct Found<'a> {
    /// The text that the nodes stand for. What comes before it on its line belongs to the paragraph.
    pub span: Span,
    pub nodes: Vec<Node<'a>>,
}

impl<'a> Found<'a> {
    pub fn one(span: Span, node: impl Into<Node<'a>>) -> Self {
        Self { span, nodes: vec![node.into()] }
    }
}
