//! A report as the command prints it, in JSON or as text.

use std::fmt::Write as _;

use hullcalc::{
    DualDistance, Entry, ExtremalStatus, JudgedClaim, Monomial, Placement, Product, Proof, QuantumCode, Report, Vector,
    Verdict,
};
use serde::Serialize;

use crate::extras::Extras;
use crate::json::{Rows, rows};
use crate::session::Source;

/// What `transform` adds to a report.
#[derive(Serialize)]
pub struct Construction {
    pub x: Vec<u8>,
    pub y: Vec<u8>,
    pub admissible: bool,
    /// The columns that x and y index, from 1.
    pub columns: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub m: Option<Rows>,
}

/// A report as JSON. The outer option of an extra says whether it was asked for.
#[derive(Serialize)]
pub struct Record<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    q: u16,
    n: usize,
    k: usize,
    product: Product,
    hull: usize,
    d: Option<usize>,
    d_lower: Option<usize>,
    d_upper: Option<usize>,
    witness: Option<&'a [u8]>,
    proof: Option<&'a Proof>,
    #[serde(skip)]
    kinds: &'a [String],
    lcd: bool,
    self_orthogonal: bool,
    self_dual: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    even: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    doubly_even: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    extremal: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    weights: Option<Option<&'a [String]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    low_weights: Option<Option<&'a [String]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shadow_weights: Option<&'a [String]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    group_order: Option<Option<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    group_generators: Option<&'a [Monomial]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    n_t: Option<Option<&'a [u32]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    extremal_status: Option<&'a ExtremalStatus>,
    #[serde(skip_serializing_if = "Option::is_none")]
    dual_d: Option<Option<usize>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    dual_bounds: Option<&'a DualDistance>,
    #[serde(skip_serializing_if = "Option::is_none")]
    placement: Option<Placement>,
    quantum: &'a [QuantumCode],
    false_claims: &'a [String],
    claims: &'a [JudgedClaim],
    verdict: Verdict,
    untested: &'a [String],
    #[serde(flatten)]
    construction: Option<&'a Construction>,
    generator: Rows,
}

impl<'a> Record<'a> {
    pub fn new(report: &'a Report, entry: &'a Entry, extras: Extras, construction: Option<&'a Construction>) -> Self {
        Self {
            name: entry.name.as_deref(),
            q: report.q,
            n: report.n,
            k: report.k,
            product: report.product,
            hull: report.kind.hull,
            d: report.d,
            d_lower: report.d_lower,
            d_upper: report.d_upper,
            witness: report.witness.as_deref(),
            proof: report.proof.as_ref(),
            kinds: &report.kinds,
            lcd: report.kind.lcd,
            self_orthogonal: report.kind.self_orthogonal,
            self_dual: report.kind.self_dual,
            even: report.kind.even,
            doubly_even: report.kind.doubly_even,
            extremal: report.extremal,
            weights: extras.weights.then_some(report.weights.as_deref()),
            low_weights: extras.weights_up_to.map(|_| report.low_weights.as_deref()),
            shadow_weights: report.shadow_weights.as_deref(),
            group_order: extras.group.then_some(report.group.as_ref().map(|group| &group.order[..])),
            group_generators: report.group.as_ref().filter(|_| extras.group).map(|group| &group.generators[..]),
            n_t: extras.nt.then_some(report.profile.as_deref()),
            extremal_status: report.extremal_status.as_ref(),
            dual_d: extras.dual_d.then_some(report.dual.as_ref().and_then(|dual| dual.d)),
            dual_bounds: report.dual.as_ref().filter(|_| extras.dual_d),
            placement: report.placement(),
            quantum: &report.quantum,
            untested: &report.untested,
            false_claims: &report.false_claims,
            claims: &report.claims,
            verdict: report.verdict,
            construction,
            generator: rows(&entry.code),
        }
    }

