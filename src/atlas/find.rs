//! A code for a cell: as users see it, and as the atlas holds it.

use serde::{Deserialize, Serialize};

use super::derivation::Derivation;
use super::key::key;
use crate::code::Code;
use crate::code::word::{SmallField, WordCode};
use crate::error::{Result, require};

/// An LCD code, with its proven minimum weight. Over GF(4) it is Hermitian LCD.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Find {
    /// The code.
    pub code: Code,
    /// Its minimum weight.
    pub d: usize,
    /// How it was obtained, with credit if that starts from a published code.
    pub route: String,
}

impl Find {
    /// Proves a code's d, and brings it to the form (I | A). Fails unless it is an LCD code that has a cell.
    pub(super) fn prove(code: &Code, route: &str) -> Result<Self> {
        let (field, n, k) = key(code.field().order(), code.n(), code.k())?;
        require!(code.kind(field.product()).lcd, "the [{n},{k}] code is not {} code", an_lcd(field));
        let d = code.lightest_word().map_or(0, |word| word.weight());
        let route = route_in(route).replace(char::is_control, " ");
        Ok(Self { code: Code::new(code.redundancy().after_identity()), d, route })
    }
}

/// A cell's code, with what the data states of it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Held {
    pub code: WordCode,
    pub d: usize,
    pub route: String,
    /// How the data gives the code, if not by its matrix.
    pub derivation: Option<Derivation>,
}

pub(super) fn lcd(field: SmallField) -> &'static str {
    if field == SmallField::Quaternary { "Hermitian LCD" } else { "LCD" }
}

fn an_lcd(field: SmallField) -> &'static str {
    if field == SmallField::Quaternary { "a Hermitian LCD" } else { "an LCD" }
}

/// What stands between the parameters and the route in a code's name.
pub(super) const OBTAINED: &str = " code, obtained from: ";

/// The route within a name that `AtlasCell::name_of` gave. Any other name is a route as a whole.
pub(crate) fn route_in(name: &str) -> &str {
    name.split_once(OBTAINED).filter(|(parameters, _)| parameters.contains("LCD [")).map_or(name, |(_, route)| route)
}
