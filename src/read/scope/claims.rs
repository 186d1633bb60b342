//! Chooses the claims about a code from the sentences around its matrix.
//!
//! Of several triples, the one that fits the matrix is its claim. If none fits, the nearest is false where it stands as
//! the heading, and unclear inside a sentence. Other claims go with the triple that they stand by.

use std::cmp::Reverse;
use std::mem::discriminant;

use num_bigint::BigUint;

use super::Context;
use super::context::{Place, Said};
use crate::claim::{Amount, CodeClaim, Doubt, Property};
use crate::code::Code;
use crate::read::collect::Reader;
use crate::read::statement::{Force, Parameters, Says, Sentence, Statement, Style, Subject};

/// A title is about the matrix across so many blank lines at most, and any sentence across so much running text.
const MAX_PARAGRAPHS: u8 = 5;
const MAX_PROSE: u8 = 2;
/// A triple after more words than this stands inside a sentence, verb or no verb.
const MAX_TITLE_WORDS: usize = 8;

#[derive(Clone, Copy)]
struct Triple<'a> {
    /// The index of its sentence.
    index: usize,
    said: &'a Said,
    statement: &'a Statement,
    parameters: &'a Parameters,
    force: Force,
}

/// The claims chosen so far.
struct Chosen<'a> {
    code: &'a Code,
    /// The rows of the generator matrix as it was given. More than k, if they are dependent.
    rows: usize,
    reader: &'a mut Reader,
    claims: Vec<CodeClaim>,
}

fn parameters(statement: &Statement) -> Option<(&Parameters, Force)> {
    if let Says::Parameters(parameters, force) = &statement.says { Some((parameters, *force)) } else { None }
}

/// Whether a code's own claim leaves no room for one from a heading.
fn overrules(own: &CodeClaim, inherited: &CodeClaim) -> bool {
    let is_of_hull = |claim: &CodeClaim| claim.property.depends_on_product() && !claim.negated;
    let are_alike = match (&own.property, &inherited.property) {
        (Property::WordCount(first, _), Property::WordCount(second, _)) => first == second,
        (Property::DoublyEven, Property::SinglyEven) | (Property::SinglyEven, Property::DoublyEven) => !own.negated,
        // "Self-dual codes" and "hull dimension 4" can both be tested; "LCD" under "self-dual codes" starts a new part.
        (Property::Lcd, Property::Hull(Amount::Exactly(1..)))
        | (Property::Lcd, Property::SelfDual | Property::SelfOrthogonal)
        | (Property::SelfDual | Property::SelfOrthogonal, Property::Lcd) => is_of_hull(own) && is_of_hull(inherited),
        (first, second) => discriminant(first) == discriminant(second),
    };
    are_alike
        && own.doubt.is_none()
        && (own.product.is_none() || inherited.product.is_none() || own.product == inherited.product)
}

