//! The matrices that may be codes, and which of them are.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::evaluate::Evaluator;
use super::literal::is_set;
use super::ring::MAX_INTEGER;
use super::value::{Array, Id, Kind, Step};
use crate::algebra::Matrix;
use crate::error::ReadErrorKind;
use crate::read::document::{Cell, Entries, Fault, Grid, Node, Span, Standing, Text, Written};
use crate::read::options::Meaning;
use crate::read::phrase::{Firmness, Key, Says};

/// What a name or a key makes of its value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Plain,
    Generator,
    Checks,
    Code,
    OtherData,
}

impl Role {
    fn rank(self) -> u8 {
        match self {
            Self::Plain | Self::OtherData => 0,
            Self::Generator | Self::Checks => 1,
            Self::Code => 2,
        }
    }
}

/// The variable or the key that receives a value.
#[derive(Debug, Clone, Copy)]
pub(super) struct Label<'a> {
    pub name: Option<&'a str>,
    pub role: Role,
}

/// Where a statement stands.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Place {
    pub at: usize,
    /// Other text stands between it and the statement before.
    pub is_described: bool,
    /// The number of the innermost block, or 0.
    pub block: usize,
}

pub(super) struct Candidate<'a> {
    pub matrix: Result<Rc<Array<'a>>, (Span, Fault)>,
    pub place: Place,
    pub names: Vec<&'a str>,
    pub role: Role,
    pub notes: Vec<Node<'a>>,
    pub doubt: Option<String>,
    pub is_shown: bool,
    pub is_asked: bool,
    /// It has its place in a list, and not by itself.
    pub is_listed: bool,
    /// It is made from a matrix with a better name.
    is_lesser: bool,
    notation: &'static str,
}

pub(super) enum Entry<'a> {
    Candidate(Id),
    Section(Vec<Node<'a>>, Vec<Entry<'a>>),
    Node(Node<'a>),
}

/// A key with what it says by itself.
pub(super) struct Term {
    pub key: Key,
    pub alone: Vec<Says>,
}

#[derive(Default)]
pub(super) struct Ledger<'a> {
    pub candidates: Vec<Candidate<'a>>,
    pub entries: Vec<(usize, Entry<'a>)>,
    pub place: Place,
    /// The faults that are listed, each with the start of its matrix.
    pub faults: FxHashSet<(usize, usize)>,
    terms: FxHashMap<Vec<&'a str>, Rc<Term>>,
}

impl<'a> Ledger<'a> {
    pub fn term(&mut self, path: &[&'a str]) -> Rc<Term> {
        if let Some(term) = self.terms.get(path) {
            return term.clone();
        }
        let key = Key::of(path);
        let term = Rc::new(Term { alone: key.alone(), key });
        self.terms.insert(path.to_vec(), term.clone());
        term
    }

    pub fn is_term(&mut self, name: &'a str) -> bool {
        self.term(&[name]).key.is_term()
    }

    pub fn role(&mut self, name: &'a str) -> Role {
        let name = name.split(['[', '(', '{']).next().unwrap_or(name).rsplit('.').next().unwrap_or(name);
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        let (first, index) = stem.split_once('_').unwrap_or((stem, ""));
        match first {
            _ if matches!(index, "t" | "T" | "tr" | "inv") || index.starts_with("transp") => Role::Plain,
            "G" => Role::Generator,
            "H" => Role::Checks,
            "C" | "code" | "Code" => Role::Code,
            _ if stem.len() == 1 => Role::Plain,
            _ => role_of(&self.term(&[stem]).alone),
        }
    }

    fn of(&self, array: &Array) -> Option<&Candidate<'a>> {
        array.history.id.get().map(|id| &self.candidates[id])
    }

    pub fn is_shown(&self, array: &Array) -> bool {
        self.of(array).is_some_and(|candidate| candidate.is_shown)
    }

    pub fn is_doubted(&self, array: &Array) -> bool {
        array.history.doubt.is_some() || self.of(array).is_some_and(|candidate| candidate.doubt.is_some())
    }

