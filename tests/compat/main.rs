//! Programs that follow the manual of release 0.1.0 still work, and what that release stored still opens.
//!
//! Its checkpoints of jobs are tested in `src/job/checkpoint/tests.rs`, where the work that is left can be counted.

#![cfg(not(target_arch = "wasm32"))]

mod documented;
mod stored;
mod values;
