//! Reading the files that a command names.

mod explain;
mod flags;

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use hullcalc::{Entry, Listing, MAX_INPUT_BYTES, ReadError, ReadOptions, read_corrected};

use crate::failure::{Failure, tell_fault};
use crate::session::{Outcome, Session, at};
pub use flags::Input;

/// More faults than this in one file are only counted.
const MAX_ERRORS_SHOWN: usize = 100;

/// A code of the input, and the file and line that it is from.
pub struct Source {
    pub entry: Entry,
    pub place: String,
}

/// The bytes of a file, or of standard input. One over the limit is refused before it is read.
pub fn contents(path: &Path) -> Outcome<Vec<u8>> {
    let read = || -> io::Result<Vec<u8>> {
        let (mut bytes, limit) = (Vec::new(), MAX_INPUT_BYTES as u64);
        if path == Path::new("-") {
            io::stdin().take(limit + 1).read_to_end(&mut bytes)?;
        } else if std::fs::metadata(path)?.len() > limit {
            return Err(io::Error::other(format!("the input is too large: the limit is {} MB", limit >> 20)));
        } else {
            std::fs::File::open(path)?.take(limit + 1).read_to_end(&mut bytes)?;
        }
        Ok(bytes)
    };
    read().map_err(|error| at(path.display(), error))
}

impl Session {
    /// What the flags tell the reader.
    pub fn read_options(&self) -> ReadOptions {
        self.input.options(self.field)
    }

    /// Tells how the bytes of a file were read: the warnings, the damaged codes, the flags for other readings, and with
    /// `--explain` every line. Fails if no code could be read.
    pub fn tell_reading(&mut self, name: &str, bytes: &[u8], listing: &Listing) -> Outcome {
        let Listing { entries, errors, warnings, account, .. } = listing;
        let numbers =
            account.origins.iter().map(|origin| origin.number).chain(errors.iter().filter_map(ReadError::code_number));
        let count = numbers.chain(account.dismissed.iter().map(|dismissed| dismissed.0)).max().unwrap_or(0);
        if let Some(stray) =
            self.input.merged_corrections().iter().find(|correction| !(1..=count).contains(&correction.code))
        {
            return Err(at("--correct", format!("there is no code {}: {name} has {count}", stray.code)));
        }
        if self.input.explain {
            self.note(explain::explain(name, bytes, listing));
        }
        warnings.iter().for_each(|warning| self.note(format_args!("warning: {name}: {warning}")));
        let is_in_doubt = !warnings.is_empty() || !errors.is_empty() || self.input.explain;
        let hints = account.offers.iter().filter(|_| is_in_doubt).map(|offer| {
            format!("hint: to read it {}, {}", offer.label, flags::change(self.read_options(), offer.options))
        });
        let message = |error: &ReadError| format!("{error}{}", if error.needs_field() { " (--field Q)" } else { "" });
        for error in errors.iter().take(MAX_ERRORS_SHOWN) {
            tell_fault(&format!("error: {name}: {}", message(error)), name, error);
        }
        if errors.len() > MAX_ERRORS_SHOWN {
            self.note(format_args!("error: {name}: and {} more damaged codes", errors.len() - MAX_ERRORS_SHOWN));
        }
        hints.for_each(|hint| self.note(hint));
        if let Some(one) = account.suggestions.first().filter(|_| is_in_doubt && count > 1) {
            self.note(format_args!("hint: to change only code {}, use {}", one.code, flags::correcting(one)));
        }
        if entries.is_empty() && !errors.is_empty() {
            return Err(Failure::Told);
        }
        self.met_damaged_code |= !errors.is_empty();
        Ok(())
    }

    /// The codes of all the files. A shard without a hit leaves an empty file, so one among others is no error.
    pub fn read(&mut self, paths: &[PathBuf]) -> Outcome<Vec<Source>> {
        let (mut sources, corrections) = (Vec::new(), self.input.merged_corrections());
        if paths.len() > 1 && !corrections.is_empty() {
            return Err(at("--correct", "the codes are numbered within one file, so give only one"));
        }
        for (index, path) in paths.iter().enumerate() {
            let name = if path == Path::new("-") { "standard input".into() } else { path.display().to_string() };
            let bytes = contents(path)?;
            let listing = read_corrected(&bytes, self.read_options(), &corrections);
            match listing.errors.first().filter(|error| error.is_empty_input()) {
                Some(error) if index + 1 < paths.len() || !sources.is_empty() => {
                    self.note(format_args!("warning: {name}: {error}"))
                }
                _ => self.tell_reading(&name, &bytes, &listing)?,
            }
            let source = |entry: Entry| Source { place: format!("{name}, line {}", entry.line), entry };
            sources.extend(listing.entries.into_iter().map(source));
        }
        Ok(sources)
    }
}
