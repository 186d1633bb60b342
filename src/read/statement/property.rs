//! Properties that a code has or lacks: "LCD", "not self-dual", `doubly_even: false`; and the product that they refer to.

use super::answer::{Answer, answer, is_mistaken, is_unticked, negation};
use super::subject::is_the_dual;
use super::words::{Vocabulary, Words};
use super::{Findings, Force, Says, Style};
use crate::algebra::Product;
use crate::claim::{Amount, CodeClaim, Property};

/// With one of these before it, a term means something else: "formally self-dual", "quasi-cyclic", "near MDS".
static MODIFIERS: Vocabulary = Vocabulary::new(
    "formally quasi almost near nearly iso s consta nega skew pseudo symplectic galois trace triply potentially \
     multi poly additive sigma σ",
);
/// "Even" and "odd" describe a code before one of these.
static AFTER_PARITY: Vocabulary =
    Vocabulary::new("code codes lcd self linear binary like weight [ , ; . : = ) and but \n formally hermitian");

/// The term that starts here, and the index after it.
fn term(words: &Words, at: usize) -> Option<(Property, usize)> {
    let ends = |end: usize| words.at(end).is_empty() || AFTER_PARITY.has(words.at(end));
    let is_answered = |end: usize| matches!(answer(words, end), Answer::Given(..));
    let is_abbreviation = || !words.word(at).is_joined && !words.word(at).raw.contains(char::is_lowercase);
    Some(match (words.at(at), words.at(at + 1)) {
        ("lcd" | "lcds", _) if !(words.word(at).is_subscript && words.before(at, 1) == "d") => (Property::Lcd, at + 1),
        ("l", ".") if words.phrase(at + 2, &["c", ".", "d"]) => (Property::Lcd, words.skip(at + 5, &["."])),
        ("complementary", "dual") => (Property::Lcd, at + 2),
        ("weakly", "self") if words.at(at + 2) == "dual" => (Property::SelfOrthogonal, at + 3),
        ("self", "dual") => (Property::SelfDual, at + 2),
        ("self", "duality") if is_answered(at + 2) => (Property::SelfDual, at + 2),
        ("self", "orthogonality") if is_answered(at + 2) => (Property::SelfOrthogonal, at + 2),
        ("so", "code" | "codes" | "[" | ":" | "") if is_abbreviation() => (Property::SelfOrthogonal, at + 1),
        ("sd", "code" | "codes" | "[") if is_abbreviation() => (Property::SelfDual, at + 1),
        ("self", "orthogonal" | "orth") => (Property::SelfOrthogonal, at + 2),
        ("dual", "containing") => (Property::DualContaining, at + 2),
        ("doubly" | "double", "even") => (Property::DoublyEven, at + 2),
        ("singly", "even") => (Property::SinglyEven, at + 2),
        ("type", "ii") => (Property::DoublyEven, at + 2),
        ("type", "i") if ends(at + 2) => (Property::SinglyEven, at + 2),
        ("even" | "odd", _) if ends(at + 1) && !is_of_a_number(words, at) => {
            (Property::Even, words.skip(at + 1, &["like", "weight"]))
        }
        ("weights" | "weight", _)
            if words.phrase(words.skip(at + 1, &["are"]), &["divisible", "by"])
                && (words.at(at) == "weights" || is_of_all_words(words, at)) =>
        {
            let divisor = words.skip(at + 1, &["are", "divisible", "by"]);
            let property = match words.at(divisor) {
                "2" => Property::Even,
                "4" => Property::DoublyEven,
                _ => return None,
            };
            (property, divisor + 1)
        }
        ("extremal", _) => (Property::Extremal, at + 1),
        ("mds", _) => (Property::Mds, at + 1),
        ("cyclic", "code" | "codes" | "linear" | "lcd" | "[" | ":" | "," | "") if words.before(at, 1) != "extended" => {
            (Property::Cyclic, at + 1)
        }
        ("trivial" | "zero", "hull") if !matches!(words.at(at + 2), "dimension" | "dim") => {
            (Property::Hull(Amount::Exactly(0)), at + 2)
        }
        ("nontrivial" | "nonzero", "hull") => (Property::Hull(Amount::AtLeast(1)), at + 2),
        _ => return None,
    })
}

