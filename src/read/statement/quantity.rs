//! A number under its name: `d = 3`, "minimum weight at least 4", "one-dimensional hull", `|Aut| = 2^3·3·7`.
//!
//! The search starts from the number, and gathers the words before it that can be part of a name.

use num_bigint::BigUint;

use super::parameters::amount;
use super::property::product;
use super::subject::is_the_dual;
use super::words::{Vocabulary, Words};
use super::{Findings, Force, Says, Style, Subject};
use crate::claim::{Amount, CodeClaim, Property};

static CONNECTIVES: Vocabulary =
    Vocabulary::new("= : ; is are was be of equal equals to exactly at least most >= <= > < not | ->");
static NAMES: Vocabulary = Vocabulary::new(
    "n k d h length dimension dim distance dist weight wt minimum minimal min dmin hull dual perp ddual \
     aut paut maut automorphism automorphisms autgp autgrp group order size number num count codewords words cardinality \
     lower upper lb ub permutation hermitian euclidean cap #",
);
static GLUE: Vocabulary = Vocabulary::new(
    "of the its code hamming has ( ) | ^ . bound full monomial block exact claimed actual computed true verified stated value",
);
/// A vague name, such as "length", is about the code only after one of these.
static NEUTRAL: Vocabulary = Vocabulary::new(
    "with and a an have having whose where codes lcd dual orthogonal even extremal linear binary ternary quaternary it \
     this c hull is assert",
);
/// No name after one of these is about the code.
static FOREIGN: Vocabulary = Vocabulary::new(
    "designed design bch target max maximum maximal best known optimal largest highest expected desired required \
     row column relative lee free average for all if each when shadow coset table griesmer singleton upper lower",
);
const NUMBER_WORDS: [&str; 11] =
    ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];

pub(super) fn spelt(word: &str) -> Option<u32> {
    NUMBER_WORDS.iter().position(|name| *name == word).map(|value| value as u32)
}

/// The name before a number.
struct Name<'a> {
    /// Its meaningful words, from the last.
    parts: Vec<&'a str>,
    start: usize,
    /// The index of its last word.
    last: usize,
}

impl<'a> Name<'a> {
    fn ending_at(words: &Words<'a>, end: usize) -> Option<Self> {
        let (mut name, mut at) = (Self { parts: Vec::new(), start: end, last: end }, end);
        while at > 0 && end - at < 14 {
            let word = words.at(at - 1);
            // The argument in `d(C_1)`, and the code in "the hull of C".
            let length = 1 + (1..4).take_while(|&back| words.word(at.wrapping_sub(back)).is_joined).count();
            let first = words.word(at.wrapping_sub(length)).raw;
            let is_variable = first.len() == 1 && first.starts_with(char::is_uppercase);
            if is_variable && matches!(words.before(at, length + 1), "(" | "of" | "cap") {
                at -= length;
                continue;
            }
            if NAMES.has(word)
                && (word != "dual" || is_the_dual(words, at - 1))
                && (word != "#" || words.word(at).touches)
            {
                name.last = if name.parts.is_empty() { at - 1 } else { name.last };
                name.parts.push(word);
                name.start = at - 1;
            } else if !GLUE.has(word) {
                break;
            }
            at -= 1;
        }
        name.start -= usize::from(words.before(name.start, 1) == "|" && words.word(name.start).touches);
        (!name.parts.is_empty()).then_some(name)
    }

