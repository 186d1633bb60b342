//! Ends a run early, at the time limit or on Ctrl-C.
//!
//! A job polls [`Stop`], and then prints what it has. Reading and set-up have no partial result, so the process just ends.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::failure::tell;

/// Reading may overrun the time limit by this much, so that even a limit of 0 gives the hull of an ordinary code.
const GRACE: Duration = Duration::from_secs(2);

#[derive(Default)]
pub struct Stop {
    is_interrupted: AtomicBool,
    /// The lock is held while the process ends, so no output is begun and then cut.
    has_results: Mutex<bool>,
}

/// Ends the process as Ctrl-C does by default, so that a shell's loop around the command ends too.
pub fn end_as_interrupted() -> ! {
    #[cfg(unix)]
    // SAFETY: Neither call touches memory, and no other thread changes the handler.
    unsafe {
        libc::signal(libc::SIGINT, libc::SIG_DFL);
        libc::raise(libc::SIGINT);
    }
    std::process::exit(130)
}

impl Stop {
    /// Without threads to spare, Ctrl-C ends the process at once, and only the jobs heed the limit.
    pub fn watch(time_limit: Option<Duration>) -> Arc<Self> {
        let stop = Arc::new(Self::default());
        let on_signal = Arc::clone(&stop);
        let _ = ctrlc::set_handler(move || {
            let has_results = on_signal.has_results.lock();
            if on_signal.is_interrupted.swap(true, Ordering::Relaxed) || matches!(has_results.as_deref(), Ok(false)) {
                end_as_interrupted();
            }
        });
        if let Some(limit) = time_limit {
            let on_time = Arc::clone(&stop);
            let _ = std::thread::Builder::new().spawn(move || {
                std::thread::sleep(limit.saturating_add(GRACE));
                if let Ok(false) = on_time.has_results.lock().as_deref() {
                    tell("the time limit was reached while the input was being read and reduced: there is no result");
                    std::process::exit(0);
                }
            });
        }
        stop
    }

    /// To be called once there are results to lose.
    pub fn protect_results(&self) {
        if let Ok(mut has_results) = self.has_results.lock() {
            *has_results = true;
        }
    }

    pub fn is_interrupted(&self) -> bool {
        self.is_interrupted.load(Ordering::Relaxed)
    }
}
