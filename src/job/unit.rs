//! The units and outcomes of all jobs, as one type each that can travel between workers.

use serde::{Deserialize, Serialize};

use super::check::CheckUnit;
use super::classify::ClassifyUnit;
use super::to_lcd::ToLcdUnit;
use crate::atlas::hunt::HuntUnit;
use crate::enumerate::EnumerateUnit;
use crate::search::SearchUnit;
use crate::work::Work;

#[derive(Serialize, Deserialize)]
pub(crate) enum Unit {
    Check(CheckUnit),
    Search(SearchUnit),
    Classify(ClassifyUnit),
    Hunt(HuntUnit),
    ToLcd(ToLcdUnit),
    Enumerate(EnumerateUnit),
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Outcome {
    Check(<CheckUnit as Work>::Outcome),
    Search(<SearchUnit as Work>::Outcome),
    Classify(<ClassifyUnit as Work>::Outcome),
    Hunt(<HuntUnit as Work>::Outcome),
    ToLcd(<ToLcdUnit as Work>::Outcome),
    Enumerate(<EnumerateUnit as Work>::Outcome),
}

impl Work for Unit {
    type Outcome = Outcome;

    fn run(self) -> Outcome {
        match self {
            Self::Check(unit) => Outcome::Check(unit.run()),
            Self::Search(unit) => Outcome::Search(unit.run()),
            Self::Classify(unit) => Outcome::Classify(unit.run()),
            Self::Hunt(unit) => Outcome::Hunt(unit.run()),
            Self::ToLcd(unit) => Outcome::ToLcd(unit.run()),
            Self::Enumerate(unit) => Outcome::Enumerate(unit.run()),
        }
    }
}
