//! The table of a list's codes: which rows pass the filter, in what order, and the totals above it.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::filter::Filter;
use super::{JobId, List};
use crate::{Meaning, Placement, Report, Verdict};

/// The rows of a table that are asked for.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TablePage<Column> {
    pub(super) by: Column,
    descending: bool,
    from: usize,
    count: usize,
}

impl<Column> TablePage<Column> {
    /// Rows without a key go last in either direction, and rows with equal keys keep their order.
    pub(super) fn sort<Key: Ord>(&self, rows: &mut [usize], key: impl Fn(usize) -> Option<Key>) {
        if self.descending {
            rows.sort_by_cached_key(|&row| Reverse(key(row)));
        } else {
            rows.sort_by_cached_key(|&row| key(row).ok_or(()));
        }
    }

    pub(super) fn of(&self, sorted: Vec<usize>) -> impl Iterator<Item = usize> {
        sorted.into_iter().skip(self.from).take(self.count)
    }
}

/// A key that ignores case, and compares runs of digits as numbers of any size: C2 comes before C10.
pub(super) fn natural(text: &str) -> Vec<u8> {
    let (text, mut key) = (text.to_lowercase(), Vec::new());
    for run in text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        if run[0].is_ascii_digit() {
            let digits = &run[run.iter().take_while(|&&digit| digit == b'0').count()..];
            key.extend([&b"0"[..], &(digits.len() as u32).to_be_bytes(), digits].concat());
        } else {
            key.extend(run);
        }
    }
    key
}

#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum CodeColumn {
    Number,
    Name,
    Field,
    Size,
    Distance,
    Hull,
    Kind,
    Verdict,
}

/// What has become of a row, with the problems first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum RowStatus {
    False,
    Unread,
    Open,
    True,
    None,
    /// A correction says that it is not a code.
    Dismissed,
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct RowsQuery {
    check: Option<JobId>,
    /// Only the rows with this standing, and that match these words.
    verdict: Option<RowStatus>,
    words: String,
    page: TablePage<CodeColumn>,
    /// The number of a row that is wanted whatever the filter and the page.
    #[serde(default)]
    chosen: Option<usize>,
}

/// A code, or a matrix that gave none.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct CodeRow {
    number: usize,
    /// The place of its text, and its first and last line there.
    text: usize,
    lines: (usize, usize),
    /// There is none before the check has reached the code.
    standing: Option<RowStatus>,
    /// Why it could not be read.
    fault: Option<String>,
    /// The place of the code in the list, from 0.
    index: Option<usize>,
    name: Option<String>,
    /// Its q, n and k.
    size: Option<(u16, usize, usize)>,
    meaning: Option<Meaning>,
    report: Option<Report>,
    placement: Option<Placement>,
}

/// Numbers of codes in the whole list, whatever the filter.
#[derive(Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Totals {
    /// Those with a report, and with a final one.
    reported: usize,
    checked: usize,
    lcd: usize,
    /// Those with each verdict.
    r#true: usize,
    r#false: usize,
    open: usize,
    none: usize,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct CodeRows {
    rows: Vec<CodeRow>,
    chosen: Option<Box<CodeRow>>,
    /// The number of rows on all pages.
    matching: usize,
    totals: Totals,
    /// What there is to say about the check's assertions.
    warning: Option<String>,
    /// The place and the number of each code that beats the atlas.
    beating_atlas: Vec<(usize, usize)>,
}

impl Totals {
    fn with(mut self, report: &Report) -> Self {
        self.reported += 1;
        self.checked += usize::from(report.finished);
        self.lcd += usize::from(report.kind.lcd);
        *match report.verdict {
            Verdict::True => &mut self.r#true,
            Verdict::False => &mut self.r#false,
            Verdict::Open => &mut self.open,
            Verdict::None => &mut self.none,
        } += 1;
        self
    }
}