impl Chosen<'_> {
    fn fits(&self, parameters: &Parameters) -> bool {
        parameters.n as usize == self.code.n() && [self.code.k(), self.rows].contains(&(parameters.k as usize))
    }

    fn push(&mut self, sentence: &Sentence, statement: &Statement, claim: CodeClaim, unclear: bool) {
        let is_same = |other: &&mut CodeClaim| {
            (&other.property, other.negated, other.product) == (&claim.property, claim.negated, claim.product)
        };
        let line = (sentence.line + statement.lines_down as usize).min(sentence.last_line);
        self.reader.mark_statement(sentence);
        match self.claims.iter_mut().find(is_same) {
            Some(same) if same.doubt.is_some() && !unclear => *same = CodeClaim { line, ..claim },
            Some(_) => {}
            None => self.claims.push(CodeClaim { line, doubt: unclear.then(Doubt::of_subject), ..claim }),
        }
    }

    /// Whether a claim of this force can only be confirmed; or nothing, if it is about something else.
    fn is_unclear(&self, claim: &CodeClaim, force: Force) -> Option<bool> {
        match (force, &claim.property) {
            (Force::Weak, Property::Length(n)) if *n as usize != self.code.n() => None,
            (Force::Weak, Property::Dimension(k)) if *k as usize != self.code.k() => None,
            (Force::Weak, Property::Distribution(counts)) => {
                let total: Option<BigUint> = counts.iter().map(|count| count.1.parse::<BigUint>().ok()).sum();
                // Where n = 2k, the cosets are as many as the words.
                let size = BigUint::from(self.code.field().order()).pow(self.code.k() as u32);
                (total == Some(size)).then_some(self.code.n() == 2 * self.code.k())
            }
            (Force::Binary, _) => Some(!self.code.field().is_binary()),
            _ => Some(force == Force::Tentative),
        }
    }

    /// The triples that are about the code, and whether they are unclear.
    fn choose<'a>(&self, triples: &[Triple<'a>]) -> (Vec<Triple<'a>>, bool) {
        let about =
            |subject: Subject| triples.iter().copied().filter(move |triple| triple.statement.subject == subject);
        let mut fitting: Vec<Triple> = about(Subject::Own).filter(|triple| self.fits(triple.parameters)).collect();
        if fitting.is_empty() {
            // "Dual Hamming code [7,3,4]" is the code itself.
            fitting
                .extend(about(Subject::Dual).filter(|triple| self.fits(triple.parameters) && triple.said.prose == 0));
        }
        let rank = |triple: &Triple| {
            let Triple { said, parameters, force, .. } = triple;
            (
                parameters.d.is_some(),
                parameters.are_in_name,
                *force,
                Reverse(said.prose),
                Reverse(said.paragraphs),
                said.place == Place::Header,
            )
        };
        if let Some(best) = fitting.iter().copied().max_by_key(rank) {
            let agrees = |triple: &Triple| triple.parameters.d.is_none() || triple.parameters.d == best.parameters.d;
            fitting.retain(|triple| agrees(triple) || rank(triple) == rank(&best));
            let is_unclear = !fitting.iter().all(agrees) || best.said.prose > MAX_PROSE;
            fitting.sort_by_key(|a| std::cmp::Reverse((rank(a), a.index)));
            return (fitting, is_unclear);
        }
        let is_near = |triple: &Triple| match triple.said.place {
            Place::Header => triple.said.prose == 0 && triple.said.paragraphs <= MAX_PARAGRAPHS,
            Place::Trailer => {
                triple.said.paragraphs == 0 && (triple.said.sentence.content.looks_back || triple.statement.at > 0)
            }
        };
        let may_be_meant =
            |triple: &Triple| triple.force > Force::Weak || triple.parameters.n as usize == self.code.n();
        let nearest = about(Subject::Own)
            .filter(is_near)
            .filter(may_be_meant)
            .max_by_key(|triple| (triple.said.place == Place::Header, triple.index));
        let is_heading = |triple: Triple| {
            triple.said.sentence.content.style == Style::Title
                && triple.force == Force::Firm
                && triple.statement.at <= MAX_TITLE_WORDS
                && about(Subject::Own).filter(|other| other.index == triple.index).count() == 1
        };
        (nearest.into_iter().collect(), !nearest.is_some_and(is_heading))
    }

    fn take_own(&mut self, said: &[Said]) {
        let triples = said.iter().enumerate().flat_map(|(index, said)| {
            said.sentence.statements().filter_map(move |statement| {
                parameters(statement).map(|(parameters, force)| Triple { index, said, statement, parameters, force })
            })
        });
        let triples: Vec<Triple> = triples.take(400).collect();
        let (accepted, are_unclear) = self.choose(&triples);
        for Triple { said, statement, parameters, .. } in &accepted {
            parameters.claims().for_each(|claim| self.push(&said.sentence, statement, claim, are_unclear));
        }
        let is_accepted = |triple: &Triple| {
            accepted.iter().any(|other| std::ptr::eq(other.statement, triple.statement) && other.index == triple.index)
        };
        for triple @ Triple { said, statement, parameters, .. } in &triples {
            let fits_dual =
                parameters.n as usize == self.code.n() && parameters.k as usize + self.code.k() == self.code.n();
            if let Some(d) = parameters.d.filter(|_| {
                statement.subject == Subject::Dual && fits_dual && !is_accepted(triple) && said.prose <= MAX_PROSE
            }) {
                self.push(
                    &said.sentence,
                    statement,
                    CodeClaim { property: Property::DualMinimumWeight(d), ..parameters.length.clone() },
                    false,
                );
            }
        }
        for Triple { said, statement, parameters, .. } in &triples {
            if statement.subject == Subject::Hull && parameters.n as usize == self.code.n() && said.prose == 0 {
                let property = Property::Hull(Amount::Exactly(parameters.k));
                self.push(&said.sentence, statement, CodeClaim { property, ..parameters.length.clone() }, false);
            }
        }
        // A program whose n is not this code's has its other numbers for another code too.
        let claims = |said: &'_ Said| {
            said.sentence
                .statements()
                .filter_map(|statement| {
                    if let Says::Claim(claim, force) = &statement.says { Some((claim.clone(), *force)) } else { None }
                })
                .collect::<Vec<_>>()
        };
        let is_other_program = said
            .iter()
            .filter(|said| said.sentence.content.style == Style::Program)
            .flat_map(claims)
            .any(|(claim, force)| self.is_unclear(&claim, force).is_none());
        for (index, near) in said.iter().enumerate() {
            let content = &near.sentence.content;
            for statement in content.statements.iter().filter(|statement| statement.subject == Subject::Own) {
                let Says::Claim(claim, force) = &statement.says else { continue };
                let beside =
                    triples.iter().filter(|triple| triple.index == index && triple.statement.subject == Subject::Own);
                let by_place = match beside.min_by_key(|triple| triple.statement.at.abs_diff(statement.at + 1)) {
                    Some(triple) => is_accepted(triple).then_some(are_unclear),
                    None if is_other_program && content.style == Style::Program && content.uses.is_empty() => None,
                    None => is_unclear_alone(near, index, &triples, is_accepted),
                };
                if let Some((by_place, by_force)) = by_place.zip(self.is_unclear(claim, *force)) {
                    self.push(&near.sentence, statement, claim.clone(), by_place || by_force);
                }
            }
        }
    }

    /// Takes in a heading. The claims so far are the code's own, or those of inner headings.
    fn take_inherited(&mut self, sentence: &Sentence, is_tentative: bool) {
        let own = || sentence.statements().filter(|statement| statement.subject == Subject::Own);
        let triples: Vec<&Parameters> = own().filter_map(parameters).map(|found| found.0).collect();
        let fitting: Vec<&Parameters> = triples.iter().copied().filter(|parameters| self.fits(parameters)).collect();
        let is_misfit = !triples.is_empty() && fitting.is_empty();
        let has_own_length = self.claims.iter().any(|claim| matches!(claim.property, Property::Length(_)));
        if is_misfit && (has_own_length || triples.len() > 1 || is_tentative) {
            return;
        }
        let mut claims: Vec<(&Statement, CodeClaim, bool)> = Vec::new();
        for statement in own() {
            match &statement.says {
                Says::Parameters(parameters, force) if self.fits(parameters) || (is_misfit && *force > Force::Weak) => {
                    let is_unclear = fitting.len() > 1 || (is_misfit && sentence.content.style == Style::Prose);
                    claims.extend(parameters.claims().map(|claim| (statement, claim, is_unclear)));
                }
                Says::Claim(claim, force) => {
                    claims.extend(self.is_unclear(claim, *force).map(|unclear| (statement, claim.clone(), unclear)))
                }
                _ => {}
            }
        }
        // "LCD and self-dual codes" are some of each.
        let all = claims.clone();
        claims.retain(|(_, claim, _)| {
            !all.iter().any(|(_, other, _)| {
                other != claim && other.property != claim.property && overrules(other, claim)
                    || (other.property == claim.property
                        && (other.negated, other.product) != (claim.negated, claim.product))
            })
        });
        let inner = self.claims.len();
        for (statement, claim, unclear) in claims {
            match self.claims[..inner].iter_mut().find(|own| overrules(own, &claim)) {
                Some(own) => own.product = own.product.or(claim.product),
                None => self.push(sentence, statement, claim, unclear || is_tentative),
            }
        }
    }
}

