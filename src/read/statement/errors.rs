//! A bound on d as a number of errors: "corrects 2 errors", "double-error-correcting", "detects up to three errors".

use super::answer::negation;
use super::quantity::spelt;
use super::words::Words;
use super::{Findings, Force, Says, Style};
use crate::claim::{Amount, CodeClaim, Property};

fn count(words: &Words, at: usize) -> Option<u32> {
    let multiple = ["single", "double", "triple"].iter().position(|word| *word == words.at(at));
    let number = || words.number(at).filter(|_| !words.word(at).is_joined)?.try_into().ok();
    multiple.map(|place| place as u32 + 1).or(spelt(words.at(at))).or_else(number).filter(|&count| count < 5000)
}

/// The least d that lets a code do what the verb says to so many errors.
fn least_distance(verb: &str, errors: u32) -> u32 {
    if verb.starts_with("correct") { 2 * errors + 1 } else { errors + 1 }
}

/// "2-error-correcting". Gives the least d, and the index after the words.
fn as_adjective(words: &Words, at: usize) -> Option<(u32, usize)> {
    let noun = words.skip(at + 1, &["-"]);
    // In "3 error correcting codes" and "Chapter 3 Error Correcting Codes", the number counts something else.
    let is_of_errors = noun > at + 1 || matches!(words.at(at), "single" | "double" | "triple");
    let verb = words.at(noun + 1);
    (is_of_errors && words.at(noun) == "error" && matches!(verb, "correcting" | "detecting")).then_some(())?;
    Some((least_distance(verb, count(words, at)?), noun + 2))
}

/// "Corrects up to 2 errors".
fn as_verb(words: &Words, at: usize) -> Option<(u32, usize)> {
    let is_verb = match words.at(at) {
        "corrects" | "detects" => true,
        "correct" | "detect" => matches!(words.before(at, 1), "can" | "cannot"),
        _ => false,
    };
    let number = is_verb.then(|| words.skip(at + 1, &["up", "to", "any", "all", "a", "t", "="]))?;
    let noun = words.skip(number + 1, &["-", "bit", "symbol"]);
    // A decoder may do more than the code's distance promises, and so may a code against bursts.
    let is_other = words.iter().any(|word| word.starts_with("decod") || word.starts_with("burst"));
    (matches!(words.at(noun), "error" | "errors") && !is_other).then_some(())?;
    Some((least_distance(words.at(at), count(words, number)?), noun + 1))
}

pub(super) fn find(found: &mut Findings, at: usize) -> Option<usize> {
    let words = found.words;
    let (d, end) = as_adjective(words, at).or_else(|| as_verb(words, at)).filter(|_| found.style != Style::Program)?;
    let negation = negation(words, at);
    let claim = found.claim(negation.unwrap_or(at)..end, Property::MinimumWeight(Amount::AtLeast(d)));
    found.add(at, Says::Claim(CodeClaim { negated: negation.is_some(), ..claim }, Force::Firm));
    Some(end)
}
