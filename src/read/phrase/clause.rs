//! The grammar. One pass over a sentence keeps track of what the present phrase is about, and whether it is negated.
//!
//! ```text
//! sentence = clause { boundary clause }
//! clause   = phrase [ verb phrase ] { link phrase }
//! phrase   = [ determiner ] { [ "not" ] adjective | tuple | measure | noun }
//! ```
//!
//! A verb leads back to the subject. "With" and "which" stay with the phrase before them. A preposition leads away to
//! something else, until "this" or "the following" points back at the code.

use super::super::options::{FirstRows, Meaning};
use super::lexer::Gap;
use super::measure::{Measure, Measured};
use super::mood::Mood;
use super::record::{Record, Worry};
use super::says::{Firmness, Reach, Says, Sentence, Statement};
use super::term::{Form, Owner, Quantity, Relation, Term, Tuple};
use super::value::{Items, distribution};
use crate::algebra::Product;
use crate::claim::{Amount, CodeClaim, Property, StatedQuantumCode};

/// "C₁, C₂ and C₃ are LCD" is followed for so many names.
const MAX_LABELS: usize = 16;

/// After more unknown words than this, claims get a doubt. A sentence that leads to a matrix may have twice as many.
const MAX_UNKNOWN: usize = 2;

/// What is known of a sentence from outside it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Setting {
    pub owner: Owner,
    /// It is certainly about the code at hand, as a key of its record or an assertion is.
    pub is_stated: bool,
}

/// What the words at hand are about.
#[derive(Debug, Clone, Copy)]
struct Phrase {
    owner: Owner,
    worry: Worry,
    /// Its noun has been read.
    has_noun: bool,
    /// It has named a code, by a noun or a tuple.
    has_code: bool,
    /// It follows "in", "for" or the like, which may lead to no code at all.
    is_oblique: bool,
    product: Option<Product>,
    /// Its first item.
    start: usize,
}

#[derive(Debug, Clone)]
struct Clause {
    subject: Owner,
    mood: Mood,
    verb: Option<usize>,
    worry: Worry,
    labels: Vec<String>,
    /// A quantity in the subject, whose value follows the verb.
    quantity: Option<Quantity>,
    /// The first item after the last comma.
    segment: usize,
    has_noun: bool,
}

struct Parser<'a> {
    items: Items<'a>,
    setting: Setting,
    record: Record,
    clause: Clause,
    phrase: Phrase,
    /// The phrases and subjects outside the open parentheses.
    outer: Vec<(Phrase, Owner)>,
    /// A negation that waits for its claim.
    negation: Option<usize>,
    /// The items of the last claim, and whether it was negated.
    last: Option<(usize, usize, bool)>,
    /// The rest of the sentence claims nothing.
    is_silent: bool,
    /// The sentence leads to a matrix.
    presents: bool,
    is_prose: bool,
    has_own_code: bool,
    /// The phrase is about what the code at hand gives.
    is_made: bool,
    /// The clause is about something else, such as a bound.
    is_aside: bool,
    /// The words so far that are not in the vocabulary. Those of another alphabet count from the start.
    unknowns: usize,
    /// The items that claims were made of, if the sentence is stated.
    claimed: Vec<(usize, usize)>,
    plurals: usize,
    /// The items that the measures took, in order.
    measured: Vec<(usize, usize)>,
}

pub(super) struct Parsed {
    pub sentence: Sentence,
    /// The subject of its last clause.
    pub subject: Owner,
    /// The ranges of items that gave claims, if the sentence is stated.
    pub claimed: Vec<(usize, usize)>,
}

pub(super) fn read_sentence(items: Items, setting: Setting) -> Parsed {
    let has = |is_it: fn(&Term) -> bool| items.list.iter().any(|item| is_it(&item.term));
    let introduces = items.introduces();
    let Setting { owner, is_stated } = setting;
    let mut parser = Parser {
        items,
        setting,
        record: Record::default(),
        clause: Clause::new(owner, 0),
        phrase: Phrase::new(owner, 0),
        outer: Vec::new(),
        negation: None,
        last: None,
        is_silent: items.is_sign(items.list.len().wrapping_sub(1), "?"),
        presents: is_stated
            || introduces
            || has(|term| matches!(term, Term::Meaning(_) | Term::Below | Term::Recipe(_))),
        is_prose: false,
        has_own_code: false,
        is_made: false,
        is_aside: false,
        claimed: Vec::new(),
        unknowns: items
            .list
            .iter()
            .filter(|item| item.term == Term::Unknown && !items.text[item.start..item.end].is_ascii())
            .count(),
        plurals: 0,
        measured: Vec::new(),
    };
    parser.begin_clause(0);
    let mut at = parser.bare_counts();
    while at < items.list.len() {
        at = parser.step(at).max(at + 1);
    }
    if has(|term| *term == Term::Except) {
        parser.record.worry(0, Worry::Logic);
    } else if has(|term| *term == Term::Perhaps) {
        parser.record.worry(0, Worry::Hedge);
    }
    let Parser { mut record, is_prose, plurals, measured, .. } = parser;
    let is_measured = |at| measured.get(measured.partition_point(|span| span.1 <= at)).is_some_and(|span| span.0 <= at);
    if (introduces || !is_prose && items.list.len() < 8 && measured.is_empty() && parser.unknowns == 0)
        && items.announces_data(is_measured)
    {
        record.statements.retain(|statement| !matches!(statement.says, Says::Meaning(_)));
        record.add(Says::OtherData, items.list[0].start);
    }
    let points_down = introduces || has(|term| *term == Term::Below);
    let reach = match (plurals > 0, has(|term| *term == Term::Above)) {
        _ if has(|term| *term == Term::Both) && !points_down && plurals > 0 => Reach::PreviousTwo,
        (true, true) => Reach::AllAbove,
        (true, false) if *items.term(0) == Term::These && !points_down => Reach::AllAbove,
        (true, false) => Reach::AllBelow,
        (false, true) if !introduces => Reach::Previous,
        _ if !parser.presents && matches!(items.term(0), Term::This | Term::It | Term::Its) => Reach::Previous,
        _ if !parser.presents && is_prose && matches!(items.term(0), Term::Then | Term::Is) => Reach::Previous,
        _ => Reach::One,
    };
    let (statements, opens) = (record.finish(is_prose), items.opens(is_prose));
    let sentence = Sentence { span: 0..0, statements, reach, is_prose, opens, introduces };
    Parsed { sentence, subject: parser.clause.subject, claimed: parser.claimed }
}

