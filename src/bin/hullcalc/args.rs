//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand};

use crate::{atlas, check, classify, convert, derive, input, make, report, reproduce, search, transform};

/// Exact hull, minimum weight and equivalence of linear codes, with Ishizuka and Saito's construction.
#[derive(Parser)]
#[command(
    version,
    after_help = "FILE may be - for standard input, and may hold many codes in any common format.\n\
    Exit status: 0 done; 1 a parameter stated in the input is false; 2 bad input or usage."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Common {
    /// Print a JSON object on a line for each result
    #[arg(long, global = true)]
    pub json: bool,
    #[command(flatten)]
    pub input: input::Input,
    /// Use the Hermitian product for codes over fields of square order
    #[arg(long, global = true)]
    pub hermitian: bool,
    /// Use N threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Stop after this time in all, and print what is proven
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// Save the work of a check or a classification in this file, and go on from it if it exists
    #[arg(long, global = true, value_name = "FILE")]
    pub checkpoint: Option<PathBuf>,
}

// Building the options of all subcommands would take longer than a small check.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Report on codes, and test any parameters that the files state
    Check(check::Check),
    /// Write the verdict on every claim of a list, with its evidence, as one file to print or cite
    Report(report::ReportArguments),
    /// Report on C(A(x,y))
    Transform(transform::Transform),
    /// Find x, and y if none is given, for which C(A(x,y)) has a given minimum weight
    Search(search::Search),
    /// Sort codes into equivalence classes
    Classify(classify::Classify),
    /// Test two codes for equivalence, and give the map
    Compare(classify::Compare),
    /// Take the dual, shorten, puncture, extend or take a neighbour, in the order given, and report
    Derive(derive::Derive),
    /// Write codes for another system
    Convert(convert::Convert),
    /// Write a code of a named family, or one of the paper's
    Make(make::Make),
    /// The tables of LCD codes, with a code for each cell
    Atlas(atlas::AtlasArguments),
    /// Recompute the paper's results, beside their printed values
    Reproduce(reproduce::Reproduce),
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds, such as 2.5")
}

pub fn shard(text: &str) -> Result<(u64, u64), &'static str> {
    text.split_once('/').and_then(|(i, n)| Some((i.parse().ok()?, n.parse().ok()?))).ok_or("expected I/N, such as 2/8")
}
