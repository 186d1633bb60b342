//! Monomial maps: a permutation of the coordinates, and a nonzero factor for each.

use std::fmt;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize};

use crate::algebra::{Field, Vector};
use crate::code::Code;
use crate::error::{Error, Result, require};

/// A monomial map. Its `Display` form is the permutation in cycles, then the factors unless they are all 1.
///
/// ```
/// use hullcalc::{Field, Monomial, Vector};
/// let field = Field::new(3)?;
/// let map = Monomial::new(vec![2, 3, 1], vec![1, 1, 2])?;
/// let image = map.apply(&Vector::new(field, &[1, 0, 1])?)?;
/// assert_eq!(image.entries(), [2, 1, 0]);
/// assert_eq!(map.inverse(field)?.apply(&image)?.entries(), [1, 0, 1]);
/// # Ok::<(), hullcalc::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Monomial {
    /// Where each coordinate goes. Coordinates count from 1.
    pub images: Vec<usize>,
    /// What each coordinate is multiplied by before it is moved.
    pub factors: Vec<u8>,
}

impl Monomial {
    /// The map with these fields. Fails unless the images are 1 to n in some order, each with a nonzero factor.
    pub fn new(images: Vec<usize>, factors: Vec<u8>) -> Result<Self> {
        let map = Self { images, factors };
        map.check_shape().map(|()| map)
    }

    /// The map of length n that changes nothing.
    pub fn identity(n: usize) -> Self {
        Self::from_fn(n, |i| (i, 1))
    }

    /// The image of a vector. Fails if the length differs, or a factor is not in the vector's field.
    pub fn apply(&self, vector: &Vector) -> Result<Vector> {
        self.check(vector.field(), vector.len(), "the vector")?;
        Ok(self.moved(vector))
    }

    /// The image of a code. Fails if the length differs, or a factor is not in the code's field.
    pub fn apply_to_code(&self, code: &Code) -> Result<Code> {
        self.check(code.field(), code.n(), "the code")?;
        Ok(self.image(code))
    }

    /// The map that undoes this one. Fails if a factor is not in the field.
    pub fn inverse(&self, field: Field) -> Result<Self> {
        self.check(field, self.images.len(), "its inverse")?;
        Ok(self.inverted(field))
    }

    /// This map, and after it `next`. Fails if the lengths differ, or a factor is not in the field.
    pub fn then(&self, next: &Self, field: Field) -> Result<Self> {
        self.check(field, next.images.len(), "the next map")?;
        next.check(field, self.images.len(), "the first map")?;
        Ok(self.followed_by(next, field))
    }

    /// The fields are public, so whatever comes from outside is checked at each use.
    fn check_shape(&self) -> Result<()> {
        let n = self.images.len();
        require!(self.factors.len() == n, "the map has {n} images, but {} factors", self.factors.len());
        let mut is_taken = vec![false; n];
        for (coordinate, (&image, &factor)) in (1..).zip(self.images.iter().zip(&self.factors)) {
            require!((1..=n).contains(&image), "the map takes coordinate {coordinate} to {image}, outside 1 to {n}");
            require!(!std::mem::replace(&mut is_taken[image - 1], true), "the map takes two coordinates to {image}");
            require!(factor != 0, "the map multiplies coordinate {coordinate} by 0");
        }
        Ok(())
    }

    fn check(&self, field: Field, length: usize, subject: &str) -> Result<()> {
        self.check_shape()?;
        require!(self.images.len() == length, "the map has length {}, but {subject} has {length}", self.images.len());
        match self.factors.iter().find(|&&factor| u16::from(factor) >= field.order()) {
            Some(&value) => Err(Error::NotInField { value, q: field.order() }),
            None => Ok(()),
        }
    }

    /// The map that multiplies position i by `at(i).1` and moves it to `at(i).0`, counting from 0.
    pub(super) fn from_fn(n: usize, at: impl FnMut(usize) -> (usize, u8)) -> Self {
        let (images, factors) = (0..n).map(at).map(|(position, factor)| (position + 1, factor)).unzip();
        Self { images, factors }
    }

    pub(super) fn at(&self, position: usize) -> (usize, u8) {
        (self.images[position] - 1, self.factors[position])
    }

    /// The cycles of the permutation, without its fixed points. Coordinates count from 1.
    pub(crate) fn cycles(&self) -> Vec<Vec<usize>> {
        let mut is_seen = vec![false; self.images.len()];
        let cycle = |start| {
            let orbit = std::iter::successors(Some(start), |&i| Some(self.at(i).0));
            orbit.take_while(|&i| !std::mem::replace(&mut is_seen[i], true)).map(|i| i + 1).collect::<Vec<_>>()
        };
        (0..self.images.len()).map(cycle).filter(|cycle| cycle.len() > 1).collect()
    }

    pub(crate) fn followed_by(&self, next: &Self, field: Field) -> Self {
        Self::from_fn(self.images.len(), |i| {
            let (middle, factor) = self.at(i);
            (next.at(middle).0, field.mul(factor, next.at(middle).1))
        })
    }

    pub(crate) fn inverted(&self, field: Field) -> Self {
        let mut sources = vec![0; self.images.len()];
        (0..sources.len()).for_each(|i| sources[self.at(i).0] = i);
        Self::from_fn(sources.len(), |j| (sources[j], field.inverse(self.factors[sources[j]])))
    }

    /// The map that does to the dual what this one does to a code.
    pub(super) fn on_dual(mut self, field: Field) -> Self {
        self.factors.iter_mut().for_each(|factor| *factor = field.inverse(*factor));
        self
    }

    fn moved(&self, vector: &Vector) -> Vector {
        let field = vector.field();
        let mut image = Vector::zero(field, vector.len());
        vector.support().for_each(|i| image.set(self.at(i).0, field.mul(self.factors[i], vector.get(i))));
        image
    }

    pub(crate) fn image(&self, code: &Code) -> Code {
        Code::new(code.generator().map(code.n(), |row| self.moved(row)))
    }
}

impl<'de> Deserialize<'de> for Monomial {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(rename = "Monomial")]
        struct Unchecked {
            images: Vec<usize>,
            factors: Vec<u8>,
        }
        let Unchecked { images, factors } = Unchecked::deserialize(deserializer)?;
        Self::new(images, factors).map_err(D::Error::custom)
    }
}

impl fmt::Display for Monomial {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Err(fault) = self.check_shape() {
            return write!(formatter, "not a monomial map: {fault}");
        }
        let spell =
            |cycle: Vec<usize>| format!("({})", cycle.iter().map(usize::to_string).collect::<Vec<_>>().join(","));
        let cycles: String = self.cycles().into_iter().map(spell).collect();
        formatter.write_str(if cycles.is_empty() { "()" } else { &cycles })?;
        if self.factors.iter().any(|&factor| factor != 1) {
            write!(formatter, " after multiplying by {:?}", self.factors)?;
        }
        Ok(())
    }
}
