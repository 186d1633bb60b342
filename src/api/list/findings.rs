//! A job on a list, with what its events add up to.

use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_bytes::{ByteBuf, Bytes};

use crate::{CheckOptions, Classified, Job, JobEvent, Product, Repeats, Report};

/// The number that the page gave a job as it started it.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct JobId(u32);

pub struct Checked {
    pub product: Product,
    pub asserted: String,
    /// What [`Assertions::apply`] had to say.
    pub warning: Option<String>,
    /// The place in the list of each code of the job.
    pub places: Vec<usize>,
    /// The latest report on each code of the list.
    pub reports: Vec<Option<Box<Report>>>,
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

pub enum Findings {
    Checked(Checked),
    /// The classes in the order of their first codes, and the place of each by its first code.
    Classes(Vec<FoundClass>, FxHashMap<usize, usize>),
    Repeats(Repeats),
}

pub struct ListJob {
    pub job: Job,
    pub findings: Findings,
    /// The request and the digest of the entries: all that the reports depend on.
    pub identity: Vec<u8>,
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
    pub fn resume(&mut self, checkpoint: &[u8]) {
        let Ok((work, finished)) = postcard::from_bytes::<Saved>(checkpoint) else { return };
        match (finished.filter(|(identity, _)| *identity == self.identity), &mut self.findings) {
            (Some((_, reports)), Findings::Checked(checked)) => {
                checked.reports = reports;
                self.job = Job::check(Vec::new(), CheckOptions::default());
            }
            _ => _ = self.job.resume(&work),
        }
    }

    pub fn checked(&self) -> Option<&Checked> {
        if let Findings::Checked(checked) = &self.findings { Some(checked) } else { None }
    }
}
