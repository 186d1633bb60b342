//! What the paper prints, and the atlas of LCD codes.
//!
//! K. Ishizuka and K. Saito, "Construction for both self-dual codes and LCD codes", Advances in Mathematics of
//! Communications 17(1), 2023, doi:10.3934/amc.2021070. Printed values are those of the preprint.

mod atlas;
pub(crate) mod paper;

pub use atlas::{Announced, Atlas, Cell, Standing};
pub use paper::Example;

/// The fields of each line of a data file that is no comment, with the line's number.
fn records(text: &str) -> impl Iterator<Item = (usize, Vec<&str>)> {
    let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.starts_with('#') && !line.trim().is_empty());
    lines.map(|(number, line)| (number, line.split('\t').collect()))
}

/// The entries of a string of digits. Any other character becomes a number that is in no binary code.
fn bits(text: &str) -> Vec<u8> {
    text.bytes().map(|digit| digit.wrapping_sub(b'0')).collect()
}

/// The binary code (I | A), from the rows of A with spaces between them.
fn from_redundancy(rows: &str) -> crate::error::Result<crate::Code> {
    let redundancy = crate::Matrix::new(crate::Field::binary(), &rows.split(' ').map(bits).collect::<Vec<_>>())?;
    crate::Matrix::check_length(redundancy.height() + redundancy.columns())?;
    Ok(crate::Code::new(redundancy.after_identity()))
}