    pub fn names_checks(&self, array: &Array) -> bool {
        self.of(array).is_some_and(|candidate| candidate.role == Role::Checks)
    }

    pub fn is_code(&self, id: Id) -> bool {
        self.candidates[id].role == Role::Code
    }

    pub fn add(&mut self, matrix: Result<Rc<Array<'a>>, (Span, Fault)>, notation: &'static str) -> Id {
        let (names, notes, role, is_shown) = (Vec::new(), Vec::new(), Role::Plain, matrix.is_err());
        let (place, doubt, is_asked, is_listed, is_lesser) = (self.place, None, false, false, false);
        self.candidates.push(Candidate {
            matrix,
            place,
            names,
            role,
            notes,
            doubt,
            is_shown,
            is_asked,
            is_listed,
            is_lesser,
            notation,
        });
        self.candidates.len() - 1
    }

    /// Decides whether a candidate is shown, and whether it takes the place of those that it is made from.
    fn weigh(&mut self, id: Id, array: &Array, name: Option<&str>) {
        let Candidate { role, place, .. } = self.candidates[id];
        let (rank, step) = (role.rank(), array.history.step);
        let is_replaced = |source: &Candidate| name.is_some_and(|name| source.names.contains(&name));
        let is_flat = |source: &Candidate| source.matrix.as_ref().is_ok_and(|array| array.is_flat && !array.is_code());
        let sources = || array.history.sources.iter().map(|&source| &self.candidates[source]);
        let is_lesser = sources().filter(|source| !is_flat(source) && !is_replaced(source)).any(|source| match rank {
            0 => {
                step == Step::Computed
                    || source.role.rank() > 0
                    || source.is_lesser
                    || source.place.is_described && !place.is_described
            }
            _ => step == Step::Derived && source.role == Role::Code,
        });
        let is_row = array.is_flat && rank == 0 && name.is_some();
        let is_shown = !is_lesser && !is_row && role != Role::OtherData && array.history.written.is_some();
        (self.candidates[id].is_shown, self.candidates[id].is_lesser) = (is_shown, is_lesser);
        for &at in array.history.sources.iter().filter(|_| is_shown) {
            let source = &self.candidates[at];
            let is_described = source.place.is_described || !source.notes.is_empty();
            let is_own_code = source.role == Role::Code
                || (source.role.rank() == 1 && rank == 1 && source.role != role)
                || (source.role.rank() == 1 && is_described && place.is_described);
            if source.is_asked || (is_own_code && !is_replaced(source) && !is_flat(source)) {
                continue;
            }
            // What introduces a part introduces the whole, but may not hold for a code that is derived from it.
            let is_part =
                step == Step::Rearranged || (step == Step::Joined && (source.role.rank() == 0 || is_replaced(source)));
            let (earlier, is_last) = (
                source.place,
                self.candidates[at + 1..id]
                    .iter()
                    .rev()
                    .take(8)
                    .all(|between| !between.is_shown || between.role.rank() == 0),
            );
            self.candidates[at].is_shown = false;
            if is_part && array.history.sources.len() == 1 {
                let notes = std::mem::take(&mut self.candidates[at].notes);
                self.candidates[id].notes.extend(notes);
            }
            if is_part && is_last && earlier.is_described && !self.candidates[id].place.is_described {
                self.candidates[id].place = Place { block: place.block, ..earlier };
            }
        }
    }
}

pub(super) fn role_of(says: &[Says]) -> Role {
    let role = |says: &Says| match says {
        Says::Meaning(Meaning::Generator) => Some(Role::Generator),
        Says::Meaning(Meaning::ParityCheck) => Some(Role::Checks),
        Says::OtherData => Some(Role::OtherData),
        _ => None,
    };
    says.iter().find_map(role).unwrap_or(Role::Plain)
}

