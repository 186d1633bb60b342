//! How the elements of a field are written. The engine numbers them; the page shows them as the user typed them.

use serde::{Deserialize, Serialize};

use crate::Field;

/// The names of the root that the reader takes without a declaration.
const KNOWN_ROOTS: [char; 5] = ['w', 'a', 'z', 'ω', 'α'];
/// The notation shows in the first rows, and a text may have millions.
const MOST_LOOKED_AT: usize = 20_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "as", rename_all = "snake_case")]
pub enum Style {
    /// The engine's numbers.
    Numbers,
    /// −1, 0, 1 and so on.
    Signed,
    Powers {
        root: char,
    },
    /// Polynomials in the root.
    Sums {
        root: char,
    },
}

/// A line without its comment, labels, calls and words, and with one letter for the root where a system writes more.
fn bare(line: &str) -> String {
    let line = line.replace("\\omega", " ω").replace("\\alpha", " α");
    let mut rest = ["#", "%", "//"].iter().fold(&line[..], |line, mark| line.split(mark).next().unwrap_or(line));
    let mut bare = String::new();
    while let Some(start) = rest.find(|first: char| first.is_alphabetic() || first == '$') {
        bare += &rest[..start];
        rest = &rest[start..];
        let (word, after) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '$').unwrap_or(rest.len()));
        let is_label = after.trim_start_matches(['"', ' ']).starts_with([':', '=', '(', '<']);
        let is_word = word.chars().zip(word.chars().skip(1)).any(|(a, b)| a.is_alphabetic() && b.is_alphabetic());
        let past_call = after.strip_prefix('(').and_then(|argument| Some(argument.split_once(')')?.1));
        let (kept, next) = match (word, past_call, after.strip_prefix(".1")) {
            ("Z", Some(next), _) | (_, _, Some(next)) => ("w", next),
            ("GF", Some(next), _) => (" ", next),
            _ => (if is_label || is_word { " " } else { word }, after),
        };
        bare += kept;
        rest = next;
    }
    bare + rest + "\n"
}

impl Style {
    /// Powers of w where the field needs them.
    fn usual(field: Field) -> Self {
        if field.degree() > 1 { Self::Powers { root: 'w' } } else { Self::Numbers }
    }

    /// That of lines which hold rows or vectors. None, if they have only elements that all styles write alike.
    pub(super) fn of<'a>(lines: impl Iterator<Item = &'a str>, field: Field) -> Option<Self> {
        if field.is_binary() {
            return Some(Self::Numbers);
        }
        let start: String = lines.flat_map(|line| line.chars().chain(['\n'])).take(MOST_LOOKED_AT).collect();
        let text: String = start.lines().map(bare).collect();
        if field.degree() == 1 {
            let is_digit = |after: &str| after.trim_start_matches(' ').starts_with(|c: char| ('1'..='9').contains(&c));
            let is_signed = text.split(['-', '−']).skip(1).any(is_digit);
            let has_numbers = text.contains(|c: char| ('2'..='9').contains(&c));
            return is_signed.then_some(Self::Signed).or(has_numbers.then_some(Self::Numbers));
        }
        let is_root = |&letter: &char| KNOWN_ROOTS.contains(&letter) || text.matches(letter).nth(1).is_some();
        if let Some(root) = text.chars().filter(|letter| letter.is_lowercase()).find(is_root) {
            return Some(if text.contains('+') { Self::Sums { root } } else { Self::Powers { root } });
        }
        let beyond_prime_field = |number: u32| number >= field.characteristic().into();
        let has_numbers = if field.order() < 10 {
            text.chars().filter_map(|digit| digit.to_digit(10)).any(beyond_prime_field)
        } else {
            text.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).any(beyond_prime_field)
        };
        has_numbers.then_some(Self::Numbers)
    }
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Notation {
    q: u16,
    characteristic: u16,
    style: Style,
    /// The name of each element by its number: for the eye, such as w², and for the reader, such as w^2.
    shown: Vec<String>,
    typed: Vec<String>,
}

