//! Field elements as text.
//!
//! ```text
//! entry   = number | term { "+" term }
//! number  = ["-"] digits ["." digits] ["e" ["+" | "-"] digits]        1   -1   1.   1.0e+00
//! term    = digits | ["-"] [digits ["*"]] root ["^" exponent]         w^2   2*a   0*Z(2)
//! root    = name | "Z(" digits ["^" digits] ")"                       w   \omega   z2   F.1   Z(2^2)
//! ```

use std::ops::Range;

use super::decimal::decimal;
use super::names::{Names, Value};
use super::source::Source;
use crate::algebra::Field;
use crate::read::error::{Cause, excerpt};

/// A name may be defined by one that is defined by the root.
const MAX_DEFINITION_DEPTH: usize = 2;

/// Names of the root of the Conway polynomial.
const ROOTS: [&str; 13] = ["\\omega", "\\alpha", "omega", "alpha", "F.1", "K.1", "$.1", "\\w", "w", "a", "z", "ω", "α"];

/// Names of its square in GF(4).
const CONJUGATE_ROOTS: [&str; 10] = [
    "\\overline\\omega",
    "\\bar w",
    "\\bar \\omega",
    "\\overline{\\omega}",
    "\\bar{\\omega}",
    "\\bar\\omega",
    "\\overline{w}",
    "\\bar{w}",
    "ω\u{304}",
    "w\u{304}",
];

/// Whether a byte starts any of those names.
const STARTS_ROOT: [bool; 256] = {
    let (mut starts, mut i) = ([false; 256], 0);
    while i < ROOTS.len() + CONJUGATE_ROOTS.len() {
        let name = if i < ROOTS.len() { ROOTS[i] } else { CONJUGATE_ROOTS[i - ROOTS.len()] };
        starts[name.as_bytes()[0] as usize] = true;
        i += 1;
    }
    starts
};

#[derive(Clone, Copy, PartialEq)]
enum Root<'a> {
    Named(&'a str),
    Conjugate,
    /// GAP's Z(q).
    Gap(u64),
}

struct Term<'a> {
    negative: bool,
    coefficient: u64,
    power: Option<(Root<'a>, u64)>,
}

/// Splits off leading digits. A number too large for `u64` saturates.
pub(in crate::read) fn digits(text: &str) -> Option<(u64, &str)> {
    let length = text.bytes().take_while(u8::is_ascii_digit).count();
    (length > 0).then(|| (text[..length].parse().unwrap_or(u64::MAX), &text[length..]))
}

/// Splits off `9` or `3^2`.
pub(in crate::read) fn order(text: &str) -> Option<(u64, &str)> {
    let (base, rest) = digits(text)?;
    Some(match exponent(rest) {
        Some((power, rest)) => (base.saturating_pow(power.min(64) as u32), rest),
        None => (base, rest),
    })
}

pub(in crate::read) fn exponent(text: &str) -> Option<(u64, &str)> {
    let rest = text.strip_prefix('^').or_else(|| text.strip_prefix("**"))?;
    match rest.strip_prefix('{') {
        Some(inner) => digits(inner).and_then(|(power, rest)| Some((power, rest.strip_prefix('}')?))),
        None => digits(rest),
    }
}

fn root<'a>(text: &'a str, names: &Names) -> Option<(Root<'a>, &'a str)> {
    if let Some(inner) = text.strip_prefix("Z(") {
        return order(inner).and_then(|(q, rest)| Some((Root::Gap(q), rest.strip_prefix(')')?)));
    }
    // Every word of a text comes here, and most differ from each name in their first byte.
    let first = text.bytes().next()?;
    let after = |name: &str| if name.bytes().next() == Some(first) { text.strip_prefix(name) } else { None };
    if !STARTS_ROOT[usize::from(first)] && !names.iter().any(|name| after(name).is_some()) {
        return None;
    }
    if let Some(rest) = CONJUGATE_ROOTS.into_iter().find_map(after) {
        return Some((Root::Conjugate, rest));
    }
    // Sage calls the generator of an extension of degree m “zm”, and typesets it as z_{m}.
    let indexed = [("z", ""), ("z_", ""), ("z_{", "}")].into_iter().find_map(|(opening, closing)| {
        after(opening).and_then(digits).filter(|split| (2..=8).contains(&split.0))?.1.strip_prefix(closing)
    });
    let ends_name = |rest: &&str| !rest.starts_with(|c: char| c.is_ascii_alphabetic());
    let rest = indexed.or_else(|| names.iter().chain(ROOTS).find_map(|name| after(name).filter(ends_name)))?;
    Some((Root::Named(&text[..text.len() - rest.len()]), rest))
}