impl<'a> Evaluator<'a> {
    /// The candidate that an array is. A matrix and the code that it is converted to are one candidate.
    pub fn enter(&mut self, array: &Rc<Array<'a>>, label: Option<Label<'a>>) -> Id {
        let Label { name, role } = label.unwrap_or(Label { name: None, role: Role::Plain });
        let role = if array.is_code() {
            Role::Code
        } else if role == Role::Code {
            Role::Plain
        } else {
            role
        };
        let (ledger, notation) = (&mut self.ledger, self.systems.notation());
        let earlier = ledger.of(array).and_then(|candidate| candidate.matrix.clone().ok());
        let is_other = earlier.as_ref().is_some_and(|earlier| {
            let differs = |a: &Array, b: &Array| {
                a.ring.is_field() && b.ring.is_field() && (a.ring.alphabet() != b.ring.alphabet())
            };
            (earlier.is_code() && array.is_code() && earlier.kind != array.kind)
                || (differs(earlier, array) && (earlier.is_code() || !array.is_code()))
        });
        let known = array.history.id.get();
        let id = known.filter(|_| !is_other).unwrap_or_else(|| ledger.add(Ok(array.clone()), notation));
        let is_new = known != Some(id);
        array.history.id.set(Some(id));
        let sources = array.history.sources.iter().chain(&known);
        let doubt = sources.filter_map(|&source| ledger.candidates[source].doubt.clone()).next();
        let is_last = id + 1 == ledger.candidates.len();
        let candidate = &mut ledger.candidates[id];
        candidate.doubt = doubt.or(array.history.doubt.as_deref().map(str::to_owned));
        if let Some(earlier) = earlier.filter(|earlier| !is_new && !earlier.is_code())
            && (array.is_code() || array.ring.alphabet().is_some() && !earlier.ring.is_field())
        {
            candidate.matrix = Ok(array.clone());
            if is_last && ledger.place.is_described && !candidate.place.is_described {
                candidate.place = ledger.place;
            }
        }
        let is_promoted = role.rank() > candidate.role.rank();
        if let Some(name) = name.filter(|name| candidate.names.len() < 8 && !candidate.names.contains(name)) {
            candidate.names.insert(if is_promoted && role != Role::Code { 0 } else { candidate.names.len() }, name);
        }
        if is_new || is_promoted {
            candidate.role = role;
            ledger.weigh(id, array, name);
        }
        self.spend(array.history.sources.len());
        id
    }

    /// The nodes of all that is shown, in the order of the text.
    pub fn into_nodes(mut self) -> Vec<(usize, Node<'a>)> {
        self.variables.clear();
        let mut entries = std::mem::take(&mut self.ledger.entries);
        let alone = self
            .ledger
            .candidates
            .iter()
            .enumerate()
            .filter(|(_, candidate)| candidate.is_shown && !candidate.is_listed);
        entries.extend(alone.map(|(id, candidate)| (candidate.place.at, Entry::Candidate(id))));
        if let Some(at) = self.exhausted {
            let cause = "the program takes too many steps to evaluate: write its matrices out".into();
            entries.push((at, Entry::Node(Node::Unread(at..at, Fault { at, kind: ReadErrorKind::TooLarge, cause }))));
        }
        entries.sort_by_key(|entry| entry.0);
        entries.into_iter().filter_map(|(at, entry)| Some((at, self.node(entry)?))).collect()
    }

