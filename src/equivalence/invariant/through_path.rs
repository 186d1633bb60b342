//! For words that are too many to hold: lists only those through the coordinates chosen so far.
//!
//! The words of weight d that cover t chosen coordinates are the words of weight d − t in the code punctured there.
//! They are fewer, and cheaper to list. For a weight above d the same words are a larger set, and as invariant.

use super::incidence::Incidence;
use super::interface::Invariant;
use crate::code::Code;
use crate::equivalence::colours::Colours;
use crate::equivalence::source::Source;
use crate::equivalence::words::{Room, Words};

pub(in crate::equivalence) struct WordsThroughPath {
    code: Code,
    is_dual: bool,
    weight: usize,
    room: Room,
    /// The first depth on the present path at which the words fitted, and those words.
    listed: Option<(usize, Incidence)>,
}

impl WordsThroughPath {
    pub(in crate::equivalence) fn new(source: Source, weight: usize, room: Room) -> Self {
        Self { code: source.code, is_dual: source.is_dual, weight, room, listed: None }
    }

    fn list(&self, path: &[usize], units: usize) -> Option<Words> {
        let weight = self.weight.checked_sub(path.len()).filter(|&weight| weight > 0)?;
        // Zero columns stand for the punctured ones, so that the coordinates keep their numbers.
        let punctured = Code::new(self.code.generator().map(self.code.n(), |row| {
            let mut row = row.clone();
            path.iter().for_each(|point| row.set(point / units, 0));
            row
        }));
        Words::list(&punctured, self.is_dual, weight..=weight, self.room, drop)?.pop()
    }
}

impl Invariant for WordsThroughPath {
    fn enter(&mut self, path: &[usize], colours: &mut Colours) {
        match &mut self.listed {
            Some((depth, words)) if *depth < path.len() => words.enter(&path[*depth..], colours),
            _ if path.is_empty() => {}
            _ => {
                // The old words make room for the new.
                self.listed = None;
                self.listed = self.list(path, colours.units).map(|words| (path.len(), Incidence::of(words)));
            }
        }
    }

    fn refine(&mut self, colours: &mut Colours) {
        self.listed.iter_mut().for_each(|(_, words)| words.refine(colours));
    }

    fn break_tie(&self, path: &[usize], colours: &mut Colours) {
        self.listed.iter().for_each(|(depth, words)| words.break_tie(&path[*depth..], colours));
    }
}
