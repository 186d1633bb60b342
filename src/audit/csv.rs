//! The report as one table for a spreadsheet: a row for each claim, and for each code that has none.

use super::document::{CheckedCode, Document};
use crate::claim::{JudgedClaim, Verdict};

const CODE_COLUMNS: [&str; 15] = [
    "code",
    "name",
    "line",
    "q",
    "n",
    "k",
    "d",
    "d_lower",
    "d_upper",
    "witness",
    "proof",
    "product",
    "hull",
    "placement",
    "code_verdict",
];
const CLAIM_COLUMNS: [&str; 6] = ["claim_line", "words", "tested", "verdict", "found", "evidence"];
const RUN_COLUMNS: [&str; 4] = ["version", "input", "sha256", "options"];

/// A cell that a spreadsheet shows as it is, and never takes for a formula.
fn cell(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    let text = text.replace(char::is_control, " ");
    // Where the decimal mark is a comma, spreadsheets part cells at semicolons.
    match text.contains([',', ';', '"']) {
        true => format!("\"{guard}{}\"", text.replace('"', "\"\"")),
        false => format!("{guard}{text}"),
    }
}

fn cells<Text: AsRef<str>>(texts: impl IntoIterator<Item = Text>) -> String {
    texts.into_iter().map(|text| cell(text.as_ref())).collect::<Vec<_>>().join(",")
}

/// In brackets, so that a spreadsheet keeps the leading zeros.
fn words<'a>(words: impl IntoIterator<Item = &'a String>) -> String {
    words.into_iter().map(|word| format!("[{word}]")).collect::<Vec<_>>().join(" ")
}

fn verdict(verdict: Verdict) -> String {
    if verdict == Verdict::None { "none".into() } else { verdict.to_string() }
}

fn code_cells(code: &CheckedCode) -> String {
    let number = |number: Option<usize>| number.map_or(String::new(), |number| number.to_string());
    let texts: [String; CODE_COLUMNS.len()] = [
        code.number.to_string(),
        code.name.unwrap_or_default().into(),
        code.line.to_string(),
        code.q.to_string(),
        code.n.to_string(),
        code.k.to_string(),
        number(code.d),
        number(code.d_lower),
        number(code.d_upper),
        words(&code.witness),
        code.proof.unwrap_or_default().into(),
        format!("{:?}", code.product).to_lowercase(),
        code.hull.to_string(),
        code.placement.as_ref().map_or(String::new(), |placement| placement.text.clone()),
        verdict(code.verdict),
    ];
    cells(texts)
}

fn claim_cells(claim: &JudgedClaim) -> String {
    let line = if claim.line == 0 { String::new() } else { claim.line.to_string() };
    cells([&line, &claim.words, &claim.tested, &verdict(claim.verdict), &claim.found, &words(&claim.witnesses)])
}

pub(super) fn table(document: &Document) -> String {
    let Document { version, input, options, .. } = document;
    let run = cells([version, input.name.as_deref().unwrap_or_default(), &input.sha256, &options.words()]);
    let header = [&["record"][..], &CODE_COLUMNS, &CLAIM_COLUMNS, &RUN_COLUMNS].concat().join(",");
    // Excel reads UTF-8 only after a byte order mark.
    let mut text = format!("\u{feff}{header}\n");
    let mut row = |record: &str, code: &str, claim: &str| text += &format!("{record},{code},{claim},{run}\n");
    let corrections = document.correction_words();
    let (no_code, remark) = (cells(CODE_COLUMNS.map(|_| "")), |found| cells(["", "", "", "", found, ""]));
    for code in &document.codes {
        let about = code_cells(code);
        code.claims.iter().for_each(|claim| row("claim", &about, &claim_cells(claim)));
        code.untested.iter().for_each(|word| row("untested", &about, &cells(["", word, "", "", "", ""])));
        if code.claims.is_empty() {
            row("code", &about, &remark(""));
        }
    }
    document.list_claims.iter().for_each(|claim| row("list", &no_code, &claim_cells(claim)));
    document.unread.iter().for_each(|error| row("unread", &no_code, &remark(error)));
    corrections.iter().for_each(|words| row("correction", &no_code, &remark(words)));
    document.warnings.iter().for_each(|warning| row("warning", &no_code, &remark(warning)));
    text
}
