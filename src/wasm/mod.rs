//! The engine as JavaScript sees it. TypeScript's types for all messages are generated from these.

mod packed_list;
mod query;
mod report_changes;
mod unused_keys;
mod worker;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::work::Work;
use crate::{
    CheckOptions, Code, Entry, Error, Job, JobEvent, Listing, ReadOptions, SearchOptions, ToLcdOptions, read_vector,
};

/// A job to start.
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
enum JobRequest {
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
    Classify {
        codes: Vec<Code>,
    },
    Compare {
        codes: (Code, Code),
    },
    Hunt(query::atlas::HuntRequest),
    Reproduce,
    ToLcd {
        code: Code,
        options: ToLcdOptions,
    },
}

impl JobRequest {
    fn start(self) -> Result<Job, Error> {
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
            Self::Classify { codes } => Ok(Job::classify(codes)),
            Self::Compare { codes: (first, second) } => Ok(Job::compare(first, second)),
            Self::Hunt(request) => request.start(),
            Self::Reproduce => Job::reproduce(),
            Self::ToLcd { code, options } => Job::to_lcd(code, options),
        }
    }
}

fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, String> {
    serde_wasm_bindgen::from_value(value).map_err(|error| error.to_string())
}

fn to_js(value: &impl Serialize) -> Result<JsValue, String> {
    let serializer =
        serde_wasm_bindgen::Serializer::new().serialize_missing_as_null(true).serialize_maps_as_objects(true);
    value.serialize(&serializer).map_err(|error| error.to_string())
}

#[wasm_bindgen(typescript_custom_section)]
const BY_NAME: &str = r"
type NamesOf<T> = T extends object ? keyof T : never;
/** The keys of the request that mean nothing here, such as a misspelt option. Missing if there are none. */
export type Ignored = { ignored?: string[] };
export type QueryName = NamesOf<Query>;
export type QueryOf<Name extends QueryName> = Extract<Query, Record<Name, unknown>>[Name];
export type AnswerTo<Name extends QueryName> = Extract<Answer, Record<Name, unknown>>[Name];
";

/// Reads a caller's request, and adds to the answer the keys of the request that mean nothing here.
fn respond<Request: DeserializeOwned, Reply: Serialize>(
    request: JsValue,
    reply: impl FnOnce(Request) -> Result<Reply, Error>,
) -> Result<JsValue, JsError> {
    let (request, ignored) = unused_keys::track(request, from_js);
    let answer = request.and_then(|request| to_js(&reply(request).map_err(|error| error.to_string())?));
    let answer = answer.map_err(|message| JsError::new(&message))?;
    if !ignored.is_empty() {
        let _ = js_sys::Reflect::set(&answer, &"ignored".into(), &ignored.into());
    }
    Ok(answer)
}

/// Answers a quick question, such as `{ read: { text, options } }`, under the same key. Throws if the input is refused.
#[wasm_bindgen(unchecked_return_type = "Answer & Ignored")]
pub fn ask(#[wasm_bindgen(unchecked_param_type = "Query")] query: JsValue) -> Result<JsValue, JsError> {
    respond(query, query::Query::answer)
}

/// Does a whole job on the calling thread, and returns all that it learnt. Throws if the request is refused.
#[wasm_bindgen(unchecked_return_type = "Update & Ignored")]
pub fn run(#[wasm_bindgen(unchecked_param_type = "JobRequest")] request: JsValue) -> Result<JsValue, JsError> {
    respond(request, |request: JobRequest| {
        let mut job = request.start()?;
        while let Some(unit) = job.next_unit() {
            job.merge(unit.run());
        }
        let mut update = job.update(true);
        // The job is over, so a caller has no use for the reports on the way, and expects the order of the codes.
        update.events.retain(|event| !matches!(event, JobEvent::Report(report) if !report.finished));
        update.events.sort_by_cached_key(|event| if let JobEvent::Report(report) = event { report.index } else { 0 });
        Ok(update)
    })
}
