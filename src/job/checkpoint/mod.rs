//! The one container of saved work: `hullcalc checkpoint\n`, a line that names the format, the job's own bytes, and the
//! SHA-256 of all that. The checksum keeps damage from passing for a proof. It shows accidents, not forgery.

mod migrate;
#[cfg(test)]
mod tests;

use sha2::{Digest, Sha256};

use super::Job;
use crate::error::{Error, Result};

const MAGIC: &[u8] = b"hullcalc checkpoint\n";
const CHECKSUM_BYTES: usize = 32;

/// Raise this, and add a step to `migrate`, whenever the layout or the meaning of any job's saved work changes.
const FORMAT: &[u8] = b"format 3\n";
const FORMAT_2: &[u8] = b"0.1.0 2\n";

fn seal(work: &[u8]) -> Vec<u8> {
    let mut bytes = [MAGIC, FORMAT, work].concat();
    bytes.extend(Sha256::digest(&bytes));
    bytes
}

/// The job's own bytes, in the present format.
fn unseal(checkpoint: &[u8]) -> Result<Vec<u8>> {
    let refusal = |cause: &str| Error::Checkpoint(cause.into());
    if !checkpoint.starts_with(MAGIC) {
        return Err(refusal("it is not one of hullcalc's"));
    }
    let (content, checksum) = checkpoint.split_at(checkpoint.len().saturating_sub(CHECKSUM_BYTES));
    let content = content.strip_prefix(MAGIC).filter(|_| Sha256::digest(content)[..] == *checksum);
    let content = content.ok_or_else(|| refusal("it is damaged"))?;
    let work = content.strip_prefix(FORMAT).map(Vec::from);
    let work = work.or_else(|| content.strip_prefix(FORMAT_2).map(migrate::from_2));
    work.ok_or_else(|| refusal("it is in a format that this release of hullcalc does not know"))
}

impl Job {
    /// The work done so far, for [`Job::resume`]; none if this kind of job cannot save it.
    pub fn checkpoint(&self) -> Option<Vec<u8>> {
        self.0.checkpoint().map(|work| seal(&work))
    }

    /// Makes a new job go on from a checkpoint. Refuses one that is damaged, or from another input or a later release, and
    /// then leaves the job as it was.
    pub fn resume(&mut self, checkpoint: &[u8]) -> Result<()> {
        self.0.resume(&unseal(checkpoint)?)
    }

    /// Makes a new check take each d from the last checkpoints of its [shards](Job::check_shard). Refuses unless all
    /// are there, finished, and from the same input and plan.
    pub fn join(&mut self, checkpoints: &[impl AsRef<[u8]>]) -> Result<()> {
        let shards = checkpoints.iter().map(|checkpoint| unseal(checkpoint.as_ref())).collect::<Result<Vec<_>>>()?;
        self.0.join(&shards.iter().map(Vec::as_slice).collect::<Vec<_>>())
    }
}
