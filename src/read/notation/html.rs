//! The tables of a web page. They are set out as Markdown has them, and the page is then read as any other text.

use super::{columns, first_rows, rows};
use crate::read::collect::Reader;
use crate::read::text::source::{Rewrite, Source};

const ENTITIES: [(&str, &str); 8] = [
    ("&nbsp;", " "),
    ("&omega;", "ω"),
    ("&alpha;", "α"),
    ("&minus;", "-"),
    ("&ge;", ">="),
    ("&le;", "<="),
    ("&gt;", ">"),
    ("&lt;", "<"),
];
/// No tag in a table is longer.
const MAX_TAG: usize = 500;

/// What stands for a tag in a table. A line break within a cell parts the rows of its matrix.
fn replacement(name: &str) -> &'static str {
    match name {
        "table" | "/table" | "tr" => "\n",
        "td" | "th" => "| ",
        "/tr" => "|",
        "br" | "br/" => "; ",
        "sup" => "^",
        "sub" => "_",
        _ => "",
    }
}

fn set_out(source: &Source, start: usize, table: &str, rewrite: &mut Rewrite) {
    let mut at = 0;
    while at < table.len() {
        let (rest, line) = (&table[at..], source.line(start + at));
        let is_tag = rest.strip_prefix('<').is_some_and(|tag| tag.starts_with(|c: char| c == '/' || c.is_alphabetic()));
        let tag_end = is_tag.then(|| rest.bytes().take(MAX_TAG).position(|byte| byte == b'>')).flatten();
        at += if let Some(end) = tag_end {
            let name = rest[1..end].split_whitespace().next().unwrap_or("");
            rewrite.push(replacement(&name.to_ascii_lowercase()), line);
            end + 1
        } else {
            let length = rest.char_indices().skip(1).find(|found| found.1 == '<').map_or(rest.len(), |found| found.0);
            let text = ENTITIES.iter().fold(rest[..length].to_owned(), |text, (name, sign)| text.replace(name, sign));
            let words: Vec<&str> = text.split_whitespace().collect();
            rewrite.push(&words.join(" "), line);
            rewrite.push(if !words.is_empty() && text.ends_with(char::is_whitespace) { " " } else { "" }, line);
            length
        };
    }
}

pub(super) fn read(reader: &mut Reader, source: &Source) -> bool {
    let text = &source.text[..];
    let is_json = text.trim_start().starts_with(['{', '[']);
    if is_json || !(source.contains("<td") || source.contains("<TD")) {
        return false;
    }
    let (lower, mut rewrite, mut from) = (text.to_ascii_lowercase(), Rewrite::default(), 0);
    while let Some(start) = lower[from..].find("<table").map(|at| from + at) {
        let end = lower[start..].find("</table>").map_or(text.len(), |at| start + at + "</table>".len());
        // A table around preformatted text only lays the page out.
        let is_frame = lower[start..end].contains("<pre");
        rewrite.copy(source, from..if is_frame { end } else { start });
        if !is_frame {
            set_out(source, start, &text[start..end], &mut rewrite);
        }
        from = end;
    }
    rewrite.copy(source, from..text.len());
    let page = rewrite.finish();
    first_rows::read(reader, &page) || columns::read(reader, &page) || rows::read(reader, &page)
}
