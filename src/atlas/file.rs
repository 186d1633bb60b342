//! The data file: a line for each code, with its matrix or the steps that give it.

use std::fmt;

use rustc_hash::FxHashMap;

use super::FullAtlas;
use super::derivation::Derivation;
use super::find::Held;
use super::key::{Key, key};
use crate::algebra::ones;
use crate::code::word::{SmallField, WORD_LENGTH, Word, WordCode};
use crate::data_file::records;
use crate::error::{Error, Result};

const HEADER: &str = "\
# LCD codes, at most one for each field, length and dimension. `hullcalc atlas merge` writes this file.
# Tab-separated fields: GF(3) or GF(4) unless the code is binary; n, k and d; the code; and how it was obtained.
# The code is the A of a generator matrix (I | A), by rows or packed, or else the steps that make it from another.
";

const PACKED: &str = "packed:";
const SYMBOLS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// A symbol holds so many entries of A, row after row, as the digits of its number in base q, lowest first.
fn entries_in_symbol(field: SmallField) -> usize {
    if field == SmallField::Binary { 6 } else { 3 }
}

fn fault(line: usize, cause: impl fmt::Display) -> Error {
    Error::Parameters(format!("atlas data, line {line}: {cause}"))
}

/// What stands before n in the lines of a field.
fn line_prefix(field: SmallField) -> String {
    if field == SmallField::Binary { String::new() } else { format!("{}\t", field.general()) }
}

/// One line of the file, with its code still as text.
pub(super) struct Record<'a> {
    line: usize,
    pub key: Key,
    pub d: usize,
    code: &'a str,
    route: &'a str,
}

pub(super) fn read_records(text: &str) -> impl Iterator<Item = Result<Record<'_>>> {
    records(text).map(|(line, fields)| {
        let (q, fields) = match fields[0] {
            "GF(3)" => (3, &fields[1..]),
            "GF(4)" => (4, &fields[1..]),
            _ => (2, &fields[..]),
        };
        let (n, k, d, code, route) = match *fields {
            [n, k, d, code, route] => (n, k, d, code, route),
            [n, k, d, code] if code.starts_with("from ") => (n, k, d, code, ""),
            _ => return Err(fault(line, "expected five fields, separated by tabs")),
        };
        let number = |text: &str| text.parse().map_err(|_| fault(line, "n, k and d must be numbers"));
        let key = key(q, number(n)?, number(k)?).map_err(|error| fault(line, error))?;
        Ok(Record { line, key, d: number(d)?, code, route })
    })
}

/// The rows of A, as numbers that may not be in the field.
fn redundancy((field, n, k): Key, text: &str) -> std::result::Result<Vec<Vec<u8>>, String> {
    let Some(symbols) = text.strip_prefix(PACKED) else {
        return Ok(text.split(' ').map(|row| row.bytes().map(|digit| digit.wrapping_sub(b'0')).collect()).collect());
    };
    let (q, per_symbol, mut entries) = (usize::from(field.order()), entries_in_symbol(field), Vec::new());
    for symbol in symbols.bytes() {
        let number = SYMBOLS[..q.pow(per_symbol as u32)].iter().position(|&known| known == symbol);
        let number = number.ok_or("the packed matrix has a stray character")?;
        entries.extend((0..per_symbol as u32).map(|place| (number / q.pow(place) % q) as u8));
    }
    match (k * (n - k)).div_ceil(per_symbol) {
        needed if needed == symbols.len() => Ok((0..k).map(|i| entries[i * (n - k)..][..n - k].to_vec()).collect()),
        needed => Err(format!("the packed matrix has {} characters, but needs {needed}", symbols.len())),
    }
}

fn read_matrix(key: Key, text: &str) -> std::result::Result<WordCode, String> {
    let (field, rows) = (key.0, redundancy(key, text)?);
    let (k, width) = (rows.len(), rows[0].len());
    for (i, row) in (1..).zip(&rows) {
        if row.len() != width {
            return Err(Error::Ragged { row: i, found: row.len(), expected: width }.to_string());
        } else if row.iter().any(|&entry| entry >= field.order()) {
            return Err(format!("row {i} has a character that is no element of {}", field.general()));
        }
    }
    if k + width > WORD_LENGTH {
        return Err(format!("the matrix gives a code of length {}, not {}", k + width, key.1));
    }
    let row = |(i, row): (usize, Vec<u8>)| Word::from_entries((0..k).map(|j| u8::from(i == j)).chain(row));
    Ok(WordCode { field, n: k + width, rows: rows.into_iter().enumerate().map(row).collect() })
}

