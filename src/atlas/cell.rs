//! One cell of an atlas, and what is said of its code.

use std::cmp::Ordering;

use super::bounds::CellBounds;
use super::find::{Find, Held, OBTAINED, lcd};
use super::history::History;
use super::key::Key;
use super::printed::{PRINTED, PrintedBounds};
use super::proofs::{ProvenBound, against_upper, least_upper};
use crate::algebra::Product;
use crate::claim::{Amount, CodeClaim, Property};
use crate::code::Code;
use crate::code::word::SmallField;
use crate::read::Entry;
use crate::write::ProvenCode;

/// One field, length and dimension of a [`FullAtlas`](crate::FullAtlas).
#[derive(Debug, Clone, Copy)]
pub struct AtlasCell<'a> {
    pub(super) key: Key,
    pub(super) held: Option<&'a Held>,
}

/// A code with the claim that it is an LCD code with these n, k and d.
fn claiming(code: Code, name: String, parameters: [usize; 3], field: SmallField) -> Entry {
    let [n, k, d] = parameters.map(|value| u32::try_from(value).unwrap_or(u32::MAX));
    let words = format!("LCD [{n},{k},{d}]");
    let (hull, d) = (Property::Hull(Amount::Exactly(0)), Property::MinimumWeight(Amount::Exactly(d)));
    let claim = |property| CodeClaim { product: Some(field.product()), ..CodeClaim::new(property, &words, 0) };
    let claims = [Property::Length(n), Property::Dimension(k), hull, d].map(claim).into();
    Entry { name: Some(name), claims, ..Entry::from(code) }
}

impl<'a> AtlasCell<'a> {
    /// The order of the field.
    pub fn q(&self) -> u16 {
        self.key.0.order().into()
    }

    /// The length.
    pub fn n(&self) -> usize {
        self.key.1
    }

    /// The dimension.
    pub fn k(&self) -> usize {
        self.key.2
    }

    /// The product under which the cell's codes are LCD: Hermitian over GF(4), and otherwise Euclidean.
    pub fn product(&self) -> Product {
        self.key.0.product()
    }

    /// What is published for the cell.
    pub fn bounds(&self) -> &'static CellBounds {
        CellBounds::of(self.key).expect("every cell has bounds")
    }

    /// The upper bound that hullcalc's own enumeration has proven, if there is one.
    pub fn proven_upper(&self) -> Option<&'static ProvenBound> {
        ProvenBound::of(self.key)
    }

    /// The least upper bound, proven or quoted. A code that reaches it is optimal.
    pub fn least_upper(&self) -> usize {
        least_upper(self.key)
    }

    /// Where [`least_upper`](Self::least_upper) is from, unless it is the bound for all linear codes.
    pub(crate) fn upper_source(&self) -> Option<String> {
        let (bounds, least) = (self.bounds(), self.least_upper());
        let quoted =
            bounds.lcd_upper.filter(|bound| bound.d == least).map(|bound| match bound.source.strip_suffix('*') {
                Some(source) => format!("{source}, as quoted by others"),
                None => bound.source.into(),
            });
        (least < bounds.linear_upper).then(|| quoted.unwrap_or("hullcalc's enumeration".into()))
    }

    /// The bounds that the paper prints, if this is one of its 285 cells.
    pub fn printed(&self) -> Option<&'static PrintedBounds> {
        let index = PRINTED.binary_search_by_key(&self.key, |cell| (SmallField::Binary, cell.n, cell.k));
        index.ok().map(|index| &PRINTED[index])
    }

    /// The d that the data states for the code held.
    pub fn d(&self) -> Option<usize> {
        self.held.map(|held| held.d)
    }

    /// The code held.
    pub fn find(&self) -> Option<Find> {
        self.held.map(|held| Find { code: held.code.to_code(), d: held.d, route: held.route.clone() })
    }

    /// The steps that make the code held from another cell's, if the data gives it so. Columns count from 1.
    pub fn steps(&self) -> Option<String> {
        Some(self.held?.derivation.as_ref()?.to_string())
    }

    /// Whether the paper's (x,y) step was the move that first reached the d of the code held: in this cell, or in one
    /// from which the code follows by the propagation rules alone.
    pub fn owes_d_to_step(&self) -> bool {
        self.held.is_some_and(|held| History::parse(&held.route).owes_d_to_step())
    }

    /// A name for a code of this cell: its own parameters, and then its route.
    pub(crate) fn name_of(&self, Find { d, route, .. }: &Find) -> String {
        format!("{} [{},{},{d}]{OBTAINED}{route}", lcd(self.key.0), self.n(), self.k())
    }

    /// The code held, stated to be an LCD code with the cell's parameters, for [`Job::check`](crate::Job::check).
    pub fn entry(&self) -> Option<Entry> {
        let find = self.find()?;
        let name = self.name_of(&find);
        Some(claiming(find.code, name, [self.n(), self.k(), find.d], self.key.0))
    }

    /// A code of this cell with its parameters, for [`write_proven`](crate::write_proven).
    pub fn proven_code(&self, find: &Find) -> ProvenCode {
        let mut proven = ProvenCode::new(find.code.clone(), self.product());
        (proven.name, proven.d_lower, proven.d_upper) = (Some(self.name_of(find)), Some(find.d), Some(find.d));
        proven
    }

    /// In words, how an LCD code with this minimum weight would stand against the bounds; 0 means no code.
    pub fn standing(&self, d: usize) -> String {
        let bounds = self.bounds();
        let linear = match d.cmp(&bounds.linear_lower) {
            _ if d == 0 => return "no code is held".into(),
            Ordering::Less => format!("{} below the best linear code known", bounds.linear_lower - d),
            Ordering::Equal => "as good as the best linear code known".into(),
            Ordering::Greater => "above the best linear code of the tables".into(),
        };
        let listed = bounds.lcd_lower.map(|listed| match d.cmp(&listed.d) {
            Ordering::Less => format!("below the listed LCD bound {}", listed.d),
            Ordering::Equal => "meets the listed LCD bound".into(),
            Ordering::Greater if bounds.is_above_tables(d) => "above the LCD tables listed here".into(),
            Ordering::Greater => format!("above the one LCD bound found, {}", listed.d),
        });
        [Some(linear), listed, Some(against_upper(self.key, d))].into_iter().flatten().collect::<Vec<_>>().join("; ")
    }
}
