//! Functions that make matrices and codes.

use super::call::Arguments;
use super::evaluate::Evaluator;
use super::ring::Ring;
use super::value::{Array, Kind, Step, Value};
use crate::algebra::polynomial;
use crate::error::ReadErrorKind;
use crate::read::options::Meaning;
use crate::read::system::{By, GAP, MACAULAY, MAGMA, MAPLE, MATLAB, NUMPY, Op, PARI, R, SAGE};

impl<'a> Evaluator<'a> {
    pub fn apply(&mut self, op: Op, arguments: &mut Arguments<'a>) -> Option<(Value<'a>, Step)> {
        let (array, step) = match op {
            Op::Print => return Some((arguments.next()?, Step::Converted)),
            Op::MatrixOf(Meaning::Generator) => {
                return Some((
                    arguments.take(|code| code.as_array()?.is_code().then(|| code.clone()))?,
                    Step::Converted,
                ));
            }
            Op::Remainder => return Some((self.remainder(&arguments.next()?, &arguments.next()?)?, Step::Converted)),
            Op::Convert | Op::ToList
                if arguments.values.first().is_some_and(|value| {
                    matches!(value, Value::Scalar(Ring::Integers, _) | Value::List(_))
                        || op == Op::ToList && value.as_text().is_some()
                }) =>
            {
                return Some((arguments.next()?, Step::Converted));
            }
            // `map(int, row)`.
            Op::Map => {
                arguments.take(|function| matches!(function.as_name()?, "int" | "list" | "tuple").then_some(()))?;
                (self.entries(&arguments.next()?)?, Step::Converted)
            }
            Op::Count(by) => {
                let array = arguments.take(|value| value.as_array().filter(|array| array.is_explicit()).cloned())?;
                return Some((
                    Value::integer(
                        if by == By::Columns || array.is_flat { array.columns } else { array.height() } as i32
                    ),
                    Step::Computed,
                ));
            }
            Op::Space => return self.space(arguments),
            Op::Concatenate(first)
                if arguments.function != "cat"
                    && arguments.option(&["axis"]).inspect(|axis| arguments.values.push(axis.clone())).is_none()
                    && arguments.values.last()?.as_integer().is_none() =>
            {
                let parts = self.parts(arguments)?;
                return Some((
                    self.concatenate(&parts).filter(|joined| first == 1 || joined.as_array().is_some())?,
                    Step::Joined,
                ));
            }
            Op::Matrix(_) | Op::RMatrix | Op::Convert | Op::ToList | Op::Split | Op::Echelon | Op::Code(_) => {
                (self.convert(op, arguments)?, Step::Converted)
            }
            Op::Transpose | Op::Zip | Op::Reshape(_) | Op::Partition | Op::Flatten(_) | Op::Reverse(_) => {
                (self.rearrange(op, arguments)?, Step::Rearranged)
            }
            Op::Beside | Op::Columns | Op::Above | Op::Concatenate(_) | Op::Blocks | Op::Diagonal | Op::Repeat => {
                (self.join(op, arguments)?, Step::Joined)
            }
            Op::Filled { .. }
            | Op::Identity
            | Op::Range
            | Op::Circulant(_)
            | Op::Toeplitz
            | Op::Kronecker
            | Op::Product
            | Op::NonZero => (self.generate(op, arguments)?, Step::Computed),
            Op::Cyclic(_) | Op::QuasiCyclic => (self.cyclic(op, arguments)?, Step::Joined),
            Op::Dual | Op::Extend | Op::LeftKernel => (self.derive(op, arguments)?, Step::Derived),
            _ => return Some((self.apply_to_field(op, arguments)?, Step::Converted)),
        };
        Some((array.into(), step))
    }

    /// Takes the ring among the arguments, or gives the integers.
    fn take_ring(&mut self, arguments: &mut Arguments<'a>) -> Option<Ring> {
        if let Some(modulus) = arguments.option(&["Modulus", "modulus"]) {
            return self.residues(modulus.as_integer()?);
        }
        let is_ring = |value: &Value| {
            matches!(value, Value::Ring(_) | Value::Space(..))
                || value.as_name().is_some_and(|name| name.starts_with(['F', 'K', 'R', 'Z']))
        };
        let given = arguments
            .option(&["ring", "base_ring", "field"])
            .or_else(|| arguments.take(|value| is_ring(value).then(|| value.clone())));
        given.map_or(Some(Ring::Integers), |ring| self.ring_named(&ring))
    }

