//! What JavaScript can ask of the engine, as serde types: a [`Query`] is answered at once, and a [`JobRequest`] starts
//! a job. TypeScript's types are generated from these.

mod atlas;
mod code;
mod construction;
mod decode;
mod list;
mod notation;
mod query;
mod rating;
mod request;
#[cfg(test)]
mod tests;
mod text;
mod worker;

pub use query::{Answer, Query};
pub use request::JobRequest;
pub use worker::{Worker, WorkerCall, WorkerReply};
