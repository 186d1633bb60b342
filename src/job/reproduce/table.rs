//! The table of inequivalent [56,28,12] codes: a search for each cell, and a classification of all the hits.

use rustc_hash::FxHashSet;

use super::{Classes, PaperResult, Section};
use crate::error::Result;
use crate::paper::{self, Example, PRINTED_TABLE, Y_WEIGHTS};
use crate::search::{Hit, Search, SearchOptions};
use crate::work::Progress;

const CELLS: usize = PRINTED_TABLE.len() * Y_WEIGHTS.len();
const CELL_NOTE: &str =
    "Every x was tried and every class is decided by a canonical form, so the computed count is exact.";

pub(super) struct Table {
    pub search: Search,
    pub starts: Vec<Example>,
    pub hits: Vec<TableHit>,
    reported: usize,
}

pub(super) struct TableHit {
    /// The cells are numbered row by row.
    cell: usize,
    pub start: usize,
    pub x: Vec<u8>,
    pub y: Vec<u8>,
    /// The place of its code among all that are classified.
    pub index: usize,
}

impl Table {
    pub(super) fn new(starts: Vec<Example>) -> Result<Self> {
        let codes = starts.iter().map(|start| start.code.clone()).collect();
        let options = SearchOptions { min_weight: 12, doubly_even: true, ..SearchOptions::default() };
        let search = Search::new(codes, Y_WEIGHTS.map(paper::y_vector).into(), options)?;
        Ok(Self { search, starts, hits: Vec::new(), reported: 0 })
    }

    pub(super) fn is_finished(&self) -> bool {
        self.reported == CELLS
    }

    pub(super) fn progress(&self) -> Progress {
        Progress::of(self.reported, CELLS)
    }

    /// The hits of the cells that `wanted` picks: their number, and their classes.
    fn tally(&self, all: &Classes, wanted: impl Fn(usize) -> bool) -> (usize, FxHashSet<usize>) {
        let hits = self.hits.iter().filter(|hit| wanted(hit.cell));
        (hits.clone().count(), all.among(hits.map(|hit| hit.index)))
    }

    pub(super) fn collect(&mut self, all: &mut Classes, claims: &mut Vec<PaperResult>) {
        for Hit { start, x, y, code } in self.search.take_hits() {
            let weight = y.iter().filter(|&&entry| entry != 0).count();
            let cell = start * Y_WEIGHTS.len() + Y_WEIGHTS.partition_point(|&other| other < weight);
            self.hits.push(TableHit { cell, start, x, y, index: all.push(code) });
        }
        let Some(classified) = all.settled().checked_sub(self.starts.len()) else { return };
        let settled = self.hits.get(classified).map_or(self.search.progress().done as usize, |hit| hit.cell);
        while self.reported < settled {
            let (cell, columns) = (self.reported, Y_WEIGHTS.len());
            let (name, weight) = (&self.starts[cell / columns].name, Y_WEIGHTS[cell % columns]);
            let (hits, classes) = self.tally(all, |other| other == cell);
            let claim = PaperResult::count(
                Section::Table,
                format!("Classes from {name} with y{weight}"),
                PRINTED_TABLE[cell / columns][cell % columns],
                classes.len(),
                CELL_NOTE,
            );
            claims.push(PaperResult { cell: Some((name.clone(), weight)), hits: Some(hits), ..claim });
            self.reported += 1;
            if self.is_finished() {
                self.totals(all, claims);
            }
        }
    }

    fn totals(&self, all: &Classes, claims: &mut Vec<PaperResult>) {
        const FOLLOWS: &str = "This follows from the cells that differ.";
        let distinct = all.among(0..self.starts.len()).len();
        claims.push(PaperResult::count(
            Section::StartingCodes,
            "Classes among the starting codes",
            self.starts.len(),
            distinct,
            "",
        ));
        for (row, (start, printed)) in self.starts.iter().zip(PRINTED_TABLE).enumerate() {
            let (hits, classes) = self.tally(all, |cell| cell / Y_WEIGHTS.len() == row);
            let claim = PaperResult::count(
                Section::Totals,
                format!("Classes from {}", start.name),
                printed.iter().sum(),
                classes.len(),
                FOLLOWS,
            );
            claims.push(PaperResult { hits: Some(hits), ..claim });
        }
        let (hits, classes) = self.tally(all, |_| true);
        let repeats =
            (0..CELLS).map(|cell| self.tally(all, |other| other == cell).1.len()).sum::<usize>() - classes.len();
        let note = "The paper finds the last four codes from D11 again as the last four from C56,5. Canonical forms show no such pair.";
        claims.push(PaperResult::count(
            Section::Totals,
            "Classes that recur in another cell",
            paper::PRINTED_SHARED_CLASSES,
            repeats,
            note,
        ));
        claims.push(PaperResult {
            hits: Some(hits),
            ..PaperResult::count(Section::Totals, "Classes in all", paper::PRINTED_TOTAL, classes.len(), FOLLOWS)
        });
        let orders = classes.iter().filter_map(|&first| all.of(first)?.group_order.parse().ok());
        claims.push(PaperResult::count(
            Section::Totals,
            "Greatest order of an automorphism group",
            1,
            orders.max().unwrap_or(0),
            "",
        ));
    }
}