impl Held {
    /// The cell's line of a data file, with its end.
    pub(super) fn line(&self, (field, n, k): Key, is_packed: bool) -> String {
        let start = format!("{}{n}\t{k}\t{}", line_prefix(field), self.d);
        if let Some(derivation) = &self.derivation {
            return format!("{start}\t{derivation}\n");
        }
        let mut rows = self.code.rows.clone();
        rows.sort_by_cached_key(|row| row.leading());
        let rows = rows.iter().map(|row| ones(self.code.free()).map(|column| row.get(column)));
        // Only the packed form shows a matrix A that has no columns, and only the rows show one of another size.
        let code = if (is_packed || n == k) && self.code.size() == (n, k) {
            let number = |entries: &[u8]| entries.iter().rev().fold(0, |sum, &entry| sum * field.order() + entry);
            let entries: Vec<u8> = rows.flatten().collect();
            let symbols = entries.chunks(entries_in_symbol(field)).map(|chunk| SYMBOLS[usize::from(number(chunk))]);
            PACKED.chars().chain(symbols.map(char::from)).collect()
        } else {
            rows.map(|row| row.map(|entry| char::from(b'0' + entry)).collect()).collect::<Vec<String>>().join(" ")
        };
        format!("{start}\t{code}\t{}\n", self.route)
    }
}

impl FullAtlas {
    /// The codes of a data file. What the file says of them is not checked here.
    pub fn parse(text: &str) -> Result<Self> {
        let (mut waiting, mut order) = (FxHashMap::default(), Vec::new());
        for record in read_records(text) {
            let record @ Record { line, key: key @ (_, n, k), .. } = record?;
            if waiting.insert(key, record).is_some() {
                return Err(fault(line, format_args!("({n},{k}) is given twice")));
            }
            order.push(key);
        }
        let mut atlas = Self::default();
        for key in order {
            let Some(record) = waiting.remove(&key) else { continue };
            // A code that is given by steps comes after those that it is made from.
            let mut chain = vec![(Derivation::parse(record.code), record)];
            while let Some((Some(Derivation { parent: (n, k), .. }), last)) = chain.last()
                && let Some(parent) = waiting.remove(&(last.key.0, *n, *k))
            {
                chain.push((Derivation::parse(parent.code), parent));
            }
            for (derivation, record) in chain.into_iter().rev() {
                let held = atlas.unpack(&record, derivation).map_err(|cause| fault(record.line, cause))?;
                atlas.0.insert(record.key, held);
            }
        }
        Ok(atlas)
    }

    fn unpack(&self, record: &Record, derivation: Option<Derivation>) -> std::result::Result<Held, String> {
        let (code, route) = match &derivation {
            Some(derivation @ Derivation { parent: (n, k), .. }) => {
                let parent = self.0.get(&(record.key.0, *n, *k));
                let parent =
                    parent.ok_or_else(|| format!("({n},{k}) is not in the file, or is itself made from this code"))?;
                let code = derivation.apply(&parent.code).ok_or_else(|| format!("the steps do not fit ({n},{k})"))?;
                (code, derivation.route(&parent.route))
            }
            None if record.code.starts_with("from ") => {
                return Err("expected steps, as in `from 38,23: shorten 5`".into());
            }
            None => (read_matrix(record.key, record.code)?, record.route.to_owned()),
        };
        Ok(Held { code, d: record.d, route, derivation })
    }

    /// The contents of a data file, changed no more than it takes to hold these codes. Comments, and the lines of all
    /// other codes, stay byte for byte; new cells go at the end.
    pub fn written_over(&self, contents: &[u8]) -> Result<Vec<u8>> {
        self.rewritten(contents, false)
    }

    /// With `is_packed`, the lines of all the codes are written anew.
    pub(super) fn rewritten(&self, contents: &[u8], is_packed: bool) -> Result<Vec<u8>> {
        let text = String::from_utf8_lossy(contents);
        let old = Self::parse(&text)?;
        let keys: FxHashMap<usize, Key> =
            read_records(&text).flatten().map(|record| (record.line, record.key)).collect();
        let mut written = Vec::from(if text.trim().is_empty() { HEADER } else { "" });
        for (number, line) in (1..).zip(contents.split_inclusive(|&byte| byte == b'\n')) {
            match keys.get(&number).and_then(|key| self.0.get_key_value(key)) {
                Some((&key, held)) if is_packed || *held != old.0[&key] => {
                    written.extend(held.line(key, is_packed).bytes())
                }
                _ => written.extend(line),
            }
        }
        for (&key, held) in self.0.iter().filter(|(key, _)| !old.0.contains_key(key)) {
            written.extend(written.last().filter(|&&last| last != b'\n').map(|_| b'\n'));
            written.extend(held.line(key, is_packed).bytes());
        }
        Ok(written)
    }
}

impl fmt::Display for FullAtlas {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(HEADER)?;
        self.0.iter().try_for_each(|(&key, held)| formatter.write_str(&held.line(key, false)))
    }
}
