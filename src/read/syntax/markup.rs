//! The cells of tables in HTML, and of matrices in XML and MathML.

use quick_xml::Reader;
use quick_xml::escape::{resolve_xml_entity, unescape_with};
use quick_xml::events::Event;

use super::table::Row;
use crate::read::document::{Span, Text};
use crate::read::source::normalise;

const TABLES: [&str; 3] = ["table", "matrix", "mtable"];
const ROWS: [&str; 4] = ["tr", "row", "mtr", "matrixrow"];
const CELLS: [&str; 7] = ["td", "th", "mtd", "cn", "c", "cell", "entry"];
/// Those of HTML's named characters that occur in entries and claims.
const ENTITIES: [(&str, &str); 6] =
    [("nbsp", " "), ("omega", "ω"), ("alpha", "α"), ("minus", "-"), ("ge", "≥"), ("le", "≤")];

/// Where a table starts in a line.
pub(super) fn find(line: &str) -> Option<usize> {
    let is_table = |rest: &str| {
        rest.split([' ', '>']).next().is_some_and(|name| TABLES.iter().any(|table| name.eq_ignore_ascii_case(table)))
    };
    line.match_indices('<').map(|(at, _)| at).find(|&at| is_table(&line[at + 1..line.floor_char_boundary(at + 9)]))
}

/// The table that starts at a byte. As in a browser, the end tags of rows and cells may be left out.
pub(super) fn table(text: &str, start: usize) -> (Span, Vec<Row<'_>>) {
    let mut reader = Reader::from_str(&text[start..]);
    let config = reader.config_mut();
    (config.check_end_names, config.allow_unmatched_ends, config.allow_dangling_amp) = (false, true, true);
    let (mut rows, mut depth, mut end) = (Vec::<Row>::new(), 0, start);
    while let Ok(event) = reader.read_event() {
        let span = std::mem::replace(&mut end, start + reader.buffer_position() as usize)..end;
        let name = |name: &str| name.to_ascii_lowercase();
        let content = match &event {
            Event::Eof => break,
            Event::Start(tag) | Event::Empty(tag) => match &*name(tag.local_name().as_ref()) {
                name if TABLES.contains(&name) && matches!(event, Event::Start(_)) => {
                    depth += 1;
                    continue;
                }
                name if ROWS.contains(&name) && depth == 1 => {
                    rows.push(Row { span, cells: Vec::new() });
                    continue;
                }
                name if CELLS.contains(&name) && depth == 1 => {
                    rows.last_mut()
                        .into_iter()
                        .for_each(|row| row.cells.push(Text { text: String::new().into(), at: end }));
                    continue;
                }
                "br" | "tr" => "\n".into(),
                "td" => " ".into(),
                "sup" => "^".into(),
                "sub" => "_".into(),
                _ => continue,
            },
            Event::End(tag) if TABLES.contains(&&*name(tag.local_name().as_ref())) => {
                depth -= 1;
                if depth > 0 { continue } else { break }
            }
            Event::Text(_) => text[span].into(),
            Event::GeneralRef(_) => {
                let known = |name: &str| {
                    ENTITIES.iter().find(|entity| entity.0 == name).map(|entity| entity.1).or(resolve_xml_entity(name))
                };
                normalise(&unescape_with(&text[span.clone()], known).unwrap_or(text[span].into())).into_owned()
            }
            _ => continue,
        };
        let Some(row) = rows.last_mut().filter(|row| !content.trim().is_empty() || !row.cells.is_empty()) else {
            continue;
        };
        if row.cells.is_empty() {
            row.cells.push(Text { text: String::new().into(), at: row.span.end });
        }
        row.span.end = if content.trim().is_empty() { row.span.end } else { end };
        row.cells.last_mut().into_iter().for_each(|cell| cell.text.to_mut().push_str(&content));
    }
    rows.iter_mut().flat_map(|row| &mut row.cells).for_each(|cell| cell.text = cell.text.trim().to_owned().into());
    (start..end.max(start + 1), rows)
}
