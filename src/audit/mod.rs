//! A list as a whole: what the user asserts of all its codes, and the report that a referee can cite.
//!
//! `document` gathers what the report says, and `html`, `csv` and `script` lay it out. Its JSON form is that document itself.

mod assertions;
mod csv;
mod document;
mod html;
mod input;
mod repeats;
mod rivals;
mod script;

use serde::Deserialize;

pub use assertions::Assertions;
pub use input::{Audit, Fingerprint};
pub use repeats::Repeats;

use crate::algebra::Product;
use crate::error::{Result, require};
use crate::job::Report;
use crate::write::Format;
use document::Document;

/// A form of the report.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum AuditFormat {
    /// One self-contained page, to read or print.
    Html,
    /// One object.
    Json,
    /// A row for each claim.
    Csv,
    /// A script for GAP with GUAVA that asserts each confirmed claim.
    Gap,
    /// The same for Magma.
    Magma,
}

impl Audit {
    /// The report. It needs a check's report on each entry, finished or not; of several, the last counts. `product` is
    /// that check's. `repeats` decides "pairwise inequivalent", if that is asserted.
    pub fn write(
        &self,
        reports: &[Report],
        repeats: Option<&Repeats>,
        product: Product,
        format: AuditFormat,
    ) -> Result<String> {
        let entries = &self.listing.entries;
        let mut latest = vec![None; entries.len()];
        for report in reports {
            let code = entries.get(report.index).map(|entry| &entry.code);
            let is_ours =
                code.is_some_and(|code| (code.field().order(), code.n(), code.k()) == (report.q, report.n, report.k));
            require!(is_ours, "the result for code {} belongs to another list", report.index + 1);
            latest[report.index] = Some(report);
        }
        let latest: Vec<&Report> = latest.into_iter().map_while(|report| report).collect();
        require!(latest.len() == entries.len(), "code {} has not been checked", latest.len() + 1);
        let document = Document::new(self, &latest, repeats, product);
        Ok(match format {
            AuditFormat::Html => html::Page(&document).to_string(),
            AuditFormat::Csv => csv::table(&document),
            AuditFormat::Gap => script::script(&document, entries, product, Format::Gap),
            AuditFormat::Magma => script::script(&document, entries, product, Format::Magma),
            AuditFormat::Json => serde_json::to_string_pretty(&document).expect("it has no maps and no floats") + "\n",
        })
    }
}