    pub fn text(&self, Source { entry, place }: &Source, with_generator: bool) -> String {
        let Self { q, n, k, .. } = self;
        let d = self.d.map_or(String::new(), |d| format!(",{d}"));
        let mut text = format!(
            "[{n},{k}{d}] code over GF({q})  ({place}{})",
            self.name.map_or(String::new(), |name| format!(": {name}"))
        );
        let mut line = |label: &str, value: String| {
            let _ = write!(text, "\n  {label:<11}{}", value.replace('\n', "\n             "));
        };
        let spell = |entries: &[u8]| {
            Vector::new(entry.code.field(), entries).map(|vector| vector.to_string()).unwrap_or_default()
        };
        let matrix = |rows: &Rows| rows.iter().map(|row| spell(row)).collect::<Vec<_>>().join("\n");
        let unfinished = || "not computed".to_owned();
        let kinds: String = self.kinds.iter().map(|kind| format!(", {kind}")).collect();
        line(
            "hull",
            format!(
                "dimension {}{}{kinds}",
                self.hull,
                if self.product == Product::Hermitian { " (Hermitian)" } else { "" }
            ),
        );
        line("d", bounds(self.d_lower.zip(self.d_upper)));
        self.proof.into_iter().for_each(|proof| line("proof", proof.summary.clone()));
        self.witness.into_iter().for_each(|witness| line("witness", spell(witness)));
        if self.dual_d.is_some() {
            let is_zero = k == n;
            let known = self.dual_bounds.map(|dual| (dual.d_lower, dual.d_upper));
            line("dual d", if known.is_some() || is_zero { bounds(known) } else { unfinished() });
        }
        self.weights.into_iter().for_each(|weights| {
            line("weights", weights.map_or_else(unfinished, |counts| nonzero("A", counts.iter().cloned())))
        });
        self.low_weights.into_iter().for_each(|counts| {
            let listed = |counts: &[String]| {
                format!("{}; no other weight up to {}", nonzero("A", counts.iter().cloned()), counts.len() - 1)
            };
            line("light", counts.map_or_else(unfinished, listed));
        });
        self.shadow_weights.into_iter().for_each(|counts| line("shadow", nonzero("S", counts.iter().cloned())));
        self.n_t.into_iter().for_each(|n_t| {
            line("N_t", n_t.map_or_else(unfinished, |counts| nonzero("N", counts.iter().map(u32::to_string))))
        });
        self.group_order
            .into_iter()
            .for_each(|order| line("group", order.map_or("undecided".into(), |order| format!("order {order}"))));
        self.group_generators.into_iter().flatten().for_each(|generator| line("", generator.to_string()));
        let known = self.quantum.iter().filter(|code| code.d_lower.is_some());
        let mut quantum: Vec<String> = known.map(ToString::to_string).collect();
        quantum.dedup();
        if !quantum.is_empty() {
            line("quantum", quantum.join(", "));
        }
        self.placement.iter().for_each(|placement| line("tables", placement.text.clone()));
        for (label, verdict) in [("confirmed", Verdict::True), ("open", Verdict::Open)] {
            let tested: Vec<&str> =
                self.claims.iter().filter(|claim| claim.verdict == verdict).map(|claim| &claim.tested[..]).collect();
            if !tested.is_empty() {
                line(label, tested.join("; "));
            }
        }
        if !self.untested.is_empty() {
            line("untested", self.untested.join("; "));
        }
        self.false_claims.iter().for_each(|claim| line("FALSE", claim.clone()));
        if let Some(Construction { admissible, columns, m, .. }) = self.construction {
            line("pair", if *admissible { "admissible" } else { "not admissible: outside the theorem" }.into());
            line("columns", columns.iter().map(usize::to_string).collect::<Vec<_>>().join(" "));
            m.iter().for_each(|m| line("M(x,y)", matrix(m)));
        }
        if with_generator {
            line("generator", matrix(&self.generator));
        }
        text
    }
}

fn bounds(interval: Option<(usize, usize)>) -> String {
    match interval {
        None => "none: this is the zero code".into(),
        Some((lower, upper)) if lower == upper => format!("{lower}, proven"),
        Some((lower, upper)) => format!("not proven: {lower} ≤ d ≤ {upper}"),
    }
}

fn nonzero(letter: &str, counts: impl Iterator<Item = String>) -> String {
    let terms: Vec<String> =
        counts.enumerate().filter(|term| term.1 != "0").map(|(i, count)| format!("{letter}{i} = {count}")).collect();
    terms.chunks(5).map(|terms| terms.join(", ")).collect::<Vec<_>>().join(",\n")
}
