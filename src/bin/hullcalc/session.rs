//! What all commands share: running a job with a progress line, and printing.

use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use hullcalc::{Field, Job, JobEvent, Product, Progress};
use indicatif::{HumanDuration, ProgressBar, ProgressStyle};
use serde::Serialize;

use crate::checkpoint::CheckpointFile;
use crate::common::Common;
use crate::failure::tell;
pub use crate::failure::{Failure, Outcome, at, plural};
use crate::input::Input;
pub use crate::input::{Source, contents};
use crate::stop::Stop;

/// Quick jobs show no progress line.
const PATIENCE: Duration = Duration::from_millis(300);

pub struct Session {
    pub json: bool,
    pub product: Product,
    pub field: Option<Field>,
    pub time_limit: Option<Duration>,
    /// The file for the next job, which is the main one of its command.
    pub checkpoint: Option<PathBuf>,
    pub met_false_claim: bool,
    /// Claims are still to be tested, so the exit status is not yet known.
    pub awaits_verdict: bool,
    /// A code of a list could not be read. The others are still worked on.
    pub met_damaged_code: bool,
    pub input: Input,
    threads: usize,
    start: Instant,
    stop: Arc<Stop>,
    bar: ProgressBar,
    /// The results of one update of a job are gathered here, and written in one go.
    gathered: RefCell<Option<String>>,
    /// What the progress line says of the work.
    pub activity: String,
    /// The work comes to an end, even while there is no telling when.
    pub has_end: bool,
}

impl Session {
    pub fn new(common: Common) -> Result<Self, hullcalc::Error> {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        Ok(Self {
            json: common.json,
            product: if common.hermitian { Product::Hermitian } else { Product::Euclidean },
            field: common.input.field.map(Field::new).transpose()?,
            time_limit: common.time_limit,
            checkpoint: common.checkpoint,
            met_false_claim: false,
            awaits_verdict: false,
            met_damaged_code: false,
            threads: common.threads.map_or_else(cores, usize::from),
            start: Instant::now(),
            stop: Stop::watch(common.time_limit),
            bar: ProgressBar::hidden(),
            gathered: RefCell::default(),
            activity: String::new(),
            has_end: false,
            input: common.input,
        })
    }

    /// Writes results to standard output at once, so that a killed run loses none.
    pub fn print(&self, text: &str) -> Outcome {
        if let Some(gathered) = &mut *self.gathered.borrow_mut() {
            gathered.push_str(text);
            return Ok(());
        }
        self.stop.protect_results();
        let mut output = io::stdout().lock();
        match self.bar.suspend(|| output.write_all(text.as_bytes()).and_then(|()| output.flush())) {
            Ok(()) => Ok(()),
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(at("standard output", error)),
            // The exit status speaks for the whole input, so the work goes on until that is known.
            Err(_) if self.awaits_verdict && self.status() == 0 => Ok(()),
            Err(_) => Err(Failure::ReaderLeft),
        }
    }

    /// Prints one result: the record with `--json`, and otherwise the text.
    pub fn result(&self, record: &impl Serialize, text: impl FnOnce() -> String) -> Outcome {
        let line = if self.json { serde_json::to_string(record).map_err(|error| at("JSON", error))? } else { text() };
        self.print(&(line + "\n"))
    }

    /// Writes a line to standard error, clear of the progress line.
    pub fn note(&self, message: impl Display) {
        // The results before it come first. If they cannot be written, they stay for the write that reports the fault.
        if let Some(gathered) = self.gathered.take() {
            self.gathered.replace(Some(self.print(&gathered).map_or(gathered, |()| String::new())));
        }
        self.bar.suspend(|| tell(message));
    }

    /// 2 if a code was damaged, 1 if a claim is false, and otherwise 0.
    pub fn status(&self) -> u8 {
        if self.met_damaged_code { 2 } else { self.met_false_claim.into() }
    }

    pub fn is_interrupted(&self) -> bool {
        self.stop.is_interrupted()
    }

    /// Why a job did not finish.
    pub fn cause_of_stop(&self) -> &'static str {
        if self.is_interrupted() { "the run was interrupted" } else { "the time limit was reached" }
    }

    /// Whether the time is up, or the user has pressed Ctrl-C.
    pub fn is_late(&self) -> bool {
        self.is_interrupted() || self.time_limit.is_some_and(|limit| self.start.elapsed() >= limit)
    }

    /// Runs a job until it finishes or the time is up, and returns whether it finished.
    pub fn run(&mut self, mut job: Job, mut handle: impl FnMut(&mut Self, JobEvent) -> Outcome) -> Outcome<bool> {
        let mut file = self.checkpoint.take().map(|path| CheckpointFile::open(path, &mut job)).transpose()?;
        let (begun, mut outcome) = (Instant::now(), Ok(()));
        let finished = job.run_with(self.threads, |update, job| {
            self.stop.protect_results();
            if outcome.is_ok() {
                self.gathered.replace(Some(String::new()));
                let handled = update.events.into_iter().try_for_each(|event| handle(self, event));
                let gathered = self.gathered.take().filter(|text| !text.is_empty());
                outcome = gathered.map_or(Ok(()), |text| self.print(&text)).and(handled);
            }
            self.show(update.progress, begun.elapsed());
            let ends = outcome.is_err() || self.is_late() || update.finished;
            if let Some(Err(failure)) = file.as_mut().filter(|file| ends || file.is_due()).map(|file| file.save(job)) {
                outcome = Err(failure);
            }
            if !ends && outcome.is_ok() {
                return ControlFlow::Continue(());
            }
            file = None;
            ControlFlow::Break(())
        });
        std::mem::replace(&mut self.bar, ProgressBar::hidden()).finish_and_clear();
        outcome.map(|()| finished)
    }

    fn show(&mut self, Progress { done, left, .. }: Progress, elapsed: Duration) {
        if elapsed < PATIENCE {
            return;
        }
        if self.bar.length().is_none() {
            let style =
                ProgressStyle::with_template("{bar:24} {wide_msg}").unwrap_or_else(|_| ProgressStyle::default_bar());
            self.bar = ProgressBar::new(1000).with_style(style);
        }
        let time_left = match left.filter(|_| done > 0.0).map(|left| elapsed.as_secs_f64() * left / done) {
            None if left.is_none() && self.has_end => ", time left not yet known".into(),
            None => String::new(),
            Some(seconds) if seconds > 1e10 => ", centuries left".into(),
            Some(seconds) => format!(", about {} left", HumanDuration(Duration::from_secs_f64(seconds.max(1.0)))),
        };
        self.bar.set_position(left.map_or(0.0, |left| 1000.0 * done / (done + left)) as u64);
        self.bar.set_message(format!("{}{time_left}", self.activity));
    }
}
