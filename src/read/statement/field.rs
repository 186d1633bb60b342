//! The field: `GF(3)`, `over F_3`, `q = 3`, "ternary", `order=3`, `Modulus -> 3`.

use super::quantity::spelt;
use super::words::{Vocabulary, Words};
use super::{Findings, Number, Says, Style};
use crate::read::error::{Cause, excerpt};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::read) enum Firmness {
    /// In passing. It is not used, but offered.
    Mentioned,
    /// In words about a code. A chosen field overrules it.
    Described,
    /// After "over", in a call or under a key. It holds until the next, and a chosen field must agree with it.
    Declared,
}

/// A field that follows one of these is declared.
static INTRODUCTIONS: Vocabulary = Vocabulary::new("over field alphabet ring ( < [ = , : * \n");

/// `9`, `3^2` or a variable; and the index after it.
fn order(words: &Words, at: usize, may_be_power: bool) -> Option<(Number, usize)> {
    let (base, end) = Number::at(words, at)?;
    let is_power = words.at(end) == "^" && may_be_power && !words.word(end).follows_brace;
    Some(match (&base, words.number(end + 1).filter(|_| is_power)) {
        (Number::Value(base), Some(power)) => (Number::Value(base.saturating_pow(power.min(64) as u32)), end + 2),
        (Number::Name(_), _) if is_power => return None,
        _ => (base, end),
    })
}

fn value(words: &Words, at: usize) -> Option<(Number, usize)> {
    order(words, at, true).filter(|found| matches!(found.0, Number::Value(_)))
}

/// `GF(3)`, `GF(2, 3)`, `FiniteField(q)`, `Z(3)`, `F_3` or `Z_3`: its order, whether it is the integers modulo that, and
/// the index after it.
fn symbol(words: &Words, at: usize) -> Option<(Number, bool, usize)> {
    let word = words.word(at);
    let (is_ring, start) = match (word.text, words.at(at + 1)) {
        ("finite" | "galois", "field") => (false, at + 2),
        ("integer", "ring") => (true, at + 2),
        _ if word.is_joined => return None,
        ("gf" | "𝔽", _) => (false, at + 1),
        ("f", _) if word.raw == "F" => (false, at + 1),
        ("z", "(") if word.raw == "Z" => (false, at + 1),
        ("zmod" | "integers" | "ℤ", _) => (true, at + 1),
        ("z", _) if word.raw == "Z" => (true, at + 1),
        _ => return None,
    };
    if is_ring && words.at(start) == "/" && matches!(words.at(start + 2), "z" | "ℤ") {
        return Some((Number::Value(words.number(start + 1)?), true, start + 3));
    }
    if words.at(start) != "(" {
        // `F_2^8` is a space of vectors, unless a code is over it.
        let may_be_power = words.before(at, 1) == "over" || words.text[..words.word(start).start].ends_with('{');
        let is_near = words.word(start).touches || matches!(word.text, "gf" | "zmod") || words.before(at, 1) == "over";
        let (q, end) =
            order(words, start, may_be_power).filter(|found| is_near && matches!(found.0, Number::Value(_)))?;
        return Some((q, is_ring, end));
    }
    let (mut q, mut end) = order(words, words.skip(start + 1, &["order", "="]), true)
        .filter(|_| word.text != "f" || words.before(at, 1) == "over")?;
    if let (Number::Value(p), ",", Some(degree)) = (&q, words.at(end), words.number(end + 1)) {
        (q, end) = (Number::Value(p.saturating_pow(degree.min(64) as u32)), end + 2);
    }
    Some((q, is_ring, end))
}

