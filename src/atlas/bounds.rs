//! Published bounds on the minimum weight, for every cell of the three atlases.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::key::{Key, key};
use crate::data_file::records;

/// A published bound on d.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PublishedBound {
    /// Its value.
    pub d: usize,
    /// Where it is from. A source that ends in `*` was read second-hand.
    pub source: &'static str,
}

/// What is published for one field, length and dimension.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CellBounds {
    /// The d of the best linear code known, in the tables of A. E. Brouwer and M. Grassl.
    pub linear_lower: usize,
    /// Their upper bound for any linear code.
    pub linear_upper: usize,
    /// The date of the copy of those tables.
    pub tables_date: &'static str,
    /// The best LCD code listed here. The list is incomplete.
    pub lcd_lower: Option<PublishedBound>,
    /// The upper bound of a published table of LCD codes.
    pub lcd_upper: Option<PublishedBound>,
    /// A whole published table could be read here. Over GF(3) and GF(4), most were out of reach.
    #[serde(skip)]
    is_tabled: bool,
}

static BOUNDS: LazyLock<FxHashMap<Key, CellBounds>> = LazyLock::new(|| parse().expect("the bounds are well formed"));

fn parse() -> Option<FxHashMap<Key, CellBounds>> {
    let (sources, lengths): (Vec<_>, Vec<_>) =
        records(include_str!("data/bounds.tsv")).map(|(_, fields)| fields).partition(|fields| fields[0] == "source");
    let published = |text: &str| {
        let (d, letter) = text.split_at(text.len() - 1);
        Some(PublishedBound { d: d.parse().ok()?, source: sources.iter().find(|fields| fields[1] == letter)?[2] })
    };
    let mut bounds = FxHashMap::default();
    for fields in lengths {
        let (q, n) = (fields[0].parse().ok()?, fields[1].parse().ok()?);
        // The bounds for short codes are those of GUAVA's copy.
        let tables_date = if n < if q == 2 { 32 } else { 20 } { "May 2006" } else { "October 2026" };
        for (k, text) in (1..).zip(&fields[2..]) {
            let mut parts = text.split(' ');
            let linear = parts.next()?;
            let (lower, upper) = linear.split_once('-').unwrap_or((linear, linear));
            let (linear_lower, linear_upper) = (lower.parse().ok()?, upper.parse().ok()?);
            let [lcd_lower, lcd_upper] = [(); 2].map(|()| parts.next().and_then(published));
            let is_tabled = q == 2 && lcd_upper.is_some();
            let cell = CellBounds { linear_lower, linear_upper, tables_date, lcd_lower, lcd_upper, is_tabled };
            bounds.insert(key(q, n, k).ok()?, cell);
        }
    }
    Some(bounds)
}

impl CellBounds {
    pub(super) fn of(key: Key) -> Option<&'static Self> {
        BOUNDS.get(&key)
    }

    /// The least upper bound listed for an LCD code. It is a claim, and so never ends a hunt or a check.
    pub fn upper(&self) -> usize {
        self.lcd_upper.map_or(self.linear_upper, |bound| bound.d.min(self.linear_upper))
    }

    /// Whether an LCD code of this minimum weight is above the published tables listed here. That can be said only
    /// where a whole table could be read: in the binary cells that have an upper bound for LCD codes.
    pub fn is_above_tables(&self, d: usize) -> bool {
        self.is_tabled && self.lcd_lower.is_some_and(|bound| d > bound.d)
    }
}
