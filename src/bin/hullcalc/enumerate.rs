//! `enumerate`.

use std::fmt::Write as _;
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use hullcalc::{EnumerateOptions, EnumeratedClass, EnumerationMethod, EnumerationStatus, Job, JobEvent, Product};
use indicatif::HumanDuration;
use serde::Serialize;

use crate::common::shard;
use crate::json::{Rows, rows};
use crate::session::{Failure, Outcome, Session, at, plural};

/// A run that seems to need more seconds than this says so before it starts.
const LONG: f64 = 10.0;

#[derive(Args)]
pub struct Enumerate {
    /// The length
    n: usize,
    /// The dimension
    k: usize,
    /// Only codes with d ≥ D
    #[arg(long, value_name = "D", default_value_t = 1)]
    min_weight: usize,
    /// Only codes whose hull has dimension H: 0 for LCD codes, K for self-orthogonal ones
    #[arg(long, value_name = "H")]
    hull: Option<usize>,
    /// Print the summary, and not the classes
    #[arg(long)]
    count: bool,
    /// Stop after N classes
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    limit: Option<u64>,
    /// Do part I of N, counted from 1. For --merge, save it with --checkpoint
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<(u64, u64)>,
    /// Take the counts from the checkpoint files of all the shards
    #[arg(long, value_name = "CHECKPOINT", num_args = 1.., conflicts_with_all = ["shard", "checkpoint", "limit"])]
    merge: Vec<PathBuf>,
    /// columns, hyperplane, rows or self-dual [default: the one that seems quickest]
    #[arg(long, value_name = "METHOD")]
    method: Option<EnumerationMethod>,
}

#[derive(Serialize)]
struct ClassRecord<'a> {
    q: u16,
    n: usize,
    k: usize,
    d: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    product: Option<Product>,
    hull: Option<usize>,
    group_order: &'a str,
    generator: Rows,
}

#[derive(Serialize)]
struct SummaryRecord<'a> {
    q: u64,
    n: usize,
    k: usize,
    min_weight: usize,
    hull: Option<usize>,
    #[serde(flatten)]
    status: &'a EnumerationStatus,
}

fn hull_name(q: u64) -> &'static str {
    if q == 4 { "Hermitian hull" } else { "hull" }
}

fn print_class(session: &Session, EnumeratedClass { code, d, hull, group_order, .. }: &EnumeratedClass) -> Outcome {
    let (q, n, k) = (code.field().order(), code.n(), code.k());
    let product = hull.map(|_| if q == 4 { Product::Hermitian } else { Product::Euclidean });
    let record = ClassRecord { q, n, k, d: *d, product, hull: *hull, group_order, generator: rows(code) };
    session.result(&record, || {
        let d = d.map_or(String::new(), |d| format!(",{d}"));
        let hull = hull.map_or(String::new(), |hull| format!("  {} {hull}", hull_name(q.into())));
        let rows: Vec<String> = code.generator().rows().iter().map(ToString::to_string).collect();
        format!("[{n},{k}{d}]{hull}  group order {group_order}  rows {}", rows.join(" / "))
    })
}

fn summary(status: &EnumerationStatus, q: u64) -> String {
    let (mut text, show) =
        (status.conclusion.clone(), |value: Option<usize>| value.map_or("-".into(), |v| v.to_string()));
    if !status.counts.is_empty() {
        let (hull, width) = (hull_name(q), hull_name(q).len());
        let _ = write!(text, "\n\n{hull}    d      classes");
        for count in &status.counts {
            let _ = write!(text, "\n{:>width$} {:>4} {:>12}", show(count.hull), show(count.d), count.classes);
        }
    }
    if !status.argument.is_empty() {
        let _ = write!(text, "\n\n{}", status.argument.join("\n"));
    }
    if !status.checks.is_empty() {
        text += "\n\nChecks of completeness, each a number that is counted in two ways:";
    }
    for check in &status.checks {
        let subject = check.length.map_or("mass formula".into(), |length| format!("length {length}"));
        let other = if check.holds { "both ways".into() } else { format!("but {} the other way", check.expected) };
        let _ = write!(text, "\n  {subject}, {}: {} {other}", plural(check.classes, "class", "classes"), check.found);
    }
    text
}

pub fn enumerate(session: &mut Session, arguments: &Enumerate) -> Outcome {
    let &Enumerate { n, k, min_weight, hull, .. } = arguments;
    let q = session.field.map_or(2, |field| field.order().into());
    let counts_only = arguments.count || !arguments.merge.is_empty();
    let mut options = EnumerateOptions::new(q, n, k);
    (options.min_weight, options.hull, options.product) = (min_weight, hull, session.product);
    (options.max_listed, options.limit, options.method) = (counts_only.then_some(0), arguments.limit, arguments.method);
    // A run that only shards could finish must not be refused when they are merged.
    let merged = (!arguments.merge.is_empty()).then_some((1, u64::MAX));
    options.shard = arguments.shard.or(merged);
    // Planning takes a bounded time, so the run always ends with its summary.
    session.print("")?;
    let mut job = Job::enumerate(&options)?;
    if !arguments.merge.is_empty() {
        let parts = arguments.merge.iter().map(|path| std::fs::read(path).map_err(|error| at(path.display(), error)));
        job.join(&parts.collect::<Outcome<Vec<_>>>()?).map_err(|error| at("--merge", error))?;
    }

    let (mut last, mut listed) = (None, 0);
    let finished = session.run(job, |session, event| {
        match event {
            JobEvent::Enumerated(class) => {
                listed += 1;
                print_class(session, &class)?;
            }
            JobEvent::Enumeration(status) => {
                let is_open = status.classes.is_none() && status.checks.is_empty();
                if last.is_none() && is_open && status.estimated_seconds > LONG {
                    let time = HumanDuration(Duration::from_secs_f64(status.estimated_seconds));
                    session.note(format_args!(
                        "by a rough estimate, going through all the codes takes {time} on one core"
                    ));
                }
                session.activity = plural(status.found, "class", "classes");
                last = Some(status);
            }
            _ => {}
        }
        Ok(())
    })?;
    let Some(status) = last else { return Ok(()) };
    if !finished {
        session.note(session.cause_of_stop());
    }
    if counts_only {
        session.result(&SummaryRecord { q, n, k, min_weight, hull, status: &status }, || summary(&status, q))?;
    } else {
        session.note(summary(&status, q));
        if listed < status.found {
            let earlier = plural(status.found - listed, "class was", "classes were");
            session.note(format_args!("\n{earlier} found before the checkpoint, and not listed again."));
        }
    }
    match status.checks.iter().all(|check| check.holds) {
        true => Ok(()),
        false => Err(Failure::Message("a check of completeness failed".into())),
    }
}
