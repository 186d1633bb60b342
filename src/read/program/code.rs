//! Functions that make codes. A code is kept as a generator matrix or a parity-check matrix.

use super::arguments::Arguments;
use super::evaluate::Evaluator;
use super::ring::Ring;
use super::value::{Array, Kind, Value};
use crate::error::ReadErrorKind;
use crate::read::options::Meaning;
use crate::read::system::{By, Op};

const BY_GENERATOR: Kind = Kind::Code(Meaning::Generator);
const BY_CHECKS: Kind = Kind::Code(Meaning::ParityCheck);

impl<'a> Evaluator<'a> {
    /// Functions that keep the row space.
    pub fn code(&mut self, op: Op, arguments: &mut Arguments<'a>) -> Option<Value<'a>> {
        let (ring, length) = (self.take_ring(arguments)?, arguments.next_size());
        if let (Op::Space, Some(first)) = (op, length) {
            let rows = Some(first).filter(|_| arguments.function.contains("Matrix"));
            return Some(Value::Space(ring, rows, arguments.next_size().unwrap_or(first)));
        }
        // A code may have a name.
        arguments.take_if(|name| name.as_text().is_some());
        let given = match arguments.values.len() {
            0 | 1 => arguments.named(&["generator"])?,
            _ if !arguments.values.iter().all(Value::is_row) => return None,
            _ => self.above(&std::mem::take(&mut arguments.values))?.into(),
        };
        let mut array = self.entries(ring, &given)?;
        if let Some(n) = length.filter(|&n| n != array.columns) {
            let cause = format!("the rows have {} entries, but the stated length is {n}", array.columns);
            return self.refuse(ReadErrorKind::BadShape, cause);
        }
        let is_flipped = arguments.option(&["ParityCheck"]).map_or(Some(0), |flag| flag.as_integer())? != 0;
        let is_checks = is_flipped ^ (op == Op::Code(Meaning::ParityCheck)) ^ (array.kind == BY_CHECKS);
        array.kind = match op {
            Op::MatrixOf(Meaning::Generator) | Op::Echelon if array.is_code() => array.kind,
            // Over the rationals the row space would be another.
            Op::Echelon if array.ring.is_field() => Kind::Basis,
            Op::MatrixOf(_) | Op::Echelon => return None,
            _ if is_checks => BY_CHECKS,
            _ => BY_GENERATOR,
        };
        array.history.states_length = length.is_some();
        Some(array.into())
    }

    /// The code spanned by the shifts of a polynomial modulo xⁿ − 1.
    pub fn cyclic(&mut self, arguments: &mut Arguments<'a>) -> Option<Array<'a>> {
        let ring = self.take_ring(arguments)?;
        let n = arguments.size(&["length"]).or_else(|| arguments.take(Value::as_size)).filter(|&n| n > 0)?;
        let given = arguments.named(&["generator_pol"]).filter(|given| given.as_name().is_none())?;
        let Value::Polynomial(polynomial) = given else { return None };
        let ring = ring.common(polynomial.ring).filter(|ring| ring.is_field())?;
        self.allow(n, n)?;
        let mut row = vec![0; n];
        for (i, &coefficient) in polynomial.coefficients.iter().enumerate() {
            row[i % n] = ring.add(row[i % n], ring.take(polynomial.ring, coefficient)?)?;
        }
        let mut code = self.build(ring, n, n, |i, j| Some(row[(n + j - i) % n]))?;
        (code.kind, code.history.written) = (BY_GENERATOR, Some(self.span.clone()));
        Some(code)
    }

    /// Functions that give another code.
    pub fn derive(&mut self, op: Op, arguments: &mut Arguments<'a>) -> Option<Array<'a>> {
        let ring = self.take_ring(arguments)?;
        let given = arguments.next()?;
        let (array, id) = (self.entries(ring, &given)?, given.as_array()?.history.id.get());
        let (ring, height, n) = (array.ring, array.height(), array.columns);
        let mut derived = match (op, array.kind) {
            (Op::Kernel(By::Columns), _) => Array { kind: BY_CHECKS, ..self.transpose(&array)? },
            (Op::Dual | Op::Kernel(_), BY_CHECKS) => Array { kind: BY_GENERATOR, ..array },
            (Op::Dual, BY_GENERATOR) | (Op::Kernel(_), _) => Array { kind: BY_CHECKS, ..array },
            // The new coordinate makes the sum of each word zero.
            (Op::Extend, BY_GENERATOR) if ring != Ring::Integers => {
                let last = |i| (0..n).try_fold(0, |sum, j| ring.subtract(sum, array.get(i, j)));
                let entry = |i, j| if j == n { last(i) } else { Some(array.get(i, j)) };
                Array { kind: BY_GENERATOR, ..self.build(ring, height, n + 1, entry)? }
            }
            _ => return None,
        };
        derived.history.dual_of = id.filter(|&id| op == Op::Dual && self.ledger.is_code(id));
        Some(derived)
    }
}
