//! Codes of length at most 64 over GF(2), GF(3) and GF(4), with each row in two machine words.
//!
//! They serve work that makes millions of small codes, where [`Code`](super::Code) would spend its time allocating.

mod code;
mod vector;

pub(crate) use code::WordCode;
pub(crate) use vector::{SmallField, WORD_LENGTH, Word};
