//! The file in which a job's work is saved.

use std::fs::{self, File};
use std::io::{self, Write as _};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use hullcalc::Job;

use crate::failure::{Outcome, at};

/// A killed run loses about this much work.
const INTERVAL: Duration = Duration::from_secs(5);

pub struct CheckpointFile {
    path: PathBuf,
    next_save: Instant,
}

impl CheckpointFile {
    /// Lets the job go on from the file, if there is one. A file that the job refuses is left as it is.
    pub fn open(path: PathBuf, job: &mut Job) -> Outcome<Self> {
        match fs::read(&path) {
            // An empty file holds nothing to lose, and is what mktemp makes.
            Ok(saved) if !saved.is_empty() => job.resume(&saved).map_err(|error| at(path.display(), error))?,
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(at(path.display(), error)),
            _ => {}
        }
        // A path that cannot be written is better found now than after hours of work.
        let mut file = Self { path, next_save: Instant::now() };
        file.save(job)?;
        Ok(file)
    }

    pub fn is_due(&self) -> bool {
        Instant::now() >= self.next_save
    }

    /// Replaces the file in one step, so that a crash leaves the old state or the new.
    pub fn save(&mut self, job: &Job) -> Outcome {
        let begun = Instant::now();
        let bytes = job.checkpoint().ok_or_else(|| at("--checkpoint", "this command has no work to save in one"))?;
        let mut draft = self.path.clone().into_os_string();
        draft.push(format!(".{}.tmp", std::process::id()));
        let written = File::create(&draft).and_then(|mut file| file.write_all(&bytes).and_then(|()| file.sync_all()));
        written.and_then(|()| fs::rename(&draft, &self.path)).map_err(|error| {
            let _ = fs::remove_file(&draft);
            at(self.path.display(), error)
        })?;
        // A large checkpoint is written less often, to keep its share of the time small.
        self.next_save = Instant::now() + INTERVAL.max(20 * begun.elapsed());
        Ok(())
    }
}