impl Phrase {
    fn new(owner: Owner, start: usize) -> Self {
        Self { owner, worry: Worry::None, has_noun: false, has_code: false, is_oblique: false, product: None, start }
    }
}

impl Clause {
    fn new(subject: Owner, segment: usize) -> Self {
        let (mood, worry) = (Mood::Title, Worry::None);
        Self { subject, mood, verb: None, worry, labels: Vec::new(), quantity: None, segment, has_noun: false }
    }
}

impl Parser<'_> {
    fn place(&self, at: usize) -> usize {
        self.items.list.get(at).map_or(usize::MAX, |item| item.start)
    }

    fn is_in_subject(&self, at: usize) -> bool {
        self.clause.verb.is_some_and(|verb| at < verb)
    }

    fn is_own(&self) -> bool {
        self.phrase.owner == Owner::Own && !self.is_silent
    }

    /// Whether a field or a meaning that is named here is that of the matrix.
    fn is_of_matrix(&self) -> bool {
        let is_other_code = self.phrase.owner != Owner::Own
            && (self.phrase.has_code || self.clause.subject != Owner::Own && !self.is_prose);
        !is_other_code
            && (self.items.introduces() || !self.is_lost())
            && (self.presents || !self.is_silent && self.clause.mood != Mood::General)
    }

    /// Whether too many words were unknown for the sentence to have been followed.
    fn is_lost(&self) -> bool {
        self.unknowns > if self.presents { 2 * MAX_UNKNOWN } else { MAX_UNKNOWN }
    }

    /// Whether the word here qualifies a code, and not a noun that is unknown, as in "LCD embedding".
    fn qualifies_code(&self, at: usize) -> bool {
        let mut rest = (at + 1..at + 6).map(|at| self.items.term(at));
        let noun = rest
            .find(|term| !matches!(term, Term::Unknown | Term::Name | Term::Ary(_) | Term::Changed | Term::Number(_)));
        *self.items.term(at + 1) != Term::Unknown
            || matches!(noun, Some(Term::Code | Term::Codes | Term::Tuple(_) | Term::Adjective(..)))
    }

    fn worry(&mut self, worry: Worry) {
        self.phrase.worry = self.phrase.worry.max(worry);
    }

    fn begin_phrase(&mut self, owner: Owner, start: usize) {
        self.phrase = Phrase::new(owner, start);
    }

    fn set_subject(&mut self, owner: Owner) {
        (self.clause.subject, self.phrase.owner) = (owner, owner);
    }

    fn begin_clause(&mut self, start: usize) {
        let items = self.items;
        let verb = items.verb(start);
        let mood = items.mood(start, verb, self.presents);
        // A clause without a subject goes on with the last one, as in "dual: d = 4" and "is LCD, but not even".
        let goes_on = match items.before(start) {
            Term::Sign(':') => verb.is_none() || self.clause.subject == Owner::Other && self.clause.verb.is_none(),
            Term::Then => {
                matches!(items.term(start), Term::Not | Term::Is | Term::Has | Term::It)
                    || verb.is_none() && matches!(items.term(start), Term::Adjective(..))
            }
            Term::End => false,
            _ => *items.term(start) == Term::It,
        };
        if goes_on {
            let is_denied = self.clause.mood == Mood::Negative;
            self.clause.worry = self.clause.worry.max(if is_denied { Worry::Logic } else { Worry::None });
            (self.clause.verb, self.clause.segment, self.clause.quantity) = (verb, start, None);
        } else {
            let subject = if matches!(mood, Mood::General | Mood::Foreign) { Owner::Other } else { self.setting.owner };
            let worry = match mood {
                Mood::Named if !self.presents => Worry::Subject,
                // A second code in a list of codes.
                Mood::Title
                    if self.has_own_code && *items.term(start) == Term::The && !items.is_sign(start - 1, ":") =>
                {
                    Worry::Subject
                }
                Mood::Partial => Worry::Logic,
                _ => Worry::None,
            };
            self.clause = Clause { mood, verb, worry, ..Clause::new(subject, start) };
        }
        self.is_prose |= verb.is_some();
        (self.is_made, self.is_aside) = (self.is_made && goes_on, self.is_aside && goes_on);
        self.negation = None;
        self.begin_phrase(self.clause.subject, start);
    }

    /// A line that is only a weight enumerator, or only pairs such as `3^7 4^7 7^1`.
    fn bare_counts(&mut self) -> usize {
        let (items, length) = (self.items, self.items.list.len());
        let counts = match items.term(0) {
            Term::Polynomial(enumerator) if length == 1 && enumerator.terms.iter().any(|term| term.0 > 2) => {
                enumerator.counts()
            }
            Term::Number(_) if length > 5 && items.is_sign(1, "^") => {
                Some(items.list(0)).filter(|list| list.end == length).and_then(|list| list.counts())
            }
            _ => None,
        };
        let counts = counts.filter(|counts| counts.iter().all(|count| count.0 != 1));
        if let Some(property @ Property::Distribution(_)) = counts.and_then(|counts| distribution(counts, false)) {
            self.worry(if length > 1 { Worry::Wording } else { Worry::None });
            return self.claim(property, true, 0, length);
        }
        0
    }

    /// Reads the item at this place, and perhaps more. Returns where to go on.
    fn step(&mut self, at: usize) -> usize {
        let (items, owner) = (self.items, self.phrase.owner);
        let (term, before, next) = (items.term(at), items.before(at), items.term(at + 1));
        if let Some(measure) = items.measure(at, owner) {
            return self.measure(measure, at);
        }
        match term {
            _ if items.is_boundary(at) => self.begin_clause(at + 1),
            Term::Adjective(..) | Term::Type(_) | Term::Untested => return self.adjective(at),
            Term::Inequivalent(differs) => return self.inequivalent(*differs, at),
            Term::Tuple(tuple) => self.tuple(tuple, at),
            Term::Modifier => return self.modifier(at),
            Term::Code | Term::Codes | Term::Matrix | Term::Matrices | Term::It | Term::Label(_) | Term::List => {
                self.noun(at)
            }
            Term::Part(part) => self.part(*part, at),
            Term::Derived | Term::Changed | Term::QuantumCode => self.part(Owner::Other, at),
            Term::Quantity(quantity) if self.is_in_subject(at) && !self.clause.has_noun => {
                self.clause.quantity = Some(*quantity)
            }
            // "Order" may come late, as in "the group is PSL(3,2), of order 168".
            Term::Quantity(Quantity::Order) | Term::Words | Term::Data => self.phrase.has_noun = true,
            Term::This | Term::These | Term::Below | Term::Above if !self.phrase.has_noun && *next != Term::End => {
                self.point_back(at);
            }
            Term::No if self.clause.mood != Mood::Negative && !matches!(next, Term::End | Term::Sign(_)) => {
                self.set_subject(Owner::Other)
            }
            Term::All | Term::No | Term::Both
                if self.is_in_subject(at) && !matches!(next, Term::Words | Term::Matrix) || *next == Term::Code =>
            {
                self.plurals = self.plurals.max(usize::from(self.is_own()));
            }
            Term::Several
                if self.clause.verb.is_some_and(|verb| verb < at) && !self.presents || items.word(at).contains(' ') =>
            {
                self.worry(Worry::Logic)
            }
            Term::We | Term::There | Term::Let | Term::Is | Term::Has | Term::Makes | Term::Made => {
                return self.verb(at);
            }
            Term::Not => self.negation = self.negation.xor(Some(at)),
            Term::With
            | Term::Which
            | Term::Of
            | Term::Preposition
            | Term::From
            | Term::And
            | Term::Or
            | Term::Sign(',') => self.link(at),
            Term::Sign('(' | '[') => {
                if let Some((properties, end)) = items.paired_measures(at).filter(|found| !found.0.is_empty()) {
                    // More tuples may follow, of which this code has one.
                    self.worry(if items.is_sign(end, ",") && matches!(items.term(end + 1), Term::Tuple(_)) {
                        Worry::Subject
                    } else {
                        Worry::None
                    });
                    properties.into_iter().for_each(|property| _ = self.claim(property, true, at, end));
                    return end;
                }
                self.outer.push((self.phrase, self.clause.subject));
                self.phrase.has_noun = false;
            }
            Term::Sign(')' | ']') => {
                (self.phrase, self.clause.subject) = self.outer.pop().unwrap_or((self.phrase, self.clause.subject))
            }
            // A key that is not known keeps its own number, as in `seed=3`.
            Term::Aside | Term::Unknown | Term::Name
                if self.is_key(at) && matches!(items.term(at + 2), Term::Number(_)) =>
            {
                return at + 3;
            }
            Term::Aside => {
                // "LCD bound" claims nothing.
                if let Term::Adjective(..) = before {
                    self.record.retract(self.place(at - 1));
                }
                self.is_aside = true;
                self.set_subject(Owner::Other);
            }
            Term::Best => {
                self.is_aside |= self.has_own_code;
                let noun = at + 1 + usize::from(matches!(next, Term::Adjective(..)));
                let is_key = self.is_key(noun - 1)
                    || matches!(items.term(noun), Term::Quantity(_) | Term::Relation(_))
                    || *before == Term::Place;
                if is_key
                    || self.clause.verb.is_some() && self.is_in_subject(at) && !self.presents
                    || self.has_own_code && matches!(before, Term::The | Term::Sign(';' | '('))
                {
                    self.set_subject(Owner::Other);
                } else if items.word(at).len() > 5 {
                    return self.adjective(at);
                }
            }
            Term::Rule => {
                self.record.retract(self.place(self.clause.segment));
                (self.is_silent, self.clause.segment) = (true, at);
            }
            Term::UpTo => self.qualify_last(at),
            Term::Place => {
                // "from Table 2" names no code.
                if self.phrase.owner == Owner::Other && !self.phrase.has_code {
                    self.phrase.is_oblique = true;
                }
                return if matches!(next, Term::Number(_)) { at + 2 } else { at + 1 };
            }
            Term::Unknown | Term::Name => self.unknown(at),
            _ => self.circumstance(at),
        }
        at + 1
    }

    fn is_key(&self, at: usize) -> bool {
        self.items.is_sign(at + 1, ":") || *self.items.term(at + 1) == Term::Relation(Relation::Equal)
    }

    /// "up to permutation" and "up to scalars" make another claim of the one just before them.
    fn qualify_last(&mut self, at: usize) {
        if let Some((start, end, _)) = self.last
            && (end == at || end + 1 == at && self.items.is_sign(end, "(,"))
            && !matches!(self.items.term(start), Term::Tuple(_) | Term::Inequivalent(_))
        {
            self.record.retract(self.place(start));
        }
    }

    /// An unknown word is harmless as an adjective before its noun. Anywhere else it may be a verb, or change the sense.
    fn unknown(&mut self, at: usize) {
        let (items, word) = (self.items, self.items.word(at));
        self.unknowns += usize::from(*items.term(at) == Term::Unknown);
        let is_verb = matches!(items.term(at + 1), Term::A | Term::The)
            || word.ends_with("ing") && *items.term(at) == Term::Unknown;
        let is_adverb = word.ends_with("ly") && matches!(items.term(at + 1), Term::Adjective(..));
        let is_qualifier = matches!(items.term(at + 1), Term::Quantity(_) | Term::Part(_))
            && (items.word(at + 1).len() > 1 || items.gap(at + 1) == Gap::None);
        let is_stray = *items.term(at) == Term::Unknown
            && (self.phrase.has_noun || matches!(items.before(at), Term::Is | Term::Which | Term::Not));
        if is_verb || is_adverb || is_qualifier || is_stray {
            self.worry(Worry::Wording);
        }
    }

    fn point_back(&mut self, at: usize) {
        let is_of_part = self.is_in_subject(at) && !matches!(self.clause.subject, Owner::Own | Owner::Other);
        if (self.phrase.owner == Owner::Other || self.clause.worry == Worry::Subject)
            && self.setting.owner == Owner::Own
        {
            let is_code = (at + 1..at + 6)
                .map(|at| self.items.term(at))
                .take_while(|term| !matches!(term, Term::Preposition | Term::Then))
                .any(|term| matches!(term, Term::Code | Term::Codes | Term::Tuple(_) | Term::Matrix | Term::Matrices));
            if !is_code {
                return;
            }
            self.begin_phrase(Owner::Own, at);
            self.unknowns = 0;
            if !is_of_part && !self.is_in_subject(at) {
                (self.clause.subject, self.clause.worry) = (Owner::Own, Worry::None);
            }
        }
        self.plurals += usize::from(*self.items.term(at) == Term::These && self.clause.verb == Some(at + 1));
    }

    fn noun(&mut self, at: usize) {
        let (items, term) = (self.items, self.items.term(at));
        let is_code = matches!(term, Term::Code | Term::Codes | Term::It | Term::Label(_));
        if let Term::Label(label) = term {
            self.label(label, at);
        }
        if matches!(term, Term::Codes | Term::Matrices) && self.is_own() {
            // A heading that names several kinds of code claims none of them.
            let has_kinds = (self.clause.segment.max(at.saturating_sub(12))..at).any(|at| {
                matches!(items.term(at), Term::And | Term::Or)
                    && matches!(items.before(at), Term::Adjective(..) | Term::Type(_) | Term::Codes | Term::Part(_))
            });
            if has_kinds
                && *term == Term::Codes
                && (self.clause.verb.is_none() || self.is_in_subject(at) || self.presents)
            {
                self.record.retract(0);
                self.is_silent = true;
            }
            self.plurals += 1;
        }
        self.has_own_code |= is_code && (self.is_own() || *term == Term::It);
        self.phrase.has_noun |= *term != Term::List;
        self.phrase.has_code |= is_code;
        self.clause.has_noun |= *term != Term::List;
    }

    /// A label in the subject says which code the clause is about.
    fn label(&mut self, label: &str, at: usize) {
        let is_source = self.phrase.owner == Owner::Other && self.clause.subject == Owner::Own;
        if label == "C" || !self.is_in_subject(at) || is_source || self.clause.labels.len() == MAX_LABELS {
            return;
        }
        self.clause.labels.push(label.into());
        if !label.ends_with(|c: char| c.is_ascii_digit()) && !self.presents {
            self.clause.worry = self.clause.worry.max(Worry::Subject);
        }
    }

    /// The dual, the hull, the group, or a code that is made from this one.
    fn part(&mut self, part: Owner, at: usize) {
        let (items, term) = (self.items, self.items.term(at));
        let is_possessed =
            (self.phrase.start.saturating_sub(1).max(at.saturating_sub(5))..at).any(|at| *items.term(at) == Term::Its);
        let is_first = !self.clause.has_noun && !self.has_own_code && self.phrase.owner == self.clause.subject;
        let is_code = matches!(part, Owner::Dual | Owner::Other) && *term != Term::QuantumCode;
        // "Even subcode of the Golay code" and "the dual is generated by" name the code that follows them.
        let is_shown = if self.clause.verb.is_some() {
            self.presents && !self.setting.is_stated
        } else {
            part == Owner::Other || *items.term(at + 1) == Term::Of
        };
        if is_code && is_first && is_shown && !is_possessed && !self.is_key(at) {
            self.clause.has_noun |= *term != Term::Changed;
            let is_ambiguous =
                part == Owner::Dual || *term == Term::Changed && matches!(items.term(at + 1), Term::Tuple(_));
            self.clause.worry = self.clause.worry.max(if is_ambiguous { Worry::Subject } else { Worry::None });
            return;
        }
        if *term == Term::Changed && !is_possessed && !self.is_in_subject(at) && !self.is_key(at) {
            return;
        }
        if !self.phrase.has_noun && !self.phrase.has_code || *term == Term::QuantumCode && !self.phrase.has_code {
            self.record.retract(self.place(self.phrase.start.max(self.measured.last().map_or(0, |span| span.1))));
        }
        let part = if self.phrase.owner == Owner::Own { part } else { Owner::Other };
        if is_possessed
            || is_first
            || self.is_in_subject(at)
            || self.is_key(at)
            || self.clause.verb.is_none() && at == self.clause.segment
        {
            self.set_subject(part);
            // "Dual code: [7,3,4]" may head the dual's own matrix.
            if part == Owner::Dual
                && !is_possessed
                && !self.setting.is_stated
                && (self.presents || self.clause.verb.is_none())
            {
                self.clause.worry = self.clause.worry.max(Worry::Subject);
            }
        }
        self.phrase = Phrase {
            owner: part,
            has_noun: true,
            has_code: is_code || *term == Term::QuantumCode,
            start: at,
            ..self.phrase
        };
    }

    fn verb(&mut self, at: usize) -> usize {
        let (items, term) = (self.items, self.items.term(at));
        let is_ours = self.clause.verb.is_some_and(|verb| *items.term(verb) == Term::We);
        let unless_presented = if self.presents { Worry::None } else { Worry::Subject };
        match term {
            Term::We => self.begin_phrase(Owner::Other, at),
            Term::Let => self.clause.worry = self.clause.worry.max(unless_presented),
            Term::Made if !is_ours => {}
            Term::Is | Term::Has if !is_ours => {
                let is_relative =
                    self.clause.verb != Some(at) && !matches!(items.before(at), Term::And | Term::Sign(','));
                let (owner, worry) = if is_relative {
                    (self.phrase.owner, self.phrase.worry)
                } else {
                    (self.clause.subject, Worry::None)
                };
                self.phrase = Phrase { worry, ..Phrase::new(owner, at + 1) };
                if *term == Term::Is
                    && self.clause.verb == Some(at)
                    && (self.clause.quantity.is_some() || owner != Owner::Own)
                {
                    if let Some(measure) = items.value(owner, self.clause.quantity, at) {
                        return self.measure(measure, at);
                    }
                    if self.clause.quantity.is_some() {
                        self.set_subject(Owner::Other);
                    }
                }
            }
            // What is made from the code at hand is another code.
            Term::Makes
                if self.clause.verb == Some(at)
                    && (self.clause.segment..at).any(|at| matches!(items.term(at), Term::Aside | Term::Best)) => {}
            _ if self.has_own_code || self.setting.owner != Owner::Own => {
                self.is_made = self.phrase.owner == Owner::Own || is_ours || *items.before(at) == Term::Preposition;
                self.set_subject(Owner::Other);
            }
            _ => {
                let is_direct = matches!(items.term(at + 1), Term::Quantity(_) | Term::Part(_) | Term::Tuple(_));
                let is_drawn = is_direct && (is_ours || matches!(items.before(at), Term::This | Term::Matrix));
                let is_purpose = *items.before(at) == Term::Preposition;
                let worry = if is_purpose {
                    Worry::Subject
                } else if is_drawn {
                    Worry::None
                } else {
                    unless_presented
                };
                self.clause =
                    Clause { verb: self.clause.verb, mood: Mood::Definite, worry, ..Clause::new(Owner::Own, at) };
                self.begin_phrase(Owner::Own, at + 1);
            }
        }
        at + 1
    }

    fn link(&mut self, at: usize) {
        let (items, Phrase { owner, has_code, is_oblique, .. }) = (self.items, self.phrase);
        let (term, before, next) = (items.term(at), items.before(at), items.term(at + 1));
        let (subject, follows_claim) = (self.clause.subject, self.last.filter(|last| last.1 == at));
        let is_measure = matches!(next, Term::Quantity(_) | Term::Part(_) | Term::List | Term::Product(_));
        // The phrase before named nothing that the link could be about.
        let is_idle = owner == subject || !has_code && is_oblique;
        match term {
            Term::Of if is_measure && !matches!(before, Term::Derived | Term::Unknown) && items.word(at) == "of" => {
                self.phrase = Phrase { has_noun: false, start: at + 1, ..self.phrase };
            }
            Term::With | Term::Which => {
                let worry = if is_measure && is_idle { Worry::None } else { self.phrase.worry };
                self.phrase = Phrase {
                    worry,
                    has_code: has_code && !is_idle,
                    ..Phrase::new(if is_idle { subject } else { owner }, at + 1)
                };
            }
            Term::Of if matches!(before, Term::Part(_) | Term::Quantity(_)) && self.is_in_subject(at) => {
                // "The hull of this code" is the code's own; "the hull of an LCD code" is not.
                let is_plain = matches!(next, Term::This | Term::Label(_) | Term::Its | Term::It | Term::Matrix)
                    || *next == Term::The
                        && matches!(
                            items.term(at + 2),
                            Term::Code | Term::Below | Term::Above | Term::Part(_) | Term::Matrix
                        );
                match next {
                    _ if is_plain => {
                        self.begin_phrase(if subject == Owner::Other { subject } else { Owner::Own }, at + 1)
                    }
                    Term::The if subject == Owner::Own => self.clause.worry = self.clause.worry.max(Worry::Subject),
                    _ => self.set_subject(Owner::Other),
                }
            }
            Term::Of
                if matches!(
                    before,
                    Term::Meaning(_)
                        | Term::Matrix
                        | Term::Matrices
                        | Term::List
                        | Term::Recipe(_)
                        | Term::All
                        | Term::No
                        | Term::Both
                        | Term::Several
                        | Term::Number(_)
                        | Term::Place
                        | Term::Family(_)
                ) =>
            {
                self.phrase = Phrase { has_noun: false, start: at + 1, ..self.phrase };
            }
            Term::Of | Term::Preposition | Term::From => {
                // "claimed to be" and "fails to be" go on with the subject.
                self.is_made &= *term != Term::From;
                if *next != Term::Is {
                    self.phrase = Phrase { is_oblique: *term != Term::From, ..Phrase::new(Owner::Other, at + 1) };
                    self.negation = None;
                }
            }
            Term::Or if follows_claim.is_some_and(|last| last.2) || items.word(at) == "nor" => {
                self.negation = (self.clause.mood != Mood::Negative).then_some(at);
            }
            Term::Or => {
                if let Some((start, ..)) = follows_claim {
                    self.record.worry(self.place(start), Worry::Logic);
                }
                self.worry(Worry::Logic);
            }
            _ => {
                // "None is LCD and even" denies only that both hold.
                if let (Mood::Negative, Some((start, ..))) = (self.clause.mood, self.last)
                    && !self.is_in_subject(at)
                {
                    if *term == Term::And {
                        self.record.worry(self.place(start), Worry::Logic);
                    }
                    self.clause.worry = Worry::Logic;
                }
                let goes_on = matches!(next, Term::Which | Term::With)
                    || is_measure && self.measured.last().is_some_and(|span| span.1 == at);
                self.negation = None;
                self.clause.segment = if *term == Term::And { self.clause.segment } else { at + 1 };
                if goes_on && !is_idle {
                    return;
                }
                let is_predicate = matches!(next, Term::Is | Term::Has) || self.is_in_subject(at);
                // After a tuple, the list may go on with the other code or return to this one.
                let worry = match self.phrase.worry {
                    _ if !is_idle && has_code && !is_predicate => Worry::Subject,
                    worry if *term == Term::And && !is_predicate || worry == Worry::Logic => worry,
                    _ => Worry::None,
                };
                let owner = if *term == Term::And && !is_predicate && !is_idle && !has_code { owner } else { subject };
                let owner =
                    if *term == Term::And && is_oblique && !is_predicate && !is_measure { Owner::Other } else { owner };
                self.phrase = Phrase { worry, ..Phrase::new(owner, at + 1) };
            }
        }
    }

    /// "formally self-dual" is not tested, and "designed distance 5" is no claim about d.
    fn modifier(&mut self, at: usize) -> usize {
        let items = self.items;
        let next = at + 1 + usize::from(matches!(items.term(at + 1), Term::Product(_)));
        match items.term(next) {
            Term::Adjective(..) | Term::Untested => self.untested(at, next + 1),
            _ => items.measure(next, self.phrase.owner).map_or(at + 1, |measure| measure.end),
        }
    }

    fn untested(&mut self, start: usize, end: usize) -> usize {
        let word = self.items.quote(start, end).to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ");
        if self.negation.take().is_none() && self.is_own() {
            let claim = CodeClaim::new(Property::Untested(word), self.items.quote(start, end), 0);
            self.state(Says::Claim(claim), start, end);
        }
        end
    }

    /// The answer to an adjective, as in `LCD: no`, and where it ends. An answer that is not understood is `None`.
    fn answer(&self, after: usize) -> (Option<bool>, usize) {
        let items = self.items;
        let start = after + usize::from(*items.term(after) == Term::Code && items.gap(after) == Gap::None);
        let start = if items.is_sign(start, "(")
            && items.is_sign(start + 2, ")")
            && matches!(items.term(start + 1), Term::Label(_))
        {
            start + 3
        } else {
            start
        };
        let is_link = |at: &usize| {
            items.is_sign(*at, ":?(-…|") || matches!(items.term(*at), Term::Relation(Relation::Equal) | Term::Is)
        };
        let at = start + (start..start + 3).take_while(is_link).count();
        let is_keyed = self.is_key(start - 1);
        let end = if items.is_sign(at - 1, "(") { items.skip(at + 1, ")") } else { at + 1 };
        let is_last = matches!(items.term(at + 1), Term::End | Term::Sign(_) | Term::Quantity(_) | Term::Adjective(..));
        match (items.term(at), &*items.word(at).to_ascii_lowercase()) {
            (Term::Answer(answer), _) => (Some(*answer), end),
            (Term::No, "no") if is_last && !items.is_sign(at + 1, "/") => (Some(false), end),
            (_, word @ ("1" | "0" | "y" | "n" | "t" | "f" | "x"))
                if is_keyed && is_last && !items.is_sign(at + 1, "/") =>
            {
                ((word != "x").then_some(["1", "y", "t"].contains(&word)), end)
            }
            (Term::Tuple(_) | Term::Label(_) | Term::Matrix | Term::Meaning(_), _) => (Some(true), after),
            (Term::Quantity(_), _) if items.measure(at, Owner::Own).is_some() => (Some(true), after),
            (Term::End, _) if at == start + 1 && items.is_sign(start, ":") && !self.setting.is_stated => {
                (Some(true), after)
            }
            (Term::End, _) if at > start => (None, at),
            (Term::Number(_), _) if items.is_sign(start, "(") => (None, after),
            _ if is_keyed && !self.is_prose => (None, end),
            _ => (Some(true), after),
        }
    }

    fn adjective(&mut self, at: usize) -> usize {
        let term = self.items.term(at);
        let (answer, end) = self.answer(at + 1);
        let Some(answer) = answer else { return end };
        match term {
            // d_LCD is a function, and "n k d LCD" a header.
            _ if matches!(self.items.before(at), Term::Quantity(_)) => end,
            Term::Adjective(Property::Even, _) if !self.is_parity(at) => end,
            Term::Untested if !self.qualifies_code(at) => end,
            Term::Adjective(property, is_affirmed) => {
                self.worry(if self.qualifies_code(at) { Worry::None } else { Worry::Wording });
                if *property == Property::Cyclic && answer && self.negation.is_none() && self.is_of_matrix() {
                    self.record.add(Says::Family(FirstRows::Cyclic), self.place(at));
                }
                self.claim(property.clone(), *is_affirmed == answer, at, end)
            }
            Term::Type(parity) => {
                if answer && self.negation.is_none() && self.clause.mood != Mood::Negative {
                    self.claim(Property::SelfDual, true, at, end);
                } else {
                    self.worry(Worry::Wording);
                }
                self.claim(parity.clone(), answer, at, end)
            }
            _ if answer => self.untested(at, at + 1).max(end),
            _ => end,
        }
    }

    /// "inequivalent to C₁" and "pairwise inequivalent codes". Any other use is not tested.
    fn inequivalent(&mut self, differs: bool, at: usize) -> usize {
        let items = self.items;
        let has_object = items.word(at + 1) == "to";
        let name = at + 2 + usize::from(*items.term(at + 2) == Term::Code);
        let rival = match items.term(name) {
            Term::Label(label) if has_object && label != "C" => Some(label.clone()),
            Term::Number(number) if has_object && name > at + 2 => Some(number.to_string()),
            _ => None,
        };
        let is_pairwise = ["pairwise", "mutually"].iter().any(|word| items.word(at).to_lowercase().starts_with(word));
        let is_of_several = self.setting.is_stated
            || self.plurals > 0
            || self.clause.labels.len() > 1
            || is_pairwise
            || (at + 1..at + 9).any(|at| matches!(items.term(at), Term::Codes | Term::Matrices));
        let is_affirmed = differs && self.negation.is_none() && self.clause.mood != Mood::Negative;
        let end = if rival.is_some() { name + 1 } else { at + 1 };
        match rival {
            // "permutation equivalent" is another relation.
            _ if matches!(items.before(at), Term::Data | Term::Modifier) => self.untested(at - 1, at + 1),
            Some(_) => self.claim(Property::Inequivalent { rival, outcome: None }, differs, at, end),
            None if is_affirmed && !has_object && is_of_several => {
                self.claim(Property::Inequivalent { rival, outcome: None }, true, at, end)
            }
            None if differs && self.clause.mood != Mood::Negative && !items.word(at).starts_with("not") => {
                self.untested(at, end)
            }
            None => end,
        }
    }

    /// Whether "even" or "odd" is said of a code, and not of a length.
    fn is_parity(&self, at: usize) -> bool {
        use Term::*;
        let items = self.items;
        let is_before_code = matches!(
            items.term(at + 1),
            Code | Codes
                | Adjective(..)
                | Tuple(_)
                | Ary(_)
                | Modifier
                | Product(_)
                | End
                | Sign(_)
                | And
                | Or
                | Then
                | Relation(_)
                | Answer(_)
        );
        let is_of_number = |at| matches!(items.before(at), Quantity(_));
        let is_predicate = matches!(items.before(at), Is | Sign(':')) && is_of_number(at - 1);
        is_before_code && !is_of_number(at) && !is_predicate
    }

    fn measure(&mut self, Measure { says, label, end }: Measure, start: usize) -> usize {
        let (items, place) = (self.items, self.place(start));
        self.measured.push((start, end));
        let is_firm = self.is_of_matrix() && !(self.phrase.is_oblique && self.is_prose);
        let firmness = |firmness| if is_firm { firmness } else { Firmness::Mentioned };
        match says {
            Measured::Claim(property, is_affirmed) => {
                // A value that a verb leads to is said of the subject, whose part the measure has taken into account.
                let phrase = self.phrase;
                let names_part = items.head(start).part.is_some() || matches!(items.term(start), Term::Trivial(_));
                if phrase.owner != Owner::Other && (phrase.owner == Owner::Own || !names_part) {
                    self.phrase.owner = Owner::Own;
                }
                let labels = label
                    .filter(|label| label != "C")
                    .map(|label| std::mem::replace(&mut self.clause.labels, vec![label]));
                if self.phrase.owner == Owner::Own {
                    let verb = self.clause.verb.take_if(|verb| (start..end).contains(verb));
                    self.claim(
                        property,
                        is_affirmed,
                        if verb == Some(start) { self.clause.segment } else { start },
                        end,
                    );
                }
                self.clause.labels = labels.unwrap_or_else(|| std::mem::take(&mut self.clause.labels));
                self.phrase = Phrase { has_noun: true, ..phrase };
            }
            Measured::Field(q) => self.record.add(Says::Field(q, firmness(Firmness::Declared)), place),
            Measured::Residues(p) => {
                let is_key = items.word(start).len() > 6;
                self.record
                    .add(Says::Field(p, firmness(if is_key { Firmness::OfCode } else { Firmness::Mentioned })), place);
            }
            Measured::Characteristic(p) => {
                let is_spelled = items.word(start).len() > 1 || self.setting.is_stated && start > 0;
                self.record.characteristic =
                    Some((place, p, firmness(if is_spelled { Firmness::OfCode } else { Firmness::Mentioned })));
            }
            Measured::Degree(m) => {
                let is_of_field = items.word(start).len() > 1
                    || self.record.characteristic.is_some_and(|found| found.2 > Firmness::Mentioned);
                self.record.degree = Some(m).filter(|_| is_of_field);
            }
            Measured::Modulus(coefficients) => self.record.add(Says::Modulus(coefficients), place),
            Measured::Nothing => {}
        }
        self.clause.has_noun = true;
        end
    }

    fn tuple(&mut self, tuple: &Tuple, at: usize) {
        let (items, owner) = (self.items, self.phrase.owner);
        let words = items.word(at);
        if let Form::Quantum(c) = tuple.form {
            // It is this code's, unless it is cited or compared with.
            let is_keyed = at > 1 && self.is_key(at - 2) && *items.term(at - 2) == Term::QuantumCode;
            let is_named = is_keyed || *items.before(at) == Term::QuantumCode && self.clause.subject == Owner::Own;
            if (owner == Owner::Own || self.is_made || is_named) && !self.is_aside && self.setting.owner == Owner::Own {
                let stated = StatedQuantumCode { n: tuple.n, k: tuple.k as u32, d: tuple.d, c, q: tuple.q };
                // "a binary [[12,6,5;6]] code" may come from a quaternary one.
                if matches!(items.before(at), Term::Ary(_) | Term::Adjective(..)) && !self.phrase.has_code {
                    self.record.retract(self.place(self.phrase.start));
                }
                self.phrase.owner = Owner::Own;
                self.claim(Property::Quantum(stated), true, at, at + 1);
            }
            self.is_made = false;
            self.phrase = Phrase { owner: Owner::Other, has_code: true, ..self.phrase };
            return;
        }
        // [3, 2] may be a citation, and (7,4,3) a vector.
        let is_named = |at: usize| {
            matches!(
                items.term(at),
                Term::Code | Term::Codes | Term::Matrix | Term::Meaning(_) | Term::Adjective(..) | Term::Ary(_)
            )
        };
        let is_sure = tuple.form != Form::Parentheses && tuple.d.is_some() && *items.before(at) != Term::Place
            || (at + 1..at + 4)
                .take_while(|&at| !matches!(items.term(at), Term::Sign(_) | Term::Preposition))
                .any(is_named)
            || !self.is_prose && (at == 0 || is_named(at - 1))
            || (at.saturating_sub(2)..at).any(|at| *items.term(at) == Term::List);
        let is_assigned = at > 1
            && (tuple.form == Form::Parentheses || matches!(items.before(at), Term::Relation(_)))
            && self.is_key(at - 2)
            && matches!(items.term(at - 2), Term::Unknown | Term::Data | Term::Words | Term::Quantity(_));
        if !is_sure || is_assigned {
            return;
        }
        if let Some(q) = tuple.q {
            self.record.add(
                Says::Field(q, if self.is_own() { Firmness::OfCode } else { Firmness::Mentioned }),
                self.place(at),
            );
        }
        // "Hamming code in standard notation [7,4,3]" goes on with the subject.
        let is_resumed = self.phrase.is_oblique
            && !self.phrase.has_code
            && !self.is_prose
            && at + 1 == items.list.len()
            && matches!(items.before(at), Term::Unknown | Term::Number(_));
        let part = match owner {
            Owner::Dual => tuple.d.map(Property::DualMinimumWeight),
            Owner::Hull => tuple.k.try_into().ok().map(|k| Property::Hull(Amount::Exactly(k))),
            _ => None,
        };
        if let Some(property) = part {
            self.phrase.owner = Owner::Own;
            self.claim(property, true, at, at + 1);
            self.phrase.owner = owner;
        } else if self.is_own() || is_resumed && self.clause.subject == Owner::Own && !self.is_silent {
            let is_denied = self.negation.take().is_some() || self.clause.mood == Mood::Negative;
            self.worry(if is_denied {
                Worry::Logic
            } else if is_resumed {
                Worry::Wording
            } else {
                Worry::None
            });
            self.state(tuple.says(words), at, at + 1);
            self.last = Some((at, at + 1, false));
            self.has_own_code = true;
        }
        self.phrase.has_code = true;
    }

    /// Claims a property of what the phrase is about. Returns `end`.
    fn claim(&mut self, property: Property, is_affirmed: bool, start: usize, end: usize) -> usize {
        let items = self.items;
        let negation = self.negation.take();
        let is_denied = self.clause.mood == Mood::Negative;
        let property = match (self.phrase.owner, property) {
            _ if self.is_silent || is_denied && self.is_in_subject(start) => return end,
            (Owner::Own, property) | (Owner::Dual, property @ (Property::Lcd | Property::SelfDual)) => property,
            (Owner::Dual, Property::SelfOrthogonal) => Property::DualContaining,
            _ => return end,
        };
        if let Some(not) = negation {
            // "Not a binary LCD code" and "not an even LCD code" deny several things at once.
            let is_plain = (not + 1..start).all(|at| {
                matches!(items.term(at), Term::A | Term::Is | Term::Has | Term::Product(_) | Term::Preposition)
            });
            let is_compound = matches!(items.term(end), Term::Adjective(..) | Term::Tuple(_))
                && self.is_prose
                && items.gap(not + 1) != Gap::Hyphen;
            self.worry(if !is_plain || is_compound { Worry::Logic } else { Worry::None });
        } else if is_denied
            && matches!(items.term(end), Term::Adjective(..) | Term::Tuple(_) | Term::With | Term::Quantity(_))
        {
            self.worry(Worry::Logic);
        }
        let negated = !is_affirmed ^ negation.is_some() ^ is_denied;
        let named = (start..end.min(start + 12))
            .find_map(|at| if let Term::Product(product) = items.term(at) { Some(*product) } else { None });
        self.record.products.extend(named.map(|product| (self.place(start), product)));
        let product = named.or(self.phrase.product).filter(|_| property.depends_on_product());
        let is_after_product = matches!(items.before(start), Term::Product(_));
        let first = negation.filter(|&not| items.word(not) != "or").unwrap_or(start - usize::from(is_after_product));
        let claim = CodeClaim { negated, product, ..CodeClaim::new(property, items.quote(first, end), 0) };
        self.state(Says::Claim(claim), start, end);
        self.last = Some((start, end, negated));
        end
    }

    /// Adds claims, with the present doubt, for each code that the subject names.
    fn state(&mut self, mut says: Says, start: usize, end: usize) {
        if self.setting.is_stated {
            self.claimed.push((start, end));
        }
        let worry = if self.is_lost() { Worry::Wording } else { Worry::None };
        if let Some(doubt) = self.phrase.worry.max(self.clause.worry).max(worry).doubt() {
            says.claims().iter_mut().for_each(|claim| claim.doubt = Some(doubt.clone()));
        }
        let at = self.place(start).max(self.record.statements.last().map_or(0, |last| last.at));
        match &self.clause.labels[..] {
            [] => self.record.add(says, at),
            labels => self.record.statements.extend(labels.iter().map(|label| Statement {
                says: says.clone(),
                at,
                about: Some(label.clone()),
            })),
        }
    }

    /// What is no claim, but bears on how the matrix is read: its field, its meaning, its shape.
    fn circumstance(&mut self, at: usize) {
        let (items, place, is_of_matrix) = (self.items, self.place(at), self.is_of_matrix());
        let (before, next) = (items.before(at), items.term(at + 1));
        let is_keyed = at > 1
            && self.is_key(at - 2)
            && matches!(items.term(at - 2), Term::Quantity(Quantity::FieldOrder) | Term::Ring | Term::Element(..));
        let is_declared =
            *before == Term::Over || *before == Term::The && *items.before(at - 1) == Term::Over || is_keyed;
        let is_negated = self.negation == Some(at.wrapping_sub(1));
        let says = match items.term(at) {
            Term::Ary(_) | Term::Product(_) | Term::Family(_) | Term::Meaning(_) | Term::Additive
                if is_negated && items.gap(at) == Gap::Hyphen =>
            {
                self.negation = None;
                return;
            }
            Term::Field(q) | Term::Ary(q) => {
                let is_space = matches!(items.before(at.wrapping_sub(1)), Term::Code | Term::Codes | Term::Label(_))
                    && *before == Term::Preposition
                    && items.is_sign(at + 1, "^");
                let is_of_code = self.is_own() && (!self.is_prose || matches!(items.term(at), Term::Ary(_)));
                let firmness = match () {
                    _ if !is_of_matrix && !is_space || self.negation.is_some() => Firmness::Mentioned,
                    _ if is_declared => Firmness::Declared,
                    _ if is_of_code
                        || is_space && !self.is_silent
                        || self.presents && self.phrase.owner == Owner::Own =>
                    {
                        Firmness::OfCode
                    }
                    _ => Firmness::Mentioned,
                };
                self.record.add(Says::Field(*q, firmness), place);
                // GF(4) = {0, 1, a, b}
                if *q == 4
                    && self.is_key(at)
                    && (items.small(at + 2), items.small(at + 4)) == (Some(0), Some(1))
                    && items.is_sign(at + 7, ",")
                    && items.word(at + 6) != items.word(at + 8)
                {
                    for (power, name) in [(1, items.word(at + 6)), (2, items.word(at + 8))] {
                        if name.chars().count() == 1 && name.starts_with(char::is_alphabetic) {
                            self.record.add(Says::Element { name: name.into(), power }, place);
                        }
                    }
                }
                return;
            }
            Term::Polynomial(polynomial)
                if polynomial.is_equation && polynomial.is_in_generator
                    || at > 1
                        && items.is_sign(at - 1, ",")
                        && items.is_sign(at + 1, ")")
                        && matches!(items.term(at - 2), Term::Field(_)) =>
            {
                let is_first = !self
                    .record
                    .statements
                    .iter()
                    .rev()
                    .take(4)
                    .any(|statement| matches!(statement.says, Says::Modulus(_)));
                match polynomial.modulus() {
                    Some(coefficients) if is_first => Says::Modulus(coefficients),
                    _ => return,
                }
            }
            Term::Element(name, power) => Says::Element { name: name.clone(), power: *power },
            _ if !is_of_matrix => return,
            Term::Product(_) | Term::Additive if !self.qualifies_code(at) && !items.word(at).contains(' ') => return,
            Term::Product(product) => {
                self.phrase.product = Some(*product);
                if !self.is_key(at) || self.answer(at + 1).0 != Some(false) {
                    self.record.products.push((place, *product));
                }
                return;
            }
            Term::Ring if (is_declared || matches!(next, Term::Code | Term::Codes)) && self.is_own() => {
                Says::NotLinear(format!("this code is over a ring (“{}”), and not over a field", items.word(at)))
            }
            Term::Additive if self.is_own() && !is_negated && (self.presents || !self.is_prose) => Says::NotLinear(
                format!("this code is {}, and only linear codes are supported", items.word(at).to_lowercase()),
            ),
            Term::Meaning(meaning) if !is_negated => {
                self.phrase.has_noun |= *meaning != Meaning::Redundancy;
                self.plurals += usize::from(items.word(at).ends_with("ces") && self.plurals == 0);
                Says::Meaning(*meaning)
            }
            Term::Identity { size, beside, is_left } => {
                Says::Identity { size: *size, beside: beside.clone(), is_left: *is_left }
            }
            Term::Size(rows, columns) => Says::Size { rows: *rows, columns: *columns },
            Term::Family(family) => {
                self.untested(at, at + 1);
                Says::Family(*family)
            }
            Term::Recipe(recipe) if !self.is_prose || items.introduces() || items.word(at).ends_with('s') => {
                Says::Recipe(*recipe)
            }
            Term::Radix(radix) => Says::Radix(*radix),
            _ => return,
        };
        self.record.add(says, place);
    }
}
