//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgAction, ArgMatches, Args, Parser, Subcommand, ValueEnum};
use hullcalc::{Format, Step};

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
    /// Read matrices over GF(Q), where the file states no field [default: 2]
    #[arg(long, global = true, value_name = "Q")]
    pub field: Option<u64>,
    /// Use the Hermitian product for codes over fields of square order
    #[arg(long, global = true)]
    pub hermitian: bool,
    /// Read each matrix as a parity-check matrix
    #[arg(long, global = true, conflicts_with = "a_only")]
    pub parity_check: bool,
    /// Read each matrix as the A of a generator matrix (I | A)
    #[arg(long, global = true)]
    pub a_only: bool,
    /// Use N threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Stop after this time in all, and print what is proven
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Report on codes, and test any parameters that the files state
    Check {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        #[command(flatten)]
        extras: Extras,
    },
    /// Report on C(A(x,y))
    Transform(Transform),
    /// Find x, and y if none is given, for which C(A(x,y)) has a given minimum weight
    Search(Search),
    /// Sort codes into equivalence classes
    Classify {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Test two codes for equivalence, and give the map
    Compare {
        /// Two files with a code each, or one with two
        #[arg(required = true, num_args = 1..=2, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Take the dual, shorten, puncture or extend, in the order given, and report
    Derive(Derive),
    /// Write codes for another system
    Convert {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// The form to write [default: plain, or json with --json]
        #[arg(long, value_name = "FORMAT")]
        to: Option<Form>,
    },
    /// Write a code of a named family, or one of the paper's
    Make {
        #[command(subcommand)]
        family: Make,
        /// The form to write [default: plain, or json with --json]
        #[arg(long, global = true, value_name = "FORMAT")]
        to: Option<Form>,
    },
    /// The tables of binary LCD codes, with a code for each cell
    Atlas {
        #[command(subcommand)]
        command: Atlas,
        /// Use this data file in place of the codes that come with hullcalc
        #[arg(long, global = true, value_name = "FILE")]
        data: Option<PathBuf>,
    },
    /// Recompute the paper's results, beside their printed values
    Reproduce,
}

#[derive(Args, Clone, Copy)]
pub struct Extras {
    /// Compute the weight distribution
    #[arg(long)]
    pub weights: bool,
    /// Compute the monomial automorphism group
    #[arg(long)]
    pub group: bool,
    /// Compute the paper's sequence N_t
    #[arg(long)]
    pub nt: bool,
}

#[derive(Args)]
pub struct Transform {
    pub file: PathBuf,
    /// An entry for each non-pivot column, as 0110, 0,1,1,0 or "(0 1 1 0)"
    #[arg(short, allow_hyphen_values = true)]
    pub x: String,
    /// Likewise
    #[arg(short, allow_hyphen_values = true)]
    pub y: String,
    /// Apply a pair that is not admissible; the hull may then change
    #[arg(long)]
    pub force: bool,
    /// Print M(x,y) too
    #[arg(long)]
    pub show_m: bool,
    #[command(flatten)]
    pub extras: Extras,
}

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
    /// Go on from the place that a stopped run with the same options printed
    #[arg(long, value_name = "PLACE")]
    pub resume: Option<String>,
}

/// Coordinates, from 1.
#[derive(Clone)]
pub struct Coordinates(Vec<usize>);

#[derive(Args)]
pub struct Derive {
    pub file: PathBuf,
    /// Take the dual
    #[arg(long, action = ArgAction::Append, num_args = 0, default_missing_value = "true")]
    dual: Vec<bool>,
    /// Keep the words that are zero at these coordinates, and delete the coordinates
    #[arg(long, value_name = "1,2", value_parser = coordinates)]
    shorten: Vec<Coordinates>,
    /// Delete these coordinates
    #[arg(long, value_name = "1,2", value_parser = coordinates)]
    puncture: Vec<Coordinates>,
    /// Keep the words that are zero at these coordinates, at the same length
    #[arg(long, value_name = "1,2", value_parser = coordinates)]
    subcode: Vec<Coordinates>,
    /// Append the coordinate that makes each word sum to zero
    #[arg(long, action = ArgAction::Append, num_args = 0, default_missing_value = "true")]
    extend: Vec<bool>,
    #[command(flatten)]
    pub extras: Extras,
}

