//! What all exercises share. A function that draws a problem gives nothing if the draw is unsuitable, and is called again.

use serde::Serialize;

use crate::algebra::random::{self, Rng};
use crate::algebra::{Field, Matrix, Product, Vector};
use crate::code::Code;
use crate::read::read_vector;

pub(super) const PRODUCT: Product = Product::Euclidean;

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Exercise {
    pub question: String,
    /// The matrices that the question speaks of, by name.
    pub matrices: Vec<(String, Matrix)>,
    /// A right answer, as it is typed. There may be others.
    pub answer: String,
    pub solution: String,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Mark {
    /// What is wrong with the answer, or nothing if it is right.
    pub fault: Option<String>,
}

pub(super) type Checked<T = ()> = Result<T, String>;
type Check = Box<dyn Fn(&str) -> Checked>;

pub(super) struct Problem {
    pub exercise: Exercise,
    check: Check,
}

impl Problem {
    pub(super) fn new(
        question: String,
        matrices: &[(&str, &Matrix)],
        (answer, solution): (impl ToString, String),
        check: impl Fn(&str) -> Checked + 'static,
    ) -> Option<Self> {
        let matrices = matrices.iter().map(|&(name, matrix)| (name.into(), matrix.clone())).collect();
        Some(Self {
            exercise: Exercise { question, matrices, answer: answer.to_string(), solution },
            check: Box::new(check),
        })
    }

    pub(super) fn mark(&self, answer: &str) -> Mark {
        Mark { fault: (self.check)(answer.trim()).err() }
    }
}

/// Finds fault with an answer unless the condition holds.
macro_rules! insist {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err(format!($($message)+));
        }
    };
}
pub(super) use insist;

/// The answer as a binary word of this length.
pub(super) fn bits(answer: &str, length: usize) -> Checked<Vector> {
    let word = read_vector("the answer", answer, Field::binary())
        .map_err(|_| format!("Write the answer as {length} bits, each 0 or 1."))?;
    insist!(word.len() == length, "The answer needs {length} bits, and yours has {}.", word.len());
    Ok(word)
}

pub(super) fn number(answer: &str) -> Checked<usize> {
    answer.parse().map_err(|_| "Write the answer as a whole number.".into())
}

/// Compares the answer with the one right word. `hint` says how to compute a bit, given its position from 1.
pub(super) fn bit_by_bit(answer: &str, right: &Vector, hint: impl Fn(usize) -> String) -> Checked {
    match bits(answer, right.len())?.plus(1, right).leading() {
        Some(i) => Err(format!("Bit {} is wrong. {}", i + 1, hint(i + 1))),
        None => Ok(()),
    }
}

pub(super) fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// The positions of the ones, from 1.
pub(super) fn positions(word: &Vector) -> String {
    joined(word.support().map(|i| i + 1), ", ")
}

/// The rows of G that the coefficients choose, as a sum.
pub(super) fn sum_of_rows(code: &Code, coefficients: &Vector) -> String {
    joined(coefficients.support().map(|i| &code.rows()[i]), " + ")
}

pub(super) fn in_code(code: &Code, word: &Vector) -> Checked {
    let start = word.select(code.pivots());
    let codeword = code.generator().combine(&start);
    insist!(codeword == *word, "{word} is not a codeword: the only codeword that starts with {start} is {codeword}.");
    Ok(())
}

pub(super) fn in_dual(code: &Code, word: &Vector) -> Checked {
    match code.rows().iter().position(|row| row.dot(word) != 0) {
        Some(i) => Err(format!("{word} is not in the dual: its product with row {} of G is 1.", i + 1)),
        None => Ok(()),
    }
}

/// A random word, if its weight is at least `least`.
pub(super) fn word(length: usize, least: usize, rng: &mut Rng) -> Option<Vector> {
    Some(random::vector(Field::binary(), length, rng)).filter(|word| word.weight() >= least)
}

/// The first nonzero codeword of least weight.
pub(super) fn lightest(code: &Code) -> Option<Vector> {
    code.words().ok()?.skip(1).map(|(_, word)| word).min_by_key(Vector::weight)
}

/// A random code (I | A), if it has no zero column and its minimum weight is at least `d`.
pub(super) fn code(n: usize, k: usize, d: usize, rng: &mut Rng) -> Option<Code> {
    let field = Field::binary();
    let a = Matrix::from_fn(field, k, n - k, |_, _| random::element(field, rng));
    let code = Code::new(a.after_identity());
    (!a.transpose().rows().iter().any(Vector::is_zero) && lightest(&code)?.weight() >= d).then_some(code)
}

pub(super) fn lcd_code(n: usize, k: usize, d: usize, rng: &mut Rng) -> Option<Code> {
    code(n, k, d, rng).filter(|code| code.kind(PRODUCT).lcd)
}
