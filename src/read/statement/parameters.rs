//! The parameters of a code: `[7,4]`, `[7,4,3]_2`, `[7,4,>=3]`, `(7,4)`, a line `7,4,3`, or a header `? k n q`.

use super::quantity::large_number;
use super::words::{Vocabulary, Words};
use super::{Findings, Firmness, Force, Number, Says, Style, Subject};
use crate::claim::{Amount, CodeClaim, Property};

/// In a sentence with one of these, the parameters may be those before the change.
static CHANGES: Vocabulary =
    Vocabulary::new("punctured shortened extended based deleting removing adding appending applying modified");

#[derive(Clone)]
pub(in crate::read) struct Parameters {
    pub n: u32,
    pub k: u32,
    pub d: Option<Amount>,
    /// The claim on n, which holds the words.
    pub length: CodeClaim,
    /// They stand in a name such as `A_{37,22,5}`.
    pub are_in_name: bool,
}

impl Parameters {
    pub fn claims(&self) -> impl Iterator<Item = CodeClaim> {
        let d = self.d.filter(|_| self.k > 0).map(Property::MinimumWeight);
        let properties = [Property::Length(self.n), Property::Dimension(self.k)].into_iter().chain(d);
        properties.map(|property| CodeClaim { property, ..self.length.clone() })
    }
}

pub(super) fn small(words: &Words, at: usize) -> Option<u32> {
    words.number(at)?.try_into().ok()
}

/// A number, a range `3..4`, or `>= 3`; and the index after it.
pub(super) fn amount(words: &Words, at: usize) -> Option<(Amount, usize)> {
    let (value, next) = (small(words, at), small(words, at + 1));
    Some(match (words.at(at), value, small(words, at + 2)) {
        (_, Some(least), Some(most)) if matches!(words.at(at + 1), ".." | "-") && least < most => {
            (Amount::Between(least, most), at + 3)
        }
        (_, Some(least), _) if words.at(at + 1) == "+" && words.at(at + 2) == "]" => (Amount::AtLeast(least), at + 2),
        (_, Some(value), _) => (Amount::Exactly(value), at + 1),
        (">=", ..) => (Amount::AtLeast(next?), at + 2),
        ("<=", ..) => (Amount::AtMost(next?), at + 2),
        _ => return None,
    })
}

/// The numbers `n,k` or `n,k,d` from this index, each perhaps after its letter; and the index after them.
fn list(words: &Words, at: usize) -> Option<(u32, u32, Option<Amount>, usize)> {
    if let [Some(n), Some(k), Some(d)] = [0, 1, 2].map(|place| small(words, at + place))
        && words.phrase(at + 3, &["]", "code"])
    {
        return (k <= n && d <= n).then_some((n, k, Some(Amount::Exactly(d)), at + 3));
    }
    let at = words.skip(at, &["n", "="]);
    let (n, second) = (small(words, at)?, words.skip(at + 2, &["k", "="]));
    // Copying from an older PDF turns the commas into semicolons.
    let comma = if words.at(at + 1) == ";" && words.before(at, 1) == "[" { ";" } else { "," };
    let k = small(words, second).filter(|&k| k <= n && words.at(at + 1) == comma)?;
    if words.at(second + 1) != comma {
        return Some((n, k, None, second + 1));
    }
    let third = words.skip(second + 2, &["d", "=", "?"]);
    // A star or a dagger marks an optimal or a new code.
    let after_marks = |end: usize| words.skip(end, &["^", "*", "†", "‡", "ast", "star", "dagger", "ddagger"]);
    Some(amount(words, third).map_or((n, k, None, third), |(d, end)| (n, k, Some(d), after_marks(end))))
}