/// Whether a claim in a sentence without a triple is unclear; or nothing, if it is not about the code.
fn is_unclear_alone(
    said: &Said,
    index: usize,
    triples: &[Triple],
    is_accepted: impl Fn(&Triple) -> bool,
) -> Option<bool> {
    let content = &said.sentence.content;
    if said.prose > MAX_PROSE || said.paragraphs > MAX_PARAGRAPHS {
        return None;
    }
    let paragraph =
        || triples.iter().filter(|triple| (triple.said.place, triple.said.paragraphs) == (said.place, said.paragraphs));
    let first_accepted = paragraph().find(|triple| is_accepted(triple));
    let rejected = paragraph().filter(|triple| {
        !is_accepted(triple)
            && matches!(triple.statement.subject, Subject::Own | Subject::Other)
            && triple.force > Force::Weak
    });
    let is_far = match said.place {
        Place::Header => said.prose > 0 && said.paragraphs > 0 && said.sentence.heading.is_none() || said.prose > 1,
        Place::Trailer => said.prose > 0 || (said.paragraphs > 1 && !content.looks_back),
    };
    match ({ rejected }.find(|triple| triple.index < index), first_accepted) {
        (Some(other), Some(own)) if other.index < own.index && index < own.index => Some(true),
        (Some(other), None) if said.paragraphs > 0 || other.statement.subject == Subject::Own => None,
        _ => Some(is_far),
    }
}

