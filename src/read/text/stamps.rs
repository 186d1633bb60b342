//! The lines of a log, without the time and the level that stand before each: `2024-01-02 10:00:01,250 INFO`.

use super::source::{Rewrite, Source};

const LEVELS: [&str; 6] = ["INFO", "DEBUG", "WARNING", "WARN", "NOTICE", "TRACE"];

/// The text after a start that has this form, in which 0 stands for any digit.
fn after<'a>(text: &'a str, form: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(form.len())?;
    let fits = |(byte, wanted): (u8, u8)| byte == wanted || (wanted == b'0' && byte.is_ascii_digit());
    start.bytes().zip(form.bytes()).all(fits).then_some(rest)
}

fn message(line: &str) -> Option<&str> {
    let stamp = line.strip_prefix('[').unwrap_or(line);
    let time = after(stamp, "0000-00-00 ").or_else(|| after(stamp, "0000-00-00T")).unwrap_or(stamp);
    let rest = after(time, "00:00:00")?;
    let rest = [",000 ", ",000]", ".000000", ".000"].iter().find_map(|form| after(rest, form)).unwrap_or(rest);
    // In CSV, the time is a cell like any other.
    (!rest.starts_with([',', ';', '\t'])).then_some(())?;
    let rest = rest.trim_start_matches(['Z', ']']);
    let marked = rest.trim_start_matches([' ', '-', '|', '[']);
    let leveled =
        LEVELS.iter().find_map(|level| marked.strip_prefix(level)).map(|rest| rest.trim_start_matches([']', ':']));
    let rest = leveled.unwrap_or(rest).trim_start_matches(' ');
    Some(rest.strip_prefix("- ").or(rest.strip_prefix("| ")).unwrap_or(rest))
}

pub(super) fn without_stamps(source: &Source) -> Option<Rewrite> {
    source.contains(":").then(|| source.with_lines(|line| message(line).map(str::to_owned)))?
}
