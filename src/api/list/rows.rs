//! The table of a list's codes: which rows pass the filter, in what order, and the totals above it.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::filter::Filter;
use super::{JobId, List};
use crate::{Placement, Report, Verdict};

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

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct RowsQuery {
    check: Option<JobId>,
    /// Only the codes with this verdict, and that match these words.
    verdict: Option<Verdict>,
    words: String,
    page: TablePage<CodeColumn>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct CodeRow {
    /// The place in the list, from 0.
    index: usize,
    name: Option<String>,
    line: usize,
    q: u16,
    n: usize,
    k: usize,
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
    /// The number of rows on all pages.
    matching: usize,
    totals: Totals,
    /// What there is to say about the check's assertions.
    warning: Option<String>,
    /// The places of the codes that beat the atlas.
    beating_atlas: Vec<usize>,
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
        let (report, code) = (|index| checked?.report(index), |index: usize| &list.entries[index].code);
        let passes = |&index: &usize| {
            self.verdict.is_none_or(|wanted| report(index).is_some_and(|report| report.verdict == wanted))
                && filter.passes(&list.entries[index], report(index))
        };
        let mut rows: Vec<usize> = (0..list.entries.len()).filter(passes).collect();
        match page.by {
            CodeColumn::Number => page.sort(&mut rows, Some),
            CodeColumn::Name => page.sort(&mut rows, |index| list.entries[index].name.as_deref().map(natural)),
            CodeColumn::Field => page.sort(&mut rows, |index| Some(code(index).field().order())),
            CodeColumn::Size => page.sort(&mut rows, |index| Some((code(index).n(), code(index).k()))),
            CodeColumn::Distance => page.sort(&mut rows, |index| report(index)?.d_lower),
            CodeColumn::Hull => page.sort(&mut rows, |index| Some(report(index)?.kind.hull)),
            CodeColumn::Kind => {
                page.sort(&mut rows, |index| Some(&report(index)?.kinds).filter(|kinds| !kinds.is_empty()))
            }
            CodeColumn::Verdict => page.sort(&mut rows, |index| Some(report(index)?.verdict)),
        }
        let row = |index: usize| CodeRow {
            index,
            name: list.entries[index].name.clone(),
            line: list.entries[index].line,
            q: code(index).field().order(),
            n: code(index).n(),
            k: code(index).k(),
            report: report(index).cloned(),
            placement: report(index).and_then(Report::placement),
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
            rows: page.of(rows).map(row).collect(),
            totals: reports().fold(Totals::default(), Totals::with),
            warning: checked.and_then(|checked| checked.warning.clone()),
            beating_atlas: beating.map(|report| report.index).collect(),
        }
    }
}
