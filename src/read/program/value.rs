//! The values of expressions. Each remembers the written matrices that it was made from.

use std::cell::Cell;
use std::rc::Rc;

use super::ring::Ring;
use crate::read::document::{Fault, Span, Text};
use crate::read::options::Meaning;

/// The number of a candidate in the ledger.
pub(super) type Id = usize;

#[derive(Debug, Clone)]
pub(super) enum Value<'a> {
    Scalar(Ring, i32),
    /// A name without a value is a polynomial in that name.
    Polynomial(Rc<Polynomial<'a>>),
    Text(Rc<Text<'a>>),
    Array(Rc<Array<'a>>),
    List(Rc<List<'a>>),
    Ring(Ring),
    PolynomialRing(Ring),
    /// The vectors or the matrices of a size.
    Space(Ring, Option<usize>, usize),
    /// Something that is asked about a code, by its keys.
    Question(Subject<'a>, Rc<Vec<&'a str>>),
    Unknown(Rc<Unknown<'a>>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Subject<'a> {
    Candidate(Id),
    /// A variable whose value is not known, but may be printed.
    Variable(&'a str),
}

#[derive(Debug, Clone)]
pub(super) struct Polynomial<'a> {
    pub variable: &'a str,
    pub ring: Ring,
    /// From x⁰ up.
    pub coefficients: Vec<i32>,
}

/// A list that is no matrix, or a record.
#[derive(Debug)]
pub(super) struct List<'a> {
    pub members: Vec<Member<'a>>,
    pub depth: usize,
    pub has_entries: bool,
    /// The roles of the unknown results that it has been traced for, as bits.
    pub traced: Cell<u8>,
}

#[derive(Debug, Clone)]
pub(super) struct Member<'a> {
    pub key: Option<&'a str>,
    pub value: Value<'a>,
    pub span: Span,
}

#[derive(Debug, Clone)]
pub(super) struct Unknown<'a> {
    /// The function or the sign that is not evaluated.
    pub cause: &'a str,
    pub span: Span,
    /// Those of its operands that hold written entries.
    pub inputs: Vec<Value<'a>>,
    pub fault: Option<Fault>,
    /// It is meant as a matrix or a code, whatever its name.
    pub is_matrix: bool,
    pub is_call: bool,
    /// It is the variable of a loop over a list of matrices, perhaps over a field or as a code.
    pub is_member: bool,
    /// The order of a field among its operands.
    pub field: Option<u16>,
    pub depth: usize,
    pub traced: Cell<u8>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// Nested lists, which `+` joins in Python.
    List,
    Matrix,
    /// Only its row space is known.
    Basis,
    Code(Meaning),
}

/// How far a matrix is from those that it was made from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Step {
    /// The same rows, perhaps over a field or as a code.
    Converted,
    Rearranged,
    Joined,
    Computed,
    /// Another code, such as the dual.
    Derived,
}

/// A flat list, a matrix or a code.
#[derive(Debug, Clone)]
pub(super) struct Array<'a> {
    pub ring: Ring,
    pub columns: usize,
    /// Row by row.
    pub cells: Rc<[i32]>,
    pub is_flat: bool,
    pub kind: Kind,
    /// The strings that gave its rows. It has no cells unless those are plain digits.
    pub strings: Option<Rc<[Text<'a>]>>,
    pub history: History,
}

#[derive(Debug, Clone)]
pub(super) struct History {
    /// Where its entries stand, unless a function such as `eye` made them all.
    pub written: Option<Span>,
    /// The candidate that it is, or that it is converted from.
    pub id: Cell<Option<Id>>,
    pub sources: Vec<Id>,
    pub step: Step,
    pub dual_of: Option<Id>,
    pub doubt: Option<Rc<str>>,
    /// Its constructor gives the length of the code, as in `LinearCode<F, 7 | …>`.
    pub states_length: bool,
}

impl<'a> Array<'a> {
    pub fn new(ring: Ring, columns: usize, cells: impl Into<Rc<[i32]>>) -> Self {
        let (id, sources) = (Cell::new(None), Vec::new());
        let history = History {
            written: None,
            id,
            sources,
            step: Step::Converted,
            dual_of: None,
            doubt: None,
            states_length: false,
        };
        Self { ring, columns, cells: cells.into(), is_flat: false, kind: Kind::Matrix, strings: None, history }
    }

    pub fn flat(ring: Ring, cells: impl Into<Rc<[i32]>>) -> Self {
        let cells = cells.into();
        Self { is_flat: true, ..Self::new(ring, cells.len(), cells) }
    }

    pub fn height(&self) -> usize {
        self.cells.len().checked_div(self.columns).unwrap_or(0)
    }

    pub fn rows(&self) -> std::slice::ChunksExact<'_, i32> {
        self.cells.chunks_exact(self.columns.max(1))
    }

    pub fn get(&self, i: usize, j: usize) -> i32 {
        self.cells[i * self.columns + j]
    }

    /// Whether it is a flat list, and no code.
    pub fn is_row(&self) -> bool {
        self.is_flat && !self.is_code()
    }

    pub fn is_code(&self) -> bool {
        matches!(self.kind, Kind::Code(_))
    }

    /// Whether its entries are known, and not only its row space or its strings.
    pub fn is_explicit(&self) -> bool {
        matches!(self.kind, Kind::List | Kind::Matrix) && (self.strings.is_none() || !self.cells.is_empty())
    }

    /// The image of each entry, as a new array of the same shape.
    pub fn map(&self, ring: Ring, image: impl FnMut(i32) -> Option<i32>) -> Option<Self> {
        let cells = self.cells.iter().copied().map(image).collect::<Option<Vec<_>>>()?;
        Some(Self { is_flat: self.is_flat, kind: self.kind, ..Self::new(ring, self.columns, cells) })
    }
}

