//! Functions that make fields, their elements and polynomials.

use super::arguments::Arguments;
use super::evaluate::Evaluator;
use super::ring::Ring;
use super::value::{Array, Value, generator};
use crate::algebra::Field;
use crate::error::ReadErrorKind;
use crate::read::alphabet::Alphabet;
use crate::read::system::{GAP, Integers, MATLAB_MODULI, Op};

impl<'a> Evaluator<'a> {
    pub fn field(&mut self, order: i64) -> Option<Field> {
        let cause = || format!("there is no GF({order}) here: the order of the field must be a prime power up to 256");
        Field::new(order.unsigned_abs())
            .ok()
            .filter(|_| order > 0)
            .or_else(|| self.refuse(ReadErrorKind::BadField, cause()))
    }

    pub fn residues(&mut self, modulus: i32) -> Option<Ring> {
        match Field::new(modulus.unsigned_abs().into()) {
            Ok(field) if field.degree() == 1 => Some(Ring::conway(field)),
            _ if modulus > 256 => self.field(modulus.into()).map(Ring::conway),
            _ => self.refuse(
                ReadErrorKind::BadField,
                format!("the code is over the ring Z{modulus}, and only codes over fields are read"),
            ),
        }
    }

    /// A polynomial that may also be a string, or a number whose base-p digits are its coefficients.
    fn modulus(&mut self, value: &Value<'a>, p: i32) -> Option<Vec<i64>> {
        let coefficients = match value {
            Value::Scalar(Ring::Integers, number) => {
                std::iter::successors(Some(*number), |rest| Some(rest / p).filter(|&rest| rest > 0))
                    .map(|rest| rest % p)
                    .collect()
            }
            Value::Text(text) => {
                // A string may leave out the sign of a product, as in "x^2 + 2x + 2".
                let mut coefficients = vec![0; 9];
                for term in text.text.replace(' ', "").replace('-', "+-").split('+').filter(|term| !term.is_empty()) {
                    let (factor, power) = term
                        .split_once(char::is_alphabetic)
                        .map_or((term, None), |(factor, power)| (factor.trim_end_matches('*'), Some(power)));
                    let exponent = power.map_or(Some(0), |power| {
                        if power.is_empty() {
                            Some(1)
                        } else {
                            power.trim_start_matches(['^', '*']).parse::<usize>().ok()
                        }
                    })?;
                    *coefficients.get_mut(exponent)? += if matches!(factor, "" | "-") {
                        1 - 2 * factor.len() as i32
                    } else {
                        factor.parse::<i16>().ok()?.into()
                    } % p;
                }
                coefficients
            }
            _ => {
                self.polynomial(value)
                    .filter(|polynomial| {
                        polynomial.ring.alphabet().is_none_or(|alphabet| alphabet.field.degree() == 1)
                    })?
                    .coefficients
            }
        };
        coefficients.into_iter().map(|c| (c > -super::ring::MAX_INTEGER).then_some(c.into())).collect()
    }

    fn with_modulus(&mut self, field: Field, modulus: &Value<'a>) -> Option<Alphabet> {
        if modulus.as_text() == Some("conway") {
            return Some(Alphabet::conway(field));
        }
        let coefficients = self.modulus(modulus, field.characteristic().into())?;
        let cause = || {
            format!(
                "the modulus is not an irreducible polynomial of degree {}, so it does not define {field}",
                field.degree()
            )
        };
        Alphabet::with_modulus(field, &coefficients).or_else(|| self.refuse(ReadErrorKind::BadField, cause()))
    }

    /// The extension of a prime field by a root of a polynomial.
    pub fn extension(&mut self, base: Option<Ring>, modulus: &Value<'a>) -> Option<Ring> {
        let p = base.or(modulus.ring())?.alphabet().filter(|alphabet| alphabet.field.degree() == 1)?.field.order();
        let degree = self.modulus(modulus, p.into())?.iter().rposition(|c| c % i64::from(p) != 0)?;
        let field = self.field(i64::from(p).checked_pow(degree as u32)?)?;
        Some(Ring::Field(self.with_modulus(field, modulus)?, Integers::Residues))
    }

