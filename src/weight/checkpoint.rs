//! The saved state of one task. The job that owns the task ties it to its code, and seals it against damage.
//!
//! A state holds no matrix or table. The task makes those again, and takes the saved place only if their fingerprints
//! are the saved ones. Users keep these bytes, so a change to their layout needs a step in `job/checkpoint/migrate.rs`.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::error::{Error, Result};
use crate::work::to_bytes;

/// The state of unfinished work on one code.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Checkpoint(#[serde(with = "serde_bytes")] Vec<u8>);

/// A short digest that is the same on every platform.
pub(super) fn fingerprint(value: &impl Serialize) -> u64 {
    Sha256::digest(to_bytes(value)).iter().take(8).fold(0, |sum, &byte| sum << 8 | u64::from(byte))
}

pub(super) fn damaged() -> Error {
    Error::Checkpoint("it is damaged".into())
}

/// Refuses a checkpoint for the given cause unless `condition` holds.
pub(super) fn check(condition: bool, cause: impl FnOnce() -> String) -> Result<()> {
    if condition { Ok(()) } else { Err(Error::Checkpoint(cause())) }
}

impl Checkpoint {
    pub(super) fn of(state: &impl Serialize) -> Self {
        Self(to_bytes(state))
    }

    pub(super) fn state<T: DeserializeOwned>(&self) -> Result<T> {
        postcard::from_bytes(&self.0).map_err(|_| damaged())
    }
}
