//! What a matrix stands for: "parity-check matrix", `CheckMatCode(m)`, the `I_4` of `(I_4 | A)`, `transpose`.

use super::words::Words;
use super::{Findings, Says, Style};
use crate::read::options::Meaning;

fn joins_blocks(words: &Words) -> bool {
    (0..words.len().min(40)).any(|at| words.phrase(at, &["block", "matrix", "("]))
}

/// Whether this is the 1 in Sage's `block_matrix(1, 2, [1, A])`.
fn is_scalar_block(words: &Words, at: usize) -> bool {
    words.phrase(at.wrapping_sub(1), &["[", "1", ","]) && words.word(at + 2).is_letters() && joins_blocks(words)
}

/// `I`, `I_4`, `eye(4)` or `IdentityMatrix(F, 4)`: its size if that is a number, and the index after it.
fn identity(words: &Words, at: usize) -> Option<(Option<u64>, usize)> {
    let word = words.word(at);
    if is_scalar_block(words, at) {
        return Some((None, at + 1));
    }
    let (_, end) = words.name(at).filter(|_| !word.is_joined)?;
    if word.raw == "I" || word.raw == "Id" {
        // The subscript may be n − k.
        let end = if words.at(end) == "-" && words.word(end + 1).touches { end + 2 } else { end };
        return Some((words.number(at + 1).filter(|_| end == at + 2), end));
    }
    let is_call = matches!(word.text, "eye" | "identity") && words.at(end) == "(";
    let mut depth = 0;
    let close = (end..end + 16).take_while(|_| is_call).find(|&place| {
        depth += i32::from(words.at(place) == "(") - i32::from(words.at(place) == ")");
        depth == 0
    })?;
    Some((words.number(close - 1).filter(|_| matches!(words.before(close, 2), "(" | ",")), close + 1))
}

/// A name that a matrix beside an identity block may have.
fn matrix_name<'a>(words: &Words<'a>, at: usize) -> Option<(&'a str, usize)> {
    words.name(at).filter(|_| words.word(at).raw.len() == 1 && words.word(at).raw.starts_with(char::is_uppercase))
}

fn block(found: &mut Findings, at: usize) -> Option<usize> {
    let words = found.words;
    let (size, end) = identity(words, at)?;
    let between = ["|", "&", ",", ":", ".", "augment", "(", ")", "\\begin", "\\end"];
    let (next, is_letter) = (words.skip(end, &between), words.at(at).len() <= 2 && words.at(at) != "1");
    let is_enclosed = !is_letter
        || matches!(words.before(at, 1), "(" | "[" | "\\begin" | "\\multirow")
        || words.at(end) == "&"
        || words.at(end) == "|";
    let mut start = at - if words.before(at, 1) == "." { at.min(2) } else { 0 };
    let is_after_bar = matches!(words.before(start, 1), "|" | "&" | ",");
    start -= (1..=start).take(4).take_while(|&back| between.contains(&words.before(start, back))).count();
    // `HorizontalJoin(IdentityMatrix(F, 4), Matrix(F,` is about to take the matrix.
    let is_joined = !is_letter
        && (joins_blocks(words) || words.iter().any(|word| matches!(word, "horizontal" | "augment" | "hstack")))
        && matches!(words.before(words.len(), 1), "(" | ",");
    let (beside, is_left) = if is_joined || next == words.len() && is_enclosed && (next > end || !is_letter) {
        (None, true)
    } else if let Some((name, _)) = matrix_name(words, next).filter(|_| is_enclosed) {
        (Some(name.to_owned()), true)
    } else if start == 0 && is_after_bar && (!is_letter || end > at + 1 || next == words.len() || words.at(end) == "]")
    {
        (None, false)
    } else {
        return None;
    };
    found.add(at, Says::Identity { size, beside, is_left });
    Some(end)
}

/// "Without the identity", "identity part omitted" or "the non-identity part".
fn is_left_out(words: &Words, at: usize) -> bool {
    let before = words.before(at, if words.before(at, 1) == "the" { 2 } else { 1 });
    let after = words.skip(at + 1, &["part", "block", "matrix", "is", "has", "been"]);
    matches!(before, "without" | "omit" | "omitting" | "non")
        || matches!(words.at(after), "omitted" | "left" | "dropped")
}

pub(super) fn find(found: &mut Findings, at: usize) -> Option<usize> {
    let words = found.words;
    let is_matrix = |at: usize| matches!(words.at(at), "matrix" | "matrices" | "mat" | "rows" | "" | ":" | "=");
    let is_call = words.at(at + 1) == "(" || (words.word(at + 1).is_joined && found.style == Style::Program);
    let says = match words.at(at) {
        "^" if (at < 4 || at + 3 == words.len())
            && matches!(words.at(at + 1), "t" | "top" | "\\top")
            && words.at(at + 2) == "=" =>
        {
            Says::Operation
        }
        "1" => return block(found, at),
        _ if !words.word(at).is_letters() && words.at(at) != "." => return None,
        "check" | "checks"
            if is_matrix(at + 1) && (words.before(at, 1) == "parity" || words.at(at + 1).starts_with("mat")) =>
        {
            Says::Meaning(Meaning::ParityCheck)
        }
        "pcm" | "control" if is_matrix(at + 1) => Says::Meaning(Meaning::ParityCheck),
        "generator" | "generating" | "generators" | "gen" if is_matrix(at + 1) => Says::Meaning(Meaning::Generator),
        "nullspace" | "kernel" | "space"
            if words.phrase(at + 1, &["of", ""]) && (words.at(at) != "space" || words.before(at, 1) == "null") =>
        {
            Says::Meaning(Meaning::ParityCheck)
        }
        "generated" | "spanned" if words.at(at + 1) == "by" => Says::Meaning(Meaning::Generator),
        "identity" if is_left_out(words, at) => Says::Identity { size: None, beside: None, is_left: true },
        "transpose" | "transposed" | "augment" | "hstack" | "horizontal" => Says::Operation,
        "block" if words.phrase(at + 1, &["matrix", "("]) => Says::Operation,
        "dual" if is_call && words.before(at, 1) != "self" && !words.word(at).is_joined => Says::Operation,
        "." if at < 3 && words.word(at + 1).raw == "T" => Says::Operation,
        _ => return block(found, at),
    };
    let is_denied = (1..=3).any(|back| words.before(at, back) == "not");
    if !is_denied {
        found.add(at, says);
    }
    None
}