    pub fn apply_to_field(&mut self, op: Op, arguments: &mut Arguments<'a>) -> Option<Value<'a>> {
        Some(match op {
            Op::Field(integers) => {
                // galois prints an array as `GF([…], order=3)`.
                let array = arguments
                    .values
                    .first()
                    .filter(|first| first.as_array().is_some())
                    .cloned()
                    .inspect(|_| drop(arguments.next()));
                let mut order = i64::from(arguments.named(&["order"])?.as_integer()?);
                if let Some(degree) = arguments.take(Value::as_size) {
                    order = order.checked_pow(degree.try_into().ok()?)?;
                }
                arguments.take(|value| value.as_text().map(drop));
                let field = self.field(order)?;
                let alphabet = match arguments.named(&["modulus", "irreducible_poly"]) {
                    // In GAP the elements are still powers of Z(q).
                    Some(modulus) if self.systems == GAP => {
                        Alphabet::conway(self.extension(None, &modulus)?.alphabet()?.field)
                    }
                    // galois lists the coefficients from the highest power down.
                    Some(Value::Array(list)) if integers == Integers::Numbered => {
                        let ascending: Vec<i32> = list.cells.iter().rev().copied().collect();
                        self.with_modulus(field, &Array::flat(list.ring, ascending).into())?
                    }
                    Some(modulus) => self.with_modulus(field, &modulus)?,
                    None => Alphabet::conway(field),
                };
                let integers = if array.is_some()
                    || self.systems.shows(crate::read::system::GALOIS) && !self.systems.shows(crate::read::system::SAGE)
                {
                    Integers::Numbered
                } else {
                    integers
                };
                let ring = Value::Ring(Ring::Field(alphabet, integers));
                // Macaulay2 names the generator by an option.
                if let Some(name) = arguments.option(&["Variable"]).and_then(|name| name.as_name()) {
                    self.variables.insert(name, generator(&ring, name)?);
                }
                array.map_or(Some(ring.clone()), |array| self.coerce(&ring, &array))?
            }
            Op::Extension => {
                let base = arguments.next()?.ring()?;
                arguments.take_if(|variable| matches!(variable, Value::Polynomial(x) if x.coefficients == [0, 1]));
                let modulus = arguments.next()?;
                arguments.take_if(|name| name.as_text().is_some());
                Value::Ring(self.extension(Some(base), Some(&modulus).filter(|given| given.as_size().is_none())?)?)
            }
            Op::FieldGenerator => {
                let given = arguments.next()?;
                arguments.next();
                // PARI's own modulus is not Conway's, except that GF(4) has only one.
                let ring = if given.as_integer() == Some(4) {
                    Ring::conway(self.field(4)?)
                } else {
                    self.extension(None, &given)?
                };
                generator(&Value::Ring(ring), "")?
            }
            Op::Residues if arguments.function.starts_with("Power") => {
                arguments.values.clear();
                Value::Ring(Ring::Integers)
            }
            Op::Residues => Value::Ring(
                arguments.next().map_or(Some(Ring::Integers), |modulus| self.residues(modulus.as_integer()?))?,
            ),
            Op::ConwayRoot => {
                let base = i64::from(arguments.next()?.as_integer()?);
                let field =
                    self.field(base.checked_pow(arguments.take(Value::as_size).unwrap_or(1).try_into().ok()?)?)?;
                Value::Scalar(Ring::conway(field), field.primitive_element().into())
            }
            Op::Generator => generator(&arguments.next()?, "x")?,
            Op::PrimitiveElement => {
                let ring = arguments.take(|value| if let Value::Ring(ring) = value { Some(*ring) } else { None })?;
                let Ring::Field(alphabet, integers) = ring else { return None };
                let order = alphabet.field.order() - 1;
                let is_primitive = |x: &u8| *x != 0 && (1..order).all(|i| alphabet.power(*x, i.into()) != 1);
                // galois takes the primitive element with the least number.
                let least = || (0..=order).filter_map(|number| alphabet.numbered(number.into())).find(is_primitive);
                Value::Scalar(
                    ring,
                    if integers == Integers::Numbered { least() } else { Some(alphabet.root).filter(is_primitive) }?
                        .into(),
                )
            }
            Op::Constant(x) => Value::Scalar(
                arguments.take(|value| value.ring().filter(|_| matches!(value, Value::Ring(_) | Value::Scalar(..))))?,
                x,
            ),
            Op::Numbered => {
                let ring = arguments.next()?.ring()?;
                Value::Scalar(ring, ring.alphabet()?.numbered(arguments.next()?.as_size()? as u64)?.into())
            }
            Op::GaloisArray => {
                let (entries, m) = (arguments.next()?, arguments.next().map_or(Some(1), |m| m.as_size())?);
                let field = self.field(2i64.checked_pow(m.try_into().ok()?)?)?;
                let modulus = arguments.next().unwrap_or(Value::integer(MATLAB_MODULI[m - 1]));
                let ring = Ring::Field(self.with_modulus(field, &modulus)?, Integers::AlwaysNumbered);
                self.coerce(&Value::Ring(ring), &entries)?
            }
            Op::Residue => {
                let (value, ring) = (arguments.next()?, self.residues(arguments.next()?.as_integer()?)?);
                let parent = if matches!(value, Value::Polynomial(_)) { Value::PolynomialRing } else { Value::Ring };
                self.coerce(&parent(ring), &value)?
            }
            Op::PolynomialRing | Op::Indeterminate => {
                let ring = self.ring_named(&arguments.next()?)?;
                arguments.take(|value| (value.as_text().is_some() || value.as_integer() == Some(1)).then_some(()));
                if op == Op::Indeterminate { Value::indeterminate("x", ring) } else { Value::PolynomialRing(ring) }
            }
            // A modulus may be given as the argument itself.
            Op::Modulus => {
                self.take_ring(arguments)?;
                arguments.next()?
            }
            _ => return None,
        })
    }
}
