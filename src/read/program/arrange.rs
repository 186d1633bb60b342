//! Coercions, joins and other arrangements of entries.

use std::rc::Rc;

use super::evaluate::Evaluator;
use super::ring::{MAX_INTEGER, Ring};
use super::value::{Array, Kind, Polynomial, Value};
use crate::error::ReadErrorKind;
use crate::read::system::By;

/// The usual names for the generator of a field, without an index.
const GENERATORS: [&str; 10] = ["w", "a", "z", "alpha", "omega", "ω", "α", "$.", "F.", "K."];

impl<'a> Evaluator<'a> {
    /// The image of an entry in a ring.
    pub fn entry(&mut self, ring: Ring, from: Ring, x: i32) -> Option<i32> {
        if let Some(image) = ring.take(from, x) {
            return Some(image);
        }
        let field = ring.alphabet()?.field;
        let (at, shown) = match self.symbols.get(usize::try_from(-MAX_INTEGER - x).unwrap_or(usize::MAX)) {
            Some(symbol) => {
                let is_generator = |p: &&Rc<Polynomial>| {
                    GENERATORS.contains(&p.variable.trim_end_matches(|c: char| c.is_ascii_digit()))
                };
                let polynomial =
                    symbol.polynomial.as_ref().filter(is_generator).filter(|_| field.degree() > 1).cloned();
                let span = symbol.span.clone();
                if let Some(image) = polynomial.and_then(|polynomial| self.at_root(ring, &polynomial)) {
                    return Some(image);
                }
                (span.start, format!("“{:.30}”", self.text(&span)))
            }
            None => (
                self.span.start,
                from.alphabet()
                    .filter(|_| from.is_field())
                    .map_or(x.to_string(), |from| format!("an entry from {}", from.field)),
            ),
        };
        self.refuse_at(at, ReadErrorKind::BadEntry, format!("{shown} is not an element of {field}"))
    }

    /// The value of a polynomial at the generator of a field.
    pub fn at_root(&mut self, ring: Ring, polynomial: &Polynomial) -> Option<i32> {
        let root = ring.alphabet()?.root.into();
        self.spend(polynomial.coefficients.len())?;
        polynomial
            .coefficients
            .iter()
            .try_rfold(0, |sum, &c| ring.add(ring.multiply(sum, root)?, ring.take(polynomial.ring, c)?))
    }

    /// The same array over a ring.
    pub fn over(&mut self, ring: Ring, array: &Array<'a>) -> Option<Array<'a>> {
        if ring == array.ring || ring == Ring::Integers {
            return Some(Array {
                is_flat: array.is_flat,
                kind: array.kind,
                strings: array.strings.clone(),
                ..Array::new(array.ring, array.columns, array.cells.clone())
            });
        }
        (array.strings.is_none() || !array.cells.is_empty()).then_some(())?;
        self.spend(array.cells.len())?;
        let mut names = array
            .cells
            .iter()
            .filter_map(|&x| self.symbols.get(usize::try_from(-MAX_INTEGER - x).ok()?)?.polynomial.as_ref())
            .map(|p| p.variable);
        if let Some(first) = names.next()
            && let Some(second) = names.find(|name| *name != first)
        {
            let cause = format!("“{first}” and “{second}” cannot both name the generator of the field: define them");
            return self.refuse(ReadErrorKind::BadEntry, cause);
        }
        array.map(ring, |x| self.entry(ring, array.ring, x))
    }

    /// The ring that a value names. A name without a value leaves the field to the text around the program.
    pub fn ring_named(&mut self, value: &Value<'a>) -> Option<Ring> {
        match value {
            Value::Ring(ring) | Value::Space(ring, ..) => Some(*ring),
            _ => {
                match value.as_name()?.strip_prefix('Z').and_then(|order| order.trim_start_matches('_').parse().ok()) {
                    Some(order) => self.residues(order),
                    None => Some(Ring::Integers),
                }
            }
        }
    }

    /// `F ! x` or `F(x)`, for a ring or a space F.
    pub fn coerce(&mut self, parent: &Value<'a>, value: &Value<'a>) -> Option<Value<'a>> {
        Some(match (parent, value) {
            (Value::PolynomialRing(ring), _) => {
                let polynomial = self.polynomial(value)?;
                let coefficients =
                    polynomial.coefficients.iter().map(|&c| ring.take(polynomial.ring, c)).collect::<Option<_>>()?;
                Value::Polynomial(Rc::new(Polynomial { ring: *ring, coefficients, ..polynomial }))
            }
            (Value::Space(ring, Some(rows), columns), Value::Array(array)) => {
                let shaped = self.shape(array, Some(*rows), Some(*columns))?;
                self.over(*ring, &shaped)?.into()
            }
            (Value::Ring(ring), Value::Scalar(from, x)) => Value::Scalar(*ring, self.entry(*ring, *from, *x)?),
            (Value::Ring(ring), Value::Polynomial(polynomial)) => {
                Value::Scalar(*ring, self.at_root(*ring, polynomial)?)
            }
            (_, Value::Array(array)) => {
                let ring = self.ring_named(parent)?;
                Array {
                    kind: if array.kind == Kind::List { Kind::Matrix } else { array.kind },
                    ..self.over(ring, array)?
                }
                .into()
            }
            _ => return None,
        })
    }

