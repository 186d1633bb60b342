//! Functions that make matrices.

use super::arguments::Arguments;
use super::evaluate::Evaluator;
use super::ring::Ring;
use super::value::{Array, Kind, Step, Value};
use crate::read::system::{By, GAP, MACAULAY, MATLAB, NUMPY, Op, PARI, R, SAGE};

impl<'a> Evaluator<'a> {
    pub fn apply(&mut self, op: Op, arguments: &mut Arguments<'a>) -> Option<(Value<'a>, Step)> {
        let first = arguments.values.first();
        let is_kept = first.is_some_and(|first| matches!(first, Value::Scalar(Ring::Integers, _) | Value::List(_)));
        Some(match op {
            Op::Print => (arguments.next()?, Step::Converted),
            Op::Convert | Op::ToList if is_kept => (arguments.next()?, Step::Converted),
            Op::Convert | Op::ToList | Op::Map => (self.convert(op, arguments)?.into(), Step::Converted),
            Op::Matrix(by) => (self.matrix(by, arguments)?.into(), Step::Converted),
            Op::RMatrix => (self.r_matrix(arguments)?.into(), Step::Converted),
            Op::Remainder => (self.remainder(&arguments.next()?, &arguments.next()?)?, Step::Converted),
            Op::Split => {
                let Value::Text(text) = arguments.next()? else { return None };
                let at_spaces = arguments.next().is_none_or(|separator| separator.as_text() == Some(" "));
                let rows = self.split(&text, at_spaces && arguments.function == "split")?;
                (Some(rows).filter(|rows| rows.columns != 1)?.into(), Step::Converted)
            }
            Op::Count(by) => {
                let array = self.explicit(&arguments.next()?)?;
                let count = if by == By::Columns || array.is_flat { array.columns } else { array.height() };
                (Value::integer(count as i32), Step::Computed)
            }
            Op::Shape => {
                let array = self.explicit(&arguments.next()?).filter(|array| !array.is_flat)?;
                let shape = Array::flat(Ring::Integers, [array.height() as i32, array.columns as i32]).into();
                (arguments.next().map_or(Some(Value::clone(&shape)), |axis| self.index(&shape, &axis))?, Step::Computed)
            }
            Op::Transpose | Op::Zip | Op::Partition => (self.rearrange(op, arguments)?.into(), Step::Rearranged),
            Op::Reshape(by) | Op::Flatten(by) => (self.refill(op, by, arguments)?.into(), Step::Rearranged),
            Op::Vector => (self.r_vector(arguments)?.into(), Step::Joined),
            Op::Blocks => (self.block_matrix(arguments)?.into(), Step::Joined),
            Op::Beside | Op::Columns | Op::Above | Op::Concatenate(_) => (self.join(op, arguments)?, Step::Joined),
            Op::Filled { .. } | Op::Identity => (self.constant(op, arguments)?.into(), Step::Computed),
            Op::Product => (self.product(&arguments.next()?, &arguments.next()?)?.into(), Step::Computed),
            Op::Circulant(by) => {
                let first = self.explicit(&arguments.next()?).filter(|first| first.is_flat)?;
                let n = first.columns;
                let entry = |i, j| Some(first.cells[if by == By::Rows { n + j - i } else { n + i - j } % n]);
                (self.build(first.ring, n, n, entry)?.into(), Step::Joined)
            }
            Op::Space | Op::Echelon | Op::Code(_) | Op::MatrixOf(_) => (self.code(op, arguments)?, Step::Converted),
            Op::Cyclic => (self.cyclic(arguments)?.into(), Step::Joined),
            Op::Dual | Op::Extend | Op::Kernel(_) => (self.derive(op, arguments)?.into(), Step::Derived),
            _ => (self.apply_to_field(op, arguments)?, Step::Converted),
        })
    }

    /// Takes the ring among the arguments, or gives the integers.
    pub fn take_ring(&mut self, arguments: &mut Arguments<'a>) -> Option<Ring> {
        if let Some(modulus) = arguments.option(&["Modulus", "modulus"]) {
            return self.residues(modulus.as_integer()?);
        }
        let is_ring = |value: &Value| match value {
            Value::Ring(_) | Value::Space(..) => true,
            _ => value.as_name().is_some_and(|name| name.starts_with(['F', 'K', 'R', 'V', 'Z'])),
        };
        let given = arguments.option(&["ring", "base_ring", "field"]).or_else(|| arguments.take_if(is_ring));
        given.map_or(Some(Ring::Integers), |ring| self.ring_named(&ring))
    }

