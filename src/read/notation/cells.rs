//! The cells of a line of CSV, TSV, Markdown or LaTeX.

use std::ops::Range;

/// The cells of the record that starts at an offset, and the offset of the next. A quoted cell may hold line ends.
pub(super) fn cells(text: &str, start: usize, separator: u8) -> (Vec<Range<usize>>, usize) {
    let (mut found, mut from, mut is_quoted, mut depth, mut end) = (Vec::new(), start, false, 0, text.len());
    for (at, byte) in (start..).zip(text[start..].bytes()) {
        is_quoted ^= byte == b'"';
        depth += i32::from(matches!(byte, b'[' | b'(')) - i32::from(matches!(byte, b']' | b')'));
        if byte == b'\n' && !is_quoted {
            end = at;
            break;
        } else if byte == separator && !is_quoted && depth <= 0 && !text[..at].ends_with('\\') {
            found.push(std::mem::replace(&mut from, at + 1)..at);
        }
    }
    // LaTeX's row end is no part of the last cell.
    found.push(from..text[from..end].find("\\\\").filter(|_| separator == b'&').map_or(end, |at| from + at));
    (found, end + 1)
}

/// A cell without its quotation marks and Markdown.
pub(super) fn plain<'a>(text: &'a str, cell: &Range<usize>) -> &'a str {
    text[cell.clone()].trim_matches([' ', '"', '*', '`', '$'])
}

/// What parts the cells of a header.
pub(super) fn separator(line: &str) -> Option<u8> {
    let is_latex = line.contains('&') && line.contains("\\\\");
    is_latex.then_some(b'&').or(b"\t|;,".iter().copied().find(|&separator| line.contains(char::from(separator))))
}
