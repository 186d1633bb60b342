//! Lists: assertions about them, their report, and lists of pairs.

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use crate::claim::CodeClaim;
use crate::error::Result;
use crate::{
    Assertions, Audit, AuditFormat, Code, Entry, Fingerprint, JudgedClaim, ListedPair, Pair, Product, ReadOptions,
    Repeats, Report, Step,
};

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct FingerprintQuery {
    name: Option<String>,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Uint8Array"))]
    bytes: ByteBuf,
}

impl FingerprintQuery {
    pub(super) fn answer(self) -> Fingerprint {
        Fingerprint::of(self.name, &self.bytes)
    }
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct AssertQuery {
    pub(crate) entries: Vec<Entry>,
    words: String,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct AssertAnswer {
    /// The claims of each entry, with the assertions; nothing if these add none.
    claims: Option<Vec<Vec<CodeClaim>>>,
    /// If the codes are said to be pairwise inequivalent: the places of those that must be classified.
    compared: Option<Vec<usize>>,
    warning: Option<String>,
}

impl AssertQuery {
    pub(super) fn answer(mut self) -> Result<AssertAnswer> {
        let assertions = Assertions::new(&self.words)?;
        let count = |entries: &[Entry]| entries.first().map(|entry| entry.claims.len());
        let before = count(&self.entries);
        let warning = assertions.apply(&mut self.entries);
        let codes = self.entries.iter().map(|entry| &entry.code);
        let compared = assertions.says_inequivalent().then(|| Repeats::among(codes).compared().to_vec());
        let claims =
            (count(&self.entries) != before).then(|| self.entries.into_iter().map(|entry| entry.claims).collect());
        Ok(AssertAnswer { claims, compared, warning })
    }
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct RepeatsQuery {
    repeats: Repeats,
}

impl RepeatsQuery {
    pub(super) fn answer(self) -> JudgedClaim {
        self.repeats.judge()
    }
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct AuditQuery {
    text: String,
    /// That of the file which the text was decoded from, if there is one.
    file: Option<Fingerprint>,
    options: ReadOptions,
    product: Product,
    asserted: String,
    reports: Vec<Report>,
    repeats: Option<Repeats>,
    format: AuditFormat,
}

impl AuditQuery {
    pub(super) fn answer(self) -> Result<String> {
        let input = self.file.unwrap_or_else(|| Fingerprint::of(None, self.text.as_bytes()));
        let audit = Audit::new(self.text.as_bytes(), input, self.options, Assertions::new(&self.asserted)?);
        audit.write(&self.reports, self.repeats.as_ref(), self.product, self.format)
    }
}

/// A code, and text that is to be applied to it.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct CodeWithText {
    code: Code,
    text: String,
    product: Product,
}

/// The code that one pair of a list makes. Its name is the pair's label, and its line the pair's.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PairedCode {
    entry: Entry,
    x: Vec<u8>,
    y: Vec<u8>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PairsAnswer {
    made: Vec<PairedCode>,
    /// For each pair that cannot be read or is not admissible, its line and why.
    errors: Vec<String>,
}

impl CodeWithText {
    pub(super) fn neighbour(self) -> Result<Code> {
        let x = crate::read_word("x", &self.text, self.code.field(), self.code.n())?;
        self.code.derive(&Step::Neighbour(x.entries()), self.product)
    }

    pub(super) fn pairs(self) -> PairsAnswer {
        let Self { code, text, product } = self;
        let apply = |ListedPair { label, line, x, y, .. }| {
            let entries = (x.entries(), y.entries());
            let made = Pair::new(&code, x, y, product).and_then(|pair| pair.admissible()?.apply(&code));
            let mut entry = Entry::from(made.map_err(|error| format!("line {line}: {error}"))?);
            (entry.name, entry.line) = (label, line);
            Ok(PairedCode { entry, x: entries.0, y: entries.1 })
        };
        let mut answer = PairsAnswer { made: Vec::new(), errors: Vec::new() };
        for pair in crate::read_pairs(text, code.field(), code.n() - code.k()) {
            match pair.map_err(|error| error.to_string()).and_then(apply) {
                Ok(made) => answer.made.push(made),
                Err(error) => answer.errors.push(error),
            }
        }
        answer
    }
}
