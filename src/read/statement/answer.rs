//! Whether a text affirms or denies a term: "not LCD", "fails to be LCD", `LCD: no`, `IsSelfDual(C); true`.

use super::words::{Vocabulary, Words};

static NEGATIONS: Vocabulary = Vocabulary::new("not non neither nor never t no cannot fails fail failed far");
/// These may stand between a negation and its term.
static FILLERS: Vocabulary =
    Vocabulary::new("a an be being is to from longer hermitian euclidean binary ternary quaternary linear itself");
/// Someone else's mistake is no claim of the text's.
static MISTAKES: Vocabulary = Vocabulary::new("wrongly erroneously incorrectly mistakenly falsely");
/// These may stand between a key and its value, as in "LCD check: passed".
const KEY_ENDINGS: [&str; 10] =
    ["code", "codes", "hermitian", "euclidean", "status", "property", "check", "test", "condition", "flag"];

pub(super) enum Answer {
    /// The term stands alone, as an adjective.
    Absent,
    Given(bool, usize),
    /// It is a key with some other value, such as a count or "unknown".
    Other,
}

/// What follows a term that ends before this index.
pub(super) fn answer(words: &Words, end: usize) -> Answer {
    let mut at = words.skip(end, &KEY_ENDINGS);
    let is_word = |at: usize| matches!(words.at(at), "true" | "false" | "yes" | "no");
    if words.at(at) == "(" && is_word(at + 1) && words.at(at + 2) == ")" {
        return Answer::Given(matches!(words.at(at + 1), "true" | "yes"), at + 3);
    } else if words.at(at) == "(" {
        at = (at..at + 8).find(|&close| words.at(close) == ")").map_or(at, |close| close + 1);
    }
    let start = words.skip(at, &["?", ":", "=", ";", "|", "->", "...", ".."]);
    let start = start + usize::from(words.at(start) == "-" && is_word(start + 1));
    let is_last = !words.word(start + 1).is_number() && words.at(start + 1) != "[";
    let ends = matches!(words.at(start + 1), "" | "," | ";" | "." | "\n" | "!");
    match words.at(start) {
        "true" | "yes" | "✓" | "✔" | "✅" => Answer::Given(true, start + 1),
        "checkmark" | "cmark" => Answer::Given(true, start + 1),
        "x" | "xmark" if start > at && words.word(start).raw != "x" && words.word(start).raw != "X" && ends => {
            Answer::Given(false, start + 1)
        }
        "false" | "✗" | "✘" | "❌" => Answer::Given(false, start + 1),
        "passed" | "pass" | "ok" | "holds" if ends => Answer::Given(true, start + 1),
        "failed" | "fail" | "fails" if ends => Answer::Given(false, start + 1),
        "no" if is_last && words.at(start + 1) != "." => Answer::Given(false, start + 1),
        "no" if start > at && start + 2 == words.len() && ends => Answer::Given(false, start + 1),
        "1" | "0" | "y" | "n" if start > at && at == end && is_last && !matches!(words.at(start + 1), "=" | "/") => {
            Answer::Given(matches!(words.at(start), "1" | "y"), start + 1)
        }
        // A dash in a table may mean "no" or "not known".
        "-" | "—" if ends => Answer::Other,
        "unknown" | "null" | "none" | "na" | "unchecked" | "skipped" | "tbd" if start > at => Answer::Other,
        "n" if start > at && words.phrase(start + 1, &["/", "a"]) => Answer::Other,
        // A code that is self-dual up to a permutation need not be self-dual.
        "up" if start == end && words.at(end + 1) == "to" => Answer::Other,
        _ if words.at(at) == "?" || (start > at && at == end && words.word(start).is_number()) => Answer::Other,
        _ if words.word(end).is_joined && words.at(end) != "code" && words.word(end).is_letters() && start == end => {
            Answer::Other
        }
        _ => Answer::Absent,
    }
}

/// Where the negation before a term starts, if there is one.
pub(super) fn negation(words: &Words, at: usize) -> Option<usize> {
    let back = 1 + (1..5).take_while(|&back| FILLERS.has(words.before(at, back))).count();
    let (word, next) = (words.before(at, back), words.before(at, back - 1));
    let is_negation = match word {
        "no" => !matches!(words.before(at, back + 1), ":" | "="),
        "t" => matches!(words.before(at, back + 1), "isn" | "aren" | "can" | "wasn"),
        "far" => next == "from",
        "fail" | "fails" | "failed" => next == "to",
        _ => NEGATIONS.has(word),
    };
    is_negation.then(|| at - back)
}

/// Whether the term at this index is reported as a mistake.
pub(super) fn is_mistaken(words: &Words, at: usize) -> bool {
    (1..=6).any(|back| MISTAKES.has(words.before(at, back)))
}

/// Whether the term at this index is an item of a checklist whose box is empty. That may mean "no" or "not yet known".
pub(super) fn is_unticked(words: &Words, at: usize) -> bool {
    let mut line = (3..8).take_while(|&back| words.before(at, back - 2) != "\n");
    line.any(|back| matches!(words.before(at, back), "-" | "*") && words.phrase(at - back + 1, &["[", "]"]))
}