fn named(found: &mut Findings, at: usize) -> Option<usize> {
    let words = found.words;
    let (mut q, is_ring, end) = symbol(words, at)?;
    let is_bare = matches!(words.at(at), "f" | "z") && words.at(at + 1) != "(";
    // The `galois.` of `galois.GF(3)`, and articles, are passed over.
    let start = if words.before(at, 1) == "." { at.saturating_sub(2) } else { at };
    let start = start - (1..=3).take_while(|&back| matches!(words.before(start, back), "the" | "a" | "finite")).count();
    let previous = words.before(start, 1);
    let is_keyed = matches!(previous, "over" | "field" | "alphabet" | "ring")
        || (matches!(previous, ":" | "=") && matches!(words.before(start, 2), "field" | "alphabet" | "q" | "over"));
    let mut firmness = match () {
        () if is_keyed => Firmness::Declared,
        () if matches!(previous, "subset" | "subseteq" | "⊂" | "⊆" | "<=") && words.at(end) == "^" => {
            Firmness::Described
        }
        () if is_ring && matches!(previous, "(" | "<") && words.at(end) == "," => Firmness::Declared,
        // F_3 and Z_3 are also names of codes and of groups.
        () if is_bare && (words.len() == end - at || words.at(end) == "linear") && !is_ring => Firmness::Described,
        () if is_bare && (is_ring || !words.word(at + 1).is_subscript || words.at(end) == "=") => return None,
        () if is_bare => Firmness::Mentioned,
        () if words.at(at) != "𝔽" && (start == 0 || INTRODUCTIONS.has(previous)) => Firmness::Declared,
        () if found.style == Style::Title => Firmness::Described,
        () => Firmness::Mentioned,
    };
    // F_2(ω) and F_2[x]/(f) are larger fields, and F_2 + uF_2 is a ring.
    let is_extended = matches!(words.at(end), "(" | "[") && words.word(end).touches && words.word(end + 1).is_letters();
    if is_extended && q == Number::Value(2) && matches!(words.at(end + 1), "omega" | "ω" | "w") {
        (q, firmness) = (Number::Value(4), firmness.min(Firmness::Described));
    } else if is_extended {
        return Some(end);
    }
    let is_composite = matches!(q, Number::Value(q) if (2..q.min(257)).any(|divisor| q % divisor == 0));
    if (is_ring && is_composite) || (is_keyed && words.phrase(end, &["+", "u"])) {
        if firmness == Firmness::Declared {
            let ring = if is_ring {
                words.quote(at..end + usize::from(words.at(end) == ")"))
            } else {
                words.quote(at..end + 4)
            };
            found.add(at, Says::NotLinear(Cause::Ring(excerpt(&ring.replace(['{', '}'], "")))));
        }
        return Some(end);
    }
    found.add(at, Says::Field(q, firmness));
    Some(end)
}

/// `q = 3`, `field: 3`, "field of size 3", `Modulus -> 3`, `order=3` in a call of GF, "mod 3", `ZZ/3`, `Mod(1,3)`.
fn keyed(found: &mut Findings, at: usize) -> Option<usize> {
    let (words, word) = (found.words, found.words.word(at));
    let is_assigned = matches!(words.at(at + 1), "=" | ":");
    let (start, firmness) = match word.text {
        "q" if is_assigned && (!word.is_joined || words.before(at, 1) == "field") => {
            (at + 2, if word.raw == "q" { Firmness::Declared } else { Firmness::Mentioned })
        }
        "q" if word.raw == "q" && words.is_key_and_value() => (at + 1, Firmness::Declared),
        "field" | "alphabet" => {
            let start = words.skip(at + 1, &["in", "a", "w", "z", "of", "size", "order", "with", "=", ":", "|"]);
            let start = if words.word(start).is_joined && words.before(start, 1) == "z" {
                words.skip(start + 1, &["of", "size"])
            } else {
                start
            };
            (start, Firmness::Declared)
        }
        "modulus" if words.at(at + 1) == "->" => (at + 2, Firmness::Declared),
        // In a call of GF, the modulus is a polynomial, which may be written as a number.
        "modulus" if words.at(at + 1) == "=" && !words.has("gf") && words.at(at + 3) == ")" => {
            (at + 2, Firmness::Declared)
        }
        "gf" if is_assigned && at == 0 => (at + 2, Firmness::Declared),
        // Singular's `ring r = 3, x, dp;`.
        "ring" if at == 0 && words.at(2) == "=" && words.at(4) == "," && words.number(3) > Some(1) => {
            (3, Firmness::Declared)
        }
        "zz" if words.at(at + 1) == "/" => (at + 2, Firmness::Declared),
        "mod" if words.phrase(at + 1, &["(", "1", ","]) => (at + 4, Firmness::Declared),
        "order"
            if words.at(at + 1) == "=" && matches!(words.before(at, 1), "," | "(") && words.word(at + 1).touches =>
        {
            (at + 2, Firmness::Declared)
        }
        "mod" | "modulo"
            if found.style != Style::Program && !words.has("=") && !words.has("≡") && !words.has("equiv") =>
        {
            (at + 1, if found.style == Style::Title { Firmness::Described } else { Firmness::Mentioned })
        }
        "%" if words.before(at, 1) == ")" && at + 2 == words.len() => (at + 1, Firmness::Described),
        "p" if is_assigned && !word.is_joined => (at + 2, Firmness::Mentioned),
        _ => return None,
    };
    let in_words = || {
        spelt(words.at(start))
            .filter(|_| words.at(start + 1) == "elements")
            .map(|q| (Number::Value(q.into()), start + 1))
    };
    let (q, end) = value(words, start).or_else(in_words)?;
    let is_list = matches!(words.at(end), "," | "or" | "and") && words.word(end + 1).is_number();
    let is_fraction = words.at(end) == "." && words.word(end + 1).is_number() && words.word(end + 1).touches;
    let is_field = firmness == Firmness::Declared || matches!(q, Number::Value(2 | 3 | 5 | 7 | 11 | 13));
    if !is_field || is_fraction || matches!(words.at(end), "*" | "+" | "/") {
        return None;
    }
    found.add(at, Says::Field(q, if is_list { Firmness::Mentioned } else { firmness }));
    Some(end)
}

