//! The jobs on a list, and what their events add up to.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use serde_bytes::{ByteBuf, Bytes};

use super::List;
use crate::error::Result;
use crate::{Assertions, CheckOptions, Classified, Entry, Job, JobEvent, Product, Repeats, Report};

/// The number that the page gave a job as it started it.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct JobId(u32);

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

pub struct Checked {
    pub product: Product,
    pub asserted: String,
    /// What [`Assertions::apply`] had to say.
    pub warning: Option<String>,
    /// The place in the list of each code of the job.
    places: Vec<usize>,
    /// The latest report on each code of the list.
    reports: Vec<Option<Box<Report>>>,
}

impl Checked {
    pub fn report(&self, index: usize) -> Option<&Report> {
        self.reports.get(index)?.as_deref()
    }

    pub fn reports(&self) -> impl Iterator<Item = &Report> {
        self.reports.iter().filter_map(Option::as_deref)
    }
}

pub struct FoundClass {
    /// The places of its codes, in their order.
    pub members: Vec<usize>,
    pub group_order: String,
}

enum Findings {
    Checked(Checked),
    /// The classes in the order of their first codes, and the place of each by its first code.
    Classes(Vec<FoundClass>, FxHashMap<usize, usize>),
    Repeats(Repeats),
}

pub struct ListJob {
    pub job: Job,
    findings: Findings,
    /// The request and the digest of the entries: all that the reports depend on.
    identity: Vec<u8>,
}

/// A checkpoint of the job itself; and for a finished check, its identity and its reports. The job's own checkpoint
/// leaves out the easy codes, which in a long list are most of the work.
type Saved = (ByteBuf, Option<(ByteBuf, Vec<Option<Box<Report>>>)>);

impl ListJob {
    pub fn take_in(&mut self, events: Vec<JobEvent>) {
        for event in events {
            match (&mut self.findings, event) {
                (Findings::Checked(checked), JobEvent::Report(mut report)) => {
                    let index = checked.places[report.index];
                    report.index = index;
                    checked.reports[index] = Some(report);
                }
                (
                    Findings::Classes(classes, places),
                    JobEvent::Classified(Classified { index, class: Some(class) }),
                ) => {
                    let place = *places.entry(class.first).or_insert_with(|| {
                        classes.push(FoundClass { members: Vec::new(), group_order: class.group_order });
                        classes.len() - 1
                    });
                    classes[place].members.push(index);
                }
                (Findings::Repeats(repeats), JobEvent::Classified(classified)) => repeats.add(classified),
                _ => {}
            }
        }
    }

    /// A [`Saved`], around the job's own checkpoint.
    pub fn save(&self, work: &[u8]) -> postcard::Result<Vec<u8>> {
        let finished = self.checked().filter(|_| self.job.is_finished());
        postcard::to_allocvec(&(Bytes::new(work), finished.map(|done| (Bytes::new(&self.identity), &done.reports))))
    }

    /// What does not fit is passed over, and only costs the time that it would have saved.
    fn resume(&mut self, checkpoint: &[u8]) {
        let Ok((work, finished)) = postcard::from_bytes::<Saved>(checkpoint) else { return };
        match (finished.filter(|(identity, _)| *identity == self.identity), &mut self.findings) {
            (Some((_, reports)), Findings::Checked(checked)) => {
                checked.reports = reports;
                self.job = Job::check(Vec::new(), CheckOptions::default());
            }
            _ => _ = self.job.resume(&work),
        }
    }

    fn checked(&self) -> Option<&Checked> {
        if let Findings::Checked(checked) = &self.findings { Some(checked) } else { None }
    }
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
