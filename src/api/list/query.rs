//! What the page can ask of a list, by name.

use serde::{Deserialize, Serialize};

use super::classes::{ClassRows, ClassesQuery, class_table};
use super::edit::{EditQuery, Edited};
use super::export::{AuditQuery, ListWriteQuery};
use super::rows::{CodeRows, RowsQuery};
use super::{JobId, List, ListDigests};
use crate::api::notation::{Notation, Style};
use crate::error::Result;
use crate::{Entry, JudgedClaim, Origin};

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum ListQuery {
    /// The code in this place, from 0.
    Code(usize),
    Rows(RowsQuery),
    Classes(ClassesQuery),
    /// The place of the first code of each class that this job has found.
    Firsts(JobId),
    /// The verdict so far of this job on "pairwise inequivalent".
    Inequivalence(JobId),
    /// The classes that a job has found, as a LaTeX table. `check` gives their d.
    ClassTable {
        classify: JobId,
        check: Option<JobId>,
    },
    Edit(EditQuery),
    Write(ListWriteQuery),
    Audit(AuditQuery),
    Digests(()),
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum ListAnswer {
    Code(ListedCode),
    Rows(CodeRows),
    Classes(ClassRows),
    Firsts(Vec<usize>),
    Inequivalence(Option<JudgedClaim>),
    ClassTable(String),
    Edit(Edited),
    Write(String),
    Audit(String),
    Digests(ListDigests),
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ListedCode {
    entry: Entry,
    /// The columns of its A, from 0.
    free: Vec<usize>,
    /// If it was read from a text: the place of that text in the source, and how it was read.
    origin: Option<(usize, Origin)>,
    /// That of its rows in the text, if they show one.
    notation: Option<Notation>,
    /// If it was made by the construction: its x and y.
    pair: Option<(Vec<u8>, Vec<u8>)>,
}

impl ListedCode {
    fn new(list: &List, index: usize) -> Result<Self> {
        let (entry, origin) = (list.entry(index)?.clone(), list.origins.get(index).cloned());
        let field = entry.code.field();
        let style = origin.as_ref().and_then(|(text, origin)| {
            let lines = list.texts[*text].text.lines().take(origin.last_line as usize);
            Style::of(lines.skip(entry.line.saturating_sub(1)), field)
        });
        Ok(Self {
            free: entry.code.free_columns(),
            notation: style.map(|style| Notation::new(field, style)),
            pair: list.pairs.get(index).cloned(),
            entry,
            origin,
        })
    }
}

impl ListQuery {
    pub fn answer(self, list: &mut List) -> Result<ListAnswer> {
        Ok(match self {
            Self::Code(index) => ListAnswer::Code(ListedCode::new(list, index)?),
            Self::Rows(query) => ListAnswer::Rows(query.answer(list)),
            Self::Classes(query) => ListAnswer::Classes(query.answer(list)),
            Self::Firsts(job) => ListAnswer::Firsts(list.classes(job).iter().map(|class| class.members[0]).collect()),
            Self::Inequivalence(job) => ListAnswer::Inequivalence(
                list.repeats(Some(job))
                    .map(|repeats| repeats.judge_numbered(list.has_unread, |index| list.number(index))),
            ),
            Self::ClassTable { classify, check } => ListAnswer::ClassTable(class_table(list, classify, check)),
            Self::Edit(query) => ListAnswer::Edit(query.answer(list)?),
            Self::Write(query) => ListAnswer::Write(query.answer(list)?),
            Self::Audit(query) => ListAnswer::Audit(query.answer(list)?),
            Self::Digests(()) => ListAnswer::Digests(list.digests().clone()),
        })
    }
}
