//! `search`.

use std::path::PathBuf;

use clap::Args;
use hullcalc::{Coverage, Hit, Job, JobEvent, PackedCode, SearchOptions, SearchStatus, Vector, read_vector};
use serde::Serialize;

use crate::common::shard;
use crate::json::{Rows, rows};
use crate::session::{Outcome, Session, at, plural};

#[derive(Args)]
pub struct Search {
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Report the pairs that give d ≥ D
    #[arg(long, value_name = "D")]
    pub min_weight: usize,
    /// Try every x for this y; may be repeated. Without it, all y are tried if they are few, and else a sample
    #[arg(short, allow_hyphen_values = true)]
    pub y: Vec<String>,
    /// Keep a doubly even code doubly even
    #[arg(long)]
    pub doubly_even: bool,
    /// Stop after N hits
    #[arg(long, value_name = "N")]
    pub limit: Option<u64>,
    /// Sample N vectors y, taking the codes in turn
    #[arg(long, value_name = "N", conflicts_with = "y")]
    pub samples: Option<u64>,
    /// The seed for choosing y
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,
    /// Do part I of N, counted from 1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    pub shard: Option<(u64, u64)>,
    /// Go on from the place that a stopped run with the same input and options printed
    #[arg(long, value_name = "PLACE")]
    pub resume: Option<String>,
    /// Write short JSON Lines, with x, y and the code each packed into a string
    #[arg(long)]
    pub compact: bool,
}

#[derive(Serialize)]
struct Record<'a> {
    /// The place of the starting code in the input, from 1.
    start: usize,
    x: &'a [u8],
    y: &'a [u8],
    q: u16,
    generator: Rows,
}

#[derive(Serialize)]
struct CompactRecord {
    start: usize,
    x: String,
    y: String,
    packed: PackedCode,
}

fn print_hit(session: &Session, Hit { start, x, y, code, .. }: Hit, is_list: bool, is_compact: bool) -> Outcome {
    let spell =
        |entries: &[u8]| Vector::new(code.field(), entries).map(|vector| vector.to_string()).unwrap_or_default();
    if is_compact {
        let record = CompactRecord { start: start + 1, x: spell(&x), y: spell(&y), packed: PackedCode::new(&code) };
        return session.print(&(serde_json::to_string(&record).map_err(|error| at("JSON", error))? + "\n"));
    }
    let record = Record { start: start + 1, x: &x, y: &y, q: code.field().order(), generator: rows(&code) };
    let origin = if is_list { format!("code {}  ", start + 1) } else { String::new() };
    session.result(&record, || format!("{origin}x = {}  y = {}", spell(&x), spell(&y)))
}

fn summary(status: &SearchStatus, arguments: &Search, cause_of_stop: &str) -> String {
    let hits = format!("{} with d ≥ {}", plural(status.hits, "hit", "hits"), arguments.min_weight);
    let kept = if arguments.doubly_even { " that keeps the code doubly even" } else { "" };
    let covered = match status.coverage {
        _ if !status.complete && arguments.limit == Some(status.hits) => {
            format!("not exhaustive: the limit was reached; go on with --resume {}", status.cursor)
        }
        _ if !status.complete => format!("not exhaustive: {cause_of_stop}; go on with --resume {}", status.cursor),
        Coverage::GivenY => format!("exhaustive: every x{kept} was covered for each given y"),
        Coverage::AllPairs => format!("exhaustive: every admissible pair{kept} was covered"),
        _ => format!("not exhaustive: a sample of {}", plural(status.ys, "vector y", "vectors y")),
    };
    let shard = arguments.shard.map_or(String::new(), |(i, n)| format!(", within shard {i}/{n} only"));
    let resumed = arguments.resume.as_ref().map_or(String::new(), |place| format!(", from {place} on"));
    let notice = status.notice.as_ref().map_or(String::new(), |notice| format!(". {notice}"));
    format!("{hits}; {covered}{shard}{resumed}{notice}")
}

pub fn search(session: &mut Session, arguments: &Search) -> Outcome {
    let codes: Vec<_> = session.read(&arguments.files)?.into_iter().map(|source| source.entry.code).collect();
    let (field, is_list) = (codes[0].field(), codes.len() > 1);
    let ys = arguments.y.iter().map(|y| read_vector("y", y, field)).collect::<Result<_, _>>()?;
    let mut options = SearchOptions::default();
    (options.min_weight, options.product, options.doubly_even) =
        (arguments.min_weight, session.product, arguments.doubly_even);
    (options.limit, options.samples, options.seed) = (arguments.limit, arguments.samples, arguments.seed);
    (options.shard, options.resume) = (arguments.shard, arguments.resume.clone());
    let is_endless = arguments.limit.or(arguments.samples).is_none() && session.time_limit.is_none();
    let mut last: Option<SearchStatus> = None;
    session.run(Job::search(codes, ys, options)?, |session, event| {
        match event {
            JobEvent::Hit(hit) => print_hit(session, hit, is_list, arguments.compact)?,
            JobEvent::Status(status) => {
                if last.is_none() && is_endless && status.coverage == Coverage::Sample {
                    session.note("sampling y until Ctrl-C; --limit, --samples or --time-limit sets an end");
                }
                session.activity =
                    format!("{}, {} y, {} x", plural(status.hits, "hit", "hits"), status.ys, status.tested);
                last = Some(status);
            }
            _ => {}
        }
        Ok(())
    })?;
    last.iter().for_each(|status| session.note(summary(status, arguments, session.cause_of_stop())));
    Ok(())
}
