//! The assertion that the codes of a list are pairwise inequivalent.

use rustc_hash::FxHashMap;
use serde::Deserialize;

use crate::claim::{JudgedClaim, Verdict};
use crate::code::Code;
use crate::equivalence::Monomial;
use crate::job::Classified;

/// The codes of a list that are equivalent to an earlier one, as a classification finds them.
#[derive(Debug, Clone, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Repeats {
    /// The places in the list of the codes to classify. The other fields count among these alone.
    compared: Vec<usize>,
    /// The number of codes whose class is known.
    decided: usize,
    /// A code, the first of its class, both from 0, and the map from the first to it.
    found: Vec<(usize, usize, Monomial)>,
}

impl Repeats {
    /// Before any classification.
    pub fn among<'a>(codes: impl Iterator<Item = &'a Code>) -> Self {
        let sizes: Vec<_> = codes.map(|code| (code.field().order(), code.n(), code.k())).collect();
        let mut counts = FxHashMap::<_, usize>::default();
        sizes.iter().for_each(|size| *counts.entry(size).or_default() += 1);
        let compared = (0..sizes.len()).filter(|&index| counts[&sizes[index]] > 1).collect();
        Self { compared, decided: 0, found: Vec::new() }
    }

    /// The places, from 0, of the codes to classify. Each of the others has a field and size of its own.
    pub fn compared(&self) -> &[usize] {
        &self.compared
    }

    /// Takes in the class of one more of the compared codes.
    pub fn add(&mut self, Classified { index, class, .. }: Classified) {
        self.decided += usize::from(class.is_some());
        self.found.extend(class.and_then(|class| Some((index, class.first, class.map?))));
    }

    /// The verdict so far. Its witnesses name each repeated code, with its map.
    pub fn judge(&self) -> JudgedClaim {
        let codes = self.compared.len();
        let (verdict, found) = match (self.found.len(), codes.saturating_sub(self.decided)) {
            (0, 0) if codes == 0 => (Verdict::True, "no two codes have the same field, n and k".into()),
            (0, 0) => (Verdict::True, "each code is in a class of its own".into()),
            (0, undecided) => (Verdict::Open, format!("the class is undecided for {undecided} of the codes")),
            (1, _) => (Verdict::False, "1 code is equivalent to an earlier one".into()),
            (repeats, _) => (Verdict::False, format!("{repeats} codes are equivalent to earlier ones")),
        };
        let number = |index: usize| self.compared.get(index).map_or(0, |place| place + 1);
        let shown = |(index, first, map): &(usize, usize, Monomial)| {
            format!("code {} is taken to code {} by {map}", number(*first), number(*index))
        };
        JudgedClaim {
            words: "pairwise inequivalent".into(),
            line: 0,
            tested: "no monomial map takes one code to another".into(),
            brief: "pairwise inequivalent".into(),
            verdict,
            found,
            witnesses: self.found.iter().map(shown).collect(),
        }
    }
}