/// `spaced` allows spaces between a coefficient and its root.
fn term<'a>(text: &'a str, names: &Names, spaced: bool) -> Option<(Term<'a>, &'a str)> {
    let (negative, text) = text.strip_prefix('-').map_or((false, text), |rest| (true, rest));
    let number = digits(text);
    let (coefficient, rest) = number.map_or((1, text), |(value, rest)| {
        let gap: &[char] = if spaced && value > 1 { &[' '] } else { &[] };
        let rest = rest.trim_start_matches(gap);
        let sign = ["*", "\\cdot", "\\,"].iter().find_map(|sign| rest.strip_prefix(sign));
        (value, sign.unwrap_or(rest).trim_start_matches(gap))
    });
    match root(rest, names) {
        Some((root, rest)) => {
            let (power, rest) = exponent(rest).unwrap_or((1, rest));
            Some((Term { negative, coefficient, power: Some((root, power)) }, rest))
        }
        None => number.map(|(_, rest)| (Term { negative, coefficient, power: None }, rest)),
    }
}

/// The terms of the sum that `text` starts with, each with the text after it.
fn terms<'a>(text: &'a str, names: &'a Names, spaced: bool) -> impl Iterator<Item = (Term<'a>, &'a str)> {
    let next = move |(_, rest): &(Term, &'a str)| {
        let rest = rest.trim_start_matches(' ');
        let minus = rest.strip_prefix('-').filter(|_| spaced);
        let (term, rest) = term(minus.or(rest.strip_prefix('+'))?.trim_start_matches(' '), names, spaced)?;
        Some((Term { negative: term.negative != minus.is_some(), ..term }, rest))
    };
    std::iter::successors(term(text, names, spaced), next).take(8)
}

/// The length of the entry with a root in it that `text` starts with.
pub(in crate::read) fn symbolic_length(text: &str, names: &Names, spaced: bool) -> Option<usize> {
    let (has_root, rest) =
        terms(text, names, spaced).fold((false, text), |sum, (term, rest)| (sum.0 || term.power.is_some(), rest));
    has_root.then_some(text.len() - rest.len())
}

/// The names in an entry.
pub(in crate::read) fn root_names<'a>(text: &'a str, names: &'a Names) -> impl Iterator<Item = &'a str> {
    terms(text, names, true).filter_map(|(term, _)| match term.power {
        Some((Root::Named(name), _)) => Some(name),
        _ => None,
    })
}

/// One spelling for the names that mean the same without being declared so. A field's own generator is "".
pub(in crate::read) fn usual_spelling(name: &str) -> &str {
    match name {
        "\\omega" | "omega" | "\\w" | "ω" => "w",
        "\\alpha" | "alpha" | "α" => "a",
        "F.1" | "K.1" | "$.1" => "",
        _ => name,
    }
}

/// The length of the number that `text` starts with.
pub(in crate::read) fn number_length(text: &str, decimal_mark: char) -> Option<usize> {
    fn skip_digits(text: &str) -> Option<&str> {
        digits(text).map(|split| split.1)
    }
    let mut rest = skip_digits(text.strip_prefix(['-', '+']).unwrap_or(text))?;
    if let Some(fraction) = rest.strip_prefix(decimal_mark) {
        rest = skip_digits(fraction).unwrap_or(fraction);
    }
    if let Some(power) = rest.strip_prefix(['e', 'E']) {
        rest = skip_digits(power.strip_prefix(['-', '+']).unwrap_or(power)).unwrap_or(rest);
    }
    Some(text.len() - rest.len())
}

