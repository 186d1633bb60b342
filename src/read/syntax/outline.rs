//! From the flat sequence of what a text holds to the tree of its sections and lists.

use crate::read::document::{Node, Text};

/// Records within records are followed to this depth.
const MAX_DEPTH: usize = 16;
const MAX_LEVEL: usize = 6;

pub(super) enum Item<'a> {
    Node(Node<'a>),
    /// In a program, a heading that starts with `#` is a comment.
    Heading {
        level: usize,
        title: Text<'a>,
        may_be_comment: bool,
    },
    /// The start and the end of a figure, a table with its caption, or an item of a list.
    Open,
    Close,
}

/// A part that has not ended yet, with its heading and that heading's level if it is a section.
struct Part<'a> {
    heading: Option<(usize, Text<'a>)>,
    body: Vec<Node<'a>>,
}

fn close(parts: &mut Vec<Part>) {
    let Some(Part { heading, body }) = parts.pop() else { return };
    let node = match heading {
        Some((_, heading)) => Node::Headed { heading, body },
        None => Node::Record(body),
    };
    parts.last_mut().into_iter().zip([node]).for_each(|(outer, node)| outer.body.push(node));
}

pub(super) fn nest<'a>(items: impl Iterator<Item = Item<'a>>, is_program: bool) -> Vec<Node<'a>> {
    let mut parts = vec![Part { heading: None, body: Vec::new() }];
    for item in items {
        let inner = parts.len() - 1;
        match item {
            Item::Node(node) => parts[inner].body.push(node),
            Item::Heading { title, may_be_comment: true, .. } if is_program => {
                parts[inner].body.push(Node::Paragraph(title))
            }
            Item::Heading { level, title, .. } => {
                let level = level.min(MAX_LEVEL);
                while parts.len() > 1 && parts[parts.len() - 1].heading.as_ref().is_none_or(|open| open.0 >= level) {
                    close(&mut parts);
                }
                parts.push(Part { heading: Some((level, title)), body: Vec::new() });
            }
            Item::Open if inner < MAX_DEPTH => parts.push(Part { heading: None, body: Vec::new() }),
            Item::Close if inner > 0 && parts[inner].heading.is_none() => close(&mut parts),
            Item::Open | Item::Close => parts[inner].body.push(Node::Break),
        }
    }
    while parts.len() > 1 {
        close(&mut parts);
    }
    parts.remove(0).body
}
