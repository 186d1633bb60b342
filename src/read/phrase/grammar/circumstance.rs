//! What is no claim, but bears on how the matrix is read.

use super::state::Parser;
use crate::read::options::Meaning;
use crate::read::phrase::lexer::Gap;
use crate::read::phrase::says::{Firmness, Says, Statement};
use crate::read::phrase::term::{Owner, Polynomial, Quantity, Relation, Term};

impl Parser<'_> {
    /// What is no claim, but bears on how the matrix is read: its field, its meaning, its shape.
    pub fn circumstance(&mut self, at: usize) {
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
                    // Program text that is commented out.
                    _ if items.is_sign(items.list.len() - 1, ";") && *before == Term::Relation(Relation::Equal) => {
                        Firmness::Mentioned
                    }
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
                if polynomial.is_equation && polynomial.is_in_generator || self.defines_field(polynomial, at) =>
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
        // "C₁ is generated by" gives the matrix that follows its label.
        let about = match (&says, &self.clause.labels[..]) {
            (Says::Meaning(_), [label]) if items.introduces() && label.len() > 1 => Some(label.clone()),
            _ => None,
        };
        self.record.statements.push(Statement { says, at: place, about });
    }

    /// Whether a polynomial closely follows the name of a field of its degree, as in "GF(8), defined by x³ + x² + 1".
    fn defines_field(&self, polynomial: &Polynomial, at: usize) -> bool {
        let degree = polynomial.modulus().map_or(0, |coefficients| coefficients.len() as u32 - 1);
        let before = (at.saturating_sub(6)..at).rev().map(|at| self.items.term(at));
        let mut near = before.take_while(|term| {
            !matches!(term, Term::Code | Term::Codes | Term::Recipe(_) | Term::Meaning(_) | Term::Quantity(_))
        });
        near.any(|term| matches!(term, Term::Field(q) if degree > 1 && [2_u64, 3, 5, 7, 11, 13].iter().any(|p| p.pow(degree) == *q)))
    }
}