impl Derive {
    /// The steps in the order of the command line.
    pub fn steps(&self, matches: &ArgMatches) -> Vec<Step> {
        let at = |lists: &[Coordinates], step: fn(Vec<usize>) -> Step| {
            lists.iter().map(|list| step(list.0.clone())).collect()
        };
        let kinds: [(&str, Vec<Step>); 5] = [
            ("dual", vec![Step::Dual; self.dual.len()]),
            ("shorten", at(&self.shorten, Step::Shorten)),
            ("puncture", at(&self.puncture, Step::Puncture)),
            ("subcode", at(&self.subcode, Step::Subcode)),
            ("extend", vec![Step::Extend; self.extend.len()]),
        ];
        let places =
            |name| matches.subcommand().and_then(|(_, matches)| matches.indices_of(name)).into_iter().flatten();
        let mut steps: Vec<(usize, Step)> =
            kinds.into_iter().flat_map(|(name, steps)| places(name).zip(steps)).collect();
        steps.sort_by_key(|step| step.0);
        steps.into_iter().map(|step| step.1).collect()
    }
}

#[derive(Subcommand)]
pub enum Make {
    /// The paper's codes: lcd-37-22-5, lcd-38-13-10, lcd-40-22-6, d11, c56-1 … c56-5
    Example {
        #[arg(required = true, value_name = "NAME")]
        names: Vec<String>,
    },
    /// The double circulant code (I | R), from the first row of R
    Circulant {
        first_row: String,
        /// Give R a border of ones, with 0 in the corner
        #[arg(long)]
        bordered: bool,
    },
    /// The cyclic code of length N with a generator polynomial such as "x^3+x+1"
    Cyclic { n: usize, polynomial: String },
    /// The Hamming code with R check symbols
    Hamming { r: u32 },
    /// The Golay code over GF(2) or GF(3)
    Golay {
        /// Of length 24 or 12, not 23 or 11
        #[arg(long)]
        extended: bool,
    },
    /// The Reed–Muller code of order R in M variables
    ReedMuller { r: u32, m: u32 },
    /// The narrow-sense BCH code of length N and designed distance DELTA
    Bch { n: usize, delta: usize },
    /// A quadratic residue code of prime length N
    Qr { n: usize },
}

#[derive(Subcommand)]
pub enum Atlas {
    /// Print the bounds and the d held for each cell
    List,
    /// Print one cell with its code
    Show { n: usize, k: usize },
    /// Recompute the rank, hull and minimum weight of every code
    Verify,
    /// Look for LCD codes that are better than those held; for a minute, unless told otherwise
    Hunt(Hunt),
    /// Check the codes in these files, and put the better ones into the file named by --data
    Merge {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
}

#[derive(Args)]
pub struct Hunt {
    /// The length, up to 64; without it, all cells
    #[arg(requires = "k")]
    pub n: Option<usize>,
    /// The dimension
    pub k: Option<usize>,
    /// Stop at a code with d ≥ D
    #[arg(long, value_name = "D", requires = "n")]
    pub min_weight: Option<usize>,
    /// The seed
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,
    /// Stop after N rounds, which gives the same finds on any machine
    #[arg(long, value_name = "N")]
    pub rounds: Option<u64>,
    /// Start from no known code
    #[arg(long)]
    pub from_nothing: bool,
}

#[derive(ValueEnum, Clone, Copy)]
pub enum Form {
    Plain,
    Magma,
    Gap,
    Sage,
    Latex,
    Csv,
    Json,
}

impl From<Form> for Format {
    fn from(form: Form) -> Self {
        match form {
            Form::Plain => Self::Plain,
            Form::Magma => Self::Magma,
            Form::Gap => Self::Gap,
            Form::Sage => Self::Sage,
            Form::Latex => Self::Latex,
            Form::Csv => Self::Csv,
            Form::Json => Self::Json,
        }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds, such as 2.5")
}

fn shard(text: &str) -> Result<(u64, u64), &'static str> {
    text.split_once('/').and_then(|(i, n)| Some((i.parse().ok()?, n.parse().ok()?))).ok_or("expected I/N, such as 2/8")
}

fn coordinates(text: &str) -> Result<Coordinates, &'static str> {
    let numbers = text.split(',').map(|number| number.trim().parse()).collect::<Result<_, _>>();
    numbers.map(Coordinates).map_err(|_| "expected coordinates with commas between them, such as 1,2,5")
}
