//! Operators.

use std::rc::Rc;

use super::evaluate::Evaluator;
use super::ring::{MAX_INTEGER, Ring};
use super::value::{Array, Kind, Member, Polynomial, Step, Subject, Value};
use crate::algebra::{Field, MAX_LENGTH};
use crate::error::ReadErrorKind;
use crate::read::system::{self, Integers, MACAULAY, MAGMA, MATHEMATICA, NUMPY, PYTHON, R, SAGE};

type Outcome<'a> = Option<(Value<'a>, Step)>;

impl<'a> Evaluator<'a> {
    pub fn unary(&mut self, sign: &str, operand: &Value<'a>) -> Outcome<'a> {
        match (sign, operand) {
            ("+" | "\\" | "!", Value::Array(array))
                if sign != "!"
                    || array.kind != Kind::List
                    || self.systems.shows(system::LITERALS)
                    || self.text(&self.span).starts_with("!!")
                    || self.text(&self.span).starts_with("![") =>
            {
                Some((operand.clone(), Step::Converted))
            }
            ("+", _) => Some((operand.clone(), Step::Converted)),
            ("-", _) => self.arithmetic("-", &Value::integer(0), operand).map(|value| (value, Step::Computed)),
            ("^T", Value::Array(array)) => Some((self.transpose(array)?.into(), Step::Rearranged)),
            ("&cat", Value::Array(array)) if array.is_explicit() => {
                Some((Array::flat(array.ring, array.cells.clone()).into(), Step::Rearranged))
            }
            ("#", Value::Array(array)) if array.kind == Kind::List => Some((
                Value::integer(if array.is_flat { array.columns } else { array.height() } as i32),
                Step::Computed,
            )),
            ("#", _) => Some((self.ask("order", operand, None)?, Step::Computed)),
            _ => None,
        }
    }

    pub fn binary(&mut self, sign: &str, left: &Value<'a>, right: &Value<'a>) -> Outcome<'a> {
        let pair = || [left.clone(), right.clone()];
        let is_list = |value: &Value| {
            matches!(value, Value::List(_))
                || value.as_array().is_some_and(|array| array.kind == Kind::List && !array.ring.is_field())
        };
        let is_python = self.systems.may_be(PYTHON);
        let (value, step) = match (sign, left, right) {
            ("^T", ..) => return self.unary(sign, left),
            ("!", ..) => (self.coerce(left, right)?, Step::Converted),
            ("**", Value::Array(_), Value::Ring(_)) => (self.coerce(right, left)?, Step::Converted),
            ("/", Value::Ring(Ring::Integers), _) => (Value::Ring(self.residues(right.as_integer()?)?), Step::Computed),
            ("^" | "**", Value::Ring(ring), _) => (Value::Space(*ring, None, right.as_size()?), Step::Computed),
            ("//", Value::Array(_), _) => return self.apply_named(right.as_name()?, left),
            ("%" | "%%" | "mod", ..) => (self.remainder(left, right)?, Step::Converted),
            ("//" | "div", ..) => {
                (Value::integer(left.as_size()?.checked_div(right.as_size()?)? as i32), Step::Computed)
            }
            ("meet", Value::Array(a), Value::Array(b)) => {
                let id = [(a, b), (b, a)]
                    .into_iter()
                    .find_map(|(a, b)| a.history.id.get().filter(|&id| b.history.dual_of == Some(id)))?;
                (Value::Question(Subject::Candidate(id), Rc::new(vec!["hull"])), Step::Computed)
            }
            ("|", ..) if !self.systems.shows(PYTHON | R) && right.as_array().or(left.as_array()).is_some() => {
                (self.join_blocks(&[pair().into()], false)?.into(), Step::Joined)
            }
            ("||", Value::Array(_), _) if self.systems.may_be(MACAULAY) => (self.above(&pair())?.into(), Step::Joined),
            ("+" | "cat", Value::Text(a), Value::Text(b)) => {
                self.spend(a.text.len() + b.text.len())?;
                let text = [&*a.text, &*b.text].concat().into();
                (Value::Text(Rc::new(crate::read::document::Text { text, at: a.at })), Step::Joined)
            }
            ("cat", ..) => (self.concatenate(&pair())?, Step::Joined),
            ("+", ..) if is_python && is_list(left) && is_list(right) => {
                (self.in_python(|this| this.concatenate(&pair()))?, Step::Joined)
            }
            ("*", ..)
                if is_python
                    && let Some((list, times)) = [(left, right), (right, left)]
                        .into_iter()
                        .find_map(|(list, times)| Some((list, times.as_integer()?)).filter(|_| is_list(list)))
                    && (times > 0 || self.systems.is_within(PYTHON)) =>
            {
                self.allow(times.max(0) as usize, 8)?;
                (self.in_python(|this| this.concatenate(&vec![list.clone(); times.max(0) as usize]))?, Step::Joined)
            }
            ("*", Value::List(list), Value::Scalar(ring, _)) | ("*", Value::Scalar(ring, _), Value::List(list))
                if ring.is_field() =>
            {
                let factor = if matches!(left, Value::List(_)) { right } else { left };
                self.spend(8 * list.members.len())?;
                let mut scaled = |member: &Member<'a>| {
                    let product = self.binary("*", &member.value, factor);
                    Member { value: self.conclude(product, "*", std::slice::from_ref(&member.value)), ..member.clone() }
                };
                let members = list.members.iter().map(&mut scaled).collect();
                (self.list(members), Step::Converted)
            }
            ("@" | "%*%" | ".", Value::Array(_), Value::Array(_)) => {
                (self.product(left, right)?.into(), Step::Computed)
            }
            ("*", Value::Array(_), Value::Array(_)) => {
                // In NumPy it depends on the class of the arrays.
                (!self.systems.shows(NUMPY | system::GALOIS | R | MATHEMATICA) || self.systems.shows(SAGE))
                    .then_some(())?;
                (self.product(left, right)?.into(), Step::Computed)
            }
            ("^" | "**" | ".^", ..) => (self.power(sign, left, right.as_integer()?)?, Step::Computed),
            ("+" | "-" | "*" | ".*" | "/", ..) => {
                let is_unit = |value: &Value| matches!(value, Value::Scalar(ring, x) if ring.is_field() && *x != 0);
                let step =
                    if sign == "*" && (is_unit(left) || is_unit(right)) { Step::Converted } else { Step::Computed };
                (self.arithmetic(sign.trim_start_matches('.'), left, right)?, step)
            }
            _ => return None,
        };
        Some((value, step))
    }

    /// Python joins and repeats lists where the other systems add and multiply them.
    fn in_python(&mut self, result: impl FnOnce(&mut Self) -> Option<Value<'a>>) -> Option<Value<'a>> {
        if self.systems.is_within(PYTHON) || self.systems.shows(PYTHON) {
            return result(self);
        }
        self.refuse(ReadErrorKind::BadShape, "this joins or repeats lists in Python, but is arithmetic in other systems: write the matrix out, or show the system".into())
    }

    /// Joins lists end to end.
    pub fn concatenate(&mut self, lists: &[Value<'a>]) -> Option<Value<'a>> {
        let is_flat = |list: &Value| list.as_array().is_some_and(|array| array.is_flat);
        let is_rows = |list: &Value| list.as_array().is_some_and(|array| !array.is_flat || array.cells.is_empty());
        let joined = match (lists.iter().all(is_flat), lists.iter().all(is_rows)) {
            (true, _) => self.beside(lists)?,
            (_, true) => self.above(lists)?,
            _ => {
                let mut members = Vec::new();
                for list in lists {
                    let elements = self.elements(list)?;
                    members.extend(elements.into_iter().map(|value| Member {
                        key: None,
                        value,
                        span: self.span.start..self.span.start,
                    }));
                }
                return Some(self.list(members));
            }
        };
        Some(
            Array { kind: lists.first().and_then(Value::as_array).map_or(Kind::List, |first| first.kind), ..joined }
                .into(),
        )
    }

    /// Integers modulo a number. A prime names the field of a matrix.
    pub fn remainder(&mut self, value: &Value<'a>, modulus: &Value<'a>) -> Option<Value<'a>> {
        let modulus = modulus.as_integer().filter(|&modulus| modulus > 1)?;
        let reduce = |x: i32| (x > -MAX_INTEGER).then(|| x.rem_euclid(modulus));
        if let Some(x) = value.as_integer() {
            return reduce(x).map(Value::integer);
        }
        let array = self.explicit(value).filter(|array| !array.ring.is_field())?;
        let field = Field::new(modulus as u64).ok().filter(|field| field.degree() == 1)?;
        self.spend(array.cells.len())?;
        Some(
            Array {
                kind: if self.systems.may_be(MAGMA) { array.kind } else { Kind::Matrix },
                ..array.map(Ring::Reduced(field), reduce)?
            }
            .into(),
        )
    }

    pub fn product(&mut self, left: &Value<'a>, right: &Value<'a>) -> Option<Array<'a>> {
        let (ring, parts) = self.alike(&[left.clone(), right.clone()])?;
        let [a, b] = &parts[..] else { return None };
        let steps = a.cells.len().saturating_mul(b.columns);
        (a.columns == b.height() && steps < self.budget / 4).then(|| self.spend(steps))??;
        let entry = |i, j| (0..a.columns).try_fold(0, |sum, l| ring.add(sum, ring.multiply(a.get(i, l), b.get(l, j))?));
        Some(Array { is_flat: a.is_flat, ..self.build(ring, a.height(), b.columns, entry)? })
    }

    fn power(&mut self, sign: &str, base: &Value<'a>, exponent: i32) -> Option<Value<'a>> {
        match base {
            // In plain Python `^` is exclusive or.
            Value::Scalar(..)
                if sign == "^"
                    && self.systems.is_within(NUMPY | system::GALOIS)
                    && !self.source.text[self.span.clone()].starts_with(['2', '3', '5', '7']) =>
            {
                None
            }
            Value::Scalar(ring, x) => Some(Value::Scalar(*ring, ring.power(*x, exponent)?)),
            Value::Polynomial(p) => {
                let exponent = usize::try_from(exponent).ok().filter(|&exponent| exponent <= MAX_LENGTH)?;
                if p.coefficients == [0, 1] {
                    self.spend(exponent)?;
                    let coefficients = (0..=exponent).map(|i| (i == exponent).into()).collect();
                    return Some(Value::Polynomial(Rc::new(Polynomial { coefficients, ..(**p).clone() })));
                }
                (0..exponent).try_fold(Value::Scalar(p.ring, 1), |power, _| self.arithmetic("*", &power, base))
            }
            _ => None,
        }
    }

    /// `+`, `-`, `*` and `/` on scalars, on polynomials, and entry by entry on arrays.
    fn arithmetic(&mut self, sign: &str, left: &Value<'a>, right: &Value<'a>) -> Option<Value<'a>> {
        let (from_left, from_right) = (left.ring()?, right.ring()?);
        let ring = from_left.common(from_right)?;
        // In galois an integer factor is a repeated sum.
        let reading = match ring {
            Ring::Field(alphabet, Integers::Numbered) => Ring::Field(alphabet, Integers::Residues),
            _ => ring,
        };
        let operate = |a: i32, b: i32| {
            let (a, b) = (reading.take(from_left, a)?, reading.take(from_right, b)?);
            match sign {
                "+" => ring.add(a, b),
                "-" => ring.subtract(a, b),
                "*" => ring.multiply(a, b),
                _ => ring.divide(a, b),
            }
        };
        match (left, right) {
            (Value::Scalar(_, a), Value::Scalar(_, b)) => Some(Value::Scalar(ring, operate(*a, *b)?)),
            (Value::Array(array), Value::Scalar(_, x)) | (Value::Scalar(_, x), Value::Array(array)) => {
                // Magma and Sage add a scalar to the diagonal.
                let is_entrywise = matches!(sign, "*" | "/")
                    || *x == 0
                    || !self.systems.may_be(MAGMA | SAGE | MACAULAY | system::PARI | system::MAPLE)
                    || (self.systems.shows(NUMPY) && !self.systems.shows(SAGE));
                let is_left = matches!(left, Value::Array(_));
                (array.is_explicit() && is_entrywise && (is_left || sign != "/"))
                    .then(|| self.spend(array.cells.len()))??;
                Some(array.map(ring, |entry| if is_left { operate(entry, *x) } else { operate(*x, entry) })?.into())
            }
            (Value::Array(a), Value::Array(b)) => {
                (a.is_explicit()
                    && b.is_explicit()
                    && (a.columns, a.height()) == (b.columns, b.height())
                    && sign != "/")
                    .then_some(())?;
                Some(
                    Array {
                        is_flat: a.is_flat,
                        ..self.build(ring, a.height(), a.columns, |i, j| operate(a.get(i, j), b.get(i, j)))?
                    }
                    .into(),
                )
            }
            (Value::Array(_), _) | (_, Value::Array(_)) => None,
            _ => {
                let (a, b) = (self.polynomial(left)?, self.polynomial(right)?);
                (a.variable == b.variable || a.variable.is_empty() || b.variable.is_empty()).then_some(())?;
                let (variable, a, b) = (a.variable.max(b.variable), a.coefficients, b.coefficients);
                let at = |coefficients: &[i32], i: usize| coefficients.get(i).copied().unwrap_or(0);
                let coefficients = match sign {
                    "+" | "-" => {
                        (0..a.len().max(b.len())).map(|i| operate(at(&a, i), at(&b, i))).collect::<Option<_>>()?
                    }
                    "*" if a.len() + b.len() <= 2 * MAX_LENGTH => {
                        let mut product = vec![0; (a.len() + b.len()).saturating_sub(1)];
                        for (i, &factor) in a.iter().enumerate().filter(|(_, factor)| **factor != 0) {
                            self.spend(b.len())?;
                            for (sum, &c) in product[i..].iter_mut().zip(&b) {
                                *sum = ring.add(*sum, operate(factor, c)?)?;
                            }
                        }
                        product
                    }
                    _ => return None,
                };
                Some(Value::Polynomial(Rc::new(Polynomial { variable, ring, coefficients })))
            }
        }
    }
}
