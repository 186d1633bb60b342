//! The `hullcalc` command.

// Cargo builds the command for every test of the crate, so for wasm it is an empty program.
#![cfg_attr(target_arch = "wasm32", no_main)]
#![cfg(not(target_arch = "wasm32"))]

mod args;
mod atlas;
mod check;
mod classify;
mod make;
mod reproduce;
mod search;
mod session;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use args::{Arguments, Command};
use session::{Failure, Session};

fn run() -> Result<bool, Failure> {
    let matches = Arguments::command().get_matches();
    let Arguments { command, common } = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let mut session = Session::new(common)?;
    match command {
        Command::Check { files, extras } => check::check(&mut session, &files, extras),
        Command::Transform(arguments) => check::transform(&mut session, &arguments),
        Command::Derive(arguments) => check::derive(&mut session, &arguments, &arguments.steps(&matches)),
        Command::Search(arguments) => search::search(&mut session, &arguments),
        Command::Classify { files } => classify::classify(&mut session, &files),
        Command::Compare { files } => classify::compare(&mut session, &files),
        Command::Convert { files, to } => make::convert(&mut session, &files, to),
        Command::Make { family, to } => make::make(&mut session, family, to),
        Command::Atlas { command, data } => atlas::atlas(&mut session, command, data.as_deref()),
        Command::Reproduce => reproduce::reproduce(&mut session),
    }?;
    Ok(session.met_false_claim)
}

fn main() -> ExitCode {
    match run() {
        Ok(met_false_claim) => ExitCode::from(u8::from(met_false_claim)),
        Err(Failure::ReaderLeft) => ExitCode::SUCCESS,
        Err(Failure::Message(message)) => {
            session::tell(format_args!("error: {message}"));
            ExitCode::from(2)
        }
    }
}
