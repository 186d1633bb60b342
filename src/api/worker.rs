//! One of the page's workers. All are alike: any can answer a query, run a unit, plan a job, or hold a list.
//!
//! Units and outcomes are opaque bytes that only mean something to the same build.

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::list::{JobId, List, ListAnswer, ListQuery, ListRequest, ListSource, ListSummary};
use super::{Answer, JobRequest, Query};
use crate::job::Unit;
use crate::work::Work;
use crate::{Error, Job, Update};

/// The first four calls come from a new user of the worker, and free what it held for the last one.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum WorkerCall {
    Ask(Query),
    Run(#[cfg_attr(target_arch = "wasm32", tsify(type = "Uint8Array"))] ByteBuf),
    /// Takes up a job, to plan it from now on.
    Start(Start<JobRequest>),
    /// Reads a list, to hold it from now on.
    Read(ListSource),
    AskList(ListQuery),
    /// Takes up a job on the list, beside any others. Its events stay with the list.
    StartOnList(Start<ListRequest>),
    Plan(PlanStep),
    /// Frees a job on the list, with its results.
    Forget(JobId),
}

/// A job begins from its checkpoint, if that is given and fits, and then takes a first step.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Start<Request> {
    request: Request,
    #[serde(default)]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Uint8Array"))]
    checkpoint: Option<ByteBuf>,
    step: PlanStep,
}

/// Merges outcomes, and hands out up to `want` units.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PlanStep {
    job: JobId,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Uint8Array[]"))]
    outcomes: Vec<ByteBuf>,
    want: usize,
    report: bool,
    checkpoint: bool,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Planned {
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Uint8Array[]"))]
    units: Vec<ByteBuf>,
    /// Given if it was asked for, if the job has news, and when it has finished.
    pub(super) update: Option<Update>,
    /// Given if it was asked for, and when the job has finished; but only by the kinds of job that have one.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Uint8Array | null"))]
    pub(super) checkpoint: Option<ByteBuf>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum WorkerReply {
    Answer(Box<Answer>),
    Outcome(#[cfg_attr(target_arch = "wasm32", tsify(type = "Uint8Array"))] ByteBuf),
    Planned(Planned),
    Summary(ListSummary),
    ListAnswer(Box<ListAnswer>),
    Forgotten(()),
    /// The user's input is at fault.
    Refusal {
        message: String,
        line: Option<usize>,
        needs_field: bool,
    },
    /// The program is.
    Fault(String),
}

impl From<Error> for WorkerReply {
    fn from(error: Error) -> Self {
        let (line, needs_field) =
            if let Error::Read(error) = &error { (error.line(), error.needs_field()) } else { (None, false) };
        Self::Refusal { message: error.to_string(), line, needs_field }
    }
}

impl From<postcard::Error> for WorkerReply {
    fn from(error: postcard::Error) -> Self {
        Self::Fault(error.to_string())
    }
}

impl PlanStep {
    fn take(self, job: &mut Job) -> postcard::Result<Planned> {
        for outcome in &self.outcomes {
            job.merge(postcard::from_bytes(outcome)?);
        }
        let units = std::iter::from_fn(|| job.next_unit()).take(self.want);
        let units = units.map(|unit| postcard::to_allocvec(&unit).map(ByteBuf::from)).collect::<Result<_, _>>()?;
        let update = (self.report || job.has_news() || job.is_finished()).then(|| job.update(false));
        let checkpoint = (self.checkpoint || job.is_finished()).then(|| job.checkpoint()).flatten();
        Ok(Planned { units, update, checkpoint: checkpoint.map(ByteBuf::from) })
    }
}

/// What a worker holds between calls.
#[derive(Default)]
pub enum Worker {
    #[default]
    Free,
    Planning(Job),
    Holding(Box<List>),
}

impl Worker {
    pub fn reply(&mut self, call: WorkerCall) -> WorkerReply {
        self.serve(call).unwrap_or_else(|failure| failure)
    }

    fn serve(&mut self, call: WorkerCall) -> Result<WorkerReply, WorkerReply> {
        if matches!(call, WorkerCall::Ask(_) | WorkerCall::Run(_) | WorkerCall::Start(_) | WorkerCall::Read(_)) {
            *self = Self::Free;
        }
        Ok(match call {
            WorkerCall::Ask(query) => WorkerReply::Answer(Box::new(query.answer()?)),
            WorkerCall::Run(unit) => {
                WorkerReply::Outcome(postcard::to_allocvec(&postcard::from_bytes::<Unit>(&unit)?.run())?.into())
            }
            WorkerCall::Start(Start { request, checkpoint, step }) => {
                let mut job = request.start()?;
                // A refused checkpoint leaves the job as it was, and so only costs the time that it would have saved.
                let _ = checkpoint.map(|checkpoint| job.resume(&checkpoint));
                *self = Self::Planning(job);
                self.plan(step)?
            }
            WorkerCall::Read(source) => {
                let (list, summary) = List::read(source);
                *self = Self::Holding(Box::new(list));
                WorkerReply::Summary(summary)
            }
            WorkerCall::AskList(query) => WorkerReply::ListAnswer(Box::new(query.answer(self.list()?)?)),
            WorkerCall::StartOnList(Start { request, checkpoint, step }) => {
                self.list()?.start(step.job, request, checkpoint.as_deref().map(Vec::as_slice))?;
                self.plan(step)?
            }
            WorkerCall::Plan(step) => self.plan(step)?,
            WorkerCall::Forget(job) => {
                self.list()?.jobs.remove(&job);
                WorkerReply::Forgotten(())
            }
        })
    }

    fn list(&mut self) -> Result<&mut List, WorkerReply> {
        match self {
            Self::Holding(list) => Ok(list),
            _ => Err(WorkerReply::Fault("this worker holds no list".into())),
        }
    }

    fn plan(&mut self, step: PlanStep) -> Result<WorkerReply, WorkerReply> {
        if let Self::Planning(job) = self {
            return Ok(WorkerReply::Planned(step.take(job)?));
        }
        let held = self.list()?.jobs.get_mut(&step.job);
        let held = held.ok_or_else(|| WorkerReply::Fault("this worker holds no such job".into()))?;
        let mut planned = step.take(&mut held.job)?;
        if let Some(update) = &mut planned.update {
            held.take_in(std::mem::take(&mut update.events));
        }
        planned.checkpoint = planned.checkpoint.map(|work| held.save(&work).map(ByteBuf::from)).transpose()?;
        Ok(WorkerReply::Planned(planned))
    }
}