    fn has(&self, words: &[&str]) -> bool {
        self.parts.iter().any(|part| words.contains(part))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Quantity {
    Length,
    Dimension,
    Distance,
    DualDistance,
    Hull,
    Group,
    Size,
    LightestWords,
}

/// Whether the name of the automorphism group stands between those words and this index, and nothing else.
fn follows_group(words: &Words, at: usize) -> bool {
    let start = (at.saturating_sub(16)..at).find(|&start| words.phrase(start, &["automorphism", "group", "is"]));
    let is_of_name = |place| words.at(place).len() <= 3 || matches!(words.at(place), "isomorphic" | "which");
    start.is_some_and(|start| (start + 3..at).all(is_of_name))
}

/// What a name stands for, and whether it is vague. `is_keyed` says that `=` or `:` follows it.
fn quantity(name: &Name, words: &Words, is_keyed: bool) -> Option<(Quantity, bool)> {
    let (is_dual, is_least) = (name.has(&["dual", "perp", "ddual"]), name.has(&["minimum", "minimal", "min"]));
    let (is_dimension, has_words) = (name.has(&["dimension", "dim"]), name.has(&["words", "codewords"]));
    let is_distance = name.has(&["distance", "dist", "dmin", "ddual"])
        || (name.has(&["weight", "wt"]) && is_least)
        || (name.parts == ["wt"] && words.word(name.last + 2).raw == "C")
        || (name.has(&["d"]) && is_keyed);
    let is_counted = name.has(&["number", "num", "count", "#"]);
    let is_measured = name.has(&["order", "size", "cardinality"]) || is_counted;
    Some(match name.parts[0] {
        "n" if is_keyed => (Quantity::Length, false),
        "k" if is_keyed && !name.has(&["hull", "dual"]) => (Quantity::Dimension, false),
        "h" if is_keyed && !name.has(&["d"]) && words.word(name.last).raw == "h" => (Quantity::Hull, false),
        "length" if !is_dual => (Quantity::Length, true),
        _ if has_words && is_distance && (is_counted || is_keyed) && !is_dual => (Quantity::LightestWords, false),
        _ if has_words && is_counted && !is_dual && !name.has(&["weight", "wt", "hull"]) => (Quantity::Size, false),
        _ if has_words => return None,
        _ if is_distance && (is_counted || (name.has(&["hull"]) && words.before(name.last, 1) != "hull")) => {
            return None;
        }
        _ if is_distance && is_dual => (Quantity::DualDistance, false),
        _ if is_distance => (Quantity::Distance, name.parts == ["distance"]),
        _ if name.has(&["hull", "cap"]) && !is_measured && (is_dimension || is_keyed || name.parts == ["hull"]) => {
            (Quantity::Hull, false)
        }
        _ if name.has(&["aut", "paut", "maut", "autgp", "autgrp", "automorphisms"])
            && (is_keyed || name.has(&["group", "aut"]))
            && !is_dimension =>
        {
            (Quantity::Group, false)
        }
        _ if name.has(&["automorphism"])
            && (name.has(&["group"]) || (is_measured && words.word(name.last).is_joined)) =>
        {
            (Quantity::Group, false)
        }
        _ if name.has(&["group"]) && is_measured && !name.has(&["permutation"]) => (Quantity::Group, true),
        // "Its automorphism group is PSL(3,2), of order 168".
        "order" if name.parts.len() == 1 && follows_group(words, name.start) => (Quantity::Group, false),
        _ if is_dimension && !is_dual && !name.has(&["hull"]) => (Quantity::Dimension, true),
        _ => return None,
    })
}

/// A number that may be long or factored: `244,823,040`, `2^10 * 3^3`, `8!`. Gives its digits and the index after it.
pub(super) fn large_number(words: &Words, start: usize) -> Option<(String, usize)> {
    let (mut value, mut at) = (BigUint::from(1u8), start);
    loop {
        let mut digits =
            words.word(at).is_number().then(|| words.at(at).to_owned()).filter(|digits| digits.len() < 3000)?;
        let is_group = |at: usize| {
            words.at(at + 1) == ","
                && words.at(at + 2).len() == 3
                && words.word(at + 2).is_number()
                && words.word(at + 2).touches
        };
        while words.at(start).len() <= 3 && is_group(at) && digits.len() < 3000 {
            digits += words.at(at + 2);
            at += 2;
        }
        let mut factor: BigUint = digits.parse().ok()?;
        if words.at(at + 1) == "^" {
            let power = words.number(at + 2).filter(|&power| power.saturating_mul(factor.bits()) < 20_000)?;
            (factor, at) = (factor.pow(power as u32), at + 2);
        } else if words.at(at + 1) == "!" {
            (factor, at) = ((1..=words.number(at).filter(|&count| count <= 1000)?).product(), at + 1);
        }
        value *= factor;
        if !(matches!(words.at(at + 1), "*" | "x" | ".") && words.word(at + 2).is_number()) || value.bits() > 40_000 {
            return Some((value.to_string(), at + 1));
        }
        at += 2;
    }
}

/// Whether a value goes on, as part of a list, a formula or a decimal.
pub(super) fn goes_on(words: &Words, end: usize) -> bool {
    let (word, next) = (words.word(end), words.word(end + 1));
    word.is_joined
        || matches!(word.text, "^" | "/" | "mod" | "pmod" | "..." | "%")
        || (matches!(word.text, "*" | "+" | "-")
            && (next.is_number() || (next.text.len() == 1 && next.is_letters() && words.at(end + 2) != "=")))
        || (matches!(word.text, "," | "and" | "or" | "to" | "x")
            && next.is_number()
            && !matches!(words.at(end + 2), "words" | "codewords" | "-")
            && !words.phrase(end + 2, &["of", "weight"]))
        || (word.text == "." && next.is_number() && next.touches)
}

/// The amount with the bound that the words before it give.
fn bounded(amount: Amount, connectives: &[&str], name: &Name) -> Option<Amount> {
    let Amount::Exactly(value) = amount else { return Some(amount) };
    let has = |word| connectives.contains(&word);
    Some(match () {
        () if has(">=") || has("least") || name.has(&["lower", "lb"]) => Amount::AtLeast(value),
        () if has("<=") || has("most") || name.has(&["upper", "ub"]) => Amount::AtMost(value),
        () if has(">") => Amount::AtLeast(value.checked_add(1)?),
        () if has("<") => Amount::AtMost(value.checked_sub(1)?),
        () => amount,
    })
}

pub(super) fn find(found: &mut Findings, at: usize) -> Option<usize> {
    let words = found.words;
    let phrases: [&[&str]; 2] = [&["trivial", "automorphism", "group"], &["automorphism", "group", "is", "trivial"]];
    if let Some(phrase) = phrases.iter().find(|phrase| words.phrase(at, phrase) && words.before(at, 1) != "non") {
        let claim = found.claim(at..at + phrase.len(), Property::GroupOrder("1".into()));
        found.add(at, Says::Claim(claim, Force::Binary));
        return Some(at + phrase.len());
    }
    if let Some((property, end)) = of_the_code(words, at).filter(|sized| !goes_on(words, sized.1)) {
        found.add(at, Says::Claim(found.claim(at..end, property), Force::Firm));
        return Some(end);
    }
    let is_trivial = words.at(at) == "trivial"
        && (2..=4).any(|back| words.before(at, back) == "hull")
        && words.before(at, 1) != "non";
    let word_value = spelt(words.at(at)).or(is_trivial.then_some(0)).map(|value| (Amount::Exactly(value), at + 1));
    if words.word(at).is_joined || !(words.word(at).is_number() || word_value.is_some()) {
        return None;
    }
    let value = word_value.or_else(|| amount(words, at));
    value.and_then(|value| dimensional(found, at, value)).or_else(|| named(found, at, value))
}

/// `|C| = 16` or `rank(G) = 4`, and the index after it.
fn of_the_code(words: &Words, at: usize) -> Option<(Property, usize)> {
    if words.phrase(at, &["|", "c", "|", "="]) && words.word(at + 1).raw == "C" {
        return large_number(words, at + 4).map(|(digits, end)| (Property::Size(digits), end));
    }
    let rank = words.phrase(at, &["rank", "(", "g", ")", "="]).then(|| words.number(at + 5))??;
    Some((Property::Dimension(rank.try_into().ok()?), at + 6))
}

/// "A 2-dimensional hull", or "a 2-hull code".
fn dimensional(found: &mut Findings, at: usize, (amount, end): (Amount, usize)) -> Option<usize> {
    let words = found.words;
    let adjective = words.skip(end, &["-"]);
    let is_short = adjective > end && words.word(end).touches && words.word(adjective).touches;
    let hull = match words.at(adjective) {
        "dimensional" => words.skip(adjective + 1, &["hermitian", "euclidean"]),
        _ if is_short => adjective,
        _ => return None,
    };
    if !matches!(words.at(hull), "hull" | "hulls") {
        return None;
    }
    let claim =
        CodeClaim { product: product(words.at(adjective + 1)), ..found.claim(at..hull + 1, Property::Hull(amount)) };
    if found.subjects[at] == Subject::Hull {
        found.subjects[at] = Subject::Own;
    }
    found.add(at, Says::Claim(claim, Force::Firm));
    Some(hull + 1)
}

/// Whether the "and" at this index carries on a condition, as in "for n = 23 and d = 7".
fn joins_conditions(words: &Words, at: usize) -> bool {
    let is_formula = |word: &&str| *word == "and" || word.len() <= 2 && *word != "if" || word.parse::<u64>().is_ok();
    words.at(at) == "and"
        && matches!(
            (1..16).map(|back| words.before(at, back)).find(|word| !is_formula(word)),
            Some("for" | "if" | "when")
        )
}

fn named(found: &mut Findings, at: usize, value: Option<(Amount, usize)>) -> Option<usize> {
    let words = found.words;
    // A dash is no minus in a line such as "Minimum distance - 4".
    let has_dash = matches!(words.before(at, 1), "-" | "—")
        && !words.word(at).touches
        && at + 1 == words.len()
        && words.before(at, 2).len() > 1
        && (0..at - 1).all(|place| words.word(place).is_letters());
    let connectives: Vec<&str> =
        (1..=5).map(|back| words.before(at, back)).take_while(|word| CONNECTIVES.has(word)).collect();
    let connectives = if has_dash { vec![":"] } else { connectives };
    let is_keyed =
        connectives.iter().any(|word| matches!(*word, "=" | ":" | ">=" | "<=" | ">" | "<" | "is" | "|" | ";"))
            || words.is_key_and_value();
    let name = Name::ending_at(words, at - connectives.len())?;
    let (quantity, is_vague) = quantity(&name, words, is_keyed)?;
    let outside =
        name.start.wrapping_sub(1 + (1..5).take_while(|&back| GLUE.has(words.before(name.start, back))).count());
    let previous = words.word(outside);
    let is_about_code = (outside.wrapping_add(1)..name.start).any(|place| words.at(place) == "code");
    let is_suffix = previous.is_letters() && words.word(outside + 1).is_joined;
    // d′ is some other distance. In Python, a key has a quotation mark on both sides.
    let (before, after) = words.text.split_at(words.word(name.last).start);
    let is_primed = (after.starts_with("d'") || after.starts_with("d′")) && !before.ends_with(['\'', '_']);
    let is_suffix = is_suffix || is_primed;
    let is_foreign = FOREIGN.has(previous.text)
        || joins_conditions(words, outside)
        || is_suffix
        || (is_vague && previous.is_letters() && !NEUTRAL.has(previous.text));
    if (is_foreign && (!is_about_code || is_suffix)) || (previous.text == "<=" && quantity == Quantity::Length) {
        return None;
    }
    let is_large = matches!(quantity, Quantity::Group | Quantity::Size | Quantity::LightestWords);
    let (property, end) = if is_large {
        let (digits, end) = large_number(words, at)
            .filter(|_| bounded(Amount::Exactly(1), &connectives, &name) == Some(Amount::Exactly(1)))?;
        let property = match quantity {
            Quantity::Group => Property::GroupOrder(digits),
            Quantity::Size => Property::Size(digits),
            _ => Property::LightestWordCount(digits),
        };
        (property, end)
    } else {
        // What stands under "Basis of the hull:" is a row.
        let is_row = words.at(at).len() > 4 && !words.at(at).contains(|digit| digit > '3');
        let (amount, end) = value.filter(|_| !is_row)?;
        let is_dual = found.subjects[at] == Subject::Dual;
        let property = match (quantity, bounded(amount, &connectives, &name)?) {
            (Quantity::Distance, amount) if !is_dual => Property::MinimumWeight(amount),
            (Quantity::Distance | Quantity::DualDistance, amount) => Property::DualMinimumWeight(amount),
            (Quantity::Hull, amount) => Property::Hull(amount),
            (Quantity::Dimension, amount) if found.subjects[at] == Subject::Hull => Property::Hull(amount),
            (Quantity::Length, Amount::Exactly(n)) => Property::Length(n),
            (Quantity::Dimension, Amount::Exactly(k)) => Property::Dimension(k),
            _ => return None,
        };
        // JSON writers spell 3 as 3.0.
        (property, if words.phrase(end, &[".", "0"]) { end + 2 } else { end })
    };
    if goes_on(words, end) {
        return None;
    }
    let is_letter = name.parts.len() == 1 && name.parts[0].len() == 1;
    let is_capital = is_letter && words.word(name.last).raw.starts_with(char::is_uppercase);
    let arguments = || (1..words.len()).filter(|&at| words.before(at, 1) == "(").filter_map(|at| words.name(at));
    let variables = || arguments().filter(|&(_, end)| words.at(end) == ")").map(|found| found.0);
    let force = match quantity {
        // An assertion about two codes does not say which is which.
        _ if words.at(0) == "assert" && variables().min() != variables().max() => Force::Tentative,
        _ if words.at(0) == "assert" && variables().next().is_some() && quantity != Quantity::Group => Force::Firm,
        Quantity::Length | Quantity::Dimension if found.style == Style::Program || is_capital => Force::Weak,
        Quantity::Hull if is_letter => Force::Tentative,
        Quantity::Group if name.has(&["permutation", "paut"]) => Force::Binary,
        _ => Force::Firm,
    };
    // A code and its dual have the same hull.
    if let (Property::DualMinimumWeight(_), Subject::Dual) | (Property::Hull(_), Subject::Hull | Subject::Dual) =
        (&property, found.subjects[at])
    {
        found.subjects[at] = Subject::Own;
    }
    let claim = CodeClaim {
        negated: connectives.contains(&"not"),
        product: name.parts.iter().find_map(|part| product(part)).filter(|_| quantity == Quantity::Hull),
        ..found.claim(name.start..end, property)
    };
    found.add(at, Says::Claim(claim, force));
    Some(end)
}
