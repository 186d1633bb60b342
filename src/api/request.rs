//! Requests for the jobs, which are the computations that may take long.

use serde::Deserialize;

use super::atlas::HuntRequest;
use crate::work::Work;
use crate::{
    CheckOptions, Code, Entry, EnumerateOptions, Error, Job, JobEvent, Listing, ReadOptions, SearchOptions,
    ToLcdOptions, Update, read_vector,
};

/// A job to start.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum JobRequest {
    Check {
        entries: Vec<Entry>,
        options: CheckOptions,
    },
    /// Reads a text, and checks its code number `row`, from 0; or its last, if it has fewer.
    CheckText {
        text: String,
        reading: ReadOptions,
        row: usize,
        options: CheckOptions,
    },
    /// Each y is text, as the user types it.
    Search {
        codes: Vec<Code>,
        ys: Vec<String>,
        options: SearchOptions,
    },
    Enumerate(EnumerateOptions),
    Classify {
        codes: Vec<Code>,
    },
    Compare {
        codes: (Code, Code),
    },
    Hunt(HuntRequest),
    Reproduce,
    ToLcd {
        code: Code,
        options: ToLcdOptions,
    },
}

impl JobRequest {
    pub fn start(self) -> Result<Job, Error> {
        match self {
            Self::Check { entries, options } => Ok(Job::check(entries, options)),
            Self::CheckText { text, reading, row, options } => {
                let Listing { entries, errors, .. } = crate::read_list(text, reading);
                let refusal = || errors.into_iter().next().map_or(Error::NoCoordinates, Error::from);
                let entry = entries.into_iter().take(row.saturating_add(1)).next_back().ok_or_else(refusal)?;
                Ok(Job::check(vec![entry], options))
            }
            Self::Search { codes, ys, options } => {
                let field = codes.first().map_or_else(crate::Field::binary, Code::field);
                Job::search(codes, ys.iter().map(|y| read_vector("y", y, field)).collect::<Result<_, _>>()?, options)
            }
            Self::Enumerate(options) => Job::enumerate(&options),
            Self::Classify { codes } => Ok(Job::classify(codes)),
            Self::Compare { codes: (first, second) } => Ok(Job::compare(first, second)),
            Self::Hunt(request) => request.start(),
            Self::Reproduce => Job::reproduce(),
            Self::ToLcd { code, options } => Job::to_lcd(code, options),
        }
    }

    /// Does the whole job on the calling thread. A check gives only the final report on each code, in their order.
    pub fn run(self) -> Result<Update, Error> {
        let mut job = self.start()?;
        while let Some(unit) = job.next_unit() {
            job.merge(unit.run());
        }
        let mut update = job.update(true);
        update.events.retain(|event| !matches!(event, JobEvent::Report(report) if !report.finished));
        update.events.sort_by_cached_key(|event| if let JobEvent::Report(report) = event { report.index } else { 0 });
        Ok(update)
    }
}