/// The orders q of the Z(q) in an entry.
pub(in crate::read) fn gap_orders<'a>(text: &'a str, names: &'a Names) -> impl Iterator<Item = u64> + 'a {
    terms(text, names, true).filter_map(|(term, _)| match term.power {
        Some((Root::Gap(q), _)) => Some(q),
        _ => None,
    })
}

/// The field that entries are read in.
#[derive(Clone, Copy)]
pub(in crate::read) struct Domain {
    pub field: Field,
    /// Nobody named the field: GF(2) is only the default.
    pub assumed: bool,
    /// The input builds the field in a way of its own, so its root may not be ours.
    pub own_modulus: bool,
}

impl Domain {
    /// A field that is known for certain.
    pub fn of(field: Field) -> Self {
        Self { field, assumed: false, own_modulus: false }
    }

    pub fn outside(self, text: &str) -> Cause {
        if self.assumed { Cause::NotBinary(excerpt(text)) } else { Cause::NotInField(excerpt(text), self.field) }
    }

    pub fn integer(self, value: u64, text: &str) -> Result<u8, Cause> {
        if value < self.field.order().into() { Ok(value as u8) } else { Err(self.outside(text)) }
    }

    /// The value of a signed or decimal number. Over GF(2), −1 is refused: a ±1 matrix is not a binary one.
    pub fn number(self, text: &str) -> Result<u8, Cause> {
        let value: f64 = match text {
            "." | "False" | "FALSE" | "false" => 0.0,
            "True" | "TRUE" | "true" => 1.0,
            _ => decimal(&text.replace(',', ".")).ok_or_else(|| Cause::foreign(text))?,
        };
        if value.fract() != 0.0 {
            return Err(Cause::NotWhole(excerpt(text)));
        }
        let magnitude = self.integer(value.abs() as u64, text)?;
        match value < 0.0 {
            true if self.field.is_binary() => Err(self.outside(text)),
            true => Ok(self.field.neg(magnitude)),
            false => Ok(magnitude),
        }
    }

    /// The value of the entry with a root in it that stands at `span`.
    pub fn symbolic(self, source: &Source, span: Range<usize>) -> Result<u8, Cause> {
        self.sum(source, span, MAX_DEFINITION_DEPTH)
    }

    fn sum(self, source: &Source, span: Range<usize>, depth: usize) -> Result<u8, Cause> {
        let (field, names, text) = (self.field, &source.habits.names, &source.text[span.clone()]);
        terms(text, names, true).try_fold(0, |sum, (term, _)| {
            let power = match term.power {
                None => 1,
                Some((Root::Gap(q), power)) => {
                    let subfield = Field::new(q).map_err(|_| Cause::NoSuchField(q))?;
                    field.embed(subfield, subfield.root_power(power)).ok_or_else(|| self.outside(text))?
                }
                Some((Root::Named(name), power)) => match names.value(name, span.start) {
                    Some(Value::Entry(_)) if depth == 0 => return Err(Cause::foreign(name)),
                    Some(Value::Entry(value)) => raised(field, self.sum(source, value.clone(), depth - 1)?, power),
                    _ => raised(field, self.root(text)?, power),
                },
                Some((Root::Conjugate, _)) if !self.assumed && field.order() != 4 => return Err(self.outside(text)),
                Some((Root::Conjugate, power)) => raised(field, self.root(text)?, power % 3 * 2),
            };
            if term.coefficient >= field.characteristic().into() {
                return Err(self.outside(text));
            }
            let value = field.mul(term.coefficient as u8, power);
            Ok(if term.negative { field.sub(sum, value) } else { field.add(sum, value) })
        })
    }

    fn root(self, entry: &str) -> Result<u8, Cause> {
        match self {
            Self { assumed: true, .. } => Err(Cause::RootWithoutField(excerpt(entry))),
            Self { own_modulus: true, .. } => Err(Cause::OwnModulus),
            _ if self.field.is_binary() => Err(self.outside(entry)),
            _ => Ok(self.field.root_power(1)),
        }
    }
}

fn raised(field: Field, base: u8, power: u64) -> u8 {
    match base {
        0 => u8::from(power == 0),
        _ => field.root_power(u64::from(field.logarithm(base)) * (power % u64::from(field.order() - 1))),
    }
}
