//! What prose and program text say, as typed statements.
//!
//! ```text
//! sentence   text → sentences: lines, joined where they run on and cut at full stops
//! words      a sentence → words
//! glued      a name such as `hulldim` → its words
//! style      what kind of sentence it is, and how many codes it speaks of
//! general    whether it is a rule or a legend, and so about none
//! subject    which of its words are about another code
//! answer     whether it affirms or denies a term
//! ```
//!
//! Each other file finds one kind of statement. A new kind is a file, and a line in [`FINDERS`].

mod answer;
mod counts;
mod errors;
mod field;
mod general;
mod glued;
mod gram;
mod lead;
mod meaning;
mod modulus;
mod parameters;
mod property;
mod quantity;
mod recipe;
mod relation;
mod sentence;
mod shape;
mod style;
mod subject;
mod tuple;
mod words;

use std::ops::Range;

pub(super) use field::Firmness;
pub(super) use lead::{announces_other_data, gives_numbers, heads_a_code, is_key, key_words};
pub(super) use modulus::Modulus;
pub(super) use parameters::Parameters;
pub(super) use recipe::Recipe;
pub(super) use sentence::{Parser, Sentence};
pub(super) use shape::{Number, Shape};
pub(super) use style::{Reach, Style};
pub(super) use subject::{Subject, label};
pub(super) use words::Vocabulary;

use super::error::Cause;
use super::options::Meaning;
use crate::algebra::Product;
use crate::claim::{CodeClaim, Property};
use words::Words;

/// Each is asked about each word of a sentence, and gives the index after the words that it has used.
const FINDERS: [fn(&mut Findings, usize) -> Option<usize>; 13] = [
    parameters::find,
    tuple::find,
    relation::find,
    gram::find,
    errors::find,
    field::find,
    modulus::find,
    counts::find,
    quantity::find,
    property::find,
    meaning::find,
    shape::find,
    recipe::find,
];

/// No sentence about a code makes more statements than this.
const MAX_STATEMENTS: usize = 200;

/// How much a claim may be trusted to be about the code.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Force {
    /// It is probably about something else if it does not fit the matrix.
    Weak,
    /// It can be confirmed, but not refuted.
    Tentative,
    /// Firm over GF(2), and tentative over other fields, where the term has several meanings.
    Binary,
    Firm,
}

#[derive(Clone)]
pub(super) enum Says {
    Field(Number, Firmness),
    /// The code is not linear over a field, for this cause.
    NotLinear(Cause),
    Modulus(Modulus),
    Product(Product),
    Meaning(Meaning),
    /// An identity block stands beside the named matrix, or beside the one that touches the sentence.
    Identity {
        size: Option<u64>,
        beside: Option<String>,
        is_left: bool,
    },
    /// The matrix is transposed, joined to another or the like.
    Operation,
    /// The shape for a flat list. It is open if the list is the call's next argument.
    Shape {
        shape: Shape<Number>,
        is_open: bool,
    },
    /// The numbers of rows and columns, as in "a 4 × 7 matrix". A firm one must be met.
    Size {
        rows: u64,
        columns: u64,
        is_firm: bool,
    },
    Parameters(Parameters, Force),
    Claim(CodeClaim, Force),
    Recipe(Recipe),
}

#[derive(Clone)]
pub(super) struct Statement {
    /// Its first word in the sentence.
    pub at: usize,
    /// The line ends between the start of the sentence and that word.
    pub lines_down: u32,
    pub subject: Subject,
    pub says: Says,
}

/// All that one sentence says. It does not depend on where the sentence stands, so equal sentences share it.
pub(super) struct Content {
    pub style: Style,
    pub reach: Reach,
    /// It speaks of the matrix above it.
    pub looks_back: bool,
    /// It starts a new item, as "Example 2" does.
    pub opens: bool,
    /// It ends by pointing at what follows, with a colon or the like.
    pub introduces: bool,
    pub names_dual: bool,
    /// It has next to no words but those of its claims, and no parameters.
    pub is_only_claims: bool,
    /// It is about two codes, as "both codes" is.
    pub is_of_two: bool,
    /// It speaks of a changed code, as "the extended code" does. After a matrix, that is another one.
    pub is_of_changed_code: bool,
    /// The [`label`] of the code that it calls by name, as "G_2 is LCD" does.
    pub topic: Option<String>,
    /// Its first word, with all numbers alike. Lines with the same place in their records share it.
    pub key: String,
    /// The variables that it assigns to, and those that it passes to a call.
    pub assigns: Vec<String>,
    pub uses: Vec<String>,
    /// The number that it assigns, as `n := 7;` does.
    pub value: Option<u64>,
    pub statements: Vec<Statement>,
}

/// A sentence being searched.
struct Findings<'a> {
    words: &'a Words<'a>,
    style: Style,
    subjects: Vec<Subject>,
    statements: Vec<Statement>,
}

impl Findings<'_> {
    fn add(&mut self, at: usize, says: Says) {
        let subject = self.subjects.get(at).copied().unwrap_or(Subject::Own);
        self.statements.push(Statement { at, lines_down: self.words.word(at).lines_down, subject, says });
    }

    fn claim(&self, words: Range<usize>, property: Property) -> CodeClaim {
        let quote = self.words.quote(words);
        // Long lists are cut before they are tidied.
        let plain = quote[..quote.floor_char_boundary(400)].replace(['$', '"'], "");
        // The quotation mark that closes a key of Python has lost its partner.
        let plain = if plain.contains(':') { plain.replace('\'', "") } else { plain };
        let mut tidy = plain.split_whitespace().collect::<Vec<_>>().join(" ");
        tidy.extend((tidy.matches('{').count() > tidy.matches('}').count()).then_some('}'));
        CodeClaim::new(property, &tidy, 0)
    }
}

impl Content {
    fn of(text: &str, is_comment: bool) -> Self {
        words::with_words(text, |words| {
            let style = style::of(words, is_comment);
            let mut findings = Findings { words, style, subjects: subject::of_words(words), statements: Vec::new() };
            let mut at = 0;
            while at < words.len() && findings.statements.len() < MAX_STATEMENTS {
                at = FINDERS.iter().find_map(|find| find(&mut findings, at)).unwrap_or(0).max(at + 1);
            }
            style::describe(words, style, findings.statements)
        })
    }
}

/// The claims in words that are known to be about the codes at hand, such as "all LCD" or "d >= 6". Their line is 0.
pub(crate) fn read_claims(text: &str) -> Vec<CodeClaim> {
    let content = Content::of(&super::text::decode::normalise(text), true);
    let mut claims = Vec::new();
    for Statement { subject, says, .. } in content.statements {
        match says {
            Says::Claim(claim, _) if subject == Subject::Own => claims.push(claim),
            Says::Parameters(parameters, _) if subject == Subject::Own => claims.extend(parameters.claims()),
            _ => {}
        }
    }
    claims
}