    /// An array, or a string of entries, as a new array over a ring.
    pub fn entries(&mut self, ring: Ring, value: &Value<'a>) -> Option<Array<'a>> {
        let Value::Text(text) = value else { return self.over(ring, value.as_array()?) };
        let rows = self.split(text, false)?;
        Some(Array { is_flat: rows.height() == 1, history: rows.history.clone(), ..self.over(ring, &rows)? })
    }

    fn convert(&mut self, op: Op, arguments: &mut Arguments<'a>) -> Option<Array<'a>> {
        if op == Op::Map {
            arguments.take_if(|function| matches!(function.as_name(), Some("int" | "list" | "tuple")))?;
        }
        let ring = self.take_ring(arguments)?;
        let mut array = self.entries(ring, &arguments.next()?)?;
        let is_type = |value: &Value| match value {
            Value::Unknown(member) => member.cause.contains("int"),
            _ => value.as_name().or(value.as_text()).is_some(),
        };
        let kind = arguments.option(&["dtype"]).or_else(|| arguments.take_if(is_type));
        if kind.is_some_and(|kind| kind.as_name() == Some("bool")) && array.cells.iter().any(|x| !matches!(x, 0 | 1)) {
            return None;
        }
        if matches!(array.kind, Kind::List | Kind::Matrix) {
            array.kind = if op == Op::Convert { Kind::Matrix } else { Kind::List };
        }
        Some(array)
    }

    fn matrix(&mut self, by: By, arguments: &mut Arguments<'a>) -> Option<Array<'a>> {
        let ring = self.take_ring(arguments)?;
        let has_unknown_field =
            matches!(&arguments.values[..], [Value::Unknown(call), _, ..] if call.fault.is_none() && call.is_call);
        let doubt = (has_unknown_field && ring == Ring::Integers)
            .then(|| arguments.next())
            .map(|_| "its field is not evaluated".into());
        let (first, second) = (arguments.next_size(), arguments.next_size());
        let given = arguments.named(&["entries"])?;
        let mut array = match &given {
            Value::List(_) if self.systems.shows(MACAULAY) => self.blocks_of(&given, None, false)?,
            _ => self.entries(Ring::Integers, &given)?,
        };
        let (rows, columns) = match (first, second) {
            (None, _) if arguments.systems.may_be(GAP) && !arguments.values.is_empty() => (None, arguments.next_size()),
            (None, _) => (arguments.size(&["nrows"]), arguments.size(&["ncols"])),
            (_, None) if by == By::Columns && array.is_flat => (None, first),
            sizes => sizes,
        };
        let written = array.history.written.take();
        if rows.or(columns).is_some() {
            array = self.shape(&array, rows, columns)?;
        }
        let mut array = self.over(ring, &array)?;
        array.kind = if array.kind == Kind::List { Kind::Matrix } else { array.kind };
        (array.history.written, array.history.doubt) = (written, doubt);
        Some(array)
    }

    fn r_matrix(&mut self, arguments: &mut Arguments<'a>) -> Option<Array<'a>> {
        let entries = self.explicit(&arguments.named(&["data"])?).filter(|data| data.is_flat && data.columns > 1)?;
        let [rows, columns] = ["nrow", "ncol"].map(|name| arguments.size(&[name]).or_else(|| arguments.next_size()));
        let by = match arguments.named(&["byrow"]) {
            Some(flag) if flag.as_integer() == Some(1) || flag.as_name() == Some("T") => By::Rows,
            Some(flag) if flag.as_integer() != Some(0) && flag.as_name() != Some("F") => return None,
            _ => By::Columns,
        };
        self.reshape(&entries, rows, columns, by)
    }

    /// R's `c` joins the columns of its arguments.
    fn r_vector(&mut self, arguments: &mut Arguments<'a>) -> Option<Array<'a>> {
        let mut parts = Vec::new();
        for part in &arguments.values {
            let part = self.explicit(part)?;
            parts.push(Array::flat(part.ring, self.transpose(&part)?.cells).into());
        }
        let mut list = self.beside(&parts)?;
        list.history.written = arguments.values.drain(..).all(|part| !part.has_entries()).then(|| self.span.clone());
        Some(list)
    }

    fn rearrange(&mut self, op: Op, arguments: &mut Arguments<'a>) -> Option<Array<'a>> {
        let array = self.explicit(&if op == Op::Zip { arguments.option(&["*"]) } else { arguments.next() }?)?;
        match (op, array.is_flat) {
            (Op::Partition, true) => self.reshape(&array, None, arguments.next_size(), By::Rows),
            (Op::Zip, false) => Some(Array { kind: Kind::List, ..self.transpose(&array)? }),
            // Only in MATLAB and PARI is a flat list a row.
            (Op::Transpose, true) if !self.systems.is_within(MATLAB | PARI) => {
                Some(Array { is_flat: arguments.systems != R, ..self.over(Ring::Integers, &array)? })
            }
            (Op::Transpose, _) => self.transpose(&array),
            _ => None,
        }
    }

    /// Reshapes or flattens.
    fn refill(&mut self, op: Op, by: By, arguments: &mut Arguments<'a>) -> Option<Array<'a>> {
        let array = self.explicit(&arguments.named(&["data"])?)?;
        let order = arguments.option(&["order"]).or_else(|| arguments.take_if(|order| order.as_text().is_some()));
        let by = match order.as_ref().map(Value::as_text) {
            None => by,
            Some(Some("C")) => By::Rows,
            Some(Some("F")) => By::Columns,
            _ => return None,
        };
        if matches!(op, Op::Flatten(_)) {
            return Some(Array { is_flat: true, ..self.reshape(&array, Some(1), None, by)? });
        }
        // MATLAB leaves a size open by `[]`, and NumPy by −1.
        let size = |size: &Value| size.as_integer().or_else(|| size.as_array()?.cells.is_empty().then_some(-1));
        let (rows, columns) = match (arguments.named(&["shape", "newshape", "dim"])?, arguments.next()) {
            (Value::Array(shape), None) if shape.cells.len() == 2 => (shape.cells[0], shape.cells[1]),
            // NumPy's function takes one shape, but its method also takes two sizes.
            _ if arguments.systems.may_be(NUMPY) && !arguments.is_method => return None,
            (rows, columns) => (size(&rows)?, size(&columns?)?),
        };
        self.reshape(&array, rows.try_into().ok(), columns.try_into().ok(), by)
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

    fn block_matrix(&mut self, arguments: &mut Arguments<'a>) -> Option<Array<'a>> {
        let ring = self.take_ring(arguments)?;
        let across = arguments.next_size().map_or(Some(None), |_| arguments.next_size().map(Some))?;
        let blocks = arguments.next()?;
        let joined = match blocks {
            // Brackets have joined the blocks already.
            Value::Array(_) if arguments.systems == PARI => return self.entries(ring, &blocks),
            _ => self.blocks_of(&blocks, across.or(arguments.size(&["ncols"])), !arguments.systems.may_be(NUMPY))?,
        };
        self.over(ring, &joined)
    }

    fn join(&mut self, op: Op, arguments: &mut Arguments<'a>) -> Option<Value<'a>> {
        let axis = match op {
            Op::Concatenate(first) => {
                let axis =
                    arguments.option(&["axis"]).or_else(|| arguments.take_if(|axis| axis.as_integer().is_some()));
                axis.map_or(Some(0), |axis| Some(axis.as_integer()? - first))?
            }
            _ => 0,
        };
        let parts = match &std::mem::take(&mut arguments.values)[..] {
            [only] => self.elements(only)?,
            several => several.to_vec(),
        };
        let are_flat = parts.iter().all(|part| part.as_array().is_none_or(|array| array.is_flat));
        let joined = match (op, axis) {
            (Op::Concatenate(_), 0) if arguments.function != "cat" => return self.concatenate(&parts),
            (Op::Beside, _) if arguments.systems.may_be(SAGE) => self.columns(&parts),
            (Op::Columns, _) => self.columns(&parts),
            (Op::Beside, _) | (Op::Concatenate(_), 1) | (Op::Concatenate(0), -1) => self.beside(&parts),
            // NumPy's `stack` gives a third dimension to matrices.
            (_, 0) if are_flat || arguments.function != "stack" || arguments.is_method => self.above(&parts),
            _ => None,
        };
        joined.map(Value::from)
    }

    /// A multiple of the identity, or a matrix of equal entries.
    fn constant(&mut self, op: Op, arguments: &mut Arguments<'a>) -> Option<Array<'a>> {
        let ring = self.take_ring(arguments)?;
        let (rows, columns) = match arguments.next()? {
            Value::Array(shape) if shape.cells.len() == 2 => {
                (shape.cells[0].try_into().ok()?, Some(shape.cells[1].try_into().ok()?))
            }
            size => (size.as_size()?, arguments.next_size()),
        };
        let (diagonal, others, is_flat) = match op {
            Op::Filled { entry, is_flat } => (entry, entry, is_flat && columns.is_none()),
            _ => (1, 0, false),
        };
        let entry = |i, j| Some(if i == j { diagonal } else { others });
        Some(Array { is_flat, ..self.build(ring, if is_flat { 1 } else { rows }, columns.unwrap_or(rows), entry)? })
    }
}
