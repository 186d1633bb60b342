//! The command line.

use clap::{Parser, Subcommand};

use crate::common::Common;
use crate::{atlas, check, classify, convert, decode, derive, enumerate, make, report, reproduce, search, transform};

/// Exact hull, minimum weight and equivalence of linear codes, with Ishizuka and Saito's construction.
#[derive(Parser)]
#[command(
    version = hullcalc::VERSION,
    after_help = "FILE may be - for standard input, and may hold many codes in any common format.\n\
    Exit status: 0 done; 1 a parameter stated in the input is false; 2 bad input or usage; 130 after Ctrl-C."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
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
    /// List or count all [N,K] codes up to equivalence, or prove that there is none
    Enumerate(enumerate::Enumerate),
    /// Sort codes into equivalence classes
    Classify(classify::Classify),
    /// Test two codes for equivalence, and give the map
    Compare(classify::Compare),
    /// Take the dual, shorten, puncture, extend or take a neighbour, in the order given, and report
    Derive(derive::Derive),
    /// List the words of a code, of its dual or of its hull (at most 65,536)
    Words(decode::Words),
    /// Encode messages with the generator matrix in echelon form
    Encode(decode::Encode),
    /// Give the syndrome of each word, and the codewords nearest to it
    Decode(decode::Decode),
    /// List the coset leaders or the standard array, with the covering radius (at most 65,536 cosets, and n ≤ 64)
    Cosets(decode::CosetsArguments),
    /// Split words into their parts in a code and in its dual, or print the projector
    Split(decode::SplitArguments),
    /// Write codes for another system
    Convert(convert::Convert),
    /// Write a code of a named family, or one of the paper's
    Make(make::Make),
    /// The tables of LCD codes, with a code for each cell
    Atlas(atlas::AtlasArguments),
    /// Recompute the paper's results, beside their printed values
    Reproduce(reproduce::Reproduce),
    /// Write the BibTeX entry for this version
    Cite,
}