impl Context {
    /// All that is claimed of the code, which a generator matrix with so many rows gave.
    pub fn claims(&self, reader: &mut Reader, code: &Code, rows: usize) -> Vec<CodeClaim> {
        let mut chosen = Chosen { code, rows, reader, claims: Vec::new() };
        chosen.take_own(&self.said);
        self.inherited
            .iter()
            .rev()
            .for_each(|heading| chosen.take_inherited(&heading.sentence, heading.is_tentative()));
        let Chosen { mut claims, reader, .. } = chosen;
        claims.iter_mut().filter(|_| reader.has_unseen_codes).for_each(|claim| claim.doubt = Some(Doubt::of_subject()));
        // "Hermitian LCD, hull dimension 0" names the product once.
        let mut named = claims.iter().filter_map(|claim| claim.product);
        let shared = named.next().filter(|&first| named.all(|other| other == first));
        for claim in claims.iter_mut().filter(|claim| claim.property.depends_on_product()) {
            claim.product = claim.product.or(shared).or(self.product);
        }
        claims.shrink_to_fit();
        claims
    }

    /// Each pair (k, n) that may be the code's, the nearest first. A k of 0 is unknown. The flag is for those in a name.
    pub fn sizes(&self) -> Vec<((u64, u64), bool)> {
        let near = self.said.iter().rev().filter(|said| said.prose <= MAX_PROSE).map(|said| &said.sentence);
        let statements = near
            .chain(self.inherited.iter().rev().map(|heading| &heading.sentence))
            .flat_map(|sentence| sentence.statements().rev());
        let (mut sizes, mut n, mut k) = (Vec::new(), None, None);
        for statement in statements.filter(|statement| statement.subject == Subject::Own) {
            match &statement.says {
                Says::Parameters(parameters, _) => {
                    sizes.push(((parameters.k.into(), parameters.n.into()), parameters.are_in_name))
                }
                Says::Claim(CodeClaim { property: Property::Length(length), .. }, _) => {
                    n = n.or(Some(u64::from(*length)))
                }
                Says::Claim(CodeClaim { property: Property::Dimension(dimension), .. }, _) => {
                    k = k.or(Some(u64::from(*dimension)))
                }
                _ => {}
            }
        }
        sizes.extend(n.map(|n| ((k.unwrap_or(0), n), false)));
        sizes
    }
}
