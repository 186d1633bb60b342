//! Rows that are numbered in the margin, as in `1: 1011`, `2) 0101`, `3. 0110` or `row 4: 0011`, with the numbers blanked out.

use super::source::{Rewrite, Source};

const SHORTEST_ROW: usize = 4;

/// A row's number, the length of its label, and how many digits follow.
fn numbered(line: &str) -> Option<(usize, usize, usize)> {
    let rest = line.trim_ascii_start();
    rest.bytes().next().filter(|first| matches!(first, b'0'..=b'9' | b'r' | b'R'))?;
    let rest = ["row ", "Row "].iter().find_map(|word| rest.strip_prefix(word)).unwrap_or(rest);
    let digits = rest.bytes().take(5).take_while(u8::is_ascii_digit).count();
    let row = rest[digits..].strip_prefix([':', ')']).or_else(|| rest[digits..].strip_prefix(". "))?;
    let width = row.bytes().filter(u8::is_ascii_digit).count();
    let is_row = width >= SHORTEST_ROW && row.bytes().all(|byte| byte.is_ascii_digit() || b" \t,|".contains(&byte));
    is_row.then_some((rest[..digits].parse().ok()?, line.len() - row.len(), width))
}

pub(super) fn without_numbers(source: &Source) -> Option<Rewrite> {
    source.lines().find_map(|(_, line)| numbered(line))?;
    let lines: Vec<_> = source.lines().map(|(offset, line)| (offset, line, numbered(line))).collect();
    let mut rewrite = Rewrite::default();
    for run in lines.chunk_by(|a, b| a.2.zip(b.2).is_some_and(|(a, b)| a.0 + 1 == b.0 && a.2 == b.2)) {
        // Counts by weight are numbered too, but not from the start with equal widths.
        let is_matrix = run.len() > 1 && run[0].2.is_some_and(|first| first.0 <= 1);
        for (index, &(offset, text, row)) in run.iter().enumerate() {
            let (line, label) = (source.line(offset), row.filter(|_| is_matrix).map_or(0, |row| row.1));
            // Where the count starts again, so does a matrix.
            let gap = if is_matrix && index + 1 == run.len() { "\n\n" } else { "\n" };
            [&" ".repeat(label), &text[label..], gap].iter().for_each(|piece| rewrite.push(piece, line));
        }
    }
    Some(rewrite)
}
