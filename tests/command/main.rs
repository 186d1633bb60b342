//! The command, run as users run it.

#![cfg(not(target_arch = "wasm32"))]

mod catalog;
mod checkpoints;
mod claims;
mod classifying;
mod decoding;
mod enumerating;
mod paper;
mod referee;
mod reports;
mod searching;
mod stopping;

use std::io::Write as _;
use std::process::{Command, Stdio};

use serde_json::Value;

const HULLCALC: &str = env!("CARGO_BIN_EXE_hullcalc");

struct Run {
    status: i32,
    output: String,
    messages: String,
}

/// Runs a command line, whose words have no spaces in them, in the folder of the test data.
fn run(line: &str, input: &str) -> Run {
    let mut command = Command::new(HULLCALC);
    command.args(line.split_whitespace()).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let (mut pipe, input) = (child.stdin.take().unwrap(), input.to_owned());
    std::thread::spawn(move || pipe.write_all(input.as_bytes()));
    let ended = child.wait_with_output().unwrap();
    Run {
        status: ended.status.code().unwrap(),
        output: String::from_utf8(ended.stdout).unwrap(),
        messages: String::from_utf8(ended.stderr).unwrap(),
    }
}

fn output(line: &str, input: &str) -> String {
    let ended = run(line, input);
    assert_eq!(ended.status, 0, "{line}: {}", ended.messages);
    ended.output
}

fn lines(output: &str) -> Vec<Value> {
    output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn records(line: &str, input: &str) -> Vec<Value> {
    lines(&output(&format!("{line} --json"), input))
}

fn example(names: &str) -> String {
    output(&format!("make example {names}"), "")
}

/// Asserts that the record has the fields of `expected`, with their values.
#[track_caller]
fn assert_has(record: &Value, expected: &Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(record.get(key), Some(value), "{key} in {record:.300}");
    }
}
