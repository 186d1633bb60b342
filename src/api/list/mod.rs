//! A list of codes that stays in the worker that read it, together with the results of the jobs on it. The page gets a
//! summary, and then asks for what it shows: a page of rows, one code, an export. So a long list is never copied.

mod classes;
mod edit;
mod export;
mod filter;
mod findings;
mod jobs;
mod query;
mod rows;
mod source;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

pub use findings::JobId;
pub use jobs::ListRequest;
pub use query::{ListAnswer, ListQuery};
pub use source::{ListSource, ListSummary};

use crate::error::{Result, require};
use crate::{Correction, Entry, Origin, ReadOptions};

/// A text, and how to read it.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ListText {
    text: String,
    options: ReadOptions,
    #[serde(default)]
    corrections: Vec<Correction>,
}

/// A matrix of a text that gave no code.
struct LeftOut {
    /// The place of its text, and its number there.
    text: usize,
    number: u32,
    lines: (usize, usize),
    /// Why it could not be read. There is none if a correction says that it is not a code.
    fault: Option<String>,
}

#[derive(Default)]
pub struct List {
    entries: Vec<Entry>,
    texts: Vec<ListText>,
    /// If the list was read from texts: for each entry, the place of its text, and how it was read there.
    origins: Vec<(usize, Origin)>,
    left_out: Vec<LeftOut>,
    /// Some text has a fault.
    has_unread: bool,
    /// For each text, how many numbers the texts before it take.
    numbered_before: Vec<usize>,
    /// If it was made by the construction: the x and y of each entry.
    pairs: Vec<(Vec<u8>, Vec<u8>)>,
    pub(super) jobs: FxHashMap<JobId, findings::ListJob>,
    digests: OnceCell<ListDigests>,
}

/// Names under which the page keeps the results of jobs.
#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ListDigests {
    /// Of the codes alone.
    codes: String,
    /// Of the codes with their names and claims.
    entries: String,
}

fn digest_of_each(items: impl Iterator<Item = impl Serialize>) -> String {
    let bytes = items.map(|item| postcard::to_allocvec(&item).expect("an entry has no sequence of unknown length"));
    bytes.fold(Sha256::new(), Sha256::chain_update).finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}

impl List {
    fn entry(&self, index: usize) -> Result<&Entry> {
        require!(index < self.entries.len(), "the list has no code {}", index + 1);
        Ok(&self.entries[index])
    }

    /// The number that users know an entry by. It counts the matrices that were left out, and runs on through the texts.
    fn number(&self, index: usize) -> usize {
        self.origins.get(index).map_or(index + 1, |(text, origin)| self.numbered_before[*text] + origin.number as usize)
    }

    /// The places of the entries of a text.
    fn places_of(&self, text: usize) -> std::ops::Range<usize> {
        self.origins.partition_point(|origin| origin.0 < text)..self.origins.partition_point(|origin| origin.0 <= text)
    }

    fn digests(&self) -> &ListDigests {
        self.digests.get_or_init(|| ListDigests {
            codes: digest_of_each(self.entries.iter().map(|entry| &entry.code)),
            entries: digest_of_each(self.entries.iter()),
        })
    }
}
