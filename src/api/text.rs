//! Reading and writing text.

use serde::{Deserialize, Serialize};

use crate::error::{Result, require};
use crate::{Assertions, Correction, Entry, Fingerprint, Format, Listing, Matrix, ProvenCode, ReadOptions};

/// The text of a file.
pub(super) fn decode(bytes: &[u8]) -> Result<String> {
    Ok(crate::read::decode(bytes)?.into_owned())
}

/// A matrix as text that reads back to it.
pub(super) fn spell(matrix: &Matrix) -> String {
    crate::write::editable(matrix)
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ReadQuery {
    text: String,
    options: ReadOptions,
    /// For `read_list` only.
    #[serde(default)]
    corrections: Vec<Correction>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ReadAnswer {
    entries: Vec<Entry>,
    description: String,
    warnings: Vec<String>,
}

impl ReadQuery {
    pub(super) fn answer(self) -> Result<ReadAnswer> {
        require!(self.corrections.is_empty(), "only read_list takes corrections");
        let reading = crate::read(self.text, self.options)?;
        Ok(ReadAnswer { entries: reading.entries, description: reading.description, warnings: reading.warnings })
    }

    /// The codes that can be read, the faults of the others, and how the text was read.
    pub(super) fn listing(self) -> Listing {
        crate::read_corrected(self.text, self.options, &self.corrections)
    }
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct WriteQuery {
    entries: Vec<Entry>,
    format: Format,
}

impl WriteQuery {
    pub(super) fn answer(self) -> String {
        crate::write(&self.entries, self.format)
    }
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct WriteProvenQuery {
    codes: Vec<ProvenCode>,
    format: Format,
}

impl WriteProvenQuery {
    pub(super) fn answer(self) -> String {
        crate::write_proven(&self.codes, self.format)
    }
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct FingerprintQuery {
    name: Option<String>,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Uint8Array"))]
    bytes: serde_bytes::ByteBuf,
}

impl FingerprintQuery {
    pub(super) fn answer(self) -> Fingerprint {
        Fingerprint::of(self.name, &self.bytes)
    }
}

/// Words that can be asserted of a list.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Asserted {
    /// They say that the codes are pairwise inequivalent.
    inequivalent: bool,
}

pub(super) fn asserted(words: &str) -> Result<Asserted> {
    Ok(Asserted { inequivalent: Assertions::new(words)?.says_inequivalent() })
}
