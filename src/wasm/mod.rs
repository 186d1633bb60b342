//! The engine as JavaScript sees it. TypeScript's types for all messages are generated from these.

mod unused_keys;
mod worker;

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use crate::Error;
use crate::api::{JobRequest, Query};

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
    respond(query, Query::answer)
}

/// Does a whole job on the calling thread, and returns all that it learnt. Throws if the request is refused.
#[wasm_bindgen(unchecked_return_type = "Update & Ignored")]
pub fn run(#[wasm_bindgen(unchecked_param_type = "JobRequest")] request: JsValue) -> Result<JsValue, JsError> {
    respond(request, JobRequest::run)
}