/// Whether this word follows "every codeword has" or "all words have".
fn is_of_all_words(words: &Words, at: usize) -> bool {
    matches!(words.before(at, 3), "every" | "each" | "all") && words.before(at, 2).contains("word")
}

/// Whether "even" or "odd" is said of a length or the like.
fn is_of_a_number(words: &Words, at: usize) -> bool {
    let subject = words.before(at, if words.before(at, 1) == "is" { 2 } else { 1 });
    matches!(
        subject,
        "n" | "k" | "d" | "q" | "m" | "p" | "length" | "dimension" | "distance" | "weight" | "of" | "with"
    ) || matches!(words.at(at + 2), "subcode" | "words" | "codewords" | "vectors" | "columns" | "rows")
}

pub(super) fn product(word: &str) -> Option<Product> {
    match word {
        "hermitian" | "hermitean" | "herm" => Some(Product::Hermitian),
        "euclidean" | "euclidian" | "euclid" => Some(Product::Euclidean),
        _ => None,
    }
}

pub(super) fn find(found: &mut Findings, at: usize) -> Option<usize> {
    let words = found.words;
    let Some((property, end)) = term(words, at) else { return named_product(found, at) };
    let is_of_other = words.at(end) == "bound" || (words.before(at, 1) == "with" && is_the_dual(words, end));
    if MODIFIERS.has(words.before(at, 1)) || is_mistaken(words, at) || is_unticked(words, at) || is_of_other {
        return None;
    }
    // The negation in "not LCD or self-dual" reaches the second term.
    let last = found.statements.last().filter(|last| last.at + 4 >= at).and_then(|last| match &last.says {
        Says::Claim(claim, _) => Some(claim.negated),
        _ => None,
    });
    let negation = negation(words, at);
    let mut negated = negation.is_some() || (words.before(at, 1) == "or" && last == Some(true));
    let (mut force, mut end) = (Force::Firm, end);
    match answer(words, end) {
        Answer::Given(holds, after) => (negated, end) = (negated == holds, after),
        Answer::Other => return Some(end),
        Answer::Absent if found.style == Style::Program && words.at(0) != "assert" => return Some(end),
        // "Not a doubly even self-dual code" denies only that both hold, and "LCD or self-dual" claims neither.
        Answer::Absent if negation.is_some_and(|start| words.at(start) == "not") && term(words, end).is_some() => {
            return Some(end + 2);
        }
        Answer::Absent if !negated && (words.at(end) == "or" || words.before(at, 1) == "or") => return Some(end),
        Answer::Absent => {}
    }
    let is_type = words.at(at) == "type";
    if is_type && !words.iter().any(|word| matches!(word, "code" | "codes" | "self" | "[")) {
        force = Force::Tentative;
    } else if is_type || words.before(end, 1) == "like" {
        force = Force::Binary;
    }
    let before = (1..=2)
        .find(|&back| product(words.before(at, back)).is_some() && (back == 1 || words.before(at, 1) == "linear"));
    let after = (at + 1..end.max(at + 3) + 1)
        .find(|&place| product(words.at(place)).is_some() && (place < end || words.word(place).is_joined));
    let start = negation.unwrap_or(at).min(at - before.unwrap_or(0));
    let claim = CodeClaim {
        negated: negated != (words.at(at) == "odd"),
        product: before.map(|back| at - back).or(after).and_then(|place| product(words.at(place))),
        ..found.claim(start..end, property)
    };
    if is_type && !negated {
        found.add(at, Says::Claim(CodeClaim { property: Property::SelfDual, ..claim.clone() }, force));
    }
    found.add(at, Says::Claim(claim, force));
    Some(end)
}

/// "With respect to the Hermitian product", `product: hermitian`, "LCD (Hermitian)".
fn named_product(found: &mut Findings, at: usize) -> Option<usize> {
    let words = found.words;
    let named = product(words.at(at))?;
    let is_named = matches!(
        words.at(at + 1),
        "inner" | "product" | "form" | "scalar" | "case" | "sense" | "duality" | ")" | "codes" | ""
    ) || matches!(words.before(at, 2), "product" | "form" | "duality");
    let is_denied = words.before(at, 1) == "non" || words.at(words.skip(at + 1, &[":", "="])) == "false";
    let is_flag = words.at(words.skip(at + 1, &[":", "="])) == "true";
    if (is_named || is_flag) && !is_denied {
        found.add(at, Says::Product(named));
    }
    None
}
