//! A list as a file: its codes for another system, or the report on its claims.

use serde::Deserialize;

use super::{JobId, List, ListText};
use crate::error::{Error, Result};
use crate::{Assertions, Audit, AuditFormat, Entry, Fingerprint, Format, Product, ProvenCode, Report};

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ListWriteQuery {
    format: Format,
    /// With this, the export states what that check has proven, and the pair that made each code.
    #[serde(default)]
    check: Option<JobId>,
    /// The places of the codes to write, if not all.
    #[serde(default)]
    only: Option<Vec<usize>>,
}

impl ListWriteQuery {
    pub(super) fn answer(self, list: &List) -> Result<String> {
        let places = self.only.unwrap_or_else(|| (0..list.entries.len()).collect());
        let Some(checked) = list.checked(self.check) else {
            let entries = places.into_iter().map(|index| list.entry(index).cloned());
            return Ok(crate::write(&entries.collect::<Result<Vec<_>>>()?, self.format));
        };
        let proven = |index: usize| {
            let (Entry { code, name, .. }, report) = (list.entry(index)?, checked.report(index));
            Ok(ProvenCode {
                name: name.clone(),
                d_lower: report.and_then(|report| report.d_lower),
                d_upper: report.and_then(|report| report.d_upper),
                pair: list.pairs.get(index).cloned(),
                ..ProvenCode::new(code.clone(), report.map_or(checked.product, |report| report.product))
            })
        };
        Ok(crate::write_proven(&places.into_iter().map(proven).collect::<Result<Vec<_>>>()?, self.format))
    }
}

/// The results that a report is made from.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Audited {
    /// Those of a check of the list, and of a job that tests "pairwise inequivalent" if that is asserted.
    Jobs { check: JobId, repeats: Option<JobId> },
    /// That of a check of the list's only code.
    Sole { report: Box<Report>, product: Product },
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct AuditQuery {
    results: Audited,
    /// The place of the text that the report is about.
    #[serde(default)]
    text: usize,
    /// That of the file which the text was decoded from, if there is one.
    file: Option<Fingerprint>,
    format: AuditFormat,
}

impl AuditQuery {
    pub(super) fn answer(self, list: &mut List) -> Result<String> {
        let (mut reports, repeats, product, asserted) = match self.results {
            Audited::Sole { report, product } => (vec![*report], None, product, ""),
            Audited::Jobs { check, repeats } => {
                // A stopped check has reports for the codes that it never reached, too.
                if let Some(held) = list.jobs.get_mut(&check) {
                    let events = held.job.update(true).events;
                    held.take_in(events);
                }
                let checked =
                    list.checked(Some(check)).ok_or(Error::Parameters("the list has not been checked".into()))?;
                (checked.reports().cloned().collect(), list.repeats(repeats), checked.product, &*checked.asserted)
            }
        };
        let ListText { text, options, corrections } =
            list.texts.get(self.text).ok_or(Error::Parameters("a report is about a text".into()))?;
        let places = list.places_of(self.text);
        reports.retain(|report| places.contains(&report.index));
        reports.iter_mut().for_each(|report| report.index -= places.start);
        // The classes of several texts together say nothing in the numbers of one.
        let repeats = repeats.filter(|_| list.texts.len() == 1);
        let input = self.file.unwrap_or_else(|| Fingerprint::of(None, text.as_bytes()));
        Audit::corrected(text.as_bytes(), input, *options, corrections, Assertions::new(asserted)?).write(
            &reports,
            repeats,
            product,
            self.format,
        )
    }
}
