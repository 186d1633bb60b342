//! The entries of a long list as a few byte arrays. As JavaScript objects they would take longer to pass between
//! threads than to check, and the page looks at little more than their sizes and names.

use serde::Serialize;
use serde_bytes::ByteBuf;
use tsify::Tsify;

use crate::{Code, Entry};

/// A list of so many codes is packed.
pub(super) const LONG_LIST: usize = 250;

#[derive(Default, Serialize, Tsify)]
pub(super) struct PackedList {
    /// Five 32-bit numbers for each entry: q, n, k, its line, and where its record ends.
    #[tsify(type = "Uint8Array")]
    numbers: ByteBuf,
    /// The generator matrices, with 1, 2, 4 or 8 bits for an entry, lowest first. Each starts a new byte.
    #[tsify(type = "Uint8Array")]
    matrices: ByteBuf,
    /// Each entry with its claims, in a form that only [`unpack`] reads.
    #[tsify(type = "Uint8Array")]
    records: ByteBuf,
    names: Vec<Option<String>>,
}

impl PackedList {
    pub(super) fn new(entries: Vec<Entry>) -> postcard::Result<Self> {
        let mut list = Self::default();
        for entry in entries {
            let (code, record) = (&entry.code, postcard::to_allocvec(&entry)?);
            list.records.extend_from_slice(&record);
            for number in [code.field().order().into(), code.n(), code.k(), entry.line, list.records.len()] {
                list.numbers.extend_from_slice(&(number as u32).to_le_bytes());
            }
            append_matrix(code, &mut list.matrices);
            list.names.push(entry.name);
        }
        Ok(list)
    }
}

fn append_matrix(code: &Code, bytes: &mut Vec<u8>) {
    let width = (code.field().order().next_power_of_two().ilog2() as usize).next_power_of_two();
    let (start, mut bit) = (bytes.len(), 0);
    bytes.resize(start + (code.n() * code.k() * width).div_ceil(8), 0);
    for row in code.rows() {
        for entry in row.entries() {
            bytes[start + bit / 8] |= entry << (bit % 8);
            bit += width;
        }
    }
}

/// Appends the entries of a run of whole records.
pub(super) fn unpack(mut records: &[u8], entries: &mut Vec<Entry>) -> postcard::Result<()> {
    while !records.is_empty() {
        let entry;
        (entry, records) = postcard::take_from_bytes(records)?;
        entries.push(entry);
    }
    Ok(())
}
