//! The list that a report is about.

use serde::{Deserialize, Serialize};
use sha2::{Digest as _, Sha256};

use super::assertions::Assertions;
use crate::read::{Correction, Listing, ReadOptions, read_corrected};

/// Tells exactly which bytes a report is about.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Fingerprint {
    /// The file's name. Pasted text has none.
    pub(super) name: Option<String>,
    pub(super) bytes: usize,
    pub(super) sha256: String,
}

impl Fingerprint {
    /// That of a file's bytes as they are, before any decoding.
    pub fn of(name: Option<String>, bytes: &[u8]) -> Self {
        let sha256 = Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect();
        Self { name, bytes: bytes.len(), sha256 }
    }
}

/// A list, read for a report on its claims. The report holds no date or time, so two can be compared.
///
/// ```
/// use std::ops::ControlFlow;
/// use hullcalc::{Assertions, Audit, AuditFormat, Fingerprint, Job, JobEvent, Product};
///
/// let text = b"LCD [4,2,2] code\n1100\n0011";
/// let audit = Audit::new(text, Fingerprint::of(None, text), Default::default(), Assertions::default());
/// let mut reports = Vec::new();
/// Job::check(audit.listing().entries.clone(), Default::default()).run(1, |update| {
///     for event in update.events {
///         if let JobEvent::Report(report) = event {
///             reports.push(*report);
///         }
///     }
///     ControlFlow::Continue(())
/// });
/// let csv = audit.write(&reports, None, Product::Euclidean, AuditFormat::Csv)?;
/// assert!(csv.contains("LCD,false,the hull has dimension 2,[1100]"));
/// # Ok::<(), hullcalc::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Audit {
    pub(super) input: Fingerprint,
    pub(super) options: ReadOptions,
    pub(super) corrections: Vec<Correction>,
    pub(super) assertions: Assertions,
    pub(super) listing: Listing,
}

impl Audit {
    /// Reads a text, and adds the assertions to the claims of each code.
    pub fn new(text: &[u8], input: Fingerprint, options: ReadOptions, assertions: Assertions) -> Self {
        Self::corrected(text, input, options, &[], assertions)
    }

    /// The same, with corrections to the reading of single codes. The report lists them.
    pub fn corrected(
        text: &[u8],
        input: Fingerprint,
        options: ReadOptions,
        corrections: &[Correction],
        assertions: Assertions,
    ) -> Self {
        let mut listing = read_corrected(text, options, corrections);
        listing.warnings.extend(assertions.apply(&mut listing.entries));
        Self { input, options, corrections: corrections.to_vec(), assertions, listing }
    }

    /// The entries to check, and the faults of those that could not be read.
    pub fn listing(&self) -> &Listing {
        &self.listing
    }
}