    fn node(&mut self, entry: Entry<'a>) -> Option<Node<'a>> {
        let id = match entry {
            Entry::Candidate(id) => id,
            Entry::Node(node) => return Some(node),
            Entry::Section(title, body) => {
                let body: Vec<Node> = body.into_iter().filter_map(|entry| self.node(entry)).collect();
                return (!body.is_empty()).then_some(Node::Section { title, body });
            }
        };
        let candidate = &mut self.ledger.candidates[id];
        std::mem::take(&mut candidate.is_shown).then_some(())?;
        let (mut nodes, doubt) = (std::mem::take(&mut candidate.notes), candidate.doubt.take());
        let candidate = &self.ledger.candidates[id];
        let array = match &candidate.matrix {
            Ok(array) => array,
            Err((span, fault)) => return Some(Node::Unread(span.clone(), fault.clone())),
        };
        let span = array.history.written.clone()?;
        let entries = match self.entries_of(array) {
            Ok(entries) => entries,
            Err((kind, cause)) => return Some(Node::Unread(span.clone(), Fault { at: span.start, kind, cause })),
        };
        let alphabet = array.ring.alphabet();
        if let Some(alphabet) = alphabet {
            nodes.push(Node::Statement(span.clone(), Says::Field(alphabet.field.order().into(), Firmness::OfCode)));
        }
        let is_plain = candidate.role.rank() == 0 && alphabet.is_none();
        let standing = match entries {
            _ if array.is_flat && !array.is_code() && array.strings.is_none() => Standing::IfAnnounced,
            Entries::Grid(_) if is_plain && array.columns > 2 && array.rows().all(is_set) => Standing::IfAnnounced,
            _ if is_plain && !candidate.names.is_empty() || alphabet.is_none() && doubt.is_some() => {
                Standing::IfReadable
            }
            _ => Standing::Always,
        };
        let exhausted = self.exhausted.map(|_| "the program is evaluated only in part".to_owned());
        let written = Written {
            names: candidate.names.iter().map(|&name| name.into()).collect(),
            meaning: if let Kind::Code(meaning) = array.kind { Some(meaning) } else { None },
            doubt: doubt.or(exhausted),
            remarks: alphabet.and_then(|alphabet| alphabet.remark()).into_iter().collect(),
            notation: candidate.notation,
            standing,
            ..Written::new(span, entries)
        };
        nodes.insert(0, Node::Matrix(Box::new(written)));
        Some(Node::Record(nodes))
    }

    fn entries_of(&self, array: &Array<'a>) -> Result<Entries<'a>, (ReadErrorKind, String)> {
        if let Some(alphabet) = array.ring.alphabet().filter(|_| array.cells.iter().all(|&x| x > -MAX_INTEGER)) {
            let entry = |&x: &i32| if array.ring.is_field() { x as u8 } else { alphabet.residue(x.into()) };
            let cells: Vec<u8> = array.cells.iter().map(entry).collect();
            let matrix = Matrix::new(alphabet.field, &cells.chunks(array.columns.max(1)).collect::<Vec<_>>());
            let kind = if cells.is_empty() { ReadErrorKind::BadShape } else { ReadErrorKind::TooLarge };
            return matrix.map(Entries::Evaluated).map_err(|error| (kind, error.to_string()));
        }
        match array.strings.as_deref() {
            Some([whole]) if array.is_flat => return Ok(Entries::Cell(whole.clone())),
            Some(rows) => return Ok(Entries::Rows(rows.to_vec())),
            None => {}
        }
        let at = array.history.written.as_ref().map_or(0, |span| span.start);
        let mut grid =
            Grid { columns: array.columns, cells: Vec::with_capacity(array.cells.len()), symbols: Vec::new() };
        let mut numbers = FxHashMap::default();
        for &x in array.cells.iter() {
            grid.cells.push(match i16::try_from(x) {
                Ok(x) => Cell::Number(x),
                Err(_) => {
                    let symbol = usize::try_from(-MAX_INTEGER - x).ok().map(|index| &self.symbols[index].span);
                    let text = symbol.map_or_else(
                        || Text { text: x.to_string().into(), at },
                        |span| Text { text: self.text(span).into(), at: span.start },
                    );
                    let number = *numbers.entry(text.text.clone()).or_insert_with(|| {
                        grid.symbols.push(text);
                        grid.symbols.len() - 1
                    });
                    Cell::Symbol(number.try_into().map_err(|_| {
                        (ReadErrorKind::BadEntry, "these are not the entries of a matrix over a small field".to_owned())
                    })?)
                }
            });
        }
        Ok(Entries::Grid(grid))
    }
}
