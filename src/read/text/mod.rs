//! From bytes to tokens.

mod byte_pairs;
mod calls;
mod centred;
pub(super) mod decimal;
pub(super) mod decode;
pub(super) mod digits;
pub(super) mod element;
mod latex;
mod letters;
pub(super) mod lexer;
mod macros;
pub(super) mod names;
mod numbered;
mod one_line;
mod remarks;
mod residues;
mod signs;
pub(super) mod source;
mod spans;
mod stacked;
mod stamps;
mod unwrap;
