//! What the evaluator knows of each system. The tables are in [`tables`].

mod op;
mod set;
mod tables;

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

pub(super) use op::{By, Integers, Op};
pub(super) use set::*;
pub(super) use tables::{ANGLE_CALLS, DECLARATIONS, HARMLESS_OPTIONS, MATLAB_MODULI, MODULES, PREFIX_CALLS};
use tables::{SYSTEMS, System};

/// How much of a text is searched for the marks of a system.
const SEARCHED_BYTES: usize = 1 << 19;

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
    pub fn notation(self) -> Option<&'static str> {
        let python = if self.may_be(SAGE) { "Sage" } else { "NumPy" };
        if self.is_within(PYTHON) { Some(python) } else { (self.0.count_ones() == 1).then(|| self.name()) }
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
        let family = if self.may_be(PYTHON) { PYTHON } else { self };
        let systems =
            [self, family].into_iter().find(|set| all.iter().any(|meaning| set.may_be(meaning.0))).unwrap_or(ANY);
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
