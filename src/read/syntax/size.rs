//! A line of bare numbers above a matrix: `n k`, `n k d`, `n k d q`, `q n k d`, or GUAVA's and Q-Extension's `k n q`.

use smallvec::SmallVec;

use crate::claim::{Amount, CodeClaim, Property};
use crate::read::document::{Node, Span};
use crate::read::phrase::{Firmness, Says};
use crate::read::token::{Kind, Token};

#[derive(Debug, Clone, Copy)]
pub(super) struct Size {
    pub n: u32,
    pub k: u32,
    d: Option<u32>,
    q: Option<u32>,
    /// It gives the shape of the matrix for a program to read, and so claims nothing about the code.
    pub is_shape: bool,
}

impl Size {
    /// The size that these tokens give, above rows of this width.
    pub fn of<'a>(tokens: impl Iterator<Item = Token<'a>>, width: usize) -> Option<Self> {
        let number = |token: Token| {
            let is_number = token.kind == Kind::Digits && (token.text == "0" || !token.text.starts_with('0'));
            token.text.parse::<u32>().ok().filter(|_| is_number && token.text.len() < 5)
        };
        let numbers: SmallVec<[u32; 5]> = tokens.take(5).map(number).collect::<Option<_>>()?;
        let code = |n, k, d, q| Self { n, k, d, q, is_shape: false };
        let size = match numbers[..] {
            [n, k] if n >= k => code(n, k, None, None),
            [k, n] => Self { is_shape: true, ..code(n, k, None, None) },
            [n, k, d] if n > k || (n == k && d == 1) => code(n, k, Some(d), None),
            [k, n, q] => Self { is_shape: true, ..code(n, k, None, Some(q)) },
            [q, n, k, d] if q < n || (n as usize == width && q != n) => code(n, k, Some(d), Some(q)),
            [n, k, d, q] => code(n, k, Some(d), Some(q)),
            _ => return None,
        };
        let is_plausible = size.n >= 2.max(size.k)
            && size.q.is_none_or(|q| q > 1)
            && size.d.is_none_or(|d| d <= size.n || size.n as usize == width);
        (is_plausible && (size.k > 0 || !size.is_shape) && (size.k == 0 || size.d != Some(0))).then_some(size)
    }

    pub fn says(self, words: &str) -> impl Iterator<Item = Says> {
        let Self { n, k, d, q, is_shape } = self;
        let d = d.map(|d| Property::MinimumWeight(Amount::Exactly(d)));
        let properties = [Property::Length(n), Property::Dimension(k)].into_iter().chain(d);
        let claims = properties.map(|property| CodeClaim::new(property, words, 0)).collect();
        let size =
            if is_shape { Says::Size { rows: k, columns: n } } else { Says::Parameters { n, k: Some(k), claims } };
        [size].into_iter().chain(q.map(|q| Says::Field(q.into(), Firmness::OfCode)))
    }
}

/// The statements of the size that stands at a span.
pub(super) fn statements(text: &str, size: Size, words: Span) -> Vec<Node<'_>> {
    let quoted = text[words.clone()].trim().trim_end_matches([',', ';']);
    size.says(quoted).map(|says| Node::Statement(words.clone(), says)).collect()
}
