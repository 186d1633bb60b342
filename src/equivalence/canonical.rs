//! The canonical form and the group of a whole code.

use serde::{Deserialize, Serialize};

use super::group::Group;
use super::labelling::{Effort, Labelling};
use super::monomial::Monomial;
use super::{prime_cycle, reduce};
use crate::code::Code;
use crate::work::is_cancelled;

impl Group {
    /// `None` if the search would be too deep to follow, or the work is cancelled.
    pub(crate) fn of(code: &Code) -> Option<Self> {
        let group = prime_cycle::group(code).or_else(|| Canonical::unstored(code).map(|canonical| canonical.group));
        group.filter(|_| !is_cancelled())
    }
}

/// The representative of a code's equivalence class.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Canonical {
    pub form: Code,
    /// It takes the code to its form.
    pub map: Monomial,
    pub group: Group,
}

impl Canonical {
    /// `None` if the search would be too deep to follow, or the work is cancelled.
    pub(crate) fn of(code: &Code) -> Option<Self> {
        Self::with(code, Effort::FULL)
    }

    /// A form that is quicker for some codes, and may be compared only with others of its kind from the same build.
    pub(crate) fn unstored(code: &Code) -> Option<Self> {
        Self::with(code, Effort { is_stored: false, ..Effort::FULL })
    }

    fn with(code: &Code, effort: Effort) -> Option<Self> {
        let Labelling { map, order, generators } = reduce::label(code, &vec![0; code.n()], effort)?;
        let (field, back) = (code.field(), map.inverted(code.field()));
        let generators =
            generators.iter().map(|generator| map.followed_by(generator, field).followed_by(&back, field)).collect();
        let canonical = Self { form: map.image(code), map, group: Group { order: order.to_string(), generators } };
        // A step that was cut short may have left anything behind.
        (!is_cancelled()).then_some(canonical)
    }
}
