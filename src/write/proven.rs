//! What an export states about its code.

use serde::{Deserialize, Serialize};

use crate::algebra::Product;
use crate::code::{Code, Kind};

/// A code with what has been proven of it. The hull and the kind are computed when it is written.
#[derive(Debug, Clone, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ProvenCode {
    /// The code.
    pub code: Code,
    /// Its name.
    #[serde(default)]
    pub name: Option<String>,
    /// The product for the hull.
    #[serde(default)]
    pub product: Product,
    /// No nonzero word is lighter than this.
    #[serde(default)]
    pub d_lower: Option<usize>,
    /// Some word has this weight.
    #[serde(default)]
    pub d_upper: Option<usize>,
    /// The x and y that made the code from another.
    #[serde(default)]
    pub pair: Option<(Vec<u8>, Vec<u8>)>,
}

impl ProvenCode {
    /// A code of whose minimum weight nothing is known.
    pub fn new(code: Code, product: Product) -> Self {
        Self { code, name: None, product, d_lower: None, d_upper: None, pair: None }
    }
}

/// The proven parameters. Its fields are those of the JSON form.
#[derive(Serialize)]
pub(super) struct Statement<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    d: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    d_lower: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    d_upper: Option<usize>,
    pub product: Product,
    pub hull: usize,
    lcd: bool,
    self_orthogonal: bool,
    self_dual: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x: Option<&'a [u8]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub y: Option<&'a [u8]>,
    #[serde(skip)]
    kind: Kind,
    #[serde(skip)]
    code: &'a Code,
}

impl<'a> Statement<'a> {
    pub fn of(ProvenCode { code, product, d_lower, d_upper, pair, .. }: &'a ProvenCode) -> Self {
        let product = code.field().effective(*product);
        let (kind, d) = (code.kind(product), d_lower.filter(|_| d_lower == d_upper));
        Self {
            d,
            d_lower: d_lower.filter(|_| d.is_none()),
            d_upper: d_upper.filter(|_| d.is_none()),
            product,
            hull: kind.hull,
            lcd: kind.lcd,
            self_orthogonal: kind.self_orthogonal,
            self_dual: kind.self_dual,
            x: pair.as_ref().map(|pair| &pair.0[..]),
            y: pair.as_ref().map(|pair| &pair.1[..]),
            kind,
            code,
        }
    }

    /// "[7, 3, 4] code over GF(2), hull dimension 3, self-orthogonal, doubly even".
    pub fn words(&self, in_latex: bool) -> String {
        let (field, n, k) = (self.code.field(), self.code.n(), self.code.k());
        let (dollar, at_least, at_most) = if in_latex { ("$", "\\geq", "\\leq") } else { ("", ">=", "<=") };
        let d = self.d.map_or(String::new(), |d| format!(", {d}"));
        let product = self.code.product_prefix(self.product);
        let parts = [
            Some(format!("{dollar}[{n}, {k}{d}]{dollar} code over {field}")),
            self.d_lower.map(|lower| format!("{dollar}d {at_least} {lower}{dollar}")),
            self.d_upper.map(|upper| format!("{dollar}d {at_most} {upper}{dollar}")),
            Some(format!("{product}hull dimension {}", self.hull)),
            self.kind.duality().map(|word| format!("{product}{word}")),
            self.kind.parity().map(str::to_owned),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    /// The d of a table, as LaTeX: `6`, `5\mbox{--}7` or `d`.
    pub fn d_in_latex(&self) -> String {
        match (self.d, self.d_lower, self.d_upper) {
            (Some(d), ..) => d.to_string(),
            (_, Some(lower), Some(upper)) => format!("{lower}\\mbox{{--}}{upper}"),
            (_, Some(lower), None) => format!("{{\\geq}}{lower}"),
            _ => "d".into(),
        }
    }

    /// A line each for x and y.
    pub fn pair(&self) -> impl Iterator<Item = String> {
        [("x", self.x), ("y", self.y)].into_iter().filter_map(|(name, entries)| {
            Some(format!("{name} = ({})", entries?.iter().map(u8::to_string).collect::<Vec<_>>().join(",")))
        })
    }
}

/// A code to write, and what to say of it.
pub(super) struct Item<'a> {
    pub code: &'a Code,
    pub name: Option<&'a str>,
    pub proven: Option<Statement<'a>>,
}
