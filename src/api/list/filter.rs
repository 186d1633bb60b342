//! What a user types to narrow a table of codes, such as `n=22, k=12, d>=10 Hermitian`. A row must match every term.

use std::ops::RangeInclusive;

use crate::{Entry, Product, Report};

#[derive(Clone, Copy)]
enum Quantity {
    Field,
    Length,
    Dimension,
    Distance,
    Hull,
}

enum Term {
    /// The quantity is proven to lie in the range.
    Within(Quantity, RangeInclusive<usize>),
    /// These letters occur in the code's name, field, parameters, kinds or product.
    Text(String),
}

pub(super) struct Filter(Vec<Term>);

const SIGNS: [char; 3] = ['=', '<', '>'];

/// The words between spaces and commas, but for those within brackets or beside a comparison.
fn terms(words: &str) -> Vec<String> {
    let (mut terms, mut depth, mut is_gap) = (Vec::<String>::new(), 0, false);
    for character in words.to_lowercase().replace('≥', ">=").replace('≤', "<=").chars() {
        depth += i32::from(character == '[') - i32::from(character == ']');
        if character.is_whitespace() || character == ',' && depth <= 0 {
            is_gap = depth <= 0;
            continue;
        }
        let is_gap = std::mem::take(&mut is_gap);
        match terms.last_mut().filter(|last| !is_gap || SIGNS.contains(&character) || last.ends_with(SIGNS)) {
            Some(last) => last.push(character),
            None => terms.push(character.into()),
        }
    }
    terms
}

fn comparison(term: &str) -> Option<Term> {
    let (name, rest) = term.split_at(term.find(SIGNS)?);
    let quantity = match name {
        "q" => Quantity::Field,
        "n" => Quantity::Length,
        "k" => Quantity::Dimension,
        "d" => Quantity::Distance,
        "h" | "hull" => Quantity::Hull,
        _ => return None,
    };
    let digits = rest.trim_start_matches(SIGNS);
    if digits.is_empty() {
        // The number is still being typed.
        return Some(Term::Text(String::new()));
    }
    let number: usize = digits.parse().ok()?;
    let range = match rest.strip_suffix(digits)? {
        "=" | "==" => number..=number,
        ">=" => number..=usize::MAX,
        "<=" => 0..=number,
        ">" => number.checked_add(1)?..=usize::MAX,
        "<" => 0..=number.checked_sub(1)?,
        _ => return None,
    };
    Some(Term::Within(quantity, range))
}

impl Quantity {
    /// The least and the greatest value that it may have.
    fn bounds(self, Entry { code, .. }: &Entry, report: Option<&Report>) -> Option<(usize, usize)> {
        let exact = match self {
            Self::Field => code.field().order().into(),
            Self::Length => code.n(),
            Self::Dimension => code.k(),
            Self::Hull => report?.kind.hull,
            Self::Distance => return report?.d_lower.zip(report?.d_upper),
        };
        Some((exact, exact))
    }
}

fn searchable(Entry { code, name, .. }: &Entry, report: Option<&Report>) -> String {
    let (n, k) = (code.n(), code.k());
    let found = report.map_or(String::new(), |report| {
        let parameters = report.d.map_or(String::new(), |d| format!("[{n},{k},{d}]"));
        let product = if report.product == Product::Hermitian { "Hermitian" } else { "Euclidean" };
        format!("{parameters} {product} {}", report.kinds.join(" "))
    });
    format!("{} {} [{n},{k}] {found}", name.as_deref().unwrap_or(""), code.field()).to_lowercase()
}

impl Filter {
    pub(super) fn new(words: &str) -> Self {
        Self(terms(words).into_iter().map(|term| comparison(&term).unwrap_or(Term::Text(term))).collect())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn passes(&self, entry: &Entry, report: Option<&Report>) -> bool {
        let text = std::cell::LazyCell::new(|| searchable(entry, report));
        self.0.iter().all(|term| match term {
            Term::Within(quantity, range) => quantity
                .bounds(entry, report)
                .is_some_and(|(least, most)| range.contains(&least) && range.contains(&most)),
            Term::Text(letters) => text.contains(letters),
        })
    }
}