    /// An array, or a string of entries, as a new array.
    fn entries(&mut self, value: &Value<'a>) -> Option<Array<'a>> {
        match value {
            Value::Text(text) => {
                let array = self.split(text, false)?;
                Some(Array { is_flat: array.height() == 1, ..array })
            }
            _ => self.over(Ring::Integers, value.as_array()?),
        }
    }

    fn space(&mut self, arguments: &mut Arguments<'a>) -> Option<(Value<'a>, Step)> {
        let ring = self.take_ring(arguments)?;
        let Some(first) = arguments.take(Value::as_size) else {
            let rows = self.entries(&arguments.next()?)?;
            return Some((
                Array { kind: Kind::Code(Meaning::Generator), ..self.over(ring, &rows)? }.into(),
                Step::Converted,
            ));
        };
        let is_vectors = matches!(arguments.function, "VectorSpace" | "KSpace" | "RSpace");
        Some((
            Value::Space(ring, Some(first).filter(|_| !is_vectors), arguments.take(Value::as_size).unwrap_or(first)),
            Step::Converted,
        ))
    }

    /// Functions that keep the rows, or fill them from a flat list.
    fn convert(&mut self, op: Op, arguments: &mut Arguments<'a>) -> Option<Array<'a>> {
        if op == Op::RMatrix {
            let entries = self.explicit(&arguments.named(&["data"])?)?;
            let mut size = |name| arguments.option(&[name]);
            let (rows, columns, order) = (size("nrow"), size("ncol"), size("byrow"));
            let [rows, columns, order] = [rows, columns, order].map(|given| given.or_else(|| arguments.next()));
            let size = |given: Option<Value>| given.map_or(Some(None), |given| given.as_size().map(Some));
            let is_by_rows = order.map_or(Some(false), |order| {
                order.as_integer().map(|flag| flag != 0).or_else(|| Some(order.as_name()? == "T"))
            })?;
            let (rows, columns) = (size(rows)?, size(columns)?);
            (entries.is_flat && entries.columns > 1 && rows.or(columns).is_some()).then_some(())?;
            return self.reshape(&entries, rows, columns, if is_by_rows { By::Rows } else { By::Columns });
        }
        if op == Op::Split {
            let Value::Text(text) = arguments.next()? else { return None };
            let at_spaces = arguments.function == "split"
                && arguments.next().is_none_or(|separator| matches!(separator.as_text(), Some(" " | ",")));
            return self.split(&text, at_spaces).filter(|rows| rows.columns != 1);
        }
        let ring = self.take_ring(arguments)?;
        let is_entries = |value: &Value| matches!(value, Value::Array(_) | Value::Text(_) | Value::List(_));
        let are_sizes_first = arguments.values.first().is_none_or(|first| !is_entries(first));
        let mut sizes = Vec::new();
        while matches!(op, Op::Matrix(_) | Op::Code(_))
            && let Some(size) = arguments.take(Value::as_size)
        {
            sizes.push(size);
        }
        let given = arguments.named(&["entries", "generator", "object"])?;
        let mut array = match (&given, op) {
            (Value::List(_), Op::Matrix(_)) if arguments.systems.may_be(MACAULAY) && self.systems.shows(MACAULAY) => {
                self.blocks_of(&given, None, false)?
            }
            // `LinearCode<F, n | row, row>`.
            (_, Op::Code(_)) if arguments.values.first().is_some_and(|value| value.as_array().is_some()) => {
                arguments.values.insert(0, given);
                self.above(&std::mem::take(&mut arguments.values))?
            }
            _ => self.entries(&given)?,
        };
        let is_boolean = |value: &Value| value.as_name().or(value.as_text()) == Some("bool");
        (!arguments.options.iter().any(|option| is_boolean(&option.1)) && !arguments.values.iter().any(is_boolean)
            || array.cells.iter().all(|x| matches!(x, 0 | 1)))
        .then_some(())?;
        match op {
            Op::Matrix(by) => {
                let (rows, columns) = (arguments.option(&["nrows"]), arguments.option(&["ncols"]));
                let (rows, columns) = match sizes[..] {
                    [] => (rows.and_then(|rows| rows.as_size()), columns.and_then(|columns| columns.as_size())),
                    // Only GAP has the size after the entries.
                    [size] if !are_sizes_first => (None, Some(size).filter(|_| arguments.systems.may_be(GAP))?.into()),
                    [size] if by == By::Rows || !array.is_flat => (Some(size), None),
                    [size] => (None, Some(size)),
                    [rows, columns] if are_sizes_first || self.systems.shows(MAPLE) => (Some(rows), Some(columns)),
                    _ => return None,
                };
                if rows.or(columns).is_some() {
                    array = self.shape(&array, rows, columns)?;
                }
            }
            Op::Code(_) if sizes.iter().any(|&n| n != array.columns) => {
                return self.refuse(
                    ReadErrorKind::BadShape,
                    format!("the rows have {} entries, but the stated length is {}", array.columns, sizes[0]),
                );
            }
            // A type, or the name of a code.
            _ => drop(arguments.take(|value| {
                (value.as_name().is_some()
                    || value.as_text().is_some()
                    || matches!(value, Value::Unknown(unknown) if unknown.cause.contains("int")))
                .then_some(())
            })),
        }
        array.kind = match (op, array.kind) {
            (Op::Code(meaning), kind) => {
                let is_checks = meaning == Meaning::ParityCheck;
                let is_flipped = arguments.option(&["ParityCheck"]).map_or(Some(0), |flag| flag.as_integer())? != 0;
                Kind::Code(if is_checks ^ is_flipped ^ (kind == Kind::Code(Meaning::ParityCheck)) {
                    Meaning::ParityCheck
                } else {
                    Meaning::Generator
                })
            }
            // Over the rationals the row space would be another.
            (Op::Echelon, _) if !ring.is_field() && !array.ring.is_field() => return None,
            (_, kind @ (Kind::Code(_) | Kind::Basis)) => kind,
            (Op::Echelon, _) => Kind::Basis,
            (Op::ToList, _) => Kind::List,
            _ => Kind::Matrix,
        };
        let written = array.history.written.take();
        let mut array = self.over(ring, &array)?;
        array.history.written = written;
        Some(array)
    }

    fn rearrange(&mut self, op: Op, arguments: &mut Arguments<'a>) -> Option<Array<'a>> {
        if op == Op::Flatten(By::Columns) {
            // R's `c`.
            let mut flat = |part: &Value<'a>| {
                let part = self.explicit(part)?;
                Some(Array::flat(part.ring, self.transpose(&part)?.cells).into())
            };
            let parts: Vec<Value> = arguments.values.iter().map(&mut flat).collect::<Option<_>>()?;
            let mut list = self.beside(&parts)?;
            list.history.written =
                arguments.values.drain(..).all(|part| !part.has_entries()).then(|| self.span.clone());
            return Some(list);
        }
        let array =
            self.explicit(&arguments.named(&["*", "data"]).filter(|_| op != Op::Zip || arguments.values.is_empty())?)?;
        match op {
            // Only in MATLAB and PARI is a flat list a row.
            Op::Transpose if array.is_flat && !self.systems.is_within(MATLAB | PARI) => {
                Some(Array { is_flat: arguments.systems != R, ..self.over(Ring::Integers, &array)? })
            }
            Op::Transpose => Some(Array {
                kind: if arguments.systems.may_be(GAP) { array.kind } else { Kind::Matrix },
                ..self.transpose(&array)?
            }),
            Op::Zip => Some(Array { kind: Kind::List, ..self.transpose(&array).filter(|_| !array.is_flat)? }),
            Op::Partition => {
                self.reshape(&array, None, Some(arguments.next()?.as_size()?), By::Rows).filter(|_| array.is_flat)
            }
            Op::Reverse(by) => {
                let (height, width) = (array.height(), array.columns);
                let entry = |i, j| {
                    Some(if by == By::Rows { array.get(height - 1 - i, j) } else { array.get(i, width - 1 - j) })
                };
                Some(Array { is_flat: array.is_flat, ..self.build(array.ring, height, width, entry)? })
            }
            Op::Reshape(by) | Op::Flatten(by) => {
                let order = arguments
                    .option(&["order"])
                    .or_else(|| arguments.take(|value| value.as_text().map(|_| value.clone())));
                let by = order.map_or(Some(by), |order| {
                    [("C", By::Rows), ("F", By::Columns)]
                        .into_iter()
                        .find(|known| order.as_text() == Some(known.0))
                        .map(|known| known.1)
                })?;
                if matches!(op, Op::Flatten(_)) {
                    return Some(Array::flat(
                        array.ring,
                        if by == By::Rows { array.cells.clone() } else { self.transpose(&array)?.cells },
                    ));
                }
                let first = arguments.named(&["shape", "newshape", "dim"])?;
                let sizes = match (arguments.next(), &first) {
                    // NumPy's function takes one shape, but its method also takes two sizes.
                    (Some(_), _) if arguments.systems.may_be(NUMPY) && !arguments.is_method => return None,
                    (Some(second), _) => [first, second]
                        .map(|size| size.as_integer().or_else(|| size.as_array()?.cells.is_empty().then_some(-1))),
                    (None, Value::Array(shape)) if shape.cells.len() == 2 => {
                        [Some(shape.cells[0]), Some(shape.cells[1])]
                    }
                    _ => return None,
                };
                self.reshape(&array, sizes[0]?.try_into().ok(), sizes[1]?.try_into().ok(), by)
            }
            _ => None,
        }
    }

    /// The arguments, or the members of the only one.
    fn parts(&mut self, arguments: &mut Arguments<'a>) -> Option<Vec<Value<'a>>> {
        let values = std::mem::take(&mut arguments.values);
        match &values[..] {
            [only @ Value::List(_)] => self.elements(only),
            [only @ Value::Array(array)] if array.kind == Kind::List && !array.is_flat => self.elements(only),
            _ => Some(values),
        }
    }

    /// A matrix from rows of blocks, or from a flat list of blocks with this many in each row.
    fn blocks_of(&mut self, blocks: &Value<'a>, across: Option<usize>, scalars_fill: bool) -> Option<Array<'a>> {
        let members = self.elements(blocks)?;
        let rows: Vec<Vec<Value>> = match members.iter().any(|member| matches!(member, Value::List(_))) {
            true => members.iter().map(|row| self.elements(row)).collect::<Option<_>>()?,
            false => members.chunks(across.unwrap_or(members.len()).max(1)).map(<[_]>::to_vec).collect(),
        };
        self.join_blocks(&rows, scalars_fill)
    }

    fn join(&mut self, op: Op, arguments: &mut Arguments<'a>) -> Option<Array<'a>> {
        match op {
            Op::Blocks => {
                let ring = self.take_ring(arguments)?;
                let (down, across) = (arguments.take(Value::as_size), arguments.take(Value::as_size));
                let (down, across) = (
                    down.or(arguments.option(&["nrows"]).and_then(|n| n.as_size())),
                    across.or(arguments.option(&["ncols"]).and_then(|n| n.as_size())),
                );
                let blocks = arguments.next()?;
                let count = if let Value::List(list) = &blocks { list.members.len() } else { 0 };
                let joined = match &blocks {
                    Value::Array(array) if arguments.systems == PARI && array.kind == Kind::Matrix => {
                        self.over(ring, array)?
                    }
                    _ => self.blocks_of(
                        &blocks,
                        across.or_else(|| count.checked_div(down?)),
                        !arguments.systems.may_be(NUMPY),
                    )?,
                };
                self.over(ring, &joined)
            }
            Op::Repeat => {
                let (block, down) = (self.explicit(&arguments.next()?)?, arguments.next()?.as_size()?);
                let (across, height) = (arguments.take(Value::as_size).unwrap_or(down), block.height());
                self.build(block.ring, down.checked_mul(height)?, across.checked_mul(block.columns)?, |i, j| {
                    Some(block.get(i % height, j % block.columns))
                })
            }
            Op::Diagonal => {
                let parts = self.parts(arguments)?;
                let (ring, blocks) = self.alike(&parts)?;
                let width: usize = blocks.iter().map(|block| block.columns).sum();
                self.allow(blocks.iter().map(Array::height).sum(), width)?;
                let (mut cells, mut left) = (Vec::new(), 0);
                for block in &blocks {
                    block.rows().for_each(|row| {
                        cells.extend((0..width).map(|j| row.get(j.wrapping_sub(left)).copied().unwrap_or(0)))
                    });
                    left += block.columns;
                }
                Some(Array::new(ring, width, cells))
            }
            _ => {
                let axis = match op {
                    Op::Concatenate(first) => arguments.take(Value::as_integer)? - first,
                    _ => 0,
                };
                let parts = self.parts(arguments)?;
                let are_flat = parts.iter().all(|part| part.as_array().is_none_or(|array| array.is_flat));
                // NumPy's `stack` gives a third dimension to matrices.
                (are_flat || arguments.function != "stack" || arguments.is_method).then_some(())?;
                match (op, axis) {
                    (Op::Beside, _) if arguments.systems.may_be(SAGE) => self.columns(&parts),
                    (Op::Columns, _) => self.columns(&parts),
                    (Op::Beside, _) | (Op::Concatenate(_), 1) | (Op::Concatenate(0), -1) => self.beside(&parts),
                    (Op::Concatenate(0), 0) if are_flat => self.beside(&parts),
                    (_, 0) => self.above(&parts),
                    _ => None,
                }
            }
        }
    }

    /// Functions that compute their entries.
    fn generate(&mut self, op: Op, arguments: &mut Arguments<'a>) -> Option<Array<'a>> {
        let ring = self.take_ring(arguments)?;
        match op {
            Op::Filled { .. } | Op::Identity => {
                let first = arguments.next()?;
                let (rows, columns) = match &first {
                    Value::Array(shape) if shape.cells.len() == 2 => {
                        (shape.cells[0].try_into().ok()?, Some(shape.cells[1].try_into().ok()?))
                    }
                    _ if arguments.function == "ScalarMatrix" => (first.as_size()?, None),
                    _ => (first.as_size()?, arguments.take(Value::as_size)),
                };
                let (diagonal, others, is_flat) = match op {
                    Op::Filled { entry, is_flat } => (Value::integer(entry), entry, is_flat && columns.is_none()),
                    _ => (
                        arguments
                            .take(|x| matches!(x, Value::Scalar(..)).then(|| x.clone()))
                            .unwrap_or(Value::integer(1)),
                        0,
                        false,
                    ),
                };
                arguments.take(|kind| kind.as_name().map(drop));
                let Value::Scalar(own, x) = diagonal else { return None };
                let ring = ring.common(own)?;
                let (x, height) = (ring.take(own, x)?, if is_flat { 1 } else { rows });
                let kind = if arguments.systems.is_within(GAP) { Kind::List } else { Kind::Matrix };
                Some(Array {
                    is_flat,
                    kind,
                    ..self.build(ring, height, columns.unwrap_or(rows), |i, j| Some(if i == j { x } else { others }))?
                })
            }
            Op::Range => {
                let first = arguments.next()?.as_integer()?;
                let (start, end) = arguments.take(Value::as_integer).map_or((0, first), |end| (first, end));
                Some(Array {
                    kind: if arguments.function == "range" { Kind::List } else { Kind::Matrix },
                    ..self.range(start, end)?
                })
            }
            Op::Circulant(_) | Op::Toeplitz => {
                (arguments.function != "gallery" || arguments.next()?.as_text() == Some("circul")).then_some(())?;
                let first = self.explicit(&arguments.next()?).filter(|first| first.is_flat)?;
                let (row, n) = (
                    arguments.next().map_or(Some(first.clone()), |row| {
                        self.explicit(&row).filter(|row| op == Op::Toeplitz && row.ring == first.ring)
                    })?,
                    first.columns,
                );
                self.build(first.ring, n, row.cells.len(), |i, j| {
                    Some(match op {
                        Op::Circulant(By::Rows) => first.cells[(n + j - i) % n],
                        Op::Circulant(By::Columns) => first.cells[(n + i - j) % n],
                        _ if i >= j => first.cells[i - j],
                        _ => row.cells[j - i],
                    })
                })
            }
            Op::Product => self.product(&arguments.next()?, &arguments.next()?),
            Op::NonZero => self.explicit(&arguments.next()?).and_then(|array| {
                self.spend(array.cells.len()).and(array.map(Ring::Integers, |x| Some((x != 0).into())))
            }),
            _ => {
                let (ring, parts) = self.alike(&[arguments.next()?, arguments.next()?])?;
                let [a, b] = &parts[..] else { return None };
                let (height, width) = (b.height(), b.columns);
                let product =
                    self.build(ring, a.height().checked_mul(height)?, a.columns.checked_mul(width)?, |i, j| {
                        ring.multiply(a.get(i / height, j / width), b.get(i % height, j % width))
                    })?;
                Some(Array { is_flat: a.is_flat && b.is_flat, ..product })
            }
        }
    }

    /// The code spanned by the shifts of some polynomials, side by side.
    fn cyclic(&mut self, op: Op, arguments: &mut Arguments<'a>) -> Option<Array<'a>> {
        let ring = self.take_ring(arguments)?;
        let n = arguments.option(&["length"]).and_then(|n| n.as_size()).or_else(|| arguments.take(Value::as_size));
        let given = arguments.named(&["generator_pol"])?;
        let parts = if op == Op::QuasiCyclic { self.elements(&given)? } else { vec![given] };
        let is_polynomial = |part: &Value| {
            matches!(part, Value::Polynomial(_)) && part.as_name().is_none() || matches!(part, Value::Scalar(..))
        };
        // Magma's CyclicCode also takes a word.
        (!parts.is_empty() && (parts.iter().all(is_polynomial) || n.is_none() && arguments.systems.may_be(MAGMA)))
            .then_some(())?;
        let ring = parts.iter().try_fold(ring, |ring, part| ring.common(part.ring()?))?;
        let n = n.or_else(|| Some(parts[0].as_array()?.columns))?;
        let (field, m) = (ring.alphabet()?.field, n / parts.len());
        (m > 0 && m * parts.len() == n).then(|| self.allow(m, n))??;
        let mut first_rows = Vec::new();
        for part in &parts {
            let polynomial = self.polynomial(part)?;
            let coefficients: Vec<u8> = polynomial
                .coefficients
                .iter()
                .map(|&c| Some(ring.take(polynomial.ring, c)? as u8))
                .collect::<Option<_>>()?;
            let (mut coefficients, cycle) = (polynomial::trimmed(coefficients), polynomial::cycle(field, m));
            self.spend(m * coefficients.len())?;
            if op == Op::Cyclic(Meaning::ParityCheck) {
                let (quotient, remainder) =
                    (!coefficients.is_empty()).then(|| polynomial::divide(field, &cycle, &coefficients))?;
                coefficients = remainder.is_empty().then_some(quotient)?;
            }
            first_rows.push(polynomial::divide(field, &coefficients, &cycle).1);
        }
        let mut code = self
            .build(ring, m, n, |i, j| Some(first_rows[j / m].get((m + j % m - i) % m).copied().unwrap_or(0).into()))?;
        (code.kind, code.history.written) = (Kind::Code(Meaning::Generator), Some(self.span.clone()));
        Some(code)
    }

    fn derive(&mut self, op: Op, arguments: &mut Arguments<'a>) -> Option<Array<'a>> {
        let array = arguments.take(|value| value.as_array().cloned())?;
        let (mut derived, meaning) = match (op, array.kind) {
            (Op::LeftKernel, _) => (self.transpose(&array)?, Meaning::ParityCheck),
            (Op::Dual, Kind::Code(Meaning::Generator)) => (self.over(Ring::Integers, &array)?, Meaning::ParityCheck),
            (Op::Dual, Kind::Code(_)) => (self.over(Ring::Integers, &array)?, Meaning::Generator),
            // The new coordinate makes the sum of each word zero.
            (Op::Extend, Kind::Code(meaning)) if array.ring.is_field() => {
                let (ring, height, n) = (array.ring, array.height(), array.columns);
                let last = |i| (0..n).try_fold(0, |sum, j| ring.subtract(sum, array.get(i, j)));
                let entry = |i, j| match meaning {
                    Meaning::Generator if j == n => last(i),
                    _ if i == height => Some(1),
                    _ => Some(if j == n { 0 } else { array.get(i, j) }),
                };
                (self.build(ring, height + usize::from(meaning == Meaning::ParityCheck), n + 1, entry)?, meaning)
            }
            _ => return None,
        };
        derived.kind = Kind::Code(meaning);
        derived.history.dual_of = array.history.id.get().filter(|&id| op == Op::Dual && self.ledger.is_code(id));
        Some(derived)
    }
}
