//! What the evaluator knows of each system. The tables are in [`tables`].

mod tables;

use std::ops::BitOr;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::options::Meaning;
use tables::SYSTEMS;
pub(super) use tables::{ANGLE_CALLS, DECLARATIONS, HARMLESS_OPTIONS, MATLAB_MODULI, MODULES, PREFIX_CALLS};

/// How much of a text is searched for the marks of a system.
const SEARCHED_BYTES: usize = 1 << 19;

/// A set of systems.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Systems(u16);

pub(super) const MAGMA: Systems = Systems(1);
pub(super) const GAP: Systems = Systems(1 << 1);
pub(super) const SAGE: Systems = Systems(1 << 2);
pub(super) const NUMPY: Systems = Systems(1 << 3);
pub(super) const GALOIS: Systems = Systems(1 << 4);
pub(super) const MATLAB: Systems = Systems(1 << 5);
pub(super) const R: Systems = Systems(1 << 6);
pub(super) const MATHEMATICA: Systems = Systems(1 << 7);
pub(super) const MAPLE: Systems = Systems(1 << 8);
pub(super) const PARI: Systems = Systems(1 << 9);
pub(super) const MACAULAY: Systems = Systems(1 << 10);
pub(super) const LITERALS: Systems = Systems(1 << 11);
pub(super) const PYTHON: Systems = Systems(SAGE.0 | NUMPY.0 | GALOIS.0);
/// This bit is set while nothing but an assignment sign has narrowed the set.
const UNMARKED: u16 = 1 << 12;
pub(super) const ANY: Systems = Systems((1 << 13) - 1);

struct System {
    name: &'static str,
    is: Systems,
    /// Text that only this system's programs have.
    marks: &'static [&'static str],
    /// `#` stands for a number.
    prompts: &'static [&'static str],
    /// The prompts of a statement's later lines.
    continuations: &'static [&'static str],
    assignments: &'static [&'static str],
    /// What its functions and methods do. Spaces separate the names.
    functions: &'static [(Op, &'static str)],
}

/// The order in which a flat list fills a matrix.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum By {
    Rows,
    Columns,
}

/// What an integer stands for in a field.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Integers {
    /// Its residue modulo the characteristic.
    Residues,
    /// The element with that number; but a factor is a residue, as in galois.
    Numbered,
    /// The element with that number, also as a factor, as in MATLAB.
    AlwaysNumbered,
}

/// What a function does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Op {
    /// GF(q) or GF(p, m), perhaps with a modulus.
    Field(Integers),
    /// The extension of a prime field by a root of a polynomial.
    Extension,
    /// PARI's generator of the field with a given modulus.
    FieldGenerator,
    /// The integers, or those modulo n.
    Residues,
    /// GAP's Z(q).
    ConwayRoot,
    Generator,
    PrimitiveElement,
    Constant(i32),
    /// The element with a given number.
    Numbered,
    /// MATLAB's gf(A, m, modulus).
    GaloisArray,
    PolynomialRing,
    Indeterminate,
    /// A polynomial from its coefficients.
    Polynomial {
        is_descending: bool,
    },
    /// A space of vectors or matrices, or the span of some rows.
    Space,
    /// A matrix from a ring, sizes and entries, which fill it by rows. A single size counts the given lines.
    Matrix(By),
    /// R's matrix(entries, nrow, ncol, byrow).
    RMatrix,
    /// The same entries in another container, perhaps over a ring.
    Convert,
    /// The same as a plain list.
    ToList,
    NonZero,
    Split,
    /// Integers modulo a number, which stay integers.
    Remainder,
    /// PARI's Mod.
    Residue,
    Transpose,
    Zip,
    Reshape(By),
    /// Rows of a given length.
    Partition,
    Flatten(By),
    Reverse(By),
    Beside,
    /// The same, with flat lists as columns.
    Columns,
    Above,
    /// Along the axis that an argument gives, where the first axis has this number.
    Concatenate(i32),
    Blocks,
    Diagonal,
    Kronecker,
    Product,
    /// A single size gives a square matrix, unless it `is_flat`.
    Filled {
        entry: i32,
        is_flat: bool,
    },
    Identity,
    Repeat,
    Range,
    Map,
    /// A circulant from its first row or column.
    Circulant(By),
    Toeplitz,
    /// Another basis of the row space.
    Echelon,
    Code(Meaning),
    /// The vectors x with xA = 0.
    LeftKernel,
    Cyclic(Meaning),
    QuasiCyclic,
    Dual,
    Extend,
    Record,
    /// It prints its arguments, or gives them back.
    Print,
    /// A matrix of a code.
    MatrixOf(Meaning),
    /// A question about a code, or a step of one, by its key.
    Ask(&'static str),
    /// The number of rows or columns.
    Count(By),
    /// It gives no matrix, and changes none.
    Inspect,
    Assert,
    Append,
    /// It changes its first argument.
    Change,
}

