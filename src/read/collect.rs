//! Collects the codes, faults, warnings and offers of one input, within the limits.

use std::ops::{Range, RangeInclusive};

use rustc_hash::FxHashMap;

use super::account::{Account, Basis, Offer, Origin, Role};
use super::error::{Cause, ReadError};
use super::text::source::Source;
use super::{Entry, Listing, Meaning, ReadOptions};
use crate::algebra::{Field, MAX_LENGTH};
use crate::claim::fit_product;
use crate::code::Code;
use crate::error::ReadErrorKind;

const MAX_CODES: usize = 1_000_000;
/// A short parity-check matrix stands for a large generator matrix, so the size of the input is no limit on memory.
const MAX_ENTRIES: u64 = 1 << 30;
const MAX_WARNINGS: usize = 12;
/// A warning that repeats must not crowd out the others.
const MAX_REPEATS: usize = 3;
const MAX_OFFERS: usize = 8;

pub(super) struct Reader {
    pub options: ReadOptions,
    /// The notation, as it is shown to the user. The first to be set counts.
    pub format: Option<&'static str>,
    /// The greatest entry among the codes that need a field, counting a root as 3; and the first such line.
    pub unfit_entry: Option<(u64, usize)>,
    /// The text builds codes that it does not write out, and any of its statements may be about one of those.
    pub has_unseen_codes: bool,
    entries: Vec<Entry>,
    errors: Vec<ReadError>,
    account: Account,
    warnings: Vec<(usize, String)>,
    repeats: FxHashMap<String, usize>,
    omitted_warnings: usize,
    size: u64,
    is_full: bool,
}

impl Source<'_> {
    pub(super) fn lines_of(&self, span: &Range<usize>) -> RangeInclusive<usize> {
        self.line(span.start)..=self.line(span.end.max(span.start + 1) - 1)
    }
}

impl Reader {
    pub fn new(source: &Source, options: ReadOptions) -> Self {
        let role = |line: &str| if line.trim_start().is_empty() { Role::Blank } else { Role::Skipped } as u8;
        let lines = source.lines().filter(|&(start, _)| start < source.text.len());
        Self {
            options,
            format: None,
            unfit_entry: None,
            has_unseen_codes: false,
            entries: Vec::new(),
            errors: Vec::new(),
            account: Account { roles: lines.map(|(_, line)| role(line)).collect(), ..Account::default() },
            warnings: Vec::new(),
            repeats: FxHashMap::default(),
            omitted_warnings: 0,
            size: 0,
            is_full: false,
        }
    }

    /// A limit has been reached, and nothing more is taken.
    pub fn is_full(&self) -> bool {
        self.is_full
    }

    pub fn has_codes(&self) -> bool {
        !self.entries.is_empty()
    }

    pub fn last_code(&self) -> Option<&Code> {
        self.entries.last().map(|entry| &entry.code)
    }

    pub fn errors(&self) -> &[ReadError] {
        &self.errors
    }

    pub fn role(&self, line: usize) -> Role {
        self.account.role(line)
    }

    pub fn mark(&mut self, lines: RangeInclusive<usize>, role: Role) {
        let end = self.account.roles.len().min(*lines.end());
        let marked = self.account.roles.get_mut(lines.start().saturating_sub(1)..end).unwrap_or_default();
        marked.iter_mut().filter(|old| **old != Role::Blank as u8).for_each(|old| *old = (role as u8).max(*old));
    }

    pub fn warn(&mut self, line: usize, message: &str) {
        if self.warnings.len() < MAX_WARNINGS && self.repeats.get(message).is_none_or(|&count| count < MAX_REPEATS) {
            *self.repeats.entry(message.to_owned()).or_default() += 1;
            self.warnings.push((line, message.to_owned()));
        } else {
            self.omitted_warnings += 1;
        }
    }

    /// Offers the reading with one option changed.
    pub fn offer(&mut self, line: usize, label: &str, change: impl FnOnce(&mut ReadOptions)) {
        let (mut options, offers) = (self.options, &mut self.account.offers);
        change(&mut options);
        if options != self.options && offers.len() < MAX_OFFERS && offers.iter().all(|offer| offer.options != options) {
            offers.push(Offer { label: label.into(), line: line as u32, options });
        }
    }

    pub fn offer_field(&mut self, line: usize, order: u64) {
        if let Ok(field) = Field::new(order) {
            self.offer(line, &format!("over {field}"), |options| options.field = Some(field));
        }
    }

    /// Checks that there is room for a code, before it is made.
    pub fn admit(&mut self, n: usize, k: usize) -> Result<(), Cause> {
        if n > MAX_LENGTH {
            return Err(Cause::TooLong(format!("length {n}")));
        }
        self.size += n as u64 * k as u64;
        self.is_full |= self.size > MAX_ENTRIES;
        if self.size > MAX_ENTRIES { Err(Cause::TooMany("2^30 entries in all generator matrices")) } else { Ok(()) }
    }