fn name(field: Field, element: u8, style: Style, is_typed: bool) -> String {
    let (p, q, number) = (field.characteristic(), field.order(), u16::from(element));
    let power = |root: char, exponent: u32| {
        let raised = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize);
        let root = if is_typed && !KNOWN_ROOTS.contains(&root) { 'w' } else { root };
        match exponent {
            1 => root.into(),
            _ if is_typed => format!("{root}^{exponent}"),
            _ => std::iter::once(root).chain(exponent.to_string().chars().filter_map(raised)).collect(),
        }
    };
    match style {
        Style::Signed if field.degree() == 1 && number > q / 2 => {
            format!("{}{}", if is_typed { '-' } else { '−' }, q - number)
        }
        Style::Powers { root } if number >= p => power(root, field.logarithm(element).into()),
        Style::Sums { root } if number >= p => {
            // An element's number has its coefficients as digits to the base p.
            let term = |degree: u32| match number / p.pow(degree) % p {
                0 => None,
                factor if degree == 0 => Some(factor.to_string()),
                1 => Some(power(root, degree)),
                factor => Some(format!("{factor}{}{}", if is_typed { "*" } else { "" }, power(root, degree))),
            };
            (0..field.degree()).rev().filter_map(term).collect::<Vec<_>>().join("+")
        }
        _ => number.to_string(),
    }
}

impl Notation {
    pub(super) fn new(field: Field, style: Style) -> Self {
        let names = |is_typed| field.elements().map(|element| name(field, element, style, is_typed)).collect();
        Self {
            q: field.order(),
            characteristic: field.characteristic(),
            style,
            shown: names(false),
            typed: names(true),
        }
    }
}

/// Asks for the notation in a style; or else in that of some vectors; or else in the usual one.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct NotationQuery {
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number"))]
    q: Field,
    #[serde(default)]
    style: Option<Style>,
    #[serde(default)]
    vectors: String,
}

impl NotationQuery {
    pub(super) fn answer(self) -> Notation {
        let style = self.style.or_else(|| Style::of(self.vectors.lines(), self.q));
        Notation::new(self.q, style.unwrap_or(Style::usual(self.q)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_style_is_that_of_the_entries() {
        let (powers, sums) = (|root| Some(Style::Powers { root }), |root| Some(Style::Sums { root }));
        for (q, rows, style) in [
            (3, "1 0 -1", Some(Style::Signed)),
            (3, "102", Some(Style::Numbers)),
            (3, "G2 := Matrix(GF(3), [[1,0,1]]); // 2-weight", None),
            (4, "[  1   0 F.1^2]", powers('w')),
            (4, "[ Z(2)^0, 0*Z(2), Z(2^2) ]", powers('w')),
            (4, "1 & \\omega & \\bar{\\omega} \\\\", powers('ω')),
            (4, "10w1w0", powers('w')),
            (4, "row a: 1 0 3", Some(Style::Numbers)),
            (4, "1 0 1 # a row", None),
            (9, "1 2*t + 1 t", sums('t')),
            (16, "1 0 11", Some(Style::Numbers)),
        ] {
            assert_eq!(Style::of(rows.lines(), Field::new(q).unwrap()), style, "{rows}");
        }
    }

    #[test]
    fn every_typed_name_reads_back_to_its_element() {
        for field in (2..=256).filter_map(|q| Field::new(q).ok()) {
            for style in [Style::Numbers, Style::Signed, Style::Powers { root: 't' }, Style::Sums { root: 'a' }] {
                let read = crate::read_vector("x", &Notation::new(field, style).typed.join(" "), field);
                assert_eq!(read.unwrap().entries(), field.elements().collect::<Vec<_>>(), "{field} {style:?}");
            }
        }
    }

    #[test]
    fn names_for_the_eye_have_raised_exponents() {
        let shown = |q, style| Notation::new(Field::new(q).unwrap(), style).shown;
        assert_eq!(shown(4, Style::Powers { root: 't' }), ["0", "1", "t", "t²"]);
        assert_eq!(shown(9, Style::Sums { root: 'a' })[7], "2a+1");
        assert_eq!(shown(5, Style::Signed), ["0", "1", "2", "−2", "−1"]);
    }
}