impl<'a> From<Array<'a>> for Value<'a> {
    fn from(array: Array<'a>) -> Self {
        Self::Array(Rc::new(array))
    }
}

impl<'a> Value<'a> {
    pub fn integer(x: i32) -> Self {
        Self::Scalar(Ring::Integers, x)
    }

    pub fn indeterminate(variable: &'a str, ring: Ring) -> Self {
        Self::Polynomial(Rc::new(Polynomial { variable, ring, coefficients: vec![0, 1] }))
    }

    pub fn as_integer(&self) -> Option<i32> {
        match self {
            Self::Scalar(Ring::Integers | Ring::Reduced(_), x) => Some(*x),
            _ => None,
        }
    }

    pub fn as_size(&self) -> Option<usize> {
        self.as_integer()?.try_into().ok()
    }

    pub fn as_array(&self) -> Option<&Rc<Array<'a>>> {
        if let Self::Array(array) = self { Some(array) } else { None }
    }

    /// The candidate that it is.
    pub fn id(&self) -> Option<Id> {
        self.as_array()?.history.id.get()
    }

    pub fn is_row(&self) -> bool {
        self.as_array().is_some_and(|array| array.is_row())
    }

    pub fn as_text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(&text.text) } else { None }
    }

    /// The name, if it is one without a value.
    pub fn as_name(&self) -> Option<&'a str> {
        match self {
            Self::Polynomial(p) if p.coefficients == [0, 1] && p.ring == Ring::Integers => Some(p.variable),
            _ => None,
        }
    }

    pub fn ring(&self) -> Option<Ring> {
        match self {
            Self::Scalar(ring, _) | Self::Ring(ring) | Self::PolynomialRing(ring) | Self::Space(ring, ..) => {
                Some(*ring)
            }
            Self::Polynomial(polynomial) => Some(polynomial.ring),
            Self::Array(array) => Some(array.ring),
            _ => None,
        }
    }

    /// The order of the field that it lies in, or that went into it.
    pub fn order(&self) -> Option<u16> {
        if let Self::Unknown(unknown) = self { unknown.field } else { Some(self.ring()?.alphabet()?.field.order()) }
    }

    pub fn fault(&self) -> Option<&Fault> {
        if let Self::Unknown(unknown) = self { unknown.fault.as_ref() } else { None }
    }

    pub fn depth(&self) -> usize {
        match self {
            Self::List(list) => list.depth,
            Self::Unknown(unknown) => unknown.depth,
            _ => 0,
        }
    }

    /// Whether it holds written entries, or was made from some.
    pub fn has_entries(&self) -> bool {
        match self {
            Self::Array(array) => array.history.written.is_some(),
            Self::List(list) => list.has_entries,
            Self::Unknown(unknown) => !unknown.inputs.is_empty() || (unknown.is_matrix && unknown.fault.is_some()),
            _ => false,
        }
    }
}

/// The generator of a field or of a polynomial ring. Magma and Sage give 1 for a prime field.
pub(super) fn generator<'a>(parent: &Value<'a>, name: &'a str) -> Option<Value<'a>> {
    match parent {
        Value::Ring(ring @ Ring::Field(alphabet, _)) => {
            Some(Value::Scalar(*ring, if alphabet.field.degree() == 1 { 1 } else { alphabet.root.into() }))
        }
        Value::PolynomialRing(ring) => Some(Value::indeterminate(name, *ring)),
        _ => None,
    }
}
