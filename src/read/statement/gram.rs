//! The Gram matrix: `G G^T = 0`, "G G^T is nonsingular", `det(G G^T) ≠ 0`, `rank(G G^T) = 3`, `gram_rank: 3`.

use super::quantity::goes_on;
use super::words::Words;
use super::{Findings, Force, Says, Style};
use crate::algebra::Product;
use crate::claim::{CodeClaim, Property};

/// The product that a Gram matrix at this index is written with, and the index after it.
pub(super) fn gram_matrix(words: &Words, at: usize) -> Option<(Option<Product>, usize)> {
    let second = || words.skip(at + 1, &["*", ".", "@"]);
    let power = match words.at(at) {
        "gram" => return Some((None, words.skip(at + 1, &["matrix"]))),
        "gg" if words.word(at).raw == "GG" => at + 1,
        "g" if words.word(at).raw == "G" && words.word(second()).raw == "G" => second() + 1,
        _ => return None,
    };
    match (words.at(power), words.at(power + 1)) {
        ("^" | ".", "t" | "top" | "intercal") => Some((Some(Product::Euclidean), power + 2)),
        ("^", "dagger" | "†") => Some((Some(Product::Hermitian), power + 2)),
        _ => None,
    }
}

pub(super) fn find(found: &mut Findings, at: usize) -> Option<usize> {
    let words = found.words;
    let (product, end) = gram_matrix(words, at).filter(|_| found.style != Style::Program)?;
    let start = at - (1..3).take_while(|&back| matches!(words.before(at, back), "(" | "of" | "the")).count();
    let link = words.skip(end, &[")", "rank", "det", "determinant"]);
    let function = if link > end && words.at(end) != ")" { words.at(end) } else { words.before(start, 1) };
    let (is_rank, is_determinant) = (function == "rank", function.starts_with("det"));
    let (property, negated) = match (words.at(link), words.at(link + 1)) {
        _ if goes_on(words, link + 2) || words.word(link + 2).is_number() => return None,
        ("=" | ":" | "is", "k") if is_rank => (Property::Lcd, false),
        ("=" | ":" | "is", _) if is_rank => (Property::GramRank(words.number(link + 1)?.try_into().ok()?), false),
        ("is", "nonsingular" | "invertible") => (Property::Lcd, false),
        ("is", "singular") => (Property::Lcd, true),
        ("=" | ":", value) if is_determinant && words.word(link + 1).is_number() => (Property::Lcd, value == "0"),
        ("not", "0") if is_determinant => (Property::Lcd, false),
        ("=", "0" | "o") if product.is_some() => (Property::SelfOrthogonal, false),
        _ => return None,
    };
    let is_called = (is_rank || is_determinant) && words.before(start, 1) == function;
    let claim = found.claim(if is_called { start - 1 } else { at }..link + 2, property);
    // A determinant may be one over the integers.
    let force = if is_determinant && words.number(link + 1) > Some(1) { Force::Tentative } else { Force::Firm };
    found.add(at, Says::Claim(CodeClaim { negated, product, ..claim }, force));
    Some(link + 2)
}
