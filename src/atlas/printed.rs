//! The paper's tables of d_LCD(n,k): 285 cells of the binary atlas, beside the bounds that it prints.

use std::fmt;
use std::sync::LazyLock;

use serde::de::value::{self, StrDeserializer};
use serde::{Deserialize, Serialize};

use super::bounds::CellBounds;
use super::word::SmallField;
use super::{Find, FullAtlas};
use crate::code::Code;
use crate::data_file::records;
use crate::error::{Error, Result};
use crate::read::Entry;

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
    /// It reaches the printed upper bound.
    pub closed: bool,
    /// It is above the printed upper bound, which therefore is wrong.
    pub conflict: bool,
    /// The same in words.
    pub text: String,
}

/// One length and dimension of the tables.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Cell {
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
    /// The code held, with the d that the data states for it.
    pub held: Option<Find>,
}

impl Cell {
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
        let against_upper = match d.cmp(&upper) {
            std::cmp::Ordering::Greater => format!("in conflict with the printed upper bound {upper}"),
            std::cmp::Ordering::Equal => "closed".into(),
            std::cmp::Ordering::Less => format!("open up to {upper}"),
        };
        Standing {
            below: d < lower,
            passed: d > lower,
            above_listed: d > listed,
            closed: d >= upper,
            conflict: d > upper,
            text: format!("{against_lower}; {against_upper}"),
        }
    }

    /// The held code, stated to be an LCD code with the cell's parameters, for [`Job::check`](crate::Job::check).
    pub fn entry(&self) -> Option<Entry> {
        let Find { code, d, route } = self.held.clone()?;
        Some(super::cell::claiming(code, route, [self.n, self.k, d], SmallField::Binary))
    }
}

/// The paper's cells, with no code.
pub(super) static PRINTED: LazyLock<Vec<Cell>> = LazyLock::new(|| {
    let cell = |(_, fields): (usize, Vec<&str>)| {
        let number = |index: usize| fields.get(index)?.parse().ok();
        let (n, k, lower) = (number(0)?, number(1)?, number(2)?);
        let announced =
            fields.get(4).and_then(|&name| Announced::deserialize(StrDeserializer::<value::Error>::new(name)).ok());
        let listed = CellBounds::of(SmallField::Binary, n, k)?.lcd_lower;
        let later = listed.filter(|bound| bound.d > lower).map(|bound| (bound.d, bound.source.to_owned()));
        Some(Cell { n, k, lower, upper: number(3)?, announced, later, held: None })
    };
    records(include_str!("data/printed.tsv")).map(cell).collect::<Option<_>>().expect("the bounds are well formed")
});

/// The paper's tables. `Display` writes the data file that [`Atlas::parse`] reads. [`FullAtlas`] has all other cells too.
///
/// ```
/// let atlas = hullcalc::Atlas::shipped()?;
/// let cell = atlas.cell(37, 22).expect("the tables cover 26 ≤ n ≤ 40 and 9 ≤ k ≤ n − 6");
/// assert!(cell.held.as_ref().is_some_and(|held| held.d >= cell.lower));
/// # Ok::<(), hullcalc::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Atlas(Vec<Cell>);

impl From<&FullAtlas> for Atlas {
    fn from(atlas: &FullAtlas) -> Self {
        let held = |cell: &Cell| atlas.cell(2, cell.n, cell.k).ok()?.find();
        Self(PRINTED.iter().map(|cell| Cell { held: held(cell), ..cell.clone() }).collect())
    }
}

impl From<&Atlas> for FullAtlas {
    fn from(atlas: &Atlas) -> Self {
        let mut full = Self::default();
        for cell in &atlas.0 {
            cell.held.iter().for_each(|find| full.hold((SmallField::Binary, cell.n, cell.k), find));
        }
        full
    }
}

impl Atlas {
    /// The tables with the codes that come with hullcalc.
    pub fn shipped() -> Result<Self> {
        Ok(FullAtlas::shipped_for_paper().into())
    }

    /// The tables with the codes of a data file. What the file says of them is not checked here.
    pub fn parse(text: &str) -> Result<Self> {
        Ok((&FullAtlas::parse(text)?).into())
    }

    /// All cells, by n and then k.
    pub fn cells(&self) -> &[Cell] {
        &self.0
    }

    /// The cell for a length and dimension, if the tables have it.
    pub fn cell(&self, n: usize, k: usize) -> Option<&Cell> {
        self.0.iter().find(|cell| (cell.n, cell.k) == (n, k))
    }

    /// Proves the code's d and hull, and holds it if it is better than its cell's code. Returns that d if so.
    /// Fails if the code is not a binary LCD code of the tables.
    pub fn offer(&mut self, code: &Code, route: &str) -> Result<Option<usize>> {
        let (n, k, field) = (code.n(), code.k(), code.field());
        let cell = self.0.iter_mut().find(|cell| (cell.n, cell.k) == (n, k) && field.is_binary());
        let cell = cell
            .ok_or_else(|| Error::Parameters(format!("the tables have no cell for a [{n},{k}] code over {field}")))?;
        let find = Find::prove(code, route)?;
        let is_better = cell.held.as_ref().is_none_or(|held| held.d < find.d);
        Ok(is_better.then(|| cell.held.insert(find).d))
    }
}

impl fmt::Display for Atlas {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        FullAtlas::from(self).fmt(formatter)
    }
}