impl BitOr for Systems {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Systems {
    fn with(test: impl Fn(&System) -> bool) -> Self {
        SYSTEMS.iter().filter(|system| test(system)).fold(Self(0), |set, system| set | system.is)
    }

    /// The systems whose marks a text has, or [`ANY`].
    pub fn of_text(text: &str) -> Self {
        let text = &text.as_bytes()[..text.len().min(SEARCHED_BYTES)];
        let has = |mark: &&str| memchr::memmem::find(text, mark.as_bytes()).is_some();
        match Self::with(|system| system.marks.iter().any(has)) {
            Self(0) => ANY,
            found => found,
        }
    }

    /// Those that have an assignment sign, if the text's marks allow it. Mathematica has `:=`, but not with square lists.
    pub fn with_sign(self, sign: &str, has_square_brackets: bool) -> Self {
        let rare = if sign == ":=" && has_square_brackets { MATHEMATICA | MACAULAY } else { Self(0) };
        let owners = Self::with(|system| system.assignments.contains(&sign) && !rare.may_be(system.is));
        if self.may_be(owners) || sign != "=" { Self(self.narrow(owners).0 | self.0 & UNMARKED) } else { self }
    }

    /// The name under which a matrix of these systems is shown.
    pub fn notation(self) -> &'static str {
        match self {
            _ if self.is_within(PYTHON) => {
                if self.may_be(SAGE) {
                    "Sage"
                } else {
                    "NumPy"
                }
            }
            _ if self.0.count_ones() == 1 => self.name(),
            _ => "bracketed rows",
        }
    }

    pub fn may_be(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn is_within(self, other: Self) -> bool {
        self.0 & !other.0 & !UNMARKED == 0
    }

    /// Whether a text has the marks of one of these.
    pub fn shows(self, other: Self) -> bool {
        self.0 & UNMARKED == 0 && self.may_be(other)
    }

    /// Those that fit some nearer evidence, which prevails if there are none.
    pub fn narrow(self, evidence: Self) -> Self {
        if self.may_be(evidence) { Self(self.0 & evidence.0) } else { evidence }
    }

    pub fn name(self) -> &'static str {
        SYSTEMS.iter().find(|system| self.may_be(system.is)).map_or("", |system| system.name)
    }

    /// What a function does in these systems, or else in any that has it.
    pub fn meanings(self, name: &str) -> impl Iterator<Item = (Self, Op)> + use<> {
        let all = functions().get(name).map_or(&[][..], Vec::as_slice);
        let systems = if all.iter().any(|(owners, _)| self.may_be(*owners)) { self } else { ANY };
        all.iter().copied().filter(move |(owners, _)| systems.may_be(*owners))
    }

    /// The length of the prompt that continues a statement, if the line has one.
    pub fn continuation(self, line: &str) -> Option<usize> {
        let systems = SYSTEMS.iter().filter(|system| self.may_be(system.is));
        systems.flat_map(|system| system.continuations).filter_map(|prompt| prompt_length(prompt, line)).max()
    }
}

fn functions() -> &'static FxHashMap<&'static str, Vec<(Systems, Op)>> {
    static FUNCTIONS: OnceLock<FxHashMap<&str, Vec<(Systems, Op)>>> = OnceLock::new();
    FUNCTIONS.get_or_init(|| {
        let mut table: FxHashMap<_, Vec<(Systems, Op)>> = FxHashMap::default();
        for system in SYSTEMS {
            for (op, name) in system.functions.iter().flat_map(|(op, names)| names.split(' ').map(|name| (*op, name))) {
                let meanings = table.entry(name).or_default();
                match meanings.iter_mut().find(|meaning| meaning.1 == op) {
                    Some(meaning) => meaning.0 = meaning.0 | system.is,
                    None => meanings.push((system.is, op)),
                }
            }
        }
        table
    })
}

/// The length of the prompt that a line starts with, and the systems that have it.
pub(super) fn prompt(line: &str) -> Option<(usize, Systems)> {
    let length = |system: &System| system.prompts.iter().filter_map(|prompt| prompt_length(prompt, line)).max();
    let longest = SYSTEMS.iter().filter_map(length).max()?;
    Some((longest, Systems::with(|system| length(system) == Some(longest))))
}

fn prompt_length(prompt: &str, line: &str) -> Option<usize> {
    if line.as_bytes().first() != prompt.as_bytes().first() {
        return None;
    }
    let rest = match prompt.split_once('#') {
        Some((before, after)) => {
            let number = line.strip_prefix(before)?.strip_prefix(|c: char| c.is_ascii_digit())?;
            number.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(after)?
        }
        None => line.strip_prefix(prompt)?,
    };
    Some(line.len() - rest.len())
}
