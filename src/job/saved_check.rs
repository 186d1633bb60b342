//! The saved work of a check. It is tied to the codes alone, so it serves whatever their names, claims and options.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;
use sha2::{Digest, Sha256};

use super::analysis::SavedWork;
use super::invariant;
use crate::error::{Error, Result};
use crate::read::Entry;
use crate::weight::Part;
use crate::work::to_bytes;

/// The digest of the codes, the shard, and the work by the place of its code.
type Stored = ([u8; 32], Option<Part>, FxHashMap<usize, SavedWork>);

#[derive(Default)]
pub(super) struct SavedCheck {
    pub part: Option<Part>,
    work: FxHashMap<usize, SavedWork>,
    digest: OnceCell<[u8; 32]>,
}

impl SavedCheck {
    pub(super) fn of(&self, index: usize) -> SavedWork {
        self.work.get(&index).cloned().unwrap_or_default()
    }

    pub(super) fn keep(&mut self, index: usize, work: SavedWork) {
        self.work.insert(index, work);
    }

    fn digest(&self, entries: &[Entry]) -> [u8; 32] {
        let add = |hasher: Sha256, entry: &Entry| hasher.chain_update(to_bytes(entry.code.generator()));
        *self.digest.get_or_init(|| entries.iter().fold(Sha256::new_with_prefix("check"), add).finalize().into())
    }

    /// What is kept, with the newer state of the codes in work.
    pub(super) fn write(&self, entries: &[Entry], active: impl Iterator<Item = (usize, SavedWork)>) -> Vec<u8> {
        let mut work = self.work.clone();
        work.extend(active);
        to_bytes::<Stored>(&(self.digest(entries), self.part, work))
    }

    fn read(&self, entries: &[Entry], checkpoint: &[u8]) -> Result<Stored> {
        let stored = postcard::from_bytes::<Stored>(checkpoint).ok().filter(|stored| stored.0 == self.digest(entries));
        stored.ok_or_else(|| Error::Checkpoint("it is for other codes, or for another kind of job".into()))
    }

    pub(super) fn resume(&mut self, entries: &[Entry], checkpoint: &[u8]) -> Result<()> {
        let (_, part, work) = self.read(entries, checkpoint)?;
        if part != self.part {
            let name = |part: Option<Part>| part.map_or("the whole proof".into(), |part| part.to_string());
            return Err(Error::Checkpoint(format!("it is for {}, not for {}", name(part), name(self.part))));
        }
        self.work = work;
        Ok(())
    }

    pub(super) fn join(&mut self, entries: &[Entry], checkpoints: &[&[u8]]) -> Result<()> {
        let shards = checkpoints.iter().map(|checkpoint| self.read(entries, checkpoint)).collect::<Result<Vec<_>>>()?;
        let join = |(index, entry): (usize, &Entry)| {
            let parts = shards.iter().map(|(_, part, work)| {
                let name = || part.map_or("a checkpoint".into(), |part| part.to_string());
                let saved = work.get(&index).and_then(|work| work[0].as_deref());
                saved.ok_or_else(|| Error::Parameters(format!("{} has not reached code {}", name(), index + 1)))
            });
            let mut work = self.of(index);
            work[0] = Some(invariant::join(&entry.code, &parts.collect::<Result<Vec<_>>>()?)?);
            Ok((index, work))
        };
        self.work = entries.iter().enumerate().map(join).collect::<Result<_>>()?;
        Ok(())
    }
}
