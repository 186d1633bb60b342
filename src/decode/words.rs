//! Codewords, messages and syndromes.

use crate::algebra::{Field, Matrix, Vector};
use crate::code::Code;
use crate::error::{Error, Result, require};

/// The most words, or cosets, that are listed.
pub(crate) const MOST_LISTED: usize = 1 << 16;

/// q^dimension, if that is at most `limit`.
pub(crate) fn size_within(field: Field, dimension: usize, limit: usize) -> Option<usize> {
    usize::from(field.order()).checked_pow(dimension.try_into().ok()?).filter(|&size| size <= limit)
}

/// q^dimension, or a refusal that names the things that are too many.
pub(super) fn listed_size(field: Field, dimension: usize, things: &str) -> Result<usize> {
    size_within(field, dimension, MOST_LISTED).ok_or_else(|| {
        Error::Parameters(format!("there are {}^{dimension} {things}, and the limit is {MOST_LISTED}", field.order()))
    })
}

/// The vector whose entries are the base-q digits of `number`, the highest first.
pub(crate) fn numbered(field: Field, length: usize, number: usize) -> Vector {
    let q = usize::from(field.order());
    Vector::from_fn(field, length, |i| (number / q.pow((length - 1 - i) as u32) % q) as u8)
}

pub(super) fn check_size(name: &'static str, vector: &Vector, field: Field, length: usize) -> Result<()> {
    if vector.field() != field {
        return Err(Error::MixedFields { name, found: vector.field().order(), expected: field.order() });
    }
    require!(vector.len() == length, "{name} has {} entries, but needs {length}", vector.len());
    Ok(())
}

pub(crate) fn minus(a: &Vector, b: &Vector) -> Vector {
    a.plus(a.field().neg(1), b)
}

impl Code {
    /// Each message with its codeword, in the lexicographic order of the messages. Fails above 65,536 words.
    pub fn words(&self) -> Result<impl Iterator<Item = (Vector, Vector)> + '_> {
        Ok((0..listed_size(self.field(), self.k(), "codewords")?).map(|number| {
            let message = numbered(self.field(), self.k(), number);
            let word = self.generator().combine(&message);
            (message, word)
        }))
    }

    /// mG, for the generator matrix G in echelon form. The codeword has the message in its pivot columns.
    pub fn encode(&self, message: &Vector) -> Result<Vector> {
        check_size("the message", message, self.field(), self.k())?;
        Ok(self.generator().combine(message))
    }

    /// The parity-check matrix H that has the identity in the non-pivot columns.
    pub fn parity_check(&self) -> Matrix {
        self.check_columns().transpose().map(self.n(), |row| row.scaled(self.field().neg(1)))
    }

    /// vHᵀ, for the H of [`Self::parity_check`]. That is v minus the codeword that agrees with it in the pivot columns.
    pub fn syndrome(&self, word: &Vector) -> Result<Vector> {
        check_size("the word", word, self.field(), self.n())?;
        Ok(minus(word, &self.generator().combine(&word.select(self.pivots()))).select(&self.free_columns()))
    }
}
