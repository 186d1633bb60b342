//! A code set against its dual: `C = C^⊥`, `C ∩ C^⊥ = {0}`, `C eq Dual(C)`, "contained in its dual".

use super::answer::{Answer, answer, negation};
use super::property::product;
use super::words::Words;
use super::{Findings, Force, Says, Style, Subject};
use crate::algebra::Product;
use crate::claim::{Amount, CodeClaim, Property};

/// A code by its name, or its dual.
struct Operand<'a> {
    name: &'a str,
    is_dual: bool,
    product: Option<Product>,
    end: usize,
}

fn operand<'a>(words: &Words<'a>, at: usize) -> Option<Operand<'a>> {
    let call = words.skip(at, &["hermitian"]);
    if words.phrase(call, &["dual", "("]) {
        let (name, close) = words.name(call + 2).filter(|name| words.at(name.1) == ")")?;
        let product = (call > at).then_some(Product::Hermitian);
        return Some(Operand { name, is_dual: true, product, end: close + 1 });
    }
    let (name, end) = words.name(at).filter(|name| name.0.starts_with(char::is_uppercase))?;
    Some(if words.phrase(end, &["^", "perp"]) {
        let mark = Some(words.at(end + 2)).filter(|mark| matches!(*mark, "h" | "e") && words.word(end + 2).touches);
        let product = mark.map(|mark| if mark == "h" { Product::Hermitian } else { Product::Euclidean });
        Operand { name, is_dual: true, product, end: end + 2 + usize::from(mark.is_some()) }
    } else if words.phrase(end, &[".", "dual", "code", "(", ")"]) {
        Operand { name, is_dual: true, product: None, end: end + 5 }
    } else {
        Operand { name, is_dual: false, product: None, end }
    })
}

/// What is said of an intersection that ends before this index: that it is zero, or its dimension.
fn intersection(words: &Words, start: usize, end: usize) -> Option<(Property, bool, usize)> {
    if matches!(words.before(start, 2), "dim" | "dimension") && words.at(end) == ")" {
        let value = words.skip(end + 1, &["=", ";", ":", "is"]);
        return Some((Property::Hull(Amount::Exactly(words.number(value)?.try_into().ok()?)), false, value + 1));
    }
    let is_compared = matches!(words.at(end), "=" | "not") && words.at(end + 1) == "0";
    is_compared.then(|| (Property::Lcd, words.at(end) == "not", end + 2))
}

/// "Equal to its dual", and the like.
fn in_words(found: &mut Findings, at: usize) -> Option<usize> {
    let words = found.words;
    let its = words.skip(at + 1, &["to", "in", "with"]);
    let dual = (words.at(its) == "its").then(|| words.skip(its + 1, &["own", "hermitian", "euclidean"]))?;
    let end = (words.at(dual) == "dual").then(|| words.skip(dual + 1, &["code"]))?;
    let (property, end) = match words.at(at) {
        "equal" | "equals" | "coincides" => (Property::SelfDual, end),
        "contained" => (Property::SelfOrthogonal, end),
        "contains" | "contain" | "containing" => (Property::DualContaining, end),
        "intersects" | "meets" if words.at(end) == "trivially" => (Property::Lcd, end + 1),
        "intersects" | "meets" if words.phrase(end, &["only", "in"]) => {
            let zero = words.skip(end + 2, &["the"]);
            matches!(words.at(zero), "0" | "zero").then_some((Property::Lcd, zero + 1))?
        }
        _ => return None,
    };
    let negation = negation(words, at);
    let claim = found.claim(negation.unwrap_or(at)..end, property);
    found.subjects[at] = found.subjects[at.saturating_sub(1)];
    let claim = CodeClaim { negated: negation.is_some(), product: product(words.before(dual, 1)), ..claim };
    found.add(at, Says::Claim(claim, Force::Firm));
    Some(end)
}

pub(super) fn find(found: &mut Findings, at: usize) -> Option<usize> {
    found.words.word(at).is_letters().then_some(())?;
    in_symbols(found, at).or_else(|| in_words(found, at))
}

fn in_symbols(found: &mut Findings, at: usize) -> Option<usize> {
    let words = found.words;
    let left = operand(words, at).filter(|_| !words.word(at).is_joined)?;
    let right =
        operand(words, left.end + 1).filter(|right| right.name == left.name && right.is_dual != left.is_dual)?;
    let within = |is_dual_inside| if is_dual_inside { Property::DualContaining } else { Property::SelfOrthogonal };
    let (property, mut negated, mut end) = match words.at(left.end) {
        "=" | "eq" => (Property::SelfDual, false, right.end),
        "not" | "ne" => (Property::SelfDual, true, right.end),
        "subset" | "subseteq" | "⊂" | "⊆" | "<=" => (within(left.is_dual), false, right.end),
        "supset" | "supseteq" | "⊃" | "⊇" | ">=" => (within(right.is_dual), false, right.end),
        "cap" | "meet" => intersection(words, at, right.end)?,
        _ => return None,
    };
    match answer(words, end) {
        _ if matches!(property, Property::Hull(_)) => {}
        Answer::Given(holds, after) => (negated, end) = (negated == holds, after),
        // `C := Dual(C)` is an assignment, and a question without its answer claims nothing.
        _ if found.style == Style::Program && words.at(0) != "assert" => return None,
        _ => {}
    }
    let start = if matches!(property, Property::Hull(_)) { at - 2 } else { at };
    let claim = CodeClaim { negated, product: left.product.or(right.product), ..found.claim(start..end, property) };
    if found.subjects[at] == Subject::Dual && left.is_dual {
        found.subjects[at] = Subject::Own;
    }
    found.add(at, Says::Claim(claim, Force::Firm));
    Some(end)
}
