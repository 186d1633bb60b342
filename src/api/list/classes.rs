//! The table of a list's equivalence classes.

use serde::{Deserialize, Serialize};

use super::rows::{TablePage, natural};
use super::{JobId, List};

#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum ClassColumn {
    Number,
    Size,
    Parameters,
    GroupOrder,
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ClassesQuery {
    classify: JobId,
    /// A check that covers the first code of each class. Equivalent codes have the same d.
    check: Option<JobId>,
    page: TablePage<ClassColumn>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ClassRow {
    /// Classes count from 1, in the order of their first codes.
    number: usize,
    /// The place in the list of its first code, from 0, and the numbers of all its codes.
    first: usize,
    members: Vec<usize>,
    n: usize,
    k: usize,
    d: Option<usize>,
    group_order: String,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ClassRows {
    rows: Vec<ClassRow>,
    /// The number of rows on all pages.
    matching: usize,
    /// The number of codes whose class is known.
    decided: usize,
}

impl ClassesQuery {
    pub(super) fn answer(self, list: &List) -> ClassRows {
        let (classes, checked, page) = (list.classes(self.classify), list.checked(self.check), self.page);
        let parameters = |place: usize| {
            let first = classes[place].members[0];
            let code = &list.entries[first].code;
            (code.n(), code.k(), checked.and_then(|checked| checked.report(first)?.d))
        };
        let mut places: Vec<usize> = (0..classes.len()).collect();
        match page.by {
            ClassColumn::Number => page.sort(&mut places, Some),
            ClassColumn::Size => page.sort(&mut places, |place| Some(classes[place].members.len())),
            ClassColumn::Parameters => page.sort(&mut places, |place| Some(parameters(place))),
            ClassColumn::GroupOrder => page.sort(&mut places, |place| Some(natural(&classes[place].group_order))),
        }
        let row = |place: usize| {
            let (class, (n, k, d)) = (&classes[place], parameters(place));
            ClassRow {
                number: place + 1,
                first: class.members[0],
                members: class.members.iter().map(|&index| list.number(index)).collect(),
                n,
                k,
                d,
                group_order: class.group_order.clone(),
            }
        };
        ClassRows {
            rows: page.of(places).map(row).collect(),
            matching: classes.len(),
            decided: classes.iter().map(|class| class.members.len()).sum(),
        }
    }
}

pub(super) fn class_table(list: &List, classify: JobId, check: Option<JobId>) -> String {
    let summaries = list.classes(classify).iter().map(|class| {
        let (first, group_order) = (class.members[0], Some(class.group_order.clone()));
        let (code, d) = (&list.entries[first].code, list.checked(check).and_then(|checked| checked.report(first)?.d));
        let (q, members) = (code.field().order(), class.members.len() as u64);
        crate::ClassSummary { q, n: code.n(), k: code.k(), d, group_order, members }
    });
    crate::write_classes(&summaries.collect::<Vec<_>>())
}
