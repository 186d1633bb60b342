//! What the grammar remembers as it goes through a sentence.

use super::mood::Mood;
use super::record::{Record, Worry};
use crate::algebra::Product;
use crate::read::phrase::term::{Owner, Quantity, Relation, Term};
use crate::read::phrase::value::Items;

/// After more unknown words than this, claims get a doubt. A sentence that leads to a matrix may have twice as many.
const MAX_UNKNOWN: usize = 2;

/// What is known of a sentence from outside it.
#[derive(Debug, Clone, Copy)]
pub(in crate::read::phrase) struct Setting {
    pub owner: Owner,
    /// It is certainly about the code at hand, as a key of its record or an assertion is.
    pub is_stated: bool,
}

/// What the words at hand are about.
#[derive(Debug, Clone, Copy)]
pub(super) struct Phrase {
    pub owner: Owner,
    pub worry: Worry,
    /// Its noun has been read.
    pub has_noun: bool,
    /// It has named a code, by a noun or a tuple.
    pub has_code: bool,
    /// It follows "in", "for" or the like, which may lead to no code at all.
    pub is_oblique: bool,
    pub product: Option<Product>,
    /// Its first item.
    pub start: usize,
}

#[derive(Debug, Clone)]
pub(super) struct Clause {
    pub subject: Owner,
    pub mood: Mood,
    pub verb: Option<usize>,
    pub worry: Worry,
    pub labels: Vec<String>,
    /// A quantity in the subject, whose value follows the verb.
    pub quantity: Option<Quantity>,
    /// The first item after the last comma.
    pub segment: usize,
    pub has_noun: bool,
}

pub(super) struct Parser<'a> {
    pub items: Items<'a>,
    pub setting: Setting,
    pub record: Record,
    pub clause: Clause,
    pub phrase: Phrase,
    /// The phrases and subjects outside the open parentheses.
    pub outer: Vec<(Phrase, Owner)>,
    /// A negation that waits for its claim.
    pub negation: Option<usize>,
    /// The items of the last claim, and whether it was negated.
    pub last: Option<(usize, usize, bool)>,
    /// The rest of the sentence claims nothing.
    pub is_silent: bool,
    /// The sentence leads to a matrix.
    pub presents: bool,
    pub is_prose: bool,
    pub has_own_code: bool,
    /// The phrase is about what the code at hand gives.
    pub is_made: bool,
    /// The clause is about something else, such as a bound.
    pub is_aside: bool,
    /// The words so far that are not in the vocabulary. Those of another alphabet count from the start.
    pub unknowns: usize,
    /// The items that claims were made of, if the sentence is stated.
    pub claimed: Vec<(usize, usize)>,
    pub plurals: usize,
    /// The items that the measures took, in order.
    pub measured: Vec<(usize, usize)>,
}

impl Phrase {
    pub fn new(owner: Owner, start: usize) -> Self {
        Self { owner, worry: Worry::None, has_noun: false, has_code: false, is_oblique: false, product: None, start }
    }
}

impl Clause {
    pub fn new(subject: Owner, segment: usize) -> Self {
        let (mood, worry) = (Mood::Title, Worry::None);
        Self { subject, mood, verb: None, worry, labels: Vec::new(), quantity: None, segment, has_noun: false }
    }
}

impl Parser<'_> {
    pub fn place(&self, at: usize) -> usize {
        self.items.list.get(at).map_or(usize::MAX, |item| item.start)
    }

    pub fn is_in_subject(&self, at: usize) -> bool {
        self.clause.verb.is_some_and(|verb| at < verb)
    }

    pub fn is_own(&self) -> bool {
        self.phrase.owner == Owner::Own && !self.is_silent
    }

    /// Whether a field or a meaning that is named here is that of the matrix.
    pub fn is_of_matrix(&self) -> bool {
        let is_other_code = self.phrase.owner != Owner::Own
            && (self.phrase.has_code || self.clause.subject != Owner::Own && !self.is_prose);
        !is_other_code
            && (self.items.introduces() || !self.is_lost())
            && (self.presents || !self.is_silent && self.clause.mood != Mood::General)
    }

    /// Whether too many words were unknown for the sentence to have been followed.
    pub fn is_lost(&self) -> bool {
        self.unknowns > if self.presents { 2 * MAX_UNKNOWN } else { MAX_UNKNOWN }
    }

    /// Whether the word here qualifies a code, and not a noun that is unknown, as in "LCD embedding".
    pub fn qualifies_code(&self, at: usize) -> bool {
        let mut rest = (at + 1..at + 6).map(|at| self.items.term(at));
        let noun = rest
            .find(|term| !matches!(term, Term::Unknown | Term::Name | Term::Ary(_) | Term::Changed | Term::Number(_)));
        *self.items.term(at + 1) != Term::Unknown
            || matches!(noun, Some(Term::Code | Term::Codes | Term::Tuple(_) | Term::Adjective(..)))
    }

    pub fn is_key(&self, at: usize) -> bool {
        self.items.is_sign(at + 1, ":") || *self.items.term(at + 1) == Term::Relation(Relation::Equal)
    }

    pub fn worry(&mut self, worry: Worry) {
        self.phrase.worry = self.phrase.worry.max(worry);
    }

    pub fn begin_phrase(&mut self, owner: Owner, start: usize) {
        self.phrase = Phrase::new(owner, start);
    }

    pub fn set_subject(&mut self, owner: Owner) {
        (self.clause.subject, self.phrase.owner) = (owner, owner);
    }
}
