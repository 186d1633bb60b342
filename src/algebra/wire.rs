//! How vectors and matrices travel: a byte for each entry to and from JavaScript, and packed rows between workers.
//!
//! Anyone may write these forms, so they are checked as they come in.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use smallvec::SmallVec;

use super::{Field, MAX_LENGTH, Matrix, Vector};

/// A vector's fields, not yet checked.
#[derive(Deserialize)]
pub(super) struct Packed {
    field: Field,
    length: usize,
    words: SmallVec<[u64; 2]>,
}

impl TryFrom<Packed> for Vector {
    type Error = String;

    fn try_from(Packed { field, length, words }: Packed) -> Result<Self, String> {
        Self::from_words(field, length, words)
            .ok_or_else(|| format!("the words do not hold {length} elements of {field}"))
    }
}

/// The entries row by row.
#[derive(Serialize, Deserialize)]
struct Flat {
    q: Field,
    columns: usize,
    #[serde(with = "serde_bytes")]
    entries: Vec<u8>,
}

impl Serialize for Matrix {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if !serializer.is_human_readable() {
            return (self.field(), self.columns(), self.rows()).serialize(serializer);
        }
        let entries = self.rows().iter().flat_map(Vector::iter).collect();
        Flat { q: self.field(), columns: self.columns(), entries }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Matrix {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if !deserializer.is_human_readable() {
            let (field, columns, rows) = <(Field, usize, Vec<Vector>)>::deserialize(deserializer)?;
            if columns > MAX_LENGTH || rows.iter().any(|row| row.field() != field || row.len() != columns) {
                return Err(D::Error::custom(format!(
                    "the rows do not make a matrix of {columns} columns over {field}"
                )));
            }
            return Ok(Self::from_rows(field, columns, rows));
        }
        let Flat { q, columns, entries } = Flat::deserialize(deserializer)?;
        Self::check_length(columns).map_err(D::Error::custom)?;
        if entries.is_empty() {
            return Ok(Self::from_rows(q, columns, []));
        }
        if !entries.len().is_multiple_of(columns) {
            return Err(D::Error::custom(format!("{} entries do not fill rows of {columns}", entries.len())));
        }
        Self::new(q, &entries.chunks(columns).collect::<Vec<_>>()).map_err(D::Error::custom)
    }
}
