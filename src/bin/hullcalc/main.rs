//! The `hullcalc` command.

// Cargo builds the command for every test of the crate, so for wasm it is an empty program.
#![cfg_attr(target_arch = "wasm32", no_main)]
#![cfg(not(target_arch = "wasm32"))]

mod args;
mod asserted;
mod atlas;
mod check;
mod checkpoint;
mod classify;
mod common;
mod convert;
mod decode;
mod derive;
mod enumerate;
mod extras;
mod failure;
mod input;
mod json;
mod make;
mod record;
mod report;
mod reproduce;
mod search;
mod session;
mod stop;
mod transform;

use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches};

use args::{Arguments, Command};
use failure::{Failure, Outcome, tell};
use session::Session;

fn run(session: &mut Session, command: Command, matches: &ArgMatches) -> Outcome {
    match command {
        Command::Check(arguments) => check::check(session, arguments),
        Command::Report(arguments) => report::report(session, &arguments),
        Command::Transform(arguments) => transform::transform(session, &arguments),
        Command::Derive(arguments) => derive::derive(session, &arguments, matches),
        Command::Search(arguments) => search::search(session, &arguments),
        Command::Enumerate(arguments) => enumerate::enumerate(session, &arguments),
        Command::Classify(arguments) => classify::classify(session, &arguments),
        Command::Compare(arguments) => classify::compare(session, &arguments),
        Command::Words(arguments) => decode::words(session, &arguments),
        Command::Encode(arguments) => decode::encode(session, &arguments),
        Command::Decode(arguments) => decode::decode(session, &arguments),
        Command::Cosets(arguments) => decode::cosets(session, &arguments),
        Command::Split(arguments) => decode::split(session, &arguments),
        Command::Convert(arguments) => convert::convert(session, arguments),
        Command::Make(arguments) => make::make(session, arguments),
        Command::Atlas(arguments) => atlas::atlas(session, arguments),
        Command::Cite => session.print(&hullcalc::bibtex(None)),
        Command::Reproduce(arguments) => reproduce::reproduce(session, &arguments),
    }
}

fn fail(message: &str) -> u8 {
    tell(format_args!("error: {message}"));
    2
}

fn main() -> ExitCode {
    // The flag is looked for here so that it holds for a mistake in the other flags too.
    let is_json = std::env::args_os().take_while(|word| word != "--").any(|word| word == "--json");
    failure::tell_in_json(is_json);
    let matches = match Arguments::command().try_get_matches() {
        Ok(matches) => matches,
        Err(error) if is_json && error.use_stderr() => {
            return fail(error.to_string().trim_start_matches("error: ").trim_end()).into();
        }
        Err(error) => error.exit(),
    };
    let Arguments { command, common } = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let mut session = match Session::new(common) {
        Ok(session) => session,
        Err(error) => return fail(&error.to_string()).into(),
    };
    let status = match run(&mut session, command, &matches) {
        Ok(()) | Err(Failure::ReaderLeft) => session.status(),
        Err(Failure::Told) => 2,
        Err(Failure::Message(message)) => fail(&message),
    };
    if session.is_interrupted() {
        stop::end_as_interrupted();
    }
    status.into()
}
