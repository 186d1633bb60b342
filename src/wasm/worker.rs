//! The worker's side of the page. Any worker can answer a query, run a unit, or hold one job and plan its units.
//!
//! Units and outcomes are opaque bytes that only mean something to the same build.

use js_sys::Function;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use sha2::{Digest, Sha256};
use tsify::Tsify;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::packed_list::{self, LONG_LIST, PackedList};
use super::report_changes::as_json;
use super::{from_js, to_js};
use crate::api::{Answer, AssertQuery, JobRequest, Query};
use crate::job::Unit;
use crate::work::Work;
use crate::{Code, Entry, Error, Job, JobEvent, Listing, Update};

/// Many events in one message would make the worker's JavaScript heap grow, and it never shrinks.
const EVENTS_PER_MESSAGE: usize = 64;
/// From so many reports on, they are quicker to pass as JSON than as objects.
const MANY_REPORTS: usize = 8;

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
enum WorkerCall {
    /// Adds to the text or the list of the next query or job, which is too long for one message.
    Piece(Piece),
    Ask(Query),
    /// Takes up a job, from its checkpoint if that is given and fits, and then plans as with no outcomes.
    Start {
        request: JobRequest,
        want: usize,
        #[serde(default)]
        #[tsify(type = "Uint8Array")]
        checkpoint: Option<ByteBuf>,
    },
    /// Merges outcomes, and hands out up to `want` units.
    Plan {
        #[tsify(type = "Uint8Array[]")]
        outcomes: Vec<ByteBuf>,
        want: usize,
        report: bool,
        checkpoint: bool,
    },
    Run(#[tsify(type = "Uint8Array")] ByteBuf),
    /// SHA-256, for a page from which the browser withholds its own.
    Digest(#[tsify(type = "Uint8Array")] ByteBuf),
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
enum Piece {
    /// About how many bytes of text follow. A text that grew piece by piece would take twice its size.
    TextLength(usize),
    /// Whole characters, in UTF-8.
    Text(#[tsify(type = "Uint8Array")] ByteBuf),
    Entries(Vec<Entry>),
    /// Entries as a `PackedList` has them.
    Records(#[tsify(type = "Uint8Array")] ByteBuf),
    Codes(Vec<Code>),
}

/// The pieces that have come since the last other call.
#[derive(Default)]
struct Pieces {
    text: String,
    entries: Vec<Entry>,
    codes: Vec<Code>,
}

impl Pieces {
    fn add(&mut self, piece: Piece) -> postcard::Result<()> {
        match piece {
            Piece::TextLength(length) => self.text.reserve_exact(length.min(crate::MAX_INPUT_BYTES)),
            Piece::Text(bytes) => self.text.push_str(&String::from_utf8_lossy(&bytes)),
            Piece::Entries(entries) => self.entries.extend(entries),
            Piece::Records(records) => packed_list::unpack(&records, &mut self.entries)?,
            Piece::Codes(codes) => self.codes.extend(codes),
        }
        Ok(())
    }

    /// Puts the pieces in the place that the call has left empty for them.
    fn complete(self, call: &mut WorkerCall) {
        match call {
            WorkerCall::Ask(Query::Read(query) | Query::ReadList(query)) if query.text.is_empty() => {
                query.text = self.text
            }
            WorkerCall::Start { request: JobRequest::Check { entries, .. }, .. }
            | WorkerCall::Ask(Query::Assert(AssertQuery { entries, .. }))
                if entries.is_empty() =>
            {
                *entries = self.entries;
            }
            WorkerCall::Start { request: JobRequest::Classify { codes, .. }, .. } if codes.is_empty() => {
                *codes = self.codes
            }
            _ => {}
        }
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "snake_case")]
enum WorkerReply {
    PieceTaken(()),
    Answer(Box<Answer>),
    /// The answer to `read_list`, with its entries apart.
    LongList(Box<Listing>, PackedList),
    /// There is an update if one was asked for, if the job has news, and when it has finished. Likewise a checkpoint, if the job
    /// has them.
    Planned {
        #[tsify(type = "Uint8Array[]")]
        units: Vec<ByteBuf>,
        update: Option<Update>,
        #[tsify(type = "Uint8Array | null")]
        checkpoint: Option<ByteBuf>,
    },
    /// The first events of the update in the next `Planned`.
    Events(Vec<JobEvent>),
    /// Likewise, where those are reports: a JSON array in UTF-8, in which each has only the fields that have changed.
    Reports(#[tsify(type = "Uint8Array")] ByteBuf),
    Digest(#[tsify(type = "Uint8Array")] ByteBuf),
    Outcome(#[tsify(type = "Uint8Array")] ByteBuf),
    /// The user's input is at fault.
    Refusal {
        message: String,
        line: Option<usize>,
        needs_field: bool,
    },
    /// The program is.
    Fault(String),
}

#[derive(Serialize, Tsify)]
struct WorkerMessage {
    reply: WorkerReply,
    /// The size of the engine's memory, which never shrinks.
    megabytes: usize,
}

impl From<Error> for WorkerReply {
    fn from(error: Error) -> Self {
        let (line, needs_field) =
            if let Error::Read(error) = &error { (error.line(), error.needs_field()) } else { (None, false) };
        Self::Refusal { message: error.to_string(), line, needs_field }
    }
}

fn plan(job: &mut Job, outcomes: &[ByteBuf], want: usize, report: bool, save: bool) -> postcard::Result<WorkerReply> {
    for outcome in outcomes {
        job.merge(postcard::from_bytes(outcome)?);
    }
    let units =
        std::iter::from_fn(|| job.next_unit()).take(want).map(|unit| postcard::to_allocvec(&unit).map(ByteBuf::from));
    let units = units.collect::<postcard::Result<_>>()?;
    let update = (report || job.has_news() || job.is_finished()).then(|| job.update(false));
    // A job that needed no other worker is too short to keep.
    let save = save || (job.is_finished() && !outcomes.is_empty());
    Ok(WorkerReply::Planned { units, update, checkpoint: save.then(|| job.checkpoint()).flatten().map(ByteBuf::from) })
}

fn start(request: JobRequest, checkpoint: Option<ByteBuf>) -> Result<Job, Error> {
    let mut job = request.start()?;
    if let Some(checkpoint) = checkpoint {
        // A refused checkpoint leaves the job as it was, and so only costs the time that it would have saved.
        let _ = job.resume(&checkpoint);
    }
    Ok(job)
}

fn reply(held: &mut Option<Job>, pieces: &mut Pieces, mut call: WorkerCall) -> postcard::Result<WorkerReply> {
    // Any other call comes from a new user of this worker, who can have the memory of the last job.
    if !matches!(call, WorkerCall::Plan { .. }) {
        *held = None;
    }
    if !matches!(call, WorkerCall::Piece(_)) {
        std::mem::take(pieces).complete(&mut call);
    }
    match (call, held.as_mut()) {
        (WorkerCall::Piece(piece), _) => {
            pieces.add(piece)?;
            Ok(WorkerReply::PieceTaken(()))
        }
        (WorkerCall::Ask(query), _) => Ok(match query.answer() {
            Ok(Answer::ReadList(mut listing)) if listing.entries.len() >= LONG_LIST => {
                let entries = PackedList::new(std::mem::take(&mut listing.entries))?;
                WorkerReply::LongList(Box::new(listing), entries)
            }
            Ok(answer) => WorkerReply::Answer(Box::new(answer)),
            Err(error) => error.into(),
        }),
        (WorkerCall::Run(unit), _) => {
            Ok(WorkerReply::Outcome(postcard::to_allocvec(&postcard::from_bytes::<Unit>(&unit)?.run())?.into()))
        }
        (WorkerCall::Digest(bytes), _) => Ok(WorkerReply::Digest(Sha256::digest(&bytes).to_vec().into())),
        (WorkerCall::Start { request, want, checkpoint }, _) => start(request, checkpoint)
            .map_or_else(|error| Ok(error.into()), |job| plan(held.insert(job), &[], want, true, false)),
        (WorkerCall::Plan { outcomes, want, report, checkpoint }, Some(job)) => {
            plan(job, &outcomes, want, report, checkpoint)
        }
        (WorkerCall::Plan { .. }, None) => Ok(WorkerReply::Fault("this worker holds no job".into())),
    }
}

fn post(scope: &DedicatedWorkerGlobalScope, mut reply: WorkerReply) -> Result<(), JsValue> {
    if let WorkerReply::Planned { update: Some(update), .. } = &mut reply
        && update.events.len() >= MANY_REPORTS
    {
        let mut events = std::mem::take(&mut update.events).into_iter();
        while events.len() > 0 {
            let part: Vec<JobEvent> = events.by_ref().take(EVENTS_PER_MESSAGE).collect();
            let json = as_json(&part).map(|json| WorkerReply::Reports(json.into()));
            post(scope, json.unwrap_or(WorkerReply::Events(part)))?;
        }
    }
    scope.post_message(&to_js(&WorkerMessage { reply, megabytes: core::arch::wasm32::memory_size::<0>() / 16 })?)
}

/// Makes this dedicated worker serve hullcalc's page. The messages are internal to one release.
#[wasm_bindgen]
pub fn serve() -> Result<(), JsValue> {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().dyn_into()?;
    let (replies, mut held, mut pieces) = (scope.clone(), None, Pieces::default());
    let listener = Closure::<dyn FnMut(MessageEvent) -> Result<(), JsValue>>::new(move |event: MessageEvent| {
        let reply = from_js(event.data())
            .and_then(|call| reply(&mut held, &mut pieces, call).map_err(|error| error.to_string()));
        post(&replies, reply.unwrap_or_else(WorkerReply::Fault))
    });
    scope.set_onmessage(Some(listener.into_js_value().unchecked_ref::<Function>()));
    Ok(())
}
