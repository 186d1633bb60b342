//! Questions about single lines, which must be answered before it is known where the matrices are.

use super::gram::gram_matrix;
use super::words::{Vocabulary, Words, with_words};
use super::{Content, Says};

static MATRIX_WORDS: Vocabulary =
    Vocabulary::new("matrix matrices mat generator generators generated spanned basis row rows");
/// A single row after one of these is no code.
static ROW_TOPICS: Vocabulary = Vocabulary::new(
    "weight weights distance order group vector vectors word words codeword codewords polynomial dimension length rank \
     spectrum witness syndrome support set coordinates positions columns pivots permutation message seed time solution",
);

/// Whether a line of words and numbers gives a claim, a size or a field, and so is no damaged row.
pub(in crate::read) fn gives_numbers(line: &str) -> bool {
    let gives = |says: &Says| {
        matches!(says, Says::Claim(..) | Says::Parameters(..) | Says::Size { is_firm: true, .. } | Says::Field(..))
    };
    line.len() < 2000 && Content::of(line.trim(), false).statements.iter().any(|statement| gives(&statement.says))
}

/// Whether the text before a `[n,k,d]` on its line is a key or a title, and not the start of a matrix or a row.
pub(in crate::read) fn is_key(before: &str) -> bool {
    with_words(before, |words| {
        let first = words.word(words.skip(0, &["-", "*"]));
        let is_row_label = first.raw.len() == 1 && words.len() <= 3 && !matches!(first.raw, "C" | "p" | "P");
        words.iter().any(|word| word.starts_with(char::is_alphabetic))
            && !is_row_label
            && !words.iter().any(|word| MATRIX_WORDS.has(word))
            && !matches!(words.at(words.len() - 1), "(" | "!" | "|" | "[")
            && !words.has("<")
            && !before.trim_end().ends_with("),")
    })
}

/// Whether comments between two rows head a code. A weaker sign will do between two runs of several rows.
pub(in crate::read) fn heads_a_code(comments: &str, are_matrices: bool) -> bool {
    comments.lines().take(20).any(|line| {
        let content = Content::of(&line[..line.floor_char_boundary(2000)], true);
        let states =
            |says: &Says| matches!(says, Says::Parameters(..)) || (are_matrices && matches!(says, Says::Claim(..)));
        let is_titled = || with_words(line, |words| words.has("code") || words.has("matrix"));
        content.key == "name"
            || content.statements.iter().any(|statement| states(&statement.says))
            || (are_matrices && is_titled())
    })
}

/// The variable that a line ends by assigning to.
fn variable<'a>(words: &Words<'a>) -> Option<&'a str> {
    let equals = (0..words.len()).rfind(|&at| words.at(at) == "=")?;
    let start = (0..equals).rfind(|&at| !words.word(at).is_joined)?;
    Some(words.word(start).raw)
}

/// Whether a line ends as `G G^T =` does.
fn ends_with_gram_product(words: &Words) -> bool {
    let equals = words.len().wrapping_sub(1);
    let ends_there = |at| gram_matrix(words, at).is_some_and(|found| found.1 == equals);
    words.at(equals) == "=" && (equals.saturating_sub(5)..equals).any(ends_there)
}

/// Whether the numbers after a line answer another question than what the matrix is. `is_inline` says that they stand on
/// the line itself.
pub(in crate::read) fn announces_other_data(line: &str, is_prompted: bool, is_lone_row: bool, is_inline: bool) -> bool {
    // Only the last sentence counts, and only the part of it outside comments.
    let line = line.rsplit(". ").next().unwrap_or(line);
    if line.trim_start_matches('"').starts_with(['#', '%', '/']) && line.contains("name: ") {
        return false;
    }
    with_words(line, |words| {
        let has = |phrase: &[&str]| (0..words.len()).any(|at| words.phrase(at, phrase));
        let last = words.at(words.len().wrapping_sub(1));
        // A line that has its own numbers, such as "length 3, distance 3", announces nothing more.
        let is_open = is_inline
            || is_prompted
            || matches!(last, ":" | "=")
            || !words.iter().any(|word| word.starts_with(|c: char| c.is_ascii_digit()));
        let is_other_matrix = words.has("gram")
            || ends_with_gram_product(words)
            || (is_prompted && (words.has("elements") || words.has("words")))
            || has(&["permutation", "matrix"])
            || (has(&["permutation", "group"]) && last == "(")
            || words.has("automorphism") && (words.has("generators") || words.has("generated"))
            || ["distribution", "enumerator", "spectrum"].iter().any(|noun| has(&["weight", noun]));
        let is_about_code =
            words.iter().any(|word| MATRIX_WORDS.has(word)) || has(&["linear", "code"]) || has(&["code", "over"]);
        let is_of_hull = has(&["of", "the", "hull", ":"]) || has(&["hull", "basis"]) || has(&["hull", "generator"]);
        if is_open && (is_of_hull || is_other_matrix && !has(&["generator", "matrix"])) {
            return true;
        }
        let variable = variable(words).filter(|_| last == "=" || is_inline);
        let is_answer = is_prompted && !words.has("=");
        let is_off_topic =
            words.iter().any(|word| ROW_TOPICS.has(word)) && (!words.has("code") || is_inline) && !words.has("[");
        // In "the set {1,2,5,7,9}" or "where (1,0,1,1,0)", a word runs up to the numbers.
        let is_in_sentence = is_inline
            && words.len() > 3
            && words.word(words.len() - 1).is_letters()
            && last.len() > 1
            && !words.has("code");
        let is_vector =
            matches!(variable, Some("x" | "y" | "u" | "v" | "c" | "e" | "s" | "m" | "S" | "P" | "T")) && !is_about_code;
        // Another key of a dictionary.
        let is_keyed = is_inline
            && (line.ends_with("\":") || line.ends_with("':"))
            && !matches!(words.before(words.len(), 2), "g" | "h" | "gen" | "code");
        let is_call = last == "(" && words.len() > 1;
        // What `BCHCode` or `GoppaCode` is given is no row of the code.
        let is_argument = is_inline
            && last == ","
            && (0..words.len()).any(|at| words.word(at).is_joined && words.phrase(at, &["code", ","]));
        !is_about_code
            && ((is_lone_row
                && (is_vector
                    || is_argument
                    || is_keyed
                    || is_answer
                    || is_in_sentence
                    || (is_off_topic && is_open && !(is_call && words.has("code")))))
                || (is_off_topic && (is_answer || words.phrase(0, &["order", "="]))))
    })
}

/// The words of a key such as `generatorRows` or `parity_check`, in lower case.
pub(in crate::read) fn key_words(key: &str) -> Vec<String> {
    with_words(key, |words| words.iter().map(str::to_owned).collect())
}
