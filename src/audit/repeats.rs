//! Which codes of a list are equivalent, and the assertion that no two are.

use rustc_hash::FxHashMap;
use serde::Deserialize;

use crate::algebra::Product;
use crate::claim::{JudgedClaim, Verdict};
use crate::code::Code;
use crate::equivalence::Monomial;
use crate::job::Classified;

/// The codes of a list that are equivalent to an earlier one, as a classification finds them.
#[derive(Debug, Clone, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Repeats {
    /// The places in the list of the codes to classify.
    compared: Vec<usize>,
    /// Those among them that are over GF(4). Their conjugates are classified after them all.
    conjugated: Vec<usize>,
    /// For each code that is classified: the first of its class, and the map from that one to it.
    classes: Vec<Option<(usize, Option<Monomial>)>>,
}

impl Repeats {
    /// Before any classification.
    pub fn among<'a>(codes: impl Iterator<Item = &'a Code>) -> Self {
        Self::among_places(codes.enumerate())
    }

    pub(super) fn among_places<'a>(codes: impl Iterator<Item = (usize, &'a Code)>) -> Self {
        let sizes: Vec<_> = codes.map(|(place, code)| (place, (code.field().order(), code.n(), code.k()))).collect();
        let mut counts = FxHashMap::<_, usize>::default();
        sizes.iter().for_each(|(_, size)| *counts.entry(size).or_default() += 1);
        let shared = || sizes.iter().filter(|(_, size)| counts[size] > 1);
        let compared: Vec<usize> = shared().map(|code| code.0).collect();
        let conjugated: Vec<usize> = shared().filter(|(_, size)| size.0 == 4).map(|code| code.0).collect();
        Self { classes: vec![None; compared.len() + conjugated.len()], compared, conjugated }
    }

    /// The places, from 0, of the codes to classify. Each of the others has a field and size of its own.
    pub fn compared(&self) -> &[usize] {
        &self.compared
    }

    /// The codes for [`Job::classify`](crate::Job::classify): the compared ones, and then the conjugates of those over
    /// GF(4). `code` gives the code at a place of the list.
    pub fn to_classify<'a>(&self, code: impl Fn(usize) -> &'a Code) -> Vec<Code> {
        let conjugate =
            |code: &Code| Code::new(code.generator().map(code.n(), |row| row.conjugate(Product::Hermitian)));
        let conjugates = self.conjugated.iter().map(|&place| conjugate(code(place)));
        self.compared.iter().map(|&place| code(place).clone()).chain(conjugates).collect()
    }

    /// Takes in the class of one more of the codes to classify.
    pub fn add(&mut self, Classified { index, class, .. }: Classified) {
        if let Some(slot) = self.classes.get_mut(index) {
            *slot = class.map(|class| (class.first, class.map));
        }
    }

    /// The class of the code at a place, as the place of its first code and the map from that; or none if undecided.
    pub(super) fn class(&self, place: usize) -> Option<(usize, Option<&Monomial>)> {
        let Ok(index) = self.compared.binary_search(&place) else { return Some((place, None)) };
        let (first, map) = self.classes.get(index)?.as_ref()?;
        Some((*self.compared.get(*first)?, map.as_ref()))
    }

    /// The place of the first code that is equivalent to the conjugate of this one.
    pub(super) fn conjugate_class(&self, place: usize) -> Option<usize> {
        let index = self.compared.len() + self.conjugated.binary_search(&place).ok()?;
        self.compared.get(self.classes.get(index)?.as_ref()?.0).copied()
    }

    /// The verdict so far. Its witnesses name each repeated code with its map, and each two that are conjugate.
    pub fn judge(&self) -> JudgedClaim {
        self.judge_beside(false)
    }

    /// The same for a list that may have a code which could not be read. It is then open at best.
    pub fn judge_beside(&self, has_unread: bool) -> JudgedClaim {
        self.judge_numbered(has_unread, |place| place + 1)
    }

    /// `number` gives the number that the code at a place has in the report.
    pub(crate) fn judge_numbered(&self, has_unread: bool, number: impl Fn(usize) -> usize) -> JudgedClaim {
        let repeated = |&place: &usize| {
            let (first, map) = self.class(place)?;
            Some(format!("code {} is taken to code {} by {}", number(first), number(place), map?))
        };
        let mut witnesses: Vec<String> = self.compared.iter().filter_map(repeated).collect();
        let undecided = self.compared.iter().filter(|&&place| self.class(place).is_none()).count();
        let (verdict, mut found) = match (witnesses.len(), undecided) {
            (0, 0) if has_unread => {
                (Verdict::Open, "the codes that were read are inequivalent, but not all could be read".into())
            }
            (0, 0) if self.compared.is_empty() => (Verdict::True, "no two codes have the same field, n and k".into()),
            (0, 0) => (Verdict::True, "each code is in a class of its own".into()),
            (0, _) => (Verdict::Open, format!("the class is undecided for {undecided} of the codes")),
            (1, _) => (Verdict::False, "1 code is equivalent to an earlier one".into()),
            (repeats, _) => (Verdict::False, format!("{repeats} codes are equivalent to earlier ones")),
        };
        let conjugate = |&place: &usize| {
            let first =
                self.conjugate_class(place).filter(|&first| self.class(place).is_some_and(|own| first < own.0))?;
            Some(format!("code {} is equivalent to the conjugate of code {}", number(place), number(first)))
        };
        let repeats = witnesses.len();
        witnesses.extend(self.conjugated.iter().filter_map(conjugate));
        if witnesses.len() > repeats {
            found += "; some codes differ only by conjugation, which many authors count as equivalent";
        }
        let (words, tested) = ("pairwise inequivalent", "no monomial map takes one code to another");
        JudgedClaim {
            words: words.into(),
            line: 0,
            tested: tested.into(),
            brief: words.into(),
            verdict,
            found,
            witnesses,
        }
    }
}