impl RowsQuery {
    pub(super) fn answer(self, list: &List) -> CodeRows {
        let (checked, filter, page) = (list.checked(self.check), Filter::new(&self.words), self.page);
        // A row is the place of an entry or, beyond those, of a matrix that was left out.
        let all = 0..list.entries.len() + list.left_out.len();
        let (entry, report) = (|row: usize| list.entries.get(row), |row| checked?.report(row));
        let left_out = |row: usize| list.left_out.get(row.checked_sub(list.entries.len())?);
        let size = |row| entry(row).map(|entry| (entry.code.field().order(), entry.code.n(), entry.code.k()));
        let number = |row| match left_out(row) {
            Some(matrix) => list.numbered_before[matrix.text] + matrix.number as usize,
            None => list.number(row),
        };
        let standing = |row| match left_out(row) {
            Some(matrix) => Some(if matrix.fault.is_some() { RowStatus::Unread } else { RowStatus::Dismissed }),
            None => Some(match report(row)?.verdict {
                Verdict::False => RowStatus::False,
                Verdict::Open => RowStatus::Open,
                Verdict::True => RowStatus::True,
                Verdict::None => RowStatus::None,
            }),
        };
        let passes = |&row: &usize| {
            self.verdict.is_none_or(|wanted| standing(row) == Some(wanted))
                && entry(row).map_or(filter.is_empty(), |entry| filter.passes(entry, report(row)))
        };
        let mut rows: Vec<usize> = all.clone().filter(passes).collect();
        rows.sort_by_key(|&row| number(row));
        match page.by {
            CodeColumn::Number => page.sort(&mut rows, |row| Some(number(row))),
            CodeColumn::Name => page.sort(&mut rows, |row| entry(row)?.name.as_deref().map(natural)),
            CodeColumn::Field => page.sort(&mut rows, |row| Some(size(row)?.0)),
            CodeColumn::Size => page.sort(&mut rows, |row| size(row).map(|(_, n, k)| (n, k))),
            CodeColumn::Distance => page.sort(&mut rows, |row| report(row)?.d_lower),
            CodeColumn::Hull => page.sort(&mut rows, |row| Some(report(row)?.kind.hull)),
            CodeColumn::Kind => page.sort(&mut rows, |row| Some(&report(row)?.kinds).filter(|kinds| !kinds.is_empty())),
            CodeColumn::Verdict => page.sort(&mut rows, standing),
        }
        let described = |row: usize| {
            let (origin, line) = (list.origins.get(row), entry(row).map_or(0, |entry| entry.line));
            let (text, lines) = match left_out(row) {
                Some(matrix) => (matrix.text, matrix.lines),
                None => origin.map_or((0, (line, line)), |(text, origin)| (*text, (line, origin.last_line as usize))),
            };
            CodeRow {
                number: number(row),
                text,
                lines,
                standing: standing(row),
                fault: left_out(row).and_then(|matrix| matrix.fault.clone()),
                index: entry(row).map(|_| row),
                name: entry(row).and_then(|entry| entry.name.clone()),
                size: size(row),
                meaning: origin.map(|(_, origin)| origin.meaning),
                report: report(row).cloned(),
                placement: report(row).and_then(Report::placement),
            }
        };
        let reports = || checked.into_iter().flat_map(|checked| checked.reports());
        // A long list has few different parameters, so each is placed once.
        let mut beats = rustc_hash::FxHashMap::default();
        let beating = reports().filter(|report| {
            let key = (report.q, report.n, report.k, report.d_lower, report.product == crate::Product::Hermitian);
            report.kind.lcd && *beats.entry(key).or_insert_with(|| report.placement().is_some_and(|at| at.beats_atlas))
        });
        CodeRows {
            matching: rows.len(),
            rows: page.of(rows).map(described).collect(),
            chosen: self
                .chosen
                .and_then(|chosen| all.clone().find(|&row| number(row) == chosen))
                .map(described)
                .map(Box::new),
            totals: reports().fold(Totals::default(), Totals::with),
            warning: checked.and_then(|checked| checked.warning.clone()),
            beating_atlas: beating.map(|report| (report.index, list.number(report.index))).collect(),
        }
    }
}