/// `characteristic = 3, degree = 2`, or `field: {p: 3, m: 2}`.
fn by_characteristic(found: &mut Findings, at: usize) -> Option<usize> {
    let words = found.words;
    let value = |key: usize| words.number(key + 2).filter(|_| matches!(words.at(key + 1), "=" | ":"));
    let is_key = words.at(at) == "characteristic"
        || (words.at(at) == "prime" && at == 0)
        || (words.at(at) == "p" && words.phrase(0, &["field", ":"]));
    let p = value(at).filter(|_| is_key)?;
    let is_degree = |key: &usize| matches!(words.at(*key), "degree" | "m" | "e" | "r");
    let degree = (at.saturating_sub(8)..at + 8).filter(is_degree).find_map(value);
    let firmness = if degree.is_some() || at > 1 { Firmness::Declared } else { Firmness::Described };
    let is_only_field = !found.statements.iter().any(|statement| matches!(statement.says, Says::Field(..)));
    if is_only_field {
        found.add(at, Says::Field(Number::Value(p.saturating_pow(degree.unwrap_or(1).min(64) as u32)), firmness));
    }
    Some(at + 3)
}

/// "Alphabet: {0, 1, 2}", or "over {0, 1, 2}".
fn by_elements(found: &mut Findings, at: usize) -> Option<usize> {
    let words = found.words;
    let start = matches!(words.at(at), "alphabet" | "field" | "over").then(|| words.skip(at + 1, &[":", "="]))?;
    let is_listed = |element: &usize| {
        let place = start + 2 * element;
        words.number(place) == Some(*element as u64) && (*element == 0 || words.before(place, 1) == ",")
    };
    let q = (0..=256).take_while(is_listed).count();
    let end =
        (q > 1).then(|| start + 2 * q - 1).filter(|&end| words.at(end) != "," || words.word(end).follows_brace)?;
    found.add(at, Says::Field(Number::Value(q as u64), Firmness::Declared));
    Some(end)
}

/// An additive code is closed under sums only, so its rows must not be spanned over the field.
fn additive(found: &mut Findings, at: usize) -> Option<usize> {
    let words = found.words;
    let is_of_code = || (at + 1..at + 16).any(|noun| matches!(words.at(noun), "code" | "codes"));
    (words.at(at) == "additive" && words.before(at, 1) != "non" && is_of_code() && !words.has("linear")).then(|| {
        found.add(at, Says::NotLinear(Cause::Additive));
        at + 1
    })
}

fn adjective(found: &mut Findings, at: usize) -> Option<usize> {
    let words = found.words;
    let q = match words.at(at) {
        "binary" => 2,
        "ternary" => 3,
        "quaternary" => 4,
        "quinary" => 5,
        "ary" => words.number(at.wrapping_sub(2)).filter(|_| words.before(at, 1) == "-")?,
        _ => return None,
    };
    let is_other_use =
        words.before(at, 1) == "non" || matches!(words.at(at + 1), "search" | "file" | "tree" | "expansion");
    if !is_other_use && found.style != Style::Program {
        found.add(at, Says::Field(Number::Value(q), Firmness::Described));
    }
    Some(at + 1)
}

pub(super) fn find(found: &mut Findings, at: usize) -> Option<usize> {
    const FORMS: [fn(&mut Findings, usize) -> Option<usize>; 6] =
        [named, by_characteristic, by_elements, keyed, adjective, additive];
    (found.words.word(at).is_letters() || found.words.at(at) == "%")
        .then(|| FORMS.iter().find_map(|form| form(found, at)))?
}
