//! How a command fails, and how it words its messages.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use hullcalc::{Error, ReadError};
use serde_json::{Value, json};

pub enum Failure {
    Message(String),
    /// The errors have been written already.
    Told,
    /// Standard output was closed, as by `head`.
    ReaderLeft,
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Message(error.to_string())
    }
}

/// A failure that names where it happened.
pub fn at(place: impl Display, cause: impl Display) -> Failure {
    Failure::Message(format!("{place}: {cause}"))
}

static IS_JSON: AtomicBool = AtomicBool::new(false);

/// Makes each later error one JSON object. Other messages stay text.
pub fn tell_in_json(is_json: bool) {
    IS_JSON.store(is_json, Ordering::Relaxed);
}

/// Writes a line to standard error, if that is open. An error starts with `error: `.
pub fn tell(message: impl Display) {
    write_message(&message.to_string(), json!({}));
}

/// Like [`tell`], for a fault in a file. Its JSON form has the place in fields of its own.
pub fn tell_fault(message: &str, file: &str, fault: &ReadError) {
    let (line, column, code) = (fault.line(), fault.column(), fault.code_number());
    write_message(message, json!({"file": file, "line": line, "column": column, "code": code, "kind": fault.kind()}));
}

fn write_message(text: &str, mut fields: Value) {
    let line = match text.strip_prefix("error: ").filter(|_| IS_JSON.load(Ordering::Relaxed)) {
        Some(message) => {
            fields["error"] = message.into();
            format!("{fields}\n")
        }
        None => format!("{text}\n"),
    };
    let _ = io::stderr().write_all(line.as_bytes());
}

pub fn plural(count: impl Display, one: &str, many: &str) -> String {
    let count = count.to_string();
    format!("{count} {}", if count == "1" { one } else { many })
}
