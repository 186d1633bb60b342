//! From claims and facts to verdicts.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::finding::{Finding, Wording};
use super::{CodeClaim, Facts, Property};
use crate::algebra::Vector;

/// The verdict on a claim, or on all the claims of a code. Of several verdicts, the greatest stands for them all.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    /// Nothing is stated.
    #[default]
    None,
    /// Proven.
    True,
    /// Undecided, or the words or the matrix are in doubt.
    Open,
    /// Refuted.
    False,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::None => "nothing stated",
            Self::True => "true",
            Self::Open => "open",
            Self::False => "false",
        })
    }
}

/// One thing that a text states about a code, with the verdict and its evidence.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct JudgedClaim {
    /// The words of the text.
    pub words: String,
    /// Their line, from 1; or 0 if they are not in the text.
    pub line: usize,
    /// What was tested, such as "d is 4" or "Hermitian LCD".
    pub tested: String,
    /// The same with symbols, such as "d ≥ 4".
    #[serde(default)]
    pub brief: String,
    /// The verdict.
    pub verdict: Verdict,
    /// What was found, such as "the hull has dimension 3".
    pub found: String,
    /// The words that show it: a lightest word for d, a hull vector against "LCD", two words that are not orthogonal
    /// against "self-dual". Each is its entries' digits, with commas between them if q > 9.
    pub witnesses: Vec<String>,
}

/// The verdicts on the claims of one code.
pub(crate) struct Judgement {
    pub claims: Vec<JudgedClaim>,
    pub verdict: Verdict,
    /// A sentence for each false claim.
    pub false_claims: Vec<String>,
    /// The words that were not tested.
    pub untested: Vec<String>,
}

/// Judges claims by what is known so far. More facts may decide an open claim, and change no other verdict.
pub(crate) fn judge(claims: &[CodeClaim], facts: &Facts) -> Judgement {
    let mut refuted = Vec::new();
    let judge_one = |claim| {
        let (judged, refutation) = judge_claim(claim, facts);
        refuted.extend(refutation.map(|sentence| (place_in_summary(claim), sentence)));
        judged
    };
    let mut untested = Vec::new();
    for claim in claims {
        match &claim.property {
            Property::Untested(word) if !untested.contains(word) => untested.push(word.clone()),
            _ => {}
        }
    }
    let claims: Vec<JudgedClaim> = claims.iter().filter(|claim| claim.property.is_tested()).map(judge_one).collect();
    refuted.sort();
    refuted.dedup();
    Judgement {
        verdict: claims.iter().map(|claim| claim.verdict).max().unwrap_or_default(),
        claims,
        untested,
        false_claims: refuted.into_iter().map(|(_, sentence)| sentence).collect(),
    }
}

/// A wrong n or k explains the other errors, so these come first.
fn place_in_summary(claim: &CodeClaim) -> u8 {
    match claim.property {
        Property::Length(_) => 0,
        Property::Dimension(_) => 1,
        Property::Hull(_) => 2,
        Property::MinimumWeight(_) => 3,
        _ => 4,
    }
}

fn judge_claim(claim: &CodeClaim, facts: &Facts) -> (JudgedClaim, Option<String>) {
    let product = facts.product_for(claim);
    let Finding { holds, wording, witnesses, is_disputed, .. } = claim.property.test(facts, product);
    let holds = holds.map(|holds| holds != claim.negated);
    let doubt = claim.doubt.as_ref().filter(|doubt| doubt.of_reading || holds == Some(false));
    let verdict = match (holds, doubt) {
        (Some(true), None) => Verdict::True,
        (Some(false), None) if !is_disputed => Verdict::False,
        _ => Verdict::Open,
    };
    let named = if claim.property.is_about_hull() { facts.code.product_prefix(product) } else { "" };
    let (not, is_false) = (if claim.negated { "not " } else { "" }, verdict == Verdict::False);
    let brief = match &wording {
        Wording::Number { subject, comparison: Some((sign, number)), .. } if !claim.negated => {
            Some(format!("{named}{subject} {sign} {number}"))
        }
        Wording::Number { subject, comparison: Some(('=', number)), .. } => {
            Some(format!("{named}{subject} ≠ {number}"))
        }
        _ => None,
    };
    let (tested, mut found, refutation) = match wording {
        Wording::Number { subject, stated, found, .. } => (
            [named, &subject, " is ", not, &stated].concat(),
            [&subject, " is ", &found].concat(),
            is_false.then(|| format!("{subject} is stated as {not}{stated}, but is {found}")),
        ),
        Wording::Adjective { adjective, found } => {
            let tested = [not, named, &adjective].concat();
            let refutation = is_false.then(|| format!("the code is stated to be {tested}, but {found}"));
            (tested, found, refutation)
        }
    };
    if let Some(doubt) = doubt {
        found = format!("{found}; {}", doubt.reason);
    }
    let witnesses = witnesses.iter().map(Vector::to_string).collect();
    let brief = brief.unwrap_or_else(|| tested.clone());
    (
        JudgedClaim { words: claim.words.to_string(), line: claim.line, tested, brief, verdict, found, witnesses },
        refutation,
    )
}
