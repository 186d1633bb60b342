//! The classes met so far, in about 300 bytes each for a [56,28] code, and how they are written.

use std::collections::hash_map::Entry;
use std::ops::ControlFlow;

use hullcalc::{CheckOptions, ClassSummary, FORM_VERSION, PackedCode};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;
use sha2::{Digest, Sha256};

use super::stream::{CompactRecord, Form, Item};
use crate::check::reports;
use crate::json::{Rows, rows};
use crate::session::{Outcome, Session, at, plural};

/// Lines are written this many bytes at a time.
const PAGE_BYTES: usize = 1 << 16;

/// Which classes are kept.
pub struct Filter {
    pub excluded: FxHashSet<PackedCode>,
    pub trivial_group: bool,
    pub limit: Option<u64>,
}

/// A class that is kept, or an undecided code.
struct Class {
    /// In compact output the canonical form, if there is one; otherwise the first member.
    code: PackedCode,
    group_order: Option<Box<str>>,
    count: u64,
    /// Their places in the input. Compact output has none.
    members: Vec<u64>,
}

#[derive(Serialize)]
struct FullRecord<'a> {
    members: &'a [u64],
    group_order: Option<&'a str>,
    /// The work on this code did not finish, so it may belong to any other class.
    undecided: bool,
    q: u16,
    n: usize,
    k: usize,
    generator: Rows,
}

pub struct Classes {
    filter: Filter,
    is_compact: bool,
    /// In the order of their first members.
    kept: Vec<Class>,
    /// For each whole canonical form, the place of its class in `kept`; `None` if it is left out.
    places: FxHashMap<PackedCode, Option<usize>>,
    codes: u64,
    undecided: u64,
    /// The classes left out for their group, and those of the rest that are excluded.
    symmetric: usize,
    excluded: usize,
}

impl Classes {
    pub fn new(filter: Filter, is_compact: bool) -> Self {
        let (kept, places) = Default::default();
        Self { filter, is_compact, kept, places, codes: 0, undecided: 0, symmetric: 0, excluded: 0 }
    }

    pub fn is_empty(&self) -> bool {
        self.places.is_empty() && self.kept.is_empty()
    }

    fn decided_and_kept(&self) -> usize {
        self.places.len() - self.symmetric - self.excluded
    }

    fn is_full(&self) -> bool {
        self.filter.limit == Some(self.decided_and_kept() as u64)
    }

    /// Takes in the next code. Breaks once the limit is reached.
    pub fn add(&mut self, Item { code, form, count, position }: Item) -> ControlFlow<()> {
        let total = if form.is_some() { &mut self.codes } else { &mut self.undecided };
        *total = total.saturating_add(count);
        let place = match form {
            Some(form) => self.place_of(form, code),
            None => {
                self.kept.push(Class { code, group_order: None, count: 0, members: Vec::new() });
                Some(self.kept.len() - 1)
            }
        };
        if let Some(class) = place.map(|place| &mut self.kept[place]) {
            class.count = class.count.saturating_add(count);
            class.members.extend((!self.is_compact).then_some(position));
        }
        if self.is_full() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn place_of(&mut self, Form { code: form, group_order }: Form, member: PackedCode) -> Option<usize> {
        let vacancy = match self.places.entry(form.clone()) {
            Entry::Occupied(known) => return *known.get(),
            Entry::Vacant(vacancy) => vacancy,
        };
        if self.filter.trivial_group && group_order != (form.field().order() - 1).to_string() {
            self.symmetric += 1;
            return *vacancy.insert(None);
        }
        if self.filter.excluded.contains(&form) {
            self.excluded += 1;
            return *vacancy.insert(None);
        }
        let code = if self.is_compact { form } else { member };
        self.kept.push(Class { code, group_order: Some(group_order.into()), count: 0, members: Vec::new() });
        *vacancy.insert(Some(self.kept.len() - 1))
    }

    fn line(&self, class: &Class, as_json: bool) -> serde_json::Result<String> {
        let (code, group_order, members) = (&class.code, class.group_order.as_deref(), &class.members[..]);
        let (q, n, k, undecided) = (code.field().order(), code.n(), code.k(), group_order.is_none());
        if self.is_compact {
            serde_json::to_string(&CompactRecord {
                packed: code.clone(),
                form_version: (!undecided).then_some(FORM_VERSION),
                group_order: group_order.map(String::from),
                count: Some(class.count),
            })
        } else if as_json {
            serde_json::to_string(&FullRecord {
                members,
                group_order,
                undecided,
                q,
                n,
                k,
                generator: rows(&code.code()),
            })
        } else {
            let group = group_order.map_or("undecided".into(), |order| format!("group order {order}"));
            let members: Vec<String> = members.iter().map(u64::to_string).collect();
            Ok(format!("[{n},{k}] over GF({q}), {group}: {}", members.join(" ")))
        }
    }

    pub fn print(&self, session: &Session) -> Outcome {
        let mut page = String::new();
        for class in &self.kept {
            page += &self.line(class, session.json).map_err(|error| at("JSON", error))?;
            page.push('\n');
            if page.len() >= PAGE_BYTES {
                session.print(&std::mem::take(&mut page))?;
            }
        }
        session.print(&page)
    }

    pub fn print_table(&self, session: &mut Session) -> Outcome {
        let (entries, mut rows) = (self.kept.iter().map(|class| class.code.code().into()).collect(), Vec::new());
        reports(session, entries, CheckOptions::default(), |_, report| {
            let (class, mut row) = (&self.kept[report.index], ClassSummary::default());
            (row.q, row.n, row.k, row.d) = (report.q, report.n, report.k, report.d);
            (row.group_order, row.members) = (class.group_order.as_deref().map(String::from), class.count);
            rows.push(row);
            Ok(())
        })?;
        session.print(&hullcalc::write_classes(&rows))
    }

    /// The SHA-256 of the kept forms, one on each line, in the order of `LC_ALL=C sort`.
    fn digest(&self) -> String {
        let mut forms: Vec<&PackedCode> = self.places.iter().filter_map(|(form, place)| place.map(|_| form)).collect();
        // Forms of one field and length are in the order of their texts already.
        forms.sort_unstable_by(|a, b| {
            if (a.field(), a.n()) == (b.field(), b.n()) { a.cmp(b) } else { a.to_string().cmp(&b.to_string()) }
        });
        let digest = forms.iter().fold(Sha256::new(), |digest, form| digest.chain_update(format!("{form}\n")));
        digest.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
    }

    /// `is_cut` says that a stop left some input unread.
    pub fn summary(&self, is_cut: bool) -> String {
        let is_filtered = self.filter.trivial_group || !self.filter.excluded.is_empty();
        let parts = [
            Some(format!(
                "{} in {}",
                plural(self.codes, "code", "codes"),
                plural(self.places.len(), "class", "classes")
            )),
            self.filter.trivial_group.then(|| format!("{} left out for a nontrivial group", self.symmetric)),
            (!self.filter.excluded.is_empty()).then(|| format!("{} excluded", self.excluded)),
            is_filtered.then(|| format!("{} kept", self.decided_and_kept())),
            (self.undecided > 0).then(|| format!("{} undecided", self.undecided)),
            self.is_full().then(|| "the limit was reached".into()),
            is_cut.then(|| "the run was stopped before the end of the input".into()),
            self.is_compact.then(|| format!("SHA-256 of the classes: {}", self.digest())),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join("; ")
    }
}
