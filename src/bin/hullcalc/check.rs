//! `check`, and the reports that `transform` and `derive` print too.

use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::Args;
use hullcalc::{CheckOptions, Entry, Job, JobEvent, Report, Verdict};

use crate::asserted::Asserted;
use crate::common::shard;
use crate::extras::Extras;
use crate::record::{Construction, Record};
use crate::session::{Outcome, Session, Source, at};

#[derive(Args)]
pub struct Check {
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    extras: Extras,
    #[command(flatten)]
    asserted: Asserted,
    /// Do part I of N, counted from 1, of the proof of d. Its result is its checkpoint file
    #[arg(long, value_name = "I/N", value_parser = shard, requires = "checkpoint", conflicts_with = "Extras")]
    shard: Option<(u64, u64)>,
    /// Take d from the checkpoint files of all the shards
    #[arg(long, value_name = "CHECKPOINT", num_args = 1.., conflicts_with_all = ["shard", "checkpoint"])]
    merge: Vec<PathBuf>,
}

/// Checks the entries, and gives `each` the last report on each, in their order.
pub fn reports(
    session: &mut Session,
    entries: Vec<Entry>,
    options: CheckOptions,
    each: impl FnMut(&mut Session, &Report) -> Outcome,
) -> Outcome {
    let (count, has_claims) = (entries.len(), entries.iter().any(Entry::states_parameters));
    run_check(session, Job::check(entries, options), count, has_claims, each).map(drop)
}

/// Runs the check of so many codes, and returns whether it finished.
fn run_check(
    session: &mut Session,
    job: Job,
    count: usize,
    has_claims: bool,
    mut each: impl FnMut(&mut Session, &Report) -> Outcome,
) -> Outcome<bool> {
    let (mut next, mut latest) = (0, BTreeMap::new());
    session.has_end = true;
    let awaited_before = session.awaits_verdict;
    session.awaits_verdict |= has_claims;
    let finished = session.run(job, |session, event| {
        let JobEvent::Report(report) = event else { return Ok(()) };
        session.activity = match report.d_lower.zip(report.d_upper) {
            Some((lower, upper)) if count == 1 => {
                if lower < upper {
                    format!("{lower} ≤ d ≤ {upper}")
                } else {
                    format!("d = {lower}")
                }
            }
            _ => format!("{next} of {count} codes"),
        };
        latest.insert(report.index, report);
        while let Some(first) = latest.first_entry().filter(|first| *first.key() == next && first.get().finished) {
            each(session, &first.remove())?;
            next += 1;
        }
        Ok(())
    })?;
    latest.values().try_for_each(|report| each(session, report))?;
    if !finished {
        session.note(format_args!("{}: what is not proven is given as bounds, or left out", session.cause_of_stop()));
    }
    session.awaits_verdict = awaited_before;
    Ok(finished)
}

/// Tells of what is wrong with a code's stated parameters, and of what could not be computed.
pub fn judge(session: &mut Session, place: &str, report: &Report) {
    session.met_false_claim |= !report.false_claims.is_empty();
    report
        .false_claims
        .iter()
        .chain(&report.refusals)
        .for_each(|remark| session.note(format_args!("{place}: {remark}")));
    for claim in report.claims.iter().filter(|claim| claim.verdict == Verdict::Open) {
        session.note(format_args!("{place}: “{}” is neither proven nor refuted: {}", claim.tested, claim.found));
    }
}

fn entries(sources: &[Source]) -> Vec<Entry> {
    sources.iter().map(|source| source.entry.clone()).collect()
}

/// Prints the reports of a check of these sources, and returns whether it finished.
fn print_job(
    session: &mut Session,
    job: Job,
    sources: &[Source],
    extras: Extras,
    made: Option<&[Construction]>,
) -> Outcome<bool> {
    let has_claims = sources.iter().any(|source| source.entry.states_parameters());
    run_check(session, job, sources.len(), has_claims, |session, report| {
        let source = &sources[report.index];
        let record = Record::new(report, &source.entry, extras, made.and_then(|made| made.get(report.index)));
        session.result(&record, || record.text(source, made.is_some()))?;
        judge(session, &source.place, report);
        Ok(())
    })
}

pub fn print_reports(
    session: &mut Session,
    sources: &[Source],
    extras: Extras,
    made: Option<&[Construction]>,
) -> Outcome {
    print_job(session, Job::check(entries(sources), extras.options(session.product)), sources, extras, made).map(drop)
}

/// Tests the parameters stated for codes that are not themselves reported on.
pub fn test_claims(session: &mut Session, sources: &[Source]) -> Outcome {
    let mut options = CheckOptions::default();
    options.product = session.product;
    let stating: Vec<&Source> = sources.iter().filter(|source| source.entry.states_parameters()).collect();
    reports(session, stating.iter().map(|source| source.entry.clone()).collect(), options, |session, report| {
        judge(session, &stating[report.index].place, report);
        Ok(())
    })
}

pub fn check(session: &mut Session, Check { files, extras, asserted, shard, merge }: Check) -> Outcome {
    let (mut sources, options) = (session.read(&files)?, extras.options(session.product));
    asserted.apply(session, &mut sources)?;
    let mut job = match shard {
        Some((index, count)) => Job::check_shard(entries(&sources), options, (index as usize, count as usize))?,
        None => Job::check(entries(&sources), options),
    };
    if !merge.is_empty() {
        let parts = merge.iter().map(|path| std::fs::read(path).map_err(|error| at(path.display(), error)));
        job.join(&parts.collect::<Outcome<Vec<_>>>()?).map_err(|error| at("--merge", error))?;
    }
    let finished = print_job(session, job, &sources, extras, None)?;
    if let Some((index, count)) = shard.filter(|_| finished) {
        session
            .note(format_args!("shard {index}/{count} is done; --merge with the checkpoints of all {count} gives d"));
    }
    asserted.conclude(session, &sources)
}