    /// A scalar, a polynomial or a list of coefficients from x⁰ up, as a polynomial.
    pub fn polynomial(&mut self, value: &Value<'a>) -> Option<Polynomial<'a>> {
        let polynomial = match value {
            Value::Scalar(ring, x) => Polynomial { variable: "", ring: *ring, coefficients: vec![*x] },
            Value::Polynomial(polynomial) => (**polynomial).clone(),
            Value::Array(array) if array.is_flat => {
                Polynomial { variable: "", ring: array.ring, coefficients: array.cells.to_vec() }
            }
            _ => return None,
        };
        self.spend(polynomial.coefficients.len()).map(|()| polynomial)
    }

    /// An array whose entries are known. A scalar is a flat list of one.
    pub fn explicit(&mut self, value: &Value<'a>) -> Option<Rc<Array<'a>>> {
        match value {
            Value::Array(array) => array.is_explicit().then(|| array.clone()),
            Value::Scalar(ring, x) => Some(Rc::new(Array::flat(*ring, [*x]))),
            _ => None,
        }
    }

    /// Fills a matrix with a flat list, or checks the size of a matrix.
    pub fn shape(&mut self, array: &Array<'a>, rows: Option<usize>, columns: Option<usize>) -> Option<Array<'a>> {
        let fits =
            rows.is_none_or(|rows| rows == array.height()) && columns.is_none_or(|columns| columns == array.columns);
        if !array.is_flat && !fits && array.is_explicit() {
            return self.refuse(
                ReadErrorKind::BadShape,
                format!("the matrix is {} × {}, which is not its stated size", array.height(), array.columns),
            );
        }
        self.reshape(array, rows, columns, By::Rows)
    }

    pub fn reshape(
        &mut self,
        array: &Array<'a>,
        rows: Option<usize>,
        columns: Option<usize>,
        by: By,
    ) -> Option<Array<'a>> {
        array.is_explicit().then_some(())?;
        let count = array.cells.len();
        let height = rows.or_else(|| count.checked_div(columns?))?;
        let width = columns.or_else(|| count.checked_div(height))?;
        if height.checked_mul(width) != Some(count) {
            let size = if rows.is_none() {
                format!("rows of {width}")
            } else if columns.is_none() {
                format!("{height} rows")
            } else {
                format!("{height} rows of {width}")
            };
            let at = array
                .history
                .written
                .as_ref()
                .filter(|written| written.start > self.span.start)
                .unwrap_or(&self.span)
                .start;
            return self.refuse_at(at, ReadErrorKind::BadShape, format!("{count} entries do not fill {size}"));
        }
        let old = array.height();
        match by {
            By::Rows => Some(Array::new(array.ring, width, array.cells.clone())),
            By::Columns => self.build(array.ring, height, width, |i, j| {
                Some(array.get((j * height + i) % old, (j * height + i) / old))
            }),
        }
    }

    /// A flat list becomes a column.
    pub fn transpose(&mut self, array: &Array<'a>) -> Option<Array<'a>> {
        array.is_explicit().then_some(())?;
        self.build(array.ring, array.columns, array.height(), |i, j| Some(array.get(j, i)))
    }

    /// The parts that are not empty, over their common ring.
    pub fn alike(&mut self, parts: &[Value<'a>]) -> Option<(Ring, Vec<Array<'a>>)> {
        let parts: Vec<_> = parts.iter().map(|part| self.explicit(part)).collect::<Option<_>>()?;
        let mut ring = Ring::Integers;
        for part in &parts {
            match ring.common(part.ring) {
                Some(common) => ring = common,
                None => {
                    return self
                        .refuse(ReadErrorKind::BadEntry, "the parts of this matrix are over different fields".into());
                }
            }
        }
        let parts = parts.iter().filter(|part| !part.cells.is_empty());
        Some((ring, parts.map(|part| self.over(ring, part)).collect::<Option<_>>()?))
    }

    pub fn above(&mut self, parts: &[Value<'a>]) -> Option<Array<'a>> {
        let (ring, parts) = self.alike(parts)?;
        let columns = parts.first().map_or(0, |part| part.columns);
        if let Some(other) = parts.iter().find(|part| part.columns != columns) {
            return self.refuse(
                ReadErrorKind::BadShape,
                format!("rows of {} entries cannot stand under rows of {columns}", other.columns),
            );
        }
        self.allow(parts.iter().map(Array::height).sum(), columns)?;
        Some(Array::new(ring, columns, parts.iter().flat_map(|part| part.cells.iter().copied()).collect::<Vec<_>>()))
    }

    pub fn beside(&mut self, parts: &[Value<'a>]) -> Option<Array<'a>> {
        let (ring, parts) = self.alike(parts)?;
        let (height, columns) = (parts.first().map_or(0, Array::height), parts.iter().map(|part| part.columns).sum());
        if let Some(other) = parts.iter().find(|part| part.height() != height) {
            return self
                .refuse(ReadErrorKind::BadShape, format!("{} rows cannot stand beside {height}", other.height()));
        }
        self.allow(height, columns)?;
        let cells: Vec<i32> = (0..height)
            .flat_map(|i| parts.iter().flat_map(move |part| &part.cells[i * part.columns..][..part.columns]))
            .copied()
            .collect();
        Some(Array { is_flat: parts.iter().all(|part| part.is_flat), ..Array::new(ring, columns, cells) })
    }

    /// Side by side, with flat lists as columns.
    pub fn columns(&mut self, parts: &[Value<'a>]) -> Option<Array<'a>> {
        let mut upright = |part: &Value<'a>| {
            let array = self.explicit(part)?;
            Some(if array.is_flat { self.transpose(&array)?.into() } else { part.clone() })
        };
        let parts: Vec<Value> = parts.iter().map(&mut upright).collect::<Option<_>>()?;
        self.beside(&parts)
    }

    /// Rows of blocks. A name such as `I` is an identity block. If `scalars_fill`, so is 1, and 0 is a block of zeros.
    pub fn join_blocks(&mut self, rows: &[Vec<Value<'a>>], scalars_fill: bool) -> Option<Array<'a>> {
        let mut strips = Vec::new();
        for row in rows {
            let height = row.iter().find_map(|block| Some(block.as_array()?.height()));
            let mut blocks = Vec::new();
            for (j, block) in row.iter().enumerate() {
                let is_identity = |name: &str| {
                    name.strip_prefix('I').is_some_and(|size| {
                        matches!(size.trim_start_matches('_'), "" | "k")
                            || size.trim_start_matches('_').parse().ok() == height
                    })
                };
                let diagonal = match block {
                    Value::Scalar(ring, x) if scalars_fill => Some((*ring, *x)),
                    _ => block.as_name().filter(|name| is_identity(name)).map(|_| (Ring::Integers, 1)),
                };
                blocks.push(match diagonal {
                    Some((ring, x)) => {
                        self.spend(rows.len())?;
                        let width = rows
                            .iter()
                            .find_map(|other| Some(other.get(j)?.as_array()?.columns))
                            .filter(|_| x == 0 || height.is_none());
                        self.build(ring, height.or(width)?, width.or(height)?, |i, j| Some(if i == j { x } else { 0 }))?
                            .into()
                    }
                    None => block.clone(),
                });
            }
            strips.push(self.beside(&blocks)?);
        }
        if strips.len() == 1 {
            strips.pop()
        } else {
            self.above(&strips.into_iter().map(Value::from).collect::<Vec<_>>())
        }
    }
}
