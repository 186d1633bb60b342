//! Connects an [`api::Worker`](crate::api::Worker) to the messages of a dedicated web worker.

use js_sys::Function;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::{from_js, to_js};
use crate::api::{Worker, WorkerReply};

#[derive(Serialize, Tsify)]
struct WorkerMessage {
    reply: WorkerReply,
    /// The size of the engine's memory, which never shrinks.
    megabytes: usize,
}

/// Makes this dedicated worker serve hullcalc's page. The messages are internal to one release.
#[wasm_bindgen]
pub fn serve() -> Result<(), JsValue> {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().dyn_into()?;
    let (replies, mut worker) = (scope.clone(), Worker::default());
    let listener = Closure::<dyn FnMut(MessageEvent) -> Result<(), JsValue>>::new(move |event: MessageEvent| {
        let reply = from_js(event.data()).map_or_else(WorkerReply::Fault, |call| worker.reply(call));
        replies.post_message(&to_js(&WorkerMessage { reply, megabytes: core::arch::wasm32::memory_size::<0>() / 16 })?)
    });
    scope.set_onmessage(Some(listener.into_js_value().unchecked_ref::<Function>()));
    Ok(())
}
