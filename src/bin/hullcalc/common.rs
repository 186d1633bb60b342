//! The options that all commands share.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use crate::input::Input;

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Common {
    /// Print a JSON object on a line for each result
    #[arg(long, global = true)]
    pub json: bool,
    #[command(flatten)]
    pub input: Input,
    /// Use the Hermitian product for codes over fields of square order
    #[arg(long, global = true)]
    pub hermitian: bool,
    /// Use N threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Stop after this time in all, and print what is proven
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// Save the work of a check, a classification or an enumeration in this file, and go on from it if it exists
    #[arg(long, global = true, value_name = "FILE")]
    pub checkpoint: Option<PathBuf>,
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
