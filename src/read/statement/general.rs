//! Sentences that use the terms but claim nothing of a code: rules, legends, and what a program says it is doing.

use super::style::VERBS;
use super::words::{Vocabulary, Words};
use super::{Says, Statement};

static PARTS: Vocabulary = Vocabulary::new("hull dual automorphism minimum");
/// With one of these, a sentence points at particular codes.
static PARTICULAR: Vocabulary = Vocabulary::new(
    "following below above listed these this here file list table generator generated spanned given found obtained",
);
static LABELS: Vocabulary = Vocabulary::new("loading loaded reading opening writing saving saved running usage");

/// Whether a sentence starts with a part of a code, as "the hull is trivial" does.
pub(super) fn starts_with_part(words: &Words, first: usize) -> bool {
    words.at(first) == "the" && PARTS.has(words.at(first + 1))
}

/// "The hull of an LCD code is trivial", or "every self-dual code is even".
fn is_rule(words: &Words, first: usize, statements: &[Statement]) -> bool {
    let Some(verb) = (first..words.len()).find(|&at| VERBS.has(words.at(at))) else { return false };
    if starts_with_part(words, first) {
        let owner = words.skip(first + 2, &["code", "group", "weight", "distance", "dimension"]);
        return words.at(owner) == "of" && matches!(words.at(owner + 1), "a" | "an" | "any" | "every");
    }
    let claims = || statements.iter().filter(|statement| matches!(statement.says, Says::Claim(..)));
    let is_general = match words.at(first) {
        "a" | "an" | "any" => true,
        // "Every LCD code has d = 4" can only be true of a list.
        "every" | "each" => (verb..words.len()).all(|at| words.number(at).is_none_or(|number| number == 0)),
        _ => false,
    };
    is_general
        && claims().any(|claim| claim.at < verb)
        && claims().any(|claim| claim.at > verb)
        && !words.has_any(&PARTICULAR)
        && !words.text.trim_end().ends_with(':')
}

/// Whether a sentence, which has no parameters, is of such a kind.
pub(super) fn is_general(words: &Words, statements: &[Statement]) -> bool {
    let opening = words.skip(0, &["#", "%", "/", "*", "-"]);
    let is_legend =
        matches!(words.at(opening + 1), "=" | ":") && words.phrase(opening + 2, &["linear", "complementary"]);
    let is_command = words.text.trim_start_matches(['$', '>', ' ']).starts_with("./");
    let has_label = LABELS.has(words.at(opening)) && !words.has("code");
    let first = words.skip(opening, &["recall", "note", "that", "clearly", ","]);
    is_legend || is_command || has_label || words.at(opening) == "keywords" || is_rule(words, first, statements)
}
