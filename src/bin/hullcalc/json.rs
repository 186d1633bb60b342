//! Records as lines of JSON. Most of such a line is a matrix, so its rows have a quick way of their own.

use std::io::{self, Write};

use hullcalc::Code;
use serde::Serialize;
use serde_bytes::ByteBuf;
use serde_json::ser::{CompactFormatter, Formatter, Serializer};

/// Each is written as an array of numbers.
pub type Rows = Vec<ByteBuf>;

pub fn rows(code: &Code) -> Rows {
    code.generator().rows().iter().map(|row| row.entries().into()).collect()
}

struct QuickRows;

impl Formatter for QuickRows {
    fn write_byte_array<W: Write + ?Sized>(&mut self, writer: &mut W, row: &[u8]) -> io::Result<()> {
        if row.iter().max().is_none_or(|&entry| entry > 9) {
            return CompactFormatter.write_byte_array(writer, row);
        }
        let mut text = vec![b','; 2 * row.len() + 1];
        text[1..].chunks_exact_mut(2).zip(row).for_each(|(cell, entry)| cell[0] = b'0' + entry);
        (text[0], text[2 * row.len()]) = (b'[', b']');
        writer.write_all(&text)
    }
}

pub fn line(record: &impl Serialize) -> io::Result<String> {
    let mut bytes = Vec::new();
    record.serialize(&mut Serializer::with_formatter(&mut bytes, QuickRows))?;
    String::from_utf8(bytes).map_err(io::Error::other)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_are_written_as_plain_arrays_are() {
        let plain: Vec<Vec<u8>> = vec![vec![], vec![0], vec![1, 0, 9], vec![9, 10], vec![255, 0, 3]];
        let quick: Rows = plain.iter().cloned().map(ByteBuf::from).collect();
        assert_eq!(line(&quick).unwrap(), serde_json::to_string(&plain).unwrap());
    }
}
