//! The `hullcalc` command.

// Cargo builds the command for every test of the crate, so for wasm it is an empty program.
#![cfg_attr(target_arch = "wasm32", no_main)]
#![cfg(not(target_arch = "wasm32"))]

mod args;
mod atlas;
mod check;
mod checkpoint;
mod classify;
mod convert;
mod derive;
mod input;
mod json;
mod make;
mod record;
mod report;
mod reproduce;
mod search;
mod session;
mod transform;
mod watchdog;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use args::{Arguments, Command};
use session::{Failure, Session};

fn run() -> Result<u8, Failure> {
    let matches = Arguments::command().get_matches();
    let Arguments { command, common } = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let mut session = Session::new(common)?;
    match command {
        Command::Check(arguments) => check::check(&mut session, arguments),
        Command::Report(arguments) => report::report(&mut session, &arguments),
        Command::Transform(arguments) => transform::transform(&mut session, &arguments),
        Command::Derive(arguments) => derive::derive(&mut session, &arguments, &matches),
        Command::Search(arguments) => search::search(&mut session, &arguments),
        Command::Classify(arguments) => classify::classify(&mut session, &arguments),
        Command::Compare(arguments) => classify::compare(&mut session, &arguments),
        Command::Convert(arguments) => convert::convert(&mut session, arguments),
        Command::Make(arguments) => make::make(&mut session, arguments),
        Command::Atlas(arguments) => atlas::atlas(&mut session, arguments),
        Command::Reproduce(arguments) => reproduce::reproduce(&mut session, &arguments),
    }?;
    Ok(if session.met_damaged_code { 2 } else { session.met_false_claim.into() })
}

fn main() -> ExitCode {
    match run() {
        Ok(status) => ExitCode::from(status),
        Err(Failure::ReaderLeft) => ExitCode::SUCCESS,
        Err(Failure::Message(message)) => {
            session::tell(format_args!("error: {message}"));
            ExitCode::from(2)
        }
    }
}
