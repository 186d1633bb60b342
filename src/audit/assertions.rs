//! What the user asserts of a whole list, in words.

use crate::claim::{CodeClaim, fit_product};
use crate::error::{Result, require};
use crate::read::{Entry, read_claims};

/// Properties that every code of a list is said to have, and whether the codes are said to be pairwise inequivalent.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Assertions {
    pub(super) words: String,
    claims: Vec<CodeClaim>,
    inequivalent: bool,
}

/// The phrases between semicolons, "and", and the commas outside brackets.
fn phrases(words: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let is_gap = move |character| {
        depth += i32::from("([{".contains(character)) - i32::from(")]}".contains(character));
        character == ';' || character == '\n' || character == ',' && depth <= 0
    };
    words.split(is_gap).flat_map(|part| part.split(" and ")).map(str::trim).filter(|phrase| !phrase.is_empty())
}

impl Assertions {
    /// Reads words such as "all LCD, d >= 6, pairwise inequivalent". A phrase that states nothing testable is refused.
    pub fn new(words: &str) -> Result<Self> {
        let mut assertions = Self { words: words.trim().into(), ..Self::default() };
        for phrase in phrases(words) {
            let lower = phrase.to_lowercase();
            let is_inequivalent =
                ["inequivalent", "non-equivalent", "nonequivalent"].iter().any(|word| lower.contains(word));
            let is_negated = lower.split_whitespace().any(|word| word == "not");
            let claims = read_claims(phrase);
            require!(
                if is_inequivalent { !is_negated } else { !claims.is_empty() },
                "“{phrase}” states nothing that can be tested; try LCD, self-dual, d >= 6 or pairwise inequivalent"
            );
            assertions.inequivalent |= is_inequivalent;
            // The user's words are about each code, and stand on no line of the text.
            assertions.claims.extend(claims.into_iter().map(|claim| CodeClaim { line: 0, doubt: None, ..claim }));
        }
        Ok(assertions)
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
