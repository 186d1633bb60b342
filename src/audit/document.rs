//! All that a report says, in any of its forms.

use serde::Serialize;

use super::{Audit, Fingerprint, Repeats};
use crate::algebra::{Product, Vector};
use crate::atlas::Placement;
use crate::claim::{JudgedClaim, QuantumCode, Verdict};
use crate::job::Report;
use crate::read::{Correction, Entry, JsonObject, Meaning, Origin, ReadOptions};

#[derive(Serialize)]
pub(super) struct Document<'a> {
    pub program: &'static str,
    pub version: &'static str,
    pub input: &'a Fingerprint,
    pub options: Options<'a>,
    pub corrections: &'a [Correction],
    pub read_as: &'a str,
    /// For the whole list. A code that could not be read keeps it from being true.
    pub verdict: Verdict,
    pub counts: Counts,
    pub warnings: &'a [String],
    pub unread: Vec<String>,
    pub list_claims: Vec<JudgedClaim>,
    pub codes: Vec<CheckedCode<'a>>,
}

#[derive(Serialize)]
pub(super) struct Options<'a> {
    #[serde(flatten)]
    reading: ReadOptions,
    product: Product,
    asserted: Option<&'a str>,
}

/// The numbers of codes with each verdict.
#[derive(Serialize)]
pub(super) struct Counts {
    pub r#true: usize,
    pub r#false: usize,
    pub open: usize,
    pub none: usize,
}

#[derive(Serialize)]
pub(super) struct CheckedCode<'a> {
    /// From 1. Codes that could not be read are counted too.
    pub number: usize,
    pub name: Option<&'a str>,
    pub line: usize,
    pub last_line: u32,
    pub q: u16,
    pub field_basis: String,
    pub meaning: Meaning,
    pub meaning_basis: String,
    pub n: usize,
    pub k: usize,
    pub d: Option<usize>,
    pub d_lower: Option<usize>,
    pub d_upper: Option<usize>,
    pub witness: Option<String>,
    /// Why no word is lighter than `d_lower`.
    pub proof: Option<&'a str>,
    pub product: Product,
    pub hull: usize,
    pub kinds: Vec<&'static str>,
    pub placement: Option<Placement>,
    pub verdict: Verdict,
    pub claims: &'a [JudgedClaim],
    pub untested: &'a [String],
    pub quantum: &'a [QuantumCode],
    /// "Hermitian " or "Euclidean ", where the field has both products.
    #[serde(skip)]
    pub product_prefix: &'static str,
}

impl<'a> CheckedCode<'a> {
    fn new(Entry { code, name, line, .. }: &'a Entry, origin: &Origin, report: &'a Report) -> Self {
        let witness = report.witness.as_ref().and_then(|entries| Vector::new(code.field(), entries).ok());
        let is_extremal = report.extremal_status.as_ref().is_some_and(|status| status.is_met == Some(true));
        Self {
            number: origin.number as usize,
            name: name.as_deref(),
            line: *line,
            last_line: origin.last_line,
            q: report.q,
            field_basis: origin.field_basis.to_string(),
            meaning: origin.meaning,
            meaning_basis: origin.meaning_basis.to_string(),
            n: report.n,
            k: report.k,
            d: report.d,
            d_lower: report.d_lower,
            d_upper: report.d_upper,
            witness: witness.map(|witness| witness.to_string()),
            proof: report.proof.as_ref().map(|proof| &proof.summary[..]),
            product: report.product,
            hull: report.kind.hull,
            kinds: [report.kind.duality(), report.kind.parity(), is_extremal.then_some("extremal")]
                .into_iter()
                .flatten()
                .collect(),
            placement: report.placement(),
            verdict: report.verdict,
            claims: &report.claims,
            untested: &report.untested,
            quantum: &report.quantum,
            product_prefix: code.product_prefix(report.product),
        }
    }
}

impl<'a> Document<'a> {
    pub fn new(audit: &'a Audit, reports: &[&'a Report], repeats: Option<&Repeats>, product: Product) -> Self {
        let Audit { input, options, corrections, assertions, listing } = audit;
        let read = listing.entries.iter().zip(&listing.account.origins);
        let codes: Vec<CheckedCode> =
            read.zip(reports).map(|((entry, origin), report)| CheckedCode::new(entry, origin, report)).collect();
        let unclassified = || Repeats::among(listing.entries.iter().map(|entry| &entry.code));
        let inequivalent = || {
            repeats
                .cloned()
                .unwrap_or_else(unclassified)
                .judge_numbered(!listing.errors.is_empty(), |place| codes.get(place).map_or(0, |code| code.number))
        };
        let list_claims: Vec<JudgedClaim> = assertions.says_inequivalent().then(inequivalent).into_iter().collect();
        let verdicts = codes.iter().map(|code| code.verdict).chain(list_claims.iter().map(|claim| claim.verdict));
        let count = |verdict| codes.iter().filter(|code| code.verdict == verdict).count();
        let asserted = Some(&assertions.words[..]).filter(|words| !words.is_empty());
        Self {
            program: env!("CARGO_PKG_NAME"),
            version: crate::VERSION,
            input,
            options: Options { reading: *options, product, asserted },
            corrections,
            read_as: &listing.description,
            verdict: verdicts.chain(listing.errors.first().map(|_| Verdict::Open)).max().unwrap_or_default(),
            counts: Counts {
                r#true: count(Verdict::True),
                r#false: count(Verdict::False),
                open: count(Verdict::Open),
                none: count(Verdict::None),
            },
            warnings: &listing.warnings,
            unread: listing.errors.iter().map(ToString::to_string).collect(),
            list_claims,
            codes,
        }
    }
}

impl Document<'_> {
    /// Each correction in words, as "code 2: over GF(3); not about it: “LCD”".
    pub fn correction_words(&self) -> Vec<String> {
        let words = |correction: &Correction| {
            let parts = [
                correction.not_a_code.then(|| "not a code".to_owned()),
                correction.field.map(|field| format!("over {field}")),
                correction.meaning.map(|meaning| meaning.name().into()),
                correction.first_rows.map(|kind| kind.name().into()),
                correction.product.map(|product| format!("under the {product:?} product")),
            ];
            let dropped = correction.dropped_claims.iter().map(|words| format!("“{words}” is not about it"));
            format!(
                "code {}: {}",
                correction.code,
                parts.into_iter().flatten().chain(dropped).collect::<Vec<_>>().join("; ")
            )
        };
        self.corrections.iter().map(words).collect()
    }
}

impl Options<'_> {
    /// The options that are set, as "field: 3; product: euclidean".
    pub fn words(&self) -> String {
        let text = serde_json::to_string(self).unwrap_or_default();
        let mut all = serde_json::from_str::<JsonObject>(&text).map_or(Vec::new(), |object| object.0);
        all.sort_by(|a, b| a.0.cmp(&b.0));
        let set = all.iter().map(|(key, value)| (key, value.get())).filter(|(_, value)| *value != "null");
        let plain = |value: &str| serde_json::from_str(value).unwrap_or_else(|_| value.to_owned());
        set.map(|(key, value)| format!("{}: {}", key.replace('_', " "), plain(value))).collect::<Vec<_>>().join("; ")
    }
}
