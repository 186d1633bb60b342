//! Starts the jobs on a list, and finds their results.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::List;
use super::findings::{Checked, Findings, FoundClass, JobId, ListJob};
use crate::error::Result;
use crate::{Assertions, CheckOptions, Entry, Job, Product, Repeats};

#[derive(Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum ListRequest {
    Check {
        product: Product,
        /// Words that are asserted of every code.
        asserted: String,
        /// The places of the codes to check, if not all.
        #[serde(default)]
        only: Option<Vec<usize>>,
    },
    Classify(()),
    /// Tests whether the codes are pairwise inequivalent.
    Repeats(()),
}

impl List {
    pub fn start(&mut self, id: JobId, request: ListRequest, checkpoint: Option<&[u8]>) -> Result<()> {
        let identity =
            postcard::to_allocvec(&(&request, &self.digests().entries)).expect("it has no sequence of unknown length");
        let codes = || self.entries.iter().map(|entry| &entry.code);
        let (job, findings) = match request {
            ListRequest::Check { product, asserted, only } => {
                let places = only.unwrap_or_else(|| (0..self.entries.len()).collect());
                let mut entries: Vec<Entry> =
                    places.iter().map(|&index| self.entry(index).cloned()).collect::<Result<_>>()?;
                let warning = Assertions::new(&asserted)?.apply(&mut entries);
                let checked = Checked { product, asserted, warning, places, reports: vec![None; self.entries.len()] };
                (Job::check(entries, CheckOptions { product, ..CheckOptions::default() }), Findings::Checked(checked))
            }
            ListRequest::Classify(()) => {
                (Job::classify(codes().cloned().collect()), Findings::Classes(Vec::new(), FxHashMap::default()))
            }
            ListRequest::Repeats(()) => {
                let repeats = Repeats::among(codes());
                (Job::classify(repeats.to_classify(|place| &self.entries[place].code)), Findings::Repeats(repeats))
            }
        };
        let mut job = ListJob { job, findings, identity };
        checkpoint.into_iter().for_each(|checkpoint| job.resume(checkpoint));
        self.jobs.insert(id, job);
        Ok(())
    }

    /// This and the next two give nothing for a job that is not held, such as one whose request was refused.
    pub(super) fn checked(&self, job: Option<JobId>) -> Option<&Checked> {
        self.jobs.get(&job?)?.checked()
    }

    pub(super) fn classes(&self, job: JobId) -> &[FoundClass] {
        match self.jobs.get(&job).map(|held| &held.findings) {
            Some(Findings::Classes(classes, _)) => classes,
            _ => &[],
        }
    }

    pub(super) fn repeats(&self, job: Option<JobId>) -> Option<&Repeats> {
        if let Findings::Repeats(repeats) = &self.jobs.get(&job?)?.findings { Some(repeats) } else { None }
    }
}
