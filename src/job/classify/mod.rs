//! Sorts codes into equivalence classes by their canonical forms.

mod compare;
mod plan;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::code::Code;
use crate::equivalence::{Canonical, FORM_VERSION, Monomial, PackedCode, difference};
use crate::work::{Progress, Task, Work};

/// The class of one code.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Classified {
    /// The place of the code, from 0.
    pub index: usize,
    /// Its class; none if that is undecided.
    pub class: Option<Class>,
}

/// An equivalence class, as seen from one member.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Class {
    /// The place of the first code in the class, from 0.
    pub first: usize,
    /// The order of the automorphism group, in decimal.
    pub group_order: String,
    /// For a later member: a map that has been checked to take the first code to it.
    pub map: Option<Monomial>,
    #[serde(skip)]
    form: PackedCode,
}

impl Class {
    /// The canonical form: the one code that stands for the class, under [`FORM_VERSION`]. Two codes are equivalent
    /// exactly when their forms are equal, also if they were classified by different jobs.
    pub fn form(&self) -> &PackedCode {
        &self.form
    }
}

/// Whether two codes are equivalent.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Comparison {
    /// None if that is undecided.
    pub equivalent: Option<bool>,
    /// For equivalent codes: a map that has been checked to take the first to the second.
    pub map: Option<Monomial>,
    /// For inequivalent codes: what proves it, such as "the hull dimensions differ: 0 and 2".
    pub reason: Option<String>,
}

/// What is kept of the work on one code. A list can be long, so its codes are packed.
#[derive(Serialize, Deserialize)]
pub(crate) struct Labelled {
    form: PackedCode,
    /// It takes the code to its form.
    map: Monomial,
    group_order: String,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum ClassifyUnit {
    /// The forms of the codes from this place on, and whether they are to be those that users store.
    Forms(usize, Vec<PackedCode>, bool),
    /// A cheap invariant in which two codes differ.
    Difference([PackedCode; 2]),
}

#[derive(Serialize, Deserialize)]
pub(crate) enum ClassifyOutcome {
    Forms(usize, Vec<Option<Labelled>>),
    Difference(Option<String>),
}

impl Work for ClassifyUnit {
    type Outcome = ClassifyOutcome;

    fn run(self) -> ClassifyOutcome {
        let label = |code: &PackedCode, is_stored: bool| {
            let Canonical { form, map, group } =
                if is_stored { Canonical::of } else { Canonical::unstored }(&code.code())?;
            Some(Labelled { form: PackedCode::new(&form), map, group_order: group.order })
        };
        match self {
            Self::Forms(first, codes, is_stored) => {
                ClassifyOutcome::Forms(first, codes.iter().map(|code| label(code, is_stored)).collect())
            }
            Self::Difference([first, second]) => ClassifyOutcome::Difference(difference(&first.code(), &second.code())),
        }
    }
}

pub(super) struct Classify {
    codes: Vec<PackedCode>,
    /// The forms are told, and not only compared.
    is_stored: bool,
    /// The codes before this place have been handed out, or were done before a checkpoint.
    issued: usize,
    /// The work on each code that is done; `None` if it is undecided.
    done: FxHashMap<usize, Option<Labelled>>,
    /// The codes before this place have their classes.
    settled: usize,
    /// The first code of each form.
    firsts: FxHashMap<PackedCode, usize>,
    classified: Vec<Classified>,
}

impl Classify {
    pub(super) fn new(codes: Vec<Code>) -> Self {
        Self {
            codes: codes.into_iter().map(|code| PackedCode::new(&code)).collect(),
            is_stored: true,
            issued: 0,
            done: FxHashMap::default(),
            settled: 0,
            firsts: FxHashMap::default(),
            classified: Vec::new(),
        }
    }

    pub(super) fn push(&mut self, code: Code) {
        self.codes.push(PackedCode::new(&code));
    }

    /// The results since the last call. With `all`, the codes not yet done are given up as undecided.
    pub(super) fn take_classified(&mut self, all: bool) -> Vec<Classified> {
        (self.settled..self.codes.len() * usize::from(all)).for_each(|index| self.settle(index));
        std::mem::take(&mut self.classified)
    }

    pub(super) fn progress(&self) -> Progress {
        Progress::of(self.done.len(), self.codes.len())
    }

    fn settle(&mut self, index: usize) {
        let class = self.class_of(index);
        self.classified.push(Classified { index, class });
    }

    /// Settles the codes whose turn has come.
    fn settle_in_order(&mut self) {
        while self.done.contains_key(&self.settled) {
            self.settle(self.settled);
            self.settled += 1;
        }
    }

    fn class_of(&mut self, index: usize) -> Option<Class> {
        let Labelled { form, map, group_order } = self.done.get(&index)?.as_ref()?;
        let first = *self.firsts.entry(form.clone()).or_insert(index);
        let mut class = Class { first, group_order: group_order.clone(), map: None, form: form.clone() };
        if first != index {
            let (field, to_form) = (form.field(), &self.done.get(&first)?.as_ref()?.map);
            let map = to_form.then(&map.inverse(field).ok()?, field).ok()?;
            let image = map.apply_to_code(&self.codes[first].code()).ok()?;
            class.map = Some((PackedCode::new(&image) == self.codes[index]).then_some(map)?);
        }
        Some(class)
    }

    /// Names the codes, in their order, and the version of their forms.
    fn digest(&self) -> [u8; 32] {
        let mut digest = Sha256::new_with_prefix(format!("classify {FORM_VERSION}\n"));
        self.codes.iter().for_each(|code| digest.update(format!("{code}\n")));
        digest.finalize().into()
    }
}

impl Task for Classify {
    type Unit = ClassifyUnit;

    fn next_unit(&mut self) -> Option<ClassifyUnit> {
        while self.done.contains_key(&self.issued) {
            self.issued += 1;
        }
        // Only short codes share a unit: nothing foretells how long a longer one takes. A long list stretches that, as
        // a message for each code would cost a page much time and memory.
        let (first, mut size) = (self.issued, 0.0);
        let room = 1e6 * ((self.codes.len() - first) as f64 / 20.0).clamp(1.0, 32.0);
        let fits = |&(index, code): &(usize, &PackedCode)| {
            size += (code.n() as f64 * f64::from(code.field().order())).powi(3) + 1e4;
            index == first || (size < room && !self.done.contains_key(&index))
        };
        let codes: Vec<PackedCode> =
            (first..).zip(&self.codes[first..]).take_while(fits).map(|(_, code)| code.clone()).collect();
        self.issued += codes.len();
        (!codes.is_empty()).then_some(ClassifyUnit::Forms(first, codes, self.is_stored))
    }

    fn merge(&mut self, outcome: ClassifyOutcome) {
        if let ClassifyOutcome::Forms(first, forms) = outcome {
            self.done.extend((first..).zip(forms));
            self.settle_in_order();
        }
    }

    fn is_finished(&self) -> bool {
        self.settled == self.codes.len()
    }
}