pub(super) fn find(found: &mut Findings, at: usize) -> Option<usize> {
    let (words, word) = (found.words, found.words.word(at));
    let is_line = word.is_number() && at < 3 && at == words.skip(0, &["#", "%", "/"]);
    let is_in_name =
        word.is_subscript && word.is_number() && matches!(words.word(at.wrapping_sub(1)).raw, "A" | "C" | "G");
    if let Some(end) = (word.text == "(").then(|| with_size(found, at)).flatten() {
        return Some(end);
    }
    if let Some(end) = matches!(word.text, "(" | "[" | "<").then(|| before_matrix(found, at)).flatten() {
        return Some(end);
    }
    if word.text == "n" {
        return in_file_name(found, at);
    }
    let closer = match word.text {
        "?" if at == 0 => return question_mark_header(found),
        "[" => "]",
        "(" => ")",
        _ if is_line || is_in_name => "",
        _ => return None,
    };
    let (n, k, d, mut end) = list(words, at + usize::from(!closer.is_empty()))?;
    // `[7,4,3;2]` and `[7,4,3]_2` name the field.
    let mut order = small(words, end + 1).filter(|_| words.at(end) == ";" && closer == "]");
    end += if order.is_some() { 2 } else { 0 };
    let previous = words.word(at.wrapping_sub(1));
    let is_index = word.touches
        && (previous.is_number() || matches!(previous.text, "[" | ")" | "]" | "\\cite") || previous.is_letters());
    let force = match closer {
        _ if is_in_name && d.is_some() && words.at(end) != "," => Force::Weak,
        _ if is_in_name || words.at(end) != closer => return None,
        "" if d.is_none() && at > 0 => Force::Weak,
        "" => Force::Firm,
        // `C[7,4,3]` may be a name or an index.
        "]" if is_index && previous.is_letters() && d.is_some() => Force::Weak,
        _ if is_index || (n < 2 && k == 0 && !words.has("code")) => return None,
        ")" if at >= 8 && words.phrase(at - 8, &["(", "n", ",", "k", ",", "d", ")"]) && words.at(end + 1) != "," => {
            Force::Firm
        }
        ")" if !words.has("code") && !words.has("codes") && words.len() > end - at + 8 => return None,
        ")" => Force::Weak,
        _ if found.style == Style::Program || words.has_any(&CHANGES) => Force::Weak,
        _ => Force::Firm,
    };
    end += usize::from(!closer.is_empty());
    // Copying from a PDF flattens the subscript; but GUAVA writes the covering radius there, so it is only a hint.
    let is_flattened = !words.word(end).is_subscript && words.word(end).is_number() && order.is_none();
    if closer == "]" && words.word(end).is_number() && words.word(end).touches {
        (order, end) = (small(words, end), end + 1);
    }
    let length = found.claim(at - usize::from(is_in_name)..end, Property::Length(n));
    if words.at(words.skip(end, &["code"])) == "->" {
        found.subjects[at] = Subject::Other;
    }
    found.add(at, Says::Parameters(Parameters { n, k, d, length, are_in_name: is_in_name }, force));
    let is_guavas = is_flattened && matches!(previous.text, "linear" | "cyclic");
    if let Some(q) = order.filter(|_| !is_guavas) {
        found.add(
            at,
            Says::Field(Number::Value(q.into()), if is_flattened { Firmness::Mentioned } else { Firmness::Described }),
        );
    }
    Some(end)
}

/// The start of a tuple `(7, 4, 3, matrix)`. The sentence ends where the matrix begins.
fn before_matrix(found: &mut Findings, at: usize) -> Option<usize> {
    let words = found.words;
    let is_call = words.word(at).touches && words.word(at.wrapping_sub(1)).is_letters();
    let (n, k, d, end) =
        list(words, at + 1).filter(|_| !is_call && matches!(words.before(words.len(), 1), "," | "("))?;
    let takes_matrix = end + 1 >= words.len() || matches!(words.at(end + 1), "matrix" | "linear" | "np");
    let length = takes_matrix.then(|| found.claim(at + 1..end, Property::Length(n)))?;
    found.add(at, Says::Parameters(Parameters { n, k, d, length, are_in_name: false }, Force::Weak));
    Some(end)
}

/// `n7_k4_d3`, as files and keys are named.
fn in_file_name(found: &mut Findings, at: usize) -> Option<usize> {
    let words = found.words;
    let value =
        |key: usize, letter| small(words, key + 1).filter(|_| words.at(key) == letter && words.word(key + 1).is_joined);
    let (n, k, d) = (value(at, "n")?, value(at + 2, "k")?, value(at + 4, "d").map(Amount::Exactly));
    let end = at + if d.is_some() { 6 } else { 4 };
    let length = found.claim(at..end, Property::Length(n));
    found.add(at, Says::Parameters(Parameters { n, k, d, length, are_in_name: false }, Force::Weak));
    Some(end)
}

/// "A (7, 16, 3) code", which gives the number of words in the place of k. It may be another code, as it need not be linear.
fn with_size(found: &mut Findings, at: usize) -> Option<usize> {
    let words = found.words;
    let (n, base) = (small(words, at + 1)?, words.number(at + 3)?);
    let is_power = words.at(at + 4) == "^";
    let (size, comma) = if is_power { large_number(words, at + 3)? } else { (words.at(at + 3).into(), at + 4) };
    let (d, end) = (small(words, comma + 1)?, comma + 3);
    let is_listed = words.at(at + 2) == "," && words.at(comma) == "," && words.at(comma + 2) == ")";
    let noun = words.skip(end, &["-", "binary", "ternary", "linear"]);
    (is_listed && words.at(noun) == "code" && (is_power || base > n.into()) && d <= n).then_some(())?;
    for property in [Property::Length(n), Property::Size(size), Property::MinimumWeight(Amount::Exactly(d))] {
        let claim = found.claim(at..end, property);
        found.add(at, Says::Claim(claim, if found.style == Style::Title { Force::Firm } else { Force::Tentative }));
    }
    Some(end)
}

/// The header `? k n q name` of Bouyukliev's Q-Extension.
fn question_mark_header(found: &mut Findings) -> Option<usize> {
    let [rows, columns, q] = [1, 2, 3].map(|at| found.words.number(at));
    let (rows, columns, q) = (rows?, columns?, q?);
    found.add(0, Says::Size { rows, columns, is_firm: true });
    found.add(0, Says::Field(Number::Value(q), Firmness::Declared));
    Some(4)
}
