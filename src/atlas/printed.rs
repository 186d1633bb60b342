//! The paper's tables of d_LCD(n,k): 285 cells of the binary atlas, beside the bounds that it prints.

use std::sync::LazyLock;

use serde::de::value::{self, StrDeserializer};
use serde::{Deserialize, Serialize};

use super::bounds::CellBounds;
use super::proofs::{against_upper, least_upper};
use crate::code::word::SmallField;
use crate::data_file::records;

/// Under which heading the paper announces a code with the cell's lower bound.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Announced {
    /// Made by its construction.
    Constructed,
    /// As good as the best linear code known.
    Optimal,
    /// One below that.
    OneBelow,
    /// Two below that.
    TwoBelow,
}

/// How an LCD code stands against the bounds listed for its cell.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Standing {
    /// It falls short of the printed lower bound.
    pub below: bool,
    /// It is above the printed lower bound.
    pub passed: bool,
    /// It is above the later published bound too, or there is none listed.
    pub above_listed: bool,
    /// It is optimal: it reaches the printed upper bound, or a lower one that is proven or was published later.
    pub closed: bool,
    /// It is above the printed upper bound, which therefore is wrong.
    pub conflict: bool,
    /// The same in words.
    pub text: String,
}

/// What the paper prints for one length and dimension.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct PrintedBounds {
    /// The length.
    pub n: usize,
    /// The dimension.
    pub k: usize,
    /// The printed lower bound.
    pub lower: usize,
    /// The printed upper bound.
    pub upper: usize,
    /// Whether the paper announces a code here.
    pub announced: Option<Announced>,
    /// A higher lower bound from later work, and its source.
    pub later: Option<(usize, String)>,
}

impl PrintedBounds {
    /// How an LCD code with this minimum weight would stand; 0 means no code.
    pub fn standing(&self, d: usize) -> Standing {
        let Self { lower, upper, .. } = *self;
        let listed = self.later.as_ref().map_or(lower, |later| later.0);
        let against_lower = match d {
            0 => format!("no code is held for the printed lower bound {lower}"),
            _ if d < lower => format!("below the printed lower bound {lower}"),
            _ if d > listed => "above the bounds listed here".into(),
            _ if d == listed && d > lower => format!("above the printed lower bound {lower}, equal to the later bound"),
            _ if d > lower => format!("above the printed lower bound {lower}, below the later bound {listed}"),
            _ if listed > lower => format!("meets the printed lower bound, below the later bound {listed}"),
            _ => "meets the printed lower bound".into(),
        };
        let key = (SmallField::Binary, self.n, self.k);
        let against_upper = match d > upper {
            true => format!("in conflict with the printed upper bound {upper}"),
            false => against_upper(key, d),
        };
        Standing {
            below: d < lower,
            passed: d > lower,
            above_listed: d > listed,
            closed: d >= least_upper(key),
            conflict: d > upper,
            text: format!("{against_lower}; {against_upper}"),
        }
    }
}

/// By n and then k.
pub(super) static PRINTED: LazyLock<Vec<PrintedBounds>> = LazyLock::new(|| {
    let cell = |(_, fields): (usize, Vec<&str>)| {
        let number = |index: usize| fields.get(index)?.parse().ok();
        let (n, k, lower) = (number(0)?, number(1)?, number(2)?);
        let announced =
            fields.get(4).and_then(|&name| Announced::deserialize(StrDeserializer::<value::Error>::new(name)).ok());
        let listed = CellBounds::of((SmallField::Binary, n, k))?.lcd_lower;
        let later = listed.filter(|bound| bound.d > lower).map(|bound| (bound.d, bound.source.to_owned()));
        Some(PrintedBounds { n, k, lower, upper: number(3)?, announced, later })
    };
    records(include_str!("data/printed.tsv")).map(cell).collect::<Option<_>>().expect("the bounds are well formed")
});
