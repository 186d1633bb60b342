//! Where entries lie, and their arithmetic. `None` always means that the result is not evaluated.

use crate::algebra::Field;
use crate::read::alphabet::Alphabet;
use crate::read::system::Integers;

/// Integers stay below this size. The numbers below its negative stand for symbols.
pub(super) const MAX_INTEGER: i32 = 1 << 30;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Ring {
    Integers,
    /// Integers that were reduced modulo a prime. That names the field, but they are still integers.
    Reduced(Field),
    Field(Alphabet, Integers),
}

impl Ring {
    pub fn conway(field: Field) -> Self {
        Self::Field(Alphabet::conway(field), Integers::Residues)
    }

    pub fn alphabet(self) -> Option<Alphabet> {
        match self {
            Self::Integers => None,
            Self::Reduced(field) => Some(Alphabet::conway(field)),
            Self::Field(alphabet, _) => Some(alphabet),
        }
    }

    pub fn is_field(self) -> bool {
        matches!(self, Self::Field(..))
    }

    /// The least ring that holds the elements of both.
    pub fn common(self, other: Self) -> Option<Self> {
        match (self, other) {
            _ if self == other => Some(self),
            (Self::Field(a, _), Self::Field(b, _)) if a.field.characteristic() == b.field.characteristic() => {
                let (m, n) = (a.field.degree(), b.field.degree());
                match (1..=8).find(|degree| degree % m == 0 && degree % n == 0)? {
                    degree if degree == m => Some(self),
                    degree if degree == n => Some(other),
                    degree => Field::new(u64::from(a.field.characteristic()).pow(degree)).ok().map(Self::conway),
                }
            }
            (Self::Field(..), Self::Field(..)) | (Self::Reduced(_), Self::Reduced(_)) => None,
            (Self::Field(..), _) | (_, Self::Integers) => Some(self),
            _ => Some(other),
        }
    }

    /// The image of an element of another ring.
    pub fn take(self, from: Self, x: i32) -> Option<i32> {
        match (self, from) {
            _ if self == from => Some(x),
            (Self::Field(to, _), Self::Field(from, _)) => {
                // Only Conway's roots have a fixed place in a larger field.
                let is_conway = |alphabet: Alphabet| alphabet == Alphabet::conway(alphabet.field);
                let is_fixed = to == from || from.field.degree() == 1 || (is_conway(to) && is_conway(from));
                let smaller = || to.field.elements().find(|&y| from.field.embed(to.field, y) == Some(x as u8));
                to.field.embed(from.field, x as u8).or_else(smaller).filter(|_| is_fixed).map(i32::from)
            }
            (_, Self::Field(..)) => None,
            (Self::Field(..), _) if x <= -MAX_INTEGER => None,
            (Self::Field(to, Integers::Residues), _) => Some(to.residue(x.into()).into()),
            (Self::Field(to, _), _) => to.numbered(x.try_into().ok()?).map(i32::from),
            _ => Some(x),
        }
    }

    fn combine(self, a: i32, b: i32, whole: fn(i64, i64) -> i64, finite: fn(Field, u8, u8) -> u8) -> Option<i32> {
        match self {
            Self::Field(alphabet, _) => Some(finite(alphabet.field, a as u8, b as u8).into()),
            _ => {
                let result = whole(a.into(), b.into());
                (a.min(b) > -MAX_INTEGER && result.abs() < MAX_INTEGER.into()).then_some(result as i32)
            }
        }
    }

    pub fn add(self, a: i32, b: i32) -> Option<i32> {
        self.combine(a, b, |a, b| a + b, Field::add)
    }

    pub fn subtract(self, a: i32, b: i32) -> Option<i32> {
        self.combine(a, b, |a, b| a - b, Field::sub)
    }

    pub fn multiply(self, a: i32, b: i32) -> Option<i32> {
        self.combine(a, b, |a, b| a * b, Field::mul)
    }

    pub fn divide(self, a: i32, b: i32) -> Option<i32> {
        match self {
            Self::Field(..) => self.multiply(a, self.power(b, -1)?),
            _ => (a.min(b) > -MAX_INTEGER && a.checked_rem(b)? == 0).then(|| a / b),
        }
    }

    pub fn power(self, a: i32, exponent: i32) -> Option<i32> {
        match self {
            Self::Field(alphabet, _) => alphabet.field.power(a as u8, exponent.into()).ok().map(i32::from),
            _ => self.multiply(a.checked_pow(exponent.try_into().ok()?).filter(|_| a > -MAX_INTEGER)?, 1),
        }
    }
}