    fn has_room(&mut self) -> bool {
        if self.entries.len() + self.errors.len() == MAX_CODES {
            self.errors.push(Cause::TooMany("1,000,000 codes").into());
        }
        self.is_full |= self.entries.len() + self.errors.len() > MAX_CODES;
        self.entries.len() + self.errors.len() < MAX_CODES
    }

    pub fn add(&mut self, entry: Entry, origin: Origin) {
        if self.has_room() {
            self.mark(entry.line..=origin.last_line as usize, Role::Rows);
            self.entries.push(entry);
            self.account.origins.push(origin);
        }
    }

    /// Records the fault of the code on these lines.
    pub fn fail(&mut self, lines: RangeInclusive<usize>, error: ReadError) {
        self.mark(lines, Role::Damaged);
        // A table of first rows is one fault, not one for each line.
        let is_repeated = error.kind() == ReadErrorKind::NeedsNotation
            && self.errors.last().is_some_and(|last| last.cause() == error.cause());
        if !is_repeated && self.has_room() {
            self.errors.push(error);
        }
    }

    /// Takes back the codes and the faults that `is_withdrawn` picks by their origin or error.
    pub fn withdraw(&mut self, is_code: impl Fn(&Origin) -> bool, is_error: impl Fn(&ReadError) -> bool) {
        let codes = std::mem::take(&mut self.entries).into_iter().zip(std::mem::take(&mut self.account.origins));
        for (entry, origin) in codes {
            if is_code(&origin) {
                self.mark(entry.line..=origin.last_line as usize, Role::Damaged);
            } else {
                self.add(entry, origin);
            }
        }
        self.errors.retain(|error| !is_error(error));
    }

    /// In a ternary list without a stated field, some matrices happen to hold no 2. They must not pass as binary codes.
    fn doubt_assumed_field(&mut self) {
        let Some((entry, line)) = self.unfit_entry else { return };
        (entry + 1..=256).find(|&q| Field::new(q).is_ok()).into_iter().for_each(|q| self.offer_field(line, q));
        let is_assumed = |origin: &Origin| origin.field_basis == Basis::Assumed;
        let (unfit, assumed) = (
            self.errors.iter().filter(|error| error.needs_field()).count(),
            self.account.origins.iter().filter(|origin| is_assumed(origin)).count(),
        );
        if unfit > 1 && 2 * unfit >= assumed {
            let first = self.errors.iter().find(|error| error.needs_field()).cloned();
            self.withdraw(is_assumed, |error| error.needs_field() && Some(error) != first.as_ref());
        } else if assumed > 0 {
            self.warn(line, "this code is not binary, and no field is stated; the others are read over GF(2)");
        }
    }

    fn description(&self) -> String {
        let meaning = match self.account.origins.first().map(|origin| origin.meaning) {
            Some(first) if self.account.origins.iter().any(|origin| origin.meaning != first) => "",
            Some(Meaning::ParityCheck) => ", read as parity checks",
            Some(Meaning::Redundancy) => ", read as the A of (I | A)",
            _ => "",
        };
        let count = self.entries.len();
        let format = self.format.map_or(String::new(), |format| format!(", {format}"));
        format!("{count} code{}{format}{meaning}", if count == 1 { "" } else { "s" })
    }

    pub fn finish(mut self) -> Listing {
        self.doubt_assumed_field();
        // A paper may give some codes by their matrices and others by first rows.
        if !self.entries.is_empty() {
            let others: Vec<ReadError> =
                self.errors.extract_if(.., |error| error.kind() == ReadErrorKind::NeedsNotation).collect();
            for error in others.iter().take(MAX_REPEATS) {
                self.warnings.push((error.line().unwrap_or(1), format!("{}; they were skipped", error.cause())));
            }
        }
        if self.entries.is_empty() && self.errors.is_empty() {
            self.errors.push(Cause::NoMatrix.into());
        }
        if self.errors.len() > 1 {
            self.errors = self.errors.into_iter().map(|error| error.with_unfinished(false)).collect();
        }
        let description = self.description();
        self.warnings.sort_by_cached_key(|warning| warning.0);
        let mut warnings: Vec<String> =
            self.warnings.iter().map(|(line, message)| format!("line {line}: {message}")).collect();
        warnings.extend(fit_product(self.entries.iter_mut().map(|entry| (&entry.code, &mut entry.claims))));
        if self.omitted_warnings > 0 {
            warnings.push(format!("and {} more warnings", self.omitted_warnings));
        }
        Listing { entries: self.entries, errors: self.errors, description, warnings, account: self.account }
    }
}
