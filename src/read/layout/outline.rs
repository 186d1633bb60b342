//! The measures of a row that decide how it is read.

use std::hash::{Hash, Hasher};

use super::plain_row::lone_digits;
use crate::read::text::lexer::{Kind, Lexer, Token};

#[derive(Default)]
pub(super) struct Outline {
    pub tokens: usize,
    /// The number of entries, if each digit is one.
    pub digits: usize,
    /// A hash of the places and the lengths of its tokens that have several digits.
    pub long_tokens: u64,
    pub separators: usize,
    /// A hash of the cell that each entry stands in, where some cell before it is empty.
    pub gaps: u64,
    pub has_commas: bool,
    /// Its commas and ampersands.
    pub cells: usize,
    pub has_roots: bool,
    pub first_foreign: Option<Token>,
}

fn mix(hash: &mut u64, value: impl Hash) {
    let mut hasher = rustc_hash::FxHasher::default();
    (*hash, value).hash(&mut hasher);
    *hash = hasher.finish();
}

impl Outline {
    pub fn of(row: Lexer) -> Self {
        if let Some(count) = lone_digits(&row.text[row.position..row.end]) {
            return Self { tokens: count, digits: count, ..Self::default() };
        }
        let mut outline = Self::default();
        row.for_each(|token| outline.take(token));
        outline
    }

    fn take(&mut self, token: Token) {
        if matches!(token.kind, Kind::Cell(_) | Kind::Semicolon) {
            self.separators += 1;
            self.cells += usize::from(matches!(token.kind, Kind::Cell(',' | '&')));
            self.has_commas |= self.tokens > 0 && matches!(token.kind, Kind::Cell(',') | Kind::Semicolon);
        } else if token.kind.is_entry() {
            let digits = if token.kind == Kind::Digits { token.end - token.start } else { 1 };
            if self.separators > self.tokens {
                mix(&mut self.gaps, self.separators);
            }
            if digits > 1 {
                mix(&mut self.long_tokens, (self.tokens, digits));
            }
            self.tokens += 1;
            self.digits += digits;
            self.has_roots |= token.kind == Kind::Symbolic;
        } else if token.kind.is_foreign() {
            self.first_foreign.get_or_insert(token);
        }
    }
}
