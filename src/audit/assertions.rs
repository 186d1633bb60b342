//! What the user asserts of a whole list, in words.

use crate::claim::{CodeClaim, Property, fit_product};
use crate::error::{Result, require};
use crate::read::{Entry, asserted};

/// Properties that every code of a list is said to have, and whether the codes are said to be pairwise inequivalent.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Assertions {
    pub(super) words: String,
    claims: Vec<CodeClaim>,
    inequivalent: bool,
}

impl Assertions {
    /// Reads words such as "all LCD, d >= 6, pairwise inequivalent". A clause that is not wholly understood is refused,
    /// and so are words of which none can be tested.
    pub fn new(words: &str) -> Result<Self> {
        const HINT: &str = "try “LCD”, “none are self-dual”, “d >= 6” or “pairwise inequivalent”";
        let (words, read) = (words.trim(), asserted(words));
        let unclear = read.as_ref().err().unwrap_or(&words);
        require!(read.is_ok(), "“{unclear}” is not understood as a claim about every code; {HINT}");
        let claims = read.unwrap_or_default();
        require!(
            words.is_empty() || claims.iter().any(|claim| claim.property.is_tested()),
            "“{words}” states nothing that can be tested; {HINT}"
        );
        let is_of_list = |claim: &CodeClaim| matches!(claim.property, Property::Inequivalent { .. });
        let (of_list, claims): (Vec<_>, _) = claims.into_iter().partition(is_of_list);
        Ok(Self { words: words.into(), claims, inequivalent: !of_list.is_empty() })
    }

    /// Whether the codes are said to be pairwise inequivalent. [`Repeats`](crate::Repeats) decides that.
    pub fn says_inequivalent(&self) -> bool {
        self.inequivalent
    }

    /// Adds the assertions to the claims of each entry. One that names no product takes that of the entry's own claims,
    /// or else the one that fits the list; a warning is returned if that is the Hermitian one.
    pub fn apply<'a>(&self, entries: impl IntoIterator<Item = &'a mut Entry>) -> Option<String> {
        if self.claims.is_empty() {
            return None;
        }
        let entries: Vec<&mut Entry> = entries.into_iter().collect();
        let own_product = |entry: &Entry| {
            let claim =
                entry.claims.iter().find(|claim| claim.product.is_some() || claim.property.depends_on_product())?;
            Some(claim.product.or(claim.fitted_product).unwrap_or_default())
        };
        let with_product =
            |fitted_product| self.claims.iter().map(move |claim| CodeClaim { fitted_product, ..claim.clone() });
        let mut added: Vec<Vec<CodeClaim>> =
            entries.iter().map(|entry| with_product(own_product(entry)).collect()).collect();
        let silent = entries.iter().zip(&mut added).filter(|(entry, _)| own_product(entry).is_none());
        let warning = fit_product(silent.map(|(entry, added)| (&entry.code, added)));
        for (entry, added) in entries.into_iter().zip(added) {
            entry.claims.extend(added);
        }
        warning
    }
}
