//! A code on one line, as in `[4,2,2] 1011 0101`, set out with a line for its parameters and one for each row.

use super::digits::run_below;
use super::source::{Rewrite, Source, trimmed_end};

const SEPARATORS: [char; 5] = [' ', '\t', ',', ';', '/'];
const SHORTEST_ROW: usize = 3;

/// The title of such a line, and its rows. Their length must be the stated n, which tells them from first rows.
fn parts(line: &str) -> Option<(&str, &str)> {
    let line = trimmed_end(line, b" ;");
    line.as_bytes().last_chunk::<SHORTEST_ROW>().filter(|end| end.iter().all(u8::is_ascii_digit))?;
    // Most lines are one bare row, and a search through them by characters is slow.
    (run_below(line.as_bytes(), 10) < line.len()).then_some(())?;
    let is_row = |word: &str| word.len() >= SHORTEST_ROW && word.bytes().all(|byte| byte.is_ascii_digit());
    let n = line.rsplit_once(SEPARATORS).map(|split| split.1).filter(|last| is_row(last))?.len();
    let (mut title, mut count) = (line, 0);
    while let Some((rest, _)) = title.rsplit_once(SEPARATORS).filter(|(_, last)| is_row(last) && last.len() == n) {
        (title, count) = (rest.trim_end_matches(SEPARATORS), count + 1);
    }
    let parameters = title.rsplit(['[', '(']).next()?;
    let mut numbers = parameters.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    // Entries of a large field have three digits too, so the shortest rows must be as many as is stated.
    let states_n =
        numbers.next()?.parse() == Ok(n) && numbers.next().is_some_and(|k| n > SHORTEST_ROW || k.parse() == Ok(count));
    (count > 1 && states_n && !title.contains(['#', '%'])).then(|| (title.trim_end_matches(':'), &line[title.len()..]))
}

pub(super) fn with_rows_apart(source: &Source) -> Option<Rewrite> {
    source.with_lines(|line| {
        let (title, rows) = parts(line)?;
        let lines: Vec<&str> =
            [title].into_iter().chain(rows.split(SEPARATORS).filter(|row| !row.is_empty())).collect();
        Some(lines.join("\n") + "\n")
    })
}

/// Where the row starts in a line such as `7 4 3 1000011`, if the next line is one more row of that length.
fn row_after_sizes(line: &str, next: &str) -> Option<usize> {
    let is_row = |word: &str| word.len() > 4 && word.bytes().all(|byte| byte.is_ascii_digit());
    let n = next.starts_with([' ', '\t']).then(|| next.trim_ascii()).filter(|row| is_row(row))?.len();
    let (sizes, row) =
        line.trim_ascii_end().rsplit_once(SEPARATORS).filter(|(_, row)| row.len() == n && is_row(row))?;
    let numbers: Vec<usize> = sizes.split_whitespace().map(|number| number.parse().ok()).collect::<Option<_>>()?;
    ((2..=4).contains(&numbers.len()) && numbers[..2].contains(&n)).then(|| line.trim_ascii_end().len() - row.len())
}

pub(super) fn with_sizes_apart(source: &Source) -> Option<Rewrite> {
    (source.contains("\n ") || source.contains("\n\t")).then_some(())?;
    let pairs = source.lines().zip(source.lines().skip(1));
    let mut rows =
        pairs.filter_map(|((start, line), (_, next))| Some((start, start + row_after_sizes(line, next)?))).peekable();
    rows.peek()?;
    let (mut rewrite, mut from) = (Rewrite::default(), 0);
    for (start, row) in rows {
        rewrite.copy(source, std::mem::replace(&mut from, row)..start);
        rewrite.push(&format!("\n{}\n", source.text[start..row].trim().replace('\t', " ")), source.line(start));
    }
    rewrite.copy(source, from..source.text.len());
    Some(rewrite)
}
