//! The claims that a check of single codes decides: the examples, the starting codes and the LCD bounds.

use super::{PaperResult, Section, Value};
use crate::algebra::{Field, Product, Vector};
use crate::atlas::{Announced, FullAtlas, PrintedBounds};
use crate::construction::Pair;
use crate::error::Result;
use crate::job::check::Check;
use crate::job::{CheckOptions, Report, Weights};
use crate::paper::{self, Example};
use crate::read::Entry;
use crate::work::Task;

pub(super) struct Codes {
    /// Each LCD example before and after the construction, then the starting codes, then the atlas's codes.
    pub check: Check,
    is_collected: bool,
}

fn parameters(kind: &str, n: usize, k: usize, d: usize) -> Value {
    Value::Text(format!("{kind} [{n},{k},{d}]"))
}

fn described(report: &Report) -> Value {
    let kind = match report.extremal {
        Some(true) => "extremal doubly even".into(),
        _ if report.kind.lcd => "LCD".into(),
        _ => format!("hull dimension {},", report.kind.hull),
    };
    parameters(&kind, report.n, report.k, report.d.unwrap_or(0))
}

impl Codes {
    pub(super) fn new() -> Result<Self> {
        let mut entries = Vec::<Entry>::new();
        for Example { code, pair, .. } in Example::all() {
            entries.push(code.clone().into());
            if let Some((x, y, _)) = pair {
                let pair = Pair::new(
                    &code,
                    Vector::new(Field::binary(), &x)?,
                    Vector::new(Field::binary(), &y)?,
                    Product::Euclidean,
                )?;
                entries.push(pair.admissible()?.apply(&code)?.into());
            }
        }
        entries.extend(FullAtlas::shipped().paper_cells().filter_map(|cell| cell.entry()));
        Ok(Self {
            check: Check::new(entries, CheckOptions { weights: Weights::Always, ..CheckOptions::default() }),
            is_collected: false,
        })
    }

    pub(super) fn collect(&mut self, claims: &mut Vec<PaperResult>) {
        if !self.check.is_finished() || std::mem::replace(&mut self.is_collected, true) {
            return;
        }
        let mut reports = self.check.take_reports(false);
        reports.retain(|report| report.finished);
        reports.sort_by_cached_key(|report| report.index);
        let mut reports = reports.iter();
        for Example { name, code, d, pair, .. } in paper::lcd_examples() {
            let stages =
                [("as printed", d), ("after the construction with the printed x and y", pair.map_or(0, |pair| pair.2))];
            claims.extend(stages.into_iter().zip(&mut reports).map(|((stage, d), report)| {
                PaperResult::new(
                    Section::LcdExamples,
                    format!("{name} {stage}"),
                    parameters("LCD", code.n(), code.k(), d),
                    described(report),
                    "",
                )
            }));
        }
        let mut lightest = Vec::new();
        for (Example { name, code, d, .. }, report) in paper::starting_codes().into_iter().zip(&mut reports) {
            claims.push(PaperResult::new(
                Section::StartingCodes,
                name,
                parameters("extremal doubly even", code.n(), code.k(), d),
                described(report),
                "",
            ));
            lightest.extend(report.weights.as_ref().map(|weights| weights[d].clone()));
        }
        lightest.dedup();
        let computed = lightest.join(" or ");
        let note = "A misprint: Gleason's theorem fixes this number for every such code.";
        let computed = computed.parse().map_or(Value::Text(computed), Value::Number);
        claims.push(PaperResult::new(
            Section::StartingCodes,
            "Words of weight 12 in each".into(),
            Value::Number(paper::PRINTED_WORDS_OF_WEIGHT_12),
            computed,
            note,
        ));
        Self::lcd_bounds(reports.as_slice(), claims);
    }

    fn lcd_bounds(reports: &[Report], claims: &mut Vec<PaperResult>) {
        let printed = || FullAtlas::shipped().cells().filter_map(|cell| cell.printed());
        let proven = |cell: &PrintedBounds| {
            reports
                .iter()
                .find(|report| (report.n, report.k) == (cell.n, cell.k) && report.kind.lcd)
                .and_then(|report| report.d)
                .unwrap_or(0)
        };
        let headings = [
            (Some(Announced::Constructed), "LCD codes announced from the construction"),
            (Some(Announced::Optimal), "LCD codes announced as good as the best linear code known"),
            (Some(Announced::OneBelow), "LCD codes announced with d one below the best known"),
            (Some(Announced::TwoBelow), "LCD codes announced with d two below the best known"),
            (None, "Other lower bounds in the tables"),
        ];
        for (announced, heading) in headings {
            let cells: Vec<_> = printed().filter(|cell| cell.announced == announced).collect();
            let met = cells.iter().filter(|cell| proven(cell) >= cell.lower).count();
            let note = "The atlas holds no code for the others, which does not refute them.";
            claims.push(PaperResult::count(
                Section::LcdBounds,
                format!("{heading}: met or passed by a checked code"),
                cells.len(),
                met,
                note,
            ));
        }
        for cell in printed().filter(|cell| proven(cell) > cell.upper) {
            let (published, computed) =
                (Value::Text(format!("at most {}", cell.upper)), Value::Text(format!("at least {}", proven(cell))));
            let note = "The atlas holds an LCD code above the printed upper bound.";
            claims.push(PaperResult::new(
                Section::LcdBounds,
                format!("d_LCD({},{})", cell.n, cell.k),
                published,
                computed,
                note,
            ));
        }
    }
}
