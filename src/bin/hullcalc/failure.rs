//! How a command fails, and how it words its messages.

use std::fmt::Display;
use std::io::{self, Write};

use hullcalc::Error;

pub enum Failure {
    Message(String),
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

/// Writes a line to standard error, if that is open.
pub fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn plural(count: impl Display, one: &str, many: &str) -> String {
    let count = count.to_string();
    format!("{count} {}", if count == "1" { one } else { many })
}
