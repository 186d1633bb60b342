//! Monomial maps: a permutation of the coordinates, and a nonzero factor for each.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::algebra::{Field, Vector};
use crate::code::Code;

/// A monomial map. Its `Display` form is the permutation in cycles, then the factors unless they are all 1.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Monomial {
    /// Where each coordinate goes. Coordinates count from 1.
    pub images: Vec<usize>,
    /// What each coordinate is multiplied by before it is moved.
    pub factors: Vec<u8>,
}

impl Monomial {
    /// The map that multiplies position i by `at(i).1` and moves it to `at(i).0`, counting from 0.
    pub(super) fn from_fn(n: usize, at: impl FnMut(usize) -> (usize, u8)) -> Self {
        let (images, factors) = (0..n).map(at).map(|(position, factor)| (position + 1, factor)).unzip();
        Self { images, factors }
    }

    pub(super) fn at(&self, position: usize) -> (usize, u8) {
        (self.images[position] - 1, self.factors[position])
    }

    pub(crate) fn then(&self, next: &Self, field: Field) -> Self {
        Self::from_fn(self.images.len(), |i| {
            let (middle, factor) = self.at(i);
            (next.at(middle).0, field.mul(factor, next.at(middle).1))
        })
    }

    pub(crate) fn inverse(&self, field: Field) -> Self {
        let mut sources = vec![0; self.images.len()];
        (0..sources.len()).for_each(|i| sources[self.at(i).0] = i);
        Self::from_fn(sources.len(), |j| (sources[j], field.inverse(self.factors[sources[j]])))
    }

    /// The map that does to the dual what this one does to a code.
    pub(super) fn on_dual(mut self, field: Field) -> Self {
        self.factors.iter_mut().for_each(|factor| *factor = field.inverse(*factor));
        self
    }

    pub(crate) fn image(&self, code: &Code) -> Code {
        let field = code.field();
        Code::new(code.generator().map(code.n(), |row| {
            let mut image = Vector::zero(field, code.n());
            row.support().for_each(|i| image.set(self.at(i).0, field.mul(self.factors[i], row.get(i))));
            image
        }))
    }
}

impl fmt::Display for Monomial {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut is_written, mut cycles) = (vec![false; self.images.len()], String::new());
        for start in (0..self.images.len()).filter(|&i| self.at(i).0 != i) {
            let orbit = std::iter::successors(Some(start), |&i| Some(self.at(i).0));
            let cycle: Vec<String> = orbit
                .take_while(|&i| !std::mem::replace(&mut is_written[i], true))
                .map(|i| (i + 1).to_string())
                .collect();
            if !cycle.is_empty() {
                cycles += &format!("({})", cycle.join(","));
            }
        }
        formatter.write_str(if cycles.is_empty() { "()" } else { &cycles })?;
        if self.factors.iter().any(|&factor| factor != 1) {
            write!(formatter, " after multiplying by {:?}", self.factors)?;
        }
        Ok(())
    }
}
