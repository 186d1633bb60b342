//! `report`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use hullcalc::{Audit, AuditFormat, CheckOptions, Fingerprint};

use crate::asserted::{Asserted, compare_stated, test_inequivalence};
use crate::check::{judge, reports};
use crate::session::{Outcome, Session, contents};

#[derive(Args)]
pub struct ReportArguments {
    file: PathBuf,
    /// The form to write [default: html, or json with --json]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Form>,
    #[command(flatten)]
    asserted: Asserted,
}

#[derive(ValueEnum, Clone, Copy)]
enum Form {
    Html,
    Json,
    Csv,
    /// A script that asserts each confirmed claim in GAP
    Gap,
    /// The same for Magma
    Magma,
}

pub fn report(session: &mut Session, ReportArguments { file, to, asserted }: &ReportArguments) -> Outcome {
    let (assertions, bytes, is_piped) = (asserted.read()?, contents(file)?, file == Path::new("-"));
    let place = if is_piped { "standard input".into() } else { file.display().to_string() };
    // The folder says nothing about the list, and the report may be published.
    let name = file.file_name().filter(|_| !is_piped).map(|name| name.to_string_lossy().into_owned());
    let (input, corrections) = (Fingerprint::of(name, &bytes), session.input.merged_corrections());
    let audit = Audit::corrected(&bytes, input, session.read_options(), &corrections, assertions.clone());
    let listing = audit.listing();
    session.tell_reading(&place, &bytes, listing)?;

    let (mut options, mut results) = (CheckOptions::default(), Vec::new());
    options.product = session.product;
    let mut entries = listing.entries.clone();
    compare_stated(session, entries.iter_mut().collect())?;
    reports(session, entries, options, |session, report| {
        judge(session, &format!("{place}, line {}", listing.entries[report.index].line), report);
        results.push(report.clone());
        Ok(())
    })?;
    let repeats = test_inequivalence(session, &assertions, listing.entries.iter())?;
    let format = match to.unwrap_or(if session.json { Form::Json } else { Form::Html }) {
        Form::Html => AuditFormat::Html,
        Form::Json => AuditFormat::Json,
        Form::Csv => AuditFormat::Csv,
        Form::Gap => AuditFormat::Gap,
        Form::Magma => AuditFormat::Magma,
    };
    session.print(&audit.write(&results, repeats.as_ref(), session.product, format)?)
}
